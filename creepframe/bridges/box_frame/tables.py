"""The short input of a box-girder frame."""

from typing import Annotated, ClassVar, Self

from pydantic import StrictBool, StrictInt, model_validator

from creepframe.bridges.box_frame.support_tables import Abutments, Bearing, Bent
from creepframe.bridges.pieces import Count
from creepframe.bridges.short_deck import NO_KEY_REQUIRED, read_later_as
from creepframe.bridges.steel_tables import DeckedBridge
from creepframe.errors import BadKeys
from creepframe.model.heading import Entries
from creepframe.model.sections import WebSlope
from creepframe.model.tendons import Jacking
from creepframe.model.values import units, usual
from creepframe.model.values.fields import (
    NOT_EMPTY,
    NOT_NEGATIVE,
    ONE_OR_LIST,
    POSITIVE,
    Area,
    Day,
    Days,
    Force,
    InputTable,
    LineForce,
    Number,
    Size,
    Stress,
    keyword,
    quantity,
    rule,
)
from creepframe.warning.of_input import InputCode
from creepframe.warning.typed import BridgeWarning

DIMENSIONS = ("soffit_width", "soffit_thickness", "web_thickness", "cells")
PROPERTIES = ("area", "inertia", "centroid", "volume_to_surface")
SCHEDULE_DAYS = ("piers", "stems", "deck", "stress", "barriers")


class Overhang(InputTable):
    """The girder beyond the last bent, and the load that the next frame puts on its tip."""

    length: Size
    load: Annotated[Force, NOT_NEGATIVE] = 0.0

    RANGES: ClassVar[usual.Ranges] = {"length": usual.SEGMENT, "load": usual.Interval(units.FORCE, 0, 50_000)}


class Overhangs(InputTable):
    """The overhang at each end of the bridge that has one."""

    start: Overhang | None = None
    end: Overhang | None = None


class Flare(InputTable):
    """The length beside each support over which the soffit and the webs thicken."""

    length: Size
    soffit_thickness: Size | None = None
    web_thickness: Size | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "length": usual.SEGMENT,
        "soffit_thickness": usual.SOFFIT,
        "web_thickness": usual.WEB,
    }


class Box(InputTable):
    """The girder's section, by its dimensions or by its properties."""

    width: Size
    depth: Size
    deck_thickness: Size
    soffit_width: Size | None = None
    soffit_thickness: Size | None = None
    web_thickness: Size | None = None
    cells: Count | None = None
    area: Area | None = None
    inertia: Annotated[float, quantity(units.INERTIA), POSITIVE] | None = None
    centroid: Size | None = None  # above the soffit
    volume_to_surface: Size | None = None
    depth_at_bents: Size | None = None
    flare: Flare | None = None
    cap_width: Size | None = None
    web_slope: WebSlope = 0.0

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(("width", "soffit_width"), usual.metres(1, 60)),
        **dict.fromkeys(("depth", "depth_at_bents", "centroid"), usual.metres(0.2, 15)),
        **dict.fromkeys(("deck_thickness", "soffit_thickness"), usual.SLAB),
        "web_thickness": usual.WEB,
        "area": usual.Interval(units.AREA, 0.5, 100),
        "inertia": usual.Interval(units.INERTIA, 0.05, 1000),
        "volume_to_surface": usual.GIRDER_DRYING,
        "cap_width": usual.metres(0.3, 10),
        "web_slope": usual.BOUNDED,
    }

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        given = self.model_fields_set
        if "area" in given or "inertia" in given:
            shaped = (*DIMENSIONS, "depth_at_bents", "flare", "cap_width", "web_slope")
            faults = {key: "missing; a box given by its properties needs it" for key in PROPERTIES if key not in given}
            faults |= {
                key: "needs a box given by dimensions; drop it, or the properties" for key in shaped if key in given
            }
        else:
            faults = {key: "missing; give it, or area and inertia" for key in DIMENSIONS if key not in given}
            if self.centroid:
                faults["centroid"] = "follows from the dimensions; remove it"
        if faults:
            raise BadKeys(faults)
        return self


class Hinge(InputTable):
    """An in-span hinge, at which one frame rests on the next."""

    span: Annotated[StrictInt, POSITIVE]
    at: Size  # from the start of its span
    seat: Annotated[str, keyword("side", ("start", "end"))] | None = None  # by default the shorter
    bearing: Bearing | None = None

    RANGES: ClassVar[usual.Ranges] = {"at": usual.SPAN}


class Prestress(Jacking):
    """A frame's post-tensioning, as one tendon."""

    model_config = NO_KEY_REQUIRED

    low_point: Annotated[tuple[Size, ...], ONE_OR_LIST]  # above the soffit, in each span
    high_point: Annotated[tuple[Size, ...], ONE_OR_LIST] = ()  # below the top of the deck, at each bent
    equal_uplift: StrictBool = False  # raises low points until the tendon lifts every span alike
    anchor_height: Size | None = None  # above the soffit; by default at the centroid
    end_low_point_at: Annotated[Number, rule(lambda at: 0.1 <= at <= 0.7, "must be from 0.1 to 0.7")] = 0.4
    inflection: Annotated[Number, rule(lambda at: 0.01 <= at <= 0.25, "must be from 0.01 to 0.25")] = 0.1
    jacking_stress: Stress | None = None

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(("low_point", "high_point", "anchor_height"), usual.metres(0.05, 8)),
        "jacking_stress": usual.JACKING_STRESS,
        **dict.fromkeys(("end_low_point_at", "inflection"), usual.BOUNDED),
    }


class Barriers(InputTable):
    """The barriers on both sides of the deck together."""

    weight: Annotated[LineForce, POSITIVE]
    height: Size | None = None  # given, they act with the girder

    RANGES: ClassVar[usual.Ranges] = {"weight": usual.ADDED_WEIGHT, "height": usual.metres(0.2, 3)}


class BoxFrameSchedule(InputTable):
    """The days on which a frame is cast and stressed."""

    model_config = NO_KEY_REQUIRED

    piers: Day = 0.0
    stems: Day
    deck: Day
    stress: Day
    barriers: Day | None = None
    span_interval: Annotated[Days, NOT_NEGATIVE] = 0.0

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(SCHEDULE_DAYS, usual.DAY),
        "span_interval": usual.WAIT,
    }


class HingedFrame(InputTable):
    """One frame between in-span hinges, whose keys override those of the whole bridge."""

    prestress: Annotated[Entries, read_later_as(Prestress)] | None = None
    schedule: Annotated[Entries, read_later_as(BoxFrameSchedule)] | None = None


class BoxFrame(DeckedBridge):
    """The short input of a cast-in-place, post-tensioned box-girder frame."""

    spans: Annotated[
        tuple[Size, ...], NOT_EMPTY, rule(lambda spans: min(spans, default=1) >= 1, "has a span under 1 m")
    ]
    overhangs: Overhangs | None = None
    abutments: Abutments | None = None
    hinges: tuple[Hinge, ...] = ()
    frames: tuple[HingedFrame, ...] = ()
    box: Box
    columns: Annotated[Entries, read_later_as(Bent)] | None = None  # what all the bents share
    bents: Annotated[Entries, read_later_as(dict[str, Bent])]
    prestress: Annotated[Entries, read_later_as(Prestress)] | None = None  # what all the frames share
    barriers: Barriers | None = None
    schedule: Annotated[Entries, read_later_as(BoxFrameSchedule)] | None = None

    RANGES: ClassVar[usual.Ranges] = {"spans": usual.SPAN}

    @property
    def warnings(self) -> list[BridgeWarning]:
        slenderness = max(self.spans) / self.box.depth
        if 8 <= slenderness <= 60:
            return []
        return [
            InputCode.OUT_OF_PROPORTION.at(
                ("box", "depth"), f"is 1/{slenderness:.3g} of the longest span, where 1/25 is usual; check both"
            )
        ]
