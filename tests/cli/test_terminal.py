import os
import re
import subprocess
import sys
from contextlib import suppress

import pytest
from command import COMMAND, FAULTY, PADDING, run_patched, write

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")


def on_a_terminal(command, **variables):
    ours, theirs = os.openpty()
    process = subprocess.Popen(
        command, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"} | variables
    )
    os.close(theirs)
    shown = b""
    with suppress(OSError):  # Linux reports the end of a terminal as an error.
        while chunk := os.read(ours, 65536):
            shown += chunk
    os.close(ours)
    process.wait()
    return shown.decode()


@posix_only
def test_colour_is_for_terminals_that_want_it(run):
    write({"a.md": FAULTY})
    plain = run("a.md").out.replace("\n", "\r\n")
    coloured = on_a_terminal([*COMMAND, "a.md", "--quiet"])
    assert coloured.count("\x1b[1;33m3000ft\x1b[0m") == 1
    assert plain.startswith(re.sub(r"\x1b\[[\d;]+m", "", coloured))
    assert plain.startswith(on_a_terminal([*COMMAND, "a.md", "--quiet"], NO_COLOR="1"))


@posix_only
def test_long_work_shows_a_bar_and_erases_it():
    write({"a.md": "Nothing."})
    program = (
        "import time\nfrom annex5lint.cli import main\nfrom annex5lint.running import checking\n"
        "checking.Checker.check = lambda *given: time.sleep(1.5) or []\nmain(['a.md'])"
    )
    before, *bars, after = on_a_terminal([sys.executable, "-c", program], NO_COLOR="1").split("\r\x1b[K")
    assert (before, after) == ("", "No findings in 1 file.\r\n")
    assert re.fullmatch(r"Checking \[-{20}\] 0% \d+ s", bars[0])


@posix_only
def test_a_diff_sends_no_control_character_to_a_terminal():
    write({"a.md": "\x1b]0;title\x07 and " + "padding " * 30 + FAULTY})
    shown = on_a_terminal([*COMMAND, "a.md", "--diff", "--quiet"], NO_COLOR="1")
    assert (shown.count("\ufffd]0;title\ufffd"), shown.count("\x1b")) == (2, 0)


@pytest.mark.parametrize("format", ["full", "concise", "json"])
def test_a_console_without_unicode_gets_escapes(format):
    write({"a.md": "Climb to ≥ 3000ft over the Łódź beacon."})
    ran = run_patched("", "a.md", "--format", format, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (ran.status, ran.out.isascii(), "3000ft" in ran.out) == (1, True, True)


def test_a_closed_pipe_ends_the_run_quietly():
    write({"a.md": (FAULTY + "\n") * 3000})
    process = subprocess.Popen(
        [*COMMAND, "a.md", "--show-all"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    process.stdout.readline()
    process.stdout.close()
    assert (process.communicate()[1], process.returncode) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_behind_standard_output_gets_one_line():
    write({"a.md": FAULTY})
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "a.md"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "annex5lint: Cannot go on: No space left on device.\n")


def test_a_short_note_is_checked_without_the_heavy_modules(run):
    write({"a.txt": FAULTY})
    heavy = ["docx", "lxml", "multiprocessing", "pdfminer", "pygls", "pypdf"]
    assert run_patched(f"sys.modules |= dict.fromkeys({heavy})", "a.txt") == run("a.txt")


def test_plain_values_need_no_parser_once_the_data_is_kept(run):
    write({"a.txt": "Hold 2.5 NM out (at 3000ft)."})
    expected = run_patched("", "a.txt")
    assert "3000 ft" in expected.out
    assert run_patched("sys.modules |= dict.fromkeys(['lark', 'regex', 'tomllib'])", "a.txt") == expected


def test_a_terminal_without_a_size_is_no_failure(run, monkeypatch):
    """Windows calls NUL a terminal."""
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    write({"a.md": FAULTY})
    assert run("a.md", "--color", "never").status == 1


def test_a_slip_in_the_settings_is_named_whatever_the_format(check):
    write({"a.md": "<!-- annex5lint: ok -->\n\n" + FAULTY + PADDING, ".annex5lint.toml": ""})
    for _ in ("afresh", "from the cache"):
        ran = check(".")
        assert (ran.status, ".annex5lint.toml" in ran.err, "a.md: Line 1" in ran.err) == (1, True, True)


def test_documents_only_passes_over_other_files_in_silence(run, check):
    write({"pom.xml": f"<project>{FAULTY}</project>", "a.md": FAULTY})
    assert check("pom.xml", "a.md", "--documents-only").paths == ["a.md"]
    assert run("pom.xml", "--documents-only") == (0, "", "")
