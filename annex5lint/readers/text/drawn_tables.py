"""The tables that reStructuredText and Pandoc's Markdown draw with characters."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from annex5lint.document import Cell
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.lines import Line

GRID_BORDER = re.compile(r"\+(?:[-=:]++\+)++")
SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_DASHES = re.compile(r"[- ]++")
_LONGEST_MULTILINE_TABLE = 5000


class DrawnTable(NamedTuple):
    """Each cell with its lines, the room that each such line has, and the table's range of lines."""

    cells: list[tuple[Cell, list[Line]]]
    constraints: list[Constraint]
    start: int
    end: int


def grid_table(lines: Sequence[Line], start: int) -> DrawnTable:
    """A cell that spans rows is read as one cell in each."""
    end = start + 1
    while end < len(lines) and lines[end].text.startswith(("+", "|")):
        end += 1
    borders = [index for index in range(start, end) if _is_border(lines[index].text)]
    edges = {corner.start() for index in borders for corner in re.finditer(r"\+[-=:]", lines[index].text)}
    columns = {edge: column for column, edge in enumerate(sorted(edges))}
    header_end = next((index for index in borders if lines[index].text.startswith(("+=", "+:="))), start)
    table = DrawnTable([], [], start, end)
    for row, (above, below) in enumerate(pairwise([*borders, end])):
        content = [(line, _positions(line.text)) for line in lines[above + 1 : below]]
        bars = _bars(*content[0], edges) if content else []
        for left, right in pairwise(bars):
            span = columns.get(right, len(columns)) - columns[left]
            parts = [_between_bars(*line, left, right, table) for line in content if line[1][-1] > left]
            table.cells.append((Cell(0, row, columns[left], 1, span, above < header_end), parts))
    return table


def simple_table(lines: Sequence[Line], start: int) -> DrawnTable:
    """That of reStructuredText, between lines of `=`."""
    end, borders = start + 1, [start]
    while end < len(lines) and len(borders) < 3:
        if SIMPLE_BORDER.fullmatch(lines[end].text):
            borders.append(end)
        elif borders[-1] == end - 1 != start and not lines[end].text:
            break
        end += 1
    columns = _columns(lines[start])
    rows: list[list[Line]] = []
    header_rows = 0
    for index in range(start + 1, borders[-1]):
        line = lines[index]
        if index in borders:
            header_rows = len(rows)
        elif line.text and not _DASHES.fullmatch(line.text):
            if not rows or line.indent < columns[1].start or index - 1 in borders:  # Else the row goes on.
                rows.append([])
            rows[-1].append(line)
    return _aligned_table(rows, header_rows, columns, start, borders[-1] + 1)


def dashed_table(lines: Sequence[Line], dashes: int) -> DrawnTable | None:
    """Pandoc's simple or multiline table, given the line that marks its columns with dashes."""
    columns, top = _columns(lines[dashes]), dashes
    while top and lines[top - 1].text and not _is_dashes(lines[top - 1]):
        top -= 1
    has_top_border = 0 < top < dashes and _is_dashes(lines[top - 1])
    header = lines[top if has_top_border else max(top, dashes - 1) : dashes]
    bottom = _bottom(lines, dashes, may_have_gaps=has_top_border or not header)
    stop = bottom or next((index for index in range(dashes, len(lines)) if not lines[index].text), len(lines))
    body = lines[dashes + 1 : stop]
    if not (body and body[0].text and (bottom or header)):
        return None
    is_multiline = has_top_border or not all(line.text for line in body)
    rows: list[list[Line]] = [list(header)] if header else []
    for above, line in pairwise([None, *body]):
        if line and line.text:
            if not (is_multiline and above and above.text):
                rows.append([])
            rows[-1].append(line)
    start, end = dashes - len(header) - has_top_border, stop + bool(bottom)
    return _aligned_table(rows, 1 if header else 0, columns, start, end)


def _bottom(lines: Sequence[Line], dashes: int, may_have_gaps: bool) -> int | None:
    """The line of dashes that closes a table. A short one underlines a heading."""
    for index in range(dashes + 1, min(len(lines), dashes + _LONGEST_MULTILINE_TABLE)):
        if _is_dashes(lines[index], max(3, len(lines[dashes].text) // 2)):
            return index
        if not (lines[index].text or (may_have_gaps and index > dashes + 1)):
            break
    return None


def _is_border(text: str) -> bool:
    return text.startswith("+") or "+--" in text


def _is_dashes(line: Line, least: int = 3) -> bool:
    return len(line.text) >= least and bool(_DASHES.fullmatch(line.text))


def _positions(text: str) -> Sequence[int]:
    """Where each character starts on the screen, and where the last one ends."""
    if text.isascii():
        return range(len(text) + 1)
    widths = (0 if combining(char) else 2 if east_asian_width(char) in "WF" else 1 for char in text)
    return list(accumulate(widths, initial=0))


def _bars(line: Line, positions: Sequence[int], edges: set[int]) -> list[int]:
    bars = (positions[bar.start()] for bar in re.finditer(r"\|", line.text))
    return [bar for bar in bars if bar in edges or bar == positions[-1] - 1]


def _between_bars(line: Line, positions: Sequence[int], left: int, right: int, table: DrawnTable) -> Line:
    end = bisect_left(positions, right + 1) - 1
    part = line.cut(bisect_left(positions, left + 1), end)
    table.constraints.append(Constraint.padded(part.start, part.end, line.start + end - part.end - 1))
    return part


def _columns(border: Line) -> list[range]:
    runs = re.finditer(r"\S+", border.text)
    return [range(border.indent + run.start(), border.indent + run.end()) for run in runs]


def _aligned_table(
    rows: list[list[Line]], header_rows: int, columns: list[range], start: int, end: int
) -> DrawnTable:
    table = DrawnTable([], [], start, end)
    for row, lines in enumerate(rows):
        parts: dict[int, list[Line]] = {}
        for line in lines:
            positions = _positions(line.text)
            for column, part in _split_at(line, positions, columns):
                parts.setdefault(column, []).append(part)
                spare = columns[column].stop - line.indent - positions[part.end - line.start]
                is_last = column == len(columns) - 1
                if "\t" in line.text or (spare < 0 and not is_last):
                    table.constraints.append(Constraint.aligned(part.start, part.end))
                else:
                    room = None if is_last else spare
                    table.constraints.append(
                        Constraint.padded(part.start, part.end, room, part.end < line.end)
                    )
        table.cells.extend(
            (Cell(0, row, column, is_header=row < header_rows), parts[column]) for column in sorted(parts)
        )
    return table


def _split_at(line: Line, positions: Sequence[int], columns: list[range]) -> Iterator[tuple[int, Line]]:
    """Text that runs over the edge of a column stays whole."""
    column = start = 0
    for next_column, extent in enumerate(columns[1:], 1):
        cut = bisect_left(positions, extent.start - line.indent)
        if cut >= len(line.text):
            break
        if cut <= 0:
            column = next_column
        elif line.text[cut - 1] == " ":
            yield column, line.cut(start, cut)
            column, start = next_column, cut
    yield column, line.cut(start)
