"""Content controls, the form fields of Word. Some take no tracked change, and some no comment."""

from collections.abc import Iterator

from annex5lint.readers.archive import Element
from annex5lint.readers.docx.markup import CONTROL, PARAGRAPH, TEXT_BOX, VALUE, W

# Word fills these from data or from a list, and would drop a change made inside one.
_FILLED = frozenset(W + name for name in ("dataBinding", "date", "dropDownList", "comboBox")) | {
    "{http://schemas.microsoft.com/office/word/2012/wordml}dataBinding"
}
_PLAIN = _FILLED | {W + "text"}
_LOCKS = ("contentLocked", "sdtContentLocked")


def is_fixed(element: Element) -> bool:
    """Whether it stands in a control whose text a tracked change cannot alter."""
    return any(
        setting.tag in _FILLED or (setting.tag == W + "lock" and setting.get(VALUE) in _LOCKS)
        for control in element.iterancestors(CONTROL)
        for setting in _settings(control)
    )


def commentable(run: Element) -> Element:
    """The run, or the control for plain text that it is in: a comment has to go around that."""
    outermost = run
    for ancestor in run.iterancestors(CONTROL, PARAGRAPH):
        if ancestor.tag == PARAGRAPH:
            break
        if _is_plain(ancestor):
            outermost = ancestor
    return outermost


def stand_ins(document: Element) -> dict[Element, Element]:
    """For each paragraph that is inside such a control, the next one that is not, or else the last."""
    held = {
        paragraph
        for control in filter(_is_plain, document.iter(CONTROL))
        for paragraph in control.iter(PARAGRAPH)
    }
    found: dict[Element, Element] = {}
    waiting: list[Element] = []
    free = None
    for paragraph in document.iter(PARAGRAPH) if held else ():
        if paragraph in held:
            waiting.append(paragraph)
        elif next(paragraph.iterancestors(TEXT_BOX), None) is None:
            free = paragraph
            found |= dict.fromkeys(waiting, free)
            waiting.clear()
    return found if free is None else found | dict.fromkeys(waiting, free)


def _is_plain(control: Element) -> bool:
    return any(setting.tag in _PLAIN for setting in _settings(control))


def _settings(control: Element) -> Iterator[Element]:
    return iter(next(control.iterchildren(W + "sdtPr"), ()))
