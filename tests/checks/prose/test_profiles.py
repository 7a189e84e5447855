import pytest
from prose import found

from annex5lint import SettingsError, lint_text


@pytest.mark.parametrize(
    ("profile", "text", "by_default", "by_profile"),
    [
        ("aip", "Climb to 12000FT now.", "digit-grouping symbol-case unit-space", ""),
        ("aip", "The LDA is 4000 FT.", "symbol-case unit-for-quantity", "unit-for-quantity"),
        ("si-only", "Hold at 3 000 ft.", "", "alternative-unit"),
        ("us", "The runway length is 6 000 ft at 80°F.", "unit-for-quantity non-si-unit", ""),
        ("us", "Load 200lbs.", "non-si-unit symbol-plural unit-space", "symbol-plural unit-space"),
        ("canada", "Add 20 imperial gallons.", "non-si-unit", ""),
        ("strict", "Hold at 3000 ft.", "", "digit-grouping"),
        ("strict", "The visibility is 5 000 m.", "", "unit-for-quantity"),
        ("pl-1976", "Pole ma 20 ha i jest płaskie.", "non-si-unit", ""),
        ("pl-1976", "Moment wynosi 40 Nm przy starcie.", "", "product-sign"),
        ("pl-1976", "Siła ciągu wynosi 900 kG.", "non-si-unit", "non-si-unit"),
    ],
)
def test_built_in_profiles(profile, text, by_default, by_profile):
    assert [rule for rule, _, _ in found(text)] == by_default.split()
    assert [rule for rule, _, _ in found(text, profile)] == by_profile.split()


def test_a_state_files_its_differences(tmp_path):
    (tmp_path / "state.toml").write_text(
        'extends = "aip"\naccept-units = ["lb"]\ndisable = ["datetime"]\n[quantities]\n"1.12" = ["ft"]\n'
    )
    (tmp_path / "operator.toml").write_text('version = 1\nextends = "state.toml"\nenable = ["date-format"]\n')
    text = "From 19/06/2026 the TORA is 6000 FT for 9 000 lb, and the RVR 1200 FT."
    rvr = ("unit-for-quantity", "1200 FT", "366 m")
    assert found(text, str(tmp_path / "state.toml")) == [rvr]
    assert found(text, str(tmp_path / "operator.toml")) == [("date-format", "19/06/2026", "2026-06-19"), rvr]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('extend = "aip"', "Unknown key 'extend'. Did you mean 'extends'?"),
        ('extends = "apl"', "Unknown profile 'apl'"),
        ('extends = "own.toml"', "the profile extends itself"),
        ('accept-units = "lb"', "'accept-units' must be a list of texts"),
        ('accept-units = ["lbs"]', "Unknown unit 'lbs'. Did you mean 'lb'?"),
        ('disable = ["unit-spac"]', "Did you mean 'unit-space'?"),
        ('[quantities]\n"1.99" = ["ft"]', "Unknown row of Table 3-4 '1.99'"),
        ('[quantities]\n1.12 = ["ft"]', "Give each row in quotes"),
        ('[quantities]\n"1.12" = ["feet"]', "Unknown unit 'feet'"),
        ("version = 2", "Upgrade annex5lint"),
        ("extends =", "not valid TOML"),
    ],
)
def test_a_wrong_profile_names_its_file_and_the_cause(tmp_path, content, message):
    path = tmp_path / "own.toml"
    path.write_text(content)
    with pytest.raises(SettingsError) as raised:
        lint_text("", str(path))
    assert str(raised.value).startswith(str(path))
    assert message in str(raised.value)
