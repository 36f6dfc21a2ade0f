"""The short deck of a spliced girder."""

from typing import Annotated

from pydantic import StrictInt

from creepframe.bridges.expansion import ShortDeck
from creepframe.bridges.pieces import Count, Height, PrecastGirder, Slab
from creepframe.model.fields import (
    NOT_EMPTY,
    NOT_NEGATIVE,
    ONE_OR_LIST,
    POSITIVE,
    Day,
    Force,
    LineForce,
    Size,
    Stress,
    Table,
    rule,
)
from creepframe.model.tendons import Jacking, ProfilePoint


class Strands(Table):
    force: Annotated[Force, POSITIVE]
    height: Annotated[tuple[Size, ...], ONE_OR_LIST, rule(lambda h: len(h) in (1, 2), "must be one height, or two")]
    segments: Annotated[tuple[StrictInt, ...], NOT_EMPTY] | None = None
    jacking_stress: Stress | None = None
    debond: Height = 0.0
    transfer_length: Size | None = None


class PostTensioning(Jacking):
    profile: Annotated[tuple[ProfilePoint, ...], rule(lambda p: len(p) >= 2, "needs two or more [x, height] points")]
    jacking_stress: Stress | None = None
    duct: Size | None = None
    duct_count: Count = 1
    day: Day | None = None


class Loads(Table):
    with_deck: Annotated[LineForce, NOT_NEGATIVE] = 0.0
    diaphragm: Annotated[Force, NOT_NEGATIVE] = 0.0
    superimposed: Annotated[LineForce, NOT_NEGATIVE] = 0.0


class Schedule(Table):
    girders: Day = 0.0
    release: Day
    erect: Day
    closures: Day | None = None
    deck: Day
    stress: Day | None = None
    grout: Day | None = None
    towers: Day | None = None
    superimposed: Day | None = None


class SplicedGirder(ShortDeck):
    spans: Annotated[tuple[Size, ...], NOT_EMPTY]
    splices: tuple[Size, ...] = ()
    closure_length: Size = 0.6
    girder: PrecastGirder
    deck: Slab
    strands: tuple[Strands, ...] = ()
    tendons: tuple[PostTensioning, ...] = ()
    loads: Loads | None = None
    schedule: Schedule
