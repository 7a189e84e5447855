"""Which cells of a sheet are titles, headers and values."""

import pytest
from sheet_files import xlsx_of

from annex5lint import lint_file, readers

VALUES = (["Mast", 100, 328], ["Crane", 45.2, 184], ["Tower", 61, 200])
FLAT = ["Name", "Height (m)", "Height (ft)"]
GROUPED = (["Name", "Height"], [None, "m", "ft"])
LAYOUTS = {
    "bare": ([FLAT, *VALUES], [], "C3"),
    "titles": ([["Obstacles"], ["Edition 3"], FLAT, *VALUES], ["A1:C1"], "C5"),
    "a title and a gap": ([["2026 survey"], [], FLAT, *VALUES], [], "C5"),
    "pairs above": ([["Survey", 2026], [*FLAT, "Lit", "Remark"], *VALUES], [], "C4"),
    "merged header": ([["Obstacles"], *GROUPED, *VALUES], ["A1:C1", "A2:A3", "B2:C2"], "C5"),
    "two-row header": ([*GROUPED, *VALUES], [], "C4"),
    "a lone group": ([[None, "Height"], ["Name", "m", "ft"], *VALUES], ["B1:C1"], "C4"),
    "a row of units": ([["Name", "Height", "Height"], [None, "(m)", "(ft)"], *VALUES], [], "C4"),
    "groups of rows": ([FLAT, [], VALUES[0], [], ["North side"], [], *VALUES[1:]], [], "C7"),
    "a second table": ([["Name", "Mass (kg)", "Count"], ["Van", 900, 2], [], FLAT, *VALUES], [], "C6"),
    "away from the corner": ([[], *([None, *row] for row in (FLAT, *VALUES))], [], "D4"),
}


@pytest.mark.parametrize(("rows", "merged", "address"), LAYOUTS.values(), ids=LAYOUTS)
def test_a_wrong_value_is_found_and_its_cell_named(tmp_path, rows, merged, address):
    path = tmp_path / "a.xlsx"
    path.write_bytes(xlsx_of(*rows, merged=merged))
    found = [(finding.rule, finding.text, finding.cell) for finding in lint_file(path)]
    assert found == [("conversion-mismatch", "184", f'sheet "Masts", cell {address}')]


def test_a_header_does_not_reach_into_the_next_table(tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes(xlsx_of(FLAT, VALUES[0], VALUES[2], [], ["Stand", "Seats", "Crew"], ["North", 180, 6]))
    assert lint_file(path) == []


def test_titles_and_remarks_stand_outside_the_table():
    rows = (["Obstacles"], [], ["Height (m)"], [100], [], ["Surveyed in spring."])
    blocks = readers.read(xlsx_of(*rows), "a.xlsx").blocks
    assert [(block.address, block.heading, block.cell and block.cell.row) for block in blocks] == [
        ("A1", "Obstacles", None),
        ("A3", "Obstacles", 0),
        ("A4", "Obstacles", 1),
        ("A6", "Obstacles", None),
    ]
