"""The refined estimate of long-term losses, AASHTO LRFD Article 5.9.5.4, beside the time-step losses."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from creepframe.arrays import Flags
from creepframe.errors import CreepframeError
from creepframe.materials.aashto import relaxation_estimate
from creepframe.methods.section_record import Moment, SectionRecord, Slice
from creepframe.model import units
from creepframe.model.materials import Strand
from creepframe.model.model import Model
from creepframe.solvers.state import CREEP_LOSS, LOAD, PRESTRESS, RELAXATION_LOSS, SHRINKAGE_LOSS, TOTAL

AGEING = 0.7
CAUSES = {"shrinkage": SHRINKAGE_LOSS, "creep": CREEP_LOSS, "relaxation": RELAXATION_LOSS}


@dataclass(frozen=True)
class Losses:
    """Stress lost at one place on a tendon from its stressing to the last day, by cause, in the deck's bare units.

    The estimate's two periods meet on `deck_day`. Gains, such as that from the deck's shrinkage, are negative.
    """

    tendon: str
    s: float
    units: str
    deck_day: float
    day: float
    before_deck: dict[str, float]
    after_deck: dict[str, float]
    time_step: dict[str, float]
    warnings: tuple[str, ...] = ()

    @property
    def refined(self) -> dict[str, float]:
        return {cause: loss + self.after_deck[cause] for cause, loss in self.before_deck.items()}


def estimate(model: Model, record: SectionRecord) -> Losses:
    """Creep and shrinkage come from the deck's own laws, and the stresses that drive creep from elastic analysis."""
    strand, girder, y = (
        model.materials[model.tendons[record.tendon].material],
        record.slices[record.host],
        record.tendon_y[0],
    )
    assert isinstance(strand, Strand)
    if not (life := [moment for moment in record.moments if moment.tendon_stress[0, TOTAL] != 0]):
        raise CreepframeError(f'tendon "{record.tendon}" is never stressed in this run')
    first, last = life[0], life[-1]
    steel, all_steel = ((record.tendon_area + 1e-12) * (m.tendon_stress[:, TOTAL] != 0) for m in (first, last))
    grout = np.array([part.name.startswith("grout of ") for part in record.slices])
    stressing_days = {stage.day for stage in model.stages if stage.stress}

    def influence(active: list[Slice], day: float, force_y: float) -> float:
        """The stress at the tendon under a unit force at `force_y`, on the section of these parts."""
        ratio = np.array([part.modulus(max(day, part.cast_day + 28)) for part in active]) / girder.modulus(
            max(day, girder.cast_day + 28)
        )
        area, inertia, level = np.array([(part.area, part.inertia, part.y) for part in active]).T
        centroid = np.average(level, weights=ratio * area)
        return float(
            1 / (ratio @ area)
            + (y - centroid) * (force_y - centroid) / (ratio @ (inertia + area * (level - centroid) ** 2))
        )

    def parts_on(flags: Flags) -> list[Slice]:
        return [part for part, on in zip(record.slices, flags, strict=True) if on]

    def prestressed(old: Moment, new: Moment) -> float:
        """The stress that tendons stressed on the later day add. That cause also holds the losses in between."""
        if new.day not in stressing_days:
            return 0.0
        slackened = (old.tendon_stress - new.tendon_stress)[:, list(CAUSES.values())].sum(axis=1) * record.tendon_area
        relief = slackened @ [influence(parts_on(old.active), old.day, level) for level in record.tendon_y]
        earlier, later = (record.concrete_stress(moment, PRESTRESS, record.host, y) for moment in (old, new))
        return float(later - earlier - relief)

    loads = [record.concrete_stress(moment, LOAD, record.host, y) for moment in life]
    prestress = [0.0, *(prestressed(old, new) for old, new in pairwise(life))]
    # Smaller steps are what is left of those losses, on a day when tendons elsewhere are stressed.
    least = 0.01 * abs(record.concrete_stress(first, PRESTRESS, record.host, y))
    prestress = [step if abs(step) > least else 0.0 for step in prestress]
    changed = (
        m
        for m, load, step in zip(life, loads, prestress, strict=True)
        if np.any((m.active != first.active) & ~grout) or abs(load - loads[0]) > 1e-6 or step
    )
    ti, td, tf = first.day, next(changed, last).day, last.day
    initial, ep, eci, ec = (
        -record.concrete_stress(first, TOTAL, record.host, y),
        strand.modulus,
        girder.modulus(ti),
        girder.modulus(td),
    )

    # Grout is no deck: it belongs to the section from the stressing of its tendon.
    ducts = tuple(f"grout of {name} in " for name, area in zip(record.tendons, steel, strict=True) if area)
    filled = last.active & np.array([part.name.startswith(ducts) for part in record.slices])
    early, late = parts_on(first.active | filled), parts_on(last.active)
    steel_y, all_steel_y = (float(np.average(record.tendon_y, weights=areas)) for areas in (steel, all_steel))
    k_id, k_df = (
        1 / (1 + ep / eci * areas.sum() * influence(parts, ti, level) * (1 + AGEING * girder.phi(tf, ti)))
        for parts, areas, level in ((early, steel, steel_y), (late, all_steel, all_steel_y))
    )
    relaxed = relaxation_estimate(first.tendon_stress[0, TOTAL], strand.yield_stress, strand.low_relaxation)
    before = {
        "shrinkage": -girder.shrinkage(td, ti) * ep * k_id,
        "creep": ep / eci * initial * girder.phi(td, ti) * k_id,
        "relaxation": relaxed,
        "deck shrinkage": 0.0,
    }
    added = -(loads[-1] - loads[0] + sum(prestress))
    added -= sum(before.values()) * steel.sum() * influence(early, ti, steel_y)
    deck_pull = sum(
        -part.shrinkage(tf, joined)
        * part.area
        * part.modulus(max(td, part.cast_day + 28))
        / (1 + AGEING * part.phi(tf, joined))
        * influence(late, td, part.y)
        for index, part in enumerate(record.slices)
        if last.active[index] and not first.active[index] and not grout[index]
        for joined in [next(moment.day for moment in life if moment.active[index])]
    )
    after = {
        "shrinkage": -girder.shrinkage(tf, td) * ep * k_df,
        "creep": (ep / eci * initial * (girder.phi(tf, ti) - girder.phi(td, ti)) + ep / ec * added * girder.phi(tf, td))
        * k_df,
        "relaxation": relaxed,
        "deck shrinkage": ep / ec * deck_pull * k_df * (1 + AGEING * girder.phi(tf, td)),
    }
    stepped = {name: -last.tendon_stress[0, cause] for name, cause in CAUSES.items()}
    size = units.STRESS.size(model.units)
    tables = [
        {cause: float(loss) / size + 0.0 for cause, loss in (table | {"total": sum(table.values())}).items()}
        for table in (before, after, stepped)
    ]
    warnings = []
    if any(prestress):
        warnings.append(
            "later tendons act on this section, which the refined estimate was not written for; "
            f"it takes them all as stressed on day {td:g}, so prefer the time-step losses"
        )
    return Losses(
        record.tendon,
        record.s / units.LENGTH.size(model.units),
        model.units,
        td,
        tf,
        tables[0],
        tables[1],
        tables[2],
        tuple(warnings),
    )
