"""What the README, the manual and pyproject.toml say about the code."""

import re
import shlex
import subprocess
import tomllib
from pathlib import Path

import pytest
from command import COMMAND

from annex5lint.checks import RULES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_wheel_takes_every_folder_of_code_and_data():
    files = [path for top in ("annex5lint", "rules", "grammars") for path in (ROOT / top).rglob("*.*")]
    folders = {
        ".".join(path.parent.relative_to(ROOT).parts) for path in files if path.parent.name != "__pycache__"
    }
    listed = tomllib.loads(text_of("pyproject.toml"))["tool"]["setuptools"]["packages"]
    assert set(listed) == {
        name if name.startswith("annex5lint") else f"annex5lint.{name}" for name in folders
    }


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / (name or page.name)
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", item).lower().replace(" ", "-") for item in headings]


@pytest.mark.parametrize("name", ["README.md", "docs/consistency.md", "docs/weather.md", "docs/why.md"])
def test_the_output_shown_is_real(name):
    sessions = re.findall(r"```console\n\$ annex5lint ([^\n]*)\n(.*?)```", text_of(name), re.DOTALL)
    assert sessions
    for arguments, shown in sessions:
        command = [*COMMAND, *shlex.split(arguments)]
        printed = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8").stdout
        assert [part for part in shown.split("…\n") if part not in printed] == []


def test_the_table_of_clauses_names_every_rule_for_prose():
    named = set(re.findall(r"`([a-z]+(?:-[a-z]+)+)`", text_of("docs/clauses.md"))) - {"si-only"}
    assert named == {name for name, rule in RULES.items() if rule.family not in ("report", "consistency")} | {
        "report-unit"
    }
