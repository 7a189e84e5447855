"""A run's findings in the order in which they matter: wrong values, other errors, and habits."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from annex5lint.checks import RULES
from annex5lint.finding import SEVERITIES, WRONG_VALUE_FAMILIES, Finding, Severity
from annex5lint.output.results import FileResult

_NUMBER = r"\d(?:[\d.,\s]*\d)?"


class Filed(NamedTuple):
    file: FileResult
    finding: Finding


class Series(NamedTuple):
    """All findings of one rule and severity, across the run. Unless they are errors, it is a habit."""

    rule: str
    severity: Severity
    members: list[Filed]

    @property
    def title(self) -> str:
        return RULES[self.rule].summary

    @property
    def files(self) -> int:
        return len({member.file.path for member in self.members})

    def examples(self, count: int) -> list[Filed]:
        """One of each form, the commonest first; then those with other numbers; then the repeats."""
        forms = [form_of(member.finding) for member in self.members]
        frequency = Counter(forms)
        seen: Counter[tuple[bool, str]] = Counter()
        ranks = []
        for form, member in zip(forms, self.members, strict=True):
            ranks.append((seen[False, member.finding.text], seen[True, form], -frequency[form]))
            seen.update([(False, member.finding.text), (True, form)])
        return [self.members[index] for index in sorted(range(len(ranks)), key=ranks.__getitem__)[:count]]

    @property
    def setting(self) -> str:
        """What accepts the habit. To ignore a rule that can also give errors would hide those too."""
        if RULES[self.rule].severity == "error" or RULES[self.rule].family == "report":
            return f"--baseline FILE --accept {self.rule}"
        return f'--ignore {self.rule}, or ignore = ["{self.rule}"] in annex5lint.toml'


class Groups(NamedTuple):
    """The wrong values are in reading order. Rare errors come first, but frequent habits."""

    wrong_values: list[Filed]
    errors: list[Series]
    habits: list[Series]


def group(files: Iterable[FileResult]) -> Groups:
    wrong_values: list[Filed] = []
    members: dict[tuple[str, Severity], list[Filed]] = defaultdict(list)
    for file in files:
        for finding in file.findings:
            kind = wrong_values if is_wrong_value(finding) else members[finding.rule, finding.severity]
            kind.append(Filed(file, finding))
    series = [Series(*key, found) for key, found in sorted(members.items())]
    errors = [item for item in series if item.severity == "error"]
    habits = [item for item in series if item.severity != "error"]
    return Groups(
        sorted(wrong_values, key=lambda filed: SEVERITIES.index(filed.finding.severity)),
        sorted(errors, key=lambda item: len(item.members)),
        sorted(habits, key=lambda item: (SEVERITIES.index(item.severity), -len(item.members))),
    )


def is_wrong_value(finding: Finding) -> bool:
    return RULES[finding.rule].family in WRONG_VALUE_FAMILIES


def form_of(finding: Finding) -> str:
    """Its text, but for the numbers."""
    return re.sub(_NUMBER, "0", finding.text)
