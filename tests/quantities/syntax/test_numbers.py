from fractions import Fraction

import pytest

from annex5lint.quantities.syntax.grammar import parse
from annex5lint.quantities.syntax.numbers import amount_in, parse_amount


@pytest.mark.parametrize(
    ("text", "kind", "values"),
    [
        ("7", "single", "7"),
        ("−0,25", "single", "-0.25"),
        ("12 345.678 9", "single", "12345.6789"),
        ("1,234,567.5", "single", "1234567.5"),
        ("1.234.567,5", "single", "1234567.5"),
        ("1'234", "single", "1234"),
        ("3/8", "single", "3/8"),
        ("2 1/2", "single", "5/2"),
        ("2¾", "single", "11/4"),
        ("2.5 × 10⁻³", "single", "0.0025"),
        ("10^4", "single", "10000"),
        ("210 × 10²", "single", "21000"),
        ("1.5e3", "single", "1500"),
        ("-5–10", "range", "-5 10"),
        ("20 ± 0.5", "tolerance", "20 0.5"),
        ("3 × 2 x 1.5", "dimensions", "3 2 1.5"),
    ],
)
def test_an_amount_keeps_its_text_and_knows_its_values(text, kind, values):
    amount = parse_amount(text)
    assert (amount.text, amount.kind) == (text, kind)
    assert [number.value for number in amount.numbers] == [*map(Fraction, values.split())]


@pytest.mark.parametrize("text", ["", "09/27", "4.5.1", "12 34", "1,23,456", "3/0", "20²", "5 ±"])
def test_what_is_no_amount(text):
    assert parse_amount(text) is None


def test_a_separator_before_three_digits_has_two_readings():
    [number] = parse_amount("1,500").numbers
    assert (number.is_ambiguous, number.value, number.reread().value) == (True, Fraction("1.5"), 1500)


@pytest.mark.parametrize("text", ["0", "007", "1500", "2.5", "10.25", "0.1234", "1.500", "1.", ".5", "1.2.3"])
def test_the_short_way_to_a_number_gives_what_the_grammar_does(text):
    tree = parse("quantity", text, "amount")
    assert parse_amount(text) == (tree and amount_in(tree))
