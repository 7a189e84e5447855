"""The rules that need only one group to judge it."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from annex5lint.checks.reports.blame import blame, breach, in_words
from annex5lint.checks.rule import Problem, Rule, rule
from annex5lint.weather import measures, phenomena
from annex5lint.weather.groups import Group
from annex5lint.weather.practice import Practice
from annex5lint.weather.tables import code_table


class GroupInReport(NamedTuple):
    """A group, with the practice and the type of the report that holds it."""

    group: Group
    practice: Practice
    code: str


class _Value(NamedTuple):
    """The limit that a field is held to, and how messages name it."""

    limit: str
    name: str
    unit: str = ""


_DIRECTION = _Value("direction", "A wind direction", "°")
_RUNWAY = _Value("runway", "A runway number")
_RVR = _Value("rvr", "Runway visual range", " m")
_VISIBILITY = _Value("visibility", "Visibility", " m")
_TEMPERATURE = _Value("temperature", "A temperature", "°C")
_ALTIMETER = _Value("altimeter", "An altimeter setting, in hundredths of an inch,")
_VALUES = {
    "wind": {"direction": _DIRECTION},
    "forecast_wind_shear": {"direction": _DIRECTION},
    "variation": {"left": _DIRECTION, "right": _DIRECTION},
    "visibility": {"metres": _VISIBILITY},
    "minimum_visibility": {"metres": _VISIBILITY},
    "no_directional_variation": {"metres": _VISIBILITY},
    "rvr": {"runway": _RUNWAY, "range": _RVR, "upper_range": _RVR},
    "rvr_feet": {"runway": _RUNWAY},
    "vertical_visibility": {
        "height": _Value("vertical-visibility", "Vertical visibility, in hundreds of feet,")
    },
    "temperature": {"air": _TEMPERATURE, "dew_point": _TEMPERATURE._replace(name="A dew point")},
    "temperature_only": {"air": _TEMPERATURE},
    "forecast_temperature": {"celsius": _TEMPERATURE},
    "qnh": {"pressure": _Value("qnh", "QNH", " hPa")},
    "altimeter": {"pressure": _ALTIMETER},
    "lowest_altimeter": {"pressure": _ALTIMETER},
    "wind_shear": {"runway": _RUNWAY},
    "old_wind_shear": {"runway": _RUNWAY},
    "sea": {"celsius": _Value("sea-temperature", "A sea temperature", "°C")},
}
_CLOCK_LIMITS = {"day": "day", "hour": "hour", "minute": "minute", "end_day": "day", "end_hour": "hour"}
_MIDNIGHT = 24
_MOST_VERDICTS = 1 << 15


@rule(
    "report",
    "report",
    clause="FM 15, 15.3",
    severity="error",
    wrong=["METAR EVRA 081270Z 21009KT CAVOK 16/08 Q1011=", "TAF EVRA 081100Z 0812/0925 21009KT CAVOK="],
    right=["METAR EVRA 082250Z 21009KT CAVOK 16/08 Q1011 BECMG TL2400 4000 BR="],
)
def report_time(subject: GroupInReport) -> Iterator[Problem]:
    """Days, hours and minutes are possible ones.

    Midnight is hour 00 where something begins, and hour 24 where it ends.
    """
    group, numbers = subject.group, subject.group.numbers
    if "hour" not in numbers:
        return
    if group.text == "TL0000":
        yield blame(0, "Midnight is 2400 after TL.", "TL2400", clause="FM 15, 15.14.5")
    for field, name in _CLOCK_LIMITS.items():
        if field not in numbers or subject.practice.limit(name).allows(numbers[field]):
            continue
        if (name, numbers[field]) != ("hour", _MIDNIGHT):
            yield blame(0, f"There is no {name} {group.fields[field]}.")
        elif numbers.get("minute"):
            yield blame(0, "The day ends at 2400. The hour after it is 00.")
        elif field == "hour" and group.form not in ("trend_until", "forecast_temperature"):
            yield _early_midnight(group)


def _early_midnight(group: Group) -> Problem:
    if "day" not in group.numbers:
        message = f"Midnight is 0000 after {group.text[:2]}."
        return blame(0, message, group.rewritten(hour="00"), clause="FM 15, 15.14.5")
    message = "Hour 24 only ends a period. Write hour 00 of the next day."
    if group.form == "time":
        return blame(0, message, severity="warning")
    return blame(0, message, clause="FM 51, 51.8.1")


@rule(
    "report",
    "report",
    clause="MET App. 1",
    severity="error",
    wrong=["METAR EVRA 081250Z 41009KT CAVOK 16/08 Q1011=", "METAR LOWL 081250Z 21009KT CAVOK 16/08 Q1211="],
    right=["METAR EVRA 081250Z 36009KT 330V030 CAVOK 16/08 Q1011="],
)
def report_range(subject: GroupInReport) -> Iterator[Problem]:
    """Values lie within the range of their group.

    A value outside it is a slip of the keyboard or a failed sensor.
    """
    group, numbers = subject.group, subject.group.numbers
    for field, value in _VALUES.get(group.form, {}).items():
        limit = subject.practice.limit(value.limit)
        if field in numbers and not limit.allows(numbers[field]):
            yield breach(0, limit, f"{value.name} is {in_words(limit, value.unit)}.")
    if group.form == "wind":
        yield from _speeds(group, subject.practice)
    elif group.form == "variation" and len(numbers) == 2:
        yield from _swing(group, subject.practice)


def _speeds(wind: Group, practice: Practice) -> Iterator[Problem]:
    unit = wind.fields["unit"]
    limit = practice.limit(f"speed-{unit}")
    for field in ("speed", "gust"):
        if field not in wind.numbers:
            continue
        text, speed = wind.fields[field], wind.numbers[field]
        if text[0] == "P" and speed != (highest := measures.highest_speed(unit)):
            yield breach(0, limit, f"P goes only before {highest} with {unit}.")
        elif text[0] == "0" and len(text) == 3:
            yield breach(0, limit, "A speed below 100 has two figures.", wind.rewritten(**{field: text[1:]}))
        elif not limit.allows(speed):
            yield breach(0, limit, f"A wind speed is {in_words(limit)} {measures.unit_symbol(unit)}.")


def _swing(variation: Group, practice: Practice) -> Iterator[Problem]:
    swing = (variation.numbers["right"] - variation.numbers["left"]) % 360
    limit = practice.limit("swing")
    if not limit.allows(swing):
        message = f"Clockwise, this variation is {swing}°. The group is for one of {in_words(limit, '°')}."
        yield breach(0, limit, message)


@rule(
    "report",
    "report",
    clause="FM 15, 15.6.4",
    severity="error",
    wrong=[
        "METAR EVRA 081250Z 21409KT CAVOK 16/08 Q1011=",
        "METAR LOWL 081250Z 21009KT 6500 NSC 16/08 Q1011=",
    ],
    right=["METAR EVRA 080550Z 21003KT 0650 R18/0275N FG VV001 08/08 Q1011="],
)
def report_step(subject: GroupInReport) -> Iterator[Problem]:
    """Directions and distances keep to their reporting steps.

    A direction is rounded to the nearest ten degrees. A distance is rounded down, so that a report
    never promises more than was seen.
    """
    group, practice = subject.group, subject.practice
    for field, value in _VALUES.get(group.form, {}).items():
        is_forecast = value is _VISIBILITY and subject.code == "taf"
        limit = practice.limit("forecast-visibility" if is_forecast else value.limit)
        number = group.numbers.get(field, 0)
        if (step := limit.step_at(number)) and number % step:
            # Directions go to the nearest step, and north is 360.
            rounded = (limit.rounded(number) or 360) if value is _DIRECTION else limit.rounded_down(number)
            message = f"{value.name} goes in steps of {measures.figure(step)}{value.unit} here."
            yield breach(0, limit, message, group.with_number(field, int(rounded)))
    if group.form == "miles" and (miles := measures.miles(group)):
        limit = practice.limit("miles")
        if limit.rounded_down(miles) != miles:
            yield breach(0, limit, "This is not one of the reportable visibilities in statute miles.")


@rule(
    "report",
    "report",
    clause="FM 15, 15.8",
    severity="error",
    wrong=["METAR EVRA 081250Z 21009KT 3000 -DZBR OVC004 09/08 Q1011="],
    right=["METAR EVRA 081250Z 21009KT 3000 -DZRA BR OVC004 09/08 Q1011 RERA="],
)
def report_weather(subject: GroupInReport) -> Iterator[Problem]:
    """Weather codes are combined only as WMO code table 4678 allows.

    A group has one descriptor at most and mixes only precipitation. Recent weather has no intensity.
    """
    group = subject.group
    if "codes" not in group.fields:
        return
    sign, codes = group.fields.get("intensity", ""), group.fields["codes"]
    if group.form == "weather":
        if not phenomena.is_allowed(group.text, subject.practice):
            yield blame(0, *phenomena.diagnose(sign, codes, subject.practice))
    elif codes not in code_table()["recent"]:
        yield blame(0, f"{codes} is not in the list of recent weather.", clause="FM 15, 15.13.2.1")
    elif sign:
        yield blame(0, "Recent weather has no intensity.", f"RE{codes}", clause="FM 15, 15.13.2.1")


GROUP_RULES = (report_range, report_time, report_step, report_weather)


class _Verdicts(dict[Group, tuple[tuple[Rule, Problem], ...]]):
    """What these rules say of each group. That is kept, since traffic repeats its groups endlessly."""

    def __init__(self, practice: Practice, code: str) -> None:
        self._practice, self._code = practice, code

    def __missing__(self, group: Group) -> tuple[tuple[Rule, Problem], ...]:
        if len(self) >= _MOST_VERDICTS:
            self.clear()
        found: tuple[tuple[Rule, Problem], ...] = ()
        if group.fields:
            subject = GroupInReport(group, self._practice, self._code)
            found = tuple([(each, problem) for each in GROUP_RULES for problem in each.check(subject)])
        self[group] = found
        return found


@cache
def value_problems(practice: Practice, code: str) -> Callable[[Group], tuple[tuple[Rule, Problem], ...]]:
    return _Verdicts(practice, code).__getitem__
