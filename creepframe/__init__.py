"""Staged construction, creep, shrinkage and relaxation of concrete bridge frames.

The names in `__all__` are the public API; see docs/python.md. All subpackages are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from creepframe.errors import CreepframeError, DeckError, ResultsError, UnstableError
from creepframe.version import VERSION as __version__

if TYPE_CHECKING:
    from creepframe.api import build, expand, load, open_results, run, simplified
    from creepframe.io.results import Results
    from creepframe.model.model import Model
    from creepframe.verification.catalogue import verify
    from creepframe.verification.expectations import check

__all__ = [
    "CreepframeError",
    "DeckError",
    "Model",
    "Results",
    "ResultsError",
    "UnstableError",
    "__version__",
    "build",
    "check",
    "expand",
    "load",
    "open_results",
    "run",
    "simplified",
    "verify",
]

# Loaded on first use, so that `creepframe --help` does not wait for numpy.
_HOMES = {
    **dict.fromkeys(("build", "expand", "load", "open_results", "run", "simplified"), "api"),
    "Model": "model.model",
    "Results": "io.results",
    "verify": "verification.catalogue",
    "check": "verification.expectations",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'creepframe' has no attribute {name!r}")
        return getattr(import_module(f"creepframe.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
