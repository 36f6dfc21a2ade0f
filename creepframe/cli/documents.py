"""Commands that turn results into something to read."""

import json
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import MISSED, AsJson, print_json, write_new

Stored = Annotated[Path, typer.Argument(help="A results file.", metavar="RESULTS.h5")]
StoredOrStudy = Annotated[Path, typer.Argument(help="A results file, or a .study file.", metavar="RESULTS.h5")]


def report(
    results: Stored,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Default: the same name with .html.")] = None,
) -> None:
    """Write a calculation package as one HTML file."""
    with creepframe.open_results(results) as opened:
        creepframe.report(opened, output := output or Path(f"{results.stem}.html"))
    terminal.say(f"The report is in {output}")


def plot(
    results: StoredOrStudy,
    figure: Annotated[
        str,
        typer.Argument(
            help="overview, model, sections, stages, shape, forces, stresses, histories, tendons, columns, "
            "cracks, moment-curvature, casting, design, limits, resistance, interaction, influence or restraint."
        ),
    ] = "overview",
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A .png, .svg or .pdf file.")] = None,
    day: Annotated[float | None, typer.Option(help="A saved day. Default: the last.")] = None,
) -> None:
    """Draw one of the report's figures."""
    with _opened(results) as opened:
        creepframe.plot(opened, output := output or Path(f"{results.stem}-{figure}.png"), figure, day=day)
    terminal.say(f"The plot is in {output}")


def export(
    results: StoredOrStudy,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="An .xlsx, .xdmf or .csv file, or a folder for all CSV tables."),
    ] = None,
    all_times: Annotated[bool, typer.Option("--all-times", help="Every saved time, not only the report days.")] = False,
) -> None:
    """Write results as a workbook, as CSV, or as a time series for ParaView."""
    with _opened(results) as opened:
        chosen = opened.history if all_times and isinstance(opened, creepframe.Results) else opened
        creepframe.export(chosen, output := output or Path(f"{results.stem}.xlsx"))
    terminal.say(f"The export is in {output}")


def compare(
    first: Stored,
    second: Stored,
    tolerance: Annotated[float, typer.Option(help="The change allowed, as a fraction of each quantity's peak.")] = 1e-3,
    as_json: AsJson = False,
) -> None:
    """Show what changed between two runs. Exit status 1 beyond the tolerance."""
    with creepframe.open_results(first) as one, creepframe.open_results(second) as other:
        outcome = creepframe.compare(one, other, tolerance=tolerance)
    if as_json:
        print_json(outcome)
    else:
        from creepframe.presentation.tables.comparison import comparison_page

        terminal.show(comparison_page(outcome))
    raise typer.Exit(0 if outcome.passed else MISSED)


def schema(
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A new file. Default: standard output.")] = None,
) -> None:
    """Write the JSON Schema of input files, for editors."""
    text = json.dumps(creepframe.schema(), indent=1) + "\n"
    if output:
        write_new(output, text)
    else:
        print(text, end="")


def _opened(path: Path) -> AbstractContextManager["creepframe.Results | creepframe.Study"]:
    return nullcontext(creepframe.open_study(path)) if path.suffix == ".study" else creepframe.open_results(path)
