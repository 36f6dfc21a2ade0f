"""The array types that the layers share, and a few helpers for arrays."""

from collections.abc import Iterable
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Fields = dict[str, NDArray[Any]]  # by path in the results, as in "nodes/ux"

# With the number of axes, which compiled code must know beforehand.
Floats1 = Annotated[Floats, np.float64, 1]
Floats2 = Annotated[Floats, np.float64, 2]
Floats3 = Annotated[Floats, np.float64, 3]
Floats4 = Annotated[Floats, np.float64, 4]
Ints1 = Annotated[Ints, np.int64, 1]
Ints2 = Annotated[Ints, np.int64, 2]
Ints3 = Annotated[Ints, np.int64, 3]
Flags1 = Annotated[Flags, np.bool_, 1]
Flags2 = Annotated[Flags, np.bool_, 2]


def evenly(count: int, most: int) -> Ints:
    """At most so many of `count` indices, evenly spaced, with the first and the last."""
    if count == 0:
        return np.zeros(0, dtype=np.int64)
    return np.unique(np.linspace(0, count - 1, most).round().astype(np.int64))


def owners(offsets: Ints) -> Ints:
    """For each item of a set of ranges, the range that it is in."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def joined(arrays: Iterable[NDArray[Any]]) -> Floats:
    """The arrays end to end, even if there are none."""
    return np.concatenate([np.zeros(0), *arrays])
