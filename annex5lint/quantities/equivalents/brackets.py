"""Brackets that hold more than one value: `−40°C to 50°C (−40°F to 122°F)`, `2 NM (3.7 km; 2.3 mi)`."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import regex

from annex5lint.document import OPAQUE
from annex5lint.quantities.equivalents.agreement import unit_readings
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.model import Pair, Passage, Quantity

_BRACKET = regex.compile(r"\([^()]{3,80}\)")
_SIGNS = frozenset((";", ",", "/", "-", "–", "−", "+"))


def bracketed_pairs(passage: Passage) -> Iterator[Pair]:
    """Marks what such brackets hold as equivalents, and gives the pairs that are plain among them."""
    for bracket in _BRACKET.finditer(passage.text):
        start, end = bracket.span()
        inner = [item for item in passage.quantities if start < item.start and item.end < end]
        if not inner or not _holds_only(inner, start + 1, end - 1):
            continue
        outer = [item for item in passage.quantities if item.end <= start]
        follows_value = bool(outer) and not passage.text[outer[-1].end : start].strip()
        is_alike = follows_value and all(unit_readings(outer[-1].measure, item.measure) for item in inner)
        # What stands before may be maths, whose value cannot be read.
        if is_alike or passage.text[max(0, start - 2) : start].rstrip().endswith(OPAQUE):
            for item in inner:
                item.is_equivalent = True
        if is_alike and len(inner) > 1:
            for first, second in _matched(outer[-len(inner) :], inner):
                first.equivalent = first.equivalent or second
                yield Pair(first.start, end, first.written, second.written, is_implied=True)


def _holds_only(quantities: Sequence[Quantity], start: int, end: int) -> bool:
    """Whether there is nothing but numbers and what joins them around these quantities."""
    passage = quantities[0].passage
    edges = [start, *(edge for item in quantities for edge in (item.start, item.end)), end]
    joiners = passage.style.language.phrases("range", "and", "or", "times")
    return all(
        word in _SIGNS or word[0].isdigit() or joiners.occur_in([word])
        for left, right in zip(edges[::2], edges[1::2], strict=True)
        for word in split_words(passage.text[left:right])
    )


def _matched(outer: Sequence[Quantity], inner: Sequence[Quantity]) -> list[tuple[Quantity, Quantity]]:
    """Each value with the one that it repeats: one in several units, or several in the same form."""
    if any(item.is_uncertain or not _is_plain(item) for item in (*outer, *inner)):
        return []
    if len({item.measure for item in inner}) == len(inner) and _joints(inner) in ([";"], [","]):
        return [(outer[-1], item) for item in inner]
    has_same_form = len(outer) == len(inner) and _joints(outer) == _joints(inner)
    return [*zip(outer, inner, strict=True)] if has_same_form else []


def _is_plain(quantity: Quantity) -> bool:
    numbers = quantity.written.amount.numbers
    return len(numbers) == 1 and not (numbers[0].is_ambiguous and numbers[0].marker)


def _joints(quantities: Sequence[Quantity]) -> list[str]:
    text = quantities[0].passage.text
    return [
        joint for joint, _ in groupby(text[one.end : two.start].strip() for one, two in pairwise(quantities))
    ]
