"""Plots of a material's curves, and of a fit."""

from pathlib import Path
from typing import Any

import numpy as np

from creepframe.methods.concrete.calibration import Fit
from creepframe.methods.concrete.curves import OWN, Curves
from creepframe.presentation.plots.figures import INK, drawing, log_time
from creepframe.presentation.tables.materials import TITLES, shown
from creepframe.presentation.tables.table import AS_INPUT


def plotted_durations(curves: Curves) -> tuple[float, ...]:
    return tuple(np.geomspace(min(curves.durations.min(), 0.1), curves.durations.max(), 80))


def draw_curves(curves: Curves, path: Path) -> None:
    quantities = [quantity for quantity in curves.values if not quantity.startswith("R_")]
    rows, columns = (2, 3) if len(quantities) > 1 else (1, 1)
    with drawing(path, 4.5 + 2 * columns, 3 + 1.5 * rows) as figure:
        grid = figure.subplots(rows, columns, squeeze=False)
        for axes, quantity in zip(grid.flat, quantities, strict=True):
            unit, lines = shown(curves, quantity)
            for index, (name, values) in enumerate(lines.items()):
                style: dict[str, Any] = (
                    {"color": INK, "linewidth": 2.5} if name == OWN else {"linestyle": "-" if index <= 8 else "--"}
                )
                axes.plot(curves.durations, values, label=AS_INPUT.get(name, name), **style)
            log_time(axes)
            axes.set(
                title=TITLES[quantity] + unit,
                xlabel=f"days since {'drying starts' if quantity == 'shrinkage' else 'loading'}",
            )
        figure.suptitle(f"{curves.material}: {curves.conditions}")
        figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside right center")


def draw_fit(fit: Fit, path: Path) -> None:
    scale, label, time = (1, "phi", "days since loading") if fit.kind == "creep" else (1e6, "strain, 1e-6", "age, days")
    with drawing(path, 6, 4) as figure:
        axes = figure.subplots()
        axes.plot(fit.times, scale * fit.measured, "o", color=INK, fillstyle="none", label="measured")
        style = "-" if np.all(np.diff(fit.times) > 0) else "x"
        axes.plot(fit.times, scale * fit.unfitted, style, label="model")
        axes.plot(fit.times, scale * fit.fitted, style, label="fitted")
        axes.set(title=f"Fit of {fit.kind}", xlabel=time, ylabel=label)
        axes.legend()
