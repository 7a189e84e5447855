"""The words of rules/aerodromes.toml, ready for searching."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from annex5lint.data import checked_data
from annex5lint.schema import Keyed

_BROKEN_WORD = re.compile(r"(?<=[^\W\d])-\n(?=[^\W\d])")
_ACCENTS = re.compile("[\u0300-\u036f]")
_PLAIN_LETTERS = str.maketrans("ł’", "l'")


@cache
def aerodrome_data() -> dict[str, Any]:
    lists = dict.fromkeys(("titles", "words", "units", "services", "pavement-code"), Keyed(str, str))
    return checked_data(
        "aerodromes", {**lists, "tolerances": Keyed(str, float), "bands": {"voice": [(float, float)]}}
    )


def fold(text: str) -> str:
    """Without case, accents and line breaks."""
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFD", text.casefold())).translate(_PLAIN_LETTERS)
    return " ".join(text.lower().split())


def listed(table: str, key: str) -> list[str]:
    return [entry.strip() for entry in aerodrome_data()[table][key].split(",")]


@cache
def alternatives(table: str, *keys: str) -> str:
    """A pattern for the entries of some lists, or of all in the table, as they are written there."""
    entries = {entry for key in keys or aerodrome_data()[table] for entry in listed(table, key)}
    patterns = (re.escape(entry) for entry in sorted(entries, key=lambda entry: (-len(entry), entry)))
    return "(?i:" + "|".join(patterns).replace(r"\*", r"[^\W\d]*").replace("\\ ", r"\s+") + r")(?![^\W\d])"


class _Lists:
    """A table of lists. Looking words up is many times cheaper than compiling a pattern for each list."""

    def __init__(self, table: str) -> None:
        self._by_start: dict[str, list[tuple[str, bool, str]]] = {}
        for key in aerodrome_data()[table]:
            for entry in map(fold, listed(table, key)):
                stem = entry.removesuffix("*")
                self._by_start.setdefault(stem[:2], []).append((stem, stem != entry, key))

    def at(self, folded: str, start: int) -> list[str]:
        """The lists with an entry that starts here."""
        entries = self._by_start.get(folded[start : start + 2], [])
        if not folded[start + 1 : start + 2].isalpha() and start + 1 < len(folded):
            entries = entries + self._by_start.get(folded[start], [])
        return [
            key
            for stem, is_open, key in entries
            if folded.startswith(stem, start)
            and (is_open or not folded[start + len(stem) : start + len(stem) + 1].isalpha())
        ]


_lists = cache(_Lists)


@lru_cache(maxsize=4096)
def named_in(text: str, table: str = "words") -> tuple[str, ...]:
    """The lists that have an entry in the text, in the order of their first ones."""
    # A hyphen at a line's end may break a word (SCHWELLEN-KOORDINATEN) or join two (RWY-SWY).
    folded = fold(f"{text} {_BROKEN_WORD.sub('', text)}" if "-\n" in text else text)
    words = re.finditer(r"[^\W\d_]+", folded)
    return tuple(dict.fromkeys(key for word in words for key in _lists(table).at(folded, word.start())))


@lru_cache(maxsize=4096)
def starting(text: str, table: str) -> list[str]:
    """The lists with an entry that the text starts with."""
    return _lists(table).at(fold(text), 0)


def tolerance(name: str) -> float:
    return float(aerodrome_data()["tolerances"][name])
