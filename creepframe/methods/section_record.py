"""One section of a tendon's member through a run, for hand methods to start from and to be set beside."""

from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Flags, Floats
from creepframe.errors import CreepframeError, unknown
from creepframe.fem.mesh import owners
from creepframe.materials.laws import Behaviour
from creepframe.model import units
from creepframe.model.model import Model
from creepframe.stages.analysis import Run


@dataclass(frozen=True)
class Slice:
    """A part at the section."""

    name: str
    area: float
    inertia: float
    y: float
    bottom: float
    top: float
    law: Behaviour
    cast_day: float

    def modulus(self, day: float) -> float:
        return float(self.law.modulus(np.array(day - self.cast_day)))

    def phi(self, day: float, loaded: float) -> float:
        """On the modulus at loading."""
        age = np.array(loaded - self.cast_day)
        return float(self.law.creep.strain(np.array(day - loaded), age)) * self.modulus(loaded)

    def shrinkage(self, day: float, since: float) -> float:
        return float(np.diff(self.law.shrinkage.strain(np.array([since, day]) - self.cast_day))[0])


@dataclass(frozen=True)
class Moment:
    """The section at the end of a day on which there was a stage, or of the last day."""

    day: float
    active: Flags  # [slice]
    stress: Floats  # [cause, slice, (at the centroid, bending gradient)]
    tendon_stress: Floats  # [tendon, tendon cause]


@dataclass(frozen=True)
class SectionRecord:
    tendon: str
    s: float
    member: str
    at: float
    slices: list[Slice]
    host: int  # the slice that the tendon lies in
    tendons: list[str]  # all that pass the section, this one first
    tendon_y: Floats
    moments: list[Moment]

    def concrete_stress(self, moment: Moment, cause: int, index: int, y: float) -> float:
        centre, gradient = moment.stress[cause, index]
        return float(centre - gradient * (y - self.slices[index].y))


def choose_tendon(model: Model, name: str | None, s: float | None) -> tuple[str, float]:
    """By default the first tendon, at the middle of the longest member that it runs through."""
    if (name := name or next(iter(model.tendons), "")) not in model.tendons:
        raise CreepframeError(unknown("tendon", name, model.tendons))
    route = model.routes[name]
    if s is None:
        reaches = [
            [x.start for x in route if x.member == m][:1] + [x.end for x in route if x.member == m][-1:]
            for m in model.tendons[name].members
        ]
        s = sum(max(reaches, key=lambda reach: round(reach[1] - reach[0], 6))) / 2
    if not route[0].start <= s <= route[-1].end:
        first, last = (units.LENGTH.show(end, model.units) for end in (route[0].start, route[-1].end))
        raise CreepframeError(f'that place is off tendon "{name}"; keep it between {first} and {last}')
    return name, s


def record_section(run: Run, tendon: str, s: float) -> SectionRecord:
    """Takes a fresh run to its end. The section is the station nearest to `s`."""
    mesh, frame, site, cable = run.mesh, run.mesh.frame, run.site, run.mesh.cables[tendon]
    nearest = int(np.abs(cable.s - s).argmin())
    point = mesh.point_range(tendon).start + nearest
    station = frame.point_station[point]
    slots = np.flatnonzero(frame.slot_station == station)
    parts = owners(frame.part_slots)[slots]
    points = [point, *(other for other in np.flatnonzero(frame.point_station == station) if other != point)]
    passing = owners(frame.tendon_points)[points]
    slices = [
        Slice(
            mesh.pieces[part].name,
            frame.slot_area[slot],
            frame.slot_inertia[slot],
            frame.slot_y[slot],
            *frame.slot_faces[slot],
            *mesh.laws[frame.part_law[part]],
        )
        for slot, part in zip(slots, parts, strict=True)
    ]
    moments = [
        Moment(
            day,
            site.standing.part_on[parts],
            site.state.stress[:, slots, :2],
            site.state.force[:, points].T / frame.tendon_area[passing, None],
        )
        for day, _, closes_day in run.saved_times()
        if closes_day
    ]
    host, names = cable.host[nearest], [list(mesh.tendons)[index] for index in passing]
    place = (tendon, float(cable.s[nearest]), host[0], float(frame.station_at[station]))
    return SectionRecord(*place, slices, list(parts).index(mesh.parts[host]), names, frame.point_y[points], moments)
