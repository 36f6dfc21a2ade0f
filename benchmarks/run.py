"""How time and memory grow, and how the error falls. Every figure is a ratio measured in this one run.

Run it alone on a quiet machine: make bench
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import creepframe

ROOT = Path(__file__).parent.parent
B4 = ROOT / "creepframe/examples/b4.toml"
DECKS = [B4, ROOT / "creepframe/examples/pretensioned-girder.toml", *sorted(ROOT.glob("tests/acceptance/*.toml"))]


def steps(per_decade: int) -> list[str]:
    return [f"analysis.steps_per_decade={per_decade}"]


def divisions(count: int) -> list[str]:
    return [f"members.span{span}.divisions={count}" for span in range(1, 6)]


def seconds(overrides: list[str]) -> float:
    model, times = creepframe.load(B4, overrides=[*overrides, "analysis.save=reports"]), []
    for _ in range(3):
        start = time.perf_counter()
        creepframe.run(model).close()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_memory(overrides: list[str]) -> int:
    """Of a process that saves every step to a file."""
    script = (
        "import resource, sys, creepframe;"
        "creepframe.run(creepframe.load(sys.argv[1], overrides=sys.argv[3:]), sys.argv[2]);"
        "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    with tempfile.TemporaryDirectory() as folder:
        arguments = [str(B4), f"{folder}/b4.h5", "analysis.save=steps", *overrides]
        return int(subprocess.check_output([sys.executable, "-c", script, *arguments]))


def gap(deck: Path, overrides: list[str], reference: list[str]) -> float:
    """The worst difference at any probe and report day, as a fraction of that probe's peak."""
    ours, theirs = (creepframe.run(creepframe.load(deck, overrides=each)) for each in (overrides, reference))
    return max(
        float(np.abs(ours.probe(name) - theirs.probe(name)).max() / np.abs(theirs.probe(name)).max())
        for name in ours.names("probes")
    )


def main() -> None:
    print(f"B4, 10 x the steps, every one saved: {peak_memory(steps(200)) / peak_memory(steps(20)):.2f} x the memory")
    base = seconds(divisions(100))
    print(f"B4, 10 x the steps: {seconds(divisions(100) + steps(200)) / base:.1f} x the time")
    print(f"B4, 10 x the divisions: {seconds(divisions(1000)) / base:.1f} x the time")
    print(f"B4, history over dirichlet: {seconds([*divisions(100), 'analysis.method=history']) / base:.1f} x the time")
    print(f"B4, default divisions against 200 a span: {gap(B4, [], divisions(200)):.4%}")
    print(f"\n{'deck':22} {'default steps':>14} {'halving':>8} {'integrators':>12}")
    for deck in DECKS:
        error, halved = gap(deck, [], steps(640)), gap(deck, steps(40), steps(640))
        gain = f"{error / halved:.1f} x" if error > 1e-9 else "exact"
        print(f"{deck.stem:22} {error:14.4%} {gain:>8} {gap(deck, [], ['analysis.method=history']):12.4%}")


if __name__ == "__main__":
    main()
