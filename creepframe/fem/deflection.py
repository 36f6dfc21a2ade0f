"""Displacements between the nodes, from the strains of the sections."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.integrals import at_member_end, integrals
from creepframe.fem.mesh import Mesh


def end_movements(mesh: Mesh, displacement: Floats) -> Floats:
    """[cause, member, end, (ux, uy)] from the nodes' [cause, node, 3], through any rigid offsets."""
    at_nodes, offset = displacement[:, mesh.frame.member_nodes], mesh.frame.member_offset
    moved: Floats = at_nodes[..., :2] + at_nodes[..., 2:] * offset[..., ::-1] * np.array([-1.0, 1.0])
    return moved


def station_displacements(mesh: Mesh, strain: Floats, end_movement: Floats) -> Floats:
    """[cause, station, (ux, uy)]: the chord's movement, and the strains' departure from the chord."""
    member, at = mesh.station_member, mesh.frame.station_at
    (stretch, _, shear), (_, bending, _) = integrals(mesh, np.moveaxis(strain, -1, 0))
    along, across = (local - at * at_member_end(mesh, local) for local in (stretch, bending - shear))
    cos, sin = mesh.frame.member_axis[member].T
    movement: Floats = (1 - at[:, None]) * end_movement[:, member, 0] + at[:, None] * end_movement[:, member, 1]
    movement += np.stack([along * cos - across * sin, along * sin + across * cos], axis=-1)
    return movement


def station_tilts(mesh: Mesh, displacement: Floats, strain: Floats) -> Floats:
    """[station]: the slope of the deflected members, from one cause's [node, 3] and [station, 3]."""
    frame, member = mesh.frame, mesh.station_member
    ends = displacement[frame.member_nodes].reshape(-1, 6)
    chord = (frame.member_compatibility[:, 1] * ends).sum(axis=1) + ends[:, 2]
    slope = integrals(mesh, strain[:, 1])[0] - strain[:, 2]
    mean = np.bincount(member, frame.station_weight * slope) / frame.member_length
    return np.asarray(slope + (chord - mean)[member])
