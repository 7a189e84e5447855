"""Ruled tables that leave their columns, or their rows, to alignment."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from annex5lint.readers.pdf.fragments import Fragment, Row, in_rows
from annex5lint.readers.pdf.glyphs import Box
from annex5lint.readers.pdf.tables import Extent, Table, columns_of, has_values

_LEAST_UNRULED_ROWS = 3
_LEAST_UNRULED_COLUMNS = 3
# In points: lines are further apart than others only if by more than this.
_SAME_PITCH = 1.0

# What stands between two level rulings.
_Band = tuple[Box, list[Row]]


def with_unruled_columns(table: Table) -> list[Table]:
    """The tables in a frame that is ruled only across, if its text stands in columns."""
    if len({(box.x0, box.x1) for box in table}) > 1:
        return []
    parts = _parts([(box, in_rows(table[box])) for box in sorted(table)])
    if not any(map(_has_columns, parts)):
        return []
    return [
        _in_columns(part) if _has_columns(part) else {box: table[box] for box, _ in part} for part in parts
    ]


def _parts(bands: list[_Band]) -> list[list[_Band]]:
    """A wide table goes on below itself, under a second header that has its own row of column numbers."""
    starts = [
        at
        for at in range(1, len(bands) - 1)
        if not any(map(has_values, bands[at][1])) and _numbers_columns(bands[at + 1][1])
    ]
    return [bands[start:end] for start, end in pairwise([0, *starts, len(bands)])]


def _numbers_columns(rows: list[Row]) -> bool:
    numbers = [int(part.text) for part in rows[0] if part.text.isdecimal() and len(part.text) < 3]
    return (
        len(rows) == 1 and len(numbers) == len(rows[0]) and all(0 < b - a < 5 for a, b in pairwise(numbers))
    )


def _has_columns(bands: list[_Band]) -> bool:
    wide = [any(len(row) >= _LEAST_UNRULED_COLUMNS and has_values(row) for row in rows) for _, rows in bands]
    return sum(wide) >= max(2, len(bands) / 2)


def _in_columns(bands: list[_Band]) -> Table:
    of_values = [rows for _, rows in bands if any(map(has_values, rows))]
    is_numbered = _numbers_columns(of_values[0])
    columns = _value_columns([row for rows in of_values[: 2 if is_numbered else None] for row in rows])
    frame = bands[0][0]
    edges = [frame.x0, *((left.right + right.left) / 2 for left, right in pairwise(columns)), frame.x1]
    table: Table = defaultdict(list)
    for box, rows in bands:
        if is_numbered and rows in of_values[2:] and any(_is_crowded(row, edges) for row in rows):
            # A figure or a note across the whole table.
            table[box] = [part for row in rows for part in row]
            continue
        starts = _starts_of_rows(rows, edges)
        tops = [box.y0, *(rows[start][0].baseline - rows[start][0].size for start in starts[1:]), box.y1]
        for index, row in enumerate(rows):
            at = bisect_right(starts, index) - 1
            for part in row:
                column = _column_of(part, edges)
                table[Box(edges[column], tops[at], edges[column + 1], tops[at + 1])].append(part)
    return table


def _column_of(part: Fragment, edges: list[float]) -> int:
    return bisect_right(edges, (part.left + part.right) / 2, 1, len(edges) - 1) - 1


def _is_crowded(row: Row, edges: list[float]) -> bool:
    return len({_column_of(part, edges) for part in row}) < len(row)


def _value_columns(rows: list[Row]) -> list[Extent]:
    """A centred number and the short values under it may not overlap, and are one column all the same."""
    columns = columns_of(rows)
    while len(columns) > max(map(len, rows)):
        at = min(range(len(columns) - 1), key=lambda at: columns[at + 1].left - columns[at].right)
        columns[at : at + 2] = [Extent(columns[at].left, columns[at + 1].right)]
    return columns


def _starts_of_rows(rows: list[Row], edges: list[float]) -> list[int]:
    """Each row has one full line with a value. If that is not its top, the widest space parts two rows."""
    full = [
        at
        for at, row in enumerate(rows)
        if _column_of(row[0], edges) == 0 and 2 * len(row) >= len(edges) - 1 and has_values(row)
    ]
    if full[:1] == [0]:
        return full
    starts = [0]
    for upper, lower in pairwise(full):
        pitches = {at: rows[at][0].baseline - rows[at - 1][0].baseline for at in range(upper + 1, lower + 1)}
        starts.append(max(at for at, pitch in pitches.items() if pitch > max(pitches.values()) - _SAME_PITCH))
    return starts


def with_unruled_rows(table: Table) -> Table:
    """A ruled table may rule only its columns, and leave the rows of its body to alignment."""
    bands: defaultdict[tuple[float, float], Table] = defaultdict(dict)
    for box, fragments in table.items():
        bands[box.y0, box.y1][box] = fragments
    return {box: part for band in bands.values() for box, part in _split_band(band)}


def _split_band(band: Table) -> Iterator[tuple[Box, list[Fragment]]]:
    firsts = _row_starts_in(band)
    lines = [first.line for first in firsts]
    for box, fragments in band.items():
        if not firsts or fragments[0].line == fragments[-1].line:
            yield box, fragments
            continue
        edges = [box.y0, *(first.baseline - first.size for first in firsts[1:]), box.y1]
        parts: defaultdict[int, list[Fragment]] = defaultdict(list)
        for fragment in fragments:
            parts[max(0, bisect_right(lines, fragment.line) - 1)].append(fragment)
        yield from ((Box(box.x0, edges[row], box.x1, edges[row + 1]), part) for row, part in parts.items())


def _row_starts_in(band: Table) -> list[Fragment]:
    """The lines of a cell that holds a list of values, if the other cells have text level with them."""
    for fragments in sorted(band.values(), key=len, reverse=True):
        if len(fragments) < _LEAST_UNRULED_ROWS:
            break
        values = [row[0] for row in in_rows(fragments) if row[0].is_value and row[0].word_count < 3]
        if len(values) >= max(_LEAST_UNRULED_ROWS, 0.8 * len(fragments)):
            lines = {value.line for value in values}
            level = sum(
                len(lines & {part.line for part in cell}) >= 0.8 * len(lines) for cell in band.values()
            )
            if level >= max(2, len(band) / 2):
                return values
    return _two_rows_in(band)


def _two_rows_in(band: Table) -> list[Fragment]:
    """Two lines may be one wrapped value, so most cells, the first among them, must have two."""
    first = band[min(band)]
    lines = [part.line for part in first]
    if len(set(lines)) != len(lines) or len(lines) != 2:
        return []
    pairs = [
        cell
        for cell in band.values()
        if [part.line for part in cell] == lines
        and all(part.is_value and part.word_count < 3 for part in cell)
    ]
    return first if first in pairs and len(pairs) > max(2, len(band) / 2) else []
