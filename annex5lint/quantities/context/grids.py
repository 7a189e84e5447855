"""Reads a table's grid as a person does: which header and row label belong to each cell."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import regex

from annex5lint.document import Block, Cell
from annex5lint.quantities.model import Labels

_VALUE = regex.compile(r"\W*\d")
_MOST_HEADER_ROWS = 3
_WIDEST_SPAN = 64


@dataclass
class Grid:
    """`blocks` gives each cell's blocks by their index in the document."""

    texts: dict[Cell, str] = field(default_factory=dict)
    blocks: dict[Cell, list[int]] = field(default_factory=dict)
    headers: list[Cell] = field(default_factory=list)

    def labels(self) -> Iterator[tuple[Cell, Labels]]:
        above: dict[int, list[Cell]] = defaultdict(list)
        for header in self.headers:
            for column in range(header.column, header.column + min(header.column_span, _WIDEST_SPAN)):
                above[column].append(header)
        header_rows = {header.row for header in self.headers}
        label, label_row = "", -1
        for cell in sorted(self.texts):
            heads = " ".join(self.texts[header] for header in self._block_over(cell, above[cell.column]))
            yield cell, Labels(heads, label if cell.row == label_row else "", cell.row in header_rows)
            if (
                not _VALUE.match(self.texts[cell])
                and len(self.texts[cell]) > 1
                and cell.row not in header_rows
            ):
                label, label_row = self.texts[cell], cell.row

    @staticmethod
    def _block_over(cell: Cell, headers: list[Cell]) -> list[Cell]:
        """The nearest run of header rows above: a long table may start again with other headers."""
        earlier = [header for header in headers[-_WIDEST_SPAN:] if header.row < cell.row]
        start = len(earlier) - 1
        while start > 0 and earlier[start - 1].row + earlier[start - 1].row_span >= earlier[start].row:
            start -= 1
        return earlier[max(0, start) :]


def tables(blocks: Iterable[Block]) -> list[Grid]:
    found: dict[int, Grid] = defaultdict(Grid)
    for index, block in enumerate(blocks):
        if cell := block.cell:
            table = found[cell.table]
            table.blocks.setdefault(cell, []).append(index)
            # A label is short; the start of a long cell is enough to tell that it is none.
            if len(known := table.texts.get(cell, "")) < 400:
                table.texts[cell] = f"{known} {block.text[:400]}".strip()
    for table in found.values():
        table.headers = _headers(table)
    return list(found.values())


def _headers(table: Grid) -> list[Cell]:
    """The cells of rows that are marked as headers, or else of the first rows, if they hold no value."""
    rows: dict[int, list[Cell]] = defaultdict(list)
    for cell in sorted(table.texts):
        rows[cell.row].append(cell)
    marked = [cell for cells in rows.values() if all(item.is_header for item in cells) for cell in cells]
    if marked:
        return [cell for cell in marked if not table.texts[cell].isdigit()]
    headers: list[Cell] = []
    for cells in list(rows.values())[:_MOST_HEADER_ROWS]:
        continues = not headers or any(header.column_span > 1 or header.row_span > 1 for header in headers)
        if not continues or any(_VALUE.match(table.texts[cell]) for cell in cells):
            break
        headers += cells
    return headers if len(rows) > 1 else []
