"""Finds the titles, tables and remarks on a sheet, which to the file is one endless grid."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import count, groupby, takewhile
from typing import NamedTuple

from annex5lint.document import OPAQUE, Block, Cell, Comment, Document, Format
from annex5lint.errors import UnreadableError
from annex5lint.readers.block_text import as_heading
from annex5lint.readers.headers import SAMPLE_ROWS, header_cells, reads_as_header
from annex5lint.readers.office_text import LONGEST_HEADING, ParagraphMap, may_suppress
from annex5lint.readers.sheets.model import Sheet, SheetCell

Row = list[SheetCell]

_MOST_ROWS_ABOVE_A_TABLE = 12


class _Region(NamedTuple):
    """A table, or rows of loose text."""

    rows: list[Row]
    is_table: bool


def workbook_document(format: Format, sheets: list[Sheet], failures: list[str]) -> Document:
    """Lines are counted on from sheet to sheet, so that each row has a number of its own."""
    document = Document(format, [], failures=failures)
    tables, first_line = count(), 1
    for sheet in sheets:
        document.blocks.extend(_blocks(sheet, tables, first_line))
        for row, note in sheet.notes:
            if may_suppress(note):
                document.comments.append(Comment(note, first_line + row, first_line + row))
        rows = (*(cell.row for cell in sheet.cells[-1:]), *(row for row, _ in sheet.notes))
        first_line += max(rows, default=-1) + 1
    if not any(block.text.replace(OPAQUE, "").strip() for block in document.blocks):
        raise UnreadableError(" ".join(failures) or "No visible sheet has anything in its cells.")
    return document


def _blocks(sheet: Sheet, tables: Iterator[int], first_line: int) -> Iterator[Block]:
    heading = ""
    regions = _regions(sheet)
    for index, (rows, is_table) in enumerate(regions):
        if not is_table and index + 1 < len(regions) and regions[index + 1].is_table:
            heading = as_heading(rows[0][0].text[:LONGEST_HEADING])
        positions = _positions(rows, next(tables)) if is_table else None
        for row in rows:
            source = ParagraphMap(first_line + row[0].row, sheet.name)
            for cell in row:
                position = next(positions) if positions else None
                yield Block(
                    cell.text,
                    source,
                    "paragraph",
                    heading,
                    position,
                    cell.italics,
                    cell.address,
                    cell.is_number,
                )


def _regions(sheet: Sheet) -> list[_Region]:
    regions: list[_Region] = []
    table: list[Row] | None = None
    for band in _bands(sheet):
        start = _table_start(band)
        if start is not None and (table is None or _names_things(band[start])):
            # Above a table may stand titles, and pairs such as "Aerodrome | Tirana".
            for is_table, rows in groupby(band[:start], key=lambda row: len(row) > 1):
                regions.append(_Region(list(rows), is_table))
            table = band[start:]
            regions.append(_Region(table, True))
        elif table is not None and (start is not None or not _names_things(band[0])):
            # An empty row only parts groups of rows, and text between them is a subheading.
            while regions[-1].rows is not table:
                band = regions.pop().rows + band
            table += band
        else:
            regions.append(_Region(band, False))
    return regions


def _bands(sheet: Sheet) -> Iterator[list[Row]]:
    """The runs of rows that no empty row parts."""
    band: list[Row] = []
    reach = 0
    for number, cells in groupby(sheet.cells, key=lambda cell: cell.row):
        if band and sheet.hidden_rows.shown_before(number) > sheet.hidden_rows.shown_before(reach):
            yield band
            band = []
        band.append(list(cells))
        reach = max(reach, *(number + cell.row_span for cell in band[-1]))
    if band:
        yield band


def _table_start(band: list[Row]) -> int | None:
    """The index of the table's first row, or None if these rows are only text."""
    top = band[: _MOST_ROWS_ABOVE_A_TABLE + 1]
    width = max(map(len, top))
    if width == 1:
        if any(len(row) > 1 for row in band):
            return next(index for index, row in enumerate(band) if len(row) > 1)
        names = sum(1 for _ in takewhile(_names_things, band))
        return names - 1 if 0 < names < len(band) else None
    start = next(index for index, row in enumerate(top) if len(row) > max(1, width // 2))
    while start and _is_header_over(top[start - 1], top[start]):
        start -= 1
    return start


def _is_header_over(row: Row, below: Row) -> bool:
    """A header may have few cells: they are merged, stand over groups of columns, or leave some unnamed."""
    if not _names_things(row):
        return False
    if not _names_things(below):
        return len(row) > 1
    is_merged = len(row) > 1 and any(cell.column_span > 1 or cell.row_span > 1 for cell in row)
    return is_merged or row[0].column > below[0].column or (len(row) > 1 and row[0].column < below[0].column)


def _names_things(row: Row) -> bool:
    return reads_as_header(cell.text for cell in row)


def _positions(rows: list[Row], table: int) -> Iterator[Cell]:
    """Rows and columns in which nothing shows take no place in the table."""
    numbers = [row[0].row for row in rows]
    columns = sorted({cell.column for row in rows for cell in row})
    header = _header(rows, columns, table)
    for index, row in enumerate(rows):
        for cell in row:
            column = bisect_left(columns, cell.column)
            height = bisect_left(numbers, cell.row + cell.row_span) - index
            width = bisect_left(columns, cell.column + cell.column_span) - column
            if named := header.get((index, column)):
                yield named._replace(column_span=width) if width > 1 else named
            else:
                yield Cell(table, index, column, height, width)


def _header(rows: list[Row], columns: list[int], table: int) -> dict[tuple[int, int], Cell]:
    texts = ({cell.column: cell.text for cell in row} for row in rows[:SAMPLE_ROWS])
    header = header_cells(table, [[row.get(column, "") for column in columns] for row in texts])
    is_merged = any(cell.row_span > 1 or cell.column_span > 1 for cell in rows[0])
    # Left unmarked, a header ends where its merged cells say, as in the tables of a Word file.
    if is_merged and not any(cell.row for cell in header):
        return {}
    return {(cell.row, cell.column): cell for cell in header}
