"""Envelopes over a run, and the casting curve."""

from dataclasses import replace

from creepframe.api.running import Progress, argument, located
from creepframe.errors import CreepframeError
from creepframe.methods import camber, envelopes
from creepframe.methods.cracking import all_warnings, prepared
from creepframe.model import units
from creepframe.model.model import Model


def envelope(model: Model, *, progress: Progress | None = None) -> envelopes.Envelope:
    """The least and greatest moments and edge stresses over all stages, against each concrete's `stress_limits`."""
    with located(model):
        analysis = prepared(model, progress).to_end()
        return replace(envelopes.of_run(analysis), warnings=tuple(all_warnings(analysis)))


def creep_range(model: Model, *, progress: Progress | None = None) -> envelopes.CreepRange:
    """The envelope over WSDOT's notional creep coefficients, with AASHTO 2017 and fib MC2010 beside it."""
    with located(model):
        cases = envelopes.creep_cases(model)
    return envelopes.span_cases({label: envelope(case, progress=progress) for label, case in cases.items()})


def casting_curve(
    model: Model, day: float | str | None = None, *, progress: Progress | None = None
) -> camber.CastingCurve:
    """The camber at each node of the girder that puts it on its profile on `day`, by default the last."""
    end = model.last_day if day is None else round(argument("day", day, units.TIME, model), 9)
    if not model.stages[0].day <= end <= 1e7:
        raise CreepframeError(f"day: must be from the first stage, on day {model.stages[0].day:g}, to 10 million")
    with located(model):
        analysis = prepared(model.with_analysis(report=(end,), end=end), progress).to_end()
        late = [f"stages follow day {end:g}, and what they build is left out"] * (end < model.stages[-1].day)
        return replace(camber.of_run(analysis), warnings=(*late, *all_warnings(analysis)))
