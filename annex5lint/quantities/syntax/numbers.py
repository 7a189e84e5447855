"""The numerical side of a quantity: how it is written, and what it is worth."""

from __future__ import annotations

import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from annex5lint.quantities.syntax.grammar import parse, subtrees, tokens
from annex5lint.quantities.syntax.unit_shapes import FLAT_DIGITS

if TYPE_CHECKING:
    from lark import Token, Tree

AmountKind = Literal["single", "range", "tolerance", "dimensions"]
_KINDS: dict[str, AmountKind] = {
    "DASH": "range",
    "RANGE_WORD": "range",
    "TOLERANCE": "tolerance",
    "TIMES": "dimensions",
    "TIMES_WORD": "dimensions",
}
_MINUS_SIGNS = ("-", "−", "‑", "–")
# Any other pair of numbers around a solidus is two values: `09/27`.
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)


class Number(NamedTuple):
    """A number as written. `whole` and `decimals` keep their separators; `tail` is a fraction or a power.

    `is_ambiguous` marks `1,500` and `1.500`, whose separator may be decimal or may group digits.
    """

    sign: str = ""
    whole: str = ""
    marker: str = ""
    decimals: str = ""
    tail: str = ""
    fraction: Fraction | None = None
    power_of_ten: int = 0
    is_ambiguous: bool = False

    @property
    def text(self) -> str:
        return self.sign + self.whole + self.marker + self.decimals + self.tail

    @property
    def value(self) -> Fraction:
        return _value(self)

    @property
    def step(self) -> Fraction:
        """What its last written digit is worth."""
        if self.fraction:
            return Fraction(1, self.fraction.denominator)
        return _power_of_ten(self.power_of_ten - len(digits_of(self.decimals)))

    @property
    def significant_digits(self) -> int:
        return len(digits_of(self.whole + self.decimals).lstrip("0"))

    @property
    def has_leading_zero(self) -> bool:
        return len(self.whole) > 1 and self.whole[0] == "0"

    def reread(self) -> Number:
        """An ambiguous number under its other reading; any other as it is."""
        if not self.is_ambiguous:
            return self
        if self.marker:
            return self._replace(whole=self.whole + self.marker + self.decimals, marker="", decimals="")
        return self._replace(whole=self.whole[:-4], marker=self.whole[-4], decimals=self.whole[-3:])

    def with_comma_grouping(self) -> Number:
        """`1,500` as fifteen hundred, for use before the document's marker is known."""
        return self.reread() if self.marker == "," else self


class Amount(NamedTuple):
    """One number, or several with what joins them. A unit that stands alone in a header has none."""

    numbers: tuple[Number, ...] = ()
    joiners: tuple[str, ...] = ()
    kind: AmountKind = "single"

    @property
    def text(self) -> str:
        if len(self.numbers) == 1:
            return self.numbers[0].text
        joined = zip(("", *self.joiners), self.numbers, strict=False)
        return "".join(joiner + number.text for joiner, number in joined)


@lru_cache(maxsize=16384)
def _value(number: Number) -> Fraction:
    digits = int(digits_of(number.whole + number.decimals) or (0 if number.fraction else 1))
    size = Fraction(digits, 10 ** len(digits_of(number.decimals)))
    if number.tail:
        size = (size + (number.fraction or 0)) * _power_of_ten(number.power_of_ten)
    return -size if number.sign in _MINUS_SIGNS else size


@lru_cache(maxsize=256)
def _power_of_ten(exponent: int) -> Fraction:
    return Fraction(10) ** exponent


def digits_of(text: str) -> str:
    return text if text.isdigit() else "".join(filter(str.isdigit, text))


def grouped(digits: str, space: str) -> str:
    first = len(digits) % 3 or 3
    return space.join([digits[:first], *(digits[at : at + 3] for at in range(first, len(digits), 3))])


def grouped_decimals(digits: str, space: str) -> str:
    return space.join(digits[at : at + 3] for at in range(0, len(digits), 3))


@lru_cache(maxsize=16384)
def parse_amount(text: str) -> Amount | None:
    """The amount that `text` is, with ambiguous separators read as decimal."""
    if number := plain_number(text):
        return Amount((number,))
    tree = parse("quantity", text, "amount")
    return amount_in(tree) if tree else None


def plain_number(text: str) -> Number | None:
    """Digits, perhaps with a point that cannot group them. Most numbers are so, and a parse is slow."""
    whole, point, decimals = text.partition(".")
    is_plain = (
        text.isascii() and whole.isdigit() and (not point or (decimals.isdigit() and len(decimals) != 3))
    )
    return Number("", whole, point, decimals) if is_plain else None


def amount_in(tree: Tree[Token]) -> Amount | None:
    numbers = [number_in(child) for child in subtrees(tree)]
    if None in numbers:
        return None
    joiners = tokens(tree)
    kind = _KINDS[joiners[0].type] if joiners else "single"
    return Amount(tuple(filter(None, numbers)), tuple(map(str, joiners)), kind)


def number_in(tree: Tree[Token]) -> Number | None:
    numeral = next((child for child in subtrees(tree) if child.data == "numeral"), None)
    number = _numeral(tokens(numeral)) if numeral else Number()
    others = [token for child in subtrees(tree) if child is not numeral for token in tokens(child)]
    for token in (*tokens(tree), *others):
        if number is not None:
            number = (
                number._replace(sign=str(token))
                if token.type == "PLUS_OR_MINUS"
                else _with_tail(number, token)
            )
    return number


def _with_tail(number: Number, tail: Token) -> Number | None:
    number = number._replace(tail=str(tail), is_ambiguous=False)
    if tail.type == "E_POWER":
        return number._replace(power_of_ten=int(tail[1:]))
    if tail.type.endswith("TEN_POWER"):
        return number._replace(power_of_ten=int(tail.partition("10")[2].strip().translate(FLAT_DIGITS)))
    plain = unicodedata.normalize("NFKD", tail).strip().lstrip("-").replace("⁄", "/")
    above, below = plain.split("/")
    if number.marker or "0" in (above[0], below[0]) or int(below) not in _DENOMINATORS:
        return None
    return number._replace(fraction=Fraction(plain)) if int(above) < int(below) else None


def _numeral(parts: list[Token]) -> Number | None:
    if parts[0].type == "SEPARATOR":
        return Number(marker=".", decimals=str(parts[1])) if parts[0] == "." else None
    marks = [index for index, part in enumerate(parts) if part in (".", ",")]
    is_decimal = bool(marks) and parts.count(parts[marks[-1]]) == 1
    split = marks[-1] if is_decimal else len(parts)
    whole, decimals = parts[:split], parts[split + 1 :]
    if not _groups_whole(whole) or not _groups_decimals(decimals):
        return None
    is_ambiguous = is_decimal and len(parts) == 3 and _groups_whole(parts) and len(parts[2]) == 3
    marker = str(parts[split]) if is_decimal else ""
    return Number("", "".join(whole), marker, "".join(decimals), is_ambiguous=is_ambiguous)


def _groups_whole(parts: list[Token]) -> bool:
    first, *groups = parts[::2]
    if not groups:
        return True
    if len({" " if mark.isspace() else str(mark) for mark in parts[1::2]}) > 1:
        return False  # `118.230 130.200` is two numbers.
    # `10 00` is one number grouped wrongly, since no number of its own starts with two zeros.
    is_slip = len(groups) == 1 and parts[1].isspace() and groups[0] in ("00", "0000")
    return len(first) <= 3 and first[0] != "0" and (is_slip or all(len(group) == 3 for group in groups))


def _groups_decimals(parts: list[Token]) -> bool:
    groups = parts[::2]
    return len(groups) <= 1 or (
        all(separator.isspace() for separator in parts[1::2])
        and all(len(group) == 3 for group in groups[:-1])
        and len(groups[-1]) <= 3
    )
