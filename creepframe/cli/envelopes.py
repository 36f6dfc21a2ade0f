"""Commands for envelopes and the casting curve."""

from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import MISSED, AsJson, Deck, Overrides, Plot, print_json
from creepframe.model.numbers import fine_length, number

if TYPE_CHECKING:
    from creepframe.methods.envelopes import Envelope

MOST_PEAKS = 5


def envelope(deck: Deck, as_json: AsJson = False, plot: Plot = None, overrides: Overrides = None) -> None:
    """Moments and edge stresses over all stages, against the deck's stress limits. Exit status 1 beyond a limit."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.envelope(model, progress=progress)
    _show(outcome, outcome, {}, as_json, plot)
    raise typer.Exit(0 if outcome.passed else MISSED)


def creep_range(deck: Deck, as_json: AsJson = False, plot: Plot = None, overrides: Overrides = None) -> None:
    """The envelope over WSDOT's notional creep coefficients 1.6, 2.35 and 3.5, beside AASHTO and MC2010."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.creep_range(model, progress=progress)
    _show(outcome, outcome.envelope, outcome.cases, as_json, plot)
    raise typer.Exit(0 if outcome.envelope.passed else MISSED)


def casting_curve(
    deck: Deck,
    day: Annotated[str | None, typer.Option(help="When it is to be on profile. Default: the last day.")] = None,
    as_json: AsJson = False,
    overrides: Overrides = None,
) -> None:
    """The camber to set at each segment, so that the bridge is on its profile on a chosen day."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.casting_curve(model, day, progress=progress)
    if as_json:
        print_json(outcome)
    else:
        scale, unit, decimals = fine_length(outcome.units)
        rows = [
            [
                c.node,
                number(c.x, 2),
                f"{c.born:g}",
                *(number(scale * h, decimals) for h in (c.form, c.hardened, c.match_cast)),
            ]
            for c in outcome.cambers
        ]
        header = ["node", "x", "joins on day", "form, before the pour", "as it joins", "if match-cast"]
        terminal.table(f"Camber above the profile of day {outcome.day:,g}, {unit}", header, rows)
    terminal.warn(outcome.warnings)


def _show(outcome: object, whole: "Envelope", cases: "dict[str, Envelope]", as_json: bool, plot: Plot) -> None:
    if plot:
        from creepframe.io.envelope_plots import draw_envelope

        draw_envelope(whole, cases, plot)
    if as_json:
        print_json(outcome)
    else:
        _tables(whole, cases)
    terminal.warn(dict.fromkeys(whole.warnings))


def _tables(whole: "Envelope", cases: "dict[str, Envelope]") -> None:
    from creepframe.model.units import MOMENT, STRESS

    moment, stress, ranges, finals = MOMENT.label(whole.units), STRESS.label(whole.units), [], []
    for member, group in groupby(range(len(whole.member)), whole.member.__getitem__):
        stations = list(group)
        pairs = [
            (values[stations, 0].min(), values[stations, 1].max()) for values in (whole.moment, whole.top, whole.bottom)
        ]
        ranges.append([member, *(number(v, 2 if index else 0) for index, pair in enumerate(pairs) for v in pair)])
        finals.append(
            [
                member,
                *(
                    number(case.final_moment[stations[abs(whole.at[stations] - 0.5).argmin()]], 0)
                    for case in cases.values()
                ),
            ]
        )
    header = ["member", "M from", "to", "top from", "to", "bottom from", "to"]
    terminal.table(
        f"Over all stages{' and the three coefficients' if cases else ''}, {moment} and {stress}", header, ranges
    )
    terminal.table(f"Moment at mid-member on the last day, {moment}", ["member", *cases], finals if cases else [])
    rows = [
        [
            p.kind,
            p.part,
            p.face,
            p.stage,
            f"{p.at:.2f}",
            f"{p.day:,.1f}",
            *(number(v, 2) for v in (p.stress, p.limit, p.margin)),
            "ok" if p.margin >= 0 else "BEYOND",
        ]
        for kind in ("tension", "compression")
        for p in [peak for peak in whole.peaks if peak.kind == kind][:MOST_PEAKS]
    ]
    terminal.table(
        f"Closest to the limits, {stress}",
        ["", "part", "face", "stage", "at", "day", "stress", "limit", "margin", ""],
        rows,
        4,
    )
    if not rows:
        terminal.say("No concrete has stress_limits, so nothing was checked.")
