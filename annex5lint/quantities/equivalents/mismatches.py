"""Whether two values that disagree do so as a wrong conversion does, and not as two different things do."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from annex5lint.quantities.certainty import Evidence, Verdict, weigh
from annex5lint.quantities.equivalents.agreement import (
    UnitPair,
    compared_numbers,
    is_near,
    limits,
    mistaken_unit,
    numbers_agree,
    unit_readings,
)
from annex5lint.quantities.model import Pair
from annex5lint.quantities.syntax.numbers import Number
from annex5lint.quantities.units.measures import measure

# Units of length share a step, and others only if they are of about one size.
_SIMILAR = (0.8, 1.25)
_SHIFTS = (10, 100, 1000)
_DIGIT_SLIP = "A digit seems to be missing or extra, or the decimal marker misplaced."


class _Odd(NamedTuple):
    """The two numbers that disagree."""

    first: Number
    second: Number
    units: UnitPair

    @property
    def ratio(self) -> Fraction | None:
        expected = self.units.forward(self.first.value)
        return self.second.value / expected if expected else None


def mismatch_verdict(pair: Pair) -> Verdict:
    """For a pair that disagrees: the evidence of its wording, and that of its values."""
    return weigh((*pair.verdict.evidence, *_doubts(pair)))


def cause(pair: Pair) -> str | None:
    """The slip that would give these figures."""
    first, second, units = odd = _odd(pair)
    if pair.sense == "difference" and is_near(
        units._replace(as_difference=False).forward(first.value), second
    ):
        return "A difference of temperature seems to have been converted as a reading."
    if explanation := mistaken_unit(first, second, units):
        return explanation
    if units.first != units.second and is_near(units.backward(first.value), second):
        return "The conversion seems to have been made the wrong way round, or the units swapped."
    if first.value == second.value:
        return "The number was not converted."
    if _is_shifted(odd):
        return _DIGIT_SLIP
    if any(shift * first.value == second.value or shift * second.value == first.value for shift in _SHIFTS):
        return "The number seems to have been moved by a power of ten, not converted."
    both_ways = ((units.forward(first.value), second), (units.backward(second.value), first))
    return next(filter(None, (_mistyped(*way) for way in both_ways)), None)


def _odd(pair: Pair) -> _Odd:
    first, second = pair.first.in_one_unit(), pair.second.in_one_unit()
    units = unit_readings(first.unit.measure, second.unit.measure, same=True)[0]
    units = units._replace(as_difference=pair.sense == "difference")
    compared = [_Odd(one, other, units) for one, other, _ in compared_numbers(first, second)]
    return next((odd for odd in compared if not numbers_agree(*odd)), compared[-1])


def _doubts(pair: Pair) -> Iterator[Evidence]:
    first, second, odd = pair.first.unit.measure, pair.second.unit.measure, _odd(pair)
    is_never_paired = any({first, second} == set(map(measure, both)) for both in limits()["never-paired"])
    is_step = odd.first.value == odd.second.value <= limits()["largest-step"] and (
        first.is_length or _SIMILAR[0] < first.size / second.size < _SIMILAR[1]
    )
    if is_never_paired and not pair.is_definition:
        yield Evidence("never-paired")
    elif is_step and not pair.is_definition:
        yield Evidence("step-in-each-unit")
    elif first.single and [factor.unit for factor in first.factors] == [
        factor.unit for factor in second.factors
    ]:
        # `5 km (3 000 m)` gives two limits more often than it gives one twice.
        if not (_is_shifted(odd) and _is_stated(pair)):
            yield Evidence("two-limits")
    elif first.zero == second.zero and not (cause(pair) and (_is_stated(pair) or _is_exact_slip(odd))):
        ratio = odd.ratio
        spread = max(ratio, 1 / ratio) if ratio and ratio > 0 else None
        may_be_unrelated = not _is_stated(pair) or any(
            first.dimension == measure(unit).dimension for unit in limits()["often-unrelated"]
        )
        if spread is None:  # One is nought, or their signs differ.
            yield from (Evidence("apart"), Evidence("far-apart"))
        elif may_be_unrelated and spread > limits()["far-apart-ratio"]:
            yield Evidence("far-apart")
        elif may_be_unrelated and spread > limits()["apart-ratio"]:
            yield Evidence("apart")


def _is_stated(pair: Pair) -> bool:
    return any(
        item.kind in ("brackets", "equation", "definition", "twin-columns") for item in pair.verdict.evidence
    )


def _is_exact_slip(odd: _Odd) -> bool:
    """Two round numbers are a tenth of each other by chance, and two precise ones are not."""
    precise = min(len(str(abs(round(number.value / number.step))).strip("0")) for number in odd[:2])
    return precise >= 2


def _is_shifted(odd: _Odd) -> bool:
    ratio, tolerance = odd.ratio, Fraction(limits()["tolerance"])
    return bool(ratio) and any(
        ratio and min(abs(ratio / shift - 1), abs(ratio * shift - 1)) <= tolerance for shift in _SHIFTS
    )


def _mistyped(expected: Fraction, written: Number) -> str | None:
    right, wrong = (str(abs(round(value / written.step))) for value in (expected, written.value))
    if right != wrong and sorted(right) == sorted(wrong):
        return "Two digits seem to be swapped."
    shorter, longer = sorted((right, wrong), key=len)
    is_dropped = any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))
    return _DIGIT_SLIP if is_dropped else None
