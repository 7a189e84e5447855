import pytest
from weather_reports import METAR, US_METAR, changed, found

from annex5lint import lint_text

SOUND = [
    ("METAR", ""),
    ("METAR", "SPECI COR"),
    ("21009KT 9999 SCT034 16/08 Q1011", "NIL"),
    ("081250Z 21009KT 9999 SCT034 16/08 Q1011", "NIL"),
    ("21009KT", "00000KT"),
    ("21009KT", "36009G19KT"),
    ("21009KT", "21004G09MPS"),
    ("21009KT", "VRB22G41KT"),
    ("21009KT", "21090GP99KT"),
    ("21009KT", "210104G131KT"),
    ("21009KT", "210P49MPS"),
    ("21009KT", "21003KT 180V240"),
    ("21009KT", "36009KT 270V090"),
    ("21009KT 9999 SCT034 16/08 Q1011", "AUTO /////KT //// R18///// // ///////// ///// Q//// RE// W///H///"),
    ("21009KT 9999 SCT034", "AUTO 21009KT 9999 NCD"),
    ("9999 SCT034", "CAVOK"),
    ("9999", "0750 R18/0375U R36L/M0050 R36R/P2000N FG"),
    ("9999", "0600 R18/0400V0750D FG"),
    ("9999", "6000 0800SW FG"),
    ("9999", "5000 1400 -SHRASN BR HZ"),
    ("9999", "9999 VCFG DRSA FZFG"),
    ("SCT034", "FEW008 FEW012CB SCT034 BKN115 BKN300TCU"),
    ("SCT034", "///012 BKN/// //////CB"),
    ("SCT034", "VV020"),
    ("16/08", "M00/M00"),
    ("", "RESHRA RETS WS R18 WS R36L W09/S3"),
    ("", "BECMG FM1250 TL1450 CAVOK TEMPO 0300 FG VV001"),
    ("081250Z 21009KT 9999 SCT034 16/08 Q1011", "082250Z 21009KT CAVOK 16/08 Q1011 TEMPO FM2330 TL2400 3000"),
    ("081250Z 21009KT 9999 SCT034 16/08 Q1011", "082350Z 21009KT CAVOK 16/08 Q1011 TEMPO FM0000 TL0130 3000"),
    ("9999", "9999 4900S"),
    ("9999", "2000 1400S"),
    ("9999", "3000 FZRA SN"),
    ("9999", "3000 -SN BLSN"),
    ("9999", "3000 -RA VCSH"),
    ("", "BECMG AT1330 9999 NSW"),
    ("", "NOSIG RMK 9998 QFE745 12KTS"),
]

# What is replaced, by what, and the rule, text and suggestion of the one finding.
# No text means all that is new.
FAULTS = [
    ("METAR", "MEATR", "syntax", None, "METAR"),
    ("METAR", "METAR AMD", "syntax", "AMD", None),
    ("EVRA", "EVR", "syntax", None, None),
    ("EVRA", "EV4A", "syntax", None, None),
    ("081250Z", "081250", "syntax", None, "081250Z"),
    ("21009KT", "21009KTS", "syntax", None, "21009KT"),
    ("21009KT", "21009TK", "syntax", None, "21009KT"),
    ("21009KT", "21009КТ", "syntax", None, "21009KT"),
    ("21009KT", "21009 KT", "syntax", None, "21009KT"),
    ("21009KT", "21009", "syntax", None, "21009KT"),
    ("21009KT", "2109KT", "syntax", None, "21009KT"),
    ("21009KT", "21009KT 180-240", "syntax", "180-240", "180V240"),
    ("9999", "10000", "syntax", None, "9999"),
    ("9999", "700", "syntax", None, "0700"),
    ("9999", "97000", "syntax", None, None),
    ("9999", "4000-RA", "syntax", None, "4000 -RA"),
    ("9999", "4000 RA+", "syntax", "RA+", "+RA"),
    ("9999", "4000 -ra", "syntax", "-ra", "-RA"),
    ("9999", "9999 VC SH", "syntax", "VC SH", "VCSH"),
    ("9999", "9999 NSW", "syntax", "NSW", None),
    ("SCT034", "SCT34", "syntax", None, "SCT034"),
    ("SCT034", "STC034", "syntax", None, "SCT034"),
    ("SCT034", "SCT034CU", "syntax", None, "SCT034"),
    ("SCT034", "SKC", "syntax", None, "NSC"),
    ("16/08", "−1/−4", "syntax", None, None),
    ("16/08", "-01/-04", "syntax", None, "M01/M04"),
    ("16/08", "16/8", "syntax", None, "16/08"),
    ("16/08", "16 / 08", "syntax", None, "16/08"),
    ("16/08", "16/", "syntax", None, "16///"),
    ("Q1011", "Q1O11", "syntax", None, "Q1011"),
    ("Q1011", "1011", "syntax", None, "Q1011"),
    ("Q1011", "QNH 1011", "syntax", None, "Q1011"),
    ("", "TEMP0 3000 RA", "syntax", "TEMP0", "TEMPO"),
    ("", "PROB40 3000 RA", "syntax", "PROB40", None),
    ("", "CB OVER THE BAY", "syntax", None, None),
    ("", "RMK/CB 9998", "syntax", "RMK/CB", None),
    ("", "RNK QFE759 MT OBSC 9998", "syntax", "RNK", "RMK"),
    ("", "REMARKS CB 9998", "syntax", "REMARKS", "RMK"),
    ("", "SLP120 DENSITY ALT 1900FT P0001", "syntax", None, None),
    ("", "WIND THR18 20008KT VIS MIN 9999", "syntax", None, None),
    ("9999", "3000NW", "syntax", None, "3000"),
    ("EVRA 081250Z", "EVRA081250Z", "syntax", None, "EVRA 081250Z"),
    ("081250Z", "08 1250Z", "syntax", None, "081250Z"),
    ("9999 SCT034 16/08", "9999 SCT03416/08", "syntax", "SCT03416/08", "SCT034 16/08"),
    ("16/08 Q1011", "16/08Q1011", "syntax", None, "16/08 Q1011"),
    ("EVRA", "AUTO EVRA", "order", "AUTO", None),
    ("EVRA", "EVRA AUTO", "order", "AUTO", None),
    ("9999", "9500 BR", "step", "9500", "9000"),
    ("EVRA 081250Z", "081250Z EVRA", "order", "EVRA", None),
    ("9999", "RA 4000", "order", "4000", None),
    ("9999", "9999 9999", "order", "9999", None),
    ("9999", "3000 -RA BR HZ FU", "order", "FU", None),
    ("9999", "3000 BR BR", "order", "BR", None),
    ("SCT034", "BKN034 SCT020", "order", "SCT020", None),
    ("SCT034", "FEW009 SCT018 BKN034 OVC070", "order", "OVC070", None),
    ("16/08 Q1011", "Q1011 16/08", "order", "16/08", None),
    ("9999 SCT034 16/08 Q1011", "Q1011 3000 BR SCT034 16/08", "order", "Q1011", None),
    ("", "RERA RESN REDZ RETS", "order", "RETS", None),
    ("", "NOSIG RERA", "order", "RERA", None),
    ("", "3000 RA", "order", None, None),
    ("EVRA", "", "missing", "METAR", None),
    ("081250Z", "", "missing", "EVRA", None),
    ("21009KT", "AUTO", "missing", "AUTO", None),
    ("9999", "", "missing", "21009KT", None),
    ("SCT034", "", "missing", "9999", None),
    ("9999 SCT034 16/08 Q1011", "", "missing", "21009KT", None),
    ("", "TEMPO", "missing", None, None),
    ("081250Z", "001250Z", "time", None, None),
    ("081250Z", "082450Z", "time", None, None),
    ("081250Z", "081260Z", "time", None, None),
    ("", "BECMG FM2400 3000", "time", "FM2400", "FM0000"),
    ("", "BECMG TL0000 3000", "time", "TL0000", "TL2400"),
    ("", "BECMG AT1455 3000", "time", "AT1455", None),
    ("", "BECMG FM1200 TL1230 3000", "time", "FM1200", None),
    ("", "TEMPO FM1400 TL1330 3000", "time", "TL1330", None),
    (
        "081250Z 21009KT 9999 SCT034 16/08 Q1011",
        "081950Z 21009KT CAVOK 16/08 Q1011 BECMG FM1300 TL1400 3000",
        "time",
        "FM1300",
        None,
    ),
    ("21009KT", "21017KMH", "unit", None, "21009KT"),
    ("21009KT", "21010G35MPH", "unit", None, "21009G30KT"),
    ("", "TEMPO 24008G55MPS", "unit", "24008G55MPS", "24016GP99KT"),
    ("9999", "1 1/4SM", "unit", None, "2000"),
    ("9999", "7KM", "unit", None, "7000"),
    ("9999", "0600 R18/1800V7000FT/U", "unit", "R18/1800V7000FT/U", "R18/0500VP2000U"),
    ("Q1011", "A2986", "unit", None, "Q1011"),
    ("21009KT", "21609KT", "step", None, "22009KT"),
    ("21009KT", "00309KT", "step", None, "36009KT"),
    ("9999", "0780", "step", None, "0750"),
    ("9999", "4950", "step", None, "4900"),
    ("9999", "9500", "step", None, "9000"),
    ("9999", "4000 1250N", "step", "1250N", "1200N"),
    ("9999", "0400 R18/P0425", "step", "R18/P0425", "R18/P0400"),
    ("21009KT", "38009KT", "range", None, None),
    ("21009KT", "210P60KT", "range", None, None),
    ("21009KT", "210009KT", "range", None, "21009KT"),
    ("21009KT", "21009KT 190V240", "range", "190V240", None),
    ("21009KT", "21009KT 250V170", "range", "250V170", None),
    ("9999", "1400 R18/2100", "range", "R18/2100", None),
    ("9999", "1400 R00/1800", "range", "R00/1800", None),
    ("SCT034", "VV021", "range", None, None),
    ("16/08", "61/08", "range", None, None),
    ("Q1011", "Q0849", "range", None, None),
    ("", "WS R37", "range", None, None),
    ("", "WM11/S2", "range", None, None),
    ("9999", "3000 -DZBR", "weather", "-DZBR", "-DZ BR"),
    ("9999", "3000 +BR", "weather", "+BR", "BR"),
    ("9999", "3000 -FC", "weather", "-FC", "FC"),
    ("9999", "3000 RASH", "weather", "RASH", "SHRA"),
    ("9999", "3000 TSSHRA", "weather", "TSSHRA", "TSRA"),
    ("9999", "3000 TSDZ", "weather", "TSDZ", "TS DZ"),
    ("9999", "3000 GR", "weather", "GR", "SHGR"),
    ("9999", "3000 SH", "weather", "SH", None),
    ("9999", "3000 VCSN", "weather", "VCSN", None),
    ("9999", "3000 IC", "weather", "IC", None),
    ("9999", "3000 -SN RA", "weather", "RA", None),
    ("9999", "3000 SHRA BR SHGS", "weather", "SHGS", None),
    ("", "RE+RA", "weather", None, "RERA"),
    ("", "REFG", "weather", None, None),
    ("21009KT", "00009KT", "conflict", None, "36009KT"),
    ("21009KT", "21000KT", "conflict", None, "00000KT"),
    ("21009KT", "21009G18KT", "conflict", None, "21009KT"),
    ("21009KT", "21019G12KT", "conflict", None, None),
    ("21009KT", "21002KT 170V250", "conflict", "170V250", None),
    ("9999", "3000 4000SW", "conflict", "4000SW", None),
    ("9999", "9999 7000W", "conflict", "7000W", None),
    ("9999", "4000 3000W", "conflict", "3000W", None),
    ("9999", "1000 FG", "conflict", "FG", None),
    ("9999", "0900 BR", "conflict", "BR", None),
    ("9999", "6000 FU", "conflict", "FU", None),
    ("9999", "CAVOK", "conflict", "SCT034", None),
    ("9999 SCT034", "CAVOK -RA", "conflict", "-RA", None),
    ("SCT034", "CAVOK", "conflict", "9999 CAVOK", None),
    ("SCT034", "SCT034 NSC", "conflict", "NSC", None),
    ("SCT034", "VV003 SCT034", "conflict", None, None),
    ("SCT034", "NCD", "conflict", None, "NSC"),
    ("SCT034", "FEW010 SCT020 SCT034", "conflict", "SCT034", None),
    ("16/08", "M03/M02", "conflict", None, None),
    ("", "WS R18 WS ALL RWY", "conflict", "WS ALL RWY", None),
    ("", "BECMG 3000 NOSIG", "conflict", "NOSIG", None),
    ("", "TEMPO AT1330 3000", "conflict", "AT1330", None),
    ("081250Z", "081250Z COR", "regional", "COR", None),
    ("9999", "9999NDV", "regional", None, None),
    ("", "A2986", "regional", None, None),
    ("", "R18/290155 R36/CLRD70", "regional", "R18/290155", None),
    ("", "18CLRD70", "regional", None, None),
    ("", "1829//95 NOSIG", "regional", "1829//95", None),
    ("", "R/SNOCLO", "regional", None, None),
    ("", "///", "regional", None, None),
    ("", "WS RWY18", "regional", None, None),
    ("", "BLACKBLU TEMPO YLO1", "regional", "BLACKBLU", None),
    ("", "WHT 24012KT CAVOK", "regional", "WHT", None),
    ("", "FM1330 MOD TURB BLW 4000FT", "regional", "FM1330", None),
    ("", "QFE 1004.2", "regional", None, None),
]


@pytest.mark.parametrize(("old", "new"), SOUND)
def test_a_sound_report_is_clean(old, new):
    assert found(changed(METAR, old, new)) == []


@pytest.mark.parametrize(("old", "new", "rule", "text", "suggestion"), FAULTS)
def test_one_fault_gets_one_finding(old, new, rule, text, suggestion):
    assert found(changed(METAR, old, new)) == [(f"report-{rule}", text or new, suggestion)]


def test_a_bad_group_hides_no_other():
    assert found("METAR EVRA 081250Z 21#09 9500 FEW9 SCT34 16/18 Q1211=") == [
        ("report-syntax", "21#09", None),
        ("report-step", "9500", "9000"),
        ("report-syntax", "FEW9", "FEW009"),
        ("report-syntax", "SCT34", "SCT034"),
        ("report-conflict", "16/18", None),
        ("report-range", "Q1211", None),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("16/08 Q1011", "Q1011 16/08", "The temperature is out of order: it belongs after SCT034."),
        ("21009KT", "21009KT 22010KT", "The wind is given twice."),
        ("9999 SCT034 16/08", "", "The visibility, cloud and temperature are missing after this group."),
        ("21009KT", "BREEZY", "This group is malformed. The wind belongs here, as in 27010KT."),
        ("9999", "6500", "Visibility goes in steps of 1 000 m here."),
        ("9999", "8000 BR", "BR goes with a visibility of 1 000 m to 5 000 m, not 8000."),
    ],
)
def test_the_message_says_what_is_wrong(old, new, message):
    assert [finding.message for finding in lint_text(changed(METAR, old, new))] == [message]


@pytest.mark.parametrize(
    ("wind", "fix"), [("21009KTS", "safe"), ("21009kt", "safe"), ("21009KY", "unsafe"), ("21609KT", "unsafe")]
)
def test_only_a_respelling_is_a_safe_fix(wind, fix):
    assert [finding.fix for finding in lint_text(changed(METAR, "21009KT", wind))] == [fix]


@pytest.mark.parametrize(
    ("old", "new", "severity", "clause"),
    [
        ("Q1011", "A2986", "error", "Table 3-4, 3.2"),
        ("081250Z", "082400Z", "warning", "FM 15, 15.3"),
        ("SCT034", "VV030", "warning", "MET App. 1"),
        ("", "BLU", "advice", "MET App. 1 and 3"),
    ],
)
def test_severity_and_clause_follow_the_source(old, new, severity, clause):
    findings = lint_text(changed(METAR, old, new))
    assert [(finding.severity, finding.clause) for finding in findings] == [(severity, clause)]


@pytest.mark.parametrize(("direction", "nearest"), [("354", "350"), ("357", "360"), ("003", "360")])
def test_a_direction_near_north_is_rounded_to_a_possible_one(direction, nearest):
    report = changed(METAR, "21009KT", f"{direction}09KT")
    assert found(report) == [("report-step", f"{direction}09KT", f"{nearest}09KT")]


def test_an_ignored_rule_leaves_the_group_to_the_next():
    report = changed(METAR, "21009KT", "21609G12KT")
    assert found(report) == [("report-step", "21609G12KT", "22009G12KT")]
    assert found(report, ignore=["report-step"]) == [("report-conflict", "21609G12KT", "21609KT")]


@pytest.mark.parametrize(
    ("temperatures", "remark", "is_wrong"),
    [
        ("16/08", "T01550084", False),
        ("M01/M03", "T10061028", False),
        ("16/", "T0161", False),
        ("16/08", "T01660084", True),
        ("16/08", "T01610184", True),
        ("M01/M03", "T00111028", True),
    ],
)
def test_the_temperature_remark_agrees_with_the_report(temperatures, remark, is_wrong):
    report = changed(f"{US_METAR} RMK AO2 {remark} $", "16/08", temperatures)
    assert found(report) == [("report-conflict", remark, None)] * is_wrong


def test_a_foreign_group_in_the_place_of_another_is_not_judged_as_that():
    assert [text for _, text, _ in found("METAR EVRA 081250Z 21009KT 9999 SCT34 0812/0912 Q1011=")] == [
        "SCT34",
        "0812/0912",
    ]


def test_a_garbled_report_gets_a_finding_for_each_stretch():
    stretch = " ".join(["X1Y"] * 80)
    assert found(f"{METAR} {stretch} TEMPO 3000 X2Y=") == [
        ("report-syntax", stretch, None),
        ("report-syntax", "X2Y", None),
    ]


def test_a_conflict_names_the_other_group():
    [finding] = lint_text(changed(METAR, "9999", "8000 BR"))
    assert [other.text for other in finding.related] == ["8000"]


def test_a_report_in_north_american_units_that_lost_its_station_gets_one_finding():
    assert found(changed(US_METAR, "KPDX", "")) == [("report-missing", "METAR", None)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("METAR", "[METAR]"),
        ("EVRA", "[EVRA]"),
        ("9999 SCT034", "[9999 SCT034]"),
        ("Q1011", "Q1011 [WS ALL RWY]"),
        ("Q1011", "Q1011 [12]"),
        ("SCT034", "SCT034[CB]"),
        ("SCT034", "[CLOUD]"),
    ],
)
def test_brackets_are_no_fault_and_hide_none_before_them(old, new):
    assert found(changed(METAR, old, new).replace("21009", "21409")) == [
        ("report-step", "21409KT", "21009KT")
    ]


def test_a_group_in_brackets_is_judged():
    assert found(changed(METAR, "9999", "[9500]")) == [("report-step", "9500", "9000")]


@pytest.mark.parametrize(
    ("old", "new"), [("9999", "4000 -|SHSN"), ("16/08", "16/|08"), ("9999", "0900 R18/|1200")]
)
def test_a_line_may_end_after_a_sign_inside_a_group(old, new):
    report = changed(METAR, old, new)
    assert found(report.replace("|", "\n")) == []
    assert [rule for rule, *_ in found(report.replace("|", " "))] == ["report-syntax"]
