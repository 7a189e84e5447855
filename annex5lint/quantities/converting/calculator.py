"""The `convert` command: a quantity given by itself, in another unit."""

from fractions import Fraction
from functools import cache
from math import floor, log10
from typing import Any, NamedTuple

import regex

from annex5lint.data import checked_data, rule_data_names
from annex5lint.errors import Annex5Error, unknown_name
from annex5lint.profile import Profile
from annex5lint.quantities.context.separators import read_separators
from annex5lint.quantities.equivalents.agreement import unit_readings
from annex5lint.quantities.language.guessing import DEFAULT_LANGUAGE
from annex5lint.quantities.language.words import language
from annex5lint.quantities.spelling.expressions import WrittenUnit, commonest, in_symbols, read_unit
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.spelling.writing import Conventions, Written, write_number
from annex5lint.quantities.syntax.numbers import Amount, Number, parse_amount
from annex5lint.quantities.syntax.unit_shapes import raised
from annex5lint.quantities.units.assignments import annex_unit
from annex5lint.quantities.units.measures import Measure, measure, readings, unit_shape, units
from annex5lint.schema import Keyed, Parsed

# Table C-1 gives its factors to seven digits.
_TABLE_DIGITS = 7
_LONGEST_AMOUNT = 48
# Outside these powers of ten a value is written with one.
_PLAIN_POWERS = range(-6, 12)


class _Unit(NamedTuple):
    """`factor` times any of `readings`, the commonest first."""

    factor: Fraction
    readings: list[WrittenUnit]
    style: Conventions


def convert_text(text: str, target: str | None) -> str:
    """`29.92 inHg = 1 013.207 hPa`, a line for each thing that the unit may mean."""
    text = " ".join(text.split())
    amount, unit_text = _split(text)
    given = _unit(unit_text)
    wanted = _unit(" ".join(target.split())) if target else None
    for written in given.readings:
        lines = [
            f"{text} = {result}{_if_meant(meaning, written.measure, given.style)}{condition}"
            for value, condition in _values(Written(amount, " ", written), given.style)
            for meaning in readings(written.measure)
            if (result := _result(value, meaning, given, wanted, target or ""))
        ]
        if lines:
            return "\n".join(lines)
    raise Annex5Error(f"Cannot convert {unit_text} to {target}: they measure different things.")


def _values(written: Written, style: Conventions) -> list[tuple[Written, str]]:
    """`1,852` under each of its readings, the likelier first."""
    likelier = read_separators(written, style.marker)
    numbers = likelier.amount.numbers
    if not any(number.is_ambiguous and "," in number.text for number in numbers):
        return [(likelier, "")]
    role = "groups digits" if any(number.marker == "," for number in numbers) else "is a decimal marker"
    return [
        (likelier, ""),
        (likelier.with_numbers([item.reread() for item in numbers]), f" if the comma {role}"),
    ]


def _result(written: Written, meaning: Measure, given: _Unit, wanted: _Unit | None, name: str) -> str | None:
    if wanted is None:
        source, target = annex_unit(meaning, None)
        factor, target = given.factor, _coherent(source) if target == source else target
    else:
        fitting = [
            reading for unit in wanted.readings for reading in unit_readings(meaning, unit.measure, same=True)
        ]
        if not fitting:
            return None
        factor, source, target = given.factor / wanted.factor, fitting[0].first, fitting[0].second
    result = written.converted(source, target, given.style, digits=_TABLE_DIGITS, factor=factor)
    result = result.with_numbers([_with_power(number, given.style) for number in result.amount.numbers])
    return result.text if wanted is None or wanted.factor == 1 else f"{result.amount.text} {name}"


def _with_power(number: Number, style: Conventions) -> Number:
    value = abs(number.value)
    power = floor(log10(value.numerator) - log10(value.denominator) + 1e-12) if value else 0
    if power in _PLAIN_POWERS:
        return number
    mantissa = write_number(
        number.value / Fraction(10) ** power, _TABLE_DIGITS - 1, style, like=number, trim=True
    )
    return mantissa._replace(tail=f" × 10{raised(power)}", power_of_ten=power)


def _if_meant(meaning: Measure, usual: Measure, style: Conventions) -> str:
    names = dict(style.language.table("reading-names"))
    named = [
        names[factor.unit]
        for factor in meaning.factors
        if factor not in usual.factors and factor.unit in names
    ]
    return f" if {named[0]} are meant" if named else ""


def _coherent(unit: Measure) -> Measure:
    """The SI unit that Table C-1 converts a metric unit to."""
    listed = (measure(text) for text in _table_c1()["si-units"].split())
    return next((item for item in listed if item.dimension == unit.dimension and item != unit), unit)


def _split(text: str) -> tuple[Amount, str]:
    for end in reversed(range(1, min(len(text), _LONGEST_AMOUNT) + 1)):
        if amount := parse_amount(text[:end]):
            if not text[end:]:
                raise Annex5Error(f"'{text}' has no unit. Write a quantity such as \"29.92 inHg\".")
            return amount, text[end:].strip()
    raise Annex5Error(f"'{text}' does not start with a number. Write a quantity such as \"29.92 inHg\".")


def _unit(text: str) -> _Unit:
    """A row of Table C-1, a unit in any language, or one in the keys of rules/units.toml."""
    style = Conventions(Profile(), frozenset(), language(DEFAULT_LANGUAGE), marker=".")
    if row := _table_rows().get(_plain(text)):
        return _Unit(Fraction(row[0]), [in_symbols(measure(row[1]), style.language, local=False)], style)
    for code in dict.fromkeys((DEFAULT_LANGUAGE, *rule_data_names("languages"))):
        found = read_unit(text, 0, lexicon(language(code)))
        if found and found[0].text == text:
            local = style._replace(language=language(code), marker=language(code).decimal_marker)
            return _Unit(Fraction(1), [commonest(found, local.language), *found], local)
    try:
        return _Unit(Fraction(1), [in_symbols(measure(text), style.language, local=False)], style)
    except ValueError:
        raise Annex5Error(unknown_name("unit", text, (*units(), *_table_c1()["rows"]))) from None


@cache
def _table_c1() -> dict[str, Any]:
    return checked_data(
        "table-c1", {"si-units": str, "rows": Keyed(str, (Parsed("factor", Fraction), unit_shape()))}
    )


@cache
def _table_rows() -> dict[str, list[str]]:
    return {_plain(name): row for name, row in _table_c1()["rows"].items()}


def _plain(name: str) -> str:
    return regex.sub(r"\s", "", name)
