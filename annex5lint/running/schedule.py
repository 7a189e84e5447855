"""Which jobs run here and which in other processes. The results never depend on it."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from annex5lint.output.results import FileResult
from annex5lint.running.job import InputFile, Job, failure_message, is_cached, process

if TYPE_CHECKING:
    from annex5lint.running.pool import Pool

# Rough figures, good enough to tell small jobs from large: seconds for a file, and bytes a second.
_COSTS = (
    {".pdf": (0.1, 300_000), ".docx": (0.02, 300_000)}
    | dict.fromkeys((".odt", ".ods", ".xlsx", ".xlsm"), (0.1, 100_000))
    | dict.fromkeys((".doc", ".rtf", ".xml"), (3.0, 300_000))
)
_TEXT_COST = (0.001, 1_000_000)
# Less work than this is done before another process has loaded the rules.
_WORTH_A_PROCESS = 0.4

# Is told the share of all the work that is done, from 0 to 1.
Progress = Callable[[float], None]


def run_jobs(jobs: list[Job], processes: int, progress: Progress) -> list[FileResult]:
    """The results, in the order of the jobs."""
    costs = [estimated_seconds(job.source) for job in jobs]
    if processes > 1 and _worth_spreading(costs):
        costs = [0 if cost and is_cached(job) else cost for job, cost in zip(jobs, costs, strict=True)]
    elsewhere = _to_spread(jobs, costs, processes)
    with ExitStack() as resources:
        run = _Run(jobs, costs, processes, progress, resources)
        run.elsewhere(elsewhere)
        for index in sorted(set(range(len(jobs))).difference(elsewhere)):
            run.here(index)
    return [run.results[index] for index in range(len(jobs))]


def available_processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def estimated_seconds(source: InputFile) -> float:
    """0 for what only this process can read, and only once: standard input or a pipe."""
    if source.content is not None or not os.path.isfile(source.path):
        return 0
    seconds, bytes_a_second = _COSTS.get(source.path.suffix.lower(), _TEXT_COST)
    try:
        return seconds + source.path.stat().st_size / bytes_a_second
    except OSError:
        return 0


def _worth_spreading(costs: list[float]) -> bool:
    return sum(costs) - max(costs, default=0) > _WORTH_A_PROCESS


def _to_spread(jobs: list[Job], costs: list[float], processes: int) -> list[int]:
    """Longest first. A PDF that would outlast all the rest stays here, so that its pages can be spread."""
    share = sum(costs) / processes
    whole = [
        index
        for index, cost in enumerate(costs)
        if cost and not (cost > share and jobs[index].source.path.suffix.lower() == ".pdf")
    ]
    if processes == 1 or not _worth_spreading([costs[index] for index in whole]):
        return []
    return sorted(whole, key=costs.__getitem__, reverse=True)


class _Run:
    def __init__(
        self, jobs: list[Job], costs: list[float], processes: int, progress: Progress, resources: ExitStack
    ) -> None:
        self.results: dict[int, FileResult] = {}
        self._jobs = jobs
        total = sum(costs) or 1
        self._shares = [cost / total for cost in costs]
        self._processes = processes
        self._progress = progress
        self._resources = resources
        self._done = 0.0

    def here(self, index: int) -> None:
        # Even with one process: a crash in the PDF library then costs that file alone.
        mapper = partial(self._map_pages, self._shares[index])
        self._finish(index, process(self._jobs[index], mapper))

    def elsewhere(self, indexes: list[int]) -> None:
        if not indexes:
            return
        from annex5lint.running.packing import unpack

        for position, value, error in self._pool.outcomes(_process_packed, (self._jobs[i] for i in indexes)):
            index = indexes[position]
            if error:
                result = FileResult(self._jobs[index].source.name, failures=[failure_message(error)])
            else:
                result, packed = value
                result.findings = unpack(packed, result.path)
            self._finish(index, result)

    @cached_property
    def _pool(self) -> "Pool":
        from annex5lint.running.pool import Pool

        return self._resources.enter_context(Pool(self._processes))

    def _finish(self, index: int, result: FileResult) -> None:
        self.results[index] = result
        self._done += self._shares[index]
        self._progress(self._done)

    def _map_pages(self, share: float, function: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
        batches = list(items)
        values = {}
        with closing(self._pool.outcomes(function, batches)) as outcomes:
            for position, value, error in outcomes:
                if error:
                    raise error
                values[position] = value
                if len(batches) > 1:  # The last step is the checking, which follows the reading.
                    self._progress(self._done + share * len(values) / (len(batches) + 1))
        return map(values.pop, range(len(batches)))


def _process_packed(job: Job) -> tuple[FileResult, bytes]:
    from annex5lint.running.packing import pack

    result = process(job)
    packed, result.findings = pack(result.findings), []
    return result, packed
