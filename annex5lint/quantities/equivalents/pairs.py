"""Finds the values of a passage that are offered as one, and marks those that only repeat another."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from annex5lint.lazy import lazy_re
from annex5lint.quantities.certainty import Certainty, Evidence, weigh
from annex5lint.quantities.equivalents.agreement import agrees
from annex5lint.quantities.equivalents.brackets import equivalent_brackets
from annex5lint.quantities.equivalents.joints import joined_offers
from annex5lint.quantities.equivalents.offers import Offer, Side, pair_of
from annex5lint.quantities.model import Pair, Quantity
from annex5lint.quantities.scanning.candidates import Candidate
from annex5lint.quantities.scanning.levels import Level
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.spelling.expressions import in_symbols
from annex5lint.quantities.spelling.lexicon import lexicon
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.syntax.numbers import Amount, Number, grouped
from annex5lint.quantities.units.measures import measure

_TWO_WORDS = re.compile(r"\s(?P<article>[^\W\d_]{1,3})\s(?P<name>[^\W\d_²³]+)")
_EQUALS_NUMBER = lazy_re(r"\s?=\s?\d")
_FEWEST_LIKE_PAIRS = 3
_AGREEING_SHARE = 0.8


def find_pairs(
    quantities: Sequence[Quantity], levels: Iterable[Level], in_words: Iterable[Candidate], scene: Scene
) -> tuple[list[Quantity], list[Pair]]:
    """The quantities, each with its part in a pair, and the pairs."""
    sides = [*map(_side, quantities), *_named_sides(levels, in_words, scene)]
    sides.sort(key=lambda side: side.start)
    marked, pairs = list(quantities), []
    offers = [*joined_offers(sides, scene)]
    for bracket in equivalent_brackets(sides, scene):
        # Values inside the brackets are each compared with the one outside, and not with one another.
        offers = [offer for offer in offers if not (offer.first in bracket.inner and bracket.offers)]
        offers += bracket.offers
        for side in bracket.inner:
            _mark(marked, side, is_equivalent=True)
    for side in sides if "=" in scene.text else ():
        # What it equals may not have been read: `1 inch = 1/12 foot`.
        if side.written.amount.text == "1" and _EQUALS_NUMBER.match(scene.text, side.end):
            _mark(marked, side, is_equivalent=True)
    for offer in offers:
        pair = pair_of(offer, scene)
        pairs += [pair] if pair else []
        _mark_both(marked, offer, pair)
    return marked, pairs


def with_habit(pairs: Sequence[Pair]) -> Iterator[tuple[int, Pair]]:
    """Those of a document's `a m/b ft` that disagree where nearly all like them agree, by their index."""
    forms: dict[object, list[int]] = {}
    for index, pair in enumerate(pairs):
        if pair.form:
            forms.setdefault(pair.form, []).append(index)
    for indices in forms.values():
        odd = [index for index in indices if not agrees(pairs[index])]
        agreeing = len(indices) - len(odd)
        if agreeing >= max(_FEWEST_LIKE_PAIRS, _AGREEING_SHARE * len(indices)):
            for index in odd:
                evidence = (*pairs[index].verdict.evidence, Evidence("like-pairs-agree", str(agreeing)))
                yield index, pairs[index]._replace(verdict=weigh(evidence))


def _mark_both(marked: list[Quantity], offer: Offer, pair: Pair | None) -> None:
    is_agreed = pair is not None and agrees(pair)
    if pair and is_agreed:
        for side, written in ((offer.first, pair.first), (offer.second, pair.second)):
            if side.quantity and side.written is side.quantity.written and written is not side.written:
                _mark(marked, side, written=written)
    # `1 013 hPa is 760 mmHg` uses both units; a bracket or an equation only informs.
    is_copula = any(item.kind == "copula" for item in offer.evidence)
    is_offered = pair is not None and pair.verdict.certainty is Certainty.CERTAIN
    if offer.informs or (not is_copula and (is_agreed or is_offered)):
        _mark(marked, offer.second, is_equivalent=True)
        first = offer.first.quantity and marked[offer.first.quantity.index]
        if first and not first.equivalent:
            # Neither side of an equation, or of `8 000 ft/2 438 m`, comes first.
            _mark(
                marked,
                offer.first,
                equivalent=offer.second.written,
                is_equivalent=first.is_equivalent or offer.is_mutual,
            )


def _mark(marked: list[Quantity], side: Side, **changes: object) -> None:
    if side.quantity:
        marked[side.quantity.index] = replace(marked[side.quantity.index], **changes)  # type: ignore[arg-type]


def _side(quantity: Quantity) -> Side:
    """`4 NM a minute` is a speed."""
    scene, written = quantity.scene, quantity.written
    rate = _TWO_WORDS.match(scene.text, quantity.end) if quantity.measure.is_length else None
    language = scene.style.language
    if rate and rate["article"] in language.words("articles"):
        for name in lexicon(language).lookup(rate["name"]):
            if name.is_name and name.measure.dimension == measure("s").dimension:
                unit = in_symbols(quantity.measure.times(name.measure.power(-1)), language, local=False)
                return Side(quantity.start, rate.end(), written._replace(unit=unit), quantity)
    return Side(quantity.start, quantity.end, written, quantity)


def _named_sides(levels: Iterable[Level], in_words: Iterable[Candidate], scene: Scene) -> Iterator[Side]:
    for start, end, hundreds in levels:
        feet = Amount((Number(whole=grouped(str(hundreds * 100), " ")),))
        unit = in_symbols(measure("ft"), scene.style.language, local=False)
        yield Side(start, end, Written(feet, " ", unit), name=scene.text[start:end])
    for item in in_words:
        written = Written(item.amount, " ", item.readings[0])
        yield Side(item.start, item.end, written, name=scene.text[item.start : item.end])
