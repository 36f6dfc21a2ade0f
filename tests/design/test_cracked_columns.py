"""Transient cases on columns that have cracked, and combinations that take bars past yield."""

import copy

import numpy as np
import pytest
from decks import FIXED, acceptance, example, run

import creepframe
from creepframe.analysis.columns import mature_section
from creepframe.analysis.first_yield import FirstYield

approx = pytest.approx


def designed(deck, **keys):
    return creepframe.design(creepframe.build(deck | {"design": {"code": "aashto-lrfd"} | keys}))


def bent_column(moment=1500, axial=0, **section):
    """A column 1 m square and 8 m tall under a uniform moment, with 0.01 m2 of bars 0.4 m to each side."""
    rows = [{"y": y, "area": 0.01} for y in (0.4, -0.4)]
    return {
        "format": 1,
        "units": "SI",
        "materials": {"c": {"type": "concrete", "fc": 30, "modulus": 25000, "creep": "none", "shrinkage": "none"}},
        "sections": {
            "s": {"material": "c", "shape": "rectangle", "width": 1, "depth": 1}
            | {"reinforcement": {"rows": rows, "fy": 500, "modulus": 200e3}}
            | section
        },
        "nodes": {"F": [0, 0], "T": [0, 8]},
        "members": {"m": {"nodes": ["F", "T"], "section": "s", "cracking": {"beta": 0}}},
        "supports": {"F": {"node": "F", "fix": FIXED}},
        "loads": {
            "bend": {"type": "point", "node": "T", "mz": moment, "fy": axial},
            "w": {"type": "point", "node": "T", "mz": 100, "case": "W"},
        },
        "stages": [{"day": 0, "cast": ["m"]}, {"day": 28, "activate": ["m"], "support": ["F"], "apply": ["bend"]}],
    }


def cracked_inertia():
    """By the transformed section, with n = 8: c^2 / 2 + 0.08 (c - 0.1) = 0.08 (0.9 - c)."""
    c = -0.16 + np.sqrt(0.16**2 + 0.16)
    return c, c**3 / 3 + 0.08 * ((c - 0.1) ** 2 + (0.9 - c) ** 2)


ALL = {"all": {"DC": 1, "W": 1, "cracking": 1}}


@pytest.mark.parametrize(("key", "inertia"), [("cracked", cracked_inertia()[1]), ("gross", 1 / 12 + 0.16 * 0.4**2)])
def test_a_case_meets_the_cracked_stiffness_unless_the_input_asks_for_the_gross_one(key, inertia):
    design = designed(bent_column(), combinations=ALL, transient_stiffness=key)
    assert design.node("T", "rz", "W").max.value == approx(100 * 8 / (25e6 * inertia), rel=0.005)


def test_a_column_that_may_crack_and_has_not_keeps_its_stiffness_and_the_factor_on_temperature():
    whole, cracked = (
        designed(bent_column(moment), combinations=ALL, temperature={"rise": 10, "fall": 10}) for moment in (0, 1500)
    )
    assert whole.node("T", "rz", "W").max.value == approx(100 * 8 / (25e6 * (1 / 12 + 0.16 * 0.4**2)), rel=1e-3)
    assert [each.factors["Strength I"][0]["TU"][:3] for each in (whole, cracked)] == ["0.5", "1, "]


@pytest.mark.parametrize(
    ("moment", "stiffness", "warns"), [(1500, "cracked", False), (1500, "gross", True), (600, "cracked", True)]
)
def test_only_a_column_that_the_design_keeps_uncracked_draws_the_warning_that_it_would_crack(moment, stiffness, warns):
    """It cracks at 0.24 sqrt(f'c) in ksi, 3.45 MPa, times 0.109 m4 over 0.5 m, which is 752 kN m. W adds 400."""
    deck = bent_column(moment)
    deck["members"]["m"]["cracking"] = True
    design = designed(deck, factors={"Service I": {"W": 4}}, transient_stiffness=stiffness)
    assert ("combination-cracks" in [each.code for each in design.warnings]) == warns


def test_temperature_on_a_cracked_frame_beside_the_same_temperature_as_a_last_stage():
    """Warming eases the columns, and leaves their cracks as they are. Cooling spreads them, which a case does not."""
    deck = example("cracked-frame") | {"probes": {"shear": {"member": "B2", "at": 0.5, "quantity": "V"}}}
    deck["bents"] = {"B2": {"height": 11}, "B3": {"height": 16}, "B4": {"height": 13}}  # short, to crack widely
    deck["columns"]["reinforcement"]["count"] = 36
    before = run(deck)

    def staged(change):
        changed = copy.deepcopy(deck)
        changed.setdefault("loads", {})["t"] = {"type": "temperature", "on": ["girder", "columns"], "change": change}
        changed.setdefault("stages", []).append({"day": before.days[-1], "apply": ["t"]})
        return abs((run(changed).probe("shear")[-1] - before.probe("shear")[-1]) / change)

    def as_a_case(stiffness):
        keys = {"days": [before.days[-1]], "temperature": {"rise": 0, "fall": 1}, "transient_stiffness": stiffness}
        found = designed(deck, **keys).probe("shear", "TU")
        return found.max.value - found.min.value

    assert as_a_case("cracked") == approx(staged(1), rel=0.02)
    assert staged(-10) < as_a_case("cracked") < as_a_case("gross") / 2


def yields(deck, factor):
    design = designed(deck, combinations={"all": {"DC": factor, "cracking": 1}})
    return [each for each in design.warnings if each.code == "combination-yields" and each.startswith("all")]


@pytest.mark.parametrize("cracking", [False, True])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_combination_that_takes_bars_past_yield_says_so(cracking, sense):
    """By the transformed section the bars yield at 4,030 kN m. The concrete's curve lowers that by under 2 %."""
    c, inertia = cracked_inertia()
    moment = 500e3 / 8 * inertia / (0.9 - c)
    deck = bent_column(sense * 1000)
    deck["members"]["m"]["cracking"] = cracking
    del deck["loads"]["w"]
    assert yields(deck, 0.98 * moment / 1000) == []
    assert [each.about for each in yields(deck, 1.01 * moment / 1000)] == [("m",)]


@pytest.mark.parametrize("axial", [1000, 0, -5000, -15000])
def test_the_curve_of_first_yield_agrees_with_the_column_check(axial):
    """That one solves for each axial force, and takes the concrete out where the bars are."""
    cage = {"ratio": 0.02, "cover": 0.07, "fy": 500}
    model = creepframe.build(bent_column(reinforcement=cage) | {"loads": {"bend": {"type": "point", "node": "T"}}})
    (part,) = model.parts("m").values()
    expected = mature_section(part, model.materials["c"]).capacity(axial, 1).yield_moment
    least, greatest = FirstYield.of(model.parts("m"), model.materials).limits(np.array([axial]))
    assert [-least[0], greatest[0]] == approx([expected, expected], rel=0.025)


def test_fixed_columns_under_a_solid_cap_yield_in_service():
    deck = acceptance("design-faults/verdicts/solid-cap")
    changes = ["columns.base=fixed", "bents.B2.height=22", "bents.B3.height=25", "prestress.force=13300"]
    warnings = creepframe.design(creepframe.build(deck, overrides=changes)).warnings
    assert any(each.code == "combination-yields" and each.startswith("Service I ") for each in warnings)
