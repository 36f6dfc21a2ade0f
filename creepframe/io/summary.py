"""What an engineer looks for first in a run."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from creepframe.arrays import evenly
from creepframe.io.results import Results
from creepframe.model import units
from creepframe.model.numbers import decimals_for, fine_length, in_fine_units, number
from creepframe.model.results import TENDON_CAUSES
from creepframe.model.structure import UPRIGHT

MOST_DAYS = 12
MOST_TENDONS = 12


@dataclass(frozen=True)
class Listing:
    """A table of text. The first `labels` columns are words, and the rest numbers."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1


def summary(results: Results) -> list[Listing]:
    last = results.last
    day = f"on day {last.days[-1]:,.10g}"
    listings = (
        *_movements(last, day),
        *_reactions(last, day),
        *_columns(results),
        *_tendons(last, day),
        *_probes(results),
    )
    return [listing for listing in listings if listing.rows]


def _movements(results: Results, day: str) -> Iterator[Listing]:
    scale, unit, decimals = fine_length(results.units)
    nodes, places = results.names("nodes"), {}
    for support in _active(results, "supports"):
        places[nodes[int(results.support(support, "node"))]] = "support"
    for member in _active(results, "members"):
        low, high = sorted(
            (nodes[index] for index in results.member(member, "nodes")), key=lambda n: float(results.node(n, "y"))
        )
        if results.node(high, "y") - results.node(low, "y") > UPRIGHT * results.member(member, "length"):
            places[high] = f"top of {member}"
    order = sorted(places, key=lambda node: (float(results.node(node, "x")), -float(results.node(node, "y"))))
    causes = results.array("causes").tolist()
    values = np.array(
        [[results.node(node, "uy")[-1], *(results.node(node, "ux", c)[-1] for c in causes)] for node in order]
    )
    moved = [(node, row) for node, row in zip(order, values * scale, strict=True) if row.any()]
    header, rows = _by_cause(["uy", "ux"], causes, [row for _, row in moved], decimals)
    labelled = [[node, places[node], *row] for (node, _), row in zip(moved, rows, strict=True)]
    yield Listing(
        f"Movements at supports and column tops {day}, {unit}" + ", with ux by cause" * (len(causes) > 1),
        ["node", "", *header],
        labelled,
        2,
    )


def _reactions(results: Results, day: str) -> Iterator[Listing]:
    supports, causes = _active(results, "supports"), results.array("causes").tolist()
    values = [
        [*(results.support(name, q)[-1] for q in ("Mz", "Ry")), *(results.support(name, "Rx", c)[-1] for c in causes)]
        for name in supports
    ]
    header, rows = _by_cause(
        ["Mz", "Ry", "Rx"], causes, values, decimals_for([value for row in values for value in row[1:]], most=3)
    )
    force, moment = units.FORCE.label(results.units), units.MOMENT.label(results.units)
    title = f"Reactions {day}, {force} and {moment}" + ", with the base shear Rx by cause" * (len(causes) > 1)
    yield Listing(title, ["support", *header], [[name, *row] for name, row in zip(supports, rows, strict=True)])


def _columns(results: Results) -> Iterator[Listing]:
    rows = []
    for name in results.names("columns"):
        forces = [float(results.column(name, key)) for key in ("axial", "moment", "cracking_moment", "yield_moment")]
        state = "YIELDS" if forces[1] > forces[3] else "cracked" if results.column(name, "cracked") else "uncracked"
        ratios = [f"{results.column(name, key):.3f}" for key in ("effective_ratio", "stiffness_factor")]
        rows.append([name, state, *(number(force, 0) for force in forces), *ratios])
    force, moment = units.FORCE.label(results.units), units.MOMENT.label(results.units)
    header = ["column", "", "dead load", "peak M", "cracking", "first yield", "Ieff/Ig", "used"]
    yield Listing(f"Reinforced columns, {force} and {moment}", header, rows, labels=2)


def _tendons(results: Results, day: str) -> Iterator[Listing]:
    tendons, (scale, unit, decimals) = _active(results, "tendons"), fine_length(results.units)
    if len(results.array("tendon_causes")) == 1:
        return
    losses, jacks = [], []
    for name in tendons:
        share = results.tendon(name, "share")
        final, jacking, *changes = (results.tendon(name, "stress", cause)[-1] @ share for cause in TENDON_CAUSES)
        stresses = [number(stress, 1) for stress in (jacking, *(-change for change in changes), final)]
        losses.append([name, *stresses, f"{number(100 * (1 - final / jacking), 1)} %"])
        elongations = (float(results.tendon(name, f"elongation_{end}")) * scale for end in ("start", "end"))
        jacks.append([name, *(number(length, decimals) if length else "-" for length in elongations)])
    if len(tendons) > MOST_TENDONS:
        day += f", for the six of {len(tendons)} that lose least and most"
        order = sorted(
            range(len(tendons)), key=lambda index: float(losses[index][-1].removesuffix(" %").replace(",", ""))
        )
        losses, jacks = ([rows[index] for index in (*order[:3], *order[-3:])] for rows in (losses, jacks))
    title = f"Tendon losses {day}, {units.STRESS.label(results.units)}, mean over the length"
    yield Listing(title, ["tendon", "jack", *TENDON_CAUSES[2:-1], "relax.", "final", "loss"], losses)
    yield Listing(f"Jack elongations before seating, {unit}", ["tendon", "start", "end"], jacks)


def _probes(results: Results) -> Iterator[Listing]:
    days = results.days
    shown = evenly(len(days), MOST_DAYS)
    rows = []
    for name in results.names("probes"):
        scale, unit = in_fine_units(results.units, results.probe_unit(name))
        values = results.probe(name)[shown] * scale
        rows.append(
            [name, unit, *(number(value, decimals_for(values, most=8 if unit == "rad" else 4)) for value in values)]
        )
    title = "Probes" if len(shown) == len(days) else f"Probes, on {len(shown)} of the {len(days)} report days"
    yield Listing(title, ["day", "", *(f"{day:,.10g}" for day in days[shown])], rows, labels=2)


def _by_cause(
    leading: list[str], causes: list[str], values: Sequence[Iterable[float]], decimals: int
) -> tuple[list[str], list[list[str]]]:
    """Rows that end with the causes. A cause that rounds to nothing everywhere is left out."""
    header, rows = [*leading, *causes[1:]], [[number(value, decimals) for value in row] for row in values]
    kept = [i for i in range(len(header)) if i < len(leading) or any(row[i].strip("0.") for row in rows)]
    return [header[i] for i in kept], [[row[i] for i in kept] for row in rows]


def _active(results: Results, table: str) -> list[str]:
    read = getattr(results, table.removesuffix("s"))
    return [name for name in results.names(table) if read(name, "active")[-1]]
