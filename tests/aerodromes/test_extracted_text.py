"""Text from extractors that lose a table's columns: each value is read rightly or not at all."""

import pytest
from aip_entries import EAST, TITLES, WEST, aerodromes, places

HEADER = "RWY|TORA (M)|TODA (M)|ASDA (M)|LDA (M)|Remarks|1|2|3|4|5|6|"
RUNWAYS = "RWY|TRUE BRG|Dimensions|09|088.40°|2400 x 45|27|268.42°|2400 x 45"


def entry(**sections):
    """`s13="a|b"` is AD 2.13 with the lines `a` and `b`."""
    return "".join(
        f"ZZNV AD 2.{name[1:]} {TITLES[int(name[1:])]}\n" + lines.replace("|", "\n") + "\n"
        for name, lines in sections.items()
    )


def read(**sections):
    (found,) = aerodromes(entry(**sections), "entry.txt")
    return found


def declared(found):
    return [
        (row.designator and row.designator.name, *(value and round(value.metres) for value in row[1:5]))
        for row in found.declared
    ]


@pytest.mark.parametrize(
    "cells",
    [
        "09|27|2400|2400|2550|2700|2460|2400|2400|2250|NIL|NIL",
        "09|2400|2550|2460|2400|NIL|27|2400|2700|2400|2250|NIL",
        "09 2400 2550 2460 2400 120 x 80 m|27 2400 2700 2400 2250",
    ],
)
def test_distances_by_columns_and_by_rows(cells):
    found = read(s12=RUNWAYS, s13=HEADER + cells)
    assert declared(found) == [("09", 2400, 2550, 2460, 2400), ("27", 2400, 2700, 2400, 2250)]
    assert found.coverage.is_checked


def test_a_distance_that_is_named_above_the_header_is_no_column():
    lines = "A bump lies within the LDA.|RWY TORA TODA ASDA LDA|09 2400 M 2550 M 2460 M 2300 M"
    assert declared(read(s12=RUNWAYS, s13=lines)) == [("09", 2400, 2550, 2460, 2300)]


def test_a_slip_is_found_in_a_table_that_comes_by_columns():
    text = entry(s12=RUNWAYS, s13=HEADER + "09|27|2400|2400|2550|2700|2460|2400|2400|2520")
    assert places(text, format="text") == [("declared-distance", "2520", "2400 x 45")]


@pytest.mark.parametrize(
    "table",
    [
        pytest.param(HEADER + "09|27|2400|2550|2460|2400|2400|2700|2400|2250", id="rows under both names"),
        pytest.param(HEADER + "09|27|2400|2400|2550|2400|2400|2400|2400|2400", id="sense both ways"),
        pytest.param(HEADER + "09|27|2400|2400|2550|2700|2460|2400|2400", id="an empty cell"),
        pytest.param(HEADER + "09|grass|27|2400|2400|2550|2700|2460|2400|2400|2250", id="too many values"),
        pytest.param("RWY|TODA|TORA|ASDA|LDA|09|2400|2550|2460|2400", id="shuffled headers"),
        pytest.param(HEADER + "09|2400|2550|2400|2550", id="the LDA is the TODA"),
    ],
)
def test_distances_in_an_order_that_nothing_establishes(table):
    found = read(s12=RUNWAYS, s13=table)
    assert found.declared == []
    assert not found.coverage.is_checked
    assert "AD 2.13: no table of declared distances was understood." in found.coverage.missing


def test_distances_under_a_header_in_feet():
    found = read(s12=RUNWAYS, s13="RWY TORA (FT) TODA (FT) ASDA (FT) LDA (FT)|09 7874 7874 7874 7874")
    assert declared(found) == [("09", 2400, 2400, 2400, 2400)]


@pytest.mark.parametrize("rest", ["gravel|Slope|CWY|1800 x 150", "gravel|Kiitotie|120 x 150"])
def test_a_size_from_the_second_table_is_no_length(rest):
    found = read(s12=f"09|088.40°|2400 x 45|27|268.42°|{rest}", s13=HEADER + "27|2400|2520|2400|2400")
    assert [end.length.metres for end in found.ends if end.length] == [2400]


def test_what_follows_stacked_designators_is_not_the_last_ones():
    assert read(s12="09L|09R|088.40°|088.41°|2400 x 45|900 x 30").ends == []


@pytest.mark.parametrize(
    "rows",
    [
        f"09|088.40°|2400 x 45|27|268.42°|2400 x 45|{WEST}|{EAST}",
        f"{WEST}|09|088.40°|2400 x 45|{EAST}|27|268.42°|2400 x 45|{WEST}",
    ],
)
def test_coordinates_that_are_out_of_step_with_their_rows(rows):
    assert [end.threshold for end in read(s12=rows).ends] == [None, None]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("Elevation|Geoid undulation|310 FT|148 FT", None),
        ("Elevation|310 FT|Geoid undulation|148 FT", "148 ft"),
    ],
)
def test_labels_that_all_come_before_their_values(lines, expected):
    geoid = read(s2=lines, s12=RUNWAYS).geoid
    assert (geoid and geoid.text) == expected


def test_a_call_sign_in_a_remark_is_not_the_aerodromes():
    found = read(s18="TWR|Norvik Tower|118.300 MHz|At night served by Ostby Approach|121.500 MHz")
    assert [service.place for service in found.services] == ["norvik"]


def test_a_column_of_call_signs_gives_no_frequency_to_its_last():
    assert read(s18="Norvik Radar|Norvik Tower|125.400|118.300").services == []


COLUMNS = "RWY    TORA    TODA    ASDA    LDA     Remarks|1      2       3       4       5              6|"


def test_a_wrapped_remark_is_no_distance():
    rows = "09     2400    2400    2400    2250    THR moved by|" + " " * 36 + "150 M"
    assert declared(read(s13=COLUMNS + rows)) == [("09", 2400, 2400, 2400, 2250)]


def test_rows_around_a_centred_designator_are_not_given_to_the_one_above():
    rows = [f"{name:7}{run}    {run}    {run}" for name, run in (("", 2400), ("09", 1900), ("", 2300))]
    assert [row[0] for row in declared(read(s13=COLUMNS + "|".join(rows)))] == [None, "09", None]
