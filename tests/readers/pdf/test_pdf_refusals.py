"""What cannot be read is named, with the remedy; the rest is still read."""

import io
import subprocess
import sys
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pdf_files import drawn, lines, of_objects, shown, stream, texts, written
from pypdf import PdfWriter

from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import (
    MAX_NESTING_DEPTH,
    MAX_PDF_STREAM_BYTES,
)
from annex5lint.readers.pdf import limits, read_pdf

TEXT = shown(b"(Climb to 900 m.) Tj")
PICTURE = b"q %d 0 0 %d 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q "
SCAN = PICTURE % (595, 842)
DAMAGED = "The PDF is damaged; export it again from its source."
TOO_DEEP = "is nested more than 256 levels deep, which is over the limit"
TOO_LARGE = "unpacks to more than 32 MB, which is over the limit"
ALGORITHMS = ["RC4-40", "RC4-128", "AES-128", "AES-256"]


def refusal(content):
    with pytest.raises(UnreadableError) as caught:
        read_pdf(content)
    return str(caught.value)


def failures(*contents, **options):
    """The failures of a file whose first page is sound, and must be read."""
    document = read_pdf(written(TEXT, *contents, **options))
    assert document.blocks[0].text == "Climb to 900 m."
    return document.failures


def encrypted(password, algorithm):
    writer = PdfWriter(clone_from=io.BytesIO(written(b" " * 3000 + TEXT)))
    writer.encrypt(password, "owner", algorithm=algorithm)
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def bomb():
    return zlib.compress(b" " * (MAX_PDF_STREAM_BYTES + 1), 1)


def forms(contents):
    """Forms /X4, /X5 and so on, as options for `written`."""
    names = b"".join(b"/X%d %d 0 R" % (number, number) for number in range(4, 4 + len(contents)))
    objects = [stream(content, b"/Subtype/Form/BBox[0 0 9 9]") for content in contents]
    return {"resources": b"/XObject<<%s>>" % names, "objects": objects}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_empty_password_opens_the_file(algorithm):
    assert texts(encrypted("", algorithm)) == ["Climb to 900 m."]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_password_is_refused(algorithm):
    assert refusal(encrypted("secret", algorithm)) == (
        "The PDF is password-protected; save a copy without the password."
    )


@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1.7\n", b"%PDF-1.7\n" + bytes(range(256)), written(TEXT)[:300]]
)
def test_a_damaged_file_is_refused(content):
    assert refusal(content) == DAMAGED


def test_a_file_without_pages_is_refused():
    assert refusal(written()) == "The PDF has no pages; export it again from its source."


def test_a_file_that_has_only_lost_its_index_is_read():
    assert texts(written(TEXT).replace(b"startxref\n", b"startxref\n9")) == ["Climb to 900 m."]


def test_a_wrong_checksum_is_no_damage():
    assert texts(written(stream(zlib.compress(TEXT)[:-4] + b"0000", b"/Filter/FlateDecode"))) == [
        "Climb to 900 m."
    ]


@pytest.mark.parametrize(
    "content",
    [
        stream(zlib.compress(TEXT)[:20], b"/Filter/FlateDecode"),
        stream(b"not packed at all", b"/Filter/FlateDecode"),
        b"/Lost Do",
        pytest.param(shown(b"[%s]TJ" % (b"1 " * 600_000)), id="endless operands"),
        b"BT (no font) Tj ET",
    ],
)
def test_a_damaged_page_is_named(content):
    assert failures(content) == ["The PDF is damaged on page 2; export it again from its source."]


def test_the_rest_of_a_damaged_page_is_read():
    document = read_pdf(written(b"/Lost Do " + TEXT))
    assert ([block.text for block in document.blocks], document.failures) == (
        ["Climb to 900 m."],
        ["The PDF is damaged on page 1; export it again from its source."],
    )


def test_a_damaged_font_has_only_unknown_glyphs():
    assert read_pdf(written(TEXT, font=b"<</Subtype/Type0/DescendantFonts[]>>")).failures == [
        "The fonts on page 1 do not say what their characters are; export the PDF again, or run OCR."
    ]


def test_a_missing_page_keeps_its_number():
    document = read_pdf(written(TEXT, TEXT).replace(b"Kids[4 0 R", b"Kids[9 0 R"))
    assert ([block.source.place(0, 1).page for block in document.blocks], document.failures) == (
        [2],
        ["The PDF is damaged on page 1; export it again from its source."],
    )


def test_a_scan_is_refused():
    assert refusal(written(*[SCAN] * 4)) == "No text layer on pages 1-4; run OCR first."


def test_scanned_pages_are_named_in_ranges():
    assert failures(SCAN, SCAN, TEXT, SCAN) == ["No text layer on pages 2-3, 5; run OCR first."]


@pytest.mark.parametrize(
    "content",
    [SCAN + b"BT /F 8 Tf 280 20 Td (Page 2) Tj ET", b"9 9 m 9 12 12 12 12 9 c f " * 60],
    ids=["scan with a page number", "letters drawn as outlines"],
)
def test_other_pages_without_a_text_layer(content):
    assert failures(content) == ["No text layer on page 2; run OCR first."]


@pytest.mark.parametrize(
    "content",
    [b"", b"72 72 m 500 72 l S", PICTURE % (40, 40), SCAN + TEXT],
    ids=["blank", "a rule", "a logo", "a title on a picture"],
)
def test_pages_that_are_no_failure(content):
    assert failures(content) == []


def test_a_page_of_unmapped_glyphs_is_named():
    assert failures(shown(b"<0102030405 20 0607080B0E> Tj")) == [
        "The fonts on page 2 do not say what their characters are; export the PDF again, or run OCR."
    ]


@pytest.mark.parametrize("layers", [1, 2])
def test_a_page_that_unpacks_past_the_limit(layers):
    packed = bomb() if layers == 1 else zlib.compress(bomb())
    assert failures(stream(packed, b"/Filter[%s]" % (b"/FlateDecode" * layers))) == [
        f"The content of page 2 {TOO_LARGE}; simplify it."
    ]


def test_an_index_that_unpacks_past_the_limit():
    index = stream(bomb(), b"/Type/XRef/Size 1/W[1 1 1]/Filter/FlateDecode")
    content = b"%PDF-1.5\n1 0 obj\n" + index + b"\nendobj\nstartxref\n9\n%%EOF\n"
    assert refusal(content) == f"The PDF {TOO_LARGE}; export it again from its source."


def test_forms_that_multiply_past_the_limit():
    multiplying = [b"/X%d Do " % (number + 1) * 9 + b" " * 9000 for number in range(4, 14)]
    assert failures(b"/X4 Do", **forms([*multiplying, b" " * 90_000])) == [
        f"The content of page 2 {TOO_LARGE}; simplify it."
    ]


def test_forms_nested_too_deeply():
    nested = [b"/X%d Do" % (number + 1) for number in range(4, MAX_NESTING_DEPTH + 9)]
    too_deep = TOO_DEEP.replace("256", "128")
    assert failures(b"/X4 Do", **forms(nested)) == [f"The content of page 2 {too_deep}; simplify it."]


@pytest.mark.usefixtures("by_either_source")
def test_a_page_with_too_many_characters(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PDF_PAGE_GLYPHS", 2999)
    assert failures(shown(b"(%s) Tj 0 -20 Td " % (b"1" * 1000) * 3)) == [
        "The content of page 2 has more than 2999 characters, which is over the limit; simplify it."
    ]


@pytest.mark.usefixtures("by_either_source")
def test_a_page_with_too_many_operations(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PDF_PAGE_OPERATIONS", 2000)
    assert failures(b"9 9 9 9 re f " * 2001) == [
        "The content of page 2 has more than 2000 drawing operations, which is over the limit; simplify it."
    ]


@pytest.mark.usefixtures("by_pdfminer")
def test_a_font_with_an_endless_range():
    endless = stream(b"1 beginbfrange <00000000> <FFFFFFFF> <0041> endbfrange")
    content = written(TEXT, font=b"<</Subtype/Type1/BaseFont/Plain/ToUnicode 4 0 R>>", objects=[endless])
    assert refusal(content) == (
        "The content of page 1 has a font of more than 500000 characters, "
        "which is over the limit; simplify it."
    )


@pytest.mark.parametrize(
    "objects",
    [
        [b"<</Pages 2 0 R/Deep %s>>" % (b"[" * 100_000)],
        [b"<</Pages 2 0 R>>", *(b"<</Kids[%d 0 R]>>" % number for number in range(3, 400))],
        [b"<</Pages 2 0 R>>", b"2 0 R"],
    ],
    ids=["arrays", "page tree", "reference to itself"],
)
def test_a_file_nested_too_deeply(objects):
    assert refusal(of_objects(objects)) == f"The PDF {TOO_DEEP}; export it again from its source."


def test_pdfminer_prints_nothing():
    program = "import sys; from annex5lint.readers.pdf import read_pdf; read_pdf(sys.stdin.buffer.read())"
    odd = written(b"/Name Tc " + TEXT, font=b"<</Subtype/Type1/BaseFont/Plain>>")
    result = subprocess.run([sys.executable, "-c", program], input=odd, capture_output=True, check=True)
    assert result.stdout + result.stderr == b""


SOUND = drawn(lines("Climb to 900 m", "and hold (5 min)."), pageCompression=0, invariant=True)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.integers(0, len(SOUND)), st.integers(0, 30), st.binary(max_size=8))
def test_any_damage_gives_a_document_or_a_one_line_refusal(at, removed, inserted):
    try:
        messages = read_pdf(SOUND[:at] + inserted + SOUND[at + removed :]).failures
    except UnreadableError as error:
        messages = [str(error)]
    assert all(message.endswith(".") and "\n" not in message for message in messages)


def test_a_page_that_has_lost_one_of_its_streams_is_named():
    content = written(TEXT).replace(b"/Parent 2 0 R/Contents 5 0 R", b"/Contents[5 0 R 9 0 R]      ")
    assert read_pdf(content).failures == ["The PDF is damaged on page 1; export it again from its source."]
