"""What the module must mind in the process around it: warnings, threads, forks and ranks."""
import atexit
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


def check_thread() -> None:
    """Call it before work on several ranks."""
    if threading.current_thread() is not threading.main_thread():
        raise _core.SolverError("on several ranks, only the main thread may use nsfr")


def meet_ranks(call: str) -> None:
    """Each of the launcher's ranks calls it before they work together, and as it exits.

    Ranks that differ in the `call` would otherwise wait for one another for ever.
    """
    check_thread()
    if not _core.all_ranks_have(call):
        atexit.unregister(meet_at_exit)
        raise _core.InputError(
            f"this rank has come to {call}, and another has not. Every rank must make the same "
            "calls. For a case on each rank, pass alone=True"
        )


def meet_at_exit() -> None:
    # After an exception the launcher ends the other ranks.
    if not hasattr(sys, "last_value"):
        _core.all_ranks_have("its exit")


def join_world(call: str) -> int | None:
    """The MPI handle of the launcher's ranks, if there are several."""
    handle = _core.join_world()
    if handle is not None:
        atexit.unregister(meet_at_exit)
        atexit.register(meet_at_exit)
        meet_ranks(call)
    return handle


# Hold this around any call that may read or write an HDF5 file.
FILES: contextlib.AbstractContextManager[object] = contextlib.nullcontext()
if not _core.files_are_thread_safe():
    FILES = threading.RLock()

# The child of a fork would wait for ever on OpenMP's threads, which it does not inherit.
os.register_at_fork(before=_core.end_threads)
