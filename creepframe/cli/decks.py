"""Commands that run, check and write decks."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import BAD_INPUT, MISSED, Deck, Overrides, write_new
from creepframe.errors import CreepframeError


def run(
    deck: Deck,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The results file. Default: the deck's name with .h5, here.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the probes as JSON in place of the summary.")] = False,
    report: Annotated[bool, typer.Option("--report", help="Also write an HTML report beside the results.")] = False,
    preview: Annotated[
        bool, typer.Option("--preview", help="Draw the model stage by stage, and solve nothing.")
    ] = False,
    overrides: Overrides = None,
) -> None:
    """Analyse a deck, write HDF5 results and print a summary."""
    model = creepframe.load(deck, overrides=overrides or ())
    if preview:
        creepframe.preview(model, output := output or Path(f"{deck.stem}-preview.png"))
        terminal.say(f"The preview is in {output}")
        terminal.warn(map(str, model.cautions))
        return
    output = output or Path(f"{deck.stem}.h5")
    with terminal.progress() as progress:
        results = creepframe.run(model, output, progress=progress)
    with results:
        if as_json:
            probes = {
                name: {cause: results.probe(name, cause).tolist() for cause in results.causes(name)}
                for name in results.names("probes")
            }
            days = [int(day) if day.is_integer() else day for day in results.days.tolist()]
            print(json.dumps({"units": results.units, "days": days, "probes": probes}))
        else:
            _print_summary(results)
            terminal.say(f"Results are in {output}")
        terminal.warn(results.warnings)
        if report:
            creepframe.report(results, output.with_suffix(".html"))
            print(f"The report is in {output.with_suffix('.html')}", file=sys.stderr if as_json else sys.stdout)


def _print_summary(results: "creepframe.Results") -> None:
    from creepframe.io.summary import summary

    terminal.say(results.title or "Untitled deck")
    terminal.say("Signs: x to the right, y up, anticlockwise and tension positive.")
    terminal.say("")
    for listing in summary(results):
        terminal.table(listing.title, listing.header, listing.rows, listing.labels)
    accuracy = results.accuracy
    causes = f"sum of causes {accuracy.cause_sum_error:.0e}" if len(results.array("causes")) > 1 else "totals only"
    terminal.say(
        f"{accuracy.steps} steps. Worst equilibrium residual {accuracy.equilibrium_residual:.0e}; "
        f"{causes}; creep fit {accuracy.creep_fit_error:.0e}."
    )


def check(
    decks: Annotated[list[Path], typer.Argument(help="Decks with expect entries.")], overrides: Overrides = None
) -> None:
    """Run decks and compare their expect entries. Exit status 1 if any is missed."""
    status = 0
    for deck in decks:
        try:
            with terminal.progress() as progress:
                outcome = creepframe.check(creepframe.load(deck, overrides=overrides or ()), progress=progress)
        except CreepframeError as error:
            terminal.complain(error)
            status = BAD_INPUT
            continue
        rows = [
            [
                c.probe,
                c.cause,
                f"{c.day:g}",
                f"{c.expected:.6g}",
                f"{c.actual:.6g}",
                f"{c.tolerance:.2g}",
                c.unit,
                "ok" if c.passed else "MISSED",
            ]
            for c in outcome.comparisons
        ]
        met = sum(comparison.passed for comparison in outcome.comparisons)
        header = ["probe", "cause", "day", "expected", "result", "allowed", "unit", ""]
        terminal.table(f"{deck}: {met} of {len(rows)} met", header, rows, labels=2, always=True)
        terminal.warn(outcome.warnings)
        status = max(status, 0 if outcome.passed else MISSED)
    raise typer.Exit(status)


def example(
    name: Annotated[str | None, typer.Argument(help="The example to copy. Without it, list them.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Where to put it. Default: NAME.toml.")] = None,
) -> None:
    """List the example decks, or copy one out."""
    from creepframe import examples

    if name is None:
        terminal.table("Examples", ["name", "title"], [list(row) for row in examples.titles().items()], labels=2)
        terminal.say("Copy one out with: creepframe example NAME")
        return
    text, file_name = examples.text(name), f"{name.lower().removesuffix('.toml')}.toml"
    path = output / file_name if output and output.is_dir() else output or Path(file_name)
    write_new(path, text)
    terminal.say(f"The example is in {path}. Next: creepframe run {path}")


def expand(
    deck: Deck,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A new file. Default: standard output.")] = None,
    overrides: Overrides = None,
) -> None:
    """Write the ordinary deck that a short bridge deck stands for."""
    text = creepframe.expand(creepframe.load(deck, overrides=overrides or ()))
    if output:
        write_new(output, text)
        terminal.say(f"The ordinary deck is in {output}")
    else:
        typer.echo(text.encode(), nl=False)
