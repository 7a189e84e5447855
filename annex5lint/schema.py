"""Checks the shape of a data file. A slip names its key, and the nearest valid one.

A shape is a type (`str`, `int`, `bool`, or `float` for any number), `[shape]` for a list, a tuple of shapes
for a list of fixed length, a dict of shapes for a table with those keys, or one of the classes here.
The libraries for this take longer to import than a short file takes to check.
"""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from annex5lint.errors import SettingsError, unknown_name

_TYPE_NAMES = {str: "text", int: "a whole number", float: "a number", bool: "true or false"}


class Required(NamedTuple):
    """A key that its table must have."""

    shape: object


class OneOf(NamedTuple):
    """A text among `names`. `what` says what they are: "unit"."""

    what: str
    names: Collection[str]


class Parsed(NamedTuple):
    """A text that `parse` takes without a ValueError. `names` are offered in its place."""

    what: str
    parse: Callable[[str], object]
    names: Collection[str] = ()


class Keyed(NamedTuple):
    """A table with any keys of one shape, and values of another."""

    keys: object
    values: object


def check_shape(value: Any, shape: object, where: str = "") -> None:
    """Raises SettingsError at the first slip. The caller names the file."""
    if isinstance(shape, type):
        _require(type(value) is shape or (shape is float and type(value) is int), where, _TYPE_NAMES[shape])
    elif isinstance(shape, Required):
        check_shape(value, shape.shape, where)
    elif isinstance(shape, OneOf | Parsed):
        _check_name(value, shape, where)
    elif isinstance(shape, Keyed | dict):
        _require(isinstance(value, dict), where, "a table")
        _check_table(value, shape, where)
    elif isinstance(shape, list | tuple):
        _require(isinstance(value, list), where, "a list of texts" if _is_of_texts(shape) else "a list")
        shapes = shape * len(value) if isinstance(shape, list) else shape
        _require(len(value) == len(shapes), where, f"a list of {len(shapes)} entries")
        for number, (item, item_shape) in enumerate(zip(value, shapes, strict=True), 1):
            check_shape(item, item_shape, f"{where}[{number}]")


def _check_name(value: Any, shape: OneOf | Parsed, where: str) -> None:
    check_shape(value, str, where)
    if isinstance(shape, OneOf):
        if value not in shape.names:
            raise _unknown(shape.what, value, shape.names, where)
        return
    try:
        shape.parse(value)
    except ValueError:
        raise _unknown(shape.what, value, shape.names, where) from None


def _check_table(table: dict[str, Any], shape: Keyed | dict[str, object], where: str) -> None:
    for key, value in table.items():
        if isinstance(shape, Keyed):
            check_shape(key, shape.keys, where)
        elif key not in shape:
            raise _unknown("key", key, shape, where)
        inner = shape.values if isinstance(shape, Keyed) else shape[key]
        check_shape(value, inner, f"{where}.{key}" if where else key)
    for key, inner in shape.items() if isinstance(shape, dict) else ():
        if isinstance(inner, Required) and key not in table:
            raise SettingsError(f"{_within(where)}The key '{key}' is missing.")


def _is_of_texts(shape: list[Any] | tuple[Any, ...]) -> bool:
    return all(item is str or isinstance(item, OneOf | Parsed) for item in shape)


def _require(holds: bool, where: str, what: str) -> None:
    if not holds:
        raise SettingsError(f"'{where}' must be {what}.")


def _unknown(what: str, name: str, names: Collection[str], where: str) -> SettingsError:
    nearest = unknown_name(what, name, names) if names else f"'{name}' is no {what}."
    return SettingsError(_within(where) + nearest)


def _within(where: str) -> str:
    return f"In '{where}': " if where else ""
