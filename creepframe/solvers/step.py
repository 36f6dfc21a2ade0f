"""One step, whether a stage's act or a passing of time, and the compiled loop over a run of them."""

from collections.abc import Callable

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem import sections
from creepframe.fem.compiling import entry_point, kernel, source_digest
from creepframe.fem.frame import Frame, Loading, Standing
from creepframe.solvers import checks, linear
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import (
    CREEP,
    CREEP_LOSS,
    ELASTIC_LOSS,
    LOAD,
    PRESTRESS,
    RELAXATION_LOSS,
    SETTLEMENT,
    SHRINKAGE,
    SHRINKAGE_LOSS,
    TEMPERATURE,
    TOTAL,
    Action,
    State,
    Steps,
    accumulate,
)
from creepframe.solvers.tendon_laws import tendon_laws


@kernel
def _take_step(
    frame: Frame,
    standing: Standing,
    numbering: Numbering,
    state: State,
    steps: Steps,
    step: int,
    action: Action,
    split: bool,
) -> None:
    """Solve for the totals with the effective moduli and the tendons; then share the result among its causes.

    Without `split` only a stage's act is shared, which is cheap and still gives the columns their dead load.
    """
    instant, laws = steps.end[step] == steps.start[step], steps.terms.shape[1]
    elastic, effective = np.empty(laws), np.empty(laws)
    for law in range(laws):
        elastic[law] = 1.0 / steps.elastic[step, law]
        effective[law] = 1.0 / (steps.elastic[step, law] + steps.creep[step, law])
    levels = sections.strain_levels(frame, standing, elastic)
    nothing = Loading(
        np.zeros(state.nodal.shape),
        np.zeros(state.span.shape),
        np.zeros(action.settlement.shape),
        np.zeros(action.thermal.shape),
        np.zeros(len(action.jacked)),
    )

    creep, shrinkage = _free_strains(frame, standing, state, steps, step)
    free_strain = creep.copy()
    imposed = sections.unamplified(frame, standing, elastic, levels, action.thermal if instant else shrinkage)
    accumulate(free_strain, imposed)
    steel, tangent, pull = tendon_laws(frame, standing, state, steps.start[step], steps.end[step], action)
    structure = linear.assemble(frame, standing, numbering, effective, levels, tangent)
    unbonded = linear.couple_unbonded(frame, standing, structure, nothing)
    loading = Loading(action.nodal[TOTAL], action.span, action.settlement, free_strain, pull)
    response, stretch = linear.respond_with_tendons(frame, standing, structure, unbonded, loading)
    stress = sections.slot_stresses(frame, standing, effective, levels, response.strain, free_strain)
    _commit(state, TOTAL, response, stress)
    _remember(frame, standing, state, steps, step, stress, creep)
    change, relaxed = pull.copy(), pull.copy()
    for point in range(len(pull)):
        change[point] += tangent[point] * stretch[point]
        relaxed[point] = change[point] - steel[point] * stretch[point]
        state.relaxed[point] -= 0.0 if instant else relaxed[point]
        state.force[TOTAL, point] += change[point]
        state.force[ELASTIC_LOSS if instant else CREEP_LOSS, point] += change[point] - action.jacked[point]

    if split and len(pull) > 0 and not instant:
        # Shrinkage and relaxation each take their own elastic rebound, and creep keeps the rest.
        structure = linear.assemble(frame, standing, numbering, elastic, levels, steel)
        unbonded = linear.couple_unbonded(frame, standing, structure, nothing)
        for loss in (SHRINKAGE_LOSS, RELAXATION_LOSS):
            free_strain = imposed if loss == SHRINKAGE_LOSS else nothing.free_strain
            pull = relaxed if loss == RELAXATION_LOSS else nothing.pull
            loading = Loading(nothing.nodal, nothing.span, nothing.settlement, free_strain, pull)
            stretch = linear.respond_with_tendons(frame, standing, structure, unbonded, loading)[1]
            for point in range(len(pull)):
                state.force[loss, point] += pull[point] + steel[point] * stretch[point]
                state.force[CREEP_LOSS, point] -= pull[point] + steel[point] * stretch[point]

    if split or instant:
        structure = linear.assemble(frame, standing, numbering, elastic, levels, nothing.pull)
    for cause in range(1, len(state.basic) if split or instant else 0):
        if instant or cause in (CREEP, SHRINKAGE) or (cause == PRESTRESS and len(change) > 0):
            free_strain = creep if cause == CREEP else nothing.free_strain
            loading = Loading(
                action.nodal[cause],
                action.span if cause == LOAD else nothing.span,
                action.settlement if cause == SETTLEMENT else nothing.settlement,
                imposed if cause == (TEMPERATURE if instant else SHRINKAGE) else free_strain,
                change if cause == PRESTRESS else nothing.pull,
            )
            share = linear.respond(frame, standing, structure, loading)
            stress = sections.slot_stresses(frame, standing, elastic, levels, share.strain, loading.free_strain)
            _commit(state, cause, share, stress)

    checks.check_equilibrium(frame, standing, state, laws, split)
    checks.check_stresses(frame, standing, state, steps, step)


@kernel
def _free_strains(frame: Frame, standing: Standing, state: State, steps: Steps, step: int) -> tuple[Floats, Floats]:
    """The creep under the stresses of the past, and the shrinkage, of each slot in this step."""
    creep, shrinkage = np.zeros((len(frame.slot_y), 3)), np.zeros((len(frame.slot_y), 3))
    memory = state.memory
    for part in range(len(frame.part_law)):
        if standing.part_on[part]:
            law = frame.part_law[part]
            release = steps.release[step, law]
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                shrinkage[slot, 0] = steps.shrinkage[step, law]
                for component in range(memory.shape[1]):
                    strain = 0.0
                    for term in range(steps.terms[step, law]):
                        strain += release[term] * memory[slot, component, term]
                    creep[slot, component] = strain
    return creep, shrinkage


@kernel
def _remember(
    frame: Frame, standing: Standing, state: State, steps: Steps, step: int, stress: Floats, creep: Floats
) -> None:
    """Put the step's change of stress into the memory, and the creep that it has already caused into `creep`."""
    memory = state.memory
    for part in range(len(frame.part_law)):
        if standing.part_on[part]:
            law = frame.part_law[part]
            decay, gain = steps.decay[step, law], steps.gain[step, law]
            for slot in range(frame.part_slots[part], frame.part_slots[part + 1]):
                for component in range(memory.shape[1]):
                    change = stress[slot, component]
                    creep[slot, component] += steps.creep[step, law] * change
                    for term in range(steps.terms[step, law]):
                        memory[slot, component, term] = (
                            decay[term] * memory[slot, component, term] + gain[term] * change
                        )


@kernel
def _commit(state: State, cause: int, response: linear.Response, stress: Floats) -> None:
    accumulate(state.displacement[cause], response.displacement)
    accumulate(state.reaction[cause], response.reaction)
    accumulate(state.basic[cause], response.basic)
    accumulate(state.strain[cause], response.strain)
    accumulate(state.stress[cause], stress)


def _compile(digest: str) -> Callable[[Frame, Standing, Numbering, State, Steps, Action, bool], int]:
    def take_steps(
        frame: Frame, standing: Standing, numbering: Numbering, state: State, steps: Steps, action: Action, split: bool
    ) -> int:
        for step in range(len(steps.start)):
            _take_step(frame, standing, numbering, state, steps, step, action, split)
        return len(digest)  # closing over the digest puts it in the cache's key

    return entry_point(take_steps)


take_steps = _compile(source_digest())
