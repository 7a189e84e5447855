"""The use of prefixes (3.1.2, B 4, B 5.1.6, B 5.2.3)."""

from collections.abc import Iterator
from fractions import Fraction

from annex5lint.checks.prose.respelling import Correction, mend_spelling, spelling_rule
from annex5lint.checks.rule import Problem, rule
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.units.assignments import is_fixed_by_table, is_in_table
from annex5lint.quantities.units.measures import Factor, prefix_for, prefixes, product, units

# B 4.1.2: the range in which a value should lie.
_LEAST, _GREATEST = Fraction(1, 10), 1000


@spelling_rule(
    "B 5.1.6, 5.2.3",
    wrong=["The pump gives 200 k Pa.", "It is 4 kilo-metres away."],
    right=["The pump gives 200 kPa."],
)
def prefix_space(written: Written, style: Conventions) -> Iterator[Correction]:
    """A prefix is joined to its unit.

    Apart, it can be read as a unit of its own.
    """
    yield from mend_spelling(written, style, "prefix-space", "Join the prefix to its unit: {right}.")


@spelling_rule("B 4.3", wrong=["The radar works at 3 kMHz."], right=["The radar works at 3 GHz."])
def compound_prefix(written: Written, style: Conventions) -> Iterator[Correction]:
    """A unit takes one prefix.

    The kilogram already has one, so its multiples are formed on the gram.
    """
    yield from mend_spelling(written, style, "compound-prefix", "Use one prefix: {right}, not {wrong}.")


@spelling_rule(
    "3.1.2", wrong=["It cruises at 35 kft.", "It cruises at 35k ft."], right=["It cruises at 35 000 ft."]
)
def prefix_on_non_si(written: Written, style: Conventions) -> Iterator[Correction]:
    """Only SI units take a prefix.

    The foot, the knot and the pound have no multiples: write the number out.
    """
    if "prefix-on-non-si" in written.unit.terms[0].spelling.faults and written.amount.numbers:
        for correction in mend_spelling(
            written, style, "prefix-on-non-si", "Only SI units take a prefix: write the number out."
        ):
            yield correction._replace(written=correction.written.scaled(3, style)._replace(gap=style.space))


@spelling_rule(
    "B 4.2", wrong=["The fuel yields 43 kJ/g."], right=["The fuel yields 43 MJ/kg.", "The air holds 8 g/kg."]
)
def prefix_placement(written: Written, style: Conventions) -> Iterator[Correction]:
    """A compound unit has one prefix, in its numerator.

    Two prefixes make the reader work out their quotient. The kilogram counts as having none.
    """
    unit = written.unit.measure
    if unit.standings != {"si"} or [factor.power for factor in unit.factors] != [1, -1] or is_in_table(unit):
        return
    above, below = unit.factors
    plain_above, plain_below = (
        factor._replace(prefix="k" if factor.unit == "g" else "") for factor in unit.factors
    )
    if above == plain_above or not above.prefix or below == plain_below or above.unit == below.unit:
        return
    prefix = prefix_for(_power(above) - _power(below) + _power(plain_below))
    if prefix is not None and prefix in ("", *units()[above.unit].prefixes):
        mended = written.in_symbols(product([above._replace(prefix=prefix), plain_below]), style)
        yield Correction(mended, "Use one prefix, in the numerator.")


@rule(
    "style",
    "quantity",
    clause="B 4.1",
    severity="advice",
    wrong=["The rail measures 45 000 mm."],
    right=["The rail measures 45 m.", "The runway length is 3 200 m.", "Set 1 013 hPa."],
    optional=True,
    example_profile="strict",
)
def prefix_range(quantity: Quantity) -> Iterator[Problem]:
    """The prefix is chosen so that the value lies between 0.1 and 1 000.

    That avoids digits which are not significant. It does not apply where Table 3-4 fixes the prefix.
    """
    unit, value = quantity.measure, quantity.value
    if not value or not unit.single or unit.standings != {"si"} or _LEAST <= abs(value) <= _GREATEST:
        return
    if quantity.scene.labels or (
        is_fixed_by_table(unit) and not any(row.is_general for row in quantity.rows)
    ):
        return
    factor, style = unit.factors[0], quantity.style
    for prefix in sorted(("", *unit.single.prefixes), key=lambda item: -prefixes().get(item, 0)):
        shift = _power(factor) - prefixes().get(prefix, 0)
        if prefixes().get(prefix, 0) % 3 == 0 and 1 <= abs(value) * Fraction(10) ** shift < _GREATEST:
            mended = quantity.written.scaled(shift, style).in_symbols(
                product([factor._replace(prefix=prefix)]), style
            )
            message = "Choose the prefix that brings the value between 0.1 and 1 000."
            yield Problem(
                quantity.start, quantity.end, message, mended._replace(gap=style.space).text, "unsafe"
            )
            return


def _power(factor: Factor) -> int:
    return prefixes().get(factor.prefix, 0)
