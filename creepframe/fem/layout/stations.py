"""Where the sections of each member stand."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from creepframe.arrays import Flags, Floats, Ints
from creepframe.fem.layout.cell_integrals import over_cells
from creepframe.model.geometry.route import Route, Stretch
from creepframe.model.loads import Placed
from creepframe.model.model import Model
from creepframe.model.sections import Part
from creepframe.model.soil_cells import further_cell_ends
from creepframe.model.soil_springs import layer_boundaries

SAME_STATION = 1e-9  # as a fraction of the member
NEAR_A_HINGE = (0.2, 0.5, 1.5)  # divisions from each end of an inelastic member, at which it has further cells


@dataclass(frozen=True)
class Stations:
    """A member's stations: three Gauss-Lobatto points to a cell, shared between neighbouring cells.

    Where a load, a tendon or the section changes its course, forces may jump, so each of the two cells has its own.
    """

    length: float
    at: Floats
    weight: Floats
    cells: Ints  # [cell, (first, middle, last)]
    parts: list[Mapping[str, Part]]
    rigid: Flags

    def of_part(self, name: str, measure: Callable[[Part], Any]) -> Floats:
        """One of a part's measures at every station."""
        known = {id(parts): parts for parts in self.parts}
        values = {key: measure(parts[name]) for key, parts in known.items()}
        if len(values) == 1:
            return np.repeat(list(values.values()), len(self.at), axis=0)
        return np.array([values[id(parts)] for parts in self.parts])

    def integrals(self, values: Floats) -> tuple[Floats, Floats]:
        """The first and second integrals from its start to each station, the last axis."""
        width = self.length * (self.at[self.cells[:, 2]] - self.at[self.cells[:, 0]])
        return over_cells(self.cells, width, np.zeros(len(width), dtype=np.int64), values)

    def nearest(self, at: float) -> int:
        """Of two stations at one place, the one nearer the member's second node."""
        distance = np.abs(self.at - at)
        return int(np.flatnonzero(distance <= distance.min() + SAME_STATION)[-1])

    def between(self, low: float, high: float) -> Ints:
        """The stations of the cells between two places where cells end."""
        middles = self.at[self.cells[:, 1]]
        cells = self.cells[(middles > low) & (middles < high)]
        return np.arange(cells[0, 0], cells[-1, 2] + 1) if len(cells) else cells.ravel()

    def along(self, stretch: Stretch) -> Ints:
        """The stations of a stretch of tendon, in the tendon's direction."""
        return self.between(*sorted(stretch.x(s) / self.length for s in stretch.ends))[:: stretch.sense]


class CellEnds(NamedTuple):
    """Where a member's cells must end: at its divisions, and at these fractions of its length."""

    length: float
    divisions: int
    jumps: tuple[float, ...]
    probed: tuple[float, ...]


def cell_ends(model: Model) -> dict[str, CellEnds]:
    """Cells end at the divisions, at every probe, and at every point of a tendon's profile or a varying section."""
    ends = np.array([member.ends(model.nodes) for member in model.members.values()])
    lengths = dict(zip(model.members, np.hypot(*(ends[:, 1] - ends[:, 0]).T).tolist(), strict=True))
    jumps = _jumps(model, lengths)
    probed = _probed(model, lengths)
    for name in model.in_soil:
        probed[name] += further_cell_ends(model, name)
    return {
        name: CellEnds(lengths[name], member.cells, tuple(jumps[name]), tuple(probed[name]))
        for name, member in model.members.items()
    }


def place_stations(model: Model, ends: Mapping[str, CellEnds]) -> dict[str, Stations]:
    cut = cache(_cut)  # many members are cut alike
    return {
        name: _stations(model, name, each.length, *cut(each.divisions, each.jumps, each.probed))
        for name, each in ends.items()
    }


def _jumps(model: Model, lengths: dict[str, float]) -> defaultdict[str, list[float]]:
    """By member, the fractions of its length at which the section, a load or a tendon changes its course."""
    jumps = defaultdict[str, list[float]](list)
    for name, member in model.members.items():
        jumps[name] += [control[0] for control in member.section]
        jumps[name] += [member.rigid_ends[0] / lengths[name], 1 - member.rigid_ends[1] / lengths[name]]
        if member.soil:
            jumps[name] += layer_boundaries(model, name)
    for load in model.loads.values():
        if isinstance(load, Placed):
            for on, at, *_ in load.points:
                jumps[on].append(at)
            for patch in load.patches:
                jumps[patch.member] += [patch.start, patch.end]
    for route in model.routes.values():
        for stretch in route:
            jumps[stretch.member] += [stretch.x(s) / lengths[stretch.member] for s in (stretch.start, stretch.end)]
    return jumps


def _probed(model: Model, lengths: dict[str, float]) -> defaultdict[str, list[float]]:
    """By member, the fractions of its length that need a station although nothing jumps there."""
    probed = defaultdict[str, list[float]](list)
    places = [(probe.tendon or "", probe.s or 0.0) for probe in model.probes.values() if probe.tendon in model.routes]
    for name, tendon in model.tendons.items():
        if reach := tendon.transfer_length:
            places += [(name, model.routes[name][0].start + reach), (name, model.routes[name][-1].end - reach)]
    for name, s in places:
        stretch = _stretch_at(model.routes[name], s)
        within = min(max(s, stretch.start), stretch.end)
        probed[stretch.member].append(stretch.x(within) / lengths[stretch.member])
    for probe in model.all_probes.values():
        if probe.member is not None and probe.at is not None:
            probed[probe.member].append(probe.at)
    for name, at in model.marks:
        probed[name].append(at)
    for name, member in model.members.items():
        if member.is_inelastic:  # yield spreads from the ends, at first over less than a division
            start, end = member.rigid_ends[0] / lengths[name], 1 - member.rigid_ends[1] / lengths[name]
            for reach in np.array(NEAR_A_HINGE) / member.cells:
                probed[name] += [start + reach, end - reach]
    return probed


def _stretch_at(route: Route, s: float) -> Stretch:
    return next((stretch for stretch in route if s < stretch.end), route[-1])


def _cut(divisions: int, jumps: tuple[float, ...], probed: tuple[float, ...]) -> tuple[Floats, Floats, Ints]:
    """The places, weights and cells of a member of unit length."""
    edges = np.unique(np.concatenate([jumps, np.linspace(0, 1, divisions + 1), probed]).clip(0.0, 1.0))
    edges = edges[np.concatenate([[True], np.diff(edges) > SAME_STATION])]
    edges[-1] = 1.0
    doubled = np.zeros(len(edges), dtype=np.int64)
    doubled[np.searchsorted(edges, np.array(jumps) - SAME_STATION).clip(0, len(edges) - 1)] = 1
    doubled[0] = 0
    first = 2 * np.arange(len(edges) - 1) + np.cumsum(doubled[:-1])
    cells = first[:, None] + np.arange(3)
    at = np.zeros(cells.max() + 1)
    weight = np.zeros(cells.max() + 1)
    width = np.diff(edges)[:, None]
    at[cells] = np.column_stack([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])
    np.add.at(weight, cells, width * np.array([1, 4, 1]) / 6)
    return at, weight, cells


def _stations(model: Model, member: str, length: float, at: Floats, weight: Floats, cells: Ints) -> Stations:
    parts = [model.parts(member)] * len(at)
    if model.members[member].varies:
        closing = set(cells[:, 2].tolist()) - set(cells[:, 0].tolist())
        parts = [model.parts_at(member, place, index in closing) for index, place in enumerate(at.tolist())]
    near, far = model.members[member].rigid_ends
    rigid = np.zeros(len(at), dtype=np.bool_)
    if near or far:
        middles = length * at[cells[:, 1]]
        rigid[cells[(middles < near) | (middles > length - far)]] = True
    return Stations(length, at, length * weight, cells, parts, rigid)
