"""Hand methods, each beside the time-step result."""

from dataclasses import replace

from creepframe.api.running import Progress, argument, located
from creepframe.methods import refined_losses
from creepframe.methods.cracking import column_checks, column_warnings, settle_stiffness
from creepframe.methods.section_record import SectionRecord, choose_tendon, record_section
from creepframe.methods.simplified import Simplified, compare
from creepframe.model import units
from creepframe.model.model import Model
from creepframe.model.probes import Probe
from creepframe.stages.analysis import Run


def simplified(model: Model, *, progress: Progress | None = None) -> Simplified:
    """The simplified methods of Caltrans report CA16-2342 for every column."""
    with located(model):
        analysis = Run(settle_stiffness(model, progress), progress).to_end()
        outcome = compare(analysis)
        return replace(outcome, warnings=(*outcome.warnings, *_warnings(analysis)))


def losses(
    model: Model, tendon: str | None = None, *, s: float | str | None = None, progress: Progress | None = None
) -> refined_losses.Losses:
    """AASHTO's refined estimate of long-term losses, at `s` along a tendon."""
    with located(model):
        analysis, record = _section(model, tendon, s, progress)
        outcome = refined_losses.estimate(model, record)
        return replace(outcome, warnings=(*outcome.warnings, *_warnings(analysis)))


def _section(
    model: Model, tendon: str | None, s: float | str | None, progress: Progress | None
) -> tuple[Run, SectionRecord]:
    name, place = choose_tendon(model, tendon, None if s is None else argument("s", s, units.LENGTH, model))
    probes = {"": Probe.model_construct(quantity="stress", tendon=name, s=place)}  # it puts a station there
    every_stage = model.analysis.model_copy(update={"save": "stages"})
    analysis = Run(settle_stiffness(replace(model, probes=probes, analysis=every_stage), progress), progress)
    return analysis, record_section(analysis, name, place)


def _warnings(analysis: Run) -> list[str]:
    yields = column_warnings(column_checks(analysis), analysis.model.units)
    return [*map(str, analysis.model.cautions), *yields, *analysis.warnings]
