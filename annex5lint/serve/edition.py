"""The documents of one edition, each on its way from arrival to its result."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Literal

from annex5lint.output.results import FileResult
from annex5lint.settings import Settings

CANCELLED = "The check was cancelled."
_numbers = count(1)


@dataclass(eq=False)
class Submission:
    """One check of one document. The next check is another Submission, so a stale `number` finds nothing.

    `path` is our private copy, if the document arrived. `origin` is a path that was given at the start.
    """

    name: str
    path: Path | None
    origin: Path | None = None
    number: int = field(default_factory=_numbers.__next__)
    stage: Literal["waiting", "checking", "done"] = "waiting"
    settings: Settings | None = None
    task: asyncio.Task[None] | None = None
    result: FileResult = field(init=False)

    def __post_init__(self) -> None:
        self.result = FileResult(self.name)

    def fail(self, message: str) -> None:
        self.result, self.stage = FileResult(self.name, failures=[message]), "done"

    def cancel(self) -> None:
        if self.stage != "done":
            self.fail(CANCELLED)
            if self.task:
                self.task.cancel()

    @property
    def urgency(self) -> tuple[bool, bool]:
        """For the order of the list. Decisions do not count, so that no file moves under the pointer."""
        return bool(self.result.failures), any(found.severity == "error" for found in self.result.findings)

    @property
    def was_cancelled(self) -> bool:
        return self.result.failures == [CANCELLED]


class Edition:
    """`passed_over` names the files of its folders that are no documents."""

    def __init__(self, start_check: Callable[[Submission], None]) -> None:
        self.documents: dict[str, Submission] = {}
        self.passed_over: set[str] = set()
        self._start_check = start_check

    def add(self, submission: Submission) -> None:
        """It takes the place of a namesake, which is the same document before it was corrected."""
        if earlier := self.documents.get(submission.name):
            _discard(earlier, keep_file=earlier.path == submission.path)
        self.documents[submission.name] = submission
        if submission.path:
            self._start_check(submission)

    def known_as(self, name: str) -> str:
        """A file that comes by itself keeps the name that it had when it came with its folder."""
        namesakes = [known for known in self.documents if known.endswith("/" + name)]
        return (
            namesakes[0] if len(namesakes) == 1 and "/" not in name and name not in self.documents else name
        )

    def remove(self, submission: Submission) -> None:
        _discard(self.documents.pop(submission.name))

    def clear(self) -> None:
        for submission in list(self.documents.values()):
            self.remove(submission)
        self.passed_over.clear()

    def check_again(self) -> None:
        for old in [old for old in self.documents.values() if old.path]:
            self.add(Submission(old.name, old.path, old.origin))


def _discard(submission: Submission, *, keep_file: bool = False) -> None:
    submission.cancel()
    if submission.path and not keep_file:
        with suppress(OSError):  # Windows keeps a file that is open. It goes with the folder, then.
            submission.path.unlink()
