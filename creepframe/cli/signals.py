"""Makes Ctrl-C and a polite kill end a command by an exception, so that a half-written draft is removed."""

import signal
import sys
from collections.abc import Callable
from types import FrameType

_CALLERS_OF_COMPILED_CODE = ("EntryPoint.__call__", "EntryPoint._call_with_copies")


def stop_cleanly() -> None:
    sys.unraisablehook = _interrupt_again
    signal.signal(signal.SIGTERM, _stop)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a background job ignores it
        signal.signal(signal.SIGINT, _stop)


def _stop(number: int, frame: FrameType | None) -> None:
    if _is_under_compiled_code(frame):
        _raise_once_outside(number, _is_under_compiled_code)
    elif number == signal.SIGINT:
        raise KeyboardInterrupt
    else:
        sys.exit(128 + number)


def _is_under_compiled_code(frame: FrameType | None) -> bool:
    """numba calls Python to hand back an array, and crashes if that call raises."""
    while frame and (caller := frame.f_back):
        if caller.f_code.co_qualname in _CALLERS_OF_COMPILED_CODE:
            return not frame.f_globals.get("__name__", "").startswith("creepframe.")
        frame = caller
    return False


def _interrupt_again(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops a Ctrl-C or a kill that lands in a finaliser, and h5py runs many.

    It would drop one that landed in this hook too, so the signal is raised at the first call outside it.
    """
    number = {KeyboardInterrupt: signal.SIGINT, SystemExit: signal.SIGTERM}.get(lost.exc_type)
    if number is None:
        sys.__unraisablehook__(lost)
    else:
        _raise_once_outside(number, lambda frame: frame.f_code is _interrupt_again.__code__)


def _raise_once_outside(number: int, is_inside: Callable[[FrameType], bool]) -> None:
    def look(frame: FrameType, *_: object) -> None:
        if frame.f_code is not _raise_once_outside.__code__ and not is_inside(frame):
            sys.setprofile(None)
            signal.raise_signal(number)

    sys.setprofile(look)
