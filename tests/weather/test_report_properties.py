"""Generated reports: sound ones are clean, a planted fault is found, and nothing raises."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st
from weather_reports import METAR, found

from annex5lint import lint_text, readers
from annex5lint.weather import find_reports
from annex5lint.weather.order import GroupOrder
from annex5lint.weather.reading import read_report

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
STATIONS = st.sampled_from(["EVRA", "LOWL", "FACT", "SBGL", "VHHH", "YPPH"])
DISTANCES = [*range(0, 800, 50), *range(800, 5000, 100), *range(5000, 10000, 1000), 9999]


def celsius(value):
    return f"{'M' if value < 0 else ''}{abs(value):02}"


@st.composite
def winds(draw, unit):
    speed = draw(st.integers(1, 30))
    gust = draw(st.sampled_from(["", f"G{speed + 10}", f"G{speed + 19}"]))
    return f"{draw(st.integers(1, 36)):02}0{speed:02}{gust}{unit}"


@st.composite
def skies(draw):
    if draw(st.integers(0, 4)) == 0:
        return ["CAVOK"]
    metres = draw(st.sampled_from(DISTANCES))
    weather = draw(st.sampled_from(["", "-RA", "+SHSN BLSN", "TSRAGR", "FZDZ", "-RA VCSH"])).split()
    obscuration = ["FG"] if metres < 1000 else ["BR"] if metres <= 5000 else []
    heights = sorted(draw(st.sets(st.integers(1, 99), min_size=1, max_size=3)))
    layers = [f"{amount}{height:03}" for amount, height in zip(("FEW", "SCT", "OVC"), heights, strict=False)]
    return [f"{metres:04}", *weather, *obscuration, *layers]


@st.composite
def metars(draw):
    unit = draw(st.sampled_from(["KT", "MPS"]))
    time = f"{draw(st.integers(1, 31)):02}{draw(st.integers(0, 23)):02}{draw(st.integers(0, 59)):02}Z"
    air = draw(st.integers(-50, 50))
    temperature = f"{celsius(air)}/{celsius(air - draw(st.integers(0, 25)))}"
    trend = draw(st.sampled_from([[], ["NOSIG"], ["BECMG", draw(winds(unit))], ["TEMPO", *draw(skies())]]))
    body = [draw(winds(unit)), *draw(skies()), temperature, f"Q{draw(st.integers(900, 1060)):04}"]
    return ["METAR", draw(STATIONS), time, *body, *trend]


@st.composite
def tafs(draw):
    unit, month = draw(st.sampled_from(["KT", "MPS"])), draw(st.integers(28, 31))
    start, length = draw(st.integers(1, month * 24 - 1)), draw(st.sampled_from([9, 24, 30]))

    def at(hours):
        return f"{hours // 24 % month + 1:02}{hours % 24:02}"

    groups = ["TAF", draw(STATIONS), f"{at(start - 1)}00Z", f"{at(start)}/{at(start + length)}"]
    groups += [draw(winds(unit)), *draw(skies())]
    for hour in sorted(draw(st.sets(st.integers(start + 1, start + length - 2), max_size=5))):
        period = f"{at(hour)}/{at(hour + 2)}"
        openings = [["BECMG", period], ["PROB30", "TEMPO", period], ["PROB40", period], [f"FM{at(hour)}30"]]
        groups += [*draw(st.sampled_from(openings)), draw(winds(unit)), *draw(skies())]
    return groups


REPORTS = st.one_of(metars(), tafs())
SLIPS = [
    lambda group: group + "X",
    lambda group: group[:2] + "#" + group[2:],
    lambda group: group.replace("0", "O", 1) if "0" in group[1:] and group[0] != "0" else group + "J",
]


@seeded
@given(REPORTS, st.sampled_from([" ", "\n   "]), st.sampled_from(["", "="]))
def test_a_sound_report_is_clean(groups, space, end):
    text = space.join(groups) + end
    assert [report.words for report in find_reports(readers.read_text(text, "text"))] == [groups]
    assert lint_text(text) == []


@seeded
@given(REPORTS, st.sampled_from(SLIPS), st.data())
def test_a_mistyped_group_gets_the_only_finding(groups, slip, data):
    index = data.draw(st.integers(3, len(groups) - 1))
    groups[index] = slip(groups[index])
    assert [finding[:2] for finding in found(" ".join(groups) + "=")] == [("report-syntax", groups[index])]


@seeded
@given(REPORTS, st.data())
def test_two_groups_run_together_get_the_only_finding(groups, data):
    index = data.draw(st.integers(1, len(groups) - 2))
    groups[index : index + 2] = ["".join(groups[index : index + 2])]
    assert [finding[1] for finding in found(" ".join(groups) + "=")] == [groups[index]]


@seeded
@given(REPORTS, st.integers(1, 9))
def test_a_direction_off_its_step_gets_the_only_finding(groups, degrees):
    index = next(at for at, group in enumerate(groups) if group.endswith(("KT", "MPS")))
    groups[index] = f"{int(groups[index][:3]) - degrees:03}{groups[index][3:]}"
    assert [finding[:2] for finding in found(" ".join(groups))] == [("report-step", groups[index])]


@seeded
@given(metars(), st.data())
def test_a_report_cut_off_before_its_pressure_gets_a_finding(groups, data):
    text = " ".join(groups)
    cut = text[: data.draw(st.integers(len("METAR EVRA 0812"), text.index(" Q") + 4))]
    assert {finding.line for finding in lint_text(f"{cut}\n{METAR}")} == {1}


@seeded
@given(REPORTS, st.data(), st.sampled_from(["annex5", "strict", "us"]))
def test_a_garbled_report_raises_nothing_and_leaves_the_next_alone(groups, data, profile):
    noise = st.one_of(
        st.sampled_from([*groups, "1", "1/0SM", "WS", "M", "RMK", "NIL", "BLU", "AMD"]), st.text(max_size=6)
    )
    for _ in range(data.draw(st.integers(1, 6))):
        start = data.draw(st.integers(0, len(groups)))
        groups[start : start + data.draw(st.integers(0, 2))] = data.draw(st.lists(noise, max_size=2))
    text = f"{' '.join(groups)}\n{METAR.replace('9999', '9900')}"
    on_last_line = [
        each for each in lint_text(text, profile, select=["report"]) if each.line > text.count("\n")
    ]
    assert [finding.text for finding in on_last_line] == ["9900"]
    for report in find_reports(readers.read_text(text, "text")):
        assert " ".join(group for group, _ in read_report(report)) == " ".join(report.words)


@seeded
@given(metars(), st.data())
def test_the_checks_that_a_plain_report_is_spared_would_find_nothing(groups, data):
    index = data.draw(st.integers(1, len(groups) - 1))
    groups[index : index + data.draw(st.integers(0, 1))] = data.draw(
        st.sampled_from([[], ["BLU"], ["NSW"], ["TL1200"], ["0812/0912"], ["TEMPO"], ["NOSIG"], ["XY1"]])
    )
    text = " ".join(groups) + "="
    quickly = found(text)
    with patch.object(GroupOrder, "is_plain", False):
        assert found(text) == quickly
