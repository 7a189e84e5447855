import pytest
from prose import found, table

from annex5lint import lint_text


def mismatches(text):
    return [(item.text, item.message) for item in lint_text(text, format="markdown", select=["value"])]


@pytest.mark.parametrize(
    "pair",
    [
        "450 m (1 500 ft)",
        "4 500 ft (1 400 m)",
        "2 × 100 L (2 × 26 US gal)",
        "7 km (4 NM)",
        "40 km/h (20 kt)",
        "10 m/s (20 kt)",
        "-10°C (14°F)",
        "20°C (36°F) warmer",
        "5 to 10°C (41 to 50°F)",
        "30 × 15 m (98 × 49 ft)",
        "1 002 hPa (29.59 inHg)",
        "9 km (about 6 SM)",
        "1 NM = 1 852 m",
        "1 ft is equal to 0.3048 m",
        "50 kN (11 240 lb)",
        "100 L (22 gallons)",
        "6 100 m (FL 200)",
    ],
)
def test_values_that_agree(pair):
    assert mismatches(f"It is {pair} here.") == []


@pytest.mark.parametrize(
    ("pair", "message"),
    [
        (
            "20 NM (32 km)",
            "20 NM is 37 km, not 32 km (which is 17 NM). "
            "The statute mile seems to have been used for the nautical mile.",
        ),
        (
            "100 kg (45 lb)",
            "100 kg is 220 lb, not 45 lb (which is 20 kg). "
            "The conversion seems to have been made the wrong way round, or the units swapped.",
        ),
        (
            "600 m (197 ft)",
            "600 m is 1 969 ft, not 197 ft (which is 60 m). "
            "A digit seems to be missing or extra, or the decimal marker misplaced.",
        ),
        ("45 m (184 ft)", "45 m is 148 ft, not 184 ft (which is 56.1 m). Two digits seem to be swapped."),
        ("80 m (80 ft)", "80 m is 262 ft, not 80 ft (which is 24 m). The number was not converted."),
        ("3°C (47°F)", "3°C is 37°F, not 47°F (which is 8°C)."),
        ("1 013 hPa (29.82 inHg)", "1 013 hPa is 29.91 inHg, not 29.82 inHg (which is 1 010 hPa)."),
        ("1 NM = 1 825 m", "1 NM is 1 852 m, not 1 825 m. Two digits seem to be swapped."),
    ],
)
def test_a_mismatch_gives_the_right_value_and_the_likely_cause(pair, message):
    assert mismatches(f"Take {pair} here.") == [(pair, message)]


@pytest.mark.parametrize("pair", ["10 to 20°C (50 to 86°F)", "150M 590FT", "6 100 m (FL 240)"])
def test_other_ways_to_offer_two_values_as_one(pair):
    assert [text for text, _ in mismatches(f"{pair} AGL")] == [pair]


@pytest.mark.parametrize("pair", ["900 m × 30 m (2 253 ft × 98 ft)", "2 NM (5.7 km; 2.3 mi)"])
def test_each_value_in_a_bracket_is_compared(pair):
    assert found(f"It is {pair} in all.") == [("conversion-mismatch", pair, None)]


def test_twin_columns_are_compared_row_by_row():
    twins = table("Height (m) | Height (ft)", "300 | 984", "150 | 592", "30 | 98")
    assert found(twins) == [("conversion-mismatch", "592", None)]
    shared = table("Mass kg (lb) | Number", "1.85 (4.07) | 1", "2.75 (9.05) | 2")
    assert found(shared) == [("conversion-mismatch", "2.75 (9.05)", None)]


def test_columns_that_mostly_disagree_hold_two_things():
    assert found(table("Height (m) | Height (ft)", "30 | 450", "45 | 610", "60 | 520")) == []


def test_a_separator_that_makes_the_pair_agree_is_the_fault():
    assert found("Keep 0.5 km and 600 m (2.000 ft) apart.") == [("digit-comma", "2.000 ft", "2 000 ft")]
