"""One trial of a search, as a worker runs it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from creepframe.analysis.analyse import analyse
from creepframe.designing.forces.outcome import Design
from creepframe.errors import CreepframeError
from creepframe.io.decks.reader import read_tables
from creepframe.model.model import Model
from creepframe.model.source import Source
from creepframe.progress import Progress
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.studies.cases import PREPARED, Inputs, failed
from creepframe.warning.typed import BridgeWarning

Moment = float | str  # the end of a project day, or just after the stage of that name


class Question(NamedTuple):
    """What is asked of a trial: its probes on some days, or else its design."""

    days: tuple[Moment, ...] = ()
    design: bool = False


@dataclass(frozen=True)
class TrialRun:
    """What one changed input gave. One that failed has only its reason."""

    inputs: Inputs = field(default_factory=dict)
    probes: dict[tuple[str, Moment], float] = field(default_factory=dict)  # totals, in bare units
    design: Design | None = None
    warnings: list[BridgeWarning] = field(default_factory=list)  # of the run, without those of the input
    failure: str | None = None


def try_deck(deck: dict[str, Any], question: Question, progress: Progress | None = None) -> TrialRun:
    """The run is a plain one, with all its steps and stages, so that it can stand as the confirmation."""
    design, probes = None, dict[tuple[str, Moment], float]()
    # One thread, so that no sum depends on their number.
    with threadpool_limits(1), np.errstate(all="ignore"), PREPARED.next_case():
        try:
            model = read_tables(deck, Source())
            if question.design:
                from creepframe.designing.forces.design import design_of  # a search for targets needs none of it

                design, _ = design_of(model, progress)
                warnings: Sequence[BridgeWarning] = design.warnings
            else:
                probes, warnings = _probes_on(model, question.days, progress)
        except (CreepframeError, ArithmeticError, np.linalg.LinAlgError) as error:
            return TrialRun(failure=failed({}, error).failure)
    of_input = {*model.warnings, *model.acknowledge(model.warnings)}
    return TrialRun({}, probes, design, [warning for warning in warnings if warning not in of_input])


def _probes_on(
    model: Model, moments: Sequence[Moment], progress: Progress | None
) -> tuple[dict[tuple[str, Moment], float], Sequence[BridgeWarning]]:
    days = [moment for moment in moments if not isinstance(moment, str)]
    stage_days = [stage.day for stage in model.stages if stage.name in moments]
    probes = {}

    def read(time: SavedTime) -> None:
        for moment in moments:
            if moment == time.stage or (time.reported and moment == time.day):
                for (name, probe), by_cause in zip(model.probes.items(), time.probes, strict=True):
                    probes[name, moment] = float(by_cause[0]) / probe.kind.size(model.units) + 0.0

    asked = model.with_analysis(
        report=tuple(sorted({*model.report_days, *days})),
        end=max([model.last_day, *days, *stage_days]),
        save="stages" if stage_days else "probes",
    )
    return probes, analyse(asked, progress, split=False, observe=read).warnings
