"""`--since`: finds each file's last edition, in a file, a folder or a git revision, and checks it."""

import filecmp
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from annex5lint.amendments.entries import entry_for
from annex5lint.amendments.pairing import pair
from annex5lint.cli.reporting import caution
from annex5lint.config import absolute
from annex5lint.errors import SettingsError
from annex5lint.output.results import FileResult
from annex5lint.readers import is_document
from annex5lint.running.job import InputFile, Job
from annex5lint.running.sifting import Predecessor


def outside_of(old: str, sources: list[InputFile], paths: list[str]) -> list[InputFile]:
    """The last edition may lie in a folder that is checked. It is no part of the new one."""
    top = absolute(Path(old))
    if not os.path.exists(old) or any(absolute(Path(path)).is_relative_to(top) for path in paths):
        return sources
    return [source for source in sources if not absolute(source.path).is_relative_to(top)]


def with_predecessors(
    jobs: list[Job], old: str, paths: list[str], run_all: Callable[[list[Job]], list[FileResult]]
) -> list[Job]:
    """The last edition is checked under the settings of the new one. Nothing is written meanwhile."""
    sources, is_one_file = [job.source for job in jobs], os.path.exists(old) and not os.path.isdir(old)
    with TemporaryDirectory(prefix="annex5lint-", ignore_cleanup_errors=True) as scratch:
        if is_one_file:
            earlier = _in_file(old, sources)
        elif os.path.isdir(old):
            earlier = _in_folder(Path(old), sources, paths)
        else:
            from annex5lint.cli.revisions import in_revision

            earlier = in_revision(old, sources, Path(scratch))
        changed = [job for job in jobs if earlier.get(job.source, job.source) is not job.source]
        files = run_all(
            [
                Job(earlier[job.source], job.settings, job.cache, min_severity=job.min_severity)
                for job in changed
            ]
        )
    predecessors = {new: Predecessor(is_identical=True) for new, last in earlier.items() if last is new}
    for job, file in zip(changed, files, strict=True):
        if file.reading.was_read:
            predecessors[job.source] = Predecessor(list(map(entry_for, file.findings)))
        elif is_one_file:
            raise SettingsError(f"{old}: cannot read the old edition. {file.failures[0]}")
        else:
            caution([f"{file.path}: cannot read the old edition, so it excuses nothing. {file.failures[0]}"])
    return [job._replace(predecessor=predecessors.get(job.source)) for job in jobs]


def _in_file(old: str, sources: list[InputFile]) -> dict[InputFile, InputFile]:
    if len(sources) > 1:
        paired = pair([source.path.as_posix() for source in sources], [Path(old).as_posix()])
        sources = [source for source in sources if source.path.as_posix() in paired]
        if not sources:
            raise SettingsError(
                f"{old}: no file that is checked has a name like it. Name the new edition alone."
            )
    return dict.fromkeys(sources, InputFile(old, Path(old)))


def _in_folder(old: Path, sources: list[InputFile], paths: list[str]) -> dict[InputFile, InputFile]:
    """A file whose last edition has the same bytes stands for itself."""
    roots = [absolute(Path(path)) for path in paths if os.path.isdir(path)]
    # With several folders, their own names tell their files apart.
    tops = roots if len(roots) == 1 else [root.parent for root in roots]
    names = {source: _name_below(source.path, tops) for source in sources}
    if len(set(names.values())) < len(names):
        names = {source: absolute(source.path).as_posix() for source in sources}
    own_names = {source.path.name for source in sources}
    new_folders = {root for root in roots if root != absolute(old)}
    pairs = pair(names.values(), _documents_in(old, own_names, new_folders))
    earlier = {source: old / pairs[name] for source, name in names.items() if name in pairs}
    return {
        source: source if _is_identical(source, path) else InputFile(str(path), path)
        for source, path in earlier.items()
    }


def _name_below(path: Path, tops: list[Path]) -> str:
    top = next((top for top in tops if absolute(path).is_relative_to(top)), None)
    return (absolute(path).relative_to(top) if top else path).as_posix()


def _documents_in(top: Path, also: set[str], new_folders: set[Path]) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        raise SettingsError(f"{error.filename}: cannot read the old edition: {error.strerror}.") from error

    for folder, folders, names in os.walk(top, onerror=refuse):
        folders[:] = [
            name for name in folders if name[0] != "." and absolute(Path(folder, name)) not in new_folders
        ]
        for path in (Path(folder, name) for name in names):
            if path.name in also or is_document(path):
                yield path.relative_to(top).as_posix()


def _is_identical(source: InputFile, path: Path) -> bool:
    if source.content is not None or source.path.suffix != path.suffix:
        return False
    try:
        filecmp.clear_cache()
        return filecmp.cmp(source.path, path, shallow=False)
    except OSError:
        return False
