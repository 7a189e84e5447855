"""The text of a file, and the way back to it from a block. All text formats share this map."""

import re
from abc import ABC, abstractmethod
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from annex5lint.document import Comment, Place

# What a comment must contain to be of any interest.
DIRECTIVE = "annex5lint:"


class Constraint(NamedTuple):
    """A stretch that a fix may change only if its length changes by a number in `growth`."""

    start: int
    end: int
    growth: range
    reason: str

    @classmethod
    def aligned(cls, start: int, end: int) -> "Constraint":
        return cls(start, end, range(1), "The correction would move the borders of the table.")

    @classmethod
    def underlined(cls, start: int, end: int, growth: range) -> "Constraint":
        return cls(start, end, growth, "The corrected title would not fit its underline.")

    @classmethod
    def link_name(cls, start: int, end: int) -> "Constraint":
        return cls(start, end, range(0), "The text is also the name of a link.")


class SourceText:
    """Readers work on `text`, whose line ends are all LF. Places and edits refer to `original`."""

    def __init__(self, original: str) -> None:
        self.original = original
        # Twice, since weather bulletins end their lines with CR CR LF.
        self.text = original.replace("\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        # What a fix must respect. Where markup closes after some text: the text's end -> the markup's end.
        self.markup_ends: dict[int, int] = {}
        self._constraints: list[Constraint] = []
        # The delimiter of a CSV file.
        self.delimiter = ""

    def original_offset(self, offset: int) -> int:
        if len(self.text) == len(self.original):
            return offset
        starts, original_starts = self._starts_after_dropped_returns
        index = bisect_right(starts, offset) - 1
        return original_starts[index] + offset - starts[index]

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset in `text`."""
        offset = self.original_offset(offset)
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def constrain(self, constraint: Constraint) -> None:
        """Constraints come in the order of the text. One that lies inside another gives way to it."""
        if not self._constraints or constraint.start >= self._constraints[-1].end:
            self._constraints.append(constraint)

    def constraint_on(self, start: int, end: int) -> Constraint | None:
        index = bisect_right(self._constraints, end, key=lambda constraint: constraint.start) - 1
        return self._constraints[index] if index >= 0 and start <= self._constraints[index].end else None

    def comment(self, text: str, start: int, end: int) -> Comment:
        return Comment(text.strip(), self.position(start)[0], self.position(max(start, end - 1))[0])

    @cached_property
    def _line_starts(self) -> Sequence[int]:
        line_end = "\n" if "\n" in self.original else "\r"
        return array("I", chain([0], map(re.Match.end, re.finditer(line_end, self.original))))

    @cached_property
    def _starts_after_dropped_returns(self) -> tuple[Sequence[int], Sequence[int]]:
        starts, original_starts, dropped = array("I", [0]), array("I", [0]), 0
        for line_end in re.finditer("\r\r?\n", self.original):
            dropped += len(line_end[0]) - 1
            starts.append(line_end.end() - dropped)
            original_starts.append(line_end.end())
        return starts, original_starts


class Piece(NamedTuple):
    """A stretch of a block and its stretch of `Source.text`.

    Of equal length, they match character by character. Otherwise (an entity, a line wrap, inline
    code) they match only as wholes.
    """

    start: int
    end: int
    source_start: int
    source_end: int


class TextMap(ABC):
    """The SourceMap of a block in a text format."""

    __slots__ = ("source",)
    source: SourceText

    @abstractmethod
    def pieces(self, start: int, end: int) -> Iterator[Piece]:
        """The pieces that make up `start:end`, which is not empty, cut to it where they can be."""

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The offsets in `Source.text` of `start:end`, with any markup between its ends."""
        if start == end:
            offset = self.span(start - 1, start)[1] if start else self.span(0, 1)[0]
            return offset, offset
        pieces = [*self.pieces(start, end)]
        return pieces[0].source_start, pieces[-1].source_end

    def place(self, start: int, end: int) -> Place:
        source_start, source_end = self.span(start, end)
        return Place(*self.source.position(source_start), *self.source.position(source_end))


class VerbatimMap(TextMap):
    """For a block that is one unchanged stretch of the source, as most are."""

    __slots__ = ("_offset",)

    def __init__(self, source: SourceText, offset: int) -> None:
        self.source = source
        self._offset = offset

    def pieces(self, start: int, end: int) -> Iterator[Piece]:
        yield Piece(start, end, self._offset + start, self._offset + end)


class PieceMap(TextMap):
    """`offsets` holds start, source start and source end for each piece, and then the block's length."""

    __slots__ = ("_offsets",)

    def __init__(self, source: SourceText, offsets: list[int]) -> None:
        self.source = source
        self._offsets = array("I", offsets)

    def pieces(self, start: int, end: int) -> Iterator[Piece]:
        offsets = self._offsets
        indexes = range(0, len(offsets) - 1, 3)
        for index in indexes[bisect_right(indexes, start, key=offsets.__getitem__) - 1 :]:
            first, source_start, source_end, last = offsets[index : index + 4]
            if first >= end:
                return
            if last - first == source_end - source_start:
                shift = source_start - first
                first, last = max(first, start), min(last, end)
                source_start, source_end = first + shift, last + shift
            yield Piece(first, last, source_start, source_end)
