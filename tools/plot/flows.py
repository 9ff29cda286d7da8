"""The table and the figures of the boundaries that have report_flow."""
from collections.abc import Sequence

import numpy as np

from tools.plot import figures, report, signals
from tools.plot.results import Run, recorded


def table(run: Run) -> str:
    """A column for each boundary. A run in time has the means over its settled part."""
    columns = run.flow_columns
    if not columns:
        return ""
    time, start = run.history["time"], signals.settled_start(run)

    def value(name: str) -> str:
        times, values = recorded(time, run.history[name])
        if not len(times) or not run.is_steady and times[-1] < start:
            return "–"
        if run.is_steady:
            return f"{values[-1]:.7g}"
        return f"{signals.oscillation(times, values, max(start, times[0])).mean:.6g}"

    quantities = dict.fromkeys(quantity for quantity, _ in columns.values())
    boundaries = list(dict.fromkeys(boundary for _, boundary in columns.values()))
    rows = [[each, *(value(f"{each}_{name}") for name in boundaries)] for each in quantities]
    note = "Flows are positive outwards, and angles are in degrees."
    if not run.is_steady:
        note += f" These are means from t = {start:.6g} to {time[-1]:.6g}."
    return report.table(["flow", *boundaries], rows) + report.paragraph(note)


def history_figures(runs: Sequence[Run]) -> figures.Figures:
    """One figure for each quantity. A curve that is zero throughout is left out."""
    curves: dict[str, list[tuple[str, Run, str]]] = {}
    for run in runs:
        for name, (quantity, boundary) in run.flow_columns.items():
            if len(run.history[name]) > 1 and np.nan_to_num(run.history[name]).any():
                label = f"{run.label}: {boundary}" if len(runs) > 1 else boundary
                curves.setdefault(quantity, []).append((label, run, name))
    for quantity, own in curves.items():
        steady = own[0][1].is_steady
        what = quantity.replace("_", " ") + (f" ({own[0][0]})" if len(own) == 1 else "")
        figure, axes = figures.new_axes("iteration" if steady else "time", what)
        for index, (label, run, name) in enumerate(own):
            x = run.history["step" if steady else "time"]
            axes.plot(x, run.history[name], label=label, linewidth=1, **figures.style(index))
        figures.add_legend(axes)
        yield f"flow_{quantity}", figure
