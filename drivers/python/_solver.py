"""A case whose steps and state are in the caller's hands."""
import contextlib
import os
import re
import threading
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from drivers.python import _arguments, _core, _process
from drivers.python._arguments import Overrides, PathLike
from drivers.python._core import InputError
from tools.plot.results import Array

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

Value = TypeVar("Value")

# A Jacobian that is less accurate than this gets a warning.
JACOBIAN_ERROR = 1e-4


def read_only(buffer: memoryview, *shape: int) -> NDArray[Any]:
    """A change to a copy would be lost without a word, so it is refused."""
    array = np.asarray(buffer).reshape(shape)
    array.flags.writeable = False
    return array


class Solver:
    """Steps a case, and gives and takes its state. It writes none of the case's outputs.

    The case is a file, or a `text` whose paths are relative to the working directory.
    `overrides` are as on the command line, or a dictionary of them. `threads` is as many as
    are useful if 0. Under mpirun the ranks share the mesh, or those of the mpi4py
    `communicator` do, and each must make the same calls. With `alone`, each has its own case.
    """

    __module__ = "nsfr"
    # So that a misspelt `solver.sate = u` is an error.
    __slots__ = ("_core", "_lock", "_said", "_next_check", "_on_world", "__weakref__")

    def __init__(
        self,
        case: PathLike | None = None,
        overrides: Overrides = (),
        *,
        text: str | None = None,
        threads: int = 0,
        communicator: Any = None,
        alone: bool = False,
    ) -> None:
        arguments = _arguments.to_case(case, text, overrides)
        if communicator is not None:
            handle = communicator.py2f()
        else:
            handle = None if alone else _process.join_world("Solver()")
        self._on_world = communicator is None and handle is not None
        with _process.FILES:
            self._core = _core.Solver(*arguments, threads, handle)
        self._lock = threading.RLock()
        self._said: set[str] = set()
        self._next_check = 0
        self._warn_if_due()

    @property
    def _shape(self) -> tuple[int, int, int]:
        """Of the state. With `adapt`, each step may change it."""
        with self._using() as core:
            return len(core.elements()), core.nodes_per_element(), core.variables()

    def __repr__(self) -> str:
        return f"<nsfr.Solver at t = {self.time:g}, step {self.steps}, state {self._shape}>"

    def __reduce__(self) -> Any:
        raise TypeError("a Solver cannot be copied. Make another, and give it this one's state")

    @contextlib.contextmanager
    def _using(self, call: str = "") -> Iterator[_core.Solver]:
        """`call` names one that the ranks make together."""
        with self._lock:
            if call and self._on_world:
                _process.meet_ranks(call)
            elif call and self._core.ranks() > 1:
                _process.check_thread()
            yield self._core

    @property
    def time(self) -> float:
        with self._using() as core:
            return core.time()

    @property
    def steps(self) -> int:
        """The steps taken so far, or the iterations of a steady case."""
        with self._using() as core:
            return core.steps()

    @property
    def finished(self) -> bool:
        """Whether it has reached time.end or time.max_steps, or has converged."""
        with self._using() as core:
            return core.finished()

    @property
    def state(self) -> Array:
        """A read-only copy of the conservative variables, as [element, node, variable].

        Assign a whole array to change them. One that is not physical is refused.
        """
        with self._using() as core:
            return read_only(core.state(), *self._shape)

    @state.setter
    def state(self, state: ArrayLike) -> None:
        with self._using("setting the state") as core:
            self._with_state(core.set_state, state)
            if core.steps() == 0:
                self._next_check = 0
                self._warn_if_due()

    @property
    def coordinates(self) -> Array:
        """Of the nodes, as [element, node, axis]."""
        with self._using() as core:
            return read_only(core.coordinates(), *self._shape[:2], core.dimension())

    @property
    def weights(self) -> Array:
        """The volume that each node stands for, W J, as [element, node]."""
        with self._using() as core:
            return read_only(core.weights(), *self._shape[:2])

    @property
    def elements(self) -> NDArray[np.int64]:
        """The places of this rank's elements in the whole mesh's state."""
        with self._using() as core:
            return read_only(core.elements(), self._shape[0])

    @property
    def warnings(self) -> list[str]:
        """Those that `nsfr run` would have given up to this state."""
        with self._using("warnings") as core:
            return core.warnings()

    def step(self) -> None:
        """Takes one step, or makes one iteration of a steady case."""
        with self._using("step()") as core:
            core.step()
            self._warn_if_due()

    def advance(
        self, time: float | None = None, callback: Callable[["Solver"], object] | None = None
    ) -> None:
        """Steps until `time`, or else until the case has finished.

        It calls `callback(solver)` after each step, which may also set the state. An exception
        from it, or Ctrl-C, leaves the solver at a whole step, from which it can go on.
        """
        if callable(time) or callback is not None and not callable(callback):
            raise TypeError("advance() takes a time, and then a function as callback=")
        time, restarts = None if time is None else float(time), 0
        while True:
            with self._using(f"advance({time})") as core:
                # The ranks must make their checks at the same steps, whatever their clocks say.
                if not core.advance(time, callback is not None or core.ranks() > 1):
                    return
                self._warn_if_due()
            if callback is not None:
                callback(self)
                if (restarts := restarts + 1 if self.steps == 0 else 0) > 2:
                    raise _core.SolverError(
                        "the callback sets the state at each iteration, so the steady solve "
                        "starts anew each time, and cannot converge"
                    )

    def rhs(self, state: ArrayLike | None = None, time: float | None = None) -> Array:
        """du/dt, in the shape of the state. The solver's own state and time are the defaults."""
        if time is not None and np.ndim(time) > 0:
            raise TypeError("rhs() takes the state first, and then the time")
        with self._using("rhs()") as core:
            if state is not None:
                self._warn_of_memory()
            at = core.time() if time is None else time
            rates = self._with_state(
                lambda u: core.rhs(u, at), self.state if state is None else state
            )
        return np.asarray(rates).reshape(self._shape)

    def jacobian(self) -> "csr_matrix":
        """The derivative of `rhs().ravel()` by `state.ravel()`, from central differences."""
        from scipy.sparse import csr_matrix

        with self._using() as core:
            rows, columns, values, error = core.jacobian()
            self._warn_of_memory()
        if error > JACOBIAN_ERROR:
            _process.warn(
                f"the Jacobian's products are off by about {error:.1g} of their size. du/dt has "
                "kinks near this state, as with shock capturing, or scheme.precision is SINGLE"
            )
        size = int(np.prod(self._shape))
        return csr_matrix(
            (np.asarray(values), (np.asarray(rows), np.asarray(columns))), (size, size)
        )

    def sample(self, points: ArrayLike, outside: float | None = None) -> dict[str, Array]:
        """The flow at `points`, which are [..., axis], as arrays by name.

        A point outside the mesh is refused, unless `outside` gives a value for it.
        """
        with self._using("sample()") as core:
            return _arguments.sample(core, points, outside)

    def measure(self) -> dict[str, float]:
        """The history's columns for the present state: its integrals, forces and flows."""
        with self._using("measure()") as core:
            return core.measure()

    def save(self, path: PathLike) -> None:
        """Writes a checkpoint, from which a case can start with initial.checkpoint."""
        with self._using("save()") as core, _process.FILES:
            core.save(os.fsencode(path))

    def _with_state(self, use: Callable[[Array], Value], state: ArrayLike) -> Value:
        try:
            values = _arguments.to_reals(state, "the state")
            if values.shape != self._shape:
                raise InputError(
                    f"the state has the shape {values.shape}, but needs {self._shape}: "
                    "[element, node, variable]"
                )
        except InputError:
            # The other ranks must hear of it, so this one gives them a state that is too short.
            with contextlib.suppress(InputError):
                use(np.zeros(1))
            raise
        return use(values.ravel())

    def _warn_if_due(self) -> None:
        """The checks cost several steps, so they come as the steps double, and at the end."""
        steps = self._core.steps()
        if steps < self._next_check and not self._core.finished():
            return
        self._next_check = max(2 * steps, 64)
        for text in self._core.warnings():
            self._warn_once(text)

    def _warn_of_memory(self) -> None:
        for part in self._core.memory_in_rhs():
            self._warn_once(
                f"du/dt holds {part} as the solver's last step left it, whatever the state. Only "
                "step() and advance() adjust it, so another integrator or a linear analysis lacks that"
            )

    def _warn_once(self, text: str) -> None:
        # A warning's figures change as the run goes on.
        words = re.sub(r"[-+]?\d[\d.e+-]*", "", text)
        if words not in self._said:
            self._said.add(words)
            _process.warn(text)
