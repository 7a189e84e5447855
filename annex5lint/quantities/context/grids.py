"""Reads a table's grid as a person does: which header and row label belong to each cell."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import attrgetter

from annex5lint.document import Cell
from annex5lint.lazy import lazy_re, lazy_regex
from annex5lint.quantities.scene import Labels

_VALUE = lazy_regex(r"\W*\d")
_COLUMN_NUMBER = lazy_re(r"\(?([1-9]\d?)(?:\.(\d))?[.)a-z]?")
_CODE = lazy_re(r"\d{1,4}(?P<letters>[A-Z]{1,3})")
_IDENT = lazy_re(r"[A-Z]{2,4}")
_FEWEST_CODES = 3
_MOST_HEADER_ROWS = 3
_WIDEST_SPAN = 64
_LONGEST_LABEL = 400


@dataclass(frozen=True)
class Grid:
    """`texts` are in order, and `blocks` gives each cell's blocks by their index in the table.

    Numbering rows count columns.
    """

    texts: dict[Cell, str]
    blocks: dict[Cell, list[int]]
    headers: list[Cell]
    numbering_rows: frozenset[int]

    def labels(self, wanted: Container[Cell]) -> Iterator[tuple[Cell, Labels]]:
        above: dict[int, list[Cell]] = defaultdict(list)
        for header in self.headers:
            for column in range(header.column, header.column + min(header.column_span, _WIDEST_SPAN)):
                above[column].append(header)
        header_rows, coded = self.header_rows, self._columns_of_codes()
        label, label_row = "", -1
        for cell, text in self.texts.items():
            is_header, own_label = cell.row in header_rows, label if cell.row == label_row else ""
            if cell in wanted:
                heads = " ".join(self.texts[header] for header in self._block_over(cell, above[cell.column]))
                yield cell, Labels(heads, own_label, is_header, is_among_codes=cell.column in coded)
            if len(text) > 1 and not is_header and not _VALUE.match(text):
                # In `NDB | KL | 362 kHz` the ident adds to the label before it.
                is_ident = own_label.isupper() and _IDENT.fullmatch(text)
                label, label_row = f"{own_label} {text}" if is_ident else text, cell.row

    @property
    def header_rows(self) -> set[int]:
        return {header.row for header in self.headers}

    def _columns_of_codes(self) -> set[int]:
        """Those in which digits are followed by many different letters: `4KM`, `12A`, `7W`."""
        letters: dict[int, set[str]] = defaultdict(set)
        for cell, text in self.texts.items():
            if code := _CODE.fullmatch(text):
                letters[cell.column].add(code["letters"])
        return {column for column, kinds in letters.items() if len(kinds) >= _FEWEST_CODES}

    @staticmethod
    def _block_over(cell: Cell, headers: list[Cell]) -> list[Cell]:
        """The nearest run of header rows above: a long table may start again with other headers."""
        earlier = [header for header in headers[-_WIDEST_SPAN:] if header.row < cell.row]
        start = len(earlier) - 1
        while start > 0 and earlier[start - 1].row + earlier[start - 1].row_span >= earlier[start].row:
            start -= 1
        return earlier[max(0, start) :]


def grid_of(blocks: Sequence[tuple[Cell, str]]) -> Grid:
    """`blocks` are those of one table, each as its cell and its text."""
    indices: dict[Cell, list[int]] = {}
    starts: dict[Cell, str] = {}
    for index, (cell, text) in enumerate(blocks):
        indices.setdefault(cell, []).append(index)
        # A label is short; the start of a long cell is enough to tell that it is none.
        if len(known := starts.get(cell, "")) < _LONGEST_LABEL:
            starts[cell] = f"{known} {text[:_LONGEST_LABEL]}".strip()
    texts = dict(sorted(starts.items()))
    rows = {row: [*cells] for row, cells in groupby(texts, key=attrgetter("row"))}
    numbering = (row for row, cells in rows.items() if _counts_columns(map(texts.__getitem__, cells)))
    return Grid(texts, indices, _headers(rows, texts), frozenset(numbering))


def _counts_columns(texts: Iterable[str]) -> bool:
    """`1 2 3`, `1 7 8 9` where a table goes on, or `1.1 1.2 2.1`."""
    numbers = []
    for text in filter(None, texts):
        if not (match := _COLUMN_NUMBER.fullmatch(text)):
            return False
        numbers.append((int(match[1]), int(match[2] or 0)))
    jumps = sum(later[0] - earlier[0] > 1 for earlier, later in pairwise(numbers))
    return len(numbers) > 1 and numbers == sorted(numbers) and jumps <= (len(numbers) > 2)


def _headers(rows: dict[int, list[Cell]], texts: dict[Cell, str]) -> list[Cell]:
    """The cells of rows that are marked as headers, or else of the first rows, if they hold no value."""
    marked = [cell for cells in rows.values() if all(item.is_header for item in cells) for cell in cells]
    if marked:
        return [cell for cell in marked if not texts[cell].isdigit()]
    headers: list[Cell] = []
    for cells in list(rows.values())[:_MOST_HEADER_ROWS]:
        continues = not headers or any(header.column_span > 1 or header.row_span > 1 for header in headers)
        if not continues or any(_VALUE.match(texts[cell]) for cell in cells):
            break
        headers += cells
    return headers if len(rows) > 1 else []
