"""The words around a finding, cut to fit a line."""

from typing import NamedTuple
from unicodedata import category, east_asian_width

from annex5lint.finding import Finding
from annex5lint.output.results import FileResult
from annex5lint.output.wording import printable, shortened


class Surroundings(NamedTuple):
    before: str
    text: str
    after: str


def excerpt(file: FileResult, finding: Finding, length: int) -> Surroundings:
    """From the source line if it holds the whole finding, else from the text as a reader sees it."""
    line = file.source_lines.get(finding.line)
    start, end = finding.column - 1, finding.end_column - 1
    if line is None or finding.end_line != finding.line or end - start > length // 2:
        before, text, after = finding.before, finding.text, finding.after
        if finding.statement.cells:
            before, after = finding.statement.around()
    else:
        # One character more than fits shows that something was cut.
        before, text, after = (
            line[max(0, start - length - 1) : start],
            line[start:end],
            line[end : end + length + 1],
        )
    return _fitted(printable(before).lstrip(), printable(text), printable(after).rstrip(), length)


def _fitted(before: str, text: str, after: str, length: int) -> Surroundings:
    text = shortened(text, length - 2)
    room = length - len(text)
    room_before = max(room // 2, room - len(after))
    if len(before) > room_before:
        before = "…" + before[len(before) - room_before + 1 :]
    return Surroundings(before, text, shortened(after, room - len(before)))


def columns(text: str) -> int:
    """How many cells of a terminal the text fills."""
    if text.isascii():
        return len(text)
    visible = (char for char in text if category(char) not in ("Mn", "Me", "Cf") or char == "\u00ad")
    return sum(2 if east_asian_width(char) in "WF" else 1 for char in visible)
