"""From a model to its design forces."""

from collections.abc import Callable, Collection, Mapping, Sequence

from creepframe.analysis.analyse import FinishedRun
from creepframe.analysis.compiling import load_solver
from creepframe.arrays import Floats
from creepframe.designing.checks.check import Combined
from creepframe.designing.forces import combining, notes, sagging, warnings
from creepframe.designing.forces.arrays import design_arrays
from creepframe.designing.forces.combinations import DayCombinations
from creepframe.designing.forces.conditions import conditions_of
from creepframe.designing.forces.design_run import DesignRun, basis_of
from creepframe.designing.forces.elastic_range import ElasticRange
from creepframe.designing.forces.note_topics import NoteTopic, listed_with_topics
from creepframe.designing.forces.outcome import Design
from creepframe.designing.forces.permanent import notes_of_cases
from creepframe.model.design import cases
from creepframe.model.design.codes import code_named, combinations_of, notes_of
from creepframe.model.design.factors import LoadFactor
from creepframe.model.design.limits import notes_of_limits
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.reuse import reusing
from creepframe.stages.readings.saved_time import SavedTime
from creepframe.warning.typed import BridgeWarning


@reusing()
def design_of(
    model: Model, progress: Progress | None = None, observe: Callable[[SavedTime], None] | None = None
) -> tuple[Design, FinishedRun]:
    """`observe` sees the staged run, which is that of `for_design(model)`."""
    basis = basis_of(model)
    load_solver(model, progress, for_design=True)
    design_run = DesignRun(model, progress, observe)
    run, code, first_day = design_run.run, code_named(basis.code), design_run.days[0]
    conditions = conditions_of(design_run)
    combinations = combinations_of(basis, conditions, [case for case in first_day.permanent if case not in cases.KNOWN])
    names = [*_in_order(first_day.permanent), *_in_order(first_day.transients.by_case), *first_day.optional]

    summing = [DayCombinations(design_run.outputs, day) for day in design_run.days]
    by_day = [each.by_case | each.combine(combinations) for each in summing]
    changes = list(dict.fromkeys(change for each in summing for change in each.changes))
    # The others are ranges, as for fatigue, which lift nothing and yield nothing.
    states = [name for name, ways in combinations.items() if any(way.keys() & first_day.permanent for way in ways)]
    of_checks = _check(design_run, summing, by_day, list(combinations), states)
    days = [each.day for each in design_run.days]
    found = {name: combining.over_days([each[name] for each in by_day], days) for name in (*names, *combinations)}

    road_length = float(design_run.road.s[-1]) if design_run.road else 0.0
    own_warnings = [
        *warnings.of_a_design(
            model, run, design_run.outputs, {name: combinations[name] for name in states}, found, changes
        ),
        *sagging.off_their_tangents(run.mesh, design_run.days, by_day, states),
    ]
    all_notes, topics = listed_with_topics(
        {
            NoteTopic.LOADS: notes.of_a_design(model, basis, road_length),
            NoteTopic.DAYS: design_run.notes,
            NoteTopic.COMBINATIONS: [
                *notes_of_cases(run.model),
                *notes.of_inelastic_members(model),
                *design_run.restraint.notes(),
                *notes.of_contacts(changes),
                *notes.of_clearances([name for each in summing for name in each.with_clearance]),
                *notes_of(basis, conditions),
            ],
            NoteTopic.LIMITS: notes_of_limits(basis),
            NoteTopic.RESISTANCE: design_run.checks.notes,
        }
    )

    design = Design(
        title=model.title,
        units=model.units,
        code=code.title,
        days=days,
        cases=names,
        factors={name: _as_text(ways, names) for name, ways in combinations.items()},
        service=code.service,
        checks=design_run.checks.found,
        notes=all_notes,
        warnings=list(model.acknowledge([*of_checks, *own_warnings, *run.warnings])),
        arrays=design_arrays(design_run, found) | design_run.restraint_arrays | topics,
        not_checked=design_run.checks.not_checked,
        section_checks=design_run.checks.of_sections,
        steel_needed=design_run.checks.steel_needed,
        counts_strength=basis.strength,
        ratings=design_run.checks.ratings,
    )
    return design, run


def _check(
    design_run: DesignRun,
    summing: list[DayCombinations],
    by_day: list[dict[str, Floats]],
    combinations: list[str],
    states: list[str],
) -> list[BridgeWarning]:
    """Puts every combination on every day to the checks, and warns of any that leaves the elastic range."""
    elastic_range = ElasticRange(design_run.run, design_run.days)
    for day, cases_of_day, values in zip(design_run.days, summing, by_day, strict=True):
        for name in combinations:
            combined = Combined(name, day.day, design_run.outputs, values[name], day.in_place, cases_of_day)
            design_run.checks.in_service(combined)
            if name in states:
                elastic_range.look(combined)
    design_run.checks.finish()
    return [*design_run.checks.warnings, *elastic_range.warnings()]


def _as_text(ways: Sequence[Mapping[str, LoadFactor]], names: list[str]) -> list[dict[str, str]]:
    return [{case: str(way[case]) for case in names if case in way} for way in ways]


def _in_order(names: Collection[str]) -> list[str]:
    """Ours as they are listed, then the user's, and last the fatigue truck."""
    found = [name for name in dict.fromkeys((*cases.KNOWN, *names)) if name in names]
    return sorted(found, key=lambda name: name == cases.FATIGUE)
