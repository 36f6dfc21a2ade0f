"""The command for design forces."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import creepframe
from creepframe.cli import outcomes, terminal
from creepframe.cli.options import (
    MISSED,
    AsJson,
    Deck,
    Overrides,
    Plot,
    Report,
    TableFile,
    Watch,
    print_json,
    warning_records,
)

if TYPE_CHECKING:
    from creepframe.presentation.tables.table import Page


def design(
    deck: Deck,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The results file. Default: the input's name, with .h5.")
    ] = None,
    as_json: AsJson = False,
    plot: Plot = None,
    influence: Annotated[Path | None, typer.Option(help="Also draw the probes' influence lines, in this file.")] = None,
    table: TableFile = None,
    report: Report = False,
    overrides: Overrides = None,
    all_tables: Annotated[
        bool, typer.Option("--all-tables", help="Print every table, and not only the summary and the verdict.")
    ] = False,
    resistance: Annotated[
        Path | None, typer.Option(help="Also draw resistance against demand along the girder, in this file.")
    ] = None,
    watch: Watch = False,
) -> None:
    """Forces by load case and combination, and checks of stresses, cracks and strength. Exit status 1 if it fails."""
    results_file = output or Path(f"{deck.stem}.h5")

    def work() -> bool:
        model = creepframe.load(deck, overrides=overrides or ())
        with terminal.progress() as progress:
            outcome = creepframe.design(model, results_file, progress=progress)
        if as_json:
            print_json(_everything(outcome) | {"verdict": _verdict_record(outcome)})
            terminal.warn(outcome.warnings)
        else:
            _show(outcome, all_tables)
        terminal.tell(f"Results are in {results_file}")
        for path, figure in ((plot, "design"), (influence, "influence"), (resistance, "resistance")):
            if path:
                creepframe.plot(outcome, path, figure)
        if table:
            outcomes.write_table(outcome, table, results_file, *model.source.files, also=_tendon_tables(results_file))
        if report:
            with creepframe.open_results(results_file) as results:
                creepframe.report(results, results_file.with_suffix(".html"))
            terminal.tell(f"The report is in {results_file.with_suffix('.html')}")
        outcomes.conclude(outcome, as_json)
        return outcome.passed

    if watch:
        from creepframe.cli.watch import keep_watch

        outputs = [results_file, plot, influence, resistance, table]
        keep_watch(work, deck, overrides, outputs, results=results_file, report=report, as_json=as_json)
    raise typer.Exit(0 if work() else MISSED)


def _show(outcome: "creepframe.Design", all_tables: bool) -> None:
    from creepframe.presentation.tables.design import brief_design_page, whole_design_page
    from creepframe.presentation.tables.verdict import beside_the_verdict

    if all_tables:
        terminal.show(whole_design_page(outcome))
    else:
        terminal.show(brief_design_page(outcome))
        terminal.say(
            "For the factors, tenth points, columns, probes and all else, add --report, --table or --all-tables."
        )
    terminal.warn(beside_the_verdict(outcome.warnings))


def _tendon_tables(output: Path) -> "Page":
    """The losses and the elongations go on the drawings too, but only the staged run has them."""
    from creepframe.postprocessing.stored_run import StoredRun
    from creepframe.presentation.tables.run.tendons import tendon_tables

    with creepframe.open_results(output) as results:
        return tendon_tables(StoredRun(results))


def _verdict_record(outcome: "creepframe.Design") -> dict[str, Any]:
    from creepframe.presentation.tables.verdict import design_verdict

    verdict = design_verdict(outcome)
    return {"finding": verdict.finding.value, "summary": verdict.summary, "act_on": warning_records(verdict.warnings)}


def _resistances(outcome: "creepframe.Design", member: str) -> dict[str, Any]:
    """Mr, Vr and the rating factors, as far as the design has them."""
    from creepframe.designing.forces.outcome import OF_RESISTANCE

    found: dict[str, Any] = {}
    for quantity in OF_RESISTANCE:
        for case in outcome.resistances(quantity):
            extremes = outcome.member(member, quantity, case)
            found.setdefault(quantity, {})[case] = {"min": extremes.min.value, "max": extremes.max.value}
    return found


def _everything(outcome: "creepframe.Design") -> dict[str, Any]:
    """Probes come whole. The rest have only their values, which are many."""
    names, arrays = [*outcome.cases, *outcome.combinations], outcome.arrays

    def by_quantity(group: str, places: Any) -> dict[str, Any]:
        """Every quantity that the design has for this kind of item."""
        paths = [path for path in arrays["quantity"].tolist() if path.startswith(f"{group}/")]
        return {path.partition("/")[2]: by_case(path, places) for path in paths}

    def by_case(path: str, places: Any) -> dict[str, Any]:
        return {name: dict(zip(("min", "max"), outcome.envelope(path, name)[:, places], strict=True)) for name in names}

    def along(item: str, at: Any) -> dict[str, Any]:
        owner = arrays[f"{item}_stations/{item}"]
        return {
            name: {"at": at[owner == index]} | by_quantity(f"{item}_stations", owner == index)
            for index, name in enumerate(outcome.names(f"{item}s"))
        }

    member_at = arrays["member_stations/at"]
    words = ("units", "code", "days", "cases", "factors", "passed", "checks", "not_checked", "notes", "warnings")
    of_sections = ("section_checks", "steel_needed", "counts_strength", "ratings")
    probes = dict.fromkeys(outcome.names("probes"), names)
    probes |= {probe: list(outcome.resistances(quantity)) for probe, quantity in outcome.resistance_probes.items()}
    members = along("member", member_at)
    return {key: getattr(outcome, key) for key in (*words, *of_sections)} | {
        "warning_records": warning_records(outcome.warnings),
        "probes": {probe: {name: outcome.probe(probe, name) for name in cases} for probe, cases in probes.items()},
        "members": {name: forces | _resistances(outcome, name) for name, forces in members.items()},
        "parts": along("part", member_at[arrays["part_stations/station"]]),
        "supports": {name: by_quantity("supports", index) for index, name in enumerate(outcome.names("supports"))},
        "joints": {
            name: by_quantity("joints", index) | {"to_come": arrays["joints/to_come"][index]}
            for index, name in enumerate(outcome.names("joints"))
        },
    }
