"""Evaluates every law over a run of steps."""

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.errors import DeckError, Problem
from creepframe.fem.mesh import Mesh
from creepframe.solvers.integrators import INTEGRATORS, Integrator
from creepframe.solvers.state import Steps


class Ageing:
    def __init__(self, mesh: Mesh, step_count: int) -> None:
        model, self._laws = mesh.model, mesh.laws
        integrator, duration = INTEGRATORS[model.analysis.method], model.last_day - model.stages[0].day
        if model.analysis.method == "dirichlet" and not all(law.creep.smooth for law, _ in self._laws):
            message = 'no series can follow the corner of a printed creep law; use method = "history", or drop printed'
            raise DeckError([Problem(("analysis", "method"), message)])
        self._integrators: list[Integrator] = [integrator(law, duration, step_count) for law, _ in self._laws]
        self.terms = max(each.terms for each in self._integrators)

    @property
    def fit_error(self) -> float:
        return max(each.fit_error for each in self._integrators)

    def steps(self, start: Floats, end: Floats, laws_in_use: Ints) -> Steps:
        shape = (len(start), len(self._laws))
        steps = Steps(
            start=start,
            end=end,
            elastic=np.ones(shape),
            creep=np.zeros(shape),
            shrinkage=np.zeros(shape),
            limits=np.zeros((*shape, 2)),
            terms=np.zeros(len(self._laws), dtype=np.int64),
            release=np.zeros((*shape, self.terms)),
            decay=np.zeros((*shape, self.terms)),
            gain=np.zeros((*shape, self.terms)),
        )
        for law in laws_in_use:
            behaviour, cast_day = self._laws[law]
            # Laws have thresholds at whole ages, which 10.1 - 3.1 must not straddle.
            young, old = (start - cast_day).round(7), (end - cast_day).round(7)
            weights = self._integrators[law].advance(young, old)
            steps.elastic[:, law] = 1 / behaviour.modulus((young + old) / 2)
            steps.creep[:, law] = weights.creep
            steps.shrinkage[:, law] = behaviour.shrinkage.strain(old) - behaviour.shrinkage.strain(young)
            steps.limits[:, law, 0] = behaviour.tension_limit(old)
            steps.limits[:, law, 1] = behaviour.compression_limit(old)
            steps.terms[law] = terms = weights.release.shape[1]
            steps.release[:, law, :terms] = weights.release
            steps.decay[:, law, :terms] = weights.decay
            steps.gain[:, law, :terms] = weights.gain
        return steps
