"""Bearings that have lifted off, and yet go on holding the girder along the bridge or against turning."""

from collections.abc import Iterator

import numpy as np

from creepframe.arrays import Floats
from creepframe.model.supports import Support
from creepframe.model.values import units
from creepframe.solvers.state import TOTAL
from creepframe.stages.structure import Structure
from creepframe.warning.of_run import RunCode
from creepframe.warning.typed import BridgeWarning

X, Y, RZ = 0, 1, 2
CLEAR = 1e-6  # m: a bearing that is this far open has lifted
NOTABLE = 1e-3  # of the largest reaction


def still_holding(structure: Structure, when: str) -> Iterator[BridgeWarning]:
    """A hold that takes no force, as that of a girder's only fixed bearing often does, does no harm."""
    model = structure.model
    lifting = {name: support for name, support in model.supports.items() if support.lift_off}
    reactions = np.abs(structure.supports.in_own_axes(structure.state.reaction[TOTAL]))
    opening, notable = structure.supports.travel[TOTAL, :, Y], NOTABLE * reactions[:, :RZ].max()
    for name, support in lifting.items():
        index = structure.mesh.supports[name]
        if structure.in_place.bears[index] and opening[index] > CLEAR:
            yield from of_a_lifted_bearing(name, support, reactions[index], notable, when, model.units)


def of_a_lifted_bearing(
    name: str, support: Support, reaction: Floats, notable: float, when: str, system: str
) -> Iterator[BridgeWarning]:
    """`reaction` has the sizes of its shear, its compression and its moment. A gap is a stop that is meant to stay."""
    notable, holds = max(notable, 1e-3), []
    if ("x" in support.rigid or support.coupling) and reaction[X] > notable:
        holds.append(f"a shear of {units.FORCE.show(reaction[X], system, 3)}")
    if not support.turns and reaction[RZ] > notable:
        holds.append(f"a moment of {units.MOMENT.show(reaction[RZ], system, 3)}")
    if holds:
        message = (
            f'the bearing "{name}" lifts {when}, but still takes up to {" and ".join(holds)}; that is right only if a '
            "shear key or a dowel holds it, since a pad or a sliding bearing lets go"
        )
        yield RunCode.LIFTED_BEARING_STILL_HOLDS.warn(message, [name])
