"""`--fix`, `--diff`, `--annotate` and `--output`, and what happens when writing goes wrong."""

import errno
import os
import shutil
import subprocess
from pathlib import Path

import docx
import pypdf
import pytest
from command import COMMAND, FAULTY, FIXED, docx_of, listing, pdf_of, write
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from annex5lint.config.options import REPORT_FORMATS
from annex5lint.editing import text
from annex5lint.output.diff import diff_of

PRESSURE = "The tyre pressure is 30 psi.\n"


def test_fix_reports_what_is_left(check):
    write({"a.md": FAULTY + PRESSURE, "b.docx": (original := docx_of(FAULTY))})
    ran = check(".", "--fix")
    assert (ran.status, ran.found("path", "text")) == (1, [("a.md", "30 psi"), ("b.docx", "3000ft")])
    assert (Path("a.md").read_text(), Path("b.docx").read_bytes()) == (FIXED + PRESSURE, original)


def test_unsafe_fixes_need_both_options(run):
    write({"a.md": PRESSURE})
    assert (run("a.md", "--unsafe-fixes").status, Path("a.md").read_text()) == (1, PRESSURE)
    assert run("a.md", "--unsafe-fixes", "--fix") == (
        0,
        "Fixed 1 finding in 1 file.\nNo findings in 1 file.\n",
        "",
    )


def test_a_fix_that_the_encoding_cannot_hold_is_explained_once(run):
    write({"a.txt": "Climb to 3000ft – and then to 5000ft.\n".encode("cp1252")})
    ran = run("a.txt", "--fix", "--space", "narrow", "--encoding", "cp1252", "--format", "concise")
    assert ran.err.splitlines() == [
        'a.txt: Not fixed: "3000ft" on line 1 and 1 more. '
        "The encoding cp1252 has no U+202F. Save the file as UTF-8.",
        "Found 2 warnings in 1 file.",
    ]


@pytest.mark.parametrize(("typed", "expected"), [(FAULTY, FIXED), (FIXED, FIXED)])
def test_fixed_standard_input_goes_to_standard_output(run, typed, expected):
    assert run("-", "--fix", "--quiet", stdin=typed) == (0, expected, "")
    assert listing() == []


def test_diff_changes_nothing(run):
    write({"a.md": FAULTY})
    ran = run("a.md", "--diff", "--fix")
    assert (ran.status, ran.out) == (1, f"--- a.md\n+++ a.md\n@@ -1,1 +1,1 @@\n-{FAULTY}+{FIXED}")
    assert Path("a.md").read_text() == FAULTY


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252"])
def test_an_applied_diff_is_the_fix(encoding):
    content = "Climb – to 3000ft.\r\n" + "\x0cPage\r\n" * 9 + "Then – to 5000ft."
    write({"a.txt": content.encode(encoding)})
    diff = subprocess.run([*COMMAND, "a.txt", "--diff", "--encoding", "cp1252"], capture_output=True).stdout
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply", "-p0"], input=diff, check=True)
    assert Path("a.txt").read_bytes() == content.replace("0ft", "0 ft").encode(encoding)


LINES = st.lists(st.sampled_from("abcdefgh") | st.just(""), min_size=2, max_size=30).map("\n".join)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(LINES, LINES)
def test_any_diff_applies(old, new):
    assume(old != new)
    write({"a b.txt": old})
    subprocess.run(["git", "apply", "-p0"], input=diff_of(old, new, "a b.txt").encode(), check=True)
    assert Path("a b.txt").read_text() == new


def test_a_diff_is_back_in_step_after_a_joined_line():
    rest = "".join(f"line {number}\n" for number in range(9))
    assert diff_of("15\n°C\n" + rest, "15°C\n" + rest, "a").splitlines()[2:] == [
        *("@@ -1,5 +1,4 @@", "-15", "-°C", "+15°C", " line 0", " line 1", " line 2")
    ]


def test_a_read_only_file_stays_and_the_others_are_fixed(check):
    write({"a.md": FAULTY, "b.md": FAULTY})
    Path("a.md").chmod(0o444)
    ran = check(".", "--fix")
    assert (ran.status, ran.paths) == (2, ["a.md"])
    assert ran.failures == [("a.md", "Not fixed. The file is read-only. Make it writable and run again.")]
    assert [Path(name).read_text() for name in listing()] == [FAULTY, FIXED]


def fail_while_writing(monkeypatch, error):
    def fail(descriptor):
        raise error

    monkeypatch.setattr(os, "fsync", fail)


def test_a_full_disk_leaves_every_file_whole(check, monkeypatch):
    write({"a.md": FAULTY, "b.docx": docx_of(FAULTY), "report.json": "old"})
    fail_while_writing(monkeypatch, OSError(errno.ENOSPC, "No space left on device"))
    cause = "Cannot write the file: No space left on device."
    assert check(".", "--fix", "--annotate", "review").failures == [
        ("a.md", f"Not fixed. {cause}"),
        ("b.docx", f"No review copy at {Path('review/b.docx')}. {cause}"),
    ]
    assert check(".", "--output", "report.json") == (2, "", f"annex5lint: report.json: {cause}\n")
    assert listing() == ["a.md", "b.docx", "report.json"]
    assert (Path("a.md").read_text(), Path("report.json").read_text()) == (FAULTY, "old")


def test_an_interrupted_fix_leaves_the_file_whole_and_says_so(run, monkeypatch):
    write({"a.md": FAULTY})
    fail_while_writing(monkeypatch, KeyboardInterrupt())
    message = (
        "annex5lint: Interrupted. Each file is either as it was or wholly written. Run again to finish.\n"
    )
    assert run("a.md", "--fix") == (130, "", message)
    assert (listing(), Path("a.md").read_text()) == (["a.md"], FAULTY)


def test_a_file_that_changed_since_it_was_read_is_left_alone(check, monkeypatch):
    write({"a.md": FAULTY})
    fix_content = text.fix_content

    def fix_while_the_user_saves(*arguments, **options):
        write({"a.md": "Newer words."})
        return fix_content(*arguments, **options)

    monkeypatch.setattr(text, "fix_content", fix_while_the_user_saves)
    message = "Not fixed. The file changed after it was read, so it was left alone. Run again."
    assert check("a.md", "--fix").failures == [("a.md", message)]
    assert Path("a.md").read_text() == "Newer words."


def test_review_copies_keep_their_names_and_namesakes_their_folders(check):
    manual = docx_of(PRESSURE)
    write(
        {"x/a/m.docx": manual, "x/b/m.docx": manual, "x/b/n.pdf": pdf_of(PRESSURE.strip()), "x/m.md": FIXED}
    )
    assert check("x", "--annotate", "review").status == 1
    assert listing("review") == ["a/m.docx", "b/m.docx", "n.pdf"]
    assert len(docx.Document("review/a/m.docx").comments) == 1
    marks = pypdf.PdfReader("review/n.pdf", strict=True).pages[0].annotations
    assert [mark["/Subtype"] for mark in marks].count("/Highlight") == 1
    assert Path("x/a/m.docx").read_bytes() == manual


def test_a_second_run_replaces_its_copies_and_does_not_check_them(check):
    write({"m.docx": docx_of(PRESSURE), "n.pdf": pdf_of(FAULTY.strip())})
    check(".", "--annotate", "review")
    write({"m.docx": docx_of(FIXED)})
    ran = check(".", "--annotate", "review")
    assert (ran.paths, ran.failures, listing("review")) == (["n.pdf"], [], ["m.docx", "n.pdf"])
    assert len(docx.Document("review/m.docx").comments) == 0


@pytest.mark.parametrize(
    ("path", "folder"), [("m.docx", "."), ("m.docx", "other"), ("m.docx", "edited"), ("copy/m.docx", "copy")]
)
def test_no_original_and_no_edited_copy_is_replaced(check, path, folder):
    write({"m.docx": docx_of(FAULTY), "other/m.docx": docx_of("Another manual.")})
    check("m.docx", "--annotate", "copy")
    check("m.docx", "--annotate", "edited")
    docx.Document("edited/m.docx").save("edited/m.docx")
    before = {name: Path(name).read_bytes() for name in listing()}
    ran = check(path, "--annotate", folder)
    assert (ran.status, [name for name, _ in ran.failures]) == (2, [path])
    assert {name: Path(name).read_bytes() for name in listing()} == before


@pytest.mark.parametrize("arguments", [["a.md", "-o", "a.md"], [".", "-o", "./a.md"], ["a.md", "-o", "link"]])
def test_output_never_replaces_an_input(run, arguments):
    write({"a.md": FAULTY})
    os.link("a.md", "link")
    assert (run(*arguments).status, Path("a.md").read_text()) == (2, FAULTY)


@pytest.mark.parametrize("format", REPORT_FORMATS)
@pytest.mark.parametrize("content", [FAULTY, FIXED, b"\x89PNG"])
def test_output_replaces_its_own_report_in_the_checked_folder(run, format, content):
    write({"a.md": content})
    report = Path("out", "report." + {"full": "txt", "concise": "txt"}.get(format, format))
    first = run(".", "--format", format, "--output", report), report.read_bytes()
    assert (run(".", "--format", format, "--output", report), report.read_bytes()) == first


def test_failures_reach_the_terminal_when_the_report_does_not(run):
    ran = run("a.md", "--format", "html", "--output", "report.html", "--quiet")
    assert ran == (2, "", "a.md: failure: Cannot read the file: No such file or directory.\n")


def test_output_never_replaces_another_document(run):
    write({"a.md": FIXED, "b.md": FAULTY})
    assert run("--format", "html", "--output", "a.md", "b.md").status == 2
    assert Path("a.md").read_text() == FIXED


def test_the_suffix_of_a_report_gives_its_format(run):
    write({"a.md": FAULTY})
    run("a.md", "--output", "report.html")
    assert Path("report.html").read_text(encoding="utf-8").startswith("<!doctype html>")


def test_a_later_run_leaves_out_the_report_and_the_review_copies(run, check):
    write({"a.docx": docx_of("It takes 900 lb.")})
    run(".", "--annotate", "review", "--output", "report.csv")
    assert check(".").paths == ["a.docx"]
    assert check("review").paths == ["review/a.docx"]


def test_annotate_says_when_it_has_nothing_to_copy(run):
    write({"a.md": FAULTY})
    assert "--annotate copies only office documents and PDF files" in run("a.md", "--annotate", "review").out
    assert "--stdin-filename" in run("-", "--annotate", "review").err
