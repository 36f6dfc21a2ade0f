"""The one list of quantities agrees with the manual, with what a run stores, and with what probes read."""

import copy
import pickle
from itertools import groupby
from pathlib import Path
from unittest.mock import patch

import h5py
import numpy as np
import pytest
from decks import acceptance, example

import creepframe
from creepframe.io.results.layout import FIRST_QUANTITIES
from creepframe.model.probes import PROBED
from creepframe.model.values.declaring import Kept
from creepframe.model.values.quantities import KINDS, QUANTITIES, AlongMember, AlongPart, OfNode, OfTime

TESTS = Path(__file__).parents[1]
MANUAL = (TESTS.parent / "docs/reference/results.md").read_text("utf-8").splitlines()
SHAPES = {Kept.ONCE: "n", Kept.IN_TIME: "T, n", Kept.BY_CAUSE: "T, C, n"}
SAVED = {path: quantity for path, quantity in QUANTITIES.items() if quantity.kept is not Kept.NEVER}


def manual_cells(quantity):
    shape = "T" if quantity.location.group in ("time", "buckling") else SHAPES[quantity.kept]
    return quantity.unit.si if quantity.unit else "", shape, quantity.meaning


def manual_rows():
    for cells, alike in groupby(SAVED.values(), manual_cells):
        paths = ", ".join(f"`{quantity}`" for quantity in alike)
        yield f"| {' | '.join([paths, *cells])} |".replace("|  |", "| |")


def test_the_manual_has_a_row_for_each_quantity_and_no_other():
    rows = list(manual_rows())
    lacking = [row for row in rows if row not in MANUAL]
    assert not lacking, "docs/reference/results.md needs these rows:\n" + "\n".join(lacking)
    section = MANUAL[MANUAL.index("## Quantities") : MANUAL.index("## Older files")]
    assert [row for row in section if row.startswith("| `") and row not in rows] == []


def test_the_manuals_rule_turns_each_si_unit_into_the_us_one():
    assert "ft for m, kip for kN and ksi for MPa" in " ".join(MANUAL)
    for unit in (quantity.unit for quantity in SAVED.values() if quantity.unit):
        assert unit.si.replace("m", "ft").replace("kN", "kip").replace("MPa", "ksi") == unit.us


def test_the_page_on_probes_names_each_stored_quantity_that_a_probe_may_ask_for():
    page = (TESTS.parent / "docs/reference/input/probes.md").read_text("utf-8")
    assert [each for each in SAVED.values() if each.probe and f"`{each.name}`" not in page] == []


def test_a_name_has_one_unit_everywhere():
    for quantity in QUANTITIES.values():
        assert KINDS.get(quantity.name) == quantity.unit or quantity is OfTime.DAY, quantity


def test_a_quantity_marked_for_probes_is_at_a_place_that_a_probe_can_name():
    reached = {quantity for place in PROBED.values() for quantity in place.values()}
    assert reached == {quantity for quantity in QUANTITIES.values() if quantity.probe}


def test_a_quantity_stands_for_its_path():
    assert {"nodes/ux": 1}[OfNode.UX] == 1
    for again in (copy.deepcopy(OfNode.UX), pickle.loads(pickle.dumps(OfNode.UX))):
        assert (again, again.name, again.unit.si) == ("nodes/ux", "ux", "m")


def test_a_run_stores_every_quantity_as_it_is_declared(tmp_path):
    changes = ["analysis.second_order=true", "members.pier.cracking={inelastic=true}"]
    model = creepframe.load(TESTS / "release-31ac497/frame.toml", overrides=changes)
    creepframe.run(model, tmp_path / "frame.h5").close()
    haunched = example("i15-girder") | {"screed": {}}
    haunched["deck"] |= {"haunch": 0.1, "haunch_width": 1.2}
    creepframe.run(creepframe.build(haunched), tmp_path / "girder.h5").close()
    creepframe.run(creepframe.build(acceptance("columns/shaft-in-soil")), tmp_path / "shaft.h5").close()
    with (
        h5py.File(tmp_path / "frame.h5") as frame,
        h5py.File(tmp_path / "girder.h5") as girder,
        h5py.File(tmp_path / "shaft.h5") as shaft,
    ):
        for path, quantity in SAVED.items():
            dataset = next(file[path] for file in (frame, girder, shaft) if path in file)
            assert dataset.attrs.get("unit") == (quantity.unit.si if quantity.unit else None), path
            assert (dataset.maxshape[0] is None) == (quantity.kept is not Kept.ONCE), path
            assert (dataset.ndim == 3) == (quantity.kept is Kept.BY_CAUSE), path


def test_each_probe_reads_what_the_results_hold_at_its_place():
    deck = acceptance("staged-frame")
    deck["members"]["span2"]["soil"] = {"stiffness": 100}
    places = {
        "node": {"node": "F3"},
        "support": {"support": "F3"},
        "member": {"member": "span2", "at": 0},
        "tendon": {"tendon": "main", "s": 0},
    }
    asked = [(place, each) for place in places for each in PROBED[place].values() if each.kept is not Kept.NEVER]
    for place, quantity in asked:
        at = {"node": "B3"} if quantity.location.item == "node" else places[place]
        if quantity.location.group == "members":
            at = {"member": "span2"}
        deck["probes"][f"{place}-{quantity.name}"] = at | {"quantity": quantity.name}
    results = creepframe.run(creepframe.build(deck))
    names = {"node": "B3", "support": "F3", "member": "span2", "tendon": "main"}
    assert AlongMember.M in [quantity for _, quantity in asked]
    for place, quantity in asked:
        item = quantity.location.item
        held = getattr(results, item)(names[item], quantity.name)
        held = held[:, 0] if quantity.location.is_station else held
        assert np.array_equal(results.probe(f"{place}-{quantity.name}"), held), (place, quantity)


def test_a_quantity_that_is_not_declared_is_not_stored():
    with patch.dict(QUANTITIES):  # which restores their order too, as monkeypatch does not
        del QUANTITIES[OfNode.UX]
        with pytest.raises(KeyError, match="nodes/ux is not declared"):
            creepframe.run(creepframe.build(acceptance("staged-frame")))


def test_a_new_quantity_is_exported_after_the_columns_that_were_there(monkeypatch):
    results = creepframe.run(creepframe.build(acceptance("staged-frame")))
    usual = creepframe.tables(results)["members"]
    monkeypatch.setitem(FIRST_QUANTITIES, "members", 4)  # as if uy were new
    table = creepframe.tables(results)["members"]
    assert list(table.header[10:13]) == ["ux (m)", "ux (mm)", "uy (m)"]
    assert [dict(zip(table.header, row, strict=True)) for row in table.rows] == [
        dict(zip(usual.header, row, strict=True)) for row in usual.rows
    ]


def test_a_design_refuses_a_probe_of_a_quantity_that_it_does_not_work_out(monkeypatch):
    monkeypatch.setitem(PROBED["member"], "moment", AlongPart.M)  # as if it were new
    probe = 'probes.new={ member = "left", at = 0, quantity = "moment" }'
    model = creepframe.load(TESTS / "release-31ac497/frame.toml", overrides=[probe])
    with pytest.raises(creepframe.DeckError, match=r"probes\.new\.quantity: a design has no moment"):
        creepframe.design(model)
