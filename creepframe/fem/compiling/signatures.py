"""numba's types for the annotations of a unit, so that it can be compiled before anything has called it."""

from collections.abc import Callable
from enum import IntEnum
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints

import numba
import numpy as np
from numba import types
from numba.experimental import structref
from numba.extending import overload

from creepframe.fem.references import REFERENCED, by_reference

_SCALARS = {
    float: types.float64,
    int: types.int64,
    bool: types.boolean,
    type(None): types.none,
    Literal[True]: types.boolean,
}


@structref.register
class _Reference(types.StructRef):  # type: ignore[misc]
    """The numba type of what `by_reference` gives."""

    def __init__(self, whole: Any) -> None:
        super().__init__(list(zip(whole.fields, whole.types, strict=True)))
        self.tuple_name = whole.instance_class.__name__

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        """By default every field would be spelt out in the name of each function that takes it."""
        return f"{self.tuple_name}Reference", ()


@overload(by_reference, strict=False, jit_options={"no_cfunc_wrapper": True})  # type: ignore[untyped-decorator]
def _by_reference(arrays: Any) -> Any:
    scope = {"__name__": __name__, "new": structref.new, "kind": _Reference(arrays)}
    copies = "".join(f"    reference.{name} = arrays.{name}\n" for name in arrays.fields)
    exec(f"def fill(arrays):\n    reference = new(kind)\n{copies}    return reference", scope)
    return scope["fill"]


def signature_of(function: Callable[..., Any], from_python: bool) -> Any:
    """Python gives whole tuples where a kernel would give references."""
    hints = get_type_hints(function, include_extras=True)
    if hints["return"] in (bool, int, float, type(None)) and not from_python:
        raise TypeError(f"{function.__name__} is shared, so its result must never be all zeros")
    if from_python and not all(each in _SCALARS for each in get_args(hints["return"]) or [hints["return"]]):
        raise TypeError(f"{function.__name__} must give only numbers, and fill in arrays that it is given")
    result = _type_of(hints.pop("return"), from_python)
    return result(*(_type_of(hint, from_python) for hint in hints.values()))


@cache
def _type_of(hint: Any, from_python: bool) -> Any:
    if hint in _SCALARS:
        return _SCALARS[hint]
    if get_origin(hint) is Annotated:
        _, dtype, axes = get_args(hint)
        return types.Array(numba.from_dtype(np.dtype(dtype)), axes, "C")
    if get_origin(hint) is tuple:
        return types.BaseTuple.from_types([_type_of(item, from_python) for item in get_args(hint)])
    if get_origin(hint) is UnionType:  # what may be None is left out of the kernels
        return types.none
    if hasattr(hint, "_fields"):
        fields = get_type_hints(hint, include_extras=True).values()
        whole = types.BaseTuple.from_types([_type_of(field, from_python) for field in fields], hint)
        return _Reference(whole) if hint in REFERENCED and not from_python else whole
    if isinstance(hint, type) and issubclass(hint, IntEnum):
        return types.IntEnumMember(hint, types.int64)
    raise TypeError(f"a unit cannot take or give {hint}; an array must say how many axes it has, as Floats2 does")


def conformed(value: Any, kind: Any, copies: list[tuple[Any, Any]]) -> Any:
    """The value with each array laid out as its type asks. `copies` is given each that was copied, with its copy."""
    if isinstance(kind, types.Array):
        array = value.astype(kind.dtype.name, order="C", casting="safe", copy=not value.flags.writeable)
        if array is not value:
            copies.append((value, array))
        return array
    if isinstance(kind, types.BaseNamedTuple):
        return value._make(conformed(*pair, copies) for pair in zip(value, kind.types, strict=True))
    return value
