"""A census's parts as Dask tasks. Dask schedules them, and reruns those of a lost worker."""

import asyncio
import functools
import threading
from typing import TYPE_CHECKING

from . import _native
from ._errors import TimeLimitError

if TYPE_CHECKING:
    from distributed import Client

Recipe = tuple[int, int, str, int]

# A task costs Dask a few milliseconds, so short parts travel together. Under this many tasks for
# each thread, the last would leave the other threads idle for too long.
TASKS_PER_THREAD = 10
# A task's parts take about a second at most: their number is this over √x.
TASK_SIZE = 2**28

_lock = threading.Lock()


@functools.lru_cache(maxsize=1)
def job_for(recipe: Recipe) -> _native.Job:
    """A worker keeps its latest job, and with it the table of primes."""
    return _native.Job(*recipe)


def count_parts(parts: list[int], recipe: Recipe) -> list[tuple[int, list[int]]]:
    with _lock:
        job = job_for(recipe)
    return list(zip(parts, job.count_parts(parts, (0, 1)), strict=True))


def count_pending(ledger: _native.Ledger, client: "Client", timeout: float | None) -> None:
    from distributed import as_completed

    recipe, pending = ledger.recipe(), ledger.pending()
    # A cluster that is still waiting for its workers has no threads yet.
    threads = sum(client.nthreads().values()) or len(pending)
    size = (
        min(
            len(pending) // (TASKS_PER_THREAD * threads or 1),
            TASK_SIZE >> recipe[1].bit_length() // 2,
        )
        or 1
    )
    batches = [pending[start : start + size] for start in range(0, len(pending), size)]
    # Impure, so that a second run is counted again and not fetched from the first.
    futures = client.map(count_parts, batches, recipe=recipe, pure=False)
    try:
        for _, tallies in as_completed(futures, with_results=True, timeout=timeout):
            # Dask yields a cancelled task's error, where it raises any other.
            if isinstance(tallies, BaseException):
                raise tallies
            for part, tally in tallies:
                ledger.record(part, tally)
    except (TimeoutError, asyncio.TimeoutError) as error:
        if timeout is None:
            raise
        raise TimeLimitError("timed out") from error
    finally:
        ledger.save()
        if ledger.pending() and client.status == "running":
            client.cancel(futures)
