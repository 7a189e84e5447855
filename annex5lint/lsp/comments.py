"""Where a comment that suppresses a finding can go, in each format's own syntax.

A comment in the wrong place shows up as text, or breaks a table. So each place is tried, the nearest
first: the text is read again, and must say the same as before with the finding switched off.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from annex5lint import readers
from annex5lint.document import Document, Format
from annex5lint.finding import Finding
from annex5lint.lsp.snapshot import Snapshot
from annex5lint.readers.text.source import DIRECTIVE
from annex5lint.rewriting.changes import Change, apply_edits
from annex5lint.suppressions import apply_suppressions


class _Syntax(NamedTuple):
    """`is_inline`: it can follow text on a line. `needs_gap`: a blank line must set it off from text."""

    opening: str
    closing: str = ""
    is_inline: bool = True
    needs_gap: bool = False


# CSV has no comments.
_SYNTAXES: dict[Format, _Syntax] = {
    "markdown": _Syntax("<!-- ", " -->"),
    "html": _Syntax("<!-- ", " -->"),
    "text": _Syntax("# "),
    "rst": _Syntax(".. ", is_inline=False, needs_gap=True),
    "asciidoc": _Syntax("// ", is_inline=False),
}
_MDX = _Syntax("{/* ", " */}")
# Stands for the rule's name in a placement.
_RULE = "\0"
# What must stay last on its line in Markdown: a hard break, or the border of a table.
_MARKDOWN_LINE_END = " \t\\|"
_ADMONITIONS = ("!!!", "???", "===")
# Code can belong to a directive or a sentence that stands some paragraphs above it.
_PARAGRAPHS_ABOVE = 3


class Placement(NamedTuple):
    """Insertions that switch off any one rule. `scope` tells the user how far they reach."""

    scope: str
    insertions: list[Change]

    def changes(self, rule: str) -> list[Change]:
        return [change._replace(text=change.text.replace(_RULE, rule)) for change in self.insertions]


def placement_for(snapshot: Snapshot, finding: Finding) -> Placement | None:
    is_mdx = snapshot.name.lower().endswith(".mdx")
    syntax = _MDX if is_mdx else _SYNTAXES.get(snapshot.document.format)
    return _Placer(snapshot, finding, syntax).placement() if syntax else None


class _Placer:
    def __init__(self, snapshot: Snapshot, finding: Finding, syntax: _Syntax) -> None:
        self._snapshot = snapshot
        self._lines = snapshot.lines
        self._finding = finding
        self._syntax = syntax
        self._block = snapshot.document.blocks[finding.block]
        self._start, self._end = snapshot.span_of(finding)
        self._line = self._lines.line_at(self._start)

    def placement(self) -> Placement | None:
        return next(filter(self._works, self._candidates()), None)

    def _candidates(self) -> Iterator[Placement]:
        for change in self._for_the_line():
            yield Placement("on this line", [change])
        for first, last in self._surroundings():
            yield Placement("in this block", [self._above(first, "disable"), self._below(first, last)])

    def _for_the_line(self) -> Iterator[Change]:
        yield from self._added_to_comment(self._line, "disable-line")
        # One line up, or two where a blank line follows the comment.
        for line in range(max(0, self._line - 2), self._line):
            yield from self._added_to_comment(line, "disable-next-line")
        is_markdown = self._snapshot.document.format == "markdown"
        # Site generators would make the comment part of a heading's anchor, or of an admonition's title.
        is_title = self._block.kind == "heading" or self._lines[self._line].lstrip().startswith(_ADMONITIONS)
        if self._syntax.is_inline and not (is_markdown and is_title):
            yield from self._inline(_MARKDOWN_LINE_END if is_markdown else " \t")
        # A gap in the middle of a list, or under a title's overline, would end it.
        if not self._syntax.needs_gap and not self._is_blank(self._line - 1):
            yield self._above(self._line, "disable-next-line")
        yield self._above(next(self._openings(self._line)), "disable-next-line")

    def _added_to_comment(self, line: int, action: str) -> Iterator[Change]:
        if found := re.search(rf"{DIRECTIVE}\s*{action}(?:[ ,]+\w[\w-]*)+", self._lines[line]):
            offset = self._lines.span_of(line)[0] + found.end()
            yield Change(offset, offset, f", {_RULE}")

    def _inline(self, kept_last: str) -> Iterator[Change]:
        comment = self._comment("disable-line")
        end = self._lines.span_of(self._line)[0] + len(self._lines[self._line].rstrip(kept_last))
        yield Change(end, end, f" {comment}")
        if self._syntax.closing:
            yield Change(self._end, self._end, comment)

    def _above(self, line: int, action: str) -> Change:
        start = self._lines.span_of(line)[0]
        ending = self._lines.newline * (1 + self._syntax.needs_gap)
        return Change(start, start, self._indent(line) + self._comment(action) + ending)

    def _below(self, first: int, last: int) -> Change:
        end = self._lines.span_of(last)[1]
        return Change(end, end, self._lines.newline * 2 + self._indent(first) + self._comment("enable"))

    def _comment(self, action: str) -> str:
        return f"{self._syntax.opening}{DIRECTIVE} {action} {_RULE}{self._syntax.closing}"

    def _indent(self, line: int) -> str:
        text = self._lines[line]
        return text[: len(text) - len(text.lstrip(" \t"))]

    def _surroundings(self) -> Iterator[tuple[int, int]]:
        """First and last lines between blank ones: around the block or its table, then from farther up."""
        blocks, cell = self._snapshot.document.blocks, self._block.cell
        indexes = [
            index
            for index, block in enumerate(blocks)
            if block is self._block or (cell and block.text and block.cell and block.cell.table == cell.table)
        ]
        first = self._lines.line_at(self._snapshot.block_span(indexes[0])[0])
        last = self._lines.line_at(self._snapshot.block_span(indexes[-1])[1] - 1)
        while not self._is_blank(last + 1):
            last += 1
        return ((line, last) for line in islice(self._openings(first), _PARAGRAPHS_ABOVE))

    def _openings(self, start: int) -> Iterator[int]:
        """The lines that follow a blank one, from `start` upwards."""
        upwards = range(start, -1, -1)
        return (line for line in upwards if self._is_blank(line - 1) and not self._is_blank(line))

    def _is_blank(self, line: int) -> bool:
        return not (0 <= line < len(self._lines) and self._lines[line].strip())

    def _works(self, placement: Placement) -> bool:
        finding, before = self._finding, self._snapshot.document
        changes = placement.changes(finding.rule)
        after = readers.read_text(apply_edits(self._lines.text, changes), before.format)
        if _content(after) != _content(before):
            return False
        shift = changes[0].text.count(self._lines.newline) if changes[0].start <= self._start else 0
        moved = replace(finding, line=finding.line + shift, end_line=finding.end_line + shift)
        return not apply_suppressions(after, [moved])


def _content(document: Document) -> list[object]:
    return [(block.kind, block.cell, block.text.split()) for block in document.blocks]
