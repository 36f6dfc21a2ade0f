"""Keeps what one run has prepared for the next, under all that it was made from, so that nothing kept can go stale."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
from pydantic import BaseModel

F = TypeVar("F", bound=Callable[..., Any])
Shelves = defaultdict[object, dict[Hashable, Any]]  # by function, and then by its arguments

MOST_KEPT = 256  # results of one function in one case
_PLAIN = {str, float, int, bool, bytes, type(None)}
_MISSING = object()


class Prepared:
    """What the `reused` functions have made for this case and for the one before. Anything older is let go."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._now, self._before = Shelves(dict), Shelves(dict)

    @contextmanager
    def next_case(self) -> Iterator[None]:
        self._now, self._before = Shelves(dict), self._now
        token = _IN_USE.set(self)
        try:
            yield
        finally:
            _IN_USE.reset(token)

    def result(self, make: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        key, shelf = self._key(arguments), self._now[make]
        if (found := shelf.get(key, _MISSING)) is _MISSING:
            if (found := self._before[make].get(key, _MISSING)) is _MISSING:
                found = make(*arguments)
            if len(shelf) < MOST_KEPT:
                shelf[key] = found
        return found

    def _key(self, value: Any) -> Hashable:
        """Stricter than `==`, which overlooks the order of a dictionary and which keys of a table were written."""
        if isinstance(value, tuple | list):
            return tuple([each if type(each) in _PLAIN else self._key(each) for each in value])
        if isinstance(value, np.ndarray):
            return value.dtype, value.shape, value.tobytes()
        if isinstance(value, dict):
            return tuple(value), self._key(tuple(value.values()))
        if isinstance(value, BaseModel):
            return self._key_of_a_table(value)
        return cast(Hashable, value)

    def _key_of_a_table(self, table: BaseModel) -> Hashable:
        """A table cannot change, and is kept beside its key so that no other takes its id."""
        known = self._now[BaseModel].get(id(table)) or self._before[BaseModel].get(id(table))
        if known is None:
            values = [getattr(table, name) for name in type(table).model_fields]
            known = table, (type(table), frozenset(table.model_fields_set), self._key(values))
        self._now[BaseModel][id(table)] = known
        return known[1]


_IN_USE: ContextVar[Prepared | None] = ContextVar("prepared", default=None)


def reused(make: F) -> F:
    """Within a case of `Prepared`, equal arguments give the earlier result. Elsewhere nothing is kept.

    The function must depend on its arguments alone, and nobody may change its result.
    """

    @wraps(make)
    def call(*arguments: Any) -> Any:
        prepared = _IN_USE.get()
        return make(*arguments) if prepared is None else prepared.result(make, arguments)

    return cast(F, call)


def is_reusing() -> bool:
    return _IN_USE.get() is not None


@contextmanager
def reusing() -> Iterator[None]:
    """For a job of several runs, which may itself be one case of a study."""
    if is_reusing():
        yield
    else:
        with Prepared().next_case():
            yield
