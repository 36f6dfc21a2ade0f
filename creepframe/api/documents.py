"""Reports, plots, exports and comparisons."""

import io
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from creepframe.api.running import located
from creepframe.errors import CreepframeError, ResultsError, unknown
from creepframe.io import exports, result_plots
from creepframe.io.comparison import Comparison, compare_runs
from creepframe.io.figures import drawing
from creepframe.io.report import report_html
from creepframe.io.results import Results
from creepframe.io.safe_file import refuse_to_overwrite, replacing
from creepframe.io.sketches import Scene
from creepframe.model.model import Model

FIGURES = ("overview", "model", "stages", "shape", "forces", "stresses", "histories", "tendons", "columns")
Target = str | os.PathLike[str]


def report(results: Results, output: Target) -> None:
    """Write one HTML file that needs nothing else."""
    with replacing(_target(results, output, ".html", ".htm")) as draft:
        draft.write(report_html(results).encode())


def plot(results: Results, output: Target, figure: str = "overview", *, day: float | None = None) -> None:
    """Draw one of the report's figures as PNG, SVG or PDF. `day` is a saved day, by default the last."""
    if figure not in FIGURES:
        raise CreepframeError(unknown("figure", figure, FIGURES))
    history = results.history
    if not len(rows := np.flatnonzero(np.abs(history.days - (history.days[-1] if day is None else day)) < 1e-6)):
        nearest = history.days[np.nan_to_num(np.abs(history.days - (day or 0.0))).argmin()]
        raise ResultsError(f"day {day:g} was not saved; the nearest is {nearest:.10g}, or add it to analysis.report")
    scene = Scene(history.at(rows[-1:]))
    model = scene.model(0, f"{results.title}, day {history.days[rows[-1]]:,g}".removeprefix(", "))
    panels = {
        "overview": ("shape", "M"),
        "model": (),
        "shape": ("shape",),
        "forces": ("M", "V", "N"),
        "stresses": ("stress_top", "stress_bottom"),
    }
    if figure in panels:
        picture = result_plots.of_sketches(
            [model, *(scene.shape(0) if q == "shape" else scene.diagram(q, 0) for q in panels[figure])]
        )
    elif not (picture := getattr(result_plots, figure)(results)):
        raise ResultsError(f"these results have no {figure} to draw")
    save_picture(picture, _target(results, output))


def preview(model: Model, output: Target) -> None:
    """Draw the model stage by stage, without solving it."""
    from creepframe.fem.mesh import Mesh
    from creepframe.io.results_writer import ResultsWriter
    from creepframe.model.results import Accuracy, Snapshot
    from creepframe.stages import records
    from creepframe.stages.site import Site

    refuse_to_overwrite(Path(output), model.source.files)
    unloaded, memory = replace(model, probes={}), io.BytesIO()
    with located(model), h5py.File(memory, "w") as file:
        site = Site(Mesh(unloaded), 0)
        writer = ResultsWriter(file, unloaded, records.layout(site.mesh))
        for index, stage in enumerate(model.stages):
            site.connect(stage)
            site.act(stage.model_copy(update={"apply": (), "remove": ()}))
            readings = records.Readings(site)
            active = {
                path: readings[path] for path in ("members/active", "parts/active", "supports/active", "tendons/active")
            }
            writer.add(Snapshot(stage.day, stage.name or f"stages[{index}]", True, active, []))
        writer.finish(Accuracy(0, 0.0, 0.0, 0.0), [], None, [])
    with Results(memory) as results:
        save_picture(result_plots.stages(results), Path(output))


def export(results: Results, output: Target) -> None:
    """Write an .xlsx workbook, an .xdmf time series, or else a folder of CSV files, at the results' `days`."""
    path = _target(results, output)
    if path.suffix.lower() in (".xlsx", ".xdmf"):
        (exports.write_xlsx if path.suffix.lower() == ".xlsx" else exports.write_xdmf)(results, path)
    elif path.suffix.lower() == ".csv":
        exports.write_rows(exports.tables(results)["probes"], path)
    elif path.suffix and not path.is_dir():
        raise ResultsError(f"{path}: end it with .xlsx, .xdmf or .csv, or name a folder for all the CSV tables")
    else:
        exports.write_csv(results, path)


def compare(first: Results, second: Results, *, tolerance: float = 1e-3) -> Comparison:
    """The largest change in each total, as a fraction of its peak in the first run."""
    if not tolerance >= 0:
        raise CreepframeError("tolerance: must be zero or more")
    return compare_runs(first, second, tolerance)


def schema() -> dict[str, Any]:
    """The JSON Schema of every kind of deck."""
    from creepframe.io.schema import deck_schema

    return deck_schema()


def save_picture(picture: result_plots.Picture, path: Path) -> None:
    with drawing(path, result_plots.PAGE_WIDTH, picture.height) as figure:
        picture.draw(figure)


def _target(results: Results, output: Target, *endings: str) -> Path:
    refuse_to_overwrite(path := Path(output), [results.path] if results.path else [])
    if endings and path.suffix.lower() not in endings:
        raise ResultsError(f"{path}: end its name with {endings[0]}")
    return path
