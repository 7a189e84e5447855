"""Inline markup that one pattern describes, for reStructuredText and AsciiDoc."""

import re
from collections.abc import Sequence

from annex5lint.readers.text.builder import HIDDEN, INLINE_CODE, ITALIC, LINK, PICTURE, RAISED, Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.html_tokens import decode_entity
from annex5lint.readers.text.lines import Line

_STYLES = {
    "plain": 0,
    "strong": 0,
    "italic": ITALIC,
    "raised": RAISED,
    "link": LINK,
    "label": LINK,
    "code": INLINE_CODE,
    "aside": PICTURE,
    "hidden": HIDDEN,
}
_HOLD_MARKUP = ("strong", "italic", "link", "aside")
_MAX_DEPTH = 8


class InlineMarkup:
    """Each alternative of the pattern has one named group, around its content.

    The name, less any digits at its end, is one of the styles above, or `opaque`, `escaped`,
    `entity`, or `named` for a key of `characters`.
    """

    def __init__(self, pattern: str, characters: dict[str, str]) -> None:
        self._pattern = re.compile(pattern, re.VERBOSE)
        self._characters = characters

    def add_lines(self, builder: Builder, lines: Sequence[Line]) -> None:
        """Markup may span lines, but not what else stands between them, such as the borders of a table."""
        start, end = lines[0].start, lines[0].end
        for line in lines[1:]:
            if not builder.source.text[end : line.start].isspace():
                self._add(builder, start, end)
                builder.add_line_feed(end, line.start)
                start = line.start
            end = line.end
        self._add(builder, start, end)

    def _add(self, builder: Builder, start: int, end: int, depth: int = 0) -> None:
        """Add a stretch of the source, which may be wrapped over indented lines."""
        if depth < _MAX_DEPTH:
            for markup in self._pattern.finditer(builder.source.text, start, end):
                builder.add_lines(start, markup.start())
                self._add_markup(builder, markup, depth)
                start = markup.end()
        builder.add_lines(start, end)

    def _add_markup(self, builder: Builder, markup: re.Match[str], depth: int) -> None:
        group = markup.lastgroup or ""
        role = group.rstrip("0123456789")
        if role == "escaped":
            builder.add(markup[group], *markup.span())
        elif role == "entity" and (entity := decode_entity(markup[0]))[1] == len(markup[0]):
            builder.add(entity[0], *markup.span())
        elif role == "named" and markup[group] in self._characters:
            builder.add(self._characters[markup[group]], *markup.span())
        elif role in _STYLES:
            if role == "label":
                builder.source.constraints.add(Constraint.link_name(*markup.span(group)))
            builder.open_inline(role, markup.start(), _STYLES[role])
            if role in _HOLD_MARKUP:
                self._add(builder, *markup.span(group), depth + 1)
            else:
                builder.add_lines(*markup.span(group))
            builder.close(role, markup.end())
        else:
            builder.add_opaque(*markup.span())
