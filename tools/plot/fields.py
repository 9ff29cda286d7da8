"""Chooses the pictures of a run's snapshots."""
from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from tools.plot import framing, pictures, planes, quantities, solids, tubes, vtu
from tools.plot.figures import LEAST_FRAMES, Figures, evenly_chosen, naming_failures
from tools.plot.pictures import Canvas, Picture
from tools.plot.results import Array, InputError, Run

MOST_RUNS = 6


def snapshot_plane(
    arrays: vtu.Arrays, axis: int, level: float, window: Sequence[float] | None
) -> planes.Plane:
    """A cut across `axis` in 3D, or else the whole flow."""
    points, grids = arrays["Points"], vtu.cell_grids(arrays)
    if grids.ndim == 4:
        return planes.cut_plane(points, grids, axis, level, window)
    return planes.flat_plane(points, grids, planes.basis_across(np.eye(3)[axis]), window)


class LastSnapshot:
    """`window` is the part of each plane to show, if the user has chosen one."""

    def __init__(self, run: Run, window: Sequence[float] | None) -> None:
        self.run, self.window = run, window
        self.series = vtu.read_series(run.folder / "solution.pvd")
        if not self.series:
            raise InputError(
                "the run has no snapshot yet. It writes one when it ends, and at each "
                "output.snapshot_interval"
            )
        time, path = self.series[-1]
        self.when = run.moment(time)
        self.arrays = vtu.read_arrays(path)
        self.grids = vtu.cell_grids(self.arrays)
        self.dimension = self.grids.ndim - 1

    @cached_property
    def body(self) -> vtu.Grids:
        if not self.run.has_walls:
            return self.grids[:0, 0]
        return framing.body_faces(self.arrays, self.grids)

    @cached_property
    def focus(self) -> framing.Focus:
        return framing.find_focus(self.arrays, self.grids, self.body, self.run.is_steady)

    def cuts(self) -> Iterator[tuple[int, float]]:
        """The axis and the level of each plane of a 3D flow. The first tells the most."""
        focus = self.focus
        box = focus.domain if focus.body is None else focus.body
        along = int(np.abs(focus.stream).argmax())
        # A wing is best cut across its span. In a tie, z comes first.
        spans = np.ptp(box, axis=0) / np.ptp(focus.domain, axis=0) * [1, 1.1, 1.2]
        axes = sorted(range(3), key=lambda axis: (axis == along, -spans[axis]))
        if focus.is_in_far_field:
            return ((axis, self.level_in_body(axis)) for axis in axes[:2])
        return ((axis, float(box[:, axis].mean())) for axis in axes)

    def level_in_body(self, axis: int) -> float:
        """Its middle, unless it is the half of a body or there is a gap between two."""
        levels = self.arrays["Points"][self.body.ravel(), axis]
        low, high = self.focus.domain[:, axis]
        slack = 2 * planes.NUDGE * (high - low)
        on_lower, on_upper = levels.min() < low + slack, levels.max() > high - slack
        if on_lower != on_upper:
            return float(low if on_lower else high - slack)
        middle = (levels.min() + levels.max()) / 2
        is_gap = np.abs(levels - middle).min() > 0.1 * np.ptp(levels)
        return float(np.median(levels[levels < middle]) if is_gap else middle)

    def window_in(self, basis: Array) -> Sequence[float] | None:
        """The user's window is for planes that lie as the first one does."""
        if self.window and (
            self.dimension < 3 or not basis[:, next(self.cuts())[0]].round(9).any()
        ):
            return self.window
        return self.focus.window(basis)

    def pictures(self) -> Iterator[tuple[str, Picture]]:
        """Each with the name of its run and its plane."""
        points = self.arrays["Points"]
        for axis, level in self.cuts() if self.dimension == 3 else [(2, 0.0)]:
            window = self.window_in(planes.basis_across(np.eye(3)[axis]))
            place = self.run.label
            if self.dimension == 3:
                shown = 0 if abs(level) < 1e-6 * np.ptp(points[:, axis]) else level
                place += f", {'xyz'[axis]} = {shown:.4g}"
            plane_of = partial(snapshot_plane, axis=axis, level=level, window=window)
            plane = plane_of(self.arrays)
            canvas = Canvas(
                plane,
                window or plane.bounds,
                has_cracks="level" in self.arrays,
                source=(points, plane_of),
            )
            if not len(plane.triangles) or canvas.raster.is_empty:
                raise InputError(f"no part of the mesh is in the window ({place})")
            yield place, Picture(canvas, self.arrays, self.run, f"{place}, {self.when}")


def chief_plane_figures(last: LastSnapshot, place: str, picture: Picture) -> Figures:
    run = last.run
    if len(last.series) >= LEAST_FRAMES:
        yield "animation", picture.animation(last.series, place)
    yield from picture.figures("field_{}_0")
    if picture.is_compressed:
        yield "field_schlieren_0", picture.draw_schlieren()
    yield "field_mesh_0", picture.draw_mesh()
    means = run.folder / "statistics.vtu"
    # A profile holds all that there is of the means.
    if means.exists() and not run.is_steady and not (run.folder / "profile.csv").exists():
        arrays = vtu.read_arrays(means)
        yield from pictures.mean_figures(picture.canvas, arrays, run, place, "field_mean_{}")


def run_figures(run: Run, window: Sequence[float] | None) -> Figures:
    last = LastSnapshot(run, window)
    if last.dimension == 1:
        where = f"{run.label}, {last.when}"
        yield from tubes.tube_figures(run, last.arrays, where, "field_{}_0", brief=False)
        if len(last.series) >= LEAST_FRAMES:
            name = "u" if "u" in last.arrays else "density"
            yield "animation", tubes.animation(last.series, name, run)
    else:
        for index, (place, picture) in enumerate(last.pictures()):
            if index == 0:
                yield from naming_failures("The flow", chief_plane_figures(last, place, picture))
            else:
                names = [name for name in ("u", "speed") if name in picture.names]
                yield from picture.figures(f"field_{{}}_plane_{index + 1}", names)
    if last.dimension == 3:
        walls = solids.solid_figures(run, last.arrays, last.body, last.when)
        yield from naming_failures("The surfaces", walls)
    if len(last.series) < LEAST_FRAMES and not run.is_steady:
        yield "animation", f"An animation: it needs {LEAST_FRAMES} snapshots. Set output.snapshot_interval."


def study_figures(runs: Sequence[Run], window: Sequence[float] | None) -> Figures:
    """The leading quantity of several runs, on one scale."""
    snapshots: dict[int, LastSnapshot] = {}
    found: dict[int, Picture] = {}

    def read(index: int, run: Run) -> Figures:
        last = LastSnapshot(run, window)
        if last.dimension > 1:
            snapshots[index] = last
            return
        where = f"{run.label}, {last.when}"
        yield from tubes.tube_figures(run, last.arrays, where, f"field_{{}}_{index}", brief=True)

    chosen = evenly_chosen(list(enumerate(runs)), MOST_RUNS)
    for index, run in chosen:
        yield from naming_failures(f"The flow of {run.label}", read(index, run))
    if snapshots and not window:
        framing.share_region([last.focus for last in snapshots.values()])
    for index, last in snapshots.items():
        found[index] = next(last.pictures())[1]
    for name in dict.fromkeys(picture.leading() for picture in found.values()):
        own = {index: picture for index, picture in found.items() if name in picture.names}
        style = quantities.style_of(name, runs[0])
        limits = pictures.scale_of([picture.image(name) for picture in own.values()], style)
        for index, picture in own.items():
            yield f"field_{name}_{index}", picture.draw(name, limits)
    if len(chosen) < len(runs):
        yield "runs", f"The other {len(runs) - len(chosen)} runs: plot their own folders, in runs/."
    slices = " and the slices" * ("  slice {" in runs[0].case_text)
    yield "others", f"Further quantities{slices}: plot a run's own folder, in runs/."


def field_figures(runs: Sequence[Run], window: Sequence[float] | None) -> Figures:
    if len(runs) > 1:
        return naming_failures("The flow", study_figures(runs, window))
    return naming_failures("The flow", run_figures(runs[0], window))
