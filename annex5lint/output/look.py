"""How text for people looks."""

from typing import NamedTuple

_CODES = {
    "error": "1;31",
    "failure": "1;31",
    "warning": "1;33",
    "advice": "1;36",
    "right": "32",
    "wrong": "31",
    "strong": "1",
    "faint": "2",
}


class Look(NamedTuple):
    colour: bool = False
    width: int = 110
    fold_habits: bool = True

    def paint(self, role: str, text: str) -> str:
        return f"\x1b[{_CODES[role]}m{text}\x1b[0m" if self.colour and text else text
