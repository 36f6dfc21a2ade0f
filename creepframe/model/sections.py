"""The `sections` tables."""

import inspect
import math
from functools import cached_property
from typing import Annotated, Self

from pydantic import StrictInt, model_validator

from creepframe.errors import BadKeys
from creepframe.model import units
from creepframe.model.fields import (
    NOT_EMPTY,
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Length,
    Point,
    Size,
    Table,
    keyword,
    material_of_type,
    quantity,
)
from creepframe.model.shapes import SHAPES, Shape

_GENERAL_KEYS = {"material", "y", "shape", "volume_to_surface", "shear_area"}


class Part(Table):
    material: Annotated[str, material_of_type("concrete", "steel", "strand")]
    y: Length = 0.0
    volume_to_surface: Size | None = None
    shear_area: Area | None = None
    shape: Annotated[str, keyword("shape", SHAPES)] | None = None
    area: Area | None = None
    inertia: Annotated[float, quantity(units.INERTIA), NOT_NEGATIVE] | None = None
    top: Length | None = None
    bottom: Length | None = None
    width: Size | None = None
    depth: Size | None = None
    diameter: Size | None = None
    deck_thickness: Size | None = None
    soffit_thickness: Size | None = None
    web_thickness: Size | None = None
    soffit_width: Size | None = None
    cells: Annotated[StrictInt, POSITIVE] | None = None
    points: tuple[Point, ...] | None = None
    holes: tuple[tuple[Point, ...], ...] | None = None

    @model_validator(mode="after")
    def _has_the_keys_of_its_shape(self) -> Self:
        if self.shape:
            parameters = inspect.signature(SHAPES[self.shape]).parameters.values()
            required = {p.name: p.default is p.empty for p in parameters}
            owner, mend = f"a {self.shape}", f"a {self.shape} needs it"
        else:
            faces = self.top is not None or self.bottom is not None
            required = {"area": True, "inertia": True, "top": faces, "bottom": faces}
            owner, mend = ("a part with no shape", "give area and inertia (and both faces or neither), or a shape")
        given = self.model_fields_set - _GENERAL_KEYS
        faults = {key: f"missing; {mend}" for key, must in required.items() if must and key not in given}
        faults |= dict.fromkeys(sorted(given - set(required)), f"{owner} does not take it; remove it")
        if faults:
            raise BadKeys(faults)
        if self.geometry.above < 0 or self.geometry.below < 0:
            raise BadKeys({"top": "top and bottom are heights from the reference line; y must lie between"})
        return self

    @cached_property
    def geometry(self) -> Shape:
        if self.shape:
            return SHAPES[self.shape](**{key: getattr(self, key) for key in self.model_fields_set - _GENERAL_KEYS})
        assert self.area is not None
        assert self.inertia is not None
        if self.top is not None and self.bottom is not None:
            return Shape(self.area, self.inertia, math.nan, self.top - self.y, self.y - self.bottom)
        half_depth = math.sqrt(3 * self.inertia / self.area)
        return Shape(self.area, self.inertia, math.nan, half_depth, half_depth)

    @property
    def faces_assumed(self) -> bool:
        """With no shape and no faces, the faces are those of the rectangle of the same area and inertia."""
        return self.shape is None and self.top is None

    @property
    def faces(self) -> tuple[float, float]:
        """The heights of the bottom and the top."""
        return self.y - self.geometry.below, self.y + self.geometry.above

    @property
    def drying_size(self) -> float | None:
        return self.volume_to_surface or (self.geometry.area / self.geometry.perimeter if self.shape else None)


class Composite(Table):
    parts: Annotated[dict[str, Part], NOT_EMPTY]
