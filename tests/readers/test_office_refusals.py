"""Damaged, locked and oversized office files get a refusal that gives the cause."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sheet_files import ods_of, odt_of, open_cell, open_parts, open_row, open_table, p, with_sheet, xlsx_of
from word_files import unzipped, zipped

from annex5lint import readers
from annex5lint.errors import UnreadableError
from annex5lint.readers import archive
from annex5lint.readers.sheets import model

FILES = {
    "a.xlsx": (xlsx_of(["5 m", 2], ["a"], merged=["A2:B2"]), "xl/worksheets/sheet1.xml"),
    "a.ods": (ods_of(open_table(open_row("5 m", "2"))), "content.xml"),
    "a.odt": (odt_of(p("5 m"), open_table(open_row("2"))), "content.xml"),
}
DAMAGE = {
    "is missing": lambda xml: None,
    "not well-formed": lambda xml: xml[:-9],
    "DOCTYPE": lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml,
    "nested more than 256": lambda xml: b"<a>" * 300 + b"</a>" * 300,
}


def refusal(content, name):
    with pytest.raises(UnreadableError) as raised:
        readers.read(content, name)
    return str(raised.value)


@pytest.mark.parametrize("cause", DAMAGE)
@pytest.mark.parametrize("name", FILES)
def test_a_damaged_part(name, cause):
    content, part = FILES[name]
    members = unzipped(content)
    members[part] = DAMAGE[cause](members[part])
    assert cause in refusal(zipped({name: xml for name, xml in members.items() if xml}), name)


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_is_cut_off(name):
    assert "cut off" in refusal(FILES[name][0][:-40], name)


@pytest.mark.parametrize(("limit", "cause"), [("MAX_XML_NODES", "markup"), ("MAX_UNPACKED_BYTES", "unpacks")])
@pytest.mark.parametrize("name", FILES)
def test_the_limits_of_word_files_hold(monkeypatch, name, limit, cause):
    monkeypatch.setattr(archive, limit, 10)
    assert cause in refusal(FILES[name][0], name)


@pytest.mark.parametrize(
    ("limit", "cause"), [("MAX_SHEET_CELLS", "cells"), ("MAX_SHEET_CHARACTERS", "characters")]
)
@pytest.mark.parametrize("name", ["a.xlsx", "a.ods"])
def test_a_workbook_that_shows_too_much(monkeypatch, name, limit, cause):
    monkeypatch.setattr(model, limit, 1)
    assert cause in refusal(FILES[name][0], name)


def test_one_cell_repeated_over_the_whole_sheet():
    row = open_row(
        open_cell("a", 'table:number-columns-repeated="16384"'),
        attributes='table:number-rows-repeated="1048576"',
    )
    assert "over 500 000 filled cells" in refusal(ods_of(open_table(row)), "a.ods")


@pytest.mark.parametrize(("kind", "name"), [("text", "a.odt"), ("spreadsheet", "a.ods")])
def test_a_locked_opendocument_file(kind, name):
    locked = {"content.xml": b"\x93\x01", "META-INF/manifest.xml": "<manifest:encryption-data/>"}
    assert "password-protected" in refusal(zipped(open_parts(kind, "") | locked), name)


@pytest.mark.parametrize(
    "cell", ['<c t="s"><v>9</v></c>', "<c><v>five</v></c>", '<c r="1A"/>', '<c r="A9999999"><v>1</v></c>']
)
def test_a_cell_that_makes_no_sense(cell):
    assert "a cell of sheet 'Masts'" in refusal(
        with_sheet(f"<sheetData><row>{cell}</row></sheetData>"), "a.xlsx"
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xlsx_of(), "No visible sheet has anything"),
        (ods_of(open_table()), "No visible sheet has anything"),
        (odt_of(p("")), "is empty"),
        (odt_of(p('<draw:frame text:anchor-type="as-char"><draw:image/></draw:frame>')), "run OCR"),
    ],
    ids=range(4),
)
def test_a_file_with_nothing_to_check_does_not_pass_for_clean(content, cause):
    assert cause in refusal(content, "a")


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from(list(FILES)), st.data())
def test_a_changed_byte_gives_a_document_or_a_refusal(name, data):
    content, part = FILES[name]
    members = unzipped(content)
    xml = bytearray(members[part])
    xml[data.draw(st.integers(0, len(xml) - 1))] = data.draw(st.sampled_from(b"-09Az:"))
    with contextlib.suppress(UnreadableError):
        assert readers.read(zipped(members | {part: bytes(xml)}), name).blocks
