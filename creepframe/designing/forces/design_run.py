"""One staged run, with a look at the bridge on each design day."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from creepframe.analysis.analyse import FinishedRun, analyse
from creepframe.arrays import Floats
from creepframe.designing.checks.catalogue import DesignChecks
from creepframe.designing.forces.day import DesignDay, design_day
from creepframe.designing.forces.influence import Road
from creepframe.designing.forces.outputs import DesignOutputs
from creepframe.designing.forces.permanent import PermanentCases, RunEffects
from creepframe.designing.forces.restraint import Restraint
from creepframe.designing.forces.spans import places_along
from creepframe.designing.forces.worst_days import notes_of_days, worst_days
from creepframe.errors import DeckError, Problem
from creepframe.model.design import cases
from creepframe.model.design.tables import DesignBasis
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.stages.structure import Structure


def basis_of(model: Model) -> DesignBasis:
    if model.design is None:
        raise DeckError(
            [Problem(("design",), 'missing; give a design table, with at least code = "aashto-lrfd" or "en-1990"')]
        )
    return model.design


def for_design(model: Model) -> Model:
    """With stations at the twentieths of each span and where bars stop, and a pause at every stage and design day."""
    basis, days = basis_of(model), model.design_days
    pauses = {*model.report_days, *days, model.joints_set, model.last_day}
    save = "steps" if model.analysis.save == "steps" else "stages"
    marks = tuple((place.member, place.at) for place in places_along(model))
    marks += tuple((name, at) for name, each in model.members.items() for row in each.bars for at in row.between)
    model = replace(model, design=basis.model_copy(update={"days": tuple(days)}), marks=marks)
    return model.with_analysis(report=tuple(sorted(pauses)), end=max(model.last_day, *pauses), save=save, causes=True)


class DesignRun:
    """The staged run of a model `for_design`, with the cases that it gives on each design day.

    Unless the input gives the days, worse ones may be found between them. A second, shorter run then visits those.
    `to_come` [joint] is how far each joint opens after the day that it is set.
    """

    outputs: DesignOutputs
    checks: DesignChecks
    restraint: Restraint

    def __init__(self, model: Model, progress: Progress | None, observe: Callable[[SavedTime], None] | None) -> None:
        self._scans, self._progress, self._observe = not basis_of(model).days, progress, observe
        self.days: list[DesignDay] = []
        self.notes: list[str] = []  # on how the days were found
        self.road: Road | None = None
        self._at_piers: dict[float, Floats] = {}  # the restraint, by day
        self._started, self._openings = False, dict[float, Floats]()
        self.run: FinishedRun = analyse(for_design(model), progress, observe=self._look)
        staged = self.run.model
        self.to_come = self._openings[staged.last_day] - self._openings[staged.joints_set]
        permanent = self._add_permanent(self.run, self._record)
        if self._scans:
            added, left_out = worst_days(self.run.mesh, self.outputs, staged.design_days, permanent.states())
            self.notes += notes_of_days(added, left_out)
            if added:
                self._visit(added)
        self.restraint_arrays = self.restraint.arrays(self._at_piers)

    def _start(self, structure: Structure) -> None:
        basis = basis_of(structure.model)
        self.outputs, self.checks = DesignOutputs(structure), DesignChecks(structure, basis)
        self.road = Road(structure.mesh, self.outputs) if basis.live else None
        self.restraint = Restraint(structure.mesh, self.outputs, basis)
        self._record = RunEffects(self.outputs, self.restraint, structure.model.design_days, self._scans)
        self._started = True

    def _look(self, time: SavedTime) -> None:
        if self._observe:
            self._observe(time)
        if not self._started:
            self._start(time.structure)
        self.checks.while_built(time)
        if time.reported:
            self._openings[time.day] = time.structure.joints.opening[0]
        self._keep(self._record, time)

    def _keep(self, record: RunEffects, time: SavedTime) -> None:
        """The transient cases need the structure as it now stands. The permanent ones wait for the end of the run."""
        record.look(time)
        if time.reported and time.day in record.days:
            self.days.append(design_day(time, {}, self.outputs, self.road))

    def _add_permanent(self, run: FinishedRun, record: RunEffects) -> PermanentCases:
        permanent = PermanentCases(run, record, self.outputs, self._progress)
        self._at_piers |= permanent.plain.at_piers
        for each in self.days:
            if each.day in record.days:
                each.permanent.update(permanent.on(each.day, each.contacts))
                if self.restraint.may_be_absent:
                    each.optional[cases.LESS_RESTRAINT] = -permanent.plain.restraint[each.day]
        return permanent

    def _visit(self, days: list[float]) -> None:
        model = self.run.model.with_analysis(report=tuple(days), end=days[-1], save="reports")
        record = RunEffects(self.outputs, self.restraint, days, scans=False)
        run = analyse(model, self._progress, observe=partial(self._keep, record))
        self._add_permanent(run, record)
        self.days.sort(key=lambda each: each.day)
