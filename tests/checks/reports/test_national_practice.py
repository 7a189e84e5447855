import pytest
from weather_reports import METAR, US_METAR, US_TAF, changed, found

from annex5lint import SettingsError, lint_text

MILITARY_TAF = (
    "0812/0918 21009G15KT 8000 BR SKC 620406 QNH2986INS WND 18006KT AFT 0820 "
    "BECMG 0902/0903 VRB06KT 4800 -RA BKN008 QNH2981INS TX19/0822Z TN07/0912Z LAST NO AMDS AFT 0903 NEXT 0912"
)


@pytest.mark.parametrize(
    "report",
    [
        "METAR K7S3 081255Z AUTO 21009G14KT 1 3/4SM R10R/4000VP6000FT -FZRAPL BR VV025 M01/ A2986",
        "METAR KPDX 081253Z COR VRB06KT 10SM FEW010 FEW020 SCT030 SCT040 BKN050 OVC060 16/08 A2986",
        "METAR KPDX 081253Z AUTO DZ A2986",
        "METAR KPDX 081253Z 10SM CLR 16/08 A2986 RMK AO2 $",
        "METAR PAOM 081253Z 21009KT 10SM IC M M31/M36 M",
        "METAR CYXY 081300Z CCA 21009G15KT 11/2SM R14R/5000FT/D +BLSN SKC M16/M18 A2986",
        "METAR CWKX 081300Z AUTO ///// ////SM M16/M18",
        "TAF CYXY 081240Z 0813/0816 21009KT P6SM SKC BECMG 0814/0815 BKN030 RMK NXT FCST BY 081800Z",
        f"{US_TAF} WS015/24040KT FM082000 VRB15G25KT 2SM TSRA BKN020CB AMD LTD TO CLD VIS AND WIND",
        f"TAF KTCM 081200Z {MILITARY_TAF}",
        f"TAF KNUW {MILITARY_TAF}",
    ],
)
def test_a_report_is_held_to_the_practice_of_its_station(report):
    assert found(report) == []


@pytest.mark.parametrize(
    ("report", "old", "new", "finding"),
    [
        (US_METAR, "21009KT", "21005MPS", ("report-unit", "21005MPS", "21010KT")),
        (US_METAR, "21009KT", "VRB09KT", ("report-conflict", "VRB09KT", None)),
        (US_METAR, "21009KT", "21005KT 170V250", ("report-conflict", "170V250", None)),
        (US_METAR, "21009KT", "", ("report-missing", "081253Z", None)),
        (US_METAR, "10SM", "11/2SM", ("report-syntax", "11/2SM", "1 1/2SM")),
        (US_METAR, "10SM", "2/3SM", ("report-step", "2/3SM", None)),
        (US_METAR, "10SM", "1/2SM BR", ("report-conflict", "BR", None)),
        (US_METAR, "10SM", "5/8SM FG", ("report-conflict", "FG", None)),
        (US_METAR, "10SM", "3SM FZSN", ("report-weather", "FZSN", "SN")),
        (US_METAR, "SCT034", "BKN020 SCT034", ("report-conflict", "SCT034", None)),
        (US_METAR, "A2986", "A3986", ("report-range", "A3986", None)),
        (US_TAF, "P6SM", "P6SM BR", ("report-conflict", "BR", None)),
        (US_TAF, "", "BECMG 0814/0816 BKN010", ("taf-change", "BECMG", None)),
    ],
)
def test_the_united_states_has_rules_of_its_own(report, old, new, finding):
    assert found(changed(report, old, new)) == [finding]


def test_strict_holds_every_station_to_the_international_code():
    assert found(changed(US_METAR, "SCT034", "CLR"), "strict") == [
        ("report-unit", "10SM", "9999"),
        ("report-syntax", "CLR", "NSC"),
        ("report-unit", "A2986", "Q1011"),
    ]


@pytest.mark.parametrize("profile", ["us", "canada"])
def test_a_national_profile_accepts_its_units_anywhere_and_demands_them_nowhere(profile):
    abroad = US_METAR.replace("KPDX", "EVRA")
    assert len(found(abroad)) == 2
    assert found(abroad, profile) == []
    assert found(changed(METAR, "21009KT", "21005MPS"), profile) == []
    assert found(changed(METAR, "21009KT", "21009G14KT"), profile) == [
        ("report-conflict", "21009G14KT", "21009KT")
    ]


@pytest.mark.parametrize(
    ("report", "expected"),
    [
        ("TAF MMOX 081100Z 0812/0912 21009KT P6SM SKC TEMPO 0820/0824 3SM TSRA", [("report-unit", "P6SM")]),
        ("METAR ETAR 081255Z 21009G14KT 9999 CLR 16/08 A2986 RMK AO2A", [("report-unit", "A2986")]),
        (f"TAF ETAR 081200Z {MILITARY_TAF}", [("report-regional", "QNH2986INS")]),
    ],
)
def test_north_american_practice_abroad_gets_one_piece_of_advice(report, expected):
    findings = lint_text(report)
    assert [(finding.rule, finding.text) for finding in findings] == expected
    assert {finding.severity for finding in findings} == {"advice"}


def test_a_profile_with_an_unknown_practice_is_refused(tmp_path):
    profile = tmp_path / "own.toml"
    profile.write_text('weather-practice = "canda"\n')
    with pytest.raises(SettingsError, match="Did you mean 'canada'"):
        lint_text(METAR, str(profile))
