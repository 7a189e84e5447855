"""What a value may measure: a row of Table 3-4, or something narrower whose possible values are known."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from annex5lint.data import checked_data
from annex5lint.quantities.units.assignments import Row, rows
from annex5lint.quantities.units.measures import Measure, measure, unit_shape
from annex5lint.schema import Keyed, OneOf, Required

# The key of words for something that no row fixes.
ANY = "any"


class Band(NamedTuple):
    low: Fraction
    high: Fraction
    unit: Measure

    def holds(self, value: Fraction, unit: Measure) -> bool:
        return (
            unit.dimension == self.unit.dimension
            and self.low <= unit.converted(value, self.unit) <= self.high
        )


class Range(NamedTuple):
    """An entry of rules/ranges.toml, which explains the fields."""

    key: str
    what: str
    row: str
    bands: tuple[Band, ...]
    usual: tuple[Band, ...]
    source: str
    limit: tuple[Band, ...]
    is_hard: bool
    is_service: bool
    telling: tuple[Band, ...]


class Subject(NamedTuple):
    """`row` is None for something that no row fixes."""

    row: Row | None
    range: Range | None

    @property
    def name(self) -> str:
        return self.range.what if self.range else self.row.quantity if self.row else "something else"


@cache
def range_data() -> dict[str, Any]:
    unit, row = unit_shape(), OneOf("row of Table 3-4", rows())
    bands = [(float, float, unit)]
    entry = {
        "what": Required(str),
        "row": Required(row),
        "source": Required(str),
        "bands": Required(bands),
        "usual": bands,
        "limit": bands,
        "telling": bands,
        "hard": bool,
        "service": bool,
        "whole-row": bool,
    }
    return checked_data(
        "ranges", {"mistaken-units": [[unit]], "highest-level": int, "ranges": Keyed(str, entry)}
    )


@cache
def subject_keys() -> frozenset[str]:
    return frozenset((ANY, *rows(), *range_data()["ranges"]))


@lru_cache(maxsize=8192)
def takes(key: str, unit: Measure) -> bool:
    """Whether the quantity can be given in such a unit. A unit as the key stands for its dimension."""
    if key not in subject_keys():
        return measure(key).dimension == unit.dimension
    row = subject(key).row
    return row is not None and row.target(unit) is not None


@cache
def subject(key: str) -> Subject:
    if key == ANY:
        return Subject(None, None)
    ranges = range_data()["ranges"]
    if key in ranges:
        return Subject(rows()[ranges[key]["row"]], _range(key))
    own = (name for name, entry in ranges.items() if entry["row"] == key and entry.get("whole-row"))
    return Subject(rows()[key], next(map(_range, own), None))


@cache
def _range(key: str) -> Range:
    entry = range_data()["ranges"][key]

    def bands(field: str) -> tuple[Band, ...]:
        listed = entry.get(field, ())
        return tuple(
            Band(Fraction(str(low)), Fraction(str(high)), measure(unit)) for low, high, unit in listed
        )

    return Range(
        key,
        entry["what"],
        entry["row"],
        bands("bands"),
        bands("usual" if "usual" in entry else "bands"),
        entry["source"],
        bands("limit"),
        entry.get("hard", False),
        entry.get("service", False),
        bands("telling"),
    )
