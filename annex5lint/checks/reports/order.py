"""Groups that are out of order, or too many."""

from collections.abc import Iterator
from itertools import groupby

from annex5lint.checks.reports.blame import blame, breach, name_of
from annex5lint.checks.reports.conflicts import REPLACED_BY_CAVOK, clashing_with_cavok, plain_layers
from annex5lint.checks.reports.sequences import joinable_precipitation
from annex5lint.checks.rule import Problem, rule
from annex5lint.weather.order import Part, is_in_order
from annex5lint.weather.parsing import ParsedReport
from annex5lint.weather.practice import Limit


@rule(
    "report",
    "report",
    clause="MET.TR.200(a), MET.TR.220(a)",
    severity="error",
    wrong=[
        "METAR EVRA 081250Z 21009KT 9999 SCT034 Q1011 16/08=",
        "METAR LOWL 081250Z 27012KT 9999 BKN060 SCT034 16/08 Q1011=",
    ],
    right=["METAR LOWL 081250Z 27012KT 9999 SCT034 BKN060 16/08 Q1011="],
)
def report_order(report: ParsedReport) -> Iterator[Problem]:
    """Groups stand in the order of the code form, and no more often than it allows.

    Pilots and decoders tell many groups apart by their place alone.
    """
    if report.layout.misplaced:
        yield from _misplaced(report)
    for part in report.layout.parts:
        for kind in part.repeated:
            yield from _several(report, part, kind)


def _misplaced(report: ParsedReport) -> Iterator[Problem]:
    """One problem for each run of groups, since one slip can displace several."""
    indexes = [index for index in report.layout.misplaced if not _is_in_cavok_conflict(report, index)]
    for _, run in groupby(enumerate(indexes), key=lambda pair: pair[1] - pair[0]):
        first, *others = (index for _, index in run)
        kind = report.kinds[first]
        if any(report.kinds[index] != kind for index in others):
            message = f"These groups cannot follow {report.groups[first - 1].text}."
        elif kind in _part_at(report, first).places and kind not in ("CLOUD", "WEATHER", "RVR"):
            message = f"The {name_of(kind)} is given twice."
        else:
            message = f"The {name_of(kind)} is out of order{_proper_place(report, first)}."
        yield blame(first, message, last=first + len(others))


def _proper_place(report: ParsedReport, index: int) -> str:
    """Where a misplaced group should go, if moving it is enough."""
    others = [at for at in range(len(report.kinds)) if at != index]
    for place in sorted(range(1, len(others) + 1), key=lambda at: abs(at - index))[:12]:
        order = (*others[:place], index, *others[place:])
        if report.kinds[order[place - 1]] and is_in_order(
            report.code, tuple(report.kinds[at] for at in order)
        ):
            return f": it belongs after {report.groups[others[place - 1]].text}"
    return ""


def _several(report: ParsedReport, part: Part, kind: str) -> Iterator[Problem]:
    indexes, limit = part.places[kind], report.practice.limit
    if kind == "CLOUD":
        yield from _layers(report, indexes)
    elif kind == "WEATHER":
        joining = [index for index, _ in joinable_precipitation(report, part)]
        apart = [index for index in indexes if index not in joining]
        yield from _too_many(apart, limit("weather-groups"), "weather groups")
    elif kind == "RECENT_WEATHER":
        yield from _too_many(indexes, limit("recent-weather-groups"), "groups of recent weather")
    elif kind == "FORECAST_TEMPERATURE":
        for extreme in ("TX", "TN"):
            same = [index for index in indexes if report.groups[index].fields.get("extreme") == extreme]
            yield from _too_many(same, limit("forecast-temperatures"), f"{extreme} groups")
    yield from _repeated(report, indexes)


def _layers(report: ParsedReport, indexes: list[int]) -> Iterator[Problem]:
    lower = None
    for index in indexes:
        layer = report.groups[index]
        if "amount" not in layer.fields or "height" not in layer.numbers:
            continue
        if lower and layer.numbers["height"] < lower.numbers["height"]:
            message = f"Cloud is given from the lowest layer up, and this is below {lower.text}."
            yield blame(index, message, clause="FM 15, 15.9.1.4", severity="warning")
            return
        lower = layer
    limit = report.practice.limit("layers")
    if len(indexes) > limit.high:
        yield from _too_many(plain_layers(report, indexes), limit, "layers, besides CB and TCU")


def _too_many(indexes: list[int], limit: Limit, what: str) -> Iterator[Problem]:
    if len(indexes) > limit.high:
        yield breach(indexes[int(limit.high)], limit, f"Give at most {limit.high} {what}.")


def _repeated(report: ParsedReport, indexes: list[int]) -> Iterator[Problem]:
    seen = set()
    for index in indexes:
        text = report.groups[index].text
        if text in seen and "//" not in text:
            yield blame(index, "This group is given twice.")
        seen.add(text)


def _is_in_cavok_conflict(report: ParsedReport, index: int) -> bool:
    """CAVOK and the groups that clash with it are left to `report-conflict`."""
    involved = report.kinds[index] in ("CAVOK", *REPLACED_BY_CAVOK)
    return involved and bool(clashing_with_cavok(report, _part_at(report, index)))


def _part_at(report: ParsedReport, index: int) -> Part:
    return next(part for part in report.layout.parts if index < part.end)
