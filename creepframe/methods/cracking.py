"""Column cracking, as in section 5.2.6 of Caltrans report CA16-2342."""

from dataclasses import replace

import numpy as np

from creepframe.errors import BadKeys, DeckError, Problem
from creepframe.methods.live_load import place_live_loads
from creepframe.methods.moment_curvature import ReinforcedSection
from creepframe.model import units
from creepframe.model.materials import Concrete
from creepframe.model.model import Model
from creepframe.model.results import ColumnCheck
from creepframe.solvers.state import LOAD
from creepframe.stages.analysis import Progress, Run
from creepframe.stages.records import station_forces

SETTLED = 1e-4


def settle_stiffness(model: Model, progress: Progress | None = None) -> Model:
    """Give every "auto" member its factor: start gross, soften those that crack, and repeat until nothing changes.

    A column that has cracked stays cracked, even if its softer self then draws less than the cracking moment.
    """
    factors = {name: 1.0 for name, member in model.members.items() if member.stiffness_factor is None}
    if not factors:
        return model
    for _ in range(len(factors) + 20):
        softened = {name: model.members[name].model_copy(update={"stiffness_factor": f}) for name, f in factors.items()}
        trial = replace(model, members={**model.members, **softened})
        checks = column_checks(Run(place_live_loads(trial, progress), progress, False).to_end())
        cracked = {c.name: c.effective_ratio for c in checks if c.name in factors and c.cracked}
        if all(abs(ratio - factors[name]) < SETTLED for name, ratio in cracked.items()):
            return trial
        factors |= cracked
    raise DeckError([Problem(("members",), 'the "auto" stiffnesses do not settle; give stiffness factors as numbers')])


def prepared(model: Model, progress: Progress | None = None, split: bool = True, like: Run | None = None) -> Run:
    """A fresh run, with its live loads placed and its automatic stiffnesses settled."""
    return Run(place_live_loads(settle_stiffness(model, progress), progress), progress, split, like)


def column_checks(run: Run) -> list[ColumnCheck]:
    """Each reinforced member of a finished run, under its dead load at the end and its worst moment ever."""
    checks, mesh, dead_load = [], run.mesh, station_forces(run.site)[0, LOAD]
    for name, member in run.model.members.items():
        part = next(iter(run.model.parts(name).values()))
        concrete = run.model.materials[part.material]
        if part.reinforcement is None or not isinstance(concrete, Concrete):
            continue
        law, mature = concrete.behaviour(part.drying_size), np.array(28.0)
        axial, index = float(dead_load[mesh.station_range(name)][[0, -1]].mean()), mesh.members[name]
        try:
            section = ReinforcedSection(
                part, concrete.strength, float(law.modulus(mature)), float(law.limits[0](law.strength(mature)))
            )
            capacities = [section.capacity(axial, sense) for sense in (-1, 1)]
        except BadKeys as error:
            raise DeckError(error.under(("sections", member.section[0][1]))) from None
        moments = run.site.state.moment_range[mesh.station_range(name)]
        worst = np.abs(np.clip([moments[:, 0].min(), moments[:, 1].max()], [-np.inf, 0], [0, np.inf])).tolist()
        moment, capacity = max(zip(worst, capacities, strict=True), key=lambda pair: pair[0] / pair[1].yield_moment)
        factor = float(mesh.frame.member_factor[index])
        cracked = factor < 1 or any(m > c.cracking_moment for m, c in zip(worst, capacities, strict=True))
        checks.append(
            ColumnCheck(
                name,
                axial,
                moment,
                capacity.cracking_moment,
                capacity.yield_moment,
                capacity.effective_ratio,
                factor,
                cracked,
                capacity.crushes_first,
            )
        )
    return checks


def all_warnings(run: Run) -> list[str]:
    """Those of the deck, of its columns and of the finished run."""
    warnings = [str(caution) for caution in run.model.cautions]
    for check in column_checks(run):
        if check.moment > check.yield_moment:
            moment, limit = (units.MOMENT.show(m, run.model.units) for m in (check.moment, check.yield_moment))
            event = "crushes its concrete" if check.crushes_first else "yields its bars"
            warnings.append(f'"{check.name}" {event}: the moment reaches {moment} against {limit}; it is kept elastic')
    return warnings + run.warnings
