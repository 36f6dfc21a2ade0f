"""A pause in a run, at which its state may be read."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from creepframe.arrays import Floats
from creepframe.stages.contact.trials import Contact
from creepframe.stages.readings import probing, records
from creepframe.stages.structure import Structure


@dataclass(frozen=True)
class SavedTime:
    """A pause in a run, with its readings. It is a view of the live state: use it before the run goes on."""

    day: float
    stage: str  # the one just carried out, or "" where only time has passed
    closes_day: bool
    structure: Structure
    contact: Contact
    placed_probes: Mapping[str, probing.PlacedProbe]

    @property
    def reported(self) -> bool:
        return self.closes_day and self.structure.model.is_report_day(self.day)

    @cached_property
    def readings(self) -> records.Readings:
        return records.Readings(self.structure)

    @cached_property
    def probes(self) -> list[Floats]:
        """Each probe's value by cause. One that counts from a day or a stage reads 0 until then."""
        values = []
        for name, placed in self.placed_probes.items():
            now = placed.read(self.structure, self.readings)
            datum = 0.0 if placed.probe.since is None else self.structure.datums.get(name, now)
            values.append(now - datum)
        return values
