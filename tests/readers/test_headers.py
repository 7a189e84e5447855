import pytest

from annex5lint import lint_text
from annex5lint.readers.headers import header_cells


def header(*lines):
    """Each header cell's text, row span and column span."""
    rows = [line.split(",") for line in lines]
    return [(rows[cell.row][cell.column], cell.row_span, cell.column_span) for cell in header_cells(0, rows)]


def test_a_name_spans_the_units_beneath_it():
    assert header("Mast,Top,,Lit", ",m,ft,", "A,30,98,no") == [
        ("Mast", 2, 1),
        ("Top", 1, 2),
        ("Lit", 2, 1),
        ("m", 1, 1),
        ("ft", 1, 1),
    ]


def test_a_span_ends_where_the_one_above_it_does():
    cells = header("Mast,Top,,,,Lit", ",AGL,,AMSL,,", ",m,ft,m,ft,W", "A,30,98,40,131,60")
    assert cells[:5] == [("Mast", 3, 1), ("Top", 1, 4), ("Lit", 2, 1), ("AGL", 1, 2), ("AMSL", 1, 2)]


@pytest.mark.parametrize("second", ["A,unknown,unknown", "Northern masts,,", "A,30,98", ",,"])
def test_an_entry_or_a_subtitle_is_no_second_row(second):
    assert [text for text, *_ in header("Mast,Top,Foot", second, "B,30,98")] == ["Mast", "Top", "Foot"]


def test_values_and_nothing_have_no_header():
    assert header("A,30", "B,40") == header() == []


@pytest.mark.parametrize(
    "head",
    [
        "Mast,Height,\n,m,ft",
        "Mast,Height,Height\nName,m,ft",
        "Mast,Height,\nName,(m),(ft)",
        "Masts,,\n\nMast,Height,\n-,[m],[ft]",
    ],
)
def test_a_mismatch_is_found_under_two_rows(head):
    findings = lint_text(
        f"{head}\nA,30,98\nB,45,184\nC,60,197\n", format="csv", select=["conversion-mismatch"]
    )
    assert [finding.text for finding in findings] == ["184"]
