"""Gives the cells of a table their positions, row by row."""

from annex5lint.document import Cell

_MAX_SPAN = 1000


class Grid:
    """Cells added while `in_header` is set are header cells."""

    def __init__(self, table: int) -> None:
        self.in_header = False
        self.row = -1
        self.table = table
        self._column = 0
        self._spanning: dict[int, Cell] = {}

    def start_row(self) -> None:
        self.row += 1
        self._column = 0

    def start_group(self, is_header: bool) -> None:
        """No cell reaches from one group of rows into the next."""
        self.in_header = is_header
        self._spanning.clear()

    def next_column(self) -> int:
        """The first column left in this row that no cell from above reaches into."""
        while (above := self._spanning.get(self._column)) and above.row + above.row_span > self.row:
            self._column += above.column_span
        return self._column

    def add_cell(self, row_span: int = 1, column_span: int = 1, is_header: bool = False) -> Cell:
        cell = Cell(
            self.table,
            self.row,
            self.next_column(),
            min(row_span, _MAX_SPAN),
            min(column_span, _MAX_SPAN),
            is_header or self.in_header,
        )
        if row_span > 1:
            self._spanning[cell.column] = cell
        self._column += cell.column_span
        return cell
