"""A tendon laid on the mesh."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.errors import BadKeys, DeckError
from creepframe.fem.friction import Jacking, jack
from creepframe.fem.stations import Stations
from creepframe.model.materials import Concrete, Strand
from creepframe.model.model import Model
from creepframe.model.outline import PartKey


@dataclass(frozen=True)
class Cable:
    """One value to a point, in order of s. `station` counts within the member of the point's `host` part."""

    strand: Strand
    host: list[PartKey]
    station: Ints
    s: Floats
    y: Floats
    inclination: Floats
    share: Floats
    jacking: Jacking


def lay_tendon(model: Model, name: str, stations: Mapping[str, Stations]) -> Cable:
    tendon, route = model.tendons[name], model.routes[name]
    strand = model.materials[tendon.material]
    assert isinstance(strand, Strand)
    hosts, indices, places, heights, angles, weights = [], [], [], [], [], []
    for stretch in route:
        member = stations[stretch.member]
        index = member.along(stretch)
        s = stretch.origin + stretch.sense * member.at[index] * member.length
        hosts += _hosts(model, stretch.member, stretch.height(s))
        indices.append(index)
        places.append(s)
        heights.append(stretch.height(s))
        angles.append(stretch.inclination(s))
        weights.append(member.weight[index])
    try:
        jacking = jack(tendon, route, strand.modulus, places)
    except BadKeys as error:
        raise DeckError(error.under(("tendons", name))) from None
    s, y, inclination, weight = map(np.concatenate, (places, heights, angles, weights))
    return Cable(strand, hosts, np.concatenate(indices), s, y, inclination, weight / weight.sum(), jacking)


def _hosts(model: Model, member: str, heights: Floats) -> list[PartKey]:
    """The concrete part that each height lies in, or nearest to."""
    parts = model.parts(member)
    names = [name for name, part in parts.items() if isinstance(model.materials[part.material], Concrete)]
    names = names or list(parts)
    bottom, top = np.array([parts[name].faces for name in names]).T
    outside = np.maximum(np.maximum(bottom - heights[:, None], heights[:, None] - top), 0.0)
    return [(member, names[index]) for index in outside.argmin(axis=1)]
