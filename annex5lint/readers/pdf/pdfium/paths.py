"""The segments of a path."""

import ctypes
from collections.abc import Iterable
from itertools import repeat

from annex5lint.readers.pdf.glyphs import Matrix, Point
from annex5lint.readers.pdf.pdfium import calls
from annex5lint.readers.pdf.pdfium.calls import Handle, handle, raw

# A place for results. The lock is held while it is in use.
_point, (_to_x, _to_y) = calls.results(ctypes.c_float, 2)


def has_curves(drawn: Handle, count: int) -> bool:
    segments = map(handle, map(calls.path_segment, repeat(drawn), range(count)))
    return raw.FPDF_SEGMENT_BEZIERTO in map(calls.segment_type, segments)


def outlines_of(segments: Iterable[int], matrix: Matrix) -> tuple[list[list[Point]], int, bool]:
    """The stretches of a path that are made of straight lines, its number of parts, and whether it bends."""
    a, b, c, d, e, f = matrix
    outlines: list[list[Point]] = []
    moves, is_curved = 0, False
    for segment in map(handle, segments):
        kind = calls.segment_type(segment)
        calls.segment_point(segment, _to_x, _to_y)
        x, y = _point[:]
        point = a * x + c * y + e, b * x + d * y + f
        if kind == raw.FPDF_SEGMENT_LINETO and outlines:
            outlines[-1].append(point)
        elif kind == raw.FPDF_SEGMENT_BEZIERTO and outlines and len(outlines[-1]) == 1:
            outlines[-1][0], is_curved = point, True
        else:
            outlines.append([point])
            moves += kind == raw.FPDF_SEGMENT_MOVETO
            is_curved = is_curved or kind == raw.FPDF_SEGMENT_BEZIERTO
    return outlines, moves, is_curved
