"""Faults and doubts that show only when tables are set side by side."""

import math
from collections.abc import Iterable, Iterator

from creepframe.errors import BadKeys, Key, Problem, unknown
from creepframe.model.loads import SelfWeight, Settlement
from creepframe.model.materials import Strand
from creepframe.model.model import Model
from creepframe.model.outline import WHOLE
from creepframe.model.probes import Probe
from creepframe.model.route import Stretch
from creepframe.model.sections import Part
from creepframe.model.structure import DIRECTIONS
from creepframe.model.tendons import SAME_PLACE
from creepframe.model.units import LENGTH, STRESS


def problems(model: Model) -> Iterator[Problem]:
    """The model may lack entries that were at fault; whatever needs them is passed over."""
    yield from _drying_sizes(model)
    yield from _members(model)
    yield from _tendons(model)
    yield from _loads(model)
    for name, probe in model.probes.items():
        yield from _probe_place(model, probe, ("probes", name))
        yield from _expectations(model, probe, ("probes", name, "expect"))


def cautions(model: Model) -> Iterator[Problem]:
    """What is allowed but is more often a slip than meant."""
    for name, material in model.materials.items():
        yield from BadKeys(material.cautions()).under(("materials", name))
    for name, route in model.routes.items():
        yield from _tendon_cautions(model, name, route)
    for name, parts in model.sections.items():
        for part_name, part in parts.items():
            if len(parts) > 1 and part.shape == "polygon" and "y" not in part.model_fields_set:
                message = "not given, so the centroid is on the reference line wherever the points were drawn"
                yield Problem((*_part_key(name, part_name), "y"), message)
    yield from _unused(model)


def member_length(model: Model, name: str) -> float | None:
    """None where the member or one of its nodes is at fault."""
    if name not in model.members or any(node not in model.nodes for node in model.members[name].nodes):
        return None
    length = math.dist(*(model.nodes[node] for node in model.members[name].nodes))
    return length if length > 1e-6 else None


def overreach(stretch: Stretch, parts: Iterable[Part], spread: float = 1.0) -> float | None:
    """The height at which a tendon leaves the parts' depth, if it does. Heights peak at a stretch's ends."""
    parts = list(parts)
    bottom = min(part.y - spread * part.geometry.below for part in parts) - SAME_PLACE
    top = max(part.y + spread * part.geometry.above for part in parts) + SAME_PLACE
    return next((float(y) for y in stretch.height(stretch.ends) if not bottom <= y <= top), None)


def faces_known(parts: Iterable[Part]) -> bool:
    """Bars, which have no inertia of their own, have no faces to know."""
    solid = [part for part in parts if part.geometry.inertia > 0]
    return bool(solid) and not any(part.faces_assumed for part in solid)


def _part_key(section: str, part: str) -> Key:
    return ("sections", section) if part == WHOLE else ("sections", section, "parts", part)


def _drying_sizes(model: Model) -> Iterator[Problem]:
    for section, parts in model.sections.items():
        for name, part in parts.items():
            if part.drying_size is None and part.material in model.materials:
                try:
                    model.materials[part.material].behaviour(None)
                except BadKeys as error:
                    yield from error.under(_part_key(section, name))


def _members(model: Model) -> Iterator[Problem]:
    for name, member in model.members.items():
        if all(node in model.nodes for node in member.nodes) and not member_length(model, name):
            yield Problem(("members", name, "nodes"), "both ends are at the same place; move a node")


def _tendons(model: Model) -> Iterator[Problem]:
    for name, tendon in model.tendons.items():
        strand = model.materials.get(tendon.material)
        if isinstance(strand, Strand) and tendon.force / tendon.area > strand.fpu * (1 + 1e-9):
            stress, fpu = (STRESS.show(f, model.units) for f in (tendon.force / tendon.area, strand.fpu))
            message = f"jacks the strand to {stress}, past fpu = {fpu}; lower the force or add area"
            yield Problem(("tendons", name, "force"), message)
        for stretch in model.routes.get(name, ()):
            parts = model.parts(stretch.member).values()
            if faces_known(parts) and (y := overreach(stretch, parts)) is not None:
                bottom, top = min(part.faces[0] for part in parts), max(part.faces[1] for part in parts)
                at, low, high = (LENGTH.show(height, model.units) for height in (y, bottom, top))
                message = f'y = {at} is outside member "{stretch.member}"; keep it between {low} and {high}'
                yield Problem(("tendons", name, "profile"), message)
                break


def _tendon_cautions(model: Model, name: str, route: tuple[Stretch, ...]) -> Iterator[Problem]:
    tendon = model.tendons[name]
    if any(stretch.side < 0 for stretch in route):
        message = f'these point both ways; every height is measured as for "{tendon.members[0]}"'
        yield Problem(("tendons", name, "members"), message)
    if tendon.anchor_set > 0.05:
        message = f"{LENGTH.show(tendon.anchor_set, model.units)} is a very large set; did you mean mm or in?"
        yield Problem(("tendons", name, "anchor_set"), message)
    for stretch in route:
        if (y := overreach(stretch, model.parts(stretch.member).values(), spread=1.5)) is not None:
            message = (
                f'y = {LENGTH.show(y, model.units)} looks outside member "{stretch.member}", judging by its area '
                "and inertia; give the section's top and bottom to have it checked"
            )
            yield Problem(("tendons", name, "profile"), message)
            break


def _loads(model: Model) -> Iterator[Problem]:
    for name, load in model.loads.items():
        if isinstance(load, Settlement) and (support := model.supports.get(load.support)):
            for key, direction, spring in zip(("ux", "uy", "rz"), DIRECTIONS, support.stiffness, strict=True):
                if getattr(load, key) and direction not in support.fix and not spring:
                    message = f'support "{load.support}" is free in {direction}; fix it there or remove this'
                    yield Problem(("loads", name, key), message)
        if isinstance(load, SelfWeight):
            for member, part_name in model.targets(load.on):
                part = model.parts(member).get(part_name)
                if part and part.material in model.materials and model.materials[part.material].unit_weight is None:
                    message = f'missing; the self-weight load "{name}" needs it'
                    yield Problem(("materials", part.material, "unit_weight"), message)


def _probe_place(model: Model, probe: Probe, key: Key) -> Iterator[Problem]:
    if probe.s is not None and (route := model.routes.get(probe.tendon or "")):
        if not route[0].start - SAME_PLACE <= probe.s <= route[-1].end + SAME_PLACE:
            first, last = (LENGTH.show(s, model.units, 7) for s in (route[0].start, route[-1].end))
            yield Problem((*key, "s"), f"is off the tendon; keep it between {first} and {last}")
    elif probe.y is not None and (parts := model.parts(probe.member or "")):
        if probe.part is None and len(parts) > 1:
            yield Problem((*key, "part"), f"missing; say which of {', '.join(parts)}")
        elif probe.part is not None and probe.part not in parts:
            yield Problem((*key, "part"), unknown("part", probe.part, parts))
        elif not (part := parts[probe.part or next(iter(parts))]).faces_assumed:
            bottom, top = part.faces
            if not bottom - SAME_PLACE <= probe.y <= top + SAME_PLACE:
                low, high = (LENGTH.show(y, model.units) for y in part.faces)
                yield Problem((*key, "y"), f"is outside the part; keep it between {low} and {high}")


def _expectations(model: Model, probe: Probe, key: Key) -> Iterator[Problem]:
    for index, expectation in enumerate(probe.expect):
        if expectation.cause not in probe.causes:
            yield Problem((*key, index, "cause"), unknown("cause", expectation.cause, probe.causes))
        try:
            expectation.band(probe.kind, model.units)
        except BadKeys as error:
            yield from error.under((*key, index))


def _unused(model: Model) -> Iterator[Problem]:
    def named(operation: str) -> tuple[str, ...]:
        return tuple(name for stage in model.stages for name in getattr(stage, operation))

    active = set(model.targets(named("activate")))
    weighed = {key for load in model.loads.values() if isinstance(load, SelfWeight) for key in model.targets(load.on)}
    for member, part in model.targets(tuple(model.members)):
        if (member, part) not in active and (member, part) not in weighed:
            what = "it" if part == WHOLE else f'its part "{part}"'
            yield Problem(("members", member), f"no stage activates {what}, so it carries nothing")
    for table, operation in (("supports", "support"), ("loads", "apply"), ("tendons", "stress")):
        used = set(named(operation))
        for name in getattr(model, table):
            if name not in used:
                yield Problem((table, name), f"no stage lists it under {operation}, so it does nothing")
    for index, stage in enumerate(model.stages):
        if stage.day > model.last_day:
            message = f"the run ends on day {model.last_day:g}, before this stage and any after it"
            yield Problem(("stages", index, "day"), message)
            break
