"""Reads every output of a design: from the staged run by cause, and from the responses to transient loads."""

import numpy as np

from creepframe.arrays import Fields, Floats
from creepframe.designing.forces.outputs import (
    CONTACT_TRAVEL,
    FACES,
    MEMBER_FORCES,
    NODE_MOVEMENTS,
    PROBE_VALUE,
    REACTIONS,
    STAY_FORCE,
    TRAVELS,
    DesignOutputs,
    contact_places,
)
from creepframe.errors import DeckError, Problem
from creepframe.fem.deflection import end_movements, station_displacements
from creepframe.fem.mesh import Mesh
from creepframe.model.probes import Probe
from creepframe.model.values.quantities import AlongMember, OfJoint, OfNode
from creepframe.solvers.state import PRESTRESS, TEMPERATURE, TOTAL
from creepframe.solvers.transient import Loadings, Responses
from creepframe.stages.operations.heating import Heating
from creepframe.stages.readings import probing, records
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.stages.structure import Structure

AS_THE_RUN_READS_THEM = (*MEMBER_FORCES, AlongMember.UX, AlongMember.UY, *NODE_MOVEMENTS, OfJoint.OPENING)
TANGENT_MOVEMENTS = (OfNode.UX_TANGENT, OfNode.UY_TANGENT, OfNode.RZ_TANGENT)


def by_cause(outputs: DesignOutputs, time: SavedTime) -> Floats:
    """[cause, output] at a pause in the staged run. Stresses are of the whole state: no crack hides a tension."""
    structure, mesh, state = time.structure, time.structure.mesh, time.structure.state
    fields: Fields = {path: time.readings[path] for path in AS_THE_RUN_READS_THEM}
    fields[AlongMember.SOIL] = state.pressure
    fields |= _supports(structure, state.reaction, structure.supports.travel)
    fields |= _faces(mesh, state.stress)
    for face, locked in zip(FACES, state.self_stress.T, strict=True):
        fields[face][[TOTAL, TEMPERATURE]] += locked

    points = mesh.frame.tendon_points
    stays = [_tendon_shares(structure, stay, state.force[TOTAL, points[stay]]) for stay in mesh.frame.stay_tendon]
    probes = []
    for probe, values in zip(mesh.model.probes.values(), time.probes, strict=True):
        if probe.tendon is not None:
            tendon = mesh.tendons[probe.tendon]
            area = mesh.frame.tendon_area[tendon] if probe.quantity == "stress" else 1.0
            values = _tendon_shares(structure, tendon, values[TOTAL] * area) / area
        probes.append(values)
    causes = len(state.basic)
    fields[CONTACT_TRAVEL] = _contact_travel(time)
    fields[STAY_FORCE], fields[PROBE_VALUE] = np.reshape(stays, (-1, causes)).T, np.reshape(probes, (-1, causes)).T
    return np.hstack([fields[path] for path in outputs.where])


def _contact_travel(time: SavedTime) -> Floats:
    """[cause, contact]."""
    states = time.contact.states
    across = [states.support_travel[:, support, way] for support, way in contact_places(time.structure.model)]
    return np.column_stack([*across, states.stay_travel])


def _travel_under(structure: Structure, loadings: Loadings, responses: Responses) -> Floats:
    """[loading, contact]."""
    frame, given = structure.mesh.frame, len(loadings.settlement)
    across = structure.supports.movement(responses.displacement)
    across[:given] -= loadings.settlement
    ends = responses.displacement[:, frame.stay_nodes, :2]
    along = ((ends[:, :, 0] - ends[:, :, 1]) * frame.stay_axis).sum(axis=-1)
    along[:given] += loadings.steel_thermal[:, frame.tendon_points[frame.stay_tendon]] * frame.stay_length
    return np.column_stack([*(across[:, support, way] for support, way in contact_places(structure.model)), along])


def _tendon_shares(structure: Structure, tendon: int, force: float) -> Floats:
    """[cause]. A stay has each cause's share. All the rest is prestress."""
    shares: Floats = structure.prestress.stay_shares[:, tendon].copy()
    shares[PRESTRESS] += force - shares[1:].sum()
    shares[TOTAL] = force
    return shares


def of_responses(
    outputs: DesignOutputs, structure: Structure, loadings: Loadings, responses: Responses, heatings: list[Heating]
) -> Floats:
    """[loading, output]. The first loadings have the `heatings`, with the stresses that their gradients lock in."""
    mesh, frame, moved = structure.mesh, structure.mesh.frame, responses.displacement
    stands = structure.in_place.member_on[mesh.station_member, None]
    between = np.where(stands, station_displacements(mesh, responses.strain, end_movements(mesh, moved)), 0.0)
    fields = _split((AlongMember.N, AlongMember.M, AlongMember.V), responses.forces)
    fields |= _split((AlongMember.UX, AlongMember.UY), between)
    fields[AlongMember.SOIL] = responses.pressure
    fields |= _split(NODE_MOVEMENTS, moved) | _split(TANGENT_MOVEMENTS, moved)
    fields |= _faces(mesh, responses.stress)
    for row, heating in enumerate(heatings):
        for face, locked in zip(FACES, heating.at_faces.T, strict=True):
            fields[face][row] += locked
    travel = np.where(structure.in_place.bears[:, None], structure.supports.movement(moved), 0.0)
    fields |= _supports(structure, responses.reaction, travel)
    fields[OfJoint.OPENING] = np.where(structure.joints.active, structure.joints.apart(moved), 0.0)
    fields[STAY_FORCE] = responses.tension[:, frame.tendon_points[frame.stay_tendon]]
    fields |= records.tendon_fields(mesh, responses.tension * frame.point_bond)
    fields |= records.soil_fields(mesh, responses.pressure)

    fields[CONTACT_TRAVEL] = _travel_under(structure, loadings, responses)

    _refuse_probes_beyond(fields, mesh)
    probes = [
        probing.PlacedProbe(mesh, probe).read(structure, fields)
        if probe.y is None
        else _stress(mesh, probe, responses, heatings)
        for probe in mesh.model.probes.values()
    ]
    fields[PROBE_VALUE] = np.reshape(probes, (-1, len(moved))).T
    return np.hstack([fields[path] for path in outputs.where])


def _refuse_probes_beyond(fields: Fields, mesh: Mesh) -> None:
    """A run may give a quantity that transient cases do not."""
    for name, probe in mesh.model.probes.items():
        if probe.y is None and probe.declared not in fields:
            message = f"a design has no {probe.quantity} under transient cases; leave this probe out of it"
            raise DeckError([Problem(("probes", name, "quantity"), message)])


def _stress(mesh: Mesh, probe: Probe, responses: Responses, heatings: list[Heating]) -> Floats:
    assert probe.y is not None
    _, slot = probing.probed_slot(mesh, probe)
    stress: Floats = responses.stress[:, slot, 0] - responses.stress[:, slot, 1] * (probe.y - mesh.frame.slot_y[slot])
    stress[: len(heatings)] += [heating.self_stress(slot, probe.y) for heating in heatings]
    return stress


def _split(paths: tuple[str, ...], values: Floats) -> Fields:
    """Along their last axis."""
    return {path: values[..., index] for index, path in enumerate(paths)}


def _faces(mesh: Mesh, stress: Floats) -> Fields:
    return _split(FACES, mesh.at_faces(stress))


def _supports(structure: Structure, reaction: Floats, travel: Floats) -> Fields:
    compression_and_shear = structure.supports.in_own_axes(reaction)[..., [1, 0]]
    return _split(REACTIONS, np.concatenate([reaction, compression_and_shear], axis=-1)) | _split(TRAVELS, travel)
