"""What a step leaves in the sections that may crack."""

import numpy as np

from creepframe.arrays import Floats, Floats2
from creepframe.fem.compiling import Done, kernel, shared_kernel
from creepframe.fem.frame import BONDED, Frame, InPlace, Layers
from creepframe.solvers.nonlinear import cracked_section, creep_memory, inelastic
from creepframe.solvers.nonlinear.cracked_section import (
    LIMIT,
    PLASTIC,
    SOFTNESS,
    STRENGTH,
    SectionsAtStart,
    TrialState,
    states_of,
    zeta_at,
)
from creepframe.solvers.state import AT_CRACK, BETWEEN_CRACKS, IF_ELASTIC, TOTAL, Cracks, State, Steps
from creepframe.solvers.step import PreparedStep


@shared_kernel
def commit(
    frame: Frame,
    in_place: InPlace,
    layers: Layers,
    cracks: Cracks,
    prepared: PreparedStep,
    steps: Steps,
    step: int,
    at_start: SectionsAtStart,
    trial: TrialState,
    added: Floats2,
) -> Floats2:
    """Make the trial the committed state, and return the share of `added` that is inelastic, if any may be.

    `added` [station, 3] is what the structure is given. The next step makes up any difference from the law.
    """
    of_yield = np.zeros((len(added) if len(cracks.beyond) > 1 else 0, 3))
    changes = np.zeros(len(layers.fibre_y))
    _commit_uncracked(frame, in_place, layers, cracks, steps, step, at_start, trial, added, prepared.strains.imposed)
    for section in range(len(layers.station)):
        if not at_start.on[section]:
            continue
        _commit_zeta(layers, cracks, at_start, trial, section, steps.end[step])
        for state in range(states_of(cracks, section)):
            _commit_steel(frame, in_place, layers, cracks, prepared.tendons.tangent, at_start, trial, state, section)
            for entry in range(layers.entries[section], layers.entries[section + 1]):
                first, last, part = layers.fibres[entry], layers.fibres[entry + 1], layers.entry_part[entry]
                if in_place.part_on[part]:
                    _commit_fibres(layers, cracks, at_start, trial, state, section, entry, changes)
                    creep_memory.remember(cracks.memory[state], first, last, steps, step, frame.part_law[part], changes)
        zeta, station = trial.zeta[section], layers.station[section]
        for row in range(2):
            cracks.added[section, row] += added[station, row]
            cracks.pace[section, row] = 0.0 if prepared.instant else trial.whole[section, row]
            if cracks.is_awake[section]:
                share = zeta * (cracks.beyond[AT_CRACK, section, row] - cracks.beyond[IF_ELASTIC, section, row])
                share += (1.0 - zeta) * cracks.beyond[BETWEEN_CRACKS, section, row]
                of_yield[station, row] = share - cracks.inelastic[section, row]
                cracks.inelastic[section, row] = share
    return of_yield


@kernel
def _commit_zeta(
    layers: Layers, cracks: Cracks, at_start: SectionsAtStart, trial: TrialState, section: int, day: float
) -> None:
    """That of the section, and each part's own."""
    if trial.zeta[section] > 0.0 and np.isnan(cracks.first_day[section]):
        cracks.first_day[section] = day
    cracks.zeta[section] = trial.zeta[section]
    for entry in range(layers.entries[section], layers.entries[section + 1]):
        for face in range(2):
            change = trial.whole[section, 0] - trial.whole[section, 1] * at_start.face_y[entry, face]
            tension = at_start.face_stress[entry, face] + at_start.entry_modulus[entry] * change
            own = zeta_at(tension, at_start.strength[entry], at_start.beta[section])
            cracks.part_zeta[entry] = max(cracks.part_zeta[entry], own)


@kernel
def _commit_steel(
    frame: Frame,
    in_place: InPlace,
    layers: Layers,
    cracks: Cracks,
    tendon_stiffness: Floats,
    at_start: SectionsAtStart,
    trial: TrialState,
    state: int,
    section: int,
) -> None:
    """One state's strain, and with it the stresses of its bars and its tendons."""
    strain, curvature = trial.cracked[state, section, 0], trial.cracked[state, section, 1]
    stretch, bend = strain - trial.whole[section, 0], curvature - trial.whole[section, 1]
    cracks.beyond[state, section, 0] += stretch
    cracks.beyond[state, section, 1] += bend
    for entry in range(layers.entries[section], layers.entries[section + 1]):
        if layers.fibres[entry] == layers.fibres[entry + 1]:  # steel has no fibres
            slot, modulus = layers.entry_slot[entry], at_start.entry_modulus[entry]
            cracks.steel_stress[state, slot, 0] += modulus * (stretch - bend * frame.slot_y[slot])
            cracks.steel_stress[state, slot, 1] += modulus * bend
    if cracks.is_awake[section] and state != IF_ELASTIC:
        heights, moduli, fy, hardening = layers.bar_y, at_start.bar_modulus, layers.bar_fy, layers.hardening[section]
        stresses, relief = at_start.bar_stress[state], cracks.relief[state]
        stretches = cracked_section.may_stretch(state, trial.zeta[section])
        for bar in range(layers.bars[layers.entries[section]], layers.bars[layers.entries[section + 1]]):
            elastic = stresses[bar] + moduli[bar] * (strain - curvature * heights[bar])
            relief[bar] += inelastic.bar_yield(elastic, relief[bar], fy[bar], hardening, stretches)[0]
    for strand in range(layers.strands[section], layers.strands[section + 1]):
        point = layers.strand_point[strand]
        cracks.tendon_force[state, point] += tendon_stiffness[point] * (stretch - bend * frame.point_y[point])
        if in_place.tendon_state[layers.strand_tendon[strand]] != BONDED:
            cracks.tendon_force[state, point] = 0.0


@kernel
def _commit_fibres(
    layers: Layers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    trial: TrialState,
    state: int,
    section: int,
    entry: int,
    changes: Floats,
) -> None:
    """One state's stresses in one part. `changes` is given the change of the stress that makes each fibre creep."""
    strain, curvature = trial.cracked[state, section, 0], trial.cracked[state, section, 1]
    heights, moduli, starts = layers.fibre_y, at_start.fibre_modulus[state], at_start.fibre_stress[state]
    stresses, opening = cracks.stress[state], cracks.opening[state]
    crushed, surplus = cracks.crushed[state], cracks.surplus[state]
    crushes = cracks.is_awake[section] and layers.entry_crushes[entry] and state != IF_ELASTIC
    curve = at_start.curve[state if crushes else AT_CRACK]
    for fibre in range(layers.fibres[entry], layers.fibres[entry + 1]):
        modulus = moduli[fibre]
        elastic = starts[fibre] + modulus * (strain - curvature * heights[fibre])
        stress = elastic if state == BETWEEN_CRACKS else min(elastic, 0.0)
        opening[fibre] = (elastic - stress) / modulus
        if crushes and -elastic >= curve[fibre, LIMIT]:
            stress = inelastic.crushing(elastic, curve[fibre, PLASTIC], curve[fibre, STRENGTH], curve[fibre, SOFTNESS])[
                0
            ]
            crushed[fibre] += (stress - elastic) / modulus
        changes[fibre] = stress - stresses[fibre]
        if crushes:
            faster = inelastic.next_surplus(surplus[fibre], -stresses[fibre], -stress, curve[fibre, STRENGTH])
            changes[fibre] -= faster - surplus[fibre]
            surplus[fibre] = faster
        stresses[fibre] = stress


@kernel
def _commit_uncracked(
    frame: Frame,
    in_place: InPlace,
    layers: Layers,
    cracks: Cracks,
    steps: Steps,
    step: int,
    at_start: SectionsAtStart,
    trial: TrialState,
    added: Floats,
    imposed: Floats,
) -> None:
    """The stress gradient that each section's mean curvature would give its first concrete, had it never cracked."""
    gradients = np.zeros(len(layers.station))
    for section in range(len(layers.station)):
        if not at_start.on[section]:
            continue
        for entry in range(layers.entries[section], layers.entries[section + 1]):
            part = layers.entry_part[entry]
            if in_place.part_on[part] and layers.entry_cracks[entry]:
                law = frame.part_law[part]
                slot = layers.entry_slot[entry]
                mean = trial.whole[section, 1] + added[layers.station[section], 1] - imposed[slot, 1]
                creep_memory.creep_of(cracks.uncracked_memory, section, section + 1, steps, step, law, gradients)
                gradients[section] = at_start.entry_modulus[entry] * (mean - gradients[section])
                cracks.uncracked[section] += gradients[section]
                creep_memory.remember(cracks.uncracked_memory, section, section + 1, steps, step, law, gradients)
                break


@shared_kernel
def find_faces(frame: Frame, in_place: InPlace, layers: Layers, whole: State, cracks: Cracks) -> Done:
    """Fill in `cracks.state_faces` and `cracks.at_faces`, once all the states have taken the step."""
    for section in range(len(layers.station)):
        shown = AT_CRACK if cracks.zeta[section] > 0.0 else BETWEEN_CRACKS
        for entry in range(layers.entries[section], layers.entries[section + 1]):
            slot = layers.entry_slot[entry]
            for face in range(2):
                cracks.at_faces[slot, face] = 0.0
                for state in range(states_of(cracks, section) if in_place.part_on[layers.entry_part[entry]] else 0):
                    cracks.state_faces[state, slot, face] = _at_face(frame, layers, whole, cracks, state, entry, face)
                    if state == shown:
                        cracks.at_faces[slot, face] = cracks.state_faces[state, slot, face]
    return True


@kernel
def _at_face(frame: Frame, layers: Layers, whole: State, cracks: Cracks, state: int, entry: int, face: int) -> float:
    """The stress in one state, beyond the whole state's."""
    slot = layers.entry_slot[entry]
    height = frame.slot_faces[slot, face] - frame.slot_y[slot]
    if layers.fibres[entry] == layers.fibres[entry + 1]:
        beyond: float = cracks.steel_stress[state, slot, 0] - cracks.steel_stress[state, slot, 1] * height
        if layers.bars[entry] < layers.bars[entry + 1]:
            beyond -= cracks.relief[state, layers.bars[entry + face] - face]
        return beyond
    stress: float = cracks.stress[state, layers.fibres[entry + face] - face]
    locked = whole.self_stress[slot, face]
    if state == BETWEEN_CRACKS:
        stress += locked
    else:
        stress = min(stress + locked, 0.0) if stress < 0.0 else 0.0
    return stress - float(whole.stress[TOTAL, slot, 0] - whole.stress[TOTAL, slot, 1] * height + locked)
