"""What is kept of a finding in order to know it again."""

from typing import NamedTuple

from annex5lint.finding import Finding

# In place of a rule, for a part of a document that could not be read.
UNREAD = "unread"


class Entry(NamedTuple):
    """A finding, a part that was not read, or a habit, which has only a `rule` and a `reason`.

    `statement` is its sentence or row, and `related` holds the texts at its other places. An entry from a
    baseline of version 1 has neither these nor `fingerprints`, but a `context`: three words on either side.
    """

    rule: str
    text: str = ""
    statement: str = ""
    related: tuple[str, ...] = ()
    heading: str = ""
    pages: tuple[int, ...] = ()
    context: str = ""
    reason: str = ""
    id: str = ""
    fingerprints: tuple[str, ...] = ()


def entry_for(finding: Finding, reason: str = "") -> Entry:
    before, after = finding.statement.around()
    text = " ".join(finding.text.split())
    return Entry(
        finding.rule,
        text,
        before + text + after,
        tuple(" ".join(place.text.split()) for place in finding.related),
        finding.heading or "",
        reason=reason,
        id=finding.id,
        fingerprints=finding.fingerprints,
    )
