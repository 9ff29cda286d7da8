"""Curves of several runs, gathered into figures and drawn over references."""
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, NullFormatter

from tools.plot.figures import Figures, add_legend, new_axes, scale_past_peaks, style
from tools.plot.quantities import UNIFORM
from tools.plot.reference import Reference
from tools.plot.results import Array


@dataclass(frozen=True)
class Frame:
    """One figure. `abscissa` is the name by which a reference gives its x."""

    name: str
    abscissa: str
    x_label: str
    y_label: str
    log_x: bool = False
    log_y: bool = False
    upside_down: bool = False
    peaks_before: float = 0  # A narrow peak may leave the figure in this first share of x.
    title: str = ""


@dataclass
class Curve:
    frame: Frame
    quantity: str  # The name by which a reference gives it.
    label: str
    x: Array
    y: Array
    dots: bool = False
    is_chief: bool = True  # Whether a study shows it too.


def label_logarithms(axis: Axis) -> None:
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def draw(curves: Iterable[Curve], references: Sequence[Reference]) -> Figures:
    frames: dict[Frame, list[Curve]] = {}
    for curve in curves:
        frames.setdefault(curve.frame, []).append(curve)
    for frame, own in frames.items():
        figure, axes = new_axes(frame.x_label, frame.y_label)
        for index, curve in enumerate(own):
            dots = {"linestyle": "none", "marker": ".", "markersize": 2} if curve.dots else {}
            axes.plot(curve.x, curve.y, label=curve.label, linewidth=1.2, **style(index) | dots)
        if len(own) == 1 and frame.name.startswith("surface_"):
            axes.set_title(own[0].label, fontsize=10)
        elif frame.title:
            axes.set_title(frame.title, fontsize=10)
        low, high = axes.dataLim.intervaly
        if 0 < high - low < UNIFORM * abs(high):
            axes.set_ylim(high - 0.05 * abs(high), high + 0.05 * abs(high))
        elif frame.peaks_before:
            scale_past_peaks(axes, frame.peaks_before)
        if frame.log_x:
            axes.set_xscale("log", nonpositive="mask")
            label_logarithms(axes.xaxis)
        if frame.log_y and (top := max(np.max(curve.y, initial=0) for curve in own)) > 0:
            axes.set_yscale("log", nonpositive="mask")
            axes.set_ylim(max(axes.get_ylim()[0], 1e-10 * top), 2 * top)
            label_logarithms(axes.yaxis)
        axes.set_xlim(axes.get_xlim())  # A reference may go further.
        for index, reference in enumerate(references):
            label = reference.label
            for quantity in dict.fromkeys(curve.quantity for curve in own):
                if {frame.abscissa, quantity} <= set(reference.columns):
                    x, y = reference.curve(frame.abscissa, quantity)
                    dashes = ("--", ":", "-.")[index % 3]
                    axes.plot(x, y, color="black", linestyle=dashes, linewidth=1, label=label)
                    label = ""
        if frame.peaks_before and np.prod(axes.get_ylim()) < 0:
            axes.axhline(0, color="black", linewidth=0.6, zorder=1.8)
        if frame.upside_down:
            axes.invert_yaxis()
        add_legend(axes)
        yield frame.name, figure
