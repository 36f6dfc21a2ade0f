"""Moving-load envelopes on continuous beams, against pycba.

pycba solves the beam for a unit load at each place. It does not pattern a lane load or leave axles off, so the codes'
rules are put on its influence lines here, by trying every placing. The user's vehicle is also run by pycba itself.
"""

from functools import cache
from itertools import pairwise

import numpy as np
import pycba
import pytest

import creepframe

TOLERANCE = 0.005  # of the envelope's peak
TENTHS = np.linspace(0, 1, 11)
NUDGE = 1e-7  # to one side of a section, where shear jumps

# Units, spans, their depths, and pycba's step, which divides every axle spacing and every tenth of a span.
BEAMS = {
    "long": ("US", (110, 150, 130), (5, 6, 5), 1.0),  # two trucks govern at the piers
    "short": ("US", (25, 35, 30, 20), (2, 2, 2, 2), 0.25),  # the tandem and the variable axle govern
    "metric": ("SI", (18, 26, 22), (1.2, 1.5, 1.2), 0.1),
}
CRANE = {"axles": [60, 120, 120, 180, 180], "spacings": [3, 1.5, 6, 1.5]}


def ours(beam, vehicle, vehicles=None, **keys):
    """The least and greatest M and V at the tenth points, and reactions."""
    units, spans, depths, _ = BEAMS[beam]
    nodes = {f"n{i}": [x, 0] for i, x in enumerate(np.cumsum([0, *spans]))}
    members = {f"span{i}": {"nodes": list(ends), "section": f"span{i}"} for i, ends in enumerate(pairwise(nodes))}
    rectangle = {"material": "concrete", "shape": "rectangle", "width": 2}
    concrete = {"type": "concrete", "fc": "40 MPa", "modulus": "30 GPa", "creep": "none", "shrinkage": "none"}
    deck = {
        "format": 1,
        "units": units,
        "materials": {"concrete": concrete},
        "sections": {name: rectangle | {"depth": depth} for name, depth in zip(members, depths, strict=True)},
        "nodes": nodes,
        "members": members,
        "supports": {node: {"node": node, "fix": ["x", "y"] if node == "n0" else ["y"]} for node in nodes},
        "stages": [{"day": 0, "cast": list(members)}, {"day": 28, "activate": list(members), "support": list(nodes)}],
        "vehicles": vehicles or {},
        "design": {"code": "aashto-lrfd", "live": {"on": list(members), "vehicles": [vehicle]}} | keys,
    }
    design = creepframe.design(creepframe.build(deck))

    def bounds(found):
        return np.array([found.min.value, found.max.value])

    def at_tenths(name, quantity):
        nearest = np.abs(design.stations(name)[:, None] - TENTHS).argmin(axis=0)
        return bounds(design.member(name, quantity, "LL"))[:, nearest]

    return {
        "M": np.hstack([at_tenths(name, "M") for name in members]),
        "V": np.hstack([at_tenths(name, "V") for name in members]),
        "R": np.column_stack([bounds(design.support(node, "Ry", "LL")) for node in nodes]),
    }


def pycba_beam(beam):
    _, spans, depths, _ = BEAMS[beam]
    analysis = pycba.BeamAnalysis(list(spans), [depth**3 for depth in depths], [-1, 0] * (len(spans) + 1))
    analysis.npts = 10
    return analysis


def effects(results):
    """pycba pads each span's results with a zero at each end."""
    spans = results.vRes
    return np.concatenate([*(span.M[1:-1] for span in spans), *(span.V[1:-1] for span in spans), results.R])


def named(beam, values):
    sections = len(TENTHS) * len(BEAMS[beam][1])
    return dict(zip("MVR", np.split(values, [sections, 2 * sections], axis=-1), strict=True))


@cache
def influence(beam):
    """[side, place, effect], for a unit load just before and just after each step."""
    _, spans, _, step = BEAMS[beam]
    analysis = pycba_beam(beam)

    def solved(span, place):
        analysis.set_loads([[span, 2, 1.0, place, 0]])
        analysis.analyze()
        return effects(analysis.beam_results)

    before, after = [], []
    for span, length in enumerate(spans, 1):
        steps = round(length / step)
        for index in range(steps):
            after.append(solved(span, index * step + NUDGE))
            if index:
                before.append(after[-1] if index * 10 % steps else solved(span, index * step - NUDGE))
        before.append(solved(span, length - NUDGE))
    off = np.zeros_like(after[0])
    return np.array([[off, *before], [*after, off]])


def crossing(lines, step, axles, spacings):
    """[direction, side, place, effect] as a vehicle crosses."""
    offsets = np.rint(np.cumsum([0, *spacings]) / step).astype(int)
    length, places = offsets[-1], lines.shape[1] + offsets[-1]
    padded = np.pad(lines, ((0, 0), (length, length), (0, 0)))
    ways = (offsets, length - offsets)
    return np.array([sum(axle * padded[:, i : i + places] for axle, i in zip(axles, way, strict=True)) for way in ways])


def worst(lines, step, axles, spacings):
    return crossing(lines, step, axles, spacings).max(axis=(0, 1, 2))


def area(lines, step):
    return step * (lines[1, :-1] + lines[0, 1:]).sum(axis=0) / 2


def envelope(beam, greatest):
    lines, step = influence(beam), BEAMS[beam][3]
    return np.array([-greatest(-lines, step), greatest(lines, step)])


def hl93(beam, two_trucks=True):
    """AASHTO LRFD Articles 3.6.1.2 and 3.6.1.3.1, with 33 % on the axles.

    The article gives two trucks to the reaction at an inner pier without naming a sign, so its least takes them too.
    """

    def one(lines, step):
        adverse = lines.clip(min=0)
        trucks = [worst(adverse, step, [8, 32, 32], [14, rear]) for rear in np.arange(14, 30 + step / 2, step)]
        return 1.33 * np.max([*trucks, worst(adverse, step, [25, 25], [4])], axis=0) + 0.64 * area(adverse, step)

    def two(lines, step):
        adverse = lines.clip(min=0)
        truck, apart = crossing(adverse, step, [8, 32, 32], [14, 14]), round((28 + 50) / step)
        pair = truck[:, :, apart:] + np.maximum.accumulate(truck, axis=2)[:, :, :-apart]
        return 0.9 * (1.33 * pair.max(axis=(0, 1, 2)) + 0.64 * area(adverse, step))

    single, double = named(beam, envelope(beam, one)), named(beam, envelope(beam, two))
    if two_trucks:
        hogging = named(beam, area(influence(beam), BEAMS[beam][3]))["M"] < 0
        single["M"][0, hogging] = np.minimum(single["M"], double["M"])[0, hogging]
        single["R"][0, 1:-1] = np.minimum(single["R"], double["R"])[0, 1:-1]
        single["R"][1, 1:-1] = np.maximum(single["R"], double["R"])[1, 1:-1]
    return single


def misses(found, expected):
    return {name: np.abs(found[name] - values).max() / np.abs(values).max() for name, values in expected.items()}


def assert_agree(found, expected):
    assert max(misses(found, expected).values()) <= TOLERANCE, misses(found, expected)


@pytest.mark.parametrize("beam", ["long", "short"])
def test_hl93(beam):
    assert_agree(ours(beam, "hl-93"), hl93(beam))


def test_the_long_beam_needs_two_trucks():
    missed = misses(hl93("long", two_trucks=False), hl93("long"))
    assert min(missed["M"], missed["R"]) > 10 * TOLERANCE


@pytest.mark.parametrize("beam", ["long", "short"])
def test_the_fatigue_truck(beam):
    """AASHTO LRFD Article 3.6.1.4.1: the rear axle at 30 ft, with 15 %, in one lane however many there are."""
    expected = envelope(beam, lambda lines, step: 1.15 * worst(lines.clip(min=0), step, [8, 32, 32], [14, 30]))
    assert_agree(ours(beam, "fatigue", lanes=3), named(beam, expected))


@pytest.mark.parametrize(
    ("width", "axle", "lane"),
    [(3, 300, 9 * 3), (7.5, 300 + 200, 9 * 3 + 2.5 * 4.5), (13, 300 + 200 + 100, 9 * 3 + 2.5 * 10)],
)
def test_load_model_1(width, axle, lane):
    """EN 1991-2 Table 4.2, summed across the carriageway. Only whole tandems count."""
    expected = envelope(
        "metric", lambda lines, step: worst(lines, step, [axle, axle], [1.2]) + lane * area(lines.clip(min=0), step)
    )
    assert_agree(ours("metric", "lm1", code="en-1990", width=width), named("metric", expected))


def test_a_vehicle_with_a_lane_load_and_impact():
    expected = envelope(
        "metric", lambda lines, step: 1.1 * worst(lines, step, **CRANE) + 9 * area(lines.clip(min=0), step)
    )
    found = ours("metric", "crane", {"crane": CRANE | {"lane": 9, "impact": 0.1}})
    assert_agree(found, named("metric", expected))


def test_a_vehicle_that_pycba_drives_across():
    """Both ways, with the axles just before each step and then just after it."""
    axles, spacings, found = [30, 70, 50], [11, 17], []
    for way in (1, -1):
        bridge = pycba.BridgeAnalysis(
            pycba_beam("long"), pycba.Vehicle(np.array(spacings[::way]), np.array(axles[::way]))
        )
        for start in (1 - NUDGE, NUDGE):
            bridge.run_vehicle(1.0, pos_start=start)
            found += map(effects, bridge.vResults)
    expected = np.array([np.min(found, axis=0), np.max(found, axis=0)])
    assert_agree(ours("long", "own", {"own": {"axles": axles, "spacings": spacings}}), named("long", expected))
