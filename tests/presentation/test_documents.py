"""Reports, plots, exports, comparisons and the schema. Expected values are closed forms unless a test says not."""

import csv
import os
import re
import shlex
import tomllib
from pathlib import Path

import jsonschema
import meshio
import numpy as np
import openpyxl
import pytest
from decks import ACCEPTANCE, EI, L, acceptance, beam, example, run, uniform

import creepframe
from creepframe import examples
from creepframe.presentation.plots.catalogue import FIGURES, OF_A_DESIGN

TESTS = Path(__file__).parents[1]
AWKWARD = ["<script>window['broken']=1</script>", "=1+1", r"$\frac{$", "[bold]x[/red]", "a/b", "pilé"]


@pytest.fixture(scope="module")
def frame():
    with run(example("frame-b1")) as results:
        yield results


@pytest.fixture
def loaded_beam():
    deck = uniform(beam(report=(10, 20)), 10, -30)
    deck["probes"]["sag"] = {"member": "AB", "at": 0.5, "quantity": "uy"}
    return deck


@pytest.fixture
def awkward(loaded_beam):
    loaded_beam["title"] = loaded_beam["stages"][-1]["name"] = " ".join(AWKWARD)
    loaded_beam["probes"] = dict.fromkeys(AWKWARD, loaded_beam["probes"]["sag"])
    return run(loaded_beam)


def test_report_marks_the_moment_of_a_simple_span(loaded_beam, tmp_path):
    creepframe.report(run(loaded_beam, "analysis.save=steps"), tmp_path / "beam.html")
    assert f">{30 * L**2 / 8:,.0f}</text>" in (tmp_path / "beam.html").read_text("utf-8")


@pytest.mark.parametrize("figure", [name for name in FIGURES if name not in OF_A_DESIGN])
def test_every_figure_is_drawn(frame, figure, tmp_path):
    decks = {"cracks": example("cracked-frame"), "moment-curvature": acceptance("columns/past-yield")}
    creepframe.plot(run(decks[figure]) if figure in decks else frame, tmp_path / "figure.svg", figure)
    assert (tmp_path / "figure.svg").read_text().count("<path") > 20


def test_plots_take_names_as_text(awkward, tmp_path):
    for figure, ending, start in (("overview", "png", b"\x89PNG"), ("histories", "pdf", b"%PDF")):
        creepframe.plot(awkward, path := tmp_path / f"figure.{ending}", figure)
        assert path.read_bytes().startswith(start)


def test_terminal_takes_names_as_text(command, awkward):
    Path("deck.toml").write_text(awkward.deck, "utf-8")
    printed = command("run", "deck.toml").out
    assert all(printed.count(name) == 2 for name in AWKWARD)


def test_preview_needs_no_stable_structure(tmp_path):
    creepframe.preview(creepframe.build(uniform(beam(right=None), 10, -30)), tmp_path / "stages.png")
    assert (tmp_path / "stages.png").read_bytes().startswith(b"\x89PNG")


def test_csv_and_workbook_hold_the_closed_form_with_units(loaded_beam, tmp_path):
    results, sag = run(loaded_beam), -5 * 30 * L**4 / (384 * EI)
    creepframe.export(results, tmp_path / "tables")
    creepframe.export(results, tmp_path / "book.xlsx")
    rows = list(csv.DictReader((tmp_path / "tables/members.csv").read_text("utf-8-sig").splitlines()))
    middle = next(row for row in rows if (row["at"], row["cause"]) == ("0.5", "total"))
    assert (float(middle["M (kN m)"]), float(middle["uy (m)"])) == pytest.approx((30 * L**2 / 8, sag))
    header, first, _ = openpyxl.load_workbook(tmp_path / "book.xlsx")["probes"].values
    assert dict(zip(header, first, strict=True))["sag (m)"] == pytest.approx(sag)


def test_exports_hold_no_formula(awkward, tmp_path):
    creepframe.export(awkward, tmp_path / "probes.csv")
    creepframe.export(awkward, tmp_path / "book.xlsx")
    assert "'=1+1 (m)" in next(csv.reader((tmp_path / "probes.csv").read_text("utf-8-sig").splitlines()))
    cells = {cell.value: cell.data_type for cell in openpyxl.load_workbook(tmp_path / "book.xlsx")["probes"][1]}
    assert cells["=1+1 (m)"] == "s"


def test_meshio_reads_the_series_back(loaded_beam, tmp_path):
    creepframe.export(run(loaded_beam), tmp_path / "beam.xdmf")
    with meshio.xdmf.TimeSeriesReader(tmp_path / "beam.xdmf") as reader:
        points, _ = reader.read_points_cells()
        day, fields, _ = reader.read_data(reader.num_steps - 1)
    x = points[:, 0]
    assert day == 20
    assert fields["M (kN m)"] == pytest.approx(30 * x * (L - x) / 2, abs=1e-6)
    assert fields["displacement (m)"][:, 1] == pytest.approx(-30 * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI))


def test_compare_measures_a_change_of_load(command, loaded_beam):
    Path("deck.toml").write_text(run(loaded_beam).deck)
    for name, change in {"a": "title=a", "b": "loads.load.wy=-30.6", "c": "members.AB.divisions=16"}.items():
        command("run", "deck.toml", "-o", f"{name}.h5", "--set", change)
    changed = command("compare", "a.h5", "b.h5")
    assert (changed.status, "the largest change is 2.000%" in changed.out) == (1, True)
    assert "+ --set loads.load.wy=-30.6" in changed.out
    assert command("compare", "a.h5", "b.h5", "--tolerance", 0.03).status == 0
    assert command("compare", "a.h5", "c.h5").status == 0


def test_compare_fails_on_what_only_one_run_has(loaded_beam):
    outcome = creepframe.compare(run(loaded_beam), run(loaded_beam, "analysis.report=[10, 30]"))
    assert not outcome.passed
    assert "day 20 is reported by only one run" in outcome.unmatched


@pytest.mark.parametrize("verb", ["report", "plot", "export"])
def test_results_are_never_overwritten(command, loaded_beam, verb):
    creepframe.run(creepframe.build(loaded_beam), "beam.h5").close()
    before = Path("beam.h5").read_bytes()
    outcome = command(verb, "beam.h5", "-o", os.path.abspath("beam.h5"))
    assert (outcome.status, "is an input" in outcome.err) == (2, True)
    assert Path("beam.h5").read_bytes() == before


def test_schema_accepts_every_example_and_refuses_faults():
    validator = jsonschema.Draft202012Validator(creepframe.schema())
    for path in (*ACCEPTANCE.glob("*.toml"), *Path(examples.__file__).parent.glob("*.toml")):
        assert not [error.message for error in validator.iter_errors(tomllib.loads(path.read_text("utf-8")))], path
    assert not validator.is_valid(example("b4") | {"analysis": {"step_per_decade": 10}})
    assert not validator.is_valid(example("box-frame") | {"spans": True})


def test_tutorial(command):
    page = (TESTS.parent / "docs/first-steps/tutorial.md").read_text("utf-8")
    deck, added, design, of_columns, of_girder = re.findall(r"```toml\n(.*?)```", page, re.S)
    *lines, failing, passing, by_hand, export = "".join(re.findall(r"```sh\n(.*?)```", page, re.S)).splitlines()
    Path("overpass.toml").write_text(deck)
    outcomes = [command(*shlex.split(line, comments=True)[1:]) for line in lines[:2]]
    Path("overpass.toml").write_text(deck.replace("\n[bents]", f"{added}\n[bents]"))
    outcomes += [command(*shlex.split(line, comments=True)[1:]) for line in lines[2:]]
    assert [outcome.status for outcome in outcomes] == [int(" compare " in line) for line in lines]
    assert "columns.cracking = true" in outcomes[1].err
    assert "cracking stress" not in outcomes[2].err
    with creepframe.open_results("overpass.h5") as uncracked, creepframe.open_results("cracked.h5") as cracked:
        less = 1 - cracked.probe("B2-L-shear")[-1] / uncracked.probe("B2-L-shear")[-1]
        assert f"only {100 * less:.0f} % less" in page
        # The page's figures are snapshots of creepframe's own output.
        shears = [
            abs(each.probe("B2-L-shear", cause)[-1])
            for each, cause in (
                (uncracked, "total"),
                (uncracked, "shrinkage"),
                (uncracked, "creep"),
                (cracked, "total"),
            )
        ]
        tops = [12 * abs(uncracked.probe(f"{bent}-L-top")[-1]) for bent in ("B2", "B3")]
        assert all(
            words in page for words in (*(f"{each:.0f} kip" for each in shears), *(f"{top:.2f} in" for top in tops))
        )

    Path("overpass.toml").write_text(deck.replace("\n[bents]", f"{added}\n[bents]") + design)
    failed = command(*shlex.split(failing, comments=True)[1:])
    assert failed.status == 1
    assert re.search(r"at \d+ %", failed.out.splitlines()[-1])[0].removeprefix("at ") in page
    mended = deck.replace('base = "fixed"\n', f"cracking = true\n{of_columns}")
    mended = mended.replace('column = { model = "aashto-2010"', 'column = { model = "fib-mc2010"')
    Path("overpass.toml").write_text(mended.replace("\n[title_block]", f"{of_girder}\n[title_block]") + design)
    outcomes = [command(*shlex.split(line)[1:]) for line in (passing, by_hand, export)]
    assert [outcome.status for outcome in outcomes] == [0, 0, 0]
    assert "Verdict: PASSES." in outcomes[0].out
    assert "warning" not in outcomes[0].err
    assert all(Path(name).exists() for name in re.findall(r"`([\w-]+\.(?:png|html|xlsx))`", page))


def test_format_1_still_opens(tmp_path, monkeypatch):
    """The stored results are a snapshot of creepframe's own output, from before two corrections that are undone here.

    Its girder was released below its fci, and its strands relaxed afresh from their release.
    """
    monkeypatch.setattr("creepframe.model.model.Model.last_cast", lambda model, key, by_day: None)
    monkeypatch.setattr("creepframe.materials.early_strength.through_transfer", lambda gain, age, ratio: gain)
    with creepframe.open_results(TESTS / "format-1/results.h5") as stored:
        fresh = creepframe.run(creepframe.load(TESTS / "format-1/deck.toml"))
        assert creepframe.compare(stored, fresh).passed
        assert np.abs(stored.tendon(stored.names("tendons")[0], "force")).max() > 0
        creepframe.report(stored, tmp_path / "report.html")
        assert "older than the record of creep" in (tmp_path / "report.html").read_text("utf-8")
        creepframe.export(stored, tmp_path / "book.xlsx")
