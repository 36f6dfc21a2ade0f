"""The checks that a run makes as it goes: equilibrium, the sum of the causes, and the stress limits."""

import numpy as np

from creepframe.arrays import Floats, Floats2
from creepframe.fem.compiling import Done, kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace
from creepframe.fem.kernels import element, sections, soil, stays, supports
from creepframe.solvers.state import (
    CAUSE_SUM,
    DAY,
    EXCESS,
    FACE,
    FIRST_DAY,
    FORCE_SCALE,
    INSTANT,
    RESIDUAL,
    SLOT,
    STAGE,
    STRESS,
    TOTAL,
    State,
    Steps,
)

# A structure that is free carries only rounding errors, and one that is held moves by them: scales need floors.
LEAST_FORCE = 1.0
STILL = 1e-9
TIE = 1e-6  # kPa: of two stresses this close, the first stands


@shared_kernel
def check_equilibrium(frame: Frame, in_place: InPlace, state: State, law_count: int, split: bool) -> Done:
    """Stresses against statics at every section, and forces against loads and reactions at every node.

    Both use the totals, not a step's own equations, so an error in any step stays to be found after a run of them.
    A moment counts as itself over the longest member.
    """
    lever = 0.0
    for member in range(len(frame.member_length)):
        lever = max(lever, frame.member_length[member])
    weights = (1.0, 1.0 / lever, 1.0)
    span, nodal = _loads(frame, state)
    statics = element.section_forces(frame, state.basic[TOTAL], span)
    carried = sections.resultants(frame, in_place, np.ones(law_count), state.stress[TOTAL], state.force[TOTAL])
    scale = max(state.checks[FORCE_SCALE], LEAST_FORCE)
    worst = 0.0
    sum_of_gaps = 0.0
    for member in range(len(frame.member_length)):
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            for component in range(2):
                scale = max(scale, abs(statics[station, component]) * weights[component])
                gap = abs(statics[station, component] - carried[station, component]) * weights[component]
                worst = max(worst, gap)
                sum_of_gaps += gap
    for point in range(len(frame.point_y)):
        scale = max(scale, state.force[TOTAL, point])

    balance = element.out_of_balance(frame, nodal, state.basic[TOTAL])
    supports.push_nodes(frame, state.reaction[TOTAL], balance)
    stays.pull_nodes(frame, state.force[TOTAL], balance)
    for node in range(len(balance)):
        worst = max(worst, abs(balance[node, 0]), abs(balance[node, 1]), abs(balance[node, 2]) / lever)

    state.checks[FORCE_SCALE] = scale
    if not sum_of_gaps < np.inf:  # max() would let a NaN by
        state.checks[RESIDUAL] = np.inf
    else:
        state.checks[RESIDUAL] = max(state.checks[RESIDUAL], worst / scale)
    if split:
        force_gap = _cause_gap(state.basic, (1.0, 1.0 / lever, 1.0 / lever), scale)
        movement_gap = _cause_gap(state.displacement, (1.0, 1.0, lever), STILL * lever)
        reaction_gap = _cause_gap(state.reaction, (1.0, 1.0, 1.0 / lever), scale)
        tendon_gap = _cause_gap(state.force[:, :, None], (1.0, 1.0, 1.0), scale)
        state.checks[CAUSE_SUM] = max(state.checks[CAUSE_SUM], force_gap, movement_gap, reaction_gap, tendon_gap)
    return True


@kernel
def _loads(frame: Frame, state: State) -> tuple[Floats, Floats]:
    """The state's `span` and `nodal`, with the soil's pressure."""
    if len(frame.soil_stiffness) == 0:
        return state.span, state.nodal
    span, nodal = state.span.copy(), state.nodal.copy()
    soil.add_loads(frame, state.pressure[TOTAL], span, nodal)
    return span, nodal


@kernel
def _cause_gap(values: Floats, weights: tuple[float, float, float], scale: float) -> float:
    """The totals and the causes come from different solutions, so their agreement is a real check."""
    worst = 0.0
    for item in range(values.shape[1]):
        for component in range(values.shape[2]):
            gap = values[TOTAL, item, component]
            for cause in range(1, len(values)):
                gap -= values[cause, item, component]
                scale = max(scale, abs(values[cause, item, component]) * weights[component])
            if not abs(gap) < np.inf:  # max() would let a NaN by
                return np.inf
            worst = max(worst, abs(gap) * weights[component])
    return worst / scale


@shared_kernel
def check_stresses(frame: Frame, in_place: InPlace, state: State, steps: Steps, step: int, at_cracks: Floats2) -> Done:
    """Keep the ranges of moment and stress; and for each part and limit, the closest approach and the first passing.

    `at_cracks` [slot, face], if it has any slots, adds to the stresses. A crack does not hide the tension behind it.
    """
    _widen_moment_ranges(frame, in_place, state)
    ranges = state.stress_range
    peaks = state.peaks
    faces = frame.slot_faces
    centroid = frame.slot_y
    plane = state.stress[TOTAL]
    locked = state.self_stress
    for part in range(len(frame.part_law)):
        if not in_place.part_on[part]:
            continue
        least, greatest = (np.inf, 0, 0), (-np.inf, 0, 0)  # a stress, with its slot and face
        for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
            for face in range(2):
                height = faces[slot, face] - centroid[slot]
                whole = plane[slot, 0] - plane[slot, 1] * height
                whole += locked[slot, face]
                stress = whole + at_cracks[slot, face] if len(at_cracks) else whole
                ranges[slot, face, 0] = min(ranges[slot, face, 0], stress)
                ranges[slot, face, 1] = max(ranges[slot, face, 1], stress)
                if stress < least[0] - TIE:
                    least = (stress, slot, face)
                stress = max(stress, whole)
                if stress > greatest[0] + TIE:
                    greatest = (stress, slot, face)
        for limit in range(4):
            is_compression = limit % 2 == 1
            stress, slot, face = least if is_compression else greatest
            demand = -stress if is_compression else stress
            excess = demand - steps.limits[step, frame.part_law[part], limit]
            if excess > peaks[part, limit, EXCESS] + TIE:
                _note_peak(peaks[part, limit], steps, step, excess, stress, slot, face)
    return True


@kernel
def _note_peak(peak: Floats, steps: Steps, step: int, excess: float, stress: float, slot: int, face: int) -> None:
    if excess > TIE >= peak[EXCESS]:
        peak[FIRST_DAY] = steps.end[step]
    peak[EXCESS] = excess
    peak[DAY] = steps.end[step]
    peak[STAGE] = steps.stage[step]
    peak[INSTANT] = steps.end[step] == steps.start[step]
    peak[SLOT] = slot
    peak[FACE] = face
    peak[STRESS] = stress


@kernel
def _widen_moment_ranges(frame: Frame, in_place: InPlace, state: State) -> None:
    ranges = state.moment_range
    basic = state.basic[TOTAL]
    span = _loads(frame, state)[0]
    for member in range(len(basic)):
        if in_place.member_on[member]:
            start = basic[member, 1]
            change = basic[member, 2] - basic[member, 1]
            for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
                moment = span[station, 1] + start + change * frame.station_at[station]
                ranges[station, 0] = min(ranges[station, 0], moment)
                ranges[station, 1] = max(ranges[station, 1], moment)
