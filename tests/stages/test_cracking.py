"""Members that crack. Expected values are by hand, or from `fibre_section`, a second solver; each test says which."""

import math
from itertools import pairwise

import fibre_section
import numpy as np
import pytest
from cracking_beam import AS, ES, FCT, D, bent, by_hand, reinforced
from decks import (
    AP,
    DEPTH,
    EP,
    FIXED,
    KELVIN,
    PHI,
    ROLLER,
    TAU,
    WIDTH,
    E,
    L,
    P,
    acceptance,
    beam,
    example,
    run,
    shrinking,
    stage,
    tendon,
    uniform,
)
from pytest import approx
from scipy.optimize import brentq

import creepframe


def dragged_column():
    deck = acceptance("cracking/column")
    deck["analysis"]["report"] = [28, 99, 100, 1000, 10_000]
    return deck


@pytest.mark.parametrize("beta", [1, 0.5, 0])
def test_bending_unloading_and_reloading_by_hand(beta):
    whole, cracking, x, cracked = by_hand()
    deck = bent(reinforced(beam(FIXED, None, report=[10, 20, 30, 40]), cracking={"beta": beta}), 10, 300, "first")
    deck = stage(bent(deck, 20, 600, "second"), 30, remove=["second"])
    results = run(stage(deck, 40, remove=["first"]))
    moments = np.array([300, 900, 300, 0])
    zeta = np.maximum(1 - beta * (cracking / np.maximum.accumulate(moments)) ** 2, 0)
    assert results.member("AB", "zeta")[:, 3] == approx(zeta, abs=1e-6)
    assert results.node("B", "rz") == approx(moments * L * ((1 - zeta) / whole + zeta / cracked), rel=1e-3, abs=1e-8)
    assert results.member("AB", "bar_stress")[1:3, 0] == approx(moments[1:3] / (AS * (D - x / 3)) / 1e3, rel=1e-3)
    assert results.part("AB", "stress_top")[1, 0] == approx(-900 * E * x / cracked / 1e3, rel=3e-3)
    assert results.part("AB", "stress_bottom")[1, 0] == approx(0, abs=1e-9)
    assert results.part("AB", "N")[1] == approx(-results.part("AB.bars", "N")[1], rel=1e-4)
    assert results.crack("AB", "first_day") == (10 if zeta[0] else 20)
    assert results.warnings == ()


def test_a_crack_closes_when_the_moment_turns_round():
    """By hand: the section is symmetric, so the same moment the other way gives the same curvature."""
    deck = reinforced(
        beam(FIXED, None, report=[10, 20]), [{"y": 0.5, "area": AS}, {"y": -0.5, "area": AS}], {"beta": 1}
    )
    there, back = run(bent(bent(deck, 10, 900), 20, -1800, "back")).node("B", "rz")
    assert back == approx(-there, rel=1e-5)


def test_a_tie_cracks_right_through():
    """By hand: the bars alone carry it at a crack."""
    deck = reinforced(beam(FIXED, None), [{"y": 0.5, "area": AS}, {"y": -0.5, "area": AS}])
    results, whole = run(bent(deck, 10, 0, fx=3000)), E * WIDTH * DEPTH + 2 * ES * AS
    zeta = 1 - (FCT * whole / E / 3000) ** 2
    assert results.node("B", "ux") == approx(3000 * L * ((1 - zeta) / whole + zeta / (2 * ES * AS)), rel=1e-4)


@pytest.mark.parametrize(
    "shape",
    [
        {"shape": "circle", "diameter": 1.2},
        {
            "shape": "polygon",
            "points": [[0, 0], [0.4, 0], [0.4, 1], [1.2, 1.05], [1.2, 1.2], [-0.8, 1.2], [-0.8, 1.05], [0, 1]],
        },
        {
            "shape": "box",
            "width": 3,
            "depth": 1.2,
            "soffit_width": 1.5,
            "deck_thickness": 0.1,
            "soffit_thickness": 0.15,
            "web_thickness": 0.2,
        },
        {"shape": "trough", "width": 1.5, "depth": 1.2, "soffit_thickness": 0.15, "web_thickness": 0.2},
    ],
    ids=lambda shape: shape["shape"],
)
def test_cracked_inertia_of_each_shape(shape):
    """By quadrature of each shape's width, written out here, at a depth z below its top."""
    z = np.linspace(0, 1.2, 240_001)[1::2]
    width = {
        "circle": 2 * np.sqrt(z * (1.2 - z)),
        "polygon": np.interp(z, [0.15, 0.2], [2, 0.4]),
        "box": np.select([z < 0.1, z > 1.05], [3, 1.5], 0.4),
        "trough": np.where(z > 1.05, 1.5, 0.4),
    }[shape["shape"]] * 1e-5
    x = brentq(lambda x: width @ np.maximum(x - z, 0) - ES / E * AS * (D - x), 0, D)
    stiffness = E * width @ np.maximum(x - z, 0) ** 2 + ES * AS * (D - x) ** 2
    deck = beam(FIXED, None)
    deck["sections"]["beam"] = {"material": "concrete"} | shape
    assert run(bent(reinforced(deck, cracking={"beta": 0}), 10, 500)).node("B", "rz") == approx(
        500 * L / stiffness, rel=1e-3
    )


@pytest.mark.parametrize("method", ["dirichlet", "history"])
def test_prestressed_composite_through_its_life_against_a_second_solver(method):
    """A girder with strand and a duct's worth of history, a later slab, an overload, and its removal."""
    creep = {"model": "aci-209", "ultimate": 2.0}
    deck = beam(FIXED, None, report=[59, 60, 500, 501, 3000], creep=creep, shrinkage=shrinking(-3e-4, 10, 1010))
    deck["analysis"]["method"] = method
    deck["materials"]["concrete"]["cracking_stress"] = 3
    bars = {"modulus": ES / 1e3, "fy": 500}
    deck["sections"]["beam"] = {
        "parts": {
            "web": deck["sections"]["beam"] | {"reinforcement": bars | {"rows": [{"y": -0.52, "area": 0.002}]}},
            "slab": {
                "material": "concrete",
                "shape": "rectangle",
                "width": 2,
                "depth": 0.2,
                "y": 0.7,
                "reinforcement": bars | {"rows": [{"y": 0.72, "area": 0.001}]},
            },
        }
    }
    deck["members"]["AB"] |= {"cracking": {"beta": 1}, "divisions": 1}
    deck["stages"] = [{"day": 0, "cast": ["AB.web"]}, {"day": 10, "activate": ["AB.web"], "support": ["A"]}]
    deck = bent(tendon(deck, y=-0.3, grout=False, pretensioned=True), 10, 500, "weight")
    deck = bent(stage(stage(deck, 30, cast=["AB.slab"]), 40, activate=["AB.slab"]), 60, 2100)
    results = run(stage(deck, 501, remove=["load"]))

    events = [10, 10, 40, 60, 60, 501, 501, 3000]
    spans = [a + np.geomspace(1e-3, b - a, 60) if b > a else [b] for a, b in pairwise(events)]
    days = np.sort(np.concatenate([[10, 59, 500], *spans]).round(9))
    at = {day: np.flatnonzero(days == day) for day in (40, 59, 60, 500, 501, 3000)}
    steps = np.arange(len(days))
    moment = 500 + 2100 * ((steps >= at[60][-1]) & (steps < at[501][-1]))

    def concrete(width, bottom, top, cast, joins):
        def compliance(t, loaded):
            age, grown = np.maximum(loaded - cast, 1), (t - loaded) ** 0.6
            return (1 + 2.0 * 1.25 * age**-0.118 * grown / (10 + grown)) / E

        return fibre_section.Concrete(
            width, bottom, top, joins, compliance, lambda t: np.interp(t - cast, [10, 1010], [0, -3e-4]), FCT
        )

    concretes = [concrete(WIDTH, -0.6, 0.6, 0, 0), concrete(2, 0.6, 0.8, 30, at[40][0])]
    steels = [
        fibre_section.Steel(AP, -0.3, EP, prestress=P / AP),
        fibre_section.Steel(0.002, -0.52, ES),
        fibre_section.Steel(0.001, 0.72, ES, at[40][0]),
    ]
    zeta, mean, stresses, in_steel = fibre_section.solve(concretes, steels, days, [(0.0, m) for m in moment])
    rows = [at[day][-1] for day in (59, 60, 500, 501, 3000)]
    assert zeta[rows[0]] == 0 < zeta[rows[1]]
    assert results.member("AB", "zeta")[:, 1] == approx(zeta[rows], abs=2e-3)
    assert results.node("B", "rz") / L == approx(mean[rows, 1], rel=3e-3, abs=2e-6)
    assert results.node("B", "ux") / L == approx(mean[rows, 0], rel=3e-3, abs=1e-6)
    assert results.tendon("T", "stress")[1:, 1] == approx(in_steel[rows[1:], 0] / 1e3, rel=1e-3)
    assert results.part("AB.web-bars", "stress_top")[1:, 1] == approx(in_steel[rows[1:], 1] / 1e3, abs=0.5)
    assert results.part("AB.slab", "stress_top")[1:, 1] == approx(stresses[1][rows[1:], -1] / 1e3, abs=0.03)


def test_an_unbonded_tendon_gains_by_the_mean_opening():
    """By hand: with no tension, the force in the tendon is found from its stretch on the cracked section."""
    deck = reinforced(beam(FIXED, None, report=[20]), cracking={"beta": 0, "layers": 64})
    results = run(bent(tendon(deck, y=-0.1, grout=False), 20, 2000))
    concrete, bars = (
        fibre_section.Concrete(WIDTH, -0.6, 0.6, 0, lambda t, s: 1 / E + 0 * s, lambda t: 0, FCT),
        fibre_section.Steel(AS, -0.5, ES),
    )

    def stretch(force, moment):
        strains = fibre_section.state(
            [concrete], [bars], np.zeros(2), [(-force, moment - 0.1 * force)] * 2, tension=False
        )[0]
        return strains[1] @ [1, 0.1]

    force = brentq(lambda force: P + EP * AP * (stretch(force, 2000) - stretch(P, 0)) - force, P, 2 * P)
    assert results.tendon("T", "force")[0] - P == approx(force - P, rel=2e-3)


def test_a_member_that_never_cracks_gives_the_linear_result():
    deck = example("pretensioned-girder")
    deck = creepframe.build(deck).source.tables
    for member in deck["members"].values():
        member["divisions"] = 8
    linear = run(deck)
    cracking = run(deck, *(f"members.{name}.cracking=true" for name in deck["members"]))
    uncracked = [name for name in cracking.names("cracks") if np.isnan(cracking.crack(name, "first_day"))]
    assert uncracked == list(deck["members"])
    for path in ("nodes/ux", "member_stations/M", "part_stations/stress_top", "tendon_stations/force"):
        assert cracking.totals(path) == approx(linear.totals(path), rel=1e-9, abs=1e-8)


def test_plain_concrete_in_tension_stands_until_it_cracks():
    deck = beam(report=[10, 1000], creep=KELVIN, cracking_stress=3)
    deck["members"]["AB"]["divisions"] = 8
    linear, cracking = run(uniform(deck, 10, -7)), run(deck, "members.AB.cracking=true")
    assert cracking.member("AB", "uy") == approx(linear.member("AB", "uy"), rel=1e-9, abs=1e-12)
    with pytest.raises(creepframe.UnstableError, match='on day 50 "AB" has cracked where it has no steel'):
        run(uniform(deck, 50, -1, "more"), "members.AB.cracking=true")


def test_restrained_shrinkage_cannot_hide_a_crack_with_no_steel():
    deck = beam(FIXED, FIXED, report=[200], shrinkage=shrinking(-3e-4), cracking_stress=3)
    with pytest.raises(creepframe.UnstableError, match=r'on day 4\d\S* "AB" has cracked where it has no steel'):
        run(deck, "members.AB.cracking=true")


def test_reinforcement_acts_as_steel_parts_do():
    deck = dragged_column()
    of_parts = run(deck).probe("shear")
    rows = [{"y": 0.65, "area": 0.015}, {"from_bottom": 0.1, "count": 30, "bar_area": 0.0005}]
    deck["sections"]["s"] = {
        "parts": {"core": deck["sections"]["s"]["parts"]["core"] | {"reinforcement": {"rows": rows, "modulus": 200000}}}
    }
    assert run(deck).probe("shear") == approx(of_parts, rel=1e-7)


@pytest.mark.parametrize(
    "finer",
    [
        "members.m.divisions=48",
        "members.m.cracking.layers=32",
        "analysis.steps_per_decade=40",
        "analysis.method=history",
    ],
)
@pytest.mark.parametrize("push", [0.005, 0.015])
def test_refining_changes_the_shear_by_under_half_a_percent(finer, push):
    deck = dragged_column()
    deck["loads"]["push1"]["ux"] = deck["loads"]["push2"]["ux"] = push
    assert run(deck, finer).probe("shear") == approx(run(deck).probe("shear"), rel=0.005)


def test_the_equivalent_factor_gives_the_same_shear_in_a_linear_run():
    deck = dragged_column()
    cracked = run(deck)
    for row, factor in enumerate(cracked.member("m", "equivalent_factor")):
        linear = run(deck, "members.m.cracking=false", f"members.m.stiffness_factor={factor}")
        assert linear.probe("shear")[row] == approx(cracked.probe("shear")[row], rel=0.02)


@pytest.mark.parametrize(("count", "close"), [(6, True), (2, False)])
def test_crack_width_by_hand_from_en_1992(count, close):
    """Eq. 7.8 to 7.14, for bars with 40 mm of cover."""
    diameter = math.sqrt(4 * AS / count / math.pi)
    a = 0.04 + diameter / 2
    deck = reinforced(beam(FIXED, None), [{"from_bottom": a, "count": count, "bar_diameter": diameter}])
    results, d = run(bent(deck, 10, 1000)), DEPTH - a
    x = brentq(lambda x: WIDTH * x**2 / 2 - ES / E * AS * (d - x), 0, d)
    stress, ratio = 1000 / (AS * (d - x / 3)), AS / (WIDTH * 2.5 * a)
    spacing = 3.4 * 0.04 + 0.8 * 0.5 * 0.425 * diameter / ratio if close else 1.3 * (DEPTH - x)
    strain = (stress - 0.4 * FCT / ratio * (1 + ES / E * ratio)) / ES
    assert results.crack("AB", "crack_width") == approx(spacing * strain, rel=2e-3)
    assert results.member("AB", "crack_width")[0] == approx(spacing * strain, rel=2e-3)


def test_bars_of_no_known_size_give_no_width():
    assert np.isnan(run(bent(reinforced(beam(FIXED, None)), 10, 1000)).crack("AB", "crack_width"))


def test_yield_and_the_linear_range_are_warned_of_at_the_crack():
    results = run(bent(reinforced(beam(FIXED, None, report=[30], fc=40)), 20, 2200))
    assert [each.split(";")[0] for each in results.warnings] == [
        '"AB": compression passes the linear creep range (0.45 of the strength) from day 20',
        '"AB.bars": the bars yield in tension from day 20',
    ]


def test_a_stress_limit_is_not_hidden_by_the_crack_that_passing_it_makes():
    limits = {"tension": {"factor": 0.05}}
    results = run(bent(reinforced(beam(FIXED, None, fc=40, stress_limits=limits)), 10, 900))
    assert any("tension passes its stress limit" in each for each in results.warnings)


def test_a_linear_run_that_cracks_names_the_key():
    (warning,) = run(uniform(beam(), 10, -12)).warnings
    assert "members.AB.cracking = true" in warning


def test_causes_sum_for_stresses_at_a_crack_and_exist_only_when_asked_for():
    deck = uniform(tendon(reinforced(beam(report=[10, 500], creep=KELVIN)), y=-0.1), 100, -40)
    deck["probes"]["bars"] = {"member": "AB", "at": 0.5, "quantity": "stress", "part": "bars", "y": -0.5}
    deck["probes"]["web"] = {"member": "AB", "at": 0.5, "quantity": "stress", "y": 0.6}
    results = run(deck)
    assert results.causes("web")[-1] == results.array("tendon_causes")[-1] == "cracking"
    for path in (
        "part_stations/N",
        "part_stations/M",
        "part_stations/stress_bottom",
        "tendon_stations/force",
        "member_stations/uy",
    ):
        values = results.array(path)
        assert values[:, 1:].sum(axis=1) == approx(values[:, 0], abs=1e-7)
    assert results.probe("bars") == approx(results.member("AB", "bar_stress")[:, 24])
    assert results.probe("web") == approx(results.part("AB", "stress_top")[:, 24])
    assert "cracking" not in run(deck, "members.AB.cracking=false", "probes={}").array("causes")


def test_creep_ends_at_the_effective_modulus():
    """By hand, for a Kelvin law."""
    deck = reinforced(beam(FIXED, None, report=[10 + 50 * TAU], creep=KELVIN), cracking={"beta": 0})
    assert run(bent(deck, 10, 900)).node("B", "rz") == approx(900 * L / by_hand(E / (1 + PHI))[3], rel=1e-3)


def test_a_cracked_pier_buckles_sooner():
    deck = acceptance("cracking/slender-pier")
    deck["sections"]["s"]["reinforcement"] = {"rows": [{"y": 0.65, "area": 0.008}, {"y": -0.65, "area": 0.008}]}
    deck["analysis"]["report"] = [10_000]
    deck["members"]["m"]["cracking"], deck["materials"]["c"]["cracking_stress"] = True, 3
    assert run(deck).buckling_margin[-1] > 2
    with pytest.raises(creepframe.UnstableError, match=r'creep buckling on day \S+ .*"m"'):
        run(deck, "loads.top.fx=135")


@pytest.fixture
def impatient(monkeypatch):
    """The solver as plain Python, to be given too few iterations. Lists the shares of a step that it tries."""
    from creepframe.solvers.nonlinear import newton, step
    from creepframe.stages.nonlinear import stepper

    shares, part_of = [], step._part_of
    monkeypatch.setattr(step, "_part_of", lambda *given: shares.append(given[1]) or part_of(*given))
    monkeypatch.setattr(stepper, "take_steps", step.take_steps.__wrapped__)

    def allow(iterations):
        monkeypatch.setattr(newton, "MOST_ITERATIONS", iterations)
        return shares

    return allow


def propped():
    deck = reinforced(beam(FIXED, ROLLER), [{"y": 0.5, "area": AS}, {"y": -0.5, "area": AS}], {"layers": 4})
    deck["members"]["AB"]["divisions"] = 3
    return uniform(deck, 10, -30)


def test_a_step_that_is_cut_ends_where_the_whole_step_would(request):
    whole = run(propped()).support("B", "Ry")
    shares = request.getfixturevalue("impatient")(3)
    assert run(propped()).support("B", "Ry") == approx(whole, rel=1e-5)
    assert shares[:2] == [1, 0.5]


def test_a_step_that_never_converges_is_an_error(impatient):
    impatient(1)
    with pytest.raises(creepframe.UnstableError, match='on day 10 the step does not converge in "AB"'):
        run(propped())


def test_crack_width_does_not_depend_on_how_one_layer_is_written():
    def width(*counts):
        rows = [{"from_bottom": 0.06, "count": count, "bar_diameter": 0.025} for count in counts]
        return run(bent(reinforced(beam(FIXED, None), rows), 10, 900)).crack("AB", "crack_width")

    assert width(2, 4) == approx(width(6)) == approx(width(4, 2))


def test_a_closed_face_does_not_speak_for_an_open_one_of_unknown_width():
    rows = [{"from_top": D, "area": AS}, {"from_top": 0.06, "count": 3, "bar_diameter": 0.02}]
    assert np.isnan(run(bent(reinforced(beam(FIXED, None), rows), 10, 900)).crack("AB", "crack_width"))


def test_a_slab_takes_its_cracks_with_it():
    """By hand: the web alone is then uncracked."""
    deck = reinforced(beam(FIXED, None, report=[10, 30]))
    slab = {"material": "weak", "shape": "rectangle", "width": 1, "depth": 0.2, "y": 0.7}
    slab["reinforcement"] = {"rows": [{"y": 0.7, "area": 0.003}]}
    deck["materials"]["weak"] = deck["materials"]["concrete"] | {"cracking_stress": 0.5}
    deck["sections"]["beam"] = {"parts": {"web": deck["sections"]["beam"], "slab": slab}}
    deck = stage(stage(bent(deck, 10, -300), 20, remove=["load"]), 25, deactivate=["AB.slab"])
    results = run(bent(deck, 30, 200, "later"))
    assert results.member("AB", "zeta")[0].min() > 0 == results.member("AB", "zeta")[1].max()
    assert results.node("B", "rz")[1] == approx(200 * L / by_hand()[0], rel=1e-4)
