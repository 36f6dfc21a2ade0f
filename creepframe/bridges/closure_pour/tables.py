"""The short input of a closure pour."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import model_validator

from creepframe.bridges.expansion import Expansion
from creepframe.errors import BadKeys
from creepframe.materials.constants import INCH
from creepframe.model.acknowledgements import Acknowledgement
from creepframe.model.checks.proportions import concrete_warnings
from creepframe.model.heading import Entries, Heading
from creepframe.model.materials import Concrete
from creepframe.model.values import usual
from creepframe.model.values.fields import NOT_NEGATIVE, Day, Days, InputTable, Size, keyword, rule
from creepframe.model.values.outline import Outline
from creepframe.warning.typed import BridgeWarning

DESIGN_SHARE = 0.6  # of a tested capacity
WIDTHS, CAPACITIES = (24 * INCH, 36 * INCH), (1.1 * INCH, 1.4 * INCH)  # the two that Chai and Hung print

Wait = Annotated[Days, rule(lambda days: 0 <= days <= 5000, "must be from 0 to 5,000 days")]


class ClosureSlab(InputTable):
    """The slab that joins the two bridges, by how much movement between them it can take."""

    capacity: Size | None = None
    tested_capacity: Size | None = None
    width: (
        Annotated[
            Size,
            rule(
                lambda w: WIDTHS[0] - 1e-3 <= w <= WIDTHS[1] + 1e-3,
                "has a published capacity only from 24 to 36 in; give capacity",
            ),
        ]
        | None
    ) = None

    RANGES: ClassVar[usual.Ranges] = {
        "capacity": usual.metres(0.002, 0.12),
        "tested_capacity": usual.metres(0.002, 0.2),
        "width": usual.BOUNDED,
    }

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        if len(self.model_fields_set) != 1:
            raise ValueError("give one of capacity, tested_capacity and width")
        return self

    @property
    def design_capacity(self) -> float:
        if self.width:
            share = min(max((self.width - WIDTHS[0]) / (WIDTHS[1] - WIDTHS[0]), 0.0), 1.0)
            return CAPACITIES[0] + share * (CAPACITIES[1] - CAPACITIES[0])
        return self.capacity or DESIGN_SHARE * (self.tested_capacity or 0.0)


class Bridge(InputTable):
    """A bridge beside the closure, and its deflection when its falsework is released."""

    release_age: Annotated[Wait, rule(lambda age: age >= 0.5, "must be half a day or more")]
    release_days: Wait = 0.0
    deflection: Size
    volume_to_surface: Size | None = None
    deck: str | None = None
    poured: Day | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "release_age": usual.days(0, 365),
        "release_days": usual.days(0, 60),
        "deflection": usual.metres(0.001, 0.3),
        "volume_to_surface": usual.GIRDER_DRYING,
        "poured": usual.DAY,
    }

    @model_validator(mode="after")
    def _says_where_its_ages_start(self) -> Self:
        if (self.deck is None) != (self.poured is None):
            raise BadKeys({"poured": "goes with deck: it is the day of the last pour in that input file"})
        return self

    @property
    def head_start(self) -> float:
        """Its age when the new bridge is poured."""
        return 0.0


class OlderBridge(Bridge):
    """The first of two bridges that are built in stages."""

    older_by: Annotated[Wait, NOT_NEGATIVE]

    RANGES: ClassVar[usual.Ranges] = {"older_by": usual.BOUNDED}

    @property
    def head_start(self) -> float:
        return self.older_by


class ClosurePour(Heading):
    """The short input of a closure pour."""

    bridge: Annotated[str, keyword("kind of input for a closure pour", ("closure-pour",))]
    wait: Wait | None = None
    longest_wait: Wait = 365.0
    slab: ClosureSlab
    new: Bridge
    older: OlderBridge | None = None
    materials: Entries

    RANGES: ClassVar[usual.Ranges] = {"wait": usual.BOUNDED, "longest_wait": usual.BOUNDED}

    @property
    def bridges(self) -> list[Bridge]:
        return [self.new, self.older] if self.older else [self.new]


class ClosureInput(NamedTuple):
    """A closure pour's input, read and checked."""

    pour: ClosurePour
    concretes: tuple[Concrete, Concrete]  # of the new bridge and of any older one
    warnings: list[BridgeWarning]
    acknowledgements: tuple[Acknowledgement, ...]


def read(short: Mapping[str, Any]) -> ClosureInput:
    """Raises DeckError."""
    concrete = {"type": "concrete", "model": "b3-short", "shrinkage": "none"}
    older = "older" if "older" in Outline(short).names("materials") else "concrete"
    out = Expansion(short, dict.fromkeys(("concrete", older), concrete))
    pour = out.read(ClosurePour)
    out.stop_at_faults()
    assert pour is not None
    concretes = out.concrete("concrete"), out.concrete(older)
    _check(pour, concretes, out)
    warnings = out.warnings
    for name in out.materials:
        warnings += out.concrete(name).warnings(name, pour.new.volume_to_surface)
        warnings += concrete_warnings(out.concrete(name), ("materials", name), out.system)
    return ClosureInput(pour, concretes, warnings, out.acknowledgements)


def _check(pour: ClosurePour, concretes: tuple[Concrete, Concrete], out: Expansion) -> None:
    for name, bridge, concrete in zip(("new", "older"), pour.bridges, concretes, strict=False):
        try:
            concrete.behaviour(bridge.volume_to_surface)
        except BadKeys as error:
            out.reader.problems += error.under((name,))
    if pour.older and bool(pour.older.deck) != bool(pour.new.deck):
        out.fault(("older" if pour.new.deck else "new", "deck"), "missing; give both bridges' input files, or neither")
    if pour.older and pour.older.older_by + pour.new.release_age < pour.older.release_age:
        out.fault(("older", "older_by"), "leaves the older bridge on its falsework when the new one is released")
    out.stop_at_faults()
