"""Which reader a file gets, and why some get none."""

import io
import random
import zipfile

import pytest

from annex5lint import lint_text, readers
from annex5lint.errors import SettingsError, UnreadableError
from annex5lint.readers import limits
from annex5lint.readers.text import decoding


def archive(*names, content=""):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as file:
        for name in names:
            file.writestr(name, content)
    return buffer.getvalue()


def compound_file(stream):
    return b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504) + stream.encode("utf-16-le")


@pytest.mark.parametrize(
    ("name", "content", "format"),
    [
        ("a.MD", b"text", "markdown"),
        ("a.Htm", b"text", "html"),
        ("a.md", b"<div>text</div>", "markdown"),
        ("README", b"text", "text"),
        ("a.metar", b"text", "text"),
        ("a.txt", b"A PDF starts with %PDF-1.7.", "text"),
        ("a.txt", b"%PDF-1.7\n", "pdf"),
        ("a.docx", b"%PDF-1.7\n", "pdf"),
        ("a.pdf", b"HTTP/1.1 200 OK\n\n%PDF-1.7\n", "pdf"),
        ("a.pdf", archive("word/document.xml"), "docx"),
        ("a.doc", archive("word/document.xml", "word/embeddings/a.xlsx"), "docx"),
        ("a.docx", archive("xl/workbook.xml"), "xlsx"),
        (
            "a",
            archive("xl/embeddings/a.docx", "xl/workbook.xml", content=archive("word/document.xml")),
            "xlsx",
        ),
        ("a.docx", archive("mimetype", content="application/vnd.oasis.opendocument.text"), "odt"),
        ("a", archive("mimetype", content="application/vnd.oasis.opendocument.spreadsheet"), "ods"),
        ("a.xml", b'<office:document office:mimetype="application/vnd.oasis.opendocument.text">', "odt"),
        ("a.docx", compound_file("WordDocument"), "doc"),
        ("a.doc", compound_file("Workbook WordDocument"), "doc"),
        ("a.doc", b"{\\rtf1 words}", "rtf"),
        ("a.doc", b'<?xml version="1.0"?>\n<w:wordDocument>', "wordml"),
        (
            "a.xml",
            '\ufeff<?mso-application progid="Word.Document"?><pkg:package>'.encode("utf-16-le"),
            "wordml",
        ),
        ("a.xml", b"<project>w:wordDocument</project>", "text"),
        ("a.doc", b'<html xmlns:o="urn:office">', "html"),
        ("a.txt", "\ufeff<?xml a?>\n<!-- b --><!DOCTYPE HTML>".encode("utf-16-le"), "html"),
    ],
)
def test_content_decides_before_the_name(name, content, format):
    assert readers.detect_format(content, name) == format


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.docx", b"", "The file is empty."),
        ("a.pdf", b"", "The file is empty."),
        ("a.docx", b"words", "The file is damaged, or is no DOCX at all."),
        ("a.pdf", b"words", "The file is damaged, or is no PDF at all."),
        ("a.txt", random.Random(1).randbytes(2000), "The file is binary"),
        ("a.md", bytes(100), "The file is binary"),
        ("a", b"\x7fELF\x02\x01\x01" + bytes(9) + b"\x03\0>\0\x01\0\0\0", "The file is binary"),
        ("a.doc", b"words", "The file is damaged, or is no DOC at all."),
        ("a.xlsx", b"", "The file is empty."),
        ("a.xlsx", compound_file("EncryptedPackage"), "The file is password-protected."),
        ("a.docx", compound_file("EncryptedPackage"), "The file is password-protected."),
        ("a.docx", compound_file("Other"), "This is an old Office file"),
        ("a.xls", compound_file("Workbook"), "This kind of spreadsheet"),
        ("a.xlsx", archive("xl/workbook.bin"), "This kind of spreadsheet"),
        ("a.xml", b'<?mso-application progid="Excel.Sheet"?><Workbook/>', "This kind of spreadsheet"),
        ("a.pptx", archive("ppt/presentation.xml"), "A presentation"),
        ("a.txt", archive("a.txt"), "An archive"),
        ("a.txt", b"\x1f\x8b\x08", "An archive"),
        ("a.pdf", b"\x89PNG\r\n\x1a\n", "An image"),
        ("a.svg", b"<svg/>", "An image"),
    ],
)
def test_refusals_give_the_cause(name, content, message):
    with pytest.raises(UnreadableError) as refusal:
        readers.read(content, name)
    assert str(refusal.value).startswith(message)


@pytest.mark.parametrize("content", [b"", b" \n\n", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.html", "a.rst", "a.adoc", "a.csv", "a"])
def test_an_empty_text_has_nothing_to_check(name, content):
    assert readers.read(content, name).blocks == []


@pytest.mark.parametrize(
    ("name", "cause"), [("missing.txt", "No such file"), (".", "Is a directory|Permission")]
)
def test_a_file_that_cannot_be_opened(tmp_path, name, cause):
    with pytest.raises(UnreadableError, match=cause):
        readers.load(tmp_path / name)


def test_a_huge_file_is_refused(tmp_path):
    path = tmp_path / "huge.pdf"
    with path.open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(UnreadableError, match="larger than 500 MB"):
        readers.load(path)


def test_text_has_a_lower_limit(monkeypatch):
    monkeypatch.setattr(decoding, "MAX_TEXT_BYTES", limits.MEGABYTE)
    with pytest.raises(UnreadableError, match="larger than 1 MB"):
        readers.read(b"a" * (limits.MEGABYTE + 1), "a.txt")


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.html", "a.rst", "a.adoc", "a.csv"])
def test_too_much_markup_is_refused(name):
    with pytest.raises(UnreadableError, match="more than 4 million paragraphs, cells and marks"):
        readers.read(b"a\n\n" * (limits.MAX_MARKUP + 1), name)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.md", "> " * 10_000 + "a"),
        ("a.md", "- " * 10_000 + "a"),
        ("a.html", "<div>" * 10_000),
        ("a.html", "<table><td>" * 10_000),
        ("a.rst", "".join(f"{' ' * 5 * n}.. list-table::\n\n{' ' * 5 * n} * -\n" for n in range(200))),
    ],
    ids=range(5),
)
def test_deep_nesting_is_refused(name, source):
    with pytest.raises(UnreadableError, match="nested more than 256 levels"):
        readers.read(source.encode(), name)


def test_a_text_cannot_be_read_as_a_binary_format():
    with pytest.raises(SettingsError, match="'pdf' is no text format"):
        lint_text("words", format="pdf")
