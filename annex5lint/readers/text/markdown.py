"""Markdown: CommonMark and GitHub's extensions by pyromark, and those of MkDocs."""

import re
from bisect import bisect_right
from string import punctuation
from typing import Any

from annex5lint.document import BlockKind, Document, Span
from annex5lint.readers.text.builder import HIDDEN, INLINE_CODE, ITALIC, LINK, PICTURE, RAISED, Builder
from annex5lint.readers.text.html import HtmlReader
from annex5lint.readers.text.markdown_events import events
from annex5lint.readers.text.markdown_extensions import (
    Extension,
    inline_extensions,
    prepare,
    unparsed_comments,
)
from annex5lint.readers.text.source import DIRECTIVE, Constraint
from annex5lint.readers.text.tables import Grid

_INLINE_STYLES = {"Emphasis": ITALIC, "Strikethrough": HIDDEN, "Link": LINK, "Image": PICTURE}
_KINDS: dict[str, BlockKind] = {
    "Heading": "heading",
    "Item": "item",
    "DefinitionListDefinition": "item",
    "CodeBlock": "code",
    "Table": "paragraph",
}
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
        self._html = HtmlReader(builder, in_markdown=True)
        self._prepared, self._titles = prepare(self._text)
        # Last first, so that the next one is popped off the end. The bottom one is never reached.
        beyond = len(self._text) + 1
        self._extensions = [Extension(beyond, beyond, ""), *reversed(inline_extensions(self._text))]
        self._grid = Grid(0)
        self._html_lines: list[Span] = []
        self._code_blocks: list[Span] = []
        # An extension can reach over several events.
        self._read_up_to = 0

    def read(self) -> None:
        for name, value, details, start, end in events(self._prepared):
            if name == "Plain":
                self._add_plain_block(value, start, end)
            elif name == "Text":
                self._add_text(start, end)
            elif name == "Start":
                self._start(value, details, start)
            elif name == "End":
                self._end(value, end)
            elif start >= self._read_up_to or name == "Html":
                self._add_other(name, value, start, end)
        if DIRECTIVE in self._text:
            self._add_unparsed_comments()

    def _add_plain_block(self, tag: str, start: int, end: int) -> None:
        builder = self._builder
        if builder.is_between_blocks and self._is_as_written(start, end):
            cell = self._grid.add_cell() if tag == "TableCell" else None
            builder.add_verbatim_block(start, end, _KINDS.get(tag), cell)
        else:
            self._start(tag, None, start)
            self._add_text(start, end)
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
        elif tag == "Item" and self._titles and (title := self._admonition_title(start)):
            builder.open_block(tag, "paragraph")
            title_start, title_end = title
            self._html.read(self._text[title_start:title_end], title_start)
        else:
            builder.open_block(tag, _KINDS.get(tag))
            if tag == "Table":
                self._grid = builder.new_grid()
            elif tag == "CodeBlock":
                self._code_blocks.append((start, start))

    def _admonition_title(self, item_start: int) -> Span | None:
        while self._prepared[item_start] in " \t":
            item_start += 1
        return self._titles.get(item_start)

    def _start_inline(self, tag: str, details: Any, start: int) -> None:
        style = _INLINE_STYLES[tag]
        if tag == "Link" and details["link_type"] in ("Autolink", "Email"):
            style = INLINE_CODE
        elif details and details["link_type"] in ("Shortcut", "Collapsed"):
            self._builder.source.constrain(Constraint.link_name(start + 1, self._text.index("]", start)))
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

    def _is_as_written(self, start: int, end: int) -> bool:
        is_clear = self._read_up_to <= start and end <= self._extensions[-1].start
        return is_clear and self._text[start - 1] != "\\"

    def _add_text(self, start: int, end: int) -> None:
        if self._is_as_written(start, end) or self._builder.kind == "code":
            self._builder.add(self._text[start:end], start, end)
            self._read_up_to = end
        elif end > self._read_up_to:
            self._add_text_with_extensions(max(start, self._read_up_to), end)

    def _add_text_with_extensions(self, start: int, end: int) -> None:
        extensions = self._extensions
        is_escape = (
            start > self._read_up_to and self._text[start - 1] == "\\" and self._text[start] in punctuation
        )
        while extensions[-1].start < start - is_escape:  # Inside code or a tag, where it means nothing.
            extensions.pop()
        if is_escape and extensions[-1].start > start:
            self._builder.add(self._text[start], start - 1, start + 1)
            start += 1
        while extensions[-1].start < end:
            extension = extensions.pop()
            self._builder.add_source(start, extension.start)
            self._add_extension(extension)
            start = extension.end
        self._builder.add_source(start, end)
        self._read_up_to = max(start, end)

    def _add_extension(self, extension: Extension) -> None:
        builder = self._builder
        start, end, kind = extension
        if kind == "superscript":
            builder.open_inline(kind, start, RAISED)
            builder.add_source(start + 1, end - 1)
            builder.close(kind, end)
        elif kind == "comment":
            builder.add_comment(self._text[start:end].strip("{/*#}"), start, end)
        elif kind != "attributes":
            builder.add_opaque(start, end)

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
        elif name not in ("TaskListMarker", "Rule"):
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
