"""The unified diff of a fix."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, zip_longest

from annex5lint.output.look import Look
from annex5lint.output.wording import printable

_CONTEXT_LINES = 3
_ROLES = {"+": "right", "-": "wrong", "@": "faint"}


def diff_of(old: str, new: str, path: str) -> str:
    """What `patch -p0` and `git apply -p0` accept."""
    lines = list(_marked(_lines(old), _lines(new)))
    changed = [number for number, line in enumerate(lines) if line[0] != " "]
    shown = {number + step for number in changed for step in range(-_CONTEXT_LINES, _CONTEXT_LINES + 1)}
    name = path + "\t" * (" " in path)
    pieces = [f"--- {name}\n+++ {name}\n"]
    old_line = new_line = 1
    for is_shown, group in groupby(enumerate(lines), lambda numbered: numbered[0] in shown):
        hunk = [line for _, line in group]
        marks = Counter(line[0] for line in hunk)
        old_count, new_count = marks[" "] + marks["-"], marks[" "] + marks["+"]
        if is_shown:
            pieces += [f"@@ -{old_line},{old_count} +{new_line},{new_count} @@\n", *hunk]
        old_line, new_line = old_line + old_count, new_line + new_count
    return "".join(pieces)


def _marked(old: list[str], new: list[str]) -> Iterator[str]:
    """Every line after its mark. Fixes move no line, so this is linear where `difflib` takes minutes."""
    old_start = new_start = 0
    for old_end, new_end in _anchors(old, new):
        if old_end >= old_start and new_end >= new_start:
            yield from _paired(old[old_start:old_end], new[new_start:new_end])
            old_start, new_start = old_end, new_end
    yield from _paired(old[old_start:], new[new_start:])


def _anchors(old: list[str], new: list[str]) -> Iterator[tuple[int, int]]:
    """The places of the lines that each text has once. They bring the two in step after a joined line."""
    if len(old) != len(new):
        old_counts, new_counts = Counter(old), Counter(new)
        places = {
            line: number for number, line in enumerate(new) if old_counts[line] == new_counts[line] == 1
        }
        yield from ((number, places[line]) for number, line in enumerate(old) if line in places)


def _paired(old: list[str], new: list[str]) -> Iterator[str]:
    for is_same, group in groupby(zip_longest(old, new), lambda pair: pair[0] == pair[1]):
        pairs = list(group)
        yield from ((" " if is_same else "-") + line for line, _ in pairs if line)
        yield from ("+" + line for _, line in pairs if line and not is_same)


def _lines(text: str) -> list[str]:
    *whole, last = text.split("\n")
    return [line + "\n" for line in whole] + ([last + "\n\\ No newline at end of file\n"] if last else [])


def for_terminal(diff: str, style: Look) -> Iterator[str]:
    for line in diff.removesuffix("\n").split("\n"):
        line = printable(line.removesuffix("\r"))
        yield (style.paint(_ROLES[line[0]], line) if line[:1] in _ROLES else line) + "\n"
