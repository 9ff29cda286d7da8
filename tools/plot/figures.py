"""What all figures share, and those of the history. Each function yields names and figures."""
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tools.plot.reference import Reference
from tools.plot.results import Array, InputError, Run, read_columns


@dataclass
class Animation:
    figure: Figure
    frames: int
    show: Callable[[int], None]  # Puts a frame into the figure.


# A text in place of a figure says what is not drawn, and why.
Figures = Iterator[tuple[str, Figure | Animation | str]]
Series = Sequence[tuple[float, Path]]
Item = TypeVar("Item")

LEAST_FRAMES = 3
START_UP = 0.1  # The share of a run in which a peak counts as that of its start.
LEADING_EDGE = 0.1  # The same for a wall's length.
STEADY_START = 0.3  # The same for a steady solve's iterations.

matplotlib.rcParams.update(
    {
        "text.parse_math": False,
        "axes.grid": True,
        "axes.formatter.useoffset": False,
        "grid.alpha": 0.3,
        "legend.fontsize": 8,
        "font.size": 10,
    }
)

LABELS = {
    "residual": "residual, relative to the first",
    "gamma": "relaxation parameter γ − 1",
    "entropy_change": "relative change of η_c",
    "entropy": "relative change of the entropy η",
    "mass": "relative change of mass",
    "kinetic_energy": "mean kinetic energy",
    "enstrophy": "mean enstrophy",
    "dissipation": "dissipation −dE/dt",
    "enstrophy_dissipation": "dissipation 2 · enstrophy / Re",
    "dt": "step taken, γ · dt",
    "min_density": "least density",
    "min_pressure": "least pressure",
    "captured_fraction": "fraction of the elements with shock capturing",
    "elements": "number of elements",
}


COEFFICIENTS = ("lift_", "drag_", "pitch_")


def naming_failures(what: str, figures: Figures) -> Figures:
    """A file that is missing or damaged costs the report only its own figures."""
    try:
        yield from figures
    except InputError as error:
        yield "failure", f"{what}: {error}."


def evenly_chosen(items: Sequence[Item], most: int) -> list[Item]:
    """With the last of them."""
    return list(items[:: -max(1, -(-len(items) // most))])[::-1]


def quantiles(values: Array, weights: Array, wanted: tuple[float, float]) -> Array:
    order = np.argsort(values)
    shares = np.cumsum(weights[order])
    return np.interp(wanted, shares / shares[-1], values[order])


def scale_past_peaks(axes: Axes, before: float, bulk: tuple[float, float] = (0.03, 0.9)) -> None:
    """Lets narrow peaks leave the figure if they flatten the rest, and says how far they go.

    Only those within the first share `before` of x may, and only beyond the quantiles `bulk`.
    Along a whole wall, those behind its leading edge must be much narrower.
    """
    ranges = []
    for line in axes.get_lines():
        x, y = line.get_xydata()[np.isfinite(line.get_xydata()).all(axis=1)].T
        if len(x) > 10 and np.ptp(x) > 0:
            # Dots are in no order. A line's points count by their spacing.
            is_line = line.get_linestyle() != "None"
            weights = np.abs(np.gradient(x)) if is_line else np.ones(len(x))
            along = (x - x.min()) / np.ptp(x)
            later = along > LEADING_EDGE
            kept = np.concatenate(
                [
                    quantiles(y, weights, bulk),
                    quantiles(y[later], weights[later], (0.01, 0.99)) if before == 1 else [],
                    y[along > before],
                ]
            )
            ranges.append([y.min(), kept.min(), kept.max(), y.max()])
    if not ranges:
        return
    (least, low), (high, most) = np.min(ranges, axis=0)[:2], np.max(ranges, axis=0)[2:]
    room = 0.35 * (high - low)
    bottom, top = max(least, low - room), min(most, high + room)
    if not 1e-9 * (most - least) < top - bottom < 0.35 * (most - least):
        return
    axes.set_ylim(bottom - 0.08 * room, top + 0.08 * room)
    peaks = " and ".join(f"{peak:.3g}" for peak in (least, most) if not bottom <= peak <= top)
    axes.text(
        0.99,
        0.98,
        f"off the scale, it reaches {peaks}",
        transform=axes.transAxes,
        ha="right",
        va="top",
        size=8,
    )


def new_axes(x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, 4), layout="constrained")
    return figure, figure.add_subplot(xlabel=x_label, ylabel=y_label)


def style(index: int) -> dict[str, str]:
    return {"color": f"C{index % 10}", "linestyle": ("-", "--", ":", "-.")[index // 10 % 4]}


def add_legend(axes: Axes) -> None:
    """It stands above the axes, which so have the same width in every figure."""
    lines = [line for line in axes.get_lines() if not line.get_label().startswith("_child")]
    if len(lines) > 1:
        columns = max(1, 90 // (10 + max(len(line.get_label()) for line in lines)))
        # Given one by one, a label may start with an underscore.
        legend = axes.legend(
            lines,
            [" "] * len(lines),
            loc="lower left",
            bbox_to_anchor=(0, 1.07 if axes.get_title() else 1.03),
            borderaxespad=0,
            frameon=False,
            ncols=columns,
        )
        rows = -(-len(lines) // columns)
        axes.figure.set_figheight(4 + 0.17 * max(rows - 2, 0))
        for text, line in zip(legend.get_texts(), lines):
            text.set_text(line.get_label())


def is_force(column: str) -> bool:
    return column.startswith((*COEFFICIENTS, "force_", "moment_", "bulk_force_"))


def steady_curves(history: dict[str, Array]) -> dict[str, tuple[Array, Array]]:
    return {
        name: (history["step"], values)
        for name, values in history.items()
        if name in ("residual", "cfl", "elements") or is_force(name)
    }


def curves(run: Run) -> dict[str, tuple[Array, Array]]:
    """Every quantity that a run's history gives, against time or the iteration."""
    history = run.history
    if len(history.get("time", ())) < 2:
        return {}
    if run.is_steady:
        return steady_curves(history)
    time = history["time"]
    result = {
        name: (time, values) for name, values in history.items() if name not in ("step", "time")
    }
    for name in ("entropy", "mass"):
        first = history[name][0]
        result[name] = time, (history[name] - first) / (abs(first) if abs(first) > 1e-12 else 1)
    # The first row has no step, and the last step is cut to land on the end.
    steps = slice(1, -1 if len(time) > 3 else None)
    result["gamma"] = time[steps], history["gamma"][steps] - 1
    result["dt"] = time[steps], (history["gamma"] * history["dt"])[steps]
    moves = np.diff(time) > 1e-3 * np.median(np.diff(time))
    result["dissipation"] = (
        ((time[1:] + time[:-1]) / 2)[moves],
        -np.diff(history["kinetic_energy"])[moves] / np.diff(time)[moves],
    )
    if (reynolds := run.setting("reynolds")) and "enstrophy" in history:
        result["enstrophy_dissipation"] = time, 2 * history["enstrophy"] / float(reynolds)
    return result


def variation(values: Array) -> float:
    return float(np.nansum(np.abs(np.diff(values))))


def history_figures(
    runs: Sequence[Run],
    references: Sequence[Reference],
    wanted: Callable[[str], bool] = lambda name: True,
) -> Figures:
    everything = [curves(run) for run in runs]
    names = [
        name
        for name in dict.fromkeys([*LABELS, *(name for own in everything for name in own)])
        if any(name in own for own in everything) and wanted(name)
    ]
    if not any(everything) and wanted("mass"):
        yield "history", "The history: it has fewer than two rows."
    for name in names:
        steady = any(run.is_steady for run in runs)
        figure, axes = new_axes("iteration" if steady else "time", LABELS.get(name, name))
        if name in ("residual", "cfl") and any(
            own[name][1].any() for own in everything if name in own
        ):
            axes.set_yscale("log", nonpositive="mask")
            axes.yaxis.set_major_formatter("{x:.0e}")
            axes.yaxis.set_minor_formatter("")
        for index, (run, own) in enumerate(zip(runs, everything)):
            if name in own:
                axes.plot(*own[name], label=run.label, linewidth=1, **style(index))
        if is_force(name) and steady:
            scale_past_peaks(axes, STEADY_START, bulk=(STEADY_START, 1 - STEADY_START))
        elif is_force(name):
            scale_past_peaks(axes, START_UP)
        # An oscillating curve fills a band, and would hide the smooth ones.
        roughest_first = sorted(axes.lines, key=lambda line: -variation(line.get_ydata()))
        for rank, line in enumerate(roughest_first):
            line.set_zorder(1.9 + 0.1 * rank / len(roughest_first))
        end = max(own[name][0].max(initial=0) for own in everything if name in own)
        for index, reference in enumerate(
            r for r in references if {"time", name} <= set(r.columns)
        ):
            time, values = reference.curve("time", name)
            axes.plot(
                time[time <= end],
                values[time <= end],
                color="black",
                linestyle=("--", ":", "-.")[index % 3],
                linewidth=1,
                label=reference.label,
            )
        add_legend(axes)
        yield name, figure


def root_function_figures(runs: Sequence[Run]) -> Figures:
    for index, run in enumerate(runs):
        path = run.folder / "root_function.csv"
        if not path.exists() or not (data := read_columns(path)):
            continue
        figure, axes = new_axes("γ", f"r(γ) over its greatest value ({run.label})")
        steps = np.unique(data["step"])
        for step in steps[:: max(1, len(steps) // 5)]:
            at = data["step"] == step
            axes.plot(
                data["gamma"][at],
                data["residual"][at] / np.nanmax(data["residual"][at]),
                label=f"t = {data['time'][at][0]:.3g}",
            )
        add_legend(axes)
        yield f"root_function_{index}", figure
        figure, axes = new_axes("time", f"slope of r, and the estimate e ({run.label})")
        for gamma, column, label in (
            (0, "slope", "r′(0)"),
            (1, "slope", "r′(1)"),
            (0, "estimate", "e"),
        ):
            at = data["gamma"] == gamma
            axes.plot(data["time"][at], data[column][at], label=label)
        add_legend(axes)
        yield f"root_slope_{index}", figure
