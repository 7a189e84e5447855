"""HTML as a browser shows it, however badly its tags are closed. Markdown's raw HTML comes here too."""

import re
from collections.abc import Mapping

from annex5lint.document import BlockKind, Cell, Document
from annex5lint.readers.text.builder import HIDDEN, INLINE_CODE, ITALIC, LINK, PICTURE, RAISED, Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.css import BOXED, StyleSheet
from annex5lint.readers.text.html_tokens import (
    ENTITY,
    Token,
    attribute_value,
    attributes_of,
    decode_entity,
    tokens,
)
from annex5lint.readers.text.tables import Grid
from annex5lint.readers.text.templates import without_template_code

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_CELLS = ("td", "th")
_ROW_GROUPS = ("thead", "tbody", "tfoot")
_TABLE_PARTS = {*_CELLS, "tr", *_ROW_GROUPS, "caption"}
_KINDS: dict[str, BlockKind] = {
    **dict.fromkeys(_HEADINGS, "heading"),
    **dict.fromkeys(("li", "dt", "dd"), "item"),
    **dict.fromkeys(("pre", "xmp", "listing", "textarea", "codeblock"), "code"),
    "table": "paragraph",
}
_BLOCKS = {
    *_KINDS,
    *_TABLE_PARTS,
    *("address", "article", "aside", "blockquote", "body", "button", "center", "details", "dialog", "dir"),
    *("div", "dl", "fieldset", "figcaption", "figure", "footer", "form", "header", "hgroup", "hr", "legend"),
    *("main", "menu", "nav", "ol", "option", "p", "section", "select", "summary", "title", "ul"),
}
_VOID = {"area", "base", "col", "embed", "hr", "input", "link", "meta", "param", "source", "track", "wbr"}
_STYLES = {
    **dict.fromkeys(("i", "em", "var", "cite", "dfn"), ITALIC),
    **dict.fromkeys(("script", "style", "template", "iframe", "xml", "rt", "del", "s", "strike"), HIDDEN),
    **dict.fromkeys(("code", "kbd", "samp", "tt"), INLINE_CODE),
    "sup": RAISED,
}
_SENT_BY_FORM = "The text is also the value that its form sends. Give the option a value attribute."
_NOT_PROSE = ("math", "svg")

# A start tag closes an open element of the first group, unless one of the second stands between.
_IMPLIED_ENDS = {
    "li": (("li",), ("ul", "ol", "menu", "table")),
    "option": (("option",), ("select",)),
    "a": (("a",), ("table",)),
    "tr": (("tr", "caption"), ("table",)),
    **dict.fromkeys(("dt", "dd"), (("dt", "dd"), ("dl", "table"))),
    **dict.fromkeys(_HEADINGS, (_HEADINGS, ("table",))),
    **dict.fromkeys(_CELLS, ((*_CELLS, "caption"), ("table",))),
    **dict.fromkeys(_ROW_GROUPS, ((*_ROW_GROUPS, "tr", "caption"), ("table",))),
}

_TEMPLATE_TAG = r"\{\{[^{}]*+\}\}|\{%[^{}]*%\}|\{\#[^{}]*\#\}|\$\{[^{}]*+\}|<%[^<]*%>"
_IN_CODE = re.compile(ENTITY)
_IN_PROSE = re.compile(rf"[ \t\n\f]{{2,}}|[\t\n\f]|{ENTITY}|{_TEMPLATE_TAG}")
# Site generators read Markdown inside HTML too, so its code and link targets are no prose there either.
_IN_MARKDOWN = re.compile(rf"{_IN_PROSE.pattern}|`[^`\n]++`|\]\([^\s()]*+\)")


def read_html(text: str) -> Document:
    builder = Builder(text, markup_signs="\n<&")
    HtmlReader(builder).read(without_template_code(builder.source.text))
    return builder.finish("html")


class HtmlReader:
    """Elements stay open from one call of `read` to the next."""

    def __init__(self, builder: Builder, in_markdown: bool = False) -> None:
        self._builder = builder
        self._in_prose = _IN_MARKDOWN if in_markdown else _IN_PROSE
        self._sheet = StyleSheet()
        self._option_is_value = False
        self._grids: dict[int, Grid] = {}  # By the level of their `table` element.

    def read(self, html: str, offset: int = 0) -> None:
        for token in tokens(html, offset):
            kind = token.kind
            if kind == "text":
                self._add_text(token.body, token.start)
            elif kind == "end":
                self._end(token)
            elif kind == "comment":
                self._builder.add_comment(token.body, token.start, token.end)
            elif kind != "raw":
                self._start(token)
            elif token.name == "style":
                self._sheet.read(token.body)
            else:
                self._add_text(token.body, token.start)

    def _add_text(self, text: str, offset: int) -> None:
        builder = self._builder
        if builder.style & HIDDEN:
            return
        if self._option_is_value and builder.level("option") >= 0:
            builder.source.constraints.add(Constraint.frozen(offset, offset + len(text), _SENT_BY_FORM))
        position = 0
        for special in (_IN_CODE if builder.kind == "code" else self._in_prose).finditer(text):
            start, end = special.span()
            builder.add(text[position:start], offset + position, offset + start)
            if text[start] == "&":
                character, length = decode_entity(special[0])
                end = start + length
                builder.add(character, offset + start, offset + end)
            elif not text[start].isspace():
                builder.add_opaque(offset + start, offset + end)
            elif "\n" in special[0]:
                builder.add_line_feed(offset + start, offset + end)
            else:
                builder.add(" ", offset + start, offset + end)
            position = end
        builder.add(text[position:], offset + position, offset + len(text))

    def _start(self, tag: Token) -> None:
        builder, name = self._builder, tag.name
        attributes = attributes_of(tag) if tag.body else {}
        style = _STYLES.get(name, 0) | (self._sheet.style_of(name, attributes) if attributes else 0)
        if name in ("br", "img"):
            if not style & HIDDEN:
                self._add_break_or_picture(tag)
            return
        if name in _IMPLIED_ENDS:
            self._close_any(*_IMPLIED_ENDS[name], tag.start)
        if name in _BLOCKS:
            self._open_block(tag, attributes, style)
        elif style & BOXED and not style & (RAISED | INLINE_CODE) and name not in _NOT_PROSE:
            builder.open_block(name, style=style)
        else:
            self._open_inline(tag, attributes, style)
        if tag.kind == "empty" or name in _VOID:
            builder.close(name, tag.end)

    def _add_break_or_picture(self, tag: Token) -> None:
        if tag.name == "br":
            self._builder.add_line_feed(tag.start, tag.end)
        else:
            self._builder.open_inline("img", tag.start, PICTURE)
            self._add_text(*attribute_value(tag, "alt"))
            self._builder.close("img", tag.end)

    def _open_inline(self, tag: Token, attributes: Mapping[str, str], style: int) -> None:
        if tag.name in _NOT_PROSE:
            self._builder.add_opaque(tag.start, tag.end)
            style = HIDDEN
        elif tag.name == "a" and "href" in attributes:
            style |= LINK
        elif self._builder.kind == "code":
            style &= ~INLINE_CODE
        self._builder.open_inline(tag.name, tag.start, style)

    def _open_block(self, tag: Token, attributes: Mapping[str, str], style: int) -> None:
        builder, name = self._builder, tag.name
        # A block ends the open paragraph, but one inside hidden text must not bring that text to light.
        if builder.is_innermost("p") or not (builder.style | style) & HIDDEN:
            self._close_any(("p",), ("table",), tag.start)
        cell = self._enter_table_part(name, attributes, style) if name in _TABLE_PARTS else None
        builder.open_block(name, _KINDS.get(name), cell, style & (HIDDEN | ITALIC))
        if name == "option":
            self._option_is_value = "value" not in attributes
        elif name == "table":
            self._grids[builder.level("table")] = builder.new_grid()

    def _enter_table_part(self, name: str, attributes: Mapping[str, str], style: int) -> Cell | None:
        builder = self._builder
        grid = self._grids.get(builder.level("table"))
        if grid is None or (builder.style | style) & HIDDEN:
            return None
        if name in _ROW_GROUPS:
            grid.start_group(is_header=name == "thead")
        elif name == "tr":
            grid.start_row()
        elif name in _CELLS:
            if builder.level("tr") < builder.level("table"):
                builder.open_block("tr")
                grid.start_row()
            return grid.add_cell(_span(attributes, "rowspan"), _span(attributes, "colspan"), name == "th")
        return None

    def _end(self, tag: Token) -> None:
        builder, name = self._builder, tag.name
        if name == "br":
            builder.add_line_feed(tag.start, tag.end)
            return
        if name in _BLOCKS and not builder.style & HIDDEN:
            builder.end_block()
        if name in _HEADINGS:
            self._close_any(_HEADINGS, ("table",), tag.end)
        elif builder.level(name) >= builder.level("table"):
            builder.close(name, tag.end)

    def _close_any(self, names: tuple[str, ...], barriers: tuple[str, ...], end: int) -> None:
        level = self._builder.level
        for name in names:
            if level(name) >= 0 and level(name) > max(map(level, barriers)):
                self._builder.close(name, end)


def _span(attributes: Mapping[str, str], name: str) -> int:
    value = attributes.get(name, "").strip()[:9]
    return max(1, int(value)) if value.isdecimal() else 1
