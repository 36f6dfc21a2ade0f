"""Commands that run, check and write decks."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import BAD_INPUT, MISSED, Deck, Overrides, Watch, write_new
from creepframe.errors import CreepframeError, listed


def run(
    deck: Deck,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The results file. Default: the input's name with .h5, here.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the probes as JSON in place of the summary.")] = False,
    report: Annotated[bool, typer.Option("--report", help="Also write an HTML report beside the results.")] = False,
    preview: Annotated[
        bool, typer.Option("--preview", help="Draw the model stage by stage and list its roles. Solve nothing.")
    ] = False,
    overrides: Overrides = None,
    watch: Watch = False,
) -> None:
    """Analyse an input file, write HDF5 results and print a summary."""
    path = output or Path(f"{deck.stem}-preview.png" if preview else f"{deck.stem}.h5")

    def work() -> None:
        model = creepframe.load(deck, overrides=overrides or ())
        if preview:
            _preview(model, path)
        else:
            _run(model, path, as_json, report)

    if watch:
        from creepframe.cli.watch import keep_watch

        keep_watch(work, deck, overrides, [path], results=None if preview else path, report=report, as_json=as_json)
    work()


def _run(model: "creepframe.Model", output: Path, as_json: bool, report: bool) -> None:
    with terminal.progress() as progress:
        results = creepframe.run(model, output, progress=progress)
    with results:
        if as_json:
            print(json.dumps(_probes(results) | _bearings(results) | _nonlinear(results)))
        else:
            from creepframe.presentation.tables.run.summary import run_page

            terminal.show(run_page(results))
            terminal.say(f"Results are in {output}")
        for note in results.notes:
            terminal.tell(f"note: {note}")
        if model.design:
            terminal.tell("note: run makes none of the design's checks; for those, use creepframe design")
        if model.resistance_probes:
            terminal.tell(f"note: only creepframe design gives the probes {listed(model.resistance_probes)}")
        terminal.warn(results.warnings)
        if report:
            creepframe.report(results, output.with_suffix(".html"))
            print(f"The report is in {output.with_suffix('.html')}", file=sys.stderr if as_json else sys.stdout)


def _preview(model: "creepframe.Model", output: Path) -> None:
    from creepframe.presentation.tables.basis.roles import role_table

    creepframe.preview(model, output)
    terminal.show([role_table(model)])
    terminal.say(f"The preview is in {output}")
    terminal.warn(model.warnings)


def _probes(results: "creepframe.Results") -> dict[str, object]:
    probes = {
        name: {cause: results.probe(name, cause).tolist() for cause in results.causes(name)}
        for name in results.names("probes")
    }
    days = [int(day) if day.is_integer() else day for day in results.days.tolist()]
    return {"units": results.units, "days": days, "probes": probes}


def _nonlinear(results: "creepframe.Results") -> dict[str, object]:
    """Only in runs that ask for it. What did not happen, or cannot be told, is null."""

    import numpy as np

    def plain(values: Any) -> object:
        return np.where(np.isfinite(values), values, np.array(None)).tolist()

    keys: tuple[str, ...] = ("first_day", "first_at", "extent", "zeta", "bar_stress", "yield_stress", "crack_width")
    cracks = {
        name: {key: plain(results.crack(name, key)) for key in keys}
        | {"equivalent_factor": plain(results.member(name, "equivalent_factor"))}
        for name in results.names("cracks")
    }
    margin = {"buckling_margin": plain(results.buckling_margin)} if "buckling/margin" in results else {}
    keys = ("yield_day", "tension_yield_day", "bar_strain", "bar_limit", "concrete_strain", "concrete_limit")
    keys += ("displacement", "yield_displacement", "displacement_ratio")
    ductility = {
        name: {key: plain(results.ductility(name, key)) for key in keys} for name in results.names("ductility")
    }
    return {group: items for group, items in (("cracks", cracks), ("ductility", ductility)) if items} | margin


def _bearings(results: "creepframe.Results") -> dict[str, object]:
    """With the joints. A frame on plain supports has neither."""
    from creepframe.io.results.stored_input import stored_roles
    from creepframe.postprocessing.items import bearing_forces, has_special_supports, listed_as_bearings

    if not has_special_supports(results):
        return {}
    compression, shear = bearing_forces(results)
    chosen = listed_as_bearings(results, stored_roles(results))
    bearings = {
        name: {
            "compression": compression[:, index].tolist(),
            "shear": shear[:, index].tolist(),
            "travel": results.support(name, "travel_x").tolist(),
            "rotation": results.support(name, "travel_rz").tolist(),
        }
        for index, name in enumerate(results.names("supports"))
        if chosen[index]
    }
    joints = {name: {"opening": results.joint(name, "opening").tolist()} for name in results.names("joints")}
    return {"bearings": bearings, "joints": joints}


def check(
    decks: Annotated[list[Path], typer.Argument(help="Input files with expect entries.", metavar="INPUT")],
    overrides: Overrides = None,
) -> None:
    """Run input files and compare their expect entries. Exit status 1 if any is missed."""
    from creepframe.verification.tables import check_page

    status = 0
    for deck in decks:
        try:
            with terminal.progress() as progress:
                outcome = creepframe.check(creepframe.load(deck, overrides=overrides or ()), progress=progress)
        except CreepframeError as error:
            terminal.complain(error)
            status = BAD_INPUT
            continue
        terminal.show(check_page(outcome, str(deck)))
        terminal.warn(outcome.warnings)
        status = max(status, 0 if outcome.passed else MISSED)
    raise typer.Exit(status)


def example(
    name: Annotated[str | None, typer.Argument(help="The example to copy. Without it, list them.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Where to put it. Default: NAME.toml.")] = None,
) -> None:
    """List the example inputs, or copy one out."""
    from creepframe import examples
    from creepframe.presentation.tables.table import Table

    if name is None:
        listing = Table("examples", "Examples", ["name", "title"], list(examples.titles().items()), labels=2)
        terminal.show([listing, "Copy one out with: creepframe example NAME"])
        return
    text, file_name = examples.text(name), f"{name.lower().removesuffix('.toml')}.toml"
    path = output / file_name if output and output.is_dir() else output or Path(file_name)
    write_new(path, text)
    command, *options = examples.command_for(name)
    typed = f'"{path}"' if " " in str(path) else str(path)  # as every shell takes it
    terminal.say(f"The example is in {path}. Next: {' '.join(['creepframe', command, typed, *options])}")


def expand(
    deck: Deck,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A new file. Default: standard output.")] = None,
    overrides: Overrides = None,
) -> None:
    """Write the ordinary input that a short one stands for."""
    text = creepframe.expand(creepframe.load(deck, overrides=overrides or ()))
    if output:
        write_new(output, text)
        terminal.say(f"The ordinary input is in {output}")
    else:
        typer.echo(text.encode(), nl=False)
