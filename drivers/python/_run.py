"""Runs a case as the program does."""
import os

from drivers.python import _arguments, _core, _process
from drivers.python._arguments import Overrides, PathLike
from drivers.python._result import Result


def run(
    case: PathLike | None = None,
    overrides: Overrides = (),
    *,
    text: str | None = None,
    out: PathLike | None = None,
    threads: int = 0,
    resume: bool = False,
    overwrite: bool = False,
    progress: bool = False,
    alone: bool = False,
) -> Result:
    """Runs a case as `nsfr run` does, with its outputs in `out`, or else in out/ and its name.

    A run that fails raises SolverError, and Ctrl-C raises KeyboardInterrupt. Both leave a
    checkpoint. With `progress` it shows the program's line of progress. Under mpirun the ranks
    share the run, unless each is to be `alone`.
    """
    arguments = _arguments.to_case(case, text, overrides)
    if not alone:
        _process.join_world("run()")
    given = os.fsencode(out or "")
    with _process.FILES:
        folder = _core.run(
            *arguments, given, threads, resume, overwrite, progress, alone, _process.warn
        )
    return Result(os.fsdecode(folder))
