"""The text of one paragraph as it shows, in a text document or in a cell of a spreadsheet."""

import re
from typing import NamedTuple

from annex5lint.document import OPAQUE
from annex5lint.readers.archive import Element, whole_number
from annex5lint.readers.looks import Look
from annex5lint.readers.opendocument.markup import (
    ANNOTATION,
    ANNOTATION_END,
    DRAW,
    OFFICE,
    PARAGRAPH,
    SPAN,
    TEXT,
    TEXT_STYLE,
)
from annex5lint.readers.opendocument.styles import OpenStyles

NOTE = TEXT + "note"
_CHARACTERS = {TEXT + "tab": "\t", TEXT + "line-break": "\n"}
_WRAPPERS = frozenset({SPAN, *(TEXT + name for name in ("a", "meta", "meta-field", "ruby", "ruby-base"))})
_UNSEEN = frozenset(
    {
        OFFICE + "event-listeners",
        *(TEXT + name for name in ("number", "ruby-text", "script", "hidden-paragraph")),
    }
)
_IS_HIDDEN = TEXT + "is-hidden"
# Stored white space shows as one space, so the rest of each run of it is left out.
_SHOWN = re.compile(r"(?:[^ \t\r\n]++[ \t\r\n]?+)++|[ \t\r\n]")
_AS_SPACES = str.maketrans("\t\r\n", "   ")
_MOST_SPACES = 32


class Shown(NamedTuple):
    """Text that shows. It is stored from `offset` in the text or the tail of `element`.

    Without an offset it is all that the element shows, and cannot be split.
    """

    text: str
    look: Look
    element: Element
    offset: int | None = None
    in_tail: bool = False


class ParagraphText:
    """`marks` has what is tied to the paragraph but is not its text: notes, drawings and comments."""

    def __init__(self, paragraph: Element, styles: OpenStyles, outer: Look) -> None:
        self.style = styles.style("paragraph", paragraph.get(TEXT_STYLE))
        self.pieces: list[Shown] = []
        self.marks: list[Element] = []
        self._styles = styles
        self._is_after_space = True
        if not (
            len(paragraph) and paragraph.find(f".//{TEXT}hidden-paragraph[@{_IS_HIDDEN}='true']") is not None
        ):
            self._read(paragraph, self.style.over(outer))

    def _read(self, parent: Element, look: Look) -> None:
        self._add_stored(parent.text, look, parent, False)
        for child in parent:
            if child.tag in _WRAPPERS:
                self._read(child, self._styles.style("text", child.get(TEXT_STYLE)).over(look))
            elif child.tag in (ANNOTATION, ANNOTATION_END):
                self.marks.append(child)
            elif not look.hidden and (text := self._read_special(child)):
                self.pieces.append(Shown(text, look, child))
                self._is_after_space = False
            self._add_stored(child.tail, look, child, True)

    def _add_stored(self, stored: str | None, look: Look, element: Element, in_tail: bool) -> None:
        for match in _SHOWN.finditer(stored) if stored and not look.hidden else ():
            text = match[0].translate(_AS_SPACES)
            if not (text == " " and self._is_after_space):
                self.pieces.append(Shown(text, look, element, match.start(), in_tail))
                self._is_after_space = text.endswith(" ")

    def _read_special(self, element: Element) -> str:
        tag = element.tag
        if tag in _CHARACTERS:
            return _CHARACTERS[tag]
        if tag == TEXT + "s":
            return " " * min(whole_number(element.get(TEXT + "c"), 1), _MOST_SPACES)
        if tag == NOTE:
            self.marks.append(element)
            return OPAQUE
        if tag.startswith(DRAW):
            self.marks.append(element)
            # A floating shape takes no room in the line.
            anchored = (element, *element.iterchildren(DRAW + "frame"))
            return OPAQUE if any(shape.get(TEXT + "anchor-type") == "as-char" for shape in anchored) else ""
        if tag in _UNSEEN or element.get(_IS_HIDDEN) == "true" or element.get(TEXT + "display") == "none":
            return ""
        return "".join(map(str, element.itertext())).translate(_AS_SPACES)  # The result of a field.


def annotation_text(annotation: Element) -> str:
    """A comment's text, a line for each paragraph."""
    return "\n".join(
        "".join(map(str, paragraph.itertext())) for paragraph in annotation.iterchildren(PARAGRAPH)
    )
