"""The stages of a spliced girder, from the casting yard to the superimposed load."""

from collections.abc import Mapping
from itertools import pairwise

from creepframe.bridges.dead_loads import add_diaphragms, add_finishes
from creepframe.bridges.expansion import LIFE, Expansion
from creepframe.bridges.panels import set_panels
from creepframe.bridges.precast import Parts, parts_of
from creepframe.bridges.spliced_girder.abutments import AbutmentBuilder
from creepframe.bridges.spliced_girder.layout import Rest, SplicedLayout
from creepframe.bridges.spliced_girder.supports import add_supports, let_lift_off
from creepframe.bridges.spliced_girder.tables import SplicedGirder, SplicedLoads
from creepframe.bridges.strands import Pretensioning, cut_temporary
from creepframe.model.values import units

Stressings = Mapping[float, list[str]]  # the names of the tendons, by the day on which they are stressed


class SplicedStages:
    """Works out the days that follow from the schedule, and adds the stages with their loads and supports."""

    def __init__(
        self, bridge: SplicedGirder, layout: SplicedLayout, girder: Parts, deck: Parts, closure: str, out: Expansion
    ) -> None:
        """`closure` is the material of the closures."""
        self._layout, self._girder, self._deck, self._out = layout, girder, deck, out
        self._bridge = bridge
        self._days, self._loads = bridge.schedule, bridge.loads or SplicedLoads.model_construct()
        self._segments = [member for piece in layout.segments for member in piece.members]
        self._closures = [member for piece in layout.closures for member in piece.members]
        self._closures_cast = self._days.deck if self._days.closures is None else self._days.closures
        self.closures_cured = self._closures_cast + out.cure(closure)
        self._deck_cured = self._days.deck + out.cure("deck")

    def add(self, strands: Pretensioning, tendons: Stressings, abutments: AbutmentBuilder) -> None:
        out, days = self._out, self._days
        towers_removed = max([self.closures_cured, *tendons]) if days.towers is None else days.towers
        self._check_erection()
        self._check_finishing(tendons, towers_removed)
        self._supports = add_supports(self._layout, out)
        self._untied = let_lift_off(self._supports, out) if towers_removed > self.closures_cured else {}
        if not self._supports.towers:
            out.idle(("schedule", "towers"), "the girder needs no towers")
        self._precast_and_erect(strands)
        if self._closures:
            self._cast_closures()
        panels = set_panels(self._bridge.deck, self._segments, days.panels, (days.erect, days.deck), out)
        deck = parts_of(self._segments + self._closures, self._deck)
        wet = self._wet_deck("deck", self._segments) + self._midspan_diaphragms()
        spans = list(pairwise(self._layout.piers))
        wet += add_diaphragms(self._bridge, spans, self._segments, (days.erect, days.deck), out)
        out.stage(days.deck, "cast deck", cast=deck, apply=wet)
        if self._closures:
            self._join_closures(abutments)
        self._join_deck(panels)
        abutments.add_walls(self._supports.holds, self.closures_cured if self._closures else days.erect)
        self._post_tension(tendons, towers_removed)
        last = max(towers_removed, self._deck_cured, *(day for day in (days.grout, days.cut) if day), *tendons)
        last = max([last, *self._bridge.days_of_dead_loads])
        add_finishes(self._bridge, self._segments + self._closures, max(self.closures_cured, self._deck_cured), out)
        if self._loads.superimposed and days.superimposed is not None:
            last = max(last, days.superimposed)
            load = out.superimposed(self._segments + self._closures, self._loads.superimposed)
            out.stage(days.superimposed, "superimposed load", apply=[load])
        out.report_by_default(days.release, last, max(days.girders + LIFE, last))

    def _check_erection(self) -> None:
        days = self._days
        if days.release < days.girders + 0.5:
            self._fault("release", "must be half a day or more after the girders are cast")
        if days.erect < days.release:
            self._fault("erect", "is before release; move it later")
        if days.deck < days.erect:
            self._fault("deck", "is before erection; move it later")
        if self._closures_cast < days.erect:
            self._fault("closures", "closes before the segments are erected; move it later")

    def _check_finishing(self, tendons: Stressings, towers_removed: float) -> None:
        days = self._days
        if self._closures and towers_removed < self.closures_cured:
            self._fault("towers", f"is before the closures are cured, on day {self.closures_cured:g}")
        if days.grout is not None and tendons and days.grout < max(tendons):
            self._fault("grout", "is before stressing")
        if self._loads.superimposed and days.superimposed is None:
            self._fault("superimposed", "missing; give the day of that load")
        if days.superimposed is not None and days.superimposed < max(self.closures_cured, self._deck_cured):
            self._fault("superimposed", "is before the deck is cured")

    def _fault(self, key: str, message: str) -> None:
        self._out.fault(("schedule", key), message)

    def _precast_and_erect(self, strands: Pretensioning) -> None:
        out, days, supports = self._out, self._days, self._supports
        girders, in_the_yard = parts_of(self._segments, self._girder), supports.in_the_bed
        weight = out.weight("girders", parts_of(self._segments, ["girder"]))
        out.stage(days.girders, "cast girders", cast=girders)
        out.stage(
            days.release, "release", activate=girders, support=in_the_yard, stress=strands.stressed, apply=[weight]
        )
        under_it = supports.blocks
        for rest, name in ((Rest.LIFTING, "lift"), (Rest.STORAGE, "store")):
            if rest in supports.moves:
                out.stage(days.release, name, support=supports.moves[rest], release=under_it)
                under_it = supports.moves[rest]
        towers, gone = supports.at_erection()
        out.stage(days.erect, "erect", support=[*self._layout.piers.values(), *towers], release=gone)
        cut_temporary(strands, days.cut, days.release, days.erect, out)

    def _midspan_diaphragms(self) -> list[str]:
        """A girder with no closure has one in the middle of each span, which is poured with the deck."""
        if self._closures or not self._loads.diaphragm:
            return []
        names, weight = [], self._out.bare(-self._loads.diaphragm, units.FORCE)
        for number, (start, end) in enumerate(pairwise(self._layout.piers), start=1):
            member, at = self._layout.locate((start + end) / 2)
            load = {"type": "point", "member": member, "at": at, "fy": weight}
            names.append(self._out.add("loads", f"diaphragm span{number}", load, ("loads", "diaphragm")))
        return names

    def _cast_closures(self) -> None:
        out, diaphragms = self._out, []
        if self._loads.diaphragm:
            faces = [node for closure in self._layout.closures for node in closure.end_nodes]
            diaphragms = [out.point_load(f"diaphragm {node}", node, fy=-self._loads.diaphragm / 2) for node in faces]
        closures = parts_of(self._closures, self._girder)
        out.stage(self._closures_cast, "cast closures", support=self._supports.lifted, cast=closures, apply=diaphragms)

    def _join_closures(self, abutments: AbutmentBuilder) -> None:
        out, cured = self._out, self.closures_cured
        closures = parts_of(self._closures, self._girder)
        weight = out.weight("closures", parts_of(self._closures, ["girder"]))
        placed, released = abutments.as_closures_cure(self._supports.holds, cured)
        placed, released = [*placed, *self._untied.values()], [*released, *self._untied]
        out.stage(cured, "closures cured", activate=closures, support=placed, release=released, apply=[weight])
        wet = self._wet_deck("deck on closures", self._closures)
        out.stage(max(cured, self._days.deck), "deck on closures", apply=wet)

    def _join_deck(self, panels: list[str]) -> None:
        """Over a closure the deck acts only once the closure does."""
        on_segments, on_closures = parts_of(self._segments, self._deck) + panels, parts_of(self._closures, self._deck)
        if on_closures and self.closures_cured > self._deck_cured:
            self._out.stage(self._deck_cured, "deck cured", activate=on_segments)
            self._out.stage(self.closures_cured, "deck cured over closures", activate=on_closures)
        else:
            self._out.stage(self._deck_cured, "deck cured", activate=on_segments + on_closures)

    def _post_tension(self, tendons: Stressings, towers_removed: float) -> None:
        """The girder lifts off its towers as it is stressed, so on one day the two are one act."""
        out, grouted = self._out, self._days.grout
        towers = [self._untied.get(tower, tower) for tower in self._supports.towers]
        removals = {towers_removed: towers} if towers else {}
        for day in sorted(tendons.keys() | removals.keys()):
            stressed, removed = tendons.get(day, []), removals.get(day, [])
            name = " and ".join(act for act, names in (("stress", stressed), ("remove towers", removed)) if names)
            out.stage(day, name, stress=stressed, release=removed, grout=stressed if grouted is None else [])
        if grouted is not None:
            out.stage(grouted, "grout", grout=[name for names in tendons.values() for name in names])

    def _wet_deck(self, name: str, members: list[str]) -> list[str]:
        """The weight of the deck on these members, and of what comes with it."""
        out, with_it = self._out, []
        if self._loads.with_deck:
            with_it.append(out.weight(f"with {name}", members, self._loads.with_deck))
        poured = [part for part in ("deck", "haunch") if part in self._deck]
        return [out.weight(name, parts_of(members, poured)), *with_it]
