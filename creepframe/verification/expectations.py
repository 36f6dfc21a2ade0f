"""Runs a model and compares it with its own `expect` entries."""

from dataclasses import dataclass

from creepframe.api.design import design
from creepframe.api.kinds import checked
from creepframe.api.running import run
from creepframe.model.model import Model
from creepframe.progress import Progress


@dataclass(frozen=True)
class Comparison:
    """One `expect` entry and what the run gave, in the deck's bare units."""

    probe: str
    day: float
    cause: str
    expected: float
    actual: float
    tolerance: float
    unit: str

    @property
    def passed(self) -> bool:
        return abs(self.actual - self.expected) <= self.tolerance


@dataclass(frozen=True)
class Check:
    comparisons: tuple[Comparison, ...]
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return all(comparison.passed for comparison in self.comparisons)


@checked()
def check(model: Model, *, progress: Progress | None = None) -> Check:
    """Every expected day is run to and compared, whether or not it is a report day. So is every design case."""
    entries = [(name, entry) for name, probe in model.probes.items() for entry in probe.expect]
    days = {*model.report_days, *(entry.day for _, entry in entries if entry.day is not None)}
    settings = {"report": tuple(days), "end": max(model.last_day, *days), "save": "reports", "causes": True}
    forces = design(model, progress=progress) if any(entry.case for _, entry in entries) else None
    comparisons = []
    with run(model.with_analysis(**settings), progress=progress) as results:
        row = {day: index for index, day in enumerate(results.days)}
        for name, entry in entries:
            kind = model.probes[name].kind
            expected, tolerance = (value / kind.size(model.units) for value in entry.band(kind, model.units))
            if forces and entry.case and entry.bound:
                found = getattr(forces.probe(name, entry.case), entry.bound)
                actual, day, what = float(found.value), float(found.day), f"{entry.case}, {entry.bound}"
            else:
                assert entry.day is not None
                actual, day, what = float(results.probe(name, entry.cause)[row[entry.day]]), entry.day, entry.cause
            comparisons.append(Comparison(name, day, what, expected, actual, tolerance, kind.label(model.units)))
    nothing = () if comparisons else (f"{model.source.name}: has no expect entries, so nothing was compared",)
    return Check(tuple(comparisons), results.warnings + nothing)
