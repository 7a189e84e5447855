"""A table's rows as records, whose cells are known by their headers and never by their column's number."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from annex5lint.aerodromes.sections import BlockPart
from annex5lint.aerodromes.stretches import Stretch, joined
from annex5lint.aerodromes.values import designators
from annex5lint.aerodromes.vocabulary import named_in
from annex5lint.document import Cell

Topic = Literal[
    "designator", "bearing", "size", "threshold", "geoid", "stopway", "clearway",
    "tora", "toda", "asda", "lda", "call-sign", "frequency", "other",
]  # fmt: skip
DISTANCES: tuple[Topic, ...] = ("tora", "toda", "asda", "lda")
_COLUMN_NUMBER = re.compile(r"\(?([1-9]|1[0-9])(?:\.[0-9]|[a-z])?\)?")
_VALUE = re.compile(r"\W*[0-9]|.*[0-9]{3}", re.DOTALL)
_WIDEST_SPAN = 64
_LONGEST_HEADER = 400


class Headed(NamedTuple):
    """What stands in a cell, and its header."""

    content: Stretch
    header: str


@dataclass(slots=True)
class Record:
    """`part` tells apart the tables into which a section is split. One without `designator` may continue
    the record before it, or belong to a table that only the order of its rows links to the runways."""

    part: int
    cells: dict[Topic, Headed] = field(default_factory=dict)


class FilledCell(NamedTuple):
    cell: Cell
    content: Stretch

    @property
    def columns(self) -> range:
        return range(self.cell.column, self.cell.column + min(self.cell.column_span, _WIDEST_SPAN))


def rows_of(pieces: Iterable[BlockPart]) -> list[list[FilledCell]]:
    cells: dict[Cell, list[Stretch]] = {}
    for piece in pieces:
        if piece.cell and piece.stretch.text.strip():
            cells.setdefault(piece.cell, []).append(piece.stretch)
    boxes = (FilledCell(cell, joined(cells[cell])) for cell in sorted(cells))
    return [list(row) for _, row in groupby(boxes, key=lambda box: box.cell[:2])]


def topics(header: str) -> tuple[Topic, ...]:
    """What a column holds. Empty if no word of its header is known."""
    names = set(named_in(header[:_LONGEST_HEADER]))
    if distances := [topic for topic in DISTANCES if topic in names]:
        return (distances[0],) if len(distances) == 1 else ("other",)
    if "position" in names and ("threshold" in names or "end" not in names):
        return ("threshold", "geoid")
    ways = names & {"stopway", "clearway"}
    is_size = "size" in names and not ways and not ("pavement" in names and "runway" not in names)
    choices: tuple[tuple[bool, Topic], ...] = (
        ("geoid" in names and "size" not in names, "geoid"),
        ("call-sign" in names, "call-sign"),
        ("frequency" in names, "frequency"),
        (bool(names & {"other", "position", "elevation"}) or len(ways) > 1, "other"),
        (is_size, "size"),
        ("pavement" in names, "other"),
        ("bearing" in names, "bearing"),
        ("stopway" in names, "stopway"),
        ("clearway" in names, "clearway"),
        (bool(names & {"designation", "runway"}), "designator"),
    )
    return next(((topic,) for holds, topic in choices if holds), ())


def is_numbering(texts: list[str]) -> bool:
    """Whether they are the column numbers that stand under a header."""
    matches = [_COLUMN_NUMBER.fullmatch(word) for text in texts for word in text.split()]
    numbers = [int(match[1]) for match in matches if match]
    return len(numbers) == len(matches) > 1 and all(low <= high for low, high in pairwise(numbers))


def read_records(rows: list[list[FilledCell]]) -> list[Record]:
    return [*_by_columns(rows)] or [*_by_rows(rows)]


def _by_rows(rows: list[list[FilledCell]]) -> Iterator[Record]:
    """A record for each row under a header."""
    headers: dict[int, str] = {}
    spanning: list[FilledCell] = []
    last_columns: list[int] = []
    part, in_header, table = 0, False, -1
    for row in rows:
        is_new_table, table = row[0].cell.table != table, row[0].cell.table
        columns = [box.cell.column for box in row]
        if is_numbering([box.content.text for box in row]):
            in_header = False
        elif _is_header(row, is_expected=is_new_table or in_header):
            if is_new_table or not in_header:
                headers, spanning, part, in_header = {}, [], part + 1, True
            # A title across the table says nothing about any one column.
            for box in row if len(row) > 1 or row[0].cell.column_span == 1 else ():
                for column in box.columns:
                    headers[column] = f"{headers.get(column, '')}\n{box.content.text}"
        else:
            if is_new_table:
                # A table that goes on over a page has the same columns.
                headers, spanning = headers if columns == last_columns else {}, []
            spanning = [box for box in spanning if box.cell.row + box.cell.row_span > row[0].cell.row] + row
            in_header, last_columns = False, columns
            if record := _record(part, sorted(spanning, key=lambda box: box.cell.column), headers):
                yield record


def _is_header(row: list[FilledCell], *, is_expected: bool) -> bool:
    texts = [box.content.text for box in row]
    if any(_VALUE.match(text) for text in texts) or designators(row[0].content):
        return False
    known = sum(bool(topics(text)) for text in texts)
    return (
        is_expected
        or (known > 1 and known * 2 > len(texts))
        or (known == len(texts) and row[0].cell.column == 0)
    )


def _record(part: int, boxes: list[FilledCell], headers: dict[int, str]) -> Record | None:
    record = Record(part)
    for box in boxes:
        above = {headers[column] for column in box.columns if column in headers}
        if len({topics(header) for header in above}) != 1:
            continue
        header = min(above)
        is_label = box.cell.column == 0 and not topics(header) and designators(box.content)
        for topic in ("designator",) if is_label else topics(header):
            earlier = record.cells.get(topic)
            # A column for the geoid alone is a better source than that of the coordinates.
            if earlier is None or (topic == "geoid" and "geoid" not in named_in(earlier.header)):
                record.cells[topic] = Headed(box.content, header)
            elif topic == "threshold":  # A column for each of latitude and longitude.
                record.cells[topic] = Headed(joined((earlier.content, box.content)), header)
    return record if record.cells else None


def _by_columns(rows: list[list[FilledCell]]) -> list[Record]:
    """A record for each column, in a table that has the designators along its top."""
    records: list[Record] = []
    tops: list[tuple[FilledCell, Record]] = []
    for row in rows:
        if found := _designators_along(row):
            tops = [(box, Record(1, {"designator": Headed(box.content, "")})) for box in found]
            records += (record for _, record in tops)
        elif tops:
            header = "\n".join(box.content.text for box in row if box.cell.column < tops[0][0].cell.column)
            for top, record in tops:
                under = [box for box in row if top.cell.column in box.columns]
                for topic in topics(header) if under else ():
                    if topic not in record.cells or topics(header) == ("geoid",):
                        record.cells[topic] = Headed(under[0].content, header)
    return records if any(record.cells.keys() - {"designator", "other"} for record in records) else []


def _designators_along(row: list[FilledCell]) -> list[FilledCell]:
    for index, box in enumerate(row[:2]):
        rest = row[index + 1 :]
        if len(rest) > 1 and topics(box.content.text) == ("designator",) and not designators(box.content):
            found = [item for item in rest if len(item.content.text) < 12 and designators(item.content)]
            return found if len(found) > 1 and found == rest[: len(found)] else []
    return []
