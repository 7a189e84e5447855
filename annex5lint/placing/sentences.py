"""The sentence around a text, however it is wrapped or numbered."""

import re
from functools import lru_cache

from annex5lint.document import OPAQUE

# How far a sentence is followed. An archive or a list without stops has no end in sight.
REACH = 400
_LONGEST_ABBREVIATION = 6

# Kept as texts: most runs need few of them, and compiling takes longer than a short check.
_STOP = r"""(?x) [.!?。=\n]  # The search leaps to these, and only then looks which it is.
    (?: (?<=[.!?。]) ["'”’»)]* \s++ (?=(\S))
      | (?<==) \s*\n
      | (?<=\n) (?= \s*+ (?:METAR|SPECI|TAF|[A-Z]{4}\s\d{6}Z) \b ) )"""
_LIST_MARKER = (
    r"\s*(?:[•▪◦*]\s*|\(?(?:\d+(?:\.\d+)*|[a-z]|[ivx]+)[.)]\s+(?!\d)|\d+(?:\.\d+)+\s+(?=[A-Z][a-z]+\s))"
)
_GAP = r"\S(?:\t|   )\s*\S"


def sentence_around(text: str, start: int, end: int) -> tuple[str, str]:
    """What stands before and after `start:end` in its sentence."""
    if end - start == len(text):
        return "", ""
    first = max(0, start - REACH)
    return _in_window(
        text[first : end + REACH], start - first, end - first, first > 0, end + REACH < len(text)
    )


@lru_cache(maxsize=8192)  # An editor asks again after each keystroke.
def _in_window(window: str, start: int, end: int, cut_before: bool, cut_after: bool) -> tuple[str, str]:
    first, last = _bounds(window, start, end)
    opening = "…" * (cut_before and not first) + _without_list_marker(window[first:start])
    closing = window[end:last] + "…" * (cut_after and last == len(window))
    return tidy(opening).lstrip(), tidy(closing).rstrip()


def _bounds(window: str, start: int, end: int) -> tuple[int, int]:
    first, last = _line_of_columns(window, start, end) or (0, len(window))
    for stop in re.compile(_STOP).finditer(window, first, last):
        if stop.end() <= start:
            first = stop.end() if _ends_a_sentence(stop) else first
        elif stop.start() >= end - 1 and _ends_a_sentence(stop):
            return first, stop.end()
    return first, last


def _line_of_columns(window: str, start: int, end: int) -> tuple[int, int] | None:
    """A line with wide gaps in it is the row of a table that is set in plain text."""
    if "\t" not in window and "   " not in window:
        return None
    first, last = window.rfind("\n", 0, start) + 1, (window + "\n").index("\n", end)
    marker = re.match(_LIST_MARKER, window[first:last])
    return (first, last) if re.search(_GAP, window[first + (marker.end() if marker else 0) : last]) else None


def _ends_a_sentence(stop: re.Match[str]) -> bool:
    """Not in "max. 45 psi", which would then pass for any other 45 psi."""
    following = stop[1] or ""
    if following.isdigit():
        words = stop.string[max(0, stop.start() - 30) : stop.start()].split()[-2:]
        return not words or len(words[-1]) > _LONGEST_ABBREVIATION or any(map(str.isdigit, "".join(words)))
    return not following.islower()


def _without_list_marker(opening: str) -> str:
    marker = re.match(_LIST_MARKER, opening)
    return opening[marker.end() :] if marker else opening


def tidy(text: str) -> str:
    """With single spaces. One at either end stays."""
    return " ".join(f"|{text}|".split())[1:-1].replace(OPAQUE, "…")
