"""PDFium and pdfminer: which of them reads a page, and that they agree."""

import io
import zlib
from pathlib import Path

import pytest
from pdf_files import drawn, lines, pieces, shown, stream, texts, together, written
from PIL import Image
from pypdf import PdfWriter

import annex5lint
from annex5lint.errors import UnreadableError
from annex5lint.finding import Related
from annex5lint.readers.pdf import read_pdf, screening
from annex5lint.readers.pdf.miner import MinerFile
from annex5lint.readers.pdf.pictures import page_picture

MANUAL = Path(__file__).parents[3] / "examples" / "manual.pdf"
TEXT = shown(b"(Climb to 900 m.) Tj")


@pytest.fixture
def mined(monkeypatch):
    """The numbers of the pages that pdfminer draws."""
    numbers, draw = [], MinerFile.draw
    monkeypatch.setattr(MinerFile, "draw", lambda file, number: numbers.append(number) or draw(file, number))
    return numbers


def mixed_pages():
    def table(canvas):
        canvas.grid([70, 170, 270], [500, 480, 460])
        for x, cells in ((75, ("Height (m)", "300")), (175, ("Height (ft)", "2 000"))):
            lines(*cells, x=x, y=486, pitch=20)(canvas)

    def turned(canvas):
        canvas.rotate(90)
        canvas.drawString(200, -300, "Taxi at 15 Kts to the apron of 900 m2.")

    prose = lines("Keep a speed of 180kt until the aircraft is at 600 m", "(2 900 ft), then use 121.5 Mhz.")
    raised = pieces("The stand has 20 m", ("2", 7, 3.5), " and bears 5700", 0.03, "kg.", y=620)
    return drawn(together(prose, raised, table, lines("Hold at 15 °C.", y=300, font="Times-Italic")), turned)


@pytest.mark.parametrize("content", [MANUAL.read_bytes(), mixed_pages()], ids=["manual", "mixed"])
def test_both_give_the_same_findings(content, tmp_path, mined, request):
    path = tmp_path / "a.pdf"
    path.write_bytes(content)
    by_pdfium = annex5lint.lint_file(path)
    assert (mined, len(by_pdfium) > 5) == ([], True)
    request.getfixturevalue("by_pdfminer")
    assert (annex5lint.lint_file(path), mined[0]) == (by_pdfium, 1)


def test_an_encrypted_file_is_screened_in_the_clear():
    def encrypted(content):
        writer, file = PdfWriter(clone_from=io.BytesIO(content)), io.BytesIO()
        writer.encrypt("", "owner", algorithm="AES-128")
        writer.write(file)
        return file.getvalue()

    cut_off = stream(zlib.compress(TEXT)[:20], b"/Filter/FlateDecode")
    assert [screening.is_plain(encrypted(written(page))) for page in (TEXT, cut_off)] == [True, False]


def test_forms_and_pictures_leave_a_file_plain(mined):
    objects = [
        stream(b"/Inner Do", b"/Subtype/Form/BBox[0 0 595 842]"),
        stream(TEXT, b"/Subtype/Form/BBox[0 0 595 842]"),
    ]
    content = written(b"/Outer Do", resources=b"/XObject<</Outer 4 0 R/Inner 5 0 R>>", objects=objects)
    assert (texts(content), mined) == (["Climb to 900 m."], [])


def test_a_page_on_which_pdfium_would_lose_a_figure_goes_to_pdfminer_alone(mined):
    mended = TEXT + b" 1 g 111 596 17.5 14 re f 0 g BT /F 10 Tf 111.5 600 Td (950) Tj ET"
    assert (texts(written(TEXT, mended)), mined) == (["Climb to 900 m.", "Climb to 950 m."], [2])


@pytest.mark.usefixtures("by_either_source")
def test_bytes_before_the_header_shift_nothing():
    assert texts(b"From a mail gateway\r\n" * 9 + written(TEXT)) == ["Climb to 900 m."]


def compact_font(glyphs):
    """A font program in the compact format, whose own encoding gives each code a standard glyph."""

    def index(*items):
        ends = [1 + sum(map(len, items[:count])) for count in range(len(items) + 1)]
        return len(items).to_bytes(2) + b"\1" + bytes(ends) + b"".join(items)

    def head(*offsets):
        top = b"".join(
            b"\x1c%s%c" % (at.to_bytes(2), key) for at, key in zip(offsets, (15, 16, 17), strict=True)
        )
        return b"\1\0\4\1" + index(b"Own") + index(top) + bytes(4)

    names = b"\0" + b"".join((ord(char) - 31).to_bytes(2) for char in glyphs.values())
    encoding = bytes([0, len(glyphs), *glyphs])
    triangle = bytes([139, 139, 21, 239, 139, 139, 239, 5, 14])
    start = len(head(0, 0, 0))
    offsets = start, start + len(names), start + len(names) + len(encoding)
    return head(*offsets) + names + encoding + index(b"\x0e", *[triangle] * len(glyphs))


def test_a_font_that_relies_on_its_built_in_encoding():
    program = stream(compact_font({0x41: "3", 0x42: "0", 0x38: "m"}), b"/Subtype/Type1C")
    descriptor = b"<</FontName/Own/Flags 4/FontBBox[0 0 500 700]/FontFile3 4 0 R>>"
    font = b"<</Subtype/Type1/BaseFont/Own/FirstChar 0/Widths[%s]/FontDescriptor %s>>" % (
        b"500 " * 99,
        descriptor,
    )
    assert texts(written(shown(b"[(ABB)-300(8)]TJ"), font=font, objects=[program])) == ["300 m"]


@pytest.mark.parametrize(("entries", "size"), [(b"", (595, 842)), (b"/Rotate 90", (842, 595))])
def test_a_picture_of_a_page_has_its_ink_in_the_boxes_of_a_span(entries, size):
    content = written(TEXT, shown(b"1 0 0 rg (900 m) Tj"), page=entries)
    block = read_pdf(content).blocks[1]
    spans = [Related("900 m", *block.source.place(0, 5), end=5), Related("Climb", 1, 1, 1, 6, page=1, end=5)]
    picture = page_picture(content, 2, spans, width=size[0])
    image = Image.open(io.BytesIO(picture.png))
    [[box], elsewhere] = picture.boxes
    left, top, right, bottom = image.getchannel("G").point(lambda green: green < 128).getbbox()
    assert (image.size, (picture.width, picture.height), elsewhere) == (size, size, [])
    assert image.getchannel("R").getextrema() == (255, 255)
    assert all(0 <= room < 4 for room in (left - box.x0, top - box.y0, box.x1 - right, box.y1 - bottom))


def test_a_picture_of_a_page_that_is_not_there():
    with pytest.raises(UnreadableError, match="no page 3"):
        page_picture(written(TEXT), 3)


@pytest.mark.parametrize(
    "content",
    [
        written(shown(b"(%s) Tj " % (b"1" * 30_000) * 80)),
        written(b" " * 900_000).replace(b"/Contents 5 0 R", b"/Contents[%s]" % (b"5 0 R " * 40)),
        written(b"n " * 2_000_100),
    ],
    ids=["text", "one stream many times", "operations"],
)
def test_a_page_that_may_be_past_a_limit_is_kept_from_pdfium(content):
    assert not screening.is_plain(content)
