"""Reports, plots, exports and comparisons."""

from collections.abc import Iterable
from numbers import Real
from pathlib import Path
from typing import Any

from creepframe.analysis.study_results import Study
from creepframe.api.arguments import Target, located
from creepframe.api.kinds import Kind, checked
from creepframe.design.forces.outcome import Design
from creepframe.errors import CreepframeError, ResultsError
from creepframe.io.files.safe_writing import refuse_to_overwrite, replacing
from creepframe.io.plots.catalogue import picture_of, picture_of_design
from creepframe.io.plots.runs import stages
from creepframe.io.plots.studies import band_picture
from creepframe.io.report.page import report_html
from creepframe.io.results.comparison import Comparison, compare_runs
from creepframe.io.results.reader import Results
from creepframe.io.results.xdmf import write_xdmf
from creepframe.io.tables.runs import run_tables
from creepframe.io.tables.sheets import write_sheets
from creepframe.io.tables.studies import study_tables
from creepframe.io.tables.table import Chapter, warning_table
from creepframe.model.model import Model

RESULTS = Kind("Results, from run or open_results", Results)


@checked(results=RESULTS, study=Kind("a Study", Study))
def report(results: Results, output: Target, *, study: Study | None = None, include: Iterable[object] = ()) -> None:
    """Write one HTML file that needs nothing else.

    It may hold a study of the same deck, and `include` what hand methods, envelopes and a design gave for it.
    A design that is in the results file is included anyway.
    """
    design = next((outcome for outcome in include if isinstance(outcome, Design)), None)
    chapters = [_chapter(outcome) for outcome in include if outcome is not design]
    with replacing(_target(results, output, ".html", ".htm")) as draft:
        draft.write(report_html(results, study, chapters, design).encode())


@checked(results=Kind("Results, a Study or a Design", Results | Study | Design), day=Kind("a number", Real))
def plot(
    results: Results | Study | Design, output: Target, figure: str = "overview", *, day: float | None = None
) -> None:
    """Draw one of the report's figures as PNG, SVG or PDF. `day` is a saved day, by default the last.

    Of a study it draws the bands, and of a design its envelopes or, with "influence", its influence lines.
    """
    if isinstance(results, Design):
        picture = picture_of_design(results, figure)
    else:
        picture = band_picture(results) if isinstance(results, Study) else picture_of(results, figure, day)
    picture.save(_target(results, output))


@checked()
def preview(model: Model, output: Target) -> None:
    """Draw the model stage by stage, without solving it."""
    from creepframe.io.results.recording import record_stages

    refuse_to_overwrite(Path(output), model.source.files)
    with located(model), record_stages(model) as results:
        stages(results).save(Path(output))


@checked(results=Kind("anything with tables", object))
def export(results: object, output: Target) -> None:
    """Write an .xlsx workbook, an .xdmf time series, a .csv file, or else a folder of CSV files.

    It takes results, a study, or what a hand method or an envelope gave.
    """
    path = _target(results, output)
    if isinstance(results, Results) and path.suffix.lower() == ".xdmf":
        write_xdmf(results, path)
    elif isinstance(results, Results):
        write_sheets(run_tables(results), path)
    elif isinstance(results, Study):
        write_sheets(study_tables(results), path)
    else:
        chapter = _chapter(results)
        write_sheets([*chapter.page, warning_table(chapter.warnings)], path)


@checked(first=RESULTS, second=RESULTS)
def compare(first: Results, second: Results, *, tolerance: float = 1e-3) -> Comparison:
    """The largest change in each total, as a fraction of its peak in the first run."""
    if not tolerance >= 0:
        raise CreepframeError("tolerance: must be zero or more")
    return compare_runs(first, second, tolerance)


def schema() -> dict[str, Any]:
    """The JSON Schema of every kind of deck."""
    from creepframe.io.decks.schema import deck_schema

    return deck_schema()


def _chapter(outcome: object) -> Chapter:
    from creepframe.io.tables.catalogue import chapter_of  # brings in the solver, which results alone do not need

    return chapter_of(outcome)


def _target(results: object, output: Target, *endings: str) -> Path:
    refuse_to_overwrite(path := Path(output), [results.path] if isinstance(results, Results) and results.path else [])
    if endings and path.suffix.lower() not in endings:
        raise ResultsError(f"{path}: end its name with {endings[0]}")
    return path
