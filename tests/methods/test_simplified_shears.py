"""The shear with columns that crack and yield, which `simplified` sets beside the hand methods."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from decks import acceptance, example, run
from pytest import approx

import creepframe
from creepframe.io.decks.deck_text import deck_text

BARS = {"ratio": 0.015, "cover": 0.1}
NAMES = ("C31", "C32", "C33")


def frame(**keys):
    """Frame B2, with these keys in every bent."""
    deck = example("frame-b2")
    return deck | {"bents": {name: bent | keys for name, bent in deck["bents"].items()}}


def simplified(deck, **keywords):
    return creepframe.simplified(creepframe.build(deck), **keywords)


def shears_of(deck):
    results = run(deck)
    return [-results.probe(f"{name}-shear")[-1] for name in NAMES]


@pytest.fixture(scope="module")
def inelastic():
    return shears_of(frame(reinforcement=BARS, stiffness_factor=1, cracking={"inelastic": True}))


def test_an_input_with_factors_gets_the_shears_of_the_same_input_with_inelastic_columns(inelastic):
    outcome = simplified(frame(reinforcement=BARS))
    one_factor = shears_of(frame())
    assert [each.inelastic for each in outcome.shears] == approx(inelastic, rel=1e-4)
    assert [each.one_factor for each in outcome.shears] == approx(one_factor)
    assert [each.over_one_factor for each in outcome.shears] == approx(np.divide(inelastic, one_factor), rel=1e-4)
    by_hand = [each.shear for each in outcome.estimates if each.method == "2b"]
    assert [each.over_by_hand["2b"] for each in outcome.shears] == approx(np.divide(inelastic, by_hand), rel=1e-4)
    assert outcome.notes == ()


@pytest.mark.parametrize("cracking", [True, {"inelastic": True}])
def test_an_input_with_cracking_gets_the_shears_of_the_same_input_with_auto_factors(inelastic, cracking):
    deck = frame(reinforcement=BARS, stiffness_factor=1, cracking=cracking)
    deck["probes"] = {"bars": {"member": "C31", "at": 1, "quantity": "stress", "part": "bars", "y": 0.5}}
    outcome = simplified(deck)
    assert [each.inelastic for each in outcome.shears] == approx(inelastic, rel=1e-4)
    auto = shears_of(frame(reinforcement=BARS, stiffness_factor="auto"))
    assert [each.one_factor for each in outcome.shears] == approx(auto, rel=5e-3)


def test_columns_without_bars_are_named_with_the_key_to_add():
    bare = simplified(frame())
    assert bare.shears == ()
    assert "add bents.C31.reinforcement" in bare.notes[0]
    deck = frame(reinforcement=BARS)
    del deck["bents"]["C33"]["reinforcement"]
    mixed = simplified(deck)
    assert [math.isnan(each.inelastic) for each in mixed.shears] == [False, False, True]
    assert 'no bars in "C33",' in mixed.notes[0]


def test_a_column_that_fails_is_a_warning_and_leaves_the_hand_methods():
    """Posts 0.5 m high are dragged through a drift of about 10 %, which no bars could follow."""
    outcome = simplified(frame(reinforcement=BARS, height=0.5))
    assert "inelastic-run-stops" in [warning.code for warning in outcome.warnings]
    assert (outcome.shears, len(outcome.estimates)) == ((), 21)


def test_the_command_shows_them_in_every_form(command, inelastic):
    Path("frame.toml").write_text(deck_text(frame(reinforcement=BARS)))
    done = command("simplified", "frame.toml", "--report", "--plot", "shears.svg", "--table", "tables")
    shear = f"{inelastic[0]:,.0f}"
    assert shear in done.out
    assert "running again with columns that crack and yield" in done.err
    assert shear in Path("frame-simplified.html").read_text()
    assert "one factor" in Path("shears.svg").read_text()
    assert any("one factor" in path.read_text() for path in Path("tables").iterdir())
    assert json.loads(command("simplified", "frame.toml", "--quick", "--json").out)["shears"] == []


SOIL, EI = 5e4, 30e6 * 1.6**4 / 12


def on_a_shaft(soil, nodes=("F2", "tip"), column=None):
    """Five spans on four columns 10 m high, of which the first stands on a shaft 40 m long."""
    deck = acceptance("five-span-opensees")
    deck["nodes"]["tip"] = [40, -50]
    deck["members"]["shaft"] = {"nodes": list(nodes), "section": "column", "soil": soil}
    deck["members"]["c2"] |= column or {}
    deck["supports"]["F2"] = {"node": "tip", "fix": ["y"]}
    deck["stages"][0]["cast"] = deck["stages"][1]["activate"] = list(deck["members"])
    deck["probes"] = {"V": {"member": "c2", "at": 0, "quantity": "V"}}
    return deck


@pytest.mark.parametrize("nodes", [("F2", "tip"), ("tip", "F2")])
def test_a_shaft_in_soil_acts_as_the_springs_of_a_beam_on_an_elastic_foundation(nodes):
    """Hetenyi's long beam: with b^4 = k / 4 EI, its end has the stiffnesses k / b, k / 2 b^3 and k / 2 b^2."""
    b, sprung = (SOIL / 4 / EI) ** 0.25, acceptance("five-span-opensees")
    springs = {"x": SOIL / b, "rz": SOIL / 2 / b**3, "x_rz": SOIL / 2 / b**2}
    sprung["supports"]["F2"] = {"node": "F2", "fix": ["y"], "spring": springs}
    deck = on_a_shaft({"stiffness": SOIL}, nodes)
    ours, theirs = (simplified(each).estimates for each in (deck, sprung))
    assert [each.shear for each in ours] == approx([each.shear for each in theirs], rel=1e-3)
    first = next(each for each in ours if each.method == "2b")
    assert first.step_shear == approx(abs(run(deck).probe("V")[-1]))


@pytest.mark.parametrize("wider", [{}, {"diameter": 2.4}])
def test_a_shaft_yields_with_its_column_if_it_has_bars(wider):
    """A wider shaft does not take its column's bars."""
    shaft = {"length": 18, "soil": {"stiffness": SOIL}} | wider
    outcome = simplified(on_shafts(shaft))
    if wider:
        shaft["cracking"] = False
    by_the_input = shears_of(on_shafts(shaft, stiffness_factor=1, cracking={"inelastic": True}))
    assert [each.inelastic for each in outcome.shears] == approx(by_the_input, rel=1e-3)
    assert any("add bents.C31.shaft.reinforcement" in note for note in outcome.notes) == bool(wider)


def on_shafts(shaft, **keys):
    deck = frame(reinforcement=BARS, **keys)
    deck["columns"]["shaft"] = shaft
    del deck["columns"]["base"]
    return deck


def test_soil_that_gives_way_is_warned_of_and_soil_up_to_the_girder_is_refused():
    outcome = simplified(on_a_shaft({"stiffness": SOIL, "limit": 2000}))
    assert [each.about for each in outcome.warnings if each.code == "soil-taken-as-elastic"] == [("shaft",)]
    with pytest.raises(creepframe.DeckError, match=r"c2\.soil: .* use the time steps"):
        simplified(on_a_shaft({"stiffness": SOIL}, column={"soil": {"stiffness": SOIL}}))
