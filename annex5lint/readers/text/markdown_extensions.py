"""What site generators add to Markdown and the CommonMark parser would take for prose or for code."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from annex5lint.document import Span
from annex5lint.lazy import lazy_re
from annex5lint.readers.text.lines import blank

# The long patterns are compiled only for a text that has their signs, which spares a short run their cost.
_FRONT_MATTER = r"""(?mx)
    \ufeff?(?: ---[ \t]*\n (?=\s*+(?:\#.*\n\s*+)*+ (?:[\w"'][\w"' .-]*+:(?:\s|$) | \{ | ---))
            (?:.*\n)*? (?:---|\.\.\.)
          | \+\+\+[ \t]*\n (?:.*\n)*? \+\+\+
        ) [ \t]*$"""
# Each starts with the line feed before it, which the search finds much faster than `^`.
_LINES = r"""(?mx)
    \n[ \t>]*+(?:
        (?P<admonition> (?:!!!|\?\?\?\+?)[ ]?\w[^"\n]*+ | ===[!+]{0,2}[ ]++(?=") ) (?:"(?P<title>.*)"[ \t]*)?
      | (?P<blank>
            <(?:div|figure|details|section|aside|article|center)\b(?=[^<>\n]*\smarkdown\b)[^<>\n]*+>[ \t]*
          | -+8<-+ .*
          | \$\$[ \t]*+ (?:\n[ \t]*+[^\s$`][^\n$`]*+)++ \n[ \t]*+\$\$[ \t]*
        )
    )$"""
# A list item takes in the indented lines below it, as an admonition does. The empty heading keeps the
# item open over a blank line.
_ADMONITION_STAND_IN = "-  #"

# Each alternative starts with one plain character, so that the search can skip to the next of these.
_INLINE = r"""(?x)
    \{ (?: (?P<comment> /\* [^{}`]*? \*/ \} | \#\s [^{}`]*? \#\} )
             | (?P<template> \{ (?:[^{}`\n]|\n(?!\n))*+ \}\} | % (?:[^{}`\n]|\n(?!\n))* %\} | ![^{}\n]*!\} )
             | (?P<attributes> (?: : | [ ]*+ (?:[.\#][^\W\d] | [\w-]++=\S) ) [^{}`\n]*+ \} )
             | (?P<expression> [^{}`\n"'=(]{0,200}+ (?:["'=]|(?<=\w)\() [^{}`\n]{0,400}+ \} ) )
      | \\ (?: (?P<maths> \( (?=[^()`\n]{0,200}?(?:\\[a-zA-Z]|[_^=])) [^`\n]{1,400}? \\\)
                        | \[ (?=[^][`]{0,400}?(?:\\[a-zA-Z]|[_^=])) [^][`]{1,2000}? \\\] )
             | (?P<tex> (?!text|emph)[a-zA-Z]++\*?+ (?:\[[^][\n]*+\])?+ (?:\{[^{}\n]*+\})++ ) )
      | \[ (?: (?P<note> \^ [^][\s`]++ \] )
             | (?P<wiki> \[ [^][\n`]++ \]\] (?!\() )
             | (?P<reference> (?<=\]\[) [^][\n\d]*+ \d [^][\n]*+ \] ) )
      | \( (?P<target> (?<=\]\() [^()\s"'`]*+ [ ] [^()\n"'`]*+ \) )
      | @ (?<![\w.]@) (?P<citation> [^\W\d] \w*+ (?:[-:.\#$%&+?/]\w++)*+ | \{[^{}\n]++\}
                                  | \w++ (?:[-:./]\w++)*+ (?=[^][\n]{0,200}+\](?!\()) )
      | < (?P<component> [A-Z][\w.]*+ \s [^<>{}]{0,2000}+
                         (?: \{ (?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\}){0,5000}+ \} [^<>{}]{0,2000}+ )++ > )
      | \^ (?P<superscript> [-+−]?\w{1,4} \^ )"""
_FOREIGN_SIGNS = (
    "`{",
    "` {",
    "~{",
    "~ {",
    ":::",
    "-+",
    "=+",
    ":+",
    "--  ",
    "- --",
    "-- -",
    ")=",
    "{%",
    "{{",
    "import ",
    "export ",
)
_SHORT_TEXT = 20_000
_HASH_COMMENT = re.compile(r"(?<!\S)#(.*)")
_LINK_COMMENT = lazy_re(r"""^[ \t>]*\[[^][\n]*\]:[ \t]*(?:#|<>)[ \t]+[("'](.*)[)"'][ \t]*$""", re.MULTILINE)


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
    parts = [blank(text[:position])]
    titles = {}
    has_signs = any(sign in text for sign in ("!!!", "???", "===", "markdown", "-8<-", "$$"))
    for match in re.compile(_LINES).finditer("\n" + text, position) if has_signs else ():
        start, end = match.start("blank" if match["blank"] else "admonition") - 1, match.end() - 1
        if match["blank"]:
            stand_in = blank(match["blank"])
        else:
            stand_in = _ADMONITION_STAND_IN.ljust(end - start)
            titles[start] = (match.start("title") - 1, match.end("title") - 1) if match["title"] else (0, 0)
        parts += (text[position:start], stand_in)
        position = end
    return Prepared("".join([*parts, text[position:]]), titles)


def may_have_foreign_blocks(text: str) -> bool:
    """A quick look for what `markdown_blocks` reads, which spares a short run its import."""
    return len(text) > _SHORT_TEXT or any(sign in text for sign in _FOREIGN_SIGNS)


def inline_extensions(text: str, start: int, end: int) -> list[Extension]:
    """What programs read inside a paragraph, and `^2^`, in order."""
    text = text[start:end]
    if not any(sign in text for sign in "[{\\@<^"):
        return []
    if "{%" in text or "{{" in text:
        from annex5lint.readers.text.templates import without_template_code

        text = without_template_code(text)
    matches = re.finditer(_INLINE, text)
    return [Extension(start + match.start(), start + match.end(), match.lastgroup or "") for match in matches]


def unparsed_comments(text: str) -> Iterator[re.Match[str]]:
    """Comments in front matter, and link definitions used as comments: `[//]: # (remark)`."""
    yield from _HASH_COMMENT.finditer(text, 0, _front_matter_end(text))
    yield from _LINK_COMMENT.finditer(text)


def _front_matter_end(text: str) -> int:
    match = text.startswith(("---", "+++", "\ufeff")) and re.match(_FRONT_MATTER, text)
    return match.end() if match else 0
