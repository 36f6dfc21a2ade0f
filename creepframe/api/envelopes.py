"""Envelopes over a run, and the casting curve."""

from creepframe.api.arguments import argument, located
from creepframe.api.checking import checked
from creepframe.designing.camber import CastingCurve, casting_curve_for
from creepframe.designing.creep_range import CreepRange, creep_range_of
from creepframe.designing.envelopes import Envelope, envelope_of
from creepframe.model.model import Model
from creepframe.model.values import units
from creepframe.progress import Progress


@checked()
def envelope(model: Model, *, progress: Progress | None = None) -> Envelope:
    """Find the least and greatest moments and edge stresses over every stage and time step.

    Use it to find the stage of construction that governs. The stresses are checked against each concrete's
    [`stress_limits`](docs/reference/envelopes.md#stress-limits), if it has any, and against the limits of the
    code that `design.code` names.

    Args:
        model: A model from `load` or `build`.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The extremes at every station with their stages, and the closest approaches to the limits.
    """
    with located(model):
        return envelope_of(model, progress)


@checked()
def creep_range(model: Model, *, progress: Progress | None = None) -> CreepRange:
    """Find the envelope over a range of creep, to see how far a design depends on the creep that was assumed.

    The model is run five times. In three runs every concrete that creeps takes WSDOT's creep, with a notional
    coefficient of 1.6, 2.35 or 3.5. In the other two it takes the laws of AASHTO 2017 and of fib MC2010.

    Args:
        model: A model from `load` or `build`.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The envelope over WSDOT's three coefficients, and the envelope of each of the five runs.

    Raises:
        CreepframeError: No concrete in the model creeps.
    """
    with located(model):
        return creep_range_of(model, progress)


@checked()
def casting_curve(model: Model, day: float | str | None = None, *, progress: Progress | None = None) -> CastingCurve:
    """Find the camber to build in at each node, so that the girder is on its profile on a chosen day.

    See [the casting curve](docs/reference/envelopes.md#the-casting-curve).

    Args:
        model: A model from `load` or `build`.
        day: The day on which the girder is to be on its profile, as a number or as text such as `"30 years"`. The
            default is the last day of the run.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The camber at each node of the girder.

    Raises:
        CreepframeError: The day is before the first stage, or after day 10 million.
    """
    on_profile = model.last_day if day is None else round(argument("day", day, units.TIME, model), 9)
    with located(model):
        return casting_curve_for(model, on_profile, progress)
