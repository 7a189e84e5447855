import json
import re
from pathlib import Path

import pytest

from annex5lint import __version__
from annex5lint.checks import RULES
from annex5lint.cli import arguments
from annex5lint.config.file import OPTION_TYPES
from annex5lint.quantities.converting.calculator import convert_text

DOCS = Path(__file__).parents[2] / "docs"


def test_the_rule_page_is_current(run):
    page = (DOCS / "rules.md").read_text(encoding="utf-8")
    assert run("rules", "--format", "markdown").out == page, (
        "annex5lint rules --format markdown > docs/rules.md"
    )


def test_the_manual_names_every_option_and_key():
    page = "".join(
        (DOCS / name).read_text(encoding="utf-8") for name in ("command-line.md", "configuration.md")
    )
    names = [*arguments.long_options("check"), *OPTION_TYPES]
    assert [name for name in names if not re.search(f"`{name}[` ]", page)] == []


def test_rules_lists_each_rule_once(run):
    listed = re.findall(r"^  ([a-z-]+)\*? +(?:error|warning|advice) ", run("rules").out, re.MULTILINE)
    as_data = [rule["name"] for rule in json.loads(run("rules", "--format", "json").out)]
    assert sorted(listed) == sorted(as_data) == sorted(RULES)


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_explain_gives_the_clause_and_the_examples(run, rule):
    words = " ".join(run("explain", rule.name).out.split())
    parts = (rule.summary, rule.clause, rule.reason, *rule.wrong, *rule.right)
    assert [part for part in parts if " ".join(part.split()) not in words] == []


def test_explain_suggests_the_nearest_rule(run):
    assert run("explain", "unit-spac") == (
        2,
        "",
        "annex5lint: Unknown rule 'unit-spac'. Did you mean 'unit-space'?\n",
    )


def test_explain_reads_a_report_group_by_group_quoted_or_not(run):
    report = "METAR EGLL 121150Z 27010G25KT 9999 FEW020 15/09 Q1013"
    ran = run("explain", report)
    assert (ran.status, [line.split()[0] for line in ran.out.splitlines()]) == (0, report.split())
    assert run("explain", *report.split()) == ran


def test_explain_points_out_a_faulty_group(run):
    ran = run("explain", "METAR EGLL 121150Z 27010KTS 9999 FEW020 15/09 Q1013")
    assert re.findall(r"(\S+): .*\n  write: (\S+)", ran.out) == [("report-syntax", "27010KT")]


def test_explain_refuses_prose(run):
    assert run("explain", "the weather is fine")[:2] == (2, "")


@pytest.mark.parametrize(
    ("words", "quantity", "target"),
    [
        (["29.92 inHg"], "29.92 inHg", None),
        (["29.92", "inHg"], "29.92 inHg", None),
        (["3 000 ft", "m"], "3 000 ft", "m"),
        (["3", "000", "ft", "to", "m"], "3 000 ft", "m"),
        (["5 nautical miles", "km"], "5 nautical miles", "km"),
        (["5", "nautical", "miles", "to", "km"], "5 nautical miles", "km"),
        (["-40°F"], "-40°F", None),
        (["90°", "rad"], "90°", "rad"),
    ],
)
def test_convert_takes_its_words_with_or_without_quotes(run, words, quantity, target):
    assert run("convert", *words) == (0, convert_text(quantity, target) + "\n", "")


def test_convert_refuses_in_one_line(run):
    ran = run("convert", "5 kg", "m")
    assert (ran.status, ran.out, ran.err.count("\n"), "Internal" in ran.err) == (2, "", 1, False)


def test_version(run):
    assert run("--version") == (0, f"annex5lint {__version__}\n", "")


def test_convert_gives_each_reading_a_line(run):
    assert len(run("convert", "10 gal").out.splitlines()) == 2


def test_help_is_a_command_too(run):
    assert run("help", "convert") == run("convert", "--help")
