"""A paragraph's text, and the ways back from it: to lines and columns, and to the glyphs' boxes."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from annex5lint.document import Place, Span
from annex5lint.readers.pdf.glyphs import Box, Point, Run, turn
from annex5lint.readers.pdf.paragraphs import Paragraph

_BROKEN_WORD = re.compile(r"[^\W\d]{2}[-‐]")
# How far glyphs reach above and below their baseline, in ems.
_ASCENT = 0.85
_DESCENT = 0.25

# The corners of a stretch of text as one reads it: top left, top right, bottom left, bottom right.
Quad = list[Point]


class PageSource(NamedTuple):
    """The source map of a block: for each of its lines the offset, line number and column it starts at.

    It holds no boxes, so that a thousand pages take little memory. A review copy reads its pages again.
    """

    page: int
    starts: tuple[int, ...]

    def place(self, start: int, end: int) -> Place:
        end_line, last_column = self._position(max(start, end - 1))
        return Place(*self._position(start), end_line, last_column + (end > start), self.page)

    def _position(self, offset: int) -> tuple[int, int]:
        index = 3 * (bisect_right(range(0, len(self.starts), 3), offset, key=self.starts.__getitem__) - 1)
        first, line, column = self.starts[index : index + 3]
        return line, column + offset - first


class ParagraphText:
    """A paragraph's lines, joined by line feeds. A word that is broken by a hyphen is made whole."""

    def __init__(self, paragraph: Paragraph) -> None:
        self._lines = paragraph.lines
        if len(self._lines) == 1:
            self._starts, self.text = [0], self._lines[0].text
            return
        self._starts = []
        pieces: list[str] = []
        length = 0
        for line in self._lines:
            if pieces and line.text[0].islower() and _BROKEN_WORD.fullmatch(pieces[-1][-3:]):
                pieces[-1] = pieces[-1][:-1]
                length -= 1
            elif pieces:
                pieces.append("\n")
                length += 1
            self._starts.append(length)
            pieces.append(line.text)
            length += len(line.text)
        self.text = "".join(pieces)

    def source(self, page: int) -> PageSource:
        starts: list[int] = []
        for start, line in zip(self._starts, self._lines, strict=True):
            starts += start, line.line, line.column
        return PageSource(page, _shared(*starts))

    def italics(self) -> tuple[Span, ...]:
        if not [run for line in self._lines for run in line.runs if run.face.is_italic]:
            return ()
        spans: list[Span] = []
        follows_italic = False
        for start, line in zip(self._starts, self._lines, strict=True):
            for offset, run in zip(line.offsets, line.runs, strict=True):
                if run.face.is_italic:
                    first = spans.pop()[0] if follows_italic else start + offset
                    spans.append((first, start + offset + len(run.text)))
                follows_italic = run.face.is_italic
        return tuple(spans)

    def line_offsets(self) -> Iterator[tuple[int, int, int]]:
        """Each line's number and first column on the page, and its offset in the text."""
        return (
            (line.line, line.column, start) for start, line in zip(self._starts, self._lines, strict=True)
        )

    def quads(self, start: int, end: int) -> list[Quad]:
        """Where `text[start:end]` stands on the page: one quadrilateral for each line."""
        quads = []
        for first, line in zip(self._starts, self._lines, strict=True):
            placed = zip(line.offsets, line.runs, strict=True)
            parts = [_part(run, start - first - offset, end - first - offset) for offset, run in placed]
            if corners := [corner for part in parts if part for corner in part.corners()]:
                quads.append([turn(corner, line.runs[0].angle) for corner in Box.around(corners).corners()])
        return quads


@lru_cache(maxsize=4096)
def _shared(*starts: int) -> tuple[int, ...]:
    """Most blocks are one line, at a place where other pages have one too."""
    return starts


def _part(run: Run, start: int, end: int) -> Box | None:
    start, end = max(0, start), min(len(run.text), end)
    if start >= end:
        return None
    edges = run.edges()
    return Box(
        edges[start], run.baseline - _ASCENT * run.size, edges[end], run.baseline + _DESCENT * run.size
    )
