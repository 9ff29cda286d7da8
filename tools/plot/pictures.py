"""Pictures of the flow in one plane."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Colormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from tools.plot import quantities, vtu
from tools.plot.figures import Animation, Figures, Series, evenly_chosen
from tools.plot.planes import Plane
from tools.plot.quantities import Style
from tools.plot.raster import Raster
from tools.plot.results import Array, Run

Limits = tuple[float, float]

PIXELS = 1000  # Along a picture's longer side.
LONGEST = 8  # A window that is so many times as long as it is wide is stretched.
STRETCHED = 3
MOST_FRAMES = 60
LEAST_IN_PLANE = 0.015  # A weaker flow within a plane is often the error of the flow across it.
SOLID = "#b8b8b8"


def scale_axes(axes: Axes) -> Axes:
    """The place of a colour scale, to the right of a picture."""
    box = axes.get_position()
    return axes.figure.add_axes([box.x1 + 0.015, box.y0, 0.02, box.height])


@dataclass
class Canvas:
    """A window on a plane, with its pixels."""

    plane: Plane
    window: Sequence[float]
    nearness: Array | None = None  # Of each point to the viewer, where triangles hide others.
    has_cracks: bool = False  # As there are along curved hanging faces.
    # The points of the file that the plane is from, and how to make another file's plane.
    source: tuple[Array, Callable[[vtu.Arrays], Plane]] | None = None

    def for_file(self, arrays: vtu.Arrays) -> "Canvas":
        """The same window on a file whose mesh may have adapted."""
        if self.source is None or np.array_equal(self.source[0], arrays["Points"]):
            return self
        return Canvas(self.source[1](arrays), self.window, has_cracks=self.has_cracks)

    @cached_property
    def aspect(self) -> float:
        """The width of the window over its height."""
        return float((self.window[1] - self.window[0]) / (self.window[3] - self.window[2]))

    @cached_property
    def shown_aspect(self) -> float:
        if 1 / LONGEST <= self.aspect <= LONGEST:
            return self.aspect
        return STRETCHED if self.aspect > 1 else 1 / STRETCHED

    @cached_property
    def raster(self) -> Raster:
        rows, columns = (round(PIXELS * min(1, self.shown_aspect**power)) for power in (-1, 1))
        return Raster(
            self.plane.points,
            self.plane.triangles,
            self.window,
            (rows, columns),
            self.nearness,
            fills_cracks=self.plane.is_a_cut or self.has_cracks,
        )

    def new_axes(self, title: str, labels: Sequence[str]) -> tuple[Figure, Axes]:
        """Every picture of a canvas has one size, with room for a scale on the right."""
        width = min(5.6, 4.4 * self.shown_aspect)
        height = width / self.shown_aspect
        size = np.array([7.7, height + 1.1])
        figure = Figure(figsize=size)
        box = np.array([[1.0 + (5.6 - width) / 2, 0.65], [width, height]]) / size
        axes = figure.add_axes(box.ravel(), xlabel=labels[0], ylabel=labels[1], facecolor=SOLID)
        axes.set_title(title + ", stretched" * (self.aspect != self.shown_aspect), fontsize=10)
        axes.grid(False)
        axes.axis(self.window)
        axes.ticklabel_format(scilimits=(-6, 7))
        axes.locator_params("x", nbins=max(3, round(1.3 * width)))
        return figure, axes

    def show(
        self, axes: Axes, image: Array, colours: str | Colormap = "gray", limits: Limits = (0, 1)
    ) -> AxesImage:
        """Fills the window with an image of its pixels."""
        low, high = limits
        return axes.imshow(
            image, colours, vmin=low, vmax=high, extent=self.window, origin="lower", aspect="auto"
        )

    def show_with_scale(self, axes: Axes, image: Array, style: Style, limits: Limits) -> None:
        """The scale has a point at an end that some values pass."""
        drawn = self.show(axes, image, style.colours, limits)
        slack = 1e-3 * (limits[1] - limits[0])
        below, above = np.nanmin(image) < limits[0] - slack, np.nanmax(image) > limits[1] + slack
        bar = scale_axes(axes)
        extend = ("neither", "min", "max", "both")[int(below) + 2 * int(above)]
        axes.figure.colorbar(drawn, cax=bar, extend=extend).formatter.set_powerlimits((-4, 7))
        bar.yaxis.set_offset_position("left")


def scale_of(images: Sequence[Array], style: Style) -> Limits:
    """A thin layer or a corner must not take the whole scale."""
    values = np.concatenate([image.ravel()[:: 1 + len(images) // 2] for image in images])
    values = values[np.isfinite(values)]
    low, high = values.min(), values.max()
    if style.is_signed:
        size = float(np.percentile(np.abs(values), 98)) or max(-low, high)
        return -size, size
    most_low, most_high = np.percentile(values, [0.05, 99.95])
    if (most_high - most_low) > 0.7 * (high - low) or most_high == most_low:
        return low, high
    return most_low, most_high


class Picture:
    """One file's flow on a canvas. `where` names the run, the time and any plane."""

    def __init__(self, canvas: Canvas, arrays: vtu.Arrays, run: Run, where: str) -> None:
        self.canvas, self.run, self.where = canvas, run, where
        plane = canvas.plane
        # A polynomial through a captured shock would overshoot.
        bounded = "blending_factor" in arrays and bool(arrays["blending_factor"].any())
        self._values = {
            name: plane.evaluate(arrays[name], bounded or name == "eddy_viscosity").squeeze()
            for name in ("velocity", *quantities.names_in_order(arrays, run))
            if name in arrays and name not in ("mach", "temperature")
        }
        if "velocity" in arrays:
            self._values |= quantities.derive(self._values, run)
        if "vorticity" in arrays:
            # A picture's own normal makes an anticlockwise turn positive.
            self._values["vorticity"] = self._values["vorticity"] @ np.cross(*plane.basis)
        self.names = quantities.names_in_order(self._values, run)
        self._images: dict[str, Array] = {}
        if "level" in arrays and "level" not in run.scalars:
            self._values["level"] = plane.evaluate(arrays["level"], True).squeeze()

    def image(self, name: str) -> Array:
        if name not in self._images:
            self._images[name] = self.canvas.raster.image(self._values[name])
        return self._images[name]

    @cached_property
    def velocity(self) -> Array:
        """In the plane, as [axis, row, column]."""
        in_plane = self.canvas.plane.basis @ self._values["velocity"].T
        return np.array([self.canvas.raster.image(each) for each in in_plane])

    def why_dull(self, name: str) -> str:
        reason = quantities.why_dull(name, self.image, self.run)
        if reason or name != "vorticity":
            return reason
        if np.nanmax(np.abs(self.velocity)) < quantities.UNIFORM * np.nanmax(self.image("speed")):
            return "the flow is normal to this plane"
        share = quantities.rotation_share(self.velocity, self.canvas.raster.pixel)
        kind = "viscous" if self.run.is_viscous else "steady " * self.run.is_steady + "inviscid"
        if share > quantities.LEAST_ROTATION[kind]:
            return ""
        return f"this {kind} flow rotates so little that it would show mostly the scheme's error"

    def leading(self) -> str:
        """The one quantity that tells the most."""
        order = [*self.run.scalars, "u", "potential_temperature_ratio"]
        if self.run.is_steady:
            order.append("mach")
        elif self.is_compressed:
            order.append("density")
        elif self.canvas.plane.is_a_cut:
            order.append("speed")  # One component of the vorticity tells less.
        order += ["vorticity", "density", *self.names]
        return next((n for n in order if n in self.names and not self.why_dull(n)), self.names[0])

    @property
    def is_compressed(self) -> bool:
        if "density" not in self.names or self.run.setting("potential"):
            return False
        density = self.image("density")
        return bool(1 - np.nanmin(density) / np.nanmax(density) > quantities.LEAST_COMPRESSION)

    def new_axes(self, what: str) -> tuple[Figure, Axes]:
        labels = self.canvas.plane.labels
        if what == "vorticity" and self.canvas.plane.is_a_cut:
            what = "vorticity, anticlockwise in the picture"
        if self.run.setting("axisymmetric") == "true":
            labels[1] = "radius y"
        return self.canvas.new_axes(f"{what[0].upper()}{what[1:]}: {self.where}", labels)

    def draw(self, name: str, limits: Limits | None = None) -> Figure:
        style, image = quantities.style_of(name, self.run), self.image(name)
        has_lines, remark = self.judge_streamlines() if name == "speed" else (False, "")
        figure, axes = self.new_axes(style.label + " and streamlines" * has_lines)
        if remark:
            figure.text(0.01, 0.06 / figure.get_figheight(), remark, size=7.5, color="#444444")
        self.canvas.show_with_scale(axes, image, style, limits or scale_of([image], style))
        if has_lines:
            self.add_streamlines(axes)
        if name == "mach" and np.nanmin(image) < 0.98 and np.nanmax(image) > 1.02:
            axes.contour(
                image,
                [1],
                colors="black",
                linewidths=0.6,
                extent=self.canvas.window,
                origin="lower",
            )
            axes.plot([], [], color="black", linewidth=0.6, label="Mach 1")
            axes.legend(loc="upper right")
        return figure

    def judge_streamlines(self) -> tuple[bool, str]:
        """Whether to draw them, and what to say if most of the flow crosses the plane."""
        speed = np.nanmean(self.image("speed") ** 2) ** 0.5
        share = np.nanmean((self.velocity**2).sum(axis=0)) ** 0.5 / speed if speed else 0.0
        remark = f"The rms velocity within the plane is {100 * share:.2g}% of the whole"
        if share < LEAST_IN_PLANE:
            return False, f"{remark}: too little for streamlines."
        return True, f"{remark}." * bool(share < 0.7)

    def add_streamlines(self, axes: Axes) -> None:
        window, (rows, columns) = self.canvas.window, self.canvas.raster.shape
        half = self.canvas.raster.pixel / 2
        x = np.linspace(window[0] + half[0], window[1] - half[0], columns)
        y = np.linspace(window[2] + half[1], window[3] - half[1], rows)
        density = 1.7 * np.maximum(np.array([columns, rows]) / PIXELS, 0.3)
        u, v = self.velocity
        axes.streamplot(
            x, y, u, v, density, linewidth=0.5, color="#202020", arrowsize=0.6, minlength=0.05
        )
        axes.axis(window)

    def draw_schlieren(self) -> Figure:
        figure, axes = self.new_axes("schlieren")
        shade = quantities.schlieren(self.image("density"), self.canvas.raster.pixel)
        self.canvas.show(axes, shade)
        return figure

    def draw_mesh(self) -> Figure:
        has_levels = "level" in self._values and "level" not in self.names
        figure, axes = self.new_axes("elements and their levels" if has_levels else "elements")
        if has_levels:
            finest = round(np.nanmax(self.image("level")))
            shades = ListedColormap(colormaps["YlOrRd"](np.linspace(0, 0.6, finest + 1)))
            drawn = self.canvas.show(
                axes, self.image("level").round(), shades, (-0.5, finest + 0.5)
            )
            figure.colorbar(drawn, cax=scale_axes(axes), ticks=range(finest + 1))
        else:
            self.canvas.show(axes, 0 * self.image(self.names[0]), "binary")
        edges, widths = self.canvas.plane.edges, np.array([0.4])
        if has_levels and not self.canvas.plane.is_a_cut:
            # The edges of the smallest elements must not hide their colour.
            pixels = np.linalg.norm((edges[:, -1] - edges[:, 0]) / self.canvas.raster.pixel, axis=1)
            widths = np.minimum(pixels / 40, widths)
        axes.add_collection(LineCollection(edges, colors="#23405c", linewidths=widths, snap=False))
        return figure

    def figures(self, key: str, names: Sequence[str] = ()) -> Figures:
        """Of these quantities, or else of all. `key` is their name, with {} for the quantity's."""
        for name in names or dict.fromkeys([self.leading(), *self.names]):
            if reason := self.why_dull(name):
                label = quantities.style_of(name, self.run).label
                yield key.format(name), f"The {label} ({self.where}): {reason}."
            else:
                yield key.format(name), self.draw(name)

    def animation(self, series: Series, place: str) -> Animation:
        """Of the leading quantity in files like this one's. `place` names the run and any plane."""
        name = self.leading()
        style = quantities.style_of(name, self.run)
        is_derived = name in ("mach", "speed", "temperature", "potential_temperature_ratio")
        needed = (
            "blending_factor",
            *(("density", "velocity", "pressure") if is_derived else (name,)),
        )
        times, images = [], []
        for time, path in evenly_chosen(series, MOST_FRAMES):
            arrays = vtu.read_arrays(path)
            canvas = self.canvas.for_file(arrays)
            arrays = {n: arrays[n] for n in needed if n in arrays}
            times.append(time)
            images.append(Picture(canvas, arrays, self.run, "").image(name))
        figure, axes = self.new_axes(style.label)
        self.canvas.show_with_scale(axes, images[-1], style, scale_of(images, style))
        title = axes.get_title().replace(self.where, place + ", t = \0")

        def show(frame: int) -> None:
            axes.images[0].set_data(images[frame])
            axes.title.set_text(title.replace("\0", f"{times[frame]:.4g}"))

        return Animation(figure, len(images), show)


def mean_figures(canvas: Canvas, means: vtu.Arrays, run: Run, place: str, key: str) -> Figures:
    """Of a file of time means."""
    shown = ("u", "density", "velocity", "pressure", *run.scalars)
    arrays = {name: means[f"mean_{name}"] for name in shown if f"mean_{name}" in means}
    if "reynolds_stress" in means:
        arrays["turbulent_energy"] = means["reynolds_stress"][:, :3].sum(axis=1, keepdims=True) / 2
    picture = Picture(canvas.for_file(means), arrays, run, f"{place}, time mean")
    names = [
        name for name in ("u", "speed", "turbulent_energy", *run.scalars) if name in picture.names
    ]
    return picture.figures(key, names)
