"""Runs the rules over a Document."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

from annex5lint.checks.consistency import CONSISTENCY_RULES
from annex5lint.checks.prose.checker import ProseChecker
from annex5lint.checks.reports import report_problems
from annex5lint.checks.rule import Problem, Rule
from annex5lint.document import Document, Span
from annex5lint.finding import Finding
from annex5lint.placing import place_problems
from annex5lint.quantities.model import Passage
from annex5lint.settings import Settings
from annex5lint.suppressions import apply_suppressions
from annex5lint.weather import find_reports

if TYPE_CHECKING:
    from annex5lint.aerodromes.coverage import Coverage
    from annex5lint.quantities.pipeline import PlacedPair


class Checker:
    """Checks documents one after another, on one thread. A passage that it has met is not read again.

    An edit leaves most of a document as it was, and the pages of an AIP share much of their text.
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._prose = ProseChecker(
            settings.profile, settings.rules, settings.language, settings.decimal_marker, settings.space
        )
        self._consistency = [rule for rule in CONSISTENCY_RULES if rule.name in settings.rules]
        self._coverage: tuple[Coverage, ...] = ()

    def check(self, document: Document, path: str, *, identify: bool = True) -> list[Finding]:
        """All findings of the document, in reading order. Only reports and baselines need them identified."""
        blocks, allowed = document.blocks, self.settings.allow
        problems = (
            (index, rule, problem)
            for index, rule, problem in self._problems(document)
            if not allowed or not _is_allowed(blocks[index].text, problem, allowed)
        )
        findings = place_problems(document, problems, self.settings, path, identify=identify)
        return apply_suppressions(document, findings)

    def passages(self) -> Iterator[tuple[int, int, Passage]]:
        """The passages of the last check, each with its block's index and its offset in that block."""
        return self._prose.passages()

    def pairs(self) -> Iterator[PlacedPair]:
        """The values of the last check that may be offered as one."""
        return self._prose.pairs()

    def aerodromes(self) -> tuple[Coverage, ...]:
        """What the last check understood of each aerodrome. Empty if no rule for aerodromes runs."""
        return self._coverage

    def _problems(self, document: Document) -> Iterator[tuple[int, Rule, Problem]]:
        in_reports: dict[int, list[Span]] = defaultdict(list)
        for report in find_reports(document):
            for index, start, end in report.spans:
                _cover(in_reports[index], document.blocks[index].text, start, end)
            for rule, problem in report_problems(report, self.settings.profile, self.settings.rules):
                yield problem.block or 0, rule, problem
        yield from self._prose.problems(document, in_reports)
        for rule, problem in self._contradictions(document):
            yield problem.block or 0, rule, problem

    def _contradictions(self, document: Document) -> Iterator[tuple[Rule, Problem]]:
        for rule in self._consistency:
            if rule.subject == "document":
                yield from ((rule, problem) for problem in rule.check(document, self.passages()))
        if rules := [rule for rule in self._consistency if rule.subject == "aerodrome"]:
            from annex5lint.aerodromes import read_aerodromes

            aerodromes = read_aerodromes(document)
            self._coverage = tuple(aerodrome.coverage for aerodrome in aerodromes)
            for aerodrome, rule in product(aerodromes, rules):
                yield from ((rule, problem) for problem in rule.check(aerodrome))


def check_document(document: Document, settings: Settings, path: str) -> list[Finding]:
    """All findings of a document, in reading order."""
    return Checker(settings).check(document, path)


def _cover(spans: list[Span], text: str, start: int, end: int) -> None:
    """Add a span. An archive of a million reports stays one."""
    if spans and not text[spans[-1][1] : start].strip("= \r\n"):
        spans[-1] = (spans[-1][0], max(end, spans[-1][1]))
    else:
        spans.append((start, end))


def _is_allowed(text: str, problem: Problem, allowed: tuple[str, ...]) -> bool:
    """Whether it lies within a text of the allow-list, which `3000ft` does not in `13000ft`."""
    return any(
        item in text[max(0, problem.end - len(item)) : problem.start + len(item)].replace("\n", " ")
        for item in allowed
    )
