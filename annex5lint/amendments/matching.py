"""The one notion of "the same finding", for baselines and for comparing editions.

An error is tied to its values and to its sentence or row. A fault of style is tied to its text alone.
Each entry stands for one finding, and the closest likeness is served first.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from annex5lint.amendments import version_1
from annex5lint.amendments.entries import Entry, entry_for
from annex5lint.checks import RULES
from annex5lint.document import Span
from annex5lint.finding import STYLE_FAMILIES, WRONG_VALUE_FAMILIES, Finding
from annex5lint.placing.identity import substance

# A piece of a sentence says which one it is only with this many letters beside the finding's text.
_LEAST_LETTERS_OF_A_PIECE = 12


class Matches(NamedTuple):
    """`entries` has, for each finding in turn, the entry that stands for it, or None."""

    entries: list[Entry | None]
    unused: list[Entry]


class Amended(NamedTuple):
    """How an edition compares with the one before. What is wrong in another way now was not mended."""

    new: list[Finding]
    remaining: int
    mended: int


def match(findings: Sequence[Finding], entries: Sequence[Entry]) -> Matches:
    matcher = _Matcher(findings, entries)
    # The id and the heading tell the repeats of one statement apart.
    matcher.by_key(lambda item: [(item.id, item.heading or "")] if item.id else [])
    matcher.by_key(lambda item: [(mark, item.heading or "") for mark in item.fingerprints])
    matcher.by_key(lambda item: item.fingerprints)
    matcher.by_test(version_1.fits, version_1.wrote)
    matcher.by_key(lambda item: [(item.rule, " ".join(item.text.split()))], only=_is_of_style)
    matcher.by_test(version_1.fits_with_other_ends, version_1.wrote, lambda text: "")
    matcher.by_test(_is_broken_elsewhere, _has_a_statement)
    matcher.by_test(partial(_has_changed_beside_it, _error_spans(matcher.open.values())), _has_a_statement)
    return Matches(matcher.found, list(matcher.unused.values()))


def compare(findings: Sequence[Finding], earlier: Sequence[Entry]) -> Amended:
    found, unused = match(findings, earlier)
    new = [finding for finding, entry in zip(findings, found, strict=True) if entry is None]
    mended = Counter(map(_without_values, unused)) - Counter(_without_values(entry_for(item)) for item in new)
    return Amended(new, len(findings) - len(new), mended.total())


def _figures(text: str) -> str:
    return "".join(filter(str.isdigit, text)).lstrip("0")


class _Matcher:
    def __init__(self, findings: Sequence[Finding], entries: Sequence[Entry]) -> None:
        self.found: list[Entry | None] = [None] * len(findings)
        self.unused = dict(enumerate(entries))
        self.open = dict(enumerate(findings))

    def by_key(
        self,
        keys_of: Callable[[Finding | Entry], Iterable[Hashable]],
        only: Callable[[Finding], bool] = lambda _: True,
    ) -> None:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for number, entry in self.unused.items() if self.open else ():
            for key in keys_of(entry):
                waiting[key].append(number)
        for index, finding in list(self.open.items()) if waiting else ():
            for key in keys_of(finding) if only(finding) else ():
                numbers = waiting.get(key)
                while numbers and index in self.open:
                    if (number := numbers.popleft()) in self.unused:
                        self._join(index, number)

    def by_test(
        self,
        fits: Callable[[Finding, Entry], bool],
        only: Callable[[Entry], bool],
        key_of: Callable[[str], str] = _figures,
    ) -> None:
        """Tries the entries of the same rule whose text has the same key."""
        waiting: dict[tuple[str, str], list[int]] = defaultdict(list)
        for number, entry in self.unused.items() if self.open else ():
            if only(entry):
                waiting[entry.rule, key_of(entry.text)].append(number)
        for index, finding in list(self.open.items()) if waiting else ():
            numbers = waiting.get((finding.rule, key_of(finding.text)), [])
            for position, number in enumerate(numbers):
                if fits(finding, self.unused[number]):
                    self._join(index, numbers.pop(position))
                    break

    def _join(self, index: int, number: int) -> None:
        del self.open[index]
        self.found[index] = self.unused.pop(number)


def _is_of_style(finding: Finding) -> bool:
    return finding.severity != "error" and RULES[finding.rule].family in STYLE_FAMILIES


def _has_a_statement(entry: Entry) -> bool:
    return bool(entry.statement)


def _has_the_same_values(finding: Finding, entry: Entry) -> bool:
    """Not for a wrong value whose other half may be anywhere in its row, its headers or another place."""
    is_spread = bool(finding.statement.cells) and RULES[finding.rule].family in WRONG_VALUE_FAMILIES
    return not (is_spread or finding.related or entry.related) and substance(finding.text) == substance(
        entry.text
    )


def _is_broken_elsewhere(finding: Finding, entry: Entry) -> bool:
    """A PDF's statement is cut where a page or column ends, and its table may then lose its headers."""
    if finding.page is None or not _has_the_same_values(finding, entry):
        return False
    piece, whole = sorted((entry_for(finding).statement, entry.statement), key=len)
    letters = len(substance(piece)) - len(substance(finding.text))
    return letters >= _LEAST_LETTERS_OF_A_PIECE and f" {piece} " in f" {whole} "


def _error_spans(findings: Iterable[Finding]) -> dict[str, set[Span]]:
    """By statement."""
    spans = defaultdict(set)
    for finding in findings:
        if finding.severity == "error":
            spans[entry_for(finding).statement].add(_span(finding))
    return spans


def _span(finding: Finding) -> Span:
    start = len(finding.statement.around()[0])
    return start, start + len(" ".join(finding.text.split()))


def _has_changed_beside_it(new_errors: dict[str, set[Span]], finding: Finding, entry: Entry) -> bool:
    """Whether only the figures of another error in its statement differ. That one is the news."""
    statement, (own_start, own_end) = entry_for(finding).statement, _span(finding)
    if statement == entry.statement or not _has_the_same_values(finding, entry):
        return False
    return any(
        (end <= own_start or start >= own_end)
        and entry.statement.startswith(statement[:start])
        and entry.statement.endswith(statement[end:])
        and _without_figures(entry.statement) == _without_figures(statement)
        for start, end in new_errors.get(statement, ())
    )


def _without_figures(text: str) -> str:
    return re.sub(r"[\d.,]", "", substance(text))


def _without_values(entry: Entry) -> tuple[str, str]:
    return entry.rule, _without_figures(entry.statement)
