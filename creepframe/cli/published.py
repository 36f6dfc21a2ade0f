"""The command that runs the published cases."""

from itertools import groupby
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING, Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import MISSED, AsJson, print_json
from creepframe.model.numbers import decimals_for, number

if TYPE_CHECKING:
    from creepframe.verification.catalogue import Case, Verification


def verify(
    studies: Annotated[list[str] | None, typer.Argument(help="The studies to run. Default: all.")] = None,
    as_json: AsJson = False,
    quick: Annotated[bool, typer.Option("--quick", help="Leave out the ranges and the other rules.")] = False,
    plots: Annotated[Path | None, typer.Option(help="A folder to draw the eight-frame study's plots in.")] = None,
) -> None:
    """Run the published cases and show each beside our result. Exit status 1 for a miss that is not a known one."""
    with terminal.progress() as progress:
        outcome = creepframe.verify(studies or (), quick=quick, progress=progress)
    if plots:
        from creepframe.verification.frame_plots import draw_study

        draw_study(plots)
    if as_json:
        print_json(outcome)
    else:
        _print(outcome)
    raise typer.Exit(0 if outcome.passed else MISSED)


def _print(outcome: "Verification") -> None:
    for study, group in groupby(outcome.cases, lambda case: case.study):
        cases = list(group)
        notes = list(dict.fromkeys(case.note for case in cases if case.note and case.status != "met"))
        rows = [
            [
                c.name,
                c.source,
                c.unit,
                *_numbers(c, c.published, c.ours, c.difference, c.tolerance),
                c.status,
                f"({notes.index(c.note) + 1})" if c.note in notes else "",
            ]
            for c in cases
        ]
        terminal.table(
            study, ["case", "source", "unit", "published", "ours", "difference", "tolerance", "", ""], rows, 3
        )
        for index, note in enumerate(notes, start=1):
            for line in (*wrap(f"({index}) {note}", 110, subsequent_indent="    "), ""):
                terminal.say(line)
        rows = [
            [c.name, c.unit, *_numbers(c, c.published, *c.plausible), "yes" if c.in_range else "NO"]
            for c in cases
            if c.plausible
        ]
        terminal.table(
            "Our range over plausible values of what is not printed",
            ["case", "unit", "published", "from", "to", "in range"],
            rows,
            2,
        )
        if trials := [trial for trial in outcome.trials if trial.study == study]:
            rows = [[trial.rule, *(number(value, 0) for value in trial.ours.values())] for trial in trials]
            terminal.table("Other rules, each changed alone", ["rule", *trials[0].ours], rows)
    counts = [
        sum(case.status == status for case in outcome.cases) for status in ("met", "known miss", "MISSED", "shown")
    ]
    terminal.say("{} met, {} known misses, {} new misses, {} shown with no target.".format(*counts))


def _numbers(case: "Case", *values: float | None) -> list[str]:
    whole = case.tolerance == 0  # a rank, or a frame's number
    decimals = 0 if whole else decimals_for([case.published or 0.0, case.ours], most=6) - 1
    return ["" if value is None else number(value, max(decimals, 0)) for value in values]
