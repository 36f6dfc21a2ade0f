"""Commands about one material."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import AsJson, Deck, Overrides, Plot, print_json
from creepframe.model.numbers import decimals_for, number

if TYPE_CHECKING:
    from creepframe.methods.material_curves import Curves

Name = Annotated[str | None, typer.Argument(help="The material. Default: the first concrete.")]
Size = Annotated[str | None, typer.Option(help="Volume over drying surface. Default: that of its first part.")]


def material(
    deck: Deck,
    name: Name = None,
    models: Annotated[
        list[str] | None, typer.Option("--model", help="A model to show beside the deck's. Repeatable.")
    ] = None,
    loading_age: Annotated[str, typer.Option(help="A concrete's age at loading.")] = "28",
    size: Size = None,
    stress: Annotated[str | None, typer.Option(help="A strand's initial stress. Default: 0.75 fpu.")] = None,
    durations: Annotated[
        list[str] | None, typer.Option("--duration", help="Days since loading or drying. Repeatable.")
    ] = None,
    as_json: AsJson = False,
    plot: Plot = None,
    overrides: Overrides = None,
) -> None:
    """A concrete's E, phi, J, R and shrinkage, or a strand's relaxation, with other models beside it."""
    model = creepframe.load(deck, overrides=overrides or ())
    from creepframe.io.material_plots import TITLES, draw_curves, plotted_durations, shown
    from creepframe.methods.material_curves import DURATIONS

    def curves_at(times: "list[str] | tuple[float, ...]") -> "Curves":
        return creepframe.material(
            model, name, models=models or (), loading_age=loading_age, size=size, stress=stress, durations=times
        )

    curves = curves_at(durations or DURATIONS)
    if plot:
        draw_curves(curves_at(plotted_durations(curves)), plot)
    if as_json:
        print_json(curves)
    else:
        terminal.say(f"{curves.material}: {curves.conditions}")
        terminal.say("")
        for quantity in curves.values:
            unit, columns = shown(curves, quantity)
            decimals = decimals_for(
                [value for column in columns.values() for value in column if math.isfinite(value)], most=3
            )
            rows = [
                [f"{day:,g}", *(number(c[i], decimals) for c in columns.values())]
                for i, day in enumerate(curves.durations)
            ]
            terminal.table(f"{TITLES[quantity]}{unit}", ["days", *columns], rows, labels=0)
    terminal.warn(curves.warnings)


def fit(
    deck: Deck,
    readings: Annotated[Path, typer.Argument(help="A CSV file with duration and phi, or with age and strain.")],
    name: Name = None,
    law: Annotated[str | None, typer.Option("--model", help="The model to fit. Default: the concrete's own.")] = None,
    loading_age: Annotated[str | None, typer.Option(help="Of a creep test, if the file has no such column.")] = None,
    size: Size = None,
    as_json: AsJson = False,
    plot: Plot = None,
    overrides: Overrides = None,
) -> None:
    """Fit the size and the time scale of a creep or shrinkage model to test readings."""
    model = creepframe.load(deck, overrides=overrides or ())
    outcome = creepframe.fit(model, readings, name, law=law, loading_age=loading_age, size=size)
    if plot:
        from creepframe.io.material_plots import draw_fit

        draw_fit(outcome, plot)
    if as_json:
        print_json(outcome)
    else:
        scale, unit, decimals = (1.0, "phi", 3) if outcome.kind == "creep" else (1e6, "1e-6", 1)
        columns = zip(outcome.times, outcome.measured, outcome.unfitted, outcome.fitted, strict=True)
        rows = [[f"{time:,g}", *(number(scale * value, decimals) for value in values)] for time, *values in columns]
        terminal.table(f"Fit of {outcome.kind}, {unit}", ["days", "measured", "model", "fitted"], rows, labels=0)
        rms, largest = (number(scale * misfit, decimals) for misfit in (outcome.rms_misfit, outcome.largest_misfit))
        terminal.say(f"Misfit: {rms} root mean square, {largest} at most. For the concrete's table:")
        if law:
            terminal.say(f'{outcome.kind} = "{law}"')
        for key, factor in outcome.factors.items():
            terminal.say(f"{key} = {factor:.4g}  # standard error {outcome.errors[key]:.0%}")
    terminal.warn(outcome.warnings)
