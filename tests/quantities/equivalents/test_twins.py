import pytest
from prose import found, table

from annex5lint import lint_text

HEADER = "Mast | Height (m) | Height (ft)"


@pytest.mark.parametrize("numbers", ["1 | 2 | 3", "(1) | (2) | (3)", "1 | 7 | 8", "1.1 | 1.2 | 2.1"])
def test_the_row_of_column_numbers_holds_no_values(numbers):
    assert found(table(HEADER, numbers, "North | 30 | 98", "South | 60 | 197")) == []


def test_small_values_that_do_not_count_the_columns_are_compared():
    rows = table(HEADER, "1 | 3 | 2", "2 | 30 | 98", "3 | 60 | 197")
    assert found(rows) == [("conversion-mismatch", "2", None)]


@pytest.mark.parametrize(("last", "expected"), [("9.843E+03", []), ("9.843E+02", ["9.843E+02"])])
def test_numbers_in_exponent_form_are_compared(last, expected):
    rows = f"Height (m),Height (ft)\n3.048E-01,1\n3.0E+02,9.843E+02\n3.0E+03,{last}\n"
    assert [finding.text for finding in lint_text(rows, format="csv")] == expected
