"""The shape of a unit expression: which units it multiplies and divides, whatever they are."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from annex5lint.quantities.syntax.grammar import subtrees, tokens, unit_parser

if TYPE_CHECKING:
    from lark import Token, Tree

FLAT_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", "^* ")
_RAISED_DIGITS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Slot(NamedTuple):
    """One unit's place. `sign` is -1 in a denominator; `operator` is the last one before it."""

    unit: Token
    sign: int
    operator: Token | None
    modifier: Token | None
    exponent: Token | None


@dataclass
class UnitSyntax:
    slots: list[Slot] = field(default_factory=list)
    stacked_solidi: bool = False
    bare_denominator: bool = False


def raised(power: int) -> str:
    return "" if power == 1 else str(power).translate(_RAISED_DIGITS)


def unit_tokens(text: str) -> list[Token]:
    """The tokens of `text`, up to the first character that no unit holds."""
    from lark import UnexpectedInput

    found: list[Token] = []
    try:
        for token in unit_parser().parse_interactive(text).lexer_thread.lex(None):  # type: ignore[no-untyped-call]
            found.append(token)
    except UnexpectedInput:
        pass
    return found


def unit_syntax(found: list[Token]) -> UnitSyntax | None:
    from lark import Token, UnexpectedInput

    reader = unit_parser().parse_interactive()
    try:
        for token in found:
            reader.feed_token(token)
        tree = reader.feed_token(Token("$END", ""))
    except UnexpectedInput:
        return None
    syntax = UnitSyntax()
    _add_quotient(tree, 1, None, syntax)
    return syntax


def _add_quotient(tree: Tree[Token], sign: int, operator: Token | None, syntax: UnitSyntax) -> None:
    numerator, *denominators = subtrees(tree)
    dividers = tokens(tree)
    syntax.stacked_solidi |= sum(divider.type == "SOLIDUS" for divider in dividers) > 1
    _add_product(numerator, sign, operator, syntax)
    for divider, denominator in zip(dividers, denominators, strict=True):
        syntax.bare_denominator |= divider.type == "SOLIDUS" and len(denominator.children) > 1
        _add_product(denominator, -sign, divider, syntax)


def _add_product(tree: Tree[Token], sign: int, operator: Token | None, syntax: UnitSyntax) -> None:
    for child in tree.children:
        if isinstance(child, str):
            operator = child
            continue
        if child.data == "bracket":
            _add_quotient(subtrees(child)[0], sign, operator, syntax)
        else:
            parts = {token.type: token for token in tokens(child)}
            exponent = parts.get("RAISED") or parts.get("FLAT") or parts.get("SQUARED")
            syntax.slots.append(Slot(parts["UNIT"], sign, operator, parts.get("SQUARE"), exponent))
        operator = None
