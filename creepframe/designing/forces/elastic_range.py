"""The parts that a combination takes beyond the elastic range, in which its sum of cases holds."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from creepframe.analysis.analyse import FinishedRun
from creepframe.analysis.first_yield import FirstYield
from creepframe.arrays import Flags, owners
from creepframe.designing.checks.check import Combined
from creepframe.designing.checks.solid_zones import inside_solids
from creepframe.designing.forces.day import DesignDay
from creepframe.designing.forces.design_run import basis_of
from creepframe.designing.forces.outputs import FACES
from creepframe.errors import listed
from creepframe.fem.mesh import Mesh
from creepframe.model.design.codes import code_named
from creepframe.model.materials import Concrete, Steel
from creepframe.model.model import Model
from creepframe.model.values import units
from creepframe.model.values.outline import member_of, part_name
from creepframe.model.values.quantities import AlongMember
from creepframe.warning.of_design import DesignCode
from creepframe.warning.typed import BridgeWarning


class YieldedPart(NamedTuple):
    """A part of steel whose stress passes fy, in tension or in compression."""

    name: str
    combination: str
    stress: float  # its size
    fy: float


class OverbentMember(NamedTuple):
    """A place in a reinforced member whose moment passes that of first yield, under its own axial force."""

    name: str
    combination: str
    moment: float
    limit: float
    axial: float


class ElasticRange:
    """Looks at each combination on each design day, once the run has ended, and then warns.

    It does not warn that a column would crack if the design meets it with its cracks on some day. The extremes then
    hold the forces of the cracked column, and on an earlier day the whole one only draws more to itself.
    """

    def __init__(self, run: FinishedRun, days: Sequence[DesignDay]) -> None:
        self._mesh, self._model = run.mesh, run.model
        least_factors = np.min([day.tangent.frame.member_factor for day in days], axis=0)
        self._is_met_cracked = least_factors < run.mesh.frame.member_factor  # [member]
        self._is_a_beam = ~inside_solids(run.mesh)[run.mesh.frame.slot_station]  # [slot]
        self._cracked: list[str] = []
        self._yielded: list[YieldedPart] = []
        self._sections: dict[Hashable, FirstYield | None] = {}
        self._overbent: list[OverbentMember] = []
        prestressed = {member for tendon in run.model.tendons.values() for member in tendon.members}
        self._not_prestressed = [name for name in run.model.members if name not in prestressed]

    def look(self, combined: Combined) -> None:
        self._yielded += _yielded_parts(self._mesh, combined)
        cracked = _cracked_slots(self._mesh, combined) & self._is_a_beam
        is_cracked = np.isin(np.arange(len(self._mesh.station_member)), self._mesh.frame.slot_station[cracked])
        for name in self._not_prestressed:
            stations = self._mesh.station_range(name)
            for station in np.flatnonzero(is_cracked[stations]).tolist():
                self._look_at_bars(combined, name, station)
        if combined.name == code_named(basis_of(self._model).code).service:
            self._cracked += [
                part_name(key)
                for key, part in self._mesh.parts.items()
                if cracked[self._mesh.slot_range(part)].any() and not self._is_met_cracked[self._mesh.members[key[0]]]
            ]

    def _look_at_bars(self, combined: Combined, member: str, station: int) -> None:
        """Under each extreme of M with its own N, and each extreme of N with its own M."""
        mesh = self._mesh
        parts = mesh.stations[member].parts[station]
        parts = {name: part for name, part in parts.items() if combined.in_place[mesh.parts[member, name]]}
        key = tuple(map(id, parts.values()))
        if key not in self._sections:
            self._sections[key] = FirstYield.of(parts, self._model.materials)
        if (section := self._sections[key]) is None:
            return
        place = mesh.station_range(member).start + station
        rows = [combined.outputs.where[quantity].start + place for quantity in (AlongMember.M, AlongMember.N)]
        _, axial, _, moment = combined.values[:, rows].reshape(-1, 4).T
        moment = moment + axial * section.centroid
        least, greatest = section.limits(axial)
        excess = np.maximum(moment - greatest, least - moment)
        if excess.max() > 0:
            worst = int(excess.argmax())
            limit = greatest[worst] if moment[worst] > greatest[worst] else least[worst]
            self._overbent.append(OverbentMember(member, combined.name, moment[worst], limit, axial[worst]))

    def warnings(self) -> Iterator[BridgeWarning]:
        yield from _yielding_bars(self._model, self._overbent)
        yield from _yielding(self._model, self._yielded)
        yield from _cracking(self._model, self._cracked)


def _yielding_bars(model: Model, overbent: list[OverbentMember]) -> Iterator[BridgeWarning]:
    """One for each combination, but those with the same figures share one."""
    alike: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for combination in dict.fromkeys(each.combination for each in overbent):
        own = [each for each in overbent if each.combination == combination]
        names = tuple(dict.fromkeys(each.name for each in own))
        worst = max(own, key=lambda each: abs(each.moment - each.limit))
        moment, limit = (units.MOMENT.show(abs(value), model.units) for value in (worst.moment, worst.limit))
        axial = units.FORCE.show(round(worst.axial, 3) + 0.0, model.units)
        figures = (
            f'{moment} against {limit} in "{worst.name}", with N = {axial}, and {_how_it_is_kept(model, worst.name)}'
        )
        alike.setdefault((names, figures), []).append(combination)
    for (names, figures), combinations in alike.items():
        message = f"{' and '.join(combinations)} would take {listed(names)} past first yield; the worst is {figures}"
        yield DesignCode.COMBINATION_YIELDS.warn(message, names)


def _yielding(model: Model, yielded: list[YieldedPart]) -> Iterator[BridgeWarning]:
    if yielded:
        worst, names = (
            max(yielded, key=lambda part: part.stress / part.fy),
            dict.fromkeys(part.name for part in yielded),
        )
        stress, fy = (units.STRESS.show(value, model.units, 3) for value in (worst.stress, worst.fy))
        message = (
            f"the combinations would yield the steel of {listed(names)}; the worst is {stress} against {fy} in "
            f'"{worst.name}" under {worst.combination}, and {_how_it_is_kept(model, member_of(worst.name))}'
        )
        yield DesignCode.COMBINATION_YIELDS.warn(message, names)


def _how_it_is_kept(model: Model, member: str) -> str:
    if model.members[member].is_inelastic:
        return "only the staged run follows its yield, since transient cases and load factors are added to that run"
    if not model.has_concrete(member):
        return "the design keeps it elastic"
    return f"the design keeps it elastic ({model.source.how_to_yield(member)} would follow yield in the stages alone)"


def _cracking(model: Model, cracked: list[str]) -> Iterator[BridgeWarning]:
    if cracked:
        message = (
            f"{code_named(basis_of(model).code).service} would crack {listed(dict.fromkeys(cracked))}; "
            "the stresses there are of uncracked sections, and transient cases open no cracks of their own"
        )
        yield DesignCode.COMBINATION_CRACKS.warn(message, cracked)


def _cracked_slots(mesh: Mesh, combined: Combined) -> Flags:
    """[slot]: concrete whose tension passes its cracking stress."""
    limits = np.full(len(mesh.pieces), np.inf)
    for part in mesh.parts.values():
        if combined.in_place[part] and isinstance(mesh.model.materials[mesh.pieces[part].material], Concrete):
            behaviour, cast_day = mesh.laws[mesh.frame.part_law[part]]
            limits[part] = behaviour.tension(np.array(combined.day - cast_day))
    return np.asarray(np.maximum(*map(combined.greatest, FACES)) > limits[owners(mesh.frame.part_slots)])


def _yielded_parts(mesh: Mesh, combined: Combined) -> Iterator[YieldedPart]:
    sizes = np.abs([bound(face) for bound in (combined.least, combined.greatest) for face in FACES]).max(axis=0)
    greatest = np.maximum.reduceat(sizes, mesh.frame.part_slots[:-1])
    for key, part in mesh.parts.items():
        steel = mesh.model.materials[mesh.pieces[part].material]
        if combined.in_place[part] and isinstance(steel, Steel) and steel.fy and greatest[part] > steel.fy:
            yield YieldedPart(part_name(key), combined.name, float(greatest[part]), steel.fy)
