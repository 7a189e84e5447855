"""The international code form, and how some States depart from it."""

from collections.abc import Collection
from functools import cache
from math import inf
from typing import Any, NamedTuple

from annex5lint.finding import Severity
from annex5lint.weather.groups import forms
from annex5lint.weather.tables import weather_table

NATIONAL_PRACTICES = ("us", "canada")
_ABROAD = "north-american-abroad"
_CUSTOMARY_FORMS = frozenset({"miles", "rvr_feet", "altimeter"})


class Limit(NamedTuple):
    """The values allowed for something. `steps` holds pairs: below this value, in steps of that."""

    low: float = -inf
    high: float = inf
    steps: tuple[tuple[float, float], ...] = ()
    clause: str | None = None
    severity: Severity | None = None

    def allows(self, value: float) -> bool:
        return self.low <= value <= self.high

    def step_at(self, value: float) -> float | None:
        for below, step in self.steps:
            if value < below:
                return step
        return None

    def rounded_down(self, value: float) -> float:
        step = self.step_at(value)
        return value - value % step if step else value

    def rounded(self, value: float) -> float:
        step = self.step_at(value)
        return (value + step / 2) // step * step if step else value


_NO_LIMIT = Limit()


class Practice:
    """One table under `practice` in rules/weather.toml, with all that it extends folded in."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.gentle = frozenset(data.get("gentle", ()))
        self.accepts = frozenset(data.get("accepts", ())) - self.gentle
        national = {name for name, form in forms().items() if "rule" in form or "local" in form}
        self.refuses = frozenset(national - self.accepts)
        self.omits = frozenset(data.get("omits", ()))
        self.omits_when_automatic = frozenset(data.get("omits-when-automatic", ()))
        self.sensor_remarks = frozenset(data.get("sensor-remarks", ()))
        self.unordered = frozenset(data.get("unordered", ()))
        self.wind_units: list[str] = data["wind-units"]
        self.layer_amounts: list[str] = data["layer-amounts"]
        self.cumulative_layers: bool = data.get("cumulative-layers", False)
        self.uses_becoming: bool = data.get("uses-becoming", True)
        self.joins_precipitation: bool = data.get("joins-precipitation", True)
        self.more_weather: list[str] = data.get("more-weather", [])
        self.free_precipitation: dict[str, str] = data.get("free-precipitation", {})
        self._limits = {name: Limit(**limit) for name, limit in data["limits"].items()}

    def limit(self, name: str) -> Limit:
        return self._limits.get(name, _NO_LIMIT)


@cache
def practice_named(name: str) -> Practice:
    return Practice(_folded(name))


def choose_practice(
    station: str,
    held: Collection[str],
    remarks: list[str],
    *,
    is_taf: bool,
    strict: bool,
    preferred: str | None,
) -> Practice:
    """The practice to hold a report to, given the forms that it holds.

    Whoever quotes a report cannot change it, so its station decides, unless the profile is `strict`.
    A profile's `preferred` practice also covers any other station's report that is in its units.
    """
    home = _home(station)
    if strict and home != preferred:
        home = None
    if is_taf and ("lowest_altimeter" in held or (home == "us" and "visibility" in held)):
        if "us" in (home, preferred):
            return practice_named("us-military")
        return practice_named("icao" if strict else "us-military-abroad")
    if home:
        return practice_named(home)
    if ("qnh" in held and "miles" not in held) or _CUSTOMARY_FORMS.isdisjoint(held):
        return practice_named("icao")
    if preferred:
        return practice_named(preferred)
    # Without its station, nothing says that a report in these units is from elsewhere.
    if not (station or strict):
        return practice_named("north-america")
    borrows = station.startswith(_stations(_ABROAD)) or not set(remarks).isdisjoint(
        _table(_ABROAD)["remarks"]
    )
    return practice_named(_ABROAD if borrows and not strict else "icao")


def _home(station: str) -> str | None:
    for name in NATIONAL_PRACTICES:
        if station.startswith(_stations(name)):
            return name
    return None


@cache
def _stations(name: str) -> tuple[str, ...]:
    return tuple(_table(name)["stations"])


def _table(name: str) -> dict[str, Any]:
    table: dict[str, Any] = weather_table()["practice"][name]
    return table


def _folded(name: str) -> dict[str, Any]:
    own = _table(name)
    if "extends" not in own:
        return own
    parent = _folded(own["extends"])
    accepts = [*parent.get("accepts", ()), *own.get("accepts", ())]
    return parent | own | {"accepts": accepts, "limits": parent["limits"] | own.get("limits", {})}
