"""How far each expansion joint has opened."""

import numpy as np

from creepframe.arrays import Flags, Floats
from creepframe.fem.mesh import Mesh
from creepframe.model.schedule import Stage
from creepframe.solvers.state import State

GROUND = -1


class JointOpenings:
    """The opening of each of the model's joints, which counts from when the girder was set there."""

    def __init__(self, mesh: Mesh, state: State) -> None:
        self._state, joints = state, mesh.model.roles.joints
        self.names = [joint.name for joint in joints]
        sides = [[GROUND if node is None else mesh.nodes[node] for node in (each.left, each.right)] for each in joints]
        self.nodes = np.array(sides, dtype=np.int64).reshape(-1, 2)
        self._moves = self.nodes != GROUND
        self.active = np.zeros(len(joints), dtype=np.bool_)
        self.since = np.full(len(joints), np.nan)
        self._set_in = [[mesh.model.stages[index] for index in joint.set_in] for joint in joints]
        self._seat = np.zeros((len(state.displacement), len(joints)))

    @property
    def opening(self) -> Floats:
        """[cause, joint]."""
        return np.asarray((self.apart(self._state.displacement) - self._seat) * self.active)

    def connect(self, stage: Stage, built: Flags) -> None:
        stands = (built[self.nodes] | (self.nodes == GROUND)).all(axis=1)
        is_set = np.array([any(each is stage for each in stages) for stages in self._set_in], dtype=np.bool_)
        afresh = stands & (is_set | ~self.active)
        if afresh.any():
            self._seat[:, afresh] = self.apart(self._state.displacement)[:, afresh]
            self.since[afresh] = stage.day
        self.active = stands

    def apart(self, displacement: Floats) -> Floats:
        """[cause, joint]: how far the two sides have moved apart since their nodes were built."""
        ux = displacement[..., 0].take(self.nodes, axis=1) * self._moves
        return np.asarray(ux[..., 1] - ux[..., 0])
