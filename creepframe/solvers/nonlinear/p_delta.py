"""Equilibrium on the deflected shape, as couples: each is a pull along something, times that thing's tilt.

One vector holds them all: the stations, then the offset at each end of each member, the arm of each support, and
the stays. A *pull* is tension times length, so it is negative where it destabilises.
"""

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2
from creepframe.fem.compiling import Done, kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace, Levers


@kernel
def starts(frame: Frame) -> tuple[int, int, int, int]:
    """Where the offsets, the arms and the stays start in the vector, and its length."""
    offsets = len(frame.station_at)
    arms = offsets + 2 * len(frame.member_length)
    stays = arms + len(frame.support_node)
    return offsets, arms, stays, stays + len(frame.stay_tendon)


@shared_kernel
def tilts(frame: Frame, levers: Levers, displacement: Floats2, strain: Floats2) -> Floats1:
    """The rotation of each thing in the vector, from the nodes' displacements and the sections' strains."""
    offsets, arms, stays, size = starts(frame)
    tilt = np.zeros(size)
    for member in range(len(frame.member_length)):
        length = frame.member_length[member]
        chord = displacement[frame.member_nodes[member, 0], 2]
        for freedom in range(6):
            moved = displacement[frame.member_nodes[member, freedom // 3], freedom % 3]
            chord += frame.member_compatibility[member, 1, freedom] * moved
        for end in range(2):
            tilt[offsets + 2 * member + end] = displacement[frame.member_nodes[member, end], 2]

        turned = 0.0
        for cell in range(levers.member_cells[member], levers.member_cells[member + 1]):
            a, m, b = levers.cells[cell, 0], levers.cells[cell, 1], levers.cells[cell, 2]
            width = (frame.station_at[b] - frame.station_at[a]) * length
            half, whole = _integrals(strain[a, 1], strain[m, 1], strain[b, 1], width)
            tilt[a] = turned - strain[a, 2]
            tilt[m] = turned + half - strain[m, 2]
            tilt[b] = turned + whole - strain[b, 2]
            turned += whole
        mean = 0.0
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            mean += frame.station_weight[station] * tilt[station] / length
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            tilt[station] += chord - mean

    for support in range(stays - arms):
        tilt[arms + support] = displacement[frame.support_base[support], 2]
    for stay in range(size - stays):
        start, end = frame.stay_nodes[stay, 0], frame.stay_nodes[stay, 1]
        dx = displacement[end, 0] - displacement[start, 0]
        dy = displacement[end, 1] - displacement[start, 1]
        tilt[stays + stay] = (frame.stay_axis[stay, 0] * dy - frame.stay_axis[stay, 1] * dx) / frame.stay_length[stay]
    return tilt


@kernel
def _integrals(first: float, middle: float, last: float, width: float) -> tuple[float, float]:
    """Of a parabola, to the middle of its cell and to the end."""
    return (5 * first + 8 * middle - last) * width / 24, (first + 4 * middle + last) * width / 6


@kernel
def pulls(frame: Frame, in_place: InPlace, levers: Levers, forces: Floats, reaction: Floats, tension: Floats) -> Floats:
    """From the (N, M, V) at each station, the reactions, and each stay's tension.

    N is that of statics, with the tendons in it. So a tendon, which bends with its member, does not buckle it.
    """
    offsets, arms, stays, size = starts(frame)
    pull = np.zeros(size)
    for member in range(len(frame.member_length)):
        if not in_place.member_on[member]:
            continue
        first, last = frame.member_stations[member], frame.member_stations[member + 1]
        for station in range(first, last):
            pull[station] = forces[station, 0] * frame.station_weight[station]
        cos, sin = frame.member_axis[member, 0], frame.member_axis[member, 1]
        for end in range(2):
            dx, dy = frame.member_offset[member, end, 0], frame.member_offset[member, end, 1]
            station = first if end == 0 else last - 1
            along = forces[station, 0] * (dx * cos + dy * sin) - forces[station, 2] * (dy * cos - dx * sin)
            pull[offsets + 2 * member + end] = along if end == 0 else -along
    for support in range(stays - arms):
        for way in range(2):
            pull[arms + support] -= levers.support_arm[support, way] * reaction[support, way]
    for stay in range(size - stays):
        pull[stays + stay] = tension[stay] * frame.stay_length[stay]
    return pull


@shared_kernel
def add_loads(frame: Frame, levers: Levers, couples: Floats1, span: Floats2, nodal: Floats2) -> Done:
    """The couples as the forces in simple spans, and the loads on nodes."""
    offsets, arms, stays, size = starts(frame)
    moment = np.zeros(offsets)
    for member in range(len(frame.member_length)):
        length = frame.member_length[member]
        total = 0.0
        weight = frame.station_weight
        for cell in range(levers.member_cells[member], levers.member_cells[member + 1]):
            a, m, b = levers.cells[cell, 0], levers.cells[cell, 1], levers.cells[cell, 2]
            width = (frame.station_at[b] - frame.station_at[a]) * length
            half, whole = _integrals(couples[a] / weight[a], couples[m] / weight[m], couples[b] / weight[b], width)
            moment[a] = total
            moment[m] = total + half
            moment[b] = total + whole
            total += whole
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            span[station, 1] += moment[station] - frame.station_at[station] * total
            span[station, 2] -= total / length
        for freedom in range(6):  # the chord's share, by virtual work
            lever = frame.member_compatibility[member, 1, freedom]
            if freedom == 2:  # the rotation of the first node
                lever += 1.0
            nodal[frame.member_nodes[member, freedom // 3], freedom % 3] -= lever * total
        for end in range(2):
            nodal[frame.member_nodes[member, end], 2] -= couples[offsets + 2 * member + end]

    for support in range(stays - arms):
        nodal[frame.support_base[support], 2] -= couples[arms + support]
    for stay in range(size - stays):
        for end in range(2):
            across = (1.0 if end == 0 else -1.0) * couples[stays + stay] / frame.stay_length[stay]
            nodal[frame.stay_nodes[stay, end], 0] -= across * frame.stay_axis[stay, 1]
            nodal[frame.stay_nodes[stay, end], 1] += across * frame.stay_axis[stay, 0]
    return True
