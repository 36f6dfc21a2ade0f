"""Commands that set a hand method beside the time-step result."""

from typing import Annotated

import typer

import creepframe
from creepframe.cli import outcomes, terminal
from creepframe.cli.options import AsJson, Deck, Overrides, Plot, Report, TableFile

Tendon = Annotated[str | None, typer.Argument(help="The tendon. Default: the first post-tensioned one.")]
Place = Annotated[str | None, typer.Option("--s", help="The place along it. Default: the middle of its longest span.")]
Quick = Annotated[bool, typer.Option("--quick", help="Leave out the run with columns that crack and yield.")]


def simplified(
    deck: Deck,
    as_json: AsJson = False,
    quick: Quick = False,
    plot: Plot = None,
    table: TableFile = None,
    report: Report = False,
    overrides: Overrides = None,
) -> None:
    """Column movements and shears by the Caltrans method and the report's approaches, beside the time-step result.

    Columns with bars also get their shear when they crack and yield.
    """
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.simplified(model, quick=quick, progress=progress)
    if plot:
        creepframe.plot(outcome, plot)
    outcomes.show(outcome, as_json)
    outcomes.hand_in(outcome, model, table, report, "simplified")


def losses(
    deck: Deck,
    tendon: Tendon = None,
    s: Place = None,
    as_json: AsJson = False,
    table: TableFile = None,
    report: Report = False,
    overrides: Overrides = None,
) -> None:
    """AASHTO's refined estimate of a tendon's long-term losses, beside the time-step losses."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.losses(model, tendon, s=s, progress=progress)
    outcomes.show(outcome, as_json)
    outcomes.hand_in(outcome, model, table, report, "losses")


def age_adjusted(
    deck: Deck,
    tendon: Tendon = None,
    s: Place = None,
    ageing: Annotated[float, typer.Option(help="The ageing coefficient.")] = 0.8,
    as_json: AsJson = False,
    table: TableFile = None,
    report: Report = False,
    overrides: Overrides = None,
) -> None:
    """Wollmann's age-adjusted modulus method for a composite girder, beside the time-step result."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.age_adjusted(model, tendon, s=s, ageing=ageing, progress=progress)
    outcomes.show(outcome, as_json)
    outcomes.hand_in(outcome, model, table, report, "age-adjusted")
