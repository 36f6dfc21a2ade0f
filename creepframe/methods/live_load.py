"""Places AASHTO's HL-93 loads (LRFD Article 3.6.1) for the worst value of a probe."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import BadKeys, DeckError, Problem
from creepframe.materials.constants import FOOT, KIP
from creepframe.model import units
from creepframe.model.loads import LiveLoad, Placed
from creepframe.model.model import Model
from creepframe.model.probes import Probe
from creepframe.model.route import senses
from creepframe.stages.analysis import Progress, Run

LANE = 0.64 * KIP / FOOT
TRUCK, TANDEM = KIP * np.array([8.0, 32.0, 32.0]), KIP * np.array([25.0, 25.0])
ORDINATES = 40  # to a member
NUDGE = 1e-6  # m: an axle stands this far to one side of a jump in the influence line

Axles = list[tuple[float, float]]  # place and weight


def vehicles(name: str) -> Iterator[tuple[Floats, Floats]]:
    """The weights of the axles and their distances from the first, facing both ways."""
    spacings = {"tandem": [], "two-trucks": [14.0]}.get(name, np.arange(14.0, 30.1).tolist())
    layouts = [(TRUCK, FOOT * np.array([0, 14, 14 + rear])) for rear in spacings]
    for weights, offsets in layouts + [(TANDEM, FOOT * np.array([0.0, 4.0]))] * (name in ("hl-93", "tandem")):
        yield weights, offsets
        yield weights[::-1], offsets[-1] - offsets[::-1]


def worst_axles(s: Floats, ordinate: Floats, name: str) -> Axles:
    """The axles that give the greatest effect on an influence line. Those that would lessen it are left off."""
    best, adverse = (0.0, Axles()), np.maximum(ordinate, 0.0)
    for weights, offsets in vehicles(name) if name != "none" else ():
        fronts = np.unique(s[:, None] - offsets)
        effects = np.interp(fronts[:, None] + offsets, s, adverse, 0.0, 0.0) @ weights
        chosen = [int(effects.argmax())]
        if name == "two-trucks":
            clear = np.searchsorted(fronts, fronts + offsets[-1] + 50 * FOOT)
            behind = np.append(np.maximum.accumulate(effects[::-1])[::-1], 0.0)
            first = int((effects + behind[clear]).argmax())
            chosen = [
                first,
                *([clear[first] + int(effects[clear[first] :].argmax())] if clear[first] < len(fronts) else []),
            ]
        if effects[chosen].sum() > best[0] * (1 + 1e-12):
            best = (
                effects[chosen].sum(),
                [(float(fronts[i] + d), float(w)) for i in chosen for d, w in zip(offsets, weights, strict=True)],
            )
    return [(place, weight) for place, weight in best[1] if np.interp(place, s, adverse, 0.0, 0.0) > 0]


def adverse_lengths(s: Floats, ordinate: Floats) -> list[tuple[float, float]]:
    adverse = ordinate > 1e-9 * np.abs(ordinate).max()
    turns = np.flatnonzero(np.diff(adverse))
    crossings = s[turns] + np.diff(s)[turns] * np.clip(-ordinate[turns] / np.diff(ordinate)[turns], 0, 1)
    edges = [*[s[0]] * bool(adverse[0]), *crossings, *[s[-1]] * bool(adverse[-1])]
    return [(float(start), float(end)) for start, end in zip(edges[::2], edges[1::2], strict=True)]


def place_live_loads(model: Model, progress: Progress | None = None) -> Model:
    """Turn each live load into point and line loads, on the structure as it stands in the stage that applies it."""
    live = {name: load for name, load in model.loads.items() if isinstance(load, LiveLoad)}
    if not live:
        return model
    model = replace(
        model, loads={**model.loads, **{name: Placed.model_construct(on=load.on) for name, load in live.items()}}
    )
    for index, stage in enumerate(model.stages):
        for name in (name for name in stage.apply if name in live and stage.day <= model.last_day):
            try:
                placed, note = _worst_placing(model, name, live.pop(name), index, progress)
            except BadKeys as error:
                raise DeckError([Problem(("loads", name, "on"), error.messages["members"])]) from None
            model = replace(
                model, loads={**model.loads, name: placed}, cautions=(*model.cautions, Problem(("loads", name), note))
            )
    return model


def _worst_placing(
    model: Model, name: str, load: LiveLoad, stage: int, progress: Progress | None
) -> tuple[Placed, str]:
    """A bearing that opens and closes has no one influence line, so both of its own are tried."""
    if not any(law for support in model.supports.values() for law in support.contact_laws):
        return _place(model, load, stage, False, progress)

    def effect(placing: tuple[Placed, str]) -> float:
        run = Run(replace(model, loads={**model.loads, name: placing[0]}), progress)
        return run.after(stage, model.probes[load.probe]) * (1 if load.worst == "max" else -1)

    placed, note = max((_place(model, load, stage, closed, progress) for closed in (False, True)), key=effect)
    return placed, f"{note}; with bearings that open and close, another place may be worse"


def _place(model: Model, load: LiveLoad, stage: int, closed: bool, progress: Progress | None) -> tuple[Placed, str]:
    chain, probe = list(load.on), model.probes[load.probe]
    grid = {
        m: sorted({*np.linspace(0, 1, ORDINATES + 1).tolist(), *[probe.at or 0.0] * (probe.member == m)}) for m in chain
    }
    # Probes put the ends of cells where the unit load will stand, which makes its effect exact.
    marks = {f"{m}.{at}": Probe.model_construct(quantity="M", member=m, at=at) for m in chain for at in grid[m]}
    run = Run(replace(model, probes={**marks, load.probe: probe}), progress)
    lengths, ways = run.mesh.frame.member_length[[run.mesh.members[m] for m in chain]], senses(chain, model.members)
    joints = np.concatenate([[0.0], np.cumsum(lengths)])

    def locate(s: float, index: int | None = None) -> tuple[str, float]:
        index = int(np.clip(np.searchsorted(joints, s) - 1, 0, len(chain) - 1)) if index is None else index
        at = float(np.clip((s - joints[index]) / lengths[index], 1e-8, 1 - 1e-8))
        return chain[index], at if ways[index] > 0 else 1 - at

    cuts = np.concatenate(
        [
            joints[i] + lengths[i] * (np.array(grid[m]) if ways[i] > 0 else 1 - np.array(grid[m]))
            for i, m in enumerate(chain)
        ]
    )
    s = np.unique(np.concatenate([cuts - NUDGE, cuts + NUDGE]).round(9))[1:-1]
    ordinate = np.array(run.influence(stage, probe, [locate(place) for place in s], closed)) * (
        1 if load.worst == "max" else -1
    )
    share = load.factor * (0.9 if load.vehicle == "two-trucks" else 1.0)
    axles, lanes = worst_axles(s, ordinate, load.vehicle), adverse_lengths(s, ordinate) if load.lane else []
    points = tuple((*locate(place), 0.0, -share * (1 + load.impact) * weight, 0.0) for place, weight in axles)
    patches = tuple(
        (
            chain[index],
            *sorted(locate(edge, index)[1] for edge in (max(start, near), min(end, far))),
            0.0,
            -share * LANE,
        )
        for start, end in lanes
        for index, (near, far) in enumerate(pairwise(joints))
        if min(end, far) - max(start, near) > 10 * NUDGE
    )
    size, unit = units.LENGTH.size(model.units), units.LENGTH.label(model.units)
    stands = ", ".join(f"{weight / KIP:.0f} kip at {place / size:.1f}" for place, weight in axles) or "no axles"
    covers = ", ".join(f"{start / size:.1f} to {end / size:.1f}" for start, end in lanes)
    note = (
        f'placed for the {load.worst} of "{load.probe}", in {unit} along its members: {stands}'
        + f"; lane on {covers}" * bool(lanes)
    )
    return Placed.model_construct(on=load.on, points=points, patches=patches), note
