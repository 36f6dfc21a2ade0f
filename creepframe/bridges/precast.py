"""The section of a precast girder under a cast deck. The line of the nodes is the girder's centroid."""

from typing import Any

from creepframe.bridges.expansion import Expansion
from creepframe.bridges.pieces import PrecastGirder, Slab
from creepframe.model import units

Parts = dict[str, dict[str, Any]]


def girder_parts(girder: PrecastGirder, material: str, out: Expansion) -> Parts:
    if girder.centroid >= girder.depth:
        out.fault(("girder", "centroid"), "is above the girder; measure it from the soffit")
    part = {
        "material": material,
        "area": out.bare(girder.area, units.AREA),
        "inertia": out.bare(girder.inertia, units.INERTIA),
    }
    part |= out.lengths(bottom=-girder.centroid, top=girder.depth - girder.centroid)
    part |= out.lengths(volume_to_surface=girder.volume_to_surface) if girder.volume_to_surface else {}
    return {"girder": part} | _bars("girder", girder, (0.0, girder.depth), girder.centroid, out)


def deck_parts(deck: Slab, girder: PrecastGirder, out: Expansion) -> Parts:
    underside = girder.depth + deck.haunch
    sizes = out.lengths(width=deck.width, depth=deck.thickness, bottom=underside - girder.centroid)
    bars = _bars("deck", deck, (underside, underside + deck.thickness), girder.centroid, out)
    return {"deck": {"material": "deck", "shape": "rectangle", **sizes}} | bars


def _bars(name: str, owner: PrecastGirder | Slab, faces: tuple[float, float], centroid: float, out: Expansion) -> Parts:
    parts = {}
    for index, bars in enumerate(owner.bars):
        if not faces[0] <= bars.height <= faces[1]:
            message = (
                f"is outside the {name}; from the girder's soffit that is {out.show(faces[0])} to {out.show(faces[1])}"
            )
            out.fault((name, "bars", index, "height"), message)
        area = out.bare(bars.area, units.AREA)
        parts[f"{name}-bars-{index + 1}"] = {
            "material": "bars",
            "area": area,
            "inertia": 0,
            "y": out.bare(bars.height - centroid),
        }
    return parts
