"""Makes Ctrl-C and a polite kill end a command by an exception, so that a half-written draft is removed."""

import signal
import sys
from types import FrameType


def stop_cleanly() -> None:
    sys.unraisablehook = _interrupt_again
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))


def _interrupt_again(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops a Ctrl-C or a kill that lands in a finaliser, and h5py runs many.

    It would drop one that landed in this hook too, so the signal is raised at the first call outside it.
    """
    number = {KeyboardInterrupt: signal.SIGINT, SystemExit: signal.SIGTERM}.get(lost.exc_type)
    if number is None:
        sys.__unraisablehook__(lost)
        return

    def once_outside(frame: FrameType, *_: object) -> None:
        if frame.f_code is not _interrupt_again.__code__:
            sys.setprofile(None)
            signal.raise_signal(number)

    sys.setprofile(once_outside)
