"""Finds the header of a table whose format does not mark one, as in CSV files and spreadsheets."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from annex5lint.document import Cell

# How many rows `header_cells` looks at.
SAMPLE_ROWS = 8
_MOST_HEADER_ROWS = 3
_STARTS_WITH_NUMBER = re.compile(r"\W*\d")
_IN_BRACKETS = re.compile(r"[(\[（［].*[)\]）］]")


def reads_as_header(row: Iterable[str]) -> bool:
    """It names things, where other rows hold values."""
    return not any(_STARTS_WITH_NUMBER.match(text) for text in row)


def header_cells(table: int, rows: Sequence[Sequence[str]]) -> list[Cell]:
    """The filled cells of the header, given the first rows below any title. An empty cell is "".

    A merged cell is saved as its text and then empty cells, so a name over several units gets its span back.
    """
    width = max(map(len, rows[:SAMPLE_ROWS]), default=0)
    grid = [[text.strip() for text in row] + [""] * (width - len(row)) for row in rows[:SAMPLE_ROWS]]
    if not grid or not reads_as_header(grid[0]):
        return []
    height = 1
    while height < min(_MOST_HEADER_ROWS, len(grid)) and _goes_on(grid, height):
        height += 1
    header = grid[:height]
    return [
        Cell(table, row, column, _row_span(header, row, column), _column_span(header, row, column), True)
        for row, texts in enumerate(header)
        for column, text in enumerate(texts)
        if text
    ]


def _goes_on(grid: list[list[str]], row: int) -> bool:
    """Whether the row stands over numbers, and has the shape of a further header and not that of an entry."""
    above, texts = grid[row - 1], grid[row]
    over_numbers = [
        column
        for column, text in enumerate(texts)
        if text and not reads_as_header(below[column] for below in grid[row + 1 :])
    ]
    if not over_numbers or not reads_as_header(texts):
        return False
    return (
        not any(map(str.isalnum, texts[0]))
        or any(not above[column] for column in over_numbers)
        or any(above[left] == above[right] for left, right in pairwise(over_numbers))
        or all(_IN_BRACKETS.fullmatch(texts[column]) for column in over_numbers)
    )


def _row_span(header: list[list[str]], row: int, column: int) -> int:
    return next((below for below in range(row + 1, len(header)) if header[below][column]), len(header)) - row


def _column_span(header: list[list[str]], row: int, column: int) -> int:
    def is_subdivided(column: int) -> bool:
        return any(texts[column] for texts in header[row + 1 :])

    end = column + 1
    while (
        end < len(header[row])
        and is_subdivided(column)
        and is_subdivided(end)
        and not any(texts[end] for texts in header[: row + 1])
    ):
        end += 1
    return end - column
