"""What was written for release 0.1.0 still works.

In `released/`, that release itself wrote `baseline.json`, `report.json`, `program.out` and the lists. Never
make them anew.
"""

import json
import runpy
import shutil
from pathlib import Path

import pytest

from annex5lint.checks import RULES
from annex5lint.cli.arguments import long_options

WITH_BASELINE = ("documents", "--baseline", "baseline.json")


@pytest.fixture(autouse=True)
def released(project):
    shutil.copytree(Path(__file__).parent / "released", project, dirs_exist_ok=True)


def text_of(name):
    return Path(name).read_text(encoding="utf-8")


def amend(old, new):
    assert old in text_of("documents/manual.md")
    Path("documents/manual.md").write_text(text_of("documents/manual.md").replace(old, new), encoding="utf-8")


def test_a_program_prints_the_same(capsys):
    runpy.run_path("program.py")
    assert capsys.readouterr().out == text_of("program.out")


def test_every_rule_and_option_is_still_there():
    assert set(text_of("rules.list").split()) <= set(RULES)
    assert set(text_of("options.list").split()) <= long_options("check")


def test_a_configuration_and_a_profile_give_the_same_report(run):
    ran, then = run("documents"), json.loads(text_of("report.json"))
    now = json.loads(ran.out)
    assert (ran.status, ran.err, now["version"], now["failures"]) == (1, "", 1, [])
    for new, old in zip(now["findings"], then["findings"], strict=True):
        new["path"] = Path(new["path"]).as_posix()
        assert {key: new[key] for key in old} | {"message": old["message"]} == old


def test_a_baseline_excuses_all_that_it_was_written_for_and_is_left_as_it_is(run):
    before = text_of("baseline.json")
    ran = run(*WITH_BASELINE)
    assert (ran.status, ran.found("text"), text_of("baseline.json")) == (0, [], before)
    assert json.loads(ran.out)["summary"] == {
        "in_baseline": len(json.loads(text_of("report.json"))["findings"])
    }


def test_its_entries_outlast_a_move_and_a_fix(run):
    amend("Inflate the tyre to 45 psi before flight. Load", "Load")
    amend("# Ground handling", "# Tyres\n\nInflate the tyre\nto 45 psi before flight.")
    assert run(*WITH_BASELINE, "--fix", "--select", "all").found("text") == []
    assert "900\u00a0lb into" in text_of("documents/manual.md")


@pytest.mark.parametrize(
    ("old", "new", "text"),
    [
        ("Inflate the tyre to 45 psi before flight.", "The oil stays above 45 psi.", "45 psi"),
        ("to 45 psi", "to 4.5 psi", "4.5 psi"),
        ("Nose wheel | 30 psi", "Nose wheel | 130 psi", "130 psi"),
        ("300 m (3 000 ft)", "300 m (3 500 ft)", "300 m (3 500 ft)"),
    ],
)
def test_its_errors_hide_no_new_one(run, old, new, text):
    amend(old, new)
    assert run(*WITH_BASELINE).found("text") == [text]


def test_its_entries_fit_when_a_finding_marks_more_or_less_of_the_same_words(run):
    stored = text_of("baseline.json")
    old = '"text": "300 m (3 000 ft)", "context": "The mast is _ high. Climb to"'
    assert old in stored
    new = '"text": "3 000 ft", "context": "300 m ( _ ) high. Climb"'
    Path("baseline.json").write_text(stored.replace(old, new), encoding="utf-8")
    assert run(*WITH_BASELINE).found("text") == []


def test_accepting_one_more_finding_keeps_its_entries(run):
    amend("# Ground handling", "The oil stays above 60 psi.")
    [name] = run(*WITH_BASELINE).found("id")
    assert run(*WITH_BASELINE, "--accept", name).status == 0
    assert (json.loads(text_of("baseline.json"))["version"], run(*WITH_BASELINE).found("text")) == (2, [])
