"""Word lists from the language files, and the search for their entries among a sentence's words."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from itertools import chain, compress, count, product
from typing import NamedTuple
from unicodedata import category

from annex5lint.quantities.language.scripts import PLAIN_LETTERS, is_unspaced, spaced_out

# A word, a number, or a sign. A hyphen inside a word only parts it: `take-off` is `take off`.
# It sees other scripts by way of `_in_ascii`, and `\0` stands for a combining mark.
_WORD = re.compile(r"[A-Za-z\0]+|\d+(?:[.,]\d+)*|(?<![A-Za-z])-|-(?![A-Za-z])|[^\s-]|\t", re.ASCII)
_ENTRY = re.compile(r"(?:[^,{]+|\{[^}]*\})+")
_ANY_NUMBER = "0"
_CHOICE = re.compile(r"\{([^}]*)\}")
_SHORTEST_STEM = 2

# An entry's words, or its first few.
_Path = tuple[str, ...]


def split_words(text: str) -> list[str]:
    runs = filter(None, text.replace("\n", " ").split(" "))
    return list(chain.from_iterable(map(_split_run, runs)))


@lru_cache(maxsize=65536)
def _split_run(run: str) -> list[str]:
    if run.isascii():
        return [run] if run.isalpha() or run.isdigit() else _WORD.findall(run)
    if run.isalpha() and not any(map(is_unspaced, run)):
        return [run]
    run = spaced_out(run)
    return [run[slice(*word.span())] for word in _WORD.finditer("".join(map(_in_ascii, run)))]


@lru_cache(maxsize=16384)
def _in_ascii(char: str) -> str:
    """A character of the same kind."""
    if char.isascii():
        return char
    if char.isalpha() or char.isdecimal() or char.isspace():
        return "a" if char.isalpha() else "0" if char.isdecimal() else " "
    return "\0" if category(char).startswith("M") else "-" if char == "‑" else "?"


def entries(listed: str) -> list[str]:
    """The entries of a list in a data file, with each `{a,b}` multiplied out."""
    if "{" not in listed:
        return [*filter(None, map(str.strip, listed.split(",")))]
    return [
        " ".join(form.split()) for entry in _ENTRY.findall(listed) if entry.strip() for form in _forms(entry)
    ]


def _forms(entry: str) -> Iterable[str]:
    if "{" not in entry:
        return (entry,)
    # Fixed text and choices take turns.
    options = (part.split(",") if at % 2 else (part,) for at, part in enumerate(_CHOICE.split(entry)))
    return map("".join, product(*options))


class Match(NamedTuple):
    """Words `start:end` are an entry, listed under each of `keys`."""

    start: int
    end: int
    keys: tuple[str, ...]


class Phrases:
    """Entries of one or more words. Lower case matches any case, and `0` any number.

    `climb*` matches a word that starts so, and `*höhe` one that ends so.
    """

    def __init__(self, keyed_entries: Iterable[tuple[str, str]]) -> None:
        self._keys: dict[_Path, tuple[str, ...]] = {}
        self._unfinished: set[_Path] = set()
        # Stems by their first letters.
        self._stems: dict[str, set[str]] = {}
        self._endings: set[str] = set()
        for key, entry in keyed_entries:
            self._add(key, entry)
        self._longest = max(map(len, self._keys), default=0)
        # Most words are in no entry, and these tell so at the cost of a look-up.
        self._first_step = lru_cache(maxsize=16384)(partial(self._step, ((),)))
        self._next_step = lru_cache(maxsize=16384)(self._step)
        self._may_end = lru_cache(maxsize=16384)(self._ends_an_entry)

    def __bool__(self) -> bool:
        return bool(self._keys)

    def starting_at(self, words: Sequence[str], start: int) -> Match | None:
        """The longest entry that starts at this word."""
        step = self._first_step(words[start]) if start < len(words) else None
        best, end = None, start + 1
        while step:
            keys, unfinished = step
            if keys:
                best = Match(start, end, keys)
            step = self._next_step(unfinished, words[end]) if unfinished and end < len(words) else None
            end += 1
        return best

    def ending_at(self, words: Sequence[str], end: int) -> Match | None:
        """The longest entry that ends just before word `end`."""
        if end <= 0 or not self._may_end(words[end - 1]):
            return None
        head = words[:end]
        for start in range(max(0, end - self._longest), end):
            if (match := self.starting_at(head, start)) and match.end == end:
                return match
        return None

    def find(self, words: Sequence[str]) -> Iterator[Match]:
        """Every entry among the words, the longest first where they overlap."""
        reached = 0
        for start in compress(count(), map(self._first_step, words)):
            if start >= reached and (match := self.starting_at(words, start)):
                reached = match.end
                yield match

    def occur_in(self, words: Sequence[str]) -> bool:
        return any(map(self._first_step, words)) and next(self.find(words), None) is not None

    def skip(self, words: Sequence[str], start: int = 0) -> int:
        """The index of the first word from `start` that is part of no entry."""
        while match := self.starting_at(words, start):
            start = match.end
        return start

    def _step(self, paths: tuple[_Path, ...], word: str) -> tuple[tuple[str, ...], tuple[_Path, ...]] | None:
        """With one more word: the keys of the entries that end there, and the paths that go on."""
        keys: tuple[str, ...] = ()
        unfinished: tuple[_Path, ...] = ()
        for path, form in product(paths, self._forms(word)):
            longer = (*path, form)
            if longer in self._keys:
                keys += self._keys[longer]
            if longer in self._unfinished:
                unfinished += (longer,)
        return (keys, unfinished) if keys or unfinished else None

    def _ends_an_entry(self, word: str) -> bool:
        return not self._last_words.isdisjoint(self._forms(word))

    @cached_property
    def _last_words(self) -> set[str]:
        return {path[-1] for path in self._keys}

    def _add(self, key: str, entry: str) -> None:
        is_plain = entry.isascii() and entry.replace(" ", "").isalpha()
        path = tuple(entry.split() if is_plain else chain.from_iterable(map(self._words_of, entry.split())))
        self._keys[path] = (*self._keys.get(path, ()), key)
        while path := path[:-1]:
            self._unfinished.add(path)

    def _words_of(self, run: str) -> list[str]:
        """Those of a part of an entry. A stem or an ending among them is noted."""
        words = [run] if run.isalpha() and not is_unspaced(max(run)) else split_words(run.strip("*"))
        if run.endswith("*"):
            self._stems.setdefault(words[-1][:_SHORTEST_STEM], set()).add(words[-1])
            words[-1] += "*"
        elif run.startswith("*"):
            self._endings.add(words[0])
            words[0] = "*" + words[0]
        return words

    def _forms(self, word: str) -> list[str]:
        """What an entry may have for this word."""
        if word[:1].isdigit():
            return [_ANY_NUMBER]
        lower = word.lower() if word.isascii() else word.lower().translate(PLAIN_LETTERS)
        forms = [word] if lower == word else [word, lower]
        if len(lower) >= _SHORTEST_STEM and (stems := self._stems.get(lower[:_SHORTEST_STEM])):
            forms += [stem + "*" for stem in sorted(filter(lower.startswith, stems))]
        if self._endings:
            # Of `*weite` and `*sichtweite`, only the longer.
            forms += ["*" + lower[at:] for at in range(len(lower) - 1) if lower[at:] in self._endings][:1]
        return forms
