"""How a structure answers its own couples: their magnification, and its margin against buckling.

Both are Krylov methods, so they need only the factors of the first-order equations.
"""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import Frame, InPlace, Levers, Loading
from creepframe.fem.references import referenced
from creepframe.solvers import linear
from creepframe.solvers.nonlinear import p_delta
from creepframe.solvers.nonlinear.vectors import add, dot, product, size_of

MOST_DIRECTIONS = 80
MODE_TOLERANCE = 1e-3  # the residual of a buckling mode, which leaves far less in the margin
LARGEST_MARGIN = 1e6  # a larger margin is rounding


@referenced
class Tangent(NamedTuple):
    """The first-order equations in factors, with the cracks as they are."""

    factored: linear.FactoredStiffness
    unbonded: linear.Unbonded
    unloaded: Loading


@kernel
def with_couples(frame: Frame, levers: Levers, loading: Loading, couples: Floats) -> Loading:
    span = loading.span.copy()
    nodal = loading.nodal.copy()
    if len(couples):
        p_delta.add_loads(frame, levers, couples, span, nodal)
    _, _, settlement, free_strain, pull, shed, rigid_strain, cracked = loading
    return Loading(nodal, span, settlement, free_strain, pull, shed, rigid_strain, cracked)


@shared_kernel
def _tilted_by(frame: Frame, in_place: InPlace, levers: Levers, tangent: Tangent, couples: Floats1) -> Floats1:
    loading = with_couples(frame, levers, tangent.unloaded, couples)
    response = linear.respond_with_tendons(frame, in_place, tangent.factored, tangent.unbonded, loading)[0]
    return p_delta.tilts(frame, levers, response.displacement, response.shaping)


@shared_kernel
def magnified(
    frame: Frame, in_place: InPlace, levers: Levers, tangent: Tangent, pull: Floats1, missing: Floats1, enough: float
) -> Floats1:
    """The couples that are `missing`, with all that they bring on in turn. By generalised conjugate residuals."""
    found = np.zeros(len(pull))
    left = missing.copy()
    directions = np.empty((MOST_DIRECTIONS, len(pull)))
    images = np.empty((MOST_DIRECTIONS, len(pull)))
    for count in range(MOST_DIRECTIONS):
        if not size_of(left) > enough:
            break
        direction, image = left.copy(), left.copy()
        add(image, -1.0, product(pull, _tilted_by(frame, in_place, levers, tangent, direction)))
        for earlier in range(count):
            overlap = dot(image, images[earlier])
            add(image, -overlap, images[earlier])
            add(direction, -overlap, directions[earlier])
        size = size_of(image)
        for index in range(len(pull)):
            directions[count, index] = direction[index] / size
            images[count, index] = image[index] / size
        reach = dot(left, images[count])
        add(found, reach, directions[count])
        add(left, -reach, images[count])
    return found


@shared_kernel
def buckling(frame: Frame, in_place: InPlace, levers: Levers, tangent: Tangent, pull: Floats1) -> tuple[float, int]:
    """The least factor on the pulls at which the structure buckles, and the member that does most to cause it.

    By Arnoldi's method, on the tilts that a tilt brings on. Each is weighed by the size of its pull.
    """
    weight = pull.copy()
    tilt = _starting_tilts(frame, pull)
    for index in range(len(weight)):
        weight[index] = abs(weight[index])
    shapes = np.empty((MOST_DIRECTIONS, len(pull)))
    hessenberg = np.zeros((MOST_DIRECTIONS + 1, MOST_DIRECTIONS))
    size = np.sqrt(dot(tilt, product(weight, tilt)))
    largest = 0.0
    mix = np.zeros(0)
    if not size > 0.0:  # nothing is in compression
        return np.inf, -1
    for count in range(MOST_DIRECTIONS):
        for index in range(len(pull)):
            shapes[count, index] = tilt[index] / size
        tilt = _tilted_by(frame, in_place, levers, tangent, product(pull, shapes[count]))
        for earlier in range(count + 1):
            hessenberg[earlier, count] = dot(tilt, product(weight, shapes[earlier]))
            add(tilt, -hessenberg[earlier, count], shapes[earlier])
        size = hessenberg[count + 1, count] = np.sqrt(dot(tilt, product(weight, tilt)))
        if not size < np.inf:
            return np.nan, -1
        largest, mix = _leading_mode(hessenberg, count + 1)
        is_exhausted = size < 1e-3 / LARGEST_MARGIN
        if is_exhausted or (count >= 2 and size * abs(mix[count]) < MODE_TOLERANCE * max(largest, 1e-3)):
            break
    if not largest > 1 / LARGEST_MARGIN:
        return np.inf, -1

    mode = np.zeros(len(pull))
    for index in range(len(mix)):
        add(mode, mix[index], shapes[index])
    return 1 / largest, _buckling_member(frame, pull, mode)


@kernel
def _buckling_member(frame: Frame, pull: Floats, mode: Floats) -> int:
    """The member whose compression does the most work in this mode."""
    culprit = 0
    most = -np.inf
    for member in range(len(frame.member_length)):
        work = 0.0
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            work -= pull[station] * mode[station] ** 2
        if work > most * (1 + 1e-6):
            culprit = member
            most = work
    return culprit


@kernel
def _starting_tilts(frame: Frame, pull: Floats) -> Floats:
    """Tilts where there is compression: smooth within each member, and with no symmetry that could hide a mode."""
    tilt = np.zeros(len(pull))
    for index in range(len(frame.station_at), len(pull)):
        if pull[index] < 0.0:
            tilt[index] = 1.0
    for member in range(len(frame.member_length)):
        for station in range(frame.member_stations[member], frame.member_stations[member + 1]):
            if pull[station] < 0.0:
                tilt[station] = 0.3 + np.sin(1.0 + member + 4.0 * frame.station_at[station])
    return tilt


@kernel
def _leading_mode(hessenberg: Floats, count: int) -> tuple[float, Floats]:
    """The greatest eigenvalue of its first rows and columns, and the unit vector that goes with it."""
    square = np.empty((count, count), dtype=np.complex128)  # numba's eig needs this for a matrix that is not symmetric
    for row in range(count):
        for column in range(count):
            square[row, column] = hessenberg[row, column]
    values, vectors = np.linalg.eig(square)
    best = 0
    vector = np.empty(count)
    for index in range(count):
        if values[index].real > values[best].real:
            best = index
    for index in range(count):
        vector[index] = vectors[index, best].real
    return values[best].real, vector
