"""Path patterns in the syntax of `.gitignore`.

Git judges a folder apart from the files in it. The pathspec library does not, and so gets lists such as
`*`, `!*/`, `!*.md` wrong; here each name is matched with `fnmatch` instead.
"""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

_ANY_FOLDERS = "**"
_Names = tuple[str, ...]


class _Line(NamedTuple):
    globs: _Names
    anchored: bool
    folders_only: bool
    takes_back: bool

    def fits(self, names: _Names, is_folder: bool) -> bool:
        if self.folders_only and not is_folder:
            return False
        return _all_fit(self.globs, names) if self.anchored else fnmatch(names[-1], self.globs[0])

    def covers(self, names: _Names, is_folder: bool) -> bool:
        return self.fits(names, is_folder) or any(
            self.fits(names[:end], True) for end in range(1, len(names))
        )


class Patterns:
    """Lines of patterns, written from any of the `bases`. All paths are absolute. The last line wins."""

    def __init__(self, lines: Iterable[str] = (), bases: Iterable[Path] = ()) -> None:
        self._last_first = [line for line in map(_parse, lines) if line][::-1]
        self._bases = [_names(base) for base in bases]

    @classmethod
    def typed(cls, lines: Iterable[str], bases: Sequence[Path]) -> "Patterns":
        """From an option, where a path may also be written as a shell would: `./drafts`, `old\\drafts`."""
        return cls((reading for line in lines for reading in _readings(line, bases)), bases)

    def verdict(self, path: Path, is_folder: bool) -> bool | None:
        """Whether a line names this very path (True) or takes it back (False). None if no line does."""
        spellings = list(self._spellings(path))
        for line in self._last_first:
            for names in spellings:
                if line.fits(names, is_folder):
                    return not line.takes_back
        return None

    def cover(self, path: Path, is_folder: bool) -> bool:
        """Whether the lines name this path or a folder that it lies in."""
        for line in self._last_first:
            if any(line.covers(names, is_folder) for names in self._spellings(path)):
                return not line.takes_back
        return False

    def _spellings(self, path: Path) -> Iterator[_Names]:
        """The path from each base above it. Of a path outside them all, only its own name counts."""
        names = _names(path)
        above = [base for base in self._bases if names[: len(base)] == base]
        return filter(None, (names[len(base) :] for base in above or [names[:-1]]))


def _names(path: Path) -> _Names:
    """On Windows, these and `fnmatch` ignore case."""
    return tuple(map(os.path.normcase, path.parts))


def _readings(line: str, bases: Sequence[Path]) -> Iterator[str]:
    """A backslash may be an escape or Windows' separator, and `/` the top of the project or of the disk."""
    sign = "!" if line.startswith("!") else ""
    written = line.removeprefix(sign)
    for path in dict.fromkeys((written, re.sub(r"(?!^\\\*)\\+(?![\[\]#!? ])", "/", written))):
        yield sign + re.sub(r"^\./", "/", path)
        for base in bases:
            if os.path.normcase(path).startswith(os.path.normcase(f"{base.as_posix()}/")):
                yield sign + path[len(base.as_posix()) :]


def _parse(line: str) -> _Line | None:
    text = re.sub(r"(?<!\\) +$", "", line.removeprefix("!"))
    if line.startswith("#") or not text.strip("/"):
        return None
    glob = re.sub(r"\\(.)", _literal, text.replace("[^", "[!"))
    return _Line(
        tuple(glob.strip("/").split("/")), "/" in glob[:-1], glob.endswith("/"), line.startswith("!")
    )


def _literal(escaped: re.Match[str]) -> str:
    return f"[{escaped[1]}]" if escaped[1] in "*?[" else escaped[1]


def _all_fit(globs: _Names, names: _Names) -> bool:
    if not globs or not names:
        return not globs and not names
    if globs[0] == _ANY_FOLDERS:
        return len(globs) == 1 or any(_all_fit(globs[1:], names[start:]) for start in range(len(names)))
    return fnmatch(names[0], globs[0]) and _all_fit(globs[1:], names[1:])
