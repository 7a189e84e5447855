"""Changes in pieces that a person can read, and accept one at a time."""

from string import digits

from annex5lint.document import Span
from annex5lint.rewriting.changes import Change, minimal_changes


def legible_changes(old: str, new: str, offset: int) -> list[Change]:
    """As small as can be, so that formatting stays; but a word is replaced whole, and so is a date."""
    changes = minimal_changes(old, new)
    if _moves_digits(old, changes):
        return [Change(offset, offset + len(old), new)]
    groups: list[tuple[int, int, list[Change]]] = []
    for change in changes:
        start, end = _whole_words(old, change)
        members = [change]
        while groups and groups[-1][1] >= start:
            earlier_start, earlier_end, earlier = groups.pop()
            start, end, members = min(start, earlier_start), max(end, earlier_end), earlier + members
        groups.append((start, end, members))
    return [
        Change(offset + start, offset + end, _changed(old, start, end, own)) for start, end, own in groups
    ]


def _changed(old: str, start: int, end: int, changes: list[Change]) -> str:
    text = ""
    for change in changes:
        text += old[start : change.start] + change.text
        start = change.end
    return text + old[start:end]


def _moves_digits(old: str, changes: list[Change]) -> bool:
    """Half of such a change, accepted alone, would leave another value."""
    removed = {char for change in changes for char in old[change.start : change.end]}
    added = {char for change in changes for char in change.text}
    return not (removed.isdisjoint(digits) or added.isdisjoint(digits))


def _whole_words(old: str, change: Change) -> Span:
    start, end, text = change
    if any(map(_is_cased, old[start:end] + text)):
        while start > 0 and _is_cased(old[start - 1]):
            start -= 1
        while end < len(old) and _is_cased(old[end]):
            end += 1
    return start, end


def _is_cased(char: str) -> bool:
    """Unlike `isalpha`, this leaves out the ordinal sign that stands in for a degree sign."""
    return char.lower() != char.upper()
