"""Commands for closure pours and link slabs."""

from typing import TYPE_CHECKING

import typer

import creepframe
from creepframe.cli import terminal
from creepframe.cli.options import MISSED, AsJson, Deck, Overrides, Plot, print_json
from creepframe.model.numbers import fine_length, number

if TYPE_CHECKING:
    from creepframe.methods.jointless_deck import LinkSlabs


def closure_pour(deck: Deck, as_json: AsJson = False, plot: Plot = None, overrides: Overrides = None) -> None:
    """How soon a closure may be poured. Exit status 1 if the proposed wait is too short, or none is enough."""
    with terminal.progress() as progress:
        outcome = creepframe.closure_pour(deck, overrides=overrides or (), progress=progress)
    if plot:
        from creepframe.io.joint_plots import draw_closure

        draw_closure(outcome, plot)
    if as_json:
        print_json(outcome)
    else:
        scale, unit, decimals = fine_length(outcome.units)
        for title, method in (
            ("Chai and Hung's procedure", outcome.procedure),
            ("Time-step analysis", outcome.time_step),
        ):
            if method:
                rows = [
                    [
                        o.name,
                        f"{o.release_age:g}",
                        f"{o.wait:g}",
                        f"{o.release_age + o.wait:g}",
                        number(scale * o.demand, decimals),
                        "ok" if o.acceptable else "TOO SOON",
                    ]
                    for o in method.options
                ]
                header = ["", "release at age", "wait", "closure at age", f"demand, {unit}", ""]
                terminal.table(
                    f"{title}: the slab can take {number(scale * outcome.capacity, decimals)} {unit}",
                    header,
                    rows,
                    always=True,
                )
                if not method.shortest_wait:
                    terminal.say(
                        "No wait is needed once the falsework is out."
                        if method.shortest_wait == 0
                        else f"No wait of up to {outcome.waits[-1]:g} days is enough."
                    )
                    terminal.say("")
    terminal.warn(outcome.warnings)
    raise typer.Exit(0 if outcome.passed else MISSED)


def link_slab(deck: Deck, as_json: AsJson = False, plot: Plot = None, overrides: Overrides = None) -> None:
    """Girder end rotations, what a link slab carries, and the longest deck that a joint allows."""
    model = creepframe.load(deck, overrides=overrides or ())
    with terminal.progress() as progress:
        outcome = creepframe.link_slab(model, progress=progress)
    if plot:
        from creepframe.io.joint_plots import draw_links

        draw_links(outcome, plot)
    if as_json:
        print_json(outcome)
    else:
        _link_tables(outcome)
    terminal.warn(outcome.warnings)


def _link_tables(outcome: "LinkSlabs") -> None:
    from creepframe.model import units

    kinds = (units.LENGTH, units.FORCE, units.MOMENT, units.LINE_FORCE, units.TEMPERATURE)
    (length, force, moment, line, degrees), (scale, fine, decimals) = (
        (kind.label(outcome.units) for kind in kinds),
        fine_length(outcome.units),
    )
    rows = [
        [
            f"{r.span:g}",
            f"{r.shrinkage:.4f}",
            f"{r.with_gradient:.4f}",
            str(r.cracked_layers),
            *(f"{low:.4f} to {high:.4f}" for low, high in (r.live, r.total)),
        ]
        for r in outcome.rotations
    ]
    header = [f"span, {length}", "shrinkage", "with gradient", "layers cracked", "live load", "total"]
    terminal.table("End rotation of a simple span, rad", header, rows, labels=0)
    rows = [
        [number(k.length, 2), number(1e6 * k.strain, 0), number(k.force, 1), number(k.steel * scale**2, decimals)]
        for k in outcome.links
    ]
    terminal.table(
        "An uncracked link slab under those rotations",
        [f"debonded, {length}", "strain, 1e-6", f"force, {line}", f"steel, {fine}^2/{length}"],
        rows,
        0,
    )
    terminal.say(f"A crack that opens {number(scale * outcome.crack_opening, decimals + 1)} {fine} relieves it.")
    terminal.say("")
    rows = [
        [
            p.name,
            f"{day:,g}",
            number(p.force[i], 1),
            number(p.moment[i], 2),
            number(p.left_rotation[i], 5),
            number(p.right_rotation[i], 5),
        ]
        for p in outcome.piers
        for i, day in enumerate(outcome.days)
    ]
    header = ["link", "day", f"force, {force}", f"moment, {moment}", "left end, rad", "right end, rad"]
    terminal.table("The frame under dead load, creep and shrinkage", header, rows)
    if m := outcome.movements:
        rows = [
            ["creep and shrinkage", number(1e6 * m.shortening, 0), "1e-6"],
            ["movement at a bearing", number(scale * m.bearing, decimals), fine],
            ["movement at a joint", number(scale * m.joint, decimals), fine],
            ["longest deck for this joint", number(m.longest_deck, 0), length],
            ["bearings are set for", number(m.bearing_temperature, 0), degrees],
            *(
                [["joints are set for", number(m.joint_temperature, 0), degrees]]
                if m.joint_temperature is not None
                else []
            ),
        ]
        terminal.table("Joints and bearings", ["", "", ""], rows)
