"""The one notion of "the same finding", for baselines and for comparing editions.

An error is tied to its values and to its sentence or row. A fault of style is tied to its text alone.
Each entry stands for one finding, and the closest likeness is served first.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from annex5lint.amendments.entries import Entry, entry_for
from annex5lint.checks import RULES
from annex5lint.finding import STYLE_FAMILIES, WRONG_VALUE_FAMILIES, Finding
from annex5lint.placing.identity import substance
from annex5lint.placing.sentences import sentence_around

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
    matcher.by_test(_fits_version_1, lambda entry: bool(entry.context))
    matcher.by_key(lambda item: [(item.rule, " ".join(item.text.split()))], only=_is_of_style)
    matcher.by_test(_fits_version_1_with_other_ends, lambda entry: bool(entry.context), lambda text: "")
    matcher.by_test(_is_broken_elsewhere, lambda entry: bool(entry.statement))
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
        self._open = dict(enumerate(findings))

    def by_key(
        self,
        keys_of: Callable[[Finding | Entry], Iterable[Hashable]],
        only: Callable[[Finding], bool] = lambda _: True,
    ) -> None:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for number, entry in self.unused.items() if self._open else ():
            for key in keys_of(entry):
                waiting[key].append(number)
        for index, finding in list(self._open.items()) if waiting else ():
            for key in keys_of(finding) if only(finding) else ():
                numbers = waiting.get(key)
                while numbers and index in self._open:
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
        for number, entry in self.unused.items() if self._open else ():
            if only(entry):
                waiting[entry.rule, key_of(entry.text)].append(number)
        for index, finding in list(self._open.items()) if waiting else ():
            numbers = waiting.get((finding.rule, key_of(finding.text)), [])
            for position, number in enumerate(numbers):
                if fits(finding, self.unused[number]):
                    self._join(index, numbers.pop(position))
                    break

    def _join(self, index: int, number: int) -> None:
        del self._open[index]
        self.found[index] = self.unused.pop(number)


def _is_of_style(finding: Finding) -> bool:
    return finding.severity != "error" and RULES[finding.rule].family in STYLE_FAMILIES


def _fits_version_1(finding: Finding, entry: Entry) -> bool:
    """Whether its text is the entry's, at most respelt, among the same words of its sentence."""
    before, old, after = _words_of(entry)
    new = _plain(finding.text)
    return (
        (old.startswith(new) or new.startswith(old))
        and _plain(finding.before).endswith(before)
        and _plain(finding.after).startswith(after)
    )


def _fits_version_1_with_other_ends(finding: Finding, entry: Entry) -> bool:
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


def _is_broken_elsewhere(finding: Finding, entry: Entry) -> bool:
    """A PDF's statement is cut where a page or column ends, and its table may then lose its headers."""
    if finding.page is None:
        return False
    now = entry_for(finding)
    if list(map(substance, (now.text, *now.related))) != list(map(substance, (entry.text, *entry.related))):
        return False
    # The other values may stand in its row, in its headers or beside its related places.
    if RULES[finding.rule].family in WRONG_VALUE_FAMILIES and (finding.statement.cells or finding.related):
        return False
    piece, whole = sorted((now.statement, entry.statement), key=len)
    letters = len(substance(piece)) - len(substance(now.text))
    return letters >= _LEAST_LETTERS_OF_A_PIECE and f" {piece} " in f" {whole} "


def _without_values(entry: Entry) -> tuple[str, str]:
    return entry.rule, re.sub(r"[\d.,]", "", substance(entry.statement))
