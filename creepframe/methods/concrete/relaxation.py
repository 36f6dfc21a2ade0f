"""The relaxation function R(t, t0), three ways, as in section 2.3.4 of Caltrans report CA16-2342."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.laws import Behaviour
from creepframe.solvers.integrators import History
from creepframe.solvers.time_grid import step_days

STEPS_PER_DECADE = 60


def compliance(law: Behaviour, duration: Floats, loading_age: Floats | float) -> Floats:
    age = np.asarray(loading_age, dtype=np.float64)
    return 1 / law.modulus(age) + law.creep.strain(duration, age)


def step_by_step(law: Behaviour, durations: Floats, loading_age: float) -> Floats:
    """The stress that keeps a unit strain constant, by direct superposition."""
    # Stepping in hundredths of the duration starts the grid early enough for laws that rise as d^0.1.
    ends = np.append(0.0, step_days(0.0, 100 * durations.max(), (), 100 * durations, STEPS_PER_DECADE) / 100)
    young, old = loading_age + np.append(0.0, ends[:-1]), loading_age + ends
    weights, changes = History(law, 1.0, 0.0, len(ends)).advance(young, old), np.zeros(len(ends))
    for step, flexibility in enumerate(1 / law.modulus((young + old) / 2) + weights.creep):
        imposed = 1.0 if step == 0 else 0.0
        changes[step] = (imposed - weights.release[step] @ changes[: weights.release.shape[1]]) / flexibility
    return np.interp(durations, ends, np.cumsum(changes))


def bazant_kim(law: Behaviour, durations: Floats, loading_age: float) -> Floats:
    """Eq. 2-72. Under one day it is 1/J, since the formula looks a day back."""
    long = np.maximum(durations, 1.0)
    ageing = compliance(law, long / 2, loading_age) / compliance(law, long / 2, loading_age + long / 2) - 1
    approximate = 0.992 / compliance(law, long, loading_age) - 0.115 * ageing / compliance(
        law, np.ones_like(long), loading_age + long - 1
    )
    return np.where(durations < 1, 1 / compliance(law, durations, loading_age), approximate)


def ageing_coefficient(modulus: float, relaxation: Floats, phi: Floats) -> Floats:
    """chi = E / (E - R) - 1 / phi, with phi on the modulus at loading. NaN where nothing has crept."""
    crept = np.where(phi > 1e-6, phi, np.nan)
    return modulus / np.where(phi > 1e-6, modulus - relaxation, np.nan) - 1 / crept
