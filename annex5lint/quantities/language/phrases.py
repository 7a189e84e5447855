"""Word lists from the language files, and the search for their entries among a sentence's words."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, compress, count
from typing import NamedTuple

import regex

from annex5lint.document import OPAQUE
from annex5lint.quantities.language.scripts import PLAIN_LETTERS, is_unspaced, spaced_out

# A word, a number, or a sign. A hyphen inside a word only parts it: `take-off` is `take off`.
_WORD = regex.compile(
    rf"[\p{{L}}\p{{M}}]+|\d+(?:[.,]\d+)*|(?<!\p{{L}})[-‑]|[-‑](?!\p{{L}})|[^\s\p{{L}}‑-]|[\t{OPAQUE}]"
)
_ENTRY = regex.compile(r"(?:[^,{]|\{[^}]*\})+")
_ANY_NUMBER = "0"
_CHOICE = regex.compile(r"\{([^}]*)\}")


def split_words(text: str) -> list[str]:
    return list(chain.from_iterable(map(_split_run, text.split(" "))))


@lru_cache(maxsize=65536)
def _split_run(run: str) -> list[str]:
    return _WORD.findall(run if run.isascii() else spaced_out(run))


def entries(listed: str) -> list[str]:
    """The entries of a list in a data file, with each `{a,b}` multiplied out."""
    if "{" not in listed:
        return [entry.strip() for entry in listed.split(",") if entry.strip()]
    return [
        " ".join(form.split()) for entry in _ENTRY.findall(listed) if entry.strip() for form in _forms(entry)
    ]


def _forms(entry: str) -> Iterator[str]:
    choice = _CHOICE.search(entry)
    if choice is None:
        yield entry
        return
    for option in choice[1].split(","):
        yield from _forms(entry[: choice.start()] + option + entry[choice.end() :])


class Match(NamedTuple):
    """Words `start:end` are an entry, listed under each of `keys`."""

    start: int
    end: int
    keys: tuple[str, ...]


class _Node:
    __slots__ = ("following", "keys")

    def __init__(self) -> None:
        self.keys: tuple[str, ...] = ()
        self.following: dict[str, _Node] = {}


class Phrases:
    """Entries of one or more words. Lower case matches any case, and `0` any number.

    `climb*` matches a word that starts so, and `*höhe` one that ends so.
    """

    def __init__(self, keyed_entries: Iterable[tuple[str, str]]) -> None:
        self._root = _Node()
        self._stems: set[str] = set()
        self._endings: set[str] = set()
        self._last_words: set[str] = set()
        self._longest = 0
        self._forms = lru_cache(maxsize=16384)(self._find_forms)
        # Most words are in no entry, and these two tell so at the cost of a look-up.
        self._may_start = lru_cache(maxsize=16384)(self._starts_an_entry)
        self._may_end = lru_cache(maxsize=16384)(self._ends_an_entry)
        for key, entry in keyed_entries:
            self._add(key, entry)

    def __bool__(self) -> bool:
        return bool(self._root.following)

    def starting_at(self, words: Sequence[str], start: int) -> Match | None:
        """The longest entry that starts at this word."""
        if start >= len(words) or not self._may_start(words[start]):
            return None
        nodes, best = [self._root], None
        for end in range(start, len(words)):
            forms = self._forms(words[end])
            nodes = [node.following[form] for node in nodes for form in forms if form in node.following]
            if not nodes:
                break
            if keys := nodes[0].keys if len(nodes) == 1 else sum((node.keys for node in nodes), ()):
                best = Match(start, end + 1, keys)
        return best

    def ending_at(self, words: Sequence[str], end: int) -> Match | None:
        """The longest entry that ends just before word `end`."""
        if end <= 0 or not self._may_end(words[end - 1]):
            return None
        head = words[:end]
        for start in range(max(0, end - self._longest), end):
            if self._may_start(head[start]) and (match := self.starting_at(head, start)) and match.end == end:
                return match
        return None

    def find(self, words: Sequence[str]) -> Iterator[Match]:
        """Every entry among the words, the longest first where they overlap."""
        reached = 0
        for start in compress(count(), map(self._may_start, words)):
            if start >= reached and (match := self.starting_at(words, start)):
                reached = match.end
                yield match

    def occur_in(self, words: Sequence[str]) -> bool:
        return any(map(self._may_start, words)) and next(self.find(words), None) is not None

    def skip(self, words: Sequence[str], start: int = 0) -> int:
        """The index of the first word from `start` that is part of no entry."""
        while match := self.starting_at(words, start):
            start = match.end
        return start

    def _starts_an_entry(self, word: str) -> bool:
        return not self._root.following.keys().isdisjoint(self._forms(word))

    def _ends_an_entry(self, word: str) -> bool:
        return not self._last_words.isdisjoint(self._forms(word))

    def _add(self, key: str, entry: str) -> None:
        words: list[str] = []
        for run in entry.split():
            own = (
                [run]
                if run.isalpha() and (run.isascii() or not is_unspaced(max(run)))
                else split_words(run.strip("*"))
            )
            if run.endswith("*"):
                self._stems.add(own[-1])
                own[-1] += "*"
            elif run.startswith("*"):
                self._endings.add(own[0])
                own[0] = "*" + own[0]
            words += own
        node = self._root
        for word in words:
            node = node.following.get(word) or node.following.setdefault(word, _Node())
        node.keys += (key,)
        self._last_words.add(words[-1])
        self._longest = max(self._longest, len(words))

    def _find_forms(self, word: str) -> tuple[str, ...]:
        if word[:1].isdigit():
            return (_ANY_NUMBER,)
        lower = word.lower() if word.isascii() else word.lower().translate(PLAIN_LETTERS)
        stems = (lower[:length] + "*" for length in range(2, len(lower) + 1) if lower[:length] in self._stems)
        tails = (lower[at:] for at in range(len(lower) - 1)) if self._endings else ()
        # Of `*weite` and `*sichtweite`, only the longer.
        ending = next(("*" + tail for tail in tails if tail in self._endings), word)
        return tuple(dict.fromkeys((word, lower, *stems, ending)))
