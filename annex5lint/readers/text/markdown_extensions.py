"""What site generators add to Markdown and the CommonMark parser would take for prose or for code."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.document import Span

_FRONT_MATTER = re.compile(
    r"""\ufeff?(?: ---[ \t]*\n (?=\s*+(?:\#.*\n\s*+)*+ (?:[\w"'][\w"' .-]*+:(?:\s|$) | \{ | ---))
            (?:.*\n)*? (?:---|\.\.\.)
          | \+\+\+[ \t]*\n (?:.*\n)*? \+\+\+
        ) [ \t]*$""",
    re.VERBOSE | re.MULTILINE,
)
# Each starts with the line feed before it, which the search finds much faster than `^`.
_LINES = re.compile(
    r"""\n[ \t>]*+(?:
        (?P<admonition> (?:!!!|\?\?\?\+?)[ ]?\w[^"\n]*+ | ===[!+]{0,2}[ ]++(?=") ) (?:"(?P<title>.*)"[ \t]*)?
      | (?P<blank>
            <(?:div|figure|details|section|aside|article|center)\b(?=[^<>\n]*\smarkdown\b)[^<>\n]*+>[ \t]*
          | -+8<-+ .*
          | \$\$[ \t]*+ (?:\n[ \t]*+[^\s$`][^\n$`]*+)++ \n[ \t]*+\$\$[ \t]*
        )
    )$""",
    re.VERBOSE | re.MULTILINE,
)
# A list item takes in the indented lines below it, as an admonition does. The empty heading keeps the
# item open over a blank line.
_ADMONITION_STAND_IN = "-  #"

_INLINE = re.compile(
    r"""\{ (?: (?P<comment> /\* [^{}`]*? \*/ \} | \#\s [^{}`]*? \#\} )
             | (?P<template> \{ [^{}`\n]*+ \}\} | % [^{}`\n]* %\} )
             | (?P<attributes> (?: : | [ ]*+ (?:[.\#][^\W\d] | [\w-]++=\S) ) [^{}`\n]*+ \} ) )
      | \\ (?P<maths> \( (?=[^()`\n]{0,200}?(?:\\[a-zA-Z]|[_^=])) [^`\n]{1,400}? \\\)
                    | \[ (?=[^][`]{0,400}?(?:\\[a-zA-Z]|[_^=])) [^][`]{1,2000}? \\\] )
      | \[ (?P<note> \^ [^][\s`]++ \] )
      | \^ (?P<superscript> [-+−]?\w{1,4} \^ )""",
    re.VERBOSE,
)
_HASH_COMMENT = re.compile(r"(?<!\S)#(.*)")
_LINK_COMMENT = re.compile(
    r"""^[ \t>]*\[[^][\n]*\]:[ \t]*(?:#|<>)[ \t]+[("'](.*)[)"'][ \t]*$""", re.MULTILINE
)


class Extension(NamedTuple):
    """A stretch inside a paragraph. `kind` is a group name of the pattern above."""

    start: int
    end: int
    kind: str


class Prepared(NamedTuple):
    """`text` has the length and the lines of the source. `titles` go by the offset of their admonition."""

    text: str
    titles: dict[int, Span]


def prepare(text: str) -> Prepared:
    """Blank out what is not content, and turn MkDocs admonitions and tabs into list items."""
    position = _front_matter_end(text)
    parts = [_blank(text[:position])]
    titles = {}
    for match in _LINES.finditer("\n" + text, position):
        start, end = match.start("blank" if match["blank"] else "admonition") - 1, match.end() - 1
        if match["blank"]:
            stand_in = _blank(match["blank"])
        else:
            stand_in = _ADMONITION_STAND_IN.ljust(end - start)
            titles[start] = (match.start("title") - 1, match.end("title") - 1) if match["title"] else (0, 0)
        parts += (text[position:start], stand_in)
        position = end
    return Prepared("".join([*parts, text[position:]]), titles)


def inline_extensions(text: str) -> list[Extension]:
    """Attribute lists, template tags and comments, LaTeX maths, note marks and `^2^`, in order."""
    return [Extension(*match.span(), match.lastgroup or "") for match in _INLINE.finditer(text)]


def unparsed_comments(text: str) -> Iterator[re.Match[str]]:
    """Comments in front matter, and link definitions used as comments: `[//]: # (remark)`."""
    yield from _HASH_COMMENT.finditer(text, 0, _front_matter_end(text))
    yield from _LINK_COMMENT.finditer(text)


def _front_matter_end(text: str) -> int:
    match = _FRONT_MATTER.match(text)
    return match.end() if match else 0


def _blank(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))
