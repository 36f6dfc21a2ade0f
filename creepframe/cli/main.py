"""The `creepframe` command. Each command imports what it needs, so that `--help` is instant."""

import json
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.errors import CreepframeError

MISSED, BAD_INPUT = 1, 2

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a value of the deck, as in stages.erect.day=45. Repeatable."
    ),
]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"creepframe {creepframe.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """What a concrete bridge does over its life: construction stages, creep, shrinkage and relaxation.

    To start: creepframe example b4, then creepframe run b4.toml
    """


@app.command()
def run(
    deck: Annotated[Path, typer.Argument(help="The input deck (TOML).")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The results file. Default: the deck's name with .h5, here.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the probes as JSON in place of the summary.")] = False,
    overrides: Overrides = None,
) -> None:
    """Analyse a deck, write HDF5 results and print a summary."""
    model = creepframe.load(deck, overrides=overrides or ())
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
            from creepframe.cli.summary import print_summary

            print_summary(results)
            terminal.say(f"Results are in {output}")
        terminal.warn(results.warnings)


@app.command()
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


@app.command()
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
    try:
        if not path.exists():
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8", errors="replace") != text:
            raise CreepframeError(f"{path}: exists and differs from the example; choose another name with -o")
    except OSError as error:
        raise CreepframeError(f"{path}: cannot be written: {error.strerror}") from None
    terminal.say(f"The example is in {path}. Next: creepframe run {path}")


def main() -> None:
    # As an exception, a polite kill lets the half-written draft be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    terminal.tolerate_any_encoding()
    try:
        app(prog_name="creepframe")
    except CreepframeError as error:
        terminal.complain(error)
        sys.exit(BAD_INPUT)
