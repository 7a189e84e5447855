"""What each group of a report says, in plain language."""

from collections.abc import Callable
from typing import NamedTuple

from annex5lint.document import Document
from annex5lint.weather import measures, phenomena
from annex5lint.weather.context import closing_forms
from annex5lint.weather.groups import Group, forms
from annex5lint.weather.parsing import ParsedReport, parse_report
from annex5lint.weather.report import Report, join_places
from annex5lint.weather.search import find_reports
from annex5lint.weather.tables import code_table

_UNOBSERVED = "not observed"


class Meaning(NamedTuple):
    """The reading of the group at `start:end` of a block."""

    start: int
    end: int
    text: str


def read_report(report: Report) -> list[tuple[str, str]]:
    """Each group's text and meaning. Remarks count as one group."""
    return [(" ".join(report.words[words]), meaning) for words, meaning in _readings(parse_report(report))]


def meaning_at(document: Document, block: int, offset: int) -> Meaning | None:
    """The meaning of the report group at an offset of a block, if there is one."""
    for report in find_reports(document):
        if report.spans[0][:2] > (block, offset):
            break
        if any(index == block and start <= offset <= end for index, start, end in report.spans):
            places = report.word_places()
            for words, meaning in _readings(parse_report(report)):
                if here := [place for place in places[words] if place[0] == block]:
                    _, start, end = join_places(here)
                    if start <= offset <= end:
                        return Meaning(start, end, meaning)
    return None


def _readings(report: ParsedReport) -> list[tuple[slice, str]]:
    body = report.layout.parts[0]
    readings = []
    for index, group in enumerate(report.groups):
        words = report.word_range(index, index + 1)
        meaning = forms()[group.form].get("meaning") or _READERS[group.form](group)
        if group.form == "period" and index < body.end:
            meaning = f"valid {meaning}"
        elif group.form == "visibility" and index in body.places.get("VISIBILITY", [])[1:]:
            meaning = f"minimum {meaning}"
        elif group.form == "time" and report.code == "taf":
            meaning = f"issued on {meaning}"
        readings.append((slice(words.start, None) if group.form in closing_forms() else words, meaning))
    return readings


def _word(code: str) -> str:
    return str(code_table()["words"][code])


def _quantity(group: Group, field: str, unit: str, scale: float = 1) -> str:
    """A field's value with its unit. P or M before a distance or a speed is the limit of an instrument."""
    if field not in group.numbers:
        return _UNOBSERVED
    letter = group.fields[field][0]
    bound = f"{_word(letter)} " if letter.isalpha() and unit != "°C" else ""
    return f"{bound}{measures.figure(group.numbers[field] * scale)}{unit}"


def _clock(group: Group) -> str:
    return f"{group.fields['hour']}:{group.fields.get('minute', '00')} UTC"


def _moment(group: Group) -> str:
    return f"day {group.numbers['day']} at {_clock(group)}"


def _period(group: Group) -> str:
    return f"from {_moment(group)} to day {group.numbers['end_day']} at {group.fields['end_hour']}:00 UTC"


def _wind(group: Group) -> str:
    numbers, unit = group.numbers, f" {measures.unit_symbol(group.fields['unit'])}"
    if numbers.get("speed") == 0 and not numbers.get("direction") and "gust" not in numbers:
        return "wind calm"
    if group.fields["direction"] == "VRB":
        direction = "variable"
    elif "direction" in numbers:
        direction = f"{group.fields['direction']}°"
    elif "speed" in numbers:
        direction = f"direction {_UNOBSERVED}"
    else:
        return f"wind {_UNOBSERVED}"
    speed = _quantity(group, "speed", unit) if "speed" in numbers else f"speed {_UNOBSERVED}"
    gusts = f", gusts {_quantity(group, 'gust', unit)}" if "gust" in group.fields else ""
    return f"wind {direction}, {speed}{gusts}"


def _variation(group: Group) -> str:
    if len(group.numbers) < 2:
        return f"variation of the wind {_UNOBSERVED}"
    return f"wind direction varying between {group.fields['left']}° and {group.fields['right']}°"


def _visibility(group: Group) -> str:
    if group.numbers.get("metres") == measures.UNLIMITED:
        return "visibility 10 km or more"
    if group.numbers.get("metres") == 0:
        return "visibility less than 50 m"
    return f"visibility {_quantity(group, 'metres', ' m')}"


def _minimum_visibility(group: Group) -> str:
    return f"minimum {_visibility(group)} to the {code_table()['compass'][group.fields['compass_point']]}"


def _miles(group: Group) -> str:
    fields, distance = group.fields, measures.miles(group)
    if distance is None:
        return f"visibility {_UNOBSERVED}"
    whole = fields.get("whole") or fields.get("closed_up_whole")
    fraction = f"{fields['numerator']}/{fields['denominator']}" if "numerator" in fields else None
    bound = _word(fields["bound"]) if "bound" in fields else None
    unit = "statute miles" if distance > 1 else "statute mile"
    return " ".join(filter(None, ("visibility", bound, whole, fraction, unit)))


def _runway(group: Group) -> str:
    return f"runway {group.fields['runway']}{group.fields.get('side', '')}"


def _rvr(group: Group) -> str:
    unit = " ft" if group.form == "rvr_feet" else " m"
    values = " to ".join(
        _quantity(group, name, unit) for name in ("range", "upper_range") if name in group.fields
    )
    tendency = code_table()["tendencies"].get(group.fields.get("tendency"))
    return f"visual range on {_runway(group)} {values}" + (f", {tendency}" if tendency else "")


def _weather(group: Group) -> str:
    if "codes" not in group.fields:
        return f"weather {_UNOBSERVED}"
    return phenomena.meaning(group.fields.get("intensity", ""), group.fields["codes"])


def _cloud(group: Group) -> str:
    amount = code_table()["amounts"].get(group.fields.get("amount"))
    cloud_type = code_table()["words"].get(group.fields.get("cloud_type"))
    if not (amount or cloud_type or group.numbers):
        return f"cloud {_UNOBSERVED}"
    height = f" at {_quantity(group, 'height', ' ft', 100)}" if group.numbers else f", height {_UNOBSERVED}"
    return f"{amount or 'cloud'}{height}" + (f", {cloud_type}" if cloud_type else "")


def _vertical_visibility(group: Group) -> str:
    return f"sky obscured, vertical visibility {_quantity(group, 'height', ' ft', 100)}"


def _temperature(group: Group) -> str:
    return f"temperature {_quantity(group, 'air', '°C')}, dew point {_quantity(group, 'dew_point', '°C')}"


def _altimeter(group: Group) -> str:
    setting = f"{group.numbers['pressure'] / 100:.2f} inHg" if group.numbers else _UNOBSERVED
    return f"altimeter setting {setting}"


def _wind_shear(group: Group) -> str:
    runways = (word.lstrip("RWY") for word in group.text.split() if any(map(str.isdigit, word)))
    return "wind shear on runway " + " and ".join(runways)


def _sea(group: Group) -> str:
    if "sea_state" in group.fields:
        state = f"state of the sea {_quantity(group, 'sea_state', '')}"
    else:
        state = f"wave height {_quantity(group, 'wave_height', ' m', 0.1)}"
    return f"sea temperature {_quantity(group, 'celsius', '°C')}, {state}"


def _forecast_temperature(group: Group) -> str:
    value = _quantity(group, "celsius", "°C")
    return f"{_word(group.fields['extreme'])} temperature {value} on {_moment(group)}"


def _forecast_wind_shear(group: Group) -> str:
    if not group.fields:
        return "conditions for wind shear"
    return f"wind shear up to {_quantity(group, 'height', ' ft', 100)}; above it, {_wind(group)}"


# One for each form that has no fixed `meaning` in rules/weather.toml.
_READERS: dict[str, Callable[[Group], str]] = {
    "keyword": lambda group: _word(group.text),
    "station": lambda group: f"aerodrome {group.text}",
    "station_with_digits": lambda group: f"station {group.text}",
    "time": _moment,
    "period": _period,
    "wind": _wind,
    "variation": _variation,
    "visibility": _visibility,
    "no_directional_variation": lambda group: f"{_visibility(group)}, no variation by direction given",
    "minimum_visibility": _minimum_visibility,
    "miles": _miles,
    "miles_closed_up": _miles,
    "kilometres": lambda group: f"visibility {_quantity(group, 'whole', ' km')}",
    "rvr": _rvr,
    "rvr_feet": _rvr,
    "weather": _weather,
    "recent_weather": lambda group: f"recent {_weather(group)}",
    "cloud": _cloud,
    "cloud_with_genus": _cloud,
    "vertical_visibility": _vertical_visibility,
    "temperature": _temperature,
    "temperature_only": _temperature,
    "humidity": lambda group: f"relative humidity {_quantity(group, 'percent', '%')}",
    "qnh": lambda group: f"QNH {_quantity(group, 'pressure', ' hPa')}",
    "altimeter": _altimeter,
    "second_altimeter": _altimeter,
    "lowest_altimeter": lambda group: f"lowest {_altimeter(group)}",
    "wind_shear": _wind_shear,
    "old_wind_shear": _wind_shear,
    "sea": _sea,
    "probability": lambda group: f"with a probability of {_quantity(group, 'percent', '%')}",
    "trend_from": lambda group: f"from {_clock(group)}",
    "trend_until": lambda group: f"until {_clock(group)}",
    "trend_at": lambda group: f"at {_clock(group)}",
    "forecast_from": lambda group: f"from {_moment(group)}, a new forecast",
    "forecast_temperature": _forecast_temperature,
    "forecast_wind_shear": _forecast_wind_shear,
}
