"""Review copies of spreadsheets and OpenDocument texts."""

import re
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import libreoffice
import openpyxl
import pytest
from command import write
from lxml import etree
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.worksheet.table import Table
from sheet_files import ods_of, odt_of, open_cell, open_row, open_table, p, saved, span, workbook_of, xlsx_of
from word_files import LINKS, unzipped, zipped

from annex5lint import lint_file, readers
from annex5lint.editing.opendocument import annotate_ods, annotate_odt
from annex5lint.editing.xlsx import annotate_xlsx
from annex5lint.errors import WriteError
from annex5lint.finding import Related

ANNOTATE = {"xlsx": annotate_xlsx, "ods": annotate_ods, "odt": annotate_odt}
SHEET = "xl/worksheets/sheet1.xml"
REPEATED = open_row(
    open_cell("At 5kt.", 'table:number-columns-repeated="3"'), attributes='table:number-rows-repeated="3"'
)


def findings_of(content, suffix):
    write({f"a.{suffix}": content})
    return lint_file(f"a.{suffix}")


def reviewed(content, suffix="xlsx"):
    return ANNOTATE[suffix](content, findings_of(content, suffix))


def notes(content):
    cells = (cell for sheet in openpyxl.load_workbook(BytesIO(content)) for row in sheet for cell in row)
    return {f"{cell.parent.title}!{cell.coordinate}": cell.comment.text for cell in cells if cell.comment}


def texts(content):
    return [(block.address, block.text) for block in readers.read(content, "a").blocks]


def test_each_cell_gets_a_note_with_all_its_findings():
    workbook = workbook_of(["Fine", "At 5kt or 9 Kg."], *[["At 5kt."]] * 12)
    workbook.create_sheet("Next, cell A9").append(["At 6kt."])
    content = saved(workbook)
    found = notes(reviewed(content))
    assert list(found) == ["Masts!B1", *(f"Masts!A{row}" for row in range(2, 14)), "Next, cell A9!A1"]
    for finding in findings_of(content, "xlsx")[:2]:
        for words in (
            finding.text,
            finding.message,
            finding.rule,
            f"[{finding.id}]",
            f"Suggestion: {finding.suggestion}",
        ):
            assert words in found["Masts!B1"]


def test_nothing_else_in_the_workbook_changes():
    workbook = workbook_of(["Name", "Height"], ["At 5kt.", 2])
    chart = BarChart()
    chart.add_data(Reference(workbook.active, 2, 2))
    workbook.active.add_chart(chart)
    workbook.active.add_table(Table(displayName="masts", ref="A1:B2"))
    before = unzipped(saved(workbook)) | {"xl/vbaProject.bin": b"\0\1"}
    after = unzipped(reviewed(zipped(before)))
    changed = {name for name in before if after[name] != before[name]}
    assert changed == {"[Content_Types].xml", SHEET, "xl/worksheets/_rels/sheet1.xml.rels"}
    tags = [etree.QName(child).localname for child in etree.fromstring(after[SHEET])]
    assert tags[-3:] == ["drawing", "legacyDrawing", "tableParts"]


def test_earlier_notes_stay_and_every_note_has_a_box_of_its_own():
    workbook = workbook_of(["At 5kt.", "At 6kt.", "Fine"])
    workbook.active["A1"].comment, workbook.active["C1"].comment = Comment("Sure?", "B"), Comment("Yes", "C")
    review = reviewed(saved(workbook))
    found = notes(review)
    assert (found["Masts!A1"][:12], found["Masts!C1"]) == ("Sure?\n“5kt”\n", "Yes")
    (drawing,) = (etree.fromstring(xml) for name, xml in unzipped(review).items() if name.endswith(".vml"))
    assert sorted(column.text for column in drawing.iter("{*}Column")) == ["0", "1", "2"]
    assert len({shape.get("id") for shape in drawing.iter("{*}shape")}) == 3
    assert notes(reviewed(review)) == found


def with_link(content, kind, name, part):
    link = f'<Relationship Id="extra" Type="{LINKS}/{kind}" Target="/{name}"/>'
    links = f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{link}</Relationships>'
    return unzipped(content) | {"xl/worksheets/_rels/sheet1.xml.rels": links, name: part}


def test_a_cell_with_a_thread_of_comments_has_its_note_beside_it():
    members = with_link(xlsx_of(["At 5kt."]), "threadedComment", "xl/t.xml", '<a><b ref="A1"/></a>')
    ((place, note),) = notes(reviewed(zipped(members))).items()
    assert (place, note[:8]) == ("Masts!B1", "Cell A1\n")


def test_a_drawing_that_cannot_be_extended_is_not_replaced():
    members = with_link(xlsx_of(["At 5kt."]), "vmlDrawing", "xl/a.vml", "<xml>".encode("utf-16"))
    drawing = f'<legacyDrawing xmlns:r="{LINKS}" r:id="extra"/></worksheet>'
    members[SHEET] = members[SHEET].replace(b"</worksheet>", drawing.encode())
    with pytest.raises(WriteError, match="without loss"):
        reviewed(zipped(members))


def test_both_cells_of_a_contradiction_get_a_note():
    content = xlsx_of(["At 5kt.", "802"])
    other = Related("802", 1, 1, 1, 4, part="Masts", cell='sheet "Masts", cell B1', block=1, end=3)
    (finding,) = findings_of(content, "xlsx")
    found = notes(annotate_xlsx(content, [replace(finding, related=(other,))]))
    assert found["Masts!A1"].endswith('Compare: “802”, sheet "Masts", cell B1')
    assert found["Masts!B1"].startswith('Compare: “5kt”, sheet "Masts", cell A1')


def test_a_note_on_one_of_many_equal_cells():
    content = ods_of(open_table(REPEATED))
    review = annotate_ods(content, findings_of(content, "ods")[4:5])
    assert texts(review) == texts(content)
    rows = etree.fromstring(unzipped(review)["content.xml"]).iter("{*}table-row")
    assert [[cell.find("{*}annotation") is not None for cell in row] for row in rows] == [
        [False],
        [False, True, False],
        [False],
    ]


@pytest.mark.parametrize(
    ("contents", "marked"),
    [
        ("5kt", "{5kt}"),
        ("At  5kt,\n 6kt or 9Kg.", "At  {5kt},\n {6kt} or {9Kg}."),
        (f"At {span('5', 'b')}k{span('t or', 'b')} 6kt", "At {5kt} or {6kt}"),
        ("At<text:s/><text:variable-get>5kt</text:variable-get> now", "At{5kt} now"),
        ("At <text:variable-get>5</text:variable-get><text:variable-get>kt</text:variable-get>", "At {5kt}"),
    ],
)
def test_comments_in_a_text_enclose_their_words(contents, marked):
    content = odt_of(p(contents))
    review = reviewed(content, "odt")
    xml = unzipped(review)["content.xml"].decode()
    signs = re.sub(r"<office:annotation .*?</office:annotation>", "{", xml)
    assert re.sub("<[^>]*>", "", re.sub("<office:annotation-end[^>]*>", "}", signs)).strip() == marked
    assert texts(review) == texts(content)
    assert unzipped(reviewed(review, "odt")) == unzipped(review)


@pytest.mark.parametrize(
    ("suffix", "content", "count"),
    [
        ("xlsx", xlsx_of(["At 5kt.", "At 6kt."]), 2),
        ("ods", ods_of(open_table(REPEATED)), 9),
        ("odt", odt_of(p("At 5kt.")), 1),
    ],
    ids=ANNOTATE,
)
def test_libreoffice_shows_the_notes_and_the_original_is_never_fixed(run, project, suffix, content, count):
    write({f"in/a.{suffix}": content})
    assert run("in", "--fix", "--annotate", "out").status < 2
    assert Path(f"in/a.{suffix}").read_bytes() == content
    review = project / "out" / f"a.{suffix}"
    (again,) = libreoffice.convert([review], "docx" if suffix == "odt" else "xlsx", project)
    parts = unzipped(again.read_bytes())
    assert sum(parts[name].count(b"unit-space") for name in parts if "comments" in name) == count


def test_a_signature_is_said_to_be_broken(run):
    write({"a.xlsx": zipped(unzipped(xlsx_of(["At 5kt."])) | {"_xmlsignatures/sig1.xml": "<a/>"})})
    ran = run("a.xlsx", "--annotate", "out")
    assert "The signature does not hold for its review copy." in ran.out + ran.err
