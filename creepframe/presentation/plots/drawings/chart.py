"""A diagram on labelled axes, with a layer of curves for each day."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from creepframe.arrays import Floats
from creepframe.presentation.plots.drawings.sketch import LETTER, Label, fit_label, width_of
from creepframe.presentation.tables.numbers import decimals_for, number

# Sizes in the units of a drawing. A level panel fills a row, and upright ones share it.
WIDTH, MARGIN, IN_A_ROW, GAP = 1120.0, 100.0, 5, 26.0
LEVEL = complex(WIDTH - MARGIN - 20, 190)
UPRIGHT = complex((WIDTH - MARGIN) / IN_A_ROW - GAP, 130)
NEARBY = 0.02  # of the girder: a peak must stand out over so far
SLIGHT = 0.02  # of the largest value: a lesser peak gets no label


class Curve(NamedTuple):
    """One unbroken line of a diagram."""

    pen: str
    name: str
    along: Floats
    values: Floats


@dataclass
class Layer:
    """What a diagram shows on one day."""

    curves: list[Curve] = field(default_factory=list)
    supports: dict[float, str] = field(default_factory=dict)  # by place
    hinges: set[float] = field(default_factory=set)  # those of them that stand on the girder itself
    when: str = ""


@dataclass
class Panel:
    """One pair of axes, with its layers.

    `reach` is the range of its values. It may be that of other panels too, so that they share a scale.
    """

    title: str
    unit: str
    along_label: str
    extent: tuple[float, float]
    reach: tuple[float, float]
    layers: list[Layer]
    upright: bool = False
    marks_peaks: bool = True
    most_decimals: int = 2
    has_legend: bool = True

    @property
    def size(self) -> complex:
        return UPRIGHT if self.upright else LEVEL

    @cached_property
    def decimals(self) -> int:
        return decimals_for(self.reach, self.most_decimals)

    @cached_property
    def limits(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Of x and of y, with room for the labels. A diagram of rounding errors is not blown up."""
        (start, end), (low, high) = self.extent, self.reach
        room = max((0.08 if self.upright else 0.15) * (high - low), 2 * 10.0**-self.decimals)
        margin = (0.04 if self.upright else 0.012) * (end - start) or 1.0
        below = room if self.upright else 1.5 * room  # for the supports
        along, values = (start - margin, end + margin), (low - below, high + room)
        return (values, along) if self.upright else (along, values)

    def ticks(self, axis: int) -> dict[float, str]:
        """On x or y, as many as have room."""
        low, high = self.limits[axis]
        length = self.size.real if axis == 0 else self.size.imag
        for count in range(14 if axis == 0 and not self.upright else 7, 0, -1):
            places = np.array(MaxNLocator(count, steps=[1, 2, 5, 10], min_n_ticks=1).tick_values(low, high)).round(9)
            ticks = {float(place): f"{place:z,.10g}" for place in places if low <= place <= high}
            needed = max(map(width_of, ticks.values()), default=0.0) + 8 if axis == 0 else 1.6 * LETTER
            if len(places) < 2 or (places[1] - places[0]) / (high - low) * length >= needed:
                break
        if self.upright and axis == 0:  # clear of the next panel's
            room = {place: min(place - low, high - place) / (high - low) * length + GAP / 2 for place in ticks}
            return {place: text for place, text in ticks.items() if width_of(text) / 2 < room[place] - 2}
        return ticks

    def place(self, along: float, value: float) -> complex:
        """From the lower left corner."""
        (left, right), (bottom, top) = self.limits
        x, y = (value, along) if self.upright else (along, value)
        return complex((x - left) / (right - left) * self.size.real, (y - bottom) / (top - bottom) * self.size.imag)

    @property
    def legend(self) -> dict[str, str]:
        """Names by pen, where there is more than one."""
        names = {curve.pen: curve.name for layer in self.layers for curve in layer.curves}
        return names if len(names) > 1 and self.has_legend else {}

    def support_names(self, layer: Layer) -> list[Label]:
        labels: list[Label] = []
        places = np.array([self.place(x, 0).real for x in layer.supports])
        for index, name in enumerate(layer.supports.values()):
            room = np.abs(np.delete(places, index) - places[index]).min(initial=self.size.real)
            while width_of(name) > max(room, 6 * LETTER):  # a long name would stand over the next pier too
                name = "…" + name[2:]
            fit_label(
                labels, name, [complex(places[index], self.size.imag + 0.7 * LETTER)], -MARGIN / 2, self.size.real
            )
        return labels

    def peaks(self, layer: Layer) -> list[Label]:
        """The greatest and least value in each span and round each pier, the largest first, where there is room."""
        labels: list[Label] = []
        if self.upright or not (self.marks_peaks and layer.curves):
            return labels
        along = np.concatenate([curve.along for curve in layer.curves])
        values = np.concatenate([curve.values for curve in layer.curves])
        is_a_band = {curve.pen for curve in layer.curves} == {"top", "bottom"}
        found = {}
        for peak, side in self._extremes(along, values, layer.supports):
            if side * values[peak] > 0 or is_a_band:
                found[along[peak], number(values[peak], self.decimals).text] = values[peak], side
        slight = SLIGHT * np.abs(values).max()
        for (where, text), (value, side) in sorted(found.items(), key=lambda peak: -abs(peak[1][0])):
            if abs(value) > slight and text.strip("-0."):
                fit_label(labels, text, [self._beside(where, value, side)], 0, self.size.real)
        return labels

    def _extremes(self, along: Floats, values: Floats, supports: Iterable[float]) -> Iterator[tuple[int, int]]:
        """The index of each, with 1 for a greatest value and -1 for a least. One on a slope is no extreme."""
        bounds = np.unique(np.round([along.min(), *supports, along.max()], 7))
        middles = (bounds[1:] + bounds[:-1]) / 2
        slight = 0.001 * np.abs(values).max()
        for start, end in (*pairwise(bounds), *pairwise(middles)):
            within = np.flatnonzero((start - 1e-6 <= along) & (along <= end + 1e-6))
            if not len(within):
                continue
            for side in (1, -1):
                peak = within[(side * values[within]).round(9).argmax()]
                nearby = np.abs(along - along[peak]) < NEARBY * (self.extent[1] - self.extent[0])
                is_on_a_slope = (side * (values[nearby] - values[peak])).max() > slight
                if not is_on_a_slope:
                    yield peak, side

    def _beside(self, along: float, value: float, side: int) -> complex:
        """Clear of the axis too, which would hide a minus sign."""
        place, axis = (self.place(along, each) + 0.75j * LETTER * side for each in (value, 0))
        return axis if 0 < side * (axis - place).imag < 1.4 * LETTER else place

    def range_in_words(self, layer: Layer) -> str:
        """An upright panel has no room for labels, so this stands over it."""
        values = np.concatenate([np.zeros(0), *(curve.values for curve in layer.curves)])
        ends = (values.min(), values.max()) if len(values) else ()
        return " to ".join(dict.fromkeys(number(value, self.decimals).text for value in ends))


class Chart(NamedTuple):
    """One level panel, or a row of upright ones."""

    title: str
    panels: list[Panel]


def reach_of(layers: list[Layer]) -> tuple[float, float]:
    """With zero."""
    values = np.concatenate([[0.0], *(curve.values for layer in layers for curve in layer.curves)])
    return float(values.min()), float(values.max())
