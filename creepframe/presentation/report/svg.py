"""Sketches, charts and matplotlib's pictures as SVG within a page. Users' text is escaped here."""

import io
import re
from collections.abc import Iterable, Iterator

import numpy as np
from markupsafe import Markup, escape
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from creepframe.arrays import Floats
from creepframe.presentation.plots.drawings.chart import GAP, MARGIN, WIDTH, Chart, Curve, Layer, Panel
from creepframe.presentation.plots.drawings.sketch import LETTER, PENS, RING, Sketch, width_of
from creepframe.presentation.plots.figures import PAGE_WIDTH, PLAIN_METADATA, Picture, styled

ABOVE, BELOW = 24.0, 44.0  # a panel, for its titles and ticks
MOST_POINTS = 1200  # of one curve


def sketch_svg(sketch: Sketch) -> Markup:
    left, bottom, right, top = sketch.bounds
    lines = [_line(pen, points.real, -points.imag) for pen, points in sketch.lines]
    labels = [_text(place.real, -place.imag, text) for place, text in sketch.labels]
    return _svg(sketch.title, (left, -top, right - left, top - bottom), [*lines, *labels])


def chart_svg(chart: Chart) -> Markup:
    """Each layer is a group, and all but the last are hidden. Curves keep their own units, for the pointer to read."""
    above, below = ABOVE, BELOW
    if chart.panels[0].upright:  # its title has a second line, and its scale no label
        above, below = ABOVE + 1.3 * LETTER, BELOW - 18
    size, legend = chart.panels[0].size, {pen: name for panel in chart.panels for pen, name in panel.legend.items()}
    panels = [
        Markup('<g class="panel" transform="translate({:.1f} {:.1f})">{}</g>').format(
            MARGIN + index * (size.real + GAP), above + size.imag, Markup().join(_panel(panel, is_first=index == 0))
        )
        for index, panel in enumerate(chart.panels)
    ]
    height = above + size.imag + below
    if legend:
        height += 20
    return _svg(chart.title, (0, 0, WIDTH, height), [*panels, *_legend(legend, height - 12)])


def picture_svg(picture: Picture, prefix: str) -> Markup:
    with styled(PAGE_WIDTH, picture.height) as figure:
        picture.draw(figure)
        _lay_out(figure)
        figure.savefig(text := io.StringIO(), format="svg", metadata=PLAIN_METADATA["svg"])
    # matplotlib draws text as outlines, but leaves it in comments; and ids must differ between figures on one page.
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", text.getvalue()[text.getvalue().index("<svg") :], flags=re.DOTALL)
    return Markup(re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", svg))


def _lay_out(figure: Figure) -> None:
    """Left to `savefig`, this would draw the whole figure one more time."""
    FigureCanvasSVG(figure)
    figure.set_dpi(72)  # as in any SVG
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)


def _panel(panel: Panel, is_first: bool) -> Iterator[Markup]:
    """From its lower left corner, with y downward."""
    yield from _axes(panel, is_first)
    (left, right), (bottom, top), size = *panel.limits, panel.size
    x_scale, y_scale = size.real / (right - left), -size.imag / (top - bottom)
    scaling = f"matrix({x_scale:.7g} 0 0 {y_scale:.7g} {-left * x_scale:.7g} {-bottom * y_scale:.7g})"
    supports: dict[object, Markup] = {}  # which seldom differ from one layer to the next
    for time, layer in enumerate(panel.layers):
        if (standing := (*layer.supports.items(), *layer.hinges)) not in supports:
            supports[standing] = Markup().join(_supports(panel, layer))
        curves = Markup().join(_curve(panel, curve) for curve in layer.curves)
        yield Markup('<g data-time="{}"{}><g class="curves" transform="{}">{}</g>{}{}</g>').format(
            time if len(panel.layers) > 1 else "",
            "" if layer is panel.layers[-1] else " hidden",
            scaling,
            curves,
            supports[standing],
            Markup().join(_annotations(panel, layer)),
        )
    yield Markup(
        '<rect class="pointer" y="-{1}" width="{0}" height="{1}" data-upright="{2}" data-along="{3}" data-unit="{4}"/>'
    ).format(size.real, size.imag, "yes" if panel.upright else "", panel.along_label, panel.unit)


def _axes(panel: Panel, is_first: bool) -> Iterator[Markup]:
    (left, right), (bottom, top), width, height = *panel.limits, panel.size.real, panel.size.imag
    for value, text in panel.ticks(0).items():
        x = (value - left) / (right - left) * width
        yield _line("frame" if panel.upright and value == 0 else "grid", [x, x], [0, -height])
        yield _text(x, 0.95 * LETTER, text, "tick")
    for value, text in panel.ticks(1).items():
        y = -(value - bottom) / (top - bottom) * height
        yield _line("frame" if not panel.upright and value == 0 else "grid", [0, width], [y, y])
        if is_first:
            yield _text(-6, y, text, "tick end")
    yield _line("dimension", [0, 0, width], [-height, 0, 0])
    if panel.upright:
        yield _text(width / 2, -height - 2.1 * LETTER, panel.title[-int(width / 0.6 / LETTER) :])
    else:
        yield _text(width / 2, 2.3 * LETTER, panel.along_label, "tick")
    if is_first:
        name = _text(0, 0, panel.along_label if panel.upright else panel.unit, "tick")
        yield Markup('<g transform="translate({} {}) rotate(-90)">{}</g>').format(12 - MARGIN, -height / 2, name)


def _annotations(panel: Panel, layer: Layer) -> Iterator[Markup]:
    if panel.upright:
        yield _text(panel.size.real / 2, -panel.size.imag - 0.8 * LETTER, panel.range_in_words(layer))
    else:
        yield _text(panel.size.real, 2.3 * LETTER, layer.when, "tick end")
    for place, text in panel.peaks(layer):
        yield _text(place.real, -place.imag, text)


def _supports(panel: Panel, layer: Layer) -> Iterator[Markup]:
    for along in layer.supports:
        x = panel.place(along, 0).real
        yield _line("datum", [x, x], [0, -panel.size.imag])
        mark = 5 * RING - 5j if along in layer.hinges else np.array([-10j, 6, -6, -10j])
        yield _line("support", x + mark.real, mark.imag)
    for place, text in panel.support_names(layer):
        yield _text(place.real, -place.imag, text)


def _curve(panel: Panel, curve: Curve) -> Markup:
    """A filled one starts and ends on the axis."""
    kept = np.arange(0, len(curve.along), 1 + len(curve.along) // MOST_POINTS)
    if len(kept) < len(curve.along):
        kept = np.union1d(kept, [curve.values.argmin(), curve.values.argmax(), len(curve.along) - 1])
    along = [f"{value:z.3f}".rstrip("0").rstrip(".") for value in curve.along[kept].tolist()]
    values = list(map(f"{{:z.{panel.decimals + 1}f}}".format, curve.values[kept].tolist()))
    if is_filled := PENS[curve.pen][1] != "none":
        along, values = [along[0], *along, along[-1]], ["0", *values, "0"]
    pairs = zip(values, along, strict=True) if panel.upright else zip(along, values, strict=True)
    return Markup('<polyline class="{}" data-name="{}" data-decimals="{}" points="{}"/>').format(
        f"{curve.pen} filled" if is_filled else curve.pen, curve.name, panel.decimals, " ".join(map(",".join, pairs))
    )


def _legend(names: dict[str, str], y: float) -> Iterator[Markup]:
    x = MARGIN
    for pen, name in names.items():
        yield _line(pen, [x, x + 24], [y, y])
        yield _text(x + 30, y, name, "start")
        x += 40 + 0.9 * width_of(name)


def _svg(title: str, box: tuple[float, float, float, float], content: Iterable[Markup]) -> Markup:
    return Markup('<svg class="drawing" role="img" aria-label="{}" viewBox="{}">{}</svg>').format(
        title, " ".join(f"{each:.1f}" for each in box), Markup().join(content)
    )


def _line(pen: str, x: Floats | list[float], y: Floats | list[float]) -> Markup:
    points = " ".join(f"{across:.1f},{down:.1f}" for across, down in zip(x, y, strict=True))
    return Markup(f'<polyline class="{pen}" points="{points}"/>')


def _text(x: float, y: float, text: str, style: str = "") -> Markup:
    """Centred on its place, unless its style says otherwise."""
    styled_as = f' class="{style}"' if style else ""
    return Markup(f'<text x="{x:.1f}" y="{y + 0.35 * LETTER:.1f}"{styled_as}>{escape(text)}</text>')
