"""Kernels for the force-based beam. Statics gives each section's forces from the three basic forces.

Divisions add sections but no equations, so short cells do not harm the conditioning.
"""

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.fem.compiling import kernel
from creepframe.fem.frame import Frame, InPlace


@kernel
def basic_stiffness(frame: Frame, in_place: InPlace, f: Floats) -> Floats:
    """[member, 3, 3], from the sections' flexibility `f`. A hinge takes its moment out of the unknowns."""
    stiffness = np.zeros((len(frame.member_length), 3, 3))
    for member in range(len(stiffness)):
        if not in_place.member_on[member]:
            continue
        k = stiffness[member]
        chord = 1.0 / frame.member_length[member]
        for s in range(frame.member_stations[member], frame.member_stations[member + 1]):
            at = frame.station_at[s]
            weight = frame.station_give[s]
            for column, (n, m, v) in enumerate(((1.0, 0.0, 0.0), (0.0, 1.0 - at, -chord), (0.0, at, chord))):
                curvature = f[s, 1, 0] * n + f[s, 1, 1] * m
                shear = f[s, 2, 0] * n + f[s, 2, 1] * m + f[s, 2, 2] * v
                k[0, column] += weight * (f[s, 0, 0] * n + f[s, 0, 1] * m)
                k[1, column] += weight * (curvature * (1.0 - at) - shear * chord)
                k[2, column] += weight * (curvature * at + shear * chord)
        # Gauss-Jordan inversion in place, over the unknowns that remain.
        for pivot in range(3):
            hinged = pivot > 0 and in_place.hinged[member, pivot - 1]
            inverse = 0.0 if hinged else 1.0 / k[pivot, pivot]
            k[pivot, pivot] = 1.0
            for column in range(3):
                k[pivot, column] *= inverse
            for row in range(3):
                if row != pivot:
                    multiple = k[row, pivot]
                    k[row, pivot] = 0.0
                    for column in range(3):
                        k[row, column] -= multiple * k[pivot, column]
    return stiffness


@kernel
def section_forces(frame: Frame, basic: Floats, span: Floats) -> Floats:
    """(N, M, V) at every station, exactly, from the basic forces and those of the simple span."""
    forces = np.empty((len(frame.station_at), 3))
    at = frame.station_at
    for member in range(len(basic)):
        axial = basic[member, 0]
        start = basic[member, 1]
        change = basic[member, 2] - basic[member, 1]
        shear = change / frame.member_length[member]
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            forces[station, 0] = span[station, 0] + axial
            forces[station, 1] = span[station, 1] + start + change * at[station]
            forces[station, 2] = span[station, 2] + shear
    return forces


@kernel
def section_strains(f: Floats, forces: Floats, locked: Floats) -> Floats:
    """The strains under these forces. `locked` is what each section would carry if it were held from straining."""
    strain = np.empty((len(f), 3))
    for s in range(len(f)):
        n = forces[s, 0] - locked[s, 0]
        m = forces[s, 1] - locked[s, 1]
        v = forces[s, 2] - locked[s, 2]
        strain[s, 0] = f[s, 0, 0] * n + f[s, 0, 1] * m
        strain[s, 1] = f[s, 1, 0] * n + f[s, 1, 1] * m
        strain[s, 2] = f[s, 2, 0] * n + f[s, 2, 1] * m + f[s, 2, 2] * v
    return strain


@kernel
def shaping(rigid_stations: Ints, strain: Floats, rigid_strain: Floats, cracked: Floats) -> Floats:
    """The strains that shape the members: with what cracks add. A rigid end's own give only its stresses."""
    if len(rigid_stations) == 0 and len(cracked) == 0:
        return strain
    shaped = strain.copy()
    for component in range(3):
        for station in range(len(cracked)):
            shaped[station, component] += cracked[station, component]
        for index in range(len(rigid_stations)):
            shaped[rigid_stations[index], component] = rigid_strain[index, component]
    return shaped


@kernel
def basic_deformations(frame: Frame, strain: Floats) -> Floats:
    """The stretch and the two end rotations from the chord, by virtual work."""
    deformation = np.empty((len(frame.member_length), 3))
    at = frame.station_at
    weights = frame.station_weight
    for member in range(len(deformation)):
        stretch = turn = end_turn = shear = 0.0
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            weight = weights[station]
            stretch += weight * strain[station, 0]
            turn += weight * strain[station, 1]
            end_turn += weight * strain[station, 1] * at[station]
            shear += weight * strain[station, 2]
        end_turn += shear / frame.member_length[member]
        deformation[member, 0] = stretch
        deformation[member, 1] = turn - end_turn
        deformation[member, 2] = end_turn
    return deformation


@kernel
def basic_forces(frame: Frame, stiffness: Floats, displacement: Floats, free_deformation: Floats) -> Floats:
    basic = np.zeros((len(stiffness), 3))
    nodes = frame.member_nodes
    compatibility = frame.member_compatibility
    for member in range(len(basic)):
        for column in range(3):
            deformation = -free_deformation[member, column]
            for freedom in range(6):
                moved = displacement[nodes[member, freedom // 3], freedom % 3]
                deformation += compatibility[member, column, freedom] * moved
            for row in range(3):
                basic[member, row] += stiffness[member, row, column] * deformation
    return basic


@kernel
def out_of_balance(frame: Frame, nodal: Floats, basic: Floats) -> Floats:
    """The nodal loads plus what the basic forces put on the nodes."""
    balance = nodal.copy()
    nodes = frame.member_nodes
    compatibility = frame.member_compatibility
    for member in range(len(basic)):
        for freedom in range(6):
            node = nodes[member, freedom // 3]
            direction = freedom % 3
            for row in range(3):
                balance[node, direction] -= compatibility[member, row, freedom] * basic[member, row]
    return balance
