"""Turns the deck's loads into a stage's action."""

import numpy as np
from numpy.typing import ArrayLike

from creepframe.arrays import Floats
from creepframe.fem.frame import Standing
from creepframe.fem.mesh import Mesh
from creepframe.fem.span_loads import node_loads, simple_span_forces
from creepframe.model.loads import Load, MemberLoad, PointLoad, SelfWeight, Settlement, UniformLoad
from creepframe.model.materials import STEEL_EXPANSION
from creepframe.model.outline import PartKey
from creepframe.solvers.state import LOAD, TOTAL, Action, State


class Loads:
    """Remembers what each load landed on, so that removing it undoes just that."""

    def __init__(self, mesh: Mesh, standing: Standing, state: State) -> None:
        self._mesh, self._standing, self._state = mesh, standing, state
        self._landed: dict[str, list[int]] = {}  # parts, or for a settlement its support

    def apply(self, name: str, action: Action) -> None:
        mesh, load = self._mesh, self._mesh.model.loads[name]
        self._landed[name] = [mesh.supports[load.support]] if isinstance(load, Settlement) else []
        if isinstance(load, MemberLoad):
            keys = set(mesh.model.targets(load.on))
            parts = [index for index, piece in enumerate(mesh.pieces) if piece.host in keys]
            weighs = isinstance(load, SelfWeight | UniformLoad)
            self._landed[name] = [part for part in parts if weighs or self._standing.part_on[part]]
        self._add(name, load, 1.0, action)

    def remove(self, name: str, action: Action) -> None:
        self._add(name, self._mesh.model.loads[name], -1.0, action)
        del self._landed[name]

    def forget_member(self, member: str) -> None:
        """A member takes its loads away with it."""
        for name, parts in self._landed.items():
            if isinstance(self._mesh.model.loads[name], MemberLoad):
                parts[:] = [part for part in parts if self._mesh.pieces[part].host[0] != member]

    def forget_support(self, support: str) -> None:
        for name, landed in self._landed.items():
            if isinstance(load := self._mesh.model.loads[name], Settlement) and load.support == support:
                landed.clear()

    def _add(self, name: str, load: Load, sign: float, action: Action) -> None:
        mesh, landed = self._mesh, self._landed[name]
        if isinstance(load, PointLoad):
            self._push([mesh.nodes[load.node]], sign * np.array([[load.fx, load.fy, load.mz]]), action)
        elif isinstance(load, Settlement):
            action.settlement[landed] += [sign * movement for movement in load.movement]
        elif isinstance(load, UniformLoad):
            loaded = np.isin(mesh.station_member, mesh.frame.part_member[landed])
            self._spread(sign * loaded[:, None] * np.array([load.wx, load.wy]), action)
        elif isinstance(load, SelfWeight):
            line_load = np.zeros((len(mesh.station_member), 2))
            for piece in (mesh.pieces[part] for part in landed if not mesh.pieces[part].grout_of):
                area = mesh.stations[piece.host[0]].of_part(piece.name, lambda part: part.geometry.area)
                unit_weight = mesh.model.materials[piece.part.material].unit_weight or 0.0
                line_load[mesh.station_range(piece.host[0]), 1] -= sign * unit_weight * area
            self._spread(line_load, action)
        else:
            self._heat(landed, sign * load.change, action)

    def _push(self, nodes: ArrayLike, forces: Floats, action: Action) -> None:
        for nodal in (action.nodal[TOTAL], action.nodal[LOAD], self._state.nodal):
            np.add.at(nodal, np.asarray(nodes), forces)

    def _spread(self, line_load: Floats, action: Action) -> None:
        forces = simple_span_forces(self._mesh, line_load)
        action.span[:] += forces
        self._state.span[:] += forces
        self._push(self._mesh.frame.member_nodes, node_loads(self._mesh, forces), action)

    def _heat(self, parts: list[int], change: float, action: Action) -> None:
        """Grout and tendons take the temperature of the part round them, whenever they arrived."""
        mesh = self._mesh
        expansion: dict[PartKey, float] = {}
        for part in parts:
            material = mesh.model.materials[mesh.pieces[part].part.material]
            own = material.thermal_expansion
            expansion[mesh.pieces[part].host] = STEEL_EXPANSION if own is None else own
        for index, piece in enumerate(mesh.pieces):
            action.thermal[mesh.slot_range(index), 0] += expansion.get(piece.host, 0.0) * change
        for name, cable in mesh.cables.items():
            own = cable.strand.thermal_expansion
            rates = [0.0 if host not in expansion else expansion[host] if own is None else own for host in cable.host]
            action.steel_thermal[mesh.point_range(name)] += [rate * change for rate in rates]
