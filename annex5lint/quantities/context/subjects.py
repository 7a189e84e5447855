"""Weighs the cues on what each value of a passage measures."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from annex5lint.quantities.certainty import Certainty, Evidence, Verdict, weigh
from annex5lint.quantities.context.after import cues_after
from annex5lint.quantities.context.before import cues_before, is_service
from annex5lint.quantities.context.cues import HORIZONTAL, VERTICAL, Cue, inferred
from annex5lint.quantities.context.labels import cues_in_labels
from annex5lint.quantities.context.sentence import VALUE, Sentence, is_masked, masked, sentence_of
from annex5lint.quantities.context.triage import ranges_named_in
from annex5lint.quantities.context.values import Impossible, impossible, range_told_by, telling_cues
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.units.assignments import Row
from annex5lint.quantities.units.measures import measure
from annex5lint.quantities.units.possibility import ranges_without
from annex5lint.quantities.units.subjects import ANY, Subject, subject
from annex5lint.quantities.vetting.reading import Reading

# How many values on either side a sentence may hold.
_NEIGHBOURS = 8
_LONGEST_COORDINATION = 10
_MOST_HEIRS = 12
# A cue of less weight than this, beside the best, only adds or takes away.
_RIVAL_SHARE = 0.6


class Measured(NamedTuple):
    """What a value is taken to measure, the likeliest first, and how sure that is.

    `impossible` is set if none of those can have this value. `is_sole`: no other quantity is named with it.
    """

    subjects: tuple[Subject, ...]
    verdict: Verdict
    impossible: Impossible | None = None
    is_sole: bool = False
    keys: tuple[str, ...] = ()

    @property
    def rows(self) -> tuple[Row, ...]:
        """The rows of Table 3-4 that the text may mean. A unit is wrong only if it is wrong for them all."""
        rows = tuple(dict.fromkeys(item.row for item in self.subjects))
        is_known = self.verdict.certainty > Certainty.DOUBTFUL and None not in rows
        return tuple(filter(None, rows)) if is_known else ()


class _Faults(NamedTuple):
    """Whether the unit is wrong for all that a cue may mean, and whether the value is impossible for all."""

    is_unsuited: bool
    outside: Impossible | None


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

    def _measured(self, index: int, heirs: int) -> Measured:
        reading = self._readings[index]
        if reading.is_open:
            return _unnamed()
        at = bisect_left(self._masked, index)
        earlier = self._masked[max(0, at - _NEIGHBOURS) : at][::-1]
        later = [other for other in self._masked[at : at + 2] if other != index]
        around = ([self._readings[other] for other in side] for side in (earlier, later))
        sentence = sentence_of(reading, self._masked_text, *around)
        cues = [*cues_before(sentence), *cues_after(sentence)]
        if not any(cue.evidence.kind == "linked-name" for cue in cues) and heirs < _MOST_HEIRS:
            cues += self._inherited(sentence, earlier, heirs)
        if all(cue.is_inferred or cue.keys == (ANY,) for cue in cues) or not reading.written.amount.numbers:
            cues += cues_in_labels(sentence)
        cues += telling_cues(sentence)
        if cues and reading.measure.is_length:
            cues += [*_topic(sentence, cues), *_other_unit(sentence, cues)]
        return _decided(sentence, cues)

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
            is_harmless = first.keys and not _faults(first.keys, sentence).is_unsuited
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
    after = 0 if sentence.after[:1] in (["("], ["/"]) else sentence.after.count(VALUE)
    for other in (*sentence.earlier[:before], *sentence.later[:after]):
        if other.measure.is_length and other.measure != sentence.reading.measure:
            yield from inferred("distance-in-other-unit", other.written.text, ANY)
            return


def _decided(sentence: Sentence, found: list[Cue]) -> Measured:
    """The weightiest cue wins. Another counts for it if the value is right, or wrong, for both alike."""
    if not found:
        return _unnamed()
    cues = _distinct(found)
    faults = {keys: _faults(keys, sentence) for keys in {cue.keys for cue in cues}}
    # `field elevation 52 000 ft MSL` is an altitude too, but it is the elevation that it cannot be.
    narrower = (
        cue for cue in cues if _is_broader(cues[0], cue) and (item := faults[cue.keys].outside) and item.slip
    )
    best = next(narrower, cues[0])
    own = faults[best.keys]
    evidence = [Evidence("presumed-right")]
    for cue in cues:
        if own.outside and own.outside.slip:
            is_opposed = faults[cue.keys].outside is None and not _is_broader(cue, best)
        else:
            is_opposed = faults[cue.keys].is_unsuited != own.is_unsuited
        evidence.append(cue.evidence._replace(opposed=is_opposed))
    is_explained = _is_explained(own, best, sentence)
    if own.outside:
        evidence.append(
            Evidence("slip-explains" if is_explained else "impossible-for-it", own.outside.limits.what)
        )
    elif _is_height_in_miles(best, sentence):
        evidence.append(Evidence("height-in-miles"))
    rivals = [best, *(cue for cue in cues if cue.evidence.weight >= _RIVAL_SHARE * best.evidence.weight)]
    agreeing = (cue for cue in rivals if faults[cue.keys].is_unsuited == own.is_unsuited)
    subjects = tuple(dict.fromkeys(subject(key) for cue in agreeing for key in cue.keys))
    is_sole = len({_rows(cue.keys) for cue in rivals if not cue.is_inferred}) == 1
    return Measured(subjects, weigh(evidence), own.outside if is_explained else None, is_sole, best.keys)


def _distinct(found: list[Cue]) -> list[Cue]:
    """The weightiest first. A word counts once, and so does each kind for one quantity."""
    kept: list[Cue] = []
    for cue in sorted(found, key=lambda cue: -cue.evidence.weight):
        kind, words, _ = cue.evidence
        if not any(
            words == other.evidence.words or (kind, cue.keys) == (other.evidence.kind, other.keys)
            for other in kept
        ):
            kept.append(cue)
    return kept


def _is_explained(faults: _Faults, cue: Cue, sentence: Sentence) -> bool:
    """Whether the text is wrong, not misread. The less likely the slip, the plainer must the name be."""
    slip, unit = faults.outside and faults.outside.slip, sentence.reading.written.unit
    if not slip or (unit.kind in ("ambiguous", "rare") and not unit.text.isalpha()):
        return False
    if slip.kind == "unit":
        return True
    if faults.is_unsuited and not unit.measure.is_length:
        return False
    is_linked = cue.evidence.kind in ("linked-name", "noun-after", "header")
    if slip.kind == "wrong digit":
        is_hard = bool(faults.outside and faults.outside.limits.is_hard)
        return is_linked and (is_hard or sentence.leads_with("copulas"))
    is_far = cue.evidence.kind in ("name-in-sentence", "length-in-sentence") and not is_service(cue.keys)
    return not is_far and (_is_narrow(cue.keys) or not cue.is_inferred)


def _is_broader(cue: Cue, other: Cue) -> bool:
    """Whether it names the whole kind of which the other names one."""
    own, others = _rows(cue.keys), _rows(other.keys)
    is_kin = own == others or all(row and row.is_vertical for row in own | others)
    return is_kin and _is_narrow(other.keys) and not _is_narrow(cue.keys)


def _faults(keys: tuple[str, ...], sentence: Sentence) -> _Faults:
    reading = sentence.reading
    unit, profile = reading.measure, reading.scene.style.profile
    is_unsuited = all(
        row is not None and not row.accepts(unit, reading.value, profile) for row in _rows(keys)
    )
    outside = [item for key in keys if (item := impossible(subject(key), sentence))]
    is_outside = len(outside) == len(keys)
    return _Faults(is_unsuited, max(outside, key=lambda item: item.slip is not None) if is_outside else None)


@lru_cache(maxsize=1024)
def _rows(keys: tuple[str, ...]) -> frozenset[Row | None]:
    return frozenset(subject(key).row for key in keys)


def _is_narrow(keys: tuple[str, ...]) -> bool:
    return any(key != row.ref for key in keys if (row := subject(key).row))


def _is_height_in_miles(cue: Cue, sentence: Sentence) -> bool:
    """In `minimum altitude 25 NM` the miles are a radius."""
    is_miles = sentence.reading.measure in (measure("NM"), measure("mi"), measure("SM"))
    is_stated = cue.evidence.kind == "linked-name" and any(piece.text.isalpha() for piece in sentence.lead)
    return is_miles and not is_stated and all(row and row.is_vertical for row in _rows(cue.keys))


@lru_cache(maxsize=1)
def _unnamed() -> Measured:
    return Measured((), weigh([Evidence("presumed-right")]))
