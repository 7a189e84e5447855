"""The part of a name that tells the edition: `LBBG_2026-01-22.pdf`, `Manual Rev 9.docx`."""

import re
from functools import lru_cache

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = f"(?:{'|'.join(_MONTHS)})(?:uary|ruary|ch|il|e|y|ust|tember|ober|ember)?"
_EDITION_MARK = rf"""(?x)
    (?<![a-z0-9]) (?:airac|amdt|amendment|cycle|edition|ed|issue|revision|rev|version|v) [-_. ]?
        (?P<count> \d{{1,3}} (?:\.\d+)* (?!\d) | \d{{4}} (?![-_.]?\d) )
    | (?<!\d) (?:
        (?P<year_first> (?:19|20)\d\d (?P<dash>[-_. ]?) (?:[01]\d|{_MONTH}) (?:(?P=dash)[0-3]\d)? )
        | [0-3]?\d (?P<dot>[-_. ]) [0-3]?\d (?P=dot) (?:19|20)\d\d
        | [0-3]\d [01]\d 20\d\d
        | (?:[0-3]?\d [-_. ]? | (?<![a-z])) {_MONTH} [-_. ]? (?:19|20)?\d\d
    ) (?!\d)"""


@lru_cache(maxsize=4096)
def without_edition(name: str) -> str:
    """What the names of all editions share: the other words and numbers, with a space between."""
    name = name.casefold()
    if any(map(str.isdigit, name)):
        name = re.sub(_EDITION_MARK, " ", name)
    return " ".join("".join(char if char.isalnum() else " " for char in name).split())


def edition_order(name: str) -> list[list[int]]:
    """Sorts the editions of one document, the earliest first."""
    order = []
    for mark in re.finditer(_EDITION_MARK, name.casefold()):
        digits = r"\d+" if mark["count"] else r"\d\d?" if mark["year_first"] else r"\d{4}$|\d\d?"
        parts = re.findall(f"{digits}|{_MONTH}", mark["count"] or mark[0])
        numbers = [int(part) if part.isdigit() else _MONTHS.index(part[:3]) + 1 for part in parts]
        order.append(numbers if mark["count"] or mark["year_first"] else numbers[::-1])
    return order
