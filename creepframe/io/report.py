"""One HTML file that holds a whole calculation."""

import io
import re
import tomllib
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup

from creepframe.arrays import evenly
from creepframe.io import result_plots
from creepframe.io.figures import PLAIN_METADATA, styled
from creepframe.io.results import Results
from creepframe.io.sketches import DIAGRAMS, PENS, Points, Scene
from creepframe.io.study_plots import band_picture
from creepframe.io.study_tables import study_summary
from creepframe.io.summary import Listing, summary
from creepframe.model import units
from creepframe.model.numbers import fine_length, number
from creepframe.model.studies import Study

MOST_FRAMES = 48
MOST_NAMES = 6


def report_html(results: Results, study: Study | None) -> str:
    history, deck = results.history, tomllib.loads(str(results.array("deck/expanded")))
    standing = np.flatnonzero(history.array("members/active").any(axis=1))
    rows = standing[evenly(len(standing), MOST_FRAMES)]
    shown = history.at(np.union1d(rows, [len(history.days) - 1]))
    scene = Scene(shown)
    frames = [
        (
            f"Day {day:,.6g}" + f": {stage}" * bool(stage),
            [scene.shape(time), *(scene.diagram(quantity, time) for quantity in DIAGRAMS)],
        )
        for time, (day, stage) in enumerate(zip(shown.days, shown.stages, strict=True))
    ]
    pictures = {name: getattr(result_plots, name)(results) for name in ("histories", "tendons", "columns")}
    pictures["bands"] = band_picture(study) if study and study.bands else None
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["path"] = _path
    return environment.from_string((files(__package__) / "report.html").read_text(encoding="utf-8")).render(
        results=results,
        bare={kind.name: kind.label(results.units) for kind in (units.LENGTH, units.FORCE, units.STRESS)},
        start_date=deck.get("start_date"),
        answers=summary(results),
        bridge=scene.model(len(frames) - 1, "As it stands at the end"),
        schedule=_schedule(deck),
        frames=frames,
        pens=PENS,
        pictures={name: _svg(picture, name) for name, picture in pictures.items() if picture},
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


def _svg(picture: result_plots.Picture, prefix: str) -> Markup:
    with styled(result_plots.PAGE_WIDTH, picture.height) as figure:
        picture.draw(figure)
        figure.savefig(text := io.StringIO(), format="svg", metadata=PLAIN_METADATA["svg"])
    # matplotlib draws text as outlines, but leaves it in comments; and ids must differ between figures on one page.
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", text.getvalue()[text.getvalue().index("<svg") :], flags=re.DOTALL)
    return Markup(re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", svg))


def _schedule(deck: Mapping[str, Any]) -> Listing:
    def listed(names: list[object]) -> str:
        rest = len(names) - MOST_NAMES
        return ", ".join(map(str, names[:MOST_NAMES])) + f" and {rest} more" * (rest > 0)

    rows = [
        [
            f"{stage['day']:,.10g}" if not isinstance(stage["day"], str) else stage["day"],
            stage.get("name", ""),
            "; ".join(f"{key} {listed(names)}" for key, names in stage.items() if isinstance(names, list) and names),
        ]
        for stage in deck["stages"]
    ]
    return Listing("", ["day", "stage", "what happens"], rows, labels=3)


def _simplified(results: Results) -> Listing | None:
    if "simplified" not in results:
        return None
    (scale, fine, decimals), force = fine_length(results.units), units.FORCE.label(results.units)
    keys = ("column", "method", "displacement", "step_displacement", "shear", "step_shear")
    rows = [
        [
            column,
            method,
            *(number(scale * value, decimals) for value in (moved, step_moved)),
            *(number(value, 0) for value in (shear, step_shear)),
        ]
        for column, method, moved, step_moved, shear, step_shear in zip(
            *(results.array(f"simplified/{key}") for key in keys), strict=True
        )
    ]
    order = list(dict.fromkeys(row[0] for row in rows))
    return Listing(
        "",
        ["column", "method", f"top, {fine}", "time-step", f"shear, {force}", "time-step"],
        sorted(rows, key=lambda row: order.index(row[0])),
        2,
    )
