"""Splits HTML into tags, comments and text, with offsets.

`html.parser` and lxml tell no offsets for these, and the first takes quadratic time on broken tags.
"""

import re
from collections.abc import Iterator
from html import unescape
from html.entities import html5
from typing import Literal, NamedTuple

_MARKUP = re.compile(
    r"""<(?:
        (?P<slash>/?) (?P<name>[a-zA-Z][^\s/<>]*+)
        (?P<attributes> (?: [^<>=]++ | =\s*+"[^"]*+" | =\s*+'[^']*+' | = )*+ ) (?P<closed>>?)
      | !-- (?: -?> | (?P<comment>.*?) (?:--!?>|\Z) )
      | !\[CDATA\[ (?P<cdata>.*?) (?:\]\]>|\Z)
      | \?(?:php|=) .*? (?:\?>|\Z)
      | [!?] [^<>]*+ >
    )""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s=/]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_RAW_TEXT_ENDS = {
    name: re.compile(f"</{name}|\\Z", re.IGNORECASE) for name in ("script", "style", "textarea")
}

ENTITY = r"&(?:\#[0-9]{1,8};?|\#[xX][0-9a-fA-F]{1,8};?|[a-zA-Z][a-zA-Z0-9]{1,31};?)"


class Token(NamedTuple):
    """`body` is a tag's attributes, or the content of anything else. `raw` text holds no markup."""

    kind: Literal["text", "raw", "comment", "start", "empty", "end"]
    name: str
    body: str
    start: int
    end: int


def tokens(html: str, offset: int = 0) -> Iterator[Token]:
    """The tokens of `html`, which stands at `offset` in its file."""
    text_start = position = 0
    while markup := _MARKUP.search(html, position):
        start, position = markup.span()
        slash, name, attributes, closed, comment, cdata = markup.groups()
        if name and not closed:
            continue  # As in `x<y`.
        if text_start < start:
            yield Token("text", "", html[text_start:start], offset + text_start, offset + start)
        if name and slash:
            yield Token("end", name.lower(), "", offset + start, offset + position)
        elif name and attributes.endswith("/"):
            yield Token("empty", name.lower(), attributes, offset + start, offset + position)
        elif name:
            name = name.lower()
            yield Token("start", name, attributes, offset + start, offset + position)
            if name in _RAW_TEXT_ENDS and (raw_end := _RAW_TEXT_ENDS[name].search(html, position)):
                start, position = position, raw_end.start()
                yield Token("raw", name, html[start:position], offset + start, offset + position)
        elif comment:
            yield Token("comment", "", comment, offset + start, offset + position)
        elif cdata:
            yield Token("text", "", cdata, offset + markup.start("cdata"), offset + markup.end("cdata"))
        text_start = position
    if text_start < len(html):
        yield Token("text", "", html[text_start:], offset + text_start, offset + len(html))


def attributes_of(tag: Token) -> dict[str, str]:
    return {
        name.lower(): double or single or bare for name, double, single, bare in _ATTRIBUTE.findall(tag.body)
    }


def attribute_value(tag: Token, name: str) -> tuple[str, int]:
    """An attribute's value as written, and its offset. One without quotes is no sentence, and is left out."""
    body_start = tag.end - len(">") - len(tag.body)
    for attribute in _ATTRIBUTE.finditer(tag.body):
        if attribute[1].lower() == name and (group := attribute.lastindex or 1) in (2, 3):
            return attribute[group], body_start + attribute.start(group)
    return "", body_start


def decode_entity(entity: str) -> tuple[str, int]:
    """The text that a match of ENTITY starts with, and the length of its spelling.

    Old names need no semicolon, so `&nbspft` is a space and then `ft`.
    """
    if entity[1] == "#":
        return unescape(entity), len(entity)
    for length in range(len(entity), 2, -1):
        if text := html5.get(entity[1:length]):
            return text, length
    return "&", 1
