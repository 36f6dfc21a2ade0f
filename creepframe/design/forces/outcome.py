"""What a design gives, as plain data in the deck's bare units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from creepframe.arrays import Fields, Floats
from creepframe.errors import ResultsError, unknown
from creepframe.model.design.cases import KNOWN, as_known

BOUNDS = ("min", "max")
TOGETHER = {"member_stations": ("N", "V", "M"), "supports": ("Rx", "Ry", "Mz")}


@dataclass(frozen=True)
class StressCheck:
    """One concrete's worst stress against one limit. `kind` is "tension" or "compression"."""

    combination: str  # or "transfer", or "construction"
    kind: str
    material: str
    part: str
    at: float
    x: float
    face: str
    day: float
    stress: float
    limit: float

    @property
    def passed(self) -> bool:
        return bool((self.limit - self.stress) * (1 if self.kind == "tension" else -1) >= -1e-9)


@dataclass(frozen=True)
class Placing:
    """Where the traffic stands, as distances along the roadway. Weights have their impact and their lanes."""

    vehicle: str
    axles: tuple[tuple[float, float], ...]  # each one's place and weight
    lanes: tuple[tuple[float, float], ...]  # from and to


@dataclass(frozen=True)
class Bound:
    """The least or the greatest, with its day, the forces that act `together` with it, and any placing."""

    value: Any
    day: Any
    together: dict[str, Any]
    placing: Any


@dataclass(frozen=True)
class Range:
    min: Bound
    max: Bound


@dataclass(frozen=True, repr=False)
class Design:
    """Demands by case and combination, over the design days. `creepframe.design` makes one.

    A `case` argument is a case or a combination. Members and parts give arrays by station, and the rest give numbers.
    """

    title: str
    units: str
    code: str
    days: list[float]
    cases: list[str]
    factors: dict[str, list[dict[str, str]]]  # by combination
    service: str
    checks: list[StressCheck]
    notes: list[str]
    warnings: list[str]
    arrays: Fields  # as in the results file

    def __repr__(self) -> str:
        return f"<creepframe.Design {self.title!r}: {self.code}, {len(self.factors)} combinations>"

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def combinations(self) -> list[str]:
        return list(self.factors)

    def names(self, table: str) -> list[str]:
        """Of "members", "parts", "supports", "nodes", "joints", "stays" or "probes"."""
        if f"{table}/name" not in self.arrays:
            raise ResultsError(
                unknown("table", table, [p.partition("/")[0] for p in self.arrays if p.endswith("/name")])
            )
        return list(self.arrays[f"{table}/name"].tolist())

    def stations(self, member: str) -> Floats:
        """As fractions of the member."""
        return np.asarray(self.arrays["member_stations/at"][self._places("members", member)])

    def member(self, name: str, quantity: str, case: str) -> Range:
        """N, V, M, ux or uy."""
        return self._range("member_stations", quantity, self._places("members", name), case)

    def part(self, name: str, quantity: str, case: str) -> Range:
        """stress_top or stress_bottom, of "span.deck", or of "span" if it has one part."""
        name = f"{name}.section" if f"{name}.section" in self.names("parts") else name
        return self._range("part_stations", quantity, self._places("parts", name), case)

    def support(self, name: str, quantity: str, case: str) -> Range:
        """Rx, Ry or Mz; or in its own axes compression, shear, travel_x, travel_y or travel_rz."""
        return self._range("supports", quantity, self._index("supports", name), case)

    def node(self, name: str, quantity: str, case: str) -> Range:
        """ux, uy or rz."""
        return self._range("nodes", quantity, self._index("nodes", name), case)

    def joint(self, name: str, case: str) -> Range:
        """Its opening."""
        return self._range("joints", "opening", self._index("joints", name), case)

    def stay(self, name: str, case: str) -> Range:
        """Its force."""
        return self._range("stays", "force", self._index("stays", name), case)

    def probe(self, name: str, case: str) -> Range:
        return self._range("probes", "value", self._index("probes", name), case)

    def influence(self, probe: str) -> tuple[Floats, Floats]:
        """Distances along the roadway, and the probe's value for a unit load down at each, on the last design day."""
        if "influence/s" not in self.arrays:
            raise ResultsError("this design has no traffic, and so no influence lines; give design.live")
        return self.arrays["influence/s"], self.arrays["influence/probes"][:, self._index("probes", probe)]

    def envelope(self, path: str, case: str) -> Floats:
        """[(least, greatest), place], for a whole quantity such as "member_stations/M"."""
        return np.asarray(self.arrays["values"][self._row(case), :, self._items(path), 0])

    def along_the_girder(self, quantity: str, case: str) -> Floats:
        """The same for M or V, with sagging positive whichever way a member is drawn."""
        found = self.envelope(f"member_stations/{quantity}", case)
        return np.where(self.arrays["member_stations/backward"] & (quantity == "M"), -found[::-1], found)

    def _row(self, case: str) -> int:
        rows = [*self.cases, *self.factors]
        found = [row for row, name in enumerate(rows) if name.casefold() == str(case).casefold()]
        if not found and as_known(str(case)) in KNOWN:
            raise ResultsError(f'the deck gives nothing to the case "{case}"')
        if not found:
            raise ResultsError(unknown("case or combination", case, rows))
        return rows.index(case) if case in rows else found[0]

    def _items(self, path: str) -> slice:
        paths, (group, _, quantity) = self.arrays["quantity"].tolist(), path.partition("/")
        if path not in paths:
            raise ResultsError(
                unknown("quantity", quantity, [p.partition("/")[2] for p in paths if p.startswith(group)])
            )
        return slice(*self.arrays["first"][paths.index(path) :][:2])

    def _index(self, table: str, name: str) -> int:
        if name not in (names := self.names(table)):
            raise ResultsError(unknown(table.removesuffix("s"), name, names))
        return names.index(name)

    def _places(self, table: str, name: str) -> slice:
        item, index = table.removesuffix("s"), self._index(table, name)
        return slice(*np.searchsorted(self.arrays[f"{item}_stations/{item}"], [index, index + 1]))

    def _range(self, group: str, quantity: str, places: int | slice, case: str) -> Range:
        where, row = self._items(f"{group}/{quantity}"), self._row(case)
        items = np.arange(where.start, where.stop)[places]
        together = TOGETHER[group] if quantity in TOGETHER.get(group, ()) else ()
        is_traffic = [*self.cases, *self.factors][row] == "LL"
        bounds = []
        for bound in range(2):
            value, *others = self.arrays["values"][row, bound, items].T.copy()
            placings = [self._placing(bound, item) if is_traffic else None for item in np.atleast_1d(items)]
            placing = placings if isinstance(places, slice) else placings[0]
            bounds.append(
                Bound(value, self.arrays["day"][row, bound, items], dict(zip(together, others, strict=False)), placing)
            )
        return Range(*bounds)

    def _placing(self, bound: int, item: int) -> Placing | None:
        vehicle, places, weights, lanes = (
            self.arrays[f"traffic/{key}"][bound, item] for key in ("vehicle", "axles", "weights", "lanes")
        )
        if vehicle < 0:
            return None
        axles = sorted(zip(places[np.isfinite(places)].tolist(), weights[np.isfinite(places)].tolist(), strict=True))
        lengths = tuple((start, end) for start, end in lanes[np.isfinite(lanes[:, 0])].tolist())
        return Placing(str(self.arrays["traffic/vehicles"][vehicle]), tuple(axles), lengths)
