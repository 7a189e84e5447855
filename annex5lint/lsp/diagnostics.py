"""Findings and failures as the protocol's diagnostics."""

from lsprotocol.types import Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location

from annex5lint.finding import Finding, Related, Severity
from annex5lint.lsp.snapshot import Failure, Snapshot
from annex5lint.suppressions import doubtful_suppressions

SOURCE = "annex5lint"
# Advice is not a Hint, which many editors leave out of their list of problems.
_SEVERITIES: dict[Severity, DiagnosticSeverity] = {
    "error": DiagnosticSeverity.Error,
    "warning": DiagnosticSeverity.Warning,
    "advice": DiagnosticSeverity.Information,
}


def diagnostics(snapshot: Snapshot, uri: str) -> list[Diagnostic]:
    notes = (
        Failure(snapshot.lines.offset_of_place(line), message)
        for line, message in doubtful_suppressions(snapshot.document)
    )
    return [
        *(_on_line(snapshot, failure, "failure", DiagnosticSeverity.Error) for failure in snapshot.failures),
        *(_on_line(snapshot, note, "note", DiagnosticSeverity.Information) for note in notes),
        *(diagnostic(snapshot, finding, uri) for finding in snapshot.findings),
    ]


def diagnostic(snapshot: Snapshot, finding: Finding, uri: str) -> Diagnostic:
    suggestion = f' Suggestion: "{finding.suggestion}".' if finding.suggestion else ""
    why_left = f" {finding.why_left}" if finding.why_left else ""
    return Diagnostic(
        range=snapshot.lines.range(*snapshot.span_of(finding)),
        message=f"{finding.message}{suggestion}{why_left} [{finding.clause}]",
        severity=_SEVERITIES[finding.severity],
        code=finding.rule,
        source=SOURCE,
        related_information=[_other_place(snapshot, other, uri) for other in finding.related] or None,
    )


def _other_place(snapshot: Snapshot, other: Related, uri: str) -> DiagnosticRelatedInformation:
    offset = snapshot.lines.offset_of_place
    where = snapshot.lines.range(offset(other.line, other.column), offset(other.end_line, other.end_column))
    return DiagnosticRelatedInformation(Location(uri, where), f'Compare "{other.text}".')


def _on_line(snapshot: Snapshot, failure: Failure, code: str, severity: DiagnosticSeverity) -> Diagnostic:
    lines = snapshot.lines
    return Diagnostic(
        range=lines.range(*lines.span_of(lines.line_at(failure.offset))),
        message=failure.message,
        severity=severity,
        code=code,
        source=SOURCE,
    )
