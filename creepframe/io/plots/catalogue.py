"""The figures of a run, by the names that `plot` takes."""

import numpy as np

from creepframe.design.forces.outcome import Design
from creepframe.errors import CreepframeError, ResultsError, unknown
from creepframe.io.plots import design, runs
from creepframe.io.plots.cracks import cracks
from creepframe.io.plots.figures import Picture
from creepframe.io.plots.sketches import Scene
from creepframe.io.results.reader import Results

# Those of one day show these under the bridge.
OF_ONE_DAY = {
    "overview": ("shape", "M"),
    "model": (),
    "shape": ("shape",),
    "forces": ("M", "V", "N"),
    "stresses": (),
}
OF_THE_RUN = {
    "stages": runs.stages,
    "histories": runs.histories,
    "tendons": runs.tendons,
    "columns": runs.columns,
    "cracks": cracks,
}
OF_A_DESIGN = {"design": design.envelopes, "influence": design.influence_lines}
FIGURES = (*OF_ONE_DAY, *OF_THE_RUN, *OF_A_DESIGN)


def picture_of(results: Results, figure: str, day: float | None) -> Picture:
    if figure not in FIGURES:
        raise CreepframeError(unknown("figure", figure, FIGURES))
    if figure in OF_A_DESIGN:
        return picture_of_design(results.design, figure)
    then = _on_day(results, day)
    if figure in OF_ONE_DAY:
        scene = Scene(then)
        bridge = scene.model(0, f"{results.title}, day {then.days[0]:,g}".removeprefix(", "))
        panels = [scene.shape(0) if name == "shape" else scene.diagram(name, 0) for name in OF_ONE_DAY[figure]]
        if figure == "stresses":
            panels = scene.stresses(0)
        return runs.of_sketches([bridge, *panels])
    if picture := OF_THE_RUN[figure](results):
        return picture
    raise ResultsError(f"these results have no {figure} to draw")


def picture_of_design(outcome: Design, figure: str) -> Picture:
    """Its overview is its envelopes."""
    figure = "design" if figure == "overview" else figure
    if figure not in OF_A_DESIGN:
        raise CreepframeError(unknown("figure of a design", figure, OF_A_DESIGN))
    if picture := OF_A_DESIGN[figure](outcome):
        return picture
    raise ResultsError(
        "this design has no " + ("girder" if figure == "design" else "probes under traffic") + " to draw"
    )


def _on_day(results: Results, day: float | None) -> Results:
    if day is None:
        return results.last
    distance = np.abs(results.history.days - day)
    if not (distance < 1e-6).any():
        nearest = results.history.days[np.nan_to_num(distance).argmin()]
        raise ResultsError(f"day {day:g} was not saved; the nearest is {nearest:.10g}, or add it to analysis.report")
    return results.history.at(np.flatnonzero(distance < 1e-6)[-1:])
