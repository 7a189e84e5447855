"""What a team has accepted, and why: findings, habits of style, and pages that cannot be read."""

import os
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from annex5lint.amendments.baseline_file import Stored, decode, encode
from annex5lint.amendments.entries import UNREAD, Entry, entry_for
from annex5lint.amendments.matching import Matches, match
from annex5lint.amendments.pairing import neutral_parts, pair
from annex5lint.amendments.unread import entry_for_unread, excuse_for_unread
from annex5lint.checks import RULES
from annex5lint.errors import SettingsError
from annex5lint.finding import WRONG_VALUE_FAMILIES, Finding


class Accepted(NamedTuple):
    """All that a baseline accepts in one document."""

    entries: tuple[Entry, ...] = ()
    habits: tuple[Entry, ...] = ()

    def excuses(self, findings: Sequence[Finding]) -> Matches:
        """For each finding its own entry, or else that of its habit."""
        own, unused = match(findings, [entry for entry in self.entries if entry.rule != UNREAD])
        habits = {habit.rule: habit for habit in self.habits}
        entries = [
            entry or (habits.get(finding.rule) if can_be_a_habit(finding) else None)
            for finding, entry in zip(findings, own, strict=True)
        ]
        return Matches(entries, unused)

    def excuse_for_unread(self, failure: str) -> Entry | None:
        return excuse_for_unread(failure, self.entries)


def new_findings(findings: list[Finding], accepted: Accepted) -> list[Finding]:
    entries = accepted.excuses(findings).entries
    return [finding for finding, entry in zip(findings, entries, strict=True) if entry is None]


def can_be_a_habit(finding: Finding) -> bool:
    """An error or a wrong value is accepted only by itself."""
    return finding.severity != "error" and RULES[finding.rule].family not in WRONG_VALUE_FAMILIES


class Baseline:
    """It names each document by its path from `folder`. Without one, a name need stand for no file."""

    def __init__(self, folder: Path | None = None, stored: Stored | None = None) -> None:
        self._folder = folder and os.path.realpath(folder)
        self._documents, self._habits, self._superseded = stored or Stored({}, {}, set())

    @classmethod
    def from_bytes(cls, content: bytes, name: str, folder: Path | None = None) -> "Baseline":
        """Raises a SettingsError that starts with `name`."""
        return cls(folder, decode(content, name))

    @classmethod
    def read(cls, path: Path) -> "Baseline":
        try:
            return cls.from_bytes(path.read_bytes(), str(path), path.parent)
        except OSError as error:
            remedy = " Make one with --write-baseline." if isinstance(error, FileNotFoundError) else ""
            raise SettingsError(f"{path}: cannot read the baseline: {error.strerror}.{remedy}") from error

    def content(self) -> bytes:
        """A document without entries is listed only where it would be paired with a namesake."""
        taken = {neutral_parts(name)[-1] for name, entries in self._documents.items() if entries}
        documents = {name: rows for name, rows in self._documents.items() if neutral_parts(name)[-1] in taken}
        return encode(Stored(documents, self._habits, self._superseded.intersection(documents)))

    def count(self) -> int:
        """Of its entries, habits included."""
        return len(self._habits) + sum(map(len, self._documents.values()))

    def name_of(self, document: Path) -> str:
        path = Path(os.path.realpath(document.parent), document.name)
        try:
            return Path(os.path.relpath(path, self._folder)).as_posix()
        except ValueError:  # It is on another drive.
            return path.as_posix()

    def adopt(self, names: Collection[str]) -> None:
        """Give these documents the entries of their predecessors. One that still exists keeps its own too."""
        for name, earlier in pair(names, self._documents, self._superseded).items():
            if name != earlier:
                self._documents[name] = list(self._documents[earlier])
                self._superseded.add(earlier)
                if not self._exists(earlier):
                    del self._documents[earlier]

    def accepted_in(self, name: str) -> Accepted:
        """Under this very name: `adopt` the names of a run first."""
        return Accepted(tuple(self._documents.get(name, ())), tuple(self._habits.values()))

    def accepted(self, document: Path) -> Accepted:
        """For a document that is checked by itself."""
        name = self.name_of(document)
        return self.accepted_in(pair([name], self._documents, self._superseded).get(name, name))

    def accept(self, name: str, finding: Finding, findings: Sequence[Finding], reason: str = "") -> Entry:
        """Accept one of a document's `findings`. If it was accepted before, it takes the new reason."""
        known = match(findings, self._documents.get(name, [])).entries[findings.index(finding)]
        return self._put(name, entry_for(finding, reason), known)

    def accept_unread(self, name: str, failure: str, reason: str = "") -> Entry:
        known = self.accepted_in(name).excuse_for_unread(failure)
        return self._put(name, entry_for_unread(name, failure, reason), known)

    def accept_habit(self, rule: str, reason: str = "") -> Entry:
        """Accept in all documents what breaks this rule and `can_be_a_habit`."""
        known = self._habits.get(rule)
        self._habits[rule] = Entry(rule, reason=reason or (known.reason if known else ""))
        return self._habits[rule]

    def undo(self, name: str, entry: Entry) -> None:
        """Take back one entry of a document, or a habit, for which the name does not count."""
        if entry in self._documents.get(name, ()):
            self._documents[name].remove(entry)
        elif self._habits.get(entry.rule) == entry:
            del self._habits[entry.rule]

    def merge(self, other: "Baseline") -> None:
        """Add all that `other` accepts. Of two entries for one finding or habit, its own stays."""
        self._habits |= other._habits
        self._superseded |= other._superseded
        for name, entries in other._documents.items():
            theirs = {entry.id or entry for entry in entries}
            ours = [entry for entry in self._documents.get(name, ()) if (entry.id or entry) not in theirs]
            self._documents[name] = [*ours, *entries]

    def accept_all(
        self,
        name: str,
        findings: Sequence[Finding],
        unread: Iterable[str],
        rules: Collection[str],
        reason: str,
    ) -> None:
        """Replace a document's entries, and keep their reasons. `reason` is for those that are new.

        Unread parts stay accepted if they were. So does what has a reason, if its rule did not run.
        """
        accepted = self.accepted_in(name)
        known, unused = accepted.excuses(findings)
        self._documents[name] = [
            *(
                entry_for(finding, entry.reason if entry else reason)
                for finding, entry in zip(findings, known, strict=True)
                if entry is None or entry is not self._habits.get(entry.rule)
            ),
            *filter(None, map(accepted.excuse_for_unread, unread)),
            *(entry for entry in unused if entry.reason and entry.rule not in rules),
        ]

    def missing_documents(self, checked: Collection[str]) -> dict[str, int]:
        """Those that are neither checked nor on the disk, each with the number of its entries."""
        return {
            name: len(entries)
            for name, entries in self._documents.items()
            if name not in checked and not self._exists(name)
        }

    def forget(self, names: Iterable[str]) -> None:
        for name in names:
            del self._documents[name]

    def _exists(self, name: str) -> bool:
        return self._folder is not None and os.path.exists(os.path.join(self._folder, name))

    def _put(self, name: str, entry: Entry, known: Entry | None) -> Entry:
        if known:
            self._documents[name].remove(known)
            entry = entry._replace(reason=entry.reason or known.reason)
        self._documents.setdefault(name, []).append(entry)
        return entry
