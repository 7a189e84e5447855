"""Profiles: which rules run, and which further spellings and units are accepted."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from annex5lint.data import rule_data, rule_data_names
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.quantities.units.measures import measure
from annex5lint.weather.practice import NATIONAL_PRACTICES

FORMAT_VERSION = 1
_STYLES = ("ungrouped-digits", "letter-x", "closed-product")
_KEY_TYPES: dict[str, type] = {
    "version": int,
    "description": str,
    "extends": str,
    "strict": bool,
    "enable": list,
    "disable": list,
    "accept-spellings": list,
    "accept-units": list,
    "accept-style": list,
    "quantities": dict,
    "weather-practice": str,
}
_TYPE_NAMES = {int: "a number", str: "text", bool: "true or false", list: "a list of texts", dict: "a table"}


@dataclass(frozen=True)
class Profile:
    """With all that it extends folded in. `switches` turns rules or families on and off, in order."""

    name: str = ""
    description: str = ""
    strict: bool = False
    switches: tuple[tuple[str, bool], ...] = ()
    accepted_spellings: frozenset[str] = frozenset()
    accepted_units: frozenset[str] = frozenset()
    accepted_style: frozenset[str] = frozenset()
    row_units: dict[str, tuple[str, ...]] = field(default_factory=dict)
    weather_practice: str | None = None

    def __hash__(self) -> int:
        """Cheap, since a profile is part of the key under which each quantity's spelling is kept."""
        return hash(self.name)


def builtin_profiles() -> tuple[str, ...]:
    return rule_data_names("profiles")


def load_profile(name: str, folder: Path = Path()) -> Profile:
    """A built-in profile by its name, or a user's by its path from `folder`."""
    return _load(name, folder, ())


def _load(name: str, folder: Path, extending: tuple[Path, ...]) -> Profile:
    if name in builtin_profiles():
        return _builtin(name)
    if not name.lower().endswith(".toml"):
        raise SettingsError(unknown_name("profile", name, builtin_profiles()))
    path = folder / name
    if path.resolve() in extending:
        raise SettingsError(f"{path}: the profile extends itself.")
    try:
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        _validate(data)
        parent = _load(data.get("extends", "annex5"), path.parent, (*extending, path.resolve()))
    except OSError as error:
        raise SettingsError(f"{path}: cannot read the profile: {error.strerror}.") from error
    except ValueError as error:
        raise SettingsError(f"{path}: the profile is not valid TOML in UTF-8: {error}.") from error
    except SettingsError as error:
        raise SettingsError(f"{path}: {error}") from error
    return _extend(parent, str(path), data)


@cache
def _builtin(name: str) -> Profile:
    data = rule_data(f"profiles/{name}")
    return _extend(_builtin(data["extends"]) if "extends" in data else Profile(), name, data)


def _validate(data: dict[str, Any]) -> None:
    for key, value in data.items():
        if key not in _KEY_TYPES:
            raise SettingsError(unknown_name("key", key, _KEY_TYPES))
        if type(value) is not _KEY_TYPES[key] or (isinstance(value, list) and not _is_text_list(value)):
            raise SettingsError(f"'{key}' must be {_TYPE_NAMES[_KEY_TYPES[key]]}.")
    if data.get("version", FORMAT_VERSION) > FORMAT_VERSION:
        raise SettingsError(f"The profile has format version {data['version']}. Upgrade annex5lint.")
    for row, units in data.get("quantities", {}).items():
        if not _is_text_list(units):
            raise SettingsError(
                f'Give each row in quotes with a list of units, as in "1.12" = ["ft"]: {row}.'
            )
    _validate_names(data)


def _validate_names(data: dict[str, Any]) -> None:
    rows, units = rule_data("table-3-4")["rows"], rule_data("units")
    known: dict[str, tuple[Iterable[str], Iterable[str]]] = {
        "row of Table 3-4": (data.get("quantities", ()), rows),
        "unit": (data.get("accept-units", ()), [*units["alternative"], *units["other"]]),
        "style": (data.get("accept-style", ()), _STYLES),
        "weather practice": (
            [data["weather-practice"]] if "weather-practice" in data else (),
            NATIONAL_PRACTICES,
        ),
    }
    for what, (names, choices) in known.items():
        for name in names:
            if name not in choices:
                raise SettingsError(unknown_name(what, name, choices))
    for unit in (unit for listed in data.get("quantities", {}).values() for unit in listed):
        try:
            measure(unit)
        except ValueError as error:
            raise SettingsError(f"Unknown unit '{unit}'. Write it in symbols, such as ft or lb/h.") from error


def _is_text_list(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _extend(parent: Profile, name: str, data: dict[str, Any]) -> Profile:
    rows = {
        row: (*parent.row_units.get(row, ()), *units) for row, units in data.get("quantities", {}).items()
    }
    return replace(
        parent,
        name=name,
        description=data.get("description", ""),
        strict=data.get("strict", parent.strict),
        switches=(
            *parent.switches,
            *((rule, True) for rule in data.get("enable", ())),
            *((rule, False) for rule in data.get("disable", ())),
        ),
        accepted_spellings=parent.accepted_spellings.union(data.get("accept-spellings", ())),
        accepted_units=parent.accepted_units.union(data.get("accept-units", ())),
        accepted_style=parent.accepted_style.union(data.get("accept-style", ())),
        row_units=parent.row_units | rows,
        weather_practice=data.get("weather-practice", parent.weather_practice),
    )
