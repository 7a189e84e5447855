"""Only what a reader sees is read."""

import zlib

import pytest
from pdf_files import shown, stream, texts, written

from annex5lint.document import OPAQUE
from annex5lint.readers.pdf import read_pdf

pytestmark = pytest.mark.usefixtures("by_either_source")

OLD, NEW = shown(b"(Climb to 600 m) Tj "), shown(b"(Climb to 950 m) Tj ")
SEEN = b" 0 g BT /F 10 Tf 72 300 Td (Seen.) Tj ET "
AREA = b" 70 596 200 14 re "
STATES = b"/ExtGState<</Half<</ca 0.5>>/Marker<</BM/Multiply>>>>"
PICTURE = b" q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q "


def read(*parts, **options):
    return texts(written(b" ".join(parts), **{"resources": STATES, **options}))


@pytest.mark.parametrize(
    "hidden",
    [
        OLD + b" 1 g" + AREA + b"f",
        OLD + b" 0 g" + AREA + b"f",
        OLD + b" 1 1 1 rg 70 596 m 270 596 l 270 610 l 70 610 l h f",
        b"1 g " + OLD,
        b"0 0 0 0 k " + OLD,
        b"0 0 1 rg" + AREA + b"f " + OLD,
    ],
    ids=["white patch", "black bar", "patch of four lines", "white", "no ink", "blue on blue"],
)
def test_hidden_text_is_left_out(hidden):
    assert read(hidden, SEEN) == ["Seen."]


@pytest.mark.parametrize(
    "seen",
    [
        b"0.9 g" + AREA + b"f 0 g " + OLD,
        b"0 g" + AREA + b"f 1 g " + OLD,
        b"60 590 m 60 640 280 640 280 590 c f 1 g " + OLD,
        b"16 w 70 603 m 270 603 l S 1 g " + OLD,
        PICTURE + b"1 g " + OLD,
        OLD + PICTURE,
        b"1 g 2 Tr " + OLD,
        OLD + b" /Half gs 1 1 0 rg" + AREA + b"f",
        OLD + b" /Marker gs 1 1 0 rg" + AREA + b"f",
        OLD + AREA + b"S",
        OLD + b" 1 g" + AREA + b"71 597 198 12 re f*",
        OLD + b" 0 0 300 300 re W n 1 g" + AREA + b"f",
        OLD + b" 72 598.5 m 139 598.5 l S",
        OLD + b" 40 603 m 400 603 l S",
    ],
    ids=[
        "on shading",
        "white on black",
        "white on a curved shape",
        "white on a thick line",
        "white on a picture",
        "under a scan",
        "white with an outline",
        "under a clear patch",
        "under a marker",
        "in a box",
        "in a frame",
        "patch clipped away",
        "underlined",
        "crossed by a long line",
    ],
)
def test_text_that_shows_is_kept(seen):
    assert read(seen) == ["Climb to 600 m"]


@pytest.mark.parametrize("top", [NEW, OLD], ids=["other", "same"])
@pytest.mark.parametrize("below", [OLD + b" 1 g" + AREA + b"f", b"1 g " + OLD], ids=["patch", "white"])
def test_hidden_text_does_not_hide_the_text_on_top(below, top):
    assert read(below, b"0 g", top) == read(top)


def test_a_patch_may_mend_one_value():
    assert read(OLD, b"1 g 111 596 17.5 14 re f 0 g BT /F 10 Tf 111.5 600 Td (950) Tj ET") == [
        "Climb to 950 m"
    ]


@pytest.mark.parametrize("stroke", [b"111.5 603 m 139.3 603 l S", b"111.5 602.7 27.8 0.6 re f"])
def test_struck_text_is_no_prose(stroke):
    assert read(shown(b"(Climb to 600 m 950 m) Tj"), stroke) == [f"Climb to {OPAQUE * 3} {OPAQUE} 950 m"]


@pytest.mark.parametrize(
    ("defaults", "condition", "is_shown"),
    [
        (b"/BaseState/OFF", b"4 0 R", False),
        (b"/BaseState/OFF/ON[4 0 R]", b"4 0 R", True),
        (b"/OFF[4 0 R]", b"<</Type/OCMD/OCGs 4 0 R>>", False),
        (b"/OFF[4 0 R]", b"<</Type/OCMD/OCGs[4 0 R 5 0 R]>>", True),
        (b"/OFF[4 0 R]", b"<</Type/OCMD/OCGs[4 0 R 5 0 R]/P/AllOn>>", False),
        (b"", b"<</Type/OCMD/OCGs[4 0 R]/P/AllOff>>", False),
        (b"", b"<</Type/OCMD/VE[/And 4 0 R[/Not 5 0 R]]>>", False),
        (b"", b"<</Type/OCMD/OCGs 4 0 R>>", True),
        (b"/AS[<</Event/View/Category[/View]/OCGs[6 0 R]>>]", b"6 0 R", False),
    ],
)
@pytest.mark.parametrize("use", [b"/OC /Layer BDC %s EMC" % OLD, b"/Form Do"], ids=["marked", "form"])
def test_layers(defaults, condition, is_shown, use):
    layer = b"<</Type/OCG/Name(Draft)%s>>"
    form = stream(OLD, b"/Subtype/Form/BBox[0 0 595 842]/OC " + condition)
    found = read(
        use,
        SEEN,
        resources=b"/Properties<</Layer %s>>/XObject<</Form 7 0 R>>" % condition,
        catalog=b"/OCProperties<</OCGs[4 0 R 5 0 R 6 0 R]/D<<%s>>>>" % defaults,
        objects=[layer % b"", layer % b"", layer % b"/Usage<</View<</ViewState/OFF>>>>", form],
    )
    assert found == ["Climb to 600 m"] * is_shown + ["Seen."]


def scan(*marks, packing=b"FlateDecode"):
    """Off-white paper with a shadow at its edge, and a dark mark for each (left, top, width, height)."""
    rows = [bytearray(b"\x40" * 8 + b"\xf0" * 592) for _ in range(840)]
    for left, top, width, height in marks:
        for row in rows[top : top + height]:
            row[left : left + width] = b"\x20" * width
    entries = (
        b"/Subtype/Image/Width 600/Height 840/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/" + packing
    )
    picture = stream(zlib.compress(b"".join(rows)), entries)
    return written(
        SEEN, b"595 0 0 842 0 0 cm /Scan Do", resources=b"/XObject<</Scan 4 0 R>>", objects=[picture]
    )


def test_a_scan_of_bare_paper_is_no_failure():
    assert read_pdf(scan((100, 100, 1, 1), (400, 700, 2, 1))).failures == []


@pytest.mark.parametrize(
    "content", [scan((200, 400, 30, 3)), scan(packing=b"DCTDecode")], ids=["a word", "spoilt"]
)
def test_any_other_scan_is_a_failure(content):
    assert read_pdf(content).failures == ["No text layer on page 2; run OCR first."]
