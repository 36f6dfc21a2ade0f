"""Numbers the equations of the structure as it stands, so that the skyline is low."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from creepframe.arrays import Flags, Ints, Ints1, Ints2
from creepframe.fem.frame import SLACK, Frame, InPlace


class Numbering(NamedTuple):
    """The number of each unknown's equation."""

    equation: Ints2  # [node, direction]; -1 where fixed, not built, or a pin's own rotation
    constraint: Ints2  # [support, direction]; -1 where it has none
    first: Ints1  # the skyline


def built_nodes(frame: Frame, in_place: InPlace, node_count: int) -> Flags:
    built = np.zeros(node_count, dtype=np.bool_)
    built[frame.member_nodes[in_place.member_on]] = True
    built[_stressed_stays(frame, in_place)] = True
    return built


def _stressed_stays(frame: Frame, in_place: InPlace) -> Ints:
    """[stay, (start, end)]: the nodes of the stays that are stressed."""
    return np.asarray(frame.stay_nodes[in_place.tendon_state[frame.stay_tendon] != SLACK])


def free_pins(frame: Frame, in_place: InPlace, node_count: int) -> Flags:
    """Nodes at which every member is hinged and no support resists rotation. They can carry no moment."""
    pins = built_nodes(frame, in_place, node_count)
    turning = ~in_place.hinged | frame.member_offset.any(axis=2)
    pins[frame.member_nodes[in_place.member_on[:, None] & turning]] = False
    turned = (restrained(frame, in_place)[:, :, None] & (frame.support_axes[..., 2] != 0)).any(axis=1)
    pins[frame.support_node[turned[:, 0]]] = pins[frame.support_base[turned[:, 1]]] = False
    return pins


def restrained(frame: Frame, in_place: InPlace) -> Flags:
    """[support, direction]: fixed or on a spring."""
    return in_place.holds | (in_place.bears[:, None] & (frame.support_spring > 0))


def number_equations(frame: Frame, in_place: InPlace, node_count: int) -> Numbering:
    """A constraint comes just after the later of its two nodes, which keeps every pivot away from zero."""
    free = np.repeat(built_nodes(frame, in_place, node_count)[:, None], 3, axis=1)
    free[free_pins(frame, in_place, node_count), 2] = False
    supports, directions = np.nonzero(in_place.holds & frame.support_plain[:, None])
    free[frame.support_node[supports], directions] = False
    constrained = in_place.holds & ~frame.support_plain[:, None]

    bearings = np.column_stack([frame.support_node, frame.support_base])
    ends = np.concatenate(
        [frame.member_nodes[in_place.member_on], _stressed_stays(frame, in_place), bearings[in_place.bears]]
    )
    links = ends[ends[:, 0] != ends[:, 1]].T.astype(np.int32)
    rank = np.arange(node_count)
    if links.size:
        graph = coo_array((np.ones(links.shape[1]), tuple(links)), shape=(node_count, node_count))
        rank = np.argsort(reverse_cuthill_mckee(graph.tocsr()))
    places = np.concatenate([rank, rank[bearings].max(axis=1) + 0.5])
    unknown = np.concatenate([free, constrained])
    order = np.argsort(places, kind="stable")
    numbers = np.empty(unknown.shape, dtype=np.int64)
    numbers[order] = np.where(unknown[order], np.cumsum(unknown[order]).reshape(-1, 3) - 1, -1)
    equation = numbers[:node_count]
    constraint = numbers[node_count:]

    first = np.arange(unknown.sum(), dtype=np.int64)
    with_constraints = np.hstack([equation[bearings].reshape(-1, 6), constraint])[in_place.bears]
    for coupled in (equation[ends].reshape(-1, 6), with_constraints):
        lowest = np.where(coupled >= 0, coupled, len(first)).min(axis=1, keepdims=True)
        np.minimum.at(first, coupled[coupled >= 0], np.broadcast_to(lowest, coupled.shape)[coupled >= 0])
    return Numbering(equation, constraint, first)
