"""Hand methods, each beside the time-step result."""

from dataclasses import replace

from creepframe.api.running import Progress, argument, located
from creepframe.errors import CreepframeError
from creepframe.methods import refined_losses
from creepframe.methods.age_adjusted import AgeAdjusted
from creepframe.methods.age_adjusted import compare as compare_age_adjusted
from creepframe.methods.cracking import all_warnings, prepared
from creepframe.methods.section_record import RunRecord, SectionRecord, choose_tendon
from creepframe.methods.simplified import Simplified, compare
from creepframe.model import units
from creepframe.model.model import Model
from creepframe.model.probes import Probe
from creepframe.stages.analysis import Run


def simplified(model: Model, *, progress: Progress | None = None) -> Simplified:
    """The simplified methods of Caltrans report CA16-2342 for every column."""
    with located(model):
        analysis = prepared(model, progress).to_end()
        outcome = compare(analysis)
        return replace(outcome, warnings=(*outcome.warnings, *all_warnings(analysis)))


def losses(
    model: Model, tendon: str | None = None, *, s: float | str | None = None, progress: Progress | None = None
) -> refined_losses.Losses:
    """AASHTO's refined estimate of long-term losses, at `s` along a tendon."""
    with located(model):
        analysis, _, section = _section(model, tendon, s, progress)
        outcome = refined_losses.estimate(model, section)
        return replace(outcome, warnings=(*outcome.warnings, *all_warnings(analysis)))


def age_adjusted(
    model: Model,
    tendon: str | None = None,
    *,
    s: float | str | None = None,
    ageing: float = 0.8,
    progress: Progress | None = None,
) -> AgeAdjusted:
    """Wollmann's age-adjusted modulus method at `s` along a tendon, and the long-term deflection there."""
    if not 0 < ageing <= 1:
        raise CreepframeError("ageing: the coefficient must be above 0 and at most 1")
    with located(model):
        analysis, record, section = _section(model, tendon, s, progress)
        outcome = compare_age_adjusted(record, section, ageing)
        return replace(outcome, warnings=(*outcome.warnings, *all_warnings(analysis)))


def _section(
    model: Model, tendon: str | None, s: float | str | None, progress: Progress | None
) -> tuple[Run, RunRecord, SectionRecord]:
    name, place = choose_tendon(model, tendon, None if s is None else argument("s", s, units.LENGTH, model))
    probes = {
        **model.probes,
        "": Probe.model_construct(quantity="stress", tendon=name, s=place),
    }  # it puts a station there
    analysis = prepared(replace(model, probes=probes).with_analysis(save="stages"), progress)
    record = RunRecord(analysis)
    return analysis, record, record.on_tendon(name, place)
