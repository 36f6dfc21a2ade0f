"""Runs a frame with columns that crack and yield, and with one factor, to set both beside the simplified methods."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from creepframe.analysis.analyse import FinishedRun, analyse
from creepframe.analysis.results import DuctilityCheck
from creepframe.errors import CreepframeError, listed
from creepframe.methods.caltrans.columns import BentFrame, Column, base_shear, find_frames, first_yield_factors
from creepframe.methods.caltrans.outcome import OF_TOTAL, SLIGHT_SHARE, ColumnShears, Simplified, shear_ratio
from creepframe.model.materials import Concrete
from creepframe.model.model import Model
from creepframe.model.roles.roles import Role
from creepframe.model.values import units
from creepframe.model.values.outline import member_of
from creepframe.progress import Progress
from creepframe.solvers.state import SETTLEMENT, TEMPERATURE, TOTAL
from creepframe.studies.column_variants import with_factors, with_yield
from creepframe.warning.of_methods import MethodCode
from creepframe.warning.typed import BridgeWarning

WITH_YIELD = "with columns that crack and yield"


def with_shears(outcome: Simplified, run: FinishedRun, progress: Progress | None) -> Simplified:
    """`outcome` is that of `run`, which serves again if it is already one of the two runs."""
    model, frames = run.model, find_frames(run)
    columns = [column for frame in frames for column in frame.columns]
    notes = list(_lacking_bars(model, columns))
    if not any(_has_bars(model, name) for column in columns for name in column.members):
        return replace(outcome, notes=tuple(notes))
    piers = [name for column in columns for name in _of_the_pier(model, column)]
    try:
        inelastic = _inelastic_run(run, [name for name in piers if _has_bars(model, name)], progress)
    except CreepframeError as error:
        stopped = MethodCode.INELASTIC_RUN_STOPS.warn(f"{WITH_YIELD}, the run stops: {error}")
        return replace(outcome, notes=tuple(notes), warnings=(*model.acknowledge([stopped]), *outcome.warnings))
    one_factor = _one_factor_run(run, piers, progress)
    if _has_other_causes(run, columns):
        notes.append("The two runs' shears include temperature and settlement, which the hand methods leave out.")
    return replace(
        outcome,
        shears=tuple(each for frame in frames for each in _shears(outcome, frame, one_factor, inelastic)),
        notes=tuple(notes),
        warnings=(*outcome.warnings, *_new_warnings(inelastic, run, piers)),
    )


def _of_the_pier(model: Model, column: Column) -> list[str]:
    """The column's own members and its foundation's, without any link or cap."""
    return [name for name in (*column.members, *column.foundation) if model.roles.members[name] is not Role.OTHER]


def _has_bars(model: Model, name: str) -> bool:
    return any(part.reinforcement for part in model.parts(name).values())


def _lacking_bars(model: Model, columns: list[Column]) -> Iterator[str]:
    """A footing seldom cracks, but a shaft in soil may."""
    bare = [
        name
        for column in columns
        for name in _of_the_pier(model, column)
        if (name in column.members or model.members[name].soil)
        and not _has_bars(model, name)
        and any(isinstance(model.materials[part.material], Concrete) for part in model.parts(name).values())
    ]
    if bare:
        yield (
            f"There are no bars in {listed(bare)}, so no shear here allows for their real cracks or their yield. "
            f'For that, add {_bars_key(model, bare[0])} = {{ ratio = 0.015, cover = "100 mm" }}, with your own values.'
        )


def _bars_key(model: Model, name: str) -> str:
    if origin := model.source.origins.get(("members", name)):
        return ".".join(map(str, (*origin, "reinforcement")))
    return f"sections.{model.members[name].section[0][1]}.reinforcement"


def _inelastic_run(run: FinishedRun, names: list[str], progress: Progress | None) -> FinishedRun:
    if all(run.model.members[name].is_inelastic for name in names):
        return run
    if progress and not run.model.cracks:
        progress(f"running again {WITH_YIELD}", 0.0)
    return analyse(with_yield(run.model, names), progress, split=False)


def _one_factor_run(run: FinishedRun, names: list[str], progress: Progress | None) -> FinishedRun:
    """A member with cracks takes the factor that the hand methods give it."""
    found = first_yield_factors(run)
    factors = {name: float(found[run.mesh.members[name]]) for name in names if run.model.members[name].cracking}
    if not factors:
        return run
    return analyse(with_factors(run.model, factors), progress, split=False)


def _has_other_causes(run: FinishedRun, columns: list[Column]) -> bool:
    shears = np.abs([base_shear(run, column) for column in columns])
    return bool(shears[:, [TEMPERATURE, SETTLEMENT]].max() > SLIGHT_SHARE * shears[:, TOTAL].max())


def _shears(
    outcome: Simplified, frame: BentFrame, one_factor: FinishedRun, inelastic: FinishedRun
) -> Iterator[ColumnShears]:
    force = units.FORCE.size(outcome.units)
    largest = max(abs(base_shear(inelastic, column)[TOTAL]) for column in frame.columns) / force
    for column in frame.columns:
        linear, real = (float(base_shear(run, column)[TOTAL]) / force for run in (one_factor, inelastic))
        if not any(inelastic.model.members[name].is_inelastic for name in column.members):
            real = math.nan
        own = {each.method: each.shear for each in outcome.estimates if each.column == column.name}
        by_hand = {method: own[method] for method in OF_TOTAL}
        checks = [each for each in inelastic.ductility if each.name in (*column.members, *column.foundation)]
        yield ColumnShears(
            column=column.name,
            stiffness_factor=one_factor.model.members[column.name].stiffness_factor or 1.0,
            one_factor=linear,
            inelastic=real,
            by_hand=by_hand,
            over_one_factor=shear_ratio(real, linear, largest),
            over_by_hand={method: shear_ratio(real, shear, largest) for method, shear in by_hand.items()},
            yield_day=_yield_day(checks),
            displacement_ratio=next((each.displacement_ratio for each in checks if each.name == column.name), math.nan),
        )


def _yield_day(checks: list[DuctilityCheck]) -> float:
    return float(np.fmin.reduce([each.tension_yield_day for each in checks], initial=math.nan))


def _new_warnings(inelastic: FinishedRun, run: FinishedRun, piers: list[str]) -> Iterator[BridgeWarning]:
    """Those about the piers, and those of a kind that the input's own run does not give."""
    given, kinds = {each.message for each in run.warnings}, {each.kind for each in run.warnings}
    for warning in inelastic.warnings:
        is_of_a_pier = any(member_of(name) in piers for name in warning.about)
        if warning.message not in given and (is_of_a_pier or warning.kind not in kinds):
            yield warning.changed(message=f"{WITH_YIELD}, {warning.message}")
