"""What a date, a time or a duration looks like under one of Excel's format codes."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

from annex5lint.document import OPAQUE

DATE_CODE = r"AM/PM|A/P|y+|m+|d+|h+|s+"
_CODE = re.compile(rf"{DATE_CODE}|\[(?:h+|m+|s+)\]", re.IGNORECASE)
_SECONDS_IN = {"h": 3600, "m": 60, "s": 1}
_DAY = 86_400


def is_date_code(token: str) -> bool:
    return _CODE.fullmatch(token) is not None


def shown_date(days: float, tokens: Sequence[str], epoch: datetime) -> str:
    """A literal token starts with a quotation mark. Months and days are named in English."""
    if days < 0:
        return OPAQUE  # Excel fills the cell with hash signs.
    places = tokens.count("0")
    try:
        seconds, fraction = divmod(round(days * _DAY * 10**places), 10**places)
        moment = epoch + timedelta(seconds=seconds)
    except OverflowError:
        return OPAQUE
    codes = [token.strip("[]") for token in tokens if is_date_code(token)]
    has_half_days = "am/pm" in codes or "a/p" in codes
    decimals = iter(f"{fraction:0{places}}")
    shown, index = [], 0
    for token in tokens:
        if not is_date_code(token):
            shown.append(next(decimals) if token == "0" else token.removeprefix('"'))
            continue
        if token[0] == "[":
            shown.append(f"{seconds // _SECONDS_IN[token[1]]:0{len(token) - 2}}")
        else:
            # `m` is the minute after an hour or before a second, and otherwise the month.
            before, after = codes[index - 1] if index else "", "".join(codes[index + 1 : index + 2])
            is_minute = before.startswith("h") or after.startswith("s")
            shown.append(_field(moment, token, is_minute, has_half_days))
        index += 1
    return "".join(shown)


def _field(moment: datetime, code: str, is_minute: bool, has_half_days: bool) -> str:
    letter, width = code[0], len(code)
    if letter == "a":
        return ("AM" if moment.hour < 12 else "PM")[: width // 2]
    if letter == "y":
        return f"{moment.year:04}"[-2 if width <= 2 else 0 :]
    if letter in "md" and width > 2:
        name = moment.strftime("%B" if letter == "m" else "%A")
        return name[: 3 if width == 3 else 1 if code == "mmmmm" else None]
    number = {
        "m": moment.minute if is_minute else moment.month,
        "d": moment.day,
        "h": (moment.hour % 12 or 12) if has_half_days else moment.hour,
        "s": moment.second,
    }[letter]
    return f"{number:0{min(width, 2)}}"
