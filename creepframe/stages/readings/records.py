"""Works out the quantities that change in time, from the structure's state. Each location has its functions."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creepframe.arrays import Fields, Floats
from creepframe.fem.deflection import end_movements, station_displacements
from creepframe.fem.frame import BONDED, SLACK
from creepframe.fem.mesh import Mesh
from creepframe.model.values.declaring import ALONG_MEMBERS, Location
from creepframe.model.values.quantities import (
    QUANTITIES,
    AlongMember,
    AlongPart,
    AlongTendon,
    OfBuckling,
    OfJoint,
    OfMember,
    OfNode,
    OfPart,
    OfSupport,
    OfTendon,
)
from creepframe.solvers.state import TEMPERATURE, TOTAL
from creepframe.stages.nonlinear import at_cracks
from creepframe.stages.readings.forces import station_forces, total_forces
from creepframe.stages.structure import Structure

ReadingFunction = Callable[[Structure], Fields]


class Readings(dict[str, NDArray[Any]]):
    """The quantities of one moment, by path. Each is worked out, with those that go with it, when first asked for."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._filled: set[ReadingFunction] = set()

    def __missing__(self, path: str) -> NDArray[Any]:
        for reader in _READERS[QUANTITIES[path].location]:
            self._fill(reader)
            if path in self:
                return self[path]
        raise KeyError(path)

    def complete(self, along_members: bool) -> Fields:
        """All of them, with or without those at the stations of the members and their parts."""
        for location, readers in _READERS.items():
            if along_members or location not in ALONG_MEMBERS:
                for reader in readers:
                    self._fill(reader)
        if along_members:
            return dict(self)
        # A probe may have asked for some of them.
        return {path: values for path, values in self.items() if QUANTITIES[path].location not in ALONG_MEMBERS}

    def _fill(self, reader: ReadingFunction) -> None:
        if reader not in self._filled:
            self.update(reader(self._structure))
            self._filled.add(reader)


def _nodes(structure: Structure) -> Fields:
    built, movement = structure.built, structure.state.displacement
    tangent = movement
    if structure.erection.inherited.any():
        tangent = movement + structure.erection.inherited * built[:, None]
    return {
        OfNode.ACTIVE: built,
        **_components(movement, OfNode.UX, OfNode.UY, OfNode.RZ),
        **_components(tangent, OfNode.UX_TANGENT, OfNode.UY_TANGENT, OfNode.RZ_TANGENT),
    }


def _supports(structure: Structure) -> Fields:
    return {
        OfSupport.ACTIVE: structure.in_place.support_on,
        **_components(structure.state.reaction, OfSupport.RX, OfSupport.RY, OfSupport.MZ),
    }


def _travel(structure: Structure) -> Fields:
    return _components(structure.supports.travel, OfSupport.TRAVEL_X, OfSupport.TRAVEL_Y, OfSupport.TRAVEL_RZ)


def _joints(structure: Structure) -> Fields:
    return {OfJoint.ACTIVE: structure.joints.active, OfJoint.OPENING: structure.joints.opening}


def _members(structure: Structure) -> Fields:
    fields: Fields = {OfMember.ACTIVE: structure.in_place.member_on}
    if structure.survey:
        fields[OfMember.EQUIVALENT_FACTOR] = structure.survey.equivalent_factors(total_forces(structure))
    return fields | soil_fields(structure.mesh, structure.state.pressure)


def soil_fields(mesh: Mesh, pressure: Floats) -> Fields:
    """The force of the soil on each whole member, from its pressure [..., station]."""
    if not pressure.size:
        return {}
    frame = mesh.frame
    pushes, firsts, (cos, sin) = pressure * frame.station_weight, frame.member_stations[:-1], frame.member_axis.T
    across = np.add.reduceat(pushes, firsts, axis=-1)
    moment = np.add.reduceat(pushes * frame.station_at, firsts, axis=-1) * frame.member_length
    return {OfMember.SOIL_RX: -sin * across, OfMember.SOIL_RY: cos * across, OfMember.SOIL_MZ: moment}


def _member_stations(structure: Structure) -> Fields:
    axial, moment, shear = station_forces(structure)
    fields: Fields = {
        **_components(_station_movement(structure), AlongMember.UX, AlongMember.UY),
        AlongMember.N: axial,
        AlongMember.M: moment,
        AlongMember.V: shear,
    }
    if structure.model.in_soil:
        fields[AlongMember.SOIL] = structure.state.pressure.copy()
    if structure.survey:
        fields |= structure.survey.along_members()
    return fields


def _station_movement(structure: Structure) -> Floats:
    """A member's ends are its nodes. Every station between them is new, and counts from the member's birth."""
    mesh, stations = structure.mesh, structure.mesh.frame.member_stations
    active = structure.in_place.member_on
    ends = end_movements(mesh, structure.state.displacement)
    movement = station_displacements(mesh, structure.state.strain, ends - structure.birthplace)
    movement[:, stations[:-1]] = ends[:, :, 0]
    movement[:, stations[1:] - 1] = ends[:, :, 1]
    if not active.all():
        movement *= active[mesh.station_member, None]
    return movement


def _parts(structure: Structure) -> Fields:
    return {OfPart.ACTIVE: structure.in_place.part_on}


def _part_stations(structure: Structure) -> Fields:
    mesh, state = structure.mesh, structure.state
    at_centroid, gradient = state.stress[..., 0].copy(), state.stress[..., 1].copy()  # quicker, each in one block
    axial, moment = at_centroid * mesh.frame.slot_area, gradient * mesh.frame.slot_inertia
    bottom, top = (at_centroid - gradient * height for height in mesh.face_heights)
    if state.self_stress.any():
        bottom[[TOTAL, TEMPERATURE]] += state.self_stress[:, 0]
        top[[TOTAL, TEMPERATURE]] += state.self_stress[:, 1]
    if structure.survey:
        beyond = at_cracks.of_parts(mesh, state, structure.survey.cracks)
        for index, values in enumerate((axial, moment, bottom, top)):
            at_cracks.add_to(values, beyond[:, index])
    return {AlongPart.N: axial, AlongPart.M: moment, AlongPart.STRESS_BOTTOM: bottom, AlongPart.STRESS_TOP: top}


def _tendons(structure: Structure) -> Fields:
    bonded = structure.in_place.tendon_state == BONDED
    bonded[structure.mesh.frame.stay_tendon] = False
    return {OfTendon.ACTIVE: structure.in_place.tendon_state != SLACK, OfTendon.BONDED: bonded}


def _tendon_stations(structure: Structure) -> Fields:
    bond = structure.mesh.frame.point_bond
    force = structure.state.force * bond
    if structure.survey:
        beyond = at_cracks.tendon_forces(structure.mesh, structure.survey.cracks) * bond
        force = np.vstack([force[TOTAL] + beyond.sum(axis=0), force[1:], beyond])
    return tendon_fields(structure.mesh, force)


def tendon_fields(mesh: Mesh, force: Floats) -> Fields:
    """The quantities at the tendons' stations, from the force there."""
    return {AlongTendon.FORCE: force, AlongTendon.STRESS: force / mesh.point_area}


def _buckling(structure: Structure) -> Fields:
    if not (structure.state.nonlinear and structure.model.analysis.second_order):
        return {}
    margin, member = structure.state.nonlinear[1].margin
    return {OfBuckling.MARGIN: np.array(margin), OfBuckling.MEMBER: np.array(int(member))}


def _components(values: Floats, *quantities: str) -> Fields:
    """Each quantity is one index of the last axis."""
    return {quantity: values[..., index] for index, quantity in enumerate(quantities)}


_READERS: dict[Location, list[ReadingFunction]] = {
    Location.NODE: [_nodes],
    Location.SUPPORT: [_supports, _travel],
    Location.JOINT: [_joints],
    Location.MEMBER: [_members],
    Location.MEMBER_STATION: [_member_stations],
    Location.PART: [_parts],
    Location.PART_STATION: [_part_stations],
    Location.TENDON: [_tendons],
    Location.TENDON_STATION: [_tendon_stations],
    Location.BUCKLING: [_buckling],
}
