"""Brackets that hold only values: `300 m (1 000 ft)`, `2 NM (3.7 km; 2.3 mi)`, `9 × 3 m (30 × 10 ft)`."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from annex5lint.document import OPAQUE
from annex5lint.lazy import lazy_regex
from annex5lint.quantities.certainty import Evidence
from annex5lint.quantities.equivalents.offers import Offer, Side, datum_at, may_be_one, words_between
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.syntax.signs import CROSSES, DASHES

_BRACKET = re.compile(r"\([^()\[\]]{2,80}\)|\[[^()\[\]]{2,80}\]")
_SIGNS = frozenset(f";,./+{DASHES}{CROSSES}")
# Maths, or a value that is closed up to its label: `SW67000kg`.
_UNREAD_VALUE = lazy_regex(rf"(?r)(?:{OPAQUE}|\d ?\p{{L}}{{1,3}}\)?|^)\s*")
_LONGEST_DATUM = 40


class Bracket(NamedTuple):
    """The values in it, and those of them that are offered for one outside."""

    inner: Sequence[Side]
    offers: list[Offer]


def equivalent_brackets(sides: Sequence[Side], scene: Scene) -> Iterator[Bracket]:
    position = 0
    for match in _BRACKET.finditer(scene.text):
        start, end = match.span()
        while position < len(sides) and sides[position].start < start:
            position += 1
        inner = [side for side in sides[position : position + 8] if side.end < end]
        words = _other_words(inner, start + 1, end - 1, scene) if inner else None
        if words is None:
            continue
        outer = sides[max(0, position - len(inner)) : position]
        gap = (
            split_words(scene.text[outer[-1].end : start])
            if outer and start - outer[-1].end < _LONGEST_DATUM
            else None
        )
        own_datum = datum_at(gap or [], scene)
        if gap is not None and gap[len(own_datum) :] in ([], ["."]):
            if all(may_be_one(outer[-1], side) for side in inner):
                yield Bracket(inner, [*_offers(outer, inner, own_datum, words, end, scene)])
        elif inner[0].written.amount.numbers and _UNREAD_VALUE.match(scene.text, 0, start):
            yield Bracket(inner, [])


def _other_words(inner: Sequence[Side], start: int, end: int, scene: Scene) -> list[str] | None:
    """None if it holds more than values, numbers, what joins them, `about` and a datum."""
    edges = [start, *(edge for side in inner for edge in (side.start, side.end)), end]
    stretches = (scene.text[left:right] for left, right in zip(edges[::2], edges[1::2], strict=True))
    words = [word for stretch in stretches for word in split_words(stretch)]
    allowed = scene.style.language.phrases("range", "and", "or", "times", "approximately", "equals", "datums")
    position = 0
    while (position := allowed.skip(words, position)) < len(words):
        if words[position] not in _SIGNS and not words[position][0].isdigit():
            return None
        position += 1
    return words


def _offers(
    outer: Sequence[Side],
    inner: Sequence[Side],
    own_datum: list[str],
    words: list[str],
    end: int,
    scene: Scene,
) -> Iterator[Offer]:
    if any(word[0].isdigit() for word in words):
        return
    is_approximate = scene.style.language.phrases("approximately").occur_in(words)
    for first, second in _matched(outer, inner, scene):
        evidence = [Evidence("brackets")]
        datum = datum_at(split_words(scene.text[second.end : end].lstrip(".")), scene)
        if datum and datum != own_datum:
            evidence.append(
                Evidence(
                    "two-datums"
                    if own_datum or first.quantity is None or _are_named_apart(first, second)
                    else "own-datum",
                    " ".join(datum),
                )
            )
        yield Offer(first, second, end, tuple(evidence), informs=True, is_approximate=is_approximate)


def _matched(outer: Sequence[Side], inner: Sequence[Side], scene: Scene) -> list[tuple[Side, Side]]:
    """Each value with the one that it repeats: one in several units, or several in the same form."""
    joints = _joints(inner, scene)
    choices = (";", ",", "/", *scene.style.language.words("or"))
    is_list = all(word in choices for joint in joints for word in joint)
    if is_list and len({side.written.unit.measure for side in inner}) == len(inner):
        return [(outer[-1], side) for side in inner]
    has_same_form = len(outer) == len(inner) and _joints(outer, scene) == joints
    return [*zip(outer, inner, strict=True)] if has_same_form else []


def _joints(sides: Sequence[Side], scene: Scene) -> list[list[str]]:
    return [joint for joint, _ in groupby(words_between(one, two, scene) for one, two in pairwise(sides))]


def _are_named_apart(first: Side, second: Side) -> bool:
    """`elevation 161 m (120 ft AGL)`."""
    named = first.quantity.rows if first.quantity else ()
    return bool(named) and second.quantity is not None and set(named).isdisjoint(second.quantity.rows)
