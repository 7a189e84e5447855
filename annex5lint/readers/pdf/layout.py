"""Glyphs into blocks: one page's paragraphs and table cells, in reading order."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from annex5lint.document import Cell
from annex5lint.readers.pdf.bands import with_unruled_columns, with_unruled_rows
from annex5lint.readers.pdf.columns import arrange
from annex5lint.readers.pdf.fragments import Fragment, Row, fragments_of, in_rows, joined
from annex5lint.readers.pdf.glyphs import Box, Drawing, Run, turn
from annex5lint.readers.pdf.grids import Grid, Ruling, grids_of, straight_lines
from annex5lint.readers.pdf.paragraphs import Paragraph, paragraphs_of
from annex5lint.readers.pdf.rows import rows_of
from annex5lint.readers.pdf.tables import MOST_HEADER_ROWS, Table, under_header

# In points, on both sides of a cell together.
_CELL_PADDING = 8
# The share of the page's height, at the top and at the bottom, that the body of a page stays out of.
_EDGE = 0.075
_MORE_SPACE = 1.5
# In ems.
_TITLE_GAP = 2.5


class PageLayout(NamedTuple):
    """`columns` holds each table's column edges, `box` is the page, and `angle` that of its main text."""

    paragraphs: list[Paragraph]
    columns: list[list[float]]
    box: Box
    angle: int


def lay_out(drawing: Drawing, runs: list[Run]) -> PageLayout:
    by_angle: defaultdict[int, list[Run]] = defaultdict(list)
    for run in runs:
        by_angle[run.angle].append(run)
    angles = sorted(by_angle, key=lambda angle: -sum([len(run.text) for run in by_angle[angle]]))
    main = angles[0] if angles else 0
    level, upright = straight_lines(drawing.rulings, main)
    grids = grids_of(level, upright, drawing.box.area)
    cells_of = partial(_cells_of, grids, main, {}) if grids else None

    parts: list[Paragraph | Table] = []
    ruled: defaultdict[Grid, Table] = defaultdict(lambda: defaultdict(list))
    framed: list[Table] = []
    first_line = 1
    for angle in angles:
        rows = fragments_of(rows_of(by_angle[angle]), cells_of, first_line)
        first_line += len(rows)
        free = _sort_into_cells(rows, ruled, framed if angle == main else None)
        head, body, foot = _head_body_foot(free, drawing.box.turned(angle))
        parts += [*_loose(head), *arrange(body, level if angle == main else []), *_loose(foot)]
    tables = [*map(with_unruled_rows, ruled.values()), *framed]
    for table in sorted(tables, key=lambda table: -min(box.y0 for box in table)):
        _insert_ruled(parts, table)

    layout = PageLayout([], [], drawing.box, main)
    for part in parts:
        if isinstance(part, Paragraph):
            layout.paragraphs.append(part)
        else:
            _add_table(layout, part, level)
    return layout


_RuledCell = tuple[Grid, Box]


def _cells_of(
    grids: list[Grid], main: int, known: dict[Box, _RuledCell], row: list[Run]
) -> list[_RuledCell | None]:
    """The same object for all runs of one cell."""
    cells: list[_RuledCell | None] = []
    cell, x0, y0, x1, y1 = None, 0.0, 0.0, 0.0, 0.0
    for run in row:
        x, y = (run.left + run.right) / 2, run.baseline - 0.3 * run.size
        if run.angle != main:
            x, y = turn(turn((x, y), run.angle), main)
        if not (x0 <= x < x1 and y0 <= y < y1):
            cell, x1 = None, x0
            for grid in grids:
                if grid.box.y0 <= y < grid.box.y1 and (box := grid.cell_at(x, y)):
                    cell = known.setdefault(box, (grid, box))
                    if not grid.overlaps_smaller:
                        x0, y0, x1, y1 = box
                    break
        cells.append(cell)
    return cells


def _sort_into_cells(
    rows: list[Row], ruled: defaultdict[Grid, Table], framed: list[Table] | None
) -> list[Row]:
    """Put the fragments that stand in ruled cells into their tables, and return the others.

    Tables whose columns only alignment shows go to `framed`, if it is given.
    """
    free = []
    for row in rows:
        for fragment in row:
            if isinstance(fragment.cell, tuple):
                grid, box = fragment.cell
                ruled[grid][box].append(fragment)
            else:
                free.append(fragment)
    for grid, table in list(ruled.items()):
        if framed is not None and (tables := with_unruled_columns(table)):
            framed += tables
            del ruled[grid]
        elif not grid.has_columns:
            free += (fragment for cell in ruled.pop(grid).values() for fragment in cell)
            free.sort(key=lambda fragment: (fragment.line, fragment.column))
    return in_rows(free)


def _insert_ruled(parts: list[Paragraph | Table], table: Table) -> None:
    """Put a ruled table in its place. It may be only the header of the table that follows it."""
    at = _place_among(parts, table)
    below = parts[at] if at < len(parts) else None
    if isinstance(below, dict) and (whole := under_header(table, below)):
        parts[at] = whole
    else:
        parts.insert(at, table)


def _head_body_foot(rows: list[Row], page: Box) -> list[list[Row]]:
    """Running heads and feet are laid out on their own, lest they be taken for rows of a table."""
    reach = _EDGE * (page.y1 - page.y0)
    head = _rows_set_apart([row[0] for row in rows], page.y0, reach)
    foot = len(rows) - _rows_set_apart([row[0] for row in reversed(rows[head:])], page.y1, reach)
    return [rows[:head], rows[head:foot], rows[foot:]]


def _loose(rows: list[Row]) -> list[Paragraph]:
    """What stands side by side in a running head is unrelated, and changes sides from page to page."""
    rows = list(map(_near_ones_joined, rows))
    if all(len(row) == 1 for row in rows):
        return paragraphs_of([row[0] for row in rows])
    return [Paragraph([fragment]) for row in rows for fragment in row]


def _near_ones_joined(row: Row) -> Row:
    """The parts of a title that stands at the very top of its page."""
    starts = [at for at in range(1, len(row)) if row[at].left - row[at - 1].right > _TITLE_GAP * row[at].size]
    return [joined(row[start:end]) for start, end in pairwise([0, *starts, len(row)])]


def _rows_set_apart(lines: list[Fragment], edge: float, reach: float) -> int:
    """How many lines at the edge of the page a change of size or more white space parts from the rest."""
    count = 0
    for index, (line, inner, further) in enumerate(zip(lines, lines[1:], lines[2:], strict=False), 1):
        if abs(line.baseline - edge) > reach:
            break
        is_spaced = abs(line.baseline - inner.baseline) > _MORE_SPACE * abs(inner.baseline - further.baseline)
        is_other_size = abs(line.size - inner.size) > 0.5 and not line.is_bold
        if is_spaced or is_other_size or abs(line.baseline - edge) < 0.4 * reach:
            count = index
    return count


def _first_line(part: Paragraph | Table) -> Fragment:
    return part.lines[0] if isinstance(part, Paragraph) else next(iter(part.values()))[0]


def _place_among(parts: list[Paragraph | Table], table: Table) -> int:
    """After the last part that starts above the table and not wholly to its right."""
    line, right = _first_line(table).line, max(box.x1 for box in table)
    firsts = enumerate(map(_first_line, parts), 1)
    return max((after for after, first in firsts if first.line <= line and first.left < right), default=0)


def _add_table(layout: PageLayout, table: Table, rulings: list[Ruling]) -> None:
    tops, lefts = sorted({box.y0 for box in table}), sorted({box.x0 for box in table})
    boxes = sorted(table, key=attrgetter("y0", "x0"))
    header_rows, number = _header_rows(table, boxes), len(layout.columns)
    for box in boxes:
        x0, y0, x1, y1 = box
        row, column = bisect_left(tops, y0), bisect_left(lefts, x0)
        height, width = bisect_left(tops, y1) - row, bisect_left(lefts, x1) - column
        cell = Cell(
            number, row, column, height if height > 0 else 1, width if width > 0 else 1, row < header_rows
        )
        if len(fragments := table[box]) == 1:
            layout.paragraphs.append(Paragraph(fragments, cell))
            continue
        for paragraph in _cell_paragraphs(fragments, box, rulings, is_stacked=row < max(1, header_rows)):
            paragraph.cell = cell
            layout.paragraphs.append(paragraph)
    layout.columns.append(lefts)


def _header_rows(table: Table, boxes: list[Box]) -> int:
    """The rows at the top that are all in bold, in a table that is not."""
    for index, (_, row) in enumerate(groupby(boxes, key=lambda box: box.y0)):
        if not all(fragment.is_bold for box in row for fragment in table[box]):
            return index if index <= MOST_HEADER_ROWS else 0
    return 0


def _cell_paragraphs(
    fragments: list[Fragment], box: Box, rulings: list[Ruling], is_stacked: bool
) -> Iterator[Paragraph]:
    rows = in_rows(fragments)
    # A header's lines are one label, however short: the quantity above, its unit below.
    if is_stacked and len(rows) == len(fragments) and not any(part.is_value for part in fragments):
        yield Paragraph(fragments)
        return
    for part in arrange(rows, rulings, max(1.0, box.x1 - box.x0 - _CELL_PADDING)):
        if isinstance(part, Paragraph):
            yield part
        else:
            for inner in part.values():
                yield from paragraphs_of([joined(row) for row in in_rows(inner)])
