"""The names of WordprocessingML, spelt once for the reader and for review copies."""

from collections.abc import Iterable, Iterator
from itertools import islice

from docx.oxml.ns import nsmap

from annex5lint.readers.archive import Element

W = f"{{{nsmap['w']}}}"
_MATH = f"{{{nsmap['m']}}}"
_COMPATIBILITY = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"

ID, TYPE, VALUE = W + "id", W + "type", W + "val"
PARAGRAPH, PARAGRAPH_PROPERTIES = W + "p", W + "pPr"
RUN, RUN_PROPERTIES, TEXT = W + "r", W + "rPr", W + "t"
TABLE, TEXT_BOX, SECTION = W + "tbl", W + "txbxContent", W + "sectPr"
CONTROL = W + "sdt"
DRAWINGS = frozenset({W + "drawing", W + "pict", W + "object"})
EQUATIONS = frozenset({_MATH + "oMath", _MATH + "oMathPara"})
COMMENT_START, COMMENT_END = W + "commentRangeStart", W + "commentRangeEnd"
COMMENT_REFERENCE = W + "commentReference"
INSERTIONS = frozenset({W + "ins", W + "moveTo"})
# Word stores what older programs cannot show twice: as a choice, and as a fallback.
ALTERNATIVES, FALLBACK = _COMPATIBILITY + "AlternateContent", _COMPATIBILITY + "Fallback"
# Elements whose children show as if they stood in their place. Tracked deletions are not among them.
WRAPPERS = INSERTIONS | {
    W + name for name in ("sdt", "sdtContent", "customXml", "smartTag", "hyperlink", "dir", "bdo")
}


def contents(elements: Iterable[Element]) -> Iterator[Element]:
    """Those that Word shows, taken out of their wrappers."""
    for child in elements:
        tag = child.tag
        if tag in WRAPPERS:
            yield from contents(child)
        elif tag == ALTERNATIVES:
            for preferred in islice(child, 1):
                yield from contents(preferred)
        else:
            yield child


def text_boxes(elements: Iterable[Element]) -> Iterator[Element]:
    """The outermost text boxes in these drawings, each once."""
    for child in contents(elements):
        if child.tag == TEXT_BOX:
            yield child
        else:
            yield from text_boxes(child)


def values(properties: Iterable[Element]) -> dict[str, str]:
    """The value of each property by its tag. A property that is merely present has the value ""."""
    return {child.tag: child.get(VALUE, "") for child in properties}


def is_on(value: str | None) -> bool:
    return value not in (None, "0", "false", "off")
