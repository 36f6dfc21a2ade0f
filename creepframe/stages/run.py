"""A run from the first stage to the last day."""

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import partial
from typing import Self

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import DeckError, Problem, UnstableError
from creepframe.fem.mesh import Mesh
from creepframe.model.loads import Placed
from creepframe.model.model import Model
from creepframe.model.probes import Probe
from creepframe.model.schedule import Stage
from creepframe.progress import Progress
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import TOTAL, Action, State, Steps
from creepframe.solvers.step import take_steps
from creepframe.stages.ageing import Ageing
from creepframe.stages.checks.soundness import SoundnessChecks
from creepframe.stages.checks.warnings import RunWarnings
from creepframe.stages.contact.laws import ContactNotConverged
from creepframe.stages.contact.trials import Contact
from creepframe.stages.nonlinear.bending_paths import BendingPaths
from creepframe.stages.nonlinear.blank import states_in
from creepframe.stages.operations.loads import place
from creepframe.stages.periods import Period, plan, saved_steps
from creepframe.stages.readings import records
from creepframe.stages.readings.probing import PlacedProbe, place_probes
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.stages.structure import Structure, copy_of, restore
from creepframe.warning.typed import BridgeWarning

MOST_MEMORY = 10**9  # numbers of creep memory: 8 GB
MOST_STEPS_UNCHECKED = 32  # between checks that the stays are still taut
WORK_PER_CALL = 2 * 10**7  # keeps each call into the kernel short, for progress and for Ctrl-C


class Run:
    """Takes a model through its stages and the time between them.

    The model's live loads must have been placed, and its stiffness factors settled.
    """

    def __init__(
        self,
        model: Model,
        progress: Progress | None = None,
        split: bool = True,
        replayed: "Run | None" = None,
        left_out: Container[str] = (),
    ) -> None:
        """An earlier run with the same steps may be `replayed`, and then lends the history of its bearings and stays.

        The two runs differ by just the share of the loads that are `left_out`, and not by a bearing that lifts in only
        one of them.
        """
        self.model: Model = model
        self.mesh: Mesh = Mesh(model)
        self.split = split
        self._progress = progress or (lambda doing, done: None)
        self._periods = plan(self.mesh)
        self._taken = 0
        self._ageing: Ageing = Ageing(self.mesh, self._periods)
        fibres = len(self.mesh.layers.fibre_y) * states_in(model) if model.cracks else 0
        memory = (3 * len(self.mesh.frame.slot_y) + fibres) * max(self._ageing.terms, 1)
        if memory > MOST_MEMORY:
            message = 'would need over 8 GB; use fewer divisions or steps, and method = "dirichlet"'
            raise DeckError([Problem(("analysis",), message)])
        self._batch = max(1, WORK_PER_CALL // memory)
        self.structure = Structure(self.mesh, self._ageing.terms, left_out)
        self.bending_paths = BendingPaths(self.structure) if model.is_inelastic else None
        if self.bending_paths:
            self._batch = min(self._batch, self.bending_paths.steps_between_looks)
        self._contact: Contact = Contact(self.structure)
        self._history = replayed._contact.history if replayed else []
        if replayed and self._history:
            assert np.array_equal(self._ageing.end, replayed._ageing.end), "a replay must take the same steps"
        self._warnings = RunWarnings(self.structure)
        self._checks = SoundnessChecks(self.structure)
        self._numbering: Numbering | None = None
        self._probes = place_probes(self.mesh.geometry, model.probes)
        self._counting_from: dict[float | str | None, list[str]] = {}
        for name, probe in model.probes.items():
            self._counting_from.setdefault(probe.since, []).append(name)

    @property
    def steps_taken(self) -> int:
        return self._taken

    @property
    def fit_error(self) -> float:
        return self._ageing.fit_error

    @property
    def warnings(self) -> list[BridgeWarning]:
        return list(self._warnings.warnings(self.fit_error))

    def to_end(self) -> Self:
        """Run with nothing recorded. `structure` then holds the last day."""
        for _ in self.saved_times():
            pass
        return self

    def saved_times(self, until: int | None = None) -> Iterator[SavedTime]:
        """Run, and pause at each time that is saved. With `until`, it stops after that stage's act."""
        for time in self._pauses(until):
            if time.closes_day:
                self._take_datums(time.day)
            yield time

    def _take_datums(self, moment: float | str) -> None:
        """Note what the probes that count from this day or stage now read."""
        for name in self._counting_from.get(moment, ()):
            readings = records.Readings(self.structure)
            self.structure.datums[name] = self._probes[name].read(self.structure, readings).copy()

    def _pauses(self, until: int | None) -> Iterator[SavedTime]:
        model = self.model
        kept = {*model.landings, model.last_day}
        for day in sorted(day for day in kept if day < model.stages[0].day):
            yield self._pause(day, "", True)
        for period in self._periods:
            stage = period.stage
            self._carry_out(period)
            if period.index == until:
                return
            self.structure.grout(stage)
            self._take_datums(stage.name)
            if model.analysis.save in ("stages", "steps") or (period.closes_day and stage.day in kept):
                yield self._pause(stage.day, stage.name or f"stages[{period.index}]", period.closes_day)
            yield from self._pass_time(period, kept)
            self._look_for_warnings(period)

    def _pause(self, day: float, stage: str, closes_day: bool) -> SavedTime:
        return SavedTime(day, stage, closes_day, self.structure, self._contact, self._probes)

    def _pass_time(self, period: Period, kept_days: set[float]) -> Iterator[SavedTime]:
        """Take the steps from a stage to the next, and pause after those that are saved."""
        no_action = self.structure.no_action()
        done = 0
        for count in saved_steps(self.model, period, kept_days):
            self._advance(period, count - done, no_action)
            done = count
            before_a_stage = count == len(period.days) and period.ends_at_a_stage
            yield self._pause(float(period.days[count - 1]), "", not before_a_stage)
        self._advance(period, len(period.days) - done, no_action)

    def _look_for_warnings(self, period: Period) -> None:
        """The checks that need a solution of their own, and so are made only at the end of a period."""
        if period.closes_day and self._taken and self._numbering:
            self._warnings.look_at_seats(period.stage.day, self._lasting_response)
            if not self.model.analysis.second_order:
                self._warnings.look_at_sway(self._ageing.end[self._taken - 1], self._lasting_response)

    def _lasting_response(self, action: Action) -> State:
        """The response to this action alone, with the creep of a load that had been there all along."""
        now = self.structure.state
        steps = self._ageing.lasting(self._taken - 1)
        if now.nonlinear:
            state = copy_of(now)
        else:  # it needs no causes, and this step does not touch the memory
            by_cause = ("displacement", "reaction", "basic", "strain", "stress", "pressure")
            totals = {name: getattr(now, name)[:1] for name in by_cause}
            state = copy_of(now._replace(memory=now.memory[:0], **totals))._replace(memory=now.memory)
        self._take(steps, state, action)
        state.displacement[TOTAL] -= now.displacement[TOTAL]
        state.reaction[TOTAL] -= now.reaction[TOTAL]
        state.strain[TOTAL] -= now.strain[TOTAL]
        return state

    def after(self, stage: int, probe: Probe) -> float:
        """Run through a stage's act, and read a probe."""
        for _ in self.saved_times(until=stage):
            pass
        return float(self._totals([PlacedProbe(self.mesh, probe)])[0])

    def influence(self, stage: int, probes: Sequence[Probe], loads: Iterable[Placed], closed: bool) -> Floats:
        """Run through a stage, and give [probe, load]: each probe's change if that load were in the stage's act.

        Bearings stay as they then are, or are all `closed`.
        """
        structure = self.structure
        for _ in self.saved_times(until=stage):
            pass
        placed = [PlacedProbe(self.mesh, probe) for probe in probes]
        before = self._totals(placed)
        if closed:
            self._contact.close_all()
        else:
            self._contact.take_tangent()
        steps = self._ageing.steps(self._taken - 1, self._taken)
        settled = copy_of(structure.state)
        changes = []
        for load in loads:
            restore(structure.state, settled)
            action = structure.no_action()
            place(self.mesh, load, load.on, 1.0, structure.state, action)
            self._take(steps, structure.state, action)
            changes.append(self._totals(placed) - before)
        return np.array(changes).T

    def _totals(self, probes: Sequence[PlacedProbe]) -> Floats:
        readings = records.Readings(self.structure)
        return np.array([probe.read(self.structure, readings)[TOTAL] for probe in probes])

    def _carry_out(self, period: Period) -> None:
        """Make a stage's changes, and take the step of no length in which it acts."""
        stage = period.stage
        self.structure.connect(stage)
        action = self.structure.act(stage) if self.model.acts(stage) else None
        if self._changes_the_equations(stage):
            self._numbering = None
        # Stages of one day may bring in members first and their supports after, so long as nothing acts between.
        if self._numbering is None and (action or period.closes_day):
            self._number_equations(period)
        if action:
            self._checks.check_pins(period)
            self._checks.check_jacking(period, action)
            self._advance(period, 1, action)

    def _changes_the_equations(self, stage: Stage) -> bool:
        if stage.activate or stage.support or stage.lock or stage.release or stage.deactivate:
            return True
        return any(self.model.tendons[name].nodes for name in (*stage.named("stress"), *stage.cut))  # a stay

    def _number_equations(self, period: Period) -> None:
        """Check that the structure can stand, and number its equations."""
        self._contact.close_all()
        self._checks.check_structure(period)
        self._numbering = self.structure.numbering()

    def _advance(self, period: Period, count: int, action: Action) -> None:
        """Take so many steps, in batches."""
        last = self._taken + count
        while self._taken < last:
            batch = min(self._batch, MOST_STEPS_UNCHECKED) if self._contact else self._batch
            steps = self._ageing.steps(self._taken, min(last, self._taken + batch))
            if self.structure.in_place.member_on.any():
                self._take_and_check(period, steps, action)
            self._taken += len(steps.end)
            self._progress(f"day {steps.end[-1]:,.0f}", self._taken / len(self._ageing.end))

    def _take_and_check(self, period: Period, steps: Steps, action: Action) -> None:
        instant = bool(steps.end[0] == steps.start[0])
        if not self._contact:
            self._take(steps, self.structure.state, action)
            self._check(period, steps)
        elif self._history:
            for step in _one_by_one(steps):
                self._contact.take(partial(self._take, step), action, self._history[len(self._contact.history)])
            self._check(period, steps)
        elif not instant and self._contact.take_without_trials(partial(self._take, steps), len(steps.end), action):
            self._check(period, steps)
        else:
            self._take_by_trials(period, steps, action, instant)

    def _take_by_trials(self, period: Period, steps: Steps, action: Action, instant: bool) -> None:
        """One step at a time, each after trials have found the state of the bearings, stays and soil."""
        split = self._contact.needs_causes
        for step in _one_by_one(steps):
            try:
                settled = self._contact.settle(partial(self._take, step, split=split), action, instant)
            except ContactNotConverged as trouble:
                raise UnstableError([Problem(("stages", period.index), f"on day {step.end[0]:g} {trouble}")]) from None
            if idle := self._contact.open:
                cause = "its bearings have lifted off or stand in their gaps, or its stays are slack"
                advice = "give one a spring, or add a support"
                self._checks.check_stable(period, f"on day {step.end[0]:g} {cause} ({', '.join(idle)}); {advice}")
            self._contact.take(partial(self._take, step), action, settled)
            self._check(period, step)

    def _check(self, period: Period, steps: Steps) -> None:
        self._checks.check_numbers(period)
        if self.split:
            self._checks.check_causes(period)
        self._warnings.look(steps.end[-1])
        if self.bending_paths:
            self.bending_paths.look(steps.end[-1])

    def _take(self, steps: Steps, state: State, action: Action, split: bool = True) -> None:
        assert self._numbering is not None
        split = split and self.split
        if state.nonlinear:
            from creepframe.stages.nonlinear import stepper  # a linear deck never loads its kernels

            stepper.take(self.structure, self._numbering, state, steps, action, split)
        else:
            take_steps(self.mesh.frame, self.structure.in_place, self._numbering, state, steps, action, split)


def _one_by_one(steps: Steps) -> Iterator[Steps]:
    for index in range(len(steps.end)):
        yield Steps._make(array[index : index + 1] for array in steps)
