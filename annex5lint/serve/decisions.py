"""What the reviewer has accepted. It is a baseline, so the command line reads it too."""

from collections.abc import Collection

from annex5lint.amendments.entries import Entry
from annex5lint.baseline import Baseline


class Decisions:
    def __init__(self) -> None:
        self.baseline = Baseline()
        self.are_unsaved = False
        self._numbers: dict[tuple[str, Entry], str] = {}

    def load(self, content: bytes, file_name: str, documents: Collection[str]) -> int:
        """Add the decisions of a baseline file, and count them. Raises SettingsError."""
        loaded = Baseline.from_bytes(content, file_name)
        count = loaded.count()
        loaded.adopt(documents)
        self.baseline.merge(loaded)
        return count

    def number(self, name: str, entry: Entry) -> str:
        """How the page refers to the decision for a document."""
        return self._numbers.setdefault((name, entry), str(len(self._numbers)))

    def made(self, name: str, entry: Entry) -> str:
        self.are_unsaved = True
        return self.number(name, entry)

    def undo(self, number: str) -> None:
        for (name, entry), known in self._numbers.items():
            if known == number:
                self.baseline.undo(name, entry)
                self.are_unsaved = True
