"""The concrete that resists shear at every station, with the parts that stand on a day."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Flags, Floats, Ints
from creepframe.designing.checks.webs import LEAST_LEFT, WebDucts
from creepframe.designing.strength.layout import counted_parts
from creepframe.fem.mesh import Mesh
from creepframe.model.geometry.webs import face_widths, least_width
from creepframe.model.geometry.widths import widths_along
from creepframe.model.materials import Concrete
from creepframe.model.sections import Part


class PartWeb:
    """One part's share of a member's web. `at_ducts` is its width at the level of each duct, as [station, level]."""

    def __init__(self, mesh: Mesh, member: str, part: str) -> None:
        stations = mesh.stations[member]
        self.stations, self.width = mesh.station_range(member), stations.of_part(part, least_width)
        self.ducts = WebDucts(mesh, member, part)
        self._levels = self.ducts.heights.T
        self.at_ducts = np.repeat(self.width[:, None], len(self.ducts.tendons), axis=1)
        if len(self.ducts.tendons) and not mesh.model.parts(member)[part].diameter:
            sections = [parts[part] for parts in stations.parts]
            found = widths_along(sections, np.nan_to_num(self._levels))
            self.at_ducts = np.where(np.isnan(self._levels), self.at_ducts, np.maximum(found, self.at_ducts))

    def across(self, counted: Floats) -> Floats:
        """[station, level]: the sum of the diameters of its ducts, each times its factor."""
        return self.ducts.across(self._levels, self.at_ducts, counted)

    def narrowest(self, net: Floats) -> Floats:
        """[station], from the width that is left at each duct."""
        return np.asarray(np.maximum(np.column_stack([self.width, net]).min(axis=1), LEAST_LEFT * self.width))


class DeckJoint(NamedTuple):
    """The top of a member's web, where another pour lies on it. The width is NaN if neither shape nor input tells."""

    parts: tuple[int, int]  # under it and over it
    width: Floats  # [station of the member]


class WebSizes(NamedTuple):
    """The gross concrete at each station, as in `ShearSection`."""

    bottom: Floats
    top: Floats
    bottom_slope: Floats
    top_slope: Floats
    area: Floats
    centroid: Floats
    inertia: Floats
    width: Floats
    is_round: Floats
    has_faces: Floats


class MemberWeb:
    """The web of a member is its deepest part, which is the first of `names`, with any others beside that."""

    def __init__(self, mesh: Mesh, member: str, names: tuple[str, ...]) -> None:
        self._mesh, self.member, self._names = mesh, member, names
        self.stations, parts = mesh.station_range(member), mesh.model.parts(member)
        deepest = parts[names[0]]
        beside = [name for name in names[1:] if parts[name].shape and parts[name].surrounds(sum(deepest.faces) / 2)]
        self.parts = [mesh.parts[member, name] for name in (names[0], *beside)]
        self.webs = [PartWeb(mesh, member, name) for name in (names[0], *beside) if deepest.shape]
        self.sizes = self._measured(deepest)
        self._up = 1 if mesh.model.members[member].is_upward(mesh.model.nodes) else -1
        heights = {name: sorted(self._up * face for face in parts[name].faces) for name in names}
        over = [name for name in names[1:] if self._up * parts[name].centroid > heights[names[0]][1]]
        # Of parts that start level, the deeper comes first: the concrete between precast panels, and not the panels.
        self.joint = self._joint_under(min(over, key=lambda name: round(heights[name][0], 6))) if over else None
        self.has_other_joints = len(self._pours(names)) > (2 if self.joint else 1)

    def _pours(self, names: tuple[str, ...]) -> set[tuple[str, float | None]]:
        model = self._mesh.model
        return {(model.parts(self.member)[name].material, model.cast_days.get((self.member, name))) for name in names}

    def _measured(self, deepest: Part) -> WebSizes:
        stations = self._mesh.stations[self.member]
        area, inertia, y, bottom, top = np.array([stations.of_part(name, _sizes).T for name in self._names]).swapaxes(
            0, 1
        )
        faces, centroid = np.column_stack([bottom.min(axis=0), top.max(axis=0)]), np.average(y, axis=0, weights=area)
        slopes, ones = np.zeros_like(faces), np.ones(len(faces))
        if self._mesh.model.members[self.member].varies:
            slopes = _slopes(faces, stations.at * stations.length, stations.cells)
        return WebSizes(
            bottom=faces[:, 0],
            top=faces[:, 1],
            bottom_slope=slopes[:, 0],
            top_slope=slopes[:, 1],
            area=area.sum(axis=0),
            centroid=centroid,
            inertia=(inertia + area * (y - centroid) ** 2).sum(axis=0),
            width=np.sum([web.width for web in self.webs], axis=0) if self.webs else np.nan * ones,
            is_round=np.full(len(faces), float(bool(deepest.diameter))),
            has_faces=np.full(len(faces), float(not deepest.faces_assumed)),
        )

    def _joint_under(self, over: str) -> DeckJoint | None:
        mesh, model, member, under = self._mesh, self._mesh.model, self.member, self._names[0]
        given, stations = model.members[member].interface, mesh.stations[member]
        if len(self._pours((under, over))) == 1 and given is None:
            return None
        bottom, top = (0, 1) if self._up > 0 else (1, 0)
        lower, upper = stations.of_part(under, face_widths)[:, top], stations.of_part(over, face_widths)[:, bottom]
        width = np.where(upper < lower, upper, lower)
        if given and given.width:
            width = np.full(len(width), given.width)
        return DeckJoint((mesh.parts[member, under], mesh.parts[member, over]), width)


class ShearWebs:
    """The webs of the members that stand. `sizes` is by station, and NaN in any other member."""

    def __init__(self, count: int, members: list[MemberWeb]) -> None:
        self.members, self.webs = members, [web for each in members for web in each.webs]
        sizes = np.full((len(WebSizes._fields), count), np.nan)
        for each in members:
            sizes[:, each.stations] = each.sizes
        self.sizes = WebSizes(*sizes)

    def summed(self, of_web: Callable[[PartWeb], Floats]) -> Floats:
        total = np.where(np.isnan(self.sizes.width), np.nan, 0.0)
        for web in self.webs:
            total[web.stations] += of_web(web)
        return total


def concrete_parts(mesh: Mesh, member: str, standing: Flags) -> tuple[str, ...]:
    """Those that stand, with the deepest first. A pin-ended bar has none, since it carries no shear."""
    model, parts = mesh.model, mesh.model.parts(member)
    names = [
        mesh.pieces[index].name
        for index, part in counted_parts(mesh, member, parts).items()
        if standing[index] and part.geometry.inertia > 0 and isinstance(model.materials[part.material], Concrete)
    ]
    return () if model.is_bar(member) else tuple(sorted(names, key=lambda name: -np.ptp(parts[name].faces)))


def _sizes(part: Part) -> tuple[float, ...]:
    return part.geometry.area, part.geometry.inertia, part.centroid, *part.faces


def _slopes(faces: Floats, along: Floats, cells: Ints) -> Floats:
    """[station, face]: those of the parabola through the three stations of each cell."""
    cells = cells[np.ptp(along[cells], axis=1) > 1e-6]
    first, middle, last = np.moveaxis(faces[cells], 1, 0)
    length = np.ptp(along[cells], axis=1)[:, None]
    slopes = np.zeros_like(faces)
    slopes[cells[:, 2]] = (first - 4 * middle + 3 * last) / length
    slopes[cells[:, 1]] = (last - first) / length
    slopes[cells[:, 0]] = (4 * middle - 3 * first - last) / length
    return slopes
