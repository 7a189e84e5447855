"""Applies fixes to a file in a text format. Only the faulty characters change."""

from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from annex5lint import readers
from annex5lint.document import LAID_OUT_FORMATS, Document
from annex5lint.engine import Checker
from annex5lint.errors import WriteError
from annex5lint.finding import Finding
from annex5lint.readers.text.decoding import decode
from annex5lint.readers.text.source import source_of, stored_as
from annex5lint.rewriting.changes import Change, UnfixableError, apply_edits
from annex5lint.rewriting.plan import EditPlan, edits_for, in_turns
from annex5lint.settings import Settings

# A fix can bring another fault to light, and overlapping fixes take turns.
_MAX_PASSES = 10


class Fixed(NamedTuple):
    """`remaining` are the findings of the new content."""

    content: bytes
    old_text: str
    new_text: str
    fixed: list[Finding]
    remaining: list[Finding]

    @property
    def skipped(self) -> list[tuple[Finding, str]]:
        """The findings whose correction cannot be written, and why."""
        return [(finding, finding.why_left) for finding in self.remaining if finding.why_left]


def source_edits(document: Document, finding: Finding) -> list[Change] | None:
    """The edits to the decoded source that apply a finding's suggestion, or None if it cannot be done."""
    try:
        return edits_for(document, finding)
    except UnfixableError:
        return None


def fix_content(
    content: bytes,
    name: str,
    settings: Settings,
    *,
    unsafe: bool,
    only: Collection[tuple[int, int, int]] | None = None,
    path: str | None = None,
) -> Fixed:
    """Fix until nothing is left to fix. Raises UnreadableError as `readers.read` does.

    `only` limits it to the findings of the content as given whose block, start and end it holds.
    `path` is where the file lies, if `name` serves only to tell its format.
    """
    format = readers.detect_format(content, name)
    if format in LAID_OUT_FORMATS:
        raise WriteError("Only text formats are fixed in place. Use --annotate to get a review copy.")
    decoded, checker = decode(content, format, settings.encoding), Checker(settings)
    text = decoded.text
    fixed: list[Finding] = []
    for passes_left in reversed(range(_MAX_PASSES if only is None else 2)):
        document = stored_as(readers.read_text(text, format), decoded)
        findings = checker.check(document, path or name)
        wanted = [
            finding
            for finding in findings
            if (finding.fix == "safe" or (unsafe and finding.fix))
            and (only is None or (finding.block, finding.start, finding.end) in only)
        ]
        edits, planned = _plan(document, wanted if passes_left else [])
        if not edits:
            break
        text = apply_edits(text, edits)
        fixed += planned
    return Fixed(decoded.encode(text) if fixed else content, decoded.text, text, fixed, findings)


def _plan(document: Document, findings: list[Finding]) -> tuple[list[Change], list[Finding]]:
    """Findings that share a suggestion are fixed once. Of those that overlap, the first is fixed."""
    source = source_of(document)
    if source is None:
        return [], []
    plan = EditPlan(document, source)
    planned: list[Finding] = []
    for alike in in_turns(findings):
        if not plan.overlaps(alike[0]):
            with suppress(UnfixableError):  # Another fix took the room. The next pass says so.
                plan.add(alike[0])
                planned += alike
    return plan.edits(), planned
