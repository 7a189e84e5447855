"""The statement in which a text stands: its sentence and, in a table, its row with the headers."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from annex5lint.document import OPAQUE, Block, Cell
from annex5lint.finding import Statement

# How far a sentence, a cell and a row are followed. Tables of data and archives have no end in sight.
_REACH = 400
_LONGEST_CELL = 200
_MOST_CELLS_ASIDE = 20
_TALLEST_SPAN = 60
_LONGEST_ABBREVIATION = 6

# Kept as texts: most runs need few of them, and compiling takes longer than a short check.
_STOP = r"""[.!?。]["'”’»)]*\s+(?=(\S))|=\s*\n|\n(?=\s*(?:METAR|SPECI|TAF|[A-Z]{4}\s\d{6}Z)\b)"""
_LIST_MARKER = (
    r"\s*(?:[•▪◦*]\s*|\(?(?:\d+(?:\.\d+)*|[a-z]|[ivx]+)[.)]\s+(?!\d)|\d+(?:\.\d+)+\s+(?=[A-Z][a-z]+\s))"
)
_GAP = r"\S(?:\t|   )\s*\S"


class _Row(NamedTuple):
    columns: list[int]
    cells: tuple[str, ...]
    headers: tuple[str, ...]


class Statements:
    """Of one document. `text_of` gives a block's text by its index, as written or respelt."""

    def __init__(self, blocks: Sequence[Block], text_of: Callable[[int], str]) -> None:
        self._blocks = blocks
        self._text_of = text_of
        self._rows: dict[tuple[int, int], _Row] = {}
        self._header_rows: dict[int, list[int]] = {}

    def around(self, index: int, start: int, end: int) -> Statement:
        before, after = sentence_around(self._text_of(index), start, end)
        cell = self._blocks[index].cell
        if cell is None:
            return Statement(before, after)
        if (cell.table, cell.row) not in self._rows:
            self._rows[cell.table, cell.row] = self._row(cell.table, cell.row)
        columns, cells, headers = self._rows[cell.table, cell.row]
        own = bisect_left(columns, cell.column)
        first, last = max(0, own - _MOST_CELLS_ASIDE), own + _MOST_CELLS_ASIDE + 1
        cells = (*cells[first:own], "", *cells[own + 1 : last])
        return Statement(before, after, cells, headers[first:last], own - first)

    @cached_property
    def _tables(self) -> dict[int, dict[int, dict[Cell, list[int]]]]:
        """By table and row, the blocks of each cell that reaches into that row."""
        tables: dict[int, dict[int, dict[Cell, list[int]]]] = defaultdict(lambda: defaultdict(dict))
        for index, block in enumerate(self._blocks):
            if cell := block.cell:
                for row in range(cell.row, cell.row + max(1, min(cell.row_span, _TALLEST_SPAN))):
                    tables[cell.table][row].setdefault(cell, []).append(index)
        return tables

    def _row(self, table: int, number: int) -> _Row:
        texts = self._texts(table, number)
        above = [self._texts(table, row) for row in self._header_rows_over(table, number)]
        headers = tuple(_header_over(cell, above) for cell in texts)
        return _Row([cell.column for cell in texts], tuple(texts.values()), headers if any(headers) else ())

    def _texts(self, table: int, row: int) -> dict[Cell, str]:
        cells = self._tables[table][row]
        return {cell: self._cell_text(cells[cell]) for cell in sorted(cells, key=lambda cell: cell.column)}

    def _cell_text(self, indexes: list[int]) -> str:
        text = _tidy(" ".join(self._text_of(index)[:_REACH] for index in indexes[:_MOST_CELLS_ASIDE])).strip()
        return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…"

    def _header_rows_over(self, table: int, row: int) -> list[int]:
        """The nearest run of them: a long table may start again with other headers."""
        if table not in self._header_rows:
            self._header_rows[table] = self._find_header_rows(table)
        rows = self._header_rows[table]
        first = end = bisect_left(rows, row)
        if rows[end : end + 1] == [row]:
            return []
        while first and (first == end or rows[first - 1] + 1 == rows[first]):
            first -= 1
        return rows[first:end]

    def _find_header_rows(self, table: int) -> list[int]:
        """Those that are marked, or else the first one, if no cell of it holds a figure."""
        rows = self._tables[table]
        if marked := [number for number, cells in rows.items() if all(cell.is_header for cell in cells)]:
            return sorted(marked)
        texts = self._texts(table, min(rows)).values()
        return [min(rows)] if len(texts) > 1 and not re.search(r"\d", "".join(texts)) else []


def _header_over(cell: Cell, rows: list[dict[Cell, str]]) -> str:
    """A header that is a bare number only counts the columns."""
    over = {
        header: text
        for row in rows
        for header, text in row.items()
        if header.column <= cell.column < header.column + header.column_span and not text.isdigit()
    }
    return " ".join(over.values()).strip()


def sentence_around(text: str, start: int, end: int) -> tuple[str, str]:
    """What stands before and after `start:end` in its sentence, however that is wrapped or numbered."""
    before, after = text[max(0, start - _REACH) : start], text[end : end + _REACH]
    cut_before, cut_after = start > _REACH, end + _REACH < len(text)
    window = before + text[start:end] + after
    first, last = _bounds(window, len(before), len(window) - len(after))
    opening = "…" * (cut_before and not first) + _without_list_marker(window[first : len(before)])
    closing = window[len(window) - len(after) : last] + "…" * (cut_after and last == len(window))
    return _tidy(opening).lstrip(), _tidy(closing).rstrip()


def _bounds(window: str, start: int, end: int) -> tuple[int, int]:
    first, last = _line_of_columns(window, start, end) or (0, len(window))
    for stop in re.compile(_STOP).finditer(window, first, last):
        if stop.end() <= start:
            first = stop.end() if _ends_a_sentence(stop) else first
        elif stop.start() >= end - 1 and _ends_a_sentence(stop):
            return first, stop.end()
    return first, last


def _line_of_columns(window: str, start: int, end: int) -> tuple[int, int] | None:
    """A line with wide gaps in it is the row of a table that is set in plain text."""
    if "\t" not in window and "   " not in window:
        return None
    first, last = window.rfind("\n", 0, start) + 1, (window + "\n").index("\n", end)
    marker = re.match(_LIST_MARKER, window[first:last])
    return (first, last) if re.search(_GAP, window[first + (marker.end() if marker else 0) : last]) else None


def _ends_a_sentence(stop: re.Match[str]) -> bool:
    """Not in "max. 45 psi", which would then pass for any other 45 psi."""
    following = stop[1] or ""
    if following.isdigit():
        words = stop.string[max(0, stop.start() - 30) : stop.start()].split()[-2:]
        return not words or len(words[-1]) > _LONGEST_ABBREVIATION or any(map(str.isdigit, "".join(words)))
    return not following.islower()


def _without_list_marker(opening: str) -> str:
    marker = re.match(_LIST_MARKER, opening)
    return opening[marker.end() :] if marker else opening


def _tidy(text: str) -> str:
    """With single spaces. One at either end stays."""
    return " ".join(f"|{text}|".split())[1:-1].replace(OPAQUE, "…")
