"""From the paths on the command line to the files to check."""

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from annex5lint.cli.wildcards import expanded
from annex5lint.config import Configuration, absolute
from annex5lint.output.results import FileResult
from annex5lint.patterns import Patterns
from annex5lint.readers import is_document
from annex5lint.readers.limits import MAX_FILE_BYTES
from annex5lint.running.job import InputFile

STANDARD_INPUT = "-"
_OTHERS_FOLDERS = ("node_modules", "site-packages", "__pycache__")
# Word and Excel keep a small file with this before its name beside each open document.
_OWNER_FILE = "~$"


class Discovery:
    """`unreadable` gathers the folders that could not be listed; `standard_input` keeps what was read.

    `notes` names the settings that have no effect on the files found.
    """

    def __init__(self, configuration: Configuration, exclude: Sequence[str], stdin_name: str | None) -> None:
        self.unreadable: list[FileResult] = []
        self.standard_input: bytes | None = None
        self.notes: list[str] = []
        self._configuration = configuration
        self._exclude_lines = exclude
        self._stdin_name = stdin_name

    def sources(self, paths: Sequence[str]) -> list[InputFile]:
        """In the order given, folders sorted by name. A file with several names comes once."""
        unique: dict[str, InputFile] = {}
        names = _without_owner_files([name for given in dict.fromkeys(paths) for name in expanded(given)])
        found = [source for name in names for source in self._sources_of(name)]
        for source in found:
            key = os.path.realpath(source.path) if source.content is None else STANDARD_INPUT
            unique.setdefault(key, source)
        whole = [] if self._exclude_lines else [Path(name) for name in names if os.path.isdir(name)]
        self.notes = self._configuration.notes([source.path for source in found], whole)
        return list(unique.values())

    def _sources_of(self, name: str) -> Iterator[InputFile]:
        if name == STANDARD_INPUT:
            path = Path(self._stdin_name or STANDARD_INPUT)
            self.standard_input = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""
            if not (self._stdin_name and self._is_forced_out(path)):
                yield InputFile(self._stdin_name or "<stdin>", path, self.standard_input)
        elif not self._is_forced_out(Path(name)):
            yield from self._walk_from(Path(name)) if os.path.isdir(name) else [InputFile(name, Path(name))]

    def _is_forced_out(self, path: Path) -> bool:
        """A path that is named is checked, unless `force-exclude` is on."""
        if not self._configuration.options_for(path).get("force-exclude"):
            return False
        return self._excluded().cover(absolute(path), os.path.isdir(path)) or self._configuration.excludes(
            path
        )

    def _excluded(self, *roots: Path) -> Patterns:
        return Patterns.typed(self._exclude_lines, (Path.cwd(), *roots))

    def _walk_from(self, root: Path) -> Iterator[InputFile]:
        excluded = self._excluded(absolute(root))
        waiting = [(root, True, _gitignores_above(absolute(root)))]
        # On Windows a junction passes for a folder, and can lead back to one above it.
        entered: set[str] = set()
        while waiting:
            path, is_folder, gitignores = waiting.pop()
            if not is_folder:
                yield InputFile(str(path), path)
                continue
            if (real := os.path.realpath(path)) in entered:
                continue
            entered.add(real)
            folder = absolute(path)
            gitignores = [*_gitignore(folder, ".gitignore"), *gitignores]
            lists = ([excluded], [self._configuration.exclusions_in(folder)], gitignores)
            for entry, is_folder in self._entries(path):
                if not any(_is_listed(folder / entry.name, is_folder, patterns) for patterns in lists):
                    waiting.append((entry, is_folder, gitignores))

    def _entries(self, folder: Path) -> list[tuple[Path, bool]]:
        """Its documents and folders, last name first, each with whether it is a folder."""
        try:
            with os.scandir(folder) as listing:
                wanted = filter(_is_wanted, listing)
                entries = [(folder / entry.name, entry.is_dir(follow_symlinks=False)) for entry in wanted]
        except OSError as error:
            self.unreadable.append(
                FileResult(str(folder), failures=[f"Cannot read the folder: {error.strerror}."])
            )
            return []
        return sorted(entries, key=lambda entry: entry[0].name, reverse=True)


def _is_wanted(entry: os.DirEntry[str]) -> bool:
    if entry.name.startswith((".", _OWNER_FILE)):
        return False
    if entry.is_dir(follow_symlinks=False):
        return entry.name not in _OTHERS_FOLDERS and not os.path.exists(os.path.join(entry, "pyvenv.cfg"))
    # A pipe would block the run, but a broken or looping link must show as a failure.
    is_file_or_broken = os.path.isfile(entry) or not os.path.exists(entry)
    return is_file_or_broken and is_document(Path(entry.path))


def _without_owner_files(names: list[str]) -> list[str]:
    """A wildcard fits them too, whoever expands it. One that is named alone is refused as no document."""
    return [name for name in names if not os.path.basename(name).startswith(_OWNER_FILE)] or names


def _is_listed(path: Path, is_folder: bool, nearest_first: list[Patterns]) -> bool:
    verdicts = (patterns.verdict(path, is_folder) for patterns in nearest_first)
    return next((verdict for verdict in verdicts if verdict is not None), False)


def _gitignores_above(folder: Path) -> list[Patterns]:
    """Nearest first, up to the top of the repository or, outside one, up to the working folder."""
    folders = (folder, *folder.parents)
    top = next((above for above in folders if os.path.exists(above / ".git")), Path.cwd())
    found = [
        patterns
        for above in folder.parents
        if above.is_relative_to(top)
        for patterns in _gitignore(above, ".gitignore")
    ]
    return found + (_gitignore(top, ".git/info/exclude") if top in folders else [])


def _gitignore(folder: Path, name: str) -> list[Patterns]:
    try:
        return [Patterns((folder / name).read_text("utf-8-sig", "surrogateescape").split("\n"), [folder])]
    except OSError:
        return []
