"""The baselines of a run: `--baseline`, `--write-baseline` and `--accept`."""

import os
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from annex5lint.baseline import Accepted, Baseline, can_be_a_habit
from annex5lint.checks import RULES
from annex5lint.cli.reporting import write_file
from annex5lint.errors import SettingsError
from annex5lint.finding import Finding
from annex5lint.output.results import FileResult
from annex5lint.output.wording import counted, listed, location, printable
from annex5lint.running.job import InputFile, Job

# A document, its result, and one of its findings or failures.
_Subject = tuple[Path, FileResult, Finding | str]


class Baselines:
    """`paths` gives the baseline file of each document that has one."""

    def __init__(self, paths: dict[Path, Path], arguments: Namespace) -> None:
        if arguments.accept and not (paths or arguments.baseline):
            raise SettingsError("--accept needs the file to keep it in. Name one with --baseline FILE.")
        self._paths = paths
        self._reason: str = arguments.reason or ""
        self._rewritten: Path = arguments.write_baseline
        may_be_new = bool(arguments.write_baseline or arguments.accept)
        self._baselines = {
            path: _open(path, may_be_new) for path in {*paths.values(), self._rewritten} if path is not None
        }
        self._names = {document: self._baselines[path].name_of(document) for document, path in paths.items()}
        for path, baseline in self._baselines.items():
            baseline.adopt(self._names_under(path))

    def accepted(self, document: Path) -> Accepted | None:
        if document not in self._paths:
            return None
        return self._baselines[self._paths[document]].accepted_in(self._names[document])

    def orphaned_entries(self) -> int:
        return sum(
            sum(baseline.missing_documents(self._names_under(path)).values())
            for path, baseline in self._baselines.items()
        )

    def write_anew(self, jobs: list[Job], files: list[FileResult], *, forget_missing: bool) -> None:
        """Documents that this run did not read keep their entries. What is accepted leaves the report."""
        baseline = self._baselines[self._rewritten]
        if forget_missing:
            baseline.forget(baseline.missing_documents(self._names_under(self._rewritten)))
        for job, file in zip(jobs, files, strict=True):
            name, unread = self._names[job.source.path], file.reading.unread
            if file.reading.was_read:
                baseline.accept_all(name, file.findings, unread, job.settings.rules, self._reason)
            file.findings, file.in_baseline = [], len(file.findings)
            file.accepted_unread = list(filter(baseline.accepted_in(name).excuse_for_unread, unread))
            file.failures = [failure for failure in file.failures if failure not in file.accepted_unread]
        write_file(self._rewritten, baseline.content())

    def accept(self, wanted: list[str], sources: list[InputFile], files: list[FileResult]) -> list[str]:
        """Accept all that is wanted, or raise a SettingsError and write nothing. Returns what was done."""
        subjects: dict[str, list[_Subject]] = defaultdict(list)
        for source, file in zip(sources, files, strict=True):
            for name, subject in _with_names(file):
                subjects[name].append((source.path, file, subject))
        lines, changed = [], set()
        for name in dict.fromkeys(",".join(wanted).replace(",", " ").lower().split() or [""]):
            chosen = _chosen(name.strip("[]"), subjects, files)
            if any(document not in self._paths for document, _, _ in chosen):
                raise SettingsError(
                    f"'{name}' is in a file without a baseline. Name one with --baseline FILE."
                )
            paths = {self._paths[document] for document, _, _ in chosen}
            what = self._accept_habit(name, paths, len(chosen)) if name in RULES else self._accept(*chosen[0])
            lines.append(printable(f"Accepted in {listed(sorted(map(str, paths)))}: {what}") + "\n")
            changed |= paths
        for path in changed:
            write_file(path, self._baselines[path].content())
        return lines

    def _accept_habit(self, rule: str, paths: set[Path], count: int) -> str:
        for path in paths:
            self._baselines[path].accept_habit(rule, self._reason)
        return f"the habit {rule}, with {counted(count, 'finding')} today."

    def _accept(self, document: Path, file: FileResult, subject: Finding | str) -> str:
        baseline, name = self._baselines[self._paths[document]], self._names[document]
        if isinstance(subject, str):
            baseline.accept_unread(name, subject, self._reason)
            return f"{file.path}: {subject}"
        baseline.accept(name, subject, file.findings, self._reason)
        return f'{location(file, subject)}: {subject.rule} "{subject.text}"'

    def _names_under(self, path: Path) -> set[str]:
        return {name for document, name in self._names.items() if self._paths[document] == path}


def _open(path: Path, may_be_new: bool) -> Baseline:
    is_new = may_be_new and not (os.path.isfile(path) and path.stat().st_size)
    return Baseline(path.parent) if is_new else Baseline.read(path)


def _with_names(file: FileResult) -> Iterator[tuple[str, Finding | str]]:
    for finding in file.findings:
        yield finding.id, finding
        if can_be_a_habit(finding):
            yield finding.rule, finding
    yield from ((name, failure) for failure in file.failures if (name := file.id_of(failure)))


def _chosen(name: str, subjects: dict[str, list[_Subject]], files: list[FileResult]) -> list[_Subject]:
    chosen = subjects.get(name, [])
    if not chosen and name in RULES:
        raise SettingsError(
            f"'{name}' is no habit in these files. Accept errors and wrong values one by one, by their ids."
        )
    if not chosen:
        unread = [f" {file.path}: {file.failures[0]}" for file in files if not file.reading.was_read]
        advice = unread[0] if unread else " Name the files and the settings of the run that showed it."
        raise SettingsError(f"Unknown id '{name}': no finding has it.{advice}")
    if len(chosen) > 1 and name not in RULES:
        paths = listed([file.path for _, file, _ in chosen[:3]])
        raise SettingsError(f"The id '{name}' is in files of the same name: {paths}. Name just one of them.")
    return chosen
