"""The frame and its diagrams as plain lines, which the report and the plots both draw."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creepframe.arrays import Flags, Floats
from creepframe.io.results.items import is_stay, is_steel
from creepframe.io.results.reader import Results
from creepframe.io.results.stations import face_stresses, part_names
from creepframe.io.tables.numbers import decimals_for, fine_length, number
from creepframe.model.structure import UPRIGHT
from creepframe.model.values import units
from creepframe.model.values.outline import WHOLE

Points = NDArray[Any]  # complex: x + iy, with the frame from 0 to WIDTH
WIDTH = 1000.0
LEAST_HEIGHT, MOST_STRETCH = 90.0, 10
REACH = 60.0  # of the largest value in a diagram
MOST_POINTS = 3000
# Each pen's line colour, fill and line width.
PENS = {
    "ghost": ("#c4c4c4", "none", 0.7),
    "frame": ("#444444", "none", 1.0),
    "concrete": ("#6b7480", "#dfe4ea", 0.6),
    "steel": ("#2b5876", "#a9c6dc", 0.6),
    "gone": ("#CC0000", "none", 0.9),
    "support": ("#222222", "#ffffff", 0.9),
    "tendon": ("#D55E00", "none", 1.1),
    "rigid": ("#222222", "none", 4.0),
    "shape": ("#0072B2", "none", 1.8),
    "positive": ("#0072B2", "#b8d7ea", 0.6),
    "negative": ("#D55E00", "#f4d0b6", 0.6),
    "top": ("#009E73", "none", 1.4),
    "bottom": ("#7B3294", "none", 1.4),
}
DASHED = ("gone",)
DIAGRAMS = {
    "M": ("Moment, on the stretched side", units.MOMENT),
    "V": ("Shear", units.FORCE),
    "N": ("Axial force, tendons included", units.FORCE),
}


@dataclass
class Sketch:
    title: str
    bounds: tuple[float, float, float, float]  # left, bottom, right, top
    lines: list[tuple[str, Points]] = field(default_factory=list)
    labels: list[tuple[complex, str]] = field(default_factory=list)


class Scene:
    """Scales are fixed over all the results' times, so that sketches of different days compare."""

    def __init__(self, results: Results) -> None:
        self.results, read = results, results.array
        x, y, self._member = read("member_stations/x"), read("member_stations/y"), read("member_stations/member")
        self._real = x + 1j * y
        firsts, lasts = (np.searchsorted(self._member, np.unique(self._member), side) for side in ("left", "right"))
        stride = 1 + len(x) // MOST_POINTS
        self._runs = [
            np.union1d(np.arange(first, last, stride), [last - 1]) for first, last in zip(firsts, lasts, strict=True)
        ]
        self._axis = np.exp(1j * np.angle(self._real[lasts - 1] - self._real[firsts]))[self._member]
        self._slot_station, self._slot_part = read("part_stations/station"), read("part_stations/part")
        self._faces = read("part_stations/bottom"), read("part_stations/top")
        self._nodes, self._ends = read("nodes/x") + 1j * read("nodes/y"), read("members/nodes")
        self._anchors, self._stays = read("tendons/nodes").reshape(-1, 2), is_stay(results)
        outline = np.concatenate(
            [
                self._nodes[self._ends.ravel()],
                self._nodes[self._anchors[self._stays].ravel()],
                *(self._beside(self._slot_station, f) for f in self._faces),
            ]
        )
        self._origin, width, height = (
            complex(outline.real.min(), outline.imag.min()),
            np.ptp(outline.real),
            np.ptp(outline.imag),
        )
        self._scale = WIDTH / max(width, 3 * height)
        self.stretch = int(np.clip(LEAST_HEIGHT // (height * self._scale or 1), 1, MOST_STRETCH))
        self._margin, self._height = (WIDTH - width * self._scale) / 2, height * self._scale * self.stretch
        self._on = {
            table: read(f"{table}/active").astype(np.bool_) for table in ("members", "parts", "supports", "tendons")
        }
        self._values: dict[str, Floats] = {}

    def model(self, time: int, title: str = "", named: bool = True) -> Sketch:
        read, sketch = self.results.array, self._blank(title + self._stretched, 34, [])
        sketch.lines += [
            ("ghost", self._picture(self._real[run]))
            for run, on in zip(self._runs, self._on["members"][time], strict=True)
            if not on
        ]
        sketch.lines += self._frame(time, "frame")
        solid = (read("parts/grout") | read("parts/bars")) == 0
        for part in _which(self._on["parts"][time] & solid):
            sketch.lines.append(("steel" if self._steel[part] else "concrete", self._part(part)))
        sketch.lines += self._rigid_ends(time)
        sketch.lines += [("tendon", self._tendon(tendon)) for tendon in _which(self._on["tendons"][time])]
        sketch.lines += [("gone", self._part(part)) for part in _which(self._just_gone("parts", time) & solid)]
        sketch.lines += [("gone", self._tendon(tendon)) for tendon in _which(self._just_gone("tendons", time))]
        labelled = set()
        for support in _which(self._on["supports"][time]):
            foot, marks = self._support(support)
            sketch.lines += marks
            if named and (spot := (round(foot.real / 45), round(foot.imag / 14))) not in labelled:
                name = self.results.names("supports")[support]
                sketch.labels.append((foot + self._clearance(support, name), name))
                labelled.add(spot)
        return sketch

    def _just_gone(self, table: str, time: int) -> Flags:
        return np.asarray(self._on[table][max(time - 1, 0)] & ~self._on[table][time])

    def _part(self, part: int) -> Points:
        slots = np.flatnonzero(self._slot_part == part)
        bottom, top = (self._beside(self._slot_station[slots], face[slots]) for face in self._faces)
        return self._picture(np.concatenate([bottom, top[::-1], bottom[:1]]))

    def _tendon(self, tendon: int) -> Points:
        if self._stays[tendon]:
            return self._picture(self._nodes[self._anchors[tendon]])
        owner, station, y = self._tendon_points
        return self._picture(self._beside(station[owner == tendon], y[owner == tendon]))

    @cached_property
    def _tendon_points(self) -> list[NDArray[Any]]:
        return [self.results.array(f"tendon_stations/{key}") for key in ("tendon", "station", "y")]

    def _stay_lines(self, time: int, nodes: Points) -> list[tuple[str, Points]]:
        return [("ghost", nodes[ends]) for ends in self._anchors[self._on["tendons"][time] & self._stays]]

    def _rigid_ends(self, time: int) -> Iterator[tuple[str, Points]]:
        lengths = self.results.array("members/rigid_ends") * self._on["members"][time][:, None]
        for member, end in np.argwhere(lengths):
            station = self._runs[member][-end]
            reach = self._axis[station] * lengths[member, end] * (-1 if end else 1)
            yield "rigid", self._picture(self._real[station] + np.array([0, reach]))

    def _support(self, support: int) -> tuple[complex, list[tuple[str, Points]]]:
        """Where it is drawn, and its lines: a block or a triangle on the ground, or a ring on another node.

        A line under it shows that it slides.
        """
        node, on, angle, slides, (holds_x, holds_y, holds_rz) = (
            self.results.array(f"supports/{key}")[support] for key in ("node", "on", "angle", "slides", "restrains")
        )
        foot, lines = self._foot(node), []
        if self._holds_only_x(support):  # a roller on its side, outside the bridge
            foot, holds_x = complex(self._picture(self._nodes[node])), holds_y
            angle += np.pi / 2 if foot.real > WIDTH / 2 else -np.pi / 2
        turn = np.exp(1j * np.arctan2(self.stretch * np.sin(angle), np.cos(angle)))
        mark = np.array([-7, 7, 7 - 5j, -7 - 5j, -7]) if holds_rz else np.array([0, 5 - 9j, -5 - 9j, 0])
        if on >= 0:
            lines.append(("frame", np.array([foot, self._picture(self._nodes[on])])))
            mark = 4 * np.exp(2j * np.pi * np.arange(13) / 12)
        lines.append(("support", foot + mark * turn))
        if slides or not holds_x:
            lines.append(("frame", foot + (np.array([-7, 7]) + 1j * (mark.imag.min() - 3)) * turn))
        return foot, lines

    def _holds_only_x(self, support: int) -> bool:
        holds_x, holds_y, _ = self.results.array("supports/restrains")[support]
        return bool(holds_x and not holds_y)

    def _clearance(self, support: int, name: str) -> complex:
        """From a support to the middle of its name, which keeps off a pier under it."""
        aside = 12 + 3.6 * len(name)
        if self._holds_only_x(support):
            return aside + 14j
        return aside - 12j if self.results.array("supports/on")[support] >= 0 else -22j

    def shape(self, time: int) -> Sketch:
        moved = self._station_values("ux") + 1j * self._station_values("uy")
        (scale, unit, decimals), largest = fine_length(self.results.units), np.abs(moved).max()
        gain = 30 / largest if largest > 1e-9 else 0.0
        sketch = self._blank(
            f"Movement since each point was built, {unit}{self._stretched}", 50, self._frame(time, "ghost")
        )
        places = self._picture(self._real) + gain * moved[time]
        joints = self._picture(self._nodes) + gain * (self._node_values("ux") + 1j * self._node_values("uy"))[time]
        sketch.lines += [
            ("shape", np.insert(joints[ends], 1, places[run]))
            for ends, run in zip(self._ends[self._on["members"][time]], self._standing(time), strict=True)
        ]
        sketch.lines += self._stay_lines(time, joints)
        for label, values in (("ux", moved[time].real), ("uy", moved[time].imag)):
            if np.abs(values).max() * scale >= 10.0**-decimals / 2:
                station = int(np.abs(values).argmax())
                sketch.labels.append(
                    (
                        places[station] + (12j if label == "ux" else -12j),
                        f"{label} {number(scale * values[station], decimals)}",
                    )
                )
        return sketch

    def diagram(self, quantity: str, time: int) -> Sketch:
        (title, kind), history = DIAGRAMS[quantity], self._station_values(quantity)
        largest, values = np.abs(history).max(), history[time]
        places, outward = self._picture(self._real), self._outward(largest) * (-1 if quantity == "M" else 1)
        sketch = self._blank(f"{title}, {kind.label(self.results.units)}", REACH + 20, [])
        sketch.lines += self._stay_lines(time, self._picture(self._nodes))
        for run in self._standing(time):
            for pen, side in (("positive", np.maximum(values[run], 0)), ("negative", np.minimum(values[run], 0))):
                if np.abs(side).max() > 1e-3 * largest > 1e-9:
                    outline = [places[run[:1]], places[run] + outward[run] * side, places[run[-1:]]]
                    sketch.lines.append((pen, np.concatenate(outline)))
        sketch.lines += self._frame(time, "frame")
        self._mark_extremes(sketch, values, outward, largest)
        return sketch

    def stresses(self, time: int) -> list[Sketch]:
        """One for each name of part that stands, so that a slab's stress is never taken for the girder's."""
        standing = [name for name, faces in self._faces_by_part.items() if not np.isnan(faces["top"][time]).all()]
        return [self._part_stresses(name, time) for name in standing]

    def _part_stresses(self, name: str, time: int) -> Sketch:
        faces = self._faces_by_part[name]
        largest = max(np.abs(np.nan_to_num(history)).max() for history in faces.values())
        places, outward = self._picture(self._real), self._outward(largest)
        what = "members of one part" if name == WHOLE else f'"{name}"'
        key = "top (+y) green, bottom (-y) purple, tension drawn toward +y"
        title = f"Stress in {what}, {units.STRESS.label(self.results.units)}: {key}"
        sketch = self._blank(title, REACH + 20, self._frame(time, "ghost"))
        for face, history in faces.items():
            values = history[time]
            for run in self._standing(time):
                if not np.isnan(values[run]).any():
                    sketch.lines.append((face, places[run] + outward[run] * values[run]))
            self._mark_extremes(sketch, values, outward, largest)
        return sketch

    @cached_property
    def _faces_by_part(self) -> dict[str, dict[str, Floats]]:
        results = self.results
        return {
            name: {face: face_stresses(results, name, face) for face in ("top", "bottom")}
            for name in part_names(results)
        }

    @cached_property
    def _steel(self) -> Flags:
        return is_steel(self.results)

    def _outward(self, largest: float) -> Points:
        """From each station toward +y, for a value of one."""
        slope = self._axis.real + 1j * self._axis.imag * self.stretch
        return np.asarray(1j * slope / np.abs(slope) * (REACH / largest if largest > 1e-6 else 0.0))

    def _mark_extremes(self, sketch: Sketch, values: Floats, outward: Points, largest: float) -> None:
        """Of the girder and of the columns, where there is room."""
        places, upright = self._picture(self._real), np.abs(self._axis.imag) > UPRIGHT
        for group in (np.flatnonzero(kind & ~np.isnan(values)) for kind in (~upright, upright)):
            for side in (1, -1) if len(group) else ():
                station = group[(side * values[group]).argmax()]
                if not abs(values[station]) > 0.01 * largest > 1e-8:
                    continue
                clear = side * outward[station] / abs(outward[station]) * (24 if upright[station] else 9)
                spot = places[station] + outward[station] * values[station] + clear
                if upright[station]:  # clear of the girder
                    spot += 0.5j * (places[self._member == self._member[station]].mean() - places[station]).imag
                if all(abs((spot - other).real) > 45 or abs((spot - other).imag) > 11 for other, _ in sketch.labels):
                    sketch.labels.append((spot, number(values[station], decimals_for([largest], most=2)).text))

    @property
    def _stretched(self) -> str:
        return f" (heights drawn {self.stretch} times too large)" * (self.stretch > 1)

    def _station_values(self, quantity: str) -> Floats:
        if quantity not in self._values:
            self._values[quantity] = self.results.totals(f"member_stations/{quantity}")
        return self._values[quantity]

    def _node_values(self, quantity: str) -> Floats:
        if (path := f"nodes/{quantity}") not in self._values:
            self._values[path] = self.results.totals(path)
        return self._values[path]

    def _foot(self, node: int) -> complex:
        """Under the girder, where the node is on its reference line."""
        near = np.abs(self._real[self._slot_station] - self._nodes[node]) < 1e-9
        level = near & (np.abs(self._axis[self._slot_station].imag) <= UPRIGHT)
        faces = [self._beside(self._slot_station[level], face[level]) for face in self._faces]
        return complex(
            self._picture(np.array(min([self._nodes[node], *faces[0], *faces[1]], key=lambda point: point.imag)))
        )

    def _beside(self, stations: NDArray[Any], heights: Floats) -> Points:
        return np.asarray(self._real[stations] + 1j * self._axis[stations] * heights)

    def _picture(self, points: Points) -> Points:
        local = (points - self._origin) * self._scale
        return np.asarray(self._margin + local.real + 1j * local.imag * self.stretch)

    def _standing(self, time: int) -> Iterator[NDArray[Any]]:
        return (run for run, on in zip(self._runs, self._on["members"][time], strict=True) if on)

    def _frame(self, time: int, pen: str) -> list[tuple[str, Points]]:
        members = np.flatnonzero(self._on["members"][time])
        return [
            (pen, self._picture(np.insert(self._nodes[self._ends[member]], 1, self._real[run[[0, -1]]])))
            for member, run in zip(members, self._standing(time), strict=True)
        ]

    def _blank(self, title: str, room: float, lines: list[tuple[str, Points]]) -> Sketch:
        return Sketch(
            title.strip(), (-60.0, -room, WIDTH + 60, self._height + min(room, REACH + 20) * (room > 40) + 8), lines
        )


def _which(flags: Flags) -> list[int]:
    return [int(index) for index in np.flatnonzero(flags)]
