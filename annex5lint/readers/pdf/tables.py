"""Tables as cells with boxes, and the rows that only alignment shows."""

import math
import statistics
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from annex5lint.readers.pdf.fragments import Fragment, Row
from annex5lint.readers.pdf.glyphs import Box
from annex5lint.readers.pdf.grids import Ruling
from annex5lint.readers.pdf.paragraphs import pitch_between

# Distances from baseline to baseline, in ems.
OVERLAPPING_PITCH = 0.9
WRAP_PITCH = 1.28
_ROW_PITCH = 1.7
# Rows with padding are further apart than the lines of a cell by at least this factor.
_PADDED = 1.12
MOST_HEADER_ROWS = 5
_left, _right = attrgetter("left"), attrgetter("right")

# The text of each cell, in page order.
Table = dict[Box, list[Fragment]]


class Extent(NamedTuple):
    left: float
    right: float


def under_header(header: Table, body: Table) -> Table | None:
    """One table of a header that is boxed on its own and the body just below it, if that is what they are."""
    top = min(box.y0 for box in body)
    first_row = [fragment for box in body if box.y0 == top for fragment in body[box]]
    is_near = 0 <= top - max(box.y1 for box in header) < _ROW_PITCH * first_row[0].size
    if not (is_near and has_values(first_row) and len({box.y0 for box in header}) <= MOST_HEADER_ROWS):
        return None
    edges = sorted({edge for box in header for edge in (box.x0, box.x1)})
    table = dict(header)
    for box, fragments in body.items():
        slack = min(fragments[0].size / 2, (box.x1 - box.x0) / 2)
        left = bisect_right(edges, box.x0 + slack) - 1
        right = max(left + 1, bisect_left(edges, box.x1 - slack))
        if (
            left < 0
            or right == len(edges)
            or (cell := Box(edges[left], box.y0, edges[right], box.y1)) in table
        ):
            return None
        table[cell] = fragments
    return table


def table_length(rows: list[Row]) -> int:
    """How many of the rows belong to the first table: it ends at a title, or at the header of another."""
    pitches = _pitches(rows)
    margin = min(row[0].left for row in rows) + 2 * rows[0][0].size
    for index, pitch in enumerate(pitches, 1):
        row = rows[index]
        if len(row) == 1 and row[0].word_count:
            is_centred_title = row[0].is_bold and row[0].word_count >= 3 and pitch > _ROW_PITCH
            if (row[0].left < margin or is_centred_title) and not _is_in_row(rows, pitches, index):
                return index
        if _is_new_header(rows[index - 1], row) and pitch > max(
            _ROW_PITCH, 1.4 * statistics.median(pitches[:index])
        ):
            return index
    return len(rows)


def _is_new_header(above: Row, row: Row) -> bool:
    """Two cells without a value may be just a label and its text."""
    is_unlike = len(above) > len(row) or (all(part.is_bold for part in row) and not above[-1].is_bold)
    return (len(row) > 2 or (len(row) == 2 and is_unlike)) and has_values(above) and not has_values(row)


def _pitches(rows: list[Row]) -> list[float]:
    return [pitch_between(upper[0], lower[0]) for upper, lower in pairwise(rows)]


def _is_in_row(rows: list[Row], pitches: list[float], index: int) -> bool:
    """Whether a line with nothing beside it is part of a cell, which is taller than its neighbours."""
    pitch = pitches[index - 1]
    if min(pitches[index - 1 : index + 1]) < OVERLAPPING_PITCH:
        return True
    if rows[index][0].is_continuation:
        return pitch < _ROW_PITCH
    return pitch < WRAP_PITCH and any(len(later) > 1 for later in rows[index + 1 : index + 4])


def aligned_table(rows: list[Row], rulings: list[Ruling]) -> Table:
    """The cells of rows whose fragments stand in columns. `rulings` are the page's level lines."""
    columns = columns_of(rows)
    starts = [0, *_row_starts(rows, columns, rulings), len(rows)]
    tops = [rows[start][0].baseline - rows[start][0].size for start in starts[:-1]] + [rows[-1][0].baseline]
    table: Table = defaultdict(list)
    for index, (start, end) in enumerate(pairwise(starts)):
        fragments = [fragment for row in rows[start:end] for fragment in row]
        spans = [_span(columns, fragment) for fragment in fragments]
        cells = merged_extents(spans)
        for fragment, span in zip(fragments, spans, strict=True):
            left, right = cells[bisect_right(cells, (span.left, math.inf)) - 1]
            table[Box(left, tops[index], right, tops[index + 1])].append(fragment)
    return table


def merged_extents(extents: list[Extent]) -> list[Extent]:
    merged: list[Extent] = []
    for extent in sorted(extents):
        if not merged or extent.left > merged[-1].right:
            merged.append(extent)
        elif extent.right > merged[-1].right:
            merged[-1] = Extent(merged[-1].left, extent.right)
    return merged


def _span(columns: list[Extent], fragment: Fragment) -> Extent:
    covered = _columns_under(columns, fragment)
    return Extent(columns[covered.start].left, columns[covered.stop - 1].right)


def columns_of(rows: list[Row]) -> list[Extent]:
    """The fullest rows show the columns. A fragment that covers several of them spans them."""
    columns: list[Extent] = []
    for row in sorted(rows, key=len, reverse=True):
        for fragment in row:
            covered = _columns_under(columns, fragment)
            if not covered:
                columns.insert(covered.start, Extent(fragment.left, fragment.right))
            elif len(covered) == 1:
                left, right = columns[covered.start]
                columns[covered.start] = Extent(min(left, fragment.left), max(right, fragment.right))
    return columns


def _columns_under(columns: list[Extent], fragment: Fragment) -> range:
    first = bisect_left(columns, fragment.left, key=_right)
    return range(first, max(first, bisect_right(columns, fragment.right, key=_left)))


def _row_starts(rows: list[Row], columns: list[Extent], rulings: list[Ruling]) -> Iterator[int]:
    pitches = _pitches(rows)
    closest = min((pitch for pitch in pitches if pitch > OVERLAPPING_PITCH), default=0.0)
    wide = min(_ROW_PITCH, max(WRAP_PITCH, _PADDED * closest))
    header_lines = _header_lines(rows) if len(columns) > 2 else 1
    is_numbered = rows[0][0].is_list_item
    for index, pitch in enumerate(pitches, 1):
        above, row = rows[index - 1], rows[index]
        is_parted = pitch > wide or _is_ruled_between(above[0], row[0], rulings) or _is_divided(above, row)
        is_new_line = pitch > OVERLAPPING_PITCH and index >= header_lines
        if is_parted or (is_new_line and _starts_row(row, columns, is_numbered)):
            yield index


def _starts_row(row: Row, columns: list[Extent], is_numbered: bool) -> bool:
    """Whether a line that follows closely is a row, and not the wrapped rest of some cells."""
    values = sum(fragment.is_value for fragment in row)
    if row[0].left > columns[0].right:
        return values >= 2 and len(row) >= len(columns) / 2
    if is_numbered:
        return row[0].is_list_item
    return values >= 2 or (len(row) >= len(columns) / 2 and (values > 0 or not row[0].is_continuation))


def _is_divided(above: Row, row: Row) -> bool:
    """Whether a title stands over several cells of the row, which are then a row of their own."""
    extents = [Extent(fragment.left, fragment.right) for fragment in row]
    return any(len(_columns_under(extents, fragment)) > 1 for fragment in above)


def _header_lines(rows: list[Row]) -> int:
    """The lines above the first values are one header, stacked, if values then follow line by line."""
    first = next((index for index, row in enumerate(rows) if has_values(row)), 0)
    is_stacked = first <= MOST_HEADER_ROWS and all(map(has_values, rows[first : first + 2]))
    return first if is_stacked else 1


def has_values(row: Row) -> bool:
    return any(fragment.is_value for fragment in row)


def _is_ruled_between(upper: Fragment, lower: Fragment, rulings: list[Ruling]) -> bool:
    """An underline, which is no longer than its text, does not count."""
    between = rulings[bisect_left(rulings, (upper.baseline,)) : bisect_left(rulings, (lower.baseline,))]
    longer = upper.right - upper.left + 2 * upper.size
    return any(line.start <= lower.left + 1 < line.end and line.end - line.start > longer for line in between)
