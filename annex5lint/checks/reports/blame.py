"""What the report rules share: how a problem is laid on a group."""

from collections.abc import Iterator
from math import isinf

from annex5lint.checks.rule import Problem, Spot
from annex5lint.finding import Severity
from annex5lint.weather.groups import Group, forms
from annex5lint.weather.measures import figure
from annex5lint.weather.parsing import ParsedReport
from annex5lint.weather.practice import Limit
from annex5lint.weather.tables import weather_table


def blame(
    index: int,
    message: str,
    suggestion: str | None = None,
    *,
    clause: str | None = None,
    severity: Severity | None = None,
    last: int | None = None,
) -> Problem:
    """A problem with a group, or with those from there to `last`. Its suggestion is a guess, so unsafe."""
    end = (index if last is None else last) + 1
    return Problem(index, end, message, suggestion, "unsafe" if suggestion else None, severity, clause)


def breach(
    index: int, limit: Limit, message: str, suggestion: str | None = None, *, last: int | None = None
) -> Problem:
    """A problem that takes its clause and severity from the limit that was broken."""
    return blame(index, message, suggestion, clause=limit.clause, severity=limit.severity, last=last)


def against(other: int, problem: Problem) -> Problem:
    """A problem that rests on another group. It is dropped if that one has a fault of its own."""
    return problem._replace(related=(Spot(0, other, other + 1),))


def refused_groups(report: ParsedReport, rule: str) -> Iterator[tuple[Group, Problem]]:
    """The national forms that `rule` reports under the practice in force. Only an error is repeated."""
    refused = set(report.refused)
    for index, group in enumerate(report.groups if refused else ()):
        if group.form in refused and (form := forms()[group.form]).get("rule") == rule:
            gentle = group.form in report.practice.gentle or rule == "report-regional"
            severity: Severity | None = "advice" if gentle else form.get("severity")
            if severity:
                refused.remove(group.form)
            yield group, blame(index, form["note"], clause=form.get("clause"), severity=severity)


def suggesting(problem: Problem, suggestion: str | None) -> Problem:
    return problem._replace(suggestion=suggestion, fix="unsafe" if suggestion else None)


def name_of(kind: str) -> str:
    return str(weather_table()["kinds"][kind])


def in_words(limit: Limit, unit: str = "") -> str:
    """A limit for a message: `at most 5 000 m`."""
    low, high = figure(limit.low) + unit, figure(limit.high) + unit
    if isinf(limit.low):
        return f"at most {high}"
    return f"at least {low}" if isinf(limit.high) else f"{low} to {high}"
