"""The same words give the same findings, each at its place, however they were saved."""

import codecs
import html
import re
from io import BytesIO
from typing import NamedTuple

import docx
import libreoffice
import pytest
from reportlab import platypus
from sheet_files import ods_of, odt_of, open_row, open_table, p, span, text_style, xlsx_of
from word_files import paragraph as word_paragraph

from annex5lint import lint_file


class Text(NamedTuple):
    """Paragraphs, each with the rule and the text of its findings, and the code pages that can hold them."""

    paragraphs: dict[str, list[tuple[str, str]]]
    code_pages: tuple[str, ...]


TEXTS = {
    "en": Text(
        {
            "Climb to 3000ft, then hold 250 kts.": [("unit-space", "3000ft"), ("symbol-plural", "250 kts")],
            "The apron of 900 m² is closed at 2°C.": [],
            "De-ice the “critical” surfaces below 3 °C.": [("degree-space", "3 °C")],
            "The runway length is 8 000 ft.": [("unit-for-quantity", "8 000 ft")],
            "Level off at 300 m (3 000 ft).": [("conversion-mismatch", "300 m (3 000 ft)")],
            "This page is valid from 25/08/2027.": [("date-format", "25/08/2027")],
        },
        ("windows-1252",),
    ),
    "fr": Text(
        {
            "Après le décollage, montez à 3000ft et prévenez la tour.": [("unit-space", "3000ft")],
            "La température de référence est de 21 °C en été.": [("degree-space", "21 °C")],
        },
        ("windows-1252",),
    ),
    "pl": Text(
        {
            "Po starcie należy wznosić się do wysokości 300m nad ziemią.": [("unit-space", "300m")],
            "Największa masa ładunku nie może przekraczać 25 Kg.": [("symbol-case", "25 Kg")],
        },
        ("windows-1250",),
    ),
    "lv": Text(
        {
            "Pēc pacelšanās jāuzņem augstums līdz 300m virs zemes.": [("unit-space", "300m")],
            "Lielākā kravas masa nedrīkst pārsniegt 25 Kg.": [("symbol-case", "25 Kg")],
        },
        ("windows-1257",),
    ),
    "ru": Text(
        {
            "После взлёта наберите высоту 300м над аэродромом.": [("unit-space", "300м")],
            "Уберите шасси не позднее чем через 30 сек после отрыва.": [("symbol-abbreviation", "30 сек")],
        },
        ("windows-1251", "koi8-r"),
    ),
}
UNICODE = {
    "utf-8": (b"", "utf-8"),
    "utf-8 with a mark": (codecs.BOM_UTF8, "utf-8"),
    "utf-16": (codecs.BOM_UTF16_LE, "utf-16-le"),
    "utf-16 big-endian": (codecs.BOM_UTF16_BE, "utf-16-be"),
    "utf-16 without a mark": (b"", "utf-16-le"),
}
LINE_ENDS = ("\n", "\r\n", "\r")
MARKUP = re.compile(r"</?\w+>|\*\*")


def with_tags(paragraph):
    """Numbers in bold, so that a value and its unit stand in different elements, and real superscripts."""
    return re.sub(r"\d+", r"<b>\g<0></b>", html.escape(paragraph)).replace("²", "<sup>2</sup>")


def as_html(paragraphs, head="", opening="<p>"):
    body = "".join(f"{opening}{with_tags(paragraph)}</p>\n" for paragraph in paragraphs)
    return f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n{body}</body></html>\n"


def as_plain(paragraphs):
    return "\n\n".join(paragraphs) + "\n"


# For each suffix: how to write the paragraphs, the line of the first, and the lines from one to the next.
TEXT_FORMATS = {
    "txt": (as_plain, 1, 2),
    "md": (
        lambda paragraphs: "---\nlimit: 5kt\n---\n" + re.sub(r"\d+", r"**\g<0>**", as_plain(paragraphs)),
        4,
        2,
    ),
    "html": (as_html, 3, 1),
    "rst": (as_plain, 1, 2),
    "adoc": (as_plain, 1, 2),
    "csv": (lambda paragraphs: "No,Text\n" + "".join(f'x,"{text}"\n' for text in paragraphs), 2, 1),
    "tsv": (lambda paragraphs: "No\tText\n" + "".join(f"x\t{text}\n" for text in paragraphs), 2, 1),
}


def expected(language, first=1, step=1):
    """The number of the line, paragraph or page, the rule and the text of each finding."""
    faults = enumerate(TEXTS[language].paragraphs.values())
    return [(first + index * step, rule, text) for index, own in faults for rule, text in own]


def assert_placed_in_lines(findings, lines, wanted):
    assert [(finding.line, finding.rule, finding.text) for finding in findings] == wanted
    for finding in findings:
        assert finding.end_line == finding.line
        assert (
            MARKUP.sub("", lines[finding.line - 1][finding.column - 1 : finding.end_column - 1])
            == finding.text
        )


def assert_placed_in_docx(path, language):
    paragraphs = [paragraph.text for paragraph in docx.Document(path).paragraphs]
    assert_placed_in_lines(lint_file(path), paragraphs, expected(language))


def assert_placed_in_pdf(path, language):
    """Each paragraph is one line on a page of its own."""
    findings, paragraphs = lint_file(path), list(TEXTS[language].paragraphs)
    assert [(finding.page, finding.rule, finding.text) for finding in findings] == expected(language)
    for finding in findings:
        assert (finding.line, finding.column) == (1, paragraphs[finding.page - 1].index(finding.text) + 1)


@pytest.mark.parametrize("suffix", TEXT_FORMATS)
@pytest.mark.parametrize(
    ("language", "encoding"),
    [(language, encoding) for language, text in TEXTS.items() for encoding in (*UNICODE, *text.code_pages)],
)
def test_text_formats_in_every_encoding_and_with_every_line_end(tmp_path, language, encoding, suffix):
    write, first, step = TEXT_FORMATS[suffix]
    source = write(TEXTS[language].paragraphs)
    mark, codec = UNICODE.get(encoding, (b"", encoding))
    for line_end, name in zip(LINE_ENDS, (suffix, suffix.upper(), suffix.title()), strict=True):
        path = tmp_path / f"manual.{name}"
        path.write_bytes(mark + source.replace("\n", line_end).encode(codec))
        assert_placed_in_lines(lint_file(path), source.split("\n"), expected(language, first, step))


def as_docx(paragraphs):
    """Every character in a run of its own."""
    document, output = docx.Document(), BytesIO()
    for text in paragraphs:
        paragraph = document.add_paragraph()
        for character in text:
            paragraph.add_run(character.replace("²", "2")).font.superscript = character == "²"
    document.save(output)
    return output.getvalue()


def as_pdf(paragraphs):
    output = BytesIO()
    pages = ((platypus.Paragraph(with_tags(text)), platypus.PageBreak()) for text in paragraphs)
    platypus.SimpleDocTemplate(output).build([item for page in pages for item in page])
    return output.getvalue()


@pytest.mark.parametrize("name", ["manual.docx", "MANUAL.DOCX", "misnamed.txt"])
@pytest.mark.parametrize("language", TEXTS)
def test_docx(tmp_path, language, name):
    (tmp_path / name).write_bytes(as_docx(TEXTS[language].paragraphs))
    assert_placed_in_docx(tmp_path / name, language)


@pytest.mark.parametrize("name", ["manual.pdf", "MANUAL.PDF", "misnamed.docx"])
@pytest.mark.parametrize("language", ["en", "fr"])  # reportlab's own fonts have no other letters
def test_pdf(tmp_path, language, name):
    (tmp_path / name).write_bytes(as_pdf(TEXTS[language].paragraphs))
    assert_placed_in_pdf(tmp_path / name, language)


def as_xlsx(paragraphs):
    return xlsx_of(*([text] for text in paragraphs))


def as_ods(paragraphs):
    return ods_of(open_table(*map(open_row, paragraphs)))


def as_odt(paragraphs):
    """Every character in an element of its own."""
    spans = ((span("2", "up") if char == "²" else span(char, "") for char in text) for text in paragraphs)
    return odt_of(
        *(p("".join(text)) for text in spans), styles=text_style("up", 'style:text-position="super"')
    )


def assert_placed_in_paragraphs(path, language):
    """In a spreadsheet, each paragraph is a row."""
    assert_placed_in_lines(lint_file(path), list(TEXTS[language].paragraphs), expected(language))


@pytest.mark.parametrize("name", ["manual.{}", "misnamed.docx"])
@pytest.mark.parametrize(("suffix", "write"), [("xlsx", as_xlsx), ("ods", as_ods), ("odt", as_odt)])
@pytest.mark.parametrize("language", TEXTS)
def test_other_office_formats(tmp_path, language, suffix, write, name):
    path = tmp_path / name.format(suffix.upper())
    path.write_bytes(write(TEXTS[language].paragraphs))
    assert_placed_in_paragraphs(path, language)


def test_word_2003_xml(tmp_path):
    libreoffice.require()
    body = "".join(word_paragraph(*text) for text in TEXTS["pl"].paragraphs)
    namespace = 'xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"'
    (tmp_path / "a.xml").write_text(
        f"<w:wordDocument {namespace}><w:body>{body}</w:body></w:wordDocument>", "utf-8"
    )
    assert_placed_in_paragraphs(tmp_path / "a.xml", "pl")


# Each of these starts LibreOffice twice, so one language has to do.
CONVERTED = (("doc", "en"), ("rtf", "ru"))


@pytest.fixture(scope="module")
def saved_by_libreoffice(tmp_path_factory):
    folder = tmp_path_factory.mktemp("libreoffice")
    sources = [folder / f"{language}.html" for language in TEXTS]
    for source, text in zip(sources, TEXTS.values(), strict=True):
        page = as_html(text.paragraphs, '<meta charset="utf-8">', '<p style="page-break-before: always">')
        source.write_text(page, encoding="utf-8")
    for suffix in ("docx", "pdf", "odt"):
        libreoffice.convert(sources, suffix, folder)
    for suffix, language in CONVERTED:
        libreoffice.convert([folder / f"{language}.odt"], suffix, folder)
    workbooks = [folder / f"{language}.xlsx" for language in TEXTS]
    for path, text in zip(workbooks, TEXTS.values(), strict=True):
        path.write_bytes(as_xlsx(text.paragraphs))
    libreoffice.convert(libreoffice.convert(workbooks, "ods", folder), "xlsx", folder)
    return folder


@pytest.mark.parametrize("language", TEXTS)
def test_docx_saved_by_libreoffice(saved_by_libreoffice, language):
    assert_placed_in_docx(saved_by_libreoffice / f"{language}.docx", language)


@pytest.mark.parametrize("language", TEXTS)
def test_pdf_saved_by_libreoffice(saved_by_libreoffice, language):
    assert_placed_in_pdf(saved_by_libreoffice / f"{language}.pdf", language)


@pytest.mark.parametrize(
    ("suffix", "language"),
    [*CONVERTED, *((suffix, language) for suffix in ("odt", "ods", "xlsx") for language in TEXTS)],
)
def test_other_office_formats_saved_by_libreoffice(saved_by_libreoffice, suffix, language):
    assert_placed_in_paragraphs(saved_by_libreoffice / f"{language}.{suffix}", language)
