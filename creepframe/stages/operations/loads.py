"""Turns the deck's loads into a stage's action."""

from collections.abc import Container
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from creepframe.arrays import Floats
from creepframe.fem.frame import InPlace
from creepframe.fem.layout.geometry import MeshGeometry
from creepframe.fem.mesh import Mesh
from creepframe.fem.span_loads import node_loads, point_forces, simple_span_forces
from creepframe.model.loads import (
    Gradient,
    Load,
    MemberLoad,
    Placed,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
)
from creepframe.reuse import reused
from creepframe.solvers.state import LOAD, SETTLEMENT, TOTAL, Action, State
from creepframe.stages.operations.heating import Heating


class AppliedLoads:
    """Applies and removes loads. It remembers what each landed on, so that removing it undoes just that."""

    def __init__(self, mesh: Mesh, in_place: InPlace, state: State, left_out: Container[str] = ()) -> None:
        self._left_out = left_out  # forces that are taken as zero
        self._mesh = mesh
        self._in_place = in_place
        self._state = state
        self._landed: dict[str, list[int]] = {}  # parts, or for a settlement its support
        self._taken_off: set[int] = set()  # parts
        self.heating = Heating(mesh, state)

    def apply(self, name: str, day: float, action: Action, load: Load | None = None) -> None:
        """`load` is one that is not in the deck, and is never removed."""
        mesh = self._mesh
        load = load or mesh.model.loads[name]
        self._landed[name] = [mesh.supports[load.support]] if isinstance(load, Settlement) else []
        if isinstance(load, MemberLoad) and name not in self._left_out:
            parts = [mesh.parts[key] for key in mesh.model.targets(load.on)]
            may_be_wet = isinstance(load, SelfWeight | Placed)  # these act before the part joins
            self._landed[name] = [
                part for part in parts if self._in_place.part_on[part] or (may_be_wet and part not in self._taken_off)
            ]
        self._add(name, load, 1.0, day, action)

    def remove(self, name: str, day: float, action: Action) -> None:
        self._add(name, self._mesh.model.loads[name], -1.0, day, action)
        del self._landed[name]

    def landed_on(self, name: str) -> list[int] | None:
        """The parts that a load is now on, or None if it is not on."""
        return self._landed.get(name)

    def forget_member(self, member: str, action: Action) -> None:
        """A member takes its loads away with it."""
        for name, parts in self._landed.items():
            load = self._mesh.model.loads[name]
            if isinstance(load, MemberLoad):
                staying = [part for part in parts if self._mesh.pieces[part].host[0] != member]
                if isinstance(load, Placed) and staying != parts:
                    _load_links(self._mesh, load, {member}, -1.0, self._state, action)
                parts[:] = staying

    def take_off(self, part: int, action: Action) -> None:
        """A part takes its own weight with it, and any load that was on it alone."""
        mesh = self._mesh
        member = mesh.pieces[part].host[0]
        self._taken_off.add(part)
        for name, parts in self._landed.items():
            load = mesh.model.loads[name]
            if not isinstance(load, MemberLoad) or part not in parts:
                continue
            parts.remove(part)
            if isinstance(load, SelfWeight):
                _load_spans(mesh, self._weights([part]), -1.0, self._state, action)
            elif isinstance(load, Placed) and all(mesh.pieces[other].host[0] != member for other in parts):
                place(mesh, load, {member}, -1.0, self._state, action)

    def forget_support(self, support: str) -> None:
        for name, landed in self._landed.items():
            if isinstance(load := self._mesh.model.loads[name], Settlement) and load.support == support:
                landed.clear()

    def _add(self, name: str, load: Load, sign: float, day: float, action: Action) -> None:
        mesh = self._mesh
        landed = self._landed[name]
        if name in self._left_out:
            return
        if isinstance(load, PointLoad):
            push([mesh.nodes[load.node or ""]], sign * np.array([[load.fx, load.fy, load.mz]]), self._state, action)
        elif isinstance(load, Settlement):
            action.settlement[np.ix_([TOTAL, SETTLEMENT], landed)] += sign * np.array(load.movement)
        elif isinstance(load, Temperature | Gradient):
            self.heating.add(name, load, landed, sign, day, action)
        elif isinstance(load, SelfWeight):
            _load_spans(mesh, self._weights(landed), sign, self._state, action)
        else:
            assert isinstance(load, Placed), "live loads are placed before the run"
            members = frozenset(mesh.pieces[part].host[0] for part in landed)
            _load_spans(mesh, _of_staged(mesh.geometry, load, members), sign, self._state, action)
            _load_links(mesh, load, members, sign, self._state, action)

    def _weights(self, landed: list[int]) -> "_SpanLoading":
        mesh = self._mesh
        materials = [mesh.model.materials[mesh.pieces[part].part.material] for part in landed]
        return _of_weights(mesh.geometry, landed, [each.unit_weight or 0.0 for each in materials])


class _SpanLoading(NamedTuple):
    """What loads do to simply supported members."""

    forces: Floats  # [station, (N, M, V)]
    on_nodes: Floats  # [member, end, 3]

    @classmethod
    def of(cls, mesh: MeshGeometry, forces: Floats) -> Self:
        return cls(forces, node_loads(mesh, forces))


@reused
def _of_weights(mesh: MeshGeometry, parts: list[int], unit_weights: list[float]) -> _SpanLoading:
    line_load = np.zeros((len(mesh.station_member), 2))
    for part, unit_weight in zip(parts, unit_weights, strict=True):
        piece = mesh.pieces[part]
        area = mesh.stations[piece.host[0]].of_part(piece.name, lambda part: part.geometry.area)
        line_load[mesh.station_range(piece.host[0]), 1] -= unit_weight * area
    return _SpanLoading.of(mesh, simple_span_forces(mesh, line_load))


def _of_placed(mesh: MeshGeometry, load: Placed, members: Container[str]) -> _SpanLoading:
    line_load = np.zeros((len(mesh.station_member), 2))
    for member, start, end, wx, wy in load.patches:
        if member in members:
            loaded = mesh.station_range(member).start + mesh.stations[member].between(start, end)
            for direction, sizes in enumerate((wx, wy)):
                line_load[loaded, direction] += np.interp(mesh.frame.station_at[loaded], (start, end), sizes)
    points = (point_forces(mesh, *point) for point in load.points if point[0] in members)
    return _SpanLoading.of(mesh, sum(points, simple_span_forces(mesh, line_load)))


_of_staged = reused(_of_placed)  # the many unit loads of an influence line are not worth keeping


def place(mesh: Mesh, load: Placed, members: Container[str], sign: float, state: State, action: Action) -> None:
    """So much of a load as is on these members."""
    _load_spans(mesh, _of_placed(mesh, load, members), sign, state, action)
    _load_links(mesh, load, members, sign, state, action)


def _load_links(mesh: Mesh, load: Placed, members: Container[str], sign: float, state: State, action: Action) -> None:
    for member, node, fy, mz in load.on_links:
        if member in members:
            push([mesh.nodes[node]], sign * np.array([[0.0, fy, mz]]), state, action)


def _load_spans(mesh: Mesh, loading: _SpanLoading, sign: float, state: State, action: Action) -> None:
    action.span[:] += sign * loading.forces
    state.span[:] += sign * loading.forces
    push(mesh.frame.member_nodes, sign * loading.on_nodes, state, action)


def push(nodes: ArrayLike, forces: Floats, state: State, action: Action) -> None:
    for nodal in (action.nodal[TOTAL], action.nodal[LOAD], state.nodal):
        np.add.at(nodal, np.asarray(nodes), forces)
