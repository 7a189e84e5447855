"""Whether two values that are offered as one agree."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product as combinations
from typing import Any, NamedTuple

from annex5lint.data import checked_data
from annex5lint.quantities.model import Pair
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.syntax.numbers import Number, digits_of
from annex5lint.quantities.units.assignments import Row, rows
from annex5lint.quantities.units.measures import (
    Measure,
    meant_for,
    measure,
    readings,
    unit_shape,
)
from annex5lint.schema import Keyed, OneOf, Parsed


class UnitPair(NamedTuple):
    """One way to understand a pair's two units."""

    first: Measure
    second: Measure
    as_difference: bool = False

    def forward(self, value: Fraction) -> Fraction:
        return self.first.converted(value, self.second, as_difference=self.as_difference)

    def backward(self, value: Fraction) -> Fraction:
        return self.second.converted(value, self.first, as_difference=self.as_difference)


class _Terms(NamedTuple):
    """How the text offers them."""

    is_approximate: bool
    is_definition: bool
    is_difference: bool
    is_in_table: bool


_MOST_COARSER = 4
_PLAINLY = _Terms(False, False, False, False)


@cache
def limits() -> dict[str, Any]:
    """rules/equivalents.toml."""
    unit, share = unit_shape(), Parsed("fraction", Fraction)
    shares = ("tolerance", "tolerance-if-round", "temperature-tolerance", "altimeter-tolerance")
    return checked_data(
        "equivalents",
        {
            **dict.fromkeys(shares, share),
            **dict.fromkeys(("apart-ratio", "far-apart-ratio", "largest-step"), int),
            "altimeter-units": [unit],
            "altimeter-range": (int, int),
            "often-unrelated": [unit],
            "never-paired": [(unit, unit)],
            "stepped-rows": [OneOf("row of Table 3-4", rows())],
            "nominal": [(unit, share, unit)],
            "slips": [(unit, unit, str)],
            "peers": Keyed(unit, str),
            "steps": [{"units": (unit, unit), "values": [(int, int)], "source": str}],
        },
    )


@lru_cache(maxsize=4096)
def unit_readings(first: Measure, second: Measure, *, same: bool = False) -> list[UnitPair]:
    """Empty if the two units cannot express the same thing, or are one unit and `same` is false."""
    first = meant_for(first, second.dimension)
    second = meant_for(second, first.dimension)
    if first.dimension != second.dimension or (first == second and not same):
        return []
    found = [UnitPair(*both) for both in combinations(readings(first), readings(second))]
    return found if first.zero == second.zero else [*found, UnitPair(first, second, as_difference=True)]


def is_stepped(row: Row) -> bool:
    return row.ref in limits()["stepped-rows"]


def agrees(pair: Pair) -> bool:
    terms = _Terms(pair.is_approximate, pair.is_definition, pair.sense == "difference", pair.is_in_table)
    return _agree(pair.first, pair.second, terms)


def compared_numbers(first: Written, second: Written) -> list[tuple[Number, Number, bool]]:
    """Each two that stand for one value, and whether that is a tolerance."""
    both = zip(first.amount.numbers, second.amount.numbers, strict=True)
    has_tolerance = first.amount.kind == "tolerance"
    return [
        (one, other, one.sign == "±" or (has_tolerance and index == 1))
        for index, (one, other) in enumerate(both)
        if index >= first.counts
    ]


@lru_cache(maxsize=8192)
def _agree(first: Written, second: Written, terms: _Terms) -> bool:
    first, second = first.in_one_unit(), second.in_one_unit()
    return any(
        all(
            numbers_agree(one, other, units._replace(as_difference=True) if is_span else units, terms)
            for one, other, is_span in compared_numbers(first, second)
        )
        for units in unit_readings(first.unit.measure, second.unit.measure, same=True)
        if units.as_difference or not (terms.is_difference and units.first.zero != units.second.zero)
    )


def numbers_agree(first: Number, second: Number, units: UnitPair, terms: _Terms = _PLAINLY) -> bool:
    given, expected = first.value, units.forward(first.value)
    error = abs(expected - second.value)
    if terms.is_definition:
        return error < second.step or any(value == second.value for value in _customary(given, units))
    if error <= second.step / 2:
        return True
    if units.first.zero != units.second.zero:
        is_within = error * units.second.size <= Fraction(limits()["temperature-tolerance"])
        return is_within or abs(units.backward(second.value) - given) <= first.step / 2
    if _is_altimeter_setting(given, units) and not terms.is_approximate:
        is_within = units.second.converted(error, measure("hPa")) <= Fraction(limits()["altimeter-tolerance"])
        return is_within or abs(units.backward(second.value) - given) <= first.step / 2
    share = error / max(abs(expected), abs(second.value))
    is_close = share <= Fraction(limits()["tolerance-if-round"])
    if share <= Fraction(limits()["tolerance"]) or (terms.is_approximate and is_close):
        return True
    if any(
        abs(value - second.value) <= min(second.step, abs(value) / 4) for value in _customary(given, units)
    ):
        return True
    # `3 NM (4.6 km)`: the 3 is exact, since nobody would round 2.5 to it and keep the 4.6.
    is_exact = (
        len(first.whole) == 1 and not (first.decimals or terms.is_in_table) and second.significant_digits > 1
    )
    if abs(units.backward(second.value) - given) <= first.step / 2:
        return is_close or not is_exact or first.fraction is not None
    # Three feet to the metre looks like a slip, but gives `1 000 m (3 000 ft)`, which is a rounding.
    is_suspect = not is_close and (is_exact or mistaken_unit(first, second, units) is not None)
    return not is_suspect and _round_to_both(first, second, units, is_close)


def _round_to_both(first: Number, second: Number, units: UnitPair, is_close: bool) -> bool:
    """Whether some value rounds to both: to their last digits, or if they are close, to fives or tens."""
    first_step, second_step = first.step, second.step
    if is_close and _coarse_step(second) > second.step:
        second_step = _coarse_step(second)
        # The zeros of 2 500 m (8 820 ft) are no rounding, or the feet would be as round.
        if units.forward(_coarse_step(first)) <= _MOST_COARSER * second_step:
            first_step = _coarse_step(first)
    elif not is_close and not (first.decimals or second.decimals):
        return False
    reach = abs(units.forward(first_step / 2)) + second_step / 2
    return abs(units.forward(first.value) - second.value) < reach


def _coarse_step(number: Number) -> Fraction:
    digits = "" if number.decimals or number.tail else digits_of(number.whole)
    kept = digits.rstrip("0")
    return (
        number.step
        * Fraction(10) ** (len(digits) - len(kept))
        * (5 if len(kept) > 1 and kept[-1] == "5" else 1)
    )


def mistaken_unit(first: Number, second: Number, units: UnitPair) -> str | None:
    """The explanation, if the figures are those of another unit."""
    for right, taken, explanation in limits()["slips"]:
        slip = {measure(right): measure(taken)}
        mistaken = UnitPair(slip.get(units.first, units.first), slip.get(units.second, units.second))
        if mistaken[:2] != units[:2] and is_near(mistaken.forward(first.value), second):
            return str(explanation)
    return None


def is_near(value: Fraction, written: Number) -> bool:
    return abs(value - written.value) <= max(written.step / 2, Fraction(limits()["tolerance"]) * abs(value))


def _is_altimeter_setting(value: Fraction, units: UnitPair) -> bool:
    scales = [measure(unit) for unit in limits()["altimeter-units"]]
    low, high = limits()["altimeter-range"]
    return (
        units.first in scales
        and units.second in scales
        and bool(low <= units.first.converted(value, measure("hPa")) <= high)
    )


def _customary(value: Fraction, units: UnitPair) -> Iterator[Fraction]:
    """What the value is in the second unit on each customary scale."""
    for one, factor, other in limits()["nominal"]:
        if units[:2] == (measure(one), measure(other)):
            yield value * Fraction(factor)
        elif units[:2] == (measure(other), measure(one)):
            yield value / Fraction(factor)
    for scale in limits()["steps"]:
        both = tuple(map(measure, scale["units"]))
        if units[:2] in (both, both[::-1]):
            own = both.index(units.first)
            yield from (Fraction(step[1 - own]) for step in scale["values"] if step[own] == value)
