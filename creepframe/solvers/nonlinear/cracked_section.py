"""The law of a section that may crack, within one step: from the whole state's change of strain to what cracks add.

Nothing here changes the committed state. A pair is (N, M) or (strain, curvature), and a stiffness is (00, 01, 11).
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Flags1, Floats, Floats1, Floats2, Floats3
from creepframe.fem.compiling import Done, kernel, shared_kernel
from creepframe.fem.frame import Layers
from creepframe.fem.references import referenced
from creepframe.solvers.nonlinear import inelastic
from creepframe.solvers.state import AT_CRACK, BETWEEN_CRACKS, IF_ELASTIC, Cracks

OPEN_STIFFNESS = 1e-6  # of its modulus: what an open crack keeps, so that the cracked state always has an answer
LEAST_BETA = 1e-8  # keeps the law free of jumps
UNGUARDED = 10  # iterations, after which a move that overshoots is halved
MOST_ITERATIONS = 100
MOST_HALVINGS = 60
BALANCED = 1e-11  # of the section's forces

LIMIT, PLASTIC, STRENGTH, SOFTNESS = range(4)  # the last axis of `SectionsAtStart.curve`

Pair = tuple[float, float]
Stiffness = tuple[float, float, float]


class Slope(IntEnum):
    """Which slope of the law Newton's method is given.

    A tie with its bars to one side may bend, as it cracks, toward the face that cracks. Restrained, it then snaps to a
    larger zeta, which the exact slope cannot find.
    """

    EXACT = 0
    STEADYING = 1  # leaves that bending out
    ZETA_HELD = 2


@referenced
class SectionsAtStart(NamedTuple):
    """The sections in a step, before any change of strain."""

    on: Flags1
    beta: Floats1
    fibre_modulus: Floats2  # [state, fibre]; 0 in a part that is not in place
    fibre_stress: Floats2  # if no crack were open
    curve: Floats3  # [state, fibre, 4]: its elastic limit, its plastic strain times its modulus, fc, and its softness
    bar_modulus: Floats1  # [bar]; 0 in a part that is not in place
    bar_stress: Floats2  # [state, bar], if it had never yielded
    steel: Floats2  # [section, 3]: the stiffness of bars and bonded tendons
    whole: Floats2  # and that of the whole state
    carried: Floats3  # [state, section, 2]: by the whole state's concrete, less what this state's steel has beyond
    entry_modulus: Floats1
    face_y: Floats2  # [entry, face]
    face_stress: Floats2  # in the whole state
    strength: Floats1  # [entry]: in tension; infinite where it does not set zeta


class TrialState(NamedTuple):
    """The sections at a guess of the whole state's change of strain."""

    whole: Floats2  # [section, 2]: that guess
    cracked: Floats3  # [state, section, 2]: the change of each other state
    zeta: Floats1
    adds: Floats2  # [section, 2]: the change of what cracking adds
    slope: Floats3  # [section, 2, 2]: of that against `whole`


@kernel
def new_trial(guess: Floats, states: int) -> TrialState:
    count = len(guess)
    cracked = np.empty((states, count, 2))
    for state in range(states):
        for section in range(count):
            cracked[state, section, 0], cracked[state, section, 1] = guess[section, 0], guess[section, 1]
    return TrialState(guess.copy(), cracked, np.zeros(count), np.zeros((count, 2)), np.zeros((count, 2, 2)))


@shared_kernel
def try_sections(
    layers: Layers, cracks: Cracks, at_start: SectionsAtStart, trial: TrialState, slope: Slope, every_state: bool
) -> Done:
    """Fill in the trial from its `whole`. A state that has no weight is solved only with `every_state`."""
    whole, carried, added, past = at_start.whole, at_start.carried, cracks.added, cracks.beyond
    for section in range(len(layers.station)):
        if not at_start.on[section]:
            continue
        strain, curvature = trial.whole[section, 0], trial.whole[section, 1]
        zeta, rise, height = _zeta(layers, cracks, at_start, section, strain, curvature)
        trial.zeta[section] = zeta
        w00, w01, w11 = whole[section, 0], whole[section, 1], whole[section, 2]
        adds = (-added[section, 0], -added[section, 1])
        slopes = (0.0, 0.0, 0.0, 0.0)
        stretch = bend = 0.0  # of the state at a crack, beyond that between the cracks
        for state in range(states_of(cracks, section)):
            weight, sign = (zeta, 1.0) if state == AT_CRACK else (1.0 - zeta, -1.0)
            if state == IF_ELASTIC:
                weight = sign = 0.0
            if weight == 0.0 and not every_state:
                continue
            axial = carried[state, section, 0] + w00 * strain + w01 * curvature
            moment = carried[state, section, 1] + w01 * strain + w11 * curvature
            stiffness = _balance(layers, cracks, at_start, state, section, (axial, moment), trial)
            more = past[state, section, 0] + trial.cracked[state, section, 0] - strain
            bent = past[state, section, 1] + trial.cracked[state, section, 1] - curvature
            adds = (adds[0] + weight * more, adds[1] + weight * bent)
            stretch, bend = stretch + sign * more, bend + sign * bent
            a, c = _solved(stiffness, (w00, w01))
            b, d = _solved(stiffness, (w01, w11))
            s00, s01, s10, s11 = slopes
            slopes = (s00 + weight * (a - 1.0), s01 + weight * b, s10 + weight * c, s11 + weight * (d - 1.0))
        trial.adds[section, 0], trial.adds[section, 1] = adds

        if slope == Slope.STEADYING and bend * (height + w01 / w00) > 0.0:
            stretch, bend = stretch + bend * w01 / w00, 0.0
        would_soften = stretch - bend * height < 0.0  # and Newton's method would then stray
        if slope == Slope.ZETA_HELD or would_soften:
            rise = 0.0
        trial.slope[section, 0, 0] = slopes[0] + stretch * rise
        trial.slope[section, 0, 1] = slopes[1] - stretch * rise * height
        trial.slope[section, 1, 0] = slopes[2] + bend * rise
        trial.slope[section, 1, 1] = slopes[3] - bend * rise * height
    return True


@kernel
def states_of(cracks: Cracks, section: int) -> int:
    return IF_ELASTIC + 1 if cracks.is_awake[section] else AT_CRACK + 1


@kernel
def _zeta(
    layers: Layers, cracks: Cracks, at_start: SectionsAtStart, section: int, strain: float, curvature: float
) -> tuple[float, float, float]:
    """With its slope against the strain of the face that raises it, and the height of that face."""
    zeta = cracks.zeta[section]
    rise = height = 0.0
    for entry in range(layers.entries[section], layers.entries[section + 1]):
        modulus = at_start.entry_modulus[entry]
        for face in range(2):
            y = at_start.face_y[entry, face]
            tension = at_start.face_stress[entry, face] + modulus * (strain - curvature * y)
            own = zeta_at(tension, at_start.strength[entry], at_start.beta[section])
            if own > zeta:
                zeta = own
                rise = 2 * (1.0 - own) / tension * modulus
                height = y
    return zeta, rise, height


@kernel
def zeta_at(tension: float, strength: float, beta: float) -> float:
    if not tension > 0.0:
        return 0.0
    return max(1.0 - max(beta, LEAST_BETA) * (strength / tension) ** 2, 0.0)


@kernel
def _solved(k: Stiffness, forces: Pair) -> Pair:
    determinant = k[0] * k[2] - k[1] * k[1]
    return (k[2] * forces[0] - k[1] * forces[1]) / determinant, (k[0] * forces[1] - k[1] * forces[0]) / determinant


@kernel
def _balance(
    layers: Layers, cracks: Cracks, at_start: SectionsAtStart, state: int, section: int, forces: Pair, trial: TrialState
) -> Stiffness:
    """Find one state's change of strain that carries these forces, and return its stiffness there.

    This is Newton's method on a convex energy. A move that passes the least energy on its line is halved: at once if
    it has gone far past, as it may from a section that has yielded, and else only if the method is slow.
    """
    first, last = layers.entries[section], layers.entries[section + 1]
    heights, areas = layers.fibre_y, layers.fibre_area
    moduli, stresses = at_start.fibre_modulus[state], at_start.fibre_stress[state]
    is_inelastic = cracks.is_awake[section] and state != IF_ELASTIC
    curve = at_start.curve[state if is_inelastic else AT_CRACK]
    in_tension = 1.0 if state == BETWEEN_CRACKS else OPEN_STIFFNESS
    fibres = range(layers.fibres[first], layers.fibres[last])
    bars = range(layers.bars[first], layers.bars[last] if is_inelastic else 0)
    bar_y, bar_area, bar_fy, hardening = layers.bar_y, layers.bar_area, layers.bar_fy, layers.hardening[section]
    bar_modulus, bar_stress, relief = at_start.bar_modulus, at_start.bar_stress[state], cracks.relief[state]
    stretches = may_stretch(state, trial.zeta[section])
    steel, depth = at_start.steel, layers.depth[section]
    strain, curvature = trial.cracked[state, section, 0], trial.cracked[state, section, 1]
    stretch = bend = k00 = k01 = k11 = allowed = 0.0
    iterations = halvings = 0
    while iterations < MOST_ITERATIONS:
        k00, k01, k11 = steel[section, 0], steel[section, 1], steel[section, 2]
        axial = forces[0] - k00 * strain - k01 * curvature
        moment = forces[1] - k01 * strain - k11 * curvature
        size = abs(axial) + abs(moment) / depth
        for fibre in fibres:
            y = heights[fibre]
            stress = stresses[fibre] + moduli[fibre] * (strain - curvature * y)
            share = 1.0
            if stress > 0.0:
                stress, share = in_tension * stress, in_tension
            elif is_inelastic and -stress >= curve[fibre, LIMIT]:
                stress, share = inelastic.crushing(
                    stress, curve[fibre, PLASTIC], curve[fibre, STRENGTH], curve[fibre, SOFTNESS]
                )
            force, stiffness = stress * areas[fibre], share * moduli[fibre] * areas[fibre]
            axial -= force
            moment += force * y
            size += abs(force)
            k00, k01, k11 = k00 + stiffness, k01 - stiffness * y, k11 + stiffness * y * y
        for bar in bars:
            y, modulus = bar_y[bar], bar_modulus[bar]
            elastic = bar_stress[bar] + modulus * (strain - curvature * y)
            more, lost = inelastic.bar_yield(elastic, relief[bar], bar_fy[bar], hardening, stretches)
            force, stiffness = (relief[bar] + more) * bar_area[bar], lost * modulus * bar_area[bar]
            axial += force
            moment -= force * y
            k00, k01, k11 = k00 - stiffness, k01 + stiffness * y, k11 - stiffness * y * y
        if abs(axial) + abs(moment) / depth <= BALANCED * (size + 1e-6 * k00):
            break
        if halvings < MOST_HALVINGS and axial * stretch + moment * bend < -allowed:
            stretch /= 2
            bend /= 2
            halvings += 1
            strain, curvature = strain - stretch, curvature - bend
            allowed /= 2
        else:
            stretch, bend = _solved((k00, k01, k11), (axial, moment))
            strain += stretch
            curvature += bend
            iterations += 1
            halvings = 0
            allowed = (axial * stretch + moment * bend) / 2 if is_inelastic else np.inf
            allowed = 0.0 if iterations > UNGUARDED else allowed
    trial.cracked[state, section, 0] = strain
    trial.cracked[state, section, 1] = curvature
    return k00, k01, k11


@kernel
def may_stretch(state: int, zeta: float) -> bool:
    """No bar yields at a crack that has yet to form."""
    return state != AT_CRACK or zeta > 0.0


@kernel
def soften(layers: Layers, trial: TrialState, flexibility: Floats) -> Floats:
    """The flexibility of the whole sections, with the trial's slope."""
    f = flexibility.copy()
    for section in range(len(layers.station)):
        s = layers.station[section]
        for row in range(2):
            for column in range(2):
                f[s, row, column] += trial.slope[section, row, 0] * flexibility[s, 0, column]
                f[s, row, column] += trial.slope[section, row, 1] * flexibility[s, 1, column]
    return f


@kernel
def intercepts(layers: Layers, trial: TrialState, stations: int) -> Floats:
    """[station, 3]: what cracking would add, along the trial's slope, if the whole state did not change."""
    strain = np.zeros((stations, 3))
    for section in range(len(layers.station)):
        for row in range(2):
            along = trial.slope[section, row, 0] * trial.whole[section, 0]
            along += trial.slope[section, row, 1] * trial.whole[section, 1]
            strain[layers.station[section], row] = trial.adds[section, row] - along
    return strain


@kernel
def whole_strains(layers: Layers, trial: TrialState, strain: Floats) -> Floats:
    """[section, 2]: the whole state's share of strains that were found with the softened flexibility."""
    whole = np.zeros((len(layers.station), 2))
    for section in range(len(whole)):
        a, b = 1.0 + trial.slope[section, 0, 0], trial.slope[section, 0, 1]
        c, d = trial.slope[section, 1, 0], 1.0 + trial.slope[section, 1, 1]
        axial, curvature = strain[layers.station[section], 0], strain[layers.station[section], 1]
        whole[section, 0] = (d * axial - b * curvature) / (a * d - b * c)
        whole[section, 1] = (a * curvature - c * axial) / (a * d - b * c)
    return whole
