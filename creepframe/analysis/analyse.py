"""The one way from a model to a finished run."""

from collections.abc import Callable, Container
from dataclasses import dataclass

import numpy as np

from creepframe.analysis.columns import column_checks, column_warnings, settle_stiffness
from creepframe.analysis.compiling import load_solver
from creepframe.analysis.cracks import crack_checks
from creepframe.analysis.ductility import ductility_checks, ductility_warnings
from creepframe.analysis.haunches import settle_haunch
from creepframe.analysis.results import Accuracy, ColumnCheck, CrackCheck, DuctilityCheck
from creepframe.analysis.traffic.live_load import place_live_loads
from creepframe.arrays import Fields, Floats
from creepframe.fem.mesh import Mesh
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.solvers.state import CAUSE_SUM, RESIDUAL
from creepframe.stages.readings.layout import layout
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.stages.run import Run
from creepframe.stages.structure import Structure
from creepframe.warning.typed import BridgeWarning

Observer = Callable[[SavedTime], None]  # called at each saved time of a run


@dataclass(frozen=True)
class FinishedRun:
    """`structure` holds the last day. `probes` are [report day, cause], in the deck's bare units."""

    run: Run
    probes: dict[str, Floats]
    columns: list[ColumnCheck]
    ductility: list[DuctilityCheck]
    accuracy: Accuracy
    warnings: tuple[BridgeWarning, ...]
    screed_levels: Fields

    @property
    def model(self) -> Model:
        """As it was run, with its live loads placed and its stiffness factors and its haunch settled."""
        return self.run.model

    @property
    def mesh(self) -> Mesh:
        return self.run.mesh

    @property
    def structure(self) -> Structure:
        return self.run.structure

    @property
    def layout(self) -> Fields:
        """The part of the results that has no time."""
        return layout(self.structure) | self.screed_levels

    @property
    def cracks(self) -> list[CrackCheck]:
        return crack_checks(self.structure)


def analyse(
    model: Model,
    progress: Progress | None = None,
    *,
    split: bool = True,
    observe: Observer | None = None,
    replayed: FinishedRun | None = None,
    left_out: Container[str] = (),
) -> FinishedRun:
    """Settle the stiffnesses and the haunch, place the live loads, walk the schedule and gather the warnings.

    `observe` is called at each saved time. Without `split` only the totals hold.
    The forces that are `left_out` are taken as zero. The bearings and stays act as in any run that is `replayed`.
    """
    load_solver(model, progress)
    model = settle_stiffness(model, progress)
    haunch = settle_haunch(model, progress)
    model = place_live_loads(haunch.model, progress)
    run = Run(model, progress, split, replayed.run if replayed else None, left_out)

    reported = []
    for time in run.saved_times():
        if observe:
            observe(time)
        if time.reported:
            reported.append(time.probes)

    columns, ductility = column_checks(run), ductility_checks(run)
    of_members = [*column_warnings(columns, model), *ductility_warnings(ductility, model)]
    warnings = model.acknowledge([*model.warnings, *haunch.warnings, *of_members, *run.warnings])
    return FinishedRun(
        run, _probe_histories(model, reported, split), columns, ductility, _accuracy(run), warnings, haunch.levels
    )


def _probe_histories(model: Model, reported: list[list[Floats]], split: bool) -> dict[str, Floats]:
    histories = {}
    for index, (name, probe) in enumerate(model.probes.items()):
        by_cause = np.array([probes[index] for probes in reported]) / probe.kind.size(model.units)
        histories[name] = by_cause if split else by_cause[:, :1]
    return histories


def _accuracy(run: Run) -> Accuracy:
    checks = run.structure.state.checks
    return Accuracy(run.steps_taken, float(checks[RESIDUAL]), float(checks[CAUSE_SUM]), run.fit_error)
