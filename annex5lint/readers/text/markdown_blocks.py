"""The blocks of MyST, Pandoc, MDX, Jekyll and Hugo, which the CommonMark parser would misread.

Each is rewritten in a copy of the text of the same length, so that all offsets hold.
"""

import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

from annex5lint.readers.text import templates
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.directives import GLOSSARY_TERM, PROSE_ARGUMENTS, PROSE_BODIES, holds_code
from annex5lint.readers.text.drawn_tables import DrawnTable, dashed_table, grid_table
from annex5lint.readers.text.lines import Line, blank, split_lines

# Each starts with the line feed before it, which the search finds much faster than `^`.
_OPENING = re.compile(
    rf"""\n (?: (?P<script> (?:export[ ](?:const|let|var|function|default|async|class|[{{*])
                            | import[ ](?:[{{*'"]|\w++(?:,[ ]*[{{*]|[ ]from[ ]['"]))) )
        | [ \t>]*+ (?=[-`~:+{{(*\d]) (?:
            (?P<dashes> -++ (?:[ ]++-++)++ ) [ ]*$
          | (?:(?:[-+*]|\d{{1,9}}[.)])[ ]++)?
            (?P<fence> ```++(?![^\n`]*`) | ~~~++ | :::++ ) [ ]*+
            (?P<info> (?:\{{(?P<name>[a-zA-Z][\w:-]*+)\}})? .* )
          | (?P<grid> \+(?:[-=:]++\+)++ ) [ ]*+ (?=\n[ \t>]*+\|)
          | (?P<label> \([^()\n]++\)= ) [ ]*$
          | (?P<template> {templates.OPENING} )
        ) )""",
    re.VERBOSE | re.MULTILINE,
)
_OPTIONS = re.compile(
    r"(?:\n[ \t>]*+:[\w-]++:(?: .*)?$)++|\n[ \t>]*+---$(?:\n.+)*?\n[ \t>]*+---$", re.MULTILINE
)
_QUOTE_MARKS = re.compile(r"^[ \t]*+>[ \t>]*+", re.MULTILINE)
_SCRIPT_SIGN = re.compile(r"[{(\[]|[})\]]|`|\n[ \t]*\n")
_LONGEST_SCRIPT = 20_000
# The parser reports a rule at its place in any list or quotation, and none inside code.
_STAND_IN = "***"


# What the reader adds in place of a rule: a table, lines of code, or the title of a directive.
Embedded = DrawnTable | list[Line] | Line


class _Fence(NamedTuple):
    marks: str
    start: int
    name: str
    is_code: bool


class ForeignBlocks:
    """`text` is for the parser. `embedded` goes by the offset of the rule that stands in for each."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._closings = templates.Closings(text)
        self._fences: list[_Fence] = []
        self._parts: list[str] = []
        self._copied = 0
        self.embedded: dict[int, Embedded] = {}
        self.constraints: list[Constraint] = []
        for match in _OPENING.finditer("\n" + text):
            if match.start() >= self._copied:
                self._read(match)
        self.text = "".join([*self._parts, text[self._copied :]])

    def _read(self, match: re.Match[str]) -> None:
        if match["fence"]:
            self._read_fence(match)
            return
        if self._fences and self._fences[-1].is_code:
            return
        kind = match.lastgroup or ""
        start, end = match.start(kind) - 1, match.end(kind) - 1
        if kind == "label":
            self._blank(start, end)
        elif kind == "script":
            if start == self._copied + 1 or self._line_above(start).strip()[:1] in ("", "#"):
                self._blank(start, self._script_end(start))
        elif kind == "template":
            self._read_template(start, end, match["tag"])
        elif kind == "grid":
            self._embed_table(grid_table(self._lines, self._line_index(start)))
        elif "--" in match[kind]:
            self._embed_table(dashed_table(self._lines, self._line_index(start)))

    def _read_fence(self, match: re.Match[str]) -> None:
        marks, start = match["fence"], match.start("fence") - 1
        inner = self._fences[-1] if self._fences else None
        if inner and not match["info"].strip() and marks.startswith(inner.marks):
            self._close(self._fences.pop(), start, marks)
        elif inner and inner.is_code:
            return
        elif name := (match["name"] or "").lower():
            self._open_directive(match, name)
        elif marks[0] != ":" or match["info"]:
            self._fences.append(_Fence(marks, start, "", marks[0] != ":"))

    def _open_directive(self, match: re.Match[str], name: str) -> None:
        """An unknown name is code between backticks, as Quarto's `{r}` is, and prose between colons."""
        marks, start, end = match["fence"], match.start("fence") - 1, match.end() - 1
        is_code = holds_code(name) if marks[0] == ":" else name not in PROSE_BODIES
        self._fences.append(_Fence(marks, start, name, is_code))
        if is_code:
            self._put(start, marks.replace(":", "~"))
            return
        options = _OPTIONS.match(self._text, end)
        argument = Line(self._text[start:end], start, 0).cut(match.end("name") - start)
        self._embed(start, options.end() if options else end, argument if name in PROSE_ARGUMENTS else [])

    def _close(self, fence: _Fence, start: int, marks: str) -> None:
        if fence.name:
            self._put(start, marks.replace(":", "~") if fence.is_code else "*" * len(marks))
        if fence.name == "glossary":
            margin = self._lines[self._line_index(fence.start)].indent
            for line in self._lines[self._line_index(fence.start) + 1 : self._line_index(start)]:
                if line.text and line.indent <= margin and not line.text.startswith(":"):
                    self.constraints.append(Constraint.frozen(line.start, line.end, GLOSSARY_TERM))

    def _read_template(self, start: int, end: int, tag: str) -> None:
        """A pair that shares a line with other text is left to `inline_extensions`."""
        if closing := self._closings.after(end, tag):
            first, last = self._line_index(end), self._line_index(closing[0])
            if first < last and self._lines[last].end == closing[1]:
                self._embed(start, closing[1], [] if tag == "comment" else self._lines[first + 1 : last])

    def _script_end(self, start: int) -> int:
        """A statement of MDX ends at the first empty line outside its brackets."""
        depth, in_string, first_gap = 0, False, None
        for sign in _SCRIPT_SIGN.finditer(self._text, start, start + _LONGEST_SCRIPT):
            if sign[0] == "`":
                in_string = not in_string
            elif len(sign[0]) == 1:
                depth += 0 if in_string else 1 if sign[0] in "{([" else -1
            elif not in_string and (depth <= 0 or self._text.startswith("export ", sign.end())):
                return sign.start()
            else:
                first_gap = first_gap or sign.start()
        is_whole = depth <= 0 and not in_string and len(self._text) <= start + _LONGEST_SCRIPT
        return first_gap if first_gap and not is_whole else min(len(self._text), start + _LONGEST_SCRIPT)

    def _embed_table(self, table: DrawnTable | None) -> None:
        if table and table.cells and self._lines[table.start].start >= self._copied:
            first = self._lines[table.start]
            if len(first.text) >= len(_STAND_IN):
                self._embed(first.start, self._lines[table.end - 1].end, table)

    def _embed(self, start: int, end: int, block: Embedded) -> None:
        self.embedded[start] = block
        self._put(start, _STAND_IN + blank(self._text[start + len(_STAND_IN) : end]))

    def _blank(self, start: int, end: int) -> None:
        self._put(start, blank(self._text[start:end]))

    def _put(self, start: int, text: str) -> None:
        self._parts += (self._text[self._copied : start], text)
        self._copied = start + len(text)

    def _line_above(self, start: int) -> str:
        return self._text[self._text.rfind("\n", 0, max(0, start - 1)) + 1 : start]

    def _line_index(self, offset: int) -> int:
        return bisect_right(self._lines, offset, key=lambda line: line.start) - 1

    @cached_property
    def _lines(self) -> list[Line]:
        return split_lines(_QUOTE_MARKS.sub(lambda marks: blank(marks[0]), self._text))
