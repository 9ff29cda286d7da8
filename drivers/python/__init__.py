"""An entropy-stable high-order solver for compressible flow. The manual is docs/python.md."""
from pathlib import Path

from drivers.python import _core
from drivers.python._core import InputError, SolverError
from drivers.python._process import ResultWarning
from drivers.python._result import Result, open
from drivers.python._run import run
from drivers.python._solver import Solver

__all__ = [
    "EXAMPLES",
    "InputError",
    "Result",
    "ResultWarning",
    "Solver",
    "SolverError",
    "open",
    "run",
]

__version__ = _core.version().split()[1].rstrip(",")

# The folder of the shipped cases, meshes and studies.
EXAMPLES = Path(__file__).parent / "examples"
