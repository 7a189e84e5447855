"""Patterns that are compiled at their first use, since a short check needs few of them."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    import regex


class _StandIn:
    """Takes over each attribute of the real object when it is first asked for."""

    def __init__(self, make: Callable[[], object]) -> None:
        self._make = make

    def __getattr__(self, name: str) -> Any:
        value = vars(self)[name] = getattr(self._make(), name)
        return value


def lazy_re(source: str, flags: int = 0) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _StandIn(lambda: re.compile(source, flags)))


def lazy_regex(source: str) -> "regex.Pattern[str]":
    """For Unicode properties and for matching backwards, which `re` lacks. Even the import waits."""

    def compiled() -> object:
        import regex

        return regex.compile(source)

    return cast("regex.Pattern[str]", _StandIn(compiled))
