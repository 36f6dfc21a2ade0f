"""Displacements between the nodes, from the strains of the sections."""

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2, Floats3, Floats4, Ints1, Ints2
from creepframe.fem.compiling import entry_point
from creepframe.fem.integrals import integrals
from creepframe.fem.mesh import Mesh


def end_movements(mesh: Mesh, displacement: Floats) -> Floats:
    """[cause, member, end, (ux, uy)] from the nodes' [cause, node, 3], through any rigid offsets."""
    at_nodes = displacement.take(mesh.frame.member_nodes, axis=1)
    offset = mesh.frame.member_offset
    if not offset.any():
        return at_nodes[..., :2]
    moved: Floats = at_nodes[..., :2] + at_nodes[..., 2:] * offset[..., ::-1] * np.array([-1.0, 1.0])
    return moved


def station_displacements(mesh: Mesh, strain: Floats, end_movement: Floats) -> Floats:
    """[cause, station, (ux, uy)]: the chord's movement, and the strains' departure from the chord."""
    frame = mesh.frame
    ends = np.ascontiguousarray(end_movement)
    geometry = frame.member_stations, frame.member_length, frame.member_axis, frame.station_at
    moved = np.zeros((len(strain), len(frame.station_at), 2))
    along_the_members(*geometry, mesh.cells, np.ascontiguousarray(strain), ends, moved)
    return moved


@entry_point
def along_the_members(
    firsts: Ints1,
    lengths: Floats1,
    axes: Floats2,
    at: Floats1,
    cells: Ints2,
    strain: Floats3,
    ends: Floats4,
    moved: Floats3,
) -> None:
    """Compiled, since every saved time needs it. Strains are parabolas within each cell, as in `integrals`."""
    for cause in range(len(strain)):
        cell = 0
        for member in range(len(lengths)):
            along = across = slope = 0.0  # from the member's start, as if that were held
            while cell < len(cells) and cells[cell, 0] < firsts[member + 1]:
                i, m, j = cells[cell, 0], cells[cell, 1], cells[cell, 2]
                width = (at[j] - at[i]) * lengths[member]
                e0, e1, e2 = strain[cause, i, 0], strain[cause, m, 0], strain[cause, j, 0]
                k0, k1, k2 = strain[cause, i, 1], strain[cause, m, 1], strain[cause, j, 1]
                g0, g1, g2 = strain[cause, i, 2], strain[cause, m, 2], strain[cause, j, 2]
                moved[cause, i, 0] = along
                moved[cause, i, 1] = across
                moved[cause, m, 0] = along + (5 * e0 + 8 * e1 - e2) * width / 24
                bent = slope / 2 + (7 * k0 + 6 * k1 - k2) * width / 96 - (5 * g0 + 8 * g1 - g2) / 24
                moved[cause, m, 1] = across + bent * width
                along += (e0 + 4 * e1 + e2) * width / 6
                across += (slope + (k0 + 2 * k1) * width / 6 - (g0 + 4 * g1 + g2) / 6) * width
                slope += (k0 + 4 * k1 + k2) * width / 6
                moved[cause, j, 0] = along
                moved[cause, j, 1] = across
                cell += 1
            cos, sin = axes[member, 0], axes[member, 1]
            for station in range(firsts[member], firsts[member + 1]):
                share = at[station]
                u, v = moved[cause, station, 0] - share * along, moved[cause, station, 1] - share * across
                departure = (u * cos - v * sin, u * sin + v * cos)
                for way in range(2):
                    chord = (1 - share) * ends[cause, member, 0, way] + share * ends[cause, member, 1, way]
                    moved[cause, station, way] = chord + departure[way]


def station_tilts(mesh: Mesh, displacement: Floats, strain: Floats) -> Floats:
    """[station]: the slope of the deflected members, from one cause's [node, 3] and [station, 3]."""
    frame = mesh.frame
    member = mesh.station_member
    ends = displacement[frame.member_nodes].reshape(-1, 6)
    chord = (frame.member_compatibility[:, 1] * ends).sum(axis=1) + ends[:, 2]
    slope = integrals(mesh, strain[:, 1])[0] - strain[:, 2]
    mean = np.bincount(member, frame.station_weight * slope) / frame.member_length
    return np.asarray(slope + (chord - mean)[member])
