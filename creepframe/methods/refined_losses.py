"""The refined estimate of long-term losses, AASHTO LRFD Article 5.9.5.4, beside the time-step losses."""

from dataclasses import dataclass

import numpy as np

from creepframe.errors import CreepframeError
from creepframe.materials.aashto import relaxation_estimate
from creepframe.methods.section_record import SectionRecord, Slice
from creepframe.model import units
from creepframe.model.materials import Strand
from creepframe.model.model import Model
from creepframe.solvers.state import CREEP_LOSS, LOAD, PRESTRESS, RELAXATION_LOSS, SHRINKAGE_LOSS, TOTAL

AGEING = 0.7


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
    steel = (record.tendon_area + 1e-12) * (first.tendon_stress[:, TOTAL] != 0)
    loads = [record.concrete_stress(moment, LOAD, record.host, y) for moment in life]
    changed = (
        m
        for m, load in zip(life, loads, strict=True)
        if np.any(m.active != first.active) or abs(load - loads[0]) > 1e-6
    )
    ti, td, tf = first.day, next(changed, last).day, last.day
    initial, ep, eci, ec = (
        -record.concrete_stress(first, TOTAL, record.host, y),
        strand.modulus,
        girder.modulus(ti),
        girder.modulus(td),
    )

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

    early, late = ([part for part, on in zip(record.slices, m.active, strict=True) if on] for m in (first, last))
    steel_y = float(np.average(record.tendon_y, weights=steel))
    k_id, k_df = (
        1 / (1 + ep / eci * steel.sum() * influence(parts, ti, steel_y) * (1 + AGEING * girder.phi(tf, ti)))
        for parts in (early, late)
    )
    relaxed = relaxation_estimate(first.tendon_stress[0, TOTAL], strand.yield_stress, strand.relaxation != "magura-10")
    before = {
        "shrinkage": -girder.shrinkage(td, ti) * ep * k_id,
        "creep": ep / eci * initial * girder.phi(td, ti) * k_id,
        "relaxation": relaxed,
        "deck shrinkage": 0.0,
    }
    added = -(loads[-1] - loads[0]) - sum(before.values()) * steel.sum() * influence(early, ti, steel_y)
    deck_pull = sum(
        -part.shrinkage(tf, joined)
        * part.area
        * part.modulus(max(td, part.cast_day + 28))
        / (1 + AGEING * part.phi(tf, joined))
        * influence(late, td, part.y)
        for index, part in enumerate(record.slices)
        if part in late and part not in early
        for joined in [next(moment.day for moment in life if moment.active[index])]
    )
    after = {
        "shrinkage": -girder.shrinkage(tf, td) * ep * k_df,
        "creep": (ep / eci * initial * (girder.phi(tf, ti) - girder.phi(td, ti)) + ep / ec * added * girder.phi(tf, td))
        * k_df,
        "relaxation": relaxed,
        "deck shrinkage": ep / ec * deck_pull * k_df * (1 + AGEING * girder.phi(tf, td)),
    }
    causes = {"shrinkage": SHRINKAGE_LOSS, "creep": CREEP_LOSS, "relaxation": RELAXATION_LOSS}
    stepped = {name: -last.tendon_stress[0, cause] for name, cause in causes.items()}
    size = units.STRESS.size(model.units)
    tables = [
        {cause: float(loss) / size + 0.0 for cause, loss in (table | {"total": sum(table.values())}).items()}
        for table in (before, after, stepped)
    ]
    warnings = []
    if record.concrete_stress(last, PRESTRESS, record.host, y) < 1.05 * record.concrete_stress(
        first, PRESTRESS, record.host, y
    ):
        warnings.append(
            "later tendons compress this section, and the refined estimate leaves out the creep that they cause"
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
