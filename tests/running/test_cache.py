import json
import os
import subprocess
from pathlib import Path

import annex5lint.rules
import pytest
from command import COMMAND, FAULTY, FIXED, PADDING, docx_of, pdf_of, run_patched, write

from annex5lint.running import cache, checking


@pytest.fixture
def checked(monkeypatch):
    """The names of the files that were really checked."""
    names, real = [], checking.Checker.check
    monkeypatch.setattr(checking.Checker, "check", lambda *given: names.append(given[2]) or real(*given))
    write({"a.md": FAULTY + "<!-- annex5lint: disbale -->\n" + PADDING})
    return names


def entries():
    return sorted(Path(os.environ[cache.FOLDER_VARIABLE]).iterdir())


def test_a_second_run_checks_nothing_and_says_the_same(run, checked):
    assert run("a.md") == run("a.md")
    assert checked == ["a.md"]


def test_a_hit_carries_the_new_path(check, checked):
    write({"x/a.md": Path("a.md").read_bytes()})
    assert (check("a.md", "x/a.md").paths, checked) == (["a.md", "x/a.md"], ["a.md"])


def test_content_settings_and_profile_are_part_of_the_key(check, checked):
    write({"ours.toml": ""})
    assert check("a.md", "--profile", "ours.toml").paths == ["a.md"]
    assert check("a.md", "--profile", "ours.toml", "--ignore", "style").paths == []
    write({"ours.toml": 'disable = ["style"]'})
    assert check("a.md", "--profile", "ours.toml").paths == []
    assert check("a.md").paths == ["a.md"]
    write({"a.md": FIXED + PADDING})
    assert check("a.md").paths == []


def test_a_change_to_the_installed_data_is_a_new_version(monkeypatch, tmp_path):
    monkeypatch.setattr(annex5lint.rules, "__path__", [str(tmp_path)])
    write({"units.toml": "a = 1"})
    first = cache.Cache.open()
    write({"units.toml": "a = 2"})
    assert cache.Cache.open() != first


def test_no_cache_neither_reads_nor_writes(check, checked):
    check("a.md", "--no-cache")
    assert not os.path.exists(os.environ[cache.FOLDER_VARIABLE])
    check("a.md")
    check("a.md", "--no-cache")
    assert checked == ["a.md"] * 3


@pytest.mark.parametrize(
    "damage", [lambda old: b"", lambda old: old[:-9], lambda old: old.replace(b"disbale", b"dizbale")]
)
def test_a_damaged_entry_is_replaced(check, checked, damage):
    first = check("a.md")
    (entry,) = entries()
    entry.write_bytes(damage(entry.read_bytes()))
    assert (check("a.md"), check("a.md"), checked) == (first, first, ["a.md"] * 2)


def test_an_unwritable_cache_changes_nothing(check, checked):
    assert check("a.md", "--cache-dir", "a.md/cache") == check("a.md", "--no-cache")


def test_what_went_unused_longest_is_dropped(check, checked, monkeypatch):
    monkeypatch.setattr(cache, "MAX_ENTRIES", 2)
    write({"b.md": PADDING, "c.md": PADDING, "../cache/notes.txt": "Not ours."})
    check("a.md", "b.md")
    for entry in entries():
        os.utime(entry, (1, 1))
    check("a.md", "c.md")
    check("a.md", "b.md")
    assert checked == ["a.md", "b.md", "c.md", "b.md"]
    assert sorted(entry.suffix for entry in entries()) == [".findings", ".findings", ".txt"]


def test_runs_at_the_same_time_agree(check):
    write({f"{number}.md": FAULTY * number + PADDING for number in range(12)})
    runs = [subprocess.Popen([*COMMAND, ".", "--format", "json"], stdout=subprocess.PIPE) for _ in range(3)]
    reports = [json.loads(run.communicate()[0]) for run in runs]
    assert reports == [json.loads(check(".", "--no-cache").out)] * 3
    assert len(entries()) == 12


def test_a_second_run_needs_no_reader_and_no_process(run):
    write({"a.pdf": pdf_of(FAULTY.strip()), "b.docx": docx_of(FAULTY), "blank.pdf": pdf_of("")})
    first = run(".")
    absent = "sys.modules |= dict.fromkeys(['pdfminer', 'docx', 'lxml', 'multiprocessing'])"
    assert run_patched(absent, ".") == first
