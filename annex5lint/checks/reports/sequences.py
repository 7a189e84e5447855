"""What `report-time` and `report-weather` can tell only from several groups."""

from collections.abc import Iterator
from itertools import combinations

from annex5lint.checks.reports.blame import against, blame, breach
from annex5lint.checks.reports.values import value_problems
from annex5lint.checks.rule import Problem
from annex5lint.weather import phenomena
from annex5lint.weather.groups import Group
from annex5lint.weather.order import Part
from annex5lint.weather.parsing import ParsedReport

_TREND_TIMES = ("TREND_FROM", "TREND_UNTIL", "TREND_AT")
_MOST_COMPARED = 8
_MINUTES_A_DAY = 24 * 60


def trend_times(report: ParsedReport) -> Iterator[Problem]:
    """Only the first that is wrong, since the slip may be in the report's own time."""
    has_fault, limit = value_problems(report.practice, report.code), report.practice.limit("trend")
    if "TIME" not in report.layout.parts[0].places or report.code == "taf":
        return
    at, observed = report.of_kind("TIME")[0]
    for part in report.layout.parts[1:]:
        start: Group | None = None
        for index, time in (found for kind in _TREND_TIMES for found in report.of_kind(kind, part)):
            if has_fault(time):
                continue
            ahead = _minutes_between(observed, time)
            if not limit.allows(ahead):
                message = f"A trend holds for two hours, and this is not within them from {observed.text}."
                yield against(at, breach(index, limit, message))
                return
            if start and ahead <= _minutes_between(observed, start):
                yield blame(index, f"This must be later than {start.text}.", clause=limit.clause)
                return
            start = time


def split_precipitation(report: ParsedReport) -> Iterator[Problem]:
    for part in report.layout.parts:
        if "WEATHER" in part.repeated and (found := next(joinable_precipitation(report, part), None)):
            index, joined = found
            message = f"Types of precipitation that fall together share one group, as in {joined}."
            yield blame(index, message, clause="FM 15, 15.8.6")


def joinable_precipitation(report: ParsedReport, part: Part) -> Iterator[tuple[int, str]]:
    """Each group that belongs in an earlier one, and what the two would be."""
    for (_, first), (index, second) in combinations(report.of_kind("WEATHER", part)[:_MOST_COMPARED], 2):
        if joined := phenomena.joined_precipitation(first, second, report.practice):
            yield index, joined


def _minutes_between(earlier: Group, later: Group) -> int:
    first, second = (group.numbers["hour"] * 60 + group.numbers["minute"] for group in (earlier, later))
    return (second - first) % _MINUTES_A_DAY
