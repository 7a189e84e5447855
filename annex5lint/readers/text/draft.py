"""One block's text while it is being put together from pieces of the source."""

from array import array

from annex5lint.document import OPAQUE, Span
from annex5lint.readers.block_text import raised
from annex5lint.readers.text.source import PieceMap, SourceText, TextMap, VerbatimMap


class Draft:
    """`italics`, `superscripts` and `note_marks` are spans of the text, in rising order."""

    __slots__ = ("_offsets", "_parts", "italics", "length", "note_marks", "superscripts")

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._offsets: list[int] = []
        self.length = 0
        self.italics: list[Span] = []
        self.superscripts: list[Span] = []
        self.note_marks: list[Span] = []

    @property
    def source_end(self) -> int:
        return self._offsets[-1]

    def add(self, text: str, start: int, end: int, is_prose: bool = False) -> None:
        """Add `text`, which stands for `start:end` of the source.

        Prose loses the spaces that would start a line or follow another space.
        """
        if is_prose and text[0] in " \t" and (not self._parts or self._parts[-1][-1] in " \n"):
            text = text.lstrip(" \t")
            if not text:
                return
            start = end - len(text)
        self._parts.append(text)
        self._offsets += (self.length, start, end)
        self.length += len(text)

    def add_line_feed(self, start: int, end: int) -> None:
        """End the line, unless it is empty."""
        self._trim(" \t")
        if self._parts and self._parts[-1][-1] != "\n":
            self.add("\n", start, end)

    def extend(self, spans: list[Span], start: int) -> None:
        """Let one of the lists of spans cover the text from `start` on."""
        if spans and spans[-1][1] >= start:
            start = spans.pop()[0]
        if start < self.length:
            spans.append((start, self.length))

    def finish(self, source: SourceText) -> tuple[str, TextMap] | None:
        """The text and its map, or None if there is only white space."""
        self._trim(" \t\n")
        text = "".join(self._parts)
        if not text or text.isspace():
            return None
        if self.superscripts or self.note_marks:
            text = self._with_raised_characters(text)
        offsets = self._offsets
        if len(offsets) == 3 and offsets[2] - offsets[1] == self.length:
            return text, VerbatimMap(source, offsets[1])
        return text, PieceMap(source, array("I", [*offsets, self.length]))

    def _trim(self, characters: str) -> None:
        parts = self._parts
        while parts and parts[-1][-1] in characters:
            last = parts.pop()
            self.length, start, _ = self._offsets[-3:]
            del self._offsets[-3:]
            if kept := last.rstrip(characters):
                self.add(kept, start, start + len(kept))
            for spans in (self.italics, self.superscripts, self.note_marks):
                if spans and spans[-1][1] > self.length:
                    self.extend(spans, spans.pop()[0])

    def _with_raised_characters(self, text: str) -> str:
        characters = list(text)
        for start, end in self.superscripts:
            characters[start:end] = raised(text[start:end])
        for start, end in self.note_marks:
            characters[start:end] = OPAQUE * (end - start)
        return "".join(characters)
