"""A tendon laid on the mesh."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.errors import BadKeys, DeckError
from creepframe.fem.layout.friction import Duct, Stressed
from creepframe.fem.layout.stations import Stations
from creepframe.model.geometry.route import Route
from creepframe.model.materials import Strand
from creepframe.model.model import Model
from creepframe.model.tendons import Tendon
from creepframe.model.values.outline import PartKey
from creepframe.reuse import reused


@dataclass(frozen=True, eq=False)
class TendonPath:
    """A tendon's path through the mesh, with one value to a point, in order of s.

    `station` counts within the member of the point's `host` part. A stay has a point at each end, and no host.
    """

    host: Sequence[PartKey | None]
    station: Ints
    s: Floats
    y: Floats
    inclination: Floats
    share: Floats
    bond: Floats  # how much of its force a pretensioned tendon has built up
    route: Route
    by_stretch: list[Floats]  # s again


@dataclass(frozen=True, eq=False)
class Cable(TendonPath):
    """A tendon on its path, with its steel and its force."""

    strand: Strand
    duct: Duct
    jacking: Stressed  # by its own force, from none


def tendon_path(model: Model, name: str, stations: Mapping[str, Stations]) -> TendonPath:
    if not model.tendons[name].nodes:
        return _along_members(model, name, stations)
    s, level, nowhere = np.array(model.tendon_ends(name)), np.zeros(2), np.zeros(2, dtype=np.int64)
    return TendonPath([None, None], nowhere, s, level, level, np.full(2, 0.5), np.ones(2), (), [])


def lay_tendon(model: Model, name: str, path: TendonPath) -> Cable:
    tendon = model.tendons[name]
    strand = model.materials[tendon.material]
    assert isinstance(strand, Strand)
    try:
        return _cable(path, tendon, strand)
    except BadKeys as error:
        raise DeckError(error.under(("tendons", name))) from None


@reused
def _cable(path: TendonPath, tendon: Tendon, strand: Strand) -> Cable:
    if tendon.nodes:
        duct = Duct.of_a_stay(tendon, strand.modulus, path.s[1])
    else:
        duct = Duct.along(tendon, path.route, strand.modulus, path.by_stretch)
    return Cable(**vars(path), strand=strand, duct=duct, jacking=duct.jack(tendon.force))


def _along_members(model: Model, name: str, stations: Mapping[str, Stations]) -> TendonPath:
    tendon = model.tendons[name]
    route = model.routes[name]
    hosts, indices, places, heights, angles, weights = [], [], [], [], [], []
    for stretch in route:
        member = stations[stretch.member]
        index = member.along(stretch)
        s = stretch.origin + stretch.sense * member.at[index] * member.length
        height = stretch.height(s)
        levels = zip(index.tolist(), height.tolist(), strict=True)
        hosts += [model.host(name, stretch.member, member.parts[station], y) for station, y in levels]
        indices.append(index)
        places.append(s)
        heights.append(height)
        angles.append(stretch.inclination(s))
        weights.append(member.weight[index])
    s, y, inclination, weight = map(np.concatenate, (places, heights, angles, weights))
    if tendon.external:
        weight /= np.cos(inclination)
    from_end = np.minimum(s - route[0].start, route[-1].end - s)
    bond = np.clip(from_end / tendon.transfer_length, 0, 1) if tendon.transfer_length else np.ones(len(s))
    return TendonPath(hosts, np.concatenate(indices), s, y, inclination, weight / weight.sum(), bond, route, places)
