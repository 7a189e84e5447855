"""Worker processes that each hold one task at a time, so that a death is known to be that task's.

`concurrent.futures` gives up all its tasks when one worker dies, and cannot stop those that run.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

from annex5lint.errors import Annex5Error

_SECONDS_TO_TIDY_UP = 2
# Windows cannot wait for more connections at once.
_MOST_ON_WINDOWS = 61


class Outcome(NamedTuple):
    """What came of the item at `position`: a value, or an error."""

    position: int
    value: Any = None
    error: Exception | None = None


class Pool:
    """Starts its processes as they are needed. Use it in a `with` statement."""

    def __init__(self, size: int) -> None:
        self._size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}

    def __enter__(self) -> "Pool":
        return self

    def __exit__(self, *_: object) -> None:
        _stop([*self._idle, *self._busy])

    def abort(self) -> None:
        """End the running tasks as if their workers had died. Another thread may call this."""
        for worker in list(self._busy):
            worker.process.terminate()

    def outcomes(
        self, function: Callable[[Any], Any], items: Iterable[Any]
    ) -> Generator[Outcome, None, None]:
        """In the order in which they are ready. Close the iterator to give up the rest."""
        tasks = enumerate(items)
        try:
            ready: list[Outcome] = []
            while True:
                # Workers get their next task before the caller turns to their last.
                while len(self._busy) < self._size and (task := next(tasks, None)):
                    ready += self._hand_out(function, *task)
                yield from ready
                if not self._busy:
                    return
                ready = self._collect()
        finally:
            _stop(list(self._busy))
            self._busy.clear()

    def _hand_out(self, function: Callable[[Any], Any], position: int, item: Any) -> list[Outcome]:
        """Empty, unless the system allows no process: then the work is done here and now."""
        self._idle = [worker for worker in self._idle if worker.process.is_alive()]
        try:
            worker = self._idle.pop() if self._idle else _Worker()
        except OSError:
            return [Outcome(position, *_attempt(function, item))]
        self._busy[worker] = position
        with suppress(OSError):  # It has just died, which `_collect` will see.
            worker.connection.send((function, item))
        return []

    def _collect(self) -> list[Outcome]:
        ready = wait([worker.connection for worker in self._busy])
        return [self._receive(worker) for worker in list(self._busy) if worker.connection in ready]

    def _receive(self, worker: "_Worker") -> Outcome:
        try:
            value, error = worker.connection.recv()
        except (EOFError, OSError):
            _stop([worker])
            cause = f"The process that was checking it died (status {worker.process.exitcode})"
            value, error = (
                None,
                Annex5Error(f"{cause}, perhaps for lack of memory. Check it again by itself."),
            )
        else:
            self._idle.append(worker)
        return Outcome(self._busy.pop(worker), value, error)


class _Worker:
    def __init__(self) -> None:
        self.connection, theirs = multiprocessing.Pipe()
        # No daemon, so that it may have workers of its own. It still ends with its parent.
        self.process = multiprocessing.Process(target=_serve, args=(theirs, gc.get_threshold()))
        with closing(theirs), _deaf_to_ctrl_c():
            self.process.start()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Ctrl-C reaches every process of the group. A worker is born deaf to it; the main process stops it."""
    if threading.current_thread() is not threading.main_thread():  # No other may set a handler.
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _stop(workers: list[_Worker]) -> None:
    for worker in workers:
        worker.process.terminate()
    for worker in workers:
        worker.process.join(_SECONDS_TO_TIDY_UP)
        worker.process.kill()
        worker.process.join()
        worker.connection.close()


def _serve(connection: Connection, collector_thresholds: tuple[int, int, int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*collector_thresholds)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            connection.send(_attempt_tidily(*connection.recv()))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _attempt_tidily(function: Callable[[Any], Any], item: Any) -> tuple[Any, Exception | None]:
    """Stopped in mid-task, a worker unwinds, so that it leaves no temporary file behind."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        return _attempt(function, item)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _attempt(function: Callable[[Any], Any], item: Any) -> tuple[Any, Exception | None]:
    try:
        return function(item), None
    except (Annex5Error, MemoryError) as error:
        return None, error
    except Exception as error:
        return None, RuntimeError(repr(error))  # Not every exception survives pickling.
