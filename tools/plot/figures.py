"""The figures of a report. Each function yields names and figures."""
import re
from collections.abc import Callable, Iterator, Sequence

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tools.plot.reference import Reference
from tools.plot.results import Array, Row, Run, Study, has_warned, read_columns

Figures = Iterator[tuple[str, Figure]]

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
}


COEFFICIENTS = ("lift_", "drag_", "pitch_")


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
        if name in ("residual", "cfl") or is_force(name)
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


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d.]+([eE][-+]?\d+)?", text))


def mark_warned(axes: Axes, points: Sequence[tuple[float, float]]) -> None:
    """Puts a ring around the points of the runs that warned."""
    if points:
        axes.plot(*zip(*points), "o", color="red", fillstyle="none", markersize=11, label="warned")


def results_of(study: Study) -> list[str]:
    """The derived columns, the coefficients or else the forces, and the flows that vary."""
    names = list(dict.fromkeys(name for row in study.rows for name in row))

    def varies(name: str) -> bool:
        values = [float(row[name]) for row in study.rows if row[name]]
        return len(values) > 1 and float(np.ptp(values)) > 1e-9 * float(np.abs(values).max())

    flows = {name for run in study.runs for name in run.flow_columns}
    forces = [name for name in names if name.startswith(COEFFICIENTS)] or [
        name for name in names if name.startswith(("force_", "moment_"))
    ]
    derived = [column["name"] for column in study.spec.get("derived", [])]
    varying = [name for name in names if name in flows and varies(name)]
    return list(dict.fromkeys([*derived, *forces, *varying]))


def study_figures(study: Study) -> Figures:
    """Results against the refined field, or else against a last sweep of numbers."""
    refined = study.spec.get("refine", {}).get("field")
    keys = study.sweeps + (
        [refined] if refined else ["time.cfl"] if "largest_cfl" in study.spec else []
    )
    if not keys or not all(is_number(row[keys[-1]]) for row in study.rows):
        return
    series: dict[str, list[Row]] = {}
    for row in study.rows:
        series.setdefault(", ".join(row[key] for key in keys[:-1]), []).append(row)
    columns = [name.removesuffix(".order") for name in study.rows[0] if name.endswith(".order")]
    columns = [*columns, "entropy_change"] if refined else ["time"]
    for column in results_of(study):
        figure, axes = new_axes(keys[-1], column)
        warned: list[tuple[float, float]] = []
        for index, (label, rows) in enumerate(series.items()):
            done = [row for row in rows if row["status"] == "completed" and row[column]]
            x, y = ([float(row[name]) for row in done] for name in (keys[-1], column))
            axes.plot(x, y, marker="o", markersize=4, label=label, **style(index))
            warned += [point for point, row in zip(zip(x, y), done) if has_warned(row)]
        mark_warned(axes, warned)
        add_legend(axes)
        yield f"study_{column}", figure
    for column in (name for name in columns if name in study.rows[0]):
        limit = 1 if "gamma" in column else 0
        figure, axes = new_axes(
            keys[-1], "time reached" if column == "time" else f"|{column}{' − 1' * limit}|"
        )
        warned = []
        for index, (label, rows) in enumerate(series.items()):
            done = [
                row for row in rows if row[column] and (not refined or float(row[column]) != limit)
            ]
            points = [(float(row[keys[-1]]), abs(float(row[column]) - limit)) for row in done]
            warned += [point for point, row in zip(points, done) if has_warned(row)]
            if points:
                axes.plot(*zip(*points), marker="o", markersize=4, label=label, **style(index))
        mark_warned(axes, warned)
        if not axes.get_lines():
            continue
        if refined:
            axes.set(xscale="log", yscale="log")
            values = sorted({float(row[refined]) for row in study.rows})
            axes.set_xticks(values, [f"{value:g}" for value in values])
            axes.set_xticks([], minor=True)
            axes.yaxis.set_major_formatter("{x:.0e}")
            axes.yaxis.set_minor_formatter("{x:.0e}" if np.divide(*axes.get_ylim()) > 0.1 else "")
        add_legend(axes)
        yield f"study_{column}", figure
