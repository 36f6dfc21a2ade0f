"""The short input of simple spans with link slabs."""

import re
from typing import Annotated, ClassVar

from pydantic import AfterValidator, BeforeValidator, StrictInt, ValidationInfo

from creepframe.bridges.dead_loads import PrecastBridge
from creepframe.bridges.pieces import Height, PrecastGirder, Slab, Strands
from creepframe.materials import gradient
from creepframe.materials.constants import INCH, KSI
from creepframe.model.values import units, usual
from creepframe.model.values.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Day,
    InputTable,
    LineForce,
    Number,
    Size,
    Stress,
    outline_of,
    rule,
)
from creepframe.warning.of_input import InputCode
from creepframe.warning.typed import BridgeWarning


def _celsius(value: object, info: ValidationInfo) -> float:
    return units.to_celsius(value, outline_of(info).system)


Celsius = Annotated[float, BeforeValidator(_celsius, json_schema_input_type=float | str)]
Extremes = Annotated[
    tuple[Celsius, Celsius], rule(lambda pair: pair[0] <= pair[1], "must be the lowest and then the highest")
]


class LinkedGirder(PrecastGirder):
    """A precast girder, with the width of the top flange that a gradient reaches."""

    top_width: Size

    RANGES: ClassVar[usual.Ranges] = {"top_width": usual.metres(0.1, 3.5)}


class LinkDetails(InputTable):
    """The link slab over each pier."""

    gap: Size = 2 * INCH  # between the girders' ends
    debond: Height = 0.0  # on each girder
    stiffness_factor: Annotated[Number, POSITIVE] = 1.0
    fy: Stress = 60 * KSI

    RANGES: ClassVar[usual.Ranges] = {
        "gap": usual.metres(0.005, 0.6),
        "debond": usual.metres(0, 10),
        "stiffness_factor": usual.number(0, 10),
        "fy": usual.YIELD,
    }


class Pads(InputTable):
    """The elastomeric pads under the ends of each girder."""

    stiffness: Annotated[LineForce, POSITIVE]  # in shear
    clearance: Size = 0.75 * INCH  # round the dowel of a fixed bearing

    RANGES: ClassVar[usual.Ranges] = {
        "stiffness": usual.Interval(units.LINE_FORCE, 100, 1e6),
        "clearance": usual.metres(0, 0.1),
    }


class LinkSlabLoads(InputTable):
    """The superimposed load, and the gradient and the truck of the hand method."""

    superimposed: Annotated[LineForce, NOT_NEGATIVE] = 0.0
    zone: Annotated[StrictInt, rule(lambda zone: zone in gradient.ZONES, "must be 1, 2, 3 or 4")]
    gradient_factor: Number = gradient.NEGATIVE
    distribution: Annotated[Number, POSITIVE]
    impact: Annotated[Number, rule(lambda im: 0 <= im <= 1, "is a fraction, as in 0.33")] = 0.33

    RANGES: ClassVar[usual.Ranges] = {
        "superimposed": usual.GIRDER_LOAD,
        "gradient_factor": usual.number(0, 2),
        "distribution": usual.number(0.05, 3),
        "impact": usual.BOUNDED,
    }


class DeckJoints(InputTable):
    """The joints at the ends of the deck, and the temperatures that they are designed for."""

    design_temperatures: Extremes
    air_temperatures: Extremes | None = None
    capacity: Size = 2.25 * INCH
    count: Annotated[StrictInt, rule(lambda n: n in (1, 2), "must be 1 or 2")] = 2

    RANGES: ClassVar[usual.Ranges] = {
        "capacity": usual.metres(0.005, 0.3),
        "design_temperatures": usual.RELATIVE,
        "air_temperatures": usual.RELATIVE,
    }


class LinkSlabSchedule(InputTable):
    """The days on which the girders and the deck are made."""

    girders: Day = 0.0
    release: Day
    cut: Day | None = None
    panels: Day | None = None
    deck: Day
    superimposed: Day | None = None

    RANGES: ClassVar[usual.Ranges] = dict.fromkeys(
        ("girders", "release", "cut", "panels", "deck", "superimposed"), usual.DAY
    )


class LinkSlab(PrecastBridge):
    """The short input of simple spans whose decks are joined by link slabs."""

    spans: Annotated[tuple[Size, ...], rule(lambda spans: len(spans) > 1, "needs two or more")]
    bearings: Annotated[
        str,
        AfterValidator(str.upper),
        rule(
            lambda text: bool(re.fullmatch("[HR]*H[HR]*", text)),
            'must be letters H and R, at least one H, as in "HRRH"',
        ),
    ]
    girder: LinkedGirder
    deck: Slab
    strands: tuple[Strands, ...] = ()
    link: LinkDetails | None = None
    pads: Pads | None = None
    loads: LinkSlabLoads
    joints: DeckJoints | None = None
    schedule: LinkSlabSchedule

    IS_ONE_GIRDER: ClassVar[bool] = True
    RANGES: ClassVar[usual.Ranges] = {"spans": usual.metres(3, 90)}

    @property
    def link_details(self) -> LinkDetails:
        return self.link or LinkDetails.model_construct()

    @property
    def warnings(self) -> list[BridgeWarning]:
        found = []
        for key in ("design_temperatures", "air_temperatures"):
            extremes = getattr(self.joints, key, None)
            if extremes and not _is_a_climate(*extremes):
                message = "are not those of any climate; write degC or degF with each"
                found.append(InputCode.UNUSUAL_VALUE.at(("joints", key), message))
        return found


def _is_a_climate(coldest: float, warmest: float) -> bool:
    """In degrees Celsius."""
    return -60 <= coldest <= 25 and 10 <= warmest <= 70
