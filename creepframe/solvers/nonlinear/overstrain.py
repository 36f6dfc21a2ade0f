"""How far the bars and the concrete of the inelastic sections are strained, and whether a member has failed."""

import numpy as np

from creepframe.arrays import Floats, Floats2
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import Frame, Layers
from creepframe.materials.limits import BAR_STRAIN_LIMIT, CONFINED_STRAIN_LIMIT, LINEAR_CREEP_RATIO
from creepframe.solvers.nonlinear import inelastic
from creepframe.solvers.nonlinear.cracked_section import LIMIT, PLASTIC, SOFTNESS, SectionsAtStart, TrialState
from creepframe.solvers.state import AT_CRACK, BETWEEN_CRACKS, Cracks

WIDEST_OPENING = 0.2  # an opening, as a strain, that no steel would allow
HINGE_LENGTH = 0.5  # of the depth
STRETCH, SHORTENING, OPENING, YIELDING = range(4)  # the last axis of what `strains` gives


@shared_kernel
def strains(
    layers: Layers, cracks: Cracks, at_start: SectionsAtStart, trial: TrialState, concretes: Floats2
) -> Floats2:
    """[section, 4], at a crack if there is one: the most in its bars, and in its concrete without creep or shrinkage.

    Then come the opening of the crack, and a number that is above 0 if anything is beyond its linear range.
    """
    found = np.zeros((len(layers.station), 4))
    for section in range(len(found)):
        for row in range(2 if trial.zeta[section] > 0.0 else 0):
            change = trial.cracked[AT_CRACK, section, row] - trial.whole[section, row]
            lever = layers.depth[section] if row else 1.0
            found[section, OPENING] += lever * abs(cracks.beyond[AT_CRACK, section, row] + change)
        for entry in range(layers.entries[section], layers.entries[section + 1] if layers.inelastic[section] else 0):
            is_bars = layers.bars[entry] < layers.bars[entry + 1]
            if not (at_start.entry_modulus[entry] > 0.0 and (is_bars or layers.entry_crushes[entry])):
                continue
            for face in range(2):
                strain, soft = _at_face(layers, cracks, at_start, trial, concretes, section, entry, face)
                kind = STRETCH if is_bars else SHORTENING
                found[section, kind] = max(found[section, kind], strain)
                found[section, YIELDING] += soft
    return found


@kernel
def _at_face(
    layers: Layers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    trial: TrialState,
    concretes: Floats,
    section: int,
    entry: int,
    face: int,
) -> tuple[float, float]:
    """The stretch of the outermost bars or the shortening of concrete, and whether that is past its linear range."""
    state = AT_CRACK if trial.zeta[section] > 0.0 else BETWEEN_CRACKS
    is_whole = state == BETWEEN_CRACKS and not cracks.is_awake[section]
    modulus, y = at_start.entry_modulus[entry], at_start.face_y[entry, face]
    whole = at_start.face_stress[entry, face] + modulus * (trial.whole[section, 0] - trial.whole[section, 1] * y)
    change = trial.cracked[state, section, 0] - trial.cracked[state, section, 1] * y
    if layers.bars[entry] < layers.bars[entry + 1]:
        bar = layers.bars[entry + face] - face
        elastic = whole if is_whole else at_start.bar_stress[state, bar] + modulus * change
        judged = elastic if cracks.is_awake[section] else max(abs(elastic), abs(whole))
        lost = inelastic.bar_yield(
            judged, cracks.relief[state, bar], layers.bar_fy[bar], layers.hardening[section], True
        )
        return elastic / modulus, lost[1]
    fibre, part = layers.fibres[entry + face] - face, layers.entry_part[entry]
    fc, short_term = concretes[part, 0], concretes[part, 1]
    modulus, curve = at_start.fibre_modulus[state, fibre], at_start.curve
    elastic = whole if is_whole else at_start.fibre_stress[state, fibre] + modulus * change
    if not cracks.is_awake[section]:
        return -elastic / short_term, 1.0 if -min(elastic, whole) > LINEAR_CREEP_RATIO * fc else 0.0
    stress, share = elastic, 1.0
    if -elastic >= curve[state, fibre, LIMIT]:
        stress, share = inelastic.crushing(elastic, curve[state, fibre, PLASTIC], fc, curve[state, fibre, SOFTNESS])
    return cracks.crushed[state, fibre] + (stress - elastic) / modulus - stress / short_term, 1.0 - share


@kernel
def failed_member(frame: Frame, layers: Layers, found: Floats) -> int:
    """The first that is strained beyond what any bars or any confinement could take, or else -1.

    Bars that harden little gather their strain at one section, so an inelastic member is judged over a hinge's length.
    """
    beyond = np.zeros(len(frame.member_length))
    for section in range(len(found)):
        member = layers.member[section]
        share = found[section, OPENING] / WIDEST_OPENING
        if share > 1.0 and not layers.inelastic[section]:
            return int(member)
        share = max(
            share, found[section, STRETCH] / BAR_STRAIN_LIMIT, found[section, SHORTENING] / CONFINED_STRAIN_LIMIT
        )
        if share > 1.0:
            beyond[member] += share * frame.station_weight[layers.station[section]]
            if beyond[member] > HINGE_LENGTH * min(layers.depth[section], frame.member_length[member]):
                return int(member)
    return -1


@kernel
def note(layers: Layers, cracks: Cracks, found: Floats, day: float) -> None:
    """Keep each section's greatest strains, and the days on which its bars first yield. Call it after the commit."""
    relief = cracks.relief
    for section in range(len(found)):
        if not layers.inelastic[section]:
            continue
        for kind in (STRETCH, SHORTENING):
            if found[section, kind] > cracks.most_strain[section, kind] * (1 + 1e-9):
                cracks.most_strain[section, kind] = found[section, kind]
                cracks.strain_day[section, kind] = day
        state = AT_CRACK if cracks.zeta[section] > 0.0 else BETWEEN_CRACKS
        for bar in range(layers.bars[layers.entries[section]], layers.bars[layers.entries[section + 1]]):
            sense = 0 if relief[state, bar] > 0.0 else 1
            if relief[state, bar] != 0.0 and np.isnan(cracks.yield_day[section, sense]):
                cracks.yield_day[section, sense] = day
