"""The text of one paragraph, gathered from its runs as Word shows them."""

import re
from typing import NamedTuple

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH, BlockKind, Span
from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import (
    ALTERNATIVES,
    COMMENT_END,
    COMMENT_REFERENCE,
    COMMENT_START,
    DRAWINGS,
    EQUATIONS,
    RUN,
    RUN_PROPERTIES,
    TEXT,
    W,
    contents,
    text_boxes,
)
from annex5lint.readers.docx.styles import Styles
from annex5lint.readers.fonts import PRIVATE_USE, inserted_symbol
from annex5lint.readers.looks import PLAIN, Look, Stretch, formatted

SYMBOL = W + "sym"
CHARACTERS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
NOTE_REFERENCES = {W + "footnoteReference": "footnote", W + "endnoteReference": "endnote"}
_COMMENT_MARKS = frozenset({COMMENT_START, COMMENT_END, COMMENT_REFERENCE})

_COMPUTED = frozenset({W + "footnoteRef", W + "endnoteRef", W + "pgNum"})
_SIMPLE_FIELD, _FIELD_MARK, _INSTRUCTION, _RUBY = W + "fldSimple", W + "fldChar", W + "instrText", W + "ruby"
_SYMBOL_FIELD = re.compile(r'\s*SYMBOL\s+(\d{1,5})\b(?:.*\\f\s*"?([^"\\]+))?', re.IGNORECASE)
_DRAWN_FIELD = re.compile(r"\s*(EQ|MACROBUTTON|GOTOBUTTON|FORMCHECKBOX|FORMDROPDOWN)\b", re.IGNORECASE)


class Piece(NamedTuple):
    """Text that shows, and the element that it comes from: a child of a run, or an equation."""

    text: str
    element: Element
    look: Look
    in_field: bool


class Runs:
    """Reads a paragraph into `pieces`.

    `marks` gets what is tied to the paragraph but is not its text: text boxes, references to notes,
    and the ends of comments.
    """

    __slots__ = ("_fields", "_is_plain", "_style", "_styles", "kind", "marks", "pieces")

    def __init__(self, styles: Styles) -> None:
        self.kind: BlockKind = "paragraph"
        self.pieces: list[Piece] = []
        self.marks: list[Element] = []
        self._styles = styles
        self._style = ""
        self._is_plain = True
        # For each open field, its instruction so far, or None once its result has begun.
        self._fields: list[list[str] | None] = []

    def read(self, paragraph: Element, properties: dict[str, Element]) -> None:
        self._style, self.kind = self._styles.of_paragraph(properties)
        self._read_runs(paragraph)
        if not self._is_plain and all(p.look.role == "code" or p.text.isspace() for p in self.pieces):
            self.kind = "code"

    def text(self) -> tuple[str, tuple[Span, ...]]:
        """The text, with as many characters as the pieces have, and its stretches in italics."""
        if self._is_plain:
            text = "".join([piece.text for piece in self.pieces])
            return (text if text.isascii() else PRIVATE_USE.sub(UNKNOWN_GLYPH, text)), ()
        return formatted(list(map(_stretch, self.pieces)), self.kind)

    def _read_runs(self, parent: Element) -> None:
        for child in contents(parent):
            tag = child.tag
            if tag == RUN:
                self._read_run(child)
            elif tag == _SIMPLE_FIELD:
                self._read_simple_field(child)
            elif tag in EQUATIONS:
                self._add(OPAQUE, child, PLAIN)
            elif tag in _COMMENT_MARKS:
                self.marks.append(child)

    def _read_run(self, run: Element) -> None:
        look = None
        for child in run:
            tag = child.tag
            if tag == RUN_PROPERTIES:
                look = self._styles.look(self._style, child)
                continue
            look = look or self._styles.look(self._style)
            if tag == TEXT:
                text = child.text or ""
                # Word shows a line end inside stored text as a space.
                self._add(text.replace("\n", " ").replace("\r", " "), child, look)
            else:
                self._add(self._read_special(child, look), child, look)

    def _add(self, text: str, element: Element, look: Look) -> None:
        fields = self._fields
        if text and not look.hidden and not (fields and fields[-1] is not None):
            self.pieces.append(Piece(text, element, look, bool(fields)))
            if look != PLAIN:
                self._is_plain = False

    def _read_special(self, element: Element, look: Look) -> str:
        """What shows in the line for a child of a run that is not stored text."""
        tag = element.tag
        if tag in CHARACTERS:
            return CHARACTERS[tag]
        if tag == _FIELD_MARK:
            return self._read_field_mark(element.get(W + "fldCharType"))
        if tag == SYMBOL:
            return _symbol(element)
        if tag in _COMPUTED:
            return OPAQUE
        if tag in NOTE_REFERENCES:
            self.marks.append(element)
            return OPAQUE
        if (tag in DRAWINGS or tag == ALTERNATIVES) and not look.hidden:
            self.marks.extend(text_boxes([element]))
            return "" if _floats(element) else OPAQUE
        if tag == COMMENT_REFERENCE:
            self.marks.append(element)
        elif tag == _INSTRUCTION and self._fields and (instruction := self._fields[-1]) is not None:
            instruction.append(element.text or "")
        elif tag == _RUBY:
            for base in element.iterchildren(W + "rubyBase"):
                self._read_runs(base)
        return ""

    def _read_field_mark(self, kind: str | None) -> str:
        if kind == "begin":
            self._fields.append([])
        elif kind == "separate" and self._fields:
            # The result of a field inside another's instruction is part of that instruction.
            if len(self._fields) == 1 or self._fields[-2] is None:
                self._fields[-1] = None
        elif kind == "end" and self._fields and (instruction := self._fields.pop()):
            return _field_without_result("".join(instruction))
        return ""

    def _read_simple_field(self, field: Element) -> None:
        outer, self._fields = self._fields, [None]
        pieces_before = len(self.pieces)
        self._read_runs(field)
        if len(self.pieces) == pieces_before:
            self._add(_field_without_result(field.get(W + "instr", "")), field, PLAIN)
        self._fields = outer


def _symbol(element: Element) -> str:
    try:
        return inserted_symbol(int(element.get(W + "char", ""), 16), element.get(W + "font", ""))
    except ValueError:
        return UNKNOWN_GLYPH


def _field_without_result(instruction: str) -> str:
    """Most show nothing, as an index entry. Documents from old versions of Word hold `°` as one."""
    if symbol := _SYMBOL_FIELD.match(instruction):
        return inserted_symbol(int(symbol[1]), (symbol[2] or "").strip())
    return OPAQUE if _DRAWN_FIELD.match(instruction) else ""


def _floats(drawing: Element) -> bool:
    """A floating shape takes no room in the line, and Word may anchor it in the middle of a word."""
    shapes = (shape for shown in contents([drawing]) for shape in shown)
    return any(
        shape.tag.endswith("}anchor") or "position:absolute" in shape.get("style", "") for shape in shapes
    )


def _stretch(piece: Piece) -> Stretch:
    """Only stored text is still in the code of its font."""
    return piece.text, piece.look if piece.element.tag == TEXT else piece.look._replace(font="text")
