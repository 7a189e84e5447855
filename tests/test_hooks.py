"""The hooks of .pre-commit-hooks.yaml, run by pre-commit on the annex5lint that is installed."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from command import FAULTY, FIXED, docx_of, write

from annex5lint.readers import SUFFIXES

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="Git is not installed")
HOOKS = yaml.safe_load((Path(__file__).parent.parent / ".pre-commit-hooks.yaml").read_text())


@pytest.fixture
def hook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".git" / "pre-commit"))
    monkeypatch.setenv("ANNEX5LINT_CACHE_DIR", str(tmp_path / ".git" / "cache"))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    subprocess.run(["git", "init", "--quiet"], check=True)
    # As `python` hooks they would be installed afresh, which takes a network.
    local = {"repo": "local", "hooks": [item | {"language": "system"} for item in HOOKS]}
    write({".pre-commit-config.yaml": yaml.safe_dump({"repos": [local]})})

    def run(name, files):
        write(files)
        subprocess.run(["git", "add", "."], check=True)
        done = subprocess.run(
            [sys.executable, "-m", "pre_commit", "run", name], capture_output=True, text=True
        )
        return done.returncode, done.stdout

    return run


def test_the_check_covers_every_format(hook):
    files = {f"a{suffix.upper()}": FAULTY for suffix in SUFFIXES}
    files |= {"b.docx": docx_of(FAULTY), "c.xml": "<w:wordDocument>"}
    others = {"d.py": FAULTY, "pom.xml": f"<project>{FAULTY}</project>"}
    status, output = hook("annex5lint", files | others)
    assert status == 1
    assert [name for name in files | others if name not in output] == list(others)


def test_other_xml_alone_passes(hook):
    status, output = hook("annex5lint", {"pom.xml": f"<project>{FAULTY}</project>"})
    assert (status, "Passed" in output) == (0, True)


def test_the_fix_changes_text_and_leaves_word_files_alone(hook):
    word = docx_of(FAULTY)
    status, output = hook("annex5lint-fix", {"a.md": FAULTY, "b.docx": word})
    assert (status, "b.docx" in output) == (1, False)
    assert (Path("a.md").read_text(), Path("b.docx").read_bytes()) == (FIXED, word)


def test_clean_and_excluded_files_pass_in_silence(hook):
    files = {"a.md": FIXED, "old/b.md": FAULTY, "annex5lint.toml": 'exclude = ["old/"]'}
    status, output = hook("annex5lint", files)
    assert (status, len(output.splitlines())) == (0, 1)
