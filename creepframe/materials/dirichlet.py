"""Fits any creep law with sum a_i(t') (1 - exp(-d / tau_i))."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.laws import Behaviour

SHORTEST_DECADE = -3
LONGEST_DECADE = 5  # at least; one range for all runs keeps early results independent of the last day
TERMS_PER_DECADE = 3
SAMPLES_PER_DECADE = 8


class SeriesFit(NamedTuple):
    """A series' `amplitudes` [loading age, term], and what they miss of the law [loading age, duration]."""

    amplitudes: Floats
    missed: Floats
    creep: Floats
    elastic: Floats

    def error(self, creep_factor: float = 1.0) -> float:
        """The largest, as a fraction of J, if the law and the series both take this factor."""
        return creep_factor * float((self.missed / (creep_factor * self.creep + self.elastic)).max())


@dataclass(frozen=True, eq=False)
class DirichletSeries:
    """A sum of exponentials that can be fitted to a creep law at any loading age.

    With the retardation times fixed, the least-squares amplitudes are one matrix product.
    """

    times: Floats
    durations: Floats
    basis: Floats
    projection: Floats

    def fit(self, behaviour: Behaviour, loading_ages: Floats) -> SeriesFit:
        creep = behaviour.creep.strain(self.durations, loading_ages[:, None])
        amplitudes = creep @ self.projection.T
        missed = np.abs(amplitudes @ self.basis.T - creep)
        return SeriesFit(amplitudes, missed, creep, 1 / behaviour.modulus(loading_ages)[:, None])


def series_for(behaviour: Behaviour, longest_duration: float) -> DirichletSeries:
    last_decade = max(LONGEST_DECADE, math.ceil(math.log10(max(longest_duration, 1.0))))
    return _series(behaviour.creep.retardation_times, last_decade)


@lru_cache(maxsize=64)
def _series(own_times: tuple[float, ...] | None, last_decade: int) -> DirichletSeries:
    decades = last_decade - SHORTEST_DECADE
    durations = np.logspace(SHORTEST_DECADE, last_decade, decades * SAMPLES_PER_DECADE + 1)
    if own_times is None:
        # Two terms below the shortest duration stand for all that is faster.
        times = 10.0 ** (SHORTEST_DECADE + np.arange(-2, decades * TERMS_PER_DECADE + 1) / TERMS_PER_DECADE)
    else:
        times = np.array(own_times, dtype=np.float64)
        durations = np.union1d(durations, times)
    basis = -np.expm1(-durations[:, None] / times)
    return DirichletSeries(times, durations, basis, np.linalg.pinv(basis, rcond=1e-10))
