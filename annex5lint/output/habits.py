"""Folding for people: findings on one text stand together, and a repeated fault becomes a count."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from annex5lint.finding import Finding, Severity
from annex5lint.output.groups import form_of, is_wrong_value

_SHOWN_OF_A_HABIT = 3
_SHOWN_OF_A_RULE = 12
_END = attrgetter("end")


class Folded(NamedTuple):
    """`shown` holds the findings of each stretch of text; `rest` holds all others, by severity and rule."""

    shown: list[list[Finding]]
    rest: dict[tuple[Severity, str], list[Finding]]


def by_stretch(findings: list[Finding]) -> Iterator[list[Finding]]:
    """The findings come in reading order."""
    for _, here in groupby(findings, attrgetter("block", "start")):
        yield from (list(together) for _, together in groupby(sorted(here, key=_END), _END))


def fold(findings: list[Finding]) -> Folded:
    """Fold one file's findings. A habit is a rule broken in texts that differ only in their numbers."""
    folded = Folded([], defaultdict(list))
    shown_of_rule: Counter[tuple[Severity, str]] = Counter()
    shown_of_habit: Counter[tuple[str, str]] = Counter()

    def is_news(finding: Finding) -> bool:
        # Each wrong value is a fault of its own, however many there are.
        return is_wrong_value(finding) or (
            shown_of_rule[finding.severity, finding.rule] < _SHOWN_OF_A_RULE
            and shown_of_habit[_habit(finding)] < _SHOWN_OF_A_HABIT
        )

    for together in by_stretch(findings):
        if any(map(is_news, together)):
            folded.shown.append(together)
            shown_of_rule.update((finding.severity, finding.rule) for finding in together)
            shown_of_habit.update(map(_habit, together))
        else:
            for finding in together:
                folded.rest[finding.severity, finding.rule].append(finding)
    return folded


def _habit(finding: Finding) -> tuple[str, str]:
    return finding.rule, form_of(finding)
