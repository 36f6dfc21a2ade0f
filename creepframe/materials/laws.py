"""The types that a law of strength, modulus, creep or shrinkage gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.mix import Mix

OfAge = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Margin:
    """A code's rule for the mean strength: fcm = factor * fc + extra."""

    factor: float = 1.0
    extra: float = 0.0

    def mean(self, mix: Mix, model: str) -> float:
        return mix.fcm or self.factor * mix.need(model, "fc")[0] + self.extra

    def specified(self, fcm: float) -> float:
        return (fcm - self.extra) / self.factor


class LawFactor(NamedTuple):
    """One symbol in a law's formulas, with its value and where that comes from."""

    symbol: str
    value: float
    meaning: str


class Working(NamedTuple):
    """A law as a checker would redo it: its formulas in order, and the value of each symbol in them.

    Ages and durations are in days: t is the age, t0 the age at loading, and d = t - t0.
    """

    formulas: tuple[str, ...] = ()
    factors: tuple[LawFactor, ...] = ()

    def with_factors(self, *factors: LawFactor) -> "Working":
        return Working(self.formulas, (*self.factors, *factors))


def drying_age(mix: Mix) -> LawFactor:
    return LawFactor("ts", mix.curing, "the age at which drying starts")


@dataclass(frozen=True)
class Creep:
    """A creep law, with the range in which it holds.

    `strain(duration, loading_age)` is J less 1/E(loading age): the creep under a unit stress.
    A law that is itself a Dirichlet series names its `retardation_times`, and is then stepped exactly.
    """

    strain: Callable[[Floats, Floats], Floats]
    retardation_times: tuple[float, ...] | None = None
    youngest: float = 0.0  # the loading age at which its range starts
    longest: float = np.inf  # the duration at which its data ends
    smooth: bool = True  # a series cannot follow a corner
    reference_modulus: float | None = None  # that the code's phi is on, if not the modulus at loading
    working: Working = field(default_factory=Working)


@dataclass(frozen=True)
class Shrinkage:
    """A shrinkage law: `strain(age)`, negative for shortening, and the ages at which its rate jumps."""

    strain: OfAge
    corners: tuple[float, ...] = ()
    oldest: float = np.inf  # the age at which its data ends
    working: Working = field(default_factory=Working)


def constant(value: float) -> OfAge:
    return lambda age: np.full(np.shape(age), value)


NO_CREEP = Creep(lambda duration, loading_age: 0.0 * (duration + loading_age), retardation_times=())
NO_GAIN = constant(1.0)
NO_SHRINKAGE = Shrinkage(constant(0.0))


@dataclass(frozen=True, eq=False)
class Behaviour:
    """All that the analysis asks of a part's material. Steel has a modulus and no limits."""

    modulus: OfAge
    creep: Creep = NO_CREEP
    shrinkage: Shrinkage = NO_SHRINKAGE
    strength: OfAge = field(default=constant(np.inf))
    # Functions of the strength: the end of linear creep or yield, and the user's tension and compression.
    limits: tuple[OfAge, ...] = ()
    gain: OfAge = NO_GAIN  # the share of the 28-day strength that the modulus follows
    tension: OfAge = field(default=constant(np.inf))  # at which concrete cracks, or steel yields


def hyperbola(elapsed: Floats, half_time: float) -> Floats:
    """x / (c + x), and zero before the start."""
    elapsed = np.maximum(elapsed, 0.0)
    return elapsed / (half_time + elapsed)
