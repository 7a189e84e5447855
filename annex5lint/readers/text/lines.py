"""The lines of a source, for the formats that are read line by line."""

from collections.abc import Iterable
from typing import NamedTuple

from annex5lint.readers.text.builder import Builder

_TAB_WIDTH = 8


class Line(NamedTuple):
    """`text` lacks the white space at both ends, and stands at `start`."""

    text: str
    start: int
    indent: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def cut(self, start: int, end: int | None = None) -> "Line":
        """A part of the line, as a line that is indented to where the part stands."""
        part = self.text[start:end]
        start += len(part) - len(part.lstrip())
        return Line(part.strip(), self.start + min(start, len(self.text)), self.indent + start)


def split_lines(text: str) -> list[Line]:
    lines = []
    start = 0
    for line in text.split("\n"):
        margin = len(line) - len(line.lstrip())
        lines.append(Line(line.strip(), start + margin, len(line[:margin].expandtabs(_TAB_WIDTH))))
        start += len(line) + 1
    return lines


def add_code(builder: Builder, lines: Iterable[Line]) -> None:
    """Add a block of code, without the indentation that all its lines share."""
    lines = list(lines)
    margin = min((line.indent for line in lines if line.text), default=0)
    text = builder.source.text
    builder.open_block("code", "code")
    previous: Line | None = None
    for line in lines:
        if previous:
            builder.add_line_feed(previous.end, previous.end + 1)
        if line.text:
            indentation = text[max(0, line.start - line.indent + margin) : line.start]
            builder.add_source(line.start - len(indentation) + len(indentation.rstrip(" ")), line.end)
        if line.text or previous:
            previous = line
    builder.close("code", len(text))


def blank(text: str) -> str:
    """Spaces of the same length, on the same lines."""
    return "\n".join(" " * len(line) for line in text.split("\n"))
