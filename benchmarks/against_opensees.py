"""creepframe beside OpenSeesPy, on one thread. No time is compared until the two agree on the base shears."""

import sys
import tempfile
from pathlib import Path

import five_span
import numpy as np
from measures import COMMAND, analysis, process, seconds, verdict

import creepframe

TOLERANCE = 1e-3  # of the largest shear, for every column on every report day
B4 = Path(__file__).parent.parent / "creepframe/examples/b4.toml"


def model(elements: int, per_decade: int) -> creepframe.Model:
    """The load stands for five decades of steps."""
    return creepframe.build(
        five_span.deck(elements), overrides=[f"analysis.steps_per_decade={per_decade}", "analysis.save=probes"]
    )


def shears(elements: int, per_decade: int) -> np.ndarray:
    with creepframe.run(model(elements, per_decade)) as results:
        return np.array([results.probe(base) for base in five_span.BASES]).T


def main() -> None:
    converged = shears(100, 640)

    def error(found: object) -> float:
        return float(np.abs(np.array(found) - converged).max() / np.abs(converged).max())

    def opensees(*settings: float) -> float:
        taken, found = five_span.opensees(*settings)
        if max(error(found), error(shears(settings[0], 80))) > TOLERANCE:
            raise SystemExit(f"the programs disagree by {error(found):.3%}, so their times are not compared")
        print(f"  OpenSees, {settings[0]} elements x {settings[1]} steps: {taken:.3g} s, within {error(found):.3%}")
        return taken

    def faster(what: str, theirs: float, ours: float, target: float) -> None:
        figure = f"{theirs / ours:.3g} x ({ours:.3g} s against {theirs:.3g} s)"
        verdict(what, figure, f"{target:.3g} x", theirs / ours >= target)

    large = opensees(1000, 400)
    faster("1,000 elements x 400 steps, totals only", large, analysis(model(1000, 80)), 100)
    faster("The same, split by cause", large, analysis(model(1000, 80), split=True), 40)
    apart = creepframe.build(
        five_span.as_members(five_span.deck(1000)), overrides=["analysis.steps_per_decade=80", "analysis.save=probes"]
    )
    print(f"  With each element a member of its own, totals only: {large / analysis(apart):.3g} x")

    # One element to a member is enough for both. Each gets the fewest steps that it can, and OpenSees its best grid.
    steps, first_span = next(
        (steps, first_span)
        for steps in range(100, 1000, 20)
        for first_span in (0.1, 0.3, 1.0, 3.0, 10.0, 30.0)
        if error(five_span.opensees(1, steps, first_span)[1]) <= TOLERANCE
    )
    per_decade = next(count for count in range(1, 80) if error(shears(1, count)) <= TOLERANCE)
    print(f"  To 0.1 %, OpenSees needs {steps} steps and creepframe {5 * per_decade}")
    cheapest = min(five_span.opensees(1, steps, first_span)[0] for _ in range(5))
    faster("To 0.1 %, each at its cheapest mesh and steps", cheapest, analysis(model(1, per_decade), tries=20), 100)

    with tempfile.TemporaryDirectory() as folder:
        for elements, target in ((100, 4), (1, None)):
            (deck := Path(folder) / "deck.toml").write_text(creepframe.expand(model(elements, per_decade)))
            ours = seconds(lambda deck=deck: process(*COMMAND, "run", deck))
            theirs = seconds(lambda n=elements: process(sys.executable, five_span.__file__, n, steps, first_span))
            if target:
                faster("Whole command, 100 elements, to 0.1 %", theirs, ours, target)
            else:
                print(
                    f"  Whole command at the cheapest mesh: {theirs / ours:.2g} x ({ours:.3g} s against {theirs:.3g} s)"
                )

    three = 3 * opensees(100, 400)
    sampled = process(*COMMAND, "sample", B4, "--samples", 1000, "--workers", 2)
    faster("1,000 samples of B4 on two cores, against 3 runs of 100 x 400", three, sampled, 1)
