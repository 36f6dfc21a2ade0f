"""Each concrete part's closest approach to its limits, with where and when."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from creepframe.model.outline import part_name
from creepframe.stages.site import Site


@dataclass(frozen=True)
class Peak:
    """`kind` is "tension" or "compression". `first_day` is when the limit was first passed, or NaN."""

    part: str
    material: str
    kind: str
    stress: float
    limit: float
    at: float
    x: float
    face: str
    day: float
    stage: str
    first_day: float

    @property
    def margin(self) -> float:
        """The stress to spare; negative beyond the limit."""
        return (self.limit - self.stress) * (1 if self.kind == "tension" else -1)


def peaks(site: Site, allowed: bool) -> Iterator[Peak]:
    """Against the limits that the user allows, or else against cracking and linear creep."""
    mesh, frame = site.mesh, site.mesh.frame
    for key, index in mesh.parts.items():
        records = site.state.peaks[index, 2:] if allowed else site.state.peaks[index, :2]
        for kind, (excess, first_day, day, stage, instant, slot, face, stress) in zip(
            ("tension", "compression"), records.tolist(), strict=True
        ):
            if math.isfinite(excess):
                at, (start, end) = (
                    float(frame.station_at[frame.slot_station[int(slot)]]),
                    mesh.end_xy[mesh.members[key[0]], :, 0],
                )
                limit, title = (
                    stress - excess if kind == "tension" else stress + excess,
                    mesh.model.stages[int(stage)].title,
                )
                when = f"in {title}" if instant else f"after {title}"
                material = mesh.pieces[index].part.material
                yield Peak(
                    part_name(key),
                    material,
                    kind,
                    stress,
                    limit,
                    at,
                    float(start + at * (end - start)),
                    "top" if face else "bottom",
                    day,
                    when,
                    first_day,
                )
