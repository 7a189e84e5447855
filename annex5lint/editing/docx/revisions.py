"""Tracked changes and comment marks, as the elements that Word writes for them."""

from copy import deepcopy
from datetime import UTC, datetime
from itertools import count, takewhile

from lxml import etree

from annex5lint.editing.remarks import AUTHOR_NAME
from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import (
    COMMENT_END,
    COMMENT_REFERENCE,
    COMMENT_START,
    ID,
    INSERTIONS,
    PARAGRAPH,
    RUN,
    RUN_PROPERTIES,
    TEXT,
    W,
)

AUTHOR = W + "author"
_KEEP_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}
# What stands around runs and means the same when it is cut in two.
_DIVISIBLE = INSERTIONS | {W + name for name in ("smartTag", "customXml", "hyperlink", "dir", "bdo")}
_WRAPPER_PROPERTIES = (W + "smartTagPr", W + "customXmlPr")


class Reviser:
    """Signs what it writes, and gives each revision and comment an id that the file does not have yet."""

    def __init__(self, used_ids: set[str]) -> None:
        self._ids = (number for number in map(str, count(1)) if number not in used_ids)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def signature(self) -> dict[str, str]:
        return {ID: next(self._ids), AUTHOR: AUTHOR_NAME, W + "date": self._date}

    def copy(self, element: Element) -> Element:
        """A copy in which every revision has an id of its own."""
        copy = deepcopy(element)
        for descendant in copy.iter():
            if descendant.get(AUTHOR) is not None:
                descendant.set(ID, next(self._ids))
        return copy

    def empty_run_like(self, run: Element) -> Element:
        new = run.makeelement(RUN)
        if (properties := _properties(run)) is not None:
            new.append(self.copy(properties))
        return new

    def delete(self, run: Element) -> Element:
        """Mark a run as deleted, and return the element that now stands in its place."""
        for text in run.iterchildren(TEXT):
            text.tag = W + "delText"
        deletion = run.makeelement(W + "del", self.signature())
        run.addprevious(deletion)
        deletion.append(run)
        return deletion

    def insert(self, text: str, model: Element | None, neighbour: Element, *, before: bool) -> None:
        """Insert text beside `neighbour`, formatted like the run `model`."""
        insertion = neighbour.makeelement(W + "ins", self.signature())
        run = etree.SubElement(insertion, RUN)
        if model is not None and (properties := _properties(model)) is not None:
            run.append(deepcopy(properties))
            etree.strip_elements(run, W + "rPrChange")
        run.append(text_element(text))
        if before:
            neighbour.addprevious(insertion)
        else:
            neighbour.addnext(insertion)
        self._lift_out(insertion)

    def _lift_out(self, insertion: Element) -> None:
        """Insertions do not nest: somebody else's is split in two around the new one, with all between."""
        for outer in _up_to_insertion(insertion):
            if following := list(insertion.itersiblings()):
                attributes = {name: outer.get(name, "") for name in map(str, outer.attrib)}
                rest = self.copy(outer.makeelement(outer.tag, attributes))
                rest.extend(map(deepcopy, outer.iterchildren(*_WRAPPER_PROPERTIES)))
                outer.addnext(rest)
                rest.extend(following)
            outer.addnext(insertion)
            is_empty = all(child.tag in _WRAPPER_PROPERTIES for child in outer)
            if is_empty and (parent := outer.getparent()) is not None:
                parent.remove(outer)


def takes_insertion(element: Element) -> bool:
    """Not inside a field or a control that is itself a tracked insertion, since those cannot be split."""
    around = _up_to_insertion(element)
    return all(outer.tag in _DIVISIBLE for outer in around[1:])


def _up_to_insertion(element: Element) -> list[Element]:
    """What it stands in, as far as the outermost tracked insertion in its paragraph."""
    around = list(takewhile(lambda outer: outer.tag != PARAGRAPH, element.iterancestors()))
    while around and around[-1].tag not in INSERTIONS:
        around.pop()
    return around


def text_element(text: str) -> Element:
    element = etree.Element(TEXT, _KEEP_SPACES)
    element.text = text
    return element


def mark_comment(comment_id: str, first: Element, last: Element) -> None:
    """Anchor a comment on everything from `first` to `last`, which are runs or stand among runs."""
    first.addprevious(first.makeelement(COMMENT_START, {ID: comment_id}))
    reference = last.makeelement(RUN)
    etree.SubElement(reference, COMMENT_REFERENCE, {ID: comment_id})
    last.addnext(reference)
    last.addnext(last.makeelement(COMMENT_END, {ID: comment_id}))


def _properties(run: Element) -> Element | None:
    first = next(iter(run), None)
    return first if first is not None and first.tag == RUN_PROPERTIES else None
