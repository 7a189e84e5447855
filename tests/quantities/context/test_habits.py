"""What a document does elsewhere settles what one value leaves open."""

import pytest
from command import write
from prose import found
from sheet_files import saved, workbook_of

from annex5lint import lint_file


@pytest.mark.parametrize(
    ("others", "suggestion"),
    [
        ([], None),
        (["25/08/2024"], "2024-04-03"),
        (["08/25/2024"], "2024-03-04"),
        (["25/08/2024", "09/26/2024"], None),
    ],
)
def test_a_date_is_read_in_the_order_of_the_others(others, suggestion):
    text = "".join(f"A stand opened on {date}.\n\n" for date in ["03/04/2024", *others])
    assert found(text)[0] == ("date-format", "03/04/2024", suggestion)


def findings_beside_commas(*values):
    """Numbers are shown by a format; texts stand as they are."""
    workbook = workbook_of(["Leg"], ["2,5 km"], ["3,5 km"], *([value] for value in values))
    for (cell,) in workbook.active.iter_rows(min_row=4):
        cell.number_format = "General" if isinstance(cell.value, str) else '0.000" km"'
    write({"legs.xlsx": saved(workbook)})
    return [(finding.rule, finding.text) for finding in lint_file("legs.xlsx")]


def test_the_marker_of_a_number_cell_is_not_the_writers():
    assert findings_beside_commas(1.85) == []
    assert [text for _, text in findings_beside_commas("1.850 km")] == ["1.850 km"]


def test_number_cells_do_not_outvote_the_writers_marker():
    assert findings_beside_commas(1.8525, 12.5, 0.75, 0.25) == []
