"""Pictures of a 1D flow."""
import numpy as np
from matplotlib.figure import Figure

from tools.plot import quantities, vtu
from tools.plot.figures import Animation, Figures, Series, add_legend, evenly_chosen, new_axes
from tools.plot.pictures import MOST_FRAMES
from tools.plot.results import Array, Run


def with_derived(columns: dict[str, Array], run: Run) -> dict[str, Array]:
    """In 1D the speed keeps its sign."""
    if "velocity_x" not in columns:
        return columns
    derived = quantities.derive(columns | {"velocity": columns["velocity_x"][:, None]}, run)
    return columns | derived | {"speed": columns["velocity_x"]}


def read_columns(arrays: vtu.Arrays, run: Run) -> dict[str, Array]:
    grids = vtu.cell_grids(arrays)
    rows = grids[np.argsort(arrays["Points"][grids[:, 0], 0])].ravel()
    columns = {name: arrays[name][rows, 0] for name in quantities.names_in_order(arrays, run)}
    columns.pop("vorticity", None)
    if "level" in arrays:
        columns["level"] = arrays["level"][rows, 0]
    if "velocity" in arrays:
        columns["velocity_x"] = arrays["velocity"][rows, 0]
    return with_derived(columns | {"x": arrays["Points"][rows, 0]}, run)


def label_of(name: str, run: Run) -> str:
    return "velocity" if name == "speed" else quantities.style_of(name, run).label


def draw(columns: dict[str, Array], name: str, run: Run, title: str) -> Figure:
    figure, axes = new_axes("x", label_of(name, run))
    axes.plot(columns["x"], columns[name], label="nsfr")
    axes.set_title(title, fontsize=10)
    return figure


def animation(series: Series, name: str, run: Run) -> Animation:
    chosen = evenly_chosen(series, MOST_FRAMES)
    frames = [read_columns(vtu.read_arrays(path), run) for _, path in chosen]
    figure = draw(frames[0], name, run, run.label)
    axes = figure.axes[0]
    for columns in frames:
        axes.update_datalim(np.stack([columns["x"], columns[name]], axis=1))
    axes.autoscale_view()

    def show(frame: int) -> None:
        axes.lines[0].set_data(frames[frame]["x"], frames[frame][name])
        axes.title.set_text(f"{run.label}, t = {chosen[frame][0]:.4g}")

    return Animation(figure, len(frames), show)


def tube_figures(run: Run, arrays: vtu.Arrays, where: str, key: str, brief: bool) -> Figures:
    """Each is drawn over the exact solution, if the case has one. `key` has {} for its name."""
    columns = read_columns(arrays, run)
    exact = with_derived(run.columns("solution_exact.csv"), run)
    chief = [name for name in ("u", "density", "speed", "pressure") if name in columns]
    others = quantities.names_in_order(columns, run) + ["level"] * ("level" in columns)
    for name in dict.fromkeys(chief if brief else chief + others):
        if name not in chief and (reason := quantities.why_dull(name, columns.__getitem__, run)):
            yield key.format(name), f"The {label_of(name, run)}: {reason}."
            continue
        figure = draw(columns, name, run, where)
        if name in exact:
            figure.axes[0].plot(
                exact["x"], exact[name], color="black", linewidth=0.8, zorder=1.9, label="exact"
            )
        add_legend(figure.axes[0])
        yield key.format(name), figure
