"""Calls from one unit to another, through a pointer that is filled in when the callee is loaded.

The caller's machine code holds only the pointer's name, so it can be compiled first, or in another process.
"""

import ctypes
import inspect
from collections.abc import Callable
from functools import reduce
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.extending import lower_builtin, type_callable

FAILED = "the solver failed, most likely for lack of memory"


def call_through(function: Callable[..., Any], name: str, signature: Callable[[], Any]) -> ctypes.c_void_p:
    """Make compiled code call `function` through the pointer that is returned."""
    pointer = ctypes.c_void_p()
    binding.add_symbol(name, ctypes.addressof(pointer))

    @type_callable(function)  # type: ignore[untyped-decorator]
    def type_call(context: Any) -> Any:
        def declared(*given: Any) -> Any:
            return signature()

        declared.pysig = inspect.signature(function)  # type: ignore[attr-defined]
        return declared

    @lower_builtin(function, types.VarArg(types.Any))  # type: ignore[untyped-decorator]
    def lower_call(context: Any, builder: Any, called: Any, arguments: Any) -> Any:
        result_type = context.get_value_type(called.return_type)
        callee = ir.FunctionType(result_type, [argument.type for argument in arguments]).as_pointer()
        slot = builder.module.globals.get(name) or ir.GlobalVariable(builder.module, callee, name)
        result = builder.call(builder.load(slot), arguments)
        # A C function cannot raise. numba prints its exception, and returns zeros.
        with builder.if_then(_is_all_zeros(builder, result), likely=False):
            context.call_conv.return_user_exc(builder, MemoryError, (FAILED,))
        return result

    return pointer


def _is_all_zeros(builder: Any, result: Any) -> Any:
    if not isinstance(result.type, ir.Aggregate):
        return _starts_with_zero(builder, result)
    items = (builder.extract_value(result, index) for index in range(len(result.type)))
    return reduce(builder.and_, (_starts_with_zero(builder, item) for item in items))


def _starts_with_zero(builder: Any, value: Any) -> Any:
    """An array starts with the pointer to its owner, so it never does."""
    while isinstance(value.type, ir.Aggregate):
        value = builder.extract_value(value, 0)
    compare = builder.fcmp_ordered if isinstance(value.type, ir.DoubleType) else builder.icmp_unsigned
    return compare("==", value, value.type(None))
