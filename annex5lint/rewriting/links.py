"""The headings that the links of a text may lead to, in any of the markup formats.

Each site generator makes anchors in its own way, so names are compared by their letters and digits alone.
"""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import unquote

MARKUP_SUFFIXES = (
    *(".md", ".markdown", ".mdx", ".qmd", ".rmd", ".rst", ".adoc", ".asciidoc"),
    *(".html", ".htm", ".xhtml"),
)
_FRAGMENT = re.compile(r"""\#(?<![{\[&\#]\#)([^\s"'()<>\[\]\#,`|]++)""")
_ADDRESS_BACKWARDS = re.compile(r"""[^\s"'(<\[=`]*+""")
_LONGEST_ADDRESS = 200
_WIKI_LINK = re.compile(r"\[\[([^][#|\n]*+)#([^][|\n]++)")
# By title or by id: reStructuredText's `Title`_ and :ref:, MyST's {ref}, and AsciiDoc's << and xref:.
_BY_NAME = {
    "ref": re.compile(r"ref[:}]`(?:[^`<]*+<)?([^`<>]++)"),
    "any": re.compile(r"any[:}]`(?:[^`<]*+<)?([^`<>]++)"),
    "`_": re.compile(r"`(?=([^`<]{1,200}+)`_)"),
    "_>": re.compile(r"<([^`<>]++)>`_"),
    "<<": re.compile(r"<<([^<>,#]++)[,>]"),
    "xref:": re.compile(r"xref:([^\s\[#]++)\["),
}
_BRACKETED = re.compile(r"\[([^][]{1,200}+)\](?!\(|\[[^]])")
_ADDED_TO_ANCHORS = re.compile(r"^user-content-|[-_]\d{1,2}$")
_NO_LETTER_OR_DIGIT = re.compile(r"[\W_]+")


class Link(NamedTuple):
    """`page` is the key of the file's name, "" for the linking file itself, or None for any file."""

    name: str
    page: str | None


def key(text: str) -> str:
    return _NO_LETTER_OR_DIGIT.sub("", normalize("NFKD", text).casefold())


def heading_keys(title: str) -> set[str]:
    """Generators may drop raised digits, letters beyond ASCII, or the number in front."""
    keys = {key(title), key(re.sub("[²³¹⁰-⁹]", "", title))}
    keys |= {name.encode("ascii", "ignore").decode() for name in keys}
    return (keys | {name.lstrip("0123456789") for name in keys}) - {""}


def links_in(text: str) -> Iterator[Link]:
    for match in _FRAGMENT.finditer(text):
        before = text[max(0, match.start() - _LONGEST_ADDRESS) : match.start()]
        address = next(_ADDRESS_BACKWARDS.finditer(before[::-1]))[0][::-1]
        fragment, page = unquote(match[1]), _page(address.removeprefix("xref:").removeprefix("link:"))
        yield Link(key(fragment), page)
        yield Link(key(_ADDED_TO_ANCHORS.sub("", fragment)), page)
    for match in _WIKI_LINK.finditer(text):
        for title in match[2].split("#"):
            yield Link(key(title), None if match[1] else "")
    for sign, pattern in _BY_NAME.items():
        for name in pattern.findall(text) if sign in text else ():
            # Included files share their names, and a label may start with its page: `ops/limits:Title`.
            yield Link(key(name), None)
            yield Link(key(name.partition(":")[2]), None)


def bracketed_names(text: str) -> Iterator[re.Match[str]]:
    """Pandoc makes a link of a heading's title in square brackets."""
    return _BRACKETED.finditer(text)


def page_key(name: str) -> str:
    return key(PurePosixPath(name).stem)


def _page(address: str) -> str | None:
    """Only the name of a source file tells which page is meant. A generator may publish it anywhere."""
    if not address:
        return ""
    is_source = address.lower().endswith(MARKUP_SUFFIXES) and not address.lower().endswith(("html", "htm"))
    return page_key(unquote(address)) if is_source else None
