"""Turns a deck's raw tables into a model, and finds all its faults in one pass."""

import pickle
from collections.abc import Container, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from creepframe.errors import BadKeys, DeckError, Problem
from creepframe.keys import Key
from creepframe.model.checks import (
    consistency,
    design_slips,
    designing,
    idle_keys,
    joins,
    limits,
    loading,
    oversights,
    piers,
    probing,
    proportions,
    rating,
    reinforcing,
    screeding,
    soil,
)
from creepframe.model.checks.sequence import walk
from creepframe.model.design.actions import Vehicle
from creepframe.model.design.tables import DesignBasis
from creepframe.model.geometry.route import Route, trace
from creepframe.model.geometry.taper import mismatch
from creepframe.model.heading import Header
from creepframe.model.loads import LOADS, within_members
from creepframe.model.materials import MATERIALS
from creepframe.model.materials.concrete import SIZE_FACTORS
from creepframe.model.model import Model
from creepframe.model.probes import Probe
from creepframe.model.reader import Reader
from creepframe.model.roles.finding import with_roles
from creepframe.model.schedule import Analysis, Stage
from creepframe.model.screed import Screed
from creepframe.model.structure import Member
from creepframe.model.supports import Support
from creepframe.model.tendons import Tendon
from creepframe.model.values.outline import Outline
from creepframe.reuse import is_reusing, reused
from creepframe.warning.typed import BridgeWarning

STAND_IN = 1.1  # for a factor: not 1, so that one which does nothing is still warned of


def read_model(deck: Mapping[str, Any], expanded: Container[Key] = ()) -> Model:
    """Raises DeckError. Checks across tables pass over what is already at fault, so no error breeds others.

    `expanded` holds the tables and entries that a short deck made, whose values it has weighed in its own terms.
    """
    reader = Reader(Outline(deck), expanded)
    model, stages = _each_table(reader, deck)
    problems = [
        *reader.problems,
        *consistency.problems(model),
        *probing.problems(model),
        *reinforcing.problems(model),
        *soil.problems(model),
        *walk.problems(model, reader.outline, stages),
    ]
    if not problems:
        model = with_roles(model)
        problems = [*designing.problems(model), *soil.too_many_cells(model), *screeding.problems(model)]
    warnings = [*reader.warnings, *proportions.warnings(model, expanded), *model.warnings]
    if problems:
        raise DeckError(dict.fromkeys(problems)).warned(warnings)
    warnings += [
        *oversights.warnings(model),
        *reinforcing.warnings(model, expanded),
        *joins.warnings(model),
        *piers.warnings(model),
        *soil.warnings(model),
        *loading.warnings(model, expanded),
        *idle_keys.warnings(model, expanded),
        *design_slips.warnings(model),
        *rating.warnings(model),
    ]
    return replace(model, warnings=tuple(dict.fromkeys(warnings)))


def read_unchecked(deck: Mapping[str, Any]) -> Model:
    """For a deck that has been run already, which a check added since must not refuse."""
    model, _ = _each_table(Reader(Outline(deck)), deck)
    return with_roles(model)


def _each_table(reader: Reader, deck: Mapping[str, Any]) -> tuple[Model, list[Stage | None]]:
    """The model of all that could be read; and every stage in its place, with None for one at fault."""
    header = reader.heading(Header, deck)
    if too_large := list(limits.oversized(reader.outline)):
        raise DeckError(too_large)
    raw_stages = deck["stages"] if isinstance(deck.get("stages"), list) else []
    stages = [reader.table(Stage, raw, ("stages", index)) for index, raw in enumerate(raw_stages)]
    probes = reader.tables("probes", Probe)
    model = Model(
        title=header.title if header else "",
        title_block=header.title_block if header else None,
        units=reader.outline.system,
        acknowledgements=reader.acknowledgements(),
        analysis=reader.table(Analysis, reader.outline.names("analysis"), ("analysis",)) or Analysis(),
        materials=reader.typed_tables("materials", MATERIALS),
        sections=reader.each("sections", reader.section),
        nodes=reader.each("nodes", reader.node),
        members=reader.tables("members", Member),
        supports=reader.tables("supports", Support),
        tendons=reader.tables("tendons", Tendon),
        routes={},
        loads={name: within_members(load) for name, load in reader.typed_tables("loads", LOADS).items()},
        probes={name: probe for name, probe in probes.items() if not probe.is_of_resistance},
        resistance_probes={name: probe for name, probe in probes.items() if probe.is_of_resistance},
        stages=tuple(stage for stage in stages if stage),
        design=_design(reader, deck.get("design")),
        screed=reader.table(Screed, deck["screed"], ("screed",)) if isinstance(deck.get("screed"), Mapping) else None,
        vehicles=reader.tables("vehicles", Vehicle),
    )
    model = replace(model, members=_sound_members(reader, model))
    return replace(model, routes=_routes(reader, model)), stages


def _design(reader: Reader, raw: object) -> DesignBasis | None:
    return reader.table(DesignBasis, raw, ("design",)) if isinstance(raw, Mapping) else None


def _sound_members(reader: Reader, model: Model) -> dict[str, Member]:
    """Without the tapered ones whose sections are at fault, or cannot turn into one another."""
    sound = {}
    for name, member in model.members.items():
        if not member.varies:
            sound[name] = member
        elif all(section in model.sections for _, section, _ in member.section):
            fault = _taper_fault(model, member)
            if fault:
                reader.problems.append(Problem(("members", name, "section"), fault))
            else:
                sound[name] = member
    return sound


def _taper_fault(model: Model, member: Member) -> str | None:
    for (start, first, _), (end, second, _) in pairwise(member.section):
        if key := mismatch(model.sections[first], model.sections[second], gradually=end > start):
            message = f'"{first}" and "{second}" differ in {key}; only dimensions may vary along a member'
            if key == "reinforcement":
                message += ", and amounts of bars at a step"
            return message
    return None


def _routes(reader: Reader, model: Model) -> dict[str, Route]:
    routes = {}
    for name, tendon in model.tendons.items():
        if tendon.members and all(consistency.member_length(model, member) for member in tendon.members):
            try:
                routes[name] = trace(tendon, model.members, model.nodes, model.units)
            except BadKeys as error:
                reader.problems += error.under(("tendons", name))
    return routes


def read_variant(deck: Mapping[str, Any], expanded: Container[Key] = ()) -> Model:
    """As `read_model`. Among many cases, those that differ only in factors on creep and shrinkage are read once.

    No check across tables depends on the size of those, so each case then needs only its materials read.
    """
    outline = Outline(deck)
    stand_ins = {
        name: {**table, **{key: STAND_IN for key in SIZE_FACTORS if key in table}}
        for name in outline.names("materials")
        if (table := outline.entry("materials", name)).keys() & SIZE_FACTORS
    }
    if not (stand_ins and is_reusing()):
        return read_model(deck, expanded)
    reader = Reader(outline, expanded)
    materials = reader.typed_tables("materials", MATERIALS)
    shared = _read_if_sound(pickle.dumps(({**deck, "materials": {**deck["materials"], **stand_ins}}, expanded)))
    if shared is None or reader.problems or _about_factors([*shared.warnings, *reader.warnings]):
        return read_model(deck, expanded)
    return replace(shared, materials=materials)


@reused
def _read_if_sound(pickled: bytes) -> Model | None:
    try:
        return read_model(*pickle.loads(pickled))
    except DeckError:
        return None


def _about_factors(warnings: list[BridgeWarning]) -> bool:
    return any(warning.key[-1] in SIZE_FACTORS for warning in warnings if warning.key)
