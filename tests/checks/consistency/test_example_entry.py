"""examples/aip-entry.md breaks each rule once, in every format."""

import subprocess
import sys
from pathlib import Path

import docx
import pyromark
import pytest
from reportlab.lib.pagesizes import A3, landscape
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from annex5lint import lint_file

EXAMPLE = Path(__file__).parents[3] / "examples" / "aip-entry.md"
PLANTED = [
    ("runway-designator", "08", ["09"]),
    ("pavement-code", "48/B/W/T", []),
    ("geoid-mismatch", "148 FT", ["184 FT"]),
    ("runway-geometry", "620 x 18", ["450958.11N 0300040.27W", "450933.38N 0300029.01W"]),
    ("declared-distance", "2640", ["60 x 150", "2400"]),
    ("frequency-mismatch", "118.800", ["118.300"]),
    ("translation-mismatch", "2000 FT", ["2500 FT"]),
]


def parts():
    """Each is a paragraph's text, or a table's rows."""
    for part in EXAMPLE.read_text(encoding="utf-8").strip().split("\n\n")[2:]:
        rows = [line.strip("| ").split(" | ") for line in part.split("\n") if "---" not in line]
        yield rows if part.startswith("|") else part.lstrip("# ")


def write_html(path):
    text = EXAMPLE.read_text(encoding="utf-8")
    path.write_text(pyromark.html(text, options=pyromark.Options.ENABLE_TABLES), encoding="utf-8")


def write_docx(path):
    document = docx.Document()
    for part in parts():
        if isinstance(part, str):
            document.add_paragraph(part)
            continue
        for row, texts in zip(document.add_table(len(part), len(part[0])).rows, part, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
    document.save(path)


def write_pdf(path):
    style, grid = getSampleStyleSheet()["Heading4"], [("GRID", (0, 0), (-1, -1), 0.5, "black")]
    story = [
        Paragraph(part, style)
        if isinstance(part, str)
        else Table(part, style=grid, spaceAfter=20, hAlign="LEFT")
        for part in parts()
    ]
    SimpleDocTemplate(str(path), pagesize=landscape(A3)).build(story)


def found(path):
    return [(item.rule, item.text, [other.text for other in item.related]) for item in lint_file(path, "aip")]


def test_it_has_only_the_planted_faults():
    assert found(EXAMPLE) == PLANTED


@pytest.mark.parametrize(
    ("suffix", "write"), [("html", write_html), ("docx", write_docx), ("pdf", write_pdf)]
)
def test_other_formats_give_the_same(tmp_path, suffix, write):
    write(path := tmp_path / f"entry.{suffix}")
    assert found(path) == PLANTED


def test_a_document_without_an_aerodrome_loads_no_reader_for_one():
    code = (
        "import re, sys, annex5lint; annex5lint.lint_text('Climb to 3000 FT at 180 KT.', 'aip'); "
        "print([name for name in sys.modules if re.search('aerodromes[.]|bilingual|geographic', name)])"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "[]\n"
    )
