"""Settings that have no effect are named, and paths that a shell left alone are understood."""

import os
from pathlib import Path

import pytest
from command import FAULTY, write

from annex5lint.cli.discovery import Discovery
from annex5lint.config import Configuration

OVERRIDES = '[[overrides]]\npaths = ["aip/"]\nprofile = "aip"\n[[overrides]]\npaths = ["manauls/"]\n'


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write({"aip/a.md": FAULTY, "manuals/b.md": FAULTY, "manuals/old/c.md": FAULTY})


def notes(*paths, exclude=(), **options):
    discovery = Discovery(Configuration(**options), exclude, None)
    discovery.sources(paths)
    return [note.removeprefix(os.getcwd() + os.sep) for note in discovery.notes]


def files(*paths, exclude=()):
    return [source.path.as_posix() for source in Discovery(Configuration(), exclude, None).sources(paths)]


@pytest.mark.parametrize("name", [".annex5lint.toml", "annex5lint.toml.txt", "annex5lint.yaml"])
def test_a_misnamed_configuration_is_named(name):
    write({name: 'profile = "aip"'})
    assert notes("aip/a.md") == [
        f"{name}: This file is not read. The configuration is TOML, in annex5lint.toml."
    ]
    assert notes("aip/a.md", isolated=True) == []


def test_a_table_under_the_wrong_name_is_named():
    write({"pyproject.toml": '[annex5lint]\nprofile = "aip"'})
    assert notes(".") == ["pyproject.toml: The table [annex5lint] is not read. Call it [tool.annex5lint]."]


def test_the_second_of_two_configurations_is_named():
    write({"pyproject.toml": '[project]\ndependencies = ["annex5lint"]\n', "annex5lint.toml": ""})
    assert notes(".") == []
    write({"pyproject.toml": '[tool.annex5lint]\nprofile = "aip"'})
    assert notes(".") == [
        "pyproject.toml: Its settings are not read, since annex5lint.toml stands beside it."
    ]


def test_an_override_that_fits_no_file_is_named_when_the_whole_project_is_checked():
    write({"annex5lint.toml": OVERRIDES})
    assert notes(".") == [
        "annex5lint.toml: Override 2 fits no file that is checked. Its paths are 'manauls/'."
    ]
    assert notes("manuals") == notes("aip/a.md") == notes(".", exclude=["aip"]) == []


@pytest.mark.parametrize(
    "pattern", [r"manuals\old", ".\\manuals\\old\\", r"manuals\old\*.md", r"**\old", "{top}/manuals/old"]
)
def test_an_exclusion_may_be_written_as_a_shell_writes_paths(pattern):
    assert files(".", exclude=[pattern.format(top=Path.cwd())]) == ["aip/a.md", "manuals/b.md"]


def test_a_backslash_still_escapes():
    write({"aip/[a].md": FAULTY})
    assert files("aip", exclude=[r"\[a\].md"]) == ["aip/a.md"]


def test_brackets_beside_a_wildcard_are_first_taken_as_written():
    write({"Manual [draft]/d.md": FAULTY})
    assert files("Manual [draft]/*.md") == ["Manual [draft]/d.md"]
    assert files("*/[ab].md") == ["aip/a.md", "manuals/b.md"]


def test_an_owner_file_is_skipped_unless_it_is_all_that_is_named():
    write({"aip/~$a.md": "x"})
    assert files("aip/*.md") == files("aip/a.md", "aip/~$a.md") == ["aip/a.md"]
    assert files("aip/~$a.md") == ["aip/~$a.md"]


def test_a_loop_of_links_costs_only_that_link(check):
    os.symlink("loop.md", "aip/loop.md")
    ran = check("aip")
    assert (ran.paths, [path for path, _ in ran.failures]) == (["aip/a.md"], ["aip/loop.md"])


def test_a_wildcard_for_all_folders_enters_each_once():
    for name in ("up", "back", "round"):
        os.symlink("..", f"manuals/{name}", target_is_directory=True)
    assert files("**/*.md") == ["aip/a.md", "manuals/b.md", "manuals/old/c.md"]
