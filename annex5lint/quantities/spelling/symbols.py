"""Writes a unit in symbols, in the form of B 5.3.2."""

from functools import lru_cache

from annex5lint.quantities.language.scripts import is_arabic, is_unspaced
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.syntax.unit_shapes import raised
from annex5lint.quantities.units.measures import Factor, Measure


def is_local(text: str) -> bool:
    """Whether it is written in a script that has symbols of its own."""
    return not text.isascii() and any(
        "Ѐ" <= char <= "ӿ" or is_arabic(char) or is_unspaced(char) for char in text
    )


@lru_cache(maxsize=4096)
def write_unit(unit: Measure, language: Language, *, local: bool = False) -> str:
    """`local` asks for the language's own symbols, where it has them."""

    def product(factors: list[Factor], sign: int) -> str:
        return "·".join(_symbol(factor, language, local) + raised(sign * factor.power) for factor in factors)

    above = [factor for factor in unit.factors if factor.power > 0]
    below = [factor for factor in unit.factors if factor.power < 0]
    if not above or not below:
        return product(above or below, 1)
    denominator = product(below, -1)
    return f"{product(above, 1)}/" + (f"({denominator})" if len(below) > 1 else denominator)


def _symbol(factor: Factor, language: Language, local: bool) -> str:
    own = (symbol for unit, symbol in language.listed("symbols") if unit == factor.unit)
    symbol = next((symbol for symbol in own if local or not is_local(symbol)), factor.unit.replace("_", " "))
    prefixes = dict(language.listed("prefix-symbols")) if is_local(symbol) else {}
    return prefixes.get(factor.prefix, factor.prefix) + symbol
