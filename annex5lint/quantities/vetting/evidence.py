"""Decides, once and before any rule runs, whether a candidate is a quantity and which unit it has."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import regex

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.quantities.language.guessing import is_common_word
from annex5lint.quantities.model import Passage, Quantity
from annex5lint.quantities.scanning.candidates import Candidate
from annex5lint.quantities.spelling.expressions import WrittenUnit, rare_readings
from annex5lint.quantities.spelling.lexicon import Evidence
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.vetting.hints import (
    has_counter_hint,
    has_hint,
    has_note_mark,
    has_own_hint,
    is_typical,
)
from annex5lint.quantities.vetting.lookalikes import is_something_else

_NEIGHBOUR_DISTANCE = 8
# A full stop that the sentence runs on after.
_INNER_PERIOD = regex.compile(r"\.(?=[,;:]|\s{1,3}(?:\p{Ll}(?![.)])|\(\d|[×/=]))")
_RUNS_ON = regex.compile(r"\s?[/\\]\s?\p{L}{2}|[/\\·]\p{L}")


def quantities_among(found: Iterable[Candidate], passage: Passage) -> list[Quantity]:
    sure: list[Quantity | None] = []
    doubtful: dict[int, list[Quantity]] = {}
    for candidate in found:
        options = [_quantity(candidate, reading, passage) for reading in candidate.readings]
        options = [option for option in options if not _is_ruled_out(option)]
        if options:
            sure.append(_choose(options))
            if sure[-1] is None:
                doubtful[len(sure) - 1] = options
    for index, options in doubtful.items():
        neighbours = [item for item in sure[max(0, index - 1) : index + 2] if item]
        sure[index] = next((option for option in options if _is_vouched_for(option, neighbours)), None)
    return [quantity for quantity in sure if quantity]


def _quantity(candidate: Candidate, unit: WrittenUnit, passage: Passage) -> Quantity:
    end = candidate.end
    if unit.text[-1] == "." and _ends_sentence(passage.text, end):
        # The last full stop of `p.s.i.` is the sentence's too, and must outlive a correction.
        last = unit.terms[-1]
        if last.text[-1] == "." and not last.exponent:
            unit, end = replace(unit, terms=(*unit.terms[:-1], last._replace(text=last.text[:-1]))), end - 1
    period = "." if _has_inner_period(passage, end, unit) else ""
    return Quantity(
        passage,
        candidate.start,
        end + len(period),
        Written(candidate.amount, candidate.gap, unit, period),
        is_open=_RUNS_ON.match(passage.text, candidate.end) is not None,
        is_uncertain=candidate.is_uncertain,
    )


def _ends_sentence(text: str, position: int) -> bool:
    following = text[position : position + 4].lstrip()[:2]
    return not following or following.istitle()


def _is_ruled_out(quantity: Quantity) -> bool:
    return (
        is_something_else(quantity, _evidence(quantity))
        or has_counter_hint(quantity)
        or has_note_mark(quantity)
    )


def _has_inner_period(passage: Passage, end: int, unit: WrittenUnit) -> bool:
    if passage.text[end : end + 1] != "." or unit.terms[-1].spelling.is_name or not unit.text[-1].isalpha():
        return False
    # `3 godz. 30 min`
    if (
        "symbol-abbreviation" in unit.terms[-1].spelling.faults
        and passage.text[end + 1 : end + 3].strip().isdigit()
    ):
        return True
    return bool(_INNER_PERIOD.match(passage.text, end)) or _datum_follows(passage, end + 1)


def _datum_follows(passage: Passage, position: int) -> bool:
    """`500 ft. AGL in the circuit`, but not a new sentence: `500 ft. AGL is the datum`."""
    words, language = passage.words_after(position), passage.style.language
    if passage.text[position : position + 1] != " " or not words or not words[0].isupper():
        return False
    goes_on = language.phrases("prepositions", "barriers").occur_in(words[1:2])
    return words[0] in language.words("datums") and (words[1:2] in ([], [","], [")"]) or goes_on)


def _evidence(quantity: Quantity) -> Evidence:
    unit, passage = quantity.written.unit, quantity.passage
    first, is_closed_up = unit.terms[0], not quantity.written.gap and bool(quantity.written.amount.numbers)
    if unit.evidence == Evidence.SPACED:
        return (
            Evidence.LIKELY if quantity.written.gap.isspace() and len(unit.terms) == 1 else Evidence.CONTEXT
        )
    if first.spelling.evidence >= Evidence.CONTEXT and not _is_likely_compound(unit):
        return first.spelling.evidence
    if unit.evidence == Evidence.WORD and (is_closed_up or quantity.written.period):
        return Evidence.CONTEXT
    in_capitals = first.text in passage.style.profile.accepted_spellings or (
        passage.is_telegraphic and first.spelling.faults == {"symbol-case"} and first.text.isupper()
    )
    return Evidence.LIKELY if in_capitals and unit.evidence == Evidence.CONTEXT else unit.evidence


def _is_likely_compound(unit: WrittenUnit) -> bool:
    """Nobody measures millibars a second: `MB/s` is something else."""
    return (
        len(unit.terms) == 1
        or unit.measure.is_metric
        or any(row.target(unit.measure) for row in rows().values())
    )


def _choose(options: Sequence[Quantity]) -> Quantity | None:
    if len(options) > 1:
        rare = rare_readings(options[0].passage.style.language)
        for option in options:
            if option.written.unit.first_measure in rare and has_own_hint(option) and _is_likely(option):
                return option
        common = [option for option in options if option.written.unit.first_measure not in rare]
        if hinted := [option for option in common if has_hint(option) and _stands_free(option)]:
            return hinted[0]
        options = [option for option in options if is_typical(option)] or common
    return next((option for option in options if _has_enough(option)), None)


def _is_likely(quantity: Quantity) -> bool:
    return _stands_free(quantity) and _is_likely_compound(quantity.written.unit)


def _has_enough(quantity: Quantity) -> bool:
    evidence = _evidence(quantity)
    if evidence <= Evidence.LIKELY:
        return True
    if quantity.measure.zero and quantity.written.amount.text[:1] in ("+", "-", "−"):  # `-20C`
        return True
    if evidence == Evidence.NOUN and not _noun_follows(quantity):
        return True
    return _stands_free(quantity) and (is_typical(quantity) or has_hint(quantity))


def _is_vouched_for(quantity: Quantity, neighbours: list[Quantity]) -> bool:
    """Whether a quantity of the same kind stands right beside it."""
    return _stands_free(quantity) and any(
        other.measure.dimension == quantity.measure.dimension
        and max(other.start - quantity.end, quantity.start - other.end) <= _NEIGHBOUR_DISTANCE
        for other in neighbours
    )


def _noun_follows(quantity: Quantity) -> bool:
    following = quantity.after[:1]
    return bool(following) and following[0].isalpha() and not is_common_word(following[0])


def _stands_free(quantity: Quantity) -> bool:
    """A unit that is also an ordinary word must not lead on to anything: `2 in 3`."""
    evidence = _evidence(quantity)
    if evidence != Evidence.WORD:
        return evidence < Evidence.NEVER
    after = quantity.after
    if (
        not after
        or after[0] in (",", ")", "]", "×")
        or (after[0] == "(" and after[-1] != "(" and after[1][0].isdigit())
    ):
        return True
    if after[0] in (OPAQUE, UNKNOWN_GLYPH):
        return False
    match = quantity.passage.style.language.phrases("datums").starting_at(after, 0)
    return match is not None and not (
        after[match.end :] and after[match.end].isalpha() and not is_common_word(after[match.end])
    )
