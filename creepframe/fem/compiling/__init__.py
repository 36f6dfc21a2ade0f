"""The three marks that make a Python function a compiled one. Called from Python, the first two stay plain Python.

numba copies a function into each of its callers, and optimises it again at every level of calls above it. So the
solver is cut into *units*, which are compiled and cached apart and call each other through pointers.
"""

from collections.abc import Callable
from typing import Any, Literal, TypeVar, cast

import numba
from numba.extending import register_jitable

from creepframe.fem.compiling.sources import check_is_listed
from creepframe.fem.compiling.units import OPTIONS, UNITS, EntryPoint, SharedKernel

F = TypeVar("F", bound=Callable[..., Any])
Done = Literal[True]


def kernel(function: F) -> F:
    """A small function, which is compiled into each unit that calls it.

    numba's own inlining is not used: here it compiles more slowly, and has given wrong results.
    """
    check_is_listed(function)
    register_jitable(no_cfunc_wrapper=True, **OPTIONS)(function)
    return function


def shared_kernel(function: F) -> F:
    """A unit that other kernels call. Its annotations give its types, so each array says how many axes it has.

    A result that is all zeros means that it failed. So one that has nothing to give returns `Done`, and none
    returns a bare number or flag.
    """
    check_is_listed(function)
    if not numba.config.DISABLE_JIT:
        UNITS.append(SharedKernel(function))
    return function


def entry_point(function: F) -> F:
    """A unit that Python calls, with its types given likewise. `__wrapped__` is the plain function.

    It gives only numbers. To hand back an array or an enum numba calls Python, and crashes if Ctrl-C lands there.
    """
    check_is_listed(function)
    unit = EntryPoint(function)
    if not numba.config.DISABLE_JIT:
        UNITS.append(unit)
    return cast(F, unit)
