"""Hears the witnesses on each reading of a candidate, and chooses the best."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from annex5lint.quantities.certainty import Certainty, Evidence, Verdict, weigh
from annex5lint.quantities.language.keys import SpellingClass
from annex5lint.quantities.scanning.candidates import Candidate
from annex5lint.quantities.spelling.expressions import WrittenUnit, rare_readings
from annex5lint.quantities.spelling.writing import is_closed_up
from annex5lint.quantities.syntax.signs import CROSSES
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.vetting import addresses, boundaries, codes, foreign, hints, legibility, lookalikes
from annex5lint.quantities.vetting.reading import Form, Reading, Witness, read_as

_NEIGHBOUR_DISTANCE = 8


def _witnesses_in(*modules: object) -> tuple[Witness, ...]:
    return tuple(item for module in modules for item in vars(module).values() if isinstance(item, Witness))


OBJECTING = _witnesses_in(addresses, boundaries, codes, lookalikes, legibility, foreign)
SUPPORTING = _witnesses_in(hints)


class Weighed(NamedTuple):
    reading: Reading
    verdict: Verdict


class Vetted(NamedTuple):
    """A candidate's likeliest reading, and the others."""

    reading: Reading
    verdict: Verdict
    others: tuple[Weighed, ...] = ()


class _Hearing(NamedTuple):
    form: Form
    given: tuple[Evidence, ...]
    objecting: tuple[Witness, ...]
    supporting: tuple[Witness, ...]


def vet(candidates: Iterable[Candidate]) -> list[Vetted]:
    alone = [[_weighed(candidate, unit) for unit in candidate.readings] for candidate in candidates]
    best = [_best(options) for options in alone]
    # There and back, so that a sure value vouches for a whole row of them: `600m x 20m (1 969 ft`.
    for index in (*range(len(best)), *reversed(range(len(best)))) if len(best) > 1 else ():
        if best[index].verdict.certainty is not Certainty.CERTAIN:
            around = best[max(0, index - 1) : index] + best[index + 1 : index + 2]
            best[index] = _best([_vouched(option, around) for option in alone[index]])
    return best


def _best(options: Sequence[Weighed]) -> Vetted:
    first, *others = (
        sorted(options, key=lambda option: -option.verdict.score) if len(options) > 1 else options
    )
    return Vetted(*first, tuple(others))


def _weighed(candidate: Candidate, unit: WrittenUnit) -> Weighed:
    reading, has_rivals = read_as(candidate, unit), len(candidate.readings) > 1
    written, style = reading.written, candidate.scene.style
    form = Form(written.unit, _kind(reading), not written.gap, bool(written.amount.numbers), style.language)
    hearing = _hearing(form, written.gap.isspace(), has_rivals)
    verdict = weigh((*hearing.given, *_heard(hearing.objecting, reading, form)))
    # Support is slow to look for, and adds nothing to what is certain already.
    if has_rivals or verdict.certainty is not Certainty.CERTAIN:
        verdict = weigh((*verdict.evidence, *_heard(hearing.supporting, reading, form)))
    return Weighed(reading, verdict)


def _heard(witnesses: tuple[Witness, ...], reading: Reading, form: Form) -> Iterator[Evidence]:
    for kind, _, look in witnesses:
        if sight := look(reading, form):
            yield Evidence(kind, "" if sight is True else sight)


@lru_cache(maxsize=8192)
def _hearing(form: Form, is_spaced: bool, has_rivals: bool) -> _Hearing:
    given = [Evidence(form.kind, form.unit.text)]
    if form.has_number and (form.is_closed_up if is_closed_up(form.unit) else is_spaced):
        given.append(Evidence("set-as-unit"))
    if has_rivals and form.unit.first_measure in rare_readings(form.language):
        given.append(Evidence("rarer-reading"))
    concerned = ([item for item in witnesses if item.concerns(form)] for witnesses in (OBJECTING, SUPPORTING))
    return _Hearing(form, tuple(given), *map(tuple, concerned))


def _kind(reading: Reading) -> SpellingClass:
    unit, scene = reading.written.unit, reading.scene
    first = unit.terms[0]
    if unit.kind == "spaced":
        return "usual" if reading.written.gap.isspace() else "ambiguous"
    if unit.kind == "word" and (not reading.written.gap or reading.written.period):
        return "ambiguous"
    if first.spelling.kind in ("ambiguous", "rare", "word") and not _is_measured_in(unit):
        return first.spelling.kind
    in_capitals = unit.kind == "ambiguous" and (
        first.text in scene.style.profile.accepted_spellings
        or (scene.is_telegraphic and first.spelling.faults == {"symbol-case"} and first.text.isupper())
    )
    return "usual" if in_capitals else unit.kind


@lru_cache(maxsize=4096)
def _is_measured_in(unit: WrittenUnit) -> bool:
    """Nobody measures millibars a second: `MB/s` is something else."""
    return (
        len(unit.terms) == 1
        or unit.measure.is_metric
        or any(row.target(unit.measure) for row in rows().values())
    )


def _vouched(option: Weighed, around: Sequence[Vetted]) -> Weighed:
    """With the evidence of a quantity of the same kind that stands right beside it."""
    reading = option.reading
    for other, verdict, _ in sorted(around, key=lambda item: -item.verdict.certainty):
        between = reading.scene.text[min(other.end, reading.end) : max(other.start, reading.start)]
        # For a rare spelling, no word may stand between.
        is_parted = reading.written.unit.kind == "rare" and any(
            map(str.isalpha, between.strip(CROSSES + " "))
        )
        is_beside = len(between) <= _NEIGHBOUR_DISTANCE and not is_parted
        if not is_beside or other.measure.dimension != reading.measure.dimension:
            continue
        is_sure = verdict.certainty is Certainty.CERTAIN
        # `6m and 12m` may both be months, but `26m (85')` can be nothing else.
        if is_sure or (verdict.certainty and other.measure != reading.measure):
            evidence = Evidence("neighbour" if is_sure else "likely-neighbour", other.written.text)
            return Weighed(reading, weigh((*option.verdict.evidence, evidence)))
    return option
