"""Tables, whether rulings or only alignment show them."""

import io

import pytest
from pdf_files import drawn, lines, together
from reportlab.platypus import SimpleDocTemplate, Table

from annex5lint.document import Cell
from annex5lint.readers.pdf import read_pdf

GRID = [("GRID", (0, 0), (-1, -1), 0.5, "black")]
BOLD_HEADER = [("FONT", (0, 0), (-1, 0), "Helvetica-Bold")]
RUNWAYS = [
    ["Runway", "Length\n(ft)", "Width"],
    ["09", "8 000", "45 m"],
    ["27", "120", "300 m"],
    ["36", "950", "30 m"],
]
RULINGS = {
    "grid": GRID,
    "none": [],
    "rows only": [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")],
    "no outer border": [("INNERGRID", (0, 0), (-1, -1), 0.5, "black")],
    "header only": [("GRID", (0, 0), (-1, 0), 0.5, "black")],
    "columns only": [("GRID", (0, 0), (-1, 0), 0.5, "black"), ("LINEBEFORE", (0, 0), (-1, -1), 0.5, "black")],
}


def built(rows, style, **options):
    file = io.BytesIO()
    SimpleDocTemplate(file).build([Table(rows, style=style, **options)])
    return file.getvalue()


def tables(content):
    """Each table as rows of cell texts. Text outside tables is a table of None."""
    found = {}
    for block in read_pdf(content).blocks:
        table, row, column = block.cell[:3] if block.cell else (None, 0, 0)
        cells = found.setdefault(table, {}).setdefault(row, {})
        cells[column] = f"{cells[column]}¶{block.text}" if column in cells else block.text
    return {
        table: [[cells.get(column, "") for column in range(max(cells) + 1)] for cells in rows.values()]
        for table, rows in found.items()
    }


@pytest.mark.parametrize("alignment", ["LEFT", "CENTER", "RIGHT"])
@pytest.mark.parametrize("rulings", RULINGS)
def test_the_grid_is_the_same_however_it_is_drawn(rulings, alignment):
    style = [*RULINGS[rulings], ("ALIGN", (0, 0), (-1, -1), alignment), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    assert tables(built(RUNWAYS, style)) == {0: RUNWAYS}


@pytest.mark.parametrize("position", ["MIDDLE", "BOTTOM"])
def test_a_stacked_header_is_one_cell_wherever_its_neighbours_stand(position):
    assert tables(built(RUNWAYS, [("VALIGN", (0, 0), (-1, -1), position)])) == {0: RUNWAYS}


@pytest.mark.parametrize("rulings", ["grid", "none"])
def test_cells_only_a_space_apart_are_kept_apart(rulings):
    rows = [["A", "B"], ["1", "20 m"], ["120", "300 m"], ["2", "30 m"]]
    padding = [(side, (0, 0), (-1, -1), 1.4) for side in ("LEFTPADDING", "RIGHTPADDING")]
    assert tables(built(rows, RULINGS[rulings] + padding)) == {0: rows}


def test_merged_cells_and_bold_headers():
    rows = [["Runway", "Declared distances", ""], ["", "TORA", "LDA"], ["09", "900", "800"]]
    style = [
        *GRID,
        ("SPAN", (1, 0), (2, 0)),
        ("SPAN", (0, 0), (0, 1)),
        ("FONT", (0, 0), (-1, 1), "Times-Bold"),
    ]
    assert [(block.text, block.cell) for block in read_pdf(built(rows, style)).blocks] == [
        ("Runway", Cell(0, 0, 0, row_span=2, is_header=True)),
        ("Declared distances", Cell(0, 0, 1, column_span=2, is_header=True)),
        ("TORA", Cell(0, 1, 1, is_header=True)),
        ("LDA", Cell(0, 1, 2, is_header=True)),
        ("09", Cell(0, 2, 0)),
        ("900", Cell(0, 2, 1)),
        ("800", Cell(0, 2, 2)),
    ]


def test_a_value_wraps_in_its_cell_and_stacked_values_stay_apart():
    rows = [["Item", "Value"], ["Length", "3000\nft"], ["Stands", "120\n300 m"]]
    assert tables(built(rows, GRID)) == {0: [*rows[:2], ["Stands", "120¶300 m"]]}


def test_labels_and_values_without_rulings():
    page = together(
        lines("Runway length", "Width of the", "strip", "Surface"),
        lines("8 000 ft", "150 m", "", "Grass", x=200),
    )
    assert tables(drawn(page)) == {
        0: [["Runway length", "8 000 ft"], ["Width of the\nstrip", "150 m"], ["Surface", "Grass"]]
    }


def test_a_title_parts_two_tables_with_the_same_columns():
    labels = lines("Stand", "1", "2", "", "Obstacles", "", "Mast", "7", "8")
    page = together(labels, lines("Length", "40", "50", "", "", "", "Height", "90", "95", x=200))
    assert tables(drawn(page)) == {
        0: [["Stand", "Length"], ["1", "40"], ["2", "50"]],
        None: [["Obstacles"]],
        1: [["Mast", "Height"], ["7", "90"], ["8", "95"]],
    }


def test_a_numbered_list_of_items_set_in_two_halves_is_two_tables():
    left = together(lines("1. Elevation", "2. Variation"), lines("82 ft", "4°E", x=170))
    right = together(lines("3. Apron width", "4. Surface", x=300), lines("60 m", "Grass", x=420))
    assert tables(drawn(together(left, right))) == {
        0: [["1. Elevation", "82 ft"], ["2. Variation", "4°E"]],
        1: [["3. Apron width", "60 m"], ["4. Surface", "Grass"]],
    }


@pytest.mark.parametrize("repeated_rows", [0, 1])
def test_a_table_that_runs_over_pages_is_one_table_with_one_header(repeated_rows):
    rows = [["Mast", "Height (ft)"], *([f"M{number}", str(100 + number)] for number in range(90))]
    assert tables(built(rows, GRID + BOLD_HEADER, repeatRows=repeated_rows)) == {0: rows}


def test_a_header_turned_on_its_side_stays_in_its_cell():
    def draw(canvas):
        canvas.grid([70, 170, 270], [700, 620, 600])
        lines("Northern runway", y=606)(canvas)
        lines("8 000", x=175, y=606)(canvas)
        canvas.rotate(90)
        canvas.drawString(625, -200, "Length (ft)")

    assert tables(drawn(draw)) == {0: [["", "Length (ft)"], ["Northern runway", "8 000"]]}


def test_a_frame_around_the_page_makes_no_cell_of_its_text():
    def frame(canvas):
        canvas.rect(40, 40, 515, 760)
        canvas.grid([40, 300, 555], [40, 70])

    page = together(frame, lines("Body text."), lines("Drawn", y=50), lines("Sheet", x=310, y=50))
    assert tables(drawn(page)) == {None: [["Body text."]], 0: [["Drawn", "Sheet"]]}


def framed(*rows, bar=None):
    """A frame that is ruled only across, around bands of these lines of cells."""

    def draw(canvas):
        y, rules = 700, [700]
        for band in rows:
            for cells in band:
                y -= 14
                for column, text in enumerate(cells):
                    canvas.drawCentredString(130 + 90 * column, y, text)
            y -= 8
            rules.append(y)
        canvas.grid([80, 360], rules)
        if bar:
            canvas.line(bar, rules[2], bar, rules[2] - 12)

    return drawn(draw)


@pytest.mark.parametrize("bar", [None, 180], ids=["plain", "with a change bar"])
def test_a_frame_that_is_ruled_only_across_has_columns_rows_and_a_second_part(bar):
    content = framed(
        [["Runway", "Bearing", "Length of strip"], ["", "(M)", "as declared"]],
        [["1", "2", "3"]],
        [["04", "041° GEO", "1800"], ["", "039° MAG"], [], [], ["22", "221° GEO", "1700"], ["", "219° MAG"]],
        [["Slope", "Stopway", "Remarks"]],
        [["4", "5", "6"]],
        [["0.2 %", "60", "NIL"], ["0.3 %", "90", "NIL"]],
        bar=bar,
    )
    assert tables(content) == {
        0: [
            ["Runway", "Bearing\n(M)", "Length of strip\nas declared"],
            ["1", "2", "3"],
            ["04", "041° GEO\n039° MAG", "1800"],
            ["22", "221° GEO\n219° MAG", "1700"],
        ],
        1: [["Slope", "Stopway", "Remarks"], ["4", "5", "6"], ["0.2 %", "60", "NIL"], ["0.3 %", "90", "NIL"]],
    }


def test_boxes_of_prose_are_no_table():
    content = framed([["Caution."]], [["Birds roost here."]], [["Keep to 900 m."]])
    assert tables(content) == {None: [["Caution.¶Birds roost here.¶Keep to 900 m."]]}


def test_two_runways_in_one_ruled_row_are_two_rows():
    rows = [["Runway", "TORA", "LDA", "Note"], ["04\n22", "900\n950", "800\n850", "NIL\nNIL"]]
    assert tables(built(rows, GRID)) == {
        0: [rows[0], ["04", "900", "800", "NIL"], ["22", "950", "850", "NIL"]]
    }


def test_a_narrower_table_below_another_is_a_table_of_its_own():
    upper = [lines("Mast", "7", "8"), lines("Height", "90", "95", x=130), lines("Light", "Red", "No", x=200)]
    lower = [lines("Item", "Length of the strip", y=650), lines("Value", "9 000 ft", x=180, y=650)]
    assert tables(drawn(together(*upper, *lower))) == {
        0: [["Mast", "Height", "Light"], ["7", "90", "Red"], ["8", "95", "No"]],
        1: [["Item", "Value"], ["Length of the strip", "9 000 ft"]],
    }


def test_a_bold_title_in_two_languages_is_no_table():
    parts = [("XXAA", "XXAA"), ("2.12", "2.12"), ("PISTES", "RUNWAYS")]
    title = (lines(*part, x=72 + 45 * at, font="Helvetica-Bold") for at, part in enumerate(parts))
    page = together(*title, lines("The aerodrome has one runway, which is of grass.", y=650))
    assert list(tables(drawn(page))) == [None]
