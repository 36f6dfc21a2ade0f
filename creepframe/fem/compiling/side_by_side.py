"""Compiles the units that the cache lacks, on all the cores at once, and says how far it has got."""

import gc
import signal
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import as_completed
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module

import numba

from creepframe.fem.compiling.units import UNITS, EntryPoint, Unit, cache_folder_of
from creepframe.progress import Progress

MOST_WORKERS = 6  # each takes some seconds to start, and up to 600 MB
FEWEST_TO_SHARE = 3  # units
LONGEST_WAIT = 600  # seconds, for another process that is compiling


def load_all(entry_points: Iterable[EntryPoint], progress: Progress | None) -> list[Unit]:
    """Load these and all that they call. Returns the units that had to be compiled."""
    units = dict.fromkeys(unit for entry in entry_points for unit in entry.needs())
    missing = [unit for unit in units if not unit.load_from_cache()]
    if not missing:
        return []
    tell = progress or (lambda doing, done: None)
    with _taking_turns(tell):
        missing = [unit for unit in missing if not unit.load_from_cache()]
        missing.sort(key=lambda unit: not isinstance(unit, EntryPoint))  # the slowest first, so the cores end together
        told = None
        for done in _compile(missing):
            percent = 10 * (10 * done // len(missing))
            if percent != told and percent < 100:
                tell(f"compiling the solver, once per install: {percent} %", 0.0)
            told = percent
    return missing


@contextmanager
def _taking_turns(tell: Progress) -> Iterator[None]:
    """Runs that start together would otherwise each compile everything, each on all the cores."""
    from filelock import FileLock, Timeout

    with ExitStack() as held:
        if folder := cache_folder_of(load_all):  # any one function will do, since all must agree on the folder
            lock = FileLock(folder / "compiling.lock")
            with suppress(OSError, NotImplementedError):  # without the lock, only time is lost
                try:
                    held.enter_context(lock.acquire(timeout=0))
                except Timeout:
                    tell("compiling the solver, in another process: waiting for it", 0.0)
                    held.enter_context(lock.acquire(timeout=LONGEST_WAIT))
        yield


def _compile(units: list[Unit]) -> Iterator[int]:
    """Yields how many are done. Whatever the workers do not leave in the cache is compiled here."""
    if not units:
        return
    done = 0
    yield done
    if len(units) >= FEWEST_TO_SHARE and all(unit.cache_folder for unit in units):
        with suppress(Exception):  # a process may be unable to start others, and a real fault is raised again below
            for unit in _in_workers(units):
                if unit.load_from_cache():
                    done += 1
                    yield done
    for unit in units:
        if not unit.is_loaded:
            unit.load()
            done += 1
            yield done


def _in_workers(units: list[Unit]) -> Iterator[Unit]:
    """Yields each as it is done."""
    import loky

    count = min(loky.cpu_count(), MOST_WORKERS, len(units))
    if count == 1:
        return
    # A worker grows as it compiles, which loky would take for a leak. Its older releases cannot be told otherwise.
    warnings.filterwarnings("ignore", "A worker (was restarted|stopped) while some jobs", module="loky")
    environment = {
        "OPENBLAS_NUM_THREADS": "1",
        "NUMBA_CACHE_DIR": numba.config.CACHE_DIR,
        "LOKY_MAX_MEMORY_LEAK_SIZE": "1e9",
    }
    pool = loky.ProcessPoolExecutor(count, timeout=60, initializer=_start_worker, env=environment)
    try:
        tasks = {pool.submit(_compile_one, unit.function.__module__, unit.name): unit for unit in units}
        for task in as_completed(tasks):
            task.result()
            yield tasks[task]
    finally:
        pool.shutdown(kill_workers=True)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers
    gc.disable()  # numba makes millions of objects, and keeps most of them


def _compile_one(module: str, name: str) -> None:
    import_module(module)
    next(unit for unit in UNITS if unit.name == name).load()
