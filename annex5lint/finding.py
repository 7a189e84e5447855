"""What a check run returns."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "advice"]
Fix = Literal["safe", "unsafe"]
Certainty = Literal["certain", "likely"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "advice")


class Related(NamedTuple):
    """Another place in the same file that a finding speaks of. Its fields mean what a Finding's do."""

    text: str
    line: int
    column: int
    end_line: int
    end_column: int
    page: int | None = None
    part: str | None = None
    heading: str | None = None
    cell: str | None = None
    block: int = 0
    start: int = 0
    end: int = 0


@dataclass(slots=True)
class Finding:
    """One fault at one place.

    `suggestion` replaces `text`. `before` and `after` are the words around it. `block`, `start` and
    `end` give the same place in the Document, which is how fixes and review copies find it.
    `certainty` says how sure the reading of the text is, and `reasons` why.
    """

    path: str
    rule: str
    severity: Severity
    clause: str
    message: str
    text: str
    suggestion: str | None
    fix: Fix | None
    line: int
    column: int
    end_line: int
    end_column: int
    page: int | None = None
    part: str | None = None
    heading: str | None = None
    cell: str | None = None
    before: str = ""
    after: str = ""
    block: int = 0
    start: int = 0
    end: int = 0
    certainty: Certainty = "certain"
    reasons: tuple[str, ...] = ()
    related: tuple[Related, ...] = ()
