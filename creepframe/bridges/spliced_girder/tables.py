"""The short input of a spliced girder."""

from typing import Annotated, ClassVar

from creepframe.bridges.dead_loads import PrecastBridge
from creepframe.bridges.pieces import Count, Height, PrecastGirder, Slab, Strands
from creepframe.bridges.spliced_girder.abutment_tables import IntegralAbutments
from creepframe.model.roles.seating import ONE_PIER
from creepframe.model.screed import RoadProfile
from creepframe.model.tendons import Jacking, ProfilePoint
from creepframe.model.values import units, usual
from creepframe.model.values.fields import (
    NOT_EMPTY,
    NOT_NEGATIVE,
    ONE_OR_LIST,
    Day,
    Force,
    InputTable,
    LineForce,
    Size,
    Stress,
    rule,
)

CLOSEST = 0.025  # m: supports that are closer share a node, since so short a member would spoil the equations


class PostTensioning(Jacking):
    """One tendon, with its profile by x along the bridge and by height above the girder's soffit."""

    profile: Annotated[tuple[ProfilePoint, ...], rule(lambda p: len(p) >= 2, "needs two or more [x, height] points")]
    jacking_stress: Stress | None = None
    duct: Size | None = None
    duct_count: Count = 1
    day: Day | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "profile": (usual.RELATIVE, usual.GIRDER_HEIGHT),
        "jacking_stress": usual.JACKING_STRESS,
        "duct": usual.DUCT,
        "day": usual.DAY,
    }


class SplicedLoads(InputTable):
    """The dead loads besides the weights of the girder and the deck."""

    with_deck: Annotated[LineForce, NOT_NEGATIVE] = 0.0
    diaphragm: Annotated[Force, NOT_NEGATIVE] = 0.0
    superimposed: Annotated[LineForce, NOT_NEGATIVE] = 0.0

    RANGES: ClassVar[usual.Ranges] = {
        "with_deck": usual.GIRDER_LOAD,
        "superimposed": usual.GIRDER_LOAD,
        "diaphragm": usual.Interval(units.FORCE, 0, 1000),
    }


ToABearing = Annotated[
    Height,
    rule(lambda length: length < ONE_PIER, f"must be under {ONE_PIER:g} m; a longer one is a span, so check the unit"),
    rule(lambda length: not 0 < length < CLOSEST, "must be 0, or 25 mm or more; check the unit"),
]


class GirderOverhangs(InputTable):
    """How far each end of a precast girder reaches past what holds it up."""

    bearings: Annotated[
        tuple[ToABearing, ...],
        ONE_OR_LIST,
        rule(
            lambda lengths: len(lengths) in (1, 2), "must be one length, or that at the abutments and that at the piers"
        ),
    ] = (0.0,)
    storage: Height | None = None
    lifting: Height | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "bearings": usual.BOUNDED,
        **dict.fromkeys(("storage", "lifting"), usual.metres(0, 12)),
    }

    @property
    def at_abutments(self) -> float:
        return self.bearings[0]

    @property
    def at_piers(self) -> float:
        return self.bearings[-1]


class SplicedSchedule(InputTable):
    """The days on which the girder is made, erected, spliced and stressed."""

    girders: Day = 0.0
    release: Day
    erect: Day
    cut: Day | None = None
    closures: Day | None = None
    panels: Day | None = None
    deck: Day
    stress: Day | None = None
    grout: Day | None = None
    towers: Day | None = None
    superimposed: Day | None = None

    RANGES: ClassVar[usual.Ranges] = dict.fromkeys(
        (
            "girders",
            "release",
            "erect",
            "closures",
            "panels",
            "deck",
            "stress",
            "grout",
            "towers",
            "superimposed",
            "cut",
        ),
        usual.DAY,
    )


class SplicedGirder(PrecastBridge):
    """The short input of a spliced girder."""

    spans: Annotated[tuple[Size, ...], NOT_EMPTY]
    splices: tuple[Size, ...] = ()
    closure_length: Size = 0.6
    girder: PrecastGirder
    overhang: GirderOverhangs | None = None
    deck: Slab
    screed: RoadProfile | None = None
    strands: tuple[Strands, ...] = ()
    tendons: tuple[PostTensioning, ...] = ()
    loads: SplicedLoads | None = None
    abutments: IntegralAbutments = ()
    schedule: SplicedSchedule

    IS_ONE_GIRDER: ClassVar[bool] = True
    RANGES: ClassVar[usual.Ranges] = {
        "spans": usual.metres(3, 130),
        "splices": usual.RELATIVE,
        "closure_length": usual.metres(0.05, 3),
    }

    @property
    def closures_at(self) -> tuple[float, ...]:
        return self.splices
