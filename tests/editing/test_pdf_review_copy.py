"""Highlights in the review copy of a PDF."""

import io

import pytest
from pdf_files import drawn, lines, shown, texts, together, written
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text
from pypdf.constants import UserAccessPermissions
from reportlab.pdfbase.pdfmetrics import stringWidth

from annex5lint.editing.pdf import annotate_pdf, is_signed
from annex5lint.errors import WriteError
from annex5lint.finding import Finding, Related
from annex5lint.readers.pdf import read_pdf

CLIMB = shown(b"(Climb to 3000ft now.) Tj")


def finding(content, text, rule="unit-space", severity="warning", suggestion="3000 ft"):
    """A finding on the last place where `text` stands."""
    index, block = [pair for pair in enumerate(read_pdf(content).blocks) if text in pair[1].text][-1]
    start = block.text.rindex(text)
    *position, page, _ = block.source.place(start, start + len(text))
    details = {"page": page, "block": index, "start": start, "end": start + len(text)}
    return Finding("a.pdf", rule, severity, "B 5", "Mend it.", text, suggestion, None, *position, **details)


def annotations(content):
    pages = PdfReader(io.BytesIO(content)).pages
    return [[item.get_object() for item in page.annotations or []] for page in pages]


def corners(content, text):
    [[highlight]] = annotations(annotate_pdf(content, [finding(content, text)]))
    return pytest.approx([float(value) for value in highlight["/QuadPoints"]], abs=0.011)


def quad(before, text, x, y):
    left = x + stringWidth(before, "Helvetica", 10)
    right = left + stringWidth(text, "Helvetica", 10)
    return [left, y + 8.5, right, y + 8.5, left, y - 2.5, right, y - 2.5]


def saved(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "page", [b"", b"/Rotate 90", b"/CropBox[50 400 400 700]", b"/MediaBox[-90 -90 500 750]"]
)
def test_the_highlight_covers_the_glyphs(page):
    assert corners(written(CLIMB, page=page), "3000ft") == quad("Climb to ", "3000ft", 72, 600)


def test_a_wrapped_text_has_a_highlight_on_each_line():
    content = drawn(lines("The aircraft climbs to 3000", "feet and levels off."))
    expected = quad("The aircraft climbs to ", "3000", 72, 700) + quad("", "feet", 72, 688)
    assert corners(content, "3000\nfeet") == expected


def test_the_highlight_finds_its_own_cell_among_equal_ones():
    content = drawn(together(lines("A", "3000ft"), lines("B", "3000ft", x=200)))
    assert corners(content, "3000ft") == quad("", "3000ft", 200, 688)


def test_the_highlight_turns_with_the_text():
    content = written(b"BT /F 10 Tf 0 1 -1 0 300 100 Tm (3000ft) Tj ET")
    end = 100 + stringWidth("3000ft", "Helvetica", 10)
    assert corners(content, "3000ft") == [291.5, 100, 291.5, end, 302.5, 100, 302.5, end]


def test_findings_on_one_text_share_a_highlight_in_the_colour_of_the_gravest():
    content = written(CLIMB)
    findings = [
        finding(content, "3000ft"),
        finding(content, "3000ft", "symbol-case"),
        finding(content, "3000ft", "alternative-unit", "error", "914 м"),
        finding(content, "now", "time-format", "advice", None),
    ]
    [highlights] = annotations(annotate_pdf(content, findings))
    assert [
        (item["/Subtype"], item["/T"], item["/C"], item["/Contents"].split("\n")) for item in highlights
    ] == [
        (
            "/Highlight",
            "annex5lint",
            [1, 0.55, 0.55],
            [
                "Error: Mend it. (alternative-unit, B 5)",
                "Warning: Mend it. (unit-space, B 5)",
                "Warning: Mend it. (symbol-case, B 5)",
                "Suggestion: 914 м",
                "Suggestion: 3000 ft",
            ],
        ),
        ("/Highlight", "annex5lint", [0.6, 0.82, 1], ["Advice: Mend it. (time-format, B 5)"]),
    ]


def test_the_highlight_says_how_it_looks():
    content = written(shown(b"(30) Tj"))
    [[highlight]] = annotations(annotate_pdf(content, [finding(content, "30")]))
    appearance = highlight["/AP"]["/N"]
    assert (appearance["/BBox"], appearance.get_data()) == (
        highlight["/Rect"],
        b"/Marker gs 1.0 0.88 0.3 rg\n72.00 608.50 m 83.12 608.50 l 83.12 597.50 l 72.00 597.50 l f",
    )


def test_text_notes_outlines_and_title_survive():
    writer = PdfWriter(clone_from=io.BytesIO(written(shown(b"(First.) Tj"), CLIMB)))
    writer.add_annotation(1, Text(rect=(9, 9, 29, 29), text="Check this."))
    writer.add_outline_item(title="Climb", page_number=1)
    writer.add_metadata({"/Title": "Manual"})
    content = saved(writer)
    copy = annotate_pdf(content, [finding(content, "3000ft")])
    reader = PdfReader(io.BytesIO(copy))
    assert [[item["/Subtype"] for item in page] for page in annotations(copy)] == [
        [],
        ["/Text", "/Highlight"],
    ]
    assert [(item.title, reader.get_destination_page_number(item)) for item in reader.outline] == [
        ("Climb", 1)
    ]
    assert (reader.metadata.title, texts(copy)) == ("Manual", texts(content))


def test_pages_that_share_a_list_of_annotations_do_not_share_a_highlight():
    content = written(CLIMB, CLIMB, page=b"/Annots 4 0 R", objects=[b"[]"])
    assert [len(page) for page in annotations(annotate_pdf(content, [finding(content, "3000ft")]))] == [0, 1]


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_an_encrypted_file_keeps_its_permissions_and_opens_without_a_password(algorithm):
    writer = PdfWriter(clone_from=io.BytesIO(written(CLIMB)))
    writer.encrypt("", "owner", permissions_flag=UserAccessPermissions.PRINT, algorithm=algorithm)
    content = saved(writer)
    copy = annotate_pdf(content, [finding(content, "3000ft")])
    assert PdfReader(io.BytesIO(copy)).user_access_permissions == UserAccessPermissions.PRINT
    assert ([len(page) for page in annotations(copy)], texts(copy)) == ([1], ["Climb to 3000ft now."])


def test_a_file_that_can_be_read_but_not_copied_gets_a_clear_error():
    content = written(CLIMB).partition(b"startxref")[0]
    with pytest.raises(WriteError, match=r"^The PDF is too damaged for a review copy; export it again"):
        annotate_pdf(content, [finding(content, "3000ft")])


def test_both_places_of_a_contradiction_are_marked_and_name_each_other():
    content = written(shown(b"(Length 620 m.) Tj"), shown(b"(It is 802 m long.) Tj"))
    other, found = finding(content, "620 m"), finding(content, "802 m", "runway-length", "error", None)
    found.id = "c0ffee"
    found.related = (Related("620 m", 1, 8, 1, 13, page=1, block=other.block, start=7, end=12),)
    [[first], [second]] = annotations(annotate_pdf(content, [found]))
    message = "Error: Mend it. (runway-length, B 5) [c0ffee]"
    assert first["/Contents"] == f"{message}\nCompare: “802 m”, page 2"
    assert second["/Contents"] == f"{message}\nCompare: “620 m”, page 1"
    assert list(first["/QuadPoints"]) == pytest.approx(quad("Length ", "620 m", 72, 600), abs=0.011)


def test_bytes_before_the_header_are_not_copied():
    content = b"HTTP/1.1 200 OK\r\nContent-Type: application/pdf\r\n\r\n" + written(CLIMB)
    copy = annotate_pdf(content, [finding(content, "3000ft")])
    assert (copy[:8], texts(copy), len(annotations(copy)[0])) == (b"%PDF-1.5", ["Climb to 3000ft now."], 1)


@pytest.mark.parametrize(
    ("value", "signed"), [(b"/V<</ByteRange[0 90 200 50]/Contents<00>>>", True), (b"", False)]
)
def test_a_signature_is_told_from_a_field_that_waits_for_one(value, signed):
    assert is_signed(written(CLIMB, catalog=b"/AcroForm<</Fields[<</FT/Sig%s>>]>>" % value)) is signed
