"""Expected values are the closed forms of Timoshenko and Gere's Theory of Elastic Stability, unless a test says not."""

import math
import re
import subprocess
import sys

import numpy as np
import pytest
from decks import (
    ACCEPTANCE,
    EI,
    FIXED,
    KELVIN,
    PHI,
    PIN,
    ROLLER,
    TAU,
    L,
    acceptance,
    beam,
    load,
    run,
    stage,
    tendon,
    uniform,
)
from pytest import approx
from scipy.optimize import brentq

import creepframe

EULER = math.pi**2 * EI / L**2


def strut(left, right, axial, report=(10,), **concrete):
    deck = beam(left, right, report, **concrete)
    deck["analysis"]["second_order"] = True
    return load(deck, 10, "axial", type="point", node="B", fx=axial)


def pier(weight, **analysis):
    deck = acceptance("cracking/slender-pier")
    deck["loads"]["top"]["fy"] = -weight
    deck["analysis"] |= {"report": [10_000]} | analysis
    return deck


@pytest.mark.parametrize(
    ("left", "right", "factor"),
    [(PIN, ROLLER, 1), (FIXED, None, 0.25), (FIXED, ["y", "rz"], 4), (FIXED, ROLLER, (4.493409 / math.pi) ** 2)],
)
def test_margin_is_eulers_load_within_one_member(left, right, factor):
    assert run(strut(left, right, -1000), "members.AB.divisions=16").buckling_margin == approx(
        factor * EULER / 1000, rel=1e-3
    )


@pytest.mark.parametrize("share", [-0.95, -0.5, 2, 50])
def test_beam_column_under_a_uniform_load(share):
    """Tension far past Euler's load would defeat a plain iteration."""
    results = run(uniform(strut(PIN, ROLLER, share * EULER), 10, -5), "members.AB.divisions=16")
    u = math.pi / 2 * math.sqrt(abs(share))
    magnified = 2 * (1 / math.cos(u) - 1 if share < 0 else 1 - 1 / math.cosh(u)) / u**2
    assert results.member("AB", "M")[0, 16] == approx(5 * L**2 / 8 * magnified, rel=1e-3)
    assert results.member("AB", "M", "second_order")[0, 16] == approx(5 * L**2 / 8 * (magnified - 1), rel=1e-3)


def test_column_buckles_under_its_own_weight_as_greenhill_found():
    deck = beam(FIXED, None)
    deck["analysis"]["second_order"] = True
    load(deck, 10, type="uniform", on=["AB"], wx=-100)
    assert run(deck).buckling_margin == approx(7.837 * EI / L**3 / 100, rel=1e-3)


@pytest.mark.parametrize("link", ["offsets", "rigid_ends", "bearing"])
def test_a_rigid_length_leans_too(link):
    """A cantilever with a rigid length a at its tip buckles where k a tan(k L) = 1."""
    deck, a = strut(FIXED, None, -1000), 4.0
    if link == "bearing":
        deck["nodes"] |= {"C": [L + a, 0], "D": [L + a + 0.01, 0]}
        deck["members"]["CD"] = {"nodes": ["C", "D"], "section": "beam"}
        deck["supports"]["C"] = {"node": "C", "on": "B", "fix": FIXED}
        deck["loads"]["axial"]["node"] = "C"
        deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = ["AB", "CD"]
        deck["stages"][1]["support"].append("C")
    else:
        deck["nodes"]["B"] = [L + a, 0]
        deck["members"]["AB"][link] = {"end": [-a, 0]} if link == "offsets" else [0, a]
    k = brentq(lambda k: k * a * math.tan(k * L) - 1, 1e-3, math.pi / 2 / L - 1e-9)
    assert run(deck).buckling_margin == approx(k**2 * EI / 1000, rel=1e-3)


def test_a_stay_through_its_foot_makes_a_mast_buckle_as_if_pinned():
    deck = beam(FIXED, None)
    deck["analysis"]["second_order"] = True
    deck["tendons"]["S"] = {"nodes": ["A", "B"], "material": "strand", "area": 0.002, "force": 2000}
    assert run(stage(deck, 10, stress=["S"])).buckling_margin == approx(EULER / 2000, rel=1e-3)


def test_a_tendon_does_not_buckle_its_own_member():
    deck = tendon(beam(), y=-0.2)
    first, second = run(deck), run(deck, "analysis.second_order=true")
    assert second.member("AB", "uy") == approx(first.member("AB", "uy"), abs=1e-12)
    assert second.buckling_margin == np.inf


@pytest.mark.parametrize("method", ["dirichlet", "history"])
def test_bow_of_a_strut_grows_with_creep_and_recovers(method):
    """By a sine series: each mode of a Kelvin strut goes exponentially from its elastic to its lasting size."""
    days, axial = np.array([10, 60, 400, 3000]), 0.2 * EULER
    deck = uniform(strut(PIN, ROLLER, -axial, [*days.tolist(), 6000], creep=KELVIN), 10, -5)
    results = run(stage(deck, 3000.5, remove=["axial", "load"]), f"analysis.method={method}")
    n = np.arange(1, 40, 2)[:, None]
    elastic, ratio = 4 * 5 * L**4 / (EI * (n * math.pi) ** 5) * (-1.0) ** (n // 2), axial / EULER / n**2
    first, last = elastic / (1 - ratio), elastic * (1 + PHI) / (1 - ratio * (1 + PHI))
    exact = last + (first - last) * np.exp(-(days - 10) / TAU * (1 - ratio * (1 + PHI)) / (1 - ratio))
    assert -results.member("AB", "uy")[:, 8] == approx([*exact.sum(axis=0), 0], rel=1e-3, abs=1e-7)
    assert results.buckling_margin[:4] == approx(5 / (1 - PHI * np.expm1(-(days - 10) / TAU)), rel=1e-3)


def test_creep_buckling_stops_the_run_on_its_day():
    """The effective modulus brings Euler's 46,264 kN down to the load when phi is 1.313, on day 107."""
    with pytest.raises(creepframe.UnstableError, match=r'creep buckling on day ([\d.]+): .*"m"') as stop:
        run(pier(20_000, save="reports"))
    assert 106.9 < float(re.search(r"on day ([\d.]+)", str(stop.value))[1]) < 106.9 * 1.13  # within a step


@pytest.mark.parametrize("sideways", [50, 0])
def test_a_load_past_eulers_buckles_at_once(sideways):
    with pytest.raises(creepframe.UnstableError, match='buckling on day 0: "m" buckles'):
        run(pier(47_000), f"loads.top.fx={sideways}")


def test_the_member_named_is_the_one_that_buckles():
    deck = pier(5000)
    deck["nodes"] |= {"G": [9, 0], "U": [9, 40]}
    deck["members"]["tall"] = {"nodes": ["G", "U"], "section": "s"}
    deck["supports"]["G"] = {"node": "G", "fix": FIXED}
    deck["loads"]["other"] = {"type": "point", "node": "U", "fy": -3000}
    deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = ["m", "tall"]
    deck["stages"][1] |= {"support": ["F", "G"], "apply": ["top", "other"]}
    results = run(deck)
    assert results.names("members")[results.array("buckling/member")[-1]] == "tall"


def test_a_prop_that_goes_takes_its_lean_with_it():
    """With no creep, what is left is as if the prop had never been there."""
    deck = pier(9000)
    deck["materials"]["c"]["creep"] = "none"
    alone = run(deck).probe("top")[-1]
    deck["nodes"]["G"] = [6, 0]
    deck["members"]["prop"] = {"nodes": ["G", "T"], "section": "s"}
    deck["supports"]["G"] = {"node": "G", "fix": PIN}
    deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = ["m", "prop"]
    deck["stages"][1]["support"].append("G")
    results = run(stage(deck, 50, deactivate=["prop"]))
    assert results.probe("top")[-1] == approx(alone, rel=1e-5)
    assert results.accuracy.equilibrium_residual < 1e-10


@pytest.mark.parametrize(("weight", "told"), [(1200, None), (1700, "12%"), (20_000, "may buckle")])
def test_a_first_order_run_names_the_key_when_its_sway_would_grow_by_a_tenth(weight, told):
    """The lasting Euler load is 15,421 kN, and 1 / (1 - 1700 / 15421) is 1.12."""
    warnings = [each for each in run(pier(weight, second_order=False)).warnings if "second_order = true" in each]
    assert [told in each for each in warnings] == ([True] if told else [])


def test_a_linear_deck_does_not_load_the_nonlinear_kernels():
    script = "import creepframe, sys; creepframe.run(creepframe.load(sys.argv[1])); print(*sys.modules)"
    deck = ACCEPTANCE / "staged-frame.toml"
    loaded = subprocess.run([sys.executable, "-c", script, deck], capture_output=True, text=True, check=True).stdout
    assert "creepframe.solvers.step" in loaded
    assert "creepframe.solvers.nonlinear" not in loaded


def with_a_stub(deck, day):
    """A short column of the same concrete, which is not joined to the pier."""
    deck["nodes"] |= {"G": [9, 0], "U": [9, 8]}
    deck["members"]["stub"] = {"nodes": ["G", "U"], "section": "s"}
    deck["supports"] |= {"G": {"node": "G", "fix": FIXED}, "U": {"node": "U", "fix": ["x"]}}
    deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = ["m", "stub"]
    deck["stages"][1]["support"] = ["F", "G", "U"]
    deck["loads"]["drag"] = {"type": "settlement", "support": "U", "ux": 0.02}
    return stage(load(deck, day, "other", type="point", node="U", fy=-90_000), day, apply=["drag"])


def test_a_piers_margin_and_its_warning_do_not_depend_on_another_columns_load():
    """The lasting Euler load is 15,421 kN."""
    assert run(with_a_stub(pier(9000), 9999)).buckling_margin == approx(15_421 / 9000, rel=1e-3)
    first_order = run(with_a_stub(pier(9000, second_order=False), 0), "loads.top.fx=10")
    assert any(each.startswith('"m" leans') for each in first_order.warnings)


def test_a_load_that_was_taken_off_has_not_crept():
    deck = stage(stage(pier(20_000, report=[1000]), 0, remove=["top"]), 1000, apply=["top"])
    assert run(deck).buckling_margin == approx(46_264 / 20_000, rel=1e-3)


def test_a_brief_load_stands_on_the_elastic_modulus_but_is_told_of():
    deck = stage(load(pier(12_000), 5000, type="point", node="T", fy=-14_000), 5000, remove=["load"])
    assert any("would buckle by creep if the loads of day 5000" in each for each in run(deck).warnings)


def test_a_plumb_pier_past_eulers_load_is_warned_of_in_a_first_order_run():
    assert any("may buckle" in each for each in run(pier(60_000, second_order=False), "loads.top.fx=0").warnings)
