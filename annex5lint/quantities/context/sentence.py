"""The sentence around a value, cut into pieces that each have a part to play."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from annex5lint.quantities.language.keys import ListKey
from annex5lint.quantities.language.words import Language
from annex5lint.quantities.scene import words_after, words_before
from annex5lint.quantities.syntax.signs import UNIT_MARK
from annex5lint.quantities.units.measures import Measure, measure
from annex5lint.quantities.units.subjects import ANY, subject_keys, takes
from annex5lint.quantities.vetting.reading import Reading

# Stands for each other value of the sentence.
VALUE = UNIT_MARK
_REACH = 240
_ROLES: tuple[ListKey, ...] = (
    "links", "approximately", "copulas", "levels", "prepositions", "barriers", "coordinators", "articles",
)  # fmt: skip
_LINKING = frozenset(("links", "approximately", "copulas", "levels"))
_CLAUSE_SIGNS = (",", "(", ")", "–", "—")


class Piece(NamedTuple):
    """A word or a phrase. `roles` are the lists that hold it, and `keys` the quantities that it may name."""

    text: str
    roles: frozenset[str] = frozenset()
    keys: tuple[str, ...] = ()

    @property
    def is_link(self) -> bool:
        return self.text == "(" or not self.roles.isdisjoint(_LINKING)

    @property
    def breaks_clause(self) -> bool:
        return self.text in _CLAUSE_SIGNS or "barriers" in self.roles


@dataclass(frozen=True)
class Sentence:
    """`head` is all before the value but the `lead`: the linking words that lead straight up to it.

    `earlier` and `later` are the values that VALUE stands for on either side, the nearest first.
    """

    reading: Reading
    head: list[Piece]
    lead: list[Piece]
    after: list[str]
    earlier: Sequence[Reading]
    later: Sequence[Reading]

    @property
    def language(self) -> Language:
        return self.reading.language

    @property
    def states_value(self) -> bool:
        """Whether a verb, a colon or `of` gives the value to what stands before."""
        of = self.language.words("of")
        return self.leads_with("copulas") or any(piece.text.lower() in of for piece in self.lead)

    def leads_with(self, role: ListKey) -> bool:
        return any(role in piece.roles for piece in self.lead)

    def clause_before(self, *, past_bracket: bool = False) -> list[Piece]:
        start = len(self.head)
        for text, roles, _ in reversed(self.head):
            if (text in _CLAUSE_SIGNS or "barriers" in roles) and not (past_bracket and text == "("):
                break
            start -= 1
        return self.head[start:]

    def clause_after(self) -> list[str]:
        barriers = self.language.words("barriers")
        ends = (at for at, word in enumerate(self.after) if word in _CLAUSE_SIGNS or word.lower() in barriers)
        return self.after[: next(ends, None)]


def is_masked(reading: Reading) -> bool:
    """An angle stays as it is, since it often stands between a wind and its speed."""
    return bool(reading.written.amount.numbers) and reading.measure != measure("°")


def masked(text: str, readings: Iterable[Reading]) -> str:
    """The text with VALUE for each value, and every offset as it was."""
    parts, reached = [], 0
    for reading in readings:
        if reading.start >= reached:
            parts += [text[reached : reading.start], VALUE.ljust(reading.end - reading.start)]
            reached = reading.end
    return "".join((*parts, text[reached:]))


def sentence_of(
    reading: Reading, text: str, earlier: Sequence[Reading], later: Sequence[Reading]
) -> Sentence:
    """`text` is its passage, masked."""
    language, unit = reading.language, reading.measure
    words = words_before(text, reading.start, language, _REACH)
    if not reading.written.amount.numbers and words and not words[-1].isalpha():
        words = words[:-1]  # The bracket or the comma that sets off a lone unit.
    before = pieces(without_asides(words), language, unit)
    end = len(before)
    while end and before[end - 1].is_link and not before[end - 1].keys:
        end -= 1
    return Sentence(reading, before[:end], before[end:], words_after(text, reading.end), earlier, later)


def pieces(words: Sequence[str], language: Language, unit: Measure) -> list[Piece]:
    """A name counts only where its dimension fits the unit."""
    found: list[Piece] = []
    reached = 0
    for start, end, keys in language.phrases("quantities", *_ROLES).find(words):
        found += map(_plain, words[reached:start])
        found.append(_listed(" ".join(words[start:end]), keys, unit))
        reached = end
    found += map(_plain, words[reached:])
    return found


_plain = lru_cache(maxsize=16384)(Piece)


@lru_cache(maxsize=16384)
def _listed(text: str, keys: tuple[str, ...], unit: Measure) -> Piece:
    names = tuple(key for key in keys if key not in _ROLES)
    return Piece(text, frozenset(keys).intersection(_ROLES), fitting(names, unit))


@lru_cache(maxsize=8192)
def fitting(keys: tuple[str, ...], unit: Measure) -> tuple[str, ...]:
    """Those of the quantities that can be given in such a unit."""
    fit = (key for key in keys if key == ANY or takes(key, unit))
    return tuple(dict.fromkeys(key if key in subject_keys() else ANY for key in fit))


def without_asides(words: list[str]) -> list[str]:
    if ")" not in words:
        return words
    kept: list[str] = []
    for word in words:
        if word == ")" and "(" in kept:
            del kept[len(kept) - 1 - kept[::-1].index("(") :]
        else:
            kept.append(word)
    return kept
