"""Gathers the edits of a document's fixes, and takes the fix from findings where none can be made."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING
from unicodedata import east_asian_width

from annex5lint.document import Document
from annex5lint.finding import Finding
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.source import SourceText, TextMap, source_of
from annex5lint.rewriting.block_edits import BlockEditor
from annex5lint.rewriting.changes import Change, UnfixableError

if TYPE_CHECKING:
    from annex5lint.rewriting.anchors import Anchors

_HAVE_ANCHORS = ("markdown", "rst", "asciidoc")


class EditPlan:
    """Edits that can all be made together. `path` tells where to look for files that link to this one."""

    def __init__(self, document: Document, source: SourceText, path: str = "") -> None:
        self._document = document
        self._source = source
        self._path = path
        self._anchors: Anchors | None = None
        self._edits: list[Change] = []
        self._growth: Counter[Constraint] = Counter()
        self._planned_up_to = (-1, 0)

    def overlaps(self, finding: Finding) -> bool:
        """Findings are added in the order of `in_turns`."""
        return (finding.block, finding.start) < self._planned_up_to

    def add(self, finding: Finding) -> None:
        """Raises UnfixableError if no edit would be right."""
        edits, growth = self._prepare(finding, self._growth)
        self._edits += edits
        for constraint in growth:
            self._growth[constraint] += growth[constraint]
        self._planned_up_to = (finding.block, max(finding.end, finding.start + 1))

    def require_possible(self, finding: Finding) -> None:
        """Like `add`, but for the fix on its own, which is not planned."""
        self._prepare(finding, Counter())

    def edits(self) -> list[Change]:
        """In rising order, counted in the decoded file."""
        padding = (
            Change(cell.end, cell.end + max(0, growth), " " * -growth)
            for cell, growth in self._growth.items()
            if cell.is_padded and growth
        )
        edits = sorted([*self._edits, *padding], key=lambda edit: (edit.start, edit.end))
        return [Change(*self._source.original_span(start, end), text) for start, end, text in edits]

    def _prepare(
        self, finding: Finding, grown: Counter[Constraint]
    ) -> tuple[list[Change], dict[Constraint, int]]:
        block = self._document.blocks[finding.block]
        if finding.suggestion is None or not isinstance(block.source, TextMap):
            raise UnfixableError("There is no correction to apply.")
        edits = BlockEditor(self._document.format, block, block.source).edits(finding)
        growth = {}
        for constraint in self._source.constraints.touching(edits[0].start, edits[-1].end):
            growth[constraint] = self._growth_within(constraint, edits)
            if grown[constraint] + growth[constraint] not in constraint.growth:
                raise UnfixableError(constraint.reason)
        if self._document.format in _HAVE_ANCHORS and (block.kind == "heading" or "[" in block.text):
            self._require_links_hold(finding)
        return edits, growth

    def _growth_within(self, constraint: Constraint, edits: list[Change]) -> int:
        if edits[0].start < constraint.start or edits[-1].end > constraint.end:
            if any(
                start <= constraint.end < end or start < constraint.start <= end for start, end, _ in edits
            ):
                raise UnfixableError(constraint.reason)
            edits = [edit for edit in edits if constraint.start <= edit.start and edit.end <= constraint.end]
        return sum(_width(text) - _width(self._source.text[start:end]) for start, end, text in edits)

    def _require_links_hold(self, finding: Finding) -> None:
        if self._anchors is None:
            from annex5lint.rewriting.anchors import Anchors

            self._anchors = Anchors(self._document, self._source, self._path)
        self._anchors.require_unlinked(finding)


def edits_for(document: Document, finding: Finding) -> list[Change]:
    """Edits to the decoded file, in rising order. Raises UnfixableError if none would be right."""
    source = source_of(document)
    if source is None:
        raise UnfixableError("Only text formats are fixed in place.")
    plan = EditPlan(document, source)
    plan.add(finding)
    return plan.edits()


def withhold_impossible_fixes(document: Document, findings: Iterable[Finding], path: str) -> None:
    """Where a fix cannot be written into a text file, its findings lose `fix` and say why."""
    source = source_of(document)
    if source is None:
        return
    plan = EditPlan(document, source, path)
    for alike in in_turns(finding for finding in findings if finding.fix):
        try:
            if alike[0].fix == "safe" and not plan.overlaps(alike[0]):
                plan.add(alike[0])
            else:
                plan.require_possible(alike[0])
        except UnfixableError as error:
            for finding in alike:
                finding.fix, finding.why_left = None, str(error)


def depends_on_other_files(document: Document, findings: Iterable[Finding]) -> bool:
    """Whether a link elsewhere could decide if one of these is fixed, so that they must not be cached."""
    return document.format in _HAVE_ANCHORS and any(
        (finding.fix or finding.why_left) and document.blocks[finding.block].kind == "heading"
        for finding in findings
    )


def in_turns(findings: Iterable[Finding]) -> Iterator[list[Finding]]:
    """Groups of findings that share a suggestion. A quantity is respelt before it is converted."""
    return (list(group) for _, group in groupby(sorted(findings, key=_turn), key=_turn))


def _turn(finding: Finding) -> tuple[int, int, bool, int, str]:
    return finding.block, finding.start, finding.fix != "safe", -finding.end, finding.suggestion or ""


def _width(text: str) -> int:
    return len(text) + sum(east_asian_width(character) in "WF" for character in text)
