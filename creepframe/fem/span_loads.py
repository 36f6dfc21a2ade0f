"""Loads between the nodes, as the forces that they cause in a simply supported member."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.integrals import at_member_end, integrals
from creepframe.fem.layout.geometry import MeshGeometry
from creepframe.fem.layout.stations import SAME_STATION


def simple_span_forces(mesh: MeshGeometry, line_load: Floats) -> Floats:
    """[station, (N, M, V)] from global loads [station, (wx, wy)] per length of member."""
    frame = mesh.frame
    member = mesh.station_member
    cos, sin = frame.member_axis[member].T
    wx, wy = line_load.T
    (along, across), (_, moment) = integrals(mesh, np.array([wx * cos + wy * sin, wy * cos - wx * sin]))
    at_end = at_member_end(mesh, moment)
    return np.column_stack([-along, moment - frame.station_at * at_end, across - at_end / frame.member_length[member]])


def soil_forces(mesh: MeshGeometry, pressure: Floats) -> Floats:
    """[..., station, (N, M, V)] under the soil's pressure [..., station]."""
    once, twice = integrals(mesh, pressure)
    at_end, length = at_member_end(mesh, twice), mesh.frame.member_length[mesh.station_member]
    return np.stack([np.zeros_like(once), twice - mesh.frame.station_at * at_end, once - at_end / length], axis=-1)


def point_forces(mesh: MeshGeometry, member: str, at: float, fx: float, fy: float, mz: float) -> Floats:
    """The same for a point load. Of two stations at its place, the second is beyond it."""
    stations = mesh.stations[member]
    cos, sin = mesh.frame.member_axis[mesh.members[member]]
    along = fx * cos + fy * sin
    across = fy * cos - fx * sin
    length = stations.length
    beyond = stations.at > at + SAME_STATION
    beyond[np.flatnonzero(np.abs(stations.at - at) <= SAME_STATION)[1:]] = True
    at_end = across * (1 - at) * length - mz
    forces = np.zeros((len(mesh.station_member), 3))
    axial = np.where(beyond, -along, 0.0)
    moment = np.where(beyond, across * (stations.at - at) * length - mz, 0.0) - stations.at * at_end
    shear = np.where(beyond, across, 0.0) - at_end / length
    forces[mesh.station_range(member)] = np.column_stack([axial, moment, shear])
    return forces


def node_loads(mesh: MeshGeometry, span_forces: Floats) -> Floats:
    """[member, end, 3]: what those simple spans put on their nodes, in global axes."""
    frame = mesh.frame
    ends = np.stack([span_forces[frame.member_stations[:-1]], -span_forces[frame.member_stations[1:] - 1]], axis=1)
    along = ends[..., 0]
    across = -ends[..., 2]
    cos, sin = frame.member_axis.T[..., None]
    fx, fy = along * cos - across * sin, along * sin + across * cos
    return np.stack([fx, fy, frame.member_offset[..., 0] * fy - frame.member_offset[..., 1] * fx], axis=-1)
