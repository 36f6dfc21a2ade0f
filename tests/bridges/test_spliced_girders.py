"""Spliced girders."""

from pathlib import Path

import numpy as np
import pytest
from decks import AP, EA, EP, L, P, beam, continuous_girder, example, run, tendon
from pytest import approx

from creepframe import examples


def test_force_builds_up_over_the_transfer_length_after_the_debonding():
    results = run(tendon(beam(), pretensioned=True, transfer_length=1.0, profile=[[2, 0], [L - 2, 0]]))
    x = results.member("AB", "x")
    bond = np.clip(np.minimum(x - 2, L - 2 - x), 0, 1)
    assert results.part("AB", "N")[0] == approx(-bond * P / (1 + bond * EP * AP / EA), abs=1e-9)
    assert results.tendon("T", "force")[0, [0, -1]] == approx(0)


def test_i15_moments_from_statics_match_table_3_of_the_paper():
    deck = example("i15-girder")
    deck["probes"]["M"] = {"member": "segment2", "at": 0.5, "quantity": "M"}
    results = run(deck, "analysis.report=[49, 78]")
    assert results.probe("M")[0] == approx(35.8675 * 25.6**2 / 8, rel=1e-3)  # the segment alone, between its towers
    assert results.probe("M")[1] == approx(3082 + 16713 + 1176, rel=0.005)


def test_i15_tendon_starts_at_the_printed_stress_on_the_net_section():
    results = run(example("i15-girder"))
    assert results.probe("tendon")[0] == approx(1322, abs=0.5)
    assert results.part("segment2.girder", "area") == approx(0.785 - 5 * np.pi * 0.05**2)
    assert np.all(results.part("segment2.grout of tendon1 in girder", "N")[0] == 0)


def test_continuous_girder_carries_its_weight_and_later_loads_as_two_spans():
    deck = continuous_girder()
    deck["materials"]["closure"] = deck["materials"]["girder"] = deck["materials"]["deck"] = {
        "modulus": 35000,
        "creep": "none",
        "shrinkage": "none",
        "unit_weight": 25,
    }
    deck["schedule"] |= {"closures": 33}
    del deck["tendons"]
    deck["strands"] = []
    results = run(deck)
    weight = (25 * (0.785 + 2.74 * 0.205) + 4.4) * 100 + 62
    assert sum(results.support(name, "Ry")[-1] for name in ("start", "pier1", "end")) == approx(weight)
    assert np.diff(results.member("segment2-1", "M")[:2, -1]) == approx(-2.2 * 50**2 / 8)


@pytest.mark.parametrize("splices", [[44, 68, 97, 121], [32, 56, 109, 133], [38, 62, 103, 127]])
def test_symmetric_girder_gives_symmetric_results(splices):
    """By symmetry; and by statics a tower under the heavier arm is never pulled on at erection."""
    deck = continuous_girder() | {"spans": [50, 65, 50], "splices": splices, "tendons": []}
    deck["strands"] = [{"force": 3000, "height": 2.2, "segments": [2, 4]}]
    results = run(deck, "analysis.report=[29, 78, 10000]")
    assert results.support("pier1", "Ry") == approx(results.support("pier2", "Ry"))
    assert results.probe("span1-uy") == approx(results.probe("span3-uy"))
    assert min(results.support(name, "Ry")[0] for name in results.names("supports")) > -1e-6


@pytest.mark.parametrize("deck", [example("i15-girder"), continuous_girder()], ids=["simple", "continuous"])
def test_girder_lifts_off_towers_that_are_left_under_it(deck):
    """Stressing lifts it clear, so the day on which they go cannot matter. Tied down, they would clamp a closure."""
    prompt, late = run(deck, "analysis.report=[50, 78]"), run(deck, "analysis.report=[50, 78]", "schedule.towers=55")
    assert late.member("closure1", "V") == approx(prompt.member("closure1", "V"), abs=1)
    assert late.probe("span1-uy") == approx(prompt.probe("span1-uy"), abs=1e-4)


def test_balanced_segment_stands_until_its_closures_cure_and_no_tower_then_pulls():
    deck = continuous_girder() | {"spans": [50, 65, 50], "splices": [38, 62, 103, 127], "tendons": []}
    deck["strands"] = [{"force": 3000, "height": 2.2, "segments": [2, 4]}]
    results = run(deck, "schedule.closures=52", "schedule.towers=70", "analysis.report=[60, 69]")
    towers = np.array([results.support(name, "Ry") for name in results.names("supports") if name.startswith("tower")])
    assert towers.min() > -1e-6
    assert towers.sum(axis=0).min() > 1000
    assert "support-off-level" not in {warning.code for warning in results.warnings}


def test_bars_restrain_shrinkage():
    deck = example("i15-girder")
    deck["deck"]["bars"] = [{"area": 0.01, "height": 2.5}]
    with_bars, plain = run(deck), run(example("i15-girder"))
    assert with_bars.part("segment2.deck-bars-1", "N", "shrinkage")[-1].max() < 0
    assert with_bars.node("end", "ux", "shrinkage")[-1] > plain.node("end", "ux", "shrinkage")[-1]


@pytest.mark.parametrize("deck", [example("i15-girder"), continuous_girder()], ids=["simple", "continuous"])
def test_integrators_agree(deck):
    series, direct = run(deck), run(deck, "analysis.method=history")
    for name in series.names("probes"):
        assert series.probe(name) == approx(direct.probe(name), abs=0.002 * np.abs(direct.probe(name)).max())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("stress = 50", "stress = 45", 'schedule.stress: stresses through "closure1" before it is cured'),
        ("deck = 43", "deck = 43\nclosures = 20", "closes before the segments are erected"),
        ("stress = 50", "stress = 50\ntowers = 44", "schedule.towers: is before the closures are cured"),
        ("splices = [19.6, 45.8]", "splices = [19.6, 75]", "splices: must be in order"),
        ("segments = [2]", "segments = [4]", "names segment 4, but there are 3"),
        ("[32.7, 0.414,", "[32.7, 414,", "profile: leaves the girder"),
    ],
)
def test_impossible_girder_is_refused_by_name(command, old, new, message):
    Path("girder.toml").write_text(examples.text("i15-girder").replace(old, new))
    assert message in command("run", "girder.toml").err
