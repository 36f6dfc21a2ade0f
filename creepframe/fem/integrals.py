"""Integrals along the members of values that are parabolas within each cell."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.layout.cell_integrals import once_over_cells, over_cells
from creepframe.fem.layout.geometry import MeshGeometry


def integral(mesh: MeshGeometry, values: Floats) -> Floats:
    """From each member's start to each of its stations, the last axis."""
    return once_over_cells(mesh.cells, mesh.cell_width, mesh.opening_cell, values)


def integrals(mesh: MeshGeometry, values: Floats) -> tuple[Floats, Floats]:
    """That, and its own integral."""
    return over_cells(mesh.cells, mesh.cell_width, mesh.opening_cell, values)


def at_member_end(mesh: MeshGeometry, values: Floats) -> Floats:
    """For each station, the value at the far end of its member."""
    return values[..., mesh.frame.member_stations[mesh.station_member + 1] - 1]


def couple_forces(mesh: MeshGeometry, couple: Floats) -> Floats:
    """[..., station, (N, M, V)] in simple spans, under a clockwise couple per length [..., station]."""
    moment = integral(mesh, couple)
    total, length = at_member_end(mesh, moment), mesh.frame.member_length[mesh.station_member]
    return np.stack([np.zeros_like(total), moment - mesh.frame.station_at * total, -total / length], axis=-1)
