"""Pictures of a run's last snapshot."""
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tools.plot.figures import Figures, add_legend, new_axes
from tools.plot.results import Array, Run, read_columns
from tools.plot.snapshot import View, read_view

FIELDS = (
    "u",
    "density",
    "speed",
    "blending_factor",
    "eddy_viscosity",
    "potential_temperature_ratio",
)
MAX_PICTURES = 6
LONGEST = 10  # A domain that is so many times as long as it is wide is stretched.


def frame(axes: Axes, title: str, window: Sequence[float] | None) -> None:
    axes.grid(False)
    axes.set(aspect="equal", title=title)
    axes.margins(0)
    if window:
        axes.axis(window)
    elif not 1 / LONGEST < axes.dataLim.width / axes.dataLim.height < LONGEST:
        axes.set(aspect="auto", title=f"{title}, stretched")


def near_field(view: View) -> Sequence[float] | None:
    """A window on the middle half of the points, if a far field would shrink them to a dot."""
    if view.axes == "x":
        return None
    low, high = np.percentile(view.points, [25, 75], axis=0)
    size = (high - low).max()
    if not 0 < size < 0.02 * np.ptp(view.points, axis=0).min():
        return None
    x, y = (low + high) / 2
    return [x - 0.8 * size, x + 0.8 * size, y - 0.5 * size, y + 0.5 * size]


def draw_plane(view: View, name: str, title: str, window: Sequence[float] | None) -> Figure:
    figure, axes = new_axes(*view.axes)
    values = view.values[name]
    limits = {}
    if name == "vorticity":  # Boundary layers would take the whole scale.
        size = np.percentile(np.abs(values), 90) or 1
        limits = {"vmin": -size, "vmax": size, "cmap": "RdBu_r"}
    image = axes.tripcolor(
        *view.points.T, values, triangles=view.triangles, shading="gouraud", **limits
    )
    if name == "speed" and np.ptp(values) > 1e-9 * values.max():
        axes.tricontour(*view.points.T, view.triangles, values, 4, colors="white", linewidths=0.5)
    frame(axes, title, window)
    figure.colorbar(image, label=name, cax=axes.inset_axes([1.03, 0, 0.03, 1]))
    return figure


def schlieren(view: View) -> Array:
    """A shade for each triangle, from 1 where the density is level to 0 where it is steepest."""
    # Elements that meet take their mean there, so that a jump on a face shows too.
    places = np.round(view.points / (1e-9 * np.ptp(view.points, axis=0).max()))
    place = np.unique(places, axis=0, return_inverse=True)[1].ravel()
    density = (np.bincount(place, view.values["density"]) / np.bincount(place))[place]
    corners, values = view.points[view.triangles], density[view.triangles]
    sides, rises = corners[:, 1:] - corners[:, :1], values[:, 1:] - values[:, :1]
    slope = np.linalg.norm(np.linalg.solve(sides, rises[..., None]), axis=(1, 2))
    slope /= np.abs(values).mean(axis=1)
    level = 1e-6 / np.ptp(view.points, axis=0).max()
    shade: Array = np.exp(-6 * slope / max(np.percentile(slope, 99.5), level))
    return shade


def draw_schlieren(view: View, title: str, window: Sequence[float] | None) -> Figure:
    figure, axes = new_axes(*view.axes)
    axes.tripcolor(
        *view.points.T, view.triangles, facecolors=schlieren(view), cmap="gray", vmin=0, vmax=1
    )
    frame(axes, f"{title}, schlieren", window)
    return figure


def draw_line(view: View, name: str, title: str, exact: dict[str, Array]) -> Figure:
    figure, axes = new_axes("x", name)
    order = np.argsort(view.points[:, 0], kind="stable")
    axes.plot(view.points[order, 0], view.values[name][order], label="nsfr")
    known = np.abs(exact["velocity_x"]) if name == "speed" and exact else exact.get(name)
    if known is not None:
        axes.plot(exact["x"], known, color="black", linewidth=0.8, zorder=1.9, label="exact")
    axes.set_title(title)
    add_legend(axes)
    return figure


def potential_temperature(view: View, gas_gamma: float) -> Array:
    """Over that at the greatest pressure. Under gravity it shows what the density hides."""
    pressure = np.abs(view.values["pressure"])
    values: Array = pressure ** (1 / gas_gamma) / view.values["density"]
    return values / float(values[pressure.argmax()])


def field_figures(runs: Sequence[Run], window: Sequence[float] | None) -> Figures:
    for index, run in enumerate(runs if len(runs) <= MAX_PICTURES else ()):
        if not (view := read_view(run.folder)):
            continue
        title = f"{run.label}, {'iteration' if run.is_steady else 't ='} {view.time:.4g}"
        if run.setting("potential"):
            gas_gamma = float(run.setting("gas_gamma"))
            view.values["potential_temperature_ratio"] = potential_temperature(view, gas_gamma)
        shown = window or near_field(view)
        path = run.folder / "solution_exact.csv"
        exact = read_columns(path) if path.exists() else {}
        if view.axes != "x" and "density" in view.values:
            yield f"field_schlieren_{index}", draw_schlieren(view, title, shown)
        for name in view.values:
            if view.axes == "x" and name in (*FIELDS, *run.scalars, "pressure"):
                yield f"field_{name}_{index}", draw_line(view, name, title, exact)
            elif view.axes != "x" and name in (*FIELDS, *run.scalars, "vorticity"):
                yield f"field_{name}_{index}", draw_plane(view, name, title, shown)
