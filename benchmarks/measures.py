"""Clocks and gauges that the benchmarks share."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

COMMAND = (sys.executable, "-m", "creepframe")
RELEASE, ROOT = "31ac497", Path(__file__).parents[1]


def seconds(work: Callable[[], object], tries: int = 3) -> float:
    times = []
    for _ in range(tries):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(*clocks: Callable[[], float], tries: int) -> list[float]:
    """The least time of each. They take turns, so that a machine whose speed drifts treats them alike."""
    rounds = [[clock() for clock in clocks] for _ in range(tries)]
    return [min(times) for times in zip(*rounds, strict=True)]


def process(*arguments: object, **environment: str) -> float:
    """The seconds that a process takes, in an empty folder."""
    return seconds(lambda: _printed(arguments, environment), tries=1)


def megabytes(*arguments: object) -> float:
    """The peak memory of a process. A small one starts it, since a child's peak begins at its parent's."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(_printed((sys.executable, "-c", script, *arguments), {}).split()[-1]) / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def _printed(arguments: tuple[object, ...], environment: dict[str, str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            list(map(str, arguments)), cwd=folder, env=os.environ | environment, capture_output=True, text=True
        )
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout


@contextmanager
def earlier_release() -> Iterator[Path]:
    """A scratch folder that holds the package as git has it at `RELEASE`."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", RELEASE, "creepframe"], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        compileall.compile_dir(folder, quiet=1)  # as pip does for a user
        yield Path(folder)


def verdict(what: str, figure: str, target: str, met: bool) -> None:
    print(f"{what:62} {figure:44} target {target:12} {'met' if met else 'MISSED'}", flush=True)
