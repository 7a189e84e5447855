"""Leaves out of a file's result what is accepted, what is too mild, and what the last edition had too."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from annex5lint.amendments.entries import UNREAD, Entry
from annex5lint.amendments.matching import compare
from annex5lint.baseline import Accepted
from annex5lint.finding import SEVERITIES, Finding, Severity
from annex5lint.output.results import Comparison, FileResult


class Predecessor(NamedTuple):
    """The findings of the last edition. One that `is_identical`, byte for byte, need not be checked."""

    entries: Sequence[Entry] = ()
    is_identical: bool = False


def sift(
    result: FileResult,
    rules: Collection[str],
    accepted: Accepted | None,
    predecessor: Predecessor | None,
    min_severity: Severity,
) -> None:
    """Each sieve sees all the findings, so that none lets an entry pass to a finding that it is not for."""
    excused = _excused(result, accepted, rules) if accepted else set()
    wanted = SEVERITIES[: SEVERITIES.index(min_severity) + 1]
    grave = [finding for finding in result.findings if finding.severity in wanted]
    unaccepted = sum(id(finding) not in excused for finding in grave)
    result.too_mild, result.in_baseline = len(result.findings) - len(grave), len(grave) - unaccepted
    new, mended = _new_and_mended(grave, predecessor) if result.reading.was_read else (grave, 0)
    result.findings = [finding for finding in new if id(finding) not in excused]
    if predecessor is not None:
        result.comparison = Comparison(unaccepted - len(result.findings), mended)


def _new_and_mended(findings: list[Finding], predecessor: Predecessor | None) -> tuple[list[Finding], int]:
    if predecessor is None:
        return findings, 0
    if predecessor.is_identical:
        return [], 0
    new, _, mended = compare(findings, predecessor.entries)
    return new, mended


def _excused(result: FileResult, accepted: Accepted, rules: Collection[str]) -> set[int]:
    """The `id()` of each accepted finding. Accepted pages leave the failures."""
    entries, unused = accepted.excuses(result.findings)
    for failure in result.reading.unread:
        if accepted.excuse_for_unread(failure):
            result.failures.remove(failure)
            result.accepted_unread.append(failure)
    if result.reading.was_read:
        unread = sum(entry.rule == UNREAD for entry in accepted.entries) - len(result.accepted_unread)
        result.stale_entries = max(0, unread) + sum(entry.rule in rules for entry in unused)
    return {id(finding) for finding, entry in zip(result.findings, entries, strict=True) if entry}
