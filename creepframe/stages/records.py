"""Turns the mesh and the state into the named arrays of the results."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.fem.deflection import end_movements, station_displacements
from creepframe.fem.frame import BONDED, SLACK
from creepframe.fem.mesh import Mesh, joined, owners
from creepframe.model.probes import Probe
from creepframe.model.results import Fields
from creepframe.solvers.numbering import built_nodes
from creepframe.solvers.state import LOAD, TOTAL
from creepframe.stages.site import Site


def layout(mesh: Mesh) -> Fields:
    """Names and geometry: the part of the results that has no time."""
    frame, pieces, cables = mesh.frame, mesh.pieces, mesh.cables.values()
    start, end = mesh.end_xy[mesh.station_member].transpose(1, 0, 2)
    station_xy = start + frame.station_at[:, None] * (end - start)
    return {
        "nodes/name": np.array(list(mesh.nodes), dtype=object),
        "nodes/x": mesh.xy[:, 0],
        "nodes/y": mesh.xy[:, 1],
        "supports/name": np.array(list(mesh.supports), dtype=object),
        "supports/node": frame.support_node,
        "members/name": np.array(list(mesh.members), dtype=object),
        "members/nodes": frame.member_nodes,
        "members/length": frame.member_length,
        "members/stiffness_factor": frame.member_factor,
        "member_stations/member": mesh.station_member,
        "member_stations/at": frame.station_at,
        "member_stations/x": station_xy[:, 0],
        "member_stations/y": station_xy[:, 1],
        "parts/name": np.array([f"{piece.host[0]}.{piece.name}" for piece in pieces], dtype=object),
        "parts/member": frame.part_member,
        "parts/material": np.array([piece.part.material for piece in pieces], dtype=object),
        "parts/faces_assumed": np.array([piece.part.faces_assumed and not piece.grout_of for piece in pieces]),
        "part_stations/part": owners(frame.part_slots),
        "part_stations/station": frame.slot_station,
        "part_stations/at": frame.station_at[frame.slot_station],
        "part_stations/area": frame.slot_area,
        "part_stations/inertia": frame.slot_inertia,
        "part_stations/y": frame.slot_y,
        "part_stations/bottom": frame.slot_faces[:, 0],
        "part_stations/top": frame.slot_faces[:, 1],
        "tendons/name": np.array(list(mesh.tendons), dtype=object),
        "tendons/area": frame.tendon_area,
        "tendons/elongation_start": np.array([cable.jacking.elongation_start for cable in cables]),
        "tendons/elongation_end": np.array([cable.jacking.elongation_end for cable in cables]),
        "tendon_stations/tendon": owners(frame.tendon_points),
        "tendon_stations/station": frame.point_station,
        "tendon_stations/s": joined(cable.s for cable in cables),
        "tendon_stations/y": frame.point_y,
        "tendon_stations/share": frame.point_share,
    }


def fields(site: Site) -> Fields:
    frame, state, standing = site.mesh.frame, site.state, site.standing
    built = built_nodes(frame, standing, len(site.mesh.nodes))
    movement, forces = _station_movement(site), station_forces(site)
    centre, gradient = state.stress[..., 0], state.stress[..., 1]
    return {
        "nodes/active": built,
        **{f"nodes/{name}": state.displacement[..., i] for i, name in enumerate(("ux", "uy", "rz"))},
        "supports/active": standing.support_on,
        **{f"supports/{name}": state.reaction[..., i] for i, name in enumerate(("Rx", "Ry", "Mz"))},
        "members/active": standing.member_on,
        **{f"member_stations/{name}": movement[..., i] for i, name in enumerate(("ux", "uy"))},
        **{f"member_stations/{name}": forces[i] for i, name in enumerate(("N", "M", "V"))},
        "parts/active": standing.part_on,
        "part_stations/N": centre * frame.slot_area,
        "part_stations/M": gradient * frame.slot_inertia,
        "part_stations/stress_bottom": centre - gradient * (frame.slot_faces[:, 0] - frame.slot_y),
        "part_stations/stress_top": centre - gradient * (frame.slot_faces[:, 1] - frame.slot_y),
        "tendons/active": standing.tendon_state != SLACK,
        "tendons/bonded": standing.tendon_state == BONDED,
        "tendon_stations/force": state.force,
        "tendon_stations/stress": state.force / frame.tendon_area[owners(frame.tendon_points)],
    }


def read_probe(site: Site, values: Fields, probe: Probe) -> Floats:
    """The probe's value by cause. The mesh has a station at every probe."""
    mesh, frame = site.mesh, site.mesh.frame
    if probe.node is not None:
        node = mesh.nodes[probe.node]
        if f"nodes/{probe.quantity}" in values:
            return values[f"nodes/{probe.quantity}"][:, node]
        reactions: Floats = values[f"supports/{probe.quantity}"][:, frame.support_node == node].sum(axis=1)
        return reactions
    if probe.tendon is not None:
        distance = np.abs(mesh.cables[probe.tendon].s - (probe.s or 0.0))
        point = np.flatnonzero(distance <= distance.min() + 1e-7)[-1]
        return values[f"tendon_stations/{probe.quantity}"][:, mesh.point_range(probe.tendon).start + point]
    assert probe.member is not None
    station = mesh.stations[probe.member].nearest(probe.at or 0.0)
    if probe.y is None:
        return values[f"member_stations/{probe.quantity}"][:, mesh.station_range(probe.member).start + station]
    part = mesh.parts[probe.member, probe.part or next(iter(mesh.model.parts(probe.member)))]
    slot = mesh.slot_range(part).start + station
    stress: Floats = site.state.stress[:, slot, 0] - site.state.stress[:, slot, 1] * (probe.y - frame.slot_y[slot])
    return stress


def station_forces(site: Site) -> Floats:
    """[(N, M, V), cause, station]."""
    frame, member = site.mesh.frame, site.mesh.station_member
    axial, start, end = np.moveaxis(site.state.basic[:, member], -1, 0)
    forces = np.array([axial, start + (end - start) * frame.station_at, (end - start) / frame.member_length[member]])
    forces[:, [TOTAL, LOAD]] += site.state.span.T[:, None]
    return forces


def _station_movement(site: Site) -> Floats:
    """A member's ends are its nodes. Every station between them is new, and counts from the member's birth."""
    frame, on = site.mesh.frame, site.standing.member_on[:, None, None]
    ends = end_movements(site.mesh, site.state.displacement) * on
    movement = station_displacements(site.mesh, site.state.strain, ends - site.birthplace * on)
    movement[:, frame.member_stations[:-1]], movement[:, frame.member_stations[1:] - 1] = (ends[:, :, 0], ends[:, :, 1])
    movement *= on[site.mesh.station_member, 0]
    return movement
