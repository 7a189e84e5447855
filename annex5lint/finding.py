"""What a check run returns."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "advice"]
Fix = Literal["safe", "unsafe"]
Certainty = Literal["certain", "likely"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "advice")
# The families of rules whose findings say that a value is wrong, and those that only ask for another form.
WRONG_VALUE_FAMILIES = ("value", "consistency")
STYLE_FAMILIES = ("style", "datetime")


class Statement(NamedTuple):
    """The sentence around a text and, in a table, its row.

    `cells` has a text for each cell of the row. The sentence stands for `cells[own_cell]`, which is empty.
    `headers` has the header over each of those cells, or nothing if the table has none.
    """

    before: str = ""
    after: str = ""
    cells: tuple[str, ...] = ()
    headers: tuple[str, ...] = ()
    own_cell: int = 0

    def around(self) -> tuple[str, str]:
        """All that stands before and after the text, with a bar between cells."""
        return (
            " | ".join((*self.cells[: self.own_cell], self.before)),
            " | ".join((self.after, *self.cells[self.own_cell + 1 :])),
        )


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
    statement: Statement = Statement()


@dataclass(slots=True)
class Finding:
    """One fault at one place.

    `suggestion` replaces `text`. `before` and `after` are the words around it. `block`, `start` and
    `end` give the same place in the Document, which is how fixes and review copies find it.
    `certainty` says how sure the reading of the text is, and `reasons` why. `why_left` says why a suggestion
    cannot be written into the file; `fix` is then None.

    `id` names the finding within its document. Two findings that share one of their `fingerprints` are the
    same fault in the same statement, whatever their documents are called.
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
    statement: Statement = Statement()  # noqa: RUF009
    id: str = ""
    fingerprints: tuple[str, ...] = ()
    why_left: str | None = None
