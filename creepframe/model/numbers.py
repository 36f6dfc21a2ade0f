"""Numbers as people read them."""

import math
from collections.abc import Iterable

from creepframe.model import units


def decimals_for(values: Iterable[float], most: int) -> int:
    """Enough for four figures in the largest."""
    largest = max(map(abs, values), default=0.0)
    return min(most, max(0, 3 - math.floor(math.log10(largest)))) if largest else 0


def number(value: float, decimals: int) -> str:
    return "-" if math.isnan(value) else f"{value:z,.{decimals}f}"


def fine_length(system: str) -> tuple[float, str, int]:
    """For movements: the factor from the bare unit, the label, and the decimals worth showing."""
    return (12.0, "in", 2) if system == "US" else (1000.0, "mm", 1)


def in_fine_units(system: str, unit: str) -> tuple[float, str]:
    """The factor and label for a probe's unit."""
    return fine_length(system)[:2] if unit == units.LENGTH.label(system) else (1.0, unit)
