"""Displacements between the nodes, from the strains of the sections."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.mesh import Mesh


def station_displacements(mesh: Mesh, strain: Floats, end_movement: Floats) -> Floats:
    """[cause, station, (ux, uy)] from strains [cause, station, 3] and movements [cause, member, end, 2].

    Strains are parabolas within a cell. They are integrated straight through all members, and the straight
    line that this leaves open in each is then fixed by the member's two ends.
    """
    frame, (first, middle, last) = mesh.frame, mesh.cells.T
    member = mesh.station_member
    width = (frame.station_at[last] - frame.station_at[first]) * frame.member_length[member[first]]
    a, m, b = strain[:, first], strain[:, middle], strain[:, last]
    whole, half = (a + 4 * m + b) * width[:, None] / 6, (5 * a + 8 * m - b) * width[:, None] / 24

    def before(growth: Floats) -> Floats:
        return np.cumsum(growth, axis=1) - growth

    slope = before(whole[..., 1])
    rise = slope * width + (a + 2 * m)[..., 1] * width**2 / 6 - whole[..., 2]
    half_rise = slope * width / 2 + (7 * a + 6 * m - b)[..., 1] * width**2 / 96 - half[..., 2]
    local = np.empty((*strain.shape[:2], 2))
    for component, (growth, half_growth) in enumerate(((whole[..., 0], half[..., 0]), (rise, half_rise))):
        start = before(growth)
        for stations, value in ((first, start), (middle, start + half_growth), (last, start + growth)):
            local[:, stations, component] = value

    at, starts, ends = (frame.station_at[:, None], frame.member_stations[member], frame.member_stations[member + 1] - 1)
    along, across = np.moveaxis(local - (1 - at) * local[:, starts] - at * local[:, ends], -1, 0)
    cos, sin = frame.member_axis[member].T
    movement: Floats = (1 - at) * end_movement[:, member, 0] + at * end_movement[:, member, 1]
    movement += np.stack([along * cos - across * sin, along * sin + across * cos], axis=-1)
    return movement
