"""Reports, plots, exports and comparisons."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from creepframe.api.running import Target, located
from creepframe.errors import CreepframeError, ResultsError, unknown
from creepframe.io import exports, result_plots
from creepframe.io.comparison import Comparison, compare_runs
from creepframe.io.figures import drawing
from creepframe.io.report import report_html
from creepframe.io.results import Results
from creepframe.io.safe_file import refuse_to_overwrite, replacing
from creepframe.io.sketches import Scene
from creepframe.io.study_plots import band_picture
from creepframe.io.study_tables import study_tables
from creepframe.model.model import Model
from creepframe.model.studies import Study

FIGURES = ("overview", "model", "stages", "shape", "forces", "stresses", "histories", "tendons", "columns")


def report(results: Results, output: Target, *, study: Study | None = None) -> None:
    """Write one HTML file that needs nothing else, with a study of the same deck if one is given."""
    if study and (study.title, study.probe_units) != (
        results.title,
        {name: results.probe_unit(name) for name in results.names("probes")},
    ):
        raise ResultsError("the study is of another deck: its title or its probes differ")
    with replacing(_target(results, output, ".html", ".htm")) as draft:
        draft.write(report_html(results, study).encode())


def plot(results: Results | Study, output: Target, figure: str = "overview", *, day: float | None = None) -> None:
    """Draw one of the report's figures as PNG, SVG or PDF. `day` is a saved day, by default the last.

    Of a study it draws the bands.
    """
    if isinstance(results, Study):
        save_picture(band_picture(results), Path(output))
        return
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


def export(results: Results | Study, output: Target) -> None:
    """Write an .xlsx workbook, an .xdmf time series, the first table as .csv, or else a folder of CSV files."""
    path = _target(results, output)
    sheets = study_tables(results) if isinstance(results, Study) else exports.tables(results)
    if path.suffix.lower() == ".xdmf" and isinstance(results, Results):
        exports.write_xdmf(results, path)
    elif path.suffix.lower() == ".xlsx":
        exports.write_xlsx(sheets, path)
    elif path.suffix.lower() == ".csv":
        exports.write_rows(next(iter(sheets.values())), path)
    elif path.suffix and not path.is_dir():
        raise ResultsError(
            f"{path}: end it with .xlsx or .csv, or for a run .xdmf, or name a folder for all CSV tables"
        )
    else:
        exports.write_csv(sheets, path)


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


def _target(results: Results | Study, output: Target, *endings: str) -> Path:
    refuse_to_overwrite(path := Path(output), [results.path] if isinstance(results, Results) and results.path else [])
    if endings and path.suffix.lower() not in endings:
        raise ResultsError(f"{path}: end its name with {endings[0]}")
    return path
