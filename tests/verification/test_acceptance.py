"""Decks that carry their own expected values. Each says where they come from."""

import math
import re

import pytest
from decks import ACCEPTANCE, example, run

import creepframe
from creepframe import examples
from creepframe.warning.catalogue import CODES


@pytest.mark.parametrize(
    "path",
    sorted(
        [
            *ACCEPTANCE.glob("*.toml"),
            *ACCEPTANCE.glob("construction/*.toml"),
            *ACCEPTANCE.glob("cracking/*.toml"),
            *ACCEPTANCE.glob("design/*.toml"),
            *ACCEPTANCE.glob("resistance/*.toml"),
        ]
    ),
    ids=lambda path: path.stem,
)
def test_acceptance_deck(command, path):
    outcome = command("check", path)
    assert outcome.status == 0, outcome.out + outcome.err
    assert outcome.out.count(" ok") == path.read_text().count("value =")


def explained(name, in_a_design):
    """The codes under "Warnings:" in an example's header, where those of a design alone are marked "in a design"."""
    notes = examples.text(name).partition("\nformat = 1")[0].partition("# Warnings:")[2]
    heads = re.findall(r"^#   (\S.*?):", notes, re.M)
    if not in_a_design:
        heads = [re.sub(r", and \S+ in a design$|.*, in a design$", "", head) for head in heads]
    return {word for head in heads for word in re.findall(r"[a-z-]+", head) if word in CODES}


@pytest.mark.parametrize("name", [name for name in examples.names() if not name.startswith("closure")])
def test_example_meets_its_expectations_and_explains_each_of_its_warnings(name):
    model = creepframe.build(example(name))
    outcome = creepframe.check(model)
    assert outcome.passed
    assert model.warnings == ()
    codes = {warning.code for warning in outcome.warnings} - {"nothing-expected"}  # which only `check` gives
    assert codes == explained(name, in_a_design=False)


def test_first_bridge_passes_its_design_with_cracked_columns_and_no_warning(tmp_path):
    design = creepframe.design(creepframe.build(example("first-bridge")), tmp_path / "design.h5")
    assert (design.passed, design.counts_strength, len(design.warnings)) == (True, True, 0)
    with creepframe.open_results(tmp_path / "design.h5") as results:
        assert all(results.member(column, "crack_width")[-1].max() > 2e-5 for column in ("B2", "B3"))
        # By hand: the box, its two solid caps and the columns at 150 pcf, with the barriers and the surfacing.
        box = 10.5 * 0.21 + 7 * 0.18 + 4 * 0.3 * 1.71
        concrete = 132 * box + 2 * 2.3 * (7 - 4 * 0.3) * 1.71 + (11 + 11.5) * math.pi * 0.85**2
        reactions = sum(results.support(name, "Ry")[-1] for name in ("start", "B2", "B3", "end"))
        assert reactions == pytest.approx(23.563 * concrete + 132 * (14 + 16), rel=1e-3)


def test_cracked_frame_passes_its_design_and_explains_its_warnings():
    design = creepframe.design(creepframe.build(example("cracked-frame")))
    assert (design.passed, design.counts_strength) == (True, True)
    assert {warning.code for warning in design.warnings} == explained("cracked-frame", in_a_design=True)


def test_the_manual_lists_every_example():
    page = (ACCEPTANCE.parents[1] / "docs/first-steps/examples.md").read_text("utf-8")
    assert [name for name in examples.names() if f"`{re.sub('frame-b[2-7]', 'frame-b1', name)}`" not in page] == []


def test_four_details_make_the_whole_difference_between_the_two_models_of_b4():
    """The ordinary input was written apart from the expansion of the short one."""
    plain = example("frame-b4")
    del plain["box"]["flare"], plain["box"]["cap_width"], plain["barriers"]["height"]
    plain["columns"]["rigid_joint"] = False
    plain["box"] |= {"width": 12.8, "soffit_width": 9.62, "web_thickness": 0.3}
    plain["box"] |= {"deck_thickness": 0.22, "soffit_thickness": 0.18}
    short, ordinary = run(plain), run(example("b4"))
    for probe in ("C26-top", "C23-shear"):
        assert short.probe(probe)[-1] == pytest.approx(ordinary.probe(probe)[-1], rel=1e-3)


def test_b4_column_26_against_the_caltrans_report():
    """CA16-2342, section 5.3.2: 103 mm, 59.3 % of it from shrinkage."""
    results = run(example("b4"))
    assert results.days[-1] == 2000
    total = results.probe("C26-top")[-1]
    assert total == pytest.approx(-0.103, rel=0.15)
    assert results.probe("C26-top", "shrinkage")[-1] / total == pytest.approx(0.593, abs=0.06)
