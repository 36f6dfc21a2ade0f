"""Hand methods, each beside the time-step result."""

from dataclasses import replace

from creepframe.analysis.analyse import analyse
from creepframe.api.arguments import argument, located
from creepframe.api.checking import checked
from creepframe.errors import CreepframeError
from creepframe.methods.caltrans.outcome import Simplified
from creepframe.methods.caltrans.simplified import compare
from creepframe.methods.girders import age_adjusted as wollmanns_method
from creepframe.methods.girders import refined_losses
from creepframe.methods.girders.section_record import RunRecord
from creepframe.model.model import Model
from creepframe.model.values import units
from creepframe.progress import Progress
from creepframe.studies.column_shears import with_shears


@checked()
def simplified(model: Model, *, quick: bool = False, progress: Progress | None = None) -> Simplified:
    """Estimate each column's movement and shear by hand methods, beside the time-step result.

    These are [the simplified methods](docs/reference/hand-methods.md#the-simplified-methods) of Caltrans report
    CA16-2342. Each assumes a strain by which the girder shortens.

    Where columns have bars, it also gives their shears when they crack and yield, beside those with one stiffness
    factor. That takes one or two further runs.

    Args:
        model: A model from `load` or `build`.
        quick: Whether to leave out those further runs.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        An estimate by each method at each column, and the shears with columns that crack and yield.

    Raises:
        DeckError: The methods do not apply, as when the girder is fixed in x at two places.
    """
    with located(model):
        run = analyse(model, progress)
        outcome = compare(run)
        if not quick:
            outcome = with_shears(outcome, run, progress)
    return replace(outcome, warnings=(*outcome.warnings, *run.warnings))


@checked()
def losses(
    model: Model, tendon: str | None = None, *, s: float | str | None = None, progress: Progress | None = None
) -> refined_losses.Losses:
    """Estimate a tendon's long-term losses by AASHTO's refined method, beside the time-step losses.

    The method is that of AASHTO LRFD Article 5.9.3.4, worked at one place with the model's own creep and shrinkage
    laws. See [Refined losses](docs/reference/hand-methods.md#refined-losses).

    Args:
        model: A model from `load` or `build`.
        tendon: The tendon's name. The default is the first post-tensioned tendon, or failing that the first tendon.
        s: The distance along the tendon, as a number in m or ft, or as text with its unit. The default is the middle of
            the tendon's longest span.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The losses by cause, by both methods.

    Raises:
        CreepframeError: There is no such tendon, or it is never stressed.
    """
    with located(model):
        return refined_losses.estimate(RunRecord(model, tendon, _place(s, model), progress))


@checked()
def age_adjusted(
    model: Model,
    tendon: str | None = None,
    *,
    s: float | str | None = None,
    ageing: float = 0.8,
    progress: Progress | None = None,
) -> wollmanns_method.AgeAdjusted:
    """Work a composite girder by Wollmann's age-adjusted modulus method, beside the time-step result.

    [The method](docs/reference/hand-methods.md#the-age-adjusted-modulus-method) takes all the creep and
    shrinkage in one step. It is for simple spans.

    Args:
        model: A model from `load` or `build`.
        tendon: The tendon's name. The default is the first post-tensioned tendon, or failing that the first tendon.
        s: The distance along the tendon, as a number in m or ft, or as text with its unit. The default is the middle of
            the tendon's longest span.
        ageing: The ageing coefficient, which reduces the creep under a stress that builds up slowly. It must be above 0
            and at most 1.
        progress: A function to [report progress](docs/reference/python/index.md#progress) to.

    Returns:
        The long-term losses, stresses, curvature and deflection at that place, by both methods.

    Raises:
        CreepframeError: There is no such tendon, it is never stressed, or the run ends once the girder is complete.
    """
    if not 0 < ageing <= 1:
        raise CreepframeError("ageing: the coefficient must be above 0 and at most 1")
    with located(model):
        return wollmanns_method.compare(RunRecord(model, tendon, _place(s, model), progress), ageing)


def _place(s: float | str | None, model: Model) -> float | None:
    return None if s is None else argument("s", s, units.LENGTH, model)
