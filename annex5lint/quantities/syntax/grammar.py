"""Parsing with the grammars of quantities, units, angles and dates."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from annex5lint.parsers import parser
from annex5lint.quantities.syntax.signs import RAISED_DIGITS

if TYPE_CHECKING:
    from lark import Lark, Token, Tree

_STARTS = {"quantity": ["quantity", "amount"], "angle": ["angle"], "datetime": ["date", "time"]}
# All but those of `10` before an exponent.
_DIGIT_THAT_MAY_BE_ANY = re.compile(rf"(?!1?0\s?[\^⁻{RAISED_DIGITS}])[0-9]")


def unit_parser() -> "Lark":
    """Units are cut into tokens before they are parsed, which only the basic lexer can do."""
    return parser("unit", "unit", lexer="basic")


def parse(grammar: str, text: str, start: str | None = None) -> "Tree[Token] | None":
    """The tree of `text`, or None if the grammar does not accept it.

    A parse is slow, and to these grammars one digit is as good as another, so each shape is parsed once.
    """
    tree = _parse_shape(grammar, _DIGIT_THAT_MAY_BE_ANY.sub("9", text), start)
    return tree and _filled(tree, text)


@lru_cache(maxsize=4096)
def _parse_shape(grammar: str, shape: str, start: str | None) -> "Tree[Token] | None":
    from lark import UnexpectedInput

    try:
        return parser(grammar, *_STARTS[grammar]).parse(shape, start=start)
    except UnexpectedInput:
        return None


def _filled(tree: "Tree[Token]", text: str) -> "Tree[Token]":
    children = [
        type(child)(child.type, text[child.start_pos : child.end_pos])
        if isinstance(child, str)
        else _filled(child, text)
        for child in tree.children
    ]
    return type(tree)(tree.data, children)


def subtrees(tree: "Tree[Token]") -> "list[Tree[Token]]":
    return [child for child in tree.children if not isinstance(child, str)]


def tokens(tree: "Tree[Token]") -> "list[Token]":
    return [child for child in tree.children if isinstance(child, str)]
