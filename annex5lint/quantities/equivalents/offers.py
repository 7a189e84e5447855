"""A value as one side of a pair, and the making of a pair from two."""

from collections.abc import Iterable
from typing import NamedTuple

from annex5lint.lazy import lazy_re
from annex5lint.quantities.certainty import Evidence, weigh
from annex5lint.quantities.context.values import sense
from annex5lint.quantities.equivalents.agreement import agrees, is_stepped, unit_readings
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.model import Pair, Quantity
from annex5lint.quantities.scene import COLUMN_GAP, Scene
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.syntax.numbers import Number

_FLATTENED_POWER = lazy_re(r"10([2-9])")
_UNPAIRED_REACH = 4
_STACK_REACH = 16


class Side(NamedTuple):
    """A quantity, or a flight level or a number in words, which have a `name` instead."""

    start: int
    end: int
    written: Written
    quantity: Quantity | None = None
    name: str = ""

    @property
    def is_comparable(self) -> bool:
        return bool(self.written.amount.numbers) and not (self.quantity and self.quantity.is_uncertain)


class Offer(NamedTuple):
    """How the text sets `second` beside `first`. `end` may lie past a closing bracket.

    `informs`: the second only repeats the first, whether or not they agree. `is_mutual`: neither comes first.
    """

    first: Side
    second: Side
    end: int
    evidence: tuple[Evidence, ...]
    informs: bool = False
    is_mutual: bool = False
    is_approximate: bool = False
    is_definition: bool = False
    has_form: bool = False


def may_be_one(first: Side, second: Side) -> bool:
    if any(side.quantity and side.quantity.reading.is_open for side in (first, second)):
        return False
    is_level = bool(first.name or second.name) and None in (first.quantity, second.quantity)
    return bool(unit_readings(first.written.unit.measure, second.written.unit.measure, same=is_level))


def words_between(first: Side, second: Side, scene: Scene) -> list[str]:
    return split_words(scene.text[first.end : second.start])


def datum_at(words: list[str], scene: Scene) -> list[str]:
    return [word.lower() for word in words[: scene.style.language.phrases("datums").skip(words)]]


def pair_of(offer: Offer, scene: Scene) -> Pair | None:
    """The pair, under the reading of its numbers that makes it agree, if one does."""
    first, second = offer.first, offer.second
    if not (first.is_comparable and second.is_comparable):
        return None
    if len(first.written.amount.numbers) != len(second.written.amount.numbers):
        return None
    quantity = first.quantity
    units = (first.written.unit.measure, second.written.unit.measure)
    pairs = [
        Pair(
            first.start,
            offer.end,
            one,
            other,
            weigh(offer.evidence),
            offer.is_approximate,
            offer.is_definition,
            sense(quantity.reading) if quantity and quantity.measure.zero else None,
            (first.name, second.name),
            units if offer.has_form else None,
            tuple(side.quantity.verdict for side in (first, second) if side.quantity),
            scene.labels is not None,
        )
        for one in (*_rereadings(first.written), *_without_runway(first, scene))
        for other in _rereadings(second.written)
    ]
    if agreeing := next(filter(agrees, pairs), None):
        return agreeing
    # Only now is it worth asking what the values measure.
    is_coarse = offer.is_approximate or bool(quantity and any(map(is_stepped, quantity.rows)))
    verdict = weigh((*offer.evidence, *_doubts(offer, scene)))
    return pairs[0]._replace(verdict=verdict, is_approximate=is_coarse)


def _doubts(offer: Offer, scene: Scene) -> Iterable[Evidence]:
    """`to the nearest 10 m (10 ft)` gives a step for each unit."""
    words = [
        *scene.words_before(offer.first.start)[-_UNPAIRED_REACH:],
        "|",
        *scene.words_after(offer.second.end)[:_UNPAIRED_REACH],
    ]
    if match := next(scene.style.language.phrases("unpaired").find(words), None):
        yield Evidence("unpaired", " ".join(words[match.start : match.end]))
    if _is_scattered(offer, scene.text):
        yield Evidence("scattered")


def _is_scattered(offer: Offer, text: str) -> bool:
    """In a chart, a value and a bracket may stand in different columns, or each in a stack of its own."""
    first, second = offer.first, offer.second
    if COLUMN_GAP.search(text, first.end - 1, second.start + 1):
        return True
    before = text[max(0, first.start - _STACK_REACH) : first.start].rstrip()
    after = text[offer.end : offer.end + _STACK_REACH].lstrip()
    is_stacked = before.endswith(first.written.unit.text) or (
        after.startswith("(") and after.partition(")")[0].endswith(second.written.unit.text)
    )
    return is_stacked and "\n" in text[first.end : second.start]


def _without_runway(side: Side, scene: Scene) -> Iterable[Written]:
    """`RWY 26 293.6 m` holds a runway's number, and a length."""
    number, *others = side.written.amount.numbers
    groups = number.whole.split(maxsplit=1)
    if len(groups) > 1 and scene.style.language.phrases("designators").occur_in(
        scene.words_before(side.start)[-1:]
    ):
        yield side.written.with_numbers([number._replace(whole=groups[1]), *others])


def _rereadings(written: Written) -> list[Written]:
    numbers = written.amount.numbers
    if any(number.is_ambiguous for number in numbers):
        return [written, written.with_numbers([number.reread() for number in numbers])]
    # Text taken from a PDF has lost its raised digits: `1 t = 103 kg`.
    if power := _FLATTENED_POWER.fullmatch(written.amount.text):
        return [written, written.with_numbers([Number(tail=power[0], power_of_ten=int(power[1]))])]
    return [written]
