"""One step with cracking or second order, and the compiled loop over a run of them."""

from enum import IntEnum

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2
from creepframe.fem.compiling import entry_point, kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace, Layers, Levers, Loading
from creepframe.fem.kernels import sections
from creepframe.fem.references import by_reference
from creepframe.solvers import checks
from creepframe.solvers.nonlinear import (
    buckling_stiffness,
    cracked_history,
    cracked_section,
    newton,
    overstrain,
    p_delta,
    stability,
    step_start,
)
from creepframe.solvers.nonlinear.cracked_section import SectionsAtStart, Slope
from creepframe.solvers.nonlinear.vectors import add, plus, scaled
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import TOTAL, Action, Cracks, SecondOrderState, State, Steps
from creepframe.solvers.step import prepare, take_step, total_loading

LEAST_SHARE = 1 / 256  # of a step
LOW_MARGIN = 2.0  # under this margin against buckling, every step is checked
CHECK_EVERY = 8  # steps, over that margin


class Trouble(IntEnum):
    """What stops a step."""

    NONE = 0
    NOT_CONVERGED = 1
    FAILS = 2  # it has no steel to hold a crack, or its bars or its concrete give way
    BUCKLES = 3


Stop = tuple[int, int, int]  # the value of a Trouble, the step that it came in, and the member at fault


@shared_kernel
def _take_step(
    frame: Frame,
    by_part: Frame,
    in_place: InPlace,
    numbering: Numbering,
    layers: Layers,
    levers: Levers,
    state: State,
    cracks: Cracks,
    second_order: SecondOrderState,
    steps: Steps,
    step: int,
    action: Action,
    split: bool,
) -> tuple[Trouble, int]:
    """Take one step, and return any trouble with the member at fault.

    A step that will not converge is cut: part of it is solved, as a start for the rest.
    `by_part` is the frame with a law to each part, so that each may have a modulus of its own.
    """
    prepared = prepare(frame, in_place, state, steps, step, action)
    moduli, day = prepared.strains.effective, steps.end[step]
    strength = steps.limits[step, :, 0].copy()
    flexibility = sections.flexibility(frame, in_place, moduli, prepared.strains.levels, prepared.tendons.tangent)
    creep = step_start.fibre_creep(frame, in_place, layers, cracks, steps, step)
    concretes = step_start.short_term(frame, steps, step)
    totals = newton.totals_of(frame, levers, state)
    whole_step = total_loading(action, prepared)

    guess = np.zeros(cracks.pace.shape) if prepared.instant else cracks.pace.copy()
    couples = second_order.couples
    done = 0.0
    stride = 1.0
    while done < 1.0:
        share = min(done + stride, 1.0)
        at_start = step_start.sections_at_start(
            frame, in_place, layers, state, cracks, prepared, creep, concretes, strength, moduli, share, day
        )
        loading = _part_of(whole_step, share, second_order)
        found = newton.iterate(
            frame,
            in_place,
            numbering,
            layers,
            levers,
            cracks,
            prepared,
            flexibility,
            at_start,
            totals,
            loading,
            guess,
            couples,
        )
        strains = overstrain.strains(layers, cracks, at_start, found.trial, concretes)
        if found.converged and step_start.wake(frame, layers, state, cracks, strains[:, overstrain.YIELDING]):
            creep = step_start.fibre_creep(frame, in_place, layers, cracks, steps, step)
            continue
        trouble, member = _find_trouble(
            frame, in_place, layers, levers, cracks, at_start, found, strains, second_order.margin[0]
        )
        if trouble == Trouble.NONE:
            done = share
            stride *= 2
            guess = found.trial.whole
            couples = found.couples
        elif stride > LEAST_SHARE:
            stride /= 2
        else:
            return trouble, member

    cracked_section.try_sections(layers, cracks, at_start, found.trial, Slope.ZETA_HELD, True)
    inelastic = cracked_history.commit(
        frame, in_place, layers, cracks, prepared, steps, step, at_start, found.trial, found.added
    )
    overstrain.note(layers, cracks, strains, day)
    action = _with_additions(frame, levers, state, second_order, action, found.added, inelastic, found.couples)
    take_step(frame, in_place, numbering, state, steps, step, action, prepared, split)
    cracked_history.find_faces(frame, in_place, layers, state, cracks)
    checks.check_stresses(frame, in_place, state, steps, step, cracks.at_faces)

    if len(couples) == 0:  # no second order
        return Trouble.NONE, -1
    elastic, lasting = buckling_stiffness.part_moduli(frame, in_place, second_order, prepared, steps, step, found.pull)
    is_due = step == len(steps.end) - 1 or (step + 1) % CHECK_EVERY == 0
    if not is_due and second_order.margin[0] >= LOW_MARGIN:
        return Trouble.NONE, -1
    # A stage's act may be undone before it creeps, so it is only an elastic margin of 1 that stops one.
    never = scaled(np.inf, elastic)  # as a strength, so that zeta stays as it is
    for with_creep in (True, False):
        moduli = lasting if with_creep else elastic
        at_start = step_start.sections_at_start(
            by_part, in_place, layers, state, cracks, prepared, creep, concretes, never, moduli, 0.0, steps.end[step]
        )
        tangent = buckling_stiffness.tangent_now(
            by_part, in_place, numbering, layers, cracks, prepared, at_start, moduli
        )
        margin, member = stability.buckling(frame, in_place, levers, tangent, found.pull)
        if with_creep:
            second_order.margin[0] = margin
            second_order.margin[1] = member
        if margin > 1.0 or not prepared.instant:
            break
    return (Trouble.NONE, -1) if margin > 1.0 else (Trouble.BUCKLES, member)


@kernel
def _part_of(loading: Loading, share: float, second_order: SecondOrderState) -> Loading:
    """A share of the loading, less the couples already on the structure, since the iteration works with totals."""
    return Loading(
        plus(scaled(share, loading.nodal), -1.0, second_order.nodal),
        plus(scaled(share, loading.span), -1.0, second_order.span),
        scaled(share, loading.settlement),
        scaled(share, loading.free_strain),
        scaled(share, loading.pull),
        scaled(share, loading.shed),
        scaled(share, loading.rigid_strain),
        loading.cracked,
    )


@kernel
def _find_trouble(
    frame: Frame,
    in_place: InPlace,
    layers: Layers,
    levers: Levers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    found: newton.NewtonResult,
    strains: Floats,
    margin: float,
) -> tuple[Trouble, int]:
    """Any trouble with what was found, and the member at fault.

    Cracks that spread, or yield, may have led the iteration to an equilibrium that is not stable.
    """
    trial = found.trial
    failed = overstrain.failed_member(frame, layers, strains)
    if found.converged and failed >= 0:
        return Trouble.FAILS, failed
    spreading = yielding = False
    worst_member = 0
    worst = 0.0
    for section in range(len(layers.station)):
        yielding = yielding or strains[section, overstrain.YIELDING] > 0.0
        spreading = spreading or trial.zeta[section] > cracks.zeta[section]
        gap = abs(trial.adds[section, 1] - found.added[layers.station[section], 1])
        if at_start.on[section] and not gap <= worst:
            worst_member = layers.member[section]
            worst = gap
    is_ample = LOW_MARGIN * 5 < margin < np.inf
    if len(found.pull) and (not found.converged or yielding or (spreading and not is_ample)):
        margin, member = stability.buckling(frame, in_place, levers, found.tangent, found.pull)
        if margin <= (1.0 if found.converged else LOW_MARGIN):
            return Trouble.BUCKLES, member
        if len(layers.station) == 0:
            worst_member = member
    if found.converged:
        return Trouble.NONE, -1
    return Trouble.NOT_CONVERGED, worst_member


@shared_kernel
def _with_additions(
    frame: Frame,
    levers: Levers,
    state: State,
    second_order: SecondOrderState,
    action: Action,
    added: Floats2,
    inelastic: Floats2,
    couples: Floats1,
) -> Action:
    """The action with what was found, where `inelastic` is a share of `added`.

    The couples' loads are booked in the state, as a stage's are.
    """
    nodal = action.nodal
    span = action.second_order_span
    if len(couples):
        nodal = nodal.copy()
        span = scaled(-1.0, second_order.span)
        on_nodes = scaled(-1.0, second_order.nodal)
        p_delta.add_loads(frame, levers, couples, span, on_nodes)
        for total in (nodal[TOTAL], nodal[-1], state.nodal, second_order.nodal):
            add(total, 1.0, on_nodes)
        add(state.span, 1.0, span)
        add(second_order.span, 1.0, span)
        add(second_order.couples, 1.0, plus(couples, -1.0, second_order.couples))
    cracked = plus(added, -1.0, inelastic) if len(inelastic) else added
    own = action.span, action.settlement, action.shed, action.thermal, action.steel_thermal, action.jacked
    return by_reference(Action(nodal, *own, action.slackening, cracked, inelastic, span))


@entry_point
def take_steps(
    frame: Frame,
    by_part: Frame,
    in_place: InPlace,
    numbering: Numbering,
    layers: Layers,
    levers: Levers,
    state: State,
    cracks: Cracks,
    second_order: SecondOrderState,
    steps: Steps,
    action: Action,
    split: bool,
) -> Stop:
    the_frame = by_reference(frame)
    the_in_place = by_reference(in_place)
    the_state = by_reference(state)
    the_by_part = by_reference(by_part)
    the_steps = by_reference(steps)
    the_action = by_reference(action)
    the_layers = by_reference(layers)
    the_cracks = by_reference(cracks)
    for step in range(len(steps.start)):
        trouble, member = _take_step(
            the_frame,
            the_by_part,
            the_in_place,
            numbering,
            the_layers,
            levers,
            the_state,
            the_cracks,
            second_order,
            the_steps,
            step,
            the_action,
            split,
        )
        if trouble != Trouble.NONE:
            return trouble.value, step, member
    checks.check_equilibrium(the_frame, the_in_place, the_state, steps.terms.shape[1], split)
    return Trouble.NONE.value, -1, -1
