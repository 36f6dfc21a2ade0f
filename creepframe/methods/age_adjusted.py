"""Wollmann's method applied to a deck's girder, beside the time-step result."""

from dataclasses import dataclass

import numpy as np

from creepframe.errors import CreepframeError
from creepframe.materials.constants import HOURS_PER_DAY
from creepframe.materials.magura import collins_mitchell
from creepframe.methods import wollmann
from creepframe.methods.section_record import RunRecord, SectionRecord
from creepframe.model import units
from creepframe.solvers.state import CREEP_LOSS, JACKING, LOAD, RELAXATION_LOSS, SHRINKAGE_LOSS, TOTAL


@dataclass(frozen=True)
class FaceStress:
    part: str
    face: str
    initial: float
    from_losses: float
    differential: float
    final: float
    step_final: float


@dataclass(frozen=True)
class AgeAdjusted:
    """Changes from `start` to `day`, in the deck's bare units. Names with `step_` are the time-step results.

    Later loads count as acting from the start, and their elastic effects are in neither set of changes.
    """

    units: str
    tendon: str
    s: float
    start: float
    day: float
    ageing: float
    iterations: int
    curvature: float
    step_curvature: float
    uy: float
    step_uy: float
    losses: dict[str, float]
    step_losses: dict[str, float]
    stresses: tuple[FaceStress, ...]
    warnings: tuple[str, ...] = ()


def compare(record: RunRecord, section: SectionRecord, ageing: float) -> AgeAdjusted:
    mesh, system = record.mesh, record.mesh.model.units
    if not section.moments[-1].tendon_stress[0, TOTAL]:
        raise CreepframeError(f'tendon "{section.tendon}" is never stressed in this run')
    stations, x, is_simple = record.span_round(section)
    sections = [record.section(station) for station in stations]
    start = max(_complete_from(each) for each in sections)
    if start == len(section.moments) - 1:
        raise CreepframeError("the run ends as soon as the girder is complete; report a later day")
    parts, change = _solve(record, section, start, ageing)
    curvature = np.array([_solve(record, each, start, ageing)[1].curvature for each in sections])
    first, last = record.states[start], record.states[-1]
    crept = (last.strain[TOTAL] - last.strain[LOAD] - first.strain[TOTAL] + first.strain[LOAD])[:, 1]
    here, weight = float(x[np.flatnonzero(stations == section.station)[0]]), mesh.frame.station_weight[stations]
    upward = np.sign(mesh.frame.member_axis[mesh.station_member[stations], 0])
    uy, step_uy = (-wollmann.deflection(x, upward * values, weight, here) for values in (curvature, crept[stations]))

    stress, length = units.STRESS.size(system), units.LENGTH.size(system)
    faces = [
        FaceStress(
            each.name,
            face,
            *(
                float(value / stress)
                for value in (*shares, sum(shares), section.concrete_stress(section.moments[-1], TOTAL, index, y))
            ),
        )
        for (index, part), lost, differential in zip(
            parts.items(), change.from_losses, change.differential, strict=True
        )
        if (each := section.slices[index]).inertia and not each.name.startswith("grout of")
        for face, y in (("top", each.top), ("bottom", each.bottom))
        for shares in [[part.stress(n, m, y) for n, m in ((part.axial, part.moment), lost, differential)]]
    ]
    before, after = (
        section.moments[i].tendon_stress[:, [CREEP_LOSS, SHRINKAGE_LOSS, RELAXATION_LOSS]].sum(axis=1)
        for i in (start, -1)
    )
    live = [index for index in range(len(section.tendons)) if section.moments[-1].tendon_stress[index, TOTAL]]
    names = [section.tendons[index] for index in live]
    return AgeAdjusted(
        units=system,
        tendon=section.tendon,
        s=section.s / length,
        start=first.day,
        day=last.day,
        ageing=ageing,
        iterations=change.iterations,
        curvature=change.curvature * length,
        step_curvature=float(crept[section.station]) * length,
        uy=uy / length,
        step_uy=step_uy / length,
        losses=dict(zip(names, (change.losses / stress).tolist(), strict=True)),
        step_losses=dict(zip(names, ((before - after)[live] / stress).tolist(), strict=True)),
        stresses=tuple(faces),
        warnings=() if is_simple else ("the method is for a simple span, and leaves out the restraint of continuity",),
    )


def _complete_from(section: SectionRecord) -> int:
    """The first moment at which every part and tendon of the finished section is there."""
    stands = [(*moment.active, *(moment.tendon_stress[:, TOTAL] != 0)) for moment in section.moments]
    return stands.index(stands[-1])


def _solve(
    record: RunRecord, section: SectionRecord, start: int, ageing: float
) -> tuple[dict[int, wollmann.Component], wollmann.LongTerm]:
    first, last = section.moments[start], section.moments[-1]
    stress = first.stress[TOTAL] + last.stress[LOAD] - first.stress[LOAD]
    parts = {
        index: wollmann.Component(
            *(part.modulus(first.day), part.area, part.inertia, part.y, part.phi(last.day, first.day)),
            *(part.shrinkage(last.day, first.day), stress[index, 0] * part.area, stress[index, 1] * part.inertia),
        )
        for index, part in enumerate(section.slices)
        if last.active[index]
    }
    steel = []
    for index, name in enumerate(section.tendons):
        if last.tendon_stress[index, TOTAL]:
            strand, since = record.mesh.cables[name].strand, record.states[-1].tendon_day[record.mesh.tendons[name]]
            initial = first.tendon_stress[index, JACKING if record.mesh.model.tendons[name].pretensioned else TOTAL]
            begins, ends = (HOURS_PER_DAY * (moment.day - since) for moment in (first, last))
            relaxation = (
                collins_mitchell(initial, strand.yield_stress, begins, ends, strand.magura_divisor)
                if strand.relaxation_constants[1]
                else 0.0
            )
            steel.append(
                wollmann.Steel(strand.modulus, section.tendon_area[index], section.tendon_y[index], relaxation)
            )
    return parts, wollmann.long_term(list(parts.values()), steel, ageing)
