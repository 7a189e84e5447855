"""Phrases that several formats share."""

import re
from collections import Counter
from collections.abc import Iterable

from annex5lint.document import SPREADSHEET_FORMATS
from annex5lint.finding import SEVERITIES, Finding, Related
from annex5lint.output.results import FileResult

# Control characters, line separators, marks that reverse the text's direction, and what is no character.
_UNPRINTABLE = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """One line of the same length that a terminal, XML and UTF-8 all take for plain text."""
    if text.isprintable():
        return text
    return re.sub(_UNPRINTABLE, lambda match: " " if match[0].isspace() else "\ufffd", text)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def severity_counts(findings: Iterable[Finding]) -> list[str]:
    counts = Counter(finding.severity for finding in findings)
    return [counted_severity(counts[severity], severity) for severity in SEVERITIES if counts[severity]]


def counted_severity(count: int, severity: str) -> str:
    if severity == "advice":
        return counted(count, "piece of advice", "pieces of advice")
    return counted(count, severity)


def whereabouts(file: FileResult, finding: Finding | Related) -> str:
    """How a person finds the place inside its file."""
    if not file.is_laid_out:
        return f"line {finding.line}"
    if file.format in SPREADSHEET_FORMATS:
        return finding.cell or ""
    if finding.page is not None:
        parts: list[str | None] = [f"page {finding.page}"]
    else:
        parts = ["" if finding.part in (None, "body") else finding.part, f"paragraph {finding.line}"]
    heading = f'under "{shortened(finding.heading, 60)}"' if finding.heading else ""
    return ", ".join(filter(None, (*parts, heading, finding.cell)))


def location(file: FileResult, finding: Finding) -> str:
    """The file and the place, in the form that terminals and editors follow where there is one."""
    if file.is_laid_out:
        return f"{file.path}: {whereabouts(file, finding)}"
    return f"{file.path}:{finding.line}:{finding.column}"


def brief_location(file: FileResult, finding: Finding) -> str:
    """Without the heading and the cell."""
    if not file.is_laid_out or file.format in SPREADSHEET_FORMATS:
        return location(file, finding)
    return f"{file.path}: " + (f"page {finding.page}" if finding.page else f"paragraph {finding.line}")


def other_place(file: FileResult, place: Related) -> str:
    return f'{whereabouts(file, place)}: "{shortened(place.text, 80)}"'


def other_places(file: FileResult, finding: Finding) -> str:
    return "; ".join(other_place(file, place) for place in finding.related)


def described(file: FileResult, finding: Finding) -> str:
    """The message, the other places, and the text with its correction, for formats that show no source."""
    others = f" See also {other_places(file, finding)}." if finding.related else ""
    correction = "" if finding.suggestion is None else f' -> "{finding.suggestion}"'
    return f'{finding.message}{others} ["{shortened(finding.text, 200)}"{correction}]'


def described_in_place(file: FileResult, finding: Finding) -> str:
    """For CI services, which can point into a text file but not into a DOCX or a PDF."""
    return described(file, finding) + (f" ({whereabouts(file, finding)})" if file.is_laid_out else "")


def with_id(text: str, finding: Finding) -> str:
    return f"{text} [{finding.id}]" if finding.id else text


def cited(finding: Finding) -> str:
    """The message with its rule and clause, for the notes of a review copy."""
    return f"{finding.message} ({finding.rule}, {finding.clause})"


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
