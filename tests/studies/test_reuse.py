"""What one case prepares and the next reuses must never go stale. The expected values are those of a fresh run."""

import dataclasses
import tomllib
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import creepframe
from creepframe.analysis.analyse import analyse
from creepframe.analysis.snapshots import snapshot_of
from creepframe.designing.forces.design import design_of
from creepframe.fem.compiling.units import EntryPoint
from creepframe.fem.layout.geometry import MeshGeometry
from creepframe.io.decks.reader import read_tables, variants
from creepframe.model.source import Source
from creepframe.reuse import Prepared

EXAMPLES = Path(creepframe.__file__).parent / "examples"
FRAME = """
format = 1
units = "SI"
analysis = { report = [60, 400], steps_per_decade = 2, save = "reports" }
nodes = { west = [0, 0], top = [20, 0], east = [44, 0], foot = [20, -6], toe = [20, -16], head = [30, 9] }
stages = [
  { day = 0, cast = ["pile", "column", "left.web", "right.web"] },
  { day = 10, activate = ["pile", "column", "left.web", "right.web"], support = ["west", "east", "toe", "head"] },
  { day = 12, stress = ["main"], grout = ["main"], apply = ["weight"], cast = ["left.slab", "right.slab"] },
  { day = 20, activate = ["left.slab", "right.slab"], stress = ["stay"] },
  { day = 40, apply = ["paving", "truck", "warm", "sink"] },
]
[materials]
girder = { type = "concrete", model = "fib-mc2010", fc = 40, fci = 30, humidity = 60, unit_weight = 25 }
column = { type = "concrete", model = "aashto-2010", fc = 30, humidity = 60, creep_factor = 1.2 }
strand = { type = "strand", modulus = 195000, fpu = 1860, relaxation = "magura-45", unit_weight = 77 }
[sections]
girder.parts.web = { material = "girder", shape = "rectangle", width = 0.8, depth = 1.4, shear_area = 0.9 }
girder.parts.slab = { material = "girder", shape = "rectangle", width = 3, depth = 0.2, y = 0.8 }
column = { material = "column", shape = "circle", diameter = 1, reinforcement = { bar = "25 mm", count = 16, cover = 0.07 } }
[members]
left = { nodes = ["west", "top"], section = "girder", divisions = 2 }
right = { nodes = ["top", "east"], section = "girder", divisions = 2 }
column = { nodes = ["foot", "top"], section = "column", divisions = 2 }
pile = { nodes = ["toe", "foot"], section = "column", soil.stiffness = 40000 }
[supports]
west = { node = "west", fix = ["y"] }
east = { node = "east", fix = ["y"], spring.x = 2000 }
toe = { node = "toe", fix = ["y"] }
head = { node = "head", fix = ["x", "y"] }
[tendons]
main = { members = ["left", "right"], material = "strand", area = 0.003, force = 4000, profile = [[0, 0], [9, -0.4], [20, 0.4], [33, -0.4], [44, 0]] }
stay = { nodes = ["head", "top"], material = "strand", area = 0.0005, force = 200 }
[loads]
weight = { type = "self-weight", on = ["left", "right"] }
paving = { type = "uniform", on = ["left", "right"], wy = -8 }
truck = { type = "point", member = "right", at = 0.5, fy = -300 }
warm = { type = "temperature", on = ["left", "right"], change = 10 }
sink = { type = "settlement", support = "toe", uy = -0.002 }
[probes]
sag = { member = "left", at = 0.5, quantity = "uy" }
pull = { tendon = "main", s = 9, quantity = "force" }
"""  # noqa: E501
BY_LAPACK = "buckling/margin"  # its last bit differs even between two fresh runs
SAND = '{ layers = [{ type = "sand", thickness = 12, unit_weight = 18, friction_angle = "32 deg" }] }'
OF_THE_FRAME = [
    *("materials.girder.creep_factor=1.4", "materials.girder.shrinkage_factor=0.6", "materials.column.creep_factor=0"),
    *("materials.column.creep_factor=1", "materials.column.creep_factor=30", "materials.girder.creep_time_factor=2"),
    *("materials.girder.fc=50", "materials.girder.fci=36", "materials.girder.humidity=20"),
    *("materials.girder.unit_weight=22", "materials.girder.poisson=0.1", "materials.girder.thermal_expansion=8e-6"),
    *("materials.girder.model=en-1992-2004", "materials.strand.modulus=200000", "materials.strand.fpu=1450"),
    *("nodes.foot=[20, -7]", "nodes.head=[28, 9]", "members.left.divisions=3", 'members.column.hinges=["end"]'),
    *("sections.girder.parts.web.width=0.7", "sections.girder.parts.slab.volume_to_surface=0.2"),
    *("sections.column.reinforcement.count=24", "members.column.rigid_ends=[0, 0.7]"),
    *("members.column.stiffness_factor=0.5", "members.column.cracking=true"),
    *("tendons.main.force=3500", "tendons.main.area=0.0035", "tendons.main.friction=0.3", "tendons.main.duct=0.1"),
    *("tendons.main.anchor_set=0.008", "tendons.main.profile=[[0, 0], [9, -0.3], [20, 0.4], [33, -0.4], [44, 0]]"),
    *("tendons.stay.force=20", "tendons.stay.sag=true"),
    *("stages[1].day=8", "stages[3].day=30", "stages[2].grout=[]", 'stages[4].release=["west"]'),
    'members.column.hinges=["end"]; stages[3].lock=["column.end"]',
    *("loads.paving.wy=-12", "loads.truck.at=0.4", "loads.truck.fy=-900", "loads.warm.change=-20"),
    *("loads.sink.uy=-0.01", "supports.east.spring.x=0", "supports.east.spring.x=9000", 'supports.west.fix=["x", "y"]'),
    *("supports.west.friction=0.05", "supports.west.lift_off=true; loads.truck.fy=-6000"),
    *(
        "members.pile.soil.stiffness=9000",
        f"members.pile.soil={SAND}",
        f"members.pile.soil={SAND}; members.pile.soil.ground=-8",
    ),
    *("probes.sag.at=0.3", "probes.pull.s=12", "probes.sag.since=30", "probes.sag.quantity=M"),
    *('loads.paving.on=["left"]', 'loads.weight.on=["left.web", "right"]', 'stages[4].remove=["weight"]'),
    *("analysis.steps_per_decade=3", "analysis.report=[70, 900]", "analysis.method=history"),
    *("analysis.second_order=true", "members.column.stiffness_factor=auto; loads.truck.fy=-3000"),
]
OF_A_SHORT_INPUT = ["materials.girder.creep_factor=1.3", "prestress.force=28000", "box.depth=2"]


def contents(value):
    """As plain values that are equal only if every bit is. What a class works out on demand is left out."""
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, value.tolist() if value.dtype == object else value.tobytes()
    if isinstance(value, dict):
        return [(key, contents(np.float32(item) if key == BY_LAPACK else item)) for key, item in value.items()]
    if isinstance(value, list | tuple):
        return [contents(item) for item in value]
    if dataclasses.is_dataclass(value):
        return [contents(getattr(value, field.name)) for field in dataclasses.fields(value)]
    if type(value).__module__.startswith("creepframe.fem"):
        return contents(vars(value))
    return repr(value)


def solved(tables):
    saved = []
    run = analyse(read_tables(tables, Source()), observe=lambda time: saved.append(contents(snapshot_of(time))))
    return saved, contents([run.probes, run.layout, run.columns, run.cracks, run.accuracy]), contents(run.warnings)


@pytest.fixture
def made(monkeypatch):
    """All that is made to be kept. When the test ends, each must be as it was made."""
    kept, result = {}, Prepared.result

    def noting(self, make, arguments):
        found = result(self, make, arguments)
        if id(found) not in kept:
            kept[id(found)] = found, contents(found)
        return found

    monkeypatch.setattr(Prepared, "result", noting)
    yield kept.values()
    assert kept
    assert [type(each) for each, at_first in kept.values() if contents(each) != at_first] == []


@pytest.fixture(autouse=True)
def no_slow_calls(monkeypatch):
    monkeypatch.setattr(EntryPoint, "_call_with_copies", lambda self, _: pytest.fail(f"{self.name} needed copies"))


def check_each_after_the_first(model, changes):
    tables, prepared = variants(model.source), Prepared()
    first = solved(tables(()))
    for change in changes:
        overrides = tuple(change.split("; "))
        with prepared.next_case():
            assert solved(tables(())) == first, f"before {change}"
        with prepared.next_case():
            reusing = solved(tables(overrides))
        assert reusing == solved(tables(overrides)), change
        assert reusing != first, f"{change} changes nothing, and so tests nothing"


def test_a_case_after_another_is_the_same_as_alone(made):
    check_each_after_the_first(creepframe.build(tomllib.loads(FRAME)), OF_THE_FRAME)


def test_the_same_for_a_short_input(made):
    model = creepframe.load(EXAMPLES / "box-frame.toml", overrides=["analysis.steps_per_decade=1"])
    check_each_after_the_first(model, OF_A_SHORT_INPUT)


def test_the_runs_of_a_design_share_their_geometry_and_give_what_they_would_alone(made):
    model = creepframe.build(tomllib.loads(FRAME), overrides=["design.code=aashto-lrfd", "loads.paving.case=DW"])
    shared, _ = design_of(model)
    assert Counter(type(each) for each, _ in made)[MeshGeometry] == 2  # the other is finer, for buckling
    alone, _ = design_of.__wrapped__(model)
    assert contents(shared.arrays) == contents(alone.arrays)
    assert contents(shared.warnings) == contents(alone.warnings)


def test_materials_forces_loads_and_days_need_no_new_geometry(made):
    tables, prepared = variants(creepframe.build(tomllib.loads(FRAME)).source), Prepared()
    for change in ("materials.girder.fc=50", "tendons.main.force=3500", "loads.paving.wy=-12", "stages[3].day=30"):
        with prepared.next_case():
            solved(tables((change,)))
    assert Counter(type(each) for each, _ in made)[MeshGeometry] == 1


def test_cases_that_differ_in_creep_share_their_loads_and_probes(made):
    tables, prepared, counts = variants(creepframe.build(tomllib.loads(FRAME)).source), Prepared(), []
    for factor in (0.8, 1.3):
        with prepared.next_case():
            solved(tables((f"materials.girder.creep_factor={factor}",)))
        loadings = [each for each, _ in made if type(each).__name__ == "_SpanLoading"]
        probes = [each for each, _ in made if isinstance(each, dict) and "sag" in each]
        counts.append((len(loadings), len(probes)))
    assert counts == [(3, 1), (3, 1)]  # the weight, the paving and the truck
