"""What the module must mind in the process around it: warnings, threads, forks and ranks."""
import contextlib
import os
import sys
import threading
import warnings
from types import FrameType

from drivers.python import _core


class ResultWarning(UserWarning):
    """The solver has reason to doubt an answer. The text gives the figure and a remedy."""

    __module__ = "nsfr"


def warn(text: str) -> None:
    """The warning points at the line that called the module."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ResultWarning, stacklevel=level)


def check_thread(ranks: int) -> None:
    if ranks > 1 and threading.current_thread() is not threading.main_thread():
        raise _core.SolverError("on several ranks, only the main thread may use nsfr")


# Hold this around any call that may read or write an HDF5 file.
FILES: contextlib.AbstractContextManager[object] = (
    contextlib.nullcontext() if _core.files_are_thread_safe() else threading.RLock()
)

# The child of a fork would wait for ever on OpenMP's threads, which it does not inherit.
os.register_at_fork(before=_core.end_threads)
