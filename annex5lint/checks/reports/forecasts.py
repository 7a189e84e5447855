"""The periods and change groups of a TAF."""

from collections.abc import Iterator

from annex5lint.checks.reports.blame import blame, breach, in_words
from annex5lint.checks.reports.values import value_problems
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather.groups import Group
from annex5lint.weather.order import OPENS_CHANGE, Part
from annex5lint.weather.parsing import ParsedReport

_SHORTEST_MONTH = 28
_NOT_ELEMENTS = (*OPENS_CHANGE, "PERIOD", "TREND_FROM", "TREND_UNTIL", "TREND_AT", "NO_CHANGE")
_ENDS_TOO_EARLY = "This period must end after it starts."
_OLD_FORM = (
    "This is the form from before 2008. Each period now has a day and an hour at both ends: 1212/1218."
)


class _Calendar:
    """Turns days and hours into hours on one scale, though a report names no month.

    Where the day number falls, the highest day in the report is taken as the last of its month.
    """

    def __init__(self, first_day: int, groups: list[Group]) -> None:
        self._first_day = first_day
        days = (group.numbers.get(field, 0) for group in groups for field in ("day", "end_day"))
        self._month = max(_SHORTEST_MONTH, *days)

    def start(self, group: Group) -> float:
        numbers = group.numbers
        return self._hours(numbers["day"], numbers["hour"]) + numbers.get("minute", 0) / 60

    def end(self, group: Group) -> float:
        numbers = group.numbers
        return (
            self._hours(numbers["end_day"], numbers["end_hour"])
            if "end_day" in numbers
            else self.start(group)
        )

    def _hours(self, day: int, hour: int) -> int:
        days = day - self._first_day
        if abs(days) > _SHORTEST_MONTH / 2:
            days += self._month if days < 0 else -self._month
        return days * 24 + hour


@rule(
    "report",
    "report",
    clause="FM 51, 51.8.1",
    severity="warning",
    wrong=[
        "TAF EVRA 081100Z 0812/0912 21009KT CAVOK TEMPO 0910/0916 4000 SHRA=",
        "TAF LOWL 081100Z 0812/1012 21009KT CAVOK=",
    ],
    right=["TAF EVRA 301700Z 3018/0118 21009KT CAVOK BECMG 3023/0101 4000 BR="],
)
def taf_period(report: ParsedReport) -> Iterator[Problem]:
    """A TAF is valid for 6 to 30 hours, and all its times lie within that period.

    BECMG takes four hours at most. A change outside the validity applies to no flight.
    """
    if report.code != "taf":
        return
    old = next((index for index, group in enumerate(report.groups) if group.form == "old_period"), None)
    if old is not None:
        yield blame(old, _OLD_FORM, clause="MET App. 3", severity="error")
    # A group with an impossible time has its finding, and says nothing about the others.
    timed = {
        index: group
        for index, group in enumerate(report.groups)
        if "day" in group.numbers and report.layout.slots[index] and _is_possible(group, report)
    }
    if not timed:
        return
    body = report.layout.parts[0]
    validity = next((index for index in body.places.get("PERIOD", ()) if index in timed), None)
    calendar = _Calendar(timed[validity or min(timed)].numbers["day"], list(timed.values()))
    wrong = _wrong_validity(report, validity, timed, calendar) if validity else None
    if wrong:
        yield wrong
    bounds = timed[validity] if validity and not wrong else None
    yield from _wrong_changes(report, bounds, timed, calendar)


def _is_possible(group: Group, report: ParsedReport) -> bool:
    return not value_problems(report.practice, report.code)(group)


def _wrong_validity(
    report: ParsedReport, index: int, timed: dict[int, Group], calendar: _Calendar
) -> Problem | None:
    start, end = calendar.start(timed[index]), calendar.end(timed[index])
    limit = report.practice.limit("validity")
    # Without its keyword, a TAF may also have lost the AMD that stood beside it.
    is_routine = "keyword" in report.held and report.held.isdisjoint(
        ("amendment", "correction", "late_correction", "correction_letter", "cancelled")
    )
    if end <= start:
        return blame(index, _ENDS_TOO_EARLY)
    if end - start > limit.high or (end - start < limit.low and is_routine):
        message = f"This TAF is valid for {end - start:g} h. A routine one runs {in_words(limit, ' h')}."
        return breach(index, limit, message)
    issued = next((group for group in timed.values() if group.form == "time"), None)
    if issued and end <= calendar.start(issued):
        return blame(index, f"The validity is over when the TAF is issued, at {issued.text}.")
    return None


def _wrong_changes(
    report: ParsedReport, validity: Group | None, timed: dict[int, Group], calendar: _Calendar
) -> Iterator[Problem]:
    becoming = report.practice.limit("becoming")
    last_from: Group | None = None
    for index, group in timed.items():
        if group.form == "time" or (group.form == "period" and index < report.layout.parts[0].end):
            continue
        start, end = calendar.start(group), calendar.end(group)
        if group.form == "period" and end <= start:
            yield blame(index, _ENDS_TOO_EARLY)
        elif validity and (start < calendar.start(validity) or end > calendar.end(validity)):
            yield blame(index, f"This reaches outside the validity, {validity.text}.", severity="error")
        elif report.groups[index - 1].form == "becoming" and not becoming.allows(end - start):
            yield breach(index, becoming, f"BECMG takes {in_words(becoming, ' h')}, not {end - start:g} h.")
        elif group.form == "forecast_from":
            if last_from and start <= calendar.start(last_from):
                yield blame(index, f"FM times rise, and this one is not after {last_from.text}.")
            last_from = group


@rule(
    "report",
    "report",
    clause="FM 51, 51.9",
    severity="warning",
    wrong=[
        "TAF EVRA 081100Z 0812/0912 21009KT CAVOK PROB50 0814/0818 4000 SHRA=",
        "TAF LOWL 081100Z 0812/0912 21009KT CAVOK PROB30 BECMG 0814/0816 4000 RA=",
    ],
    right=["TAF EVRA 081100Z 0812/0912 21009KT CAVOK PROB40 TEMPO 0814/0818 4000 SHRA="],
)
def taf_change(report: ParsedReport) -> Iterator[Problem]:
    """Each change group of a TAF says what changes, and a probability is 30 or 40 per cent.

    What is less likely is left out, and what is more likely is forecast outright. A TAF normally has
    no more than five change groups.
    """
    if report.code != "taf":
        return
    for slip in report.slips:
        if slip.fault == "lost opening":
            opening = "BECMG, TEMPO or PROB" if slip.kinds == ("CHANGE",) else "FM and its time"
            message = f"A change begins here, without {opening} before it."
            yield blame(slip.end, message, clause="FM 51, 51.8", severity="error")
    changes = report.layout.parts[1:]
    for part in changes:
        first = report.groups[part.start]
        for index, _ in report.of_kind("PROBABILITY", part):
            yield from _probability(report, index, part)
        if first.form == "becoming" and not report.practice.uses_becoming:
            yield blame(
                part.start, "Civil forecasts in the United States use FM, not BECMG.", clause="FAA AIM"
            )
        if is_empty(report, part) and "FORECAST_FROM" not in part.places:
            message = "This change group does not say what changes."
            yield blame(
                part.start, message, clause="FM 51, 51.1.4", severity="error", last=_opening_end(part)
            )
    limit = report.practice.limit("changes")
    if len(changes) > limit.high and not report.is_in_slip(changes[int(limit.high)].start):
        extra = changes[int(limit.high)]
        message = f"A TAF normally has {in_words(limit)} change groups; this one has {len(changes)}."
        yield breach(extra.start, limit, message, last=_opening_end(extra))


def is_empty(report: ParsedReport, change: Part) -> bool:
    """Whether a change gives no element. One that is malformed or national will do."""
    groups = report.groups[change.start : change.end]
    if groups[0].kind not in OPENS_CHANGE or (report.source.abridged and change.end == len(report.groups)):
        return False
    if any(change.start < index <= change.end for index in report.layout.gaps):
        return False
    return all(group.kind in _NOT_ELEMENTS or group.form == "remarks" for group in groups)


def _opening_end(change: Part) -> int:
    """The index of TEMPO in PROB30 TEMPO, and otherwise of the change's first group."""
    return change.places.get("CHANGE", [change.start])[0]


def _probability(report: ParsedReport, index: int, change: Part) -> Iterator[Problem]:
    limit, percent = report.practice.limit("probability"), report.groups[index].numbers["percent"]
    if not limit.allows(percent) or limit.rounded_down(percent) != percent:
        yield breach(index, limit, f"A probability is PROB{limit.low} or PROB{limit.high}.")
    opening = {group.form for group in report.groups[change.start : change.start + 2]}
    if not opening.isdisjoint(("becoming", "forecast_from")):
        yield blame(index, "PROB stands alone or before TEMPO, never with BECMG or FM.")
    elif index == change.start + 1:
        indicator, probability = report.groups[change.start].text, report.groups[index].text
        yield blame(change.start, f"PROB comes before {indicator}.", f"{probability} {indicator}", last=index)
