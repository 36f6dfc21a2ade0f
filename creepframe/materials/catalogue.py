"""The laws by the names that decks use. A law's keyword arguments are the keys of its table in a deck."""

from collections.abc import Callable
from typing import Any

from creepframe.materials import aashto_2010, aci_209, kelvin, table
from creepframe.materials.laws import NO_CREEP, NO_SHRINKAGE, constant

CODES = {code.NAME: code for code in (aashto_2010, aci_209)}

LAWS: dict[str, dict[str, Callable[..., Any]]] = {
    "strength_gain": {"aci-209": aci_209.strength_gain, "none": lambda mix: constant(1.0)},
    "modulus": {name: code.modulus for name, code in CODES.items()},
    "creep": {name: code.creep for name, code in CODES.items()}
    | {"kelvin": kelvin.creep, "none": lambda mix, modulus: NO_CREEP},
    "shrinkage": {name: code.shrinkage for name, code in CODES.items()}
    | {"table": table.shrinkage, "none": lambda mix: NO_SHRINKAGE},
}
