"""The arithmetic behind each "source in error": GDOT 09-07's own steps, by hand, in kip and inches."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import creepframe

GIRDER_EA, GIRDER_EI, DECK_E, SOFTENING = 4769 * 560, 4769 * 125_390, 3372.0, -179.0
DEPTHS = 0.8 + 1.6 * np.arange(5)  # of the layers' middles
HEIGHTS = 32.73 - DEPTHS  # above the girder's centroid
AREA, INERTIA = 84 * 1.6, 84 * 1.6**3 / 12
WHOLE = np.full(5, DECK_E)
EXPANSION = 6e-6


@pytest.fixture(scope="module")
def cases():
    return {case.name: case for case in creepframe.verify("jointless-deck").cases}


def stiffness(moduli):
    first = -AREA * moduli @ HEIGHTS
    second = GIRDER_EI + AREA * moduli @ HEIGHTS**2 + INERTIA * moduli.sum()
    return np.array([[GIRDER_EA + AREA * moduli.sum(), first], [first, second]])


def released(moduli, free, free_curvature=0.0, on_girder=(0.0, 0.0)):
    """Section 4.1: restrain the free strains, then let go. Gives the curvature and the strains that cause stress."""
    held = [AREA * moduli @ free, INERTIA * np.sum(moduli * free_curvature) - AREA * moduli @ (free * HEIGHTS)]
    axial, curvature = np.linalg.solve(stiffness(moduli), np.add(held, on_girder))
    return curvature, axial - curvature * HEIGHTS - free


def cooled(moduli):
    """41, 11 and 0 degF at depths of 0, 4 and 16 in. The last 8 in are in the girder's flange, 16 in wide."""
    means, slopes = np.array([35, 23, 12.317, 9.533, 8.067]), np.array([7.5, 7.5, 4.208, 0.917, 0.917])
    force = -4769 * EXPANSION * 16 * 8 * 7.333 / 2
    return released(moduli, -EXPANSION * means, EXPANSION * slopes, (force, -force * (24.73 - 8 / 3)))


def in_two_increments():
    """The second starts when layer 1 cracks. Gives the curvatures from shrinkage and gradient, strains and stresses."""
    shrunk, strains = released(WHOLE, np.full(5, -256e-6))
    softened = np.array([SOFTENING, *WHOLE[1:]])
    (bent, before), (bent_after, after) = cooled(WHOLE), cooled(softened)
    share = (7.5 * 3500**0.5 / 1000 / DECK_E - strains[0]) / before[0]
    assert (1e6 * bent, share) == approx((2.55, 0.876), abs=0.003)
    stresses = DECK_E * (strains + share * before) + softened * (1 - share) * after
    return shrunk, share * bent + (1 - share) * bent_after, strains + share * before + (1 - share) * after, stresses


def by_hand():
    shrunk, gradient, strains, stresses = in_two_increments()
    truck = 0.595 * sum(load * x * (100 - x) * (200 - x) / 600 for load, x in ((32, 36), (32, 50), (8, 64)))
    assert truck == approx(26_377, abs=1)

    def live(moduli):
        return truck * 144 * np.linalg.inv(stiffness(moduli))[1, 1]

    assert live(np.array([900.92, 1700, *WHOLE[2:]])) == approx(0.00268, abs=5e-6)
    found = {
        "Curvature from the printed shrinkage": 1e6 * shrunk * 226 / 256,
        "Curvature with the gradient": 1e6 * (shrunk + gradient),
        "The gradient's share of it": 1e6 * gradient,
        "End rotation with the gradient": 600 * (shrunk + gradient),
        "Layers cracked": np.sum(strains > 0.4437 / DECK_E),
        "The same, quarter truck and lane": truck / 4 + 0.595 * 0.64 * 100**3 / 24,
        "Live-load rotation, elastic unloading": live(WHOLE),
        "Live-load rotation, unloading to the origin": live(stresses / strains),
    }
    found |= {f"Stress with the gradient, layer {n}": stress for n, stress in enumerate(stresses, start=1)}
    lengths = (3, 24, 120, 240, 480, 2400)
    return found | {f"Link force, {each:,} in debonded": 0.5 * 4 * 12 * DECK_E * 0.046 / each for each in lengths}


def test_each_corrected_value_is_what_the_reports_steps_give(cases):
    corrected = {name: case.corrected for name, case in cases.items() if case.status == "source in error"}
    assert corrected == approx(by_hand(), rel=3e-3)
    assert all(abs(cases[name].published - value) > cases[name].tolerance for name, value in corrected.items())


def test_the_reports_stresses_balance_its_curvature_from_shrinkage_but_not_with_the_gradient():
    printed = np.array([[0.116, 0.146, 0.176, 0.206, 0.236], [0.391, 0.425, 0.32, 0.246, 0.236]])
    assert 1e6 * AREA * printed @ HEIGHTS / GIRDER_EI == approx([5.57, 10.62], abs=0.01)


def test_an_error_in_the_source_does_not_excuse_one_of_ours(cases):
    case = cases["Link force, 120 in debonded"]
    assert (case.status, case.known_miss) == ("source in error", False)
    assert replace(case, ours=case.published).status == "MISSED"


def test_the_command_shows_the_outcome_and_its_arithmetic(command):
    shown = command("verify", "jointless-deck")
    assert shown.status == 0
    assert "11 met, 0 known misses, 0 new misses, 0 for comparison only, 19 where the source is in error" in shown.out
    case = json.loads(command("verify", "jointless-deck", "--json").out)["cases"][-1]
    assert (case["status"], case["published"], case["corrected"]) == ("source in error", 1.16, 1.551)
    assert "3,723 / L" in case["note"]
