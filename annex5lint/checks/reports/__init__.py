"""The rules for METAR, SPECI and TAF.

Their checks count a Problem's `start` and `end` in groups; `report_problems` places it in the document.
"""

from collections.abc import Callable, Iterable, Iterator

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
# Most reports are METARs with no trend, and with groups that are international and in order. Most checks can
# find nothing in such a plain one, and two more only where a kind of group is repeated.
_IDLE = (
    sequences.trend_times,
    national.report_regional.check,
    *(rule.check for rule in rules_in(forecasts, gaps)),
)
_FOR_REPEATS = (sequences.split_precipitation, order.report_order.check)
_ON_PLAIN_WITH_REPEATS = [(rule, check) for rule, check in _AFTER_GROUPS if check not in _IDLE]
_ON_PLAIN = [(rule, check) for rule, check in _ON_PLAIN_WITH_REPEATS if check not in _FOR_REPEATS]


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
    layout = report.layout
    found: list[tuple[Rule, Problem]]
    if layout.is_plain and report.code == "metar" and not report.slips and not report.refused:
        found = []
        checks = _ON_PLAIN_WITH_REPEATS if layout.parts[0].repeated else _ON_PLAIN
    else:
        found = [(rule, problem) for rule, check in _BEFORE_GROUPS for problem in check(report)]
        checks = _AFTER_GROUPS
    of_group = value_problems(report.practice, report.code)
    if any(map(of_group, report.groups)):
        for index, group in enumerate(report.groups):
            found += (
                (rule, problem._replace(start=index, end=index + 1)) for rule, problem in of_group(group)
            )
    for rule, check in checks:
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
