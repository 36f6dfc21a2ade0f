"""The equations inside the members in soil, and the stiffness that those members have between their nodes."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats1, Floats2, Floats3, Ints2
from creepframe.fem.compiling import Done, shared_kernel
from creepframe.fem.frame import BASIC, Frame, InPlace
from creepframe.fem.kernels import soil
from creepframe.solvers import skyline


class Beds(NamedTuple):
    """The equations of all the beds in factors, with the `soil.scales` that they were made with."""

    matrix: skyline.Skyline
    scale: Floats1


@shared_kernel
def factorise(frame: Frame, in_place: InPlace, flexibility: Floats3) -> Beds:
    """A basic force makes its member fit its nodes. A pressure is the stiffness times the deflection, against it."""
    matrix = skyline.empty(frame.bed_first)
    _, base, lower, upper = matrix
    scale = soil.scales(frame, in_place)
    moved = np.zeros(len(scale))
    for column in range(len(scale)):
        first = frame.bed_first[column]
        strain = soil.strains(frame, flexibility, column)
        soil.movements(frame.bed_shapes, first, strain, moved)
        for row in range(first, first + BASIC + len(strain) // 3):
            if column < row:
                lower[base[row] + column] = scale[row] * moved[row]
            else:
                upper[base[column] + row] = scale[row] * moved[row]
            moved[row] = 0.0
        if column >= first + BASIC or scale[column] == 0.0:
            upper[base[column] + column] += 1.0
    skyline.factorise(matrix)
    return Beds(matrix, scale)


@shared_kernel
def add_stiffness(frame: Frame, beds: Beds, equation: Ints2, matrix: skyline.Skyline) -> Done:
    """Add the whole stiffness of each bed to the structure's."""
    ends, nodes = frame.bed_ends, frame.member_nodes
    for j in range(6):
        forces = beds.scale.copy()
        for unknown in range(len(forces)):
            forces[unknown] *= ends[unknown, j]
        skyline.solve(beds.matrix, forces)
        for unknown in range(len(forces)):
            member = frame.bed_member[unknown]
            column = equation[nodes[member, j // 3], j % 3]
            for i in range(6):
                row = equation[nodes[member, i // 3], i % 3]
                if row >= 0 and column >= 0 and beds.scale[unknown] != 0.0:
                    skyline.add(matrix, row, column, frame.bed_weight[unknown] * ends[unknown, i] * forces[unknown])
    return True


@shared_kernel
def press(
    frame: Frame, beds: Beds, displacement: Floats2, free_strain: Floats2, basic: Floats2, pressure: Floats1
) -> Done:
    """Fill in the beds' `basic` forces and their `pressure`. With neither, the sections would have `free_strain`."""
    found = soil.asked(frame.bed_ends, frame.bed_member, frame.member_nodes, displacement)
    free = np.zeros(len(found))
    flat = free_strain.reshape(-1)
    stations = frame.member_stations
    for unknown in range(len(found)):
        member = frame.bed_member[unknown]
        if unknown == frame.bed_first[unknown]:
            soil.movements(frame.bed_shapes, unknown, flat[3 * stations[member] : 3 * stations[member + 1]], free)
        found[unknown] = beds.scale[unknown] * (found[unknown] - free[unknown])
    skyline.solve(beds.matrix, found)
    for unknown in range(len(found)):
        member, own = frame.bed_member[unknown], unknown - frame.bed_first[unknown]
        if own < BASIC:
            basic[member, own] = found[unknown]
        else:
            pressure[stations[member] + own - BASIC] = found[unknown]
    return True
