"""What is read of an Excel workbook."""

from datetime import date
from pathlib import Path

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH
from sheet_files import saved, with_sheet, workbook_of, xlsx_of
from word_files import unzipped, zipped

from annex5lint import lint_file
from annex5lint.document import OPAQUE
from annex5lint.readers.sheets.excel import read_xlsx


def shown(content):
    return {block.address: block.text for block in read_xlsx(content).blocks}


def test_values_show_in_their_formats():
    workbook = workbook_of([45.24, date(2026, 3, 25), date(2026, 3, 25), "12", True, 5])
    workbook.epoch = MAC_EPOCH
    codes = ('0.0" m"', "dd/mm/yy", "mm-dd-yy", '@"kt"', "General", ";;;")
    for cell, code in zip(workbook.active[1], codes, strict=True):
        cell.number_format = code
    # The third is Excel's "short date", which each computer shows in its own way.
    assert list(shown(saved(workbook)).values()) == ["45.2 m", "25/03/26", "2026-03-25", "12kt", OPAQUE]


def test_fonts_that_change_the_text():
    def part(text, **font):
        return TextBlock(InlineFont(**font), text)

    area = CellRichText("9 m", part("2", vertAlign="superscript"), part(" or 5kt", strike=True))
    workbook = workbook_of([area, CellRichText("5 ", part("m", rFont="Symbol"), "m"), "old", "a_x000D_\nb"])
    workbook.active["C1"].font = Font(strike=True)
    assert shown(saved(workbook)) == {"A1": "9 m²", "B1": "5 µm", "D1": "a\nb"}


def test_only_what_is_visible_is_read():
    workbook = workbook_of(["a", "b", "c"], ["d"], ["e"])
    workbook.active.column_dimensions["B"].hidden = workbook.active.row_dimensions[2].hidden = True
    for name, state in (("Old", "hidden"), ("Code", "veryHidden"), ("Next", "visible")):
        workbook.create_sheet(name).append([name])
        workbook[name].sheet_state = state
    places = [(block.text, block.source.place(0, 1)) for block in read_xlsx(saved(workbook)).blocks]
    assert [(text, place.part, place.line) for text, place in places] == [
        ("a", "Masts", 1),
        ("c", "Masts", 1),
        ("e", "Masts", 3),
        ("Next", "Next", 4),
    ]


def test_rows_that_a_filter_hides_are_read():
    workbook = workbook_of(["a"], ["b"])
    workbook.active.row_dimensions[2].hidden, workbook.active.auto_filter.ref = True, "A1:A2"
    assert shown(saved(workbook)) == {"A1": "a", "A2": "b"}


def test_text_in_the_cell_no_addresses_and_a_merge_over_the_whole_sheet():
    inline = '<c t="inlineStr"><is><t>5 m</t><rPh><t>guide</t></rPh></is></c>'
    rows = f"<row>{inline}<c><f>1+1</f><v>2</v></c></row><row><c><v>3</v></c><c><v>4</v></c></row>"
    merge = '<mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells>'
    assert shown(with_sheet(f"<sheetData>{rows}</sheetData>{merge}")) == {"A1": "5 m", "B1": "2", "A2": "3"}


def test_a_strict_workbook():
    members = unzipped(xlsx_of(["5 m"]))
    for family in (b"spreadsheetml/%smain", b"officeDocument/%srelationships"):
        usual = b"http://schemas.openxmlformats.org/" + family % b"2006/"
        strict = b"http://purl.oclc.org/ooxml/" + family % b""
        members = {name: xml.replace(usual, strict) for name, xml in members.items()}
    assert shown(zipped(members)) == {"A1": "5 m"}


def test_a_formula_without_a_result_is_a_failure():
    (failure,) = read_xlsx(xlsx_of([100, "=A1/0.3048"])).failures
    assert failure.startswith('Sheet "Masts" has formulas with no stored result, the first in B1')


def test_a_note_can_switch_a_rule_off_for_its_row_alone():
    workbook = workbook_of(["Climb to 3000ft."])
    workbook.create_sheet("Next").append(["Climb to 4000ft."])
    workbook["Next"]["B1"].comment = Comment("Editor:\nannex5lint: disable-line unit-space", "Editor")
    workbook.save("a.xlsx")
    assert [finding.text for finding in lint_file("a.xlsx")] == ["3000ft"]


@pytest.mark.parametrize("form", ["full", "concise", "json", "csv", "html", "github", "junit", "sarif"])
def test_every_report_names_the_sheet_and_the_cell(run, form):
    Path("a.xlsx").write_bytes(xlsx_of([], [None] * 27 + ["Climb to 3000ft."]))
    report = run("--format", form).out
    assert ("Masts" in report, "cell AB2" in report, "paragraph 2" in report) == (True, True, False)
