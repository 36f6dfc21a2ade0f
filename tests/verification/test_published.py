"""The published cases, and our own results for the 37 columns of the eight frames."""

import json
import re
import runpy
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from decks import example

import creepframe
from creepframe.model.geometry.shapes import box
from creepframe.verification import catalogue, frame_rules
from creepframe.verification.eight_frames import estimates
from creepframe.verification.runs import Runs

SNAPSHOT = tomllib.loads((Path(__file__).parent / "eight-frames-snapshot.toml").read_text())
NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?")


@pytest.fixture(scope="module")
def outcome():
    return creepframe.verify(quick=True)


def test_every_target_is_met_or_is_a_listed_miss(outcome):
    assert [case.name for case in outcome.cases if case.status == "MISSED"] == []
    assert [case.name for case in outcome.cases if case.known_miss and case.status == "met"] == []


def test_a_new_miss_fails_and_a_known_one_does_not(outcome, command, monkeypatch):
    assert outcome.passed
    worse = replace(outcome, cases=tuple(replace(case, known_miss=False) for case in outcome.cases))
    monkeypatch.setattr(catalogue, "verify", lambda *_, **__: worse)
    assert command("verify").status == 1


def test_caltrans_method_underestimates_creep_and_shrinkage_at_every_column_that_moves():
    moving = [e for e in estimates(Runs()) if e.method == "caltrans" and abs(e.step_displacement) > 0.01]
    assert len(moving) > 30
    assert all(0 < e.displacement_ratio < 1 for e in moving)


@pytest.mark.parametrize("frame", SNAPSHOT)
def test_snapshot_of_our_own_results(frame):
    """These numbers are creepframe's own. They catch change, and are no evidence of being right."""
    runs = Runs()
    ours = {name: runs.probe(frame, name) for name in runs.model(frame).probes if name.startswith("C")}
    assert ours == pytest.approx(SNAPSHOT[frame], rel=1e-3)
    assert sum(map(len, SNAPSHOT.values())) == 2 * 37


@pytest.mark.parametrize(
    ("frame", "length", "stress"),
    [
        (1, 131.0, 6.7),
        (2, 145.4, 4.8),
        (3, 231.3, 11.4),
        (4, 258.8, 6.8),
        (5, 293.4, 5.9),
        (6, 358.0, 6.2),
        (7, 387.3, 6.8),
        (8, 426.7, 7.4),
    ],
)
def test_decks_and_their_variations_keep_what_is_printed(frame, length, stress):
    """Tables 4.1 and 4.4 of CA16-2342."""
    original = example(f"frame-b{frame}")
    for deck in (original, *(variation(original) for variation in frame_rules.PLAUSIBLE)):
        sizes = {
            key: value for key, value in deck["box"].items() if key not in ("flare", "cap_width", "depth_at_bents")
        }
        assert deck["prestress"]["force"] / box(**sizes).area / 1000 == pytest.approx(stress, rel=1e-3)
        assert (sum(deck["spans"]), max(deck["spans"])) == pytest.approx((length, max(original["spans"])))


@pytest.mark.parametrize(("name", "fci", "fixed_age"), [("girder", 28, 7), ("column", 20, 180)])
@pytest.mark.parametrize("loading_age", [7, 70, 700])
def test_fixed_loading_ages_give_one_curve_for_every_age(name, fci, fixed_age, loading_age):
    """AASHTO 2010, Eq. 5.4.2.3.2-1, at 60 % humidity and with ks = 1, for the loading ages of section 5.2.2."""
    days, ksi = np.array([3, 40, 1820]), fci / 6.894757
    expected = 1.9 * 1.08 * 5 / (1 + ksi) * days / (61 - 4 * ksi + days) * fixed_age**-0.118
    model = creepframe.build(frame_rules.fix_loading_ages(example("frame-b4")))
    curves = creepframe.material(model, name, loading_age=loading_age, durations=days.tolist())
    assert curves.values["phi"]["deck"] == pytest.approx(expected, rel=1e-3)


@pytest.fixture(scope="module")
def whole():
    """The eight frames with all that `quick` leaves out, but for most of the plausible geometries."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("creepframe.verification.eight_frames.PLAUSIBLE", frame_rules.PLAUSIBLE[::23])
        return creepframe.verify("eight-frames")


def test_the_manuals_table_and_the_snapshot_are_those_of_the_runs(whole):
    """To one in the last digit. `python tests/docs/eight_frames_page.py` writes them again."""
    script = runpy.run_path(str(Path(__file__).parents[1] / "docs/eight_frames_page.py"))
    written = "\n".join(page.read_text("utf-8") for page in script["PAGES"])
    shown = {name: table for _, name, table in script["TABLE"].findall(written)}
    for name, table in script["tables_of"](whole).items():
        assert NUMBER.sub("", shown[name]) == NUMBER.sub("", table)
        for old, new in zip(*(NUMBER.findall(text.replace(",", "")) for text in (shown[name], table)), strict=True):
            assert float(old) == pytest.approx(float(new), abs=1.01 * 10 ** -len(new.partition(".")[2])), name


def test_snapshot_of_what_the_manual_says_of_one_factor(whole):
    """These are creepframe's own results, as the sentences of the page and of the README give them."""
    softened = [column for column in whole.cracked if column.printed_factor < 1]
    for yields, count, least, most in ((False, 12, 1.5, 2.8), (True, 15, 1.1, 1.7)):
        ratios = [column.cracked / column.one_factor for column in softened if column.yields == yields]
        assert (len(ratios), round(min(ratios), 1), round(max(ratios), 1)) == (count, least, most)
    assert sum(column.eq_6_5 < column.cracked for column in softened) == 23
    assert [column.name for column in whole.cracked if column.concrete_strain > 0.003] == ["B6-C2", "B6-C8", "B8-C2"]


def test_verify_command_with_ranges_rules_and_plots(whole, command, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(creepframe, "verify", lambda *_, **__: whole)
        outcome = command("verify", "eight-frames", "--json", "--plots", "plots")
    answer = json.loads(outcome.out)
    shear = next(case for case in answer["cases"] if case["name"] == "B4-C23 base shear")
    assert (outcome.status, shear["status"], shear["published"], shear["in_range"]) == (0, "known miss", 1819, False)
    assert shear["plausible"][0] <= shear["ours"] < shear["plausible"][1]
    assert len(answer["trials"]) == len(frame_rules.RULES)
    assert len(list(Path("plots").glob("*.png"))) == 4
    assert (len(answer["cracked"]), sum(column["yields"] for column in answer["cracked"])) == (37, 15)
    assert "known misses, 0 new misses" in command("verify", "eight-frames", "--quick").out
    assert 'did you mean "eight-frames"' in command("verify", "eightframes").err
