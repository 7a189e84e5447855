"""Gathers the cues on what each value of a passage measures."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property

from annex5lint.quantities.certainty import Certainty
from annex5lint.quantities.context.after import cues_after
from annex5lint.quantities.context.before import cues_before
from annex5lint.quantities.context.cues import HORIZONTAL, VERTICAL, Cue, inferred
from annex5lint.quantities.context.decision import Measured, decided, suits, unnamed
from annex5lint.quantities.context.labels import cues_in_labels
from annex5lint.quantities.context.lost_tables import with_cell_ends
from annex5lint.quantities.context.next_values import cues_of_next_values
from annex5lint.quantities.context.sentence import VALUE, Sentence, is_masked, masked, sentence_of
from annex5lint.quantities.context.triage import ranges_named_in
from annex5lint.quantities.context.values import range_told_by, telling_cues
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.possibility import ranges_without
from annex5lint.quantities.units.subjects import ANY
from annex5lint.quantities.vetting.reading import Reading

# How many values on either side a sentence may hold.
_NEIGHBOURS = 8
_LONGEST_COORDINATION = 10
_MOST_HEIRS = 12


class Subjects:
    """Answers for each of a passage's values when asked, since most are right for whatever they measure."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self._readings = readings
        self._known: dict[int, Measured] = {}

    def of(self, index: int, heirs: int = 0) -> Measured:
        if index not in self._known:
            self._known[index] = self._measured(index, heirs)
        return self._known[index]

    def may_be_impossible(self, index: int) -> bool:
        """False if no quantity that the passage names could object to the value."""
        reading = self._readings[index]
        for number in reading.written.amount.numbers:
            outside = ranges_without(number, reading.measure)
            if outside and (not outside.isdisjoint(self._named_ranges) or range_told_by(reading)):
                return True
        return False

    @cached_property
    def _named_ranges(self) -> set[str]:
        return ranges_named_in(self._readings[0].scene)

    @cached_property
    def _masked(self) -> list[int]:
        return [index for index, reading in enumerate(self._readings) if is_masked(reading)]

    @cached_property
    def _masked_text(self) -> str:
        return masked(self._readings[0].scene.text, (self._readings[index] for index in self._masked))

    @cached_property
    def _text_in_cells(self) -> str | None:
        """None unless the passage seems to be a table that has lost its lines."""
        scene = self._readings[0].scene
        text = scene.text if scene.labels else with_cell_ends(scene.text, scene.style.language)
        return None if text == scene.text else masked(text, (self._readings[index] for index in self._masked))

    def _measured(self, index: int, heirs: int) -> Measured:
        reading = self._readings[index]
        if reading.is_open:
            return unnamed()
        at = bisect_left(self._masked, index)
        earlier = self._masked[max(0, at - _NEIGHBOURS) : at][::-1]
        later = [other for other in self._masked[at : at + _NEIGHBOURS] if other != index]
        around = [[self._readings[other] for other in side] for side in (earlier, later)]
        sentence = sentence_of(reading, self._masked_text, *around)
        found = self._weighed(sentence, earlier, heirs)
        # Words of another cell may excuse a value, but never accuse it.
        is_accused = found.verdict.certainty and (found.impossible or not suits(found.keys, sentence))
        if is_accused and self._text_in_cells:
            return self._weighed(sentence_of(reading, self._text_in_cells, *around), earlier, heirs)
        return found

    def _weighed(self, sentence: Sentence, earlier: list[int], heirs: int) -> Measured:
        reading = sentence.reading
        before, after = [*cues_before(sentence)], [*cues_after(sentence)]
        cues = [*before, *(after or cues_of_next_values(sentence, before))]
        if not any(cue.evidence.kind == "linked-name" for cue in cues) and heirs < _MOST_HEIRS:
            cues += self._inherited(sentence, earlier, heirs)
        if all(cue.is_inferred or cue.keys == (ANY,) for cue in cues) or not reading.written.amount.numbers:
            cues += cues_in_labels(sentence)
        cues += telling_cues(sentence)
        if cues and reading.measure.is_length:
            cues += [*_topic(sentence, cues), *_other_unit(sentence, cues)]
        return decided(sentence, cues)

    def _inherited(self, sentence: Sentence, earlier: list[int], heirs: int) -> Iterator[Cue]:
        """`30 km/h gusting to 50 km/h`, `26 km/h from the right and 19 km/h`."""
        gap = sentence.head[-_LONGEST_COORDINATION:]
        if not sentence.earlier or not gap or all(piece.text != VALUE for piece in gap):
            return
        # `A, B and C`, `from A to B`
        is_next = (
            gap[-1].text == VALUE and len(sentence.lead) == 1 and "coordinators" in sentence.lead[0].roles
        )
        is_listed = [piece.text for piece in gap[-2:]] == [VALUE, ","] and not sentence.lead
        joints = sentence.lead[:1] if gap[-1].text == VALUE else gap[-1:]
        is_level = sentence.reading.measure.is_length and sentence.leads_with("levels")
        if not (is_next or is_listed) and (
            is_level or not any("coordinators" in piece.roles for piece in joints)
        ):
            return
        # An equivalent in brackets may stand between.
        alike = (other for other in earlier[:2] if self._readings[other].measure == sentence.reading.measure)
        if (other := next(alike, None)) is not None:
            first = self.of(other, heirs + 1)
            # A doubt is passed on too: `a height of 900 ft north of the runway and 700 ft south of it`.
            is_harmless = first.keys and suits(first.keys, sentence)
            if is_harmless or first.verdict.certainty is Certainty.CERTAIN:
                yield from inferred("inherited", self._readings[other].written.text, *first.keys)


def _topic(sentence: Sentence, cues: list[Cue]) -> Iterator[Cue]:
    """Whether the rest of the clause speaks of heights, or else the sentence of things on the ground."""
    language = sentence.language
    used = {word for cue in cues for word in split_words(cue.evidence.words)}
    before = split_words(" ".join(piece.text for piece in (*sentence.clause_before(), *sentence.lead)))
    words = [word for word in (*before, "|", *sentence.clause_after()) if word not in used]
    if match := next(language.phrases("vertical").find(words), None):
        yield from inferred("speaks-of-height", " ".join(words[match.start : match.end]), VERTICAL)
    elif not any(VERTICAL in cue.keys for cue in cues):
        words = [*sentence.reading.before, "|", *sentence.after]
        if not language.phrases("vertical").occur_in(words):
            found = (
                match
                for match in language.phrases("horizontal").find(words)
                if words[match.start] not in used
            )
            if match := next(found, None):
                yield from inferred("speaks-of-ground", " ".join(words[match.start : match.end]), HORIZONTAL)


def _other_unit(sentence: Sentence, cues: list[Cue]) -> Iterator[Cue]:
    """Feet in a sentence that gives another length in miles or metres are mostly a height."""
    is_named = any(not cue.is_inferred and cue.evidence.kind != "vague-name" for cue in cues)
    if sentence.reading.measure != measure("ft") or is_named:
        return
    before = sum(piece.text == VALUE for piece in sentence.head)
    after = 0 if sentence.after[:1] in (["("], ["/"]) else int(VALUE in sentence.after)
    for other in (*sentence.earlier[:before], *sentence.later[:after]):
        if other.measure.is_length and other.measure != sentence.reading.measure:
            yield from inferred("distance-in-other-unit", other.written.text, ANY)
            return
