"""A slip in a weather data file names the file, the key and the nearest valid name."""

import tomllib
from importlib.resources import files

import pytest

from annex5lint import data
from annex5lint.errors import SettingsError
from annex5lint.weather import tables


@pytest.mark.parametrize(
    ("name", "old", "new", "where", "nearest"),
    [
        ("weather", "[lookalikes]", "[lookalike]", "lookalike", "lookalikes"),
        ("weather", 'wind = { kind = "WIND" }', 'wind = { kind = "WINDS" }', "forms.wind.kind", "WIND"),
        ("weather", "variation = { kind", "varation = { kind", "forms", "variation"),
        (
            "weather",
            "gust-margin-KT = { low = 10",
            "gust-margin-KTS = { low = 10",
            "limits",
            "gust-margin-KT",
        ),
        ("weather", "hour = { high", "hour = { hihg", "practice.icao.limits.hour", "high"),
        ("weather", '["delayed"]', '["delay"]', "accepts", "delayed"),
        ("weather", 'extends = "icao"', 'extends = "icoa"', "north-america.extends", "icao"),
        ("weather", "uses-becoming", "use-becoming", "practice.us", "uses-becoming"),
        ("weather-codes", "graded =", "grade =", "grade", "graded"),
    ],
)
def test_a_slip_is_named(monkeypatch, name, old, new, where, nearest):
    text = files("annex5lint.rules").joinpath(f"{name}.toml").read_text(encoding="utf-8")
    assert old in text
    slipped, real = tomllib.loads(text.replace(old, new, 1)), data.rule_data
    monkeypatch.setattr(data, "rule_data", lambda asked: slipped if asked == name else real(asked))
    load = tables.weather_table if name == "weather" else tables.code_table
    with pytest.raises(SettingsError, match=rf"^rules/{name}\.toml: .*{where}.* Did you mean '{nearest}'\?"):
        load.__wrapped__()
