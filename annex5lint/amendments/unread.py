"""The parts of a document that could not be read, which a baseline can accept like findings."""

import re
from collections.abc import Iterable

from annex5lint.amendments.entries import UNREAD, Entry
from annex5lint.placing.identity import digest, id_for

# As the PDF reader names them: "page 3", "pages 3-5, 9".
_PAGES = r"\bpages? (\d+(?:(?:-|, )\d+)*)"


def pages_in(failure: str) -> list[int]:
    ranges = (item.split("-") for named in re.findall(_PAGES, failure) for item in named.split(", "))
    return [page for ends in ranges for page in range(int(ends[0]), int(ends[-1]) + 1)]


def entry_for_unread(path: str, failure: str, reason: str = "") -> Entry:
    """Its id rests on the cause and on the number of pages, so it stays when they shift."""
    cause, pages = re.sub(_PAGES, "", failure), pages_in(failure)
    fingerprint = digest(UNREAD, cause)
    name = id_for(path, fingerprint, len(pages))
    return Entry(UNREAD, failure, pages=tuple(pages), reason=reason, id=name, fingerprints=(fingerprint,))


def excuse_for_unread(failure: str, entries: Iterable[Entry]) -> Entry | None:
    """The accepted pages may have moved, or become fewer. One more is news."""
    now = entry_for_unread("", failure)
    for entry in entries:
        if entry.fingerprints == now.fingerprints and (
            len(now.pages) == len(entry.pages) or set(now.pages) <= set(entry.pages)
        ):
            return entry
    return None
