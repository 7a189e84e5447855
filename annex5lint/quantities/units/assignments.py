"""Table 3-4: which units each quantity takes."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from annex5lint.data import checked_data
from annex5lint.profile import Profile
from annex5lint.quantities.units.measures import (
    Factor,
    Measure,
    is_mass_for_force,
    meant_for,
    measure,
    product,
    unit_shape,
    units,
)
from annex5lint.schema import Keyed, Parsed, Required


class Row(NamedTuple):
    """A row of rules/table-3-4.toml, which explains the fields."""

    ref: str
    quantity: str
    primary: tuple[str, ...]
    alternative: tuple[str, ...]
    also: tuple[str, ...]
    is_general: bool
    is_vague: bool
    below: tuple[str, int] | None
    note: str | None

    @property
    def is_vertical(self) -> bool:
        return self.alternative == ("ft",)

    def target(self, unit: Measure) -> Measure | None:
        """Its first primary unit that can express `unit`. None if this is no unit of such a quantity."""
        return _target(self.primary, unit)

    def accepts(self, unit: Measure, value: Fraction | None, profile: Profile) -> bool:
        listed = (*self.primary, *self.alternative, *self.also, *profile.row_units.get(self.ref, ()))
        if unit in _measures(listed) or is_accepted_everywhere(unit, profile):
            return True
        if self.below and unit == measure(self.below[0]):
            return value is None or value < self.below[1] or (value == self.below[1] and not profile.strict)
        return (
            self.is_general
            and unit.is_metric
            and any(unit.dimension == measure(text).dimension for text in self.primary)
        )


@cache
def _table() -> dict[str, Any]:
    unit, listed = unit_shape(), Parsed("list of units", lambda text: [*map(measure, text.split())])
    row = {
        "quantity": Required(str),
        "units": Required(listed),
        "alternative": listed,
        "also": listed,
        "general": bool,
        "vague": bool,
        "below": (unit, int),
        "note": str,
    }
    return checked_data(
        "table-3-4",
        {
            "rows": Keyed(str, row),
            "notes": Keyed(str, str),
            "targets": Keyed(unit, unit),
            "larger": Keyed(unit, (int, unit)),
        },
    )


@cache
def rows() -> dict[str, Row]:
    table = _table()
    return {
        ref: Row(
            ref,
            row["quantity"],
            tuple(row["units"].split()),
            tuple(row.get("alternative", "").split()),
            tuple(row.get("also", "").split()),
            row.get("general", False),
            row.get("vague", False),
            tuple(row["below"]) if "below" in row else None,
            table["notes"].get(row.get("note")),
        )
        for ref, row in table["rows"].items()
    }


def may_be_unsuited(unit: Measure, value: Fraction | None, profile: Profile) -> bool:
    """Whether any quantity of its dimension takes another unit. If none does, the value need not be named."""
    return any(not row.accepts(unit, value, profile) for row in _particular_rows(unit, profile))


@lru_cache(maxsize=1024)
def _particular_rows(unit: Measure, profile: Profile) -> list[Row]:
    fitting = (row for row in rows().values() if row.target(unit))
    return [row for row in fitting if row.below or not row.accepts(unit, None, profile)]


@lru_cache(maxsize=1024)
def is_in_table(unit: Measure) -> bool:
    return any(unit == measure(text) for row in rows().values() for text in (*row.primary, *row.alternative))


@lru_cache(maxsize=1024)
def is_fixed_by_table(unit: Measure) -> bool:
    """Whether some quantity takes this unit with this prefix and no other."""
    return any(unit == measure(text) for row in rows().values() if not row.is_general for text in row.primary)


def is_accepted_everywhere(unit: Measure, profile: Profile) -> bool:
    """Whether the profile accepts whatever in it is not metric."""
    foreign = {
        factor.unit for factor in unit.factors if units()[factor.unit].standing not in ("si", "permanent")
    }
    return any(item in profile.accepted_units for item in foreign) and all(
        item in profile.accepted_units or units()[item].standing != "other" for item in foreign
    )


def annex_unit(unit: Measure, row: Row | None) -> tuple[Measure, Measure]:
    """What `unit` stands for (a mass may stand for a force), and the Annex's unit to put in its place."""
    target = row.target(unit) if row else None
    default = _default_target(unit)
    if target is None or (
        row and row.is_general and default.dimension == target.dimension and not unit.is_metric
    ):
        target = default
    return meant_for(unit, target.dimension), target


def handier(unit: Measure, value: Fraction) -> Measure:
    """The unit itself, or a multiple of it for a value that would be unwieldy."""
    listed = (
        larger
        for key, (least, larger) in _table()["larger"].items()
        if measure(key) == unit and value >= least
    )
    return next(map(measure, listed), unit)


@lru_cache(maxsize=1024)
def _measures(listed: tuple[str, ...]) -> frozenset[Measure]:
    return frozenset(map(measure, listed))


@lru_cache(maxsize=8192)
def _target(primary: tuple[str, ...], unit: Measure) -> Measure | None:
    candidates = map(measure, primary)
    return next(
        (
            item
            for item in candidates
            if item.dimension == unit.dimension or is_mass_for_force(unit, item.dimension)
        ),
        None,
    )


@lru_cache(maxsize=1024)
def _default_target(unit: Measure) -> Measure:
    for source, target in _table()["targets"].items():
        if measure(source) == unit:
            return measure(target)
    replaced = product(item for factor in unit.factors for item in _replaced(factor))
    if len(replaced.factors) < 3:
        return replaced
    # ft·lbf/s is a power, not so many m·N/s.
    primary = (measure(text) for row in rows().values() for text in row.primary)
    return next((item for item in primary if item.dimension == unit.dimension), replaced)


def _replaced(factor: Factor) -> tuple[Factor, ...]:
    replacement = units()[factor.unit].replacement
    return measure(replacement).power(factor.power).factors if replacement else (factor,)
