"""The permanent cases, from the causes of the staged run and from runs that leave some of its loads out."""

from collections.abc import Iterator, Sequence

import numpy as np

from creepframe.analysis.analyse import FinishedRun, analyse
from creepframe.arrays import Floats
from creepframe.designing.forces import readings
from creepframe.designing.forces.contacts import DayContacts
from creepframe.designing.forces.outputs import DesignOutputs
from creepframe.designing.forces.restraint import Restraint
from creepframe.errors import UnstableError, listed
from creepframe.model.design import cases
from creepframe.model.design.staged_cases import jacks_of, staged_cases
from creepframe.model.loads import Settlement
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.solvers.state import LOAD, TOTAL
from creepframe.stages.readings.saved_time import SavedTime

SCAN_RATIO = 1.5  # at least, between the times since a design day at which a run is scanned


class RunEffects:
    """What a design keeps of one run, by day. With `scans` it also keeps the totals between the design days."""

    def __init__(self, outputs: DesignOutputs, restraint: Restraint, days: Sequence[float], scans: bool) -> None:
        self._outputs, self._restraint, self.days, self._scans = outputs, restraint, days, scans
        self.by_cause: dict[float, Floats] = {}
        self.totals: dict[float, Floats] = {}
        self.restraint: dict[float, Floats] = {}  # where it may be absent
        self.at_piers: dict[float, Floats] = {}
        self._next_scan = self._since = np.inf

    def look(self, time: SavedTime) -> None:
        if self._restraint.piers:
            self.at_piers[time.day] = self._restraint.at_piers(time)
        is_design_day = time.day in self.days
        if not time.closes_day or not (is_design_day or time.day >= self._next_scan):
            return
        by_cause = readings.by_cause(self._outputs, time)
        self.totals[time.day] = by_cause[TOTAL].copy()
        if self._restraint.may_be_absent:
            self.restraint[time.day] = self._restraint.effects(time, by_cause)
        if is_design_day:
            self.by_cause[time.day], self._since = by_cause, time.day
        if self._scans:
            self._next_scan = self._since + max(0.5, SCAN_RATIO * (time.day - self._since))

    def blank(self) -> "RunEffects":
        """For another run of the same model."""
        return RunEffects(self._outputs, self._restraint, self.days, self._scans)


class PermanentCases:
    """Splits a run into cases that add up to it.

    SE is all that the settlements change, with their creep and their loss of prestress, and JK is all that the jacks
    then change. The other cases are the causes of `plain`, the run with neither.
    """

    def __init__(self, run: FinishedRun, whole: RunEffects, outputs: DesignOutputs, progress: Progress | None) -> None:
        self._run, self._whole, self._outputs, self._progress = run, whole, outputs, progress
        loads = staged_cases(run.model)
        settlements, self._jacks = loads.pop(cases.SETTLEMENT, []), jacks_of(run.model)
        self._unsettled = whole
        if settlements:
            self._unsettled = whole.blank()
            self._run = self._never_settled(settlements)
        self.plain = self._unsettled
        if self._jacks:
            self.plain = whole.blank()
            analyse(
                run.model, progress, observe=self.plain.look, replayed=self._run, left_out={*settlements, *self._jacks}
            )
        loads.pop(cases.DEAD, None)
        if self._jacks:
            del loads[cases.JACK]
        self._loads_without = {
            case: self._cause_load_without({*own, *settlements, *self._jacks}) for case, own in loads.items()
        }

    def on(self, day: float, contacts: DayContacts) -> dict[str, Floats]:
        """[output] by case."""
        by_cause = self.plain.by_cause[day]
        found = cases.from_causes(self._run.model.causes, by_cause[1:])
        found[cases.SURFACING] = np.zeros(self._outputs.count)
        differences = {cases.SETTLEMENT: self._whole.totals[day] - self._unsettled.totals[day]}
        if self._jacks:
            differences[cases.JACK] = self._unsettled.totals[day] - by_cause[TOTAL]
        for case, difference in differences.items():
            # These hold their own gain of prestress, so they keep the gain from any bearing that they have unloaded.
            gain = contacts.tendons_on_release(difference)
            found[case] = found.get(case, 0.0) + difference + gain
            found[cases.PRESTRESS] = found[cases.PRESTRESS] - gain
        for case, rest in self._loads_without.items():
            found[case] = by_cause[LOAD] - rest[day]
            found[cases.DEAD] = found[cases.DEAD] - found[case]
        return found

    def states(self) -> dict[float, Floats]:
        """[state, output] by each day scanned: the sum of the cases, with and without those that may be absent."""
        found = {}
        for day, total in self._whole.totals.items():
            sums = [total]
            if self._unsettled is not self._whole:
                sums.append(self._unsettled.totals[day])
            if self.plain.restraint:
                sums += [each - self.plain.restraint[day] for each in sums]
            found[day] = np.array(sums)
        return found

    def _never_settled(self, settlements: list[str]) -> FinishedRun:
        """This is a state of its own, whose bearings and stays go their own way. The other runs then follow them."""
        try:
            return analyse(self._run.model, self._progress, observe=self._unsettled.look, left_out=settlements)
        except UnstableError as error:
            why = f'a design also tries the bridge without {listed(settlements)}, unless it has case = "JK"; then '
            raise UnstableError(each.changed(message=why + each.message) for each in error.problems) from None

    def _cause_load_without(self, loads: set[str]) -> dict[float, Floats]:
        """By design day. A linear run needs no time steps for it."""
        run, found = self._run, {}
        model = run.model.with_analysis(save="reports")
        is_linear = all(each.is_linear for each in model.supports.values()) and not run.structure.state.nonlinear
        if is_linear and not len(run.mesh.frame.stay_tendon) and not model.in_soil_that_gives_way:
            model = model.with_analysis(steps_per_decade=1)

        def look(time: SavedTime) -> None:
            if time.reported and time.day in self._whole.days:
                found[time.day] = readings.by_cause(self._outputs, time)[LOAD]

        analyse(model, self._progress, split=False, observe=look, replayed=run, left_out=loads)
        return found


def notes_of_cases(model: Model) -> Iterator[str]:
    if settlements := staged_cases(model).get(cases.SETTLEMENT):
        yield (
            f"SE is all that comes of {listed(settlements)}, with its creep, and every combination of the code is also "
            'tried without it. If such a movement is made on purpose, give its load case = "JK".'
        )
    jacks = jacks_of(model)
    if jacks:
        yield (
            f"JK is all that comes of jacking ({listed(jacks)}), with its creep. It takes the factor of PS, "
            "unless design.factors or design.combinations gives it another."
        )
    if undone := [name for name in jacks if isinstance(model.loads[name], Settlement) and not model.loads[name].case]:
        yield (
            f"A movement of a support that ends before the bridge opens is taken for a jack's: {listed(undone)}. "
            'If it is a settlement that may not happen, give its load case = "SE".'
        )
