import pytest

from annex5lint import Annex5Error
from annex5lint.quantities.converting.calculator import convert_text


@pytest.mark.parametrize(
    ("text", "target", "result"),
    [
        ("30.00 inHg", None, "1 015.917 hPa"),
        ("5000ft", None, "1 524 m"),
        ("100 kt", "m/s", "51.44444 m/s"),
        ("-40 °F", None, "-40°C"),
        ("491.67 °R", "°C", "0°C"),
        ("300 K", "°F", "80.33°F"),
        ("2–3 nautical miles", "km", "3.704–5.556 km"),
        ("1 000 lb", "kN", "4.448222 kN"),
        ("760 мм рт. ст.", None, "1 013,25 гПа"),
        ("1 eV", None, "1.602177 × 10⁻¹⁹ J"),
    ],
)
def test_a_conversion(text, target, result):
    assert convert_text(text, target) == f"{text} = {result}"


def test_an_ambiguous_comma_gives_each_reading():
    assert convert_text("1,250 km", "m").splitlines() == [
        "1,250 km = 1 250 000 m",
        "1,250 km = 1 250 m if the comma is a decimal marker",
    ]


def test_an_ambiguous_unit_gives_each_reading():
    assert convert_text("10 miles", None).splitlines() == [
        "10 miles = 16.09344 km",
        "10 miles = 18.52 km if nautical miles are meant",
    ]


@pytest.mark.parametrize(
    ("text", "target", "message"),
    [
        ("5", None, "has no unit"),
        ("feet", None, "does not start with a number"),
        ("5 inHq", None, "Did you mean 'inHg'?"),
        ("5 kg", "m", "they measure different things"),
    ],
)
def test_a_refusal_says_why(text, target, message):
    with pytest.raises(Annex5Error, match=message):
        convert_text(text, target)
