"""The results as plain data, in internal units."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from creepframe.arrays import Floats
from creepframe.model import units

CAUSES = ("total", "load", "prestress", "creep", "shrinkage", "temperature", "settlement")
TENDON_CAUSES = ("total", "jacking", "friction", "set", "elastic", "creep", "shrinkage", "relaxation")

# Each quantity of the results is named "group/quantity", and the last word tells its kind.
KINDS = {
    **dict.fromkeys(("ux", "uy", "x", "y", "s", "length", "top", "bottom"), units.LENGTH),
    **dict.fromkeys(("elongation_start", "elongation_end"), units.LENGTH),
    **dict.fromkeys(("Rx", "Ry", "N", "V", "force", "axial"), units.FORCE),
    **dict.fromkeys(("Mz", "M", "moment", "cracking_moment", "yield_moment"), units.MOMENT),
    **dict.fromkeys(("stress", "stress_top", "stress_bottom"), units.STRESS),
    **dict.fromkeys(("ux_tangent", "uy_tangent"), units.LENGTH),
    **dict.fromkeys(("rz", "rz_tangent"), units.ANGLE),
    "area": units.AREA,
    "inertia": units.INERTIA,
}

Fields = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Snapshot:
    """The structure at one saved time. Values are indexed [cause, item], flags [item], probes [cause]."""

    day: float
    stage: str
    reported: bool
    fields: Fields
    probes: list[Floats]


@dataclass(frozen=True)
class ColumnCheck:
    """A reinforced member: its dead load, and its peak moment against cracking and first yield."""

    name: str
    axial: float
    moment: float
    cracking_moment: float
    yield_moment: float
    effective_ratio: float
    stiffness_factor: float
    cracked: bool
    crushes_first: bool


@dataclass(frozen=True)
class Accuracy:
    """What a run measured of itself. All but `steps` are fractions."""

    steps: int
    equilibrium_residual: float
    cause_sum_error: float
    creep_fit_error: float
