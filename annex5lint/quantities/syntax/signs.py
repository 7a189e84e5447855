"""The sets of signs in grammars/signs.lark, each as the inside of a character class."""

import re

from annex5lint.data import grammar_text

_SETS: dict[str, str] = dict(re.findall(r"^(\w+): /\[(.*)\]/$", grammar_text("signs"), re.MULTILINE))


def _joinable(name: str) -> str:
    """With its hyphen escaped, so that it can stand anywhere in a class."""
    return re.sub(r"^-", r"\\-", _SETS[name])


def _mark(name: str) -> str:
    return _SETS[name].encode().decode("unicode_escape")


FRACTION_SIGNS = _joinable("FRACTION_SIGN")
RAISED_DIGITS = _joinable("RAISED_DIGIT")
PLUS_OR_MINUS = _joinable("PLUS_OR_MINUS")
HYPHENS = _joinable("HYPHEN")
DASHES = _joinable("DASH_SIGN")
CROSSES = _joinable("CROSS")
RAISED_DOTS = _joinable("RAISED_DOT")
SOLIDI = _joinable("SOLIDUS_SIGN")
GROUPING_MARKS = _joinable("GROUPING_MARK")
DEGREE_SIGNS = _joinable("DEGREE_SIGN")
PRIMES = _joinable("PRIME")
DOUBLE_PRIMES = _joinable("DOUBLE_PRIME")

FIGURES = f"0-9{FRACTION_SIGNS}{RAISED_DIGITS}"
# A unit that starts with no letter starts with one of these.
UNIT_SIGNS = DEGREE_SIGNS + PRIMES + DOUBLE_PRIMES + _joinable("OTHER_UNIT_SIGN")
# A whole class, for `re`, which is several times faster than `regex` at the patterns that see much text.
LETTER = f"[{_SETS['LETTER']}]"

UNIT_MARK = _mark("UNIT_MARK")
RANGE_WORD_MARK = _mark("RANGE_WORD_MARK")
TIMES_WORD_MARK = _mark("TIMES_WORD_MARK")
