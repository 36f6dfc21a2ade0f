"""The part of a mesh that no material, force, load or day has a say in, and that many runs can therefore share."""

from collections.abc import Iterable, Mapping, Sized
from typing import Any, NamedTuple

import numpy as np

from creepframe.arrays import Flags, Floats, Ints, joined, owners
from creepframe.fem.frame import Frame
from creepframe.fem.layout.beds import bed_arrays
from creepframe.fem.layout.parts import MeshPart, cut_pieces
from creepframe.fem.layout.stations import CellEnds, Stations, cell_ends, place_stations
from creepframe.fem.layout.supports import support_arrays
from creepframe.fem.layout.tendons import tendon_path
from creepframe.model.geometry.route import Route
from creepframe.model.model import Model
from creepframe.model.schedule import Analysis, Stage, Stressing
from creepframe.model.sections import Part
from creepframe.model.structure import UPRIGHT, Member
from creepframe.model.supports import Support
from creepframe.model.tendons import Friction, Tendon
from creepframe.reuse import reused

_NO_PULL = dict.fromkeys(("force", *Friction.model_fields))
_OF_THE_RUN = (
    *("member_factor", "part_law", "slot_shear", "tendon_modulus", "tendon_relaxation"),
    *("support_spring", "soil_stiffness"),
)


class Drawings(NamedTuple):
    """All that a geometry is made from. Every run makes it from these alone, whether or not it is reused."""

    nodes: Mapping[str, tuple[float, float]]
    sections: Mapping[str, Mapping[str, Part]]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    tendons: Mapping[str, Tendon]
    routes: Mapping[str, Route]
    sequence: list[tuple[tuple[str, ...], ...]]  # what each stage activates, deactivates and stresses
    cell_ends: Mapping[str, CellEnds]

    def as_model(self) -> Model:
        stages = tuple(
            Stage.model_construct(
                day=None,
                activate=joining,
                deactivate=leaving,
                stress=tuple(Stressing.model_construct(tendon=name) for name in stressed),
            )
            for joining, leaving, stressed in self.sequence
        )
        tables = {name: getattr(self, name) for name in self._fields[:-2]}
        return Model("", "", Analysis.model_construct(), materials={}, loads={}, probes={}, stages=stages, **tables)


def geometry_of(model: Model) -> "MeshGeometry":
    drawings = Drawings(
        nodes=model.nodes,
        sections=model.sections,
        members=_without_factors(model.members),
        supports=model.supports,
        tendons=_without_forces(model.tendons),
        routes=model.routes,
        sequence=[(stage.activate, stage.deactivate, stage.named("stress")) for stage in model.stages],
        cell_ends=cell_ends(model),
    )
    return _lay_out(drawings)


@reused
def _without_factors(members: Mapping[str, Member]) -> dict[str, Member]:
    return {name: member.model_copy(update={"stiffness_factor": None}) for name, member in members.items()}


@reused
def _without_forces(tendons: Mapping[str, Tendon]) -> dict[str, Tendon]:
    return {name: tendon.model_copy(update=_NO_PULL) for name, tendon in tendons.items()}


@reused
def _lay_out(drawings: Drawings) -> "MeshGeometry":
    return MeshGeometry(drawings.as_model(), drawings.cell_ends)


class MeshGeometry:
    """The stations, parts and tendons' paths, and the index of every name.

    Its `frame` has empty arrays for the materials' constants, the stiffness factors, the springs and the soil.
    """

    def __init__(self, model: Model, ends: Mapping[str, CellEnds]) -> None:
        self.nodes, self.members, self.supports, self.tendons = (
            {name: index for index, name in enumerate(table)}
            for table in (model.nodes, model.members, model.supports, model.tendons)
        )
        self.xy = np.array(list(model.nodes.values()))
        nodes = _ints([[self.nodes[node] for node in member.nodes] for member in model.members.values()])
        offsets = floats(member.offset for member in model.members.values())
        self.end_xy = self.xy[nodes] + offsets
        self.size = float(np.hypot(*np.ptp(self.xy[nodes.ravel()], axis=0)))
        self.stations: dict[str, Stations] = place_stations(model, ends)
        self.paths = {name: tendon_path(model, name, self.stations) for name in model.tendons}
        self.pieces = cut_pieces(model, self.stations, self.paths)
        self.parts = {piece.host: index for index, piece in enumerate(self.pieces) if not piece.is_inside}
        self.bars = {piece.host: index for index, piece in enumerate(self.pieces) if piece.is_bars}
        self._first_station = _offsets(stations.at for stations in self.stations.values())
        members = self._member_arrays(nodes, offsets)
        left_for_the_run: dict[str, Any] = dict.fromkeys(_OF_THE_RUN, np.zeros(0))
        self.frame = Frame(
            **members,
            **bed_arrays(model, self.stations, members),
            **self._part_arrays(model),
            **self._tendon_arrays(model),
            **self._stay_arrays(model),
            **support_arrays(model, self.nodes),
            **left_for_the_run,
        )
        frame, firsts = self.frame, self._first_station[:-1]
        self.station_member = owners(frame.member_stations)
        self.point_tendon = owners(frame.tendon_points)
        self.point_area = frame.tendon_area[self.point_tendon]
        self.slot_part = owners(frame.part_slots)
        self.shear_area = joined(piece.shear_area for piece in self.pieces)  # [slot]
        # [(bottom, top), slot], from each slot's centroid
        self.face_heights = np.ascontiguousarray(frame.slot_faces.T - frame.slot_y)
        self.upright: Flags = np.abs(frame.member_axis[:, 1]) > UPRIGHT  # [member]: a column, not a girder
        own = self.stations.values()
        self.cells: Ints = np.concatenate([each.cells + start for each, start in zip(own, firsts, strict=True)])
        first, _, last = self.cells.T
        member = self.station_member[first]
        self.cell_width = (frame.station_at[last] - frame.station_at[first]) * frame.member_length[member]
        self.opening_cell = np.searchsorted(member, member)  # [cell]: the first of its member

    def station_range(self, member: str) -> slice:
        return _range(self.frame.member_stations, self.members[member])

    def station_near(self, member: str, at: float) -> int:
        return int(self.station_range(member).start) + self.stations[member].nearest(at)

    def slot_range(self, part: int) -> slice:
        return _range(self.frame.part_slots, part)

    def point_range(self, tendon: str) -> slice:
        return _range(self.frame.tendon_points, self.tendons[tendon])

    def at_faces(self, stress: Floats) -> Floats:
        """[..., slot, (bottom, top)], from planes of stress [..., slot, 3]."""
        return stress[..., :1] - stress[..., 1:2] * self.face_heights.T

    def _member_arrays(self, nodes: Ints, offsets: Floats) -> dict[str, Any]:
        lengths = floats(stations.length for stations in self.stations.values())
        axis = (self.end_xy[:, 1] - self.end_xy[:, 0]) / lengths[:, None]
        chord = np.column_stack([-axis[:, 1], axis[:, 0]]) / lengths[:, None]
        compatibility = np.zeros((len(axis), 3, 6))
        compatibility[:, :, 3:5] = np.stack([axis, chord, -chord], axis=1)
        compatibility[:, :, 0:2] = -compatibility[:, :, 3:5]
        compatibility[:, 1, 2], compatibility[:, 2, 5] = -1.0, 1.0
        for end, (dx, dy) in zip((0, 3), offsets.transpose(1, 2, 0)[..., None], strict=True):
            compatibility[:, :, end + 2] += dx * compatibility[:, :, end + 1] - dy * compatibility[:, :, end]
        weight = joined(stations.weight for stations in self.stations.values())
        rigid = np.concatenate([stations.rigid for stations in self.stations.values()])
        return {
            "member_nodes": nodes,
            "member_length": lengths,
            "member_axis": axis,
            "member_offset": offsets,
            "member_compatibility": compatibility,
            "member_stations": self._first_station,
            "station_at": joined(stations.at for stations in self.stations.values()),
            "station_weight": weight,
            "station_give": weight * ~rigid,
            "rigid_stations": np.flatnonzero(rigid),
        }

    def _part_arrays(self, model: Model) -> dict[str, Any]:
        pieces = self.pieces
        member, slots = _ints(self.members[p.host[0]] for p in pieces), _offsets(p.station for p in pieces)
        return {
            "part_member": member,
            "part_slots": slots,
            "slot_station": self._first_station[member[owners(slots)]] + np.concatenate([p.station for p in pieces]),
            "slot_area": joined(piece.area for piece in pieces),
            "slot_inertia": joined(self._inertia(model, piece) for piece in pieces),
            "slot_y": joined(piece.y for piece in pieces),
            "slot_faces": np.concatenate([piece.faces for piece in pieces]),
        }

    def _inertia(self, model: Model, piece: MeshPart) -> Floats:
        """A pin-ended bar carries loads across it to its ends, and is given enough not to bend under them."""
        member = piece.host[0]
        return piece.area * self.stations[member].length ** 2 if model.is_bar(member) else piece.inertia

    def _stay_arrays(self, model: Model) -> dict[str, Any]:
        stays = {name: tendon.nodes for name, tendon in model.tendons.items() if tendon.nodes}
        nodes = _ints([self.nodes[node] for node in ends] for ends in stays.values()).reshape(-1, 2)
        chord = self.xy[nodes[:, 1]] - self.xy[nodes[:, 0]]
        length = np.hypot(*chord.T)
        tendons = _ints(self.tendons[name] for name in stays)
        return {
            "stay_tendon": tendons,
            "stay_nodes": nodes,
            "stay_axis": chord / length[:, None],
            "stay_length": length,
        }

    def _tendon_arrays(self, model: Model) -> dict[str, Any]:
        paths = self.paths.values()
        member = _ints(self.members[host[0]] if host else -1 for path in paths for host in path.host)
        station = self._first_station[member] + joined(path.station for path in paths).astype(np.int64)
        in_member = member >= 0
        bond = joined(path.bond for path in paths)
        inclination = joined(path.inclination for path in paths)
        return {
            "tendon_area": floats(tendon.area for tendon in model.tendons.values()),
            "tendon_external": np.array([tendon.external for tendon in model.tendons.values()], dtype=np.bool_),
            "tendon_points": _offsets(path.s for path in paths),
            "point_station": np.where(in_member, station, -1),
            "point_y": joined(path.y for path in paths),
            "point_bond": bond,
            "point_cos": in_member * bond * np.cos(inclination),
            "point_sin": bond * np.sin(inclination),
            "point_share": joined(path.share for path in paths),
        }


def _range(offsets: Ints, index: int) -> slice:
    return slice(int(offsets[index]), int(offsets[index + 1]))


def _offsets(groups: Iterable[Sized]) -> Ints:
    return np.cumsum([0, *map(len, groups)], dtype=np.int64)


def _ints(values: Iterable[Any]) -> Ints:
    return np.array(list(values), dtype=np.int64)


def floats(values: Iterable[Any]) -> Floats:
    return np.array(list(values), dtype=np.float64)
