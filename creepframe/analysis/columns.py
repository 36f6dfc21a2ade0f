"""Reinforced columns against cracking and yield, as in section 5.2.6 of Caltrans report CA16-2342."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from creepframe.analysis.moment_curvature import ReinforcedSection
from creepframe.analysis.results import ColumnCheck
from creepframe.analysis.traffic.live_load import place_live_loads
from creepframe.errors import BadKeys, DeckError, Problem, listed
from creepframe.model.materials import Concrete
from creepframe.model.model import Model
from creepframe.model.sections import Part
from creepframe.model.values import units
from creepframe.progress import Progress
from creepframe.reuse import reusing
from creepframe.solvers.state import LOAD
from creepframe.stages.readings.forces import station_forces
from creepframe.stages.run import Run
from creepframe.warning.of_run import RunCode
from creepframe.warning.typed import BridgeWarning

SETTLED = 1e-4


def settle_stiffness(model: Model, progress: Progress | None = None) -> Model:
    """Give every "auto" member its factor: start gross, soften those that crack, and repeat until nothing changes.

    A column that has cracked stays cracked, even if its softer self then draws less than the cracking moment.
    """
    factors = {
        name: 1.0 for name, member in model.members.items() if member.stiffness_factor is None and not member.cracking
    }
    return _settled(model, factors, progress) if factors else model


@reusing()
def _settled(model: Model, factors: dict[str, float], progress: Progress | None) -> Model:
    for _ in range(len(factors) + 20):
        softened = {name: model.members[name].model_copy(update={"stiffness_factor": f}) for name, f in factors.items()}
        trial = replace(model, members={**model.members, **softened})
        checks = column_checks(Run(place_live_loads(trial, progress), progress, False).to_end())
        cracked = {c.name: c.effective_ratio for c in checks if c.name in factors and c.cracked}
        if all(abs(ratio - factors[name]) < SETTLED for name, ratio in cracked.items()):
            return trial
        factors |= cracked
    raise DeckError([Problem(("members",), 'the "auto" stiffnesses do not settle; give stiffness factors as numbers')])


def column_checks(run: Run) -> list[ColumnCheck]:
    """Each reinforced member of a finished run, under its dead load at the end and its worst moment ever."""
    model, checks = run.model, []
    for name, member in model.members.items():
        if member.cracking and any(name in tendon.members for tendon in model.tendons.values()):
            continue  # this check knows nothing of prestress, and the cracks tell more
        part, *other_parts = model.parts(name).values()
        if other_parts or member.varies or not part.has_cage:
            continue
        concrete = model.materials[part.material]
        if isinstance(concrete, Concrete) and concrete.strength:
            try:
                checks.append(_check(run, name, mature_section(part, concrete)))
            except BadKeys as error:
                raise DeckError(error.under(("sections", member.section[0][1]))) from None
    return checks


def mature_section(part: Part, concrete: Concrete) -> ReinforcedSection:
    law, age = concrete.behaviour(part.drying_size), np.array(28.0)
    return ReinforcedSection(part, concrete.strength, float(law.modulus(age)), float(law.tension(age)))


def dead_load(run: Run, name: str) -> float:
    """The axial force from loads alone, at mid-height."""
    axial = station_forces(run.structure)[0, LOAD, run.mesh.station_range(name)]
    return float(axial[0] + axial[-1]) / 2


def _check(run: Run, name: str, section: ReinforcedSection) -> ColumnCheck:
    stations = run.mesh.station_range(name)
    axial = dead_load(run, name)
    least, greatest = run.structure.state.moment_range[stations][~run.mesh.stations[name].rigid].T
    both_ways = [
        (max(0.0, -float(least.min())), section.capacity(axial, sense=-1)),
        (max(0.0, float(greatest.max())), section.capacity(axial, sense=1)),
    ]
    moment, capacity = max(both_ways, key=lambda way: way[0] / way[1].yield_moment)
    factor = float(run.mesh.frame.member_factor[run.mesh.members[name]])
    cracked = factor < 1 or any(peak > limits.cracking_moment for peak, limits in both_ways)
    if run.structure.survey and run.model.members[name].cracking:
        factor = math.nan
        cracked = bool(run.structure.survey.most_zeta[run.mesh.layers.member == run.mesh.members[name]].any())
    return ColumnCheck(
        name=name,
        axial=axial,
        moment=moment,
        cracking_moment=capacity.cracking_moment,
        yield_moment=capacity.yield_moment,
        effective_ratio=capacity.effective_ratio,
        stiffness_factor=factor,
        cracked=cracked,
        crushes_first=capacity.crushes_first,
    )


def column_warnings(checks: Sequence[ColumnCheck], model: Model) -> Iterator[BridgeWarning]:
    system = model.units
    if softened := [check.name for check in checks if check.stiffness_factor < 1]:
        message = (
            f"one stiffness factor softens all of {listed(softened)}, which may give only half of the lasting shear; "
            f"{model.source.how_to_crack(softened[0])} would follow the cracks"
        )
        yield RunCode.ONE_STIFFNESS_FACTOR.warn(message, softened)
    for check in checks:
        if check.moment > check.yield_moment and not model.members[check.name].is_inelastic:
            moment, limit = (units.MOMENT.show(m, system) for m in (check.moment, check.yield_moment))
            event = "crushes its concrete" if check.crushes_first else "yields its bars"
            message = (
                f'"{check.name}" {event}: the moment reaches {moment} against {limit}; it is kept elastic, and '
                f"{model.source.how_to_yield(check.name)} would follow that"
            )
            yield RunCode.SECTION_YIELDS.warn(message, [check.name])
