"""The many ways in which States lay out the same values."""

import pytest
from aip_entries import EAST, WEST, aerodromes, distances, runway, section
from hypothesis import given, settings
from hypothesis import strategies as st

from annex5lint import lint_text

SIZES = ("RWY | Dimensions (M)", "09 | 2400 x 45", "27 | 2400 x 45")


def ends(*parts):
    (found,) = aerodromes(section(12, *parts))
    return found.ends


def metres(lengths):
    return [length and round(length.metres, 1) for length in lengths]


def declared(found):
    return [(row.designator.name, *metres(row[1:5])) for row in found.declared]


@pytest.mark.parametrize(
    "written",
    [
        "451012.35N 0300105.42W",
        "451012,35N/0300105,42W",
        "45 10 12.35N 030 01 05.42W",
        "45°10'12.35''N 030°01'05.42''W",
        "45° 10’ 12.35” N 30° 01’ 05.42” W",
        "N 45 10 12.35 W 030 01 05.42",
        "451012.35N 300105.42W",
        "451012.35с 0300105.42з",
        f"{WEST} {EAST} 184 FT",
        f"RWY END {EAST} THR {WEST}",
    ],
)
def test_a_threshold(written):
    threshold = ends(runway(thresholds=(written, EAST)))[0].threshold
    assert (threshold.latitude, threshold.longitude) == pytest.approx((45.170097, -30.018172))


@pytest.mark.parametrize(
    "written", ["451062.35N 0300105.42W", "451012.35N 03001005.42W", "451012N 451012N", "NIL"]
)
def test_a_threshold_that_cannot_be_is_not_read(written):
    assert ends(runway(thresholds=(written, EAST)))[0].threshold is None


@pytest.mark.parametrize(
    ("header", "written", "is_true"),
    [
        ("TRUE BRG", "088.40", True),
        ("Direction", "088,40° GEO 094° MAG", True),
        ("TRUE & MAG BRG", "MAG 094° GEO 088.40°", True),
        ("TRUE & MAG BRG", "088.4°T / 094°M", True),
        ("MAG and TRUE BRG", "094° 088°24'", True),
        ("Orientation Geo (MAG)", "088.4 (094)", True),
        ("TRUE & MAG BRG", "088.4°", False),
        ("Direction", "088.4°", False),
    ],
)
def test_a_bearing_is_true_only_where_it_is_marked(header, written, is_true):
    bearing = ends((f"RWY | {header} | Dimensions", f"09 | {written} | 2400 x 45"))[0].bearing
    assert (bearing.degrees, bearing.is_true) == (pytest.approx(88.4), is_true)


@pytest.mark.parametrize(
    ("header", "written", "expected"),
    [
        ("Dimensions (M)", "2 400 × 45", 2400),
        ("Dimensions", "2,400M x 45M*", 2400),
        ("DIM (m)", "2.400x45 (1)", 2400),
        ("Dimensions (FT)", "7874 x 148", 2400),
        ("Dimensions", "7874ftx148ft (2400 x 45 m)", 2400),
        ("Dimensions (M/FT)", "2400 x 45 7874 x 148", 2400),
        ("Размеры ВПП (м)", "2400х45", 2400),
    ],
)
def test_a_length(header, written, expected):
    assert metres([ends((f"RWY | {header}", f"09 | {written}"))[0].length]) == [expected]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("184 ft / 56.1 m", 56.1),
        ("GUND –95FT", -29),
        ("GUND: 47", 47),
        ("- GUND NIL", None),
        ("THR 112 FT", None),
    ],
)
def test_the_geoid_undulation_beside_the_coordinates(written, expected):
    header = "RWY | BRG | Dimensions | THR coordinates, geoid undulation (M)"
    assert metres([ends(runway(thresholds=(f"{WEST} {written}", EAST), header=header))[0].geoid]) == [
        expected
    ]


def test_a_second_table_is_linked_by_designators_or_by_order():
    named = ends(SIZES, ("RWY | CWY | SWY", "1 | 8 | 9", "27 | 60 x 150 | NIL", "09 | 300 x 150 | 45 x 45"))
    in_order = ends(SIZES, ("Slope of RWY-SWY | SWY | CWY", "7 | 8 | 9", "1% | 45 x 45 | 300", "1% | - | 60"))
    for found in (named, in_order):
        assert [metres([end.stopway, end.clearway]) for end in found] == [[45, 300], [0, 60]]


def test_rows_that_cannot_be_linked_are_not_read():
    found = ends(SIZES, ("SWY | CWY", "45 x 45 | 300", "NIL | 60", "NIL | 90"))
    assert [end.clearway for end in found] == [None, None]


def test_strips_and_lights_are_no_runways_or_stopways():
    found = ends(
        ("RWY | Strip dimensions | Dimensions of RWY | SWY LGT length", "09 | 2520 x 280 | 2400 x 45 | 60")
    )
    assert metres([found[0].length, found[0].stopway]) == [2400, None]


def test_a_column_for_each_of_latitude_and_longitude():
    found = ends(("RWY | Length | THR latitude | THR longitude", "09 | 2400 | " + WEST.replace(" ", " | ")))
    assert found[0].threshold.text == WEST


def test_a_column_for_each_runway_end():
    found = ends(
        (
            "1 | Designations | 09 | 27",
            "2 | Dimensions of RWY (m) | 2400 x 45 | 2300 x 45",
            f"3 | THR coordinates | {WEST} | {EAST}",
            "4 | Dimensions of CWY (m) | NIL | 60 x 150",
        )
    )
    assert [(end.threshold.text, *metres([end.length, end.clearway])) for end in found] == [
        (WEST, 2400, 0),
        (EAST, 2300, 60),
    ]


def test_cells_that_span_rows_and_rows_that_stack_runways():
    html = """<h2>ZZNV AD 2.12 RUNWAY PHYSICAL CHARACTERISTICS</h2><table>
    <tr><td>RWY<td>Dimensions<td>THR coordinates
    <tr><td rowspan=2>09<td rowspan=4>2400 x 45<td>451012.35N<tr><td>0300105.42W
    <tr><td rowspan=2>27<td>451014.51N<tr><td>0295915.56W</table>
    <h2>ZZNV AD 2.13 DECLARED DISTANCES</h2><table><tr><td>RWY<td>TORA<td>ASDA<td>TODA
    <tr><td>09<br>27<td>2400<br>2300<td>2460<br>2300<td>2550<br>NU</table>"""
    (found,) = aerodromes(html, "entry.html")
    assert [(end.threshold.text, end.length.metres) for end in found.ends] == [(WEST, 2400), (EAST, 2400)]
    assert declared(found) == [("09", 2400, 2550, 2460, None), ("27", 2300, None, 2300, None)]


def test_an_intersection_belongs_to_the_runway_above():
    (found,) = aerodromes(distances("RWY 09 | 2400 | 2400 | 2400 | 2400", "TWY B | 1700 | 1700 | 1700 | -"))
    assert declared(found) == [("09", 2400, 2400, 2400, 2400), ("09", 1700, 1700, 1700, None)]
    assert [row.is_inherited for row in found.declared] == [False, True]


TOP_ALIGNED = """
  09     088.40°    2400 x 45     451012.35N
                                  0300105.42W
  27     268.42°    2400 x 45     451014.51N
                                  0295915.56W
"""
CENTRED = """
                                  451012.35N
  09     088.40°                  0300105.42W
                    2400 x 45
                                  451014.51N
  27     268.42°                  0295915.56W
"""


@pytest.mark.parametrize("rows", [TOP_ALIGNED, CENTRED])
def test_plain_text_set_in_columns(rows):
    text = f"""ZZNV AD 2.12 RUNWAY PHYSICAL CHARACTERISTICS
  RWY     TRUE      Dimensions    THR
  NR      BRG       of RWY (M)    coordinates
  1        2            3             4{rows}
  RWY     SWY (M)    CWY (M)
  1         8          9
  09                 60 x 150
  27      45 x 45

ZZNV AD 2.13 DECLARED DISTANCES
  RWY    TORA     ASDA     TODA     LDA
  09     2400     2400     2460
"""
    (found,) = aerodromes(text, "entry.txt")
    assert [(end.threshold.text, *metres([end.length, end.stopway, end.clearway])) for end in found.ends] == [
        (WEST, 2400, None, 60),
        (EAST, 2400, 45, None),
    ]
    assert declared(found) == [("09", 2400, 2460, 2400, None)]


@pytest.mark.parametrize(
    "text",
    [
        f"""ZZNV AD 2.12 RUNWAY PHYSICAL CHARACTERISTICS\nRWY True\nbearing Size Position\n1 2 3 4
09 088.40° 2400 x 45 {WEST}\n27 268.42° 2400 x 45\n{EAST}
ZZNV AD 2.13 DECLARED DISTANCES\nRWY TORA ASDA TODA LDA\n09 2 400 2 400 2 460 NU\n""",
        f"""ZZNV AD 2.12 RUNWAY PHYSICAL CHARACTERISTICS\nRWY 09 27\n1. True BRG 088.40° 268.42°
2. RWY Dimensions 2400 m x 45 m\n3. THR Coordinates {WEST} {EAST}
ZZNV AD 2.13 DECLARED DISTANCES\nRWY 09 27\n1. TORA 2400 m (7874 ft) NU
2. TODA 2460 m NU
3. ASDA 2400 m NU""",
    ],
)
def test_plain_text_that_has_lost_its_columns(text):
    (found,) = aerodromes(text, "entry.txt")
    assert [(end.bearing.text, end.length.metres, end.threshold.text) for end in found.ends] == [
        ("088.40°", 2400, WEST),
        ("268.42°", 2400, EAST),
    ]
    assert declared(found) == [("09", 2400, 2460, 2400, None)]


PIECES = [
    *(
        "09",
        "27",
        "09/27",
        "RWY",
        "NIL",
        "-",
        "(",
        ")",
        "x",
        "0",
        "2400",
        "2.400.",
        "9" * 400,
        "45 M",
        "0 FT",
        "°",
    ),
    *(
        "088.40°",
        "GEO",
        "MAG",
        WEST,
        EAST,
        "4510N",
        "GUND",
        "TORA",
        "LDA",
        "CWY",
        "Dimensions",
        "<br>",
        "1 2 3",
    ),
    *("Norvik Tower", "118.3", "PCN 5/F/", "THR coordinates", "Geoid undulation", "    "),
]
CELLS = st.lists(st.sampled_from(PIECES), max_size=3).map(" ".join)
ROWS = st.lists(st.lists(CELLS, min_size=5, max_size=5).map(" | ".join), min_size=1, max_size=4)


@settings(max_examples=60, deadline=None)
@given(ROWS, st.sampled_from(["markdown", "text"]))
def test_any_table_gives_findings_at_real_places(rows, format):
    runways = section(12, (runway()[0] + " | CWY", *rows, runway()[2]))
    text = (
        section(2, rows) + runways + distances(*rows) + section(18, ("Call sign | FREQ | a | b | c", *rows))
    )
    for finding in lint_text(text.replace("## ", ""), "aip", format=format, select=["consistency"]):
        assert all(place.text.strip() for place in (finding, *finding.related))


def test_a_threshold_on_the_line_above_its_designator_is_not_the_earlier_runways():
    rows = (
        "RWY | Dimensions (M) | THR coordinates, RWY end coordinates",
        f"09 | 2400 x 45 | {WEST} {EAST}",
        f" | | {EAST}",
        f"27 | 2400 x 45 | {WEST}",
    )
    assert [end.threshold.text for end in ends(rows)] == [WEST, EAST]
