"""The shape of a whole quantity, whatever its units are."""

from functools import lru_cache
from typing import NamedTuple

from annex5lint.quantities.syntax.grammar import parse, subtrees, tokens
from annex5lint.quantities.syntax.numbers import Amount, Number, amount_in, number_in, plain_number
from annex5lint.quantities.syntax.signs import UNIT_MARK


class RemainderShape(NamedTuple):
    """`lead` parts it from the first unit, and `gap` its number from its own."""

    lead: str
    number: Number
    gap: str


class QuantityShape(NamedTuple):
    amount: Amount
    gap: str
    remainder: RemainderShape | None = None


@lru_cache(maxsize=16384)
def parse_quantity(marked: str) -> QuantityShape | None:
    """`marked` has a mark of grammars/signs.lark for each unit, and for each letter of a joining word."""
    digits = marked.removesuffix(UNIT_MARK).removesuffix(" ")
    if number := plain_number(digits):
        return QuantityShape(Amount((number,)), marked[len(digits) : -1])
    tree = parse("quantity", marked, "quantity")
    if tree is None:
        return None
    amount_tree, _, *remainders = subtrees(tree)
    amount, gap = amount_in(amount_tree), "".join(tokens(tree))
    if amount is None or not remainders:
        return amount and QuantityShape(amount, gap)
    number = number_in(subtrees(remainders[0])[0])
    gaps = {token.type: str(token) for token in tokens(remainders[0])}
    return number and QuantityShape(
        amount, gap, RemainderShape(gaps.get("PART_GAP", ""), number, gaps.get("GAP", ""))
    )
