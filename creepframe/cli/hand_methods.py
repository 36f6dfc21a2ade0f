"""Commands that set a hand method beside the time-step result."""

import math
from itertools import groupby
from typing import Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import AsJson, Deck, Overrides, print_json
from creepframe.model.numbers import fine_length, number

Tendon = Annotated[str | None, typer.Argument(help="The tendon. Default: the first post-tensioned one.")]
Place = Annotated[str | None, typer.Option("--s", help="The place along it. Default: the middle of its longest span.")]


def simplified(deck: Deck, as_json: AsJson = False, overrides: Overrides = None) -> None:
    """Column movements and shears by the Caltrans method and the report's approaches, beside the time-step result."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.simplified(model, progress=progress)
    if as_json:
        print_json(outcome)
    else:
        from creepframe.methods.simplified import OF_TOTAL
        from creepframe.model.units import FORCE, LENGTH

        (scale, fine, decimals), length, force = (
            fine_length(outcome.units),
            LENGTH.label(outcome.units),
            FORCE.label(outcome.units),
        )
        terminal.say(f"A {outcome.length_class} frame, {outcome.length:.1f} {length} long, on day {outcome.day:,g}.")
        terminal.say("")
        for method, estimates in groupby(outcome.estimates, lambda estimate: estimate.method):
            rows = [
                [
                    e.column,
                    *(number(scale * movement, decimals) for movement in (e.displacement, e.step_displacement)),
                    number(e.displacement_ratio, 2),
                    *(number(shear, 0) for shear in (e.shear, e.step_shear)),
                    number(e.shear_ratio, 2),
                ]
                for e in estimates
            ]
            title = (
                f"{method}: {'total' if method in OF_TOTAL else 'creep and shrinkage'} strain "
                f"{outcome.strains[method] * 1e6:.0f}e-6, no movement at x = {outcome.no_movement[method]:.1f} {length}"
            )
            terminal.table(
                title, ["column", f"top, {fine}", "time-step", "ratio", f"shear, {force}", "time-step", "ratio"], rows
            )
    terminal.warn(outcome.warnings)


def losses(
    deck: Deck, tendon: Tendon = None, s: Place = None, as_json: AsJson = False, overrides: Overrides = None
) -> None:
    """AASHTO's refined estimate of a tendon's long-term losses, beside the time-step losses."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.losses(model, tendon, s=s, progress=progress)
    if as_json:
        print_json(outcome)
    else:
        from creepframe.model.units import LENGTH, STRESS

        tables = (outcome.before_deck, outcome.after_deck, outcome.refined, outcome.time_step)
        rows = [[cause, *(number(table.get(cause, math.nan), 2) for table in tables)] for cause in outcome.refined]
        place = f"s = {outcome.s:.2f} {LENGTH.label(outcome.units)}"
        header = ["", f"to day {outcome.deck_day:g}", "after", "AASHTO", "time-step"]
        terminal.table(
            f"Losses of {outcome.tendon} at {place} by day {outcome.day:,g}, {STRESS.label(outcome.units)}",
            header,
            rows,
        )
        if outcome.refined["deck shrinkage"]:
            terminal.say("The time-step shrinkage loss includes the effect of the deck's shrinkage.")
    terminal.warn(outcome.warnings)


def age_adjusted(
    deck: Deck,
    tendon: Tendon = None,
    s: Place = None,
    ageing: Annotated[float, typer.Option(help="The ageing coefficient.")] = 0.8,
    as_json: AsJson = False,
    overrides: Overrides = None,
) -> None:
    """Wollmann's age-adjusted modulus method for a composite girder, beside the time-step result."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.age_adjusted(model, tendon, s=s, ageing=ageing, progress=progress)
    if as_json:
        print_json(outcome)
    else:
        from creepframe.model.units import LENGTH, STRESS

        (scale, fine, decimals), length, stress = (
            fine_length(outcome.units),
            LENGTH.label(outcome.units),
            STRESS.label(outcome.units),
        )
        rows = [
            [f"loss in {name}", stress, number(loss, 1), number(outcome.step_losses[name], 1)]
            for name, loss in outcome.losses.items()
        ]
        rows.append(
            ["curvature", f"1e-6/{length}", *(number(1e6 * k, 1) for k in (outcome.curvature, outcome.step_curvature))]
        )
        rows.append(["uy", fine, *(number(scale * uy, decimals) for uy in (outcome.uy, outcome.step_uy))])
        title = f"From day {outcome.start:g} to {outcome.day:,g}, at s = {outcome.s:.2f} {length} on {outcome.tendon}"
        terminal.table(title, ["", "", "age-adjusted", "time-step"], rows, labels=2)
        rows = [
            [f.part, f.face, *(number(v, 2) for v in (f.initial, f.from_losses, f.differential, f.final, f.step_final))]
            for f in outcome.stresses
        ]
        terminal.table(
            f"Stresses, {stress}",
            ["part", "face", "initial", "from losses", "differential", "final", "time-step"],
            rows,
            2,
        )
    terminal.warn(outcome.warnings)
