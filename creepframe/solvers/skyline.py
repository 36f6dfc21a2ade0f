"""LU factors in skyline storage, without pivoting.

Row i of the lower triangle and column i of the upper run from `first[i]` to the diagonal, and their entry j
is at `base[i] + j`. The values need not be symmetric: stiffness factors and sloping tendons make them not.
"""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1, Ints, Ints1
from creepframe.fem.compiling import kernel


class Skyline(NamedTuple):
    """A square matrix, or after `factorise` its two factors."""

    first: Ints1
    base: Ints1
    lower: Floats1
    upper: Floats1  # with the diagonal


@kernel
def empty(first: Ints) -> Skyline:
    base = np.zeros(len(first), dtype=np.int64)
    size = 0
    for row in range(len(first)):
        base[row] = size - first[row]
        size += row - first[row] + 1
    return Skyline(first, base, np.zeros(size), np.zeros(size))


@kernel
def add(matrix: Skyline, row: int, column: int, value: float) -> None:
    if column < row:
        matrix.lower[matrix.base[row] + column] += value
    else:
        matrix.upper[matrix.base[column] + row] += value


@kernel
def factorise(matrix: Skyline) -> None:
    first, base, lower, upper = matrix
    for i in range(len(first)):
        for j in range(first[i], i + 1):
            below = above = 0.0
            for k in range(max(first[i], first[j]), j):
                below += lower[base[i] + k] * upper[base[j] + k]
                above += lower[base[j] + k] * upper[base[i] + k]
            upper[base[i] + j] -= above
            if j < i:
                lower[base[i] + j] = (lower[base[i] + j] - below) / upper[base[j] + j]


@kernel
def solve(matrix: Skyline, x: Floats) -> None:
    """Replaces the right-hand side `x` with the solution."""
    first, base, lower, upper = matrix
    for i in range(len(first)):
        for k in range(first[i], i):
            x[i] -= lower[base[i] + k] * x[k]
    for i in range(len(first) - 1, -1, -1):
        x[i] /= upper[base[i] + i]
        for k in range(first[i], i):
            x[k] -= upper[base[i] + k] * x[i]
