"""The code actions: fix this, convert, suppress, and fix all."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import NamedTuple

from lsprotocol import types
from lsprotocol.types import CodeAction, CodeActionKind

from annex5lint.document import Span
from annex5lint.editing.text import source_edits
from annex5lint.finding import Finding
from annex5lint.lsp.comments import placement_for
from annex5lint.lsp.diagnostics import SOURCE, diagnostic
from annex5lint.lsp.fix_all import all_safe_fixes, can_fix_all
from annex5lint.lsp.snapshot import PlacedQuantity, Snapshot
from annex5lint.quantities.converting.conversion import in_annex_unit
from annex5lint.rewriting.changes import Change

# Editors name this kind to run our fixes on saving, and no other tool's.
_OWN_FIX_ALL = f"{CodeActionKind.SourceFixAll.value}.{SOURCE}"
KINDS = (CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.SourceFixAll, _OWN_FIX_ALL)
# A selection can cover the whole document, and nobody reads a longer menu.
_MOST_OF_A_KIND = 20


class Target(NamedTuple):
    """The version of a document that edits are for, and what its editor can do with them."""

    uri: str
    version: int | None
    takes_versions: bool
    resolves_edits: bool


class Actions:
    def __init__(self, snapshot: Snapshot, target: Target) -> None:
        self._snapshot = snapshot
        self._target = target

    def offered(self, selection: types.Range, only: Sequence[str] | None) -> list[CodeAction]:
        lines = self._snapshot.lines
        span = (lines.offset(selection.start), lines.offset(selection.end))
        findings = self._findings_near(span)[:_MOST_OF_A_KIND]
        wants_fixes = _is_wanted(CodeActionKind.QuickFix, only)
        actions = [*self._fixes(findings)] if wants_fixes else []
        if _is_wanted(CodeActionKind.RefactorRewrite, only):
            actions += islice(self._conversions(span, findings if wants_fixes else []), _MOST_OF_A_KIND)
        if wants_fixes and findings:
            actions += self._suppressions(findings)
        if _is_wanted(_OWN_FIX_ALL, only) and can_fix_all(self._snapshot):
            actions.append(self._fix_all(only))
        return actions

    def fix_all_edit(self) -> types.WorkspaceEdit:
        return self._edit(all_safe_fixes(self._snapshot) if can_fix_all(self._snapshot) else [])

    def _findings_near(self, span: Span) -> list[Finding]:
        """Those under the cursor or, if there are none, on its line."""
        lines = self._snapshot.lines
        line = lines.span_of(lines.line_at(span[0]))
        return self._snapshot.findings_in(span) or self._snapshot.findings_in(line)

    def _fixes(self, findings: list[Finding]) -> Iterator[CodeAction]:
        """Several rules can share one correction, which is offered once."""
        fixable = sorted((finding for finding in findings if finding.fix), key=_correction)
        for _, group in groupby(fixable, key=_correction):
            first, *others = group
            if changes := source_edits(self._snapshot.document, first):
                title = (
                    f'Change "{first.text}" to "{first.suggestion}"'
                    if first.suggestion
                    else f'Remove "{first.text}"'
                )
                is_safe = first.fix == "safe"
                action = self._quick_fix(title if is_safe else f"{title} (unsafe)", changes, [first, *others])
                action.is_preferred = is_safe
                yield action

    def _conversions(self, span: Span, findings: list[Finding]) -> Iterator[CodeAction]:
        offered = {(item.block, item.start, item.suggestion) for item in findings if item.fix}
        for placed in self._snapshot.quantities_in(span):
            converted = _converted(placed)
            if converted and (placed.block, placed.start, converted) not in offered:
                wish = _as_finding(self._snapshot, placed, converted)
                if changes := source_edits(self._snapshot.document, wish):
                    title = f'Convert "{wish.text}" to "{converted}"'
                    yield CodeAction(title, CodeActionKind.RefactorRewrite, edit=self._edit(changes))

    def _suppressions(self, findings: list[Finding]) -> Iterator[CodeAction]:
        """For the first line that has any, since each place for a comment costs a reading of the text."""
        if placement := placement_for(self._snapshot, findings[0]):
            on_line = [finding for finding in findings if finding.line == findings[0].line]
            for rule in dict.fromkeys(finding.rule for finding in on_line):
                covered = [finding for finding in on_line if finding.rule == rule]
                yield self._quick_fix(f"Suppress {rule} {placement.scope}", placement.changes(rule), covered)

    def _fix_all(self, only: Sequence[str] | None) -> CodeAction:
        """Editors ask for actions whenever the cursor moves, so this long job waits until it is chosen."""
        kind = _OWN_FIX_ALL if only and _OWN_FIX_ALL in only else CodeActionKind.SourceFixAll
        action = CodeAction(f"Apply all safe fixes ({SOURCE})", kind)
        if self._target.resolves_edits and not only:
            action.data = {"uri": self._target.uri}
        else:
            action.edit = self.fix_all_edit()
        return action

    def _quick_fix(self, title: str, changes: list[Change], findings: list[Finding]) -> CodeAction:
        diagnostics = [diagnostic(self._snapshot, finding, self._target.uri) for finding in findings]
        return CodeAction(title, CodeActionKind.QuickFix, diagnostics, edit=self._edit(changes))

    def _edit(self, changes: list[Change]) -> types.WorkspaceEdit:
        """With the version, an editor refuses an edit that was made for an earlier text."""
        target, edits = self._target, self._snapshot.lines.edits(changes)
        if not target.takes_versions:
            return types.WorkspaceEdit(changes={target.uri: edits})
        document = types.OptionalVersionedTextDocumentIdentifier(uri=target.uri, version=target.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])


def _is_wanted(kind: str, only: Sequence[str] | None) -> bool:
    """Kinds form a tree: `source` covers `source.fixAll`."""
    parts = kind.split(".")
    return not only or any(
        not wanted or wanted.split(".") == parts[: wanted.count(".") + 1] for wanted in only
    )


def _correction(finding: Finding) -> tuple[int, int, bool, int, str]:
    return finding.block, finding.start, finding.fix != "safe", finding.end, finding.suggestion or ""


def _converted(placed: PlacedQuantity) -> str | None:
    """Not one half of `300 m (1 000 ft)`, which would then say the same twice."""
    quantity = placed.quantity
    return None if quantity.is_equivalent or quantity.equivalent else in_annex_unit(quantity)


def _as_finding(snapshot: Snapshot, placed: PlacedQuantity, suggestion: str) -> Finding:
    """A conversion is written past the markup just as a finding's correction is."""
    block = snapshot.document.blocks[placed.block]
    return Finding(
        path=snapshot.name,
        rule="",
        severity="advice",
        clause="",
        message="",
        text=block.text[placed.start : placed.end].replace("\n", " "),
        suggestion=suggestion,
        fix="unsafe",
        block=placed.block,
        start=placed.start,
        end=placed.end,
        **block.source.place(placed.start, placed.end)._asdict(),
    )
