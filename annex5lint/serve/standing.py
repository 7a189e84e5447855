"""A document's result in the light of the decisions and of its previous edition."""

from dataclasses import replace
from functools import cached_property

from annex5lint.amendments.entries import entry_for
from annex5lint.baseline import Accepted
from annex5lint.finding import Finding
from annex5lint.output.results import FileResult
from annex5lint.running.sifting import Predecessor, sift
from annex5lint.serve.edition import Submission


class Standing:
    """`result` is what the command line would report. `excused` has each accepted finding with its entry."""

    def __init__(self, document: Submission, accepted: Accepted, earlier: Submission | None) -> None:
        self.document, self.accepted, self.earlier = document, accepted, earlier
        whole = document.result
        self.result = replace(whole, failures=list(whole.failures), accepted_unread=[])
        predecessor = Predecessor(list(map(entry_for, earlier.result.findings))) if earlier else None
        sift(
            self.result, document.settings.rules if document.settings else (), accepted, predecessor, "advice"
        )
        entries = accepted.excuses(whole.findings).entries if self.result.in_baseline else ()
        self.excused = [
            (finding, entry) for finding, entry in zip(whole.findings, entries, strict=False) if entry
        ]

    def result_for_copy(self) -> FileResult:
        """Findings on one text share a correction. It is not made where it would change what was accepted."""
        spared = {_stretch(finding) for finding, _ in self.excused if finding.fix == "safe"}
        findings = [
            replace(finding, fix=None) if spared and _stretch(finding) in spared else finding
            for finding in self.result.findings
        ]
        return replace(self.result, findings=findings, notes=[])

    @cached_property
    def copy_kind(self) -> str | None:
        """What the document's copy is called, if it would differ from the document."""
        if self.result.is_laid_out:
            return "review copy" if self.result.findings else None
        # A failure can be a misspelt suppression, and then a fix would change just what was meant to stay.
        fixes = () if self.result.failures else (finding.fix for finding in self.result_for_copy().findings)
        return "fixed text" if "safe" in fixes else None


def _stretch(finding: Finding) -> tuple[int, int, int]:
    return finding.block, finding.start, finding.end
