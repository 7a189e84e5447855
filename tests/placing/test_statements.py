import pytest

from annex5lint import lint_text
from annex5lint.finding import Statement
from annex5lint.placing.sentences import sentence_around


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("It rains. Hold X\nuntil dawn. Then go.", "Hold X until dawn."),
        ('He said "Stop." Hold X, i.e. wait. Go.', "Hold X, i.e. wait."),
        ("The tyre takes approx. 3 X. Go.", "The tyre takes approx. 3 X."),
        ("(b) Hold X", "Hold X"),
        ("Name    Height\nMast    X\nHut     3", "Mast X"),
        ("word " * 200 + "X", "…" + "word " * 80 + "X"),
    ],
)
def test_a_sentence_is_found_however_it_is_set(text, sentence):
    before, after = sentence_around(text, text.index("X"), text.index("X") + 1)
    assert f"{before}X{after}" == sentence


def statement_in(rows):
    [finding] = lint_text(f"<table>{rows}</table>", format="html", select="non-si-unit")
    return finding.statement


def test_a_row_has_the_cells_and_headers_that_span_it():
    rows = """
        <tr><th rowspan=2>Gear<th colspan=2>Pressure<tr><th>Cold<th>Hot<tr><th>1<th>2<th>3
        <tr><td rowspan=2>Nose<td>300 kPa<td>320 kPa<tr><td>310 kPa<td>Check it. At most 50 psi. Log it."""
    headers = ("Gear", "Pressure Cold", "Pressure Hot")
    assert statement_in(rows) == Statement("At most ", ".", ("Nose", "310 kPa", ""), headers, 2)


def test_a_first_row_is_a_header_unless_it_holds_figures():
    last = "<tr><td>Tyre<td>50 psi"
    assert statement_in("<tr><td>Part<td>Limit" + last).headers == ("Part", "Limit")
    assert statement_in("<tr><td>Oil<td>300 kPa" + last).headers == ()
