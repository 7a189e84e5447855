"""A page's objects in drawing order: rulings, patches and pictures, and texts."""

import ctypes
from collections import deque
from collections.abc import Hashable, Iterable
from itertools import repeat
from typing import Any, NamedTuple

from annex5lint.readers.pdf.glyphs import (
    RULING_THICKNESS,
    Box,
    Colour,
    Drawing,
    Ink,
    Matrix,
    Pen,
    is_rectangle,
    transformed,
)
from annex5lint.readers.pdf.limits import check_operation_count
from annex5lint.readers.pdf.pdfium import calls
from annex5lint.readers.pdf.pdfium.calls import DoubtError, Handle, handle, object_bounds, raw, segment_count
from annex5lint.readers.pdf.pdfium.paths import has_curves, outlines_of
from annex5lint.readers.pdf.pdfium.typefaces import Typefaces
from annex5lint.readers.pdf.pdfium.words import Setting, Word, Words

_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_INVISIBLE_MODES = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_RECTANGLE_SEGMENTS = 5
# In points: a smaller shape neither borders a cell nor covers a figure.
_SMALL = 4
# In points, and in ems.
_LEAST_INK = 0.01
_TWIN_SHIFT = 0.15

# Places for results. The lock is held while they are in use.
_bounds, _to_bounds = calls.results(ctypes.c_float, 4)
_matrix, (_to_matrix, *_) = calls.results(ctypes.c_float, 6)
_point, (_to_x, _to_y) = calls.results(ctypes.c_float, 2)
_colour, _to_colour = calls.results(ctypes.c_uint, 4)
_mode, (_to_fill, _to_stroke) = calls.results(ctypes.c_int, 2)


class _Frame(NamedTuple):
    """What a form imposes on its objects. It is `is_plain` if it lets them be opaque rectangles."""

    matrix: Matrix
    clip: Box
    is_plain: bool


class ObjectWalk:
    def __init__(self, drawing: Drawing, document: Any, words: Words, typefaces: Typefaces) -> None:
        self._drawing = drawing
        self._document = document
        self._words = words
        self._typefaces = typefaces
        self._settings: dict[Hashable, Setting | None] = {}
        self._latest: deque[tuple[float, float, float]] = deque(maxlen=8)
        self._clips: dict[Hashable, tuple[Box, bool]] = {}
        self._steps = 0

    def draw(self, page: Any) -> None:
        self._count(count := raw.FPDFPage_CountObjects(page))
        addresses = map(calls.page_object, repeat(handle(calls.address(page))), range(count))
        self._walk(addresses, _Frame(_IDENTITY, self._drawing.box, True))

    def _count(self, steps: int) -> None:
        self._steps += steps
        check_operation_count(self._steps)

    def _walk(self, addresses: Iterable[int], frame: _Frame) -> None:
        words_of, add_ruling = self._words.by_object.get, self._drawing.add_ruling
        to_x0, to_y0, to_x1, to_y1 = _to_bounds
        for address in addresses:
            drawn = handle(address)
            if words := words_of(address):
                self._add_text(words, drawn, frame)
                continue
            object_bounds(drawn, to_x0, to_y0, to_x1, to_y1)
            # Only a path has segments. Most paths are the borders of cells, and their bounds say all.
            if (count := segment_count(drawn)) >= 0:
                bounds = _bounds[:] if frame.matrix is _IDENTITY else _box(frame)
                if count > _RECTANGLE_SEGMENTS or not add_ruling(*bounds):
                    self._add_path(address, drawn, count, frame)
            elif (kind := calls.object_type(drawn)) == raw.FPDF_PAGEOBJ_TEXT:
                self._pass_over_text(drawn, frame)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                clip, is_plain = self._clip(drawn, frame)
                inner = _Frame(_matrix_of(drawn, frame), clip, is_plain and not calls.has_transparency(drawn))
                self._count(count := calls.form_object_count(drawn))
                self._walk(map(calls.form_object, repeat(drawn), map(ctypes.c_ulong, range(count))), inner)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._drawing.add_picture(_box(frame).within(self._clip(drawn, frame)[0]))
            else:
                self._drawing.add_patch(_box(frame))

    def _add_text(self, words: list[Word], drawn: Handle, frame: _Frame) -> None:
        a, b, c, d, x, y = _matrix_of(drawn, frame)
        clip, _ = self._clip(drawn, frame)
        calls.font_size(drawn, _to_x)
        size, font, mode = _point[0], calls.font_of(drawn), calls.render_mode(drawn)
        has_colour, depth = calls.fill_colour(drawn, *_to_colour), len(self._drawing.patches)
        key = a, b, c, d, size, font, mode, has_colour, bytes(_colour), depth, clip
        try:
            setting = self._settings[key]
        except KeyError:
            typeface, (red, green, blue, alpha) = self._typefaces[font], _colour[:]
            is_filled = has_colour and mode == raw.FPDF_TEXTRENDERMODE_FILL
            is_invisible = mode in _INVISIBLE_MODES or bool(is_filled and not alpha)
            ink = Ink(depth, (red, green, blue) if is_filled else None, is_invisible)
            pen = Pen.of(a * size, b * size, c * size, d * size, typeface.face)
            setting = self._settings[key] = pen and Setting(pen, typeface, ink, clip)
        if setting:
            self._words.place(words, setting, x, y)
            self._latest.append((x, y, setting.pen.size))

    def _pass_over_text(self, drawn: Handle, frame: _Frame) -> None:
        """PDFium leaves out spaces that stand alone, and what it takes for a twin, as in `ff`."""
        if min(_bounds[2] - _bounds[0], _bounds[3] - _bounds[1]) < _LEAST_INK:
            self._words.after_space = True
            return
        *_, x, y = _matrix_of(drawn, frame)
        if not any(max(abs(x - u), abs(y - v)) < _TWIN_SHIFT * size for u, v, size in self._latest):
            # Nothing is lost with a glyph of a font that tells no characters.
            if self._typefaces[calls.font_of(drawn)].widths:
                raise DoubtError
            return
        self._drawing.lacks_twins = True

    def _add_path(self, address: int, drawn: Handle, count: int, frame: _Frame) -> None:
        drawing, box = self._drawing, _box(frame)
        calls.draw_mode(drawn, _to_fill, _to_stroke)
        is_filled, is_stroked = _mode[:]
        # A map has thousands of small or curved shapes. Only on a page without text are they counted.
        if self._words.by_object and (
            max(box.x1 - box.x0, box.y1 - box.y0) < _SMALL
            or (count > _RECTANGLE_SEGMENTS and not is_stroked and has_curves(drawn, count))
        ):
            if is_filled:
                drawing.add_patch(box)
            return
        self._count(count // 3)
        matrix = _matrix_of(drawn, frame)
        outlines, moves, is_curved = outlines_of(map(calls.path_segment, repeat(drawn), range(count)), matrix)
        if is_stroked:
            drawing.add_strokes(outlines)
            calls.stroke_width(drawn, _to_x)
            if _point[0] * max(map(abs, matrix[:4])) > RULING_THICKNESS:
                drawing.add_patch(box)
        if not is_filled or not outlines:
            return
        if is_curved:
            drawing.filled_curves += moves
            drawing.add_patch(box)
            return
        if is_stroked or not drawing.add_bars(outlines):
            if len(outlines) == 1 and is_rectangle(outlines[0]):
                clip, is_plain = self._clip(drawn, frame)
                drawing.add_patch(
                    Box.around(outlines[0]).within(clip), self._opaque_colour(address) if is_plain else None
                )
            else:
                drawing.add_patch(box)

    def _clip(self, drawn: Handle, frame: _Frame) -> tuple[Box, bool]:
        clip = handle(calls.clip_of(drawn))
        count = calls.clip_path_count(clip)
        if count <= 0:
            return frame.clip, frame.is_plain
        # Objects that share a clipping path share its segments.
        key = count, calls.clip_segment(clip, count - 1, 0), frame
        if key not in self._clips:
            self._clips[key] = _clipped(clip, count, frame)
        return self._clips[key]

    def _opaque_colour(self, address: int) -> Colour | None:
        drawn = handle(address)
        if calls.has_transparency(drawn) or not calls.fill_colour(drawn, *_to_colour):
            return None
        if tile := raw.FPDFPageObj_GetRenderedFillPattern(
            self._document, calls.typed(address, raw.FPDF_PAGEOBJECT)
        ):
            raw.FPDFBitmap_Destroy(tile)
            return None
        return _colour[0], _colour[1], _colour[2]


def _box(frame: _Frame) -> Box:
    """The bounds that were last asked for, on the page."""
    box = Box(*_bounds[:])
    return box if frame.matrix is _IDENTITY else Box.around(transformed(box.corners(), frame.matrix))


def _matrix_of(drawn: Handle, frame: _Frame) -> Matrix:
    calls.object_matrix(drawn, _to_matrix)
    a, b, c, d, e, f = _matrix[:]
    if frame.matrix is _IDENTITY:
        return a, b, c, d, e, f
    g, h, i, j, k, m = frame.matrix
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m


def _clipped(clip: Handle, count: int, frame: _Frame) -> tuple[Box, bool]:
    """The bounds of what clipping paths leave to be seen, and whether they are exact."""
    box, is_plain = frame.clip, frame.is_plain
    for path in range(count):
        points = []
        for at in range(calls.clip_segment_count(clip, path)):
            calls.segment_point(handle(calls.clip_segment(clip, path, at)), _to_x, _to_y)
            points.append((_point[0], _point[1]))
        if points := transformed(points, frame.matrix):
            box, is_plain = box.within(Box.around(points)), is_plain and is_rectangle(points)
    return box, is_plain
