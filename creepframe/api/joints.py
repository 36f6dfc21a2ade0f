"""Closure pours, and the link slabs and joints of a continuous deck."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from creepframe.api.running import Progress, listed, load, located
from creepframe.arrays import Floats
from creepframe.bridges import closure_pour as closure_deck
from creepframe.bridges.link_slab.tables import Link, LinkSlab
from creepframe.errors import BadKeys, CreepframeError
from creepframe.io.deck import file_source, locate, reading, table_source
from creepframe.materials.constants import PSI
from creepframe.materials.gradient import aashto_profile
from creepframe.methods import closure_pour as closure
from creepframe.methods import jointless_deck, layered_deck
from creepframe.methods.cracking import all_warnings, prepared
from creepframe.model import units
from creepframe.model.materials import Concrete
from creepframe.model.model import Model
from creepframe.model.probes import Probe

SERVICE_LIFE = 10_000.0  # days, at least: a joint is sized for all the shortening to come
DEBONDED_SHARES = (0.0, 0.01, 0.05, 0.1, 0.2, 1.0)  # of each span, as in the GDOT report


def closure_pour(
    deck: str | os.PathLike[str] | Mapping[str, Any], *, overrides: Iterable[str] = (), progress: Progress | None = None
) -> closure.ClosureWait:
    """Judge a proposed wait before a closure pour and find the shortest, from a closure-pour deck's path or tables."""
    source = (
        table_source(deck, listed(overrides))
        if isinstance(deck, Mapping)
        else file_source(Path(deck), listed(overrides))
    )
    with reading(source) as (tables, _):
        pour, concretes = closure_deck.read(tables)
    size, bridges = units.LENGTH.size(pour.units), [bridge for bridge in (pour.new, pour.older) if bridge]
    new, older, *_ = [
        closure.Settling(
            concrete.behaviour(b.volume_to_surface),
            b.release_age,
            b.release_days,
            b.deflection / size,
            getattr(b, "older_by", 0.0),
        )
        for b, concrete in zip(bridges, concretes, strict=False)
    ] + [None]
    assert new is not None
    waits, capacity = (
        np.union1d(np.arange(max(pour.longest_wait, pour.wait or 0.0) + 1), [pour.wait or 0.0]),
        pour.slab.design_capacity / size,
    )
    procedure = closure.judge(waits, closure.differential(new, older, waits), capacity, new.release_age, pour.wait)
    caltrans = [
        closure.Option(name, age, wait, demand, demand <= capacity)
        for name, (age, wait) in closure.CALTRANS.items()
        for demand in [float(closure.differential(new, older, np.array(wait), age))]
    ]
    cautions = (
        p
        for name, concrete in zip(("concrete", "older"), dict.fromkeys(concretes), strict=False)
        for p in BadKeys(concrete.cautions()).under(("materials", name))
    )
    warnings, stepped = [str(problem) for problem in locate(source, cautions)], None
    if new.release_age < new.law.creep.youngest:
        warnings.append(
            f"the falsework is released before the range of the creep law starts, at {new.law.creep.youngest:g} days"
        )
    if pour.new.deck:
        models = [(load(source.folder / str(b.deck)), (b.poured or 0.0) + getattr(b, "older_by", 0.0)) for b in bridges]
        demand, found = closure.stepped_differential(models, new.release_age, waits, progress)
        stepped, warnings = closure.judge(waits, demand / size, capacity, new.release_age, pour.wait), warnings + found
    procedure = replace(procedure, options=(*procedure.options, *caltrans))
    return closure.ClosureWait(pour.units, capacity, waits, procedure, stepped, tuple(dict.fromkeys(warnings)))


def link_slab(model: Model, *, progress: Progress | None = None) -> jointless_deck.LinkSlabs:
    """End rotations, link slabs and joint movements, for a model from a link-slab deck."""
    bridge = model.source.short
    if not isinstance(bridge, LinkSlab):
        raise CreepframeError(f'{model.source.name}: this needs a short deck with bridge = "link-slab"')
    link, cured = bridge.link or Link.model_construct(), next(s.day for s in model.stages if s.name == "deck cured")
    model = model.with_analysis(report=tuple(model.report_days), end=max(model.last_day, SERVICE_LIFE))
    if model.last_day <= cured:
        raise CreepframeError(f"the run ends before the deck is continuous, on day {cured:g}; report a later day")
    length, stress = units.LENGTH.size(model.units), units.STRESS.size(model.units)
    section, shrinkage, expansion = composite(model, bridge)
    rotations = [_rotation(bridge, section, span, shrinkage, expansion) for span in bridge.spans]
    stretch = jointless_deck.opening(
        section.thickness, max(max(a.total) + max(b.total) for a, b in pairwise(rotations))
    )
    lengths = {
        round(link.gap + 2 * debond, 9)
        for debond in (link.debond, *(share * min(bridge.spans) for share in DEBONDED_SHARES))
    }
    links = [
        jointless_deck.link(abs(stretch), free, section.thickness, section.deck_modulus, link.fy)
        for free in sorted(lengths)
    ]

    days = sorted({cured, model.last_day, *(day for day in model.report_days if day > cured)})
    ends = {
        f"{node}.ux": Probe.model_construct(quantity="ux", node=node)
        for node in ("span1-a", f"span{len(bridge.spans)}-b")
    }
    with located(model):
        analysis = prepared(replace(model, probes={**model.probes, **ends}).with_analysis(report=tuple(days)), progress)
        history = {name: values[:, 0] for name, values in analysis.probes().items()}
        warnings = all_warnings(analysis)

    def since_cured(probe: str) -> Floats:
        return np.asarray(history[probe] - history[probe][0])

    piers = [
        jointless_deck.Pier(
            f"link{n}",
            history[f"link{n}-force"],
            history[f"link{n}-moment"],
            since_cured(f"span{n}-b-rotation"),
            since_cured(f"span{n + 1}-a-rotation"),
        )
        for n in range(1, len(bridge.spans))
    ]
    movements = None
    if joints := bridge.joints:
        whole, height = (
            sum(bridge.spans) + link.gap * len(piers),
            bridge.girder.depth + section.haunch + section.thickness,
        )
        first, last = (
            length * since_cured(end) - height * since_cured(end.replace(".ux", "-rotation")) for end in ends
        )
        shortening = max(0.0, float((first - last).max()) / whole)
        moved = jointless_deck.movements(
            whole / length,
            max(1 / joints.count, _free_length(model, bridge) / whole),
            joints.capacity / length,
            expansion,
            joints.design_temperatures,
            joints.air_temperatures,
            shortening,
        )
        degrees = [
            t if t is None or model.units == "SI" else 32 + 1.8 * t
            for t in (moved.bearing_temperature, moved.joint_temperature)
        ]
        movements = replace(moved, bearing_temperature=degrees[0] or 0.0, joint_temperature=degrees[1])
    line = units.LINE_FORCE.size(model.units)
    return jointless_deck.LinkSlabs(
        units=model.units,
        rotations=tuple(replace(r, span=r.span / length, layer_stresses=r.layer_stresses / stress) for r in rotations),
        crack_opening=abs(stretch) / length,
        links=tuple(jointless_deck.Link(k.length / length, k.strain, k.force / line, k.steel / length) for k in links),
        days=np.array(days),
        piers=tuple(piers),
        movements=movements,
        warnings=tuple(warnings),
    )


def composite(model: Model, bridge: LinkSlab) -> tuple[layered_deck.Composite, float, float]:
    """The section with its 28-day moduli; and the deck's shrinkage by the last day, and its thermal expansion."""
    parts, mature = model.parts("span1"), np.array(28.0)
    girder, deck = (model.materials[name].behaviour(parts[name].drying_size) for name in ("girder", "deck"))
    concrete, g = model.materials["deck"], bridge.girder
    assert isinstance(concrete, Concrete)
    rupture = concrete.cracking_stress or 7.5 * float(np.sqrt(PSI * (concrete.strength or deck.strength(mature))))
    section = layered_deck.Composite(
        *(float(girder.modulus(mature)), g.area, g.inertia, g.depth - g.centroid, g.top_width),
        *(float(deck.modulus(mature)), rupture, bridge.deck.width, bridge.deck.thickness, bridge.deck.haunch),
    )
    ages = np.array([max(concrete.curing, 1.0), model.last_day - bridge.schedule.deck])
    return section, float(np.diff(deck.shrinkage.strain(ages))[0]), concrete.thermal_expansion


def _free_length(model: Model, bridge: LinkSlab) -> float:
    """The longer run of deck beyond the bearings that hold it. Pads hold nothing until their dowels close."""
    nodes = [f"span{span + 1}-{end}" for span in range(len(bridge.spans)) for end in "ab"]
    x = [model.nodes[node][0] for node in nodes]
    held = [place for place, letter in zip(x, bridge.bearings, strict=True) if letter == "H" and not bridge.pads]
    return max(held[0] - x[0], x[-1] - held[-1]) if held else 0.0


def _rotation(
    bridge: LinkSlab, section: layered_deck.Composite, span: float, shrinkage: float, expansion: float
) -> jointless_deck.Rotation:
    deck, loads = layered_deck.LayeredDeck(section), bridge.loads
    deck.shrink(shrinkage)
    shrunk = deck.curvature * span / 2
    depths, changes = np.array(aashto_profile(loads.zone, bridge.girder.depth + section.haunch + section.thickness)).T
    deck.heat(depths, expansion * loads.gradient_factor * changes)
    live = max(layered_deck.live_rotation(span, loads.distribution, loads.impact))
    bounds = live / deck.bending_stiffness(False), live / deck.bending_stiffness(True)
    return jointless_deck.Rotation(
        span, shrinkage, shrunk, deck.curvature * span / 2, deck.cracked, deck.stress, bounds
    )
