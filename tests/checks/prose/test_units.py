import pytest
from prose import found, table

from annex5lint import lint_text
from annex5lint.quantities.language.words import language
from annex5lint.quantities.units.assignments import rows
from annex5lint.quantities.units.subjects import subject, subject_keys


@pytest.mark.parametrize(
    ("sentence", "wrong", "right"),
    [
        ("The locker takes {}.", "150 lb", "68 kg"),
        ("Inflate it to {}.", "45 psi", "310 kPa"),
        ("Set the altimeter to {}.", "30.12 inHg", "1 020 hPa"),
        ("The QNH is {}.", "998 mb", "998 hPa"),
        ("The hangar is kept at {}.", "50°F", "10°C"),
        ("The oil ran {} hotter.", "18°F", "10°C"),
        ("Each engine gives a thrust of {}.", "24 000 lbf", "107 kN"),
        ("Visibility is {}.", "1/2 SM", "0.8 km"),
        ("Tighten it to {}.", "50 ft·lb", "68 N·m"),
        ("The oil rose {} in an hour.", "18°F", "10°C"),
        ("Let it rise to {} first.", "86°F", "30°C"),
        ("Set a manifold pressure of {}.", "25 inches", "847 hPa"),
        ("It has a tyre pressure of {}.", "30 pounds", "207 kPa"),
        ("It has a tyre pressure of {}.", "30 pounds per square inch", "207 kPa"),
        ("It has a Rotax 912 {} engine.", "100 hp", "74.6 kW"),
        ("It has an O-360 {} engine.", "180 hp", "134 kW"),
        ("It has {} engines.", "2 × 180 hp", "2 × 134 kW"),
        ("Set {} there.", "29.92″ Hg", "1 013 hPa"),
        ("Taxi at {}.", "10 to 20 mph", "16 to 32 km/h"),
    ],
)
def test_a_non_si_unit_is_converted_to_the_precision_of_the_original(sentence, wrong, right):
    assert found(sentence.format(wrong)) == [("non-si-unit", wrong, right)]


@pytest.mark.parametrize(
    ("text", "both"),
    [
        ("The town is 12 miles to the north.", "19 km for statute miles, or 22 km for nautical miles"),
        ("The crane lifts 40 tons.", "36 t for short tons, or 41 t for long tons, or 40 t for tonnes"),
        ("Drain 20 gallons.", "76 L for US gallons, or 91 L for imperial gallons"),
        (
            "The difference between the sensors in the test was 9°F.",
            "-13°C for a reading, or 5°C for a difference",
        ),
    ],
)
def test_a_unit_with_two_meanings_gets_both_values_and_no_suggestion(text, both):
    [finding] = lint_text(text)
    assert (finding.suggestion, finding.fix) == (None, None)
    assert finding.message.endswith(f"It can be read in more than one way: {both}.")


def test_a_value_in_two_units_is_one_value():
    assert found("It takes 2 lb 3 oz.") == [("non-si-unit", "2 lb 3 oz", "0.99 kg")]
    assert found("The door is 14'-6\" high.") == [("non-si-unit", "14'-6\"", "4.42 m")]
    assert found("It took 1h 20min.") == [("unit-space", "1h", "1 h"), ("unit-space", "20min", "20 min")]


def test_only_the_first_of_two_equal_values_is_judged():
    assert found("It takes 50 kg (110 lb).") == []
    [finding] = lint_text("It takes 110 lb (50 kg).")
    assert (finding.text, finding.message.endswith("Put 50 kg first.")) == ("110 lb", True)


@pytest.mark.parametrize(
    ("sentence", "wrong", "right", "row"),
    [
        ("The stopway is {} long.", "200 ft", "61 m", "1.9"),
        ("The holding point is {} from the runway centre line.", "250 ft", "76.2 m", "1.4"),
        ("The length of the runway is reduced to {} during the works.", "5 200 ft", "1 585 m", "1.12"),
        ("We need a {} runway.", "6 000 ft", "1 829 m", "1.12"),
        ("Runway 18: {}, asphalt.", "6 000 × 100 ft", "1 829 × 30.5 m", "1.9"),
        ("The crane is {} west of the threshold.", "500 ft", "152 m", "1.4"),
        ("Fly within a horizontal radius of {}.", "2 000 ft", "610 m", "1.4"),
        ("LDA {}.", "5 262 ft", "1 604 m", "1.12"),
        ("Do not take off when RVR is less than {}.", "1 200 ft", "366 m", "1.13"),
        ("The visibility must be at least {}.", "2 NM", "3.7 km", "1.16"),
        ("The visibility fell to {}.", "7 000 m", "7 km", "1.16"),
        ("Work stops when wind speeds exceed {}.", "70 km/h", "19 m/s", "4.16"),
        ("Set QNH {}.", "99.8 kPa", "998 hPa", "3.2"),
        ("It cruises at an altitude of {}.", "11 km", "11 000 m", "1.1"),
        ("The engines are rated at {} of thrust.", "12 000 kg", "118 kN", "3.12"),
        ("The rate of descent shall not exceed {}.", "18 km/h", "5 m/s", "4.15"),
        ("Approach speed: {}.", "70 m/s", "252 km/h", "4.1"),
        ("The fuel flow is {}.", "0.8 kg/s", "2 880 kg/h", "5.4"),
        ("The outside air temperature is {}.", "250 K", "-23°C", "6.7"),
        ("The visibility is {} and the wind 10 kt.", "4 000 ft", "1 219 m", "1.16"),
        ("The runway lengths are {} and 2 400 m.", "6 000 ft", "1 829 m", "1.12"),
        ("The stopway has a length of {}, 45 m wide.", "1 000 ft", "305 m", "1.9"),
    ],
)
def test_the_sentence_names_the_quantity(sentence, wrong, right, row):
    findings = lint_text(sentence.format(wrong))
    assert [(item.rule, item.text, item.suggestion, item.clause) for item in findings] == [
        ("unit-for-quantity", wrong, right, f"Table 3-4, {row}")
    ]


def test_a_column_header_or_a_row_label_names_it():
    assert found(table("Runway | TORA | Elevation", "04 | 8 000 ft | 90 ft")) == [
        ("unit-for-quantity", "8 000 ft", "2 438 m")
    ]
    assert found(table("Item | Value", "Wingspan | 118 ft", "Height | 40 ft")) == [
        ("unit-for-quantity", "118 ft", "36 m")
    ]


@pytest.mark.parametrize("header", ["Length (ft)", "Width, ft", "Dimensions of RWY (ft)", "TORA [ft]"])
def test_a_unit_in_a_header_is_reported_once_and_never_fixed(header):
    findings = lint_text(table(f"Runway | {header}", "04 | 8000", "22 | 7500"), format="markdown")
    assert [(item.rule, item.text, item.line, item.fix) for item in findings] == [
        ("unit-for-quantity", "ft", 1, None)
    ]


def test_every_row_of_the_table_has_words_that_name_it():
    keys = subject_keys() & {key for key, _ in language("en").table("quantities")}
    named = {row.ref for key in keys if (row := subject(key).row)}
    # Every distance is taken for a short one, whose row also accepts the units of a long one.
    assert set(rows()) - named == {"1.3"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("47°60′00″N", "The minutes must be below 60."),
        ("008°12′75″E", "The seconds must be below 60."),
        ("91°10′S", "A latitude cannot exceed 90°."),
        ("W181°30′", "A longitude cannot exceed 180°."),
    ],
)
def test_a_position_that_does_not_exist(text, message):
    assert [(item.text, item.message) for item in lint_text(f"It lies at {text} or so.")] == [(text, message)]
