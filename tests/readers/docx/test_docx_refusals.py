"""Word files that cannot be checked, or only in part."""

import contextlib
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from word_files import PICTURE, cell, paragraph, row, section, table, word_file, word_parts, zipped

from annex5lint.errors import UnreadableError
from annex5lint.readers import archive
from annex5lint.readers.docx import read_docx

MEMBERS = word_parts(paragraph("5 m"), section("header1"), header1=paragraph("top"))


def with_body(xml):
    return zipped(MEMBERS | {"word/document.xml": xml})


def without(name):
    return zipped({key: xml for key, xml in MEMBERS.items() if key != name})


def nested_tables(depth):
    contents = paragraph("5 m")
    for _ in range(depth):
        contents = table(row(cell(contents)))
    return word_file(contents)


def with_directory_entry(content, name, offset, value):
    """Change a field of a member's entry in the directory at the end of the zip."""
    entry = content.rindex(name.encode()) - 46
    assert content[entry : entry + 4] == b"PK\1\2"
    return content[: entry + offset] + value + content[entry + offset + len(value) :]


def with_claimed_size(content, size):
    return with_directory_entry(content, "word/document.xml", 24, size.to_bytes(4, "little"))


REFUSED = {
    "no text": (word_file("<w:p/>", paragraph(" ")), "The document is empty"),
    "a scan": (word_file(paragraph(PICTURE)), "pictures but no text.*OCR"),
    "cut off": (zipped(MEMBERS)[:-40], "damaged.*cut off"),
    "no body": (without("word/document.xml"), "damaged.*'word/document.xml' is missing"),
    "no header": (without("word/header1.xml"), "damaged.*'word/header1.xml' is missing"),
    "broken XML": (with_body("<w:document"), "damaged.*not well-formed"),
    "another zip": (zipped({"notes.txt": "5 m"}), "not a Word document"),
    "a workbook": (with_body("<workbook/>"), "not a Word document"),
    "a password": (with_directory_entry(zipped(MEMBERS), "word/document.xml", 8, b"\1"), "password"),
    "another packing": (zipped(MEMBERS, zipfile.ZIP_BZIP2), "packed in a way"),
    "too much text": (with_claimed_size(zipped(MEMBERS), 300_000_000), "too large: its text unpacks"),
    "too much in all": (with_claimed_size(zipped(MEMBERS), 3_000_000_000), "too large: it unpacks"),
    "more than it claims": (with_claimed_size(with_body(" " * 100_000), 100), "damaged.*cannot be unpacked"),
    "too deep": (nested_tables(90), "nested more than 256 levels"),
    "far too deep": (nested_tables(1000), "nested more than 256 levels"),
}


@pytest.mark.parametrize(("content", "message"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_gives_its_cause(content, message):
    with pytest.raises(UnreadableError, match=message):
        read_docx(content)


def test_the_deepest_nesting_allowed_is_read():
    assert [block.text for block in read_docx(nested_tables(83)).blocks] == ["5 m"]


def test_markup_is_counted_before_it_is_parsed(monkeypatch):
    monkeypatch.setattr(archive, "MAX_XML_NODES", 1000)
    with pytest.raises(UnreadableError, match="pieces of markup"):
        read_docx(word_file("<w:p/>" * 1000, "<never closed"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_entity_is_never_expanded(tmp_path, encoding):
    other = tmp_path / "other.txt"
    other.write_text("3000ft")
    doctype = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    xml = doctype + MEMBERS["word/document.xml"].replace("5 m", "&e;")
    with pytest.raises(UnreadableError, match="DOCTYPE"):
        read_docx(with_body(xml.encode(encoding)))


def test_a_part_outside_the_file_is_never_opened(tmp_path):
    other = tmp_path / "header1.xml"
    other.write_text(MEMBERS["word/header1.xml"])
    name = "word/_rels/document.xml.rels"
    links = MEMBERS[name].replace('"header1.xml"', f'"{other.as_uri()}" TargetMode="External"')
    assert [block.text for block in read_docx(zipped(MEMBERS | {name: links})).blocks] == ["5 m"]


def test_a_scan_with_a_typed_header_is_checked_only_in_part():
    document = read_docx(word_file(paragraph(PICTURE), section("header1"), header1=paragraph("5 m")))
    assert document.failures == ["The document holds pictures but no text. If it is a scan, run OCR first."]


def test_an_embedded_document_does_not_pass_for_clean():
    document = read_docx(word_file(paragraph("5 m"), '<w:altChunk r:id="chunk"/>'))
    assert [block.text for block in document.blocks] == ["5 m"]
    assert [failure.split(".")[0] for failure in document.failures] == [
        "A document embedded in this one was not checked"
    ]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.data(), st.sampled_from([zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED]))
def test_a_damaged_file_is_refused_or_gives_only_its_own_text(data, method):
    content = bytearray(zipped(MEMBERS, method))
    for _ in range(data.draw(st.integers(1, 4))):
        content[data.draw(st.integers(0, len(content) - 1))] = data.draw(st.integers(0, 255))
    with contextlib.suppress(UnreadableError):
        assert [block.text for block in read_docx(bytes(content)).blocks] in (["5 m", "top"], ["5 m"])
