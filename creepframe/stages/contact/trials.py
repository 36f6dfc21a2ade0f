"""Finds, by trial steps, the state that the bearings, the stays and the soil end a step in."""

import numpy as np

from creepframe.arrays import Flags
from creepframe.solvers.state import TOTAL, Action, State
from creepframe.stages.contact.bearings import Bearings
from creepframe.stages.contact.laws import ContactNotConverged, ContactsInStep, ContactStates
from creepframe.stages.contact.soil import Step, YieldingSoil
from creepframe.stages.contact.soil_law import SoilLaw
from creepframe.stages.contact.stays import Stays
from creepframe.stages.structure import Structure, copy_of, restore

MOST_TRIALS = 400  # for every 50 bearings and stays
ALL_AT_ONCE = 20  # trials in which every guess may change; after them they change in turn


class Contact:
    """Takes steps with the bearings, stays and soil that are not linear. It is false if there are none.

    The soil settles within each trial of the others. `history` has each step as it was taken.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._bearings = Bearings(structure)
        self._stays = Stays(structure)
        self._soil = YieldingSoil(structure)
        self.history: list[ContactsInStep] = []

    def __bool__(self) -> bool:
        return bool(self._bearings.names or self._stays.names or self._soil)

    @property
    def needs_causes(self) -> bool:
        """Whether trials must be split by cause, as they must to say which cause a change of friction is due to."""
        return bool(self._bearings.names)

    @property
    def soil(self) -> SoilLaw:
        return self._soil.law

    @property
    def open(self) -> list[str]:
        """The bearings that hold nothing in some direction, and the stays that are slack."""
        return self._bearings.open + self._stays.slack

    @property
    def states(self) -> ContactStates:
        bearings, stays = self._bearings, self._stays
        return ContactStates(bearings.stops, bearings.shears, stays.laws(), bearings.travel, stays.travel)

    def take_tangent(self) -> None:
        """For finding what a small load would do next."""
        self._bearings.take_tangent()

    def close_all(self) -> None:
        """For judging whether the structure could stand at all."""
        self._bearings.close_all()
        if self._stays.names:
            self._stays.close_all()
        self._soil.stand()

    def take_without_trials(self, steps: Step, count: int, action: Action) -> bool:
        """Take a run of steps with no trials, as taut stays and elastic soil allow. If not, nothing is changed."""
        if self._bearings.names or self._stays.slack or not self._soil.is_elastic():
            return False
        state = self._structure.state
        before = copy_of(state)
        self._stays.begin()
        self._stays.linearise(self._structure.no_action())
        elastic = self._soil.law.first_stiffness
        self._soil.impose(elastic)
        steps(state, action)
        if self._stays.held_steady() and self._soil.stayed_elastic(state.pressure[TOTAL] - before.pressure[TOTAL]):
            self.history += [ContactsInStep(None, self._stays.as_taken(action), elastic)] * count
            self._soil.stand()
            self._stays.finish(state.displacement - before.displacement, action)
            return True
        restore(state, before)
        return False

    def settle(self, step: Step, action: Action, instant: bool) -> ContactsInStep:
        """Find the stiffnesses and the forces with which to take the next step."""
        structure = self._structure
        names = self._bearings.names + self._stays.names
        laws: list[Bearings | Stays] = [self._bearings, self._stays]
        for law in laws:
            law.begin()
        self._soil.begin(instant)
        for count in range(MOST_TRIALS * (1 + len(names) // 50)):
            trial = _copy_for_laws(action)
            for law in laws:
                law.linearise(trial)
            if self.open and structure.mechanism():
                for law in laws:
                    law.hold_lightly()
            state = self._soil.try_step(step, trial)
            wrong = np.concatenate([law.wrong_guesses(state, action) for law in laws])
            if not wrong.any():
                return self._commit(state, _copy_for_laws(action), instant)
            self._guess_again(count, *np.split(wrong, [len(self._bearings.names)]))
        culprits = ", ".join(dict.fromkeys(names[index] for index in np.flatnonzero(wrong)))
        raise ContactNotConverged(
            f"the step does not converge: no state of gaps, lift-off, friction or slack holds for {culprits}"
        )

    def take(self, step: Step, action: Action, contacts: ContactsInStep) -> None:
        """Take a step for good, as it has just settled, or as it did in another run."""
        state, action = self._structure.state, _copy_for_laws(action)
        if contacts.bearings:
            self._bearings.impose(contacts.bearings, action)
        self._stays.impose(contacts.stays, action)
        self._soil.impose(contacts.soil)
        before = state.displacement.copy()
        step(state, action)
        self._soil.stand()
        if self._bearings.names:
            self._bearings.finish(state.displacement - before, action)
        if self._stays.names:
            self._stays.finish(state.displacement - before, action)
        self.history.append(contacts)

    def _guess_again(self, count: int, bearings: Flags, stays: Flags) -> None:
        """At first everything at once. Failing that, the bearings settle, then the stays, then friction's limits."""
        if count < ALL_AT_ONCE:
            self._bearings.correct(bearings)
            self._stays.correct(stays)
        elif count == ALL_AT_ONCE:  # a trial in which everything slipped may have thrown all the guesses wild
            self._bearings.start_again()
            self._stays.begin()
        elif self._bearings.go_to_next_corner():
            return
        elif not stays.any():
            self._bearings.follow_compression()
        else:
            sagging = self._stays.sagging
            first_straight = np.cumsum(stays & ~sagging) == 1
            self._stays.correct(stays & (sagging | first_straight))

    def _commit(self, trial: State, action: Action, instant: bool) -> ContactsInStep:
        if runaway := self._bearings.runaway():
            raise ContactNotConverged(
                f"{runaway} slides away, since friction cannot hold the force on it; fix a bearing in x"
            )
        soil = self._soil.commit()
        bearings = self._bearings.commit(trial, instant)
        self._stays.commit(action, instant)
        return ContactsInStep(bearings, self._stays.as_taken(action), soil)


def _copy_for_laws(action: Action) -> Action:
    """With its own copy of what the laws add to."""
    return action._replace(nodal=action.nodal.copy(), slackening=action.slackening.copy())
