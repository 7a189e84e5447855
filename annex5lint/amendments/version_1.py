"""Entries from a baseline of version 1, which have three words on either side in place of a statement."""

import re
from functools import lru_cache

from annex5lint.amendments.entries import Entry
from annex5lint.finding import Finding
from annex5lint.placing.identity import substance
from annex5lint.placing.sentences import sentence_around


def wrote(entry: Entry) -> bool:
    return bool(entry.context)


def fits(finding: Finding, entry: Entry) -> bool:
    """Whether its text is the entry's, at most respelt, among the same words of its sentence."""
    before, old, after = _words_of(entry)
    new = _plain(finding.text)
    return (
        (old.startswith(new) or new.startswith(old))
        and _plain(finding.before).endswith(before)
        and _plain(finding.after).startswith(after)
    )


def fits_with_other_ends(finding: Finding, entry: Entry) -> bool:
    """A later release may mark more or less of the very same words."""
    words = _words_of(entry)
    whole, new = "".join(words), _plain(finding.text)
    around = _plain(finding.before + finding.text + finding.after)
    return (
        (words[1] in new or new in words[1])
        and new in whole
        and re.search(rf"(?<![\d.](?=\d)){re.escape(whole)}(?!(?<=\d)\d)", around) is not None
    )


@lru_cache(maxsize=4096)
def _words_of(entry: Entry) -> tuple[str, str, str]:
    """The entry's text, between those words of its context that belong to its sentence."""
    before, _, after = f" {entry.context} ".partition(" _ ")
    words = f"{before} {entry.text} {after}"
    before, after = sentence_around(words, len(before) + 1, len(words) - len(after) - 1)
    return _plain(before), _plain(entry.text), _plain(after)


def _plain(text: str) -> str:
    """Also without the commas between thousands."""
    return re.sub(r",(?=\d{3})", "", substance(text))
