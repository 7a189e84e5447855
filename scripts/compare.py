"""Run two commits on the same documents, and print the findings that were added, lost or changed.

    python scripts/compare.py main . documents/ --profile aip

`.` stands for the working tree. Without --profile, a file takes the profile that one of its folders is named
after, or else the default. The exit status is 1 if anything differs.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

ROOT = Path(__file__).resolve().parent.parent
WORKING_TREE = "."
_DATA_FOLDERS = ("rules", "grammars")
_COMPARED = ("severity", "message", "suggestion", "fix")
_PROFILES = {path.stem for path in (ROOT / "rules" / "profiles").glob("*.toml")}
Row = dict[str, Any]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("old", help="a commit")
    parser.add_argument("new", help="a commit, or . for the working tree")
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("--profile")
    parser.add_argument("--errors", action="store_true", help="list only what is or was an error")
    options = parser.parse_args()
    runs = _by_profile(options.paths, options.profile)
    old, new = (_results(revision, runs) for revision in (options.old, options.new))
    totals: Counter[str] = Counter()
    for kind, before, after in differences(old, new):
        is_error = any(row and row.get("severity", "error") == "error" for row in (before, after))
        totals[f"{kind} ({'errors and failures' if is_error else 'others'})"] += 1
        if is_error or not options.errors:
            print(_described(kind, before, after))
    print(
        f"{len(old)} before, {len(new)} after",
        *(f"{n} {kind}" for kind, n in sorted(totals.items())),
        sep="; ",
    )
    return int(bool(totals))


def differences(old: list[Row], new: list[Row]) -> Iterator[tuple[str, Row, Row]]:
    """A PDF's lines are numbered by its reader, so there the page alone is the place."""
    sides: dict[tuple[str, ...], tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate((old, new)):
        for row in rows:
            place = f"{row.get('page') or row.get('line', 0):9}"
            sides[row["path"], place, row.get("rule", ""), row.get("text", "")][side].append(row)
    for _, (befores, afters) in sorted(sides.items()):
        for before in [*befores]:
            if same := next((after for after in afters if _verdict(after) == _verdict(before)), None):
                befores.remove(before)
                afters.remove(same)
        yield from (("changed", before, after) for before, after in zip(befores, afters, strict=False))
        yield from (("lost", before, {}) for before in befores[len(afters) :])
        yield from (("added", {}, after) for after in afters[len(befores) :])


def _verdict(row: Row) -> list[object]:
    return [row.get(key) for key in _COMPARED]


def _described(kind: str, before: Row, after: Row) -> str:
    row = after or before
    if "rule" not in row:
        return f"{kind:8}{row['path']}  not checked: {row['message']}"
    if before and after:
        changed = (key for key in _COMPARED if before[key] != after[key])
        detail = "; ".join(f"{key}: {before[key]!r} to {after[key]!r}" for key in changed)
    else:
        detail = f"{row['message']} [{row['suggestion']}, {row['fix']}]"
    place = f"{row['path']}:{row['page'] or row['line']}"
    words = f"{row['before']}[[{row['text']}]]{row['after']}"
    return f"{kind:8}{place}  {row['severity']} {row['rule']}  {words}  {detail}"


def _by_profile(paths: list[Path], profile: str | None) -> dict[str, list[Path]]:
    runs: dict[str, list[Path]] = defaultdict(list)
    for path in paths:
        if not path.exists():
            sys.exit(f"{path}: no such file or folder")
        has_profiles = path.is_dir() and not profile and any((path / name).is_dir() for name in _PROFILES)
        for item in sorted(filter(Path.is_dir, path.iterdir())) if has_profiles else [path]:
            named = (name for name in reversed(item.parts) if name in _PROFILES)
            runs[profile or next(named, "annex5")].append(item)
    return runs


def _results(revision: str, runs: dict[str, list[Path]]) -> list[Row]:
    environment = dict(os.environ)
    if revision != WORKING_TREE:
        environment["PYTHONPATH"] = str(_exported(revision))
    rows: list[Row] = []
    for profile, paths in runs.items():
        call = [sys.executable, "-P", "-m", "annex5lint", "--isolated", "--format=json", "--profile", profile]
        run = subprocess.run(
            [*call, *map(str, paths)], env=environment, capture_output=True, encoding="utf-8"
        )
        if not run.stdout:
            sys.exit(f"{revision}: {run.stderr.strip()}")
        report = json.loads(run.stdout)
        rows += [*report["findings"], *report["failures"]]
    return rows


def _exported(revision: str) -> Path:
    """The commit's package, laid out as in a wheel. It is kept, so that its findings stay in the cache."""
    commit = _git("rev-parse", "--verify", f"{revision}^{{commit}}").decode().strip()
    folder = user_cache_path("annex5lint-compare") / commit
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(dir=folder.parent))
        with tarfile.open(fileobj=BytesIO(_git("archive", commit, "annex5lint", *_DATA_FOLDERS))) as archive:
            archive.extractall(scratch, filter="data")
        for name in _DATA_FOLDERS:
            shutil.move(scratch / name, scratch / "annex5lint")
        scratch.rename(folder)
    return folder


def _git(*arguments: str) -> bytes:
    run = subprocess.run(["git", "-C", str(ROOT), *arguments], capture_output=True)
    if run.returncode:
        sys.exit(run.stderr.decode().strip())
    return run.stdout


if __name__ == "__main__":
    sys.exit(main())
