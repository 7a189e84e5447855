"""A workbook as it shows, whichever program saved it."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from string import ascii_uppercase, digits
from typing import NamedTuple

from annex5lint.document import Span
from annex5lint.readers.archive import FileKind
from annex5lint.readers.limits import MAX_SHEET_CELLS, MAX_SHEET_CHARACTERS

# The grid of both Excel and LibreOffice.
MOST_ROWS, MOST_COLUMNS = 2**20, 2**14


class SheetCell(NamedTuple):
    """A cell that shows something. Rows and columns count from 0. `is_number`: see `Block.is_number_cell`."""

    row: int
    column: int
    text: str
    italics: tuple[Span, ...] = ()
    row_span: int = 1
    column_span: int = 1
    is_number: bool = False

    @property
    def address(self) -> str:
        letters, rest = "", self.column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row + 1}"


def position_of(address: str) -> tuple[int, int]:
    """The row and the column of `B7`. Raises ValueError."""
    letters, column = address.rstrip(digits), 0
    for letter in letters:
        column = column * 26 + ascii_uppercase.index(letter.upper()) + 1
    return int(address[len(letters) :]) - 1, column - 1


class Hidden:
    """The rows or the columns that do not show. One mark in a file can hide a million."""

    def __init__(self, runs: Iterable[range] = ()) -> None:
        self._starts, self._stops, self._totals = [0], [0], [0]
        for run in sorted(runs, key=lambda run: run.start):
            start = max(run.start, self._stops[-1])
            if run.stop > start:
                self._starts.append(start)
                self._stops.append(run.stop)
                self._totals.append(self._totals[-1] + run.stop - start)

    def __contains__(self, number: int) -> bool:
        return number < self._stops[bisect_right(self._starts, number) - 1]

    def shown_before(self, number: int) -> int:
        index = bisect_right(self._starts, number) - 1
        return number - self._totals[index] + max(0, self._stops[index] - number)


@dataclass
class Sheet:
    """`cells` are in reading order. `notes` have their row."""

    name: str
    cells: list[SheetCell] = field(default_factory=list)
    hidden_rows: Hidden = field(default_factory=Hidden)
    notes: list[tuple[int, str]] = field(default_factory=list)


def uncalculated(sheet: Sheet, first: SheetCell) -> str:
    """The failure of a sheet that a script wrote, and that no spreadsheet program has saved since."""
    return (
        f'Sheet "{sheet.name}" has formulas with no stored result, the first in {first.address}, '
        "and they were not checked. Open the file in Excel or LibreOffice and save it again."
    )


class CellAllowance:
    """Refuses a workbook as soon as it is known to show too much."""

    def __init__(self, kind: FileKind) -> None:
        self._kind = kind
        self._cells = self._characters = 0

    def take_cells(self, count: int) -> None:
        self._cells += count
        if self._cells > MAX_SHEET_CELLS:
            raise self._kind.too_large(f"it has over {MAX_SHEET_CELLS:_} filled cells".replace("_", " "))

    def take_characters(self, count: int) -> None:
        self._characters += count
        if self._characters > MAX_SHEET_CHARACTERS:
            raise self._kind.too_large(f"it has over {MAX_SHEET_CHARACTERS // 1_000_000} million characters")
