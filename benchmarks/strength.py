"""A design of B4 with every check, beside the release 31ac497, which checked only stresses at the faces.

That release is taken from git and compiled in a scratch folder, which takes about two minutes. Each is timed in a
process of its own, through `creepframe.design`, after one design to warm it. The columns are given bars and hoops,
which are assumed, so that they are checked too. By default a design adds the worst days in service to the two that the
release took, so it is also timed on those two alone.
"""

import json
import subprocess
import sys
from pathlib import Path

from design import B4_DESIGN
from measures import ROOT, earlier_release, in_turn, verdict

BARS = {"reinforcement": {"ratio": 0.02, "cover": 0.09}}
HOOPS = {"ties": {"bar": "#6", "spacing": 0.1}}
TIMED = """
import json, sys, time, tomllib
import creepframe
from creepframe import examples

tables, (design, columns) = tomllib.loads(examples.text("frame-b4")), json.loads(sys.argv[1])
model = creepframe.build(tables | {"design": design, "columns": tables["columns"] | columns})
times = []
for _ in range(4):
    start = time.perf_counter()
    creepframe.design(model)
    times.append(time.perf_counter() - start)
print(min(times[1:]))
"""


def design_time(source: Path, design: dict, columns: dict) -> float:
    """Python looks in the current folder first, so that is the creepframe which it imports."""
    arguments = [sys.executable, "-c", TIMED, json.dumps([design, columns])]
    return float(subprocess.run(arguments, cwd=source, capture_output=True, text=True, check=True).stdout)


def main() -> None:
    with earlier_release() as folder:
        before, now, on_two_days = in_turn(
            lambda: design_time(folder, B4_DESIGN, BARS),
            lambda: design_time(ROOT, B4_DESIGN, BARS | HOOPS),
            lambda: design_time(ROOT, B4_DESIGN | {"days": [280, 2000]}, BARS | HOOPS),
            tries=3,
        )
    for days, taken in (("its default days", now), ("the release's two days", on_two_days)):
        figure = f"{taken / before:.2g} x ({taken:.3g} s against {before:.3g} s)"
        verdict(f"B4's design with every check, on {days}", figure, "2 x", taken / before < 2)


if __name__ == "__main__":
    main()
