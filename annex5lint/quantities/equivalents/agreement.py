"""Whether two values that are offered as one agree, and if not, what may have gone wrong."""

from fractions import Fraction
from itertools import product as combinations
from typing import Any, NamedTuple

from annex5lint.data import rule_data
from annex5lint.quantities.model import Pair
from annex5lint.quantities.syntax.numbers import Number, digits_of
from annex5lint.quantities.units.measures import Measure, as_force, is_mass_for_force, measure, readings

_SHIFTS = (10, 100, 1000)


class Reading(NamedTuple):
    """One way to understand a pair's two units."""

    first: Measure
    second: Measure
    as_difference: bool = False

    def forward(self, value: Fraction) -> Fraction:
        return self.first.converted(value, self.second, as_difference=self.as_difference)

    def backward(self, value: Fraction) -> Fraction:
        return self.second.converted(value, self.first, as_difference=self.as_difference)


def unit_readings(first: Measure, second: Measure, *, same: bool = False) -> list[Reading]:
    """Empty if the two units cannot express the same thing, or are one unit and `same` is false."""
    if is_mass_for_force(first, second.dimension):
        first = as_force(first)
    elif is_mass_for_force(second, first.dimension):
        second = as_force(second)
    if first.dimension != second.dimension or (first == second and not same):
        return []
    found = [Reading(*both) for both in combinations(readings(first), readings(second))]
    return found if first.zero == second.zero else [*found, Reading(first, second, as_difference=True)]


def agrees(pair: Pair) -> bool:
    return any(
        all(
            _numbers_agree(
                first, second, reading._replace(as_difference=reading.as_difference or is_span), pair
            )
            for first, second, is_span in _numbers(pair)
        )
        for reading in unit_readings(pair.first.unit.measure, pair.second.unit.measure)
    )


def is_mismatch(pair: Pair) -> bool:
    """Whether they disagree as a wrong conversion does, and not as two different things do."""
    if agrees(pair):
        return False
    first, second = pair.first.unit.measure, pair.second.unit.measure
    if pair.is_definition:
        return True
    if any({first, second} == set(map(measure, both)) for both in _limits()["never-paired"]):
        return False
    if first.zero != second.zero:
        return True
    if [factor.unit for factor in first.factors] == [
        factor.unit for factor in second.factors
    ] and first.single:
        # `5 km (3 000 m)` gives two limits more often than it gives one twice.
        return not pair.is_implied and _shift(pair) is not None
    widest = _limits()["unrelated-ratio-if-implied" if pair.is_implied else "unrelated-ratio"]
    ratio = _ratio(pair)
    return (ratio is not None and 1 / Fraction(widest) <= ratio <= widest) or (
        not pair.is_implied and cause(pair) is not None
    )


def cause(pair: Pair) -> str | None:
    """The slip that would give these figures."""
    first, second, _ = _numbers(pair)[-1]
    reading = unit_readings(pair.first.unit.measure, pair.second.unit.measure)[0]
    for right, taken, explanation in _limits()["slips"]:
        slip = {measure(right): measure(taken)}
        mistaken = Reading(slip.get(reading.first, reading.first), slip.get(reading.second, reading.second))
        if mistaken != reading and _is_near(mistaken.forward(first.value), second):
            return str(explanation)
    if _is_near(reading.backward(first.value), second):
        return "The conversion seems to have been made the wrong way round, or the units swapped."
    if first.value == second.value:
        return "The number was not converted."
    if _shift(pair):
        return "A digit seems to be missing or extra, or the decimal marker misplaced."
    if any(shift * first.value == second.value or shift * second.value == first.value for shift in _SHIFTS):
        return "The number seems to have been moved by a power of ten, not converted."
    return _transposition(reading.forward(first.value), second)


def _limits() -> dict[str, Any]:
    return rule_data("equivalents")


def _numbers(pair: Pair) -> list[tuple[Number, Number, bool]]:
    both = zip(pair.first.amount.numbers, pair.second.amount.numbers, strict=True)
    has_tolerance = pair.first.amount.kind == "tolerance"
    return [
        (first, second, first.sign == "±" or (has_tolerance and index == 1))
        for index, (first, second) in enumerate(both)
        if index >= pair.first.counts
    ]


def _numbers_agree(first: Number, second: Number, reading: Reading, pair: Pair) -> bool:
    expected = reading.forward(first.value)
    error = abs(expected - second.value)
    if pair.is_definition:
        return error < second.step or _is_nominal(first, second, reading)
    if error <= second.step / 2 or abs(reading.backward(second.value) - first.value) <= first.step / 2:
        return True
    if reading.first.zero != reading.second.zero:
        return error * reading.second.size <= Fraction(_limits()["temperature-tolerance"])
    if _is_altimeter_setting(first, reading) and not pair.is_approximate:
        return reading.second.converted(error, measure("hPa")) <= Fraction(_limits()["altimeter-tolerance"])
    kind = "-if-approximate" if pair.is_approximate else "-if-round" if _is_rounded(expected, second) else ""
    tolerance = Fraction(_limits()[f"tolerance{kind}"])
    return error <= tolerance * max(abs(expected), abs(second.value)) or _is_nominal(first, second, reading)


def _is_rounded(value: Fraction, written: Number) -> bool:
    """Whether it is the value to the nearest ten, hundred or so: 1 400 for 1 372."""
    digits = digits_of(written.whole)
    zeros = 0 if written.decimals else len(digits) - len(digits.rstrip("0"))
    return abs(value - written.value) <= written.step * Fraction(10) ** zeros / 2


def _is_altimeter_setting(first: Number, reading: Reading) -> bool:
    scales = [measure(unit) for unit in _limits()["altimeter-units"]]
    low, high = _limits()["altimeter-range"]
    return (
        reading.first in scales
        and reading.second in scales
        and bool(low <= reading.first.converted(first.value, measure("hPa")) <= high)
    )


def _is_nominal(first: Number, second: Number, reading: Reading) -> bool:
    values = {reading.first: first.value, reading.second: second.value}
    return any(
        values.keys() == {measure(one), measure(other)}
        and values[measure(one)] * Fraction(factor) == values[measure(other)]
        for one, factor, other in _limits()["nominal"]
    )


def _is_near(value: Fraction, written: Number) -> bool:
    return abs(value - written.value) <= max(written.step / 2, Fraction(_limits()["tolerance"]) * abs(value))


def _ratio(pair: Pair) -> Fraction | None:
    first, second, _ = _numbers(pair)[-1]
    expected = unit_readings(pair.first.unit.measure, pair.second.unit.measure)[0].forward(first.value)
    return second.value / expected if expected else None


def _shift(pair: Pair) -> int | None:
    ratio, tolerance = _ratio(pair), Fraction(_limits()["tolerance"])
    if not ratio:
        return None
    return next(
        (shift for shift in _SHIFTS if min(abs(ratio / shift - 1), abs(ratio * shift - 1)) <= tolerance), None
    )


def _transposition(expected: Fraction, written: Number) -> str | None:
    right, wrong = (str(abs(round(value / written.step))) for value in (expected, written.value))
    return "Two digits seem to be swapped." if right != wrong and sorted(right) == sorted(wrong) else None
