"""Walks the body, then the text boxes, notes, headers and footers, numbering the paragraphs."""

from collections import Counter, deque
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from annex5lint.document import Block, Cell
from annex5lint.readers.archive import Element
from annex5lint.readers.block_text import as_heading
from annex5lint.readers.docx.markup import (
    COMMENT_START,
    CONTROL,
    ID,
    PARAGRAPH,
    PARAGRAPH_PROPERTIES,
    RUN_PROPERTIES,
    SECTION,
    TABLE,
    TEXT_BOX,
    TYPE,
    W,
    contents,
    is_on,
    values,
)
from annex5lint.readers.docx.package import Package
from annex5lint.readers.docx.runs import NOTE_REFERENCES, Piece, Runs
from annex5lint.readers.docx.styles import Styles
from annex5lint.readers.docx.tables import table_cells
from annex5lint.readers.office_text import LONGEST_HEADING, ParagraphMap
from annex5lint.readers.open_xml import LINK

BODY = "body"
_MARGINS = {W + "headerReference": "header", W + "footerReference": "footer"}
_PAGES = {"default": "", "first": "first-page ", "even": "even-page "}
_EMBEDDED = frozenset({W + "altChunk", W + "subDoc"})
_REMOVALS = frozenset({W + "del", W + "moveFrom"})


class Story(NamedTuple):
    """A flow of text. `anchor` is the element of the body that any other story belongs to."""

    name: str
    root: Element
    file: str
    anchor: Element | None = None
    heading: str = ""


class Paragraph(NamedTuple):
    """A block, and the pieces of the file that make up its text."""

    block: Block
    pieces: list[Piece]
    story: Story


class Stories:
    """One walk through a document. `comment_lines` and `embedded` are complete when it has ended."""

    def __init__(self, package: Package) -> None:
        self.comment_lines: dict[str, tuple[int, int]] = {}
        self.embedded = 0
        self._package = package
        self._styles = Styles(package.linked_elements("styles"))
        self._notes = {(kind, note.get(ID)): story for kind, note, story in _notes(package)}
        self._waiting: deque[Story] = deque()
        self._named: Counter[str] = Counter()
        self._sections: list[tuple[Element, Element]] = []
        self._section_starts: list[Element] = []
        self._number = self._tables = 0
        self._heading = ""

    def paragraphs(self) -> Iterator[Paragraph]:
        """Every paragraph that shows something, with tracked changes accepted."""
        name = self._package.main.target
        for body in self._package.part(name).iterchildren(W + "body"):
            yield from self._read_story(Story(BODY, body, name))
        # A note that nothing refers to has no place in the body but its start.
        for (kind, _), note in self._notes.items():
            self._queue(kind, note._replace(anchor=next(iter(self._section_starts), None)))
        self._notes.clear()
        self._waiting.extend(_margins(self._package, self._sections))
        while self._waiting:
            yield from self._read_story(self._waiting.popleft())

    def _read_story(self, story: Story) -> Iterator[Paragraph]:
        self._heading = story.heading
        return self._read_blocks(story.root, story, None)

    def _read_blocks(self, parent: Element, story: Story, cell: Cell | None) -> Iterator[Paragraph]:
        runs = Runs(self._styles)
        for child in contents(parent):
            tag = child.tag
            if tag == PARAGRAPH:
                properties = _paragraph_properties(child)
                runs.read(child, properties)
                if story.name == BODY:
                    self._track_sections(child, properties.get(SECTION))
                if not _joins_the_next(child, properties):
                    if paragraph := self._end_paragraph(runs, story, cell):
                        yield paragraph
                    runs = Runs(self._styles)
            elif tag == TABLE:
                yield from self._read_table(child, story)
            elif tag == COMMENT_START:
                runs.marks.append(child)
            elif tag == SECTION and story.name == BODY:
                self._track_sections(None, child)
            elif tag in _EMBEDDED:
                self.embedded += 1

    def _read_table(self, table: Element, story: Story) -> Iterator[Paragraph]:
        self._tables += 1
        for element, cell in table_cells(table, self._tables - 1):
            if cell:
                yield from self._read_blocks(element, story, cell)
            else:
                self._number += sum(child.tag == PARAGRAPH for child in element)

    def _end_paragraph(self, runs: Runs, story: Story, cell: Cell | None) -> Paragraph | None:
        self._number += 1
        text, italics = runs.text()
        is_blank = not text or text.isspace()
        if runs.kind == "heading" and not is_blank:
            self._heading = as_heading(text[:LONGEST_HEADING])
        for mark in runs.marks:
            self._follow(mark, story)
        if is_blank:
            return None
        block = Block(text, ParagraphMap(self._number, story.name), runs.kind, self._heading, cell, italics)
        return Paragraph(block, runs.pieces, story)

    def _follow(self, mark: Element, story: Story) -> None:
        anchor = mark if story.anchor is None else story.anchor
        if mark.tag == TEXT_BOX:
            self._queue("text box", Story("", mark, story.file, anchor, self._heading))
        elif kind := NOTE_REFERENCES.get(mark.tag):
            if note := self._notes.pop((kind, mark.get(ID)), None):
                self._queue(kind, note._replace(anchor=anchor, heading=self._heading))
        else:
            comment = mark.get(ID, "")
            first, _ = self.comment_lines.get(comment, (self._number, 0))
            self.comment_lines[comment] = (first, self._number)

    def _queue(self, kind: str, story: Story) -> None:
        self._named[kind] += 1
        self._waiting.append(story._replace(name=f"{kind} {self._named[kind]}"))

    def _track_sections(self, paragraph: Element | None, section_end: Element | None) -> None:
        """The last section ends in no paragraph, and may not have one of its own."""
        if paragraph is not None and len(self._section_starts) <= len(self._sections):
            self._section_starts.append(paragraph)
        if section_end is not None and self._section_starts:
            self._sections.append((section_end, self._section_starts[-1]))


def _paragraph_properties(paragraph: Element) -> dict[str, Element]:
    for first in paragraph:
        return {child.tag: child for child in first} if first.tag == PARAGRAPH_PROPERTIES else {}
    return {}


def _joins_the_next(paragraph: Element, properties: dict[str, Element]) -> bool:
    """Whether the end of the paragraph is a tracked deletion, which stands first among its properties."""
    mark = properties.get(RUN_PROPERTIES)
    if mark is None or not any(child.tag in _REMOVALS for child in islice(mark, 2)):
        return False
    following = next(paragraph.itersiblings(PARAGRAPH, TABLE, CONTROL), None)
    return following is not None and following.tag == PARAGRAPH


def _notes(package: Package) -> Iterator[tuple[str, Element, Story]]:
    for kind in NOTE_REFERENCES.values():
        if name := package.linked(kind + "s"):
            for note in package.part(name):
                # The other types are the lines above the notes.
                if note.get(TYPE, "normal") == "normal":
                    yield kind, note, Story("", note, name)


def _margins(package: Package, sections: list[tuple[Element, Element]]) -> Iterator[Story]:
    """Each header and footer that shows, once. Word also keeps those that have been switched off."""
    targets = {link.id: link.target for link in package.links}
    has_even_pages = is_on(values(package.linked_elements("settings")).get(W + "evenAndOddHeaders"))
    current: dict[tuple[str, str], str] = {}  # a section inherits what it does not name
    seen: set[Element] = set()
    for number, (section, start) in enumerate(sections, 1):
        for reference in section.iterchildren(*_MARGINS):
            link = reference.get(LINK, "")
            if link in targets and (pages := reference.get(TYPE, "default")) in _PAGES:
                current[_MARGINS[reference.tag], pages] = targets[link]
        shows = {"default": True, "first": is_on(values(section).get(W + "titlePg")), "even": has_even_pages}
        for (kind, pages), name in current.items():
            if shows[pages] and (root := package.part(name)) not in seen:
                seen.add(root)
                where = f" of section {number}" if number > 1 else ""
                yield Story(_PAGES[pages] + kind + where, root, name, start)
