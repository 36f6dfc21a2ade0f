"""creepframe as users call it, beside OpenSeesPy. No time is compared until the two agree on the base shears."""

import sys
import tempfile
from pathlib import Path

import five_span
import numpy as np
from measures import COMMAND, in_turn, process, seconds, verdict

import creepframe

TOLERANCE = 1e-3  # of the largest shear, for every column on every report day
B4 = Path(__file__).parent.parent / "creepframe/examples/b4.toml"


def model(elements: int, per_decade: int, apart: bool = False) -> creepframe.Model:
    """The load stands for five decades of steps. Elements that are `apart` are members, with unknowns of their own."""
    deck = five_span.deck(elements)
    overrides = [f"analysis.steps_per_decade={per_decade}", "analysis.save=probes"]
    return creepframe.build(five_span.as_members(deck) if apart else deck, overrides=overrides)


def shears(bridge: creepframe.Model) -> np.ndarray:
    with creepframe.run(bridge) as results:
        return np.array([results.probe(base) for base in five_span.BASES]).T


def main() -> None:
    converged = shears(model(100, 640))

    def error(found: object) -> float:
        return float(np.abs(np.array(found) - converged).max() / np.abs(converged).max())

    # One element to a member is enough for both. Each gets the fewest steps that it can, and OpenSees its best grid.
    steps, first_span = next(
        (steps, first_span)
        for steps in range(100, 1000, 20)
        for first_span in (0.1, 0.3, 1.0, 3.0, 10.0, 30.0)
        if error(five_span.opensees(1, steps, first_span)[1]) <= TOLERANCE
    )
    per_decade = next(count for count in range(1, 80) if error(shears(model(1, count))) <= TOLERANCE)
    print(f"  To 0.1 %, OpenSees needs {steps} steps and creepframe {5 * per_decade}")

    def opensees(elements: int, steps: int = steps, first_span: float = first_span) -> float:
        taken, found = five_span.opensees(elements, steps, first_span)
        if error(found) > TOLERANCE:
            raise SystemExit(f"OpenSees is {error(found):.3%} out, so its time is not compared")
        return taken

    def calls(what: str, elements: int, bridge: creepframe.Model, tries: int, target: float | None = None) -> None:
        if (ours_is_out := error(shears(bridge))) > TOLERANCE:
            raise SystemExit(f"creepframe is {ours_is_out:.3%} out, so its time is not compared")
        theirs, ours = in_turn(lambda: opensees(elements), lambda: seconds(lambda: shears(bridge)), tries=tries)
        _faster(f"{what}, within {ours_is_out:.3%}", theirs, ours, target)

    defaults = creepframe.build(five_span.deck(100))
    calls("run at its defaults, against 14 elements", 14, defaults, 10, target=8)
    calls("run, each at its cheapest mesh and steps", 1, model(1, per_decade), 10)
    calls("run, both with 1,000 elements and the steps that each needs", 1000, model(1000, per_decade, True), 1)
    calls("The same, with as many steps as OpenSees", 1000, model(1000, steps // 5, True), 1)

    with tempfile.TemporaryDirectory() as folder:
        (deck := Path(folder) / "deck.toml").write_text(creepframe.expand(defaults))
        ours, large, small, imports = in_turn(
            lambda: process(*COMMAND, "run", deck),
            lambda: process(sys.executable, five_span.__file__, 100, steps, first_span),
            lambda: process(sys.executable, five_span.__file__, 1, steps, first_span),
            lambda: process(sys.executable, "-c", "import numpy, h5py, numba"),
            tries=5,
        )
    _faster("Whole command at its defaults, against 100 elements", large, ours, 2)
    _faster("The same, against OpenSees' cheapest mesh", small, ours, None)
    figure = f"{ours / imports:.2g} x as long ({ours:.3g} s against {imports:.3g} s)"
    verdict("The same, against importing numpy, h5py and numba", figure, "1.7 x", ours / imports <= 1.7)

    theirs, sampled = in_turn(
        lambda: opensees(100, 400, 0.1), lambda: process(*COMMAND, "sample", B4, "-n", 1000, "--workers", 2), tries=2
    )
    figure = f"{sampled / theirs:.2g} ({sampled:.3g} s against {theirs:.3g} s)"
    verdict("1,000 samples of B4 on two cores, in OpenSees runs of 100 x 400", figure, "1.8", sampled <= 1.8 * theirs)


def _faster(what: str, theirs: float, ours: float, target: float | None) -> None:
    figure = f"{theirs / ours:.3g} x ({ours:.3g} s against {theirs:.3g} s)"
    if target is None:
        print(f"{what:62} {figure}", flush=True)
    else:
        verdict(what, figure, f"{target:.3g} x", theirs / ours >= target)
