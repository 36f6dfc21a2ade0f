"""The `loads` tables."""

from typing import Annotated, Literal

from creepframe.model import units
from creepframe.model.fields import (
    NOT_EMPTY,
    Angle,
    Force,
    Length,
    LineForce,
    Moment,
    NodeName,
    SupportName,
    Table,
    Targets,
    quantity,
)


class PointLoad(Table):
    type: Literal["point"]
    node: NodeName
    fx: Force = 0.0
    fy: Force = 0.0
    mz: Moment = 0.0


class Settlement(Table):
    type: Literal["settlement"]
    support: SupportName
    ux: Length = 0.0
    uy: Length = 0.0
    rz: Angle = 0.0

    @property
    def movement(self) -> tuple[float, float, float]:
        return self.ux, self.uy, self.rz


class MemberLoad(Table):
    on: Annotated[Targets, NOT_EMPTY]


class UniformLoad(MemberLoad):
    type: Literal["uniform"]
    wx: LineForce = 0.0
    wy: LineForce = 0.0


class SelfWeight(MemberLoad):
    type: Literal["self-weight"]


class Temperature(MemberLoad):
    type: Literal["temperature"]
    change: Annotated[float, quantity(units.TEMPERATURE)]


Load = PointLoad | Settlement | UniformLoad | SelfWeight | Temperature
LOADS: dict[str, type[Load]] = {
    "point": PointLoad,
    "uniform": UniformLoad,
    "self-weight": SelfWeight,
    "settlement": Settlement,
    "temperature": Temperature,
}
