"""Finds how far soil that gives way moves in one step, by Newton's method with a search along each move.

A trial gives the soil a straight line for a law: a stiffness, and a load along its member for the rest. Whatever the
line, the structure is then in equilibrium with that line's resistance, and so it is at any blend of two trials. The
blend of least energy is the next guess, and so the guesses cannot cycle.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import UnstableError
from creepframe.fem.mesh import Mesh
from creepframe.fem.span_loads import node_loads, soil_forces
from creepframe.stages.contact.laws import ContactNotConverged
from creepframe.stages.contact.soil_law import SoilLaw

MOST_TRIALS = 200
MOST_SETBACKS = 8  # trials in which a member buckles or fails
SETTLED = 1e-8  # of the greatest pressure
LEAST_PRESSURE = 1e-2  # kN/m
OF_THE_SECANT = (1.0, 3e-2, 1e-3)  # stiffer than the tangent against buckling, and then softer against breaking

# From the soil's stiffness [station], and loads in the spans and on the nodes, to the change in its pressure [station].
Trial = Callable[[Floats, Floats, Floats], Floats]


class SoilGuess(NamedTuple):
    """A movement of the soil, and the gain in resistance with which the structure would be in equilibrium there."""

    moved: Floats
    needed: Floats


class SoilSearch:
    """`stiffness` [station] is that of all the soil, of which only that in the `law` changes."""

    def __init__(self, mesh: Mesh, law: SoilLaw, stiffness: Floats, trial: Trial) -> None:
        self._mesh, self._law, self._stiffness, self._trial = mesh, law, stiffness, trial
        self._weight = mesh.frame.station_weight[law.stations]
        self._setbacks = 0

    def movement(self, guess: Floats) -> Floats:
        """It is that of the last trial. Soil that cannot carry its load moves absurdly far: see `check_holds`."""
        best: SoilGuess | None = None
        pressures = max(np.abs(self._law.resistance).max(), LEAST_PRESSURE)
        for _ in range(MOST_TRIALS):
            found = self._try_from(guess)
            gain = self._law.gain(found.moved)
            if np.abs(gain - found.needed).max() <= SETTLED * max(pressures, np.abs(gain).max()):
                return found.moved
            if best is not None:
                best = self._least_energy(best, found)
            elif guess.any() and (found.moved @ guess < 0 or is_absurd(self._mesh, found.moved)):
                guess = np.zeros_like(guess)  # it has turned back, and so is stiffer than it was guessed to be
                continue
            else:
                best = found
            guess = best.moved
        check_holds(self._mesh, self._law, guess)
        member = _moves_most(self._mesh, self._law, guess)
        raise ContactNotConverged(
            f'the step does not converge in the soil round "{member}"; check that it can carry it'
        )

    def _try_from(self, guess: Floats) -> SoilGuess:
        """On the tangent. A member may buckle or fail on that and not in the real soil, so other lines are tried."""
        try:
            return self._try(guess, self._law.tangent(guess))
        except UnstableError:
            self._setbacks += 1
            if self._setbacks > MOST_SETBACKS:
                raise
            for share in OF_THE_SECANT:
                with suppress(UnstableError):
                    return self._try(guess, share * self._law.secant(guess))
            raise

    def _try(self, guess: Floats, slope: Floats) -> SoilGuess:
        """On the line of this slope through the law at the guess."""
        mesh, stations = self._mesh, self._law.stations
        offset = self._law.gain(guess) - slope * guess
        stiffness, load = self._stiffness.copy(), np.zeros(len(self._stiffness))
        stiffness[stations], load[stations] = slope, -offset
        span, nodal = soil_forces(mesh, load), np.zeros((len(mesh.nodes), 3))
        np.add.at(nodal, mesh.frame.member_nodes, node_loads(mesh, span))
        resisted = -self._trial(stiffness, span, nodal)[stations]
        return SoilGuess(resisted / slope, resisted + offset)

    def _least_energy(self, start: SoilGuess, end: SoilGuess) -> SoilGuess:
        way, more_needed = end.moved - start.moved, end.needed - start.needed

        def slope_of_energy(share: float) -> float:
            unbalanced = self._law.gain(start.moved + share * way) - (start.needed + share * more_needed)
            return float(self._weight @ (way * unbalanced))

        if not slope_of_energy(0.0) < 0 < slope_of_energy(1.0):
            return end
        from scipy.optimize import brentq  # slow to import, and most runs have no soil

        share = brentq(slope_of_energy, 0.0, 1.0, xtol=1e-14, rtol=1e-4, disp=False)
        return SoilGuess(start.moved + share * way, start.needed + share * more_needed)


def is_absurd(mesh: Mesh, moved: Floats) -> bool:
    return not np.abs(moved).max(initial=0.0) <= mesh.size


def check_holds(mesh: Mesh, law: SoilLaw, moved: Floats) -> None:
    if is_absurd(mesh, moved):
        raise ContactNotConverged(
            f'the soil round "{_moves_most(mesh, law, moved)}" gives way altogether, since it cannot carry the load; '
            "lengthen or widen the member, add a support, or check the units of the soil and the loads"
        )


def _moves_most(mesh: Mesh, law: SoilLaw, moved: Floats) -> str:
    return list(mesh.members)[int(mesh.station_member[law.stations[np.abs(moved).argmax()]])]
