import pytest
from prose import found

from annex5lint import lint_text


def mismatches(text):
    return [text for _, text, _ in found(text, select=["conversion-mismatch"])]


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        pytest.param("The mast is {} high.", "17 m (54 ft)", "17 m (64 ft)", id="rounded from one value"),
        pytest.param("Taxi at {}.", "25 kt (45 km/h)", "25 kt (65 km/h)", id="rounded to fives"),
        pytest.param("Slow to {}.", "200 km/h (100 kt)", "200 km/h (140 kt)", id="two km/h to the knot"),
        pytest.param("The wind is {}.", "10 m/s (20 kt)", "10 m/s (30 kt)", id="two knots to the m/s"),
        pytest.param("Keep {} away.", "20 km (10 NM)", "20 km (15 NM)", id="two km to the mile"),
        pytest.param("The RVR is {}.", "100 m (300 ft)", "100 m (500 ft)", id="lowest step of RVR"),
        pytest.param("The RVR is {}.", "175 m (600 ft)", "175 m (800 ft)", id="step of RVR"),
        pytest.param("Set {}.", "1 013 hPa (29.92 inHg)", "1 013 hPa (29.72 inHg)", id="altimeter"),
        pytest.param("Keep {} away.", "5 NM (9 km)", "5 NM (8 km)", id="a slip is no rounding"),
        pytest.param("Climb to {}.", "FL 100 (3 050 m)", "FL 100 (4 050 m)", id="flight level"),
        pytest.param(
            "Keep {} away.", "five nautical miles (9.3 km)", "five nautical miles (8 km)", id="in words"
        ),
        pytest.param("The gate is {} wide.", "5 ft 6 in (1.68 m)", "5 ft 6 in (1.98 m)", id="feet, inches"),
        pytest.param("The gate is {} wide.", "1.68 m (5' 6\")", "1.98 m (5' 6\")", id="their marks"),
    ],
)
def test_an_honest_equivalent_passes_and_a_wrong_one_does_not(sentence, right, wrong):
    assert mismatches(sentence.format(right)) == []
    assert mismatches(sentence.format(wrong)) == [wrong]


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("Climb to FL 100 (4 050 m).", "FL 100 is 3 048 m, not 4 050 m"),
        ("Keep five nautical miles (8 km) away.", "Five nautical miles is 9.3 km, not 8 km"),
        ("The gate is 5 ft 6 in (1.98 m) wide.", "5 ft 6 in is 1.7 m, not 1.98 m"),
    ],
)
def test_the_message_calls_a_value_as_the_text_does(text, start):
    (finding,) = lint_text(text, select=["conversion-mismatch"])
    assert finding.message.startswith(start)


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        pytest.param(
            ["30 m/98 ft", "60 m/197 ft", "90 m/295 ft", "120 m/394 ft"], ["150 m/592 ft"], id="agree"
        ),
        pytest.param(["30 m/98 ft"], [], id="are too few"),
        pytest.param(["30 m/198 ft", "60 m/97 ft", "90 m/395 ft", "120 m/394 ft"], [], id="differ"),
    ],
)
def test_a_solidus_joins_equivalents_where_the_like_pairs_of_the_document_agree(others, expected):
    assert mismatches("".join(f"Mast: {pair}\n\n" for pair in [*others, "150 m/592 ft"])) == expected
