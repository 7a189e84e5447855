"""The two kinds of table that reStructuredText draws with characters."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from annex5lint.document import Cell
from annex5lint.readers.text.lines import Line

GRID_BORDER = re.compile(r"\+(?:-++\+)++")
SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_SPAN_UNDERLINE = re.compile(r"[- ]++")


class DrawnTable(NamedTuple):
    """Each cell with its lines, and the index of the line after the table."""

    cells: list[tuple[Cell, list[Line]]]
    end: int


def grid_table(lines: Sequence[Line], start: int) -> DrawnTable:
    """A cell that spans rows is read as one cell in each."""
    end = start + 1
    while end < len(lines) and lines[end].text.startswith(("+", "|")):
        end += 1
    borders = [index for index in range(start, end) if _is_border(lines[index].text)]
    edges = {corner.start() for index in borders for corner in re.finditer(r"\+[-=]", lines[index].text)}
    columns = {edge: column for column, edge in enumerate(sorted(edges))}
    header_end = next((index for index in borders if lines[index].text.startswith("+=")), start)
    cells = []
    for row, (above, below) in enumerate(pairwise([*borders, end])):
        content = lines[above + 1 : below]
        first = content[0].text if content else ""
        bars = [
            bar.start()
            for bar in re.finditer(r"\|", first)
            if bar.start() in columns or bar.end() == len(first)
        ]
        for left, right in pairwise(bars):
            span = columns.get(right, len(columns)) - columns[left]
            cell = Cell(0, row, columns[left], 1, span, above < header_end)
            cells.append((cell, [line.cut(left + 1, right) for line in content if len(line.text) > left]))
    return DrawnTable(cells, end)


def simple_table(lines: Sequence[Line], start: int) -> DrawnTable:
    top = lines[start]
    end, borders = start + 1, [start]
    while end < len(lines) and len(borders) < 3:
        if SIMPLE_BORDER.fullmatch(lines[end].text):
            borders.append(end)
        elif borders[-1] == end - 1 != start and not lines[end].text:
            break
        end += 1
    if len(borders) == 1:
        return DrawnTable([], start + 1)
    edges = [top.indent + column.start() for column in re.finditer("=+", top.text)]
    header_end = borders[1] if len(borders) == 3 else start
    rows: list[dict[int, tuple[Cell, list[Line]]]] = []
    for index in range(start + 1, borders[-1]):
        line = lines[index]
        if not line.text or index in borders or _SPAN_UNDERLINE.fullmatch(line.text):
            continue
        if not rows or line.indent < edges[1] or index - 1 in borders:  # Else the row goes on.
            rows.append({})
        for column, part in _split_at(line, edges):
            cell = Cell(0, len(rows) - 1, column, is_header=index < header_end)
            rows[-1].setdefault(column, (cell, []))[1].append(part)
    return DrawnTable([row[column] for row in rows for column in sorted(row)], borders[-1] + 1)


def _is_border(text: str) -> bool:
    return text.startswith("+") or "+--" in text


def _split_at(line: Line, edges: Sequence[int]) -> Iterator[tuple[int, Line]]:
    """Text that runs over the edge of a column stays whole."""
    column = start = 0
    for next_column, edge in enumerate(edges):
        cut = edge - line.indent
        if cut >= len(line.text):
            break
        if cut <= 0:
            column = next_column
        elif line.text[cut - 1] == " ":
            yield column, line.cut(start, cut)
            column, start = next_column, cut
    yield column, line.cut(start)
