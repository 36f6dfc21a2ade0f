"""Other ways to fill in what the Caltrans report does not print. Each is a rule for all eight frames."""

from functools import partial
from itertools import product

import numpy as np

from creepframe.api.materials import material
from creepframe.api.running import build
from creepframe.bridges.catalogue import expand
from creepframe.verification.runs import Deck, Variation

PRINTED_DEPTHS = (1.9, 3.048)  # the shallowest and the deepest of the eight boxes
LOADING_AGES = {"girder": 7, "column": 180}  # sections 5.2.2, 5.2.3 and 6.2
DURATIONS = np.geomspace(0.01, 10_000, 61).tolist()


def lay_spans(deck: Deck, first_share: float, inner_ratio: float = 1.0) -> Deck:
    """Keep the length, the count and the longest span. `first_share` of what is left goes to the first span."""
    count, longest, length = len(deck["spans"]), max(deck["spans"]), sum(deck["spans"])
    shorter = max(inner_ratio * longest, (length - 3 * longest) / max(count - 3, 1))
    inner = [longest if index == (count - 2) // 2 else shorter for index in range(count - 2)]
    rest = length - sum(inner)
    first = min(max(first_share * rest, rest - longest), longest)
    return deck | {"spans": [first, *inner, rest - first]}


def deepen(deck: Deck, ratio: float) -> Deck:
    """The webs thin or thicken to keep the area, which is derived from printed values."""
    box = deck["box"]
    depth = min(max(ratio * max(deck["spans"]), PRINTED_DEPTHS[0]), PRINTED_DEPTHS[1])
    slabs = box["deck_thickness"] + box["soffit_thickness"]
    return deck | {
        "box": box | {"depth": depth, "web_thickness": box["web_thickness"] * (box["depth"] - slabs) / (depth - slabs)}
    }


def fix_loading_ages(deck: Deck) -> Deck:
    """Each concrete creeps along one curve, that of the report's loading age, whenever it is loaded."""
    model, materials = build(deck), dict(deck["materials"])
    for name, age in LOADING_AGES.items():
        phi = material(model, name, loading_age=age, durations=DURATIONS).values["phi"]["deck"]
        curve = {"model": "table", "duration": DURATIONS, "phi": phi.tolist(), "loading_age": age, "age_exponent": 0}
        materials[name] = materials[name] | {"creep": curve}
    return deck | {"materials": materials}


def with_keys(deck: Deck, table: str, /, **keys: object) -> Deck:
    return deck | {table: {key: value for key, value in (deck[table] | keys).items() if value is not None}}


def two_columns(deck: Deck, stiffness: float) -> Deck:
    """Two columns to every bent that the report lists once, each with this share of the printed stiffness."""
    if deck["columns"].get("count") == 2:
        return deck
    deck = deck | {
        "bents": {name: bent | {"diameter": bent["diameter"] * stiffness**0.25} for name, bent in deck["bents"].items()}
    }
    names = {f"{name}-top": {"node": f"{name}-top", "quantity": "ux"} for name in deck["bents"]}
    names |= {f"{name}-shear": {"node": f"{name}-L-base", "quantity": "Rx"} for name in deck["bents"]}
    return with_keys(deck, "columns", count=2) | {"probes": names}


def held_tops(deck: Deck) -> Deck:
    """No bridge is like this. It shows how much shear the turning of the column tops takes away."""
    held = {f"{name}-held": {"node": f"{name}-top", "fix": ["rz"]} for name in deck["bents"]}
    deck = expand(deck)[0]
    deck["supports"] |= held
    deck["stages"][0]["support"] += list(held)
    return deck


def _plausible(deck: Deck, first_share: float, inner_ratio: float, depth: float, rigid: bool, balanced: bool) -> Deck:
    deck = with_keys(deepen(lay_spans(deck, first_share, inner_ratio), depth), "columns", rigid_joint=rigid)
    deck = with_keys(deck, "prestress", equal_uplift=balanced)
    # A third of the usual steps is within 0.1 %, which is ample for a range.
    return with_keys(deck, "analysis", steps_per_decade=7)


PLAUSIBLE: list[Variation] = [
    partial(_plausible, first_share=share, inner_ratio=inner, depth=depth, rigid=rigid, balanced=balanced)
    for share, inner, depth, rigid, balanced in product(
        (0.2, 0.5, 0.8), (1.0, 0.85), (0.035, 0.05), (True, False), (True, False)
    )
]

RULES: dict[str, Variation] = {
    "as the examples stand": lambda deck: deck,
    "no flares or bent caps": lambda deck: with_keys(deck, "box", flare=None, cap_width=None),
    "barriers as weight only": lambda deck: with_keys(deck, "barriers", height=None),
    "no rigid joint zones": lambda deck: with_keys(deck, "columns", rigid_joint=False),
    "stems and deck in one pour": lambda deck: with_keys(deck, "schedule", deck=deck["schedule"]["stems"]),
    "deck 14 days after the stems": lambda deck: with_keys(deck, "schedule", stems=deck["schedule"]["deck"] - 14),
    "fixed loading ages, 7 and 180 days": fix_loading_ages,
    "full drape in every span": lambda deck: with_keys(deck, "prestress", equal_uplift=False),
    "in-span hinges, short piece first": partial(lay_spans, first_share=0.2),
    "in-span hinges, short piece last": partial(lay_spans, first_share=0.8),
    "two columns, stiffness of the bent": partial(two_columns, stiffness=0.5),
    "two columns, stiffness of each": partial(two_columns, stiffness=1.0),
    "column tops held from turning": held_tops,
}
