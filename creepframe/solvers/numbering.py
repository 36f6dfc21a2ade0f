"""Numbers the equations of the structure as it stands, so that the skyline is low."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from creepframe.arrays import Flags, Ints
from creepframe.fem.frame import Frame, Standing


class Numbering(NamedTuple):
    equation: Ints  # [node, direction]; -1 where fixed, not built, or a pin's own rotation
    first: Ints  # the skyline


def built_nodes(frame: Frame, standing: Standing, node_count: int) -> Flags:
    built = np.zeros(node_count, dtype=np.bool_)
    built[frame.member_nodes[standing.member_on]] = True
    return built


def free_pins(frame: Frame, standing: Standing, node_count: int) -> Flags:
    """Nodes at which every member is hinged and no support resists rotation. They can carry no moment."""
    pins = built_nodes(frame, standing, node_count)
    turning = ~standing.hinged | frame.member_offset.any(axis=2)
    pins[frame.member_nodes[standing.member_on[:, None] & turning]] = False
    pins[frame.support_node[restrained(frame, standing)[:, 2]]] = False
    return pins


def restrained(frame: Frame, standing: Standing) -> Flags:
    """[support, direction]: fixed or on a spring."""
    return standing.holds | (standing.support_on[:, None] & (frame.support_spring > 0))


def number_equations(frame: Frame, standing: Standing, node_count: int) -> Numbering:
    free = np.repeat(built_nodes(frame, standing, node_count)[:, None], 3, axis=1)
    free[free_pins(frame, standing, node_count), 2] = False
    supports, directions = np.nonzero(standing.holds)
    free[frame.support_node[supports], directions] = False

    ends = frame.member_nodes[standing.member_on]
    graph = coo_array((np.ones(len(ends)), tuple(ends.T.astype(np.int32))), shape=(node_count, node_count))
    order = reverse_cuthill_mckee(graph.tocsr())
    equation = np.empty((node_count, 3), dtype=np.int64)
    equation[order] = np.where(free[order], np.cumsum(free[order]).reshape(-1, 3) - 1, -1)

    first = np.arange(free.sum(), dtype=np.int64)
    coupled = equation[ends].reshape(-1, 6)
    lowest = np.where(coupled >= 0, coupled, len(first)).min(axis=1, keepdims=True)
    np.minimum.at(first, coupled[coupled >= 0], np.broadcast_to(lowest, coupled.shape)[coupled >= 0])
    return Numbering(equation, first)
