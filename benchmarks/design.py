"""HL-93 envelopes beside pycba's, and a design beside our own run.

Both programs give the least and greatest M and V at the tenth points of five spans, and the six reactions.

pycba has no whole HL-93: it neither patterns the lane load nor leaves axles off. Its cheapest way is to solve the beam
once for a unit load at each of a few places, and to put the code's rules on those influence lines with numpy, as here.
Its time is that of both steps, at the coarsest places, vehicle step and rear spacings that stay within the tolerance.

Ours is one call of `creepframe.design` on a built model, at default settings. That also makes the staged run, the
envelopes of N, stress and movement at every station, the forces that act together, the placings and the combinations.
"""

import tempfile
import tomllib
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pycba
from measures import seconds, verdict

import creepframe
from creepframe import examples

TOLERANCE = 5e-3  # of the peak, for each of M, V and the reactions
SPANS = (120, 160, 160, 160, 120)  # ft; every tenth point is on each vehicle step below
PIERS = np.cumsum([0, *SPANS])
TENTHS = np.linspace(0, 1, 11)
SECTIONS = np.concatenate([np.linspace(start, end, 11) for start, end in pairwise(PIERS)])
M, V, R = slice(0, len(SECTIONS)), slice(len(SECTIONS), 2 * len(SECTIONS)), slice(2 * len(SECTIONS), None)

CONVERGED = (160, 0.5, 1)  # unit loads to a span, the vehicle's step, and the step of the rear spacing
COARSER = ((10, 20, 30, 40), (2, 1), (16, 8, 4, 2))
B4_DESIGN = {"code": "aashto-lrfd", "lanes": 3, "temperature": {"rise": 20, "fall": 25}}


def model() -> creepframe.Model:
    nodes = {f"n{i}": [x, 0] for i, x in enumerate(PIERS)}
    members = {f"span{i}": {"nodes": list(ends), "section": "beam"} for i, ends in enumerate(pairwise(nodes), 1)}
    return creepframe.build(
        {
            "format": 1,
            "units": "US",
            "materials": {"c": {"type": "concrete", "fc": 6, "modulus": 4400, "creep": "none", "shrinkage": "none"}},
            "sections": {"beam": {"material": "c", "shape": "rectangle", "width": 6, "depth": 6}},
            "nodes": nodes,
            "members": members,
            "supports": {node: {"node": node, "fix": ["x", "y"] if node == "n0" else ["y"]} for node in nodes},
            "stages": [
                {"day": 0, "cast": list(members)},
                {"day": 28, "activate": list(members), "support": list(nodes)},
            ],
            "design": {"code": "aashto-lrfd", "live": {"on": list(members)}},
        }
    )


def ours(of: creepframe.Model) -> np.ndarray:
    design, found = creepframe.design(of), []
    for quantity, name in product("MV", design.names("members")):
        each = design.member(name, quantity, "LL")
        nearest = np.abs(design.stations(name)[:, None] - TENTHS).argmin(axis=0)
        found.append([each.min.value[nearest], each.max.value[nearest]])
    for name in design.names("supports"):
        each = design.support(name, "Ry", "LL")
        found.append([[each.min.value], [each.max.value]])
    return np.hstack(found)


def pycba_beam() -> pycba.BeamAnalysis:
    beam = pycba.BeamAnalysis(list(SPANS), 1.0, [-1, 0] * len(PIERS))
    beam.npts = 10
    return beam


def unit_loads(per_span: int) -> tuple[np.ndarray, np.ndarray]:
    """The places, and the effects of a load at each. The unit jump is taken out of shear, so that it interpolates."""
    beam, places, lines = pycba_beam(), [], []
    inside = [(span, i * length / per_span + 1e-7) for span, length in enumerate(SPANS) for i in range(per_span)]
    for span, place in (*inside, (len(SPANS) - 1, SPANS[-1] - 1e-7)):
        beam.set_loads([[span + 1, 2, 1.0, place, 0]])
        beam.analyze()
        results = beam.beam_results
        moments, shears = [each.M[1:-1] for each in results.vRes], [each.V[1:-1] for each in results.vRes]
        places.append(PIERS[span] + place)
        lines.append(np.concatenate([*moments, np.concatenate(shears) - (places[-1] > SECTIONS), results.R]))
    return np.array(places), np.array(lines)


def theirs(per_span: int, step: float, rear_step: float) -> np.ndarray:
    places, solved = unit_loads(per_span)
    x = np.arange(0, PIERS[-1] + step / 2, step)
    lines = np.column_stack([np.interp(x, places, line) for line in solved.T])
    lines[:, V] += x[:, None] > SECTIONS
    jump = np.zeros_like(lines)
    jump[:, V] = x[:, None] == SECTIONS
    hogging = np.flatnonzero(lines[:, M].sum(axis=0) < -1e-3)
    inner = np.arange(lines.shape[1])[R][1:-1]
    least = _greatest(-lines, -lines - jump, step, rear_step, np.concatenate([hogging, inner]))
    return np.array([-least, _greatest(lines, lines + jump, step, rear_step, inner)])


def _greatest(before: np.ndarray, after: np.ndarray, step: float, rear_step: float, paired: np.ndarray) -> np.ndarray:
    """From the ordinates just before and just after each place. Two trucks apply to the `paired` effects."""
    before, after, pad = before.clip(min=0), after.clip(min=0), round(44 / step)
    lane = 0.64 * step * (after[:-1] + before[1:]).sum(axis=0) / 2
    adverse = np.pad(np.maximum(before, after), ((2 * pad, 2 * pad), (0, 0)))

    def axle(offset: float) -> np.ndarray:
        start = pad + round(offset / step)
        return adverse[start : start + len(adverse) - 2 * pad]

    one, two, apart = 25 * (axle(0) + axle(4)).max(axis=0), 0.0, round(78 / step)
    for way in (1, -1):
        front = 8 * axle(-14 * way) + 32 * axle(0)
        rear = np.max([axle(way * spacing) for spacing in np.arange(14, 30.1, rear_step)], axis=0)
        one = np.maximum(one, (front + 32 * rear).max(axis=0))
        truck = front[:, paired] + 32 * axle(14 * way)[:, paired]
        two = np.maximum(two, (truck[apart:] + np.maximum.accumulate(truck)[:-apart]).max(axis=0))
    found = 1.33 * one + lane
    found[paired] = np.maximum(found[paired], 0.9 * (1.33 * two + lane[paired]))
    return found


def beside_pycba() -> None:
    converged, beam = theirs(*CONVERGED), model()

    def error(found: np.ndarray) -> float:
        return max(np.abs(found - converged)[:, each].max() / np.abs(converged[:, each]).max() for each in (M, V, R))

    passing = [each for each in product(*COARSER) if error(theirs(*each)) <= TOLERANCE]
    if not passing or error(ours(beam)) > TOLERANCE:
        raise SystemExit("the programs disagree, so their times are not compared")
    fewest = [each for each in passing if each[0] == passing[0][0]]
    taken, best = min((seconds(lambda each=each: theirs(*each)), each) for each in fewest)
    print(
        f"  pycba: {best[0]} unit loads a span, steps of {best[1]} ft, rear spacings {best[2]} ft apart, "
        f"within {error(theirs(*best)):.2%}; its solves take {seconds(lambda: unit_loads(best[0])):.3g} s"
    )
    print(f"  creepframe: default settings, within {error(ours(beam)):.3%}")
    mine = seconds(lambda: creepframe.design(beam), tries=10)
    figure = f"{taken / mine:.3g} x ({mine:.3g} s against {taken:.3g} s)"
    verdict("HL-93 envelopes of five spans to 0.5 %, through design", figure, "20 x", taken / mine >= 20)

    # It solves at each step of each crossing, so it gets the setting with the fewest of those.
    _, step, rear_step = min(passing, key=lambda each: (2 * len(range(14, 31, each[2])) + 1) / each[1])
    trucks = [([14, rear][::way], [8, 32, 32][::way]) for rear in range(14, 31, rear_step) for way in (1, -1)]
    vehicles = [pycba.Vehicle(np.array(gaps), np.array(axles)) for gaps, axles in (*trucks, ([4], [25, 25]))]
    crossings = seconds(
        lambda: [pycba.BridgeAnalysis(pycba_beam(), each).run_vehicle(step) for each in vehicles], tries=1
    )
    figure = f"{crossings / mine:.3g} x ({crossings:.3g} s for {len(vehicles)} crossings)"
    verdict("Against its run_vehicle, with no lane load or two trucks", figure, "20 x", crossings / mine >= 20)


def beside_run() -> None:
    tables = tomllib.loads(examples.text("frame-b4"))
    plain, designed = creepframe.build(tables), creepframe.build(tables | {"design": B4_DESIGN})
    with tempfile.TemporaryDirectory() as folder:
        for where, output in (("in memory", None), ("to a file", Path(folder) / "b4.h5")):
            run = seconds(lambda output=output: creepframe.run(plain, output).close(), tries=5)
            design = seconds(lambda output=output: creepframe.design(designed, output), tries=5)
            figure = f"{design / run:.2g} x ({design:.3g} s against {run:.3g} s)"
            verdict(f"B4's design against its run, {where}", figure, "3 x", design / run <= 3)


def main() -> None:
    beside_pycba()
    beside_run()
