"""What the sections that may crack start a step from."""

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import BONDED, Frame, InPlace, Layers
from creepframe.fem.references import by_reference
from creepframe.materials import tension_stiffening
from creepframe.materials.limits import LINEAR_CREEP_RATIO
from creepframe.solvers.nonlinear import creep_memory, inelastic
from creepframe.solvers.nonlinear.cracked_section import LIMIT, PLASTIC, SOFTNESS, STRENGTH, SectionsAtStart, states_of
from creepframe.solvers.state import AT_CRACK, BETWEEN_CRACKS, IF_ELASTIC, TOTAL, Cracks, State, Steps
from creepframe.solvers.step import PreparedStep

_beta_after = kernel(tension_stiffening.beta_after)


@shared_kernel
def fibre_creep(frame: Frame, in_place: InPlace, layers: Layers, cracks: Cracks, steps: Steps, step: int) -> Floats2:
    """[state, fibre]: the creep under the stresses of the past."""
    creep = np.zeros(cracks.stress.shape)
    for section in range(len(layers.station)):
        for entry in range(layers.entries[section], layers.entries[section + 1]):
            first, last, part = layers.fibres[entry], layers.fibres[entry + 1], layers.entry_part[entry]
            for state in range(states_of(cracks, section) if in_place.part_on[part] else 0):
                law = frame.part_law[part]
                creep_memory.creep_of(cracks.memory[state], first, last, steps, step, law, creep[state])
    return creep


@kernel
def wake(frame: Frame, layers: Layers, whole: State, cracks: Cracks, yielding: Floats) -> bool:
    """Give their other two states to the sections that are now first `yielding`, and say whether there are any.

    So far the state between cracks has been the whole state, and the state at a crack has been elastic.
    """
    any_woke = False
    memory, planes, stress = cracks.memory, whole.memory, whole.stress[TOTAL]
    for section in range(len(yielding)):
        if cracks.is_awake[section] or yielding[section] == 0.0:
            continue
        any_woke = cracks.is_awake[section] = True
        for entry in range(layers.entries[section], layers.entries[section + 1]):
            slot = layers.entry_slot[entry]
            for row in range(2):
                cracks.beyond[IF_ELASTIC, section, row] = cracks.beyond[AT_CRACK, section, row]
                cracks.steel_stress[IF_ELASTIC, slot, row] = cracks.steel_stress[AT_CRACK, slot, row]
            for fibre in range(layers.fibres[entry], layers.fibres[entry + 1]):
                height = layers.fibre_y[fibre] - frame.slot_y[slot]
                cracks.stress[BETWEEN_CRACKS, fibre] = stress[slot, 0] - stress[slot, 1] * height
                cracks.stress[IF_ELASTIC, fibre] = cracks.stress[AT_CRACK, fibre]
                cracks.opening[IF_ELASTIC, fibre] = cracks.opening[AT_CRACK, fibre]
                for term in range(memory.shape[2]):
                    memory[BETWEEN_CRACKS, fibre, term] = planes[slot, 0, term] - planes[slot, 1, term] * height
                    memory[IF_ELASTIC, fibre, term] = memory[AT_CRACK, fibre, term]
        for strand in range(layers.strands[section], layers.strands[section + 1]):
            point = layers.strand_point[strand]
            cracks.tendon_force[IF_ELASTIC, point] = cracks.tendon_force[AT_CRACK, point]
    return any_woke


@kernel
def short_term(frame: Frame, steps: Steps, step: int) -> Floats:
    """[part, (fc, the elastic modulus)]."""
    found = np.empty((len(frame.part_law), 2))
    for part in range(len(found)):
        found[part, 0] = steps.limits[step, frame.part_law[part], 1] / LINEAR_CREEP_RATIO
        found[part, 1] = 1.0 / steps.elastic[step, frame.part_law[part]]
    return found


@shared_kernel
def sections_at_start(
    frame: Frame,
    in_place: InPlace,
    layers: Layers,
    whole: State,
    cracks: Cracks,
    prepared: PreparedStep,
    creep: Floats2,
    concretes: Floats2,
    strength: Floats1,
    moduli: Floats1,
    share: float,
    day: float,
) -> SectionsAtStart:
    """The sections with this `share` of the creep, shrinkage and temperature of the step that ends on `day`.

    `concretes` is from `short_term`. `strength` in tension and `moduli` are by law.
    """
    count, entries = len(layers.station), len(layers.entry_slot)
    states, fibres = cracks.stress.shape
    arrays = SectionsAtStart(
        on=np.zeros(count, dtype=np.bool_),
        beta=layers.beta.copy(),
        fibre_modulus=np.zeros((states, fibres)),
        fibre_stress=np.zeros((states, fibres)),
        curve=np.empty((IF_ELASTIC, fibres if states > 1 else 0, 4)),
        bar_modulus=np.zeros(len(layers.bar_y)),
        bar_stress=np.zeros(cracks.relief.shape),
        steel=np.zeros((count, 3)),
        whole=np.zeros((count, 3)),
        carried=np.zeros((states, count, 2)),
        entry_modulus=np.zeros(entries),
        face_y=np.zeros((entries, 2)),
        face_stress=np.zeros((entries, 2)),
        strength=np.zeros(entries),
    )
    at_start = by_reference(arrays)
    imposed, past = prepared.strains.imposed, prepared.strains.creep
    for section in range(count):
        at_start.on[section] = in_place.member_on[layers.member[section]]
        if np.isnan(layers.beta[section]):
            at_start.beta[section] = _beta_after(day - cracks.first_day[section]) if cracks.zeta[section] > 0.0 else 1.0
        for entry in range(layers.entries[section], layers.entries[section + 1]):
            part, slot = layers.entry_part[entry], layers.entry_slot[entry]
            law, y = frame.part_law[part], frame.slot_y[slot]
            modulus = at_start.entry_modulus[entry] = moduli[law] if in_place.part_on[part] else 0.0
            free = (share * imposed[slot, 0] + share * imposed[slot, 1] * y, share * imposed[slot, 1])
            _start_fibres(layers, cracks, at_start, section, entry, concretes[part], creep, share, free)
            if in_place.part_on[part]:
                centre = whole.stress[TOTAL, slot, 0] - share * modulus * (past[slot, 0] + imposed[slot, 0])
                gradient = whole.stress[TOTAL, slot, 1] - share * modulus * (past[slot, 1] + imposed[slot, 1])
                _start_part(frame, layers, cracks, at_start, section, entry, centre, gradient)
                at_start.strength[entry] = strength[law] if layers.entry_cracks[entry] else np.inf
                for face in range(2):
                    height = at_start.face_y[entry, face] = frame.slot_faces[slot, face]
                    at_start.face_stress[entry, face] = centre - gradient * (height - y) + whole.self_stress[slot, face]

        for strand in range(layers.strands[section], layers.strands[section + 1]):
            if in_place.tendon_state[layers.strand_tendon[strand]] == BONDED:
                point = layers.strand_point[strand]
                cos, y = frame.point_cos[point], frame.point_y[point]
                _stiffen(at_start.whole, section, prepared.tendons.tangent[point] * cos, y, 0.0)
                _stiffen(at_start.steel, section, prepared.tendons.tangent[point] * cos, y, 0.0)
                for state in range(states_of(cracks, section)):
                    at_start.carried[state, section, 0] -= cracks.tendon_force[state, point] * cos
                    at_start.carried[state, section, 1] += cracks.tendon_force[state, point] * cos * y
    return at_start


@kernel
def _start_part(
    frame: Frame,
    layers: Layers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    section: int,
    entry: int,
    centre: float,
    gradient: float,
) -> None:
    """Add a part's stiffness and its forces to its section's. Its whole state has this plane of stress."""
    slot, modulus = layers.entry_slot[entry], at_start.entry_modulus[entry]
    area, inertia, y = frame.slot_area[slot], frame.slot_inertia[slot], frame.slot_y[slot]
    is_steel = layers.fibres[entry] == layers.fibres[entry + 1]
    _stiffen(at_start.whole, section, modulus * area, y, modulus * inertia)
    if is_steel:
        _stiffen(at_start.steel, section, modulus * area, y, modulus * inertia)
    heights, bar_modulus, bar_stress = layers.bar_y, at_start.bar_modulus, at_start.bar_stress
    for state in range(states_of(cracks, section)):
        more, steeper = cracks.steel_stress[state, slot, 0], cracks.steel_stress[state, slot, 1]
        axial, bending = (-more * area, -steeper * inertia) if is_steel else (centre * area, gradient * inertia)
        at_start.carried[state, section, 0] += axial
        at_start.carried[state, section, 1] += bending - axial * y
        for bar in range(layers.bars[entry], layers.bars[entry + 1]):
            bar_modulus[bar] = modulus
            bar_stress[state, bar] = centre + more - (gradient + steeper) * (heights[bar] - y)


@kernel
def _start_fibres(
    layers: Layers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    section: int,
    entry: int,
    concrete: Floats,
    creep: Floats,
    share: float,
    free: tuple[float, float],
) -> None:
    """`free` is the imposed strain at the reference line, and its curvature. High stress creeps more in the step."""
    linear, fc, elastic = at_start.entry_modulus[entry], concrete[0], concrete[1]
    heights, curve = layers.fibre_y, at_start.curve
    for state in range(states_of(cracks, section)):
        has_curve = cracks.is_awake[section] and state != IF_ELASTIC
        crushes = has_curve and layers.entry_crushes[entry] and linear > 0.0 and fc < np.inf
        moduli, stresses = at_start.fibre_modulus[state], at_start.fibre_stress[state]
        before, opening, crushed = cracks.stress[state], cracks.opening[state], cracks.crushed[state]
        for fibre in range(layers.fibres[entry], layers.fibres[entry + 1]):
            modulus = linear
            if crushes:
                modulus /= 1.0 + (1.0 - linear / elastic) * inelastic.faster_creep(-before[fibre], fc)[1]
                curve[state, fibre, LIMIT] = inelastic.ON_THE_LIMIT * inelastic.elastic_limit(
                    crushed[fibre], fc, elastic
                )
                curve[state, fibre, PLASTIC] = modulus * crushed[fibre]
                curve[state, fibre, STRENGTH] = fc
                curve[state, fibre, SOFTNESS] = modulus / elastic
            elif has_curve:
                curve[state, fibre, LIMIT] = curve[state, fibre, STRENGTH] = np.inf
                curve[state, fibre, SOFTNESS] = 1.0
            strain = opening[fibre] - share * creep[state, fibre] - free[0] + free[1] * heights[fibre]
            moduli[fibre], stresses[fibre] = modulus, before[fibre] + modulus * strain


@kernel
def _stiffen(stiffness: Floats, section: int, axial: float, y: float, bending: float) -> None:
    stiffness[section, 0] += axial
    stiffness[section, 1] -= axial * y
    stiffness[section, 2] += axial * y * y + bending
