"""Review copies of OpenDocument files: comments in a text, and a note on each cell of a spreadsheet."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from copy import deepcopy
from datetime import datetime
from itertools import accumulate, count, groupby, pairwise

from lxml import etree

from annex5lint.editing.remarks import AUTHOR_NAME, RemarkLine, cell_remarks, plan_remarks
from annex5lint.editing.repacking import Changed, repack
from annex5lint.errors import WriteError
from annex5lint.finding import Finding
from annex5lint.readers.archive import Archive, Element
from annex5lint.readers.opendocument import grids
from annex5lint.readers.opendocument.file import CONTENT, STYLES, OpenDocument
from annex5lint.readers.opendocument.flows import Flows
from annex5lint.readers.opendocument.markup import (
    ANNOTATION,
    ANNOTATION_END,
    ANNOTATION_NAME,
    HEADING,
    PARAGRAPH,
    REPEATED_COLUMNS,
    REPEATED_ROWS,
    ROW,
    TABLE_NAME,
)
from annex5lint.readers.opendocument.paragraphs import Shown, annotation_text
from annex5lint.readers.opendocument.spreadsheet import visible_tables
from annex5lint.readers.sheets.model import position_of

_DUBLIN_CORE = "{http://purl.org/dc/elements/1.1/}"


def annotate_odt(content: bytes, findings: Iterable[Finding]) -> bytes:
    """The review copy of the file that these findings were made in. Raises UnreadableError or WriteError."""
    file = OpenDocument(content, "text")
    archive = _archive_of(file)
    paragraphs = [pieces for _, pieces in Flows(file).paragraphs()]
    used = {
        mark.get(ANNOTATION_NAME) for root in (file.content, file.common) for mark in root.iter(ANNOTATION)
    }
    names = (name for number in count(1) if (name := f"review{number}") not in used)
    for block, remarks in groupby(plan_remarks([], findings), key=lambda remark: remark.finding.block):
        pieces = paragraphs[block]
        paragraph = next(filter(_is_paragraph, (pieces[0].element, *pieces[0].element.iterancestors())))
        # A review copy may be reviewed again, and should not then say everything twice.
        earlier = set(map(annotation_text, paragraph.iter(ANNOTATION)))
        marks = []
        for finding, lines in remarks:
            if "\n".join(lead + text for lead, text in lines) not in earlier:
                naming = {ANNOTATION_NAME: next(names)}
                marks.append((finding.start, _fill(paragraph.makeelement(ANNOTATION, naming), lines)))
                marks.append((finding.end, paragraph.makeelement(ANNOTATION_END, naming)))
        starts = [0, *accumulate(len(piece.text) for piece in pieces)]
        # From last to first, so that what is still to be split stays where it was.
        for offset, mark in sorted(marks, key=lambda mark: mark[0])[::-1]:
            index = min(bisect_right(starts, offset), len(pieces)) - 1
            _insert(mark, pieces[index], offset - starts[index])
    changed: Changed = {CONTENT: file.content}
    if file.common is not file.content:
        changed[STYLES] = file.common
    return repack(archive, changed)


def annotate_ods(content: bytes, findings: Iterable[Finding]) -> bytes:
    """The review copy of the file that these findings were made in. Raises UnreadableError or WriteError."""
    file = OpenDocument(content, "spreadsheet")
    archive = _archive_of(file)
    remarks = cell_remarks(findings)
    for table in visible_tables(file):
        by_row: dict[int, dict[int, list[RemarkLine]]] = {}
        for address, lines in remarks.get(table.get(TABLE_NAME, ""), {}).items():
            row, column = position_of(address)
            by_row.setdefault(row, {})[column] = lines
        for row, element in _singled_out(grids.lines(table, ROW), sorted(by_row), REPEATED_ROWS):
            for column, cell in _singled_out(grids.cells(element), sorted(by_row[row]), REPEATED_COLUMNS):
                _add_note(cell, by_row[row][column])
    return repack(archive, {CONTENT: file.content})


def _archive_of(file: OpenDocument) -> Archive:
    if file.archive is None:
        raise WriteError("No review copy is made of a flat OpenDocument file. Save it as .odt or .ods.")
    return file.archive


def _is_paragraph(element: Element) -> bool:
    return element.tag in (PARAGRAPH, HEADING)


def _fill(annotation: Element, lines: Iterable[RemarkLine]) -> Element:
    if not len(annotation):
        etree.SubElement(annotation, _DUBLIN_CORE + "creator").text = AUTHOR_NAME
        etree.SubElement(annotation, _DUBLIN_CORE + "date").text = datetime.now().isoformat(
            timespec="seconds"
        )
    for lead, text in lines:
        etree.SubElement(annotation, PARAGRAPH).text = lead + text
    return annotation


def _insert(mark: Element, piece: Shown, offset: int) -> None:
    element = piece.element
    if piece.offset is None:
        if offset == 0:
            element.addprevious(mark)
            return
        cut, in_tail = 0, True
    else:
        cut, in_tail = piece.offset + offset, piece.in_tail
    if in_tail:
        stored, element.tail = element.tail or "", None
        element.addnext(mark)
        element.tail = stored[:cut]
    else:
        stored = element.text or ""
        element.insert(0, mark)
        element.text = stored[:cut]
    mark.tail = stored[cut:]


def _singled_out(
    runs: Iterable[grids.Repeated], wanted: list[int], attribute: str
) -> Iterator[tuple[int, Element]]:
    """The row or cell at each wanted position, split from the equal ones that it is stored with."""
    for element, first, times in list(runs) if wanted else ():
        inside = wanted[bisect_left(wanted, first) : bisect_left(wanted, first + times)]
        cuts = sorted({first, first + times, *inside, *(position + 1 for position in inside)})
        parts = {first: element}
        for start in reversed(cuts[1:-1]):
            parts[start] = deepcopy(element)
            element.addnext(parts[start])
        for start, end in pairwise(cuts) if len(parts) > 1 else ():
            parts[start].set(attribute, str(end - start))
        yield from ((position, parts[position]) for position in inside)


def _add_note(cell: Element, lines: list[RemarkLine]) -> None:
    """What a note says already stays, and is not said again."""
    note = cell.find(ANNOTATION)
    if note is None:
        note = cell.makeelement(ANNOTATION)
        cell.insert(0, note)
    earlier = set(annotation_text(note).split("\n"))
    _fill(note, (line for line in lines if line.lead + line.text not in earlier))
