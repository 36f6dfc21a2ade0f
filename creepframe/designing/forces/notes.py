"""What a design took for granted, in sentences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from creepframe.designing.forces.combinations import ContactChange
from creepframe.designing.forces.soil_cases import notes_of_soil
from creepframe.designing.forces.traffic import braking_force
from creepframe.designing.forces.traffic_notes import of_traffic
from creepframe.errors import listed
from creepframe.model.design import cases
from creepframe.model.design.code_values import OF_FIND
from creepframe.model.design.tables import DesignBasis
from creepframe.model.design.temperatures import extra_range
from creepframe.model.model import Model
from creepframe.model.values import units
from creepframe.model.values.quantities import CRACKING


def of_a_design(model: Model, basis: DesignBasis, road_length: float) -> Iterator[str]:
    sections = "Sections are uncracked but for any stiffness_factor"
    if model.cracks and basis.transient_stiffness == "cracked":
        sections = (
            "A column that has cracked has the stiffness of its cracks on that day, and a girder is uncracked. "
            "No case spreads the cracks, and the stresses in concrete are those of uncracked sections"
        )
    yield (
        "Transient cases act elastically and to first order, with each concrete's modulus on the design day. "
        f"{sections}. Each case meets the gaps, lifting bearings and stays as they stand at the end of that day."
    )
    yield from notes_of_soil(model)
    braking = braking_force(basis, road_length) if basis.live else 0.0
    if basis.live:
        yield from of_traffic(model, basis, basis.live)
    if braking:
        yield f"BR is {units.FORCE.show(braking, model.units)}, either way along any one member of the road."
    yield from _temperatures(model, basis)
    actions = (
        ("traffic", cases.TRAFFIC, basis.live),
        ("braking", cases.BRAKING, braking),
        ("uniform temperature", cases.UNIFORM, basis.temperature),
        ("gradient", cases.GRADIENT, basis.gradient),
    )
    as_loads = {load.case for load in model.loads.values()}
    if lacking := [name for name, case, given in actions if not given and case not in as_loads]:
        yield f"Not given in the input, and so left out: {', '.join(lacking)}."
    yield from _of_values_for_find(basis, model.units)


def _of_values_for_find(basis: DesignBasis, system: str) -> Iterator[str]:
    for job in OF_FIND:
        for change in basis.values().changes_to(job, system):
            yield f"{change} Only find --{job} uses it, and this design does not check it."


def of_inelastic_members(model: Model) -> Iterator[str]:
    if names := [name for name, member in model.members.items() if member.is_inelastic]:
        yield (
            f'The case "{CRACKING}" also holds what yield and high stress in {listed(names)} change in the '
            "staged run. Transient cases meet those members with the stiffness of elastic "
            "bars, and cause no further yield. So a column that has yielded is checked for its moment at yield and for "
            "all that those cases would add to it. The stresses shown are of uncracked, linear sections."
        )


def of_contacts(changes: Sequence[ContactChange]) -> Iterator[str]:
    """One for each combination that changes any."""
    by_combination = defaultdict[str, dict[str, list[str]]](dict)
    for change in changes:
        if not change.is_lost:
            by_combination[change.combination].setdefault(change.kind.value[change.closes], []).append(change.name)
    for name, by_verb in by_combination.items():
        events = " and ".join(f"{verb} {listed(names)}" for verb, names in by_verb.items())
        yield f"{name} {events}. It is solved with that change, and so is not the sum of its cases."


def of_clearances(supports: Sequence[str]) -> Iterator[str]:
    if supports:
        yield (
            f"The permanent actions have closed a gap at {listed(list(dict.fromkeys(supports)))}. A load factor does "
            "not scale that gap, so a combination with factors other than 1 is not the sum of its cases."
        )


def _temperatures(model: Model, basis: DesignBasis) -> Iterator[str]:
    if extra := extra_range(basis):
        yield (
            f"{cases.EXTRA_RANGE} is {units.TEMPERATURE.show(extra, model.units)} more each way, on the travel of "
            "bearings and the opening of joints only (EN 1991-1-5 section 6.1.3.3). "
            "In the code's combinations it takes the factor of TU."
        )
    if basis.gradient is None:
        return
    if basis.gradient.surfacing is not None:
        surfacing = units.LENGTH.show(basis.gradient.surfacing, model.units)
        yield f"TG is the heating or the cooling of EN 1991-1-5 section 6.1.4.2, under {surfacing} of surfacing."
    elif basis.gradient.profile and not basis.gradient.cooling:
        yield "TG acts one way only, since design.gradient has a profile and no cooling."
