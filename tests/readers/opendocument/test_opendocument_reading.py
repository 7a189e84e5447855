"""What is read of an OpenDocument text or spreadsheet."""

import pytest
from sheet_files import NAMESPACES, ods_of, odt_of, open_cell, open_row, open_table, p, span, text_style

from annex5lint import readers
from annex5lint.document import OPAQUE, Cell, Comment

STYLES = (
    text_style("up", 'style:text-position="super 58%"')
    + text_style("heir", "", parent="up")
    + text_style("shifted", 'style:text-position="33% 58%"')
    + text_style("level", 'style:text-position="0% 100%"')
    + text_style("struck", 'style:text-line-through-style="solid"')
    + text_style("unseen", 'text:display="none"')
    + text_style("greek", 'fo:font-family="Symbol"')
    + text_style("Source_20_Text", "")
    + text_style("Preformatted_20_Text", "", family="paragraph")
)


def read(*body, **styles):
    return readers.read(odt_of(*body, styles=STYLES, **styles), "a.odt")


def annotation(text, name="a"):
    return f'<office:annotation office:name="{name}">{p(text)}</office:annotation>'


@pytest.mark.parametrize(
    ("contents", "text"),
    [
        ("\n  5 \n " + span(" m", ""), "5 m"),
        ('5<text:s text:c="2"/>m<text:tab/>a<text:line-break/>b', "5  m\ta\nb"),
        (f"m{span('2', 'heir')} m{span('3', 'shifted')} m{span('4', 'level')}", "m² m³ m4"),
        (f"5{span('0', 'struck')}{span('0', 'unseen')} m", "5 m"),
        (f"5 {span('m', 'greek')}m", "5 µm"),
        (f"a {span('5m', 'Source_20_Text')}", f"a {OPAQUE * 2}"),
        ("<text:a>5</text:a><text:soft-page-break/> <text:user-field-get>kt</text:user-field-get>", "5 kt"),
        (f"5{annotation('why?')} m", "5 m"),
        ('5<draw:frame text:anchor-type="char"/> m<draw:frame text:anchor-type="as-char"/>', f"5 m{OPAQUE}"),
    ],
)
def test_a_paragraph_as_it_shows(contents, text):
    assert [block.text for block in read(p(contents)).blocks] == [text]


def test_every_flow_is_read_once_and_nothing_that_does_not_show():
    note = f"<text:note><text:note-citation>1</text:note-citation><text:note-body>{p('note')}</text:note-body></text:note>"  # noqa: E501
    pages = (
        f'<style:master-page style:name="Standard"><style:header>{p("top")}</style:header>'
        f'<style:footer style:display="false">{p("off")}</style:footer></style:master-page>'
        f'<style:master-page style:name="Spare"><style:header>{p("no")}</style:header></style:master-page>'
    )
    document = read(
        f"<text:tracked-changes><text:deletion>{p('deleted')}</text:deletion></text:tracked-changes>",
        "<text:h>Limits</text:h>",
        p(f"a{note}<draw:frame><draw:text-box>{p('box')}</draw:text-box></draw:frame>"),
        f"<text:list><text:list-item>{p('b')}</text:list-item></text:list>",
        f'<text:section text:display="none">{p("hidden")}</text:section>',
        p("5m", "Preformatted_20_Text"),
        common=f"<office:master-styles>{pages}</office:master-styles>",
    )
    assert [(block.text, block.kind, block.heading, *block.source) for block in document.blocks] == [
        ("Limits", "heading", "Limits", 1, "body"),
        (f"a{OPAQUE}", "paragraph", "Limits", 2, "body"),
        ("b", "item", "Limits", 3, "body"),
        ("5m", "code", "Limits", 4, "body"),
        ("note", "paragraph", "Limits", 5, "footnote 1"),
        ("box", "paragraph", "Limits", 6, "text box 1"),
        ("top", "paragraph", "", 7, "header"),
    ]


def test_cells_keep_their_places():
    merged = open_cell("a", 'table:number-columns-spanned="2"') + "<table:covered-table-cell/>"
    header = f"<table:table-header-rows>{open_row(merged, 'b')}</table:table-header-rows>"
    blocks = read(open_table(header, open_row("", "c"))).blocks
    assert [block.cell for block in blocks] == [
        Cell(0, 0, 0, 1, 2, True),
        Cell(0, 0, 2, 1, 1, True),
        Cell(0, 1, 1),
    ]


def test_a_suppression_covers_the_paragraphs_of_its_comment():
    end = '<office:annotation-end office:name="a"/>'
    document = read(p(annotation("annex5lint: disable-line") + "a"), p(f"b{end}{annotation('why?', 'b')}"))
    assert document.comments == [Comment("annex5lint: disable-line", 1, 2)]


def test_a_master_document_does_not_pass_for_checked():
    (failure,) = read(p("a"), "<text:section><text:section-source/></text:section>").failures
    assert failure.startswith("A section that is linked to another file")


def test_a_flat_file():
    body = f"<office:body><office:text>{p('5 m')}</office:text></office:body>"
    flat = f"<office:document {NAMESPACES}>{body}</office:document>"
    flat = flat.replace(">", ' office:mimetype="application/vnd.oasis.opendocument.text">', 1)
    assert [block.text for block in readers.read(flat.encode(), "a.fodt").blocks] == ["5 m"]


def test_a_spreadsheet_with_repeated_and_hidden_parts():
    columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    hidden = (
        '<style:style style:name="away" style:family="table">'
        '<style:table-properties table:display="false"/></style:style>'
    )
    rows = (
        open_row(
            open_cell("a", 'table:number-columns-repeated="3"'), attributes='table:number-rows-repeated="2"'
        ),
        open_row("hidden", attributes='table:visibility="collapse"'),
        open_row(p("filtered") + p("out"), attributes='table:visibility="filter"'),
        open_row(open_cell("", 'office:value-type="float" office:value="7"')),
        open_row(
            open_cell("", 'table:number-columns-repeated="16384"'),
            attributes='table:number-rows-repeated="1048000"',
        ),
    )
    away = open_table(open_row("away"), attributes='table:style-name="away"')
    document = readers.read(ods_of(away, open_table(columns, *rows), styles=hidden), "a.ods")
    assert {block.address: block.text for block in document.blocks} == {
        **dict.fromkeys(("A1", "C1", "A2", "C2"), "a"),
        "A4": "filtered\nout",
        "A5": "7",
    }
