"""The text of a file, and the way back to it from a block. All text formats share this map."""

import re
from abc import ABC, abstractmethod
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from annex5lint.document import OPAQUE, Comment, Document, Place
from annex5lint.readers.text.constraints import Constraints
from annex5lint.readers.text.controls import Omissions, as_seen, has_controls
from annex5lint.readers.text.decoding import Decoded

# How a comment to us starts, and what one must contain, in any case, to be of any interest.
DIRECTIVE = "annex5lint:"
MARKER = "annex5lint"


class SourceText:
    """Readers work on `text`, with LF for line ends and no control codes. Edits count in `original`."""

    def __init__(self, original: str, gap: str = OPAQUE) -> None:
        self.original = original
        self._seen = original
        self._controls: Omissions | None = None
        if has_controls(original):
            self._seen, self._controls = as_seen(original, gap)
        self.text = self._seen
        if "\r" in self.text:
            # Twice, since weather bulletins end their lines with CR CR LF.
            self.text = self.text.replace("\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        # What a fix must respect. Where markup closes after some text: the text's end -> the markup's end.
        self.markup_ends: dict[int, int] = {}
        self.constraints = Constraints()
        # The delimiter of a CSV file.
        self.delimiter = ""
        # How the file is encoded. Text that came as text can hold any character.
        self.stored: Decoded | None = None

    def original_span(self, start: int, end: int) -> tuple[int, int]:
        """Control codes at its ends lie outside it."""
        if len(self.text) != len(self._seen):
            start, end = self._returns.before(start), self._returns.before(end)
        if self._controls is None:
            return start, end
        end = self._controls.before(end)
        return min(self._controls.after(start), end), end

    def touches_controls(self, start: int, end: int) -> bool:
        """Whether replacing this would lose a control code, or part a letter from its second stroke."""
        if self._controls is None:
            return False
        start, end = self.original_span(start, end)
        before, after = self.original[start - 1 : start], self.original[end : end + 1]
        return has_controls(self.original[start:end]) or after == "\b" or (start < end and before == "\b")

    def place(self, start: int, end: int) -> Place:
        start, end = self.original_span(start, end)
        starts = self._line_starts
        line, end_line = bisect_right(starts, start), bisect_right(starts, end)
        return Place(line, start - starts[line - 1] + 1, end_line, end - starts[end_line - 1] + 1)

    def comment(self, text: str, start: int, end: int) -> Comment:
        place = self.place(start, max(start, end - 1))
        return Comment(text.strip(), place.line, place.end_line)

    @cached_property
    def _line_starts(self) -> Sequence[int]:
        line_end = "\n" if "\n" in self.original else "\r"
        return array("I", chain([0], map(re.Match.end, re.finditer(line_end, self.original))))

    @cached_property
    def _returns(self) -> Omissions:
        returns = Omissions()
        for line_end in re.finditer("\r\r?\n", self._seen):
            returns.add(line_end.start(), line_end.end() - 1)
        return returns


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

    @abstractmethod
    def moved(self, source: SourceText, shift: int) -> "TextMap":
        """The map of the same block in another source, where it stands `shift` characters further on."""

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The offsets in `Source.text` of `start:end`, with any markup between its ends."""
        if start == end:
            offset = self.span(start - 1, start)[1] if start else self.span(0, 1)[0]
            return offset, offset
        pieces = [*self.pieces(start, end)]
        return pieces[0].source_start, pieces[-1].source_end

    def place(self, start: int, end: int) -> Place:
        return self.source.place(*self.span(start, end))


class VerbatimMap(TextMap):
    """For a block that is one unchanged stretch of the source, as most are."""

    __slots__ = ("_offset",)

    def __init__(self, source: SourceText, offset: int) -> None:
        self.source = source
        self._offset = offset

    def pieces(self, start: int, end: int) -> Iterator[Piece]:
        yield Piece(start, end, self._offset + start, self._offset + end)

    def span(self, start: int, end: int) -> tuple[int, int]:
        return self._offset + start, self._offset + end

    def moved(self, source: SourceText, shift: int) -> TextMap:
        return VerbatimMap(source, self._offset + shift)


class PieceMap(TextMap):
    """`offsets` holds start, source start and source end for each piece, and then the block's length."""

    __slots__ = ("_offsets", "_shift")

    def __init__(self, source: SourceText, offsets: Sequence[int], shift: int = 0) -> None:
        self.source = source
        self._offsets = offsets
        self._shift = shift

    def moved(self, source: SourceText, shift: int) -> TextMap:
        return PieceMap(source, self._offsets, self._shift + shift)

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
            yield Piece(first, last, source_start + self._shift, source_end + self._shift)


def source_of(document: Document) -> SourceText | None:
    """None unless it is in a text format, and has text."""
    first = document.blocks[0].source if document.blocks else None
    return first.source if isinstance(first, TextMap) else None


def stored_as(document: Document, decoded: Decoded) -> Document:
    """Notes the encoding of the document's file, which limits what a fix can write."""
    if source := source_of(document):
        source.stored = decoded
    return document
