"""The bars in the columns of the eight frames, which the report does not print, from the stiffnesses that it does."""

from creepframe.analysis.analyse import FinishedRun
from creepframe.analysis.columns import dead_load, mature_section
from creepframe.model.materials import Concrete
from creepframe.model.reinforcement import Reinforcement

COVER = 0.1  # m, to the bars' centres; assumed. Their fy is the default, Grade 60, as printed.
PLAUSIBLE_RATIOS = (0.005, 0.04)
ASSUMED_RATIO = 0.015  # where none of those gives the printed stiffness, as where that is the gross one


def steel_ratio(linear: FinishedRun, column: str) -> float:
    """That at which the secant stiffness at first yield, under the dead load, is the printed one (section 5.2.6)."""
    from scipy.optimize import brentq  # slow to import

    (part,) = linear.model.parts(column).values()
    concrete, printed = linear.model.materials[part.material], linear.model.members[column].stiffness_factor
    assert isinstance(concrete, Concrete)
    assert printed is not None
    axial = dead_load(linear.run, column)

    def excess(ratio: float) -> float:
        reinforced = part.model_copy(update={"reinforcement": Reinforcement.model_construct(ratio=ratio, cover=COVER)})
        return mature_section(reinforced, concrete).capacity(axial, sense=1).effective_ratio - printed

    least, most = PLAUSIBLE_RATIOS
    return float(brentq(excess, least, most, xtol=1e-6)) if excess(least) < 0 < excess(most) else ASSUMED_RATIO
