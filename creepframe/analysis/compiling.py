"""Which parts of the solver a job needs, so that they are compiled together before it starts."""

from pathlib import Path
from typing import Any

import numba

from creepframe.errors import CreepframeError
from creepframe.fem.compiling.side_by_side import load_all
from creepframe.fem.deflection import along_the_members
from creepframe.model.loads import LiveLoad
from creepframe.model.model import Model
from creepframe.progress import Progress
from creepframe.solvers import moving, step

_TRAFFIC = (moving.fill_best, moving.fill_under_axles, moving.fill_blocks, moving.fill_under_lanes)


def load_solver(model: Model, progress: Progress | None, for_design: bool = False) -> None:
    has_traffic = any(isinstance(load, LiveLoad) for load in model.loads.values())
    if not numba.config.DISABLE_JIT:
        load_all(_entry_points(not model.is_nonlinear, model.is_nonlinear, has_traffic, for_design), progress)


def compile_everything(progress: Progress | None) -> tuple[int, list[Path]]:
    """Returns how many units were not yet compiled, and the folders that now hold them all."""
    entry_points = _entry_points(linear=True, nonlinear=True, traffic=True, design=True)
    folders = {entry.cache_folder for entry in entry_points}
    if None in folders or numba.config.DISABLE_JIT:
        raise CreepframeError(
            "the compiled solver cannot be kept; set NUMBA_CACHE_DIR to a folder that may be written, "
            "and leave NUMBA_DISABLE_JIT unset"
        )
    return len(load_all(entry_points, progress)), sorted(folders)


def _entry_points(linear: bool, nonlinear: bool, traffic: bool, design: bool) -> list[Any]:
    """A run imports only the kernels that it needs, since it then loads all that it has imported."""
    found: list[Any] = []
    if nonlinear:
        from creepframe.solvers.nonlinear.step import take_steps

        found.append(take_steps)
    if linear:
        found.append(step.take_steps)
    if design:
        from creepframe.solvers.transient import respond_to_each

        found.append(respond_to_each)
    if design or traffic:
        found += _TRAFFIC
    return [*found, along_the_members]
