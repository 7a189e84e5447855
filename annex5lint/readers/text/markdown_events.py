"""The events of pyromark's parser, with offsets in characters, and fewer of them."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from pyromark import Options, events_with_range

from annex5lint.lazy import lazy_re
from annex5lint.readers.text.lines import Line

# The parser's name for it, its tag or text, the tag's details, its start and its end.
Event = tuple[str, str, Any, int, int]

_OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
    | Options.ENABLE_DEFINITION_LIST
)
_OFTEN_PLAIN = frozenset(("Paragraph", "TableCell", "Item", "Heading"))
_MARK_LENGTHS = {"Emphasis": 1, "Strong": 2}
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
_LOOK_AHEAD = 2000
_SURROGATE = lazy_re("[\ud800-\udfff]")


def events(markdown: str) -> Iterator[Event]:
    """`Plain` stands for the start, text and end of a block without markup, as most are.

    The offset of a `Start` is only its start, and that of an `End` only its end.
    """
    try:
        encoded = markdown.encode()
    except UnicodeEncodeError:
        markdown = _SURROGATE.sub("?", markdown)
        encoded = markdown.encode()
    offset: Callable[[int], int] = int if markdown.isascii() else _CharacterOffsets(encoded).of
    held_tag, held_start = "", 0
    for name, value, details, start, end, text_start, text_end in _after_text(markdown, encoded):
        if held_tag:
            tag, held_tag = held_tag, ""
            if name == "End" and text_end:
                yield "Plain", tag, None, offset(text_start), offset(text_end)
                continue
            yield "Start", tag, None, offset(held_start), 0
        if text_end:
            yield "Text", "", None, offset(text_start), offset(text_end)
        if name == "End":
            yield name, value, None, 0, offset(end)
        elif name == "Start" and value in _OFTEN_PLAIN:
            held_tag, held_start = value, start
        elif name == "Start":
            yield name, value, details, offset(start), 0
        elif name:
            yield name, value, None, offset(start), offset(end)


def events_of_lines(lines: Sequence[Line]) -> Iterator[Event]:
    """The events of lines that stand apart in the source, as those of a cell in a drawn table do."""
    starts = list(accumulate((len(line.text) + 1 for line in lines[:-1]), initial=0))

    def in_source(offset: int) -> tuple[int, int]:
        index = bisect_right(starts, offset) - 1
        return index, lines[index].start + offset - starts[index]

    for name, value, details, start, end in events("\n".join(line.text for line in lines)):
        (first, start), (last, end) = in_source(start), in_source(end)
        if first == last or name in ("Start", "End", "SoftBreak", "HardBreak"):
            yield name, value, details, start, end
        elif name in ("Plain", "Text"):
            if value:
                yield "Start", value, None, start, 0
            for index in range(first, last):
                yield "Text", "", None, max(start, lines[index].start), lines[index].end
                yield "SoftBreak", "", None, lines[index].end, lines[index + 1].start
            yield "Text", "", None, lines[last].start, end
            if value:
                yield "End", value, None, 0, end
        elif name == "Html":
            yield name, value, None, start, lines[first].end
        else:
            yield "Opaque", "", None, start, end


def _after_text(markdown: str, encoded: bytes) -> Iterator[tuple[str, str, Any, int, int, int, int]]:
    """Each event but text, with the unbroken stretch of text before it, wraps included, or (0, 0).

    An `Entity` is not text, and a gap in the text is an event without a name.
    """
    text_start = text_end = 0
    event: Any
    value: Any
    for event, where in events_with_range(markdown, options=_OPTIONS):
        start, end, details = where["start"], where["end"], None
        name, value = (event, "") if type(event) is str else event.popitem()
        if type(value) is dict:
            value, details = value.popitem()
        elif name == "Text":
            if encoded.startswith(b"&", start) and value.encode() != encoded[start:end]:
                name = "Entity"
        elif value in _MARK_LENGTHS and name in ("Start", "End") and _is_accident(encoded, start, end, value):
            start = start if name == "Start" else end - _MARK_LENGTHS[value]
            name, end = "Text", start + _MARK_LENGTHS[value]
        if name != "Text" and not (name == "SoftBreak" and start == text_end):
            yield name, value, details, start, end, text_start, text_end
            text_start = text_end = 0
        elif start == text_end:
            text_end = end
        else:
            if text_end:
                yield "", "", None, 0, 0, text_start, text_end
            text_start, text_end = start, end


def _is_accident(encoded: bytes, start: int, end: int, tag: str) -> bool:
    """Emphasis from inside one word to inside another is two signs: `3000*45 m or 2000*30 m`."""
    if encoded[start - 1 : start] in b" \n":
        return False
    before = encoded[max(0, start - 4) : start].decode(errors="ignore")[-1:]
    after = encoded[end : end + 4].decode(errors="ignore")[:1]
    return before.isalnum() and after.isalnum() and (tag == "Emphasis" or b" " in encoded[start:end])


class _CharacterOffsets:
    """Turns offsets in UTF-8 into offsets in characters, counting on from the last one."""

    def __init__(self, encoded: bytes) -> None:
        self._encoded = encoded
        self._byte = self._character = self._ascii_up_to = 0

    def of(self, byte: int) -> int:
        if self._byte <= byte <= self._ascii_up_to:
            return self._character + byte - self._byte
        if byte > self._byte:
            self._character += len(self._encoded[self._byte : byte].decode())
        elif byte < self._byte:
            self._character -= len(self._encoded[byte : self._byte].decode())
        beyond_ascii = _BEYOND_ASCII.search(self._encoded, byte, byte + _LOOK_AHEAD)
        self._byte, self._ascii_up_to = byte, beyond_ascii.start() if beyond_ascii else byte + _LOOK_AHEAD
        return self._character
