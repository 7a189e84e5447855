"""Applies fixes to a file in a text format. Only the faulty characters change."""

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from annex5lint import readers
from annex5lint.document import LAID_OUT_FORMATS, Document
from annex5lint.editing.changes import Change
from annex5lint.editing.text_edits import UnfixableError, apply_edits, edits_for
from annex5lint.engine import Checker
from annex5lint.errors import WriteError
from annex5lint.finding import Finding
from annex5lint.readers.text.decoding import Decoded, decode
from annex5lint.settings import Settings

# A fix can bring another fault to light, and overlapping fixes take turns.
_MAX_PASSES = 10
_HAVE_ENTITIES = ("html", "markdown", "asciidoc")


class Fixed(NamedTuple):
    """`remaining` are the findings of the new content. `skipped` are those of them with a fix, and why."""

    content: bytes
    old_text: str
    new_text: str
    fixed: list[Finding]
    remaining: list[Finding]
    skipped: list[tuple[Finding, str]]


class _Pass(NamedTuple):
    edits: list[Change]
    fixed: list[Finding]
    skipped: list[tuple[Finding, str]]


def source_edits(document: Document, finding: Finding) -> list[Change] | None:
    """The edits to the decoded source that apply a finding's suggestion, or None if it cannot be done."""
    try:
        return edits_for(document, finding)
    except UnfixableError:
        return None


def fix_content(content: bytes, name: str, settings: Settings, *, unsafe: bool) -> Fixed:
    """Fix until nothing is left to fix. Raises UnreadableError as `readers.read` does."""
    format = readers.detect_format(content, name)
    if format in LAID_OUT_FORMATS:
        raise WriteError("Only text formats are fixed in place. Use --annotate to get a review copy.")
    decoded = decode(content, format, settings.encoding)
    writer, checker = _Writer(decoded, content), Checker(settings)
    text = decoded.text
    fixed: list[Finding] = []
    for passes_left in reversed(range(_MAX_PASSES)):
        document = readers.read_text(text, format)
        findings = checker.check(document, name)
        wanted = [finding for finding in findings if finding.fix == "safe" or (unsafe and finding.fix)]
        plan = _plan(document, wanted, writer.edits)
        if not plan.edits or not passes_left:
            break
        text = apply_edits(text, plan.edits)
        fixed += plan.fixed
    return Fixed(
        decoded.encode(text) if fixed else content, decoded.text, text, fixed, findings, plan.skipped
    )


def _plan(
    document: Document, findings: list[Finding], edits_of: Callable[[Document, Finding], list[Change]]
) -> _Pass:
    """Findings that share a suggestion are fixed once. Of those that overlap, the first is fixed."""
    plan = _Pass([], [], [])
    fixed_up_to = (-1, 0)
    for _, group in groupby(sorted(findings, key=_turn), key=_turn):
        alike = list(group)
        first = alike[0]
        if (first.block, first.start) < fixed_up_to:
            continue
        try:
            plan.edits.extend(edits_of(document, first))
        except UnfixableError as error:
            plan.skipped.extend((finding, str(error)) for finding in alike)
        else:
            plan.fixed.extend(alike)
            fixed_up_to = (first.block, max(first.end, first.start + 1))
    plan.edits.sort(key=lambda edit: (edit.start, edit.end))
    return plan


def _turn(finding: Finding) -> tuple[int, int, bool, int, str]:
    """A quantity is respelt before it is converted."""
    return finding.block, finding.start, finding.fix != "safe", -finding.end, finding.suggestion or ""


class _Writer:
    """Keeps edits to what the file's encoding can hold."""

    def __init__(self, decoded: Decoded, content: bytes) -> None:
        self._decoded = decoded
        # A few encodings have two spellings for one character.
        self._writes_back = decoded.encode(decoded.text) == content

    def edits(self, document: Document, finding: Finding) -> list[Change]:
        if not self._writes_back:
            raise UnfixableError(
                "Saving in this encoding would change other characters. Save the file as UTF-8."
            )
        is_code = document.blocks[finding.block].kind == "code" and document.format != "html"
        use_entities = document.format in _HAVE_ENTITIES and not is_code
        return [
            edit._replace(text="".join(self._spell(character, use_entities) for character in edit.text))
            for edit in edits_for(document, finding)
        ]

    def _spell(self, character: str, use_entities: bool) -> str:
        if self._decoded.can_hold(character):
            return character
        if use_entities:
            return f"&#{ord(character)};"
        shown = f"U+{ord(character):04X}" if character.isspace() else f"'{character}'"
        encodings = self._decoded.encodings
        if len(encodings) > 1:
            raise UnfixableError(
                f"The file could be {' or '.join(encodings)}, which do not all have {shown} in one place. "
                "Name its encoding with --encoding, or save it as UTF-8."
            )
        raise UnfixableError(f"The encoding {encodings[0]} has no {shown}. Save the file as UTF-8.")
