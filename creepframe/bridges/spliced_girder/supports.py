"""What holds each segment up, from the casting bed until the girder is whole."""

from dataclasses import dataclass, field
from typing import Any

from creepframe.bridges.expansion import Expansion
from creepframe.bridges.spliced_girder.layout import GirderLength, Rest, SplicedLayout
from creepframe.model.tendons import SAME_PLACE


@dataclass(frozen=True)
class TemporarySupports:
    """The names of the supports that carry the segments before the girder is whole."""

    in_the_bed: list[str] = field(default_factory=list)  # all that act from release
    moves: dict[Rest, list[str]] = field(default_factory=dict)  # each set takes over from the one before
    blocks: list[str] = field(default_factory=list)  # those of the bed that the first move, or erection, takes away
    towers: list[str] = field(default_factory=list)  # under the ends that are not on a pier
    lifted: list[str] = field(default_factory=list)  # the towers that an erected segment hangs clear of
    holds: list[str] = field(default_factory=list)  # along the bridge
    tied: list[str] = field(default_factory=list)  # the towers that keep a balanced segment from tipping either way

    def at_erection(self) -> tuple[list[str], list[str]]:
        """Those that then come, besides the piers, and those that go."""
        if not self.moves:
            return [], self.blocks + self.lifted
        return [tower for tower in self.towers if tower not in self.lifted], self.moves[Rest.STORAGE]


def add_supports(layout: SplicedLayout, out: Expansion) -> TemporarySupports:
    """Each segment lies on its ends at release. Over a pier it is erected with one end or both hanging free."""
    for pier in layout.piers.values():
        out.add("supports", pier, _under(pier, holds_x=pier == "start"))
    supports = TemporarySupports()
    for segment in layout.segments:
        free = [node for node in segment.rests[Rest.BEARING] if node not in layout.piers.values()]
        towers = [out.add("supports", f"tower {node}", _under(node)) for node in free]
        supports.towers.extend(towers)
        supports.lifted.extend(_hangs_clear_of(segment, towers, layout))
        if _is_balanced(segment, layout):
            supports.tied.extend(tower for tower in towers if tower not in supports.lifted)
        if layout.is_handled:
            _add_handling(segment, segment is layout.segments[0], supports, out)
        else:
            supports.in_the_bed.extend(towers)
            on_piers = [node for node in segment.end_nodes if node not in free]
            supports.blocks.extend(out.add("supports", f"yard {n}", dict(out.tables["supports"][n])) for n in on_piers)
        if segment is not layout.segments[0]:
            hold = out.add("supports", f"{segment.name}-held", {"node": segment.nodes[0], "fix": ["x"]})
            supports.holds.append(hold)
            supports.in_the_bed.append(hold)
    supports.in_the_bed[:0] = supports.blocks
    if layout.is_set_level:
        _erect_on_level(layout, supports, out)
    return supports


def let_lift_off(supports: TemporarySupports, out: Expansion) -> dict[str, str]:
    """For towers that stay under the joined girder, since two that could pull down would clamp the closure.

    Returns the support that takes over from each tied tower once the closures hold its segment.
    """
    untied = {}
    for tower in supports.towers:
        keys = out.tables["supports"][tower]
        if tower in supports.tied:
            in_its_place = _under(keys["node"]) | {"lift_off": True, "level": False}
            untied[tower] = out.add("supports", f"{tower} untied", in_its_place)
        else:
            keys["lift_off"] = True
        if tower in supports.lifted:
            keys["level"] = False  # it takes hold wherever the camber has left that end
    return untied


def _under(node: str, holds_x: bool = False) -> dict[str, Any]:
    return {"node": node, "fix": ["x", "y"] if holds_x else ["y"]}


def _add_handling(segment: GirderLength, is_first: bool, supports: TemporarySupports, out: Expansion) -> None:
    """The first segment has no hold of its own, so its left support holds it each time."""
    for node, holds_x in zip(segment.end_nodes, (is_first, False), strict=True):
        supports.blocks.append(out.add("supports", f"yard {node}", _under(node, holds_x)))
    for rest in (Rest.LIFTING, Rest.STORAGE):
        for side, node, holds_x in zip("ab", segment.rests.get(rest, ()), (is_first, False), strict=False):
            name = out.add("supports", f"{rest} {segment.name}-{side}", _under(node, holds_x) | {"level": True})
            supports.moves.setdefault(rest, []).append(name)


def _erect_on_level(layout: SplicedLayout, supports: TemporarySupports, out: Expansion) -> None:
    """A cambered segment is set down on its bearings, so that its heights count from them."""
    under_segments = {node for segment in layout.segments for node in segment.nodes}
    piers = [pier for pier in layout.piers.values() if pier in under_segments]
    towers, _ = supports.at_erection()
    for name in piers + towers:
        out.tables["supports"][name]["level"] = True


def _is_balanced(segment: GirderLength, layout: SplicedLayout) -> bool:
    piers = [x for x, pier in layout.piers.items() if pier in segment.nodes]
    return len(piers) == 1 and abs(_left_excess(segment, piers[0])) <= SAME_PLACE


def _left_excess(segment: GirderLength, pier: float) -> float:
    """How much longer its left arm is than its right."""
    return (pier - segment.places[0]) - (segment.places[-1] - pier)


def _hangs_clear_of(segment: GirderLength, towers: list[str], layout: SplicedLayout) -> list[str]:
    """All of its towers if it is on two piers. Balanced on one pier, it leans on the tower of its heavier arm."""
    piers = [x for x, pier in layout.piers.items() if pier in segment.nodes]
    if len(piers) > 1:
        return towers
    if not piers or len(towers) < 2:
        return []
    (pier,) = piers
    excess = _left_excess(segment, pier)
    # Of equal arms the outer counts as the heavier, so that mirrored segments stand alike.
    left_is_heavier = excess > 0 if abs(excess) > SAME_PLACE else pier <= layout.length / 2
    return towers[1:] if left_is_heavier else towers[:1]
