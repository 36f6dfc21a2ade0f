"""The parts of each member at its stations, less their ducts; the grout that later fills those; and the bars."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.errors import DeckError, Problem
from creepframe.fem.layout.stations import Stations
from creepframe.fem.layout.tendons import TendonPath
from creepframe.model.geometry.bars import bars_of
from creepframe.model.geometry.taper import mean_drying_size
from creepframe.model.model import Model
from creepframe.model.sections import Part
from creepframe.model.values.outline import PartKey

REINFORCEMENT = "reinforcement"  # as the material of a part's own bars


@dataclass(frozen=True)
class MeshPart:
    """A part of a member, with one value to a slot. Grout and bars come and go with their `host`."""

    name: str
    host: PartKey
    part: Part
    drying_size: float | None
    station: Ints
    area: Floats
    inertia: Floats
    y: Floats
    faces: Floats
    shear_area: Floats
    grout_of: str | None = None  # the tendon whose duct it fills
    is_bars: bool = False  # the reinforcement of its host, in a member that cracks

    @property
    def is_grout(self) -> bool:
        return self.grout_of is not None

    @property
    def material(self) -> str:
        return REINFORCEMENT if self.is_bars else self.part.material

    @property
    def is_inside(self) -> bool:
        """Whether it lies in another part, whose temperature it has and whose weight covers its own."""
        return self.is_grout or self.is_bars


def cut_pieces(model: Model, stations: Mapping[str, Stations], cables: Mapping[str, TendonPath]) -> list[MeshPart]:
    """The members' own parts, then the grout, and then the bars."""
    mesh_parts = {}
    for key in model.targets(tuple(model.members)):
        part = model.parts(key[0])[key[1]]
        member = stations[key[0]]
        sizes = member.of_part(
            key[1], lambda p: (p.geometry.area, p.geometry.inertia, p.centroid, p.shear_area or 0.0, *p.faces)
        )
        area, inertia, y, shear_area = sizes[:, :4].T.copy()
        size = part.drying_size
        if model.members[key[0]].varies:
            size = mean_drying_size([parts[key[1]] for parts in member.parts], member.weight.tolist())
        station = np.arange(len(area))
        mesh_parts[key] = MeshPart(key[1], key, part, size, station, area, inertia, y, sizes[:, 4:], shear_area)
    grout = [
        _pierce(model, mesh_parts[host], name, cable)
        for name, cable in cables.items()
        if model.tendons[name].duct
        for host in dict.fromkeys(cable.host)
        if host
    ]
    bars = [
        _bars(name, mesh_parts[member, host], stations[member])
        for member in model.members
        for name, host in model.bar_parts(member).items()
    ]
    return [*mesh_parts.values(), *grout, *bars]


def _bars(name: str, host: MeshPart, stations: Stations) -> MeshPart:
    """In the whole state all the bars of a part are one plane of stress, whose faces are the outermost."""

    def sizes(part: Part) -> Floats:
        bars = bars_of(part)
        y = bars.y + part.centroid
        centroid = np.average(y, weights=bars.area)
        return np.array([bars.area.sum(), bars.area @ (y - centroid) ** 2, centroid, y.min(), y.max()])

    measured = stations.of_part(host.name, sizes)
    area, inertia, y = measured[:, :3].T.copy()
    faces = measured[:, 3:]
    no_shear = np.zeros(len(y))
    return MeshPart(name, host.host, host.part, None, host.station, area, inertia, y, faces, no_shear, is_bars=True)


def _pierce(model: Model, concrete: MeshPart, name: str, cable: TendonPath) -> MeshPart:
    """Take the duct out of `concrete`, and return the grout."""
    tendon = model.tendons[name]
    radius = (tendon.duct or 0.0) / 2
    hole = tendon.duct_area
    inside = np.array([host == concrete.host for host in cable.host])
    station = cable.station[inside]
    y = cable.y[inside]
    area = concrete.area[station]
    offset = y - concrete.y[station]
    net = np.maximum(area - hole, 1e-12)
    concrete.inertia[station] -= hole * radius**2 / 4 + offset**2 * hole * area / net
    concrete.y[station] -= offset * hole / net
    concrete.area[station] = area - hole
    if concrete.area.min() <= 0 or concrete.inertia.min() <= 0:
        message = f'leaves nothing of "{concrete.host[0]}"; give the diameter with its unit, as in "100 mm"'
        raise DeckError([Problem(("tendons", name, "duct"), message)])
    filling = np.full(len(y), hole - tendon.area)
    faces = y[:, None] + np.array([-radius, radius])
    label = f"grout of {name} in {concrete.name}"
    return MeshPart(
        label,
        concrete.host,
        concrete.part,
        concrete.drying_size,
        station,
        filling,
        filling * radius**2 / 4,
        y,
        faces,
        shear_area=np.zeros(len(y)),
        grout_of=name,
    )
