"""Access to the `rules/` and `grammars/` folders that ship with the package, and to the user's cache."""

import tomllib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from annex5lint.errors import SettingsError
from annex5lint.schema import check_shape


@cache
def rule_data(name: str) -> dict[str, Any]:
    """The content of `rules/<name>.toml`. Callers share it and must not change it."""
    text = files("annex5lint.rules").joinpath(f"{name}.toml").read_text(encoding="utf-8")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise SettingsError(f"rules/{name}.toml: this is not valid TOML: {error}.") from error


def checked_data(name: str, shape: object) -> dict[str, Any]:
    """The same, once it is found to have this shape; see schema.py."""
    data = rule_data(name)
    try:
        check_shape(data, shape)
    except SettingsError as error:
        raise SettingsError(f"rules/{name}.toml: {error}") from error
    return data


@cache
def rule_data_names(folder: str) -> tuple[str, ...]:
    """The names of the data files in a folder of `rules/`."""
    names = (entry.name for entry in files("annex5lint.rules").joinpath(folder).iterdir())
    return tuple(sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml")))


def grammar_text(name: str) -> str:
    return files("annex5lint.grammars").joinpath(f"{name}.lark").read_text(encoding="utf-8")


def user_cache_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("annex5lint", appauthor=False)
