"""How the numbers of a quantity are written (B 5.4)."""

import re
from collections.abc import Iterator

from annex5lint.checks.prose.respelling import Correction, spelling_rule
from annex5lint.checks.rule import Problem
from annex5lint.quantities.context.separators import is_certainly_grouping, is_frequency
from annex5lint.quantities.model import Quantity
from annex5lint.quantities.spelling.writing import Conventions, Written
from annex5lint.quantities.syntax.numbers import Number, digits_of, grouped, grouped_decimals
from annex5lint.quantities.syntax.signs import CROSSES, GROUPING_MARKS, RAISED_DOTS

_GROUPING_MARK = re.compile(f"[{GROUPING_MARKS}]")
_LETTER_X = re.compile(rf"\s?(?!×)[{CROSSES}]\s?")
_RAISED_DOT = re.compile(rf"\s?[{RAISED_DOTS}]\s?")
_MARK_NAMES = {".": "point", ",": "comma"}
_USE_A_CROSS = "Multiply numbers with a cross (×)."


@spelling_rule("B 5.4.1", wrong=["The step is .8 m high."], right=["The step is 0.8 m high."])
def leading_zero(written: Written, style: Conventions) -> Iterator[Correction]:
    """A number below one has a zero before its decimal marker.

    A point alone is easily overlooked, which makes the value ten times too large.
    """
    numbers = written.amount.numbers
    if any(number.marker and not number.whole for number in numbers):
        mended = [
            number._replace(whole=number.whole or "0") if number.marker else number for number in numbers
        ]
        yield Correction(written.with_numbers(mended), "Put a zero before the decimal marker.")


@spelling_rule(
    "B 5.4.1",
    wrong=["The legs are 1.5 NM, 2.5 NM and 3,5 NM long."],
    right=["The legs are 1,5 NM, 2,5 NM and 3,5 NM long.", "Fly 1,5 NM and 2,5 NM, then call 119.3 MHz."],
)
def decimal_marker(written: Written, style: Conventions) -> Iterator[Correction]:
    """A document keeps to one decimal marker in each language.

    The Annex prefers the point and allows the comma. Where both are used, a reader cannot tell which
    of them groups digits. Frequencies do not count.
    """
    numbers, marker = written.amount.numbers, style.marker
    odd = [number for number in numbers if number.marker not in ("", marker)]
    if marker and odd and not is_frequency(written.unit.measure):
        mended = [number._replace(marker=marker) if number.marker else number for number in numbers]
        message = f"This document's decimal marker is the {_MARK_NAMES[marker]}."
        if unclear := next((number for number in odd if number.is_ambiguous), None):
            grouping = unclear.reread()._replace(whole=grouped(digits_of(unclear.text), style.space))
            both = f"{unclear._replace(marker=marker).text}, or {grouping.text} if it groups digits"
            yield Correction(written, f"{message} Write {both}.", is_open=True)
        else:
            yield Correction(written.with_numbers(mended), message, not any(map(_may_be_list, odd)))


def _may_be_list(number: Number) -> bool:
    """`5,10`."""
    return number.marker == "," and len(number.decimals) == 2 and number.decimals[1] in "05"


@spelling_rule(
    "B 5.4.2",
    wrong=["The cloud top is at 12,000 ft."],
    right=["The cloud top is at 12 000 ft.", "The terminal serves 12,000 passengers."],
)
def digit_comma(written: Written, style: Conventions) -> Iterator[Correction]:
    """Digits are grouped with a space, never a comma or a point.

    Much of the world reads `1,500 m` as one and a half metres.
    """
    numbers = written.amount.numbers
    marked = [(number, mark[0]) for number in numbers if (mark := _GROUPING_MARK.search(number.whole))]
    if marked:
        mended = [number._replace(whole=_GROUPING_MARK.sub(style.space, number.whole)) for number in numbers]
        name = _MARK_NAMES.get(marked[0][1])
        message = (
            f"Group digits with a space: a {name} can be read as a decimal marker."
            if name
            else "Group digits with a space."
        )
        is_safe = all(is_certainly_grouping(number, written.unit.measure) for number, _ in marked)
        yield Correction(written.with_numbers(mended), message, is_safe)


@spelling_rule(
    "B 5.4.2", wrong=["The limit is 24500 ft."], right=["The limit is 24 500 ft.", "The limit is 4500 ft."]
)
def digit_grouping(written: Written, style: Conventions) -> Iterator[Correction]:
    """Long numbers are grouped in threes.

    A missing or extra zero is then plain to see. It applies from five digits; the strict profile also
    groups four digits, and decimals.
    """
    if "ungrouped-digits" in style.profile.accepted_style or written.unit.is_unspaced:
        return
    numbers = list(written.amount.numbers)
    message = "Group the digits in threes."
    usual = [_regrouped(number, style, to_the_letter=False) for number in numbers]
    mended = (
        [_regrouped(number, style, to_the_letter=True) for number in numbers]
        if style.profile.strict
        else usual
    )
    if mended != numbers:
        is_joined = any(
            " 00" in number.whole and new != number for number, new in zip(numbers, usual, strict=True)
        )
        yield Correction(
            written.with_numbers(mended), message, not is_joined, "advice" if usual == numbers else None
        )


def _regrouped(number: Number, style: Conventions, *, to_the_letter: bool) -> Number:
    digits = digits_of(number.whole)
    groups = number.whole.split()
    is_ungrouped = number.whole.isdigit() and len(digits) >= (4 if to_the_letter else 5)
    is_misgrouped = not _GROUPING_MARK.search(number.whole) and any(len(group) != 3 for group in groups[1:])
    if (is_ungrouped or is_misgrouped) and not number.has_leading_zero:
        number = number._replace(whole=grouped(digits, style.space))
    if to_the_letter and number.decimals.isdigit():
        number = number._replace(decimals=grouped_decimals(number.decimals, style.space))
    return number


@spelling_rule(
    "B 5.4.3",
    wrong=["The strip is 2 120 x 280 m.", "The pad is 20 m x 20 m."],
    right=["The strip is 2 120 × 280 m.", "The fleet has 4 x A320."],
)
def multiplication_sign(written: Written, style: Conventions) -> Iterator[Correction]:
    """Numbers are multiplied with a cross.

    A letter x is a variable, and a raised dot beside a decimal point is easily confused with it.
    """
    amount = written.amount
    joiners = (
        tuple(_with_cross(joiner, style) for joiner in amount.joiners)
        if amount.kind == "dimensions"
        else amount.joiners
    )
    numbers = tuple(
        number._replace(tail=_with_cross(number.tail, style, has_point=number.marker == "."))
        for number in amount.numbers
    )
    if (joiners, numbers) != (amount.joiners, amount.numbers):
        yield Correction(
            written._replace(amount=amount._replace(numbers=numbers, joiners=joiners)), _USE_A_CROSS
        )


def _with_cross(text: str, style: Conventions, *, has_point: bool = False) -> str:
    if "letter-x" not in style.profile.accepted_style:
        text = _LETTER_X.sub(" × ", text)
    return _RAISED_DOT.sub(" × ", text) if has_point else text


def cross_between(first: Quantity, second: Quantity) -> Problem | None:
    """`multiplication-sign` for the sign between two quantities, which is part of neither."""
    sign = _LETTER_X.fullmatch(first.scene.text, first.end, second.start)
    if (
        sign
        and first.measure.dimension == second.measure.dimension
        and _with_cross(sign[0], first.style) != sign[0]
    ):
        return Problem(first.end, second.start, _USE_A_CROSS, " × ", "safe")
    return None
