"""The linear problem of one increment: assemble and factor once, then respond to any loading."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2, Floats3, Ints, Ints1
from creepframe.fem.compiling import kernel, shared_kernel
from creepframe.fem.frame import UNBONDED, Frame, InPlace, Loading
from creepframe.fem.kernels import element, sections, soil, stays, supports
from creepframe.fem.references import by_reference, referenced
from creepframe.solvers import beds, skyline
from creepframe.solvers.numbering import Numbering


@referenced
class FactoredStiffness(NamedTuple):
    """The structure's stiffness matrix in factors, with the stiffnesses that it was assembled from."""

    modulus: Floats1  # by law
    steel: Floats1  # EA by tendon point; zero leaves a tendon out
    flexibility: Floats3
    stiffness: Floats3
    springs: Floats3  # of the supports
    numbering: Numbering
    matrix: skyline.Skyline
    beds: beds.Beds


class Response(NamedTuple):
    """What one loading changes in the structure."""

    displacement: Floats2
    reaction: Floats2
    basic: Floats2
    strain: Floats2  # of the sections, which gives their stresses
    shaping: Floats2  # the same, but for rigid ends and cracks
    pressure: Floats1  # of the soil
    span: Floats2  # the loading's, with what the soil adds


class Unbonded(NamedTuple):
    """The equations that couple the unbonded tendons.

    Such a tendon ties all its sections together. That is a low-rank term, solved apart.
    """

    tendons: Ints1
    matrix: skyline.Skyline


@kernel
def assemble(
    frame: Frame, in_place: InPlace, numbering: Numbering, modulus: Floats, levels: Floats, steel: Floats
) -> FactoredStiffness:
    flexibility = sections.flexibility(frame, in_place, modulus, levels, steel)
    return assemble_from(frame, in_place, numbering, modulus, steel, flexibility)


@shared_kernel
def assemble_from(
    frame: Frame, in_place: InPlace, numbering: Numbering, modulus: Floats1, steel: Floats1, flexibility: Floats3
) -> FactoredStiffness:
    stiffness = element.basic_stiffness(frame, in_place, flexibility)
    springs = supports.stiffnesses(frame, in_place)
    in_soil = beds.factorise(frame, in_place, flexibility)
    matrix = skyline.empty(numbering.first)
    _add_members(frame, in_place, stiffness, numbering.equation, matrix)
    _add_supports(frame, springs, numbering, matrix)
    _add_stays(frame, numbering.equation, steel, matrix)
    if len(frame.bed_member):
        beds.add_stiffness(frame, in_soil, numbering.equation, matrix)
    skyline.factorise(matrix)
    return by_reference(FactoredStiffness(modulus, steel, flexibility, stiffness, springs, numbering, matrix, in_soil))


@kernel
def _add_members(frame: Frame, in_place: InPlace, stiffness: Floats, equation: Ints, matrix: skyline.Skyline) -> None:
    """Those that are not in soil."""
    _, base, lower, upper = matrix
    a = frame.member_compatibility
    nodes = frame.member_nodes
    is_plain = in_place.member_on.copy()
    for member in frame.bed_member:
        is_plain[member] = False
    for member in range(len(stiffness)):
        if not is_plain[member]:
            continue
        for i in range(6):
            row = equation[nodes[member, i // 3], i % 3]
            if row < 0:
                continue
            f0 = f1 = f2 = 0.0  # the force in this freedom, for each basic deformation
            for p in range(3):
                f0 += a[member, p, i] * stiffness[member, p, 0]
                f1 += a[member, p, i] * stiffness[member, p, 1]
                f2 += a[member, p, i] * stiffness[member, p, 2]
            for j in range(6):
                column = equation[nodes[member, j // 3], j % 3]
                term = f0 * a[member, 0, j] + f1 * a[member, 1, j] + f2 * a[member, 2, j]
                # As `skyline.add`, whose call would take longer than all of this.
                if column >= row:
                    upper[base[column] + row] += term
                elif column >= 0:
                    lower[base[row] + column] += term


@kernel
def _add_supports(frame: Frame, stiffness: Floats, numbering: Numbering, matrix: skyline.Skyline) -> None:
    axes = frame.support_axes
    equation = numbering.equation
    constraint = numbering.constraint
    for support in range(len(stiffness)):
        nodes = frame.support_node[support], frame.support_base[support]
        freedoms = 3 if nodes[0] == nodes[1] else 6
        for i in range(freedoms):
            row = equation[nodes[i // 3], i % 3]
            if row < 0:
                continue
            for p in range(3):
                lever = axes[support, p, i // 3, i % 3]
                if lever == 0.0 or stiffness[support, p, p] == 0.0:
                    continue
                if constraint[support, p] >= 0:
                    skyline.add(matrix, row, constraint[support, p], -lever)
                    skyline.add(matrix, constraint[support, p], row, -lever)
                for j in range(freedoms):
                    column = equation[nodes[j // 3], j % 3]
                    term = 0.0
                    for q in range(3):
                        term += lever * stiffness[support, p, q] * axes[support, q, j // 3, j % 3]
                    if column >= 0:
                        skyline.add(matrix, row, column, term)


@kernel
def _add_stays(frame: Frame, equation: Ints, steel: Floats, matrix: skyline.Skyline) -> None:
    for stay in range(len(frame.stay_tendon)):
        k = steel[frame.tendon_points[frame.stay_tendon[stay]]] / frame.stay_length[stay]
        axis = frame.stay_axis[stay]
        if k == 0.0:
            continue
        for i in range(4):
            for j in range(4):
                row = equation[frame.stay_nodes[stay, i // 2], i % 2]
                column = equation[frame.stay_nodes[stay, j // 2], j % 2]
                if row >= 0 and column >= 0:
                    skyline.add(matrix, row, column, (k if i // 2 == j // 2 else -k) * axis[i % 2] * axis[j % 2])


@shared_kernel
def respond(frame: Frame, in_place: InPlace, factored: FactoredStiffness, loading: Loading) -> Response:
    """The response to a loading, with unbonded tendons held at constant length."""
    locked = locked_forces(frame, in_place, factored.modulus, loading.free_strain, loading.pull)
    for station in range(len(loading.shed)):
        for component in range(3):
            locked[station, component] -= loading.shed[station, component]
    unrestrained = element.section_strains(factored.flexibility, loading.span, locked)
    unrestrained = element.shaping(frame.rigid_stations, unrestrained, loading.rigid_strain, loading.cracked)
    free = element.basic_deformations(frame, unrestrained)
    span, pressure = loading.span, np.zeros(len(frame.soil_stiffness))
    displacement = _imposed_displacements(frame, in_place, loading.settlement, len(loading.nodal))
    held = np.zeros(loading.settlement.shape)
    # The first pass finds what holding the nodes takes, and lets them go. The second finds the reactions.
    basic = reaction = balance = held  # numba needs them to have a type before the loop
    for releasing in (True, False):
        basic = element.basic_forces(frame, factored.stiffness, displacement, free)
        nodal = loading.nodal
        if len(pressure):
            beds.press(frame, factored.beds, displacement, unrestrained, basic, pressure)
            span, nodal = loading.span.copy(), nodal.copy()
            soil.add_loads(frame, pressure, span, nodal)
        squeeze = supports.squeezes(frame, loading.settlement, displacement)
        reaction = supports.reactions(frame.support_axes, factored.springs, squeeze, held)
        balance = element.out_of_balance(frame, nodal, basic)
        supports.push_nodes(frame, reaction, balance)
        if len(frame.stay_tendon):
            stays.pull_nodes(frame, stays.forces(frame, loading.pull, factored.steel, displacement), balance)
        if releasing:
            _release(factored, squeeze, balance, displacement, held)
    for support in range(len(held)):
        for direction in range(3):
            if frame.support_plain[support] and in_place.holds[support, direction]:
                reaction[support, direction] = -balance[frame.support_node[support], direction]
    strain = element.section_strains(factored.flexibility, element.section_forces(frame, basic, span), locked)
    shaping = element.shaping(frame.rigid_stations, strain, loading.rigid_strain, loading.cracked)
    return Response(displacement, reaction, basic, strain, shaping, pressure, span)


@kernel
def _imposed_displacements(frame: Frame, in_place: InPlace, settlement: Floats, node_count: int) -> Floats:
    """[node, 3]: the settlements of the plain supports, which have no equations to impose them."""
    displacement = np.zeros((node_count, 3))
    for support in range(len(settlement)):
        for direction in range(3):
            if frame.support_plain[support] and in_place.holds[support, direction]:
                displacement[frame.support_node[support], direction] = settlement[support, direction]
    return displacement


@kernel
def locked_forces(frame: Frame, in_place: InPlace, modulus: Floats, free_strain: Floats, pull: Floats) -> Floats:
    """What each section would carry if it were held from straining."""
    restraint = modulus.copy()
    for law in range(len(restraint)):
        restraint[law] = -restraint[law]
    return sections.resultants(frame, in_place, restraint, free_strain, pull)


@kernel
def _release(factored: FactoredStiffness, squeeze: Floats, balance: Floats, displacement: Floats, held: Floats) -> None:
    """Solve for the free displacements, and for `held`, the forces in the constraints."""
    equation = factored.numbering.equation
    constraint = factored.numbering.constraint
    x = _right_hand_side(factored.numbering, squeeze, balance)
    skyline.solve(factored.matrix, x)
    for direction in range(3):
        for node in range(len(balance)):
            if equation[node, direction] >= 0:
                displacement[node, direction] = x[equation[node, direction]]
        for support in range(len(held)):
            if constraint[support, direction] >= 0:
                held[support, direction] = x[constraint[support, direction]]


@kernel
def _right_hand_side(numbering: Numbering, squeeze: Floats, balance: Floats) -> Floats:
    """By equation: the force that is out of balance on a node, or the movement that a constraint lacks."""
    equation, constraint, first = numbering
    x = np.zeros(len(first))
    for direction in range(3):
        for node in range(len(balance)):
            if equation[node, direction] >= 0:
                x[equation[node, direction]] = balance[node, direction]
        for support in range(len(squeeze)):
            if constraint[support, direction] >= 0:
                x[constraint[support, direction]] = -squeeze[support, direction]
    return x


@shared_kernel
def couple_unbonded(frame: Frame, in_place: InPlace, factored: FactoredStiffness, unloaded: Loading) -> Unbonded:
    """Factor I - G, where G[i, j] is the mean strain along tendon i when tendon j is strained by one."""
    tendons = np.zeros(len(frame.tendon_area), dtype=np.int64)
    count = 0
    for tendon in range(len(tendons)):
        if in_place.tendon_state[tendon] == UNBONDED and in_place.tendon_factor[tendon] > 0.0:
            tendons[count] = tendon
            count += 1
    matrix = skyline.empty(np.zeros(count, dtype=np.int64))
    for j in range(count):
        pull = unloaded.pull.copy()
        for point in range(frame.tendon_points[tendons[j]], frame.tendon_points[tendons[j] + 1]):
            pull[point] = factored.steel[point]
        stretch = _stretch(frame, in_place, respond(frame, in_place, factored, _with_pull(unloaded, pull)))
        for i in range(count):
            identity = 1.0 if i == j else 0.0
            skyline.add(matrix, i, j, identity - stretch[frame.tendon_points[tendons[i]]])
    skyline.factorise(matrix)
    return Unbonded(tendons, matrix)


@shared_kernel
def respond_with_tendons(
    frame: Frame, in_place: InPlace, factored: FactoredStiffness, unbonded: Unbonded, loading: Loading
) -> tuple[Response, Floats1]:
    """The response, and the strain of every tendon point."""
    count = len(unbonded.matrix.first)
    while True:
        response = respond(frame, in_place, factored, loading)
        stretch = _stretch(frame, in_place, response)
        if count == 0:
            return response, stretch
        means = np.zeros(count)
        pull = loading.pull.copy()
        for i in range(count):
            means[i] = stretch[frame.tendon_points[unbonded.tendons[i]]]
        skyline.solve(unbonded.matrix, means)
        for i in range(count):
            for point in range(frame.tendon_points[unbonded.tendons[i]], frame.tendon_points[unbonded.tendons[i] + 1]):
                pull[point] += factored.steel[point] * means[i]
        loading = _with_pull(loading, pull)
        count = 0  # the second pass has the unbonded tendons' forces, and is the last


@kernel
def _stretch(frame: Frame, in_place: InPlace, response: Response) -> Floats:
    return sections.tendon_strains(frame, in_place, response.strain, response.shaping, response.displacement)


@kernel
def _with_pull(loading: Loading, pull: Floats) -> Loading:
    return Loading(
        loading.nodal,
        loading.span,
        loading.settlement,
        loading.free_strain,
        pull,
        loading.shed,
        loading.rigid_strain,
        loading.cracked,
    )
