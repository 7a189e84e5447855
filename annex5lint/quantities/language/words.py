"""A language's words, read from rules/languages/ on top of rules/notation.toml."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from annex5lint.data import rule_data
from annex5lint.quantities.language.phrases import Phrases, entries


class Language:
    """Get one with `language`. Its own entries come before those of the common notation."""

    def __init__(self, code: str) -> None:
        self.code = code
        self._own = rule_data(f"languages/{code}")
        self._layers = (self._own, rule_data("notation"))
        self._lists: dict[str, tuple[str, ...]] = {}
        self._phrases: dict[tuple[str, ...], Phrases] = {}
        self.name: str = self._own["name"]
        self.decimal_marker: str | None = self._own.get("decimal-marker")

    def flag(self, key: str) -> bool:
        return bool(self._own.get(key))

    def words(self, key: str) -> tuple[str, ...]:
        """The entries of a list."""
        if key not in self._lists:
            self._lists[key] = tuple(entry for layer in self._layers for entry in entries(layer.get(key, "")))
        return self._lists[key]

    def table(self, key: str) -> Iterator[tuple[str, Any]]:
        """The keys and raw values of a table."""
        for layer in self._layers:
            yield from layer.get(key, {}).items()

    def listed(self, key: str) -> Iterator[tuple[str, str]]:
        """Each entry of a table of lists, with its key."""
        return ((name, entry) for name, listed in self.table(key) for entry in entries(listed))

    def phrases(self, *keys: str) -> Phrases:
        """Lists, or tables of lists, ready for searching. A plain list's name is the key of its entries."""
        if keys not in self._phrases:
            self._phrases[keys] = Phrases(entry for key in keys for entry in self._keyed(key))
        return self._phrases[keys]

    def _keyed(self, key: str) -> Iterator[tuple[str, str]]:
        if any(isinstance(layer.get(key), dict) for layer in self._layers):
            return self.listed(key)
        return ((key, entry) for entry in self.words(key))


@cache
def language(code: str) -> Language:
    return Language(code)
