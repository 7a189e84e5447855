"""CSV and TSV: one table, a block for each cell.

The `csv` module tells no offsets, so the fields are found by a pattern.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import Literal

from annex5lint.document import Cell, Document
from annex5lint.readers.headers import SAMPLE_ROWS, header_cells
from annex5lint.readers.text.builder import Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.plain import add_unmarked

Row = list[re.Match[str]]

# The least likely to occur inside a value comes first, and wins a tie.
_DELIMITERS = "\t;|,"
_EXCEL_DECLARATION = re.compile(r'"?sep=([^\w"\n])"?\n', re.IGNORECASE)
_SAMPLE_ROWS = 100
_SAMPLE_LENGTH = 100_000


def read_delimited(text: str, format: Literal["csv", "tsv"]) -> Document:
    builder = Builder(text, markup_signs="\n" + _DELIMITERS)
    text = builder.source.text
    if declaration := _EXCEL_DECLARATION.match(text):
        delimiter, start = declaration[1], declaration.end()
    else:
        delimiter, start = _sniff(text, "\t" if format == "tsv" else ","), 0
    builder.source.delimiter = delimiter
    rows = _below_titles(builder, _rows(text, delimiter, start, len(text)))
    table, first_rows = builder.new_grid().table, list(islice(rows, SAMPLE_ROWS))
    header = header_cells(table, [list(map(_value, row)) for row in first_rows])
    header_at = {(cell.row, cell.column): cell for cell in header}
    for number, row in enumerate(chain(first_rows, rows)):
        for column, field in enumerate(row):
            _add_field(builder, field, header_at.get((number, column)) or Cell(table, number, column))
    return builder.finish(format)


def _below_titles(builder: Builder, rows: Iterator[Row]) -> Iterator[Row]:
    """Adds what stands above the table, and returns the table's rows."""
    has_columns = _usual_width(builder.source.text, builder.source.delimiter)[0] > 1
    for row in rows:
        if not _is_title(row, has_columns):
            return chain([row], rows)
        for field in row:
            _add_field(builder, field, None)
    return rows


def _rows(text: str, delimiter: str, start: int, end: int) -> Iterator[Row]:
    stop = re.escape(delimiter) + r"\n"
    padding = "" if delimiter == " " else " *+"
    # A quote that is never closed properly is an ordinary character, as in `6" pipe`.
    fields = re.compile(
        rf'(?:{padding}"(?P<quoted>(?:[^"]++|"")*+)"{padding}|{padding}(?P<bare>[^{stop}]*+))'
        rf"(?P<stop>[{stop}]|\Z)"
    )
    row: Row = []
    for field in fields.finditer(text, start, end):
        row.append(field)
        if field["stop"] != delimiter:
            yield row
            row = []


def _value(field: re.Match[str]) -> str:
    return field["quoted"] or field["bare"] or ""


def _usual_width(text: str, delimiter: str) -> tuple[int, float]:
    """The commonest number of fields in the first rows, and the share of them that have it."""
    rows = islice(_rows(text, delimiter, 0, _SAMPLE_LENGTH), _SAMPLE_ROWS)
    widths = Counter(len(row) for row in rows if len(row) > 1 or _value(row[0]))
    if not widths:
        return 1, 0
    width = max(widths, key=lambda width: (widths[width], width))
    return width, widths[width] / widths.total()


def _sniff(text: str, default: str) -> str:
    def steadiness(delimiter: str) -> float:
        width, share = _usual_width(text, delimiter)
        return share if width > 1 else 0

    if default == "\t" and "\t" in text:
        return default
    best = max(_DELIMITERS, key=steadiness)
    if steadiness(best) > (0 if default == "," else 0.99):
        return best
    # One column: a comma that most rows lack belongs to the text, as in `10,000 ft`.
    return default if default not in text or _usual_width(text, default)[1] == 1 else "\t"


def _is_title(row: Row, has_columns: bool) -> bool:
    """Spreadsheets often have a title, a remark or empty rows above the header."""
    filled = [index for index, field in enumerate(row) if _value(field)]
    return not filled or (has_columns and filled == [0]) or _value(row[0]).startswith("# ")


def _add_field(builder: Builder, field: re.Match[str], cell: Cell | None) -> None:
    quoted = field["quoted"]
    start, end = field.span("bare" if quoted is None else "quoted")
    if field.string.startswith("=", start, end) and '"' in _value(field):
        builder.source.constraints.add(Constraint.frozen(start, end, "The cell is a formula."))
    if quoted is None or '"' not in quoted:
        add_unmarked(builder, start, end, cell)
        return
    builder.open_block("cell", cell=cell)
    while (quote := field.string.find('""', start, end)) >= 0:
        builder.add_source(start, quote)
        builder.add('"', quote, quote + 2)
        start = quote + 2
    builder.add_source(start, end)
    builder.close("cell", end)
