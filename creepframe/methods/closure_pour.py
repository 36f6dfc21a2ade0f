"""How soon a closure may be poured, after Chai and Hung, Eqs. 4 to 7."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import CreepframeError
from creepframe.materials.laws import Behaviour
from creepframe.methods.concrete_relaxation import compliance
from creepframe.methods.cracking import all_warnings, prepared
from creepframe.model.model import Model
from creepframe.solvers.state import TOTAL
from creepframe.stages.analysis import Progress
from creepframe.stages.records import Readings

FINAL_AGE = 10_000.0
INSTANT = 0.01  # days
CALTRANS = {"Caltrans alternative 1": (10.0, 60.0), "Caltrans alternative 2": (28.0, 14.0)}  # release age, wait


@dataclass(frozen=True)
class Settling:
    """A bridge whose deflection was measured at the end of its falsework's release."""

    law: Behaviour
    release_age: float
    release_days: float
    deflection: float
    older_by: float = 0.0

    def to_come(self, closure_age: Floats, release_age: float | None = None) -> Floats:
        """The deflection after the closure, at that age of the new bridge. Another release age keeps the same load."""
        load = self.deflection / compliance(self.law, np.array(max(self.release_days, INSTANT)), self.release_age)
        t1 = release_age or self.release_age
        at_closure = compliance(self.law, np.clip(closure_age + self.older_by - t1, INSTANT, FINAL_AGE - t1), t1)
        return np.asarray(load * (compliance(self.law, np.array(FINAL_AGE - t1), t1) - at_closure))


@dataclass(frozen=True)
class Option:
    name: str
    release_age: float
    wait: float
    demand: float
    acceptable: bool


@dataclass(frozen=True)
class Demand:
    """The demand for each of the waits. `shortest_wait` is 0 if none is needed, and None if none is enough."""

    demand: Floats
    shortest_wait: float | None
    options: tuple[Option, ...]


@dataclass(frozen=True)
class ClosureWait:
    """Lengths are in the deck's bare units. `time_step` is there if the bridges' decks were given."""

    units: str
    capacity: float
    waits: Floats
    procedure: Demand
    time_step: Demand | None
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether the proposed wait is acceptable, or with none proposed, whether any is."""
        methods = [each for each in (self.procedure, self.time_step) if each]
        proposals = [option for each in methods for option in each.options if option.name == "proposed"]
        return (
            all(option.acceptable for option in proposals)
            if proposals
            else all(m.shortest_wait is not None for m in methods)
        )


def differential(new: Settling, older: Settling | None, waits: Floats, release_age: float | None = None) -> Floats:
    """Eq. 6 for a widening, and Eq. 7 for staged construction."""
    closure_age = (release_age or new.release_age) + waits
    return np.abs(new.to_come(closure_age, release_age) - (older.to_come(closure_age) if older else 0.0))


def judge(waits: Floats, demand: Floats, capacity: float, release_age: float, proposed: float | None) -> Demand:
    """The shortest wait is the first whole day from which every longer one is acceptable too."""
    failing = waits[demand > capacity]
    longer = waits[(waits > failing.max(initial=-1.0)) & (waits == waits.round())]
    shortest = float(longer[0]) if len(longer) else None
    options = [
        Option(name, release_age, wait, value, value <= capacity)
        for name, wait in (("proposed", proposed), ("shortest", shortest))
        if wait is not None
        for value in [float(np.interp(wait, waits, demand))]
    ]
    return Demand(demand, shortest, tuple(options))


def stepped_differential(
    bridges: Sequence[tuple[Model, float]], release_age: float, waits: Floats, progress: Progress | None
) -> tuple[Floats, list[str]]:
    """The largest movement between the two girders, anywhere along them and at any time after each closure.

    Each model comes with its own project day on which the new bridge is of age 0.
    """
    ages = np.union1d(release_age + waits, np.geomspace(release_age + waits[-1], FINAL_AGE, 25))
    shapes, warnings = [], []
    for model, day_zero in bridges:
        days = (day_zero + ages).round(9)
        settings = {"report": tuple(days.tolist()), "end": float(days[-1]), "save": "reports"}
        run = prepared(model.with_analysis(**settings), progress)
        mesh, member = run.mesh, run.mesh.station_member
        times = [
            (Readings(run.site)["member_stations/uy"][TOTAL], run.site.standing.member_on.copy())
            for _ in run.saved_times()
        ]
        movement, standing = map(np.array, zip(*times, strict=True))
        girder = standing[-1] & ~mesh.upright
        if not girder.any() or not standing[0, girder].all():
            raise CreepframeError(
                f"{model.source.name}: has no whole girder on day {days[0]:g}, the first for a closure; check poured"
            )
        level = np.flatnonzero(girder[member])
        x = mesh.station_xy[level, 0]
        shapes.append((np.sort(x), movement[np.searchsorted(np.unique(days), days)][:, level[np.argsort(x)]]))
        warnings += all_warnings(run)
    (x, between), *others = shapes
    for other_x, movement in others:
        if not (shared := (x >= other_x[0] - 1e-6) & (x <= other_x[-1] + 1e-6)).any():
            raise CreepframeError("the two decks' girders share no length; give them the same x along the joint")
        between = between[:, shared] - np.array([np.interp(x[shared], other_x, row) for row in movement])
    highest, lowest = (way.accumulate(between[::-1])[::-1] for way in (np.maximum, np.minimum))
    demand = np.maximum(highest - between, between - lowest).max(axis=1, initial=0.0)
    return demand[np.searchsorted(ages, release_age + waits)], warnings
