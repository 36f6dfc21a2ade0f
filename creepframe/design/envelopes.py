"""The extremes of a run over all its stages and steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from creepframe.analysis.analyse import FinishedRun
from creepframe.arrays import Floats, owners
from creepframe.model.values import units
from creepframe.solvers.state import TOTAL
from creepframe.stages.peaks import Peak, peaks
from creepframe.stages.records import station_forces


@dataclass(frozen=True)
class Faces:
    """[station, (least, greatest)] stresses, and NaN where there is no such part."""

    top: Floats
    bottom: Floats


@dataclass(frozen=True)
class Envelope:
    """Arrays go with `member` and `at`, one entry to a station. Pairs are (least, greatest), in bare units.

    `parts` has the stresses by the name that a part has in its section, without bars and grout. `top` and `bottom`
    span them all.
    `peaks` has each concrete part's closest approach to each of its limits, the worst first.
    """

    units: str
    member: tuple[str, ...]
    at: Floats
    x: Floats
    upright: tuple[bool, ...]
    moment: Floats
    final_moment: Floats
    top: Floats
    bottom: Floats
    parts: dict[str, Faces]
    peaks: tuple[Peak, ...]
    warnings: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return all(peak.margin >= 0 for peak in self.peaks)


def envelope_of(run: FinishedRun) -> Envelope:
    mesh, state, system = run.mesh, run.site.state, run.model.units
    frame, member = mesh.frame, mesh.station_member
    stress, moment, length = (kind.size(system) for kind in (units.STRESS, units.MOMENT, units.LENGTH))
    parts = _face_ranges(run, stress)
    found = [
        replace(peak, stress=peak.stress / stress, limit=peak.limit / stress, x=peak.x / length)
        for peak in peaks(run.site, allowed=True)
    ]
    names = list(mesh.members)
    return Envelope(
        units=system,
        member=tuple(names[index] for index in member),
        at=frame.station_at,
        x=mesh.station_xy[:, 0] / length,
        upright=tuple(mesh.upright[member].tolist()),
        moment=np.where(np.isfinite(state.moment_range), state.moment_range, np.nan) / moment,
        final_moment=station_forces(run.site)[1, TOTAL] / moment,
        top=widest([faces.top for faces in parts.values()], len(member)),
        bottom=widest([faces.bottom for faces in parts.values()], len(member)),
        parts=parts,
        peaks=tuple(sorted(found, key=lambda peak: peak.margin)),
        warnings=run.warnings,
    )


def widest(ranges: Sequence[Floats], stations: int) -> Floats:
    """The range that spans these at each station."""
    pairs = np.array([np.full((stations, 2), np.nan), *ranges])
    return np.column_stack([np.fmin.reduce(pairs[..., 0]), np.fmax.reduce(pairs[..., 1])])


def _face_ranges(run: FinishedRun, unit: float) -> dict[str, Faces]:
    mesh, frame, ranges = run.mesh, run.mesh.frame, run.site.state.stress_range
    piece = owners(frame.part_slots)
    used = np.isfinite(ranges[:, 0, 0]) & ~np.array([each.is_inside for each in mesh.pieces])[piece]
    # A bar has no faces, and its stress would swamp the concrete's. It counts only in a section of nothing else.
    deep = used & (frame.slot_inertia > 0)
    shown = deep | (used & ~np.isin(frame.slot_station, frame.slot_station[deep]))
    names, parts = np.array([each.name for each in mesh.pieces], dtype=object)[piece], {}
    for name in dict.fromkeys(names[shown]):
        slots, faces = shown & (names == name), np.full((len(frame.station_at), 2, 2), np.nan)
        faces[frame.slot_station[slots]] = ranges[slots] / unit
        parts[name] = Faces(top=faces[:, 1], bottom=faces[:, 0])
    return parts
