"""The camber to build in at each node, so that the structure is on its profile on a chosen day."""

from dataclasses import dataclass

import numpy as np

from creepframe.model import units
from creepframe.solvers.state import TOTAL
from creepframe.stages.analysis import Run


@dataclass(frozen=True)
class Camber:
    """Heights above the profile, in the deck's bare units.

    `form` is where to set the form before the pour, and `hardened` where the node should be as it joins the
    structure. `match_cast` is the shape to cast into segments that are erected in line with one another.
    """

    node: str
    x: float
    born: float
    form: float
    hardened: float
    match_cast: float


@dataclass(frozen=True)
class CastingCurve:
    units: str
    day: float
    cambers: tuple[Camber, ...]
    warnings: tuple[str, ...] = ()


def of_run(run: Run) -> CastingCurve:
    """The run ends on the chosen day."""
    mesh, site, size = run.mesh, run.site, units.LENGTH.size(run.model.units)
    level = site.standing.member_on & ~mesh.upright
    names, erection, cambers = list(mesh.nodes), site.erection, []
    for node in np.unique(mesh.frame.member_nodes[level]).tolist():
        camber = -site.state.displacement[TOTAL, node, 1]
        heights = (camber - erection.in_form[node, 1], camber, camber - erection.inherited[TOTAL, node, 1])
        cambers.append(
            Camber(
                names[node],
                float(mesh.xy[node, 0] / size),
                float(erection.born[node]),
                *(float(h / size) + 0.0 for h in heights),
            )
        )
    return CastingCurve(run.model.units, run.model.last_day, tuple(sorted(cambers, key=lambda camber: camber.x)))
