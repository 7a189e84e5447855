"""The report of a run with many findings, and what the summary counts."""

import json
import re
import shlex
from pathlib import Path

import pytest
from command import FAULTY, comments_of, docx_of, finding, write

from annex5lint.config.options import REPORT_FORMATS
from annex5lint.output import render, sarif
from annex5lint.output.look import Look
from annex5lint.output.results import FileResult, Results

ENTRY = (Path(__file__).parents[2] / "examples" / "aip-entry.md").read_text(encoding="utf-8")
HABITS = "".join(f"Climb to {n}00ft at 10,{n}00 Kg on 25/08/202{n}.\n\n" for n in range(1, 9))
TYRE = "Inflate the tyre to 45 psi before flight.\n\n"
MAST = "The mast is 300 m (3 000 ft) high.\n\n"


def sections(report):
    return dict(re.findall(r"^== (.*?) \(\d+\) ==\n\n(.*?)(?=^== |\Z)", report, re.MULTILINE | re.DOTALL))


def test_wrong_values_come_first_then_errors_then_an_entry_for_each_habit(run):
    write({"a.md": HABITS + TYRE, "b.md": HABITS, "c.md": MAST})
    parts = sections(run(".").out)
    assert list(parts) == ["Wrong values", "Other errors", "Habits"]
    assert parts["Wrong values"].startswith("c.md:1:13\n  1 | The mast is 300 m (3 000 ft) high.\n")
    assert parts["Other errors"].startswith("a.md:17:21\n")
    [habit] = re.findall(r"^unit-space: .*?\n\n", parts["Habits"], re.MULTILINE | re.DOTALL)
    heading, *examples, setting = habit.strip().splitlines()
    assert heading.startswith("unit-space: 16 warnings in 2 files. ")
    assert [re.findall("«(.*)».* -> (.*)", line) for line in examples] == [
        [("100ft", "100 ft")],
        [("200ft", "200 ft")],
    ]
    assert setting == '  to accept it: --ignore unit-space, or ignore = ["unit-space"] in annex5lint.toml'


def test_show_all_lists_everything(run):
    write({"a.md": HABITS, "b.md": HABITS})
    report = run(".", "--show-all").out
    assert (sections(report), report.count("warning unit-space")) == ({}, 16)


@pytest.mark.parametrize("way", ["option", "key"])
def test_the_setting_that_is_offered_accepts_that_habit_and_nothing_else(run, check, way):
    weather = "METAR EGLL 121150Z 27010KT CAVOK 15/19 Q1013\n\n"
    write({"a.md": HABITS + TYRE + weather, "b.md": HABITS})
    everything = check(".").found("path", "line", "rule")
    offers = re.findall(r"^([a-z-]+): .*\n(?:  .*\n)*  to accept it: (.*)", run(".").out, re.MULTILINE)
    assert len(offers) == 5
    for rule, offer in offers:
        option, _, key = offer.removesuffix(" in annex5lint.toml").partition(", or ")
        options = shlex.split(option.replace("FILE", f"{rule}.json"))
        if "--accept" in options:
            assert run(".", *options).status == 0
            options = options[:2]
        elif way == "key":
            write({"offered.toml": key})
            options = ["--config", "offered.toml"]
        rest = check(".", *options).found("path", "line", "rule")
        assert rest == [item for item in everything if item[2] != rule]


def test_fifty_aerodromes_take_at_most_400_lines(run):
    loads = "".join(f"Stand {n} bears a load of {n}000 lb.\n\n" for n in range(1, 13))
    write({f"{n:02}.md": HABITS + loads + MAST * (n % 2) for n in range(50)})
    report = run(".", "--jobs", "1").out
    assert report.count("\n") <= 400
    assert report.count("error conversion-mismatch") == 25
    shown, [rest] = (
        sections(report)["Other errors"].count(" lb»"),
        re.findall(r"and (\d+) more: --select non-si-unit --show-all", report),
    )
    assert (shown > 100, shown + int(rest)) == (True, 600)


@pytest.mark.parametrize("format", REPORT_FORMATS)
@pytest.mark.parametrize("way", ["option", "key"])
def test_min_severity_leaves_the_rest_out(run, format, way):
    write(
        {"a.md": TYRE + "Climb to 7700ft."}
        | ({"annex5lint.toml": 'min-severity = "error"'} if way == "key" else {})
    )
    ran = run("a.md", "--format", format, *(["--min-severity", "error"] if way == "option" else []))
    assert (ran.status, "45 psi" in ran.out, "7700ft" in ran.out) == (1, True, False)


def test_min_severity_holds_for_review_copies_and_the_exit_status(run):
    write({"a.docx": docx_of(TYRE.strip(), FAULTY.strip()), "b.md": FAULTY})
    run("a.docx", "--min-severity", "error", "--annotate", "review")
    assert re.findall("non-si-unit|unit-space", comments_of("review/a.docx")) == ["non-si-unit"]
    expected = "No findings in 1 file.\nNot shown: 1 finding below --min-severity.\n"
    assert run("b.md", "--min-severity", "error") == (0, expected, "")


@pytest.mark.parametrize("format", REPORT_FORMATS)
def test_every_format_gives_the_id_and_both_places_of_a_contradiction(run, check, format):
    write({"a.md": ENTRY})
    options = ("a.md", "--profile", "aip", "--select", "frequency-mismatch")
    [(name, [other])] = check(*options).found("id", "related")
    report = run(*options, "--format", format).out
    place = f'"line": {other["line"]}' if format == "json" else f"line {other['line']}"
    assert (name in report, place in report, other["text"] in report) == (True, True, True)


def test_a_contradiction_is_new_if_either_value_changes(check):
    options = ("a.md", "--profile", "aip", "--select", "frequency-mismatch", "--since", "old.md")
    write({"old.md": ENTRY, "a.md": "A new preface.\n\n" + ENTRY})
    assert check(*options).paths == []
    [(here, [there])] = check(*options[:-2]).found("text", "related")
    for text in (here, there["text"]):
        write({"a.md": ENTRY.replace(text, "119.150")})
        assert check(*options).paths == ["a.md"]


def test_the_summary_says_for_how_many_aerodromes_the_checks_ran(run):
    write({"a.md": ENTRY, "b.md": ENTRY[: ENTRY.index("2.13")]})
    for _ in ("afresh", "from the cache"):
        assert "The consistency checks ran for 1 of 2 aerodromes." in run(".", "--profile", "aip").out
    assert "consistency checks" not in run(".").out


@pytest.mark.parametrize("format", ["full", "html"])
def test_an_aip_is_pointed_to_its_profile(run, format):
    write({"a.md": ENTRY})
    assert "use --profile aip" in run("a.md", "--format", format, "--min-severity", "error").out
    assert "use --profile aip" not in run("a.md", "--format", format, "--profile", "aip").out


def test_sarif_keeps_to_githubs_limit_with_errors_first():
    findings = [finding()] * 25_000 + [finding(rule="non-si-unit", severity="error")]
    findings.append(finding(rule="conversion-mismatch", severity="error"))
    report = "".join(render("sarif", Results([FileResult("a.md", "markdown", findings)]), Look()))
    [run] = json.loads(report)["runs"]
    rules = [result["ruleId"] for result in run["results"]]
    assert (len(rules), rules[:3]) == (25_000, ["conversion-mismatch", "non-si-unit", "unit-space"])
    [note] = run["invocations"][0]["toolExecutionNotifications"]
    assert "cut to 25000 of 25002 findings" in note["message"]["text"]


def test_a_cut_is_said_on_standard_error_too(run, monkeypatch):
    monkeypatch.setattr(sarif, "MOST_RESULTS", 1)
    write({"a.md": FAULTY + TYRE})
    assert "was cut to 1 of 2 findings" in run("a.md", "--format", "sarif").err


def test_sarif_has_the_id_as_a_fingerprint(run, check):
    write({"a.md": FAULTY, "b.docx": docx_of(FAULTY.strip())})
    text, word = check(".").found("id")
    results = json.loads(run(".", "--format", "sarif").out)["runs"][0]["results"]
    assert [result["partialFingerprints"] for result in results] == [
        {"annex5lintId/v1": text},
        {"annex5lintId/v1": word, "primaryLocationLineHash": word},
    ]
