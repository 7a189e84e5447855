"""The review on the page: two editions, the settings and the decisions. Only the event loop uses it."""

import asyncio
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from annex5lint.amendments.pairing import pair
from annex5lint.config import Configuration
from annex5lint.config.options import Options
from annex5lint.output.results import Results
from annex5lint.running.cache import Cache
from annex5lint.running.job import InputFile, Job, failure_message
from annex5lint.serve import errands
from annex5lint.serve.decisions import Decisions
from annex5lint.serve.edition import Edition, Submission
from annex5lint.serve.standing import Standing
from annex5lint.serve.uploads import fresh_path, label
from annex5lint.serve.workers import Workers


class Opening(NamedTuple):
    """What was given at the start. These are the only paths that the server ever reads.

    `configured` is the path whose configuration applies to what comes through the page.
    """

    sources: list[InputFile]
    unreadable: list[tuple[str, str]]
    configured: Path
    options: Options
    decisions: Decisions


class Review:
    """`choices` are the options that were set on the page. `revision` grows with every change."""

    def __init__(self, opening: Opening, folder: Path, workers: Workers) -> None:
        self.folder, self.workers = folder, workers
        self.current, self.previous = Edition(self._start_check), Edition(self._start_check)
        self.decisions = opening.decisions
        self.choices: dict[str, str] = {}
        self.revision = 0
        self.visits = 0
        self._opening = opening
        self._configuration = Configuration(opening.options)
        self.defaults = self._configuration.settings_for(opening.configured)
        self._tasks: set[asyncio.Task[None]] = set()
        self._standings: dict[str, Standing] = {}
        self._settled_revision = -1

    def open(self) -> None:
        for source in self._opening.sources:
            self.current.add(Submission(label(source.name), fresh_path(self.folder), source.path))
        for name, message in self._opening.unreadable:
            self.add_unsent(self.current, name, message)

    def add_unsent(self, edition: Edition, name: str, message: str) -> None:
        submission = Submission(label(name), None)
        submission.fail(message)
        edition.add(submission)

    def submissions(self) -> Iterator[Submission]:
        yield from self.current.documents.values()
        yield from self.previous.documents.values()

    @property
    def phase(self) -> Literal["empty", "working", "results"]:
        if not self.current.documents:
            return "empty"
        return "results" if all(item.stage == "done" for item in self.submissions()) else "working"

    def choose(self, choices: dict[str, str]) -> None:
        self.choices = choices
        self.check_again()

    def check_again(self) -> None:
        self._configuration = Configuration({**self._opening.options, **self.choices})
        self.current.check_again()
        self.previous.check_again()

    async def cancel(self) -> None:
        """Returns when no check runs any more."""
        for submission in self.submissions():
            submission.cancel()
        if self._tasks:
            await asyncio.wait(self._tasks)

    def clear(self) -> None:
        self.current.clear()
        self.previous.clear()
        self.decisions = Decisions()

    def standings(self) -> list[Standing]:
        """Of the current documents, once all are checked. Only what a change touched is worked out anew."""
        if self.phase != "results":
            return []
        if self._settled_revision != self.revision:
            self.decisions.baseline.adopt(self.current.documents)
            earlier = self._predecessors()
            self._standings = {
                name: self._standing(name, earlier.get(name)) for name in self.current.documents
            }
            self._settled_revision = self.revision
        return list(self._standings.values())

    def results(self) -> Results:
        since = "the previous edition" if self.previous.documents else None
        return Results([standing.result for standing in self.standings()], since=since)

    def _predecessors(self) -> dict[str, Submission]:
        new, old = self.current.documents, self.previous.documents
        # One file on either side was meant as a pair, whatever the two are called.
        pairs = dict(zip(new, old, strict=True)) if len(new) == len(old) == 1 else pair(new, old)
        return {name: old[earlier] for name, earlier in pairs.items() if old[earlier].result.reading.was_read}

    def _standing(self, name: str, earlier: Submission | None) -> Standing:
        grounds = self.current.documents[name], self.decisions.baseline.accepted_in(name), earlier
        known = self._standings.get(name)
        return (
            known
            if known and (known.document, known.accepted, known.earlier) == grounds
            else Standing(*grounds)
        )

    @cached_property
    def _cache(self) -> Cache:
        cache = Cache.open()
        return replace(cache, folder=cache.folder.absolute())

    def _start_check(self, submission: Submission) -> None:
        submission.task = asyncio.create_task(self._check(submission))
        self._tasks.add(submission.task)
        submission.task.add_done_callback(self._tasks.discard)

    async def _check(self, submission: Submission) -> None:
        def on_start() -> None:
            submission.stage = "checking"
            self.revision += 1

        try:
            order = self._order(submission)
            submission.settings = order.job.settings
            submission.result = await self.workers.run(errands.check, order, on_start)
            submission.stage = "done"
        except Exception as error:
            submission.fail(failure_message(error))
        self.revision += 1
        if self.phase == "results":
            await asyncio.to_thread(self._cache.prune)

    def _order(self, submission: Submission) -> errands.CheckOrder:
        assert submission.path
        configured = submission.origin or self._opening.configured
        job = Job(
            InputFile(submission.name, submission.path),
            self._configuration.settings_for(configured),
            cache=self._cache if self._configuration.options_for(configured).get("cache", True) else None,
        )
        # The pages of a long PDF are spread over the processors that other documents leave free.
        unfinished = sum(item.stage != "done" for item in self.submissions())
        return errands.CheckOrder(job, submission.origin, max(1, self.workers.size // unfinished))
