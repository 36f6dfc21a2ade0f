"""Whether a first-order run leaves out much: by how much its loads would magnify its sway."""

from collections.abc import Callable

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.deflection import station_tilts
from creepframe.fem.integrals import at_member_end, integrals
from creepframe.fem.span_loads import node_loads
from creepframe.solvers.state import TOTAL, Action, State
from creepframe.stages.records import station_forces
from creepframe.stages.site import Site

NOTABLE = 1.1
SUSPECT = 0.03  # of a member's own work in bending: the work of its load on its sway that calls for a solution
STILL = 1e-7  # rad


def magnification(site: Site, respond: Callable[[Action], State]) -> tuple[float, str] | None:
    """With the member that leans most, if it is notable. `respond` gives the totals for an action alone.

    The couples N times tilt cause more tilt, r times as much by their own work, and so 1 / (1 - r) in the end.
    """
    mesh, state, weight = site.mesh, site.state, site.mesh.frame.station_weight
    axial, moment, _ = station_forces(site)[:, TOTAL]
    if not axial.min() < -1e-6 * np.abs(moment).max() / mesh.size:
        return None
    tilt = station_tilts(mesh, state.displacement[TOTAL], state.strain[TOTAL])
    couple = np.minimum(axial, 0.0) * np.where(np.abs(tilt) > STILL, tilt, 0.0)
    leaning = np.bincount(mesh.station_member, -weight * couple * tilt)
    bending = np.bincount(mesh.station_member, weight * np.abs(moment * state.strain[TOTAL, :, 1]))
    if not (leaning > SUSPECT * bending + 1e-12).any():
        return None

    action = site.no_action()
    action.span[:] = _span_forces(site, couple)
    np.add.at(action.nodal[TOTAL], mesh.frame.member_nodes, node_loads(mesh, action.span))
    answer = respond(action)
    more = station_tilts(mesh, answer.displacement[TOTAL], answer.strain[TOTAL])
    ratio = -(weight * couple) @ more / leaning.sum()
    if ratio < 1 - 1 / NOTABLE:
        return None
    culprit = np.bincount(mesh.station_member, -weight * couple * more).argmax()
    return 1 / (1 - ratio) if ratio < 1 else np.inf, list(mesh.members)[culprit]


def _span_forces(site: Site, couple: Floats) -> Floats:
    mesh, (moment, _) = site.mesh, integrals(site.mesh, couple)
    total, length = at_member_end(mesh, moment), mesh.frame.member_length[mesh.station_member]
    return np.column_stack([np.zeros(len(total)), moment - mesh.frame.station_at * total, -total / length])
