"""Units as physics knows them: a dimension and an exact factor, however they are spelt."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from math import prod
from typing import Any, Literal, NamedTuple

from annex5lint.data import checked_data, rule_data
from annex5lint.quantities.syntax.unit_shapes import FLAT_DIGITS, unit_syntax, unit_tokens
from annex5lint.quantities.units.compounds import listed_compounds
from annex5lint.schema import Keyed, OneOf, Parsed

Standing = Literal["si", "permanent", "alternative", "tolerated", "other"]
Dimension = frozenset[tuple[str, int]]
_STANDINGS: tuple[Standing, ...] = ("si", "permanent", "alternative", "tolerated", "other")


class Unit(NamedTuple):
    """An entry of rules/units.toml, which explains the fields."""

    standing: Standing
    definition: list[str] | None
    prefixes: list[str]
    zero: str
    replacement: str | None
    other_readings: list[str]
    is_whole: bool
    most: int | None
    part: str | None


class Factor(NamedTuple):
    prefix: str
    unit: str
    power: int = 1


class Measure:
    """A product of powers of units, such as kg/(kW·h). Make one with `product` or `measure`."""

    def __init__(self, factors: tuple[Factor, ...]) -> None:
        self.factors = factors
        self._unordered = frozenset(factors)
        self._hash = hash(self._unordered)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Measure) and self._unordered == other._unordered)

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        return f"Measure({self.factors})"

    @cached_property
    def dimension(self) -> Dimension:
        powers: dict[str, int] = {}
        for _, unit, power in self.factors:
            for base, base_power in _reduced(unit)[1]:
                powers[base] = powers.get(base, 0) + power * base_power
        return frozenset((base, power) for base, power in powers.items() if power)

    @cached_property
    def size(self) -> Fraction:
        """How many base units it is."""
        sizes = (
            (Fraction(10) ** prefixes().get(prefix, 0) * _reduced(unit)[0]) ** power
            for prefix, unit, power in self.factors
        )
        return Fraction(prod(sizes))

    @cached_property
    def single(self) -> Unit | None:
        """Its unit, if it is one unit to the first power."""
        return units()[self.factors[0].unit] if [factor.power for factor in self.factors] == [1] else None

    @cached_property
    def standings(self) -> frozenset[Standing]:
        return frozenset(units()[factor.unit].standing for factor in self.factors)

    @cached_property
    def is_metric(self) -> bool:
        return self.standings <= {"si", "permanent"}

    @cached_property
    def is_length(self) -> bool:
        return self.dimension == {("m", 1)}

    @cached_property
    def zero(self) -> Fraction:
        return Fraction(self.single.zero if self.single else 0)

    def power(self, power: int) -> "Measure":
        return product(factor._replace(power=factor.power * power) for factor in self.factors)

    def times(self, other: "Measure") -> "Measure":
        return product((*self.factors, *other.factors))

    def converted(self, value: Fraction, target: "Measure", *, as_difference: bool = False) -> Fraction:
        if target is self:
            return value
        shift = 0 if as_difference else self.zero - target.zero
        return (value * self.size + shift) / target.size


@cache
def _unit_data() -> dict[str, Any]:
    listed = (rule_data("units").get(standing) for standing in _STANDINGS)
    known = OneOf("unit", {key for table in listed if isinstance(table, dict) for key in table})
    entry = {
        "is": (str, str),
        "prefixes": str,
        "zero": str,
        "to": str,
        "or": [known],
        "whole": bool,
        "most": int,
        "part": known,
    }
    tables: dict[str, object] = dict.fromkeys(_STANDINGS, Keyed(str, entry))
    return checked_data("units", {"prefixes": Keyed(str, int), **tables})


def unit_shape() -> Parsed:
    """For a data file that names a unit."""
    return Parsed("unit", measure, units())


@cache
def units() -> dict[str, Unit]:
    return {
        key: Unit(
            standing,
            entry.get("is"),
            entry.get("prefixes", "").split(),
            entry.get("zero", "0"),
            entry.get("to"),
            entry.get("or", []),
            entry.get("whole", False),
            entry.get("most"),
            entry.get("part"),
        )
        for standing in _STANDINGS
        for key, entry in _unit_data()[standing].items()
    }


def prefixes() -> dict[str, int]:
    """Table 3-1: each prefix and its power of ten."""
    powers: dict[str, int] = _unit_data()["prefixes"]
    return powers


def prefix_for(power_of_ten: int) -> str | None:
    return next((prefix for prefix, power in {"": 0, **prefixes()}.items() if power == power_of_ten), None)


def takes_prefixes(unit: str) -> bool:
    return units()[unit].standing == "si" or bool(units()[unit].prefixes)


def product(factors: Iterable[Factor]) -> Measure:
    powers: dict[tuple[str, str], int] = {}
    for prefix, unit, power in factors:
        powers[prefix, unit] = powers.get((prefix, unit), 0) + power
    return _shared(tuple(Factor(*key, power) for key, power in powers.items() if power))


def factor_named(symbol: str) -> Factor | None:
    """The unit with this key, or any prefix on a unit that can take one."""
    if symbol in units():
        return Factor("", symbol)
    for prefix, unit in ((symbol[:2], symbol[2:]), (symbol[:1], symbol[1:])):
        if prefix in prefixes() and unit in units() and takes_prefixes(unit):
            return Factor(prefix, unit)
    return None


@cache
def measure(expression: str) -> Measure:
    """A unit as the data files write it. Raises ValueError if it is none."""
    if simple := factor_named(expression):
        return product([simple])
    if not expression:
        return product([])
    known = listed_compounds(_factors_in).get(expression)
    return product(map(Factor._make, known) if known else _factors_in(expression))


def _factors_in(expression: str) -> list[Factor]:
    found = unit_tokens(expression)
    for index in reversed(range(1, len(found))):
        if found[index - 1] == "°" and found[index].type == "UNIT":
            found[index - 1 : index + 1] = [found[index - 1].update(value="°" + found[index])]
    syntax = unit_syntax(found)
    if syntax is None or (found[-1].end_pos != len(expression) and not found[-1].startswith("°")):
        raise ValueError(expression)
    factors = []
    for slot in syntax.slots:
        if (factor := factor_named(str(slot.unit))) is None:
            raise ValueError(expression)
        factors.append(factor._replace(power=slot.sign * int((slot.exponent or "1").translate(FLAT_DIGITS))))
    return factors


def _as_force(mass: Measure) -> Measure:
    """What a mass unit means where a force is due: its weight under standard gravity."""
    return mass.times(measure("g_n"))


@lru_cache(maxsize=4096)
def is_mass_for_force(written: Measure, due: Dimension) -> bool:
    has_mass = any(_reduced(unit)[1] == {("g", 1)} and power > 0 for _, unit, power in written.factors)
    # `a force of 9 g` is a load factor.
    return has_mass and written != measure("g") and _as_force(written).dimension == due


def meant_for(written: Measure, due: Dimension) -> Measure:
    """The unit itself, or its weight if it is a mass and a force is due."""
    return _as_force(written) if is_mass_for_force(written, due) else written


def readings(written: Measure) -> list[Measure]:
    """It and whatever else its word may mean: a mile may be nautical."""
    others = [
        product(item._replace(unit=other) if item is factor else item for item in written.factors)
        for factor in written.factors
        for other in units()[factor.unit].other_readings
    ]
    return [written, *others]


@lru_cache(maxsize=4096)
def _shared(factors: tuple[Factor, ...]) -> Measure:
    return Measure(factors)


@cache
def _reduced(unit: str) -> tuple[Fraction, Dimension]:
    definition = units()[unit].definition
    if definition is None:
        return Fraction(1), frozenset({(unit, 1)})
    base = measure(definition[1])
    return Fraction(definition[0]) * base.size, base.dimension
