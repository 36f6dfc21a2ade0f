"""What is declared of each quantity in `quantities.py`: its path, place, unit and meaning, and how it is kept."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Self

from creepframe.model.values.units import Dimension


class Location(Enum):
    """Where a quantity has its values. A station belongs to a member, a part or a tendon, and has no name itself.

    Attributes:
        group: Its group in the results file.
        table: The group that holds the names of its items, and says which of them are active.
        item: The word for one of those items.
    """

    TIME = "time", "time", "time"
    NODE = "nodes", "nodes", "node"
    SUPPORT = "supports", "supports", "support"
    JOINT = "joints", "joints", "joint"
    MEMBER = "members", "members", "member"
    MEMBER_STATION = "member_stations", "members", "member"
    PART = "parts", "parts", "part"
    PART_STATION = "part_stations", "parts", "part"
    TENDON = "tendons", "tendons", "tendon"
    TENDON_STATION = "tendon_stations", "tendons", "tendon"
    COLUMN = "columns", "columns", "column"
    COLUMN_TOP = "column_tops", "column_tops", "column top"
    CRACK = "cracks", "cracks", "crack"
    DUCTILITY = "ductility", "ductility", "inelastic member"
    SCREED = "screed", "screed", "tenth point"
    BUCKLING = "buckling", "buckling", "buckling"
    SIMPLIFIED = "simplified", "simplified", "estimate"

    def __init__(self, group: str, table: str, item: str) -> None:
        self.group = group
        self.table = table
        self.item = item

    @property
    def is_station(self) -> bool:
        return self.group != self.table


LOCATIONS = {location.group: location for location in Location}
ALONG_MEMBERS = (Location.MEMBER_STATION, Location.PART_STATION)  # what a run with save = "probes" leaves out


class Kept(Enum):
    """How a quantity is kept in the results of a run."""

    ONCE = auto()
    IN_TIME = auto()  # at each saved time
    BY_CAUSE = auto()  # at each saved time, and split by cause
    NEVER = auto()  # only a probe or a design works it out


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(str):
    """One quantity of the results. It is a `str` whose text is its path, so it goes wherever a path does.

    Attributes:
        path: Its place in the results file, as in "nodes/ux".
        unit: Its kind of unit, or `None` for a name, an index, a flag or a ratio.
        meaning: What the manual says of it. Neighbours that are alike in this, in unit and in shape share a row there.
        kept: Whether it has a time, and whether it is split by cause.
        probe: Whether a probe may ask for it.
        exported: Whether it has a column in the exported table of its location.
    """

    path: str
    unit: Dimension | None
    meaning: str
    kept: Kept
    probe: bool = False
    exported: bool = False

    def __new__(cls, path: str, *_: Any, **__: Any) -> Self:
        return super().__new__(cls, path)

    @property
    def name(self) -> str:
        """The word by which a user asks for it, as in "ux"."""
        return self.path.partition("/")[2]

    @property
    def location(self) -> Location:
        return LOCATIONS[self.path.partition("/")[0]]


def once(path: str, unit: Dimension | None, meaning: str, exported: bool = False) -> Quantity:
    """A quantity that has no time. In an export it helps to tell the rows apart."""
    return Quantity(path, unit, meaning, Kept.ONCE, exported=exported)


def in_time(path: str, unit: Dimension | None, meaning: str) -> Quantity:
    """A quantity that has a value at each saved time, and is not split by cause."""
    return Quantity(path, unit, meaning, Kept.IN_TIME)


def by_cause(path: str, unit: Dimension, meaning: str, probe: bool = False, exported: bool = True) -> Quantity:
    """A quantity that has a total at each saved time, and the share of each cause in that."""
    return Quantity(path, unit, meaning, Kept.BY_CAUSE, probe, exported)


def unsaved(path: str, unit: Dimension, meaning: str, probe: bool = False) -> Quantity:
    """A quantity that only a probe or a design works out."""
    return Quantity(path, unit, meaning, Kept.NEVER, probe)
