"""The frame's arrays for supports."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from creepframe.arrays import Floats
from creepframe.model.model import Model
from creepframe.model.supports import Support


def support_arrays(model: Model, nodes: Mapping[str, int]) -> dict[str, Any]:
    supports = model.supports.values()
    return {
        "support_node": np.array([nodes[each.node] for each in supports], dtype=np.int64),
        "support_base": np.array([nodes[each.on or each.node] for each in supports], dtype=np.int64),
        "support_plain": np.array([each.is_plain for each in supports], dtype=np.bool_),
        "support_axes": np.array([_axes(model, each) for each in supports]).reshape(-1, 3, 2, 3),
        "support_coupling": np.array([each.coupling for each in supports], dtype=np.float64),
    }


def springs(model: Model) -> Floats:
    return np.array([each.stiffness for each in model.supports.values()], dtype=np.float64).reshape(-1, 3)


def _axes(model: Model, support: Support) -> Floats:
    """The base reaches the node by a rigid arm."""
    cos, sin = math.cos(support.angle), math.sin(support.angle)
    turned = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    arm = np.zeros((3, 3))
    if support.on:
        dx, dy = np.subtract(model.nodes[support.node], model.nodes[support.on])
        arm = np.array([[1, 0, -dy], [0, 1, dx], [0, 0, 1]])
    axes = np.stack([turned, -turned @ arm], axis=1)
    return np.where(np.abs(axes) < 1e-12, 0.0, axes)  # rounding must not give a lever to an arm that is in line
