"""Access to the `rules/` and `grammars/` folders that ship with the package, and to the user's cache."""

import marshal
import os
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from annex5lint.errors import SettingsError, WriteError
from annex5lint.files import write_atomically
from annex5lint.schema import check_shape


def rule_data(name: str) -> dict[str, Any]:
    """The content of `rules/<name>.toml`, unchecked. Callers share it and must not change it."""
    return _kept(name) or _parsed(name)


def checked_data(name: str, shape: object | Callable[[], object]) -> dict[str, Any]:
    """The same, once it is found to have this shape; see schema.py. A shape that is slow to make can wait.

    Parsing and checking take longer than a short document does, so the result is kept in the user's own
    cache folder until any file of `rules/` changes.
    """
    data = rule_data(name)
    if data is not _kept(name):
        try:
            check_shape(data, shape() if callable(shape) else shape)
        except SettingsError as error:
            raise SettingsError(f"rules/{name}.toml: {error}") from error
        keep_in_cache(_cache_path(name), marshal.dumps((_stamp(), _parsed(name))))
    return data


def derived_data(name: str, derive: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """A table of plain values that is slow to make from the rules and grammars, kept as checked data is."""
    data = _kept(name)
    if data is None:
        data = derive()
        keep_in_cache(_cache_path(name), marshal.dumps((_stamp(), data)))
    return data


@cache
def rule_data_names(folder: str) -> tuple[str, ...]:
    """The names of the data files in a folder of `rules/`."""
    return tuple(
        sorted(path.stem for path in (_folder("rules") / folder).iterdir() if path.suffix == ".toml")
    )


@cache
def grammar_text(name: str) -> str:
    return (_folder("grammars") / f"{name}.lark").read_text(encoding="utf-8")


@cache
def user_cache_folder() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("annex5lint", appauthor=False)


def keep_in_cache(path: Path, content: bytes) -> None:
    """Failing to costs only time."""
    with suppress(OSError, WriteError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(path, content)


def _folder(name: str) -> Path:
    return Path(import_module(f"annex5lint.{name}").__path__[0])


@cache
def _parsed(name: str) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads((_folder("rules") / f"{name}.toml").read_text(encoding="utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise SettingsError(f"rules/{name}.toml: this is not valid TOML: {error}.") from error


@cache
def _kept(name: str) -> dict[str, Any] | None:
    with suppress(OSError, ValueError, EOFError, TypeError):
        stamp, data = marshal.loads(_cache_path(name).read_bytes())
        return dict(data) if stamp == _stamp() else None
    return None


def _cache_path(name: str) -> Path:
    installation = zlib.crc32(os.fsencode(_folder("rules")))
    return user_cache_folder() / f"{name.replace('/', '-')}.{installation:08x}.data"


@cache
def _stamp() -> int:
    """Of all the files, since one may name what another defines."""
    stamp = zlib.crc32(sys.version.encode())
    for folder, _, names in sorted((*os.walk(_folder("rules")), *os.walk(_folder("grammars")))):
        for name in sorted(name for name in names if name.endswith((".toml", ".lark"))):
            with open(os.path.join(folder, name), "rb") as file:
                stamp = zlib.crc32(file.read(), stamp)
    return stamp
