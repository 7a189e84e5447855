import pytest
from weather_reports import TAF, changed, found

FIVE_CHANGES = " ".join(f"PROB30 TEMPO 08{hour}/08{hour + 1} 3000" for hour in range(13, 18))

SOUND = [
    ("TAF", ""),
    ("0812/0912 21009KT 9999 SCT034", "NIL"),
    ("TAF EVRA 081100Z 0812/0912 21009KT 9999 SCT034", "TAF AMD EVRA 081100Z 0809/0812 CNL"),
    ("TAF EVRA 081100Z 0812/0912", "TAF AMD EVRA 081210Z 0812/0815"),
    ("0812/0912", "0812/0818"),
    ("0812/0912", "0818/0924"),
    ("0812/0912", "0812/0900"),
    ("081100Z 0812/0912", "281700Z 2818/0124"),
    ("081100Z 0812/0912", "312300Z 0100/0206"),
    ("", "TNM02/0904Z TX09/0813Z TX11/0912Z"),
    ("", "BECMG 0820/0824 NSW NSC TEMPO 0812/0912 FG"),
    ("", "FM090000 VRB01KT CAVOK PROB40 0903/0906 0400 FG VV002 FM090630 18005KT 9999 NSW FEW020"),
    ("", FIVE_CHANGES),
]

FAULTS = [
    ("0812/0912", "0812-0912", "report-syntax", None, "0812/0912"),
    ("0812/0912", "081212", "taf-period", None, None),
    (
        "0812/0912 21009KT 9999 SCT034",
        "081221 21009KT CAVOK T19/14Z PROB30 TEMPO 1417 3000 RA FM1800 24012KT CAVOK",
        "taf-period",
        "081221",
        None,
    ),
    ("", "TEMPO 1417 3000 RA BECMG 1820 CAVOK", "taf-period", "1417", None),
    ("", "0814/0816 3000 RA BKN008", "taf-change", "0814/0816", None),
    ("", "24012KT 3000 RA BKN008", "taf-change", "24012KT", None),
    ("", "TEMPO0814/0816 FEW008", "report-syntax", "TEMPO0814/0816", "TEMPO 0814/0816"),
    ("", "TEMP 0814/0816 24012KT", "report-syntax", "TEMP", "TEMPO"),
    ("", "BE CMG 0814/0816 FEW008", "report-syntax", "BE CMG", "BECMG"),
    ("", "TEMPO 0814/0816 24012KTBECMG 0818/0820 CAVOK", "report-syntax", "24012KTBECMG", "24012KT BECMG"),
    ("", "0814/0816 TEMPO 3000", "report-order", "0814/0816", None),
    ("", "TX19/0814", "report-syntax", None, "TX19/0814Z"),
    ("", "Q1011", "report-syntax", None, None),
    ("", "NOSIG", "report-syntax", None, None),
    ("", "FM1400 24012KT CAVOK", "report-syntax", "FM1400", None),
    ("", "BECOMG 0814/0816 3000", "report-syntax", "BECOMG", "BECMG"),
    ("", "TEMPO 0814/0816 0500 R18/0600", "report-syntax", "R18/0600", None),
    ("", "TEMPO 0814/0816 3000 TX19/0814Z", "report-order", "TX19/0814Z", None),
    ("", "TN04/0903Z TN04/0904Z TN04/0905Z", "report-order", "TN04/0905Z", None),
    ("TAF", "TAF AMD COR", "report-order", "COR", None),
    ("0812/0912", "", "report-missing", "081100Z", None),
    ("", "TEMPO 3000 RA", "report-missing", "TEMPO", None),
    ("", "FM081500 9999 FEW020", "report-missing", "FM081500", None),
    ("0812/0912", "0812/0925", "report-time", None, None),
    ("0812/0912", "0824/0924", "report-time", None, None),
    ("", "TEMPO 3214/3216 3000", "report-time", "3214/3216", None),
    ("", "BECMG 0814/0816 24006MPS", "report-unit", "24006MPS", "24012KT"),
    ("9999", "5500", "report-step", None, "5000"),
    ("", "TX71/0814Z", "report-range", None, None),
    ("", "TEMPO 0814/0816 2000 FG", "report-conflict", "FG", None),
    ("", "PROB30 INTER 0814/0816 3000 INTER 0818/0820 4000", "report-regional", "INTER", None),
    ("0812/0912", "0812/0919", "taf-period", None, None),
    ("0812/0912", "0812/0817", "taf-period", None, None),
    ("0812/0912", "0912/0812", "taf-period", None, None),
    ("0812/0912", "0706/0806", "taf-period", None, None),
    ("081100Z 0812/0912", "301700Z 3018/0206", "taf-period", "3018/0206", None),
    ("", "BECMG 0814/0819 3000", "taf-period", "0814/0819", None),
    ("", "TEMPO 0811/0814 3000", "taf-period", "0811/0814", None),
    ("", "TEMPO 3014/3016 3000", "taf-period", "3014/3016", None),
    ("", "TEMPO 0814/0814 3000", "taf-period", "0814/0814", None),
    ("", "FM091230 24012KT CAVOK", "taf-period", "FM091230", None),
    ("", "FM082000 24012KT CAVOK FM081900 20005KT CAVOK", "taf-period", "FM081900", None),
    ("", "TX19/0914Z", "taf-period", None, None),
    ("", "PROB35 0814/0816 3000", "taf-change", "PROB35", None),
    ("", "PROB30 BECMG 0814/0816 3000", "taf-change", "PROB30", None),
    ("", "TEMPO PROB30 0814/0816 3000", "taf-change", "TEMPO PROB30", "PROB30 TEMPO"),
    ("", "TEMPO 0814/0816 BECMG 0818/0820 3000", "taf-change", "TEMPO", None),
    ("", f"{FIVE_CHANGES} BECMG 0900/0902 CAVOK TEMPO 0903/0905 3000", "taf-change", "BECMG", None),
]


@pytest.mark.parametrize(("old", "new"), SOUND)
def test_a_sound_forecast_is_clean(old, new):
    assert found(changed(TAF, old, new)) == []


@pytest.mark.parametrize(("old", "new", "rule", "text", "suggestion"), FAULTS)
def test_one_fault_gets_one_finding(old, new, rule, text, suggestion):
    assert found(changed(TAF, old, new)) == [(rule, text or new, suggestion)]


def test_a_probability_on_both_sides_of_tempo_is_reported():
    report = changed(TAF, "", "PROB30 TEMPO PROB30 0814/0816 3000")
    assert found(report) == [("report-missing", "TEMPO", None), ("report-order", "PROB30", None)]


def test_changes_are_not_measured_against_a_wrong_validity():
    report = changed(TAF, "0812/0912", "0912/0812").replace("=", " TEMPO 0814/0818 3000=")
    assert found(report) == [("taf-period", "0912/0812", None)]
