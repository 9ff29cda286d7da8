"""The figures of a run's lines and slices."""
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from tools.plot import fields, pictures, planes, vtu
from tools.plot.curves import Curve, Frame
from tools.plot.figures import LEAST_FRAMES, Figures, evenly_chosen, naming_failures
from tools.plot.results import Array, InputError, Run, named_files, read_columns, read_line

MOST_TIMES = 5
MEAN = "time mean"


def curves_along(
    key: str, samples: Sequence[tuple[str, dict[str, Array]]], run: Run
) -> Iterator[Curve]:
    """Each sample has its label and its columns. They are drawn against an axis if they follow one."""
    last, means = samples[-1][1], dict(samples).get(MEAN, {})
    places = {axis: last[axis] for axis in "xyz" if axis in last}
    moving = [axis for axis in places if np.ptp(last[axis]) > 1e-9 * np.ptp(last["distance"])]
    along = moving[0] if len(moving) == 1 else "distance"
    title = key.replace("_", " ", 1) + position(places)
    velocities = [f"velocity_{axis}" for axis in "xyz"]
    speed = max(np.nanmax(np.abs(last.get(name, 0))) for name in velocities)
    others = "pressure", "density", "temperature", "mach", "eddy_viscosity"
    for name in ("u", *velocities, *others, *run.scalars):
        if name not in last or name in velocities and np.nanmax(np.abs(last[name])) <= 1e-9 * speed:
            continue
        frame = Frame(f"{key}_{name}", along, along, name.replace("_", " "), title=title)
        chief = means if name in means else last
        for label, own in samples:
            if name in own:
                quantity = f"mean_{name}" if own is means else name
                x = own.get(along, last[along])
                yield Curve(frame, quantity, label, x, own[name], is_chief=own is chief)


def as_sample(means: dict[str, Array]) -> tuple[str, dict[str, Array]]:
    places = {name: means[name] for name in ("distance", *"xyz") if name in means}
    found = {name[5:]: each for name, each in means.items() if name.startswith("mean_")}
    return MEAN, places | found


def segment_columns(arrays: vtu.Arrays) -> dict[str, Array]:
    """Of a slice of a 2D mesh, in order along it. NaN parts the pieces on either side of a body."""
    ends = arrays["connectivity"].reshape(-1, 2)
    points = arrays["Points"]
    direction = (points[ends[:, 1]] - points[ends[:, 0]]).sum(axis=0)
    distance = points @ direction / np.linalg.norm(direction)
    rows = ends[np.argsort(distance[ends[:, 0]])].ravel()
    gaps = 2 + 2 * np.flatnonzero(np.diff(distance[rows])[1::2] > 1e-6 * np.ptp(distance))
    places = {"distance": distance - distance.min(), "x": points[:, 0], "y": points[:, 1]}
    columns = {name: np.insert(each[rows], gaps, each[rows[gaps]]) for name, each in places.items()}
    for name in arrays.keys() - vtu.GEOMETRY:
        for axis, values in zip("xy", arrays[name].T):
            column = f"{name}_{axis}" if arrays[name].shape[1] > 1 else name
            columns[column] = np.insert(values[rows], gaps, np.nan)
    return columns


def line_curves(run: Run) -> Iterator[Curve]:
    """A few of the times, and the mean. A slice of a 2D mesh is a line too."""
    for name, path in named_files(run.folder, "line", ".csv").items():
        if not (line := read_line(path)):
            continue
        samples = [
            (
                run.moment(line["step" if run.is_steady else "time"][i]),
                {n: v[i] if v.ndim > 1 else v for n, v in line.items()},
            )
            for i in evenly_chosen(range(len(line["time"])), MOST_TIMES)
        ]
        means = path.with_stem(path.stem + "_mean")
        if means.exists() and not run.is_steady:
            samples = [as_sample(read_columns(means)), samples[-1]]
        yield from curves_along(f"line_{name}", samples, run)
    for name, path in named_files(run.folder, "slice", ".pvd").items():
        series = [each for each in vtu.read_series(path) if each[1].exists()]
        files = [
            (run.moment(time), vtu.read_arrays(each))
            for time, each in evenly_chosen(series, MOST_TIMES)
        ]
        if not files or is_plane(files[-1][1]):
            continue
        samples = [(label, segment_columns(arrays)) for label, arrays in files]
        means = path.with_name(path.stem + "_mean.vtu")
        if means.exists() and not run.is_steady:
            samples = [as_sample(segment_columns(vtu.read_arrays(means))), samples[-1]]
        yield from curves_along(f"slice_{name}", samples, run)


def is_plane(arrays: vtu.Arrays) -> bool:
    return int(arrays["offsets"][0, 0]) == 3


def window_of(
    plane: planes.Plane, last: fields.LastSnapshot | None, given: Sequence[float] | None
) -> Sequence[float]:
    """As for the pictures of the snapshot, if there is one."""
    window = last.window_in(plane.basis) if last else given
    if not window or window is given:
        return window or plane.bounds
    low, high = np.repeat(plane.bounds[::2], 2), np.repeat(plane.bounds[1::2], 2)
    left, right, bottom, top = np.clip(window, low, high)
    return [left, right, bottom, top] if left < right and bottom < top else plane.bounds


def position(coordinates: dict[str, Array]) -> str:
    """Such as " at y = 0.5", for the coordinates that stay the same."""
    size = max(np.ptp(values) for values in coordinates.values())
    parts = [
        f"{axis} = {values[0] * (abs(values[0]) > 1e-9 * size) + 0:.4g}"
        for axis, values in coordinates.items()
        if np.ptp(values) <= 1e-9 * size
    ]
    return f" at {', '.join(parts)}" * bool(parts)


def one_slice(
    run: Run,
    name: str,
    index: Path,
    last: fields.LastSnapshot | None,
    window: Sequence[float] | None,
) -> Figures:
    series = vtu.read_series(index)
    if not series:
        raise InputError("it has no sample yet")
    arrays = vtu.read_arrays(series[-1][1])
    if not is_plane(arrays):
        return
    plane = planes.slice_plane(arrays)
    place = f"slice {name}" + position(dict(zip("xyz", arrays["Points"].T)))
    canvas = pictures.Canvas(
        plane, window_of(plane, last, window), source=(arrays["Points"], planes.slice_plane)
    )
    if canvas.raster.is_empty:
        raise InputError("no part of it is in the window")
    picture = pictures.Picture(canvas, arrays, run, f"{place}, {run.moment(series[-1][0])}")
    if len(series) >= LEAST_FRAMES:
        yield f"slice_{name}_animation", picture.animation(series, place)
    yield from picture.figures(f"slice_{name}_{{}}")
    means = index.with_name(index.stem + "_mean.vtu")
    if means.exists() and not run.is_steady:
        key = f"slice_{name}_mean_{{}}"
        yield from pictures.mean_figures(canvas, vtu.read_arrays(means), run, place, key)


def slice_figures(run: Run, window: Sequence[float] | None) -> Figures:
    slices = named_files(run.folder, "slice", ".pvd")
    try:
        last = fields.LastSnapshot(run, window) if slices else None
    except InputError:
        last = None
    for name, index in slices.items():
        yield from naming_failures(f"The slice {name}", one_slice(run, name, index, last, window))
