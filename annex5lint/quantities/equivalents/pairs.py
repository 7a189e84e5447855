"""Finds values that are offered as one: `300 m (1 000 ft)`, `1 NM = 1 852 m`, `100M 330FT AGL`."""

from itertools import pairwise
from typing import Literal, NamedTuple

import regex

from annex5lint.data import rule_data
from annex5lint.quantities.context.naming import rows_named
from annex5lint.quantities.equivalents.agreement import agrees, unit_readings
from annex5lint.quantities.equivalents.brackets import bracketed_pairs
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.model import Pair, Passage, Quantity
from annex5lint.quantities.spelling.expressions import in_symbols
from annex5lint.quantities.spelling.writing import Written
from annex5lint.quantities.syntax.numbers import Amount, Number, grouped
from annex5lint.quantities.units.measures import measure

_Strength = Literal["stated", "implied", "possible"]
_LONGEST_JOINT = 40
_FLATTENED_POWER = regex.compile(r"10([2-9])")
_CLOSERS = {"(": ")", "[": "]"}
_LEVEL_IN_BRACKETS = regex.compile(r"\s?\((?P<word>\p{Lu}+)\s?(?P<level>[0-9]{2,3})\)")


class _Joint(NamedTuple):
    """`stated` and `implied` pairs must agree; a `possible` one is a pair only if it does."""

    strength: _Strength
    end: int
    is_bracket: bool = False
    is_verb: bool = False
    is_approximate: bool = False


def find_pairs(passage: Passage) -> list[Pair]:
    """The pairs of a passage. Marks the values that only repeat another."""
    quantities = passage.quantities
    for first, second in pairwise(quantities):
        if _are_parts_of_one(first, second):
            # Neither part can be converted or compared alone, and one finding is enough.
            first.is_uncertain = second.is_uncertain = True
            second.is_equivalent = "other" in first.measure.standings or _is_horizontal(first)
    found = [_pair(first, second) for first, second in pairwise(quantities)]
    if "(" in passage.text:
        found += (*map(_with_flight_level, quantities), *bracketed_pairs(passage))
    return [pair for pair in found if pair]


def _is_horizontal(quantity: Quantity) -> bool:
    return not all(row.is_vertical for row in rows_named(quantity))


def _are_parts_of_one(first: Quantity, second: Quantity) -> bool:
    """`27 ft 2 in`, `1 h 30 min`."""
    if second.start - first.end > 1 or first.passage.text[first.end : second.start].strip():
        return False
    larger, smaller = first.measure, second.measure
    is_alike = larger.dimension == smaller.dimension and larger.is_metric == smaller.is_metric
    return is_alike and second.value is not None and 0 < second.value * smaller.size < larger.size


def _pair(first: Quantity, second: Quantity) -> Pair | None:
    if second.start - first.end > _LONGEST_JOINT or not unit_readings(first.measure, second.measure):
        return None
    joint = _joint(first, second)
    if joint is None or first.is_open or second.is_open:
        return None
    sizes = {len(item.written.amount.numbers) for item in (first, second)}
    is_comparable = len(sizes) == 1 and sizes != {0} and not first.is_uncertain and not second.is_uncertain
    pair = _settled(first, second, joint) if is_comparable else None
    # `1 013 hPa is 760 mmHg` uses both units; a bracket or an equation only informs.
    is_stated = joint.strength == "stated" or (pair is not None and pair.is_definition)
    if is_stated or sizes == {0} or (pair is not None and not joint.is_verb and agrees(pair)):
        second.is_equivalent = True
        first.equivalent = second
        # Neither side of an equation, or of `8 000 ft/2 438 m`, comes first.
        first.is_equivalent |= not joint.is_bracket and sizes != {0}
    return pair if joint.strength != "possible" and not _is_unpaired(first, second) else None


def _settled(first: Quantity, second: Quantity, joint: _Joint) -> Pair:
    """The pair, under the reading of its numbers that makes it agree, if one does."""
    is_definition = (
        joint.is_verb and joint.strength != "possible" and not joint.is_approximate and first.value == 1
    )
    is_stepped = any(row.ref in rule_data("equivalents")["stepped-rows"] for row in rows_named(first))
    pairs = [
        Pair(
            first.start,
            joint.end,
            one,
            other,
            joint.is_approximate or is_stepped,
            is_definition,
            joint.strength != "stated",
        )
        for one in _rereadings(first.written)
        for other in _rereadings(second.written)
    ]
    pair = next(filter(agrees, pairs), pairs[0]) if len(pairs) > 1 else pairs[0]
    first.written, second.written = pair.first, pair.second
    return pair


def _rereadings(written: Written) -> list[Written]:
    numbers = written.amount.numbers
    if any(number.is_ambiguous for number in numbers):
        return [written, written.with_numbers([number.reread() for number in numbers])]
    # Text taken from a PDF has lost its raised digits: `1 t = 103 kg`.
    if power := _FLATTENED_POWER.fullmatch(written.amount.text):
        return [written, written.with_numbers([Number(tail=power[0], power_of_ten=int(power[1]))])]
    return [written]


def _between(first: Quantity, second: Quantity) -> list[str]:
    return split_words(first.passage.text[first.end : second.start])


def _is_circumstance(quantity: Quantity) -> bool:
    """`the height at 900 m is 200 ft` equates nothing."""
    return quantity.passage.style.language.phrases("prepositions").occur_in(quantity.before[-1:])


def _joint(first: Quantity, second: Quantity) -> _Joint | None:
    language = first.passage.style.language
    between, datums = _between(first, second), language.phrases("datums")
    first_datum, second_datum = (
        [word.lower() for word in words[: datums.skip(words)]] for words in (between, second.after)
    )
    if first_datum and second_datum and first_datum != second_datum:
        return None
    words = [word for word in between[len(first_datum) :] if word != "."]
    if words[:1] and words[0] in _CLOSERS:
        bracket = _bracket(words, second, len(second_datum))
        if bracket and second_datum and not first_datum and _are_named_apart(first, second):
            return bracket._replace(strength="possible")
        return bracket
    if not first.written.amount.numbers and not second.written.amount.numbers:
        return _Joint("possible", second.end) if _is_twin_header(first, second) else None
    if language.phrases("equals", "implies").occur_in(words):
        return _verb(words, first, second)
    if words == ["/"]:
        return _Joint("implied" if _names_one_quantity(first, second) else "possible", second.end)
    if words in ([], [","]) and second_datum and not first_datum:
        return _Joint("possible" if _is_horizontal(first) else "implied", second.end)
    is_alternative = all(word == "," or word.lower() in language.words("or") for word in words)
    return _Joint("possible", second.end) if is_alternative else None


def _bracket(words: list[str], second: Quantity, datum_length: int) -> _Joint | None:
    """Brackets that hold the value and at most `about` or a datum."""
    text, language, closer = second.passage.text, second.passage.style.language, _CLOSERS[words[0]]
    rest = split_words(text[second.end : second.end + _LONGEST_JOINT].lstrip("."))[datum_length:]
    if rest[:1] != [closer] or language.phrases("approximately", "equals", "or").skip(words, 1) < len(words):
        return None
    is_approximate = language.phrases("approximately").occur_in(words)
    return _Joint(
        "stated", text.index(closer, second.end) + 1, is_bracket=True, is_approximate=is_approximate
    )


def _verb(words: list[str], first: Quantity, second: Quantity) -> _Joint | None:
    language = first.passage.style.language
    if language.phrases("equals", "implies", "approximately").skip(words) < len(words):
        return None
    strength: _Strength = "stated" if language.phrases("equals").occur_in(words) else "implied"
    is_approximate = language.phrases("approximately").occur_in(words)
    return _Joint(
        "possible" if _is_circumstance(first) else strength,
        second.end,
        is_verb=True,
        is_approximate=is_approximate,
    )


def _are_named_apart(first: Quantity, second: Quantity) -> bool:
    """`elevation 161 m (120 ft AGL)`."""
    named = rows_named(first)
    return bool(named) and set(named).isdisjoint(rows_named(second))


def _is_twin_header(first: Quantity, second: Quantity) -> bool:
    """`TORA(FT) TORA(M)`."""
    return len(first.before) > 1 and first.before[-2:] == second.before[-2:]


def _names_one_quantity(first: Quantity, second: Quantity) -> bool:
    named = rows_named(first)
    return len(named) == 1 and rows_named(second) in ((), named) and second.after[:1] != ["/"]


def _is_unpaired(first: Quantity, second: Quantity) -> bool:
    """`to the nearest 10 m (10 ft)` gives a step for each unit."""
    return first.passage.style.language.phrases("unpaired").occur_in(
        [*first.before[-4:], "|", *second.after[:4]]
    )


def _with_flight_level(quantity: Quantity) -> Pair | None:
    """`7 600 m (FL 250)`."""
    language = quantity.passage.style.language
    match = _LEVEL_IN_BRACKETS.match(quantity.passage.text, quantity.end)
    if (
        match is None
        or match["word"] not in language.words("flight-level")
        or quantity.measure != measure("m")
    ):
        return None
    if len(quantity.written.amount.numbers) != 1 or quantity.is_uncertain:
        return None
    feet = Amount((Number(whole=grouped(match["level"].lstrip("0") + "00", " ")),))
    level = Written(feet, " ", in_symbols(measure("ft"), language, local=False))
    return Pair(quantity.start, match.end(), quantity.written, level, is_implied=True)
