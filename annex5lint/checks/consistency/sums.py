"""The arithmetic of `declared-distance`."""

from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.aerodromes.model import Aerodrome, Declared, Length, RunwayEnd
from annex5lint.aerodromes.vocabulary import tolerance
from annex5lint.checks.consistency.contradictions import contradiction, metres
from annex5lint.checks.consistency.survey import two_lengths
from annex5lint.checks.rule import Problem


class _Sum(NamedTuple):
    """A declared distance that is TORA plus a way beyond it. Both are attributes' names."""

    distance: str
    way: str


_SUMS = (_Sum("toda", "clearway"), _Sum("asda", "stopway"))


def row_problems(aerodrome: Aerodrome, row: Declared) -> Iterator[Problem]:
    yield from _below_tora(row)
    # Where two runways have one designator, a row that fits either is right.
    by_end = [[*_against_runway(aerodrome, row, end)] for end in aerodrome.ends_named(row.designator)]
    may_be_anothers = row.is_inherited and any(
        not any(_against_runway(aerodrome, row, end)) for end in aerodrome.ends
    )
    if not may_be_anothers:
        yield from min(by_end, key=len, default=[])


def _below_tora(row: Declared) -> Iterator[Problem]:
    tora = row.tora
    below = {
        name: value
        for name, value in (("TODA", row.toda), ("ASDA", row.asda))
        if tora and value and _comparable(tora, value) and _exceeds(tora.metres, value.metres)
    }
    if tora and below:
        given = " and ".join(f"{name} is {value.text}" for name, value in below.items())
        values = [*below.values()]
        yield contradiction(
            (tora if len(below) > 1 else values[0]).location,
            f"{given}{_for(row)}, less than the TORA of {tora.text}. TODA and ASDA each include TORA.",
            [value.location for value in (tora, *values)],
            [f"One row of AD 2.13 gives these values under TORA and {' and '.join(below)}."],
        )


def _against_runway(aerodrome: Aerodrome, row: Declared, end: RunwayEnd) -> Iterator[Problem]:
    full = _full_length_row(aerodrome.declared_for(end), row)
    too_long = [problem for kind in _SUMS if (problem := _too_long(kind, row, full, end))]
    yield from (
        [_short_tora(row, end, too_long)] if len(too_long) > 1 and _is_one_excess(row, end) else too_long
    )
    length, lda = end.length, row.lda
    if length and lda and _overruns(lda, length) and not _is_told_elsewhere(aerodrome, row, end):
        yield contradiction(
            lda.location,
            f"LDA is {lda.text}{_for(row)}, {metres(lda.metres - length.metres)} more than the runway's "
            f"length of {length.text}.",
            [length.location],
            [f"AD 2.13 gives {lda.text} under LDA.", f"AD 2.12 gives the runway's length as {length.text}."],
        )


def _full_length_row(rows: list[Declared], row: Declared) -> Declared:
    """The runway's first row, or the one that starts a second set of distances with an LDA of its own."""
    first = rows[0] if rows else row
    so_far = rows[: rows.index(row) + 1] if row in rows else []
    others = (
        item for item in reversed(so_far) if item.lda and first.lda and not _is_same(item.lda, first.lda)
    )
    return next(others, first)


def _overruns(lda: Length, length: Length) -> bool:
    return _comparable(length, lda) and _exceeds(lda.metres, length.metres)


def _is_told_elsewhere(aerodrome: Aerodrome, row: Declared, end: RunwayEnd) -> bool:
    """Whether `runway-geometry` blames this end's length, or an earlier row has the same fault."""
    if end.opposite and two_lengths(aerodrome, end, end.opposite):
        return True
    return any(
        _is_same(earlier.lda, row.lda) and _is_same(other.length, end.length)
        for earlier in aerodrome.declared[: aerodrome.declared.index(row)]
        for other in aerodrome.ends_named(earlier.designator)
        if other in (end, end.opposite)
    )


def _is_same(first: Length | None, second: Length | None) -> bool:
    return bool(first and second and _equals(first.metres, second.metres))


def _is_one_excess(row: Declared, end: RunwayEnd) -> bool:
    """Whether TODA and ASDA, each without its way, agree on another TORA.

    Where the two ways are equal, they are as likely to be wrong.
    """
    return not _is_same(end.clearway, end.stopway) and _equals(
        *(getattr(row, kind.distance).metres - getattr(end, kind.way).metres for kind in _SUMS)
    )


def _short_tora(row: Declared, end: RunwayEnd, problems: list[Problem]) -> Problem:
    assert row.tora and row.toda and row.asda and end.clearway and end.stopway
    return contradiction(
        row.tora.location,
        f"TORA is {row.tora.text}{_for(row)}, but TODA {row.toda.text} without the clearway and "
        f"ASDA {row.asda.text} without the stopway are both {metres(row.toda.metres - end.clearway.metres)}.",
        [value.location for value in (row.toda, row.asda, end.clearway, end.stopway)],
        [reason for problem in problems for reason in problem.reasons],
    )


def _too_long(kind: _Sum, row: Declared, full: Declared, end: RunwayEnd) -> Problem | None:
    """`full` is the row for the full length. Those after it start further along, and end where it does."""
    tora, value, way = row.tora, getattr(row, kind.distance), getattr(end, kind.way)
    if not (tora and value and way and _comparable(tora, value, way)):
        return None
    beyond = value.metres - tora.metres
    unused = max(0, end.length.metres - (full.tora or tora).metres) if end.length else 0
    if not _exceeds(beyond, way.metres + unused) or any(
        _equals(beyond, other) for other in _other_sums(kind, end)
    ):
        return None
    # A fault that every row repeats is reported once.
    whole = getattr(full, kind.distance)
    if row is not full and full.tora and whole and _equals(beyond, whole.metres - full.tora.metres):
        return None
    name = kind.distance.upper()
    total = tora.metres + way.metres
    expected = (
        f"TORA {tora.text} + {kind.way} {way.text} = "
        + (f"{total / value.unit_size:.0f} ft" if value.unit == "ft" else metres(total))
        if way.metres
        else f"TORA is {tora.text} and AD 2.12 gives no {kind.way}"
    )
    return contradiction(
        value.location,
        f"{name} is {value.text}{_for(row)}, but {expected}.{_likely_slip(kind, end, beyond)}",
        [way.location, tora.location],
        [
            f"One row of AD 2.13 gives {tora.text} under TORA and {value.text} under {name}.",
            f"AD 2.12 gives {way.text} as the {kind.way} of RWY {end.designator.name}.",
        ],
    )


def _likely_slip(kind: _Sum, end: RunwayEnd, beyond: float) -> str:
    way, opposite = getattr(end, kind.way), end.opposite and getattr(end.opposite, kind.way)
    if way.unit == "ft" and _equals(beyond, way.metres / way.unit_size):
        return f" It adds up if the {kind.way} is in metres."
    if opposite and _equals(beyond, opposite.metres):
        return f" The extra {metres(beyond)} is the {kind.way} of RWY {end.designator.opposite_name}."
    return ""


def _other_sums(kind: _Sum, end: RunwayEnd) -> Iterator[float]:
    """What States also add: a size with its width first, and a stopway that the clearway leaves out."""
    way: Length = getattr(end, kind.way)
    if way.width:
        yield way.width
    if kind.way == "clearway" and end.stopway:
        yield way.metres + end.stopway.metres


def _for(row: Declared) -> str:
    return f" for RWY {row.designator.name}" if row.designator else ""


def _comparable(*lengths: Length) -> bool:
    """Beside a length in feet, one without a unit is not surely in metres."""
    return not {"", "ft"} <= {length.unit for length in lengths if length.metres}


def _exceeds(first: float, second: float) -> bool:
    return first > second + tolerance("declared-distance-metres")


def _equals(first: float, second: float) -> bool:
    return not _exceeds(first, second) and not _exceeds(second, first)
