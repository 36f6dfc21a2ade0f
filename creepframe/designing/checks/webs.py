"""The web of one member: the levels at which it is checked, its width there, and its stresses under any forces."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Flags, Floats, Ints
from creepframe.designing.checks.checked_faces import within_transfer_lengths
from creepframe.designing.checks.solid_zones import inside_solids
from creepframe.fem.frame import BONDED
from creepframe.fem.mesh import Mesh
from creepframe.model.geometry.webs import moments_above, web_count, web_range
from creepframe.model.geometry.widths import widths_along
from creepframe.model.sections import Part

LEVEL_NAMES = ("web, centroid", "web, centroid", "web, bottom", "web, top")  # of the section and of the part
AT_FLANGES = slice(2, 4)
TO_CRITICAL_SECTION = 0.72  # of the depth: the least dv of AASHTO LRFD 5.7.2.8
AT_A_DUCT = "web, at a duct"
NEAR = 1.5  # diameters: a duct this close to a level narrows the web there
OF_OPEN_DUCTS, OF_GROUTED_DUCTS = 0.5, 0.25  # of the diameter, as in AASHTO LRFD's 8th edition
LEAST_LEFT = 0.01  # of a web's width, however many ducts it has
INSIDE = 1e-5  # of the web's depth, by which a level stays clear of a flange
STEP = 1e-7  # of the member's length, over which the change of a section is measured


class WebResponse(NamedTuple):
    """What a unit of each of the concrete's N, M and V does, as [station, level, force]."""

    normal: Floats  # the stress along the member
    flow: Floats  # the shear stress times the width
    has_flow: Flags  # [station, level]: there is a section both above and below


class WebDucts:
    """The ducts in the web of one part. `heights` is [tendon, station], and NaN where a duct is not in the web."""

    def __init__(self, mesh: Mesh, member: str, part: str) -> None:
        found = _heights_of_ducts(mesh, member, part)
        tendons = [mesh.model.tendons[name] for name in found]
        self.tendons: Ints = np.array([mesh.tendons[name] for name in found], dtype=np.int64)
        self.heights: Floats = np.reshape(list(found.values()), (len(found), len(mesh.stations[member].at)))
        self.diameters: Floats = np.array([tendon.duct or 0.0 for tendon in tendons])
        self._counts = np.array([tendon.duct_count for tendon in tendons])
        self.webs = web_count(mesh.pieces[mesh.parts[member, part]].part) if found else 1

    def across(self, levels: Floats, width: Floats, counted: Floats) -> Floats:
        """[station, level]: the sum of the diameters in all the webs, each tendon's times its factor in `counted`.

        Ducts lie side by side as long as they fill no more than half of a web, and otherwise above each other.
        """
        diameter, count = self.diameters[:, None, None], self._counts[:, None, None]
        abreast = self.webs * np.maximum(width / self.webs / diameter // 2, 1)
        reach = diameter * (NEAR + (np.ceil(count / abreast) - 1) / 2)
        of_one = np.where(np.abs(self.heights[..., None] - levels) <= reach, counted[:, None, None] * diameter, 0.0)
        return np.asarray(np.minimum((count * of_one).sum(axis=0), (abreast * of_one).max(axis=0, initial=0.0)))


def _heights_of_ducts(mesh: Mesh, member: str, part: str) -> dict[str, Floats]:
    stations, tendons = mesh.stations[member], mesh.model.tendons
    inside = [name for name, cable in mesh.cables.items() if tendons[name].duct and (member, part) in cable.host]
    if not inside:
        return {}
    bottom, top = stations.of_part(part, web_range).T
    found = {}
    for name in inside:
        cable, radius = mesh.cables[name], (tendons[name].duct or 0.0) / 2
        here = np.array([host == (member, part) for host in cable.host])
        y = np.full(len(stations.at), np.nan)
        y[cable.station[here]] = cable.y[here]
        in_the_web = (y > bottom - radius) & (y < top + radius)
        if in_the_web.any():
            found[name] = np.where(in_the_web, y, np.nan)
    return found


class Web:
    """The web of a member is that of its deepest part. Arrays are [station, level], within the member."""

    def __init__(self, mesh: Mesh, member: str, part: str) -> None:
        self._mesh, self._member, self._own = mesh, member, part
        self._sections = mesh.stations[member].parts
        self.part, self.stations = mesh.parts[member, part], mesh.station_range(member)
        self._parts = {name: mesh.parts[member, name] for name in self._sections[0]}
        self._moduli = mesh.mature_moduli[mesh.frame.part_law[list(self._parts.values())]]
        self._ducts = WebDucts(mesh, member, part)
        self.heights = self._levels()
        self.depth: Floats = np.ptp(mesh.frame.slot_faces[mesh.slot_range(self.part)], axis=1)
        self.names = [*LEVEL_NAMES, *(AT_A_DUCT for _ in self._ducts.tendons)]
        own = [section[part] for section in self._sections]
        self._width = widths_along(own, self.heights)
        self._here = self._measured(self._sections)
        self._steps = self._steps_along()
        self._beside = self._here
        if self._steps.any():
            places = (mesh.stations[member].at + self._steps).tolist()
            self._beside = self._measured([mesh.model.parts_at(member, at) for at in places])
        self._responses: dict[tuple[bool, ...], WebResponse] = {}

    def response(self, in_place: Flags) -> WebResponse:
        """Of the parts that stand, with their gross shapes and their moduli at 28 days.

        The flow is the change along the member of the force above a level. In a member of one depth that is V Q / I.
        In a haunch it also has the share of the shear that the sloping flange carries.
        """
        standing = in_place[list(self._parts.values())]
        key = tuple(standing.tolist())
        if key not in self._responses:
            moduli = np.where(standing, self._moduli, 0.0)
            strain, above, share = self._per_force(self._here, moduli)
            lengths = self._steps[:, None, None] * self._mesh.stations[self._member].length
            change = self._per_force(self._beside, moduli)[1] - above
            taper = np.divide(change, lengths, out=np.zeros_like(change), where=lengths != 0)
            normal = self._moduli[list(self._parts).index(self._own)] * strain
            self._responses[key] = WebResponse(
                normal=np.concatenate([normal, np.zeros_like(normal[..., :1])], axis=-1),
                flow=np.concatenate([taper, above[..., 1:]], axis=-1),
                has_flow=(share > 100 * INSIDE) & (share < 1 - 100 * INSIDE),
            )
        return self._responses[key]

    def net_width(self, tendon_state: Ints) -> Floats:
        counted = np.where(tendon_state[self._ducts.tendons] == BONDED, OF_GROUTED_DUCTS, OF_OPEN_DUCTS)
        lost = self._ducts.across(self.heights, self._width, counted)
        return np.asarray(np.maximum(self._width - lost, LEAST_LEFT * self._width))

    def _levels(self) -> Floats:
        stations = self._mesh.stations[self._member]
        bottom, top = stations.of_part(self._own, web_range).T
        sizes = np.array([stations.of_part(name, lambda p: (p.geometry.area, p.centroid)) for name in self._parts])
        centroid = np.average(sizes[..., 1], axis=0, weights=self._moduli[:, None] * sizes[..., 0])
        own = sizes[list(self._parts).index(self._own), :, 1]
        at_ducts = np.where(np.isnan(self._ducts.heights), centroid, self._ducts.heights)
        clear = INSIDE * (top - bottom)
        return np.asarray(np.clip([centroid, own, bottom, top, *at_ducts], bottom + clear, top - clear).T)

    def _steps_along(self) -> Floats:
        """[station]: a small step into its own cell, or 0 if the section does not vary."""
        stations = self._mesh.stations[self._member]
        steps = np.zeros(len(stations.at))
        if self._mesh.model.members[self._member].varies:
            cells = stations.cells[np.ptp(stations.at[stations.cells], axis=1) > 10 * STEP]
            steps[cells[:, 2]] = -STEP
            steps[cells[:, :2]] = STEP
        return steps

    def _measured(self, sections: list[Mapping[str, Part]]) -> tuple[Floats, Floats]:
        """[station, part, (area, first moment, second moment)], and the first two above each level."""
        whole, above, known = [], [], dict[tuple[int, bytes], Floats]()
        for section, heights in zip(sections, self.heights, strict=True):
            parts = [section[name] for name in self._parts]
            for part in parts:
                if (id(part), heights.tobytes()) not in known:
                    known[id(part), heights.tobytes()] = moments_above(part, heights)
            whole.append([_moments(part) for part in parts])
            above.append([known[id(part), heights.tobytes()] for part in parts])
        return np.array(whole), np.array(above)

    def _per_force(self, measured: tuple[Floats, Floats], moduli: Floats) -> tuple[Floats, Floats, Floats]:
        """The strain at each level and the force above it, for a unit N and M; and the share of EA above it."""
        area, first, second = np.einsum("spk,p->ks", measured[0], moduli)
        area_above, first_above = np.einsum("splk,p->ksl", measured[1], moduli)
        flexibility = np.linalg.inv(np.moveaxis(np.array([[area, -first], [-first, second]]), -1, 0))
        strain = np.stack([np.ones_like(self.heights), -self.heights], axis=-1) @ flexibility
        return strain, np.stack([area_above, -first_above], axis=-1) @ flexibility, area_above / area[:, None]


def _moments(part: Part) -> tuple[float, float, float]:
    area, y = part.geometry.area, part.centroid
    return area, area * y, part.geometry.inertia + area * y**2


class WebPlaces:
    """Where webs are checked: outside solid zones and transfer lengths, and at a flange not close to a support.

    Between a support and the critical section for shear, the reaction spreads out and sections are not plane.
    """

    def __init__(self, mesh: Mesh) -> None:
        inside = inside_solids(mesh)
        self._skipped = inside | within_transfer_lengths(mesh.frame)
        self._from_support = np.full(len(inside), np.inf)
        girder = np.flatnonzero(mesh.girder[mesh.station_member])
        if not mesh.model.roles.spans or not len(girder):
            return
        girder = girder[np.argsort(mesh.station_xy[girder, 0], kind="stable")]
        x = mesh.station_xy[girder, 0]
        gaps = np.where(inside[girder[1:]] | inside[girder[:-1]], 0.0, np.diff(x))  # so that it counts from a face
        along = np.concatenate([[0.0], np.cumsum(gaps)])
        supports = np.interp(np.unique(mesh.model.roles.spans), x, along)
        # That of the next station out, so that the last one before the critical section is checked.
        places = np.unique(along.round(6))
        index = np.searchsorted(places, along.round(6))
        either_side = places[np.clip([index - 1, index + 1], 0, len(places) - 1)]
        self._from_support[girder] = np.abs(either_side[..., None] - supports).min(axis=-1).max(axis=0)

    def checked(self, web: Web) -> Flags:
        """[station, level]."""
        checked = np.repeat(~self._skipped[web.stations, None], len(web.names), axis=1)
        checked[self._from_support[web.stations] <= TO_CRITICAL_SECTION * web.depth, AT_FLANGES] = False
        return checked
