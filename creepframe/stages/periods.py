"""The order of stages and steps in a run."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import DeckError, Problem
from creepframe.fem.mesh import Mesh
from creepframe.model.checks import limits
from creepframe.model.model import Model
from creepframe.model.schedule import Stage
from creepframe.solvers.time_grid import step_days

SAVED_PER_DECADE = 4
VISIBLE = 0.1  # of the day: a shorter wait is a point on a plot in log time


@dataclass(frozen=True)
class Period:
    """A stage, and the days on which the steps after it end: none if another stage follows that day."""

    index: int
    stage: Stage
    days: Floats
    closes_day: bool
    ends_at_a_stage: bool


def plan(mesh: Mesh) -> list[Period]:
    """The periods of a run, in order. Raises DeckError if they would take too many steps."""
    if mesh.model.analysis.method == "history":
        most = limits.HISTORY_STEPS
        advice = 'lower steps_per_decade, or use method = "dirichlet"'
    else:
        most = limits.STEPS
        advice = "lower steps_per_decade"
    planned = []
    steps = 0
    for period in _periods(mesh):
        planned.append(period)
        steps += len(period.days)
        if steps > most:
            raise _too_many_steps(most, advice)
    return planned


def saved_steps(model: Model, period: Period, kept_days: set[float]) -> list[int]:
    """After how many of a period's steps the state is saved."""
    if not len(period.days):
        return []
    counts = np.arange(1, len(period.days) + 1)
    if model.analysis.save == "steps":
        return list(counts.tolist())
    before_a_stage = (counts == len(period.days)) & period.ends_at_a_stage
    on_a_kept_day = np.array([day in kept_days for day in period.days.tolist()], dtype=np.bool_)
    saved = on_a_kept_day & ~before_a_stage
    if model.analysis.save == "stages" and _has_begun(model, period):
        # A history then shows each stage as the jump that it is, and a long wait as a curve.
        stride = max(1, model.analysis.steps_per_decade // SAVED_PER_DECADE)
        on_the_curve = counts % stride == 0
        if period.ends_at_a_stage:
            origin = min(model.stages[0].day, 0.0)
            on_the_curve &= period.days - period.stage.day > VISIBLE * (period.days - origin)
        saved |= before_a_stage | on_the_curve
    return list(counts[saved].tolist())


def _has_begun(model: Model, period: Period) -> bool:
    return any(stage <= period.index for stage in model.timeline.members.first_arrivals().values())


def _too_many_steps(most: int, advice: str) -> DeckError:
    return DeckError([Problem(("analysis",), f"would take over the limit of {most:,} steps; {advice}")])


def _periods(mesh: Mesh) -> Iterator[Period]:
    """Steps start small again after each stage, and wherever an active part's shrinkage changes pace."""
    model = mesh.model
    stages = [stage for stage in model.stages if stage.day <= model.last_day]
    joining = defaultdict[int, set[int]](set)  # by stage, the laws of the parts that join in it
    for key, index in model.timeline.parts.first_arrivals().items():
        joining[index].add(mesh.frame.part_law[mesh.parts[key]])
    corners: set[float] = set()
    for index, stage in enumerate(stages):
        for law in joining[index]:
            behaviour, cast_day, *_ = mesh.factored_laws[law]
            corners |= {cast_day + age for age in behaviour.shrinkage.corners}
        following = stages[index + 1].day if index + 1 < len(stages) else np.inf
        end = min(following, model.last_day)
        restarts = sorted(day for day in corners if stage.day < day < end)
        if len(restarts) * model.analysis.steps_per_decade > limits.STEPS:
            raise _too_many_steps(limits.STEPS, "shorten the tables")
        landings = model.landings[bisect_right(model.landings, stage.day) : bisect_left(model.landings, end)]
        days = step_days(stage.day, end, restarts, landings, model.analysis.steps_per_decade)
        yield Period(index, stage, days, closes_day=following > stage.day, ends_at_a_stage=following == end)
