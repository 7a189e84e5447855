"""The statement in which a text stands: its sentence and, in a table, its row with the headers."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from annex5lint.document import Block, Cell
from annex5lint.finding import Statement
from annex5lint.placing.sentences import REACH, sentence_around, tidy

_LONGEST_CELL = 200
_MOST_CELLS_ASIDE = 20
_TALLEST_SPAN = 60
_MOST_HEADER_ROWS = 4
_LONGEST_HEADER = 50
_TABLES_KEPT = 16


class _Row(NamedTuple):
    columns: list[int]
    cells: tuple[str, ...]
    headers: tuple[str, ...]


class Statements:
    """Of one document. `text_of` gives a block's text by its index, as written or respelt."""

    def __init__(self, blocks: Sequence[Block], text_of: Callable[[int], str]) -> None:
        self._blocks = blocks
        self._text_of = text_of
        self._table = lru_cache(maxsize=_TABLES_KEPT)(self._laid_out)

    def around(self, index: int, start: int, end: int) -> Statement:
        before, after = sentence_around(self._text_of(index), start, end)
        cell = self._blocks[index].cell
        if cell is None:
            return Statement(before, after)
        columns, cells, headers = self._table(cell.table).row(cell.row)
        own = bisect_left(columns, cell.column)
        first, last = max(0, own - _MOST_CELLS_ASIDE), own + _MOST_CELLS_ASIDE + 1
        cells = (*cells[first:own], "", *cells[own + 1 : last])
        return Statement(before, after, cells, headers[first:last], own - first)

    def _laid_out(self, table: int) -> "_Table":
        indexes = self._blocks_by_table[table]
        return _Table([(at, cell) for at in indexes if (cell := self._blocks[at].cell)], self._text_of)

    @cached_property
    def _blocks_by_table(self) -> "dict[int, array[int]]":
        tables: dict[int, array[int]] = defaultdict(lambda: array("I"))
        for index, block in enumerate(self._blocks):
            if block.cell:
                tables[block.cell.table].append(index)
        return tables


class _Table:
    """Only a table that has a finding is laid out, and only the rows that are asked for are read."""

    def __init__(self, blocks: list[tuple[int, Cell]], text_of: Callable[[int], str]) -> None:
        self._text_of = text_of
        # By row, the blocks of each cell that reaches into it.
        self._grid: dict[int, dict[Cell, list[int]]] = defaultdict(dict)
        for index, cell in blocks:
            self._grid[cell.row].setdefault(cell, []).append(index)
            for row in range(cell.row + 1, cell.row + min(cell.row_span, _TALLEST_SPAN)):
                self._grid[row].setdefault(cell, []).append(index)
        self._texts_by_row: dict[int, dict[Cell, str]] = {}
        self._rows: dict[int, _Row] = {}
        self._header_rows = self._find_header_rows()

    def row(self, number: int) -> _Row:
        if number not in self._rows:
            self._rows[number] = self._read_row(number)
        return self._rows[number]

    def _read_row(self, number: int) -> _Row:
        texts = self._texts(number)
        above = [self._texts(row) for row in self._header_rows_over(number)]
        headers = tuple(_header_over(cell, above) for cell in texts) if above else ()
        return _Row([cell.column for cell in texts], tuple(texts.values()), headers if any(headers) else ())

    def _texts(self, row: int) -> dict[Cell, str]:
        if row not in self._texts_by_row:
            cells = sorted(self._grid[row].items(), key=lambda item: item[0].column)
            self._texts_by_row[row] = {cell: self._cell_text(indexes) for cell, indexes in cells}
        return self._texts_by_row[row]

    def _cell_text(self, indexes: list[int]) -> str:
        text = tidy(" ".join(self._text_of(index)[:REACH] for index in indexes[:_MOST_CELLS_ASIDE])).strip()
        return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…"

    def _header_rows_over(self, row: int) -> list[int]:
        """The nearest run of them: a long table may start again with other headers."""
        rows = self._header_rows
        first = end = bisect_left(rows, row)
        if rows[end : end + 1] == [row]:
            return []
        while first > max(0, end - _MOST_HEADER_ROWS) and (
            first == end or rows[first - 1] + 1 == rows[first]
        ):
            first -= 1
        return rows[first:end]

    def _find_header_rows(self) -> list[int]:
        """Those that are marked, or else the first one, if no cell of it holds a figure."""
        if marked := [row for row, cells in self._grid.items() if all(cell.is_header for cell in cells)]:
            return sorted(marked)
        top = min(self._grid)
        texts = self._texts(top).values()
        return [top] if len(texts) > 1 and not any(map(str.isdigit, "".join(texts))) else []


def _header_over(cell: Cell, rows: list[dict[Cell, str]]) -> str:
    """The nearest header, and those above it while they are short. A bare number only counts the columns."""
    over = {
        header: text
        for row in rows
        for header, text in row.items()
        if header.column <= cell.column < header.column + header.column_span and text.strip("0123456789.")
    }
    texts = list(over.values())
    while len(texts) > 1 and sum(map(len, texts)) > _LONGEST_HEADER:
        del texts[0]
    return " ".join(texts)
