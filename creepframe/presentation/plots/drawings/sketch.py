"""A drawing: lines, each with its pen, and labels that keep clear of one another."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[Any]  # complex: x + iy
LETTER = 14.0  # the height of text, in a drawing about 1,100 wide
RING = np.exp(2j * np.pi * np.arange(13) / 12)
# Each pen's line colour, fill and line width.
PENS = {
    "ghost": ("#b4b4b4", "none", 0.8),
    "frame": ("#444444", "none", 1.0),
    "concrete": ("#6b7480", "#dfe4ea", 0.6),
    "assumed": ("#6b7480", "#f1f3f6", 0.9),
    "void": ("#6b7480", "#ffffff", 0.6),
    "steel": ("#2b5876", "#a9c6dc", 0.6),
    "bar": ("#2b5876", "#2b5876", 0.6),
    "gone": ("#CC0000", "none", 0.9),
    "support": ("#222222", "#ffffff", 0.9),
    "soil": ("#9a7b4f", "none", 0.8),
    "tendon": ("#D55E00", "none", 1.1),
    "duct": ("#D55E00", "#D55E00", 0.6),
    "rigid": ("#222222", "none", 4.0),
    "dimension": ("#5a6470", "none", 0.7),
    "datum": ("#5a6470", "none", 0.7),
    "shape": ("#0072B2", "none", 1.8),
    "force": ("#0072B2", "#cfe3f0", 1.3),
    "second": ("#D55E00", "none", 1.3),
    "third": ("#009E73", "none", 1.3),
    "top": ("#009E73", "none", 1.4),
    "bottom": ("#7B3294", "none", 1.4),
}
_WIDTHS = dict.fromkeys("mwMW…", 1.0) | dict.fromkeys(",.-", 0.37)
DASHED = ("gone", "assumed", "datum", "second")


class Label(NamedTuple):
    """Some words in a drawing."""

    place: complex  # of its middle
    text: str

    def overlaps(self, other: "Label") -> bool:
        apart = self.place - other.place
        return abs(apart.real) < (width_of(self.text) + width_of(other.text)) / 2 + 3 and abs(apart.imag) < 1.2 * LETTER


@lru_cache(maxsize=4096)
def width_of(text: str) -> float:
    """On the wide side. A Chinese or Japanese letter is square."""
    return LETTER * sum(1.0 if ord(letter) > 0x2E80 else _WIDTHS.get(letter, 0.64) for letter in text)


def hatching(face: Points, outward: complex) -> list[Points]:
    """Short strokes that slant away from a face, evenly along it."""
    along = np.abs(face - face[0])
    places = np.interp(np.linspace(0, along[-1], 2 + int(along[-1] / 6)), along, face)
    return [place + np.array([0, 8 * outward * np.exp(0.25j * np.pi)]) for place in places]


def fit_label(labels: list[Label], text: str, places: list[complex], left: float, right: float) -> bool:
    """Add it at the first of these places that is free, moved to lie between `left` and `right`."""
    half = width_of(text) / 2
    if 2 * half > right - left:
        return False
    for place in places:
        label = Label(complex(min(max(place.real, left + half), right - half), place.imag), text)
        if not any(label.overlaps(other) for other in labels):
            labels.append(label)
            return True
    return False


@dataclass
class Sketch:
    """A drawing with no axes, such as an elevation or a section."""

    title: str
    bounds: tuple[float, float, float, float]  # left, bottom, right, top
    lines: list[tuple[str, Points]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def label(self, text: str, *places: complex) -> bool:
        """The sketch grows in height to hold it."""
        left, bottom, right, top = self.bounds
        if fits := fit_label(self.labels, text, list(places), left, right):
            height = self.labels[-1].place.imag
            self.bounds = left, min(bottom, height - LETTER), right, max(top, height + LETTER)
        return fits

    def dimension(self, start: complex, end: complex) -> None:
        """A line with a tick at each end."""
        tick = np.array([-3 - 3j, 3 + 3j])
        self.lines += [("dimension", line) for line in (np.array([start, end]), start + tick, end + tick)]
