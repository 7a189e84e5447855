"""The minimal pdfminer device: it keeps glyphs with their boxes, rulings, patches and pictures."""

import math
from collections.abc import Sequence
from typing import Any

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdfinterp import PDFResourceManager, PDFTextState
from pdfminer.utils import MATRIX_IDENTITY, Matrix, PathSegment, mult_matrix

from annex5lint.readers.pdf.glyphs import (
    RULING_THICKNESS,
    Box,
    Drawing,
    Ink,
    Pen,
    Point,
    Run,
    is_rectangle,
    transformed,
)
from annex5lint.readers.pdf.miner.fonts import Font
from annex5lint.readers.pdf.miner.paint import Paint

_INVISIBLE_MODES = (3, 7)


class Device(PDFDevice):
    """Collects a Drawing. Nothing is kept while `hiding` counts an open layer that is off."""

    ctm: Matrix

    def __init__(self, box: Box) -> None:
        super().__init__(PDFResourceManager())
        self.ctm = MATRIX_IDENTITY
        self.drawing = Drawing(box)
        self.paint = Paint(box)
        self.hiding = 0
        self._after_space = False
        # The glyphs that a producer may yet give other characters.
        self._held: list[Run] | None = None

    def show(self, state: PDFTextState, font: Font, items: Sequence[object]) -> None:
        """Draw strings, and move back by the numbers between them, as the operator TJ does."""
        a, b, c, d, e, f = mult_matrix(state.matrix, self.ctm)
        stretch, offset, height = state.scaling / 100, state.linematrix[0], state.fontsize * font.em
        pen = Pen.of(
            a * state.fontsize * stretch, b * state.fontsize * stretch, c * height, d * height, font.face
        )
        x, y = e + offset * a + state.rise * c, f + offset * b + state.rise * d
        if pen and math.isfinite(x + y):
            start = x * pen.cos + y * pen.sin
            end = self._write(pen, font, items, state, (start, x * pen.sin - y * pen.cos))
            state.linematrix = (offset + (end - start) / (a * pen.cos + b * pen.sin), 0)

    def _write(
        self, pen: Pen, font: Font, items: Sequence[object], state: PDFTextState, start: Point
    ) -> float:
        """Add the glyphs, and return where they end."""
        paint, (x, baseline), scale = self.paint, start, pen.advance / state.fontsize
        is_filled = state.render == 0
        is_invisible = state.render in _INVISIBLE_MODES or (is_filled and not paint.alpha)
        ink = Ink(len(self.drawing.patches), paint.colour if is_filled else None, is_invisible)
        clip = paint.clip.turned(pen.angle) if paint.clip.area and not self.hiding else None
        word_gap = state.wordspace * scale if font.is_single_byte else 0.0
        for item in items:
            if isinstance(item, int | float):
                x -= item * pen.advance / 1000
            elif isinstance(item, bytes):
                self.drawing.count_glyphs(len(item))
                for code in font.codes(item):
                    text, width = font[code]
                    right = x + width * pen.advance
                    if text == " ":
                        self._after_space = True
                    elif text:
                        widths = (width / len(text),) * len(text)
                        run = Run(
                            text,
                            x,
                            right,
                            widths,
                            baseline,
                            pen.size,
                            pen.angle,
                            pen.face,
                            ink,
                            self._after_space,
                        )
                        if clip and self._held is None:
                            self.drawing.add_run(run, is_cut_off=not run.meets(clip))
                        elif clip and self._held is not None and run.meets(clip):
                            self._held.append(run)
                        self._after_space = False
                    x = right + state.charspace * scale + (word_gap if code == 32 else 0.0)
        return x

    def start_actual_text(self) -> None:
        self._held = self._held or []

    def end_actual_text(self, text: str) -> None:
        """A producer may spell out a glyph that has no character of its own, such as a ligature."""
        held = self._held or []
        if len(held) == 1 and not text.strip():
            self._after_space = bool(text) or held[0].after_space
            held.clear()
        elif len(held) == 1:
            held[0].text, held[0].widths = text, (sum(held[0].widths) / len(text),) * len(text)
        self.release_held()

    def release_held(self) -> None:
        for run in self._held or []:
            self.drawing.add_run(run)
        self._held = None

    def paint_path(
        self, graphicstate: object, stroke: bool, fill: bool, evenodd: bool, path: Sequence[PathSegment]
    ) -> None:
        if self.hiding or not (points := self._points(path)):
            return
        drawing, paint, outlines, box = self.drawing, self.paint, self._outlines(path), Box.around(points)
        if stroke:
            drawing.add_strokes(outlines)
            width = paint.line_width * max(map(abs, self.ctm[:4]))
            if width > RULING_THICKNESS:
                drawing.add_patch(Box(box.x0 - width, box.y0 - width, box.x1 + width, box.y1 + width))
        if fill and any(len(segment) > 3 for segment in path):
            drawing.filled_curves += sum(segment[0] == "m" for segment in path)
            drawing.add_patch(box)
        elif fill and (stroke or not drawing.add_bars(outlines)):
            is_plain = (
                len(outlines) == 1 and is_rectangle(outlines[0]) and paint.is_clip_exact and paint.is_opaque
            )
            drawing.add_patch(box.within(paint.clip), paint.colour if is_plain else None)

    def clip_to(self, path: Sequence[PathSegment]) -> None:
        """Only the bounding box of a clipping path is heeded."""
        if points := self._points(path):
            self.paint.clip = Box.around(points).within(self.paint.clip)
            self.paint.is_clip_exact &= is_rectangle(points)

    def add_picture(self) -> None:
        if not self.hiding:
            box = Box.around(transformed(Box(0, 0, 1, 1).corners(), self.ctm))
            self.drawing.add_picture(box.within(self.paint.clip))

    def add_shading(self) -> None:
        if not self.hiding:
            self.drawing.add_patch(self.paint.clip)

    def _points(self, path: Sequence[Any]) -> list[Point]:
        points = [point for segment in path for point in zip(segment[1::2], segment[2::2], strict=True)]
        return transformed(points, self.ctm)

    def _outlines(self, path: Sequence[Any]) -> list[list[Point]]:
        """The stretches of a path that are made of straight lines, on the page."""
        a, b, c, d, e, f = self.ctm
        outlines: list[list[Point]] = []
        start = (e, f)
        for kind, *numbers in path:
            point = start
            if numbers:
                x, y = numbers[-2:]
                point = (a * x + c * y + e, b * x + d * y + f)
            if kind == "m":
                start = point
            if kind in "lh" and outlines:
                outlines[-1].append(point)
            else:
                outlines.append([point])
        return outlines
