"""The named points and lines of a mesh file, through meshio."""

import contextlib
import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import DeckError, Problem
from creepframe.io.files.text import LARGEST_FILE
from creepframe.io.files.watching import about_to_read

STRAIGHT = 1e-7  # rad

Element = tuple[int, int]


@dataclass(frozen=True)
class LineMesh:
    """The points of a mesh, and its lines and points by name. One may be under several names."""

    points: Floats
    lines: dict[str, list[Element]]
    named_points: dict[str, int]


def read_line_mesh(path: Path) -> LineMesh:
    mesh = _read(path)
    groups = {"line": defaultdict[str, list[Any]](list), "vertex": defaultdict[str, list[Any]](list)}
    for index, block in enumerate(mesh.cells):
        if block.type not in groups:
            raise _refusal(path, f'holds "{block.type}" cells; keep points and two-node lines only')
        named = set()
        for name, number in sorted(set(_memberships(mesh, index)), key=lambda pair: pair[1]):
            groups[block.type][name].append(tuple(block.data[number].tolist()))
            named.add(number)
        if block.type == "line" and len(named) < len(block.data):
            raise _refusal(path, "has a line with no physical name; name every line")
    if not groups["line"]:
        raise _refusal(path, "needs named lines")
    points = {name: cells[0][0] for name, cells in groups["vertex"].items() if len(set(cells)) == 1}
    points |= {name: int(members[0]) for name, members in mesh.point_sets.items() if len(members) == 1}
    return LineMesh(mesh.points, dict(groups["line"]), points)


def _read(path: Path) -> Any:
    import meshio

    about_to_read(path)
    if not path.is_file() or path.stat().st_size > LARGEST_FILE:
        raise _refusal(path, f"must be a file of up to {LARGEST_FILE // 10**6} MB")
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            mesh = meshio.read(path, "gmsh" if path.suffix.lower() == ".msh" else None)
    except (Exception, SystemExit):  # meshio raises what its parsers raise, and exits when all of them fail
        raise _refusal(path, "is not a mesh that meshio can read") from None
    if mesh.points.shape[1] > 2 and np.ptp(mesh.points[:, 2]) > 1e-9 * np.ptp(mesh.points):
        raise _refusal(path, "is not flat; draw the frame in the x-y plane")
    return mesh


def _memberships(mesh: Any, block: int) -> Iterator[tuple[str, int]]:
    """Each name and cell of one block. Gmsh 2.2 repeats a cell for each of its tags; 4.1 lists all but one as sets."""
    for name, cells in mesh.cell_sets.items():
        if not name.startswith("gmsh:") and cells[block] is not None:
            yield from ((name, int(cell)) for cell in cells[block])
    if "gmsh:physical" in mesh.cell_data:
        dimension = mesh.cells[block].dim
        names = {int(tag): name for name, (tag, of) in mesh.field_data.items() if of == dimension}
        tags = mesh.cell_data["gmsh:physical"][block].tolist()
        yield from ((names[tag], cell) for cell, tag in enumerate(tags) if tag in names)


def _refusal(path: Path, message: str) -> DeckError:
    return DeckError([Problem(("mesh", "file"), f"{path}: {message}")])


def straight_runs(points: Floats, lines: Mapping[str, list[Element]], named: set[int]) -> dict[str, list[list[int]]]:
    """Each name's elements in order, cut wherever they bend, meet another line, or pass a named point."""
    uses = Counter(point for elements in lines.values() for element in elements for point in element)
    place, runs = points[:, 0] + 1j * points[:, 1], dict[str, list[list[int]]]()
    for name, elements in lines.items():
        onward = dict(elements)
        starts = onward.keys() - onward.values()
        chain = list(starts)[:1]
        while chain and chain[-1] in onward and len(chain) <= len(elements):
            chain.append(onward[chain[-1]])
        if len(starts) != 1 or len(chain) != len(elements) + 1:
            raise DeckError([Problem(("mesh", "file"), f'"{name}" is not one chain of lines that all point one way')])
        runs[name] = [chain[:2]]
        for before, point, after in zip(chain, chain[1:], chain[2:], strict=False):
            bends = abs(np.angle((place[after] - place[point]) * np.conj(place[point] - place[before]))) > STRAIGHT
            if bends or uses[point] > 2 or point in named:
                runs[name].append([point])
            runs[name][-1].append(after)
    return runs
