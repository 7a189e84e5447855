"""The last edition of files that are kept in git."""

import os
import subprocess
from collections import defaultdict
from functools import cache
from pathlib import Path

from annex5lint.amendments.pairing import neutral_parts, pair
from annex5lint.errors import SettingsError
from annex5lint.running.job import InputFile


def in_revision(revision: str, sources: list[InputFile], scratch: Path) -> dict[InputFile, InputFile]:
    """Those that have changed are written into `scratch`. One that has not stands for itself."""
    top_of = cache(lambda folder: _top(folder, revision))
    by_repository: dict[Path, dict[str, InputFile]] = defaultdict(dict)
    for source in sources:
        path = Path(os.path.realpath(source.path))
        top = top_of(next(folder for folder in path.parents if os.path.isdir(folder)))
        by_repository[top][path.relative_to(top).as_posix()] = source
    earlier = {}
    for top, files in (by_repository or {top_of(Path.cwd()): {}}).items():
        tree = _tree(top, revision)
        pairs, changed = _pairs(top, tree, set(files))
        for name, old in pairs.items():
            source = files[name]
            if name == old and name not in changed and source.content is None:
                earlier[source] = source
            else:
                copy = scratch / str(len(earlier)) / Path(old).name
                copy.parent.mkdir()
                # The filters turn a pointer of Git LFS into its file.
                copy.write_bytes(_git(top, revision, "cat-file", "--filters", f"{tree}:{old}"))
                earlier[source] = InputFile(f"{revision}:{Path(old).parent.as_posix()}/{copy.name}", copy)
    return earlier


def _top(folder: Path, revision: str) -> Path:
    try:
        top = _git(folder, revision, "rev-parse", "--show-toplevel")
    except SettingsError as error:
        raise SettingsError(
            f"{revision}: there is no such file or folder, and git finds no repository at {folder}."
        ) from error
    return Path(os.path.realpath(os.fsdecode(top.rstrip(b"\r\n"))))


def _tree(top: Path, revision: str) -> str:
    try:
        tree = _git(top, revision, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}")
    except SettingsError as error:
        raise SettingsError(
            f"{revision}: there is no such file, folder or git revision. In a shallow clone, fetch it first."
        ) from error
    return tree.decode().strip()


def _pairs(top: Path, tree: str, names: set[str]) -> tuple[dict[str, str], set[str]]:
    """The old name of each file that has one, and the names of all that have changed."""
    stored = set(_fields(_git(top, tree, "ls-tree", "-r", "-z", "--name-only", tree)))
    status = iter(_fields(_git(top, tree, "diff", "-z", "--name-status", "--find-renames", tree, "--")))
    renamed, changed = {}, set()
    for letter in status:
        changed.add(old := next(status))
        if letter[0] in "RC":
            renamed[next(status)] = old
    # A namesake that is still in its own folder is another document.
    editions = set(map(neutral_parts, names - stored))
    candidates = (
        old
        for old in stored
        if old in names or neutral_parts(old) in editions or (old in changed and not (top / old).exists())
    )
    pairs = pair(sorted(names), candidates)
    taken = set(pairs.values())
    return {new: old for new, old in renamed.items() if new in names and old not in taken} | pairs, changed


def _fields(output: bytes) -> list[str]:
    return os.fsdecode(output).split("\0")[:-1]


def _git(folder: Path, revision: str, *arguments: str) -> bytes:
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        raise SettingsError(f"{revision}: cannot run git: {error.strerror}.") from error
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise SettingsError(f"{revision}: git cannot give the old edition: {cause}")
    return done.stdout
