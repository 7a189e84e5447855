"""Reads the runways of AD 2.12 from its records."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, takewhile
from typing import TypeVar

from annex5lint.aerodromes.model import Designator, Length, Position, RunwayEnd
from annex5lint.aerodromes.positions import thresholds, undulations
from annex5lint.aerodromes.records import Headed, Record, Topic
from annex5lint.aerodromes.stretches import joined
from annex5lint.aerodromes.values import bearings, designators, holds_only_lengths, lengths

_Value = TypeVar("_Value")
_FIRST_TABLE = {"bearing", "size", "threshold"}
SHORTEST_RUNWAY = 100


def read_ends(records: list[Record]) -> list[RunwayEnd]:
    ends: list[RunwayEnd] = []
    for _, group in groupby(records, key=lambda record: record.part):
        part = list(group)
        if not any("designator" in record.cells for record in part):
            _fill_in_order(ends, part)
            continue
        seen: Counter[str] = Counter()
        whole = _whole_records(part)
        for record in [_stacked(part)] if _is_centred(part, whole) else whole:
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
            _append(whole[-1], record)
    return whole


def _is_centred(part: list[Record], whole: list[Record]) -> bool:
    """Whether designators stand midway down their rows, so that nothing shows where a row of lines starts."""
    above = takewhile(lambda record: "designator" not in record.cells, part)
    return any(record.cells.keys() - {"other"} for record in above) or any(
        _has_next_ends_values(record, is_joined=record not in part) for record in whole
    )


def _has_next_ends_values(record: Record, *, is_joined: bool) -> bool:
    """An end has one bearing, and two positions: its threshold's and the far end's."""
    cells, count = record.cells, len(designators(record.cells["designator"].content))
    angles = bearings(*cells["bearing"]) if "bearing" in cells else []
    positions = thresholds(cells["threshold"].content) if is_joined and "threshold" in cells else []
    return count > 0 and (len(angles) > count or len(positions) > 2 * count)


def _stacked(part: list[Record]) -> Record:
    """The whole of each column, which then gives values only if it has as many for each runway."""
    stack = Record(part[0].part)
    for record in part:
        label = record.cells.get("designator")
        is_note = label is not None and not designators(label.content)
        _append(
            stack,
            Record(
                record.part,
                {topic: cell for topic, cell in record.cells.items() if not (is_note and cell is label)},
            ),
        )
    stack.cells.setdefault("designator", Headed(joined(()), ""))
    return stack


def _append(record: Record, more: Record) -> None:
    for topic, cell in more.cells.items():
        known = record.cells.setdefault(topic, cell)
        if cell.content.origins[0][1:] not in [origin[1:] for origin in known.content.origins]:
            record.cells[topic] = Headed(joined((known.content, cell.content)), known.header)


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
    angles = one_for_each(bearings(*cells["bearing"]) if "bearing" in cells else [], count)
    positions = one_for_each(_thresholds(cells["threshold"], count) if "threshold" in cells else [], count)
    geoids = one_for_each(undulations(*cells["geoid"]) if "geoid" in cells else [], count)
    stopways, clearways = (
        one_for_each(plain_lengths(record, topic), count) for topic in ("stopway", "clearway")
    )
    sizes = _sizes(record, ends)
    for index, end in enumerate(ends):
        end.length = end.length or sizes[index]
        end.bearing = end.bearing or angles[index]
        end.threshold = end.threshold or positions[index]
        end.geoid = end.geoid or geoids[index]
        end.stopway = end.stopway or stopways[index]
        end.clearway = end.clearway or clearways[index]


def one_for_each(values: Sequence[_Value], count: int) -> Sequence[_Value | None]:
    """A value for each of so many runways, if the cell has just as many."""
    return values if len(values) == count else [None] * count


def _thresholds(cell: Headed, count: int) -> list[Position | None]:
    """Each may be followed by the runway's end, or by its displaced threshold."""
    found = thresholds(cell.content)
    return found[:1] if count == 1 else found[::2] if len(found) == 2 * count else found


def _sizes(record: Record, ends: list[RunwayEnd]) -> Sequence[Length | None]:
    """One size may stand for both ends of a runway."""
    found = lengths(*record.cells["size"]) if "size" in record.cells else []
    sizes = [size for size in found if size.width]
    if not sizes and found and "°" not in record.cells["size"].content.text:
        sizes = plain_lengths(record, "size")
    sizes = [size for size in sizes if size.metres >= max(SHORTEST_RUNWAY, size.width or 0)]
    if 2 * len(sizes) == len(ends) and all(
        first.designator.opposite_name == second.designator.name
        for first, second in zip(ends[::2], ends[1::2], strict=True)
    ):
        sizes = [size for size in sizes for _ in range(2)]
    return one_for_each(sizes, len(ends))


def plain_lengths(record: Record, topic: Topic) -> list[Length]:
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
