import pytest
from prose import found

from annex5lint import lint_text


@pytest.mark.parametrize(
    ("wrong", "right", "rules"),
    [
        ("450m", "450 m", "unit-space"),
        ("2.5NM", "2.5 NM", "unit-space"),
        ("700feet", "700 feet", "unit-space"),
        ("20–30kt", "20–30 kt", "unit-space"),
        ("5 ± 0.2kg", "5 ± 0.2 kg", "unit-space"),
        ("1½km", "1½ km", "unit-space"),
        ("−8 °C", "−8°C", "degree-space"),
        ("8° C", "8°C", "degree-space"),
        ("995 HPa", "995 hPa", "symbol-case"),
        ("385 KHz", "385 kHz", "symbol-case"),
        ("80 Km/H", "80 km/h", "symbol-case"),
        ("60 kgs", "60 kg", "symbol-plural"),
        ("12,500KGS", "12 500 kg", "digit-comma symbol-case symbol-plural unit-space"),
        ("45 secs", "45 s", "symbol-abbreviation"),
        ("3 hrs", "3 h", "symbol-abbreviation"),
        ("25 deg", "25°", "symbol-abbreviation"),
        ("6 cu m", "6 m³", "symbol-abbreviation"),
        ("21ºC", "21°C", "symbol-lookalike"),
        ("24 Vdc", "24 V DC", "symbol-qualifier"),
        ("1.2 kg/m3", "1.2 kg/m³", "flat-exponent"),
        ("3 m/s^2", "3 m/s²", "flat-exponent"),
        ("90 k Hz", "90 kHz", "prefix-space"),
        ("4 µµF", "4 pF", "compound-prefix"),
        ("8 mV/mm", "8 V/m", "prefix-placement"),
        ("12.5 kft", "12 500 ft", "prefix-on-non-si"),
        ("2 m/s/s", "2 m/s²", "multiple-solidus"),
        ("65 N x m", "65 N·m", "product-sign"),
        ("30 Metres", "30 metres", "name-case"),
        ("3 henrys", "3 henries", "name-plural"),
        ("80 kilometres/hour", "80 kilometres per hour", "name-solidus"),
        ("5 m per second", "5 m/s", "name-symbol-mix"),
        ("-.25 m", "-0.25 m", "leading-zero"),
        ("1,250,000 kg", "1 250 000 kg", "digit-comma"),
        ("7'800 kg", "7 800 kg", "digit-comma"),
        ("-20C", "-20°C", "symbol-abbreviation"),
        ("78000 kg", "78 000 kg", "digit-grouping"),
        ("60x45 m", "60 × 45 m", "multiplication-sign"),
        ("4.2 · 10³ Pa", "4.2 × 10³ Pa", "multiplication-sign"),
    ],
)
def test_each_broken_rule_is_reported_with_the_one_right_spelling(wrong, right, rules):
    assert found(f"The log says {wrong} for that day.") == [(rule, wrong, right) for rule in rules.split()]
    assert found(f"The log says {right} for that day.") == []


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("Hold at 4,000 ft.", "safe"),
        ("The ramp is 1,250 m long.", "unsafe"),
        ("Turn at 6 nm.", "unsafe"),
        ("Fly 1.5 NM, 2.5 NM or 5,10 NM.", "unsafe"),
        ("The log says 25 KN today.", "unsafe"),
        ("Climb to 2500' at once.", "unsafe"),
    ],
)
def test_a_fix_that_chooses_between_two_readings_is_unsafe(text, fix):
    assert [finding.fix for finding in lint_text(text)] == [fix]


@pytest.mark.parametrize("space", [" ", "\u00a0", "\u2009", "\u202f", "\n"])
def test_any_space_is_a_space(space):
    assert found(f"Hold at 12{space}000{space}ft for now.") == []


def test_a_full_stop_is_wrong_only_inside_a_sentence():
    assert found("Stay 90 m. from it, or 60 m. Then stop.") == [("symbol-period", "90 m.", "90 m")]


def test_an_abbreviation_leaves_the_sentence_its_full_stop():
    assert found("Descend at 600 f.p.m. Then turn.") == [("symbol-abbreviation", "600 f.p.m", "600 ft/min")]


def test_litres_are_told_from_a_runway_by_what_they_measure():
    assert found("Add 20L of fuel before 27L closes.") == [("unit-space", "20L", "20 L")]


def test_a_datum_after_a_full_stop_may_start_a_sentence():
    assert found("Fly at 500 ft. AGL in the circuit.") == [("symbol-period", "500 ft.", "500 ft")]
    assert found("Keep 250 kt. QNH is given at 500 ft. AGL values follow.") == []


def test_the_words_around_tell_knots_from_kilonewtons():
    assert found("The wind is 15 KN.") == [("symbol-abbreviation", "15 KN", "15 kt")]
    assert found("The thrust is 15 KN.") == [("symbol-case", "15 KN", "15 kN")]


def test_the_minority_decimal_marker_is_reported():
    text = "Gaps of 0,5 m and 1,5 m.\n\nA step of 2.5 m."
    assert found(text) == [("decimal-marker", "2.5 m", "2,5 m")]


def test_a_separator_before_three_digits_follows_the_documents_marker():
    assert found("Gaps of 0,5 m and 1,250 m at 10.000 ft.") == [("digit-comma", "10.000 ft", "10 000 ft")]


def test_telegraphic_text_keeps_its_style_but_not_its_units():
    notice = "CRANE 150FT AGL. RWY LEN REDUCED, TORA 4000FT."
    assert found(notice) == [("unit-for-quantity", "4000FT", "1 219 m")]
    assert ("unit-space", "150FT", "150 ft") in found(notice, "strict")


def test_a_name_may_have_a_capital_in_a_title():
    assert found("# Flight Below 500 Feet\n\nNever go below 500 Feet there.") == [
        ("name-case", "500 Feet", "500 feet")
    ]


def test_nothing_is_lost_where_a_long_line_is_cut_into_passages():
    findings = lint_text("Wait for the tug, then go on to 700ft again; " * 500)
    assert [finding.text for finding in findings] == ["700ft"] * 500
