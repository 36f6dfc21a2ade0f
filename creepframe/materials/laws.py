"""What a law is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import BadKeys

OfAge = Callable[[Floats], Floats]

MEANINGS = {
    "fc": "the specified 28-day strength",
    "fci": "the strength at first loading (or fc, of which it takes 0.8)",
    "humidity": "the relative humidity in percent",
    "volume_to_surface": "the part's volume over its drying surface",
}


@dataclass(frozen=True)
class Mix:
    """A concrete and its surroundings. A law that meets an input outside its range adds to `cautions`."""

    density: float
    fc: float | None = None
    fci: float | None = None
    humidity: float | None = None
    volume_to_surface: float | None = None
    curing: float = 7.0
    steam: bool = False
    cement: str | None = None
    slump: float | None = None
    fines: float | None = None
    air: float | None = None
    cement_content: float | None = None
    cautions: dict[str, str] = field(default_factory=dict, compare=False)

    def need(self, model: str, *keys: str) -> list[float]:
        missing = [key for key in keys if getattr(self, key) is None]
        if missing:
            raise BadKeys({key: f"missing; {model} needs {MEANINGS[key]}" for key in missing})
        return [getattr(self, key) for key in keys]


@dataclass(frozen=True)
class Creep:
    """`strain(duration, loading_age)` is J less 1/E(loading age): the creep under a unit stress.

    A law that is itself a Dirichlet series names its `retardation_times`, and is then stepped exactly.
    """

    strain: Callable[[Floats, Floats], Floats]
    retardation_times: tuple[float, ...] | None = None


@dataclass(frozen=True)
class Shrinkage:
    """`strain(age)`, negative for shortening, and the ages at which its rate jumps."""

    strain: OfAge
    corners: tuple[float, ...] = ()


def constant(value: float) -> OfAge:
    return lambda age: np.full(np.shape(age), value)


NO_CREEP = Creep(lambda duration, loading_age: 0.0 * (duration + loading_age), retardation_times=())
NO_SHRINKAGE = Shrinkage(constant(0.0))


@dataclass(frozen=True)
class Behaviour:
    """All that the analysis asks of a part's material. Steel has a modulus and no limits."""

    modulus: OfAge
    creep: Creep = NO_CREEP
    shrinkage: Shrinkage = NO_SHRINKAGE
    tension_limit: OfAge = field(default=constant(np.inf))
    compression_limit: OfAge = field(default=constant(np.inf))


def hyperbola(elapsed: Floats, half_time: float) -> Floats:
    """x / (c + x), and zero before the start."""
    elapsed = np.maximum(elapsed, 0.0)
    return elapsed / (half_time + elapsed)
