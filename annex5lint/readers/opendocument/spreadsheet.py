"""OpenDocument spreadsheets. Each cell stores the very text that it showed when the file was saved."""

from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter

from annex5lint.document import Document
from annex5lint.readers.archive import Element
from annex5lint.readers.looks import PLAIN, Look, Stretch, formatted
from annex5lint.readers.opendocument import grids
from annex5lint.readers.opendocument.file import OPEN_DOCUMENT, OpenDocument
from annex5lint.readers.opendocument.markup import (
    ANNOTATION,
    CELL,
    COLUMN,
    GRID,
    OFFICE,
    PARAGRAPH,
    ROW,
    TABLE,
    TABLE_NAME,
    TABLE_STYLE,
)
from annex5lint.readers.opendocument.paragraphs import ParagraphText, annotation_text
from annex5lint.readers.opendocument.styles import OpenStyles
from annex5lint.readers.sheets.layout import workbook_document
from annex5lint.readers.sheets.model import (
    MOST_COLUMNS,
    MOST_ROWS,
    CellAllowance,
    Hidden,
    Sheet,
    SheetCell,
    uncalculated,
)

_DEFAULT_STYLE = TABLE + "default-cell-style-name"
_VALUES = tuple(OFFICE + name for name in ("value", "string-value", "date-value", "time-value"))


def read_ods(content: bytes) -> Document:
    """Every visible sheet. Raises UnreadableError."""
    file = OpenDocument(content, "spreadsheet")
    allowance = CellAllowance(OPEN_DOCUMENT)
    sheets, failures = [], []
    for table in visible_tables(file):
        reader = _TableReader(table, file.styles, allowance)
        sheets.append(reader.read())
        if reader.first_uncalculated:
            failures.append(uncalculated(reader.sheet, reader.first_uncalculated))
    return workbook_document("ods", sheets, failures)


def visible_tables(file: OpenDocument) -> Iterator[Element]:
    for table in file.body.iterchildren(GRID):
        if not file.styles.style("table", table.get(TABLE_STYLE)).is_hidden_sheet:
            yield table


class _TableReader:
    def __init__(self, table: Element, styles: OpenStyles, allowance: CellAllowance) -> None:
        self.sheet = Sheet(table.get(TABLE_NAME, ""))
        self.first_uncalculated: SheetCell | None = None
        self._table = table
        self._styles = styles
        self._allowance = allowance
        self._columns = list(grids.lines(table, COLUMN))
        self._hidden_columns = Hidden(run.positions for run in self._columns if _is_hidden(run.element))

    def read(self) -> Sheet:
        sheet = self.sheet
        hidden_rows = []
        for row in grids.lines(self._table, ROW):
            if _is_hidden(row.element):
                hidden_rows.append(row.positions)
            elif cells := list(self._read_row(row)):
                if row.positions.stop > MOST_ROWS:
                    raise OPEN_DOCUMENT.too_large(f"sheet {sheet.name!r} has more rows than a sheet can")
                sheet.cells += cells
                sheet.cells += (cell._replace(row=number) for number in row.positions[1:] for cell in cells)
        sheet.hidden_rows = Hidden(hidden_rows)
        return sheet

    def _read_row(self, row: grids.Repeated) -> Iterator[SheetCell]:
        for cell in grids.cells(row.element):
            element = cell.element
            if element.tag != CELL or not (len(element) or element.get(OFFICE + "value-type")):
                if element.get(TABLE + "formula"):
                    self.first_uncalculated = self.first_uncalculated or SheetCell(row.first, cell.first, "")
                continue
            self.sheet.notes += (
                (row.first, annotation_text(note)) for note in element.iterchildren(ANNOTATION)
            )
            text, italics = formatted(self._stretches(element, self._look(row.element, cell)))
            if text.strip():
                self._allowance.take_cells(row.times * cell.times)
                self._allowance.take_characters(row.times * cell.times * len(text))
                if cell.positions.stop > MOST_COLUMNS:
                    raise OPEN_DOCUMENT.too_large(
                        f"sheet {self.sheet.name!r} has more columns than a sheet can"
                    )
                for column in cell.positions:
                    if column not in self._hidden_columns:
                        yield SheetCell(row.first, column, text, italics, *grids.spans(element))

    def _look(self, row: Element, cell: grids.Repeated) -> Look:
        name = cell.element.get(TABLE_STYLE) or row.get(_DEFAULT_STYLE)
        if name is None and (index := bisect_right(self._columns, cell.first, key=attrgetter("first"))):
            name = self._columns[index - 1].element.get(_DEFAULT_STYLE)
        return self._styles.style("table-cell", name).over(PLAIN)

    def _stretches(self, cell: Element, look: Look) -> list[Stretch]:
        stretches: list[Stretch] = []
        for paragraph in cell.iterchildren(PARAGRAPH):
            stretches.append(("\n", PLAIN))
            stretches += (piece[:2] for piece in ParagraphText(paragraph, self._styles, look).pieces)
        if stretches or look.hidden:
            return stretches[1:]
        # Scripts often store the value alone.
        return [(next(filter(None, map(cell.get, _VALUES)), ""), look)]


def _is_hidden(line: Element) -> bool:
    """A row that is only filtered out for the moment is read."""
    return line.get(TABLE + "visibility") == "collapse"
