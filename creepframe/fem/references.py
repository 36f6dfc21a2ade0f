"""The wide tuples of arrays, which kernels hand to each other as one pointer.

A tuple is passed word by word, with a count of references for every array in it. For the frame that takes longer than a
small step does, and makes most of the code that has to be compiled. Each use of a field of a reference costs a little,
so a long loop gives its arrays local names first.
"""

from typing import TypeVar

T = TypeVar("T")

REFERENCED: set[type] = set()


def referenced(named_tuple: type[T]) -> type[T]:
    """Mark a named tuple that shared kernels take and give only `by_reference`."""
    REFERENCED.add(named_tuple)
    return named_tuple


def by_reference(arrays: T) -> T:
    """The tuple as one pointer. In plain Python it is the tuple itself."""
    return arrays
