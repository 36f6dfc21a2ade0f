"""Integrals of values that are parabolas within each cell."""

import numpy as np

from creepframe.arrays import Floats, Ints


def once_over_cells(cells: Ints, width: Floats, opening_cell: Ints, values: Floats) -> Floats:
    """The integral to each station, the last axis, from the start of each cell's `opening_cell`."""
    a, m, b = _at_the_three_stations(cells, values)
    return _running(cells, opening_cell, (a + 4 * m + b) * width / 6, (5 * a + 8 * m - b) * width / 24, values)


def over_cells(cells: Ints, width: Floats, opening_cell: Ints, values: Floats) -> tuple[Floats, Floats]:
    """That, and its own integral."""
    a, m, b = _at_the_three_stations(cells, values)
    once = once_over_cells(cells, width, opening_cell, values)
    carried, square = once.take(cells[:, 0], axis=-1) * width, width**2
    whole, half = carried + (a + 2 * m) * square / 6, carried / 2 + (7 * a + 6 * m - b) * square / 96
    return once, _running(cells, opening_cell, whole, half, values)


def _at_the_three_stations(cells: Ints, values: Floats) -> list[Floats]:
    return [values.take(stations, axis=-1) for stations in cells.T]


def _running(cells: Ints, opening_cell: Ints, whole: Floats, half: Floats, like: Floats) -> Floats:
    """Sums what each `whole` cell adds, and what the first `half` of a station's own cell does."""
    first, middle, last = cells.T
    before = whole.cumsum(axis=-1) - whole
    before -= before.take(opening_cell, axis=-1)
    result = np.empty_like(like)
    result[..., last] = before + whole
    result[..., middle] = before + half
    result[..., first] = before
    return result
