"""Reads the folder of a run."""
import contextlib
import os
import threading
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from drivers.python import _arguments, _core, _process
from drivers.python._arguments import PathLike
from drivers.python._core import InputError
from tools.plot import results, vtu
from tools.plot.results import Array


@contextlib.contextmanager
def reading() -> Iterator[None]:
    try:
        yield
    except results.InputError as error:
        raise InputError(str(error)) from None


def copied(arrays: dict[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    """A VTU file's arrays, each scalar with one axis."""
    return {
        name: np.array(values[:, 0] if values.shape[1] == 1 else values)
        for name, values in arrays.items()
    }


class Result:
    """The outputs of a run that has ended. Each table is a dictionary of arrays by column."""

    __module__ = "nsfr"

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()
        if (self.folder / "results.csv").exists():
            raise InputError(f"{folder} is a study. Open one of its runs, which are in runs/")
        if not (self.folder / "history.csv").exists():
            raise InputError(f"{folder} is not the folder of a run: it has no history.csv")
        with reading():
            run = results.read_run(self.folder)
        if not run.summary:
            raise InputError(f"{folder} has no summary.json: its run is still going, or was killed")
        self.summary: dict[str, Any] = run.summary
        self.history: dict[str, Array] = run.history
        self.warnings: list[str] = run.warnings
        self._lock = threading.Lock()

    def __repr__(self) -> str:
        return f"<nsfr.Result in {self.folder}: {self.summary['message']}>"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.Lock())

    @cached_property
    def probes(self) -> dict[str, Array]:
        """The columns of probes.csv, or none if the case has no probes."""
        with self._reading():
            path = self.folder / "probes.csv"
            return results.read_columns(path) if path.exists() else {}

    def surface(self, name: str) -> dict[str, Array]:
        """The columns of a boundary in output.surface. In 3D, those of its VTU file."""
        with self._reading():
            path = self._find("surface", results.file_stem(name), ".vtu")
            if path.with_suffix(".csv").exists():
                return results.read_columns(path.with_suffix(".csv"))
            arrays = copied(vtu.read_arrays(path))
        return {name: values for name, values in arrays.items() if name not in vtu.GEOMETRY}

    def line(self, name: str, mean: bool = False) -> dict[str, Array]:
        """The columns of an output.line, as [sample, point], or its time means, as [point].

        `step` and `time` are [sample], and `distance` and the coordinates are [point].
        """
        with self._reading():
            if mean:
                return results.read_columns(self._find("line", name, "_mean.csv"))
            return results.read_line(self._find("line", name, ".csv"))

    def slice(self, name: str, index: int = -1, mean: bool = False) -> dict[str, NDArray[Any]]:
        """The arrays of one sample of an output.slice, or its time means.

        It also has the `time`, the `points`, and the `cells` as [cell, corner].
        """
        with self._reading():
            if mean:
                time, path = self.summary["time"], self._find("slice", name, "_mean.vtu")
            else:
                time, path = vtu.read_series(self._find("slice", name, ".pvd"))[index]
            arrays = copied(vtu.read_arrays(path))
        cells = arrays["connectivity"].reshape(len(arrays["types"]), -1)
        found = {"time": np.array(time), "points": arrays["Points"], "cells": cells}
        return found | {name: each for name, each in arrays.items() if name not in vtu.GEOMETRY}

    def sample(self, points: ArrayLike, outside: float | None = None) -> dict[str, Array]:
        """The last state at `points`, as `Solver.sample` gives it."""
        with self._lock:
            return _arguments.sample(self._flow, points, outside)

    def report(self) -> Path:
        """Writes the figures and the report as `nsfr-plot` does, and returns its path."""
        from tools.plot import plot

        with self._reading():
            return plot.plot(self.folder)

    @cached_property
    def _flow(self) -> _core.SavedFlow:
        with self._reading(), _process.FILES:
            return _core.SavedFlow(os.fsencode(self.folder / "checkpoint.h5"))

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        with reading():
            if results.read_summary(self.folder).get("state_hash") != self.summary["state_hash"]:
                raise InputError(f"{self.folder} no longer holds this run. Open it again")
            yield

    def _find(self, kind: str, name: str, ending: str) -> Path:
        path = self.folder / f"{kind}_{name}{ending}"
        if path.exists():
            return path
        names = ", ".join(f'"{each}"' for each in results.named_files(self.folder, kind, ending))
        means = "mean" in ending
        raise InputError(
            f'{self.folder} has no {"means of a " * means}{kind} "{name}". '
            + (f"It has {names}" if names else f"Ask for output.{kind} in the case")
            + (", with output.statistics" if means and not names else "")
        )


def open(folder: PathLike) -> Result:
    """Reads the folder of a run. It repeats the run's warnings, and warns if it did not complete."""
    result = Result(folder)
    if result.summary["status"] != "completed":
        _process.warn(f"the run in {folder} did not complete: {result.summary['message']}")
    for text in result.warnings:
        _process.warn(text)
    return result
