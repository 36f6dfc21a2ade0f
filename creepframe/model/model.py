"""A whole deck, validated."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from creepframe.errors import Problem
from creepframe.model.acknowledgements import Acknowledgement, with_reasons
from creepframe.model.design.actions import Vehicle
from creepframe.model.design.tables import DesignBasis
from creepframe.model.geometry import taper
from creepframe.model.geometry.bars import bars_name
from creepframe.model.geometry.route import Route
from creepframe.model.loads import Load
from creepframe.model.materials import Concrete, Material
from creepframe.model.probes import Probe
from creepframe.model.roles.roles import Roles
from creepframe.model.schedule import Analysis, Stage
from creepframe.model.screed import Screed
from creepframe.model.sections import Part, host_of
from creepframe.model.service import ends_of_service
from creepframe.model.source import Source
from creepframe.model.structure import Member
from creepframe.model.supports import Support
from creepframe.model.tendons import Tendon
from creepframe.model.timeline import Timeline
from creepframe.model.title_block import TitleBlock
from creepframe.model.values.outline import PartKey
from creepframe.model.values.quantities import CAUSES, CRACKING, INELASTIC, SECOND_ORDER, TENDON_CAUSES
from creepframe.showing import ShowsItself
from creepframe.warning.typed import BridgeWarning


@dataclass(frozen=True, repr=False)
class Model(ShowsItself):
    """A bridge, its schedule and what to report, read and checked.

    `creepframe.load` and `creepframe.build` make one. It cannot be changed: load it again with `overrides` instead.
    In a notebook it shows its elevation and its schedule.

    Attributes:
        title: The title from the input.
        units: "SI" or "US", the system that its bare numbers are in.
    """

    title: str
    units: str
    analysis: Analysis
    materials: Mapping[str, Material]
    sections: Mapping[str, Mapping[str, Part]]
    nodes: Mapping[str, tuple[float, float]]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    tendons: Mapping[str, Tendon]
    routes: Mapping[str, Route]
    loads: Mapping[str, Load]
    probes: Mapping[str, Probe]
    stages: tuple[Stage, ...]
    design: DesignBasis | None = None
    screed: Screed | None = None  # until the haunch has been given its depths
    vehicles: Mapping[str, Vehicle] = field(default_factory=dict)
    resistance_probes: Mapping[str, Probe] = field(default_factory=dict)  # apart, since a run cannot answer them
    roles: Roles = field(default_factory=Roles)
    marks: tuple[tuple[str, float], ...] = ()  # places on members that need a station, though no probe is there
    warnings: tuple[BridgeWarning, ...] = ()
    acknowledgements: tuple[Acknowledgement, ...] = ()
    notes: tuple[Problem, ...] = ()  # facts that call for nothing, such as where a truck was put
    title_block: TitleBlock | None = None
    source: Source = field(default_factory=Source)

    def __repr__(self) -> str:
        return f"<creepframe.Model {self.title!r}: {len(self.members)} members, {len(self.stages)} stages>"

    @property
    def cautions(self) -> tuple[BridgeWarning, ...]:
        """The name by which earlier releases' programs may ask for `warnings`."""
        return self.warnings

    @property
    def all_probes(self) -> dict[str, Probe]:
        return {**self.probes, **self.resistance_probes}

    def acknowledge(self, warnings: Iterable[BridgeWarning]) -> tuple[BridgeWarning, ...]:
        """The same warnings, with the input's reason on each that it acknowledges."""
        return with_reasons(warnings, self.acknowledgements)

    def parts(self, member: str) -> Mapping[str, Part]:
        """The parts of a member, at its start. While a faulty input is being checked there may be none."""
        return self.sections.get(self.members[member].section[0][1], {}) if member in self.members else {}

    def parts_at(self, member: str, at: float, before: bool = False) -> Mapping[str, Part]:
        """The same at any place. Where the section steps, `before` picks the side toward the first node."""
        if member not in self.members or not self.members[member].varies:
            return self.parts(member)
        return taper.parts_at(self.members[member].section, self.sections, at, before)

    def with_analysis(self, **settings: object) -> "Model":
        return replace(self, analysis=self.analysis.model_copy(update=settings))

    def targets(self, targets: tuple[str, ...]) -> list[PartKey]:
        """The parts that a list like ["span1", "span2.deck"] stands for, each once."""
        keys: list[PartKey] = []
        for target in targets:
            member, _, part = target.partition(".")
            names = [part] if part else self.parts(member)
            keys += [(member, name) for name in names]
        return list(dict.fromkeys(keys))

    @cached_property
    def cracks(self) -> bool:
        """Whether any member may."""
        return any(member.cracking for member in self.members.values())

    @property
    def is_nonlinear(self) -> bool:
        """Whether its steps need the solver for cracking, yield and second order."""
        return self.cracks or self.analysis.second_order

    @cached_property
    def is_inelastic(self) -> bool:
        """Whether any member may yield."""
        return any(member.is_inelastic for member in self.members.values())

    @cached_property
    def in_soil(self) -> list[str]:
        """The members that have `soil`."""
        return [name for name, member in self.members.items() if member.soil]

    @cached_property
    def in_soil_that_gives_way(self) -> list[str]:
        return [name for name, member in self.members.items() if member.soil and member.soil.gives_way]

    @property
    def causes(self) -> tuple[str, ...]:
        causes = (*CAUSES, *self._causes_in_sections)
        return (*causes, SECOND_ORDER) if self.analysis.second_order else causes

    @property
    def tendon_causes(self) -> tuple[str, ...]:
        return (*TENDON_CAUSES, *self._causes_in_sections)

    @property
    def _causes_in_sections(self) -> tuple[str, ...]:
        if self.is_inelastic:
            return CRACKING, INELASTIC
        return (CRACKING,) if self.cracks else ()

    def causes_of(self, probe: Probe) -> tuple[str, ...]:
        return self.causes if probe.tendon is None else self.tendon_causes

    def bar_parts(self, member: str) -> dict[str, str]:
        """The bars that act as parts of their own, by name, each with the part that it lies in."""
        if member not in self.members or not self.members[member].cracking:
            return {}
        return {bars_name(name): name for name, part in self.parts(member).items() if part.reinforcement}

    @cached_property
    def last_day(self) -> float:
        if self.analysis.end is not None:
            return self.analysis.end
        return max(self.analysis.report or [self.stages[-1].day])

    @cached_property
    def design_days(self) -> list[float]:
        """Those given, or else both ends of each period in service. To these last a design may add worse days."""
        if self.design and self.design.days:
            return sorted(set(self.design.days))
        return ends_of_service(self)

    @property
    def joints_set(self) -> float:
        """The day on which the expansion joints are put in, for a design."""
        given = self.design.joints_set if self.design else None
        return self.design_days[0] if given is None else given

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.stages, self.targets)

    @cached_property
    def applied(self) -> frozenset[str]:
        """The loads that a stage applies. Any other that has a case is transient."""
        return frozenset(self.timeline.loads.first_arrivals())

    def is_taken_off(self, key: PartKey) -> bool:
        """Whether a stage takes a part off a member that stays, as when a slab is replaced."""
        removals = [int(life.leaves) for life in self.timeline.parts.of(key) if life.leaves < math.inf]
        return any(self.timeline.members.has(key[0], stage) for stage in removals)

    def is_prestressed(self, key: PartKey) -> bool:
        """Whether a part stands when a tendon through its member is first stressed."""
        return any(self._is_stressed_on(tendon, key) for tendon in self._tendons_through.get(key[0], ()))

    @cached_property
    def _tendons_through(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name, tendon in self.tendons.items():
            for member in tendon.members:
                found.setdefault(member, []).append(name)
        return found

    def _is_stressed_on(self, tendon: str, key: PartKey) -> bool:
        """Whether a part stands when a tendon is first stressed."""
        stressings = self.timeline.tendons.arrivals(tendon)
        return bool(stressings) and self.timeline.parts.has(key, stressings[0])

    @cached_property
    def report_days(self) -> list[float]:
        return sorted(set(self.analysis.report)) or [self.last_day]

    def acts(self, stage: Stage) -> bool:
        """Whether a stage does more than connect."""
        changes = stage.apply or stage.remove or stage.release or stage.deactivate or stage.stress or stage.cut
        return bool(changes) or any(self.supports[name].level for name in stage.support)

    def tendon_ends(self, name: str) -> tuple[float, float] | None:
        """Its first and last s, unless it is at fault."""
        if route := self.routes.get(name):
            return route[0].start, route[-1].end
        nodes = self.tendons[name].nodes if name in self.tendons else None
        if not nodes or any(node not in self.nodes for node in nodes):
            return None
        return 0.0, math.dist(self.nodes[nodes[0]], self.nodes[nodes[1]])

    def has_concrete(self, member: str) -> bool:
        return any(isinstance(self.materials[part.material], Concrete) for part in self.parts(member).values())

    def is_bar(self, member: str) -> bool:
        """Hinged at both ends, and with no inertia of its own."""
        parts = self.parts(member).values()
        thin = len({part.centroid for part in parts}) == 1 and not any(part.geometry.inertia for part in parts)
        return thin and len(self.members[member].hinges) == 2

    def could_lift(self, support: str) -> bool:
        """Whether it is a bearing, which takes no tension unless it is tied down. A clamp is made to take it."""
        return self.supports[support].lift_off or (self.roles.is_bearing(support) and self.supports[support].turns)

    def reach_of_faces(self, member: str, node: str) -> float:
        """How far a member's section may reach from its line at one end. Faces that are estimated count double."""
        parts = self.parts_at(member, self.members[member].nodes.index(node)).values()
        return max(abs(face) * (2 if part.faces_assumed else 1) for part in parts for face in part.faces)

    def host(self, tendon: str, member: str, parts: Mapping[str, Part], y: float) -> PartKey:
        """The part that a tendon lies in, or takes its temperature from.

        Where one part replaces another, it is the one that stands when the tendon is first stressed. An external
        tendon keeps to parts that stand then, and stay.
        """
        if len(parts) == 1:
            return member, next(iter(parts))
        standing = {name: part for name, part in parts.items() if self._is_stressed_on(tendon, (member, name))}
        taken_off = {name for name in parts if self.is_taken_off((member, name))}
        preferred: Mapping[str, Part] = {}
        if self.tendons[tendon].external:
            staying = {name: part for name, part in standing.items() if name not in taken_off}
            preferred = staying or standing
        elif taken_off:
            preferred = {name: part for name, part in standing.items() if part.surrounds(y)}
        return member, host_of(preferred or parts, y)

    @cached_property
    def landings(self) -> list[float]:
        """The days on which a step must end: those reported, and those that probes count from."""
        since = {probe.since for probe in self.probes.values() if isinstance(probe.since, float)}
        return sorted({*self.report_days, *(day for day in since if day <= self.last_day)})

    def is_report_day(self, day: float) -> bool:
        index = bisect_left(self.report_days, day)
        return self.report_days[index : index + 1] == [day]

    @cached_property
    def cast_days(self) -> dict[PartKey, float]:
        """The day on which each part is first cast."""
        return {key: stage.day for stage in self.stages[::-1] for key in self.targets(stage.cast)}

    @property
    def haunched(self) -> list[str]:
        """The members of the girder whose haunch follows the camber."""
        if self.screed is None:
            return []
        return [name for name in self.members if self.roles.is_girder(name) and self.screed.part in self.parts(name)]

    @cached_property
    def haunch_pours(self) -> dict[str, int]:
        """For each of those, the stage that first casts its haunch."""
        backward = reversed(list(enumerate(self.stages)))
        cast_in = {key: index for index, stage in backward for key in self.targets(stage.cast)}
        return {name: cast_in[name, self.screed.part] for name in self.haunched if self.screed}

    @property
    def screed_day(self) -> float:
        """The day on which the road is to be on its profile."""
        given = self.screed.day if self.screed else None
        return self.timeline.end_of_construction if given is None else given

    def last_cast(self, key: PartKey, by_day: float) -> float | None:
        """The day on which a part was last cast, up to a day. Steel is never cast."""
        days = [stage.day for stage in self.stages if stage.day <= by_day and key in self.targets(stage.cast)]
        return max(days, default=None)

    @cached_property
    def transfer_ages(self) -> dict[PartKey, float]:
        """The age at which each part is first prestressed, for concretes that specify their strength then."""
        ages: dict[PartKey, float] = {}
        for index, stage in enumerate(self.stages):
            members = tuple(member for name in stage.named("stress") for member in self.tendons[name].members)
            for key in self.targets(members):
                if key in ages or not self.timeline.parts.has(key, index):
                    continue
                if getattr(self.materials[self.parts(key[0])[key[1]].material], "fci", None):
                    ages[key] = round(stage.day - self.cast_days[key], 7)
        return ages
