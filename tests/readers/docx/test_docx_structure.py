"""Where the paragraphs of a Word file stand: tables, notes, text boxes, headers and comments."""

import pickle

import pytest
from word_files import (
    BY_ANOTHER,
    CONTENT_TYPE,
    LINKS,
    cell,
    comment,
    comment_end,
    comment_start,
    control,
    note,
    note_mark,
    paragraph,
    row,
    section,
    strict,
    table,
    text_box,
    word_file,
    word_parts,
    zipped,
)

from annex5lint.document import OPAQUE, Cell, Comment, Place
from annex5lint.readers.docx import read_docx

HEADING = '<w:outlineLvl w:val="0"/>'


def places(content):
    found = ((block, block.source.place(0, 1)) for block in read_docx(content).blocks)
    return [(place.line, place.part, block.text.replace(OPAQUE, "")) for block, place in found]


def cells(*body):
    return [(block.text, block.cell) for block in read_docx(word_file(*body)).blocks]


def test_a_place_is_a_paragraph_and_the_characters_in_it():
    [block] = read_docx(word_file("<w:p/>", control(paragraph("Climb to ", "3000ft")))).blocks
    assert block.source.place(9, 15) == Place(2, 10, 2, 16, part="body")


def test_every_part_is_read_once_and_the_body_first():
    content = word_file(
        paragraph("one", note_mark(7), text_box(paragraph("boxed", text_box(paragraph("inner"))))),
        paragraph("two", note_mark(3), note_mark(3, "endnote")),
        section("header1", "footer1"),
        footnotes=f'<w:footnote w:type="separator" w:id="0">{paragraph("rule")}</w:footnote>'
        + note(3, "second note")
        + note(7, "first note"),
        endnotes=note(3, "last note", "endnote"),
        header1=paragraph("top"),
        footer1=paragraph("bottom"),
    )
    assert places(content) == [
        (1, "body", "one"),
        (2, "body", "two"),
        (3, "footnote 1", "first note"),
        (4, "text box 1", "boxed"),
        (5, "footnote 2", "second note"),
        (6, "endnote 1", "last note"),
        (7, "header", "top"),
        (8, "footer", "bottom"),
        (9, "text box 2", "inner"),
    ]


def test_only_headers_that_show_are_read():
    content = word_file(
        paragraph("one", properties=section("header1", ("header2", "first"), ("header3", "even"))),
        paragraph("two", properties=section("header1", ("footer1", "first"))),
        paragraph("three"),
        section(("footer2", "first"), extra="<w:titlePg/>"),
        **{name: paragraph(name) for name in ("header1", "header2", "header3", "footer1", "footer2")},
    )
    assert places(content)[3:] == [
        (4, "header", "header1"),
        (5, "first-page header of section 3", "header2"),
        (6, "first-page footer of section 3", "footer2"),
    ]


def test_even_pages_have_their_header_when_switched_on():
    content = word_file(
        paragraph("one"),
        section(("header1", "even")),
        header1=paragraph("top"),
        settings="<w:evenAndOddHeaders/>",
    )
    assert places(content)[1:] == [(2, "even-page header", "top")]


def test_notes_and_text_boxes_belong_to_the_heading_above_their_anchor():
    content = word_file(
        paragraph("1\tFuel", note_mark(1), properties=HEADING),
        paragraph("text", text_box(paragraph("boxed"))),
        paragraph("Oil", properties=HEADING),
        section("header1"),
        footnotes=note(1, "note"),
        header1=paragraph("top"),
    )
    headings = [block.heading for block in read_docx(content).blocks]
    assert headings == ["1 Fuel", "1 Fuel", "Oil", "1 Fuel", "1 Fuel", ""]


def test_a_deleted_paragraph_end_joins_two_paragraphs():
    removed = f'<w:rPr><w:del w:id="1" {BY_ANOTHER}/></w:rPr>'
    content = word_file(
        paragraph("30", properties=removed),
        paragraph("0 m"),
        paragraph("above", properties=removed),
        table(row(cell("in"))),
        paragraph("last", properties=removed),
    )
    assert places(content) == [
        (1, "body", "300 m"),
        (2, "body", "above"),
        (3, "body", "in"),
        (4, "body", "last"),
    ]


def test_merged_cells_are_read_once():
    assert cells(
        table(
            row(
                cell("Runway", '<w:vMerge w:val="restart"/>'),
                cell("Length", '<w:gridSpan w:val="2"/>'),
                properties="<w:tblHeader/>",
            ),
            row(cell("covered", "<w:vMerge/>"), cell("m"), control(cell("ft"))),
            row(cell("gone"), properties=f'<w:del w:id="1" {BY_ANOTHER}/>'),
            row(
                cell("closed", '<w:hMerge w:val="restart"/>'),
                cell("covered", "<w:hMerge/>"),
                properties='<w:gridBefore w:val="1"/>',
            ),
        )
    ) == [
        ("Runway", Cell(0, 0, 0, row_span=2, is_header=True)),
        ("Length", Cell(0, 0, 1, column_span=2, is_header=True)),
        ("m", Cell(0, 1, 1)),
        ("ft", Cell(0, 1, 2)),
        ("closed", Cell(0, 2, 1, column_span=2)),
    ]


def test_a_table_in_a_cell_is_a_table_of_its_own():
    outer = cell(paragraph("above") + table(row(cell("inner"))) + paragraph("below"))
    assert cells(table(row(cell("left"), outer)), paragraph("after")) == [
        ("left", Cell(0, 0, 0)),
        ("above", Cell(0, 0, 1)),
        ("inner", Cell(1, 0, 0)),
        ("below", Cell(0, 0, 1)),
        ("after", None),
    ]


def test_comments_with_a_suppression_cover_the_paragraphs_they_are_anchored_on():
    content = word_file(
        paragraph("one", comment_start(1), "two", comment_end(1)),
        comment_start(2),
        paragraph("three"),
        paragraph("four", comment_end(2), comment_start(3), comment_end(3)),
        comments=comment(1, "annex5lint: disable-line unit-space")
        + comment(2, "Annex5lint: disable-line")
        + comment(3, "Is this right?")
        + comment(4, "annex5lint: disable-file"),
    )
    assert read_docx(content).comments == [
        Comment("annex5lint: disable-line unit-space", 1, 1),
        Comment("Annex5lint: disable-line", 2, 3),
    ]


def replaced(members, name, old, new):
    assert old in members[name]
    return members | {name: members[name].replace(old, new)}


USUAL = word_parts(paragraph("5 m"), section("header1"), header1=paragraph("top"))
DEAD_LINK = f'<Relationship Id="x" Type="{LINKS}/image" Target="../NULL"/></Relationships>'
VARIANTS = {
    "strict": strict(USUAL),
    "template": replaced(USUAL, "[Content_Types].xml", "document.main", "template.main"),
    "macros": replaced(
        USUAL,
        "[Content_Types].xml",
        CONTENT_TYPE.format("document.main"),
        "application/vnd.ms-word.document.macroEnabled.main+xml",
    ),
    "dead link": replaced(USUAL, "word/_rels/document.xml.rels", "</Relationships>", DEAD_LINK),
    "absolute name in capitals": replaced(USUAL, "_rels/.rels", "word/document", "/word/Document"),
    "utf-16": USUAL | {"word/document.xml": USUAL["word/document.xml"].encode("utf-16")},
    "indented": {
        name: xml.replace("><", ">\n <").replace("<w:p>", "<!-- x --><w:p>") for name, xml in USUAL.items()
    },
}


@pytest.mark.parametrize("members", VARIANTS.values(), ids=VARIANTS)
def test_other_ways_of_saving_read_the_same(members):
    assert places(zipped(members)) == [(1, "body", "5 m"), (2, "header", "top")]


def test_a_document_can_be_sent_to_another_process():
    document = read_docx(zipped(USUAL))
    assert pickle.loads(pickle.dumps(document)) == document
