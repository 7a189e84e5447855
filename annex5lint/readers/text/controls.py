"""The control characters that other programs leave in text, and what a reader sees in their place."""

import re
from array import array
from bisect import bisect_left, bisect_right

from annex5lint.document import UNKNOWN_GLYPH

# White space and the frame of a teleprinter message (U+0001 to U+0004, U+001E) are text as they stand.
CONTROLS = "".join(map(chr, [0, 5, 6, 7, 8, *range(0x0E, 0x1E), 0x1F, 0x7F]))
_ESCAPE = r"\x1b(?:\[[0-?]*+[ -/]*+[@-~]|\][^\x07\x1b\n]*+(?:\x07|\x1b\\)|[()][0-B])"
# Compiled when it is first needed, which is seldom.
_UNSEEN = rf"""(?x) (?=[{CONTROLS}]) (?:
        (?P<formatting> {_ESCAPE} | \x13[ ]?[A-Z][A-Z][^\x00-\x1f]*+[\x14\x15] )
      | (?P<underline> (?<=[^\n{CONTROLS}]) \x08_ )
      | (?P<overstrike> (?<=[^\n{CONTROLS}]) \x08 )
      | (?P<cell> \x07++ )
      | (?P<padding> \x00++ )
      | (?P<other> . )
    )"""
_TELEPRINTER = "\x0e\x0f\x7f"
_NEARBY = 40


class Omissions:
    """Leads from offsets in a text back to those in a longer one, of which stretches were left out."""

    def __init__(self) -> None:
        self._places = array("I")
        self._totals = array("I", [0])

    def add(self, start: int, end: int) -> None:
        """Stretches come in order, and count in the longer text."""
        self._places.append(start - self._totals[-1])
        self._totals.append(self._totals[-1] + end - start)

    def before(self, offset: int) -> int:
        """The offset in front of whatever was left out just there."""
        return offset + self._totals[bisect_left(self._places, offset)]

    def after(self, offset: int) -> int:
        return offset + self._totals[bisect_right(self._places, offset)]


def has_controls(text: str) -> bool:
    return any(control in text for control in CONTROLS)  # Many times faster than a pattern.


def as_seen(text: str, gap: str) -> tuple[str, Omissions]:
    """The text without colour codes, padding, shifts and the first strokes of overstruck letters.

    `gap` stands where a control character parts two values, as the end of a cell does in text from Word.
    """
    parts: list[str] = []
    omissions, position = Omissions(), 0
    for match in re.finditer(_UNSEEN, text):
        start, end = match.span()
        if match.lastgroup == "overstrike" and start > position:
            start -= 1
        stand_in = _stand_in(match, gap)
        parts += (text[position:start], stand_in)
        if start + len(stand_in) < end:
            omissions.add(start + len(stand_in), end)
        position = end
    return "".join([*parts, text[position:]]), omissions


def _stand_in(match: re.Match[str], gap: str) -> str:
    text, kind, (start, end) = match.string, match.lastgroup, match.span()
    before, after = text[start - 1 : start], text[end : end + 1]
    if kind == "cell":
        return gap if before.strip() and after.strip() else ""
    if kind == "padding":
        return gap if before.isalnum() and after.isalnum() else ""
    # Text from a PDF has such codes for ligatures and signs. A teleprinter, which has only capitals, shifts.
    if kind == "other" and match[0] not in _TELEPRINTER and before.strip() and after.strip():
        return UNKNOWN_GLYPH
    if kind == "other" and (after.islower() or (before.isalnum() and after.isalnum())):
        line_before = text[max(0, start - _NEARBY) : start].rpartition("\n")[2]
        nearby = line_before + text[end : end + _NEARBY].partition("\n")[0]
        if nearby != nearby.upper():
            return UNKNOWN_GLYPH
    return ""
