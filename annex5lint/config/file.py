"""One configuration file: finding it, reading it and refusing what is wrong in it."""

import os
from collections.abc import Collection, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from annex5lint.config.options import (
    FAILING_SEVERITIES,
    REPORT_FORMATS,
    SETTING_TYPES,
    Options,
    settings_from,
)
from annex5lint.errors import SettingsError, unknown_name
from annex5lint.finding import SEVERITIES
from annex5lint.patterns import Patterns
from annex5lint.profiles import load_profile

FORMAT_VERSION = 1
FILE_NAMES = ("annex5lint.toml", "pyproject.toml")

OPTION_TYPES: dict[str, type] = SETTING_TYPES | {
    "version": int,
    "exclude": list,
    "force-exclude": bool,
    "fail-on": str,
    "min-severity": str,
    "unsafe-fixes": bool,
    "baseline": str,
    "format": str,
    "jobs": int,
    "cache": bool,
}
_OVERRIDE_TYPES: dict[str, type] = SETTING_TYPES | {"paths": list}
_CHOICES: dict[str, Collection[str]] = {
    "fail-on": FAILING_SEVERITIES,
    "min-severity": SEVERITIES,
    "format": REPORT_FORMATS,
}
_TYPE_NAMES = {
    int: "a whole number from 1 up",
    str: "text in quotes",
    bool: "true or false",
    list: "a list of texts",
    dict: "a table of texts",
}


class Override(NamedTuple):
    paths: Patterns
    options: Options


class ConfigFile(NamedTuple):
    """A valid configuration. Without a `path` it is the empty one, which leaves all defaults."""

    path: Path | None = None
    options: Options = MappingProxyType({})
    exclude: Patterns = Patterns()
    overrides: tuple[Override, ...] = ()


def config_in(folder: Path) -> ConfigFile | None:
    """The configuration that stands in this very folder, if any."""
    for name in FILE_NAMES:
        if os.path.isfile(folder / name) and (config := load_config(folder / name)):
            return config
    return None


def load_config(path: Path, *other_bases: Path) -> ConfigFile | None:
    """Read a file by its absolute path. None stands for a `pyproject.toml` without our table.

    Its patterns are written from its own folder, or from one of `other_bases`.
    """
    try:
        table = _table(path)
        return None if table is None else _parse(table, path, (path.parent, *other_bases))
    except SettingsError as error:
        raise SettingsError(f"{path}: {error}") from error


def _table(path: Path) -> Any:
    import tomllib

    shared = path.name == "pyproject.toml"
    try:
        content = path.read_bytes()
        if shared and b"annex5lint" not in content:
            return None  # Whatever is wrong with it is no concern of ours.
        data = tomllib.loads(content.decode("utf-8-sig"))
    except OSError as error:
        raise SettingsError(f"Cannot read the configuration: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise SettingsError("The configuration is not in UTF-8. Save it again as UTF-8.") from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SettingsError(f"The configuration is not valid TOML: {error}.") from error
    if shared or list(data) == ["tool"]:
        return data["tool"].get("annex5lint") if isinstance(data.get("tool"), dict) else None
    return data


def _parse(table: Any, path: Path, bases: tuple[Path, ...]) -> ConfigFile:
    if not isinstance(table, dict):
        raise SettingsError("'tool.annex5lint' must be a table.")
    version = table.get("version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise SettingsError(f"The configuration has format version {version}. Upgrade annex5lint.")
    overrides = table.pop("overrides", [])
    if not isinstance(overrides, list) or not all(isinstance(entry, dict) for entry in overrides):
        raise SettingsError("Start each entry of 'overrides' with a line [[overrides]].")
    options = _options(table, OPTION_TYPES, path.parent, also_known=("overrides",))
    return ConfigFile(
        path,
        options,
        Patterns.typed(options.get("exclude", ()), bases),
        tuple(_override(entry, number, bases) for number, entry in enumerate(overrides, 1)),
    )


def _override(table: dict[str, Any], number: int, bases: tuple[Path, ...]) -> Override:
    try:
        options = _options(table, _OVERRIDE_TYPES, bases[0])
        if not options.get("paths"):
            raise SettingsError('Say which files it is for, as in paths = ["aip/"].')
        return Override(Patterns.typed(options["paths"], bases), options)
    except SettingsError as error:
        raise SettingsError(f"Override {number}: {error}") from error


def _options(
    table: dict[str, Any], types: Mapping[str, type], folder: Path, also_known: tuple[str, ...] = ()
) -> Options:
    """The checked table, with the files that it names found from `folder`."""
    for key, value in table.items():
        if key not in types:
            if key in OPTION_TYPES:
                raise SettingsError(f"'{key}' belongs at the top of the configuration, before any override.")
            raise SettingsError(unknown_name("key", key, (*types, *also_known)))
        if not _has_type(value, types[key]):
            raise SettingsError(f"'{key}' must be {_TYPE_NAMES[types[key]]}.")
        if key in _CHOICES and value not in _CHOICES[key]:
            raise SettingsError(unknown_name(f"{key} value", value, _CHOICES[key]))
    options = dict(table)
    if "profile" in options:
        options["profile"] = load_profile(options["profile"], folder)
    if "baseline" in options:
        options["baseline"] = folder / options["baseline"]
    settings_from(options)  # A wrong name is an error now, even in an override that no file matches yet.
    return options


def _has_type(value: object, wanted: type) -> bool:
    if type(value) is not wanted:
        return False
    if isinstance(value, list | dict):
        return all(isinstance(item, str) for item in (value.values() if isinstance(value, dict) else value))
    return type(value) is not int or value >= 1
