"""The short input of a balanced-cantilever bridge."""

from typing import Annotated, ClassVar, Self

from pydantic import BeforeValidator, StrictInt, ValidationInfo, model_validator

from creepframe.bridges.pieces import ColumnSection, Count
from creepframe.bridges.steel_tables import ReinforcedBridge
from creepframe.errors import BadKeys
from creepframe.model.structure import StiffnessFactor
from creepframe.model.tendons import Friction
from creepframe.model.values import units, usual
from creepframe.model.values.fields import (
    NOT_EMPTY,
    NOT_NEGATIVE,
    ONE_OR_LIST,
    POSITIVE,
    Day,
    Days,
    Force,
    InputTable,
    Length,
    LineForce,
    Size,
    Stress,
    keyword,
    rule,
)
from creepframe.warning.of_input import InputCode
from creepframe.warning.typed import BridgeWarning

MOST_SEGMENTS = 100  # in one arm
Pull = Annotated[Force, POSITIVE]
Wait = Annotated[Days, rule(lambda days: days >= 0.5, "must be half a day or more")]


class _Segment(InputTable):
    """The length that every segment has, when they are given by their count."""

    length: Size


def _repeated(segments: object, info: ValidationInfo) -> object:
    if isinstance(segments, dict):
        if segments.keys() != {"count", "length"} or type(segments["count"]) is not int:
            raise ValueError("must be a list of lengths, or { count = ..., length = ... }")
        _Segment.model_validate({"length": segments["length"]}, context=info.context)  # one fault, not one a segment
        return [segments["length"]] * min(segments["count"], MOST_SEGMENTS + 1)
    return segments


class CantileverBox(InputTable):
    """The girder's section at mid-span, and what differs at the piers."""

    width: Size
    soffit_width: Size
    cells: Count = 1
    deck_thickness: Size
    web_thickness: Size
    depth: Size
    soffit_thickness: Size
    depth_at_piers: Size | None = None
    soffit_thickness_at_piers: Size | None = None

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(("width", "soffit_width"), usual.metres(1, 60)),
        **dict.fromkeys(("depth", "depth_at_piers"), usual.metres(0.8, 20)),
        **dict.fromkeys(("deck_thickness", "soffit_thickness"), usual.SLAB),
        "soffit_thickness_at_piers": usual.SOFFIT,
        "web_thickness": usual.WEB,
    }


class Traveller(InputTable):
    """The form traveller on each tip."""

    weight: Annotated[Force, NOT_NEGATIVE]
    lever: Length = 0.0  # beyond the tip that it stands on

    RANGES: ClassVar[usual.Ranges] = {"weight": usual.Interval(units.FORCE, 150, 6000), "lever": usual.metres(0, 10)}


class CantileverPier(ColumnSection):
    """One pier: a column built into the girder, or a bearing with a temporary fixity."""

    start: Day  # its table is cast
    height: Size | None = None
    cast: Day | None = None
    stiffness_factor: StiffnessFactor = 1.0
    bearing: Annotated[str, keyword("bearing", ("fixed", "sliding"))] | None = None
    release: Day | None = None

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(("start", "cast", "release"), usual.DAY),
        "height": usual.PIER,
        "stiffness_factor": usual.STIFFNESS_FACTOR,
    }

    @model_validator(mode="after")
    def _is_a_column_or_a_bearing(self) -> Self:
        self.check_cracking([self.stiffness_factor])
        if self.bearing:
            strays = sorted(self.model_fields_set - {"start", "bearing", "release"})
            faults = dict.fromkeys(strays, "belongs to a pier built into the girder; remove it, or bearing")
            if self.release is None:
                faults["release"] = "missing; give the day that its temporary fixity ends"
        else:
            faults = {}
            if not self.height:
                faults["height"] = 'missing; give a height and a section, or bearing = "fixed"'
            if self.release is not None:
                faults["release"] = "a pier built into the girder has no temporary fixity"
        if faults:
            raise BadKeys(faults)
        return self


class CantileverPrestress(Friction):
    """The tendons of the cantilevers, and what the continuity tendons share with them."""

    cantilever_force: Annotated[tuple[Pull, ...], ONE_OR_LIST]
    below_top: Size
    above_soffit: Size | None = None
    jacking_stress: Stress | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "cantilever_force": usual.Interval(units.FORCE, 200, 100_000),
        **dict.fromkeys(("below_top", "above_soffit"), usual.metres(0.05, 1.5)),
        "jacking_stress": usual.JACKING_STRESS,
    }


class Continuity(InputTable):
    """A tendon in the soffit, through one closure."""

    force: Pull
    segments: Annotated[StrictInt, POSITIVE]  # how many it runs through on each side of the closure

    RANGES: ClassVar[usual.Ranges] = {"force": usual.Interval(units.FORCE, 200, 200_000)}


class Closure(InputTable):
    """The pour that closes one span."""

    span: Annotated[StrictInt, POSITIVE]
    day: Day
    jack: Annotated[Force, NOT_NEGATIVE] = 0.0
    tendons: tuple[Continuity, ...] = ()

    RANGES: ClassVar[usual.Ranges] = {"day": usual.DAY, "jack": usual.Interval(units.FORCE, 50, 50_000)}


class Superimposed(InputTable):
    """The dead load that is added once every span is closed."""

    weight: Annotated[LineForce, POSITIVE]
    day: Day

    RANGES: ClassVar[usual.Ranges] = {"weight": usual.ADDED_WEIGHT, "day": usual.DAY}


class CantileverSchedule(InputTable):
    """The durations of the casting cycle."""

    table: Wait = 21.0  # from casting a pier table to the first pour
    cycle: Wait = 7.0
    stress_age: Wait = 3.0

    RANGES: ClassVar[usual.Ranges] = {
        "table": usual.days(0, 365),
        "cycle": usual.days(0, 60),
        "stress_age": usual.days(0, 21),
    }

    @model_validator(mode="after")
    def _stresses_within_the_cycle(self) -> Self:
        if self.stress_age > self.cycle:
            raise BadKeys({"stress_age": "is longer than the cycle, so the next segment would hang from a wet one"})
        return self


class Cantilever(ReinforcedBridge):
    """The short input of a box girder cast in balanced cantilever."""

    pier_table: Size
    segments: Annotated[
        tuple[Size, ...],
        BeforeValidator(_repeated, json_schema_input_type=list[float | str] | dict[str, float | str]),
        NOT_EMPTY,
        rule(lambda s: len(s) <= MOST_SEGMENTS, f"is over the limit of {MOST_SEGMENTS} in an arm"),
    ]
    closure_length: Size
    end_length: Size  # cast on falsework, between each abutment and its closure
    box: CantileverBox
    traveller: Traveller | None = None
    piers: Annotated[dict[str, CantileverPier], NOT_EMPTY]
    prestress: CantileverPrestress
    closures: tuple[Closure, ...] = ()
    superimposed: Superimposed | None = None
    schedule: CantileverSchedule | None = None

    RANGES: ClassVar[usual.Ranges] = {
        **dict.fromkeys(("pier_table", "closure_length"), usual.SEGMENT),
        "segments": usual.metres(1, 12),
        "end_length": usual.metres(0.3, 100),
    }

    @property
    def durations(self) -> CantileverSchedule:
        return self.schedule or CantileverSchedule.model_construct()

    @property
    def open_spans(self) -> list[int]:
        return sorted(set(range(1, len(self.piers) + 2)) - {closure.span for closure in self.closures})

    @property
    def warnings(self) -> list[BridgeWarning]:
        return [
            InputCode.OPEN_SPAN.at(("closures",), f"span {span} has none, so it stays open") for span in self.open_spans
        ]
