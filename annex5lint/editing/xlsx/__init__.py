"""A review copy of an Excel workbook: a note on each cell with a finding, and nothing else changed.

The notes are added to the file's own parts. Saved through a library, it would lose its charts and more.
"""

from collections.abc import Iterable
from itertools import count

from docx.opc.packuri import PackURI
from lxml import etree

from annex5lint.editing.open_xml import declare_part, link_part
from annex5lint.editing.remarks import AUTHOR_NAME, RemarkLine, cell_remarks
from annex5lint.editing.repacking import Changed, repack
from annex5lint.editing.xlsx.boxes import Boxes
from annex5lint.errors import WriteError
from annex5lint.finding import Finding
from annex5lint.readers.archive import Element
from annex5lint.readers.open_xml import LINK
from annex5lint.readers.sheets.excel import Workbook
from annex5lint.readers.sheets.excel_styles import X, rich_text
from annex5lint.readers.sheets.model import MOST_COLUMNS, SheetCell, position_of

_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml"
_BOXES_TYPE = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_BOXES = X + "legacyDrawing"
# Excel insists on the order of a sheet's elements.
_AFTER_BOXES = tuple(
    X + name
    for name in (
        *("legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls"),
        *("webPublishItems", "tableParts", "extLst"),
    )
)
_ALTERNATIVES = "{http://schemas.openxmlformats.org/markup-compatibility/2006}AlternateContent"
_KEEP_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}
_LONGEST_NOTE = 32_000


def annotate_xlsx(content: bytes, findings: Iterable[Finding]) -> bytes:
    """The review copy of the file that these findings were made in. Raises UnreadableError or WriteError."""
    remarks = cell_remarks(findings)
    if not remarks:
        return content
    workbook = Workbook(content)
    changed: Changed = {}
    boxes = Boxes(workbook)
    for part, name in workbook.visible_sheets().items():
        if name in remarks:
            _SheetNotes(workbook, part, changed).add(remarks[name], boxes)
    return repack(workbook, changed)


class _SheetNotes:
    def __init__(self, workbook: Workbook, sheet: PackURI, changed: Changed) -> None:
        self._workbook = workbook
        self._sheet = sheet
        self._changed = changed
        name = workbook.linked("comments", sheet)
        if name is None:
            name, _ = self._new_part("comments{}.xml", "comments", _COMMENTS_TYPE)
            root = etree.fromstring(f'<comments xmlns="{X[1:-1]}"><authors/><commentList/></comments>')
        else:
            root = workbook.part(name)
        changed[name] = root
        authors, notes = root.find(X + "authors"), root.find(X + "commentList")
        if authors is None or notes is None:
            raise workbook.kind.damaged("its notes cannot be read")
        self._author = str(len(authors))
        etree.SubElement(authors, X + "author").text = AUTHOR_NAME
        self._list = notes
        self._notes = {note.get("ref", ""): note for note in notes}
        self._threads = {thread.get("ref") for thread in workbook.linked_elements("threadedComment", sheet)}

    def add(self, remarks: dict[str, list[RemarkLine]], boxes: Boxes) -> None:
        new: dict[str, list[RemarkLine]] = {}
        for address, lines in remarks.items():
            free = self._without_thread(address)
            lines = lines if free == address else [RemarkLine(f"Cell {address}", ""), *lines]
            if free not in self._notes:
                note = etree.SubElement(self._list, X + "comment", ref=free, authorId=self._author)
                self._notes[free], new[free] = note, lines
            _append(self._notes[free], lines)
        if new:
            name = self._boxes_part()
            self._changed[name] = boxes.drawing(name, new)

    def _without_thread(self, address: str) -> str:
        """Excel shows no note on a cell that has a thread of comments, so it goes further right."""
        row, column = position_of(address)
        addresses = (SheetCell(row, later, "").address for later in range(column, MOST_COLUMNS))
        if free := next((address for address in addresses if address not in self._threads), None):
            return free
        raise WriteError(f"No review copy: a note on cell {address} would replace the comments that it has.")

    def _boxes_part(self) -> PackURI:
        root = self._workbook.part(self._sheet)
        drawing = root.find(_BOXES)
        if drawing is None:
            drawing = root.makeelement(_BOXES)
            later = (child for child in root if _tag_within(child) in _AFTER_BOXES)
            root.insert(next(map(root.index, later), len(root)), drawing)
        for link in self._workbook.relationships(self._sheet):
            if link.id == drawing.get(LINK) and self._workbook.member(link.target):
                return link.target
        name, link_id = self._new_part("drawings/vmlDrawing{}.vml", "vmlDrawing", _BOXES_TYPE)
        drawing.set(LINK, link_id)
        self._changed[self._sheet] = root
        return name

    def _new_part(self, pattern: str, kind: str, content_type: str) -> tuple[PackURI, str]:
        """Its name, and the id of the sheet's link to it."""
        workbook, changed = self._workbook, self._changed
        names = (PackURI.from_rel_ref(workbook.main.target.baseURI, pattern.format(n)) for n in count(1))
        name = next(name for name in names if name not in changed and not workbook.member(name))
        declare_part(workbook, changed, name, content_type)
        return name, link_part(workbook, changed, self._sheet, kind, name)


def _tag_within(element: Element) -> str:
    """Controls and embedded objects are stored as a choice for newer programs."""
    chosen = element.find("*/*") if element.tag == _ALTERNATIVES else None
    return element.tag if chosen is None else chosen.tag


def _append(note: Element, lines: list[RemarkLine]) -> None:
    """What the note says already stays, and is not said again."""
    text = note.find(X + "text")
    if text is None:
        text = etree.SubElement(note, X + "text")
    said = "".join(run for run, _ in rich_text(text))
    for plain in text.findall(X + "t"):
        run = plain.makeelement(X + "r")
        plain.addprevious(run)
        run.append(plain)
    length, earlier = len(said), set(said.split("\n"))
    for lead, rest in (line for line in lines if line.lead + line.text not in earlier):
        lead = f"\n{lead}" if length else lead
        length += len(lead + rest)
        if length > _LONGEST_NOTE:
            _add_run(text, "\n… and more. The report lists them all.", is_bold=False)
            break
        _add_run(text, lead, is_bold=True)
        _add_run(text, rest, is_bold=False)


def _add_run(text: Element, words: str, is_bold: bool) -> None:
    if words:
        # Phonetic guides come after all runs.
        run = text.makeelement(X + "r")
        text.insert(len(text) - len(text.findall(X + "rPh")) - len(text.findall(X + "phoneticPr")), run)
        font = etree.SubElement(run, X + "rPr")
        if is_bold:
            etree.SubElement(font, X + "b")
        etree.SubElement(font, X + "sz", val="9")
        etree.SubElement(font, X + "rFont", val="Tahoma")
        etree.SubElement(run, X + "t", _KEEP_SPACES).text = words.replace("_x", "_x005F_x")
