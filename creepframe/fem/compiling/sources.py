"""The files that kernels are made from. numba's cache sees only a unit's own file, so each is named for all of them."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parents[2]
PATTERNS = (
    "fem/compiling/*.py",
    "fem/kernels/*.py",
    "fem/deflection.py",
    "fem/frame.py",
    "materials/constants.py",
    "materials/limits.py",
    "materials/steel/*.py",
    "materials/tension_stiffening.py",
    "solvers/*.py",
    "solvers/nonlinear/*.py",
)
SOURCES = sorted(path for pattern in PATTERNS for path in PACKAGE.glob(pattern))


@cache
def source_digest() -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in SOURCES)).hexdigest()[:12]


def check_is_listed(function: Callable[..., Any]) -> None:
    """An edit to a kernel in any other file of the package would leave its callers stale in the cache."""
    path = Path(inspect.getmodule(function).__file__)  # type: ignore[union-attr, arg-type]
    if path not in SOURCES and path.is_relative_to(PACKAGE):
        raise RuntimeError(f"{path} holds a kernel, so add it to PATTERNS in {__file__}")
