"""The values of groups, and the same groups in other units."""

from functools import lru_cache

from annex5lint.weather.groups import Group, form_and_fields
from annex5lint.weather.practice import practice_named
from annex5lint.weather.tables import weather_table

# The visibility group for 10 km or more.
UNLIMITED = 9999
_FORECAST_UNLIMITED = "P6SM"


def miles(group: Group) -> float | None:
    """The figure of a visibility in statute miles, or None if it is missing."""
    numbers = group.numbers
    if not numbers or numbers.get("denominator") == 0:
        return None
    whole = numbers.get("whole") or numbers.get("closed_up_whole", 0)
    return whole + numbers.get("numerator", 0) / numbers.get("denominator", 1)


@lru_cache(maxsize=1 << 14)
def exact_temperatures(remark: str) -> tuple[tuple[str, float], ...]:
    """The `air` and `dew_point` of a remark such as T02171003, where a first figure 1 is a minus sign."""
    form, places = form_and_fields(remark)
    exact = []
    for field, place in places if form == "exact_temperature" else ():
        sign, tenths = divmod(int(remark[place]), 1000)
        if sign <= 1:
            exact.append((field.removeprefix("exact_"), (-tenths if sign else tenths) / 10))
    return tuple(exact)


def figure(value: float) -> str:
    """A number for people to read, with its digits grouped."""
    return f"{value:,g}".replace(",", " ")


def unit_symbol(code: str) -> str:
    return str(weather_table()["units"][code]["symbol"])


def highest_speed(code: str) -> int:
    """The speed that follows P in a wind group of this unit."""
    return int(weather_table()["units"][code]["most"])


def wind_in(unit: str, wind: Group) -> str:
    factor = _size(wind.fields["unit"]) / _size(unit)
    speeds = {}
    for name in wind.numbers.keys() & {"speed", "gust"}:
        speed = round(wind.numbers[name] * factor)
        beyond = speed > highest_speed(unit) or wind.fields[name].startswith("P")
        speeds[name] = f"P{highest_speed(unit)}" if beyond else f"{speed:02}"
    return wind.rewritten(unit=unit, **speeds)


def in_icao_units(group: Group) -> str | None:
    """A visibility, RVR or altimeter group in metres or hectopascals, rounded down as the code requires."""
    if group.form == "rvr_feet":
        return _rvr_in_metres(group)
    if not group.numbers:
        return "Q////" if group.form == "altimeter" else "////"
    if group.form == "altimeter":
        return f"Q{int(group.numbers['pressure'] / 100 * _size('INS')):04}"
    if group.form == "kilometres":
        return _visibility(group.numbers["whole"] * 1000)
    if group.text == _FORECAST_UNLIMITED:
        return str(UNLIMITED)
    distance = miles(group)
    return None if distance is None else _visibility(distance * _size("SM"))


def _visibility(metres: float) -> str:
    return f"{min(UNLIMITED, int(practice_named('icao').limit('visibility').rounded_down(metres))):04}"


def _rvr_in_metres(group: Group) -> str:
    limit = practice_named("icao").limit("rvr")
    ranges = {}
    for name in group.numbers.keys() & {"range", "upper_range"}:
        metres = group.numbers[name] * _size("FT")
        bound = "P" if metres > limit.high else group.fields[name].rstrip("0123456789")
        ranges[name] = f"{bound}{int(limit.rounded_down(min(metres, limit.high))):04}"
    return group.rewritten(**ranges).replace("FT/", "").replace("FT", "")


def _size(unit: str) -> float:
    return float(weather_table()["units"][unit]["size"])
