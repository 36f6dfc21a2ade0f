"""Kernels for sections: parts and tendons to flexibility, and strains back to stresses."""

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2, Floats3
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import BONDED, UNBONDED, Frame, InPlace
from creepframe.fem.kernels import stays


@shared_kernel
def strain_levels(frame: Frame, in_place: InPlace, modulus: Floats1) -> Floats1:
    """The height at which each slot's centroid feels the member's curvature.

    With a stiffness factor f, the parts bend by f times the member's curvature about their common centroid.
    That scales the whole section's EI, however many parts it has, and leaves its EA alone.
    """
    levels = frame.slot_y.copy()
    sums = np.zeros((len(frame.station_at), 2))
    for second_pass in (False, True):
        for part in range(len(frame.part_law)):
            factor = frame.member_factor[frame.part_member[part]]
            if factor == 1.0 or not in_place.part_on[part]:
                continue
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                station = frame.slot_station[slot]
                y = frame.slot_y[slot]
                if second_pass:
                    centroid = sums[station, 1] / sums[station, 0]
                    levels[slot] = centroid + factor * (y - centroid)
                else:
                    axial = modulus[frame.part_law[part]] * frame.slot_area[slot]
                    sums[station, 0] += axial
                    sums[station, 1] += axial * y
    return levels


@shared_kernel
def unamplified(frame: Frame, in_place: InPlace, modulus: Floats1, levels: Floats1, imposed: Floats2) -> Floats2:
    """Shrinkage or thermal strains, less the plane that a stiffness factor would add to their free curvature."""
    strain = imposed.copy()
    sums = np.zeros((len(frame.station_at), 2))
    for second_pass in (False, True):
        for part in range(len(frame.part_law)):
            softening = 1.0 - frame.member_factor[frame.part_member[part]]
            e = modulus[frame.part_law[part]]
            if softening == 0.0 or not in_place.part_on[part]:
                continue
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                station = frame.slot_station[slot]
                lever = (frame.slot_y[slot] - levels[slot]) / softening
                area = frame.slot_area[slot]
                inertia = frame.slot_inertia[slot]
                if second_pass:
                    curvature = softening * sums[station, 0] / sums[station, 1]
                    strain[slot, 0] += curvature * lever
                    strain[slot, 1] -= curvature
                else:
                    sums[station, 0] += e * (inertia * imposed[slot, 1] - area * lever * imposed[slot, 0])
                    sums[station, 1] += e * (inertia + area * lever * lever)
    return strain


@shared_kernel
def flexibility(frame: Frame, in_place: InPlace, modulus: Floats1, levels: Floats1, steel: Floats1) -> Floats3:
    """[station, strain, force]. `steel` is each tendon point's EA; only bonded tendons count here."""
    k = np.zeros((len(frame.station_at), 3, 3))
    for part in range(len(frame.part_law)):
        if in_place.part_on[part]:
            e = modulus[frame.part_law[part]]
            factor = frame.member_factor[frame.part_member[part]]
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                station = frame.slot_station[slot]
                y = frame.slot_y[slot]
                axial = e * frame.slot_area[slot]
                k[station, 0, 0] += axial
                k[station, 0, 1] -= axial * levels[slot]
                k[station, 1, 0] -= axial * y
                k[station, 1, 1] += axial * y * levels[slot] + e * factor * frame.slot_inertia[slot]
                k[station, 2, 2] += e * frame.slot_shear[slot]
    stations = frame.point_station
    heights = frame.point_y
    cos = frame.point_cos
    sin = frame.point_sin
    for tendon in range(len(frame.tendon_area)):
        if in_place.tendon_state[tendon] == BONDED:
            for point in range(frame.tendon_points[tendon], frame.tendon_points[tendon + 1]):
                if steel[point] == 0.0:
                    continue
                station = stations[point]
                y = heights[point]
                along, across = steel[point] * cos[point], steel[point] * sin[point]
                k[station, 0, 0] += along
                k[station, 0, 1] -= along * y
                k[station, 1, 0] -= along * y
                k[station, 1, 1] += along * y * y
                k[station, 2, 0] -= across
                k[station, 2, 1] += across * y
    for s in range(len(k)):
        if k[s, 0, 0] > 0.0:
            scale = 1.0 / (k[s, 0, 0] * k[s, 1, 1] - k[s, 0, 1] * k[s, 1, 0])
            f00 = k[s, 1, 1] * scale
            f01 = -k[s, 0, 1] * scale
            f10 = -k[s, 1, 0] * scale
            f11 = k[s, 0, 0] * scale
            shear = 1.0 / k[s, 2, 2] if k[s, 2, 2] > 0.0 else 0.0  # rigid where no shear area is given
            f20 = -shear * (k[s, 2, 0] * f00 + k[s, 2, 1] * f10)
            f21 = -shear * (k[s, 2, 0] * f01 + k[s, 2, 1] * f11)
            k[s, 0, 0] = f00
            k[s, 0, 1] = f01
            k[s, 1, 0] = f10
            k[s, 1, 1] = f11
            k[s, 2, 0] = f20
            k[s, 2, 1] = f21
            k[s, 2, 2] = shear
    return k


@shared_kernel
def resultants(frame: Frame, in_place: InPlace, scale: Floats1, stress: Floats2, force: Floats1) -> Floats2:
    """(N, M, V) at each station, of slot stresses, each times its law's `scale`, and tendon forces."""
    total = np.zeros((len(frame.station_at), 3))
    station_of = frame.slot_station
    area = frame.slot_area
    inertia = frame.slot_inertia
    y = frame.slot_y
    shear_area = frame.slot_shear
    for part in range(len(frame.part_law)):
        if in_place.part_on[part]:
            times = scale[frame.part_law[part]]
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                station = station_of[slot]
                axial = times * stress[slot, 0] * area[slot]
                total[station, 0] += axial
                total[station, 1] += times * stress[slot, 1] * inertia[slot] - axial * y[slot]
                total[station, 2] += times * stress[slot, 2] * shear_area[slot]
    stations = frame.point_station
    heights = frame.point_y
    cos = frame.point_cos
    sin = frame.point_sin
    for point in range(len(force)):
        if force[point] == 0.0:
            continue
        station = stations[point]
        along = force[point] * cos[point]
        total[station, 0] += along
        total[station, 1] -= along * heights[point]
        total[station, 2] -= force[point] * sin[point]
    return total


@shared_kernel
def slot_stresses(
    frame: Frame, in_place: InPlace, modulus: Floats1, levels: Floats1, strain: Floats2, free_strain: Floats2
) -> Floats2:
    stress = np.zeros((len(frame.slot_y), 3))
    for part in range(len(frame.part_law)):
        if in_place.part_on[part]:
            e = modulus[frame.part_law[part]]
            factor = frame.member_factor[frame.part_member[part]]
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                station = frame.slot_station[slot]
                curvature = strain[station, 1]
                stress[slot, 0] = e * (strain[station, 0] - curvature * levels[slot] - free_strain[slot, 0])
                stress[slot, 1] = e * (factor * curvature - free_strain[slot, 1])
                stress[slot, 2] = e * (strain[station, 2] - free_strain[slot, 2])
    return stress


@kernel
def tendon_strains(frame: Frame, in_place: InPlace, strain: Floats, shaping: Floats, displacement: Floats) -> Floats:
    """The strain at each point's level; its mean over an unbonded tendon; or that between a stay's nodes."""
    stretch = np.zeros(len(frame.point_y))
    stations = frame.point_station
    heights = frame.point_y
    for tendon in range(len(frame.tendon_area)):
        first, last = frame.tendon_points[tendon], frame.tendon_points[tendon + 1]
        if in_place.tendon_state[tendon] == BONDED:
            for point in range(first, last):
                station = stations[point]
                stretch[point] = strain[station, 0] - strain[station, 1] * heights[point]
        elif in_place.tendon_state[tendon] == UNBONDED:
            mean = 0.0
            for point in range(first, last):
                station = stations[point]
                cos = frame.point_cos[point]
                level = shaping[station, 0] - shaping[station, 1] * heights[point]
                if frame.tendon_external[tendon]:  # along its own slope
                    level = cos * (cos * level - frame.point_sin[point] * shaping[station, 2])
                mean += level * frame.point_share[point]
            for point in range(first, last):
                stretch[point] = mean
    chord = stays.strains(frame, displacement)
    for stay in range(len(chord)):
        tendon = frame.stay_tendon[stay]
        for point in range(frame.tendon_points[tendon], frame.tendon_points[tendon + 1]):
            stretch[point] = chord[stay]
    return stretch
