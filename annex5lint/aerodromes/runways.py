"""Reads the runways of AD 2.12 and the declared distances of AD 2.13 from their records."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from annex5lint.aerodromes.model import Declared, Designator, Length, RunwayEnd
from annex5lint.aerodromes.positions import thresholds, undulations
from annex5lint.aerodromes.records import DISTANCES, Headed, Record, Topic
from annex5lint.aerodromes.stretches import joined
from annex5lint.aerodromes.values import bearings, designators, holds_only_lengths, lengths, mentioned_runways
from annex5lint.aerodromes.vocabulary import named_in

_Value = TypeVar("_Value")
_FIRST_TABLE = {"bearing", "size", "threshold"}
_SHORTEST_RUNWAY = 100


def read_ends(records: list[Record]) -> list[RunwayEnd]:
    ends: list[RunwayEnd] = []
    for _, group in groupby(records, key=lambda record: record.part):
        part = list(group)
        if not any("designator" in record.cells for record in part):
            _fill_in_order(ends, part)
            continue
        seen: Counter[str] = Counter()
        for record in _whole_records(part):
            named = []
            for designator in designators(record.cells["designator"].content):
                named.append(_end_for(designator, record, ends, seen[designator.name]))
                seen[designator.name] += 1
            _fill(named, record)
    _pair(ends)
    return ends


def _whole_records(part: list[Record]) -> list[Record]:
    """A row without a designator of its own continues the row above it."""
    whole: list[Record] = []
    for record in part:
        label = record.cells.get("designator")
        if label and not (whole and whole[-1].cells["designator"] == label):
            whole.append(Record(record.part, dict(record.cells)))
        elif whole:
            for topic, cell in record.cells.items():
                known = whole[-1].cells.setdefault(topic, cell)
                if cell.content.origins[0][1:] not in [origin[1:] for origin in known.content.origins]:
                    whole[-1].cells[topic] = Headed(joined((known.content, cell.content)), known.header)
    return whole


def _end_for(designator: Designator, record: Record, ends: list[RunwayEnd], repeats: int) -> RunwayEnd:
    """The end that an earlier table gave, or a new one, which counts only if the record describes it."""
    same = [end for end in ends if end.designator.name == designator.name]
    if repeats < len(same) and not ("size" in record.cells and same[repeats].length):
        return same[repeats]
    end = RunwayEnd(designator)
    if _FIRST_TABLE & record.cells.keys():
        ends.append(end)
    return end


def _fill_in_order(ends: list[RunwayEnd], part: list[Record]) -> None:
    """A table without designators has a row for each end that still lacks one, or one row for them all."""
    rows = [record for record in part if record.cells.keys() - {"other"}]
    waiting = [end for end in ends if not (end.stopway or end.clearway)]
    for candidates in (rows, part):
        if len(candidates) == len(waiting):
            for end, record in zip(waiting, candidates, strict=True):
                _fill([end], record)
            return
    if len(rows) == 1:
        _fill(waiting, rows[0])


def _fill(ends: list[RunwayEnd], record: Record) -> None:
    cells, count = record.cells, len(ends)
    if not ends:
        return
    angles = _each(bearings(*cells["bearing"]) if "bearing" in cells else [], count)
    positions = _each(
        thresholds(cells["threshold"].content) if "threshold" in cells else [], count, is_first=True
    )
    geoids = _each(undulations(*cells["geoid"]) if "geoid" in cells else [], count)
    stopways, clearways = (_each(_plain_lengths(record, topic), count) for topic in ("stopway", "clearway"))
    sizes = _sizes(record)
    for index, end in enumerate(ends):
        end.length = end.length or (sizes[0] if len(sizes) == 1 else _each(sizes, count)[index])
        end.bearing = end.bearing or angles[index]
        end.threshold = end.threshold or positions[index]
        end.geoid = end.geoid or geoids[index]
        end.stopway = end.stopway or stopways[index]
        end.clearway = end.clearway or clearways[index]


def _each(values: Sequence[_Value], count: int, *, is_first: bool = False) -> Sequence[_Value | None]:
    """A value for each of so many runways, if the cell has just as many. `is_first`: a lone runway's may
    be followed by others."""
    if len(values) == count or (is_first and count == 1 and values):
        return values[:count]
    return [None] * count


def _sizes(record: Record) -> list[Length]:
    if "size" not in record.cells:
        return []
    found = lengths(*record.cells["size"])
    sizes = [size for size in found if size.width] or found
    # A few States give the width first.
    return [size for size in sizes if size.metres >= max(_SHORTEST_RUNWAY, size.width or 0)]


def _plain_lengths(record: Record, topic: Topic) -> list[Length]:
    """Words in the cell may qualify its values in any way, so it then gives none."""
    cell = record.cells.get(topic)
    return lengths(*cell) if cell and holds_only_lengths(cell.content.text) else []


def _pair(ends: list[RunwayEnd]) -> None:
    for index, end in enumerate(ends):
        name = end.designator.opposite_name
        other = next(
            (item for item in ends[index + 1 :] if item.designator.name == name and not item.opposite), None
        )
        if other and not end.opposite:
            end.opposite, other.opposite = other, end


def read_declared(records: list[Record]) -> list[Declared]:
    rows: list[Declared] = []
    current: Designator | None = None
    for record in records:
        label = record.cells.get("designator")
        named = designators(label.content) if label else []
        if label and not named and _names_another(label, current):
            current = next(mentioned_runways(label.content), None)
        rows += _declared(record, named or [current])
        current = named[-1] if named else current
    return rows


def _names_another(label: Headed, current: Designator | None) -> bool:
    """Whether a label such as `TWY F - 23R` or `FATO` may speak of something other than the runway above."""
    text = label.content.text
    return (
        current is None
        or "runway" in named_in(text)
        or any(len(word) > 1 and word[:2].isdigit() for word in text.split())
    )


def _declared(record: Record, named: Sequence[Designator | None]) -> Iterator[Declared]:
    columns = [_plain_lengths(record, topic) for topic in DISTANCES]
    count = max(map(len, columns))
    if len(named) != count:
        named = [named[0] if len(named) == 1 else None] * count
    for designator, *values in zip(named, *(_each(column, count) for column in columns), strict=True):
        given = [
            value if isinstance(value, Length) and value.metres >= _SHORTEST_RUNWAY else None
            for value in values
        ]
        if any(given):
            yield Declared(designator, *given)
