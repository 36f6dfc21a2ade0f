"""Finds what cracking and second order add in a step, by Newton's method. Nothing here changes the committed state."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2, Floats3
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace, Layers, Levers, Loading
from creepframe.fem.kernels import element
from creepframe.fem.references import by_reference
from creepframe.solvers import linear
from creepframe.solvers.nonlinear import cracked_section, p_delta, stability
from creepframe.solvers.nonlinear.cracked_section import SectionsAtStart, Slope, TrialState
from creepframe.solvers.nonlinear.stability import Tangent
from creepframe.solvers.nonlinear.vectors import add, plus, product, size_of
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import TOTAL, Cracks, State
from creepframe.solvers.step import PreparedStep

MOST_ITERATIONS = 100
MOST_HALVINGS = 40
UNDAMPED = 12  # iterations, after which a cycle is likely. Another slope and shorter moves then take turns.
TOLERANCE = 1e-6  # of a section's strain, and of the couples
LEAST_STRAIN = 1e-4  # strains are judged against this too


class SecondOrderTotals(NamedTuple):
    """Where the structure stands for second order, with the loads of the step on it."""

    tilt: Floats1
    basic: Floats2
    span: Floats2
    reaction: Floats2
    force: Floats1  # in the tendons


class NewtonResult(NamedTuple):
    """Where the iteration ended, whether or not it converged."""

    converged: bool
    trial: TrialState
    added: Floats2  # [station, 3]: the strain that cracking adds
    couples: Floats1  # in all, and not only in this step
    pull: Floats1
    tangent: Tangent


@kernel
def totals_of(frame: Frame, levers: Levers, state: State) -> SecondOrderTotals:
    tilt = np.zeros(0)
    if len(levers.cells):
        tilt = p_delta.tilts(frame, levers, state.displacement[TOTAL], state.strain[TOTAL])
    return SecondOrderTotals(tilt, state.basic[TOTAL], state.span, state.reaction[TOTAL], state.force[TOTAL])


@shared_kernel
def tangent_of(
    frame: Frame, in_place: InPlace, numbering: Numbering, prepared: PreparedStep, moduli: Floats1, flexibility: Floats3
) -> Tangent:
    factored = linear.assemble_from(frame, in_place, numbering, moduli, prepared.tendons.tangent, flexibility)
    unbonded = linear.couple_unbonded(frame, in_place, factored, prepared.unloaded)
    return by_reference(Tangent(factored, unbonded, prepared.unloaded))


@shared_kernel
def iterate(
    frame: Frame,
    in_place: InPlace,
    numbering: Numbering,
    layers: Layers,
    levers: Levers,
    cracks: Cracks,
    prepared: PreparedStep,
    flexibility: Floats3,
    at_start: SectionsAtStart,
    totals: SecondOrderTotals,
    loading: Loading,
    guess: Floats2,
    couples: Floats1,
) -> NewtonResult:
    """Iterate from `guess` and `couples`. `loading` has the committed couples taken out of it."""
    trial = cracked_section.new_trial(guess, len(cracks.beyond))
    couples = couples.copy()
    cracked_section.try_sections(layers, cracks, at_start, trial, Slope.EXACT, False)
    stations = len(flexibility) if len(guess) else 0
    nodal, span, settlement, free_strain, tendon_pull, shed, rigid_strain, _ = loading
    iterations = 0
    while True:
        softened = cracked_section.soften(layers, trial, flexibility)
        tangent = tangent_of(frame, in_place, numbering, prepared, prepared.strains.effective, softened)
        intercept = cracked_section.intercepts(layers, trial, stations)
        loading = Loading(nodal, span, settlement, free_strain, tendon_pull, shed, rigid_strain, intercept)
        response, pull, balanced = _respond(frame, in_place, levers, tangent, totals, loading, couples)

        start = trial.whole.copy()
        aim = cracked_section.whole_strains(layers, trial, response.strain)
        added = _added(layers, response.strain, aim, intercept)
        settled = _search(frame.station_weight, layers, cracks, at_start, trial, start, aim, added, iterations)
        iterations += 1
        if (settled and balanced) or iterations == MOST_ITERATIONS:
            return NewtonResult(settled and balanced, trial, added, couples, pull, tangent)


@shared_kernel
def _respond(
    frame: Frame,
    in_place: InPlace,
    levers: Levers,
    tangent: Tangent,
    totals: SecondOrderTotals,
    loading: Loading,
    couples: Floats1,
) -> tuple[linear.Response, Floats1, bool]:
    """Corrects the `couples` once. Returns the pulls too, and whether the couples then are those of the response."""
    corrected = False
    while True:
        loaded = stability.with_couples(frame, levers, loading, couples)
        response, stretch = linear.respond_with_tendons(frame, in_place, tangent.factored, tangent.unbonded, loaded)
        if len(couples) == 0:
            return response, couples, True
        tension = np.zeros(len(frame.stay_tendon))
        for stay in range(len(tension)):
            point = frame.tendon_points[frame.stay_tendon[stay]]
            tension[stay] = totals.force[point] + loading.pull[point] + tangent.factored.steel[point] * stretch[point]
        forces = element.section_forces(frame, plus(totals.basic, 1.0, response.basic), totals.span)
        pull = p_delta.pulls(frame, in_place, levers, forces, plus(totals.reaction, 1.0, response.reaction), tension)
        tilt = plus(totals.tilt, 1.0, p_delta.tilts(frame, levers, response.displacement, response.shaping))
        missing = plus(product(pull, tilt), -1.0, couples)
        enough = TOLERANCE * (size_of(couples) + 1e-5 * (size_of(pull) + size_of(forces.reshape(-1)) * 1e-3) + 1e-6)
        if corrected or not size_of(missing) > enough:
            return response, pull, size_of(missing) <= enough
        add(couples, 1.0, stability.magnified(frame, in_place, levers, tangent, pull, missing, enough / 4))
        corrected = True


@kernel
def _added(layers: Layers, strain: Floats, whole: Floats, intercept: Floats) -> Floats:
    """What the structure took cracking to add."""
    added = intercept.copy()
    for section in range(len(whole)):
        for row in range(2):
            added[layers.station[section], row] += strain[layers.station[section], row] - whole[section, row]
    return added


@kernel
def _search(
    weight: Floats1,
    layers: Layers,
    cracks: Cracks,
    at_start: SectionsAtStart,
    trial: TrialState,
    start: Floats2,
    aim: Floats2,
    added: Floats2,
    iterations: int,
) -> bool:
    """Move the trial from `start` toward `aim`, and say whether the law bears out what was `added` there.

    After the first iteration every point on the way is in equilibrium. It stops near the least complementary energy.
    """
    way = plus(aim, -1.0, start)
    first_slope = _slope_of_energy(weight, layers, at_start, trial, way, aim, added)
    low = 0.0
    high = 1.0
    reach = 1.0
    furthest = 1.0 / (1 + iterations // (2 * UNDAMPED))
    slope_kind = Slope.EXACT if (iterations // UNDAMPED) % 2 == 0 else Slope.STEADYING
    for _ in range(MOST_HALVINGS):
        for section in range(len(way)):
            for row in range(2):
                whole = start[section, row] + reach * way[section, row]
                for state in range(len(trial.cracked)):
                    trial.cracked[state, section, row] += whole - trial.whole[section, row]
                trial.whole[section, row] = whole
        cracked_section.try_sections(layers, cracks, at_start, trial, slope_kind, False)
        if reach == 1.0 and _agrees(layers, cracks, trial, added):
            return True
        if reach > furthest:
            high = reach = furthest
            continue
        slope = _slope_of_energy(weight, layers, at_start, trial, way, aim, added)
        if iterations == 0 or not first_slope < 0.0:
            break
        if abs(slope) <= -first_slope / 2 or (reach == furthest and slope < 0.0):
            break
        if slope < 0.0:
            low = reach
        else:
            high = reach
        reach = (low + high) / 2
    return False


@kernel
def _slope_of_energy(
    weight: Floats,
    layers: Layers,
    at_start: SectionsAtStart,
    trial: TrialState,
    way: Floats,
    aim: Floats,
    added: Floats,
) -> float:
    """The work of the forces that go with `way`, on the strain that the trial has beyond a compatible one."""
    work = 0.0
    for section in range(len(way)):
        station = layers.station[section]
        for row in range(2):
            force = at_start.whole[section, row] * way[section, 0] + at_start.whole[section, row + 1] * way[section, 1]
            beyond = trial.whole[section, row] + trial.adds[section, row] - aim[section, row] - added[station, row]
            work += weight[station] * force * beyond
    return work


@kernel
def _agrees(layers: Layers, cracks: Cracks, trial: TrialState, added: Floats) -> bool:
    for section in range(len(layers.station)):
        gap = 0.0
        size = LEAST_STRAIN
        for row in range(2):
            lever = 1.0 if row == 0 else layers.depth[section]
            gap += lever * abs(trial.adds[section, row] - added[layers.station[section], row])
            size += lever * (
                abs(cracks.added[section, row] + trial.adds[section, row]) + abs(trial.whole[section, row])
            )
        if not gap <= TOLERANCE * size:
            return False
    return True
