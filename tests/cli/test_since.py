import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from command import COMMAND, FAULTY, comments_of, docx_of, listing, pdf_of, pdf_with_a_scan, write

TYRE = "Inflate the tyre to 45 psi before flight."
OIL = "The oil pressure stays above 45 psi in the cruise."
LOAD = "The shelf bears a load of 90 lb at most."
MAST = "The mast is 300 m (3 000 ft) high."
MAKERS = {"md": lambda *texts: "\n\n".join(texts), "docx": docx_of, "pdf": pdf_of}


def summary(ran):
    return json.loads(ran.out).get("summary", {})


@pytest.mark.parametrize("suffix", MAKERS)
def test_it_reports_the_new_and_counts_the_rest(run, check, suffix):
    old, new = f"first.{suffix}", f"second.{suffix}"
    write({old: MAKERS[suffix](TYRE, LOAD), new: MAKERS[suffix]("A new preface.", OIL, TYRE)})
    ran = check(new, "--since", old)
    assert (ran.status, ran.found("before")) == (1, ["The oil pressure stays above "])
    assert summary(ran) == {"remaining": 1, "mended": 1}
    assert f"Since {old}: 1 new, 1 remaining, 1 mended.\n" in run(new, "--since", old).out


def test_a_value_that_is_wrong_in_another_way_is_new_and_not_mended(check):
    write({"old.md": MAST, "new.md": MAST.replace("300 m", "400 m")})
    ran = check("new.md", "--since", "old.md")
    assert (ran.found("rule"), summary(ran)) == (["conversion-mismatch"], {})


def test_folders_are_paired_and_a_file_without_predecessor_is_named(run, check):
    write({"01/ad/LB_LBBG_2026-01-22.md": TYRE, "01/ad/LB_LBSF_2026-01-22.md": OIL, "01/gen.md": LOAD})
    write({"02/ad/LB_LBBG_2026-02-19.md": TYRE + " ", "02/ad/LB_LBWN_2026-02-19.md": OIL, "02/gen.md": LOAD})
    ran = check("02", "--since", "01")
    assert (ran.paths, summary(ran)["remaining"]) == (["02/ad/LB_LBWN_2026-02-19.md"], 2)
    assert "Checked in full, with no predecessor to compare: 02" in run("02", "--since", "01").out
    assert check("02/gen.md", "--since", "01").paths == []


def test_an_unchanged_folder_gives_nothing(run):
    write({"01/a.md": TYRE, "01/b.docx": docx_of(OIL)})
    shutil.copytree("01", "02")
    expected = "No new findings in 2 files.\nSince 01: 0 new, 2 remaining, 0 mended.\n"
    assert run("02", "--since", "01") == (0, expected, "")


def test_an_old_edition_within_the_new_folder_is_not_checked(check):
    write({"a.md": TYRE + "\n\n" + OIL, "last/a.md": TYRE})
    assert check(".", "--since", "last").found("path", "line") == [("a.md", 3)]


def test_a_repeated_sentence_is_new_under_its_own_heading(check):
    write({"old.md": f"# Beta\n\n{TYRE}", "new.md": f"# Alpha\n\n{TYRE}\n\n# Beta\n\n{TYRE}"})
    assert check("new.md", "--since", "old.md").found("heading") == ["Alpha"]


def test_a_sentence_that_a_page_now_cuts_is_not_new(check):
    write({"old.pdf": pdf_of(TYRE), "new.pdf": pdf_of("Inflate the tyre to 45 psi", "before flight.")})
    assert check("new.pdf", "--since", "old.pdf").paths == []


def test_review_copies_and_the_html_report_follow_it(run):
    write({"old.docx": docx_of(TYRE), "new.docx": docx_of(TYRE, LOAD)})
    run("new.docx", "--since", "old.docx", "--annotate", "review", "--output", "report.html")
    page = Path("report.html").read_text(encoding="utf-8")
    assert ("45 psi" in page, "90 lb" in page, "1 new, 1 remaining" in page) == (False, True, True)
    assert comments_of("review/new.docx").count("non-si-unit") == 1


def test_it_works_together_with_a_baseline(run, check):
    write({"old/a.md": TYRE, "a.md": LOAD})
    run("a.md", "--write-baseline", "baseline.json")
    write({"a.md": "\n\n".join((TYRE, LOAD, OIL))})
    ran = check("a.md", "--since", "old", "--baseline", "baseline.json")
    assert (ran.found("line"), summary(ran)) == ([5], {"remaining": 1, "in_baseline": 1})


@pytest.mark.parametrize(
    ("old", "message"),
    [
        ("gone.md", "gone.md: there is no such file"),
        ("", ": there is no such file"),
        ("old.pdf", "old.pdf: cannot read the old edition."),
    ],
)
def test_an_old_edition_that_is_missing_or_unreadable_stops_the_run(run, old, message):
    write({"a.md": FAULTY, "old.pdf": b"%PDF-1.4 cut off"})
    ran = run("a.md", "--since", old, "--fix", "--output", "report.html")
    assert (ran.status, ran.out, message in ran.err) == (2, "", True)
    assert (listing(), Path("a.md").read_text()) == (["a.md", "old.pdf"], FAULTY)


def test_an_unreadable_file_of_the_old_folder_excuses_nothing(check):
    write({"01/a.pdf": pdf_of(TYRE)[:200], "02/a.pdf": pdf_of(TYRE)})
    ran = check("02", "--since", "01")
    assert (ran.status, ran.paths, "so it excuses nothing" in ran.err) == (1, ["02/a.pdf"], True)


def test_a_page_that_is_unreadable_in_both_editions_still_fails(run):
    write(dict.fromkeys(("01/a.pdf", "02/a.pdf"), pdf_with_a_scan(TYRE, None)))
    assert run("02", "--since", "01").status == 2


@pytest.fixture
def git(monkeypatch):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)

    def git(*arguments):
        settings = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
        subprocess.run(["git", *settings, *arguments], check=True, capture_output=True)

    git("init")
    write({"docs/a.md": TYRE, "docs/b.docx": docx_of(LOAD), "docs/x/ad_2026-01-22.md": OIL})
    git("add", ".")
    git("commit", "-m", "First edition")
    return git


def test_a_git_revision_is_an_edition(git, check, monkeypatch):
    write({"docs/a.md": f"{OIL}\n\n{TYRE}", "docs/b.docx": docx_of("Preface.", LOAD), "docs/c.md": TYRE})
    Path("docs/x/ad_2026-01-22.md").rename("docs/x/ad_2026-02-19.md")
    assert check("docs", "--since", "HEAD").found("path", "line") == [
        (str(Path("docs/a.md")), 1),
        (str(Path("docs/c.md")), 1),
    ]
    monkeypatch.chdir("docs")
    assert check("-", "--stdin-filename", "a.md", "--since", "HEAD", stdin=f"{TYRE} {LOAD}").found(
        "text"
    ) == ["90 lb"]


def test_git_follows_a_rename_but_not_a_namesake(git, check):
    git("mv", "docs/b.docx", "docs/loads.docx")
    write({"docs/x/a.md": TYRE})
    assert check("docs/loads.docx", "docs/x/a.md", "--since", "HEAD").paths == ["docs/x/a.md"]


@pytest.mark.parametrize("revision", ["no-such-branch", "HEAD~5", "--output=x"])
def test_an_unknown_revision_is_an_error(git, run, revision):
    ran = run("docs", f"--since={revision}")
    assert (ran.status, f"{revision}: there is no such file, folder or git revision" in ran.err) == (2, True)


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
def test_the_documented_github_job_reaches_its_upload_in_spite_of_an_unreadable_file(git):
    page = (Path(__file__).parents[2] / "docs" / "adopting.md").read_text(encoding="utf-8")
    write({"docs/a.md": f"{TYRE}\n\n{OIL}", "docs/cut.pdf": b"%PDF-1.4 cut off"})
    git("add", ".")
    git("commit", "-m", "Second edition")
    scan, pull_request, push = (
        subprocess.run(["sh", "-ec", f"{shlex.join(COMMAND)} {step}"], capture_output=True, text=True)
        for step in re.findall(r"run: annex5lint (.*)", page)
    )
    assert (scan.returncode, len(json.loads(Path("units.sarif").read_text())["runs"][0]["results"])) == (0, 4)
    assert [(step.returncode, step.stdout.count("title=non-si-unit")) for step in (pull_request, push)] == [
        (2, 1),
        (2, 4),
    ]
