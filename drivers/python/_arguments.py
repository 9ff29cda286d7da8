"""Turns the arguments that users give into those of the extension module."""
import os
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from drivers.python import _core
from drivers.python._core import InputError
from tools.plot.results import Array

PathLike = str | os.PathLike[str]
Overrides = Iterable[str] | Mapping[str, object]


def to_text(value: object) -> str:
    """As the command line would have it."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")  # A whole number may then go where an integer must.
    if isinstance(value, Mapping):
        raise InputError('overrides are not nested. Give each its path, as in "scheme.degree"')
    if isinstance(value, (list, tuple)):
        parts = (f'"{part}"' if isinstance(part, str) else to_text(part) for part in value)
        return f"[{', '.join(parts)}]"
    return "" if value is None else str(value)


def to_case(
    path: PathLike | None, text: str | None, overrides: Overrides
) -> tuple[bytes, bytes | None, list[bytes]]:
    if (path is None) == (text is None):
        raise TypeError("give either the path of a case, or its text as text=")
    if isinstance(path, str) and "{" in path and not os.path.exists(path):
        raise InputError("that is no file, and looks like the text of a case. Give it as text=")
    if isinstance(overrides, Mapping):
        overrides = [f"{name}={to_text(value)}" for name, value in overrides.items()]
    return (
        os.fsencode("case" if path is None else path),
        None if text is None else text.encode(),
        [os.fsencode(each) for each in ([overrides] if isinstance(overrides, str) else overrides)],
    )


def to_reals(values: ArrayLike, what: str) -> Array:
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise InputError(f"{what} must be an array: {error}") from None
    if array.dtype.kind not in "fiu":
        raise InputError(f"{what} must hold real numbers, and not {array.dtype}")
    return np.asarray(array, np.float64)


def sample(
    flow: _core.Solver | _core.SavedFlow, points: ArrayLike, outside: float | None
) -> dict[str, Array]:
    if isinstance(outside, bool):
        raise TypeError("`outside` is the value of a point outside the mesh, such as np.nan")
    x, dimension = to_reals(points, "the points"), flow.dimension()
    if dimension == 1 and (x.ndim < 2 or x.shape[-1] != 1):
        x = x[..., None]
    if x.shape[-1:] != (dimension,):
        raise InputError(
            f"the points have the shape {x.shape}, but their last axis must hold "
            f"the {dimension} coordinates of each"
        )
    quantities, buffer, distances = flow.sample(x.ravel())
    values = np.asarray(buffer).reshape(-1, sum(columns for _, columns, _ in quantities))
    missed = np.flatnonzero(np.asarray(distances))
    if len(missed) and outside is None:
        place = ", ".join(f"{each:g}" for each in x.reshape(-1, dimension)[missed[0]])
        raise InputError(
            f"{len(missed)} of the {len(values)} points are outside the mesh. The first is "
            f"({place}), at a distance of {distances[missed[0]]:g}. To get NaN there, pass "
            "outside=np.nan"
        )
    values[missed] = outside
    found, first = {}, 0
    for name, columns, is_vector in quantities:
        shape = x.shape[:-1] + (columns,) * is_vector
        found[name] = values[:, first : first + columns].reshape(shape).copy()
        first += columns
    return found
