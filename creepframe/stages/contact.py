"""Bearings that lift off, or that slide until a gap closes.

A bearing's force is a line in its travel, with corners. Trial steps find which piece each bearing ends on. The step is
then taken for good with each one's secant stiffness, which gives the same result and can be split by cause.
"""

from collections.abc import Callable

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.solvers.mechanism import find_mechanism
from creepframe.solvers.state import TOTAL, Action, State
from creepframe.stages.site import Site

MOST_TRIALS = 200
ALL_AT_ONCE = 8  # trials in which every bearing may change; after them one does, which cannot cycle
TOUCHING = 1e-14  # m
FEATHER = 1e-3  # kN/m: holds a trial structure that has lost all contact


class Contact:
    def __init__(self, site: Site) -> None:
        self._site, supports = site, list(site.model.supports.values())
        laws = [
            (index, way, law) for index, each in enumerate(supports) for way, law in enumerate(each.contact_laws) if law
        ]
        self._support, self._way = (np.array([entry[i] for entry in laws], dtype=np.int64) for i in (0, 1))
        # The travel at the two corners, and the stiffness below, between and above them.
        self._corners, self._slopes = np.hsplit(np.array([law for _, _, law in laws]).reshape(-1, 5), [2])
        self._travel, self._where = np.zeros(len(laws)), (self._support, self._way)

    def __bool__(self) -> bool:
        return len(self._support) > 0

    @property
    def any_open(self) -> bool:
        return not self._site.mesh.frame.support_spring[self._where].all()

    def close_all(self) -> None:
        """For judging whether the structure could stand at all."""
        self._site.mesh.frame.support_spring[self._where] = self._slopes.max(axis=1)

    def settle(self, step: Callable[[State, Action], object], action: Action) -> bool:
        """Set the springs for the next step, and say whether that could be done."""
        site, rows = self._site, np.arange(len(self._support))
        springs, node = site.mesh.frame.support_spring, site.mesh.frame.support_node[self._support]
        on = site.standing.support_on[self._support]
        self._travel *= on
        piece, before = self._piece(self._travel, self._slopes.argmax(axis=1)), self._force(self._travel)
        for trial in range(MOST_TRIALS):
            springs[self._where] = slope = self._slopes[rows, piece]
            if (slope[on] == 0).any() and find_mechanism(site.mesh.frame, site.standing, site.mesh.xy):
                springs[self._where] = np.maximum(slope, FEATHER)
            state, nodal = State._make(array.copy() for array in site.state), action.nodal.copy()
            np.add.at(nodal[TOTAL], (node, self._way), on * (self._line(self._travel, piece) - before))
            step(state, action._replace(nodal=nodal))
            moved = on * (
                (state.displacement - site.state.displacement)[TOTAL, node, self._way] - action.settlement[self._where]
            )
            reached = self._piece(self._travel + moved, piece)
            if not len(changed := np.flatnonzero(reached != piece)):
                cornered = (self._piece(self._travel, piece) != piece) & (moved != 0)
                self._travel += moved
                secant = np.divide(before - self._force(self._travel), moved, out=slope.copy(), where=cornered)
                springs[self._where] = secant
                return bool(np.isfinite(secant).all())
            changed = changed if trial < ALL_AT_ONCE else changed[:1]
            piece[changed] += np.sign(reached - piece)[changed]
        return False

    def _piece(self, travel: Floats, present: Ints) -> Ints:
        """At a corner, a bearing stays on the piece that it is on."""
        lowest, highest = ((travel[:, None] > self._corners + margin).sum(axis=1) for margin in (TOUCHING, -TOUCHING))
        return np.clip(present, lowest, highest)

    def _line(self, travel: Floats, piece: Ints) -> Floats:
        rows = np.arange(len(travel))
        corner = self._corners[rows, piece // 2]
        return np.asarray(-self._slopes[:, 1] * corner - self._slopes[rows, piece] * (travel - corner))

    def _force(self, travel: Floats) -> Floats:
        return self._line(travel, (travel[:, None] > self._corners).sum(axis=1))
