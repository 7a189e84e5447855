"""Where each cell of a table stands in its grid, merged cells included."""

from annex5lint.document import Cell
from annex5lint.readers.archive import Element, whole_number
from annex5lint.readers.docx.markup import W, contents, is_on, values

_ROW, _ROW_PROPERTIES, _CELL, _CELL_PROPERTIES = W + "tr", W + "trPr", W + "tc", W + "tcPr"
_SPAN, _MERGED_DOWN, _MERGED_ACROSS = W + "gridSpan", W + "vMerge", W + "hMerge"
_DELETED_CELL = W + "cellDel"
_CONTINUES = ("", "continue")
# Word allows 63 columns.
_WIDEST_SPAN = 256


def table_cells(table: Element, number: int) -> list[tuple[Element, Cell | None]]:
    """The cells in reading order. One that a merged cell covers has no position: Word hides its text."""
    elements: list[Element] = []
    positions: list[Cell | None] = []
    above: dict[int, int] = {}  # for each column, the index of the cell that reaches down to this row
    for row_number, (row, row_properties) in enumerate(_rows(table)):
        column = _columns(row_properties.get(W + "gridBefore"), least=0)
        is_header = is_on(row_properties.get(W + "tblHeader"))
        reaching: dict[int, int] = {}
        left = None
        for element in contents(row):
            if element.tag != _CELL:
                continue
            properties = _properties(element, _CELL_PROPERTIES)
            if _DELETED_CELL in properties:
                continue
            span = _columns(properties.get(_SPAN), least=1)
            position = None
            if properties.get(_MERGED_DOWN) in _CONTINUES and column in above:
                reaching[column] = above[column]
                _grow(positions, above[column], rows=1)
            elif properties.get(_MERGED_ACROSS) in _CONTINUES and left is not None:
                _grow(positions, left, columns=span)
            else:
                position = Cell(number, row_number, column, 1, span, is_header)
                left = len(positions)
                if _MERGED_DOWN in properties:
                    reaching[column] = left
            elements.append(element)
            positions.append(position)
            column += span
        above = reaching
    return list(zip(elements, positions, strict=True))


def _rows(table: Element) -> list[tuple[Element, dict[str, str]]]:
    """The rows that stay when tracked changes are accepted, with their properties."""
    rows = ((row, _properties(row, _ROW_PROPERTIES)) for row in contents(table) if row.tag == _ROW)
    return [(row, properties) for row, properties in rows if W + "del" not in properties]


def _properties(element: Element, tag: str) -> dict[str, str]:
    for child in element:
        if child.tag == tag:
            return values(child)
    return {}


def _columns(value: str | None, least: int) -> int:
    return least if value is None else max(least, min(whole_number(value), _WIDEST_SPAN))


def _grow(positions: list[Cell | None], index: int, rows: int = 0, columns: int = 0) -> None:
    if cell := positions[index]:
        positions[index] = cell._replace(
            row_span=cell.row_span + rows, column_span=cell.column_span + columns
        )
