"""Spares reading a long Markdown text again after an edit, which is most of an editor's wait.

What follows a heading, outside all lists, code and elements, is read alike whatever stands before it.
So only the sections from the first change to the last are read, and the rest is taken from the last reading.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import ClassVar, NamedTuple

from annex5lint.document import Block, Span
from annex5lint.readers.text.builder import Builder
from annex5lint.readers.text.markdown_events import Event, events
from annex5lint.readers.text.markdown_text import TextReader
from annex5lint.readers.text.source import TextMap

_HEADING_MARK = re.compile("#{1,6} ")
_LONGEST_MARK = 7
# These bear on the whole text, wherever they stand.
_DEFINITION = "]:"
_STYLE_SHEET = re.compile("<style", re.IGNORECASE)


class _Section(NamedTuple):
    """Where it starts, and how many blocks and tables and which heading came before."""

    start: int
    blocks: int
    tables: int
    heading: str


class Reading:
    """The reading of one text. `prepared` is what the parser gets, and `code_blocks` are the reader's."""

    _last: ClassVar["Reading | None"] = None

    def __init__(self, builder: Builder, prepared: str, inline: TextReader, code_blocks: list[Span]) -> None:
        self._builder = builder
        self._text = builder.source.text
        self._prepared = prepared
        self._inline = inline
        self._code_blocks = code_blocks
        # Once the text is read, the last one is empty and marks its end.
        self._sections = [_Section(0, 0, 0, "")]
        self._blocks: list[Block] = []
        self._comments: list[tuple[str, int, int]] = []

    def events(self) -> Iterator[Event]:
        """Those that are left to read. The builder must have taken each before the next is asked for."""
        last = Reading._last
        first, stop = self._changed_sections(last) if last else (0, None)
        growth = len(self._text) - len(last._text) if last else 0
        if last and first:
            self._take(last, 0, first, 0)
        for event in self._events_from(self._sections[-1].start):
            if (
                event[1] == "Heading"
                and event[0] != "End"
                and self._start_section(event[3])
                and last
                and stop
            ):
                here = self._sections[-1]
                index = bisect_left(last._sections, (here.start - growth,), lo=stop)
                there = last._sections[min(index, len(last._sections) - 1)]
                if (there.start + growth, there.heading) == (here.start, here.heading):
                    self._take(last, index, len(last._sections) - 1, growth)
                    break
            yield event
        else:
            self._builder.close_all()
            self._add_section(len(self._text))
        self._blocks, self._comments = [*self._builder.blocks], [*self._builder.comments]
        Reading._last = None if _STYLE_SHEET.search(self._text) else self

    def _changed_sections(self, last: "Reading") -> tuple[int, int | None]:
        """The index in `last` of the first section to read again, and of the first that is like our end."""
        head = min(_alike(self._text, last._text), _alike(self._prepared, last._prepared))
        tail = min(_alike(self._text, last._text, -1), _alike(self._prepared, last._prepared, -1))
        tail = min(tail, len(self._text) - head, len(last._text) - head)
        starts = [section.start for section in last._sections]
        first = max(0, bisect_right(starts, head - _LONGEST_MARK) - 1)
        while first and self._inline.spans(starts[first]):
            first -= 1
        stop = max(first + 1, bisect_left(starts, len(last._text) - tail))
        # An edit can turn all that follows it into code, and so undo a definition that it does not touch.
        if _STYLE_SHEET.search(self._text) or self._may_redefine(last, starts[first], starts[stop]):
            return 0, None
        return first, stop

    def _may_redefine(self, last: "Reading", start: int, end: int) -> bool:
        if _DEFINITION not in self._text and _DEFINITION not in last._text:
            return False
        changed = self._prepared[start : end + len(self._text) - len(last._text)], last._prepared[start:end]
        return any(_DEFINITION in text or not _ends_at_top_level(text) for text in changed)

    def _events_from(self, start: int) -> Iterator[Event]:
        """The parser also gets the earlier sections that define links or notes."""
        if not start:
            return events(self._prepared)
        earlier = (self._prepared[one.start : other.start] for one, other in pairwise(self._sections))
        definitions = "".join(text for text in earlier if _DEFINITION in text)
        shift = start - len(definitions)
        return (
            (name, value, details, first + shift, last + shift)
            for name, value, details, first, last in events(definitions + self._prepared[start:])
            if (last > len(definitions) if name == "End" else first >= len(definitions))
        )

    def _start_section(self, heading: int) -> bool:
        start = self._prepared.rfind("\n", 0, heading) + 1
        is_section = (
            start > self._sections[-1].start
            and self._builder.is_at_top_level
            and _HEADING_MARK.match(self._prepared, start)
            and self._inline.read_up_to <= start
        )
        if is_section:
            self._add_section(start)
        return bool(is_section)

    def _add_section(self, start: int) -> None:
        builder = self._builder
        self._sections.append(_Section(start, len(builder.blocks), builder.tables, builder.heading))

    def _take(self, last: "Reading", first: int, stop: int, shift: int) -> None:
        """Add these sections of the last reading, which now stand `shift` characters further on."""
        builder, source, old_source = self._builder, self._builder.source, last._builder.source
        opening, closing = last._sections[first], last._sections[stop]
        start, end = opening.start, closing.start
        more_blocks, more_tables = len(builder.blocks) - opening.blocks, builder.tables - opening.tables
        for block in last._blocks[opening.blocks : closing.blocks]:
            assert isinstance(block.source, TextMap)
            moved, cell = block.source.moved(source, shift), block.cell
            if cell and more_tables:
                cell = cell._replace(table=cell.table + more_tables)
            builder.blocks.append(Block(block.text, moved, block.kind, block.heading, cell, block.italics))
        builder.tables, builder.heading = closing.tables + more_tables, closing.heading
        self._sections += (
            _Section(offset + shift, blocks + more_blocks, tables + more_tables, heading)
            for offset, blocks, tables, heading in last._sections[first + 1 : stop + 1]
        )
        ends = old_source.markup_ends.items()
        source.markup_ends.update(
            {text + shift: markup + shift for text, markup in ends if start < text <= end}
        )
        source.constraints.add(*old_source.constraints.moved(start, end, shift))
        self._code_blocks += ((a + shift, b + shift) for a, b in last._code_blocks if start <= a < end)
        builder.comments += (
            (text, a + shift, b + shift) for text, a, b in last._comments if start <= a < end
        )


def _alike(one: str, other: str, direction: int = 1) -> int:
    """How many characters the texts share at their start, or at their end."""

    def differ(length: int) -> bool:
        return not (one.startswith(other[:length]) if direction > 0 else one.endswith(other[-length:]))

    return bisect_left(range(1, min(len(one), len(other)) + 1), True, key=differ)


def _ends_at_top_level(text: str) -> bool:
    *_, (name, tag, _details, start, _end) = events(f"{text}\n# a")
    return (name, tag) == ("Plain", "Heading") and start > len(text)
