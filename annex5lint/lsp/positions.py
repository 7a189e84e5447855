"""Between offsets in a text and the protocol's positions.

pygls has a codec for this, but it also ends a line at a form feed or U+2028, which no editor does.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable

from lsprotocol.types import Position, Range, TextEdit

from annex5lint.document import Span
from annex5lint.rewriting.changes import Change

# For each of the protocol's encodings, Python's codec and the bytes in one unit.
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Lines:
    """A text as the client counts it: lines from 0, and columns in the units of `encoding`."""

    def __init__(self, text: str, encoding: str) -> None:
        self.text = text
        self._codec, self._unit = _CODECS[encoding]
        self._readers_starts = _starts(text, "\n" if "\n" in text else "\r")
        self._starts = _starts(text, "\r\n?|\n") if "\r" in text else self._readers_starts
        # The last offset that was measured, and its column. A long line is then not counted again and again.
        self._measured = (0, 0)

    def __len__(self) -> int:
        return len(self._starts)

    def __getitem__(self, line: int) -> str:
        return self.text[slice(*self.span_of(line))]

    @property
    def newline(self) -> str:
        """What ends the first line."""
        return self.text[self.span_of(0)[1] : self._starts[1]] if len(self) > 1 else "\n"

    def line_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def span_of(self, line: int) -> Span:
        """Without the line's end."""
        start = self._starts[line]
        if line + 1 == len(self):
            return start, len(self.text)
        following = self._starts[line + 1]
        return start, following - (2 if self.text.endswith("\r\n", start, following) else 1)

    def offset(self, position: Position) -> int:
        """A position beyond the end of its line, or of the text, stands for that end."""
        if position.line >= len(self):
            return len(self.text)
        before = self[position.line].encode(self._codec)[: position.character * self._unit]
        return self._starts[position.line] + len(before.decode(self._codec, "ignore"))

    def offset_of_place(self, line: int, column: int = 1) -> int:
        """For a place as readers give it: from 1, and with no break at a lone CR if the text has an LF."""
        return self._readers_starts[line - 1] + column - 1

    def range(self, start: int, end: int) -> Range:
        return Range(self._position(start), self._position(end))

    def edits(self, changes: Iterable[Change]) -> list[TextEdit]:
        return [TextEdit(self.range(start, end), text) for start, end, text in changes]

    def _position(self, offset: int) -> Position:
        line = self.line_at(offset)
        known, column = self._measured
        if known < self._starts[line] or self.line_at(known) > line:
            known, column = self._starts[line], 0
        column += self._units(known, offset) if known < offset else -self._units(offset, known)
        self._measured = (offset, column)
        return Position(line, column)

    def _units(self, start: int, end: int) -> int:
        return len(self.text[start:end].encode(self._codec)) // self._unit


def _starts(text: str, line_end: str) -> list[int]:
    return [0, *map(re.Match.end, re.finditer(line_end, text))]
