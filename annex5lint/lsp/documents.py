"""Keeps the open documents checked as their text and their configuration change.

All checking is done on one working thread, so the event loop stays free to take in further edits.
Each edit starts a new revision and cancels the one before it, whose result nobody then sees.
"""

import asyncio
import gc
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

from annex5lint.config import Configuration
from annex5lint.lsp.buffer import Buffer
from annex5lint.lsp.snapshot import Snapshot

T = TypeVar("T")

# An edit that overtakes a check is part of a paste or a macro. This is long enough for the rest to arrive.
_QUIET_SECONDS = 0.01
_IDLE_SECONDS = 1


@dataclass
class Revision:
    """A document's text at one moment, and the check of it."""

    buffer: Buffer
    text: str
    version: int
    checking: asyncio.Task[Snapshot]

    @property
    def content(self) -> tuple[int, str]:
        return self.version, self.text


class Documents:
    """`on_checked` gets a revision that is still the latest; `on_error` each new fault of a configuration."""

    def __init__(
        self, on_checked: Callable[[str, int, Snapshot], None], on_error: Callable[[str], None]
    ) -> None:
        self.latest: dict[str, Revision] = {}
        self._on_checked = on_checked
        self._on_error = on_error
        self._worker = ThreadPoolExecutor(max_workers=1)
        self._errors: set[str] = set()
        # None once the garbage of all revisions has been collected.
        self._last_revised: float | None = None

    def revise(self, uri: str, buffer: Buffer, text: str, version: int) -> None:
        overtakes = uri in self.latest and not self.latest[uri].checking.done()
        self.close(uri)
        self._last_revised = time.monotonic()
        checking = asyncio.create_task(self._check(uri, buffer, text, version, _QUIET_SECONDS * overtakes))
        self.latest[uri] = Revision(buffer, text, version, checking)

    def close(self, uri: str) -> None:
        if revision := self.latest.pop(uri, None):
            revision.checking.cancel()

    async def answer(self, uri: str, question: Callable[[Snapshot], T]) -> T | None:
        """The answer for the document's present text. None if that changes meanwhile, or is not open."""
        if not (asked := self.latest.get(uri)):
            return None
        # A new configuration starts a revision too, but leaves the question as good as it was.
        while (revision := self.latest.get(uri)) and revision.content == asked.content:
            await asyncio.wait([revision.checking])
            if self.latest.get(uri) is revision:
                answer = await self._work(question, revision.checking.result())
                if self.latest.get(uri) is revision:
                    return answer
        return None

    async def reconfigure(self) -> bool:
        """Read the configurations again, and check what they change. Tells whether they changed anything."""
        changed = await self._work(_reconfigured, [revision.buffer for revision in self.latest.values()])
        self._report_errors()
        for uri, revision in list(self.latest.items()):
            if revision.buffer in changed:
                self.revise(uri, revision.buffer, revision.text, revision.version)
        return bool(changed)

    def collect_garbage_if_idle(self) -> None:
        """A collection takes as long as a check, so it waits for a pause in the typing."""
        if self._last_revised is not None and time.monotonic() - self._last_revised > _IDLE_SECONDS:
            self._last_revised = None
            gc.collect()

    async def _check(self, uri: str, buffer: Buffer, text: str, version: int, delay: float) -> Snapshot:
        await asyncio.sleep(delay)
        snapshot = await self._work(_checked, buffer, text)
        self._report_errors()
        self._on_checked(uri, version, snapshot)
        return snapshot

    async def _work(self, job: Callable[..., T], *arguments: object) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._worker, job, *arguments)

    def _report_errors(self) -> None:
        """Once, however many documents share a fault, and again only if it was mended in between."""
        errors = {
            error for revision in self.latest.values() if (error := revision.buffer.configuration_error)
        }
        for error in sorted(errors - self._errors):
            self._on_error(error)
        self._errors = errors


def _checked(buffer: Buffer, text: str) -> Snapshot:
    buffer.configure(Configuration())
    return buffer.check(text)


def _reconfigured(buffers: list[Buffer]) -> list[Buffer]:
    configuration = Configuration()
    return [buffer for buffer in buffers if buffer.configure(configuration)]
