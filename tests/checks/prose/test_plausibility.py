import pytest
from prose import found, table

from annex5lint import lint_text

UNIT = "The unit seems to be wrong: {} would be possible."
MARKER = "The decimal marker seems to be missing or misplaced: {} would be possible."
EXTRA = "A digit seems to be extra: {} would be possible."


@pytest.mark.parametrize(
    ("sentence", "value", "slip"),
    [
        ("The localizer radiates on {}.", "109.30 kHz", UNIT.format("109.30 MHz")),
        ("The NDB transmits on {}.", "345 MHz", UNIT.format("345 kHz")),
        ("Call on {}.", "118.35 GHz", UNIT.format("118.35 MHz")),
        ("Set QNH {}.", "29.87 hPa", UNIT.format("29.87 inHg")),
        ("The runway length is {}.", "2 800 km", UNIT.format("2 800 m")),
        ("The fuel density is {}.", "0.8 kg/m³", UNIT.format("0.8 kg/L")),
        ("The VOR is on {}.", "11.34 MHz", MARKER.format("113.4 MHz")),
        ("The glide path angle is {}.", "32°", MARKER.format("3.2°")),
        ("Set QNH {}.", "10 130 hPa", EXTRA.format("1 013 hPa")),
        ("The approach speed is {}.", "1 400 kt", EXTRA.format("140 kt")),
        ("The maximum crosswind is {}.", "250 kt", EXTRA.format("25 kt")),
        ("The outside air temperature is {}.", "350°C", EXTRA.format("35°C")),
        ("Fly heading {}.", "475°", "A digit seems to be wrong."),
        ("Climb to {} at once.", "FL 3500", "A digit seems to be extra."),
    ],
)
def test_an_impossible_value_is_an_error_that_names_the_slip_and_has_no_fix(sentence, value, slip):
    (finding,) = lint_text(sentence.format(value))
    assert (finding.rule, finding.text, finding.severity) == ("implausible-value", value, "error")
    assert (finding.suggestion, finding.fix) == (None, None)
    assert finding.message.endswith(slip)


def test_the_message_names_the_quantity_and_its_range():
    (finding,) = lint_text("The localizer radiates on 109.30 kHz.")
    assert "frequency of a localizer cannot be 109.30 kHz: it is from 108 to 112 MHz" in finding.message


def test_a_level_is_judged_where_it_is_the_only_number_and_ends_the_sentence():
    assert found("Descend to FL 2400.") == [("implausible-value", "FL 2400", None)]


def test_an_aid_is_named_across_its_ident():
    rows = table("Aid | ID | Frequency", "NDB | KL | 362 MHz", "NDB | KM | 371 kHz", "DME | KLA | 113.5 MHz")
    assert found(rows) == [("implausible-value", "362 MHz", None)]


def test_a_header_names_the_quantity():
    rows = table("Station | QNH", "North | 1 009 hPa", "South | 29.80 hPa")
    assert found(rows) == [("implausible-value", "29.80 hPa", None)]


@pytest.mark.parametrize(
    "text",
    [
        "The sea level pressure in the eye was 870 hPa.",
        "The sea level pressure in Siberia was 1 084 hPa.",
        "The outside air temperature was −89°C.",
        "The strongest gust was 220 kt.",
        "The aerodrome elevation is 4 411 m.",
        "The aerodrome elevation is −378 m.",
        "The runway length is 5 500 m.",
        "The take-off mass is 640 t.",
        "The glide path angle is 5.5°.",
        "The DME is on 113.40 MHz.",
        "Climb to FL 600 at once.",
    ],
)
def test_records_and_rare_true_values_pass(text):
    assert found(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "The QNH rose by 10 hPa.",
        "The QNH was 10 hPa lower.",
        "A QNH error of 10 hPa is dangerous.",
        "The QNH is given in steps of 1 hPa.",
        "The localizer channel spacing is 50 kHz.",
        "The localizer is modulated at 150 Hz.",
        "The localizer frequency is 109.30 MHz ± 2 kHz.",
    ],
)
def test_differences_steps_and_tolerances_pass(text):
    assert found(text) == []


def test_a_limit_has_a_narrower_range_than_a_reading():
    assert found("The crosswind was 150 kt.") == []
    assert found("The maximum crosswind is 150 kt.") == [("implausible-value", "150 kt", None)]
