"""A language's words, read from rules/languages/ on top of rules/notation.toml."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, get_args

from annex5lint.data import checked_data
from annex5lint.quantities.language.keys import Flag, ListKey, TableKey, language_shape
from annex5lint.quantities.language.phrases import Phrases, entries
from annex5lint.schema import Required

_LIST_KEYS = frozenset(get_args(ListKey))


class Language:
    """Get one with `language`. Its own entries come before those of the common notation."""

    def __init__(self, code: str) -> None:
        self.code = code
        self._own = checked_data(f"languages/{code}", lambda: language_shape() | {"name": Required(str)})
        self._layers = (self._own, _notation())
        self.name: str = self._own["name"]
        self.decimal_marker: str | None = self._own.get("decimal-marker")
        self.words = cache(self._words)
        self.listed = cache(self._listed)
        self.phrases = cache(self._phrases)

    def flag(self, key: Flag) -> bool:
        return bool(self._own.get(key))

    def table(self, key: TableKey) -> Iterator[tuple[str, Any]]:
        """The keys and raw values of a table."""
        for layer in self._layers:
            yield from layer.get(key, {}).items()

    def _listed(self, key: TableKey) -> list[tuple[str, str]]:
        """Each entry of a table of lists, with its key."""
        return [(name, entry) for name, listed in self.table(key) for entry in entries(listed)]

    def _words(self, key: ListKey) -> tuple[str, ...]:
        """The entries of a list."""
        return tuple(entry for layer in self._layers for entry in entries(layer.get(key, "")))

    def _phrases(self, *keys: ListKey | TableKey) -> Phrases:
        """Lists, or tables of lists, ready for searching. A plain list's name is the key of its entries."""
        return Phrases(entry for key in keys for entry in self._keyed(key))

    def _keyed(self, key: Any) -> Iterable[tuple[str, str]]:
        if key in _LIST_KEYS:
            return ((key, entry) for entry in self.words(key))
        return self.listed(key)


@cache
def language(code: str) -> Language:
    return Language(code)


@cache
def _notation() -> dict[str, Any]:
    return checked_data("notation", language_shape)
