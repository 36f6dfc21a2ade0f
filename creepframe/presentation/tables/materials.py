"""A material's curves, and a fit, as tables."""

import math

from creepframe.arrays import Floats
from creepframe.methods.concrete.calibration import Fit
from creepframe.methods.concrete.curves import Curves
from creepframe.presentation.tables.numbers import decimals_for, number, written
from creepframe.presentation.tables.table import AS_INPUT, Page, Table

TITLES = {
    "E": "Modulus E",
    "phi": "Creep phi, on E at loading",
    "J": "Compliance J",
    "R": "Relaxation R, step by step",
    "R_bazant_kim": "R by Bazant and Kim",
    "R_inverse": "R as 1/J",
    "chi": "Ageing coefficient chi",
    "shrinkage": "Shrinkage",
    "relaxation": "Loss from relaxation",
}


def shown(curves: Curves, quantity: str) -> tuple[str, dict[str, Floats]]:
    """The ending for a title, and the curves in the size that people read."""
    scale, unit = 1.0, curves.units[quantity]
    if quantity in ("J", "shrinkage"):
        scale, unit = 1e6, f"1e-6{unit.removeprefix('1')}"
    ending = f", {unit}" if unit else ""
    return ending, {name: scale * curve for name, curve in curves.values[quantity].items()}


def curves_page(curves: Curves) -> Page:
    return [f"{curves.material}: {curves.conditions}", *(_quantity(curves, quantity) for quantity in curves.values)]


def _quantity(curves: Curves, quantity: str) -> Table:
    unit, columns = shown(curves, quantity)
    decimals = decimals_for([value for column in columns.values() for value in column if math.isfinite(value)], most=3)
    by_day = zip(curves.durations, *columns.values(), strict=True)
    rows = [[written(day), *(number(value, decimals) for value in values)] for day, *values in by_day]
    return Table(quantity, f"{TITLES[quantity]}{unit}", ["days", *columns], rows, labels=0, reworded=AS_INPUT)


def fit_page(fit: Fit) -> Page:
    scale, unit, decimals = (1.0, "phi", 3) if fit.kind == "creep" else (1e6, "1e-6", 1)
    readings = zip(fit.times, fit.measured, fit.unfitted, fit.fitted, strict=True)
    rows = [[written(time), *(number(scale * value, decimals) for value in values)] for time, *values in readings]
    rms, largest = (number(scale * misfit, decimals) for misfit in (fit.rms_misfit, fit.largest_misfit))
    keys = [f"{key} = {factor:.4g}  # standard error {fit.errors[key]:.0%}" for key, factor in fit.factors.items()]
    if fit.law:
        keys.insert(0, f'{fit.kind} = "{fit.law}"')
    return [
        Table("fit", f"Fit of {fit.kind}, {unit}", ["days", "measured", "model", "fitted"], rows, labels=0),
        f"Misfit: {rms} root mean square, {largest} at most. For the concrete's table:",
        *keys,
    ]
