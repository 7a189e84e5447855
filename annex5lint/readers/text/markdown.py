"""Markdown: CommonMark and GitHub's extensions by pyromark, and those of MkDocs."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from annex5lint.document import BlockKind, Document, Span
from annex5lint.readers.text.builder import HIDDEN, INLINE_CODE, ITALIC, LINK, PICTURE, Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.lines import Line, add_code
from annex5lint.readers.text.markdown_events import Event, events, events_of_lines
from annex5lint.readers.text.markdown_extensions import may_have_foreign_blocks, prepare, unparsed_comments
from annex5lint.readers.text.markdown_text import TextReader
from annex5lint.readers.text.source import MARKER
from annex5lint.readers.text.tables import Grid

if TYPE_CHECKING:
    from annex5lint.readers.text.html import HtmlReader
    from annex5lint.readers.text.markdown_blocks import Embedded

_INLINE_STYLES = {"Emphasis": ITALIC, "Strikethrough": HIDDEN, "Link": LINK, "Image": PICTURE}
_KINDS: dict[str, BlockKind] = {
    "Heading": "heading",
    "Item": "item",
    "DefinitionListDefinition": "item",
    "CodeBlock": "code",
    "Table": "paragraph",
}
# A shorter text is read in no time, and a longer one is not worth its memory.
REMEMBERED_LENGTHS = range(20_000, 3_000_000)
_BRACKETED = re.compile(r"\[([^][]++)\]")
_QUOTE_MARKS = re.compile(r"(?<=\n)[ \t]*+>[ \t>]*+(?=\S)")


def read_markdown(text: str) -> Document:
    builder = Builder(text, markup_signs="\n*_`[<|&\\")
    _MarkdownReader(builder).read()
    return builder.finish("markdown")


class _MarkdownReader:
    """Elements are opened under the parser's names, whose capitals keep them apart from those of HTML."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._text = builder.source.text
        self._prepared, self._titles = prepare(self._text)
        self._embedded: dict[int, Embedded] = {}
        if may_have_foreign_blocks(self._prepared):
            from annex5lint.readers.text.markdown_blocks import ForeignBlocks

            foreign = ForeignBlocks(self._prepared)
            builder.source.constraints.add(*foreign.constraints)
            self._prepared, self._embedded = foreign.text, foreign.embedded
        self._inline = TextReader(builder, [(0, len(self._text))])
        self._grid = Grid(0)
        self._html_lines: list[Span] = []
        self._code_blocks: list[Span] = []

    def read(self) -> None:
        if len(self._text) in REMEMBERED_LENGTHS:
            from annex5lint.readers.text.markdown_memory import Reading

            self._read(Reading(self._builder, self._prepared, self._inline, self._code_blocks).events())
        else:
            self._read(events(self._prepared))
        if MARKER in self._text.lower():
            self._add_unparsed_comments()

    def _read(self, parsed: Iterable[Event]) -> None:
        for name, value, details, start, end in parsed:
            if name == "Plain":
                self._add_plain_block(value, start, end)
            elif name == "Text":
                self._inline.add(start, end)
            elif name == "Start":
                self._start(value, details, start)
            elif name == "End":
                self._end(value, end)
            elif name == "Rule" or (name == "Html" and self._past_indentation(start) in self._embedded):
                if (block := self._embedded.pop(self._past_indentation(start), None)) is not None:
                    self._add_embedded(block)
            elif start >= self._inline.read_up_to or name == "Html":
                self._add_other(name, value, start, end)

    def _add_embedded(self, block: "Embedded") -> None:
        builder = self._builder
        self._read_html_block()
        builder.end_block()
        if isinstance(block, list):
            add_code(builder, block)
        elif isinstance(block, Line):
            self._read_lines([block])
        else:
            builder.source.constraints.add(*block.constraints)
            table = builder.new_grid().table
            for cell, lines in block.cells:
                builder.open_block("Drawn", "paragraph", cell._replace(table=table))
                self._read_lines(lines)
                builder.close("Drawn", lines[-1].end if lines else 0)

    def _read_lines(self, lines: Sequence[Line]) -> None:
        """The parser sees them without the file's link definitions."""
        outer = self._inline
        self._inline = TextReader(self._builder, [(line.start, line.end) for line in lines])
        self._read(events_of_lines(lines))
        self._inline = outer
        for line in lines:
            for name in _BRACKETED.finditer(self._text, line.start, line.end):
                if name[1].lower() in self._link_definitions:
                    self._builder.source.constraints.add(Constraint.link_name(*name.span(1)))

    @cached_property
    def _html(self) -> "HtmlReader":
        from annex5lint.readers.text.html import HtmlReader

        return HtmlReader(self._builder, in_markdown=True)

    @cached_property
    def _link_definitions(self) -> set[str]:
        return {name.lower() for name in re.findall(r"\[([^][]++)\]:", self._text)}

    def _add_plain_block(self, tag: str, start: int, end: int) -> None:
        builder = self._builder
        if builder.is_between_blocks and self._inline.is_as_written(start, end):
            cell = self._grid.add_cell() if tag == "TableCell" else None
            builder.add_verbatim_block(start, end, _KINDS.get(tag), cell)
        else:
            self._start(tag, None, start)
            self._inline.add(start, end)
            builder.close(tag, end)

    def _start(self, tag: str, details: Any, start: int) -> None:
        builder = self._builder
        if tag == "Strong":  # It changes nothing that is read.
            return
        if tag == "Paragraph":
            builder.open_block(tag)
        elif tag in ("List", "HtmlBlock"):
            builder.end_block()
        elif tag in _INLINE_STYLES:
            self._start_inline(tag, details, start)
        elif tag == "TableCell":
            builder.open_block(tag, cell=self._grid.add_cell())
        elif tag in ("TableHead", "TableRow"):
            self._grid.start_row()
            self._grid.in_header = tag == "TableHead"
        elif tag == "Item" and self._titles and (title := self._titles.get(self._past_indentation(start))):
            builder.open_block(tag, "paragraph")
            title_start, title_end = title
            self._html.read(self._text[title_start:title_end], title_start)
        else:
            builder.open_block(tag, _KINDS.get(tag))
            if tag == "Table":
                self._grid = builder.new_grid()
            elif tag == "CodeBlock":
                self._code_blocks.append((start, start))

    def _past_indentation(self, offset: int) -> int:
        while self._prepared[offset : offset + 1] in (" ", "\t"):
            offset += 1
        return offset

    def _start_inline(self, tag: str, details: Any, start: int) -> None:
        style = _INLINE_STYLES[tag]
        if tag == "Link" and details["link_type"] in ("Autolink", "Email"):
            style = INLINE_CODE
        elif details and details["link_type"] in ("Shortcut", "Collapsed"):
            self._builder.source.constraints.add(
                Constraint.link_name(start + 1, self._text.index("]", start))
            )
        elif tag == "Strikethrough" and not self._text.startswith("~~", start):
            style = 0  # One tilde makes a subscript in most dialects.
        self._builder.open_inline(tag, start, style)

    def _end(self, tag: str, end: int) -> None:
        if tag == "Strong":
            self._builder.note_markup_end(end)
        elif tag == "HtmlBlock":
            self._read_html_block()
        else:
            self._builder.close(tag, end)
            if tag == "CodeBlock":
                self._code_blocks[-1] = (self._code_blocks[-1][0], end)

    def _add_other(self, name: str, text: str, start: int, end: int) -> None:
        if name in ("SoftBreak", "HardBreak"):
            self._builder.add_line_feed(start, end)
        elif name == "Entity":
            self._builder.add(text, start, end)
        elif name == "Code":
            self._add_code_span(start, end)
        elif name == "Html":
            self._html_lines.append((start, end))
        elif name == "InlineHtml":
            self._html.read(_without_quote_marks(self._text[start:end]), start)
        elif name == "InlineMath" and self._text[end : end + 1].isdigit():
            self._builder.add_lines(start, end)  # Two prices: `$5 or US$6`.
        elif name != "TaskListMarker":
            self._builder.add_opaque(start, end)

    def _add_code_span(self, start: int, end: int) -> None:
        code = self._text[start:end]
        if " " not in code:  # Most code is one word, which cannot be a weather report.
            self._builder.add_opaque(start, end)
            return
        ticks = len(code) - len(code.lstrip("`"))
        self._builder.open_inline("Code", start, INLINE_CODE)
        self._builder.add_lines(start + ticks, end - ticks)
        self._builder.close("Code", end)

    def _read_html_block(self) -> None:
        """Read the lines as one text, with spaces for the marks of the lists and quotations around them."""
        if not self._html_lines:
            return
        first = position = self._html_lines[0][0]
        parts: list[str] = []
        for start, end in self._html_lines:
            parts += (" " * (start - position), self._text[start:end])
            position = end
        self._html_lines = []
        self._html.read("".join(parts), first)
        self._builder.end_block()

    def _add_unparsed_comments(self) -> None:
        for comment in unparsed_comments(self._text):
            following = bisect_right(self._code_blocks, (comment.end(), 0))
            if not following or self._code_blocks[following - 1][1] <= comment.start():
                self._builder.add_comment(comment[1], *comment.span())


def _without_quote_marks(html: str) -> str:
    """For a tag or comment that is wrapped inside a block quotation."""
    return _QUOTE_MARKS.sub(lambda marks: " " * len(marks[0]), html)
