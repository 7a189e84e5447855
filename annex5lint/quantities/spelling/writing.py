"""A quantity as it is written, and the one place that writes it anew."""

from fractions import Fraction
from math import floor, log10
from typing import NamedTuple

from annex5lint.profile import Profile
from annex5lint.quantities.language.words import Language, language
from annex5lint.quantities.spelling.expressions import Term, WrittenUnit, in_symbols
from annex5lint.quantities.syntax.numbers import Amount, Number, grouped
from annex5lint.quantities.syntax.signs import UNIT_SIGNS
from annex5lint.quantities.units.measures import Measure, Standing

# The symbols that follow a number with no space between (B 5.1.5), and what is written for them.
_CLOSED_UP = tuple(UNIT_SIGNS)
_LEAST_SIGNIFICANT_DIGITS = 2
# A converted value keeps its units digit up to here: 760 mmHg is 1 013 hPa, not 1 010.
_WHOLE_DIGITS_KEPT = 4
_MOST_PLACES = 30


class Conventions(NamedTuple):
    """How quantities are to be written in one passage. `marker` is its decimal marker, if known."""

    profile: Profile
    rules: frozenset[str]
    language: Language
    space: str = " "
    marker: str | None = None
    is_title: bool = False

    def in_language(self, code: str) -> "Conventions":
        return self if code == self.language.code else self._replace(language=language(code))


class Written(NamedTuple):
    """A quantity's text, in its parts. `period` is a full stop that does not end the sentence.

    `remainder` is the second part of one value in two units, and `lead` what stands before that part.
    """

    amount: Amount
    gap: str
    unit: WrittenUnit
    period: str = ""
    lead: str = ""
    remainder: "Written | None" = None

    @property
    def text(self) -> str:
        own = self.amount.text + self.gap + self.unit.text + self.period
        return own + self.lead + self.remainder.text if self.remainder else own

    @property
    def standings(self) -> frozenset[Standing]:
        return self.unit.measure.standings | (self.remainder.standings if self.remainder else frozenset())

    def in_one_unit(self) -> "Written":
        """`27 ft 2 in` as `326 in`, which keeps both its value and its precision."""
        if self.remainder is None:
            return self
        small = self.remainder.amount.numbers[0]
        whole = self.unit.measure.converted(self.amount.numbers[0].value, self.remainder.unit.measure)
        total = small._replace(whole=str(int(whole) + int(small.whole or 0)))
        return self.remainder.with_numbers([total])

    @property
    def counts(self) -> int:
        """How many of its numbers only count: lengths multiply, but `2 × 180 hp` are two engines."""
        is_count = self.amount.kind == "dimensions" and not self.unit.measure.is_length
        return len(self.amount.joiners) if is_count else 0

    def with_unit(self, unit: WrittenUnit, style: Conventions) -> "Written":
        """With another unit, and the gap changed if one of the two is closed up and the other not."""
        if is_closed_up(unit) == is_closed_up(self.unit) or not self.amount.numbers:
            return self._replace(unit=unit)
        return self._replace(unit=unit, gap="" if is_closed_up(unit) else style.space)

    def with_terms(self, terms: list[Term], style: Conventions) -> "Written":
        old = self.unit
        return self.with_unit(
            WrittenUnit(tuple(terms), old.tail, old.stacked_solidi, old.bare_denominator), style
        )

    def in_symbols(self, unit: Measure, style: Conventions) -> "Written":
        return self.with_unit(in_symbols(unit, style.language, local=self.unit.is_local), style)

    def with_numbers(self, numbers: list[Number]) -> "Written":
        return self._replace(amount=self.amount._replace(numbers=tuple(numbers)))

    def scaled(self, power_of_ten: int, style: Conventions) -> "Written":
        """With each number multiplied exactly."""
        numbers = [*self.amount.numbers[: self.counts]]
        for number in self.amount.numbers[self.counts :]:
            numbers.append(exact_number(number.value * Fraction(10) ** power_of_ten, style, like=number))
        return self.with_numbers(numbers)

    def converted(
        self,
        source: Measure,
        target: Measure,
        style: Conventions,
        *,
        as_difference: bool = False,
        digits: int = 0,
        factor: Fraction = Fraction(1),
    ) -> "Written":
        """In another unit, to the precision of the original or to `digits`, and rightly written."""
        numbers = []
        for index, number in enumerate(self.amount.numbers):
            if index < self.counts:
                numbers.append(number)
                continue
            is_span = as_difference or number.sign == "±" or (index == 1 and self.amount.kind == "tolerance")
            value = source.converted(number.value * factor, target, as_difference=is_span)
            places = _places(value, digits or number.significant_digits)
            if not digits and not number.decimals and abs(value) >= 100:
                places = min(places, 0)
            if source.zero != target.zero and not digits:
                places = max(0, _places(number.step, 1) - 1)
            # 8 000 m is 8 km: a final zero would claim a precision that a whole number does not state.
            trim = bool(digits) or not number.decimals
            numbers.append(write_number(value, places, style, like=number, trim=trim))
        joiners = (
            (" × ",) * len(self.amount.joiners) if self.amount.kind == "dimensions" else self.amount.joiners
        )
        unit = in_symbols(target, style.language, local=self.unit.is_local)
        gap = "" if is_closed_up(unit) or not numbers else self.gap if unit.is_unspaced else style.space
        return Written(Amount(tuple(numbers), tuple(map(_unwrapped, joiners)), self.amount.kind), gap, unit)


def is_closed_up(unit: WrittenUnit) -> bool:
    return unit.text.startswith(_CLOSED_UP)


def write_number(
    value: Fraction, places: int, style: Conventions, *, like: Number, trim: bool = False
) -> Number:
    """`value` to so many decimal places, with the sign and marker of `like`. `trim` drops final zeros."""
    units = floor(abs(value) * Fraction(10) ** places + Fraction(1, 2))
    digits = (str(units) + "0" * -places if units else "0").rjust(places + 1, "0")
    split = len(digits) - max(0, places)
    whole, decimals = digits[:split], digits[split:].rstrip("0" if trim else "")
    sign = like.sign if (like.value < 0) == (value < 0) else "-" if value < 0 else ""
    marker = (like.marker or style.marker or ".") if decimals else ""
    return Number(sign if units or sign == "±" else "", grouped(whole, style.space), marker, decimals)


def exact_number(value: Fraction, style: Conventions, *, like: Number) -> Number:
    places = 0
    while (value * 10**places).denominator != 1 and places < _MOST_PLACES:
        places += 1
    return write_number(value, places, style, like=like)


def _places(value: Fraction, significant_digits: int) -> int:
    if not value:
        return 0
    whole_digits = floor(log10(abs(value.numerator)) - log10(value.denominator) + 1e-12) + 1
    kept = max(significant_digits, _LEAST_SIGNIFICANT_DIGITS, min(whole_digits, _WHOLE_DIGITS_KEPT))
    return kept - whole_digits


def _unwrapped(joiner: str) -> str:
    return joiner.replace("\n", " ")
