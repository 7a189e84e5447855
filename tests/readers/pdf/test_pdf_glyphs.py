"""From content streams and fonts to characters."""

import pytest
from pdf_files import drawn, lines, pieces, shown, stream, texts, together, written

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.pdf import read_pdf

pytestmark = pytest.mark.usefixtures("by_either_source")

FORM = b"/Type/XObject/Subtype/Form/BBox[0 0 595 842]"
PICTURE = b"q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q "


def simple_font(entries, name=b"Plain"):
    widths = b"/FirstChar 0/Widths[%s]" % (b"500 " * 256)
    return b"<</Type/Font/Subtype/Type1/BaseFont/%s%s%s>>" % (name, widths, entries)


def unicode_map(characters):
    pairs = "".join(f"<{code}> <{text.encode('utf-16-be').hex()}>\n" for code, text in characters.items())
    return stream(f"begincmap {len(characters)} beginbfchar\n{pairs}endbfchar endcmap\n".encode())


def composite_font(encoding):
    descendant = b"<</Type/Font/Subtype/CIDFontType2/BaseFont/Plain/DW 500>>"
    return b"<</Type/Font/Subtype/Type0/Encoding %s/ToUnicode 4 0 R/DescendantFonts[%s]>>" % (
        encoding,
        descendant,
    )


@pytest.mark.parametrize(
    ("operations", "text"),
    [
        (rb"(a \(b\) (c (d)) \101\60 e\\) Tj", "a (b) (c (d)) A0 e\\"),
        (b"(one \\\ntwo) Tj", "one two"),
        (b"<33 3030 20> Tj <6D>Tj", "300 m"),
        (b"[(3)12(0)-8.5(0)-278(m)]TJ", "300 m"),
        (b"% (not shown) Tj\n(100% Tj) Tj", "100% Tj"),
        (b"12 TL (first and) Tj (second) ' 0 0 (third) \"", "first and\nsecond\nthird"),
        (b"/P <</Open true /Alt (ET BT)>> BDC (5 m) Tj EMC", "5 m"),
        (b"(3) Tj 2.8 Tc (0m) Tj", "30 m"),
        (b"(30) Tj -2.78 Tw (0 0) Tj", "3000"),
        (b"50 Tz (5 m) Tj 100 Tz (/s) Tj", "5 m/s"),
        (b"(20 m) Tj 4 Ts (2) Tj", "20 m²"),
        (b"(5\\24010\\255m) Tj", "5 10-m"),
    ],
)
def test_operators_and_strings(operations, text):
    assert texts(written(shown(operations))) == [text]


def test_the_data_of_an_inline_picture_is_not_run():
    picture = b"BI /W 9 /H 1 /BPC 8 /CS /G ID (\x00 EI \xff\xfe(x) Tj\nEI\n"
    assert texts(written(picture + shown(b"(5 m) Tj"))) == ["5 m"]


def test_a_form_is_drawn_in_its_place_and_leaves_the_state_as_it_was():
    form = stream(shown(b"(Upper.) Tj") + b" 9 0 0 9 0 0 cm Q Q /X Do", FORM + b"/Matrix[1 0 0 1 0 100]")
    content = written(b"/X Do " + shown(b"(Lower.) Tj"), resources=b"/XObject<</X 4 0 R>>", objects=[form])
    assert texts(content) == ["Upper.", "Lower."]


@pytest.mark.parametrize(
    "unseen",
    [
        b"BT /F 10 Tf 700 300 Td (3000ft) Tj ET",
        b"q 0 0 50 50 re W n BT /F 10 Tf 72 300 Td (3000ft) Tj ET Q",
        b"/OC /Draft BDC BT /F 10 Tf 72 300 Td (3000ft) Tj ET EMC",
        b"q BT 3 Tr /F 10 Tf 72 300 Td (3000ft) Tj ET Q",
    ],
    ids=["off the page", "clipped", "hidden layer", "invisible"],
)
def test_text_that_nobody_sees_is_left_out(unseen):
    content = written(
        unseen + b" " + shown(b"(Seen.) Tj"),
        resources=b"/Properties<</Draft 4 0 R>>",
        catalog=b"/OCProperties<</OCGs[4 0 R]/D<</OFF[4 0 R]>>>>",
        objects=[b"<</Type/OCG/Name(Draft)>>"],
    )
    assert texts(content) == ["Seen."]


def test_the_text_layer_of_a_scan_is_read_but_not_trusted_on_raised_figures():
    document = read_pdf(written(PICTURE + shown(b"3 Tr (Climb to 3000ft over 20 m2 at 15oC) Tj")))
    expected = f"Climb to 3000ft over 20 m{UNKNOWN_GLYPH} at 15{UNKNOWN_GLYPH}C"
    assert ([block.text for block in document.blocks], document.failures) == ([expected], [])


def test_a_skewed_line_of_a_scan_stays_one_line():
    words = b"".join(b"(word%d ) Tj " % number for number in range(4, 16))
    content = written(PICTURE + b"BT 3 Tr /F 10 Tf 1 0.03 -0.03 1 72 600 Tm %s ET" % words)
    assert texts(content) == [" ".join(f"word{number}" for number in range(4, 16))]


@pytest.mark.parametrize(
    ("gap", "text"),
    [
        (0.0, "3000ft"),
        (0.03, "3000ft"),
        (0.07, "3000 ft"),
        (0.1, "3000 ft"),
        (0.17, "3000 ft"),
        (0.6, "3000 ft"),
    ],
)
def test_the_least_gap_after_a_number_is_a_space(gap, text):
    assert texts(drawn(pieces("3000", gap, "ft"))) == [text]


def test_loose_kerning_splits_no_word_or_number():
    assert texts(drawn(pieces("10", 0.07, "13 h", 0.1, "Pa, 15", 0.1, "°C"))) == ["1013 hPa, 15°C"]


@pytest.mark.parametrize("spacing", [1, 2, 3.5])
def test_letter_spaced_words_are_words(spacing):
    content = written(shown(b"%.1f Tc (Climb to 3000 ft) Tj" % spacing))
    assert texts(content) == ["Climb to 3000 ft"]


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        (["20 m", ("2", 7, 3.5), " of apron"], "20 m² of apron"),
        (["9.8 m s", ("-2", 7, 3.5)], "9.8 m s⁻²"),
        (["2.5 × 10", ("5", 7, 3.5), " Pa"], "2.5 × 10⁵ Pa"),
        (["15", ("o", 7, 4), "C"], "15ºC"),
        (["at 3000 ft", ("1", 7, 3.5), " or"], f"at 3000 ft{OPAQUE} or"),
        (["at 3000", ("2", 7, 3.5), " ft"], f"at 3000{OPAQUE} ft"),
        (["the 5", ("th", 7, 3.5), " stand"], f"the 5{OPAQUE * 2} stand"),
        (["CO", ("2", 7, -2), " and V", ("MO", 7, -2)], "CO₂ and VMO"),
        (["20 m", ("2", 7, 0)], "20 m2"),
        ([("C", 24, -12), "limb to 3000 ft as soon as you can"], "Climb to 3000 ft as soon as you can"),
    ],
)
def test_raised_and_lowered_text(parts, text):
    assert texts(drawn(pieces(*parts))) == [text]


def test_a_raised_figure_that_may_be_a_note_mark_is_unknown():
    page = together(pieces("Stay at 500 m", ("2", 7, 3.5)), pieces(("2", 7, 3.5), " By day only.", y=200))
    assert texts(drawn(page)) == [f"Stay at 500 m{UNKNOWN_GLYPH}", f"{OPAQUE} By day only."]


@pytest.mark.parametrize("shift", [0, 0.3, 0.8])
def test_text_drawn_twice_for_bold_is_read_once(shift):
    text = "Fill 1100 litres"
    assert texts(drawn(together(lines(text), lines(text, x=72 + shift, y=700 - shift)))) == [text]


def test_glyphs_doubled_one_by_one_are_read_once():
    doubled = b"".join(b"(%c)530(%c)" % (digit, digit) for digit in b"3000")
    assert texts(written(shown(b"[%s( m)]TJ" % doubled))) == ["3000 m"]


def test_italics_are_kept_whether_a_font_or_a_slant_makes_them():
    def draw(canvas):
        text = canvas.beginText(72, 700)
        for font, words in (("Helvetica", "Hold "), ("Times-Italic", "250 kt"), ("Helvetica", " now")):
            text.setFont(font, 10)
            text.textOut(words)
        canvas.drawText(text)
        canvas.skew(0, 15)
        canvas.drawString(72, 300, "Slanted")

    assert [block.italics for block in read_pdf(drawn(draw)).blocks] == [((5, 11),), ((0, 7),)]


@pytest.mark.usefixtures("by_pdfminer")
def test_a_ligature_that_is_named_after_its_letters():
    assert texts(written(shown(b"(50 \\1) Tj"), font=simple_font(b"/Encoding<</Differences[1/f_t]>>"))) == [
        "50 ft"
    ]


def test_ligatures_are_spelt_out_and_exponents_are_not():
    font = simple_font(b"/Encoding<</Differences[1/fl 3/twosuperior]>>")
    assert texts(written(shown(b"(\\1y 50 ft, 9 m\\3) Tj"), font=font)) == ["fly 50 ft, 9 m²"]


def test_a_producer_may_spell_out_a_glyph_that_has_no_character():
    operations = b"(Fly 50 ) Tj /Span<</ActualText(ft)>> BDC (\\1) Tj EMC (.) Tj"
    assert texts(written(shown(operations), font=simple_font(b"/Encoding<</Differences[1/dagger]>>"))) == [
        "Fly 50 ft."
    ]


@pytest.mark.parametrize(
    "font",
    [simple_font(b"/Encoding<</Differences[111/g17]>>"), simple_font(b"/ToUnicode 4 0 R")],
    ids=["meaningless glyph name", "private-use character"],
)
def test_a_glyph_without_a_character_is_unknown(font):
    content = written(shown(b"(It is 15oC here) Tj"), font=font, objects=[unicode_map({"6F": "\ue012"})])
    assert texts(content) == [f"It is 15{UNKNOWN_GLYPH}C here"]


@pytest.mark.parametrize(
    ("entries", "characters"),
    [(b"", {}), (b"/ToUnicode 4 0 R", {"6D": "\uf06d", "B0": "\uf0b0", "A3": "\uf0a3"})],
    ids=["own encoding", "private-use characters"],
)
def test_the_symbol_font(entries, characters):
    font = simple_font(entries, name=b"ABCDEF+SymbolMT")
    content = written(shown(b"(\\243 15\\260 5 m) Tj"), font=font, objects=[unicode_map(characters)])
    assert texts(content) == ["≤ 15° 5 µ"]


@pytest.mark.usefixtures("by_pdfminer")
def test_a_renumbered_font_has_no_standard_encoding_to_fall_back_on():
    characters = unicode_map({"21": "3", "22": "0", "23": " "})
    content = written(shown(b'(!""""#l) Tj'), font=simple_font(b"/ToUnicode 4 0 R"), objects=[characters])
    assert texts(content) == [f"30000 {UNKNOWN_GLYPH}"]


@pytest.mark.parametrize(("five", "text"), [("03F1", "5ft"), ("0035", "5Ō")])
def test_a_ligature_of_calibri_that_is_given_its_glyph_number_for_a_character(five, text):
    objects = [unicode_map({five: "5", "014C": "Ō"})]
    font = composite_font(b"/Identity-H")
    assert texts(written(shown(b"<%s014C> Tj" % five.encode()), font=font, objects=objects)) == [text]


def test_an_unknown_glyph_that_heads_an_item_is_a_bullet():
    content = written(shown(b"[(\\1)-1500(Climb to 3000ft.)]TJ"), font=simple_font(b""))
    assert texts(content) == [f"{OPAQUE}\tClimb to 3000ft."]


def test_a_pictogram_is_no_letter():
    assert texts(written(shown(b"(m) Tj"), font=simple_font(b"", name=b"Wingdings"))) == [OPAQUE]


def test_a_narrow_minus_sign_is_a_hyphen():
    font = b"<</Subtype/Type1/BaseFont/Plain/FirstChar 1/Widths[330 580 500]/ToUnicode 4 0 R>>"
    characters = unicode_map({"01": "−", "02": "−", "03": "5"})
    assert texts(written(shown(b"<02030103> Tj"), font=font, objects=[characters])) == ["−5-5"]


@pytest.mark.parametrize("encoding", [b"/Identity-H", b"5 0 R"], ids=["identity", "embedded"])
def test_composite_fonts(encoding):
    objects = [unicode_map({"0101": "5", "0020": "м", "0003": " "}), stream(b"", b"/CMapName/Own")]
    content = written(shown(b"9 Tw <010100030020 0020> Tj"), font=composite_font(encoding), objects=objects)
    assert texts(content) == ["5 мм"]


def test_a_bitmap_font_at_its_own_scale():
    names = b"/Encoding<</Differences[53/a53 109/a109]>>/FirstChar 53/Widths[%s]" % (b"40 " * 60)
    font = b"<</Subtype/Type3/FontMatrix[1 0 0 -1 0 0]/FontBBox[0 0 1 1]%s>>" % names
    assert texts(written(b"BT /F 0.12 Tf 72 600 Td [(5)900(5)-26000(m)]TJ ET", font=font)) == ["55 m"]


@pytest.mark.parametrize("noise", ["1'% /(; 5:< $0'7 &+$57 (/(9", "Âûñîòà ïîëåòà 300ì íàä çåìëåé"])
def test_all_text_of_a_scrambled_font_is_unknown(noise):
    prose = "The chart below shows the approach to the runway, with its fixes and their heights."
    page = together(lines(prose, prose, y=760), lines(noise, y=400, font="Courier"))
    assert texts(drawn(page))[-1] == " ".join(UNKNOWN_GLYPH * len(word) for word in noise.split())


def test_a_formula_is_not_taken_for_scrambled_text():
    formula = "roll=K*(dev%2) + K1*rate; if(x&y) 5ft"
    assert texts(drawn(lines(formula))) == [formula]
