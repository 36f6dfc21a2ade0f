"""The units of compiled code, and how each is loaded from numba's cache or else compiled."""

import types
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, update_wrapper
from pathlib import Path
from typing import Any

import numba
from numba.core.compiler import Compiler

from creepframe.fem.compiling.linking import call_through
from creepframe.fem.compiling.signatures import conformed, signature_of
from creepframe.fem.compiling.sources import source_digest

# Sums may be reordered, to vectorise; NaN and infinity keep their meaning.
OPTIONS = {"error_model": "numpy", "fastmath": {"reassoc", "contract"}}


class _NotCachedError(Exception):
    """Raised in place of compiling."""


class _CacheOnly(Compiler):  # type: ignore[misc]
    """A compiler that refuses, which shows whether numba found the function in its cache."""

    def define_pipelines(self) -> None:
        raise _NotCachedError


def cache_folder_of(function: Callable[..., Any]) -> Path | None:
    """None if there is no folder that numba may write to."""
    try:
        return Path(numba.njit(cache=True)(function).stats.cache_path)
    except RuntimeError:
        return None


class Unit(ABC):
    """A function that is compiled and cached by itself, with the small kernels that it calls."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.name = f"{function.__module__}.{function.__name__}"
        self.is_loaded = False

    @cached_property
    def signature(self) -> Any:
        return signature_of(self.function, from_python=isinstance(self, EntryPoint))

    @cached_property
    def _versioned(self) -> Callable[..., Any]:
        """The function under a name that changes with any kernel's source, since numba names its files after it."""
        copy = types.FunctionType(self.function.__code__, self.function.__globals__)
        copy.__qualname__ = f"{self.function.__name__}_{source_digest()}"
        return copy

    @property
    def cache_folder(self) -> Path | None:
        return cache_folder_of(self._versioned)

    def load_from_cache(self) -> bool:
        if not self.is_loaded:
            try:
                self._make(cache=True, pipeline_class=_CacheOnly)
            except _NotCachedError:
                pass
            except Exception:  # unpickling a damaged file may raise anything
                self._empty_the_cache()
        return self.is_loaded

    def _empty_the_cache(self) -> None:
        """Only when it is damaged, since it may also hold the code for other kinds of processor."""
        if self.cache_folder:
            with suppress(OSError):
                numba.njit(cache=True)(self._versioned).recompile()

    def load(self) -> None:
        """From the cache, or else by compiling. What is damaged in the cache is replaced."""
        if self.load_from_cache():
            return
        if self.cache_folder:
            with suppress(OSError):  # the cache can be neither read nor written
                self._make(cache=True)
        if not self.is_loaded:
            self._make(cache=False)

    @abstractmethod
    def _make(self, **options: Any) -> None:
        """Have numba load or compile the function, and set `is_loaded`."""


UNITS: list[Unit] = []  # of the modules that have been imported


class SharedKernel(Unit):
    """A unit that other units call."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._pointer = call_through(function, self.name, lambda: self.signature)

    def _make(self, **options: Any) -> None:
        self._compiled = numba.cfunc(self.signature, **OPTIONS, **options)(self._versioned)
        self._pointer.value = self._compiled.address
        self.is_loaded = True


class EntryPoint(Unit):
    """A unit that Python calls."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        update_wrapper(self, function)
        self._is_linked = False

    def _make(self, **options: Any) -> None:
        decorator = numba.njit(self.signature, nogil=True, no_cfunc_wrapper=True, **OPTIONS, **options)
        self._compiled = decorator(self._versioned)
        self.is_loaded = True

    def needs(self) -> list[Unit]:
        """Itself and every shared kernel that it might call, since it has imported each one that it does."""
        return [self, *(unit for unit in UNITS if isinstance(unit, SharedKernel))]

    def __call__(self, *arguments: Any) -> Any:
        if numba.config.DISABLE_JIT:
            return self.function(*arguments)
        if not self._is_linked:
            for unit in self.needs():
                unit.load()
            self._is_linked = True
        try:
            return self._compiled(*arguments)
        except TypeError:  # an array that is strided, read-only or of narrower numbers; nothing has run
            return self._call_with_copies(arguments)

    def _call_with_copies(self, arguments: tuple[Any, ...]) -> Any:
        copies: list[tuple[Any, Any]] = []
        result = self._compiled(
            *(conformed(*pair, copies) for pair in zip(arguments, self.signature.args, strict=True))
        )
        for array, copy in copies:
            if array.flags.writeable:
                array[...] = copy
        return result
