"""Reads a probe's value from the quantities of one moment."""

from collections.abc import Mapping

import numpy as np

from creepframe.arrays import Fields, Floats, Ints
from creepframe.fem.layout.geometry import MeshGeometry
from creepframe.fem.mesh import Mesh
from creepframe.model.probes import PROBED, REACTIONS, Probe
from creepframe.reuse import reused
from creepframe.solvers.state import TEMPERATURE, TOTAL
from creepframe.stages.nonlinear import at_cracks
from creepframe.stages.structure import Structure


class PlacedProbe:
    """A probe with its place in a mesh, which is found once for all the runs that share its geometry."""

    def __init__(self, mesh: MeshGeometry, probe: Probe) -> None:
        self.probe, self._path = probe, probe.declared
        self._is_reaction = probe.node is not None and probe.quantity in REACTIONS
        self._place = _on_the_ground(mesh, probe.node or "") if self._is_reaction else _index(mesh, probe)

    def read(self, structure: Structure, values: Fields) -> Floats:
        """Its value by cause, whatever day it counts from."""
        probe = self.probe
        if probe.y is not None:
            return _stress_at_height(structure, probe, probe.y)
        own: Floats = values[self._path][:, self._place]
        if self._is_reaction:
            return np.asarray(own.sum(axis=1))
        if probe.relative_to is None:
            return own
        return np.asarray(own - values[PROBED["node"][probe.quantity]][:, structure.mesh.nodes[probe.relative_to]])


@reused
def place_probes(mesh: MeshGeometry, probes: Mapping[str, Probe]) -> dict[str, PlacedProbe]:
    return {name: PlacedProbe(mesh, probe) for name, probe in probes.items()}


def probed_slot(mesh: Mesh, probe: Probe) -> tuple[int, int]:
    """The part and the slot of a probe of stress in a member."""
    assert probe.member is not None
    name = probe.part or next(iter(mesh.model.parts(probe.member)))
    host = mesh.model.bar_parts(probe.member).get(name)
    part = mesh.bars[probe.member, host] if host else mesh.parts[probe.member, name]
    return part, mesh.slot_range(part).start + mesh.stations[probe.member].nearest(probe.at or 0.0)


def _on_the_ground(mesh: MeshGeometry, node: str) -> Ints:
    """The supports between a node and the ground."""
    frame, index = mesh.frame, mesh.nodes[node]
    return np.flatnonzero((frame.support_node == index) & (frame.support_base == index))


def _index(mesh: MeshGeometry, probe: Probe) -> int:
    """Of its support, node, member or station. The mesh has a station at every probe."""
    if probe.support is not None:
        return mesh.supports[probe.support]
    if probe.node is not None:
        return mesh.nodes[probe.node]
    if probe.tendon is not None:
        distance = np.abs(mesh.paths[probe.tendon].s - (probe.s or 0.0))
        far_side = np.flatnonzero(distance <= distance.min() + 1e-7)[-1]
        return int(mesh.point_range(probe.tendon).start + far_side)
    assert probe.member is not None
    if probe.is_of_soil:
        return mesh.members[probe.member]
    return mesh.station_near(probe.member, probe.at or 0.0)


def _stress_at_height(structure: Structure, probe: Probe, y: float) -> Floats:
    mesh = structure.mesh
    part, slot = probed_slot(mesh, probe)
    at_centroid, gradient = structure.state.stress[:, slot, 0], structure.state.stress[:, slot, 1]
    stress: Floats = at_centroid - gradient * (y - mesh.frame.slot_y[slot])
    locked_in = structure.loads.heating.self_stress(slot, y)
    stress[[TOTAL, TEMPERATURE]] += locked_in
    if structure.survey and structure.in_place.part_on[part]:
        at_cracks.add_to(stress, at_cracks.stress(mesh, structure.survey.cracks, slot, y, stress[TOTAL], locked_in))
    return stress
