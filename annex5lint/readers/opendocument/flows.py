"""Walks a text document's body, then its frames, notes, headers and footers, numbering the paragraphs."""

from collections import Counter, deque
from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.document import Block, BlockKind, Cell, Comment
from annex5lint.readers.archive import Element
from annex5lint.readers.block_text import as_heading
from annex5lint.readers.looks import PLAIN, formatted
from annex5lint.readers.office_text import LONGEST_HEADING, ParagraphMap, may_suppress
from annex5lint.readers.opendocument import grids
from annex5lint.readers.opendocument.file import OpenDocument
from annex5lint.readers.opendocument.markup import (
    ANNOTATION,
    ANNOTATION_END,
    ANNOTATION_NAME,
    CELL,
    DRAW,
    GRID,
    HEADING,
    OFFICE,
    PARAGRAPH,
    ROW,
    STYLE,
    TABLE,
    TABLE_STYLE,
    TEXT,
)
from annex5lint.readers.opendocument.paragraphs import NOTE, ParagraphText, Shown, annotation_text
from annex5lint.readers.opendocument.styles import OpenStyles

_ITEM, _SECTION = TEXT + "list-item", TEXT + "section"
_INDEXES = ("table-of-content", "bibliography", "alphabetical-index", "illustration-index", "object-index")
# What only holds paragraphs. The list of tracked changes, which holds the deleted ones, is not among them.
_HOLDERS = frozenset(
    TEXT + name
    for name in (*_INDEXES, "table-index", "user-index", "index-body", "index-title", "list", "list-header")
) | {_SECTION, TEXT + "numbered-paragraph"}
_PAGES = {"": "", "first": "first-page ", "left": "even-page "}
_WIDEST_SPAN = 256


class _Flow(NamedTuple):
    name: str
    root: Element
    styles: OpenStyles
    heading: str = ""


class Flows:
    """One walk through a document. `suppressions` is complete when it has ended."""

    def __init__(self, file: OpenDocument) -> None:
        self.suppressions: list[Comment] = []
        self._file = file
        self._waiting: deque[_Flow] = deque()
        self._named: Counter[str] = Counter()
        self._open_suppressions: dict[str | None, int] = {}
        self._page_styles: dict[str, None] = {}
        self._number = self._tables = 0
        self._heading = ""

    def paragraphs(self) -> Iterator[tuple[Block, list[Shown]]]:
        """Every paragraph that shows something, with tracked changes accepted, and its pieces."""
        yield from self._read_blocks(self._file.body, _Flow("body", self._file.body, self._file.styles), None)
        self._waiting.extend(self._margins())
        while self._waiting:
            flow = self._waiting.popleft()
            self._heading = flow.heading
            yield from self._read_blocks(flow.root, flow, None)

    def _read_blocks(
        self, parent: Element, flow: _Flow, cell: Cell | None, kind: BlockKind = "paragraph"
    ) -> Iterator[tuple[Block, list[Shown]]]:
        for child in parent:
            tag = child.tag
            if tag in (PARAGRAPH, HEADING):
                yield from self._read_paragraph(child, flow, cell, "heading" if tag == HEADING else kind)
            elif tag == GRID:
                yield from self._read_table(child, flow)
            elif tag == _ITEM:
                yield from self._read_blocks(child, flow, cell, "item")
            elif tag in _HOLDERS and not _is_hidden(child):
                yield from self._read_blocks(child, flow, cell, kind)
            elif tag.startswith(DRAW):
                self._follow(child, flow)

    def _read_table(self, table: Element, flow: _Flow) -> Iterator[tuple[Block, list[Shown]]]:
        number, self._tables = self._tables, self._tables + 1
        self._note_page_style(flow.styles.style("table", table.get(TABLE_STYLE)).master_page)
        for row in grids.lines(table, ROW):
            is_header = next(row.element.iterancestors()).tag == TABLE + "table-header-rows"
            for element, column, _ in grids.cells(row.element):
                if element.tag == CELL:
                    height, width = (min(span, _WIDEST_SPAN) for span in grids.spans(element))
                    cell = Cell(number, row.first, column, height, width, is_header)
                    yield from self._read_blocks(element, flow, cell)

    def _read_paragraph(
        self, paragraph: Element, flow: _Flow, cell: Cell | None, kind: BlockKind
    ) -> Iterator[tuple[Block, list[Shown]]]:
        read = ParagraphText(paragraph, flow.styles, PLAIN)
        self._note_page_style(read.style.master_page)
        self._number += 1
        if all(piece.look.role == "code" or piece.text.isspace() for piece in read.pieces):
            kind = "code"
        elif read.style.kind != "paragraph":
            kind = read.style.kind
        text, italics = formatted([piece[:2] for piece in read.pieces], kind)
        if kind == "heading":
            self._heading = as_heading(text[:LONGEST_HEADING])
        for mark in read.marks:
            self._follow(mark, flow)
        if text.strip():
            source = ParagraphMap(self._number, flow.name)
            yield Block(text, source, kind, self._heading, cell, italics), read.pieces

    def _follow(self, mark: Element, flow: _Flow) -> None:
        if mark.tag == ANNOTATION:
            if may_suppress(text := annotation_text(mark)):
                self._open_suppressions[mark.get(ANNOTATION_NAME)] = len(self.suppressions)
                self.suppressions.append(Comment(text, self._number, self._number))
        elif mark.tag == ANNOTATION_END:
            if (index := self._open_suppressions.pop(mark.get(ANNOTATION_NAME, ""), None)) is not None:
                self.suppressions[index] = self.suppressions[index]._replace(end_line=self._number)
        elif mark.tag == NOTE:
            for body in mark.iterchildren(TEXT + "note-body"):
                self._queue(
                    "endnote" if mark.get(TEXT + "note-class") == "endnote" else "footnote", body, flow
                )
        elif any(child.tag in (PARAGRAPH, HEADING, GRID) or child.tag in _HOLDERS for child in mark):
            self._queue("text box", mark, flow)
        else:
            for shape in mark.iterchildren(DRAW + "*"):
                self._follow(shape, flow)

    def _queue(self, kind: str, root: Element, outer: _Flow) -> None:
        self._named[kind] += 1
        self._waiting.append(_Flow(f"{kind} {self._named[kind]}", root, outer.styles, self._heading))

    def _note_page_style(self, name: str) -> None:
        if name or not self._page_styles:
            self._page_styles[name or "Standard"] = None

    def _margins(self) -> Iterator[_Flow]:
        """The headers and footers of the page styles that are used. The file also keeps the others."""
        common = self._file.common
        styles = OpenStyles(common, common)
        pages = {page.get(STYLE + "name"): page for page in common.iterfind(f"{OFFICE}master-styles/*")}
        waiting, number = deque(self._page_styles), 0
        while waiting:
            if (page := pages.pop(waiting.popleft(), None)) is None:
                continue
            waiting.appendleft(page.get(STYLE + "next-style-name", ""))
            number += 1
            for margin in page:
                kind, _, which = margin.tag.rpartition("}")[2].partition("-")
                if kind in ("header", "footer") and margin.get(STYLE + "display") != "false":
                    where = f" of page style {number}" if number > 1 else ""
                    yield _Flow(_PAGES.get(which, "") + kind + where, margin, styles)


def _is_hidden(holder: Element) -> bool:
    return holder.get(TEXT + "display") == "none" or holder.get(TEXT + "is-hidden") == "true"
