"""The command that runs the published cases."""

from pathlib import Path
from typing import Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import MISSED, AsJson, print_json


def verify(
    studies: Annotated[list[str] | None, typer.Argument(help="The studies to run. Default: all.")] = None,
    as_json: AsJson = False,
    quick: Annotated[bool, typer.Option("--quick", help="Leave out the ranges, other rules and cracking.")] = False,
    plots: Annotated[Path | None, typer.Option(help="A folder to draw the eight-frame study's plots in.")] = None,
) -> None:
    """Run the published cases and show each beside our result. Exit status 1 for a miss that is not a known one."""
    with terminal.progress() as progress:
        outcome = creepframe.verify(studies or (), quick=quick, progress=progress)
    if plots:
        from creepframe.verification.frame_plots import draw_study

        draw_study(plots, outcome.cracked)
    if as_json:
        print_json(outcome)
    else:
        from creepframe.verification.tables import verification_page

        terminal.show(verification_page(outcome))
    raise typer.Exit(0 if outcome.passed else MISSED)
