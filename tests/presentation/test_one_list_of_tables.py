"""The workbook, the CSV files and `tables()` hold the same tables."""

import csv
import math
from pathlib import Path

import h5py
import meshio
import openpyxl
import pytest
from decks import A, L, P, acceptance, beam, example, run, tendon, uniform
from pytest import approx

import creepframe
from creepframe.model.values import units
from creepframe.model.values.declaring import by_cause
from creepframe.model.values.quantities import KINDS, QUANTITIES
from creepframe.presentation.tables import catalogue
from creepframe.presentation.tables.run.summary import summary
from creepframe.presentation.tables.studies import SHEETS
from creepframe.presentation.tables.table import Table

TESTS = Path(__file__).parents[1]


def written(cell):
    """A cell as a sheet should have it."""
    value = getattr(cell, "value", cell)
    if isinstance(value, str):
        return value or None
    if math.isnan(value):
        return None
    return approx(value, rel=1e-14) if math.isfinite(value) else str(value)


def assert_exports_hold_the_tables(outcome, folder):
    tables = creepframe.tables(outcome)
    creepframe.export(outcome, folder / "book.xlsx")
    creepframe.export(outcome, folder / "csv")
    book = openpyxl.load_workbook(folder / "book.xlsx")
    assert [sheet.title for sheet in book if sheet.max_row > 1] == list(tables)
    assert sorted(path.stem for path in (folder / "csv").iterdir()) == sorted(book.sheetnames)
    for name, table in tables.items():
        rows = [[None if cell == "" else cell for cell in row] for row in book[name].values]
        lines = list(csv.reader((folder / f"csv/{name}.csv").read_text("utf-8-sig").splitlines()))
        assert len(lines) == len(rows), name
        if table.title:
            assert rows.pop(0)[0] == table.title
        assert rows == [[written(cell) for cell in row] for row in (table.as_worded().header, *table.rows)], name
    return tables


def test_the_exports_of_a_design_hold_every_table(tmp_path):
    creepframe.design(creepframe.build(acceptance("design/two-spans")), tmp_path / "a.h5")
    with creepframe.open_results(tmp_path / "a.h5") as results:
        tables = assert_exports_hold_the_tables(results, tmp_path)
    assert {"reactions", "roles", "input sections", "weight check", "stress checks", "clauses", "notes"} <= set(tables)


def test_the_exports_of_a_frame_hold_every_table(tmp_path):
    tables = assert_exports_hold_the_tables(run(example("box-frame")).last, tmp_path)
    assert {"losses", "elongations", "columns", "simplified", "pours", "ages of concrete 1", "schedule"} <= set(tables)
    assert next(iter(tables)) == "probes"


def test_the_exports_of_a_study_and_of_an_envelope_hold_every_table(tmp_path):
    model = creepframe.build(example("made-continuous"))
    outcomes = {
        "sweep": creepframe.sweep(model, {"title": ["a", "b"]}, workers=1),
        "samples": creepframe.open_study(TESTS / "format-1/samples.study"),
        "envelope": creepframe.envelope(model),
    }
    for name, outcome in outcomes.items():
        (tmp_path / name).mkdir()
        tables = assert_exports_hold_the_tables(outcome, tmp_path / name)
        assert name == "envelope" or set(tables) <= set(SHEETS)  # which the command keeps clear of its inputs


def test_a_page_shows_six_of_many_tendons_and_the_exports_all():
    model = creepframe.build(example("cantilever"), overrides=["analysis.save=probes"])
    results = creepframe.run(model)
    shown = {table.name: table for table in summary(results)}
    assert len(model.tendons) > 12
    for name in ("losses", "elongations"):
        assert len(shown[name].rows) == 6
        assert [row[0] for row in creepframe.tables(results)[name].rows] == list(model.tendons)


def test_a_run_of_totals_alone_has_its_elongations():
    """P L / E A."""
    model = creepframe.build(tendon(beam()), overrides=["analysis.causes=false"])
    (steel,) = model.tendons.values()
    (row,) = creepframe.tables(creepframe.run(model))["elongations"].rows
    assert row[1].value == approx(1000 * P * L / (model.materials[steel.material].modulus * steel.area))


def test_one_entry_brings_a_new_table_everywhere(command, monkeypatch):
    entry = catalogue.ListedTable(
        catalogue.Topic.ANSWERS, lambda run: Table("new", "A new one", ["units"], [[run.units]])
    )
    monkeypatch.setattr(catalogue, "TABLES", (*catalogue.TABLES, entry))
    results = run(beam())
    Path("beam.toml").write_text(results.deck)
    assert "A new one" in command("run", "beam.toml", "--report").out
    assert "A new one" in Path("beam.html").read_text("utf-8")
    assert "A new one" in results._repr_html_()
    command("export", "beam.h5")
    assert openpyxl.load_workbook("beam.xlsx")["new"]["A3"].value == "SI"
    assert creepframe.tables(results)["new"].rows == [["SI"]]


@pytest.fixture
def with_a_new_quantity(monkeypatch, tmp_path):
    """Makes results that also hold N / A along the members, under a name that only its declaration knows."""
    quantity = by_cause("member_stations/mean_stress", units.STRESS, "The mean stress.")
    monkeypatch.setitem(QUANTITIES, quantity.path, quantity)
    monkeypatch.setitem(KINDS, quantity.name, quantity.unit)

    def make(name, pull):
        deck = uniform(beam(), 10, -1)
        deck["loads"]["load"]["wx"] = pull
        creepframe.run(creepframe.build(deck), tmp_path / name).close()
        with h5py.File(tmp_path / name, "a") as file:
            axial = file["member_stations/N"]
            file.create_dataset(quantity.path, data=axial[()] / A / 1000, maxshape=axial.maxshape)
        return creepframe.open_results(tmp_path / name)

    return make


def test_a_declared_quantity_reaches_the_exports_the_comparison_and_the_report(with_a_new_quantity, tmp_path):
    """A pull of w along a bar gives w L at its held end."""
    with with_a_new_quantity("a.h5", 6) as first, with_a_new_quantity("b.h5", 9) as second:
        assert creepframe.tables(first)["members"].to_pandas()["mean_stress (MPa)"].max() == approx(6 * L / A / 1000)
        changes = {change.quantity: change for change in creepframe.compare(first, second).changes}
        assert (changes["member mean_stress"].unit, changes["member mean_stress"].fraction) == ("MPa", approx(0.5))
        creepframe.report(first, tmp_path / "a.html")
        creepframe.export(first, tmp_path / "a.xdmf")
    assert "The mean stress, MPa" in (tmp_path / "a.html").read_text("utf-8")
    with meshio.xdmf.TimeSeriesReader(tmp_path / "a.xdmf") as reader:
        reader.read_points_cells()
        assert reader.read_data(reader.num_steps - 1)[1]["mean_stress (MPa)"].max() == approx(6 * L / A / 1000)
