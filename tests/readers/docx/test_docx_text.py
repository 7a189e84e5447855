"""What one paragraph of a Word file reads as."""

import pytest
from word_files import (
    BY_ANOTHER,
    PICTURE,
    SUPERSCRIPT,
    control,
    deleted,
    field,
    inserted,
    note_mark,
    paragraph,
    run,
    style,
    symbol,
    text_box,
    word_file,
)

from annex5lint.document import OPAQUE, UNKNOWN_GLYPH
from annex5lint.readers.docx import read_docx

STYLES = (
    style("Power", f"<w:rPr>{SUPERSCRIPT}</w:rPr>", "character")
    + style("Exponent", '<w:basedOn w:val="id-Power"/>', "character")
    + style("Secret", "<w:rPr><w:vanish/></w:rPr>", "character")
    + style("Emphasis", "<w:rPr><w:i/></w:rPr>", "character")
    + style("footnote reference", f"<w:rPr>{SUPERSCRIPT}</w:rPr>", "character")
    + style("Verbatim Char", "", "character")
    + style("Loop", '<w:basedOn w:val="id-Loop"/>', "character")
    + style("Quote", "<w:rPr><w:i/></w:rPr>")
    + style("heading 2")
    + style("Chapter", '<w:pPr><w:outlineLvl w:val="0"/></w:pPr>')
    + style("TOC Heading", '<w:basedOn w:val="id-Chapter"/><w:pPr><w:outlineLvl w:val="9"/></w:pPr>')
    + style("List Bullet", '<w:pPr><w:numPr><w:numId w:val="3"/></w:numPr></w:pPr>')
    + style("Source Code")
    + style("Aerodrome Code")
)
SYMBOL_FONT = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'
LIFTED = '<w:position w:val="8"/>'


def styled(text, name, more=""):
    return run(text, f'<w:rStyle w:val="id-{name}"/>{more}')


def in_style(name):
    return f'<w:pStyle w:val="id-{name}"/>'


def block_of(*contents, properties=""):
    [block] = read_docx(word_file(paragraph(*contents, properties=properties), styles=STYLES)).blocks
    return block


TEXTS = {
    "split runs": (["7", ",", run("500", "<w:b/>"), "<w:proofErr/>", "ft"], "7,500ft"),
    "superscript": (["20 m", run("2", SUPERSCRIPT)], "20 m²"),
    "split superscript": (["s", run("-", SUPERSCRIPT), run("1", SUPERSCRIPT + "<w:b/>")], "s⁻¹"),
    "inherited superscript": (["20 m", styled("3", "Exponent")], "20 m³"),
    "superscript switched off": (["m", styled("3", "Power", '<w:vertAlign w:val="baseline"/>')], "m3"),
    "raised letter o": (["15", run("o", SUPERSCRIPT), "C"], "15ºC"),
    "raised word": (["5 m", run("1", SUPERSCRIPT), run("a", SUPERSCRIPT)], "5 m" + OPAQUE * 2),
    "lifted digit": (["20 m", run("2", LIFTED)], "20 m²"),
    "lifted line": ([run("3", LIFTED), run("00 m", LIFTED)], "300 m"),
    "subscript": (["V", run("1", '<w:vertAlign w:val="subscript"/>'), " 120 kt"], "V₁ 120 kt"),
    "hidden": (["49", run("367", "<w:vanish/>"), styled("8", "Secret"), " ft"], "49 ft"),
    "shown again": ([styled("5 m", "Secret", '<w:vanish w:val="0"/>')], "5 m"),
    "struck out": ([run("300 ", "<w:strike/>"), "400 m"], "400 m"),
    "tracked changes": (["3", deleted("5"), inserted(run("00")), " m"], "300 m"),
    "insertion deleted again": (["3", inserted(deleted("5")), " m"], "3 m"),
    "moved": ([f"<w:moveFrom>{run('5')}</w:moveFrom>", f"<w:moveTo>{run('7 m')}</w:moveTo>"], "7 m"),
    "former formatting": (
        ["m", run("2", f'<w:rPrChange w:id="1" {BY_ANOTHER}><w:rPr>{SUPERSCRIPT}</w:rPr></w:rPrChange>')],
        "m2",
    ),
    "content control": ([control(run("30")), "ft"], "30ft"),
    "hyperlink and smart tag": (
        [f"<w:hyperlink><w:smartTag>{run('30')}</w:smartTag></w:hyperlink>", "ft"],
        "30ft",
    ),
    "field": ([field("DOCPROPERTY 5kt", "30"), "ft"], "30ft"),
    "field in an instruction": ([field(field("REF a", "5kt") + run("x"), "30"), "ft"], "30ft"),
    "simple field": ([f'<w:fldSimple w:instr="REF a">{run("30")}</w:fldSimple>', "ft"], "30ft"),
    "index entry": (["30", field('XE "5kt"'), " ft"], "30 ft"),
    "symbol field": (["15", field(r'SYMBOL 176 \f "Symbol" \s 10'), "C"], "15°C"),
    "drawn field": (["5", field(r"EQ \f(1,2)"), "m"], f"5{OPAQUE}m"),
    "inserted symbols": (["15", symbol("F0B0"), "C ", symbol("F0B1"), symbol("00B0", "Arial")], "15°C ±°"),
    "symbol font": (["5 ", run("m", SYMBOL_FONT), "m ", run("\uf0a3", SYMBOL_FONT)], "5 µm ≤"),
    "picture font": (
        ["5", run("m", '<w:rFonts w:ascii="Wingdings"/>'), symbol("F0E0", "Wingdings")],
        "5" + OPAQUE * 2,
    ),
    "unknown glyphs": (["15\uf0b0C", symbol("zz"), symbol("0")], f"15{UNKNOWN_GLYPH}C" + UNKNOWN_GLYPH * 2),
    "tab and break": (["<w:r><w:t>5</w:t><w:tab/><w:br/></w:r>", "m"], "5\t\nm"),
    "hyphens": (["35", "<w:r><w:noBreakHyphen/><w:t>m</w:t><w:softHyphen/></w:r>", "m"], "35-mm"),
    "line end in stored text": (["5\nm"], "5 m"),
    "equation": (["5 ", "<m:oMath><m:r><m:t>3kt</m:t></m:r></m:oMath>"], f"5 {OPAQUE}"),
    "picture": (["5", PICTURE, "m"], f"5{OPAQUE}m"),
    "floating shape": (["5", text_box("<w:p/>"), "0 m"], "50 m"),
    "note mark": (["5 m", note_mark(2)], f"5 m{OPAQUE}"),
    "reference to a note": (["5 m", styled("2", "footnote reference")], f"5 m{OPAQUE}"),
    "inline code": (["set ", styled("5kt", "Verbatim Char")], "set " + OPAQUE * 3),
    "typewriter font": ([run("5kt", '<w:rFonts w:ascii="Courier New"/>')], "5kt"),
    "ruby": (
        [f"<w:r><w:ruby><w:rt>{run('go')}</w:rt><w:rubyBase>{run('5 m')}</w:rubyBase></w:ruby></w:r>"],
        "5 m",
    ),
    "styles in a loop": ([styled("5 m", "Loop")], "5 m"),
}


@pytest.mark.parametrize(("contents", "text"), TEXTS.values(), ids=TEXTS)
def test_a_paragraph_reads_as_word_shows_it(contents, text):
    assert block_of(*contents).text == text


def test_italics_are_joined_across_runs():
    block = block_of("5 ", run("k", "<w:i/>"), styled("g", "Emphasis"), run(" net", '<w:i w:val="0"/>'))
    assert block.italics == ((2, 4),)


def test_emphasis_in_an_italic_paragraph_is_upright():
    assert block_of("5 ", styled("kg", "Emphasis"), properties=in_style("Quote")).italics == ((0, 2),)


@pytest.mark.parametrize(
    ("properties", "kind"),
    [
        ("", "paragraph"),
        (in_style("heading 2"), "heading"),
        (in_style("Chapter"), "heading"),
        ('<w:pStyle w:val="Heading1"/>', "heading"),
        ('<w:outlineLvl w:val="2"/>', "heading"),
        (in_style("TOC Heading"), "paragraph"),
        (in_style("List Bullet"), "item"),
        (in_style("List Bullet") + '<w:numPr><w:numId w:val="0"/></w:numPr>', "paragraph"),
        (in_style("heading 2") + '<w:numPr><w:numId w:val="4"/></w:numPr>', "heading"),
        (in_style("Source Code"), "code"),
        (in_style("Aerodrome Code"), "paragraph"),
    ],
)
def test_the_kind_of_a_paragraph(properties, kind):
    assert block_of("text", properties=properties).kind == kind


def test_a_paragraph_that_is_all_inline_code_is_code():
    block = block_of(styled("METAR EGLL 011200Z", "Verbatim Char"), " ")
    assert (block.kind, block.text) == ("code", "METAR EGLL 011200Z ")
