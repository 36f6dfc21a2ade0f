"""One HTML file that holds a whole calculation."""

import io
import re
import tomllib
from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup

from creepframe.analysis.study_results import Study
from creepframe.arrays import evenly
from creepframe.design.forces.outcome import Design
from creepframe.errors import ResultsError
from creepframe.io.plots import design as design_plots
from creepframe.io.plots import runs as result_plots
from creepframe.io.plots.cracks import cracks
from creepframe.io.plots.figures import PAGE_WIDTH, PLAIN_METADATA, Picture, styled
from creepframe.io.plots.sketches import DASHED, DIAGRAMS, PENS, Points, Scene
from creepframe.io.plots.studies import band_picture
from creepframe.io.results.reader import Results
from creepframe.io.tables.design import design_page
from creepframe.io.tables.numbers import fine_length, number
from creepframe.io.tables.studies import study_summary
from creepframe.io.tables.summary import summary
from creepframe.io.tables.table import Chapter, Row, Table, readable
from creepframe.model.values import units

MOST_FRAMES = 48
MOST_NAMES = 6
BANDS = (", min", ", max")  # how a study ends the names of design values


def report_html(
    results: Results, study: Study | None, chapters: Sequence[Chapter], design: Design | None = None
) -> str:
    probe_units = {name: results.probe_unit(name) for name in results.names("probes")}
    studied = (
        {name: unit for name, unit in study.probe_units.items() if name in probe_units or not name.endswith(BANDS)}
        if study
        else {}
    )
    if study and (study.title, studied) != (results.title, probe_units):
        raise ResultsError("the study is of another deck: its title or its probes differ")
    history, deck = results.history, tomllib.loads(str(results.array("deck/expanded")))
    standing = np.flatnonzero(history.array("members/active").any(axis=1))
    rows = standing[evenly(len(standing), MOST_FRAMES)]
    shown = history.at(np.union1d(rows, [len(history.days) - 1]))
    scene = Scene(shown)
    frames = [
        (
            f"Day {day:,.6g}" + f": {stage}" * bool(stage),
            [scene.shape(time), *(scene.diagram(quantity, time) for quantity in DIAGRAMS), *scene.stresses(time)],
        )
        for time, (day, stage) in enumerate(zip(shown.days, shown.stages, strict=True))
    ]
    pictures = {name: getattr(result_plots, name)(results) for name in ("histories", "tendons", "columns")}
    design = results.design if design is None and "design" in results else design
    if design:
        pictures |= {"design": design_plots.envelopes(design), "influence": design_plots.influence_lines(design)}
    pictures["cracks"] = cracks(results)
    pictures["bands"] = band_picture(study) if study and study.bands else None
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["path"] = _path
    return environment.from_string((files(__package__) / "page.html").read_text(encoding="utf-8")).render(
        results=results,
        bare={kind.name: kind.label(results.units) for kind in (units.LENGTH, units.FORCE, units.STRESS)},
        start_date=deck.get("start_date"),
        answers=summary(results),
        bridge=scene.model(len(frames) - 1, "As it stands at the end"),
        schedule=_schedule(deck, units.FORCE.label(results.units)),
        frames=frames,
        pens=PENS,
        dashed=DASHED,
        pictures={name: _svg(picture, name) for name, picture in pictures.items() if picture},
        chapters=[chapter._replace(page=readable(chapter.page)) for chapter in chapters],
        design=design,
        design_page=readable(design_page(design)) if design else [],
        study=study,
        findings=study_summary(study) if study else [],
        unshown=max(0, len(results.names("probes")) - result_plots.MOST_PANELS),
        simplified=_simplified(results),
        simplified_warnings=results.array("simplified/warnings").tolist() if "simplified" in results else [],
        overrides=results.array("deck/overrides").tolist(),
        analysis=deck.get("analysis", {}),
    )


def _path(points: Points) -> str:
    return " ".join(f"{point.real:.1f},{-point.imag:.1f}" for point in points)


def _svg(picture: Picture, prefix: str) -> Markup:
    with styled(PAGE_WIDTH, picture.height) as figure:
        picture.draw(figure)
        figure.savefig(text := io.StringIO(), format="svg", metadata=PLAIN_METADATA["svg"])
    # matplotlib draws text as outlines, but leaves it in comments; and ids must differ between figures on one page.
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", text.getvalue()[text.getvalue().index("<svg") :], flags=re.DOTALL)
    return Markup(re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", svg))


def _schedule(deck: Mapping[str, Any], force: str) -> Table:
    def listed(names: list[object]) -> str:
        rest = len(names) - MOST_NAMES
        return ", ".join(_entry(name, force) for name in names[:MOST_NAMES]) + f" and {rest} more" * (rest > 0)

    rows = [
        [
            f"{stage['day']:,.10g}" if not isinstance(stage["day"], str) else stage["day"],
            stage.get("name", ""),
            "; ".join(f"{key} {listed(names)}" for key, names in stage.items() if isinstance(names, list) and names),
        ]
        for stage in deck["stages"]
    ]
    return Table("schedule", "", ["day", "stage", "what happens"], rows, labels=3)


def _entry(entry: object, unit: str) -> str:
    """A name, or a tendon with its force."""
    if not isinstance(entry, dict):
        return str(entry)
    if (force := entry.get("force")) is None:
        return str(entry["tendon"])
    return f"{entry['tendon']} to " + (force if isinstance(force, str) else f"{force:,.10g} {unit}")


def _simplified(results: Results) -> Table | None:
    """Column by column."""
    if "simplified" not in results:
        return None
    (scale, fine, decimals), force = fine_length(results.units), units.FORCE.label(results.units)
    keys = ("column", "method", "displacement", "step_displacement", "shear", "step_shear")
    by_column: dict[str, list[Row]] = {}
    for column, method, *values in zip(*(results.array(f"simplified/{key}") for key in keys), strict=True):
        tops = [number(scale * movement, decimals) for movement in values[:2]]
        shears = [number(shear, 0) for shear in values[2:]]
        by_column.setdefault(column, []).append([column, method, *tops, *shears])
    header = ["column", "method", f"top, {fine}", "time-step", f"shear, {force}", "time-step"]
    return Table("simplified", "", header, [row for rows in by_column.values() for row in rows], labels=2)
