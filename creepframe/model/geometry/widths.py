"""The width of a part at each height."""

from collections.abc import Sequence

import numpy as np

from creepframe.arrays import Floats
from creepframe.model.geometry import shapes
from creepframe.model.sections import Part


def rings(part: Part) -> list[Floats]:
    """The outline and any holes of a rectangle or polygon, with heights from the centroid."""
    if part.shape == "rectangle":
        return [np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * np.array([part.width, part.depth]) / 2]
    drawn = [shapes.corners(ring, "points") for ring in (part.points or (), *(part.holes or ()))]
    return [ring - [0.0, drawn[0][:, 1].min() + part.geometry.below] for ring in drawn]


def outline(part: Part) -> list[Floats]:
    """The same for any part, for drawing. One with no shape is the rectangle of its area and depth."""
    bottom, top = -part.geometry.below, part.geometry.above
    if part.diameter:
        turn = np.linspace(0, 2 * np.pi, 72, endpoint=False)
        return [top * np.column_stack([np.cos(turn), np.sin(turn)])]
    if part.web_thickness:
        return _cellular(part, part.web_thickness, bottom, top)
    if part.shape:
        return rings(part)
    half = part.geometry.area / (top - bottom) / 2
    return [_mirrored([(half, bottom), (half, top)])]


def _cellular(part: Part, web: float, bottom: float, top: float) -> list[Floats]:
    """A box or a trough. Its cells are of equal width at the soffit."""
    floor, ceiling = bottom + (part.soffit_thickness or 0.0), top - (part.deck_thickness or 0.0)
    base = (part.soffit_width or part.width or 0.0) / 2
    cells = part.cells or 1
    outer_web = web * np.hypot(1, part.web_slope)
    at_floor, at_ceiling = (base + part.web_slope * (y - bottom) for y in (floor, ceiling))
    side = [(base, bottom), (at_ceiling, ceiling)]
    if part.deck_thickness and part.width:
        side += [(part.width / 2, ceiling), (part.width / 2, top)]
    clear = (2 * (at_floor - outer_web) - (cells - 1) * web) / cells
    lefts = outer_web - at_floor + (clear + web) * np.arange(cells)
    holes = [np.array([(x, floor), (x + clear, floor), (x + clear, ceiling), (x, ceiling)]) for x in lefts]
    holes[0][3, 0], holes[-1][2, 0] = outer_web - at_ceiling, at_ceiling - outer_web
    if part.deck_thickness:
        return [_mirrored(side), *holes]
    # A trough's cells are open at the top, and so are part of its outline.
    notches = [hole[[2, 1, 0, 3]] for hole in holes[::-1] if ceiling - floor > 1e-9]
    return [np.concatenate([_mirrored(side)[:2], *notches, _mirrored(side)[2:]])]


def _mirrored(side: list[tuple[float, float]]) -> Floats:
    """From the right side, going up."""
    return np.concatenate([side, np.array(side[::-1]) * [-1, 1]])


def breaks(part: Part) -> list[float]:
    """Heights from the centroid, the faces among them, between which the width is smooth."""
    bottom, top = -part.geometry.below, part.geometry.above
    if part.shape == "polygon":
        return [float(y) for ring in rings(part) for y in ring[:, 1]]
    if part.shape == "circle":
        return list(top * np.cos(np.linspace(0, np.pi, 65)))
    return [bottom, bottom + (part.soffit_thickness or 0.0), top - (part.deck_thickness or 0.0), top]


def widths_along(parts: Sequence[Part], levels: Floats) -> Floats:
    """[station, level], from each station's part and its levels in the section's axes."""
    if all(each is parts[0] for each in parts):
        return widths(parts[0], levels.ravel() - parts[0].centroid).reshape(levels.shape)
    return np.array([widths(each, y - each.centroid) for each, y in zip(parts, levels, strict=True)])


def widths(part: Part, heights: Floats) -> Floats:
    """At heights from the centroid. With no shape, it is the parabola that has the part's area and inertia."""
    shape = part.geometry
    if part.shape is None:
        powers = np.arange(3)[:, None] + np.arange(3) + 1
        moments = (shape.above**powers - (-shape.below) ** powers) / powers
        return np.asarray(np.polyval(np.linalg.solve(moments, [shape.area, 0.0, shape.inertia])[::-1], heights))
    if part.diameter:
        return np.sqrt(np.maximum(part.diameter**2 - 4 * heights**2, 0.0))
    if part.web_thickness:
        webs = shapes.webs_across(part.web_thickness, part.cells or 1, part.web_slope)
        soffit = (part.soffit_width or part.width or 0.0) + 2 * part.web_slope * (heights + shape.below)
        in_slab = [
            heights < (part.soffit_thickness or 0.0) - shape.below,
            heights > shape.above - (part.deck_thickness or 0.0),
        ]
        return np.select(in_slab, [soffit, part.width or 0.0], webs)
    across = []
    for ring in rings(part):
        (x0, y0), (x1, y1) = ring.T[..., None], np.roll(ring, -1, axis=0).T[..., None]
        crossing = (y0 <= heights).astype(float) - (y1 <= heights)
        across.append(np.abs((crossing * (x0 + (x1 - x0) * (heights - y0) / np.where(y1 == y0, 1, y1 - y0))).sum(0)))
    return np.asarray(across[0] - sum(across[1:]))
