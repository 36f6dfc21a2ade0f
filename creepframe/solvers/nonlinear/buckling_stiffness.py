"""The stiffness against which buckling is checked: with the creep so far, and with the cracks as they are."""

import numpy as np

from creepframe.arrays import Floats1
from creepframe.fem.compiling import shared_kernel
from creepframe.fem.frame import Frame, InPlace, Layers
from creepframe.fem.kernels import sections
from creepframe.solvers.nonlinear import cracked_section, creep_memory, newton, stability
from creepframe.solvers.nonlinear.cracked_section import SectionsAtStart, Slope
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import Cracks, SecondOrderState, Steps
from creepframe.solvers.step import PreparedStep

NO_COMPRESSION = 1e-3  # kN m, over a member's length


@shared_kernel
def part_moduli(
    frame: Frame,
    in_place: InPlace,
    second_order: SecondOrderState,
    prepared: PreparedStep,
    steps: Steps,
    step: int,
    pull: Floats1,
) -> tuple[Floats1, Floats1]:
    """[part]: the elastic modulus, and the effective one for the history of the compression in its member.

    That is no less than for a load which had been on since the part joined, as it is taken where there is none.
    Call it once in every step, since it carries that history on.
    """
    parts = len(frame.part_law)
    elastic = np.ones(parts)
    lasting = np.ones(parts)
    change = np.zeros(2 * parts)
    creep = np.zeros(2 * parts)
    for part in range(parts):
        if not in_place.part_on[part]:
            continue
        law = frame.part_law[part]
        member = frame.part_member[part]
        own = 2 * part
        steady = 2 * part + 1
        change[own] = -second_order.carried[own]
        change[steady] = 1.0 - second_order.carried[steady]
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            change[own] -= min(pull[station], 0.0)
        creep_memory.creep_of(second_order.memory, own, own + 2, steps, step, law, creep)
        creep_memory.remember(second_order.memory, own, own + 2, steps, step, law, change)
        for row in range(own, own + 2):
            second_order.carried[row] += change[row]
            second_order.strain[row] += creep[row] + change[row] / prepared.strains.effective[law]
        compliance = second_order.strain[steady]
        if second_order.carried[own] > NO_COMPRESSION:
            compliance = min(compliance, second_order.strain[own] / second_order.carried[own])
        elastic[part] = prepared.strains.elastic[law]
        lasting[part] = 1 / max(compliance, 1 / elastic[part])
    return elastic, lasting


@shared_kernel
def tangent_now(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    layers: Layers,
    cracks: Cracks,
    prepared: PreparedStep,
    at_start: SectionsAtStart,
    moduli: Floats1,
) -> stability.Tangent:
    """The tangent stiffness with the cracks as they are."""
    trial = cracked_section.new_trial(np.zeros(cracks.pace.shape), len(cracks.beyond))
    cracked_section.try_sections(layers, cracks, at_start, trial, Slope.ZETA_HELD, False)
    levels = sections.strain_levels(frame, in_place, moduli)
    flexibility = sections.flexibility(frame, in_place, moduli, levels, prepared.tendons.tangent)
    softened = cracked_section.soften(layers, trial, flexibility)
    return newton.tangent_of(frame, in_place, numbering, prepared, moduli, softened)
