"""The figures of a study's results against what it sweeps."""
import re
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tools.plot.figures import COEFFICIENTS, Figures, add_legend, is_force, new_axes, style
from tools.plot.results import Row, Study, has_warned, is_number

# The names that a study gives the means of the columns in {}.
MEAN = "(time_)?mean_({0})($|_from_|_to_)|({0})_at_"

Point = tuple[float | str, float]


def results_of(study: Study) -> list[str]:
    """The derived columns, the means, the coefficients or else the forces, and flows that vary."""
    names = list(study.rows[0])

    def varies(name: str) -> bool:
        values = [float(row[name]) for row in study.rows if row[name]]
        return len(values) > 1 and float(np.ptp(values)) > 1e-9 * float(np.abs(values).max())

    flows = {name for run in study.runs for name in run.flow_columns}
    forces = [name for name in names if name.startswith(COEFFICIENTS)] or [
        name for name in names if name.startswith(("force_", "moment_"))
    ]
    derived = [column["name"] for column in study.spec.get("derived", [])]
    averaged = "|".join(re.escape(mean["column"]) for mean in study.spec.get("mean", []))
    means = [name for name in names if averaged and re.match(MEAN.format(averaged), name)]
    varying = [name for name in names if name in flows and varies(name)]
    return [
        name
        for name in dict.fromkeys([*derived, *means, *forces, *varying])
        if not name.endswith(".order") and f"{name}.order" not in names
    ]


def draw(series: dict[str, list[tuple[Point, Row]]], x_label: str, y_label: str) -> Figure:
    """The points of the runs that warned get a ring. Names, unlike numbers, get no line."""
    figure, axes = new_axes(x_label, y_label)
    for index, (label, points) in enumerate(series.items()):
        if points:
            x, y = zip(*(point for point, _ in points))
            own = style(index) | ({"linestyle": "none"} if isinstance(x[0], str) else {})
            axes.plot(x, y, marker="o", markersize=5, label=label, **own)
    if warned := [point for own in series.values() for point, row in own if has_warned(row)]:
        axes.plot(*zip(*warned), "o", color="red", fillstyle="none", markersize=11, label="warned")
    add_legend(axes)
    return figure


def to_logarithms(axes: Axes, ticks: Sequence[float]) -> None:
    axes.set(xscale="log", yscale="log")
    axes.set_xticks(ticks, [f"{value:g}" for value in ticks])
    axes.set_xticks([], minor=True)
    axes.yaxis.set_major_formatter("{x:.0e}")
    axes.yaxis.set_minor_formatter("{x:.0e}" if np.divide(*axes.get_ylim()) > 0.1 else "")


def study_figures(study: Study) -> Figures:
    """Results against the refined field, or else against the last sweep of numbers, or of names."""
    refined = study.spec.get("refine", {}).get("field")
    keys = study.sweeps + (
        [refined] if refined else ["time.cfl"] if "largest_cfl" in study.spec else []
    )
    if not keys:
        yield "study", "The results: the study sweeps nothing."
        return
    numeric = [key for key in keys if all(is_number(row[key]) for row in study.rows)]
    along = (numeric or keys)[-1]
    series: dict[str, list[Row]] = {}
    for row in sorted(study.rows, key=lambda row: float(row[along]) if numeric else 0):
        series.setdefault(", ".join(row[key] for key in keys if key != along), []).append(row)

    def points(
        x: str, y: str, completed: bool = True, limit: float | None = None
    ) -> dict[str, list[tuple[Point, Row]]]:
        """With a `limit`, y is the distance from that."""
        return {
            label: [
                (
                    (
                        float(row[x]) if numeric or x != along else row[x],
                        float(row[y]) if limit is None else abs(float(row[y]) - limit),
                    ),
                    row,
                )
                for row in rows
                if row[x] and row[y] and float(row[y]) != limit
                if row["status"] == "completed" or not completed
            ]
            for label, rows in series.items()
        }

    x_label = along.removeprefix("let.")
    sizes = {
        name: max((abs(float(row[name])) for row in study.rows if row[name]), default=0)
        for name in results_of(study)
    }
    greatest = max((size for name, size in sizes.items() if is_force(name)), default=0)
    results = [name for name in sizes if not is_force(name) or sizes[name] >= 1e-9 * greatest]
    for column in (name for name in sizes if name not in results):
        yield f"study_{column}", f"{column}: it is zero to round-off in every run."
    for column in results:
        if any((own := points(along, column)).values()):
            yield f"study_{column}", draw(own, x_label, column)
        else:
            yield f"study_{column}", f"{column}: no run that has completed has a value of it."
    for lift in (name for name in results if "lift_" in name and not refined):
        if (drag := lift.replace("lift_", "drag_", 1)) in results:
            yield f"study_polar_{lift}", draw(points(drag, lift), drag, lift)
    if not refined:
        times = {row.get("time") for row in study.rows}
        if None not in times and (len(times) > 1 or not results):
            yield "study_time", draw(
                points(along, "time", completed=False), x_label, "time reached"
            )
        elif not results:
            yield "study", "The results: the study has no force, mean or derived column."
        return
    errors = [name.removesuffix(".order") for name in study.rows[0] if name.endswith(".order")]
    for column in (name for name in (*errors, "entropy_change") if name in study.rows[0]):
        limit = 1 if "gamma" in column else 0
        if not any((own := points(along, column, False, limit)).values()):
            yield f"study_{column}", f"{column}: it is {limit} or absent in every run."
            continue
        figure = draw(own, x_label, f"|{column}{' − 1' * limit}|")
        to_logarithms(figure.axes[0], sorted({float(row[refined]) for row in study.rows}))
        yield f"study_{column}", figure
