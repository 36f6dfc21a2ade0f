"""Gradients, loads within members, live load, and bearings that open. Expected values are closed forms."""

import numpy as np
import pytest
from decks import (
    DEPTH,
    EA,
    EI,
    FIXED,
    KELVIN,
    PIN,
    ROLLER,
    E,
    L,
    beam,
    load,
    middle,
    run,
    shrinking,
    stage,
    tendon,
    uniform,
)
from pytest import approx

import creepframe

KIP, FT = 4.4482216152605, 0.3048


def test_point_force_and_moment_within_a_member():
    results = run(load(beam(), 10, type="point", member="AB", at=0.3, fx=7, fy=-50))
    x, at_load = results.member("AB", "x"), np.isclose(results.member("AB", "at"), 0.3)
    assert results.member("AB", "M")[0] == approx(50 * np.minimum(0.7 * x, 0.3 * (L - x)), abs=1e-9)
    assert results.member("AB", "V")[0, at_load] == approx([35, -15])
    assert results.member("AB", "uy")[0, at_load] == approx(-50 * 6**2 * 14**2 / 3 / EI / L)
    assert results.node("B", "ux") == approx(7 * 6 / EA)
    turned = run(load(beam(FIXED, None), 10, type="point", member="AB", at=0.3, mz=40))
    assert (turned.node("B", "rz")[0], turned.support("A", "Mz")[0]) == approx((40 * 6 / EI, -40))


def test_uniform_load_on_part_of_a_member():
    results = run(load(beam(FIXED, FIXED), 10, type="uniform", on=["AB"], wy=-12, between=[0, 0.5]))
    assert results.member("AB", "M")[0, [0, -1]] == approx(-12 * L**2 / 192 * np.array([11, 5]))


def heated(deck, **keys):
    deck["materials"]["concrete"]["thermal_expansion"] = 1e-5
    deck["probes"] |= {
        name: {"member": "AB", "at": 0.5, "y": y, "quantity": "stress"} for name, y in (("high", 0.3), ("low", -0.1))
    }
    return load(deck, 10, type="gradient", on=list(deck["members"]), **keys)


def test_nonlinear_gradient_locks_in_stress_and_gives_it_back():
    """20 degrees at the top, falling to nothing a quarter of the way down."""
    results = run(stage(heated(beam(report=[10, 11]), profile=[[0, 20], [0.3, 0]]), 11, remove=["load"]))
    mean, rise = 20 * 0.3 / 2 / DEPTH, 20 * 0.3 / 2 * 0.5 / (DEPTH**3 / 12)

    def stress(y, change):
        return np.array([E * 1e-5 * (mean + rise * y - change) / 1000, 0])

    assert results.part("AB", "stress_top", "temperature")[:, 0] == approx(stress(0.6, 20), abs=1e-9)
    assert results.part("AB", "stress_bottom")[:, 0] == approx(stress(-0.6, 0), abs=1e-9)
    assert results.probe("high") == approx(stress(0.3, 0), abs=1e-9)
    assert middle(results.member("AB", "uy")) == approx([1e-5 * rise * L**2 / 8, 0], abs=1e-12)


def test_gradient_between_walls_gives_the_fully_restrained_stress():
    results = run(heated(beam(FIXED, FIXED), zone=3))
    assert results.part("AB", "stress_top") == approx(-E * 1e-5 * 41 / 1.8 / 1000)
    assert results.probe("low") == approx(0, abs=1e-9)
    negative = run(heated(beam(FIXED, FIXED), zone=1, negative=True, asphalt=True))
    assert negative.part("AB", "stress_top") == approx(0.2 * E * 1e-5 * 30 / 1000)


def test_gradient_is_from_the_upper_face_whichever_way_the_member_points():
    deck = heated(beam(), zone=2)
    upright = middle(run(deck).member("AB", "uy"))
    deck["members"]["AB"]["nodes"].reverse()
    assert middle(run(deck).member("AB", "uy")) == approx(upright)
    assert upright > 0


def test_linear_gradient_locks_in_nothing_in_a_box_and_warms_a_tendon_at_its_level():
    deck = heated(tendon(beam(), y=-0.3), profile=[[0, 20], [2, 0]])
    sizes = {
        "width": 6,
        "depth": 2,
        "soffit_width": 4,
        "deck_thickness": 0.3,
        "soffit_thickness": 0.2,
        "web_thickness": 0.4,
    }
    deck["sections"]["beam"] = {"material": "concrete", "shape": "box", **sizes}
    results = run(deck)
    assert results.part("AB", "stress_top", "temperature") == approx(0, abs=1e-9)
    assert results.tendon("T", "force", "elastic") == approx(0, abs=1e-7)
    assert results.node("B", "rz", "temperature") == approx(-1e-4 * L / 2)


def trafficked(probe, spans=1, length=100, **keys):
    deck = beam(spans=spans)
    deck["nodes"] = {name: [index * length * FT, 0] for index, name in enumerate(deck["nodes"])}
    deck["probes"]["p"] = probe
    return run(
        load(
            deck, 10, **{"type": "live", "on": list(deck["members"]), "probe": "p", "worst": "max", "impact": 0} | keys
        )
    )


def test_truck_and_lane_on_a_simple_span():
    midspan = {"member": "AB", "at": 0.5, "quantity": "M"}
    assert trafficked(midspan, lane=False).probe("p") == approx((32 * 25 + 40 * 18) * KIP * FT)
    assert trafficked(midspan, impact=0.33, factor=0.6).probe("p") == approx(0.6 * (1.33 * 1520 + 800) * KIP * FT)
    assert trafficked(midspan, length=30, lane=False).probe("p") == approx(25 * (7.5 + 5.5) * KIP * FT)  # the tandem
    assert trafficked({"node": "A", "quantity": "Ry"}).probe("p") == approx((32 + 32 * 0.86 + 8 * 0.72 + 32) * KIP)


def test_shear_takes_the_load_on_one_side_only():
    results = trafficked({"member": "AB", "at": 0.25, "quantity": "V"}, worst="min")
    assert results.probe("p") == approx(-(32 * 0.25 + 32 * 0.11 + 0.64 * 25 * 0.125) * KIP, rel=1e-6)
    assert "32 kip at 7.6" in results.warnings[0]


def test_continuous_beam_loads_only_the_adverse_span():
    lane = trafficked({"member": "AB", "at": 0.5, "quantity": "M"}, spans=2, vehicle="none")
    assert lane.probe("p") == approx(0.64 * 100**2 * (1 / 8 - 1 / 32) * KIP * FT)
    pier, x = {"member": "BC", "at": 0, "quantity": "M"}, np.linspace(0, 100, 2001)
    line = x * (100**2 - x**2) / 4 / 100**2
    one = max(
        np.max(sum(w * np.interp(x + d, x, line, 0, 0) for w, d in zip(axles, (0, 14, 28), strict=True)))
        for axles in ((8, 32, 32), (32, 32, 8))
    )
    two = trafficked(pier, spans=2, worst="min", vehicle="two-trucks")
    assert two.probe("p") == approx(-0.9 * (2 * one + 0.64 * 100**2 / 8) * KIP * FT, rel=2e-3)


def with_support(deck, name, **keys):
    deck["supports"][name] |= keys
    return deck


def test_bearing_lifts_off_and_sets_down_again():
    deck = with_support(uniform(beam(spans=2, report=[10, 20, 30]), 10, -1), "C", lift_off=True)
    results = run(stage(load(deck, 20, "heavy", type="uniform", on=["AB"], wy=-20), 30, remove=["heavy"]))
    assert results.support("C", "Ry") == approx([3 * L / 8, 0, 3 * L / 8], abs=1e-4)
    assert results.support("B", "Ry")[1] == approx(2 * L + 10 * L)
    assert results.node("C", "uy")[1] == approx((21 / 24 - 1 / 6 - 1 / 8) * L**4 / EI, rel=1e-5)
    assert results.accuracy.cause_sum_error < 1e-6


def test_girder_lifts_off_its_falsework_as_it_is_stressed():
    deck = with_support(uniform(beam(spans=2), 10, -3), "B", lift_off=True)
    results = run(tendon(deck, y=-0.4))
    assert results.history.support("B", "Ry")[-2:] == approx([1.25 * 3 * L, 0], abs=1e-3)
    assert results.node("B", "uy") == approx(
        (2600 * 0.4 * (2 * L) ** 2 / 8 - 5 * 3 * (2 * L) ** 4 / 384) / EI, rel=1e-5
    )


@pytest.mark.parametrize("beyond", [None, 2e4])
def test_gap_closes_as_the_girder_shrinks(beyond):
    deck = beam(PIN, ROLLER, report=[30, 110], shrinkage=shrinking(-5e-4))
    results = run(with_support(deck, "B", spring={"x": 1000}, gap="4 mm", gap_stiffness=beyond))
    girder, dowel = EA / L, beyond or 1e10
    travel = (girder * 0.01 + dowel * 0.004) / (girder + 1000 + dowel)
    assert results.support("B", "Rx") == approx([0.002 / (1 / girder + 1 / 1000), girder * (0.01 - travel)])
    assert results.support("B", "Rx", "shrinkage") == approx(results.support("B", "Rx"))


def test_structure_held_only_by_a_gap_slides_to_it():
    deck = with_support(beam(ROLLER, ROLLER, creep=KELVIN), "A", gap=0.02)
    assert run(load(deck, 10, type="point", node="A", fx=30)).node("A", "ux") == approx(0.02, rel=1e-6)


def test_losing_the_last_bearing_is_an_error_and_not_a_result():
    with pytest.raises(creepframe.UnstableError):
        run(with_support(uniform(beam(), 10, +5), "B", lift_off=True))


def test_step_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr("creepframe.stages.contact.MOST_TRIALS", 1)
    with pytest.raises(creepframe.UnstableError, match="on day 10 the step does not converge"):
        run(with_support(load(beam(spans=2), 10, type="uniform", on=["AB"], wy=-20), "C", lift_off=True))


def test_live_load_closes_a_bearing_that_is_barely_open():
    """By continuity: the reaction under live load cannot jump as the bearing passes from just closed to just open."""
    lifts = 3 * 12 * L**4 / (8 * EI) * 2 / 3  # the settlement that takes away the end reaction, 3 w L / 8
    reactions = []
    for share in (0.999, 1.001):
        deck = uniform(beam(spans=2, report=[12]), 10, -12)
        deck["supports"]["C"]["lift_off"] = True
        deck["probes"]["end"] = {"node": "C", "quantity": "Ry"}
        load(deck, 11, "settle", type="settlement", support="C", uy=-share * lifts)
        reactions += [
            run(load(deck, 12, "live", type="live", on=["AB", "BC"], probe="end", worst="max")).probe("end")[0]
        ]
    assert reactions[1] == approx(reactions[0], rel=0.002)
    assert reactions[0] > 300
