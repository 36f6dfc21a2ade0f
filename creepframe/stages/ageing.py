"""Evaluates every law over the steps of a run, a window of them at a time."""

from collections.abc import Sequence

import numpy as np

from creepframe.arrays import Floats, Ints, joined
from creepframe.errors import DeckError, Problem
from creepframe.fem.mesh import Mesh
from creepframe.materials.laws import Behaviour
from creepframe.reuse import reused
from creepframe.solvers.integrators import INTEGRATORS, Integrator
from creepframe.solvers.state import Steps
from creepframe.stages.periods import Period

WINDOW_NUMBERS = 10**6  # in each array of weights
LONGEST_WINDOW = 512


class Ageing:
    """Gives the modulus, creep, shrinkage and stress limits of each law in each step. Ask for the steps in order."""

    def __init__(self, mesh: Mesh, periods: Sequence[Period]) -> None:
        model = mesh.model
        self._laws = mesh.factored_laws
        self._flexural_ratios = [key.flexural_ratio for key in mesh.law_keys]
        if model.analysis.method == "dirichlet" and not all(law.unfactored.creep.smooth for law in self._laws):
            message = 'no series can follow the corner of a printed creep law; use method = "history", or drop printed'
            raise DeckError([Problem(("analysis", "method"), message)])
        ends = []
        for period in periods:
            if model.acts(period.stage):  # in a step of no length
                ends.append(np.concatenate([[period.stage.day], period.days]))
            else:
                ends.append(period.days)
        self.end = joined(ends)
        self._start = np.concatenate([[model.stages[0].day], self.end])[:-1]
        self._stage = np.repeat(np.arange(len(ends)), [len(days) for days in ends])
        self._first_use = np.searchsorted(self._stage, _first_stages(mesh))  # by law, a step
        integrator = INTEGRATORS[model.analysis.method]
        duration = model.last_day - model.stages[0].day
        self._integrators: list[Integrator] = [
            integrator(law.unfactored, law.creep_factor, duration, len(self.end)) for law in self._laws
        ]
        self.terms = max(each.terms for each in self._integrators)
        self._width = int(np.clip(WINDOW_NUMBERS // (len(self._laws) * max(self.terms, 1)), 1, LONGEST_WINDOW))
        self._opens = 0
        self._window = self._blank(self.end[:0], self.end[:0], self._stage[:0])

    @property
    def fit_error(self) -> float:
        return max(each.fit_error for each in self._integrators)

    def steps(self, first: int, last: int) -> Steps:
        """From `first` on, up to `last` or the end of the window."""
        while first >= (closes := self._opens + len(self._window.end)):
            self._opens = closes
            self._window = self._evaluate(closes, min(closes + self._width, len(self.end)))
        wanted = slice(first - self._opens, last - self._opens)
        return Steps._make([array[wanted] for array in self._window])

    def lasting(self, step: int) -> Steps:
        """A step of no length at the end of this one, with each law's effective modulus since it first stood."""
        steps = self._blank(self.end[step : step + 1], self.end[step : step + 1], self._stage[step : step + 1])
        for law in np.flatnonzero(self._first_use <= step).tolist():
            behaviour, cast_day, creep_factor, _ = self._laws[law]
            loaded = float(self._start[self._first_use[law]])
            elastic, creep = _lasting_strains(behaviour, loaded - cast_day, float(self.end[step]) - loaded)
            steps.elastic[0, law] = elastic + creep_factor * creep
        return steps

    def _evaluate(self, first: int, last: int) -> Steps:
        steps = self._blank(self._start[first:last], self.end[first:last], self._stage[first:last])
        for law in np.flatnonzero(np.maximum(self._first_use, first) < last).tolist():
            behaviour, cast_day, _, shrinkage_factor = self._laws[law]
            used = slice(max(self._first_use[law] - first, 0), None)
            # Laws have thresholds at whole ages, which 10.1 - 3.1 must not straddle.
            young, old = (steps.start[used] - cast_day).round(7), (steps.end[used] - cast_day).round(7)
            weights = self._integrators[law].advance(young, old)
            elastic, shrinkage, limits = _in_steps(behaviour, self._flexural_ratios[law], young, old)
            steps.elastic[used, law] = elastic
            steps.creep[used, law] = weights.creep
            steps.shrinkage[used, law] = shrinkage_factor * shrinkage
            steps.limits[used, law, : len(limits)] = limits.T
            steps.terms[used, law] = terms = weights.release.shape[1]
            steps.release[used, law, :terms] = weights.release
            steps.decay[used, law, :terms] = weights.decay
            steps.gain[used, law, :terms] = weights.gain
        return steps

    def _blank(self, start: Floats, end: Floats, stage: Ints) -> Steps:
        shape = (len(end), len(self._laws))
        return Steps(
            start=start,
            end=end,
            stage=stage,
            elastic=np.ones(shape),
            creep=np.zeros(shape),
            shrinkage=np.zeros(shape),
            limits=np.full((*shape, 4), np.inf),
            terms=np.zeros(shape, dtype=np.int64),
            release=np.zeros((*shape, self.terms)),
            decay=np.zeros((*shape, self.terms)),
            gain=np.zeros((*shape, self.terms)),
        )


@reused
def _lasting_strains(behaviour: Behaviour, loading_age: float, duration: float) -> tuple[float, float]:
    """The elastic strain and the creep under a unit stress."""
    age = np.array([loading_age])
    return float(1 / behaviour.modulus(age)[0]), float(behaviour.creep.strain(np.array([duration]), age)[0])


@reused
def _in_steps(behaviour: Behaviour, flexural_ratio: float, young: Floats, old: Floats) -> tuple[Floats, Floats, Floats]:
    """1 / E, the shrinkage, and the limits [limit, step], in the steps between these ages."""
    shrinkage = behaviour.shrinkage.strain(old) - behaviour.shrinkage.strain(young)
    strength = behaviour.strength(old)
    limits = [flexural_ratio * behaviour.tension(old), *(limit(strength) for limit in behaviour.limits)]
    return 1 / behaviour.modulus((young + old) / 2), shrinkage, np.array(np.broadcast_arrays(*limits))


def _first_stages(mesh: Mesh) -> Ints:
    """By law, the stage in which its first part or bars join. For a law never used, it is one beyond the last."""
    first = np.full(len(mesh.law_keys), len(mesh.model.stages))
    for key, stage in mesh.model.timeline.parts.first_arrivals().items():
        for parts in (mesh.parts, mesh.bars):
            if key in parts:
                law = mesh.frame.part_law[parts[key]]
                first[law] = min(first[law], stage)
    return first
