"""Finds where the number before a unit starts."""

import re
from math import inf
from typing import NamedTuple

from annex5lint.document import UNKNOWN_GLYPH
from annex5lint.quantities.language.keys import ListKey
from annex5lint.quantities.language.phrases import split_words
from annex5lint.quantities.language.scripts import is_unspaced, may_touch_number
from annex5lint.quantities.scene import Scene
from annex5lint.quantities.syntax import signs
from annex5lint.quantities.syntax.numbers import Amount, Number, parse_amount
from annex5lint.quantities.syntax.quantities import parse_quantity

# Read backwards from the unit: all that an amount can hold. The grammar decides how much of it is one.
_NUMERIC_RUN = re.compile(
    rf"(?:[{signs.FIGURES}{signs.GROUPING_MARKS}{signs.PLUS_OR_MINUS}{signs.DASHES}{signs.CROSSES}"
    rf"{signs.RAISED_DOTS}⁻/⁄^~eE]+|(?<![^{signs.FRACTION_SIGNS}]\s)[^\S\t])++"
)
_LONGEST_AMOUNT = 48
_NUMBER_START = re.compile(
    rf"(?=[{signs.PLUS_OR_MINUS}]\.?[0-9{signs.FRACTION_SIGNS}]|\.[0-9]|(?<![0-9])[0-9]|[{signs.FRACTION_SIGNS}])"
)
# Between spaces, or without them in a script that has none.
_WORD_AFTER_FIGURE = re.compile(rf"(?<=[{signs.FIGURES}])(?:\s([^\W\d]+)\s|([^\W\d]{{1,2}}))\Z")
_JOINING_WORDS: tuple[ListKey, ...] = ("range", "and", "or", "times")
_ENDS_OF_VALUES = f".)]%-{signs.DEGREE_SIGNS}{signs.PRIMES}{signs.DOUBLE_PRIMES}"
# A dash with spaces around it more often parts a label from its value than makes a range this wide.
_WIDEST_SPACED_RANGE = 20
# `50 or 55 km` are alternatives, and `runway 9 or 2 km` are not.
_WIDEST_CHOICE = 4
_LEAD_IN_REACH = 24


class PlacedAmount(NamedTuple):
    start: int
    amount: Amount
    is_uncertain: bool = False


def amount_before(scene: Scene, end: int, gap: str, floor: int, most: float) -> PlacedAmount | None:
    """The amount that ends at `end`, before `gap` and a unit that has no real value above `most`."""
    found = _longest_amount(scene, end, gap + signs.UNIT_MARK, floor, most)
    if found is None or found.amount.kind != "single":
        return found
    return _joined_by_word(scene, found.start, scene.text[found.start : end] + gap, floor) or found


def _longest_amount(scene: Scene, end: int, unit: str, floor: int, most: float = inf) -> PlacedAmount | None:
    text = scene.text
    run = _NUMERIC_RUN.match(text[max(floor, end - _LONGEST_AMOUNT) : end][::-1])
    if run is None:
        return None
    for match in _NUMBER_START.finditer(text, end - run.end(), end):
        start = match.start()
        amount = _amount(text[start:end], unit) if _can_start(text, start) else None
        if amount is None or (amount.kind == "range" and not _is_range(amount)) or _is_lopsided(amount):
            continue
        first = amount.numbers[0]
        if _is_two_numbers(amount.numbers[-1], most) or (" " in first.whole and _ends_type(text, start)):
            continue
        if (amount.joiners or not first.whole.isdigit()) and _follows_identifier(scene, start):
            # In `RWY 27 300 m` and `runway 2 500 m`, only a person can tell where the number starts.
            if amount.kind == "range":
                continue
            return PlacedAmount(start, amount, " " in first.whole and " 0" not in first.whole)
        return PlacedAmount(start, amount, "\n" in first.whole + first.decimals and "\n0" not in first.whole)
    return None


def _amount(text: str, unit: str) -> Amount | None:
    if not unit:
        return parse_amount(text)
    shape = parse_quantity(text + unit)
    return shape and shape.amount


def _can_start(text: str, start: int) -> bool:
    before, earlier = text[start - 1 : start] if start else " ", text[max(0, start - 2) : max(0, start - 1)]
    if (before.isalnum() and not may_touch_number(before)) or before in ("_", "^", UNKNOWN_GLYPH):
        return False
    if text[start] == "." and text[max(0, start - 3) : start] == " . ":  # The last dot of a leader.
        return False
    if not text[start].isalnum():
        return before not in _ENDS_OF_VALUES
    if before == ".":
        return not earlier.isalnum()
    return not (before in ",:'’·+⁄" and earlier.isdigit())


def _is_two_numbers(number: Number, most: float) -> bool:
    """`160,180,210 kt`. A round number is one, however large."""
    if (
        most == inf
        or (number.decimals and not number.is_ambiguous)
        or (number.whole.isdigit() and not number.is_ambiguous)
    ):
        return False
    value = number.with_comma_grouping().value
    return value > most and value % 1000 != 0


def _is_lopsided(amount: Amount) -> bool:
    """In `channel 42X 150 ft` the letter ends the first number."""
    return amount.kind == "dimensions" and amount.joiners[0][0].isalpha() and amount.joiners[0][-1].isspace()


def _ends_type(text: str, start: int) -> bool:
    """Whether the digits here end a name, as in `O-360 180 kW`."""
    return start > 1 and text[start - 1] in signs.HYPHENS and text[start - 2].isalpha()


def _is_range(amount: Amount) -> bool:
    low, high = (number.with_comma_grouping() for number in amount.numbers)
    if low.has_leading_zero != high.has_leading_zero and len(low.whole) != len(high.whole):
        return False
    if amount.joiners[0].strip() in "-–—" and amount.joiners[0] != amount.joiners[0].strip():
        return low.value < high.value <= _WIDEST_SPACED_RANGE * low.value or low.value <= 0 < high.value
    return low.value < high.value or amount.numbers[0].value < amount.numbers[1].value


def _joined_by_word(scene: Scene, start: int, last: str, floor: int) -> PlacedAmount | None:
    """`21 to 25`, `between 3 and 5`, `50 or 55`, `900 by 30`."""
    language, text = scene.style.language, scene.text
    joiner = _WORD_AFTER_FIGURE.search(text, max(floor, start - _LEAD_IN_REACH), start)
    if joiner is None or (joiner[2] and not is_unspaced(joiner[2][0])):
        return None
    word = joiner[1] or joiner[2]
    role = next((key for key in _JOINING_WORDS if word.lower() in language.words(key)), None)
    first = _longest_amount(scene, joiner.start(), "", floor) if role else None
    if first is None or _follows_identifier(scene, first.start):
        return None
    mark = (signs.TIMES_WORD_MARK if role == "times" else signs.RANGE_WORD_MARK) * len(word)
    amount = _amount(
        text[first.start : joiner.start()] + joiner[0].replace(word, mark) + last, signs.UNIT_MARK
    )
    if amount is None or len(amount.numbers) != 2:
        return None
    amount, lead_in = amount._replace(joiners=(joiner[0],)), _word_before(scene, first.start).lower()
    if role == "times":  # `descend to 3 000 by 10 NM` gives no size.
        is_one = language.phrases("copulas", "surfaces").occur_in([lead_in])
    elif role == "or":
        is_one = _is_range(amount) and amount.numbers[1].value <= _WIDEST_CHOICE * amount.numbers[0].value
    else:
        is_one = _is_range(amount) and (role == "range" or lead_in in language.words("between"))
    return first._replace(amount=amount) if is_one else None


def _word_before(scene: Scene, position: int) -> str:
    words = split_words(scene.text[max(0, position - _LEAD_IN_REACH) : position].rstrip().removesuffix("."))
    return words[-1] if words else ""


def _follows_identifier(scene: Scene, position: int) -> bool:
    return scene.style.language.phrases("references", "designators").occur_in([_word_before(scene, position)])
