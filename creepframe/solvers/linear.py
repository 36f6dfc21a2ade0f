"""The linear problem of one increment: assemble and factor once, then respond to any loading."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Ints
from creepframe.fem import element, sections
from creepframe.fem.compiling import kernel
from creepframe.fem.frame import UNBONDED, Frame, Loading, Standing
from creepframe.solvers import skyline
from creepframe.solvers.numbering import Numbering


class Structure(NamedTuple):
    modulus: Floats  # by law
    steel: Floats  # EA by tendon point; zero leaves a tendon out
    flexibility: Floats
    stiffness: Floats
    equation: Ints
    matrix: skyline.Skyline


class Response(NamedTuple):
    displacement: Floats
    reaction: Floats
    basic: Floats
    strain: Floats


class Unbonded(NamedTuple):
    """An unbonded tendon ties all its sections together. That is a low-rank term, solved apart."""

    tendons: Ints
    matrix: skyline.Skyline


@kernel
def assemble(
    frame: Frame, standing: Standing, numbering: Numbering, modulus: Floats, levels: Floats, steel: Floats
) -> Structure:
    flexibility = sections.flexibility(frame, standing, modulus, levels, steel)
    stiffness = element.basic_stiffness(frame, standing, flexibility)
    equation, matrix, a = numbering.equation, skyline.empty(numbering.first), frame.member_compatibility
    for member in range(len(stiffness)):
        for i in range(6 if standing.member_on[member] else 0):
            row = equation[frame.member_nodes[member, i // 3], i % 3]
            for j in range(6 if row >= 0 else 0):
                column = equation[frame.member_nodes[member, j // 3], j % 3]
                if column >= 0:
                    term = 0.0
                    for p in range(3):
                        for q in range(3):
                            term += a[member, p, i] * stiffness[member, p, q] * a[member, q, j]
                    skyline.add(matrix, row, column, term)
    for support in range(len(frame.support_node)):
        for direction in range(3):
            row = equation[frame.support_node[support], direction]
            if row >= 0 and standing.support_on[support]:
                skyline.add(matrix, row, row, frame.support_spring[support, direction])
    skyline.factorise(matrix)
    return Structure(modulus, steel, flexibility, stiffness, equation, matrix)


@kernel
def respond(frame: Frame, standing: Standing, structure: Structure, loading: Loading) -> Response:
    """With unbonded tendons held at constant length."""
    restraint = structure.modulus.copy()
    for law in range(len(restraint)):
        restraint[law] = -restraint[law]
    locked = sections.resultants(frame, standing, restraint, loading.free_strain, loading.pull)
    basic = np.zeros((len(frame.member_length), 3))
    free = element.basic_deformations(frame, element.section_strains(structure.flexibility, loading.span, locked))

    displacement, reaction = np.zeros(loading.nodal.shape), np.zeros(loading.settlement.shape)
    for support in range(len(reaction)):
        for direction in range(3):
            if standing.holds[support, direction]:
                displacement[frame.support_node[support], direction] = loading.settlement[support, direction]
    # The first pass finds what holding the nodes takes, and lets them go. The second finds the reactions.
    for releasing in (True, False):
        basic = element.basic_forces(frame, structure.stiffness, displacement, free)
        balance = element.out_of_balance(frame, loading.nodal, basic)
        for support in range(len(reaction)):
            node = frame.support_node[support]
            for direction in range(3 if standing.support_on[support] else 0):
                squeeze = loading.settlement[support, direction] - displacement[node, direction]
                reaction[support, direction] = frame.support_spring[support, direction] * squeeze
                balance[node, direction] += reaction[support, direction]
        if releasing:
            _release(structure, balance, displacement)
    for support in range(len(reaction)):
        for direction in range(3):
            if standing.holds[support, direction]:
                reaction[support, direction] = -balance[frame.support_node[support], direction]

    forces = element.section_forces(frame, basic, loading.span)
    return Response(displacement, reaction, basic, element.section_strains(structure.flexibility, forces, locked))


@kernel
def _release(structure: Structure, balance: Floats, displacement: Floats) -> None:
    """Solve for the free displacements."""
    x = np.zeros(len(structure.matrix.first))
    for node in range(len(balance)):
        for direction in range(3):
            if structure.equation[node, direction] >= 0:
                x[structure.equation[node, direction]] = balance[node, direction]
    skyline.solve(structure.matrix, x)
    for node in range(len(balance)):
        for direction in range(3):
            if structure.equation[node, direction] >= 0:
                displacement[node, direction] = x[structure.equation[node, direction]]


@kernel
def couple_unbonded(frame: Frame, standing: Standing, structure: Structure, nothing: Loading) -> Unbonded:
    """Factor I - G, where G[i, j] is the mean strain along tendon i when tendon j is strained by one."""
    tendons, count = np.zeros(len(frame.tendon_area), dtype=np.int64), 0
    for tendon in range(len(tendons)):
        if standing.tendon_state[tendon] == UNBONDED:
            tendons[count] = tendon
            count += 1
    matrix = skyline.empty(np.zeros(count, dtype=np.int64))
    for j in range(count):
        pull = nothing.pull.copy()
        for point in range(frame.tendon_points[tendons[j]], frame.tendon_points[tendons[j] + 1]):
            pull[point] = structure.steel[point]
        stretch = sections.tendon_strains(
            frame, standing, respond(frame, standing, structure, pulled(nothing, pull)).strain
        )
        for i in range(count):
            skyline.add(matrix, i, j, (i == j) - stretch[frame.tendon_points[tendons[i]]])
    skyline.factorise(matrix)
    return Unbonded(tendons, matrix)


@kernel
def respond_with_tendons(
    frame: Frame, standing: Standing, structure: Structure, unbonded: Unbonded, loading: Loading
) -> tuple[Response, Floats]:
    """The response, and the strain of every tendon point."""
    count = len(unbonded.matrix.first)
    while True:
        response = respond(frame, standing, structure, loading)
        stretch = sections.tendon_strains(frame, standing, response.strain)
        if count == 0:
            return response, stretch
        means, pull = np.zeros(count), loading.pull.copy()
        for i in range(count):
            means[i] = stretch[frame.tendon_points[unbonded.tendons[i]]]
        skyline.solve(unbonded.matrix, means)
        for i in range(count):
            for point in range(frame.tendon_points[unbonded.tendons[i]], frame.tendon_points[unbonded.tendons[i] + 1]):
                pull[point] += structure.steel[point] * means[i]
        loading, count = pulled(loading, pull), 0


@kernel
def pulled(loading: Loading, pull: Floats) -> Loading:
    return Loading(loading.nodal, loading.span, loading.settlement, loading.free_strain, pull)
