"""The worker processes, for code that awaits. No document is ever opened in the server's own process."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any, TypeVar

from annex5lint.running.pool import Outcome, Pool

_Value = TypeVar("_Value")
_SECONDS_BETWEEN_ABORTS = 0.1


class Workers:
    """Tasks take their turns in order. Cancelling one that runs stops its process, and no other."""

    def __init__(self, size: int, resources: ExitStack) -> None:
        self.size = size
        self._threads = resources.enter_context(ThreadPoolExecutor(size))
        # The last one used comes first, since it has the rules loaded.
        self._idle = [resources.enter_context(Pool(1)) for _ in range(size)]
        self._turns = asyncio.Semaphore(size)

    async def run(
        self, function: Callable[[Any], _Value], item: object, on_start: Callable[[], None] | None = None
    ) -> _Value:
        """Raises what the function raises, or an Annex5Error if its process dies."""
        async with self._turns:
            pool = self._idle.pop()
            try:
                if on_start:
                    on_start()
                outcome = await self._outcome(pool, function, item)
            finally:
                self._idle.append(pool)
        if outcome.error:
            raise outcome.error
        value: _Value = outcome.value
        return value

    async def _outcome(self, pool: Pool, function: Callable[[Any], Any], item: object) -> Outcome:
        running = asyncio.wrap_future(self._threads.submit(list, pool.outcomes(function, [item])))
        try:
            outcomes: list[Outcome] = await asyncio.shield(running)
        except asyncio.CancelledError:
            # The process may not have been started yet, so once is not always enough.
            while not running.done():
                pool.abort()
                await asyncio.wait([running], timeout=_SECONDS_BETWEEN_ABORTS)
            raise
        return outcomes[0]
