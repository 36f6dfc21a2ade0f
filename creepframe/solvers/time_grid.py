"""The days on which steps end."""

import math
from collections.abc import Iterable

import numpy as np

from creepframe.arrays import Floats
from creepframe.reuse import reused

FIRST_SPAN = 0.1  # days
SAME_DAY = 1e-7


@reused
def step_days(
    start: float, end: float, restarts: Iterable[float], landings: Iterable[float], per_decade: int
) -> Floats:
    """The days after `start`, up to `end`.

    Steps are equal in log(1 + elapsed / FIRST_SPAN), counted from `start` and afresh from each restart, so
    doubling `per_decade` halves every step. A landing splits the step that it falls in and moves no other.
    """
    if end <= start:
        return np.zeros(0)
    exact = np.unique([end, *(day for day in landings if start < day < end)])
    origins = sorted({start, *(day for day in restarts if start < day < end)})
    grid = []
    for origin, limit in zip(origins, [*origins[1:], end], strict=True):
        count = math.ceil(per_decade * math.log10(1 + (limit - origin) / FIRST_SPAN))
        grid.append(origin + FIRST_SPAN * (10 ** (np.arange(count) / per_decade) - 1))
    days = np.concatenate(grid)
    fixed = np.concatenate([[start], exact])
    after = np.searchsorted(fixed, days).clip(1, len(exact))
    clear = (days - fixed[after - 1] > SAME_DAY) & (fixed[after] - days > SAME_DAY)
    return np.union1d(days[clear], exact)
