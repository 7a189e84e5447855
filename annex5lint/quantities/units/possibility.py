"""Whether a quantity can have a value, and if not, which slip would make it right."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from annex5lint.quantities.syntax.numbers import Number, digits_of
from annex5lint.quantities.units.measures import Dimension, Measure, measure
from annex5lint.quantities.units.subjects import Band, Range, range_data, subject

_MARKER_MOVES = (1, 2, 3)
_NEAR_SHARES = tuple(Fraction(percent, 100) for percent in range(80, 121, 2))


class Slip(NamedTuple):
    """What was meant. A wrong digit leaves the value unknown."""

    kind: Literal["unit", "marker", "extra digit", "wrong digit"]
    unit: Measure
    value: Fraction | None


def is_within(bands: Sequence[Band], value: Fraction, unit: Measure) -> bool:
    """A unit of another dimension, such as a mass for a force, is not judged."""
    return unit.dimension != bands[0].unit.dimension or any(band.holds(value, unit) for band in bands)


@lru_cache(maxsize=16384)
def ranges_without(number: Number, unit: Measure) -> frozenset[str]:
    """The ranges for which this value might be reported."""
    value = float(number.value) * float(unit.size) + float(unit.zero)
    listed = _reported_bands(unit.dimension)
    return frozenset(key for key, bands in listed if not any(low <= value <= high for low, high in bands))


@cache
def _reported_bands(dimension: Dimension) -> list[tuple[str, list[tuple[float, float]]]]:
    """In base units, for each range of this dimension."""
    ranges = (subject(key).range for key in range_data()["ranges"])
    return [
        (
            limits.key,
            [
                (float(low * unit.size + unit.zero), float(high * unit.size + unit.zero))
                for low, high, unit in bands
            ],
        )
        for limits in ranges
        if limits and limits.usual and limits.bands[0].unit.dimension == dimension
        for bands in (limits.bands, limits.limit)
        if bands
    ]


def likely_slip(limits: Range, number: Number, unit: Measure) -> Slip | None:
    """The first slip that gives a usual value, the wrong unit being the commonest."""
    if limits.is_hard:
        # With more digits it is two numbers, such as a runway and its bearing.
        is_one = number.whole.isdigit() and len(number.whole) == len(str(limits.bands[0].high))
        return Slip("wrong digit", unit, None) if is_one else None

    def is_usual(value: Fraction, meant: Measure) -> bool:
        # Nobody gives a beacon's 1 191 kHz as 1.191 MHz.
        bands = (band for band in limits.usual if band.unit == meant or not limits.is_service)
        return any(band.holds(value, meant) for band in bands)

    if slip := next(
        (slip for slip in _slips(number, unit) if slip.value and is_usual(slip.value, slip.unit)), None
    ):
        return slip
    is_near = any(is_usual(number.value * share, unit) for share in _NEAR_SHARES)
    return Slip("wrong digit", unit, None) if is_near else None


def _slips(number: Number, unit: Measure) -> Iterator[Slip]:
    value = number.value
    yield from (Slip("unit", other, value) for other in _mistaken_for(unit))
    digits = digits_of(number.whole)
    if not number.decimals and not number.tail and digits.endswith("0"):
        yield Slip("extra digit", unit, value / 10)
    for places in _MARKER_MOVES:
        yield Slip("marker", unit, value / 10**places)
        if number.decimals:
            yield Slip("marker", unit, value * 10**places)


@cache
def _mistaken_for(unit: Measure) -> list[Measure]:
    groups = [[*map(measure, group)] for group in range_data()["mistaken-units"]]
    return [other for group in groups if unit in group for other in group if other != unit]
