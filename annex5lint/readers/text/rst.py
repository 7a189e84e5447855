"""reStructuredText, with Sphinx's directives and roles. Docutils tells no columns, so it is not used."""

import re
from collections.abc import Sequence

from annex5lint.document import BlockKind, Cell, Document
from annex5lint.readers.text.builder import Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.directives import GLOSSARY_TERM, PROSE_ARGUMENTS, holds_code
from annex5lint.readers.text.drawn_tables import (
    GRID_BORDER,
    SIMPLE_BORDER,
    DrawnTable,
    grid_table,
    simple_table,
)
from annex5lint.readers.text.inline import InlineMarkup
from annex5lint.readers.text.lines import Line, add_code, split_lines

_INLINE = InlineMarkup(
    r"""\\(?P<hidden>\s) | \\(?P<escaped>.)
    | (?<![^\W_]) (?:
        ``(?P<code>[^\s`](?:[^`]|`(?!`))*+)``
      | :(?:sup|superscript):`(?P<raised>[^`]++)`
      | :(?:sub|subscript|strong|abbr|dfn):`(?P<plain>[^`<]++)`
      | :term:`(?P<label1>[^`<]++)`
      | :emphasis:`(?P<italic1>[^`]++)`
      | :(?:ref|doc|term|download|numref):`(?P<link1>[^`<]*[^`<\s])\s++<[^`<>]*+>`
      | (?P<opaque1>:[\w.+:-]{1,40}:`[^`]++`)
      | `(?P<raised1>[^`]++)`:(?:sup|superscript):
      | `(?P<link2>[^\s`<](?:[^`<]*[^`<\s])?)\s++<[^`<>]*+>`__?
      | `(?P<label>[^\s`<][^`<]*+)`__?
      | `(?P<code1>[^\s`][^`]*+)`(?::[\w.+-]{1,40}:|__?)?
      | \*\*(?P<strong>[^\s*][^*]*+)(?<!\s)\*\*(?![^\W_]|°)
      | \*(?P<italic>[^\s*][^*]*+)(?<!\s)\*(?![^\W_]|°)
      | \|(?P<named>[^\s|][^|\n]{0,60}+)(?<!\s)\|_{0,2}(?![^\W_]|°)
      | (?<![\w.+:-]) (?P<label2>[^\W_]++(?:[-.+:_][^\W_]++)*+)_(?!\w)
      | (?P<opaque2>\[[\w\#*.-]++\]_)
    )""",
    # From the standard files of substitutions that come with Docutils.
    {"nbsp": "\xa0", "thinsp": "\u2009", "deg": "°", "times": "×", "plusmn": "±", "sup2": "²", "sup3": "³"},
)
_ADORNMENT = re.compile(r"([!-/:-@[-`{-~])\1++")
_ITEM = re.compile(r"(?:[-*+•]|\(?(?:\d{1,9}|#)[.)]|\(?[a-zA-Z]\))(?:\s|$)")
_FIELD = re.compile(r":[^\s:`][^:`]*+:(?:\s|$)")
_EXPLICIT = re.compile(
    r"\.\.(?:\s++(?:(?P<note>\[[\w#*.-]++\])|(?:\|[^|]++\|\s++)?(?P<name>[\w.+:-]+?) ?::(?!\S))?|$)"
)


def read_rst(text: str) -> Document:
    builder = Builder(text, markup_signs="\n*`|\\")
    _Body(builder, split_lines(builder.source.text)).read()
    return builder.finish("rst")


class _Body:
    """The lines of a document, or of a cell in it. Each `_read` method moves `_next` past what it reads."""

    def __init__(self, builder: Builder, lines: Sequence[Line]) -> None:
        self._builder = builder
        self._lines = list(lines)
        self._next = 0

    def read(self) -> None:
        while self._next < len(self._lines):
            line = self._lines[self._next]
            if not line.text:
                self._next += 1
            elif explicit := _EXPLICIT.match(line.text):
                self._read_explicit(line, explicit)
            elif line.text.startswith("__ "):
                self._next = self._indented_end(line)
            elif line.text.startswith(">>>"):
                self._read_code(self._paragraph_end())
            elif GRID_BORDER.fullmatch(line.text):
                self._read_table(grid_table(self._lines, self._next))
            elif SIMPLE_BORDER.fullmatch(line.text):
                self._read_table(simple_table(self._lines, self._next))
            elif _ADORNMENT.fullmatch(line.text) and line.text != "::":
                self._next += 1
            else:
                self._read_text(line)

    def _line(self, index: int) -> Line:
        return self._lines[index] if index < len(self._lines) else Line("", 0, 0)

    def _indented_end(self, parent: Line, start: int | None = None) -> int:
        """Where the lines end that are indented further than `parent`."""
        end = self._next + 1 if start is None else start
        while end < len(self._lines) and (
            not self._lines[end].text or self._lines[end].indent > parent.indent
        ):
            end += 1
        return end

    def _paragraph_end(self) -> int:
        end = self._next + 1
        while self._line(end).text:
            end += 1
        return end

    def _read_code(self, end: int) -> None:
        add_code(self._builder, self._lines[self._next : end])
        self._next = end

    def _read_text(self, line: Line) -> None:
        underline = self._line(self._next + 1)
        if _ADORNMENT.fullmatch(underline.text) and len(underline.text) >= min(len(line.text), 4):
            growth = range(-len(line.text), max(0, len(underline.text) - len(line.text)) + 1)
            self._builder.source.constraints.add(Constraint.underlined(line.start, line.end, growth))
            self._add_paragraph([line], "heading")
            self._next += 2
        elif marker := _ITEM.match(line.text):
            self._read_paragraph(line, line.cut(marker.end()), "item")
        elif line.text.startswith("| "):
            self._read_paragraph(line, line.cut(1), "paragraph")
        else:
            self._read_paragraph(line, line, "item" if _FIELD.match(line.text) else "paragraph")

    def _read_paragraph(self, line: Line, first: Line, kind: BlockKind) -> None:
        """`first` is `line` without its marker. The further lines of an item are indented."""
        if first != line and _EXPLICIT.match(first.text):
            self._lines[self._next] = first
            return
        is_marked = first != line or kind == "item"
        lines = [first]
        self._next += 1
        while (following := self._line(self._next)).text and not _EXPLICIT.match(following.text):
            if is_marked and following.indent <= line.indent:
                if not (line.text.startswith("| ") and following.text.startswith("| ")):
                    break
                following = following.cut(1)
            elif following.indent > line.indent and _ITEM.match(following.text):
                break
            lines.append(following)
            self._next += 1
        self._add_paragraph(lines, kind)
        if lines[-1].text.endswith("::"):
            self._read_code(self._indented_end(lines[-1], self._next))

    def _add_paragraph(self, lines: Sequence[Line], kind: BlockKind) -> None:
        builder = self._builder
        builder.open_block("paragraph", kind)
        last = lines[-1]
        if last.text.endswith("::"):
            last = last._replace(text="" if last.text == "::" else last.text[:-1])
        _INLINE.add_lines(builder, [*lines[:-1], last])
        builder.close("paragraph", last.end)

    def _read_explicit(self, line: Line, explicit: re.Match[str]) -> None:
        rest = line.cut(explicit.end())
        if explicit["name"]:
            self._read_directive(line, explicit["name"].lower(), rest)
        elif explicit["note"]:
            self._read_paragraph(line, rest, "paragraph")
        else:
            # Two dots alone before a blank line are an empty comment, which takes nothing in.
            end = self._indented_end(line) if rest.text or self._line(self._next + 1).text else self._next + 1
            last = next(line for line in reversed(self._lines[self._next : end]) if line.text)
            self._builder.add_comment(self._builder.source.text[rest.start : last.end], line.start, last.end)
            self._next = end

    def _read_directive(self, line: Line, name: str, argument: Line) -> None:
        head = [argument] if argument.text else []
        options: dict[str, str] = {}
        self._next += 1
        while (following := self._line(self._next)).text and following.indent > line.indent:
            if option := _FIELD.match(following.text):
                options[option[0].strip(": \t")] = following.cut(option.end()).text
            elif not argument.text and not options:
                break
            elif not options:
                head.append(following)
            self._next += 1
        if head and name in PROSE_ARGUMENTS:
            self._add_paragraph(head, "paragraph")
        if holds_code(name):
            self._read_code(self._indented_end(line, self._next))
        elif name == "glossary":
            self._freeze_terms(self._lines[self._next : self._indented_end(line, self._next)])
        elif name == "list-table":
            header_rows = options.get("header-rows", "")[:3]
            self._read_list_table(line, int(header_rows) if header_rows.isdecimal() else 0)

    def _freeze_terms(self, glossary: Sequence[Line]) -> None:
        margin = min((line.indent for line in glossary if line.text), default=0)
        for line in glossary:
            if line.text and line.indent == margin:
                self._builder.source.constraints.add(Constraint.frozen(line.start, line.end, GLOSSARY_TERM))

    def _read_list_table(self, directive: Line, header_rows: int) -> None:
        end = self._indented_end(directive, self._next)
        grid = self._builder.new_grid()
        for row in _items(self._lines[self._next : end]):
            grid.start_row()
            for lines in _items(row):
                self._add_cell(grid.add_cell(is_header=grid.row < header_rows), lines)
        self._next = end

    def _read_table(self, table: DrawnTable) -> None:
        grid = self._builder.new_grid()
        self._builder.source.constraints.add(*table.constraints)
        for cell, lines in table.cells:
            self._add_cell(cell._replace(table=grid.table), lines)
        self._next = table.end

    def _add_cell(self, cell: Cell, lines: Sequence[Line]) -> None:
        # Two levels for one, so that the limit on nesting is met before Python's own on recursion.
        self._builder.open_block("row")
        self._builder.open_block("cell", cell=cell)
        _Body(self._builder, lines).read()
        self._builder.close("row", 0)


def _items(lines: Sequence[Line]) -> list[list[Line]]:
    """The lines of each item of a list, without its marker."""
    items: list[list[Line]] = []
    margin = next((line.indent for line in lines if line.text), 0)
    for line in lines:
        if line.indent <= margin and (marker := _ITEM.match(line.text)):
            items.append([line.cut(marker.end())])
        elif items:
            items[-1].append(line)
        elif line.text:
            items.append([line])
    return items
