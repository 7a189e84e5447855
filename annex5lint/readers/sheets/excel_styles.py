"""The formats and fonts of an Excel workbook, and its text in more than one font."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.xml.constants import SHEET_MAIN_NS

from annex5lint.readers.archive import Element, whole_number
from annex5lint.readers.fonts import font_named
from annex5lint.readers.looks import PLAIN, Level, Look

X = f"{{{SHEET_MAIN_NS}}}"
# Text with the look that it has of its own, or with None if it has that of its cell.
RichText = list[tuple[str, Look | None]]

# These show in the form that each computer is set to, which is no fault of the file.
_LOCAL_DATE, _LOCAL_TIME = "yyyy-mm-dd", "hh:mm"
_LOCAL_FORMATS = {
    **dict.fromkeys((14, *range(27, 32), 36, *range(50, 59)), _LOCAL_DATE),
    **dict.fromkeys((20, *range(32, 36)), _LOCAL_TIME),
    22: f"{_LOCAL_DATE} {_LOCAL_TIME}",
}
_LOCAL_MARKS = {
    **dict.fromkeys(("[$-f800]", "[$-x-sysdate]"), _LOCAL_DATE),
    **dict.fromkeys(("[$-f400]", "[$-x-systime]"), _LOCAL_TIME),
}
_LEVELS: dict[str, Level] = {"superscript": "superscript", "subscript": "subscript"}
# How a character is stored that XML cannot hold. Half of a surrogate pair is no character.
_ESCAPE = re.compile("_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")


class CellStyle(NamedTuple):
    number_format: str = "General"
    look: Look = PLAIN


def cell_styles(stylesheet: Iterable[Element]) -> dict[int, CellStyle]:
    """openpyxl's own reader refuses a whole workbook for one colour or border that it does not know."""
    lists = {element.tag: element for element in stylesheet}
    codes = BUILTIN_FORMATS | _LOCAL_FORMATS
    for entry in lists.get(X + "numFmts", ()):
        code = entry.get("formatCode", "")
        mark = code[: code.find("]") + 1].lower()
        codes[whole_number(entry.get("numFmtId"), -1)] = _LOCAL_MARKS.get(mark, code)
    looks = dict(enumerate(map(_look, lists.get(X + "fonts", ()))))
    return {
        index: CellStyle(
            codes.get(whole_number(style.get("numFmtId")), "General"),
            looks.get(whole_number(style.get("fontId")), PLAIN),
        )
        for index, style in enumerate(lists.get(X + "cellXfs", ()))
    }


def rich_text(item: Iterable[Element]) -> RichText:
    """A stored string, without the phonetic guides that may follow it."""
    runs: RichText = []
    for child in item:
        if child.tag == X + "t":
            runs.append((unescaped(child.text or ""), None))
        elif child.tag == X + "r":
            font = child.find(X + "rPr")
            runs.append((unescaped(child.findtext(X + "t", "")), None if font is None else _look(font)))
    return runs


def unescaped(text: str) -> str:
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


def _look(font: Element) -> Look:
    values = {child.tag: child.get("val", "1") for child in font}
    return Look(
        italic=is_true(values.get(X + "i")),
        hidden=is_true(values.get(X + "strike")),
        level=_LEVELS.get(values.get(X + "vertAlign", ""), "baseline"),
        font=font_named(values.get(X + "name") or values.get(X + "rFont", "")),
    )
