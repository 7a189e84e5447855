"""The stretches of a source that a fix may not change, or not lengthen."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

_ANY = 1_000_000
_MOVES_BORDERS = "The correction would move the borders of the table."


class Constraint(NamedTuple):
    """Fixes may change the stretch only if, together, they change its length by a number in `growth`.

    If it `is_padded`, the spaces after it make up for the change.
    """

    start: int
    end: int
    growth: range
    reason: str
    is_padded: bool = False

    @classmethod
    def aligned(cls, start: int, end: int) -> "Constraint":
        return cls(start, end, range(1), _MOVES_BORDERS)

    @classmethod
    def padded(cls, start: int, end: int, spare: int | None, is_padded: bool = True) -> "Constraint":
        """A line of a cell, with `spare` spaces left in its column, or None if the column has no end."""
        growth = range(-_ANY, _ANY if spare is None else max(0, spare) + 1)
        return cls(start, end, growth, f"{_MOVES_BORDERS} Widen its column.", is_padded)

    @classmethod
    def underlined(cls, start: int, end: int, growth: range) -> "Constraint":
        return cls(start, end, growth, "The corrected title would not fit its underline.")

    @classmethod
    def frozen(cls, start: int, end: int, reason: str) -> "Constraint":
        return cls(start, end, range(0), reason)

    @classmethod
    def link_name(cls, start: int, end: int) -> "Constraint":
        return cls.frozen(start, end, "The text is also the name of a link.")


class Constraints:
    """They may come in any order, and overlap."""

    def __init__(self) -> None:
        self._all: list[Constraint] = []
        self._furthest_ends: list[int] = []

    def add(self, *constraints: Constraint) -> None:
        self._all += constraints

    def moved(self, start: int, end: int, shift: int) -> list[Constraint]:
        """Those that start in `start:end`, each once."""
        within = dict.fromkeys(constraint for constraint in self._all if start <= constraint.start < end)
        return [one._replace(start=one.start + shift, end=one.end + shift) for one in within]

    def touching(self, start: int, end: int) -> Iterator[Constraint]:
        if len(self._furthest_ends) != len(self._all):
            self._all.sort(key=_start)
            self._furthest_ends = list(accumulate((constraint.end for constraint in self._all), max))
        index = bisect_right(self._all, end, key=_start) - 1
        while index >= 0 and self._furthest_ends[index] >= start:
            if self._all[index].end >= start:
                yield self._all[index]
            index -= 1


def _start(constraint: Constraint) -> int:
    return constraint.start
