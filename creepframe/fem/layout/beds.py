"""The frame's arrays for the members in soil. See `fem.kernels.soil`."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from creepframe.arrays import Floats, joined
from creepframe.fem.frame import BASIC
from creepframe.fem.layout.stations import Stations
from creepframe.model.model import Model
from creepframe.model.soil_springs import SoilSprings, springs_at


def bed_arrays(model: Model, stations: Mapping[str, Stations], members: Mapping[str, Any]) -> dict[str, Any]:
    """`members` holds the frame's arrays for the members."""
    beds = [(index, stations[name]) for index, (name, member) in enumerate(model.members.items()) if member.soil]
    counts = np.array([BASIC + len(own.at) for _, own in beds], dtype=np.int64)
    forces, shapes = np.zeros((2, counts.sum(), 3 * (counts.max(initial=BASIC) - BASIC)))
    ends, firsts = np.zeros((counts.sum(), 6)), counts.cumsum() - counts
    for (index, own), first, count in zip(beds, firsts, counts, strict=True):
        rows, columns = slice(first, first + count), slice(3 * len(own.at))
        forces[rows, columns], shapes[rows, columns] = (each.reshape(count, -1) for each in _statics(own))
        chord = _chord(own.at, members["member_axis"][index], members["member_offset"][index])
        ends[rows] = np.vstack([members["member_compatibility"][index], -chord])
    return {
        "bed_member": np.repeat(np.array([index for index, _ in beds], dtype=np.int64), counts),
        "bed_first": np.repeat(firsts, counts),
        "bed_forces": forces,
        "bed_shapes": shapes,
        "bed_ends": ends,
        "bed_weight": joined(np.concatenate([np.ones(BASIC), own.weight]) for _, own in beds),
    }


def soil_stiffness(model: Model, stations: Mapping[str, Stations]) -> Floats:
    """[station], before any soil has given way. It is empty if no member is in soil."""
    if not model.in_soil:
        return np.zeros(0)
    return joined(
        springs_of(model, name, own).stiffness.sum(axis=1) if model.members[name].soil else np.zeros(len(own.at))
        for name, own in stations.items()
    )


def soil_limits(model: Model, stations: Mapping[str, Stations]) -> Floats:
    """[(least, greatest), station]: the bounds on the soil's pressure toward +y. Elastic soil has infinite ones."""
    found = {name: np.zeros((2, len(own.at))) for name, own in stations.items()}
    for name in model.in_soil:
        stiffness, least, most = springs_of(model, name, stations[name])
        reach = np.where(stiffness > 0, [most, least], 0.0)
        found[name] = -(stiffness * reach).sum(axis=2)
    return np.hstack(list(found.values()))


def springs_of(model: Model, name: str, stations: Stations) -> SoilSprings:
    """At a member's stations. Of two at one place, each has the soil of its own cell."""
    within = np.empty_like(stations.at)
    places = stations.at[stations.cells]
    within[stations.cells] = places + 1e-3 * (places[:, 1:2] - places)
    return springs_at(model, name, stations.at, within)


def _statics(stations: Stations) -> tuple[Floats, Floats]:
    """[unknown, station, 3]: the forces that each gives, and the weights of the strains in its movement."""
    at, length, count = stations.at, stations.length, len(stations.at)
    once, twice = stations.integrals(np.eye(count))  # of a unit at each station in turn
    bow, slide = twice - at * twice[:, -1:], once - at * once[:, -1:]
    forces, shapes = np.zeros((2, BASIC + count, count, 3))
    forces[0, :, 0] = 1.0
    forces[1, :, 1], forces[1, :, 2] = 1 - at, -1 / length
    forces[2, :, 1], forces[2, :, 2] = at, 1 / length
    forces[BASIC:, :, 1], forces[BASIC:, :, 2] = bow, once - twice[:, -1:] / length
    shapes[:BASIC] = forces[:BASIC] * stations.weight[:, None]  # by virtual work
    shapes[BASIC:, :, 1], shapes[BASIC:, :, 2] = bow.T, -slide.T
    return forces, shapes


def _chord(at: Floats, axis: Floats, offsets: Floats) -> Floats:
    """[station, end displacement]: how far the chord moves across the member."""
    cos, sin = axis
    start, end = (np.array([-sin, cos, offset @ axis]) for offset in offsets)
    return np.hstack([np.outer(1 - at, start), np.outer(at, end)])
