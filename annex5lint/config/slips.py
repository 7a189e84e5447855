"""Settings that were written and have no effect. Each gets a note, which leaves the exit status alone."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from annex5lint.config.file import FILE_NAMES, ConfigFile

_SHARED_FILE = "pyproject.toml"
# What other linters call their configuration, and what Notepad makes of ours.
_MISNAMED = (
    ".annex5lint.toml",
    "annex5lint.toml.txt",
    "annex5-lint.toml",
    "annex5lint.yaml",
    "annex5lint.yml",
    "annex5lint.ini",
    "annex5lint.cfg",
    ".annex5lint.yaml",
    ".annex5lint.yml",
    ".annex5lintrc",
)


def unread_files(folder: Path, read: Path | None) -> Iterator[str]:
    """What looks like a configuration in a folder that was searched for one, and is not the one `read`."""
    instead = read.name if read and read.parent == folder else None
    for name in dict.fromkeys((*FILE_NAMES, *_MISNAMED)):
        path = os.path.join(folder, name)
        if name == instead or not os.path.isfile(path):
            continue
        table = _our_table(path) if name == _SHARED_FILE else None
        if instead and (table or name != _SHARED_FILE):
            yield f"{path}: Its settings are not read, since {instead} stands beside it."
        elif table:
            yield f"{path}: The table [{table}] is not read. Call it [tool.annex5lint]."
        elif name != _SHARED_FILE:
            yield f"{path}: This file is not read. The configuration is TOML, in {FILE_NAMES[0]}."


def idle_overrides(config: ConfigFile, files: Sequence[Path]) -> Iterator[str]:
    """The overrides that fit none of the files. These are absolute, and all that `config` governs."""
    for number, override in enumerate(config.overrides, 1):
        if not any(override.paths.cover(file, False) for file in files):
            paths = ", ".join(f"'{path}'" for path in override.options["paths"])
            yield f"{config.path}: Override {number} fits no file that is checked. Its paths are {paths}."


def _our_table(path: str) -> str | None:
    with suppress(OSError):
        text = Path(path).read_text("utf-8-sig", "replace")
        if found := re.search(r"(?im)^\[+((?:tools?\.)?annex.?5.?lint)[\].]", text):
            return found[1]
    return None
