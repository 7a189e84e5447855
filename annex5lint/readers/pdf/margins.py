"""The text at the top and bottom of a page that could be a running head or foot."""

from collections import defaultdict
from typing import NamedTuple

from annex5lint.readers.pdf.fragments import Fragment
from annex5lint.readers.pdf.layout import PageLayout

# The share of the page's height at each edge, and the white space in ems that sets it off from the body.
_MARGIN = 0.14
_GAP = 0.7
# The share of the margin that the body never reaches into.
_OUTERMOST = 0.22


class _Piece(NamedTuple):
    """A paragraph or a whole table, by the distances of its near and far sides from an edge."""

    near: float
    far: float
    size: float
    indexes: list[int]


def margin_distances(layout: PageLayout) -> dict[int, float]:
    """For the index of each such paragraph, how far below the top edge it is, or, negative, the bottom."""
    # A page with a table turned on its side keeps its running head upright, so each direction is tried.
    groups: defaultdict[int, defaultdict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, paragraph in enumerate(layout.paragraphs):
        group = -1 - paragraph.cell.table if paragraph.cell else index
        groups[paragraph.lines[0].runs[0].angle][group].append(index)
    distances = {}
    for angle, by_group in groups.items():
        _, top, _, bottom = layout.box.turned(angle)
        for edge in (top, bottom):
            pieces = sorted(_piece(layout, indexes, edge) for indexes in by_group.values())
            for index in _set_off(pieces, _MARGIN * (bottom - top), may_be_all=angle != layout.angle):
                distances[index] = layout.paragraphs[index].lines[0].baseline - edge
    return distances


def _piece(layout: PageLayout, indexes: list[int], edge: float) -> _Piece:
    lines: list[Fragment] = [line for index in indexes for line in layout.paragraphs[index].lines]
    sides = [abs(line.baseline - edge) for line in lines]
    sides += [abs(line.baseline - line.size - edge) for line in lines]
    return _Piece(min(sides), max(sides), lines[0].size, indexes)


def _set_off(pieces: list[_Piece], reach: float, may_be_all: bool) -> list[int]:
    """The paragraphs within `reach` of the edge, up to the last white space before the body."""
    count, far = 0, 0.0
    for index, piece in enumerate(pieces):
        is_other_size = index > 0 and piece.near > far and abs(piece.size - pieces[index - 1].size) > 0.5
        if is_other_size or 0 < far < _OUTERMOST * reach or piece.near - far > _GAP * piece.size:
            count = index
        far = max(far, piece.far)
        if far > reach:
            break
    else:
        count = len(pieces) if may_be_all else 0
    return [index for piece in pieces[:count] for index in piece.indexes]
