"""Where the time goes, in the cases that miss their targets."""

import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from pkgutil import resolve_name
from unittest import mock

import five_span
from against_opensees import B4
from growth import cantilever
from measures import seconds, verdict

import creepframe

KERNEL = "creepframe.stages.run.take_steps"
START = """
import gc, json, sys, time
gc.set_threshold(100_000)
times, last = {}, time.perf_counter()
def done(what):
    global last
    times[what], last = time.perf_counter() - last, time.perf_counter()
import numpy, h5py, numba
done("numpy, h5py and numba")
import scipy.linalg
done("scipy, which numba loads")
import pydantic.main, pydantic.types, rich.console, rich.table, typer
done("pydantic, typer and rich")
import creepframe.cli.main, creepframe.api.running, creepframe.api.recording
done("our own modules")
model = creepframe.load(sys.argv[1])
done("reading the input")
creepframe.run(model, "first.h5").close()
done("loading the solver")
creepframe.run(model, "second.h5").close()
done("solving and writing")
times["loading the solver"] -= times["solving and writing"]
print(json.dumps(times))
"""


@contextmanager
def clocked(**functions: str) -> Iterator[Counter[str]]:
    """The seconds spent in each of these, by the name that it is called under."""
    spent = Counter[str]()

    def with_clock(label: str, function: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object, **keywords: object) -> object:
            start = time.perf_counter()
            try:
                return function(*arguments, **keywords)
            finally:
                spent[label] += time.perf_counter() - start

        return call

    with ExitStack() as patches:
        for label, name in functions.items():
            patches.enter_context(mock.patch(name, with_clock(label, resolve_name(name))))
        yield spent


def shares(parts: dict[str, float], whole: float) -> str:
    parts = {**parts, "the rest": whole - sum(parts.values())}
    return "  " + "; ".join(f"{name} {part / whole:.0%}" for name, part in parts.items() if part > 0.005 * whole)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", START, five_span.DECK]
        tries = [json.loads(subprocess.check_output(command, cwd=folder)) for _ in range(5)]
        start = {name: min(each[name] for each in tries) for name in tries[0]}
        print(f"A command, {sum(start.values()):.2f} s after Python has started\n{shares(start, sum(start.values()))}")

        bridge, runs = cantilever(50), []
        for _ in range(2):
            with clocked(
                kernel=KERNEL,
                meshing="creepframe.stages.run.Mesh",
                reading="creepframe.api.recording.snapshot_of",
                writing="creepframe.io.results.writer.ResultsWriter.add",
            ) as spent:
                runs.append((seconds(lambda: creepframe.run(bridge, Path(folder) / "a.h5").close(), tries=1), spent))
        whole, spent = min(runs, key=lambda run: run[0])
        ratio, size = whole / spent["kernel"], (Path(folder) / "a.h5").stat().st_size / 1e6
        figure = f"{ratio:.1f} x ({whole:.2g} s against {spent['kernel']:.2g} s)"
        verdict("A cantilever bridge of 200 segments, against its kernel", figure, "1.5 x", ratio <= 1.5)
        print(f"{shares(spent, whole)}; for a file of {size:.0f} MB")

    b4, count = creepframe.load(B4), 256
    creepframe.sample(b4, samples=16, workers=1)
    with clocked(
        kernel=KERNEL,
        stages="creepframe.stages.run.Structure.connect",
        loads="creepframe.stages.run.Structure.act",
        laws="creepframe.stages.run.Ageing.steps",
        probes="creepframe.stages.readings.probing.PlacedProbe.read",
        setting_up="creepframe.stages.run.Run.__init__",
        checks="creepframe.stages.run.Run._check",
        reading="creepframe.studies.cases.read_tables",
    ) as spent:
        whole = seconds(lambda: creepframe.sample(b4, samples=count, workers=1), tries=1)
    print(f"A sample of B4, {1000 * whole / count:.0f} ms on one core\n{shares(spent, whole)}")
