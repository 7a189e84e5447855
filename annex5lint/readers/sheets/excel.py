"""Excel workbooks: .xlsx, and the templates and macro-enabled files that share its format.

openpyxl reads the rows. Its `load_workbook` is not used: that unpacks without limit, makes an object
for every cell of a merged range, and cannot open Strict files.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from docx.opc.packuri import PackURI
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel
from openpyxl.worksheet._reader import WorkSheetParser

from annex5lint.document import OPAQUE, Document
from annex5lint.readers.archive import Element, FileKind, whole_number
from annex5lint.readers.looks import Stretch, formatted
from annex5lint.readers.open_xml import LINK, OpenXmlPackage
from annex5lint.readers.sheets.excel_styles import CellStyle, X, cell_styles, is_true, rich_text, unescaped
from annex5lint.readers.sheets.layout import workbook_document
from annex5lint.readers.sheets.model import (
    MOST_COLUMNS,
    MOST_ROWS,
    CellAllowance,
    Hidden,
    Sheet,
    SheetCell,
    position_of,
    uncalculated,
)
from annex5lint.readers.sheets.number_formats import around_text, shown_number

_WORKBOOK = FileKind("workbook", "Excel")
_NOT_EXCEL = "This is not an Excel workbook. Save it as .xlsx."
_UNSTYLED = CellStyle()


class Workbook(OpenXmlPackage):
    def __init__(self, content: bytes) -> None:
        super().__init__(content, _WORKBOOK, X + "workbook", _NOT_EXCEL)

    def visible_sheets(self) -> dict[PackURI, str]:
        """The name that each one's tab shows, by the name of its part. A chart is no such sheet."""
        links = {link.id: link for link in self.links}
        sheets = {}
        for sheet in self.part(self.main.target).iterfind(f"{X}sheets/{X}sheet"):
            if sheet.get("state", "visible") == "visible":
                name, link = unescaped(sheet.get("name", "")), links.get(sheet.get(LINK, ""))
                if link is None:
                    raise self.kind.damaged(f"the sheet {name!r} is missing")
                if link.kind == "worksheet":
                    sheets[link.target] = name
        return sheets


def read_xlsx(content: bytes) -> Document:
    """Every visible sheet. No formula is worked out: its stored result is read. Raises UnreadableError."""
    sheets, failures = _SheetReader(Workbook(content)).read()
    return workbook_document("xlsx", sheets, failures)


class _SheetReader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._styles = cell_styles(workbook.linked_elements("styles"))
        self._strings = [rich_text(item) for item in workbook.linked_elements("sharedStrings")]
        settings = workbook.part(workbook.main.target).find(X + "workbookPr")
        self._epoch = (
            MAC_EPOCH if settings is not None and is_true(settings.get("date1904")) else WINDOWS_EPOCH
        )
        self._allowance = CellAllowance(workbook.kind)

    def read(self) -> tuple[list[Sheet], list[str]]:
        sheets, failures = [], []
        names = self._workbook.visible_sheets()
        for root in map(self._workbook.part, names):
            self._allowance.take_cells(sum(1 for _ in root.iter(X + "v", X + "is")))
        for part, name in names.items():
            sheet, root = Sheet(name), self._workbook.part(part)
            try:
                if first := self._read_cells(root, sheet):
                    failures.append(uncalculated(sheet, first))
                _merge(sheet, root)
                sheet.notes.extend(self._notes(part))
            except (ValueError, TypeError, LookupError, OverflowError) as error:
                raise self._workbook.kind.damaged(f"a cell of sheet {name!r} cannot be read") from error
            sheets.append(sheet)
            root.clear()  # Its memory is wanted for the next.
        return sheets, failures

    def _read_cells(self, root: Element, sheet: Sheet) -> SheetCell | None:
        """Returns the first formula that has no result."""
        hidden_columns, hidden_rows = _hidden_columns(root), []
        # A filter hides rows for the moment only, and the file does not tell these from others.
        is_filtered = root.find(X + "autoFilter") is not None or root.find(f"{X}tableParts/*") is not None
        parser = WorkSheetParser(None, self._strings, data_only=True)  # type: ignore[arg-type]
        first = None
        for row in root.iterfind(f"{X}sheetData/{X}row"):
            self._prepare(row)
            number, cells = parser.parse_row(row)  # type: ignore[arg-type]
            if is_true(row.get("hidden")) and not is_filtered:
                hidden_rows.append(range(number - 1, number))
                continue
            for element, cell in zip(row, cells, strict=True):
                place = SheetCell(cell["row"] - 1, cell["column"] - 1, "")
                if not (0 <= place.row < MOST_ROWS and place.column < MOST_COLUMNS):
                    raise ValueError("The cell lies outside the sheet.")
                if place.column in hidden_columns:
                    continue
                if cell["value"] is not None:
                    text, italics = formatted(self._stretches(cell))
                    if text.strip():
                        self._allowance.take_characters(len(text))
                        is_number = cell["data_type"] == "n"
                        sheet.cells.append(SheetCell(*place[:2], text, italics, is_number=is_number))
                elif element.find(X + "f") is not None and element.get("t") != "str":
                    first = first or place
        sheet.cells.sort()
        sheet.hidden_rows = Hidden(hidden_rows)
        return first

    def _prepare(self, row: Element) -> None:
        """Leaves only cells, and files text that is stored in its cell with the rest."""
        for child in list(row):
            if child.tag != X + "c":
                row.remove(child)
            elif child.get("t") == "inlineStr" and (inline := child.find(X + "is")) is not None:
                self._strings.append(rich_text(inline))
                child[:] = [child.makeelement(X + "v")]
                child[0].text = str(len(self._strings) - 1)
                child.set("t", "s")

    def _stretches(self, cell: dict[str, Any]) -> list[Stretch]:
        value, kind = cell["value"], cell["data_type"]
        code, look = self._styles.get(cell["style_id"], _UNSTYLED)
        if kind == "s":
            runs = [(unescaped(value), None)] if isinstance(value, str) else value
            first, *others = around_text(code)
            stretches = [(first, look)]
            for after in others[:2]:
                stretches += [*((text, own or look) for text, own in runs), (after, look)]
        elif kind == "d" or (kind == "n" and math.isfinite(value)):
            number = to_excel(value, self._epoch) if kind == "d" else value  # type: ignore[no-untyped-call]
            stretches = [(shown_number(number, code, self._epoch).strip(), look)]
        else:
            stretches = [(OPAQUE, look)]  # A truth value or an error, in the language of the program.
        return [(text, look) for text, look in stretches if text and not look.hidden]

    def _notes(self, part: PackURI) -> Iterator[tuple[int, str]]:
        for child in self._workbook.linked_elements("comments", part):
            for note in child.iterchildren(X + "comment"):
                text = "".join(text for text, _ in rich_text(note.iterfind(f"{X}text/*")))
                yield position_of(note.get("ref", ""))[0], text


def _hidden_columns(root: Element) -> Hidden:
    return Hidden(
        range(whole_number(columns.get("min"), 1) - 1, whole_number(columns.get("max")))
        for columns in root.iterfind(f"{X}cols/{X}col")
        if is_true(columns.get("hidden"))
    )


def _merge(sheet: Sheet, root: Element) -> None:
    """Gives the first cell of each merged range its spans, and drops those that it covers."""
    ranges: dict[int, list[tuple[int, int, int]]] = {}
    for merged in root.iterfind(f"{X}mergeCells/{X}mergeCell"):
        left, top, right, bottom = range_boundaries(merged.get("ref", ""))
        if left and top and right and bottom:
            ranges.setdefault(top - 1, []).append((left - 1, right, bottom))
    waiting = sorted(ranges, reverse=True)
    # The ranges that have begun, by their first column. Those of one row never overlap.
    lefts: list[int] = []
    begun: list[tuple[int, int, int]] = []
    kept = []
    for cell in sheet.cells:
        while waiting and waiting[-1] <= cell.row:
            top = waiting.pop()
            for left, right, bottom in ranges[top]:
                replaced = slice(bisect_left(lefts, left), bisect_left(lefts, right))
                lefts[replaced], begun[replaced] = [left], [(top, right, bottom)]
        index = bisect_left(lefts, cell.column + 1) - 1
        top, right, bottom = begun[index] if index >= 0 else (0, 0, 0)
        if cell.column >= right or cell.row >= bottom:
            kept.append(cell)
        elif (cell.row, cell.column) == (top, lefts[index]):
            kept.append(cell._replace(row_span=bottom - top, column_span=right - cell.column))
    sheet.cells = kept
