"""Balanced cantilevers, the casting curve and envelopes."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from decks import EI, FIXED, INERTIA, KELVIN, PHI, TAU, L, beam, example, load, run, stage, uniform
from pytest import approx

import creepframe
from creepframe import examples


def small(**changes):
    deck = example("cantilever") | {"segments": [4, 4, 5], "end_length": 6} | changes
    for closure in deck["closures"]:
        closure["tendons"] = [{"force": 3000, "segments": 2}]
    return deck


def expanded(deck):
    return tomllib.loads(creepframe.expand(creepframe.build(deck)))


def two_segments():
    deck = beam(FIXED, None, spans=2, report=[40])
    del deck["supports"]["B"]
    deck["stages"][0]["cast"] = ["AB"]
    deck["stages"][1] |= {"activate": ["AB"], "support": ["A"]}
    load(deck, 10, "early", type="point", node="B", fy=-10)
    load(stage(deck, 20, cast=["BC"]), 20, "wet", type="point", node="B", mz=-300)
    return load(stage(deck, 30, activate=["BC"]), 40, "late", type="point", node="C", fy=-2)


def test_tangent_erection_is_as_if_the_cantilever_had_been_whole():
    results = run(two_segments())
    early, wet, late = -10 * 5 * L**3 / 6 / EI, -300 * 1.5 * L**2 / EI, -2 * 8 * L**3 / 3 / EI
    assert results.node("C", "uy") == approx(late)
    assert results.node("C", "uy_tangent") == approx(early + wet + late)
    tip = creepframe.casting_curve(creepframe.build(two_segments())).cambers[-1]
    assert (tip.hardened, tip.form, tip.match_cast) == approx((-late, -late - wet, -late - wet - early))


@pytest.mark.parametrize(("column", "quantity"), [("hardened", "uy"), ("match_cast", "uy_tangent")])
def test_bridge_built_to_its_cambers_arrives_on_profile(column, quantity):
    deck = expanded(example("cantilever")) | {"analysis": {"report": [5000]}}
    cambers = creepframe.casting_curve(creepframe.build(example("cantilever")), 5000).cambers
    for camber in cambers:
        deck["nodes"][camber.node][1] += getattr(camber, column)
    results = run(deck, "analysis.save=reports")
    assert max(abs(getattr(camber, column)) for camber in cambers) > 0.02
    assert [deck["nodes"][c.node][1] + results.node(c.node, quantity)[0] for c in cambers] == approx(
        [0] * len(cambers), abs=2e-4
    )


def test_redistribution_after_closure_in_closed_form():
    """One Kelvin concrete.

    Two fixed cantilevers of weight w, loaded on day 10 and joined on day 40, gain the moment of the whole beam,
    w (2 L)^2 / 24, times phi / (1 + phi) exp(-30 / tau) (1 - exp(-(1 + phi) t / tau)).
    """
    days, gap = np.array([40, 70, 200, 4000]), 1e-2
    deck = beam(FIXED, FIXED, spans=2, report=days, creep=KELVIN)
    del deck["supports"]["B"]
    deck["nodes"] |= {"B2": [L + gap, 0], "C": [2 * L + gap, 0]}
    deck["members"]["BC"]["nodes"] = ["B2", "C"]
    deck["stages"][1]["support"] = ["A", "C"]
    uniform(deck, 10, -12)
    deck["members"]["closure"] = {"nodes": ["B", "B2"], "section": "beam", "divisions": 1}
    results = run(stage(stage(deck, 39, cast=["closure"]), 40, activate=["closure"]))
    gained = PHI / (1 + PHI) * np.exp(-30 / TAU) * (1 - np.exp(-(1 + PHI) * (days - 40) / TAU))
    assert results.member("closure", "M")[:, 1] == approx(12 * (2 * L) ** 2 / 24 * gained, rel=2e-3, abs=1e-6)


def test_pier_moment_by_statics_with_the_traveller_and_a_wet_segment():
    box = example("cantilever")["box"] | {"depth_at_piers": 2.6, "soffit_thickness_at_piers": 0.25}
    results = run(small(box=box), "analysis.report=[28, 31, 38]")
    weight = 24.5 * (12 * 0.3 + 6.5 * 0.25 + 0.9 * 2.05)
    assert results.probe("P1-moment") == approx(
        [-weight * 13**2 / 2 - 650 * 10, -weight * 13**2 / 2 - 650 * 14, -weight * 18**2 / 2]
    )


def framed(jack):
    pier = {"height": 20, "shape": "rectangle", "width": 5, "depth": 2}
    deck = small(piers={"P1": {"start": 0, **pier}, "P2": {"start": 30, **pier}})
    deck["materials"]["column"] = {"model": "wsdot-2020", "fc": 35, "humidity": 70}
    deck["closures"][2]["jack"] = jack
    return run(deck, "analysis.report=[157, 160, 10000]")


def test_jacking_apart_is_locked_in_and_offsets_the_shortening():
    plain, jacked = framed(0), framed(800)
    assert jacked.support("P1", "Rx")[0] == approx(800)
    assert jacked.member("closure2", "N")[1, 0] - plain.member("closure2", "N")[1, 0] == approx(-800, rel=0.05)
    assert plain.support("P1", "Rx")[-1] < jacked.support("P1", "Rx")[-1]


def test_temporary_fixity_is_released():
    results = run(example("cantilever"), "analysis.report=[139, 140]", "analysis.save=reports")
    assert abs(results.support("P1-fixity", "Mz")[0]) > 1000
    assert results.support("P1-fixity", "Mz")[1] == 0


@pytest.mark.parametrize(
    "changes",
    [(), ("piers.P2.release=145",), ("piers.P1.bearing=sliding", "piers.P2.bearing=fixed")],
    ids=["as it is", "freed before the middle closes", "mirrored"],
)
def test_one_fixed_bearing_takes_no_force_along_the_bridge(changes):
    """By statics: no load acts in x."""
    history = run(small(), *changes).history
    for pier in ("P1", "P2"):
        assert history.support(pier, "Rx") == approx(0, abs=1e-5)


def test_sliding_piers_that_join_each_other_first_keep_one_hold():
    """By statics, as above."""
    deck = small(superimposed=None)
    deck["piers"] = {n: {"start": 0, "bearing": "sliding", "release": 150} for n in ("P1", "P2", "P3")}
    deck["piers"]["P3"]["bearing"] = "fixed"
    days = {3: 130, 2: 100, 1: 110, 4: 120}
    deck["closures"] = [deck["closures"][0] | {"span": span, "day": day} for span, day in days.items()]
    history = run(deck).history
    for support in ("P1-hold", "P2-hold", "P3"):
        assert history.support(support, "Rx") == approx(0, abs=1e-5)


def test_open_span_is_named():
    deck = small()
    del deck["closures"][2]
    with pytest.raises(creepframe.CreepframeError, match="closures: span 2 is left open"):
        creepframe.build(deck)
    assert "closures: span 2 has none, so it stays open" in str(
        creepframe.build(deck | {"superimposed": None}).cautions[0]
    )


def test_one_bad_length_for_all_segments_is_one_fault():
    with pytest.raises(creepframe.DeckError) as caught:
        creepframe.build(example("cantilever"), overrides=["segments.length=0"])
    assert [problem.key for problem in caught.value.problems] == [("segments", "length")]


def test_integrators_agree():
    series, direct = (
        run(example("cantilever"), f"analysis.method={m}", "analysis.steps_per_decade=8", "analysis.save=reports")
        for m in ("dirichlet", "history")
    )
    for name in series.names("probes"):
        assert series.probe(name) == approx(direct.probe(name), abs=0.002 * np.abs(direct.probe(name)).max())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("day = 157", "day = 100", 'closures[2].day: closes span 2 before the tip of "P2" exists, on day 124'),
        ("force = 7000, segments = 7", "force = 7000, segments = 12", "through segments that are never cast"),
        ("release = 140", "release = 100", 'piers.P1.release: would let "P1" tip over; move it to day 138'),
        ("release = 140", "release = 5", 'piers.P1.release: would let "P1" tip over; move it to day 138'),
        ('bearing = "fixed"', 'bearing = "sliding"', "piers: all slide"),
        ("day = 157", "day = 157\njack = 500", 'closures[2].jack: has nothing to push against, as "P2" slides'),
        ("stress_age = 3", "stress_age = 8", "schedule.stress_age: is longer than the cycle"),
        ('bearing = "fixed", release = 140', 'bearing = "fixed"', "piers.P1.release: missing"),
        ("span = 3", "span = 1", "must name each of the spans 1 to 3 once"),
    ],
)
def test_impossible_sequence_is_refused_by_name(command, old, new, message):
    Path("bridge.toml").write_text(examples.text("cantilever").replace(old, new))
    assert message in command("run", "bridge.toml").err


def test_limits_follow_the_strength_at_each_age_and_name_the_stage_that_governs():
    limits = {"compression": {"factor": 0.6}, "tension": {"factor": 0.5, "power": 0.5, "unit": "MPa", "most": 2.7}}
    deck = uniform(uniform(beam(report=[200], fc=40, stress_limits=limits), 10, -6), 100, -0.3, "later")
    deck["stages"][-2]["name"] = "erect"
    outcome, stress = creepframe.envelope(creepframe.build(deck)), 6 * L**2 / 8 * 0.6 / INERTIA / 1000
    tension, compression = outcome.peaks
    assert (tension.day, tension.limit, tension.face, tension.x) == (100, approx(2.7), "bottom", 10)
    assert (compression.stage, compression.stress, compression.limit) == (
        'in stage "erect" (day 10)',
        approx(-stress),
        approx(-0.6 * 32),
    )
    assert outcome.bottom[len(outcome.x) // 2] == approx([stress, 1.05 * stress])
    assert outcome.passed
    deck["loads"]["load"]["wy"] = -7
    assert not creepframe.envelope(creepframe.build(deck)).passed
    assert any("tension passes its stress limit from day 10" in warning for warning in run(deck).warnings)


def test_creep_range_spans_the_three_coefficients(command):
    Path("small.toml").write_text(creepframe.expand(creepframe.build(small())))
    answer = json.loads(command("creep-range", "small.toml", "--json", "--plot", "range.pdf").out)
    assert list(answer["cases"]) == ["wsdot 1.6", "wsdot 2.35", "wsdot 3.5", "aashto-2017", "fib-mc2010"]
    tops = np.array([answer["cases"][f"wsdot {k}"]["top"] for k in (1.6, 2.35, 3.5)])
    assert np.array(answer["envelope"]["top"])[:, 1] == approx(tops[..., 1].max(axis=0))
    high = run(small(), "materials.girder.creep.notional=3.5").probe("closure2-moment")[-1]
    assert answer["cases"]["wsdot 3.5"]["final_moment"][answer["envelope"]["member"].index("closure2") + 2] == approx(
        high
    )
    assert "Closest to the limits" in command("creep-range", "small.toml").out
    assert (
        command("envelope", "small.toml", "--set", "materials.girder.stress_limits.compression.factor=0.05").status == 1
    )
    assert "form, before the pour" in command("casting-curve", "small.toml", "--day", "10 years").out


def test_envelope_covers_the_face_of_a_part_that_is_later_buried():
    """M y / I of the beam alone. Its topping joins later and is never stressed, and its bar has no faces."""
    deck = uniform(beam(report=[30]), 10, -6)
    topping = {"material": "concrete", "shape": "rectangle", "width": 2, "depth": 0.2, "bottom": 0.6}
    bar = {"material": "strand", "area": 1e-12, "inertia": 0, "y": -0.5}
    deck["sections"]["beam"] = {"parts": {"web": deck["sections"]["beam"], "topping": topping, "bar": bar}}
    deck["stages"][1]["activate"] = ["AB.web", "AB.bar"]
    outcome = creepframe.envelope(creepframe.build(stage(deck, 20, activate=["AB.topping"])))
    stress, centre = 6 * L**2 / 8 * 0.6 / INERTIA / 1000, len(outcome.x) // 2
    assert outcome.top[centre] == approx([-stress, 0], abs=1e-6)
    assert outcome.bottom[centre] == approx([0, stress], abs=1e-6)


def test_creep_range_keeps_the_warnings_of_every_case():
    """Each case's own warnings are the reference."""
    changes = ["columns.base=fixed", "bents.B2.height=14", "columns.reinforcement.count=24"]
    outcome = creepframe.creep_range(creepframe.build(example("box-frame"), overrides=changes))
    assert any(w.startswith("with wsdot 1.6: ") and "yields its bars" in w for w in outcome.envelope.warnings)
    for case in outcome.cases.values():
        assert all(any(kept.endswith(warning) for kept in outcome.envelope.warnings) for warning in case.warnings)


def test_creep_range_leaves_out_the_factors_of_the_law_that_it_replaces():
    """By invariance: the coefficients are the memorandum's, whatever was fitted to the deck's law."""
    fitted = ["materials.girder.creep_factor=0.5", "materials.girder.creep_time_factor=3"]
    plain, scaled = (creepframe.creep_range(creepframe.build(small(), overrides=o)).cases for o in ([], fitted))
    for label, case in plain.items():
        assert scaled[label].final_moment == approx(case.final_moment)
