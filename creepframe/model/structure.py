"""The `members` and `supports` tables."""

from typing import Annotated, Self

from pydantic import StrictInt, model_validator

from creepframe.errors import BadKeys
from creepframe.model.fields import (
    NO_REPEATS,
    NOT_NEGATIVE,
    POSITIVE,
    LineForce,
    Moment,
    NodeName,
    Number,
    Table,
    keyword,
    name_in,
    rule,
)

DIRECTIONS = ("x", "y", "rz")
ENDS = ("start", "end")


class Member(Table):
    nodes: tuple[NodeName, NodeName]
    section: Annotated[str, name_in("sections")]
    divisions: Annotated[StrictInt, rule(lambda n: 1 <= n <= 100_000, "must be from 1 to 100,000")] = 8
    hinges: Annotated[tuple[Annotated[str, keyword("end", ENDS)], ...], NO_REPEATS] = ()
    stiffness_factor: Annotated[Number, POSITIVE] = 1.0


class Spring(Table):
    x: Annotated[LineForce, NOT_NEGATIVE] = 0.0
    y: Annotated[LineForce, NOT_NEGATIVE] = 0.0
    rz: Annotated[Moment, NOT_NEGATIVE] = 0.0


class Support(Table):
    node: NodeName
    fix: Annotated[tuple[Annotated[str, keyword("direction", DIRECTIONS)], ...], NO_REPEATS] = ()
    spring: Spring | None = None

    @model_validator(mode="after")
    def _holds_each_direction_one_way(self) -> Self:
        if not self.fix and self.spring is None:
            raise BadKeys({"fix": 'this support holds nothing; give fix = ["y"] or a spring'})
        for direction, stiffness in zip(DIRECTIONS, self.stiffness, strict=True):
            if stiffness and direction in self.fix:
                raise BadKeys({"spring": f"{direction} is also fixed, so the spring would do nothing; keep one"})
        return self

    @property
    def stiffness(self) -> tuple[float, float, float]:
        return (self.spring.x, self.spring.y, self.spring.rz) if self.spring else (0.0, 0.0, 0.0)
