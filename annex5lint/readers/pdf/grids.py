"""The cells that a page's rulings enclose."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from annex5lint.readers.pdf.glyphs import Box

# In points: rulings this close are one, as the two strokes of a double border are, and they meet.
_SNAP = 3.0
# Past these the lines are a chart or a map.
_MAX_LINES = 1500
_MAX_POSITIONS = 20_000
# A cell that takes up more of the page than this is a frame around its text.
_FRAME_AREA = 0.45
# A frame that is ruled only across may hold a table if it has this many bands.
_LEAST_BANDS = 3


class Ruling(NamedTuple):
    """A ruling that lies at `at` on one axis and runs from `start` to `end` on the other."""

    at: float
    start: float
    end: float


# The same before it is joined with its neighbours: there are too many for a class.
Stroke = tuple[float, float, float]


class Grid:
    """Rulings that cross one another. Neighbouring positions with no ruling between them share a cell."""

    def __init__(self, level: list[Ruling], upright: list[Ruling], page_area: float) -> None:
        self._ys = _positions(level, upright)
        # A bar that marks a change may touch a ruling, but it runs down no whole row.
        upright = [line for line in upright if _stretches(line, self._ys)] or upright
        self._xs = _positions(upright, level)
        self.box = Box(self._xs[0], self._ys[0], self._xs[-1], self._ys[-1])
        self._cells: dict[tuple[int, int], Box | None] = {}
        self.overlaps_smaller = False
        self.has_columns = len(self._xs) > 2
        is_banded = len(upright) > 1 and len(self._xs) == 2 and len(self._ys) > _LEAST_BANDS
        if (self.has_columns or is_banded) and len(self._xs) * len(self._ys) <= _MAX_POSITIONS:
            self._find_cells(
                _walls(level, self._ys, self._xs), _walls(upright, self._xs, self._ys), page_area
            )

    def __bool__(self) -> bool:
        return bool(self._cells)

    def cell_at(self, x: float, y: float) -> Box | None:
        return self._cells.get((bisect_right(self._ys, y) - 1, bisect_right(self._xs, x) - 1))

    def _find_cells(
        self, floors: set[tuple[int, int]], walls: set[tuple[int, int]], page_area: float
    ) -> None:
        rows, columns = len(self._ys) - 1, len(self._xs) - 1
        for row, column in product(range(rows), range(columns)):
            if (row, column) in self._cells:
                continue
            right, bottom = column + 1, row + 1
            while right < columns and (right, row) not in walls and (row, right) not in self._cells:
                right += 1
            while bottom < rows and not any((bottom, inside) in floors for inside in range(column, right)):
                bottom += 1
            box = Box(self._xs[column], self._ys[row], self._xs[right], self._ys[bottom])
            is_frame = box.area > _FRAME_AREA * page_area and box.x1 - box.x0 > 0.9 * (
                self.box.x1 - self.box.x0
            )
            for position in product(range(row, bottom), range(column, right)):
                self._cells[position] = None if is_frame else box


def straight_lines(rulings: list[Box], angle: int) -> tuple[list[Ruling], list[Ruling]]:
    """The level and the upright lines that the rulings make up for text at this angle, each in order."""
    level, upright = strokes_at(rulings, angle)
    return _merged(level), _merged(upright)


def strokes_at(rulings: list[Box], angle: int) -> tuple[list[Stroke], list[Stroke]]:
    """The rulings that are level, and those that are upright, in the frame of text at this angle."""
    if angle % 90:
        return [], []
    if not angle:
        return (
            [(-y0, x0, x1) for x0, y0, x1, y1 in rulings if y0 == y1],
            [(x0, -y1, -y0) for x0, y0, x1, y1 in rulings if y0 != y1],
        )
    turned = [ruling.turned(angle) for ruling in rulings]
    return (
        [(y0, x0, x1) for x0, y0, x1, y1 in turned if x1 - x0 > y1 - y0],
        [(x0, y0, y1) for x0, y0, x1, y1 in turned if x1 - x0 < y1 - y0],
    )


def grids_of(level: list[Ruling], upright: list[Ruling], page_area: float) -> list[Grid]:
    """Smallest first: an inner table claims its text before the outer."""
    if len(level) + len(upright) > _MAX_LINES:
        return []
    grids = (Grid(*lines, page_area) for lines in _crossing_groups(level, upright))
    by_size = sorted(filter(None, grids), key=lambda grid: grid.box.area)
    for at, grid in enumerate(by_size):
        grid.overlaps_smaller = any(grid.box.within(other.box).area for other in by_size[:at])
    return by_size


def _merged(strokes: list[Stroke]) -> list[Ruling]:
    snapped, position = [], -math.inf
    for at, start, end in sorted(strokes):
        if at - position > _SNAP:
            position = at
        snapped.append((position, start, end))
    merged: list[list[float]] = [[math.nan, 0, 0]]
    last = merged[0]
    for at, start, end in sorted(snapped):
        if at != last[0] or start > last[2] + _SNAP:
            last = [at, start, end]
            merged.append(last)
        elif end > last[2]:
            last[2] = end
    return [Ruling(at, start, end) for at, start, end in merged if end - start > 2 * _SNAP]


def _crossing_groups(
    level: list[Ruling], upright: list[Ruling]
) -> Iterator[tuple[list[Ruling], list[Ruling]]]:
    groups: list[tuple[set[Ruling], list[Ruling]]] = []
    for post in upright:
        first, last = bisect_left(level, (post.start - _SNAP,)), bisect_right(level, (post.end + _SNAP,))
        rails = {rail for rail in level[first:last] if rail.start - _SNAP <= post.at <= rail.end + _SNAP}
        if rails:
            met = [group for group in groups if not rails.isdisjoint(group[0])]
            groups = [group for group in groups if rails.isdisjoint(group[0])]
            posts = [post, *(other for group in met for other in group[1])]
            groups.append((rails.union(*(group[0] for group in met)), posts))
    return ((list(rails), posts) for rails, posts in groups)


def _positions(lines: list[Ruling], crossing: list[Ruling]) -> list[float]:
    """Where the lines lie, and the ends of the crossing ones if the table has no outer border."""
    positions = sorted({line.at for line in lines})
    start, end = min(line.start for line in crossing), max(line.end for line in crossing)
    return (
        [start] * (start < positions[0] - 2 * _SNAP) + positions + [end] * (end > positions[-1] + 2 * _SNAP)
    )


def _walls(lines: list[Ruling], positions: list[float], across: list[float]) -> set[tuple[int, int]]:
    """Each stretch between two of `across` that a line covers, as the line's index and the stretch's."""
    return {
        (bisect_left(positions, line.at), stretch) for line in lines for stretch in _stretches(line, across)
    }


def _stretches(line: Ruling, across: list[float]) -> range:
    return range(bisect_left(across, line.start - _SNAP), bisect_right(across, line.end + _SNAP) - 1)
