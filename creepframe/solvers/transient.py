"""The elastic response of the structure as it stands to many loadings, from one factorisation."""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats1, Floats2, Floats3
from creepframe.fem.compiling import entry_point
from creepframe.fem.frame import Frame, InPlace, Loading
from creepframe.fem.kernels import element, sections
from creepframe.fem.references import by_reference
from creepframe.solvers import linear
from creepframe.solvers.numbering import Numbering
from creepframe.solvers.state import accumulate
from creepframe.solvers.step import rigid_strains


class Loadings(NamedTuple):
    """Many loadings, each of which acts alone.

    Each field is as in an `Action`, after an axis for the loading. Loadings beyond the end of `thermal` are forces
    alone.
    """

    nodal: Floats3
    span: Floats3
    settlement: Floats3
    thermal: Floats3
    steel_thermal: Floats2


class Responses(NamedTuple):
    """The response to each of the `Loadings`, indexed by loading first."""

    displacement: Floats3
    reaction: Floats3
    forces: Floats3  # (N, M, V) at the stations
    strain: Floats3
    stress: Floats3
    tension: Floats2  # in the tendons
    pressure: Floats2  # of the soil


@entry_point
def respond_to_each(
    whole_frame: Frame,
    whole_in_place: InPlace,
    numbering: Numbering,
    moduli: Floats1,
    steel: Floats1,
    each: Loadings,
    into: Responses,
) -> None:
    """`moduli` are by law, and `steel` is the EA of each tendon point. `into` starts as zeros."""
    frame = by_reference(whole_frame)
    in_place = by_reference(whole_in_place)
    levels = sections.strain_levels(frame, in_place, moduli)
    factored = linear.assemble(frame, in_place, numbering, moduli, levels, steel)
    no_stations = np.zeros((0, 3))
    no_settlement = np.zeros((len(frame.support_node), 3))
    no_strain = np.zeros((len(frame.slot_y), 3))
    no_rigid_strain = np.zeros((len(frame.rigid_stations), 3))
    no_pull = np.zeros(len(steel))
    no_nodal = np.zeros(each.nodal.shape[1:])
    no_span = np.zeros(each.span.shape[1:])
    unloaded = Loading(no_nodal, no_span, no_settlement, no_strain, no_pull, no_stations, no_rigid_strain, no_stations)
    unbonded = linear.couple_unbonded(frame, in_place, factored, unloaded)
    for index in range(len(each.nodal)):
        settlement = no_settlement
        free = no_strain
        pull = no_pull.copy()
        rigid = no_rigid_strain
        if index < len(each.thermal):
            settlement = each.settlement[index]
            free = sections.unamplified(frame, in_place, moduli, levels, each.thermal[index])
            rigid = rigid_strains(frame, in_place, moduli, levels, free)
            for point in range(len(pull)):
                pull[point] = -steel[point] * each.steel_thermal[index, point]
        loading = Loading(each.nodal[index], each.span[index], settlement, free, pull, no_stations, rigid, no_stations)
        response, stretch = linear.respond_with_tendons(frame, in_place, factored, unbonded, loading)
        accumulate(into.displacement[index], response.displacement)
        accumulate(into.reaction[index], response.reaction)
        accumulate(into.forces[index], element.section_forces(frame, response.basic, response.span))
        accumulate(into.strain[index], response.shaping)
        stress = sections.slot_stresses(frame, in_place, moduli, levels, response.strain, free)
        accumulate(into.stress[index], stress)
        for point in range(len(pull)):
            into.tension[index, point] = pull[point] + steel[point] * stretch[point]
        for station in range(len(response.pressure)):
            into.pressure[index, station] = response.pressure[station]
