"""The links in the other files of a project. They are looked for only when a fix would change a heading."""

import os
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import MAX_TEXT_BYTES
from annex5lint.readers.text.decoding import decode
from annex5lint.rewriting.changes import UnfixableError
from annex5lint.rewriting.links import MARKUP_SUFFIXES, Link, links_in, page_key

MAX_ENTRIES = 50_000
_REPOSITORY_MARKS = (".git", ".hg", ".svn")
_PROJECT_MARKS = (
    *("annex5lint.toml", "pyproject.toml", "mkdocs.yml", "conf.py", "antora.yml"),
    *("book.toml", "_config.yml", "hugo.toml", "_quarto.yml", ".obsidian"),
)
_NOT_SOURCES = {"node_modules", "site-packages", "__pycache__", "_build", "_site"}
# A search is trusted for this many times as long as it took, so searching never takes much of the time.
_TRUST = 10


class _Search(NamedTuple):
    """For each name, the files that link to it and the page that they name. None if there are too many."""

    links: dict[str, list[tuple[str, str | None]]] | None
    trusted_until: float


_searches: dict[Path, _Search] = {}


def linking_file(path: str, names: set[str]) -> str | None:
    """Another file of the project with a link that may lead to one of these names in the file at `path`."""
    if not os.path.isfile(path):
        return None
    file = Path(os.path.abspath(path))
    root = _root(file)
    if root not in _searches or _searches[root].trusted_until < monotonic():
        _searches[root] = _search(root)
    links = _searches[root].links
    if links is None:
        raise UnfixableError(
            "The correction would change the heading's anchor, and too many files could link to it."
        )
    pages = (None, page_key(file.name))
    others = [
        other for name in names for other, page in links.get(name, ()) if page in pages and other != str(file)
    ]
    return Path(min(others)).relative_to(root).as_posix() if others else None


def _root(file: Path) -> Path:
    """The repository, or else the project's folder, the working folder or the file's own."""
    for marks in (_REPOSITORY_MARKS, _PROJECT_MARKS):
        for folder in file.parents:
            if any(os.path.exists(folder / mark) for mark in marks):
                return folder
    here = Path.cwd()
    is_project = here in file.parents and here != here.parent and str(here) != os.path.expanduser("~")
    return here if is_project else file.parent


def _search(root: Path) -> _Search:
    started = monotonic()
    files = _markup_files(root)
    links = defaultdict(list)
    for file in files or ():
        for name, page in _current_links(file):
            links[name].append((file, page))
    return _Search(None if files is None else links, monotonic() + _TRUST * (monotonic() - started))


def _markup_files(root: Path) -> list[str] | None:
    files: list[str] = []
    entries = 0
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith(".") and name not in _NOT_SOURCES]
        files += (os.path.join(folder, name) for name in names if name.lower().endswith(MARKUP_SUFFIXES))
        entries += len(folders) + len(names)
        if entries > MAX_ENTRIES:
            return None
    return files


def _current_links(file: str) -> Iterator[Link]:
    try:
        status = os.stat(file)
        if os.path.isfile(file) and status.st_size <= MAX_TEXT_BYTES:
            yield from _links(file, status.st_mtime_ns, status.st_size)
    except OSError:
        return  # No generator can read it either.


@lru_cache(maxsize=MAX_ENTRIES)
def _links(file: str, _changed: int, _size: int) -> frozenset[Link]:
    content = Path(file).read_bytes()
    try:
        text = decode(content, "text").text
    except UnreadableError:
        text = content.decode(errors="replace")
    return frozenset(link for link in links_in(text) if link.page != "")
