"""The two creep integrators.

Both take stress as linear in time within a step, and both keep a row of numbers, the *memory*, for each
stress. In a step the creep strain is `release . memory + creep * (change of stress)`, and then
`memory = decay * memory + gain * (change of stress)`. They differ only in those weights.
"""

from typing import NamedTuple, Protocol

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.dirichlet import DirichletSeries, SeriesFit, series_for
from creepframe.materials.laws import Behaviour
from creepframe.reuse import reused


class Weights(NamedTuple):
    """How the creep of one law follows from the memory in each step, and how the memory changes."""

    creep: Floats  # [step]
    release: Floats  # [step, term], as are the others
    decay: Floats
    gain: Floats


class Integrator(Protocol):
    """Turns a creep law into the weights of one step after another."""

    terms: int
    fit_error: float

    def advance(self, start: Floats, end: Floats) -> Weights:
        """Weights for the next steps, between these ages. Terms left off the end are not yet in use."""
        ...


class Dirichlet:
    """The exponential update. The memory is the creep that each Kelvin unit has yet to give."""

    def __init__(self, behaviour: Behaviour, creep_factor: float, duration: float, steps: int) -> None:
        self._behaviour, self._factor = behaviour, creep_factor
        self._series = series_for(behaviour, duration)
        self.terms = len(self._series.times)
        self.fit_error = 0.0

    def advance(self, start: Floats, end: Floats) -> Weights:
        weights, fit = _fitted_weights(self._series, self._behaviour, start, end)
        self.fit_error = max(self.fit_error, fit.error(self._factor))
        return Weights(self._factor * weights.creep, weights.release, weights.decay, self._factor * weights.gain)


@reused
def _fitted_weights(
    series: DirichletSeries, behaviour: Behaviour, start: Floats, end: Floats
) -> tuple[Weights, SeriesFit]:
    fit = series.fit(behaviour, (start + end) / 2)
    span = (end - start)[:, None] / series.times
    release = -np.expm1(-span)
    gain = fit.amplitudes * np.divide(release, span, out=np.ones_like(span), where=span > 0)
    return Weights((fit.amplitudes - gain).sum(axis=1), release, 1 - release, gain), fit


class History:
    """The direct sum. The memory is every past change of stress, so cost grows as the square of the steps."""

    # Gauss points crowd toward a step's end, since creep starts as a power of the duration below one.
    _roots, _gauss_weights = np.polynomial.legendre.leggauss(8)
    _BEFORE_END = ((_roots + 1) / 2) ** 3
    _SHARE = 1.5 * ((_roots + 1) / 2) ** 2 * _gauss_weights

    def __init__(self, behaviour: Behaviour, creep_factor: float, duration: float, steps: int) -> None:
        self._law, self._factor = behaviour.creep.strain, creep_factor
        self._loading_ages = np.zeros((0, len(self._SHARE)))
        self._crept = np.zeros(0)
        never_creeps = behaviour.creep.retardation_times == ()
        self.terms = 0 if never_creeps else steps
        self.fit_error = 0.0

    def advance(self, start: Floats, end: Floats) -> Weights:
        if not self.terms:
            return Weights(np.zeros(len(start)), *np.zeros((3, len(start), 0)))
        done = len(self._crept)
        ages = end[:, None] - (end - start)[:, None] * self._BEFORE_END
        self._loading_ages = np.concatenate([self._loading_ages, ages])
        creep = np.zeros(len(start))
        release = np.zeros((len(start), len(self._loading_ages)))
        for step, age in enumerate(end):
            loaded = self._loading_ages[: done + step + 1]
            crept = self._factor * (self._law(np.maximum(age - loaded, 0.0), loaded) @ self._SHARE)
            creep[step] = crept[-1]
            release[step, : done + step] = crept[:-1] - self._crept
            self._crept = crept
        return Weights(creep, release, np.ones_like(release), np.eye(*release.shape, k=done))


INTEGRATORS: dict[str, type[Dirichlet] | type[History]] = {"dirichlet": Dirichlet, "history": History}
