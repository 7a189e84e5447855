"""The rules for METAR, SPECI and TAF.

Their checks count a Problem's `start` and `end` in groups; `report_problems` places it in the document.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from annex5lint.checks.reports import conflicts, forecasts, gaps, national, order, sequences, syntax, values
from annex5lint.checks.reports.values import GROUP_RULES, value_problems
from annex5lint.checks.rule import Problem, Rule, Spot, rules_in
from annex5lint.profiles import Profile
from annex5lint.weather.parsing import ParsedReport, parse_report
from annex5lint.weather.report import Report

_Check = Callable[[ParsedReport], Iterable[Problem]]
# The rules that judge a whole report, each with its check. Of two problems on one group, the first wins.
_BEFORE_GROUPS: list[tuple[Rule, _Check]] = [(rule, rule.check) for rule in rules_in(syntax)]
_AFTER_GROUPS: list[tuple[Rule, _Check]] = [
    (values.report_time, sequences.trend_times),
    (values.report_weather, sequences.split_precipitation),
    *((rule, rule.check) for rule in rules_in(forecasts, conflicts, order, national, gaps)),
]
# The list is made of what is run, so no rule can be listed and never run.
REPORT_RULES = tuple(
    dict.fromkeys((*(rule for rule, _ in _BEFORE_GROUPS), *GROUP_RULES, *(rule for rule, _ in _AFTER_GROUPS)))
)
# Most reports are METARs with all their groups in order and no trend. These checks find nothing in one.
_IDLE_ON_PLAIN_REPORTS = (
    sequences.trend_times,
    *(rule.check for rule in (*rules_in(forecasts, gaps), national.report_regional)),
)
_ON_PLAIN_REPORTS = [(rule, check) for rule, check in _AFTER_GROUPS if check not in _IDLE_ON_PLAIN_REPORTS]
globals().update({rule.name: rule for rule in REPORT_RULES})


def check_report(report: Report, settings: Any) -> Iterator[tuple[Rule, Problem]]:
    return report_problems(report, settings.profile, settings.rules)


def report_problems(
    report: Report, profile: Profile, rules: frozenset[str]
) -> Iterator[tuple[Rule, Problem]]:
    """The problems of a report under the named rules, one at most for each group."""
    parsed = parse_report(report, strict=profile.strict, preferred=profile.weather_practice)
    if "unknown" in parsed.held or parsed.layout.misplaced:
        parsed = syntax.with_slips(parsed)
    blamed: set[int] = set()
    for rule, problem in _problems(parsed):
        groups = range(problem.start, problem.end)
        if rule.name not in rules or any(spot.start in blamed for spot in problem.related):
            continue
        # A gap is shown at its neighbour, which is not itself to blame.
        if rule is gaps.report_missing or blamed.isdisjoint(groups):
            blamed.update(groups)
            yield rule, _placed(problem, parsed)


def _problems(report: ParsedReport) -> list[tuple[Rule, Problem]]:
    is_plain = report.code == "metar" and report.layout.is_plain and not report.slips
    is_plain = is_plain and report.practice.refuses.isdisjoint(report.held)
    found = (
        [] if is_plain else [(rule, problem) for rule, check in _BEFORE_GROUPS for problem in check(report)]
    )
    of_group = value_problems(report.practice, report.code)
    if any(map(of_group, report.groups)):
        for index, group in enumerate(report.groups):
            found += (
                (rule, problem._replace(start=index, end=index + 1)) for rule, problem in of_group(group)
            )
    for rule, check in _ON_PLAIN_REPORTS if is_plain else _AFTER_GROUPS:
        for problem in check(report):
            found.append((rule, problem))
    return found


def _placed(problem: Problem, report: ParsedReport) -> Problem:
    block, start, end = report.place(problem.start, problem.end)
    words = report.source.words[report.word_range(problem.start, problem.end)]
    if report.source.blocks[block].text[start:end].split() != words:
        # The groups run on into another block, where a suggestion cannot reach.
        problem = problem._replace(suggestion=None, fix=None)
    related = tuple(Spot(*report.place(spot.start, spot.end)) for spot in problem.related)
    return problem._replace(start=start, end=end, block=block, related=related)
