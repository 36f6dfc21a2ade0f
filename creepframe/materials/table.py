"""Shrinkage read from a table."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from creepframe.errors import BadKeys
from creepframe.materials.laws import Mix, Shrinkage


def shrinkage(mix: Mix, *, age: Sequence[float], strain: Sequence[float]) -> Shrinkage:
    """Straight lines between the points, and level outside them."""
    if len(age) != len(strain) or len(age) < 2:
        raise BadKeys({"shrinkage": f"has {len(age)} ages and {len(strain)} strains; give two or more pairs"})
    if any(later <= earlier for earlier, later in pairwise(age)):
        raise BadKeys({"shrinkage": "each age must be greater than the one before"})
    if max(map(abs, strain)) >= 0.01:
        raise BadKeys({"shrinkage": "strain is a plain number, not microstrain: write -256e-6, not -256"})
    if strain[-1] > strain[0]:
        mix.cautions["shrinkage"] = "this concrete swells; shrinkage is negative"
    if strain[0] != 0:
        mix.cautions["shrinkage"] = "the first strain is not 0, and only changes from it act; start with a 0"
    return Shrinkage(lambda at: np.interp(at, age, strain), tuple(age))
