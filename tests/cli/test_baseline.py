import json
import re
from pathlib import Path

import pytest
from command import FAULTY, FIXED, comments_of, docx_of, listing, pdf_with_a_scan, write

from annex5lint.config.options import REPORT_FORMATS

MANUAL = "Climb to 3000ft now.\n\nHold 250kt until the marker.\n"
TYRE = "Inflate the tyre to 45 psi before flight.\n"
OIL = "The oil pressure stays above 45 psi in the cruise.\n"


@pytest.fixture
def accepted(run):
    write({"docs/a.md": MANUAL})
    ran = run("docs", "--write-baseline", "baseline.json")
    assert ran == (0, "Accepted 2 findings in the baseline baseline.json\n", "")


def entries(name="a.md"):
    return json.loads(Path("baseline.json").read_text())["files"][name]


def accept(run, path, name, *more):
    return run(path, "--baseline", "baseline.json", "--accept", name, *more)


@pytest.mark.usefixtures("accepted")
def test_the_file_is_sorted_with_an_entry_to_a_line(check):
    lines = Path("baseline.json").read_text().splitlines()
    assert lines[:4] == ["{", '  "version": 2,', '  "files": {', '    "docs/a.md": [']
    rows = [json.loads(line.rstrip(",")) for line in lines[4:-3]]
    assert [(row["text"], row["statement"], row["id"]) for row in rows] == [
        ("250kt", "Hold 250kt until the marker.", check("docs").found("id")[1]),
        ("3000ft", "Climb to 3000ft now.", check("docs").found("id")[0]),
    ]


@pytest.mark.usefixtures("accepted")
@pytest.mark.parametrize(
    ("text", "new"),
    [
        (MANUAL, []),
        ("# Title\n\nHold 250kt\nuntil the marker.\n\nClimb to 3000ft now.\n", []),
        ("Level off at 3000ft.\n", []),
        ("Descend to 3000ft.\n\n" + MANUAL, [(1, "3000ft")]),
        (MANUAL + "\n" + FAULTY, [(5, "3000ft")]),
        (MANUAL.replace("3000", "4000"), [(1, "4000ft")]),
    ],
)
def test_only_what_is_new_is_reported(check, text, new):
    write({"docs/a.md": text})
    ran = check("docs", "--baseline", "baseline.json")
    assert (ran.status, ran.found("line", "text")) == (int(bool(new)), new)


@pytest.mark.usefixtures("accepted")
def test_it_holds_from_any_folder_and_for_its_own_documents_only(check, monkeypatch, project):
    write({"annex5lint.toml": 'baseline = "baseline.json"', "docs/b.md": FAULTY})
    monkeypatch.chdir("docs")
    assert check(".").paths == ["b.md"]
    assert check(project / "docs/a.md").paths == []


@pytest.mark.usefixtures("accepted")
def test_writing_it_again_keeps_the_documents_that_were_not_read(run, check):
    before = Path("baseline.json").read_text()
    write({"b.md": FAULTY, "c.md": FAULTY})
    run("b.md", "c.md", "--write-baseline", "baseline.json")
    assert check(".", "--baseline", "baseline.json").paths == []
    write({"b.md": FIXED, "docs/a.md": b"\x89PNG"})
    Path("c.md").unlink()
    assert run(".", "--write-baseline", "baseline.json").status == 2
    assert Path("baseline.json").read_text() == before


def test_an_empty_baseline_can_be_read_back(run):
    write({"a.md": FIXED})
    run("a.md", "--write-baseline", "baseline.json")
    assert run("a.md", "--baseline", "baseline.json", "-q") == (0, "", "")


DAMAGED = "this is no baseline, or a damaged one. Restore or delete it."


@pytest.mark.parametrize("options", [["--baseline"], ["--write-baseline"], ["--accept", "x", "--baseline"]])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FAULTY, DAMAGED),
        ('{"version": 1, "files": {"a": [[]]}}', DAMAGED),
        ('{"version": 2, "files": {"a": [{"rule": "unit-space", "text": "1m"}]}}', DAMAGED),
        ('{"version": 2, "files": {"a": [{"rule": 5, "fingerprints": ["0"]}]}}', DAMAGED),
        ('{"version": 2, "files": {}, "habits": ["unit-space"]}', DAMAGED),
        ('{"version": 3}', "the baseline has format version 3. Upgrade annex5lint."),
    ],
)
def test_another_file_is_refused_and_left_alone(run, options, content, message):
    write({"a.md": FAULTY, "other": content})
    assert run("a.md", *options, "other") == (2, "", f"annex5lint: other: {message}\n")
    assert Path("other").read_text() == content


def test_an_accepted_error_excuses_no_other_statement(run, check):
    write({"a.md": TYRE})
    run("a.md", "--write-baseline", "baseline.json")
    write({"a.md": OIL})
    assert check("a.md", "--baseline", "baseline.json").found("text") == ["45 psi"]


@pytest.mark.parametrize("change", [["--fix"], ["--ignore", "style"]])
def test_an_accepted_error_outlasts_a_fix_and_a_change_of_rules(run, check, change):
    write({"a.md": "Load no more than 900lbs below 10,000 ft.\n"})
    run("a.md", "--write-baseline", "baseline.json")
    assert check("a.md", "--baseline", "baseline.json", *change).found("text") == []
    assert "900lbs" not in Path("a.md").read_text() or change != ["--fix"]


@pytest.mark.parametrize("name", ["02/AD_LBBG_2026-02-19.md", "feb/ad/AD_LBBG_2026-01-22.md", "AD_LBBG.md"])
def test_it_fits_the_next_edition(run, check, name):
    write({"01/AD_LBBG_2026-01-22.md": TYRE, "01/AD_LBSF_2026-01-22.md": OIL})
    run("01", "--write-baseline", "baseline.json")
    write({name: TYRE + "\n" + OIL})
    assert check(name, "--baseline", "baseline.json").found("line") == [3]


def test_reasons_go_from_month_to_month(run, check):
    write({f"{month}/a.md": TYRE + "\n" + OIL for month in ("jan", "feb", "mar")})
    tyre, oil = check("jan").found("id")
    accept(run, "jan", tyre, "--reason", "As on the placard")
    accept(run, "feb", oil, "--reason", "As on the gauge")
    run("mar", "--write-baseline", "baseline.json")
    assert [entry["reason"] for entry in entries("mar/a.md")] == ["As on the placard", "As on the gauge"]


def test_a_clean_namesake_gets_no_entries_of_another_document(run, check):
    write({"a/index.md": TYRE, "b/index.md": FIXED})
    run(".", "--write-baseline", "baseline.json")
    write({"b/index.md": TYRE})
    assert check("b/index.md", "--baseline", "baseline.json").found("text") == ["45 psi"]


@pytest.mark.parametrize("chosen", range(3))
def test_one_finding_is_accepted_alone(run, check, chosen):
    write({"a.md": TYRE + "\n" + TYRE, "b.md": TYRE})
    ids = check(".").found("id")
    ran = accept(run, ".", ids[chosen], "--reason", "Placard")
    assert (ran.status, ran.out.startswith("Accepted in baseline.json: "), len(set(ids))) == (0, True, 3)
    assert check(".", "--baseline", "baseline.json").found("id") == ids[:chosen] + ids[chosen + 1 :]


def test_accepting_again_changes_only_the_reason(run, check):
    write({"a.md": TYRE, "annex5lint.toml": 'baseline = "baseline.json"'})
    [name] = check("a.md", "--isolated").found("id")
    for reason in (["--reason", "First"], ["--reason", 'The "second"'], []):
        assert run("a.md", "--accept", name, *reason).status == 0
    assert [entry["reason"] for entry in entries()] == ['The "second"']


def test_a_habit_is_one_entry_for_all_documents(run, check):
    write({"a.md": MANUAL + "\n" + TYRE})
    assert accept(run, ".", "unit-space", "--reason", "House style").status == 0
    write({"b.md": "Descend to 700ft.\n"})
    assert check(".", "--baseline", "baseline.json").found("text") == ["45 psi"]
    run(".", "--write-baseline", "baseline.json")
    stored = json.loads(Path("baseline.json").read_text())
    assert stored["habits"] == [{"rule": "unit-space", "reason": "House style"}]
    assert [entry["text"] for entry in entries()] == ["45 psi"]


def test_a_habit_excuses_no_error(run, check):
    write({"a.md": MANUAL})
    accept(run, ".", "unit-space")
    write({"annex5lint.toml": 'severity.unit-space = "error"'})
    assert len(check(".", "--baseline", "baseline.json").paths) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--baseline", "b.json", "--accept", "unit-space,a123456789"], "Unknown id 'a123456789'"),
        (["--baseline", "b.json", "--accept", ""], "Unknown id ''"),
        (["--baseline", "b.json", "--accept", "non-si-unit"], "'non-si-unit' is no habit"),
        (["--baseline", "b.json", "--accept", "unit-space", "--fix"], "Use either --accept or --fix."),
        (["--accept", "unit-space"], "Name one with --baseline FILE."),
        (["--reason", "None"], "--reason goes with --accept or --write-baseline."),
    ],
)
def test_a_wrong_call_writes_nothing(run, options, message):
    write({"a.md": FAULTY + TYRE})
    ran = run("a.md", *options)
    assert (ran.status, ran.out, message in ran.err, listing()) == (2, "", True, ["a.md"])


def test_an_id_in_two_namesakes_must_be_told_apart(run, check):
    write({"a/index.md": TYRE, "b/index.md": TYRE})
    [name] = set(check(".").found("id"))
    assert "Name just one of them" in accept(run, ".", name).err
    accept(run, "b", name)
    assert check(".", "--baseline", "baseline.json").paths == ["a/index.md"]


def test_entries_that_fit_nothing_are_counted(run):
    write({"a.md": TYRE + "\n" + FAULTY, "b.md": OIL})
    run(".", "--write-baseline", "baseline.json")
    write({"a.md": FAULTY})
    Path("b.md").unlink()
    assert "2 baseline entries no longer fit anything." in run(".", "--baseline", "baseline.json").out
    assert "1 baseline entry no longer fits" in run("a.md", "--baseline", "baseline.json").out
    assert "no longer" not in run("a.md", "--baseline", "baseline.json", "--select", "style").out


def test_a_review_copy_leaves_the_accepted_out(run, check):
    write({"a.docx": docx_of(TYRE.strip(), OIL.strip())})
    tyre, _ = check("a.docx").found("id")
    accept(run, "a.docx", tyre)
    run("a.docx", "--baseline", "baseline.json", "--annotate", "review")
    assert comments_of("review/a.docx").count("non-si-unit") == 1


def test_unreadable_pages_are_accepted_but_still_counted(run, check):
    write({"a.pdf": pdf_with_a_scan(FIXED.strip(), None)})
    [failure] = json.loads(check("a.pdf").out)["failures"]
    assert f"[{failure['id']}]" in run("a.pdf").out
    assert accept(run, "a.pdf", failure["id"], "--reason", "A chart").status == 0
    run("a.pdf", "--write-baseline", "baseline.json")
    ran = run("a.pdf", "--baseline", "baseline.json")
    assert (ran.status, ran.out.splitlines()) == (
        0,
        ["No findings in 1 file.", "Not checked, as the baseline accepts: 1 page of a.pdf."],
    )
    write({"a.pdf": pdf_with_a_scan("A new page.", FIXED.strip(), None)})
    assert run("a.pdf", "--baseline", "baseline.json").status == 0
    write({"a.pdf": pdf_with_a_scan(FIXED.strip(), None, None)})
    assert run("a.pdf", "--baseline", "baseline.json").status == 2


def test_an_accepted_scan_is_not_called_clean(run, check):
    write({"a.pdf": pdf_with_a_scan(None), "b.pdf": b"%PDF-1.4 cut off"})
    scan, damaged = json.loads(check(".").out)["failures"]
    assert "id" not in damaged
    accept(run, "a.pdf", scan["id"])
    ran = run("a.pdf", "--baseline", "baseline.json")
    assert ran == (0, "Not checked, as the baseline accepts: 1 page of a.pdf.\n", "")


@pytest.mark.parametrize("format", REPORT_FORMATS)
def test_every_format_names_accepted_pages(run, check, format):
    write({"a.pdf": pdf_with_a_scan(FIXED.strip(), None)})
    accept(run, "a.pdf", json.loads(check("a.pdf").out)["failures"][0]["id"])
    ran = run("a.pdf", "--baseline", "baseline.json", "--format", format)
    assert (ran.status, bool(re.search("(?i)not checked|accepted_unread", ran.out + ran.err))) == (0, True)
