"""Loads profiles: the built-in ones, and those of users."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from annex5lint.data import checked_data, rule_data_names
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.profile import Profile
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.units.measures import unit_shape, units
from annex5lint.schema import Keyed, OneOf, check_shape
from annex5lint.weather.practice import NATIONAL_PRACTICES

__all__ = ["Profile", "builtin_profiles", "load_profile"]

FORMAT_VERSION = 1
_STYLES = ("ungrouped-digits", "letter-x", "closed-product")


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
    import tomllib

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
    data = checked_data(f"profiles/{name}", _shape)
    return _extend(_builtin(data["extends"]) if "extends" in data else Profile(), name, data)


def _validate(data: dict[str, Any]) -> None:
    if type(data.get("version")) is int and data["version"] > FORMAT_VERSION:
        raise SettingsError(f"The profile has format version {data['version']}. Upgrade annex5lint.")
    listed = data.get("quantities")
    for row, value in listed.items() if isinstance(listed, dict) else ():
        if isinstance(value, dict):  # Without its quotes, TOML reads 1.12 as a table in a table.
            raise SettingsError(
                f'Give each row in quotes with a list of units, as in "1.12" = ["ft"]: {row}.'
            )
    check_shape(data, _shape())


def _shape() -> dict[str, object]:
    foreign = [key for key, unit in units().items() if unit.standing in ("alternative", "other")]
    return {
        "version": int,
        "description": str,
        "extends": str,
        "strict": bool,
        "enable": [str],
        "disable": [str],
        "accept-spellings": [str],
        "accept-units": [OneOf("unit", foreign)],
        "accept-style": [OneOf("style", _STYLES)],
        "quantities": Keyed(OneOf("row of Table 3-4", rows()), [unit_shape()]),
        "weather-practice": OneOf("weather practice", NATIONAL_PRACTICES),
    }


def _extend(parent: Profile, name: str, data: dict[str, Any]) -> Profile:
    added = {row: (*parent.row_units.get(row, ()), *more) for row, more in data.get("quantities", {}).items()}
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
        row_units=parent.row_units | added,
        weather_practice=data.get("weather-practice", parent.weather_practice),
    )
