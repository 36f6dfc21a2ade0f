"""How the tendons behave in one step."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace
from creepframe.materials.constants import HOURS_PER_DAY
from creepframe.materials.steel import en_1992, magura
from creepframe.solvers.state import TOTAL, Action, State

_magura_times = kernel(magura.times)
_magura = kernel(magura.loss)
_en_1992 = kernel(en_1992.loss)


class TendonLaws(NamedTuple):
    """The tendons' stiffness and relaxation in one step, with one value to a point."""

    steel: Floats1  # EA
    tangent: Floats1  # EA, less what more stress would relax in this step
    pull: Floats1  # the change of force at constant length


@kernel
def relax(constants: tuple[float, float, float], stress: Floats, relaxed: Floats, start: float, end: float) -> Floats:
    """The loss at each point between two times in hours, by the law that a strand's constants belong to."""
    strength, first, second = constants
    loss = np.zeros(len(stress))
    if first == 0.0 or end == start:
        return loss
    if second == 0.0:
        elapsed, coming = _magura_times(first, start, end)
        for point in range(len(loss)):
            loss[point] = _magura(stress[point], strength, elapsed, coming)
    else:
        for point in range(len(loss)):
            loss[point] = _en_1992(stress[point], relaxed[point], strength, first, second, end - start)
    return loss


@shared_kernel
def tendon_laws(frame: Frame, in_place: InPlace, state: State, start: float, end: float, action: Action) -> TendonLaws:
    """Relaxation belongs to the stress at mid-step. Folding that into the tangent keeps the step second order."""
    steel = np.zeros(len(action.jacked))
    tangent = np.zeros(len(action.jacked))
    pull = action.jacked.copy()
    force = state.force[TOTAL]
    lost = state.relaxed
    warming = action.steel_thermal
    slackening = action.slackening
    for point in range(len(pull)):
        pull[point] += slackening[point]
    for tendon in range(len(frame.tendon_area)):
        factor = in_place.tendon_factor[tendon]
        if factor == 0.0:
            continue
        area = frame.tendon_area[tendon]
        day_stressed = in_place.tendon_day[tendon]
        row = frame.tendon_relaxation[tendon]
        law = (row[0], row[1], row[2])
        t1 = (start - day_stressed) * HOURS_PER_DAY
        t2 = (end - day_stressed) * HOURS_PER_DAY
        first = frame.tendon_points[tendon]
        count = frame.tendon_points[tendon + 1] - frame.tendon_points[tendon]
        stiffness = factor * frame.tendon_modulus[tendon] * area
        nudge = 1e-4 * law[0]
        # Each point comes twice, the second time at a slightly lower stress.
        stress = np.empty(2 * count)
        relaxed = np.empty(2 * count)
        per_area = 1 / area
        for index in range(count):
            stress[index] = force[first + index] * per_area
            stress[count + index] = stress[index] - nudge
            relaxed[index] = relaxed[count + index] = lost[first + index] * per_area
        loss = relax(law, stress, relaxed, t1, t2)
        softening = factor / nudge / 2
        for index in range(count):
            point = first + index
            steel[point] = stiffness
            pull[point] -= factor * loss[index] * area + stiffness * warming[point]
            tangent[point] = stiffness * (1 - softening * (loss[index] - loss[count + index]))
    return TendonLaws(steel, tangent, pull)
