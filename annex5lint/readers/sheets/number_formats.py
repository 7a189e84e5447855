"""What a number looks like under one of Excel's format codes, such as `#,##0.0" ft"`.

The file does not say which signs part decimals and thousands: each computer shows its own. So they
are written here in a way that is no fault.
"""

import operator
import re
from collections.abc import Callable
from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from annex5lint.readers.sheets.date_formats import DATE_CODE, is_date_code, shown_date

_TOKEN = re.compile(rf'"[^"]*"?|[\\_*].|\[[^\]]*\]|General|E[+-]|{DATE_CODE}|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?")
_LONGEST_CODE = 255
_STORED = Context(prec=15, rounding=ROUND_HALF_UP)
_GENERAL = Context(prec=10, rounding=ROUND_HALF_UP)
_EXACT = Context(prec=1500, rounding=ROUND_HALF_UP)


class _Section(NamedTuple):
    """One of the parts between semicolons. Each token is a code, or a quotation mark and literal text."""

    tokens: tuple[str, ...]
    condition: tuple[str, float] | None


def shown_number(value: float, code: str, epoch: datetime) -> str:
    section, has_sign = _section_for(value, code)
    tokens = section.tokens
    if any(map(is_date_code, tokens)):
        return shown_date(value, tokens, epoch)
    amount = _STORED.create_decimal(abs(value))
    if any(token in _DIGITS for token in tokens):
        text, is_zero = _by_digits(amount, list(tokens))
    else:
        general = _general(amount)
        text = "".join(general if token in ("general", "@") else token.removeprefix('"') for token in tokens)
        is_zero = "general" not in tokens and "@" not in tokens
    return f"-{text.lstrip()}" if value < 0 and has_sign and not is_zero else text


def around_text(code: str) -> list[str]:
    """What shows before, between and after the copies of a cell's text: `["", ""]` for the text alone."""
    sections = _sections(code)
    if len(sections) < 4 and "@" not in sections[-1].tokens:
        return ["", ""]
    pieces = [""]
    for token in sections[-1].tokens:
        if token in ("@", "general"):
            pieces.append("")
        else:
            pieces[-1] += token.removeprefix('"')
    return pieces


@lru_cache(maxsize=512)
def _sections(code: str) -> list[_Section]:
    sections = []
    tokens: list[str] = []
    condition = None
    for token in (*_TOKEN.findall(code[:_LONGEST_CODE] or "General"), ";"):
        if token == ";":
            sections.append(_Section(tuple(tokens), condition))
            tokens, condition = [], None
        elif match := _CONDITION.fullmatch(token):
            condition = (match[1], float(match[2]))
        elif token[0] in '"\\':
            tokens.append('"' + (token[1:].removesuffix('"') if token[0] == '"' else token[1:]))
        elif token[0] in "_*":
            tokens.append('" ')  # Room as wide as a character, or the fill of the cell.
        elif token.startswith("[$"):
            tokens.append('"' + token[2:-1].partition("-")[0])
        elif is_date_code(token.lower()) or token.lower() == "general":
            tokens.append(token.lower())
        elif token[0] != "[":  # Other brackets name a colour or a script.
            tokens.append(token)
    return sections


def _section_for(value: float, code: str) -> tuple[_Section, bool]:
    """The section that applies, and whether a minus sign is to be added to it."""
    sections = _sections(code)[:3]
    if len(sections) > 1 and "@" in sections[-1].tokens:
        sections.pop()
    if any(section.condition for section in sections):
        for section in sections:
            if section.condition is None:
                return section, True
            sign, bound = section.condition
            if _COMPARISONS[sign](value, bound):
                return section, not (sign[0] == "<" and sign != "<>" and bound <= 0)
        return _sections("General")[0], True
    if value < 0 and len(sections) > 1:
        return sections[1], False
    return sections[2 if value == 0 and len(sections) > 2 else 0], True


def _general(amount: Decimal) -> str:
    if amount and not -9 <= amount.adjusted() < 11:
        return f"{amount.normalize(Context(prec=6)):E}"
    return f"{amount.normalize(_GENERAL if amount.adjusted() < 10 else _STORED):f}"


def _by_digits(amount: Decimal, tokens: list[str]) -> tuple[str, bool]:
    """The text, and whether it was rounded to nothing."""
    amount = amount.scaleb(2 * tokens.count("%"))
    slash = tokens.index("/") if "/" in tokens else 0
    if slash and tokens[slash - 1] in _DIGITS and re.match(r"[\d#?]", "".join(tokens[slash + 1 :])):
        return _fraction(amount, tokens[:slash], tokens[slash + 1 :]), not amount
    end = next((at for at, token in enumerate(tokens) if token.upper() in ("E+", "E-")), len(tokens))
    tokens, exponent = tokens[:end], tokens[end:]
    tokens, is_grouped, thousands = _without_commas(tokens)
    point = tokens.index(".") if "." in tokens else len(tokens)
    whole, decimals = tokens[:point], tokens[point + 1 :]
    amount, ending = amount.scaleb(-3 * thousands), ""
    step = Decimal(1).scaleb(-_places(decimals))
    if exponent:
        width = max(1, _places(whole))
        power = amount.adjusted() // width * width if amount else 0
        if amount.scaleb(-power).quantize(step, context=_EXACT) >= 10**width:
            power += width
        sign = "-" if power < 0 else exponent[0][1].strip("-")
        amount, ending = amount.scaleb(-power), exponent[0][0] + sign + _whole(str(abs(power)), exponent[1:])
    amount = amount.quantize(step, context=_EXACT)
    before, _, after = f"{amount:f}".partition(".")
    if is_grouped and len(before) > 3:
        before = f"{int(before):_}".replace("_", "\u00a0")
    # A point with no digit after it is an accident of `0.##`, and would read as the end of a sentence.
    marker = "." if after.rstrip("0") or "0" in decimals else ""
    before = before.lstrip("0") or ("" if marker or "0" in whole or not decimals else "0")
    return _whole(before, whole) + marker + _decimals(after, decimals) + ending, not amount


def _without_commas(tokens: list[str]) -> tuple[list[str], bool, int]:
    """Between digits a comma groups thousands. After the last, each one divides by a thousand."""
    kept: list[str] = []
    is_grouped, thousands = False, 0
    for index, token in enumerate(tokens):
        if token != "," or not kept or kept[-1] not in _DIGITS:
            kept.append(token)
        elif next((later for later in tokens[index:] if later != ","), "") in _DIGITS:
            is_grouped = True
        else:
            thousands += 1
    return kept, is_grouped, thousands


def _places(tokens: list[str]) -> int:
    return sum(token in _DIGITS for token in tokens)


def _whole(digits: str, tokens: list[str]) -> str:
    """Places are filled from the right, and the first takes all the digits that are left."""
    shown, places = [], _places(tokens)
    for token in reversed(tokens):
        if token in _DIGITS:
            places -= 1
            taken, digits = (digits[-1:], digits[:-1]) if places else (digits, "")
            shown.append(taken or ("0" if token == "0" else ""))
        else:
            shown.append(token.removeprefix('"'))
    return "".join(reversed(shown)) + digits


def _decimals(digits: str, tokens: list[str]) -> str:
    needed = iter(digits.rstrip("0"))
    return "".join(
        next(needed, "0" if token == "0" else "") if token in _DIGITS else token.removeprefix('"')
        for token in tokens
    )


def _fraction(amount: Decimal, above: list[str], below: list[str]) -> str:
    while above and above[-1] in _DIGITS:
        above.pop()
    width = next((at for at, token in enumerate(below) if token not in "0123456789#?"), len(below))
    ending = "".join(token.removeprefix('"') for token in below[width:])
    whole = int(amount) if _places(above) else 0
    rest, fixed = Fraction(amount) - whole, "".join(below[:width])
    if fixed.isdecimal() and int(fixed):
        numerator, denominator = round(rest * int(fixed)), int(fixed)
    else:
        numerator, denominator = rest.limit_denominator(10**width - 1).as_integer_ratio()
    if _places(above) and numerator in (0, denominator):
        return _whole(str(whole + numerator // denominator), above).rstrip() + ending
    return f"{_whole(str(whole or ''), above)}{numerator}/{denominator}{ending}"
