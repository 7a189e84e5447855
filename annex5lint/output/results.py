"""What a run found, file by file: the input of every report format."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from annex5lint.document import LAID_OUT_FORMATS, Format
from annex5lint.finding import SEVERITIES, Finding, Severity


class Reading(NamedTuple):
    """What a check learns of a file beside its findings. It holds plain values, which the cache keeps.

    `unread` are those `failures` that a baseline can accept: parts that no reader could make out.
    `cautions` tell of what may be a slip of the user's, but fails no run.
    """

    was_read: bool = False
    failures: Sequence[str] = ()
    unread: Sequence[str] = ()
    cautions: Sequence[str] = ()
    needs_aip_profile: bool = False
    aerodromes: int = 0
    aerodromes_checked: int = 0


class Comparison(NamedTuple):
    """How many findings of the last edition are still there, and how many are gone."""

    remaining: int
    mended: int


@dataclass(slots=True)
class FileResult:
    """`failures` says what could not be read or written; `notes` says what else the user should know.

    `accepted_unread` are failures that the baseline accepts, and `stale_entries` counts its entries that fit
    nothing. A file has a `comparison` only if it has a predecessor.
    """

    path: str
    format: Format | None = None
    findings: list[Finding] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    source_lines: dict[int, str] = field(default_factory=dict)
    profile: str = ""
    reading: Reading = Reading()  # noqa: RUF009
    too_mild: int = 0
    in_baseline: int = 0
    accepted_unread: list[str] = field(default_factory=list)
    stale_entries: int = 0
    comparison: Comparison | None = None
    fixed: int = 0
    diff: str = ""
    fixed_content: bytes | None = None
    review_copy: str | None = None

    @property
    def is_laid_out(self) -> bool:
        return self.format in LAID_OUT_FORMATS

    def id_of(self, failure: str) -> str | None:
        """The id by which a baseline can accept this failure, if it can."""
        if failure not in self.reading.unread:
            return None
        from annex5lint.amendments.unread import entry_for_unread

        return entry_for_unread(self.path, failure).id

    def worded(self, failure: str) -> str:
        name = self.id_of(failure)
        return f"{failure} [{name}]" if name else failure


class RuleCount(NamedTuple):
    rule: str
    severity: Severity
    findings: int
    files: int
    safe_fixes: int


class Results(NamedTuple):
    """`since` names the last edition. `orphaned_entries` are those of a baseline's deleted documents."""

    files: list[FileResult]
    with_statistics: bool = False
    written_baseline: Path | None = None
    since: str | None = None
    orphaned_entries: int = 0

    def findings(self) -> Iterator[Finding]:
        return (finding for file in self.files for finding in file.findings)

    def failures(self) -> Iterator[tuple[str, str]]:
        """The path and the message of each, with its id if it has one."""
        return ((file.path, file.worded(failure)) for file in self.files for failure in file.failures)

    def rule_counts(self) -> list[RuleCount]:
        """Errors first, and the most frequent first among equals."""
        findings: Counter[tuple[str, Severity]] = Counter()
        files, safe_fixes = findings.copy(), findings.copy()
        for file in self.files:
            here = Counter((found.rule, found.severity) for found in file.findings)
            findings.update(here)
            files.update(here.keys())
            safe_fixes.update((found.rule, found.severity) for found in file.findings if found.fix == "safe")
        counts = (RuleCount(*key, count, files[key], safe_fixes[key]) for key, count in findings.items())
        return sorted(
            counts, key=lambda count: (SEVERITIES.index(count.severity), -count.findings, count.rule)
        )
