"""The one remark that is judged: North America's T group, which repeats the temperatures in tenths."""

from annex5lint.checks.reports.blame import against, breach
from annex5lint.checks.rule import Problem
from annex5lint.weather.measures import exact_temperatures
from annex5lint.weather.parsing import ParsedReport

_NAMES = {"air": "temperature", "dew_point": "dew point"}


def contradicting_remark(report: ParsedReport) -> Problem | None:
    limit = report.practice.limit("temperature-remark")
    places = report.layout.parts[0].places.get("TEMPERATURE")
    if not (limit.clause and places):
        return None
    body = report.groups[places[0]]
    for index, word in enumerate(report.source.words[len(report.source.groups) :], len(report.groups)):
        if word[0] != "T":
            continue
        for field, exact in exact_temperatures(word):
            if abs(exact - body.numbers.get(field, exact)) > limit.high:
                message = (
                    f"This remark gives a {_NAMES[field]} of {exact:g}°C, but the report has {body.text}."
                )
                return against(places[0], breach(index, limit, message))
    return None
