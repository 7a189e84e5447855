"""Compares the values of each passage with those of its translation."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from annex5lint.checks.consistency.bilingual.figures import (
    Figure,
    Fingerprint,
    fingerprint,
    gives_range_otherwise,
)
from annex5lint.checks.consistency.bilingual.languages import are_in_two_languages, limit, share_few_words
from annex5lint.checks.consistency.bilingual.pairing import Pairing, may_translate
from annex5lint.checks.rule import Spot
from annex5lint.document import Block
from annex5lint.quantities.model import Passage, Quantity

_SPLIT = re.compile(r" ?/\s|\n")
_SOLIDUS_BETWEEN_WORDS = re.compile(r"[^\W\d]{3}\.? / [^\W\d]{3}")
# A range of times or a frequency, which need no unit to be a value.
_VALUE_BY_SHAPE = re.compile(r"[0-9](?:[0-9]\s?[-–−]\s?[0-2][0-9][:.]?[0-5]|(?<=1[1-3].)[.,][0-9]{2})")


class Version(NamedTuple):
    """A value as one of the languages gives it."""

    text: str
    location: Spot


class _Side(NamedTuple):
    """A block, or the part of one from `offset` on."""

    block: int
    offset: int
    marks: Fingerprint


_Mismatch = tuple[Version, Version, str]


def mismatches(
    blocks: Sequence[Block], passages: list[tuple[int, int, Passage]], foreign: list[int], mixed: list[int]
) -> Iterator[_Mismatch]:
    """The two versions in reading order, and a sentence on why their passages are held to be a pair.

    The `foreign` blocks are searched, with their surroundings unless they are so few as to be wrong
    guesses at a language, and the insides of the `mixed` ones.
    """
    text, searched = _Comparison(blocks, passages), set(foreign)
    if len(foreign) >= limit("bilingual-share") * len(passages):
        reach = int(limit("reach"))
        near = {other for index in searched for other in range(index - reach, index + reach)}
        searched = {
            index
            for index in near.intersection(range(len(blocks)))
            if index in text.passages or _VALUE_BY_SHAPE.search(blocks[index].text)
        }
    for index in sorted(searched.union(mixed)):
        yield from text.within(index)
    pairs = {
        (min(index, other), max(index, other))
        for index in searched
        if (other := text.partner(index)) is not None
    }
    for pair in sorted(pairs):
        yield from text.between(*pair)


class _Comparison:
    def __init__(self, blocks: Sequence[Block], passages: list[tuple[int, int, Passage]]) -> None:
        self._blocks, self._pairing = blocks, Pairing(blocks)
        self.partner = cache(self._pairing.partner)
        self.passages: dict[int, list[tuple[int, Passage]]] = {}
        for index, offset, passage in passages:
            self.passages.setdefault(index, []).append((offset, passage))

    def within(self, index: int) -> Iterator[_Mismatch]:
        """A block with both languages has each figure twice, but for the two that differ."""
        marks = self._pairing.marks(index)
        if not marks or sum(count % 2 for count in marks.keys.values()) != 2:
            return
        middle = len(marks.figures) // 2
        for split in _SPLIT.finditer(marks.text, marks.figures[middle - 1].end, marks.figures[middle].start):
            before, after = marks.text[: split.start()], marks.text[split.end() :]
            # A line that goes on in a small letter has only wrapped.
            if split[0] == "\n" and after[0].islower():
                continue
            # With a further solidus, the languages alternate phrase by phrase.
            if any(map(_SOLIDUS_BETWEEN_WORDS.search, (before, after))):
                continue
            first, second = (
                _Side(index, 0, fingerprint(before)),
                _Side(index, split.end(), fingerprint(after)),
            )
            found = may_translate(first.marks, second.marks) and self._difference(first, second)
            if found and self._in_two_languages(*_nearest_words(first, second, found)):
                yield (
                    self._version(first, found[0]),
                    self._version(second, found[1]),
                    "The block has one text in two languages.",
                )
                return

    def between(self, index: int, other: int) -> Iterator[_Mismatch]:
        mine, theirs = self._pairing.marks(index), self._pairing.marks(other)
        if not (mine and theirs):
            return
        first, second = _Side(index, 0, mine), _Side(other, 0, theirs)
        found = self._difference(first, second)
        is_mutual = found and self.partner(other) == index and self.partner(index) == other
        evidence = is_mutual and self._pairing.evidence(index, other)
        if (
            found
            and evidence
            and self._in_two_languages(first, second)
            and self._is_unexplained(first, second, found)
        ):
            reason = f"The two passages are in different languages, and {evidence}."
            yield self._version(first, found[0]), self._version(second, found[1]), reason

    def _in_two_languages(self, first: _Side, second: _Side) -> bool:
        reach = int(limit("reach"))
        neighbours = (
            block.text for block in self._blocks[max(0, first.block - reach) : second.block + reach]
        )
        return are_in_two_languages(first.marks.text, second.marks.text, neighbours)

    def _difference(self, first: _Side, second: _Side) -> tuple[Figure, Figure] | None:
        """The one value of each that the other lacks, if the two are of one kind."""
        mine, theirs = self._unmatched(first, second), self._unmatched(second, first)
        if len(mine) != 1 or len(theirs) != 1 or self._kind(first, mine[0]) != self._kind(second, theirs[0]):
            return None
        # Where each has both, one of them only repeats a value more often.
        if mine[0].key in second.marks.keys and theirs[0].key in first.marks.keys:
            return None
        one, other = _digit_groups(first, mine[0]), _digit_groups(second, theirs[0])
        # `118.300` has two readings, and so has `RWY 27 300 m`.
        is_same = one == other or one[1:] == other or one == other[1:]
        return None if is_same else (mine[0], theirs[0])

    def _unmatched(self, side: _Side, other: _Side) -> list[Figure]:
        extra = side.marks.keys - other.marks.keys
        return [
            *{
                item.key: item
                for item in side.marks.figures
                if item.key in extra
                and self._kind(side, item)
                and not gives_range_otherwise(other.marks, item)
            }.values()
        ]

    def _is_unexplained(self, first: _Side, second: _Side, found: tuple[Figure, Figure]) -> bool:
        """Two passages that were paired wrongly each have their value in their true translation."""
        return not all(
            any(
                figure.key in other.keys
                and other is not partner.marks
                and share_few_words(side.marks.text, other.text)
                for other in self._pairing.around(side.block)
            )
            for side, partner, figure in ((first, second, found[0]), (second, first, found[1]))
        )

    def _quantity(self, side: _Side, figure: Figure) -> tuple[Quantity, int] | None:
        """The quantity that the figure is part of, and its end in the side's text."""
        for offset, passage in self.passages.get(side.block, ()):
            for quantity in passage.quantities:
                if quantity.start < side.offset + figure.end - offset <= quantity.end:
                    return quantity, quantity.end + offset - side.offset
        return None

    def _kind(self, side: _Side, figure: Figure) -> object:
        """Its unit, or what its shape tells. Empty for a figure that is no value."""
        found = self._quantity(side, figure)
        is_frequency = figure.kind == "frequency" and (not found or found[0].measure.factors[0].unit == "Hz")
        return found[0].measure if found and not is_frequency and figure.kind != "times" else figure.kind

    def _version(self, side: _Side, figure: Figure) -> Version:
        found = self._quantity(side, figure)
        end = found[1] if found else figure.end
        text = " ".join(side.marks.text[figure.start : end].split())
        return Version(text, Spot(side.block, side.offset + figure.start, side.offset + end))


def _nearest_words(first: _Side, second: _Side, found: tuple[Figure, Figure]) -> tuple[_Side, _Side]:
    """Where one line has both values, the other lines say nothing about their languages."""
    before, after = first.marks.text, second.marks.text
    is_one_line = (
        second.offset - len(before) > 1 and "\n" not in before[found[0].start :] + after[: found[1].end]
    )
    if not is_one_line:
        return first, second
    return (
        first._replace(marks=fingerprint(before.rpartition("\n")[2])),
        second._replace(marks=fingerprint(after.partition("\n")[0])),
    )


def _digit_groups(side: _Side, figure: Figure) -> list[str]:
    return re.findall("[0-9]+", side.marks.text[figure.start : figure.end])
