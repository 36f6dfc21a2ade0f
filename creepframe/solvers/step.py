"""One step, whether a stage's act or a passing of time, and the compiled loop over a run of them."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2
from creepframe.fem.compiling import Done, entry_point, kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace, Loading
from creepframe.fem.kernels import element, sections
from creepframe.fem.references import by_reference, referenced
from creepframe.solvers import checks, linear, memory
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import (
    CRACKING,
    CREEP,
    CREEP_LOSS,
    ELASTIC_LOSS,
    INELASTIC,
    LOAD,
    PRESTRESS,
    RELAXATION_LOSS,
    SHRINKAGE,
    SHRINKAGE_LOSS,
    TEMPERATURE,
    TOTAL,
    Action,
    State,
    Steps,
    accumulate,
)
from creepframe.solvers.tendon_laws import TendonLaws, tendon_laws


class StepStrains(NamedTuple):
    """How each part answers in one step, and what strains it without stress."""

    elastic: Floats1  # the modulus by law
    effective: Floats1  # with the creep within the step
    levels: Floats1
    creep: Floats2  # [slot, 3]
    imposed: Floats2  # by temperature in a stage's act, and by shrinkage while time passes
    rigid: Floats2  # [rigid station, 3]: what that does to a rigid end


class TendonActions(NamedTuple):
    """How the tendons act on the structure that the causes are shared on. One value to a point."""

    stay_steel: Floats1  # stays belong to that structure, and other tendons do not
    prestress: Floats1
    temperature: Floats1


@referenced
class PreparedStep(NamedTuple):
    """All that is known of a step before it is solved."""

    instant: bool
    strains: StepStrains
    tendons: TendonLaws
    unloaded: Loading  # all zeros, from which a loading of one cause is made


@shared_kernel
def prepare(frame: Frame, in_place: InPlace, state: State, steps: Steps, step: int, action: Action) -> PreparedStep:
    strains = _strains(frame, in_place, state, steps, step, action)
    tendons = tendon_laws(frame, in_place, state, steps.start[step], steps.end[step], action)
    instant = steps.end[step] == steps.start[step]
    return by_reference(PreparedStep(instant, strains, tendons, _no_loading(frame, state)))


@kernel
def total_loading(action: Action, prepared: PreparedStep) -> Loading:
    """The loading of all the causes together."""
    free_strain = prepared.strains.creep.copy()
    span = action.span.copy()
    accumulate(free_strain, prepared.strains.imposed)
    if len(action.second_order_span):
        accumulate(span, action.second_order_span)
    nodal = action.nodal[TOTAL]
    settlement = action.settlement[TOTAL]
    shed = action.shed[TOTAL]
    pull = prepared.tendons.pull
    rigid = prepared.strains.rigid
    cracked = action.cracked.copy()
    if len(action.inelastic):
        accumulate(cracked, action.inelastic)
    return Loading(nodal, span, settlement, free_strain, pull, shed, rigid, cracked)


@shared_kernel
def take_step(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    state: State,
    steps: Steps,
    step: int,
    action: Action,
    prepared: PreparedStep,
    split: bool,
) -> Done:
    """Solve a step, add it to the state, and split it by cause.

    Without `split` only a stage's act is shared, which is cheap and still gives the columns their dead load.
    """
    instant, strains, tendons, unloaded = prepared.instant, prepared.strains, prepared.tendons, prepared.unloaded
    change, relaxed = _solve(frame, in_place, numbering, state, steps, step, action, prepared)
    if split and not instant and len(change) > 0:
        _share_losses(frame, in_place, numbering, state, strains, tendons.steel, relaxed, unloaded)
    if split or instant:
        pulls = _tendon_actions(frame, action, tendons.steel, change, relaxed)
        _share_by_cause(frame, in_place, numbering, state, action, strains, pulls, instant, unloaded)
    return True


@kernel
def _strains(frame: Frame, in_place: InPlace, state: State, steps: Steps, step: int, action: Action) -> StepStrains:
    laws = steps.terms.shape[1]
    elastic, effective = np.empty(laws), np.empty(laws)
    for law in range(laws):
        elastic[law] = 1.0 / steps.elastic[step, law]
        effective[law] = 1.0 / (steps.elastic[step, law] + steps.creep[step, law])
    levels = sections.strain_levels(frame, in_place, elastic)
    creep, shrinkage = memory.free_strains(frame, in_place, state, steps, step)
    imposed = action.thermal if steps.end[step] == steps.start[step] else shrinkage
    imposed = sections.unamplified(frame, in_place, elastic, levels, imposed)
    rigid = rigid_strains(frame, in_place, elastic, levels, imposed)
    return StepStrains(elastic, effective, levels, creep, imposed, rigid)


@shared_kernel
def rigid_strains(frame: Frame, in_place: InPlace, modulus: Floats1, levels: Floats1, imposed: Floats2) -> Floats2:
    """A rigid end takes the strain of a section that is free, and has no tendons."""
    rigid = np.zeros((len(frame.rigid_stations), 3))
    if len(rigid):
        no_steel = np.zeros(len(frame.point_y))
        locked = linear.locked_forces(frame, in_place, modulus, imposed, no_steel)
        flexibility = sections.flexibility(frame, in_place, modulus, levels, no_steel)
        free = element.section_strains(flexibility, np.zeros(locked.shape), locked)
        for index in range(len(rigid)):
            for component in range(3):
                rigid[index, component] = free[frame.rigid_stations[index], component]
    return rigid


@shared_kernel
def _solve(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    state: State,
    steps: Steps,
    step: int,
    action: Action,
    prepared: PreparedStep,
) -> tuple[Floats1, Floats1]:
    """Find the totals. Returns each tendon point's change of force, and how much of that is not from its stretch."""
    instant, strains, tendons, unloaded = prepared.instant, prepared.strains, prepared.tendons, prepared.unloaded
    factored = linear.assemble(frame, in_place, numbering, strains.effective, strains.levels, tendons.tangent)
    unbonded = linear.couple_unbonded(frame, in_place, factored, unloaded)
    loading = total_loading(action, prepared)
    response, stretch = linear.respond_with_tendons(frame, in_place, factored, unbonded, loading)
    stress = sections.slot_stresses(
        frame, in_place, strains.effective, strains.levels, response.strain, loading.free_strain
    )
    _commit(state, TOTAL, response, stress)
    memory.remember(frame, in_place, state, steps, step, stress, strains.creep)

    change, relaxed = tendons.pull.copy(), tendons.pull.copy()
    force = state.force[TOTAL]
    loss = state.force[ELASTIC_LOSS if instant else CREEP_LOSS]
    lost = state.relaxed
    jacked = action.jacked
    slackening = action.slackening
    for point in range(len(change)):
        change[point] += tendons.tangent[point] * stretch[point]
        relaxed[point] = change[point] - tendons.steel[point] * stretch[point] - slackening[point]
        if not instant:
            lost[point] -= relaxed[point]
        force[point] += change[point]
        loss[point] += change[point] - jacked[point]
    return change, relaxed


@shared_kernel
def _share_losses(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    state: State,
    strains: StepStrains,
    steel: Floats1,
    relaxed: Floats1,
    unloaded: Loading,
) -> Done:
    """Shrinkage and relaxation each take their loss, net of its elastic rebound. Creep keeps the rest."""
    factored = linear.assemble(frame, in_place, numbering, strains.elastic, strains.levels, steel)
    unbonded = linear.couple_unbonded(frame, in_place, factored, unloaded)
    for loss in (SHRINKAGE_LOSS, RELAXATION_LOSS):
        if loss == SHRINKAGE_LOSS:
            free_strain, rigid, pull = strains.imposed, strains.rigid, unloaded.pull
        else:
            free_strain, rigid, pull = unloaded.free_strain, unloaded.rigid_strain, relaxed
        nodal, span, settlement, _, _, shed, _, cracked = unloaded
        loading = Loading(nodal, span, settlement, free_strain, pull, shed, rigid, cracked)
        stretch = linear.respond_with_tendons(frame, in_place, factored, unbonded, loading)[1]
        own = state.force[loss]
        by_creep = state.force[CREEP_LOSS]
        for point in range(len(pull)):
            lost = pull[point] + steel[point] * stretch[point]
            own[point] += lost
            by_creep[point] -= lost
    return True


@kernel
def _tendon_actions(frame: Frame, action: Action, steel: Floats, change: Floats, relaxed: Floats) -> TendonActions:
    pulls = TendonActions(np.zeros(len(change)), change.copy(), np.zeros(len(change)))
    for tendon in frame.stay_tendon:
        for point in range(frame.tendon_points[tendon], frame.tendon_points[tendon + 1]):
            pulls.stay_steel[point] = steel[point]
            pulls.temperature[point] = -steel[point] * action.steel_thermal[point]
            pulls.prestress[point] = relaxed[point] + action.slackening[point] - pulls.temperature[point]
    return pulls


@shared_kernel
def _share_by_cause(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    state: State,
    action: Action,
    strains: StepStrains,
    pulls: TendonActions,
    instant: bool,
    unloaded: Loading,
) -> Done:
    """Each cause gets the elastic response to its own action, of the structure without its tendons."""
    factored = linear.assemble(frame, in_place, numbering, strains.elastic, strains.levels, pulls.stay_steel)
    for cause in range(1, len(state.basic)):
        relaxes = cause == PRESTRESS and len(pulls.prestress) > 0
        acts_with_time = cause in (CREEP, SHRINKAGE) or cause >= CRACKING or relaxes
        if not (instant or acts_with_time):
            continue
        free_strain, rigid, pull = unloaded.free_strain, unloaded.rigid_strain, unloaded.pull
        if cause == CREEP:
            free_strain = strains.creep
        elif cause == PRESTRESS:
            pull = pulls.prestress
        elif cause == (TEMPERATURE if instant else SHRINKAGE):
            free_strain, rigid, pull = strains.imposed, strains.rigid, pulls.temperature
        span = unloaded.span
        if cause == LOAD:
            span = action.span
        elif cause == len(state.basic) - 1 and len(action.second_order_span) > 0:  # second order is the last cause
            span = action.second_order_span
        cracked = action.cracked if cause == CRACKING else unloaded.cracked
        cracked = action.inelastic if cause == INELASTIC else cracked
        loading = Loading(
            action.nodal[cause], span, action.settlement[cause], free_strain, pull, action.shed[cause], rigid, cracked
        )
        share = linear.respond(frame, in_place, factored, loading)
        stress = sections.slot_stresses(frame, in_place, strains.elastic, strains.levels, share.strain, free_strain)
        _commit(state, cause, share, stress)
    return True


@kernel
def _no_loading(frame: Frame, state: State) -> Loading:
    return Loading(
        np.zeros(state.nodal.shape),
        np.zeros(state.span.shape),
        np.zeros(state.reaction[TOTAL].shape),
        np.zeros(state.stress[TOTAL].shape),
        np.zeros(len(state.relaxed)),
        np.zeros((0, 3)),
        np.zeros((len(frame.rigid_stations), 3)),
        np.zeros((0, 3)),
    )


@kernel
def _commit(state: State, cause: int, response: linear.Response, stress: Floats) -> None:
    accumulate(state.displacement[cause], response.displacement)
    accumulate(state.reaction[cause], response.reaction)
    accumulate(state.basic[cause], response.basic)
    accumulate(state.strain[cause], response.shaping)
    accumulate(state.stress[cause], stress)
    for station in range(len(response.pressure)):
        state.pressure[cause, station] += response.pressure[station]


@entry_point
def take_steps(
    frame: Frame, in_place: InPlace, numbering: Numbering, state: State, steps: Steps, action: Action, split: bool
) -> None:
    the_frame = by_reference(frame)
    the_in_place = by_reference(in_place)
    the_state = by_reference(state)
    the_steps = by_reference(steps)
    the_action = by_reference(action)
    no_cracks = np.zeros((0, 3))
    for step in range(len(steps.start)):
        prepared = prepare(the_frame, the_in_place, the_state, the_steps, step, the_action)
        take_step(the_frame, the_in_place, numbering, the_state, the_steps, step, the_action, prepared, split)
        checks.check_stresses(the_frame, the_in_place, the_state, the_steps, step, no_cracks)
    checks.check_equilibrium(the_frame, the_in_place, the_state, steps.terms.shape[1], split)
