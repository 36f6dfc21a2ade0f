"""Where cases run: in this process, on all local cores, or on a Dask cluster."""

import gc
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import loky

from creepframe.errors import CreepframeError

PATIENCE = 20  # seconds, for a scheduler and for its first worker
RESUME = "the finished cases are kept in the study's file, so run the command again to go on"


@dataclass(frozen=True)
class Workers:
    """The processes that run a study's cases. `fatal` is raised by a task that has killed worker after worker."""

    submit: Callable[..., Future[Any]]  # an executor's
    count: int
    fatal: tuple[type[Exception], ...] = ()


def local_count(count: int | None) -> int:
    """The number of processes that the user asked for, or else one for each core."""
    if count is not None and not 1 <= count <= 1024:
        raise CreepframeError("workers: give from 1 to 1,024")
    return count or int(loky.cpu_count())


@contextmanager
def hire(count: int | None, scheduler: str | None, cases: int) -> Iterator[Workers]:
    if count is not None and scheduler:
        raise CreepframeError("workers: give from 1 to 1,024, and none with a scheduler, which has its own")
    try:
        with _cluster(scheduler) if scheduler else _local(min(local_count(count), cases)) as workers:
            yield workers
    except BrokenExecutor:
        raise CreepframeError(f"a worker was killed, perhaps for lack of memory; {RESUME}") from None
    except CancelledError:
        raise CreepframeError(f"the cluster was lost; {RESUME}") from None


@contextmanager
def _local(count: int) -> Iterator[Workers]:
    if count == 1:
        yield Workers(_at_once, 1)
        return
    # Unlike the standard pool, loky needs no __main__ guard in a user's script. Idle workers leave by themselves.
    pool = loky.ProcessPoolExecutor(count, timeout=60, env={"OPENBLAS_NUM_THREADS": "1"})
    try:
        for _ in range(count):
            pool.submit(_warm_up)
        yield Workers(pool.submit, count)
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        import distributed
    except ImportError:
        raise CreepframeError("a scheduler needs Dask: pip install 'creepframe[cluster]'") from None
    try:
        client = distributed.Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise CreepframeError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=PATIENCE)
        except TimeoutError:
            raise CreepframeError(f"the scheduler at {address} has no workers") from None
        threads = max(sum(client.nthreads().values()), 1)
        yield Workers(client.get_executor(pure=False).submit, threads, (distributed.KilledWorker,))


def _at_once(task: Callable[..., Any], *arguments: object) -> Future[Any]:
    future = Future[Any]()
    future.set_result(task(*arguments))
    return future


def _warm_up() -> None:
    """While the deck as it stands is being run, and the solver perhaps compiled."""
    gc.set_threshold(100_000)  # importing numba and scipy would set off hundreds of collections
    import_module("creepframe.studies.cases")
    gc.freeze()  # loky may collect every second, and would search all that was imported
