"""How a structure answers its own couples: their magnification, and its margin against buckling.

Both are Krylov methods, so they need only the factors of the first-order equations.
"""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.compiling import kernel
from creepframe.fem.frame import Frame, Levers, Loading, Standing
from creepframe.solvers import linear
from creepframe.solvers.nonlinear import leaning
from creepframe.solvers.nonlinear.vectors import add, dot, product, scaled, size_of

MOST_DIRECTIONS = 80
STEADY = 1e-5  # of the margin, twice running
NEVER = 1e6  # a larger margin is rounding


class Tangent(NamedTuple):
    structure: linear.Structure
    unbonded: linear.Unbonded
    nothing: Loading


@kernel
def with_couples(frame: Frame, levers: Levers, loading: Loading, couples: Floats) -> Loading:
    span, nodal = loading.span.copy(), loading.nodal.copy()
    if len(couples):
        leaning.add_loads(frame, levers, couples, span, nodal)
    _, _, settlement, free_strain, pull, shed, rigid_strain, cracked = loading
    return Loading(nodal, span, settlement, free_strain, pull, shed, rigid_strain, cracked)


@kernel
def _tilted_by(frame: Frame, standing: Standing, levers: Levers, tangent: Tangent, couples: Floats) -> Floats:
    loading = with_couples(frame, levers, tangent.nothing, couples)
    response = linear.respond_with_tendons(frame, standing, tangent.structure, tangent.unbonded, loading)[0]
    return leaning.tilts(frame, levers, response.displacement, response.shaping)


@kernel
def magnified(
    frame: Frame, standing: Standing, levers: Levers, tangent: Tangent, pull: Floats, missing: Floats, enough: float
) -> Floats:
    """The couples that are `missing`, with all that they bring on in turn. By generalised conjugate residuals."""
    found, left = np.zeros(len(pull)), missing.copy()
    directions, images = np.empty((MOST_DIRECTIONS, len(pull))), np.empty((MOST_DIRECTIONS, len(pull)))
    for count in range(MOST_DIRECTIONS):
        if not size_of(left) > enough:
            break
        direction, image = left.copy(), left.copy()
        add(image, -1.0, product(pull, _tilted_by(frame, standing, levers, tangent, direction)))
        for earlier in range(count):
            overlap = dot(image, images[earlier])
            add(image, -overlap, images[earlier])
            add(direction, -overlap, directions[earlier])
        size = size_of(image)
        for index in range(len(pull)):
            directions[count, index], images[count, index] = direction[index] / size, image[index] / size
        reach = dot(left, images[count])
        add(found, reach, directions[count])
        add(left, -reach, images[count])
    return found


@kernel
def buckling(frame: Frame, standing: Standing, levers: Levers, tangent: Tangent, pull: Floats) -> tuple[float, int]:
    """The least factor on the pulls at which the structure buckles, and the member that leans most on it then.

    By Lanczos' method, with the work of couples on their tilts as the inner product.
    """
    couples, shapes = _nudges(frame, pull), np.empty((MOST_DIRECTIONS, len(pull)))
    before, diagonal, beside = np.zeros(len(pull)), np.zeros(MOST_DIRECTIONS), np.zeros(MOST_DIRECTIONS)
    largest, steady, count = 0.0, 0, 0
    while count < MOST_DIRECTIONS and steady < 2:
        tilt = _tilted_by(frame, standing, levers, tangent, couples)
        size = np.sqrt(-dot(couples, tilt))
        if not size > (1e-7 * abs(largest) if count else 0.0):
            break
        couples = scaled(1 / size, couples)
        for index in range(len(pull)):
            shapes[count, index] = tilt[index] / size
        following = product(pull, shapes[count])
        diagonal[count], beside[count] = -dot(following, shapes[count]), size if count else 0.0
        add(following, -diagonal[count], couples)
        add(following, -beside[count], before)
        before, couples, count = couples, following, count + 1
        root = _largest_root(diagonal, beside, count)
        largest, steady = root, steady + 1 if 0.0 < root < largest * (1 + STEADY) else 0
    if not largest > 1 / NEVER:
        return np.inf, -1

    mode, earlier, weight = np.zeros(len(pull)), 0.0, 1.0
    for index in range(count):  # from the last, which is the stable way to run the recurrence
        row = count - 1 - index
        add(mode, weight, shapes[row])
        onward = beside[row + 1] if index else 0.0
        earlier, weight = weight, ((largest - diagonal[row]) * weight - onward * earlier) / beside[row] if row else 0.0
    culprit, most = -1, 0.0
    for member in range(len(frame.member_length)):
        work = 0.0
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            work -= pull[station] * mode[station] ** 2
        if culprit < 0 or work > most:
            culprit, most = member, work
    return 1 / largest, culprit


@kernel
def _nudges(frame: Frame, pull: Floats) -> Floats:
    """Smooth within each member, and with no symmetry that could hide a mode."""
    couples = np.zeros(len(pull))
    for index in range(len(frame.station_at), len(pull)):
        couples[index] = min(pull[index], 0.0)
    for member in range(len(frame.member_length)):
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            couples[station] = min(pull[station], 0.0) * (0.3 + np.sin(1.0 + member + 4.0 * frame.station_at[station]))
    return couples


@kernel
def _largest_root(diagonal: Floats, beside: Floats, count: int) -> float:
    """The largest eigenvalue of a tridiagonal matrix, or 0 if none is positive. By bisection on its pivots."""
    low = high = 0.0
    for row in range(count):
        high = max(high, diagonal[row] + 2 * beside[row] + 2 * (beside[row + 1] if row + 1 < count else 0.0))
    for _ in range(60):
        middle, pivot = (low + high) / 2, 1.0
        for row in range(count):
            if pivot > 0.0:
                pivot = middle - diagonal[row] - beside[row] ** 2 / pivot
        low, high = (low, middle) if pivot > 0.0 else (middle, high)
    return low
