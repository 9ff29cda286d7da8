"""The curves of a run's probes, surfaces and energy spectra."""
import re
from collections.abc import Iterator

import numpy as np

from tools.plot import report, signals
from tools.plot.curves import Curve, Frame
from tools.plot.figures import START_UP, Figures, evenly_chosen
from tools.plot.results import Array, Run, named_files, read_columns, recorded
from tools.plot.vtu import GEOMETRY, Arrays, cell_grids, read_arrays

MOST_PROBES = 8
MOST_SPECTRA = 6
MOST_DOTS = 20000
LEAST_MACH = 1e-3
SURFACE_LABELS = {
    "cp": "pressure coefficient Cp",
    "cf": "friction coefficient Cf",
    "mach": "Mach number",
    "shear_angle": "shear around the axis",
    "y_plus": "y⁺ of the first node",
}


def probe_curves(run: Run) -> Iterator[Curve]:
    columns = run.columns("probes.csv")
    if len(columns.get("time", ())) < 2 or run.is_steady:
        return
    settled = signals.settled_start(run)
    # In other runs an early pulse may be what the probe is for.
    settles = "averaging_time" in run.summary or "reference_time" in run.summary
    start_up = START_UP if settles else 0
    quantities = "|".join(["velocity_[xyz]", "pressure", "u", *run.scalars])
    matches = [re.fullmatch(f"(.+?)_({quantities})", name) for name in columns]
    shown = list(dict.fromkeys(match[1] for match in matches if match))[:MOST_PROBES]
    for match in matches:
        if not match or match[1] not in shown:
            continue
        name, probe, quantity = match[0], match[1], match[2]
        frame = Frame(f"probe_{quantity}", "time", "time", quantity, peaks_before=start_up)
        yield Curve(frame, name, probe, columns["time"], columns[name])
        time, values = recorded(columns["time"], columns[name])
        if (time >= settled).sum() >= signals.LEAST_SAMPLES:
            start = max(settled, time[0]) if len(time) < len(columns["time"]) else settled
            what = f"power density of {quantity}, from t = {start:.3g}"
            frame = Frame(f"probe_spectrum_{quantity}", "frequency", "frequency", what, True, True)
            yield Curve(frame, name, probe, *signals.power_spectrum(time, values, start))


def surface_columns(columns: dict[str, Array], axis: str, condition: str) -> list[str]:
    """What is worth drawing of a wall, or of an inlet or an outlet."""
    loads = ["cp", "cf"] if "cp" in columns else ["pressure", f"shear_{axis}"]
    moves = "mach" in columns and np.median(columns["mach"]) > LEAST_MACH
    moving = ["mach", "total_pressure"] if moves and condition != "no_slip_wall" else []
    if moving and condition and not condition.endswith("_wall"):
        return [loads[0], *moving]
    heated = "temperature" in columns and columns["heat_flux"].any()
    return [*loads, "heat_flux", "y_plus", *moving, *(["temperature"] if heated else [])]


def about_an_axis(columns: dict[str, Array], mean: str, in_order: bool) -> dict[str, Array]:
    """The angle and the shear along it, on a wall of one radius about the z axis.

    A body in a stream has none, and is drawn against x.
    """
    x, y = columns["x"], columns["y"]
    radius = np.hypot(x, y)
    if "cp" in columns or np.ptp(radius) >= 1e-3 * radius.max():
        return {}
    angle = np.arctan2(y, x)
    shear = (x * columns[f"{mean}shear_y"] - y * columns[f"{mean}shear_x"]) / radius
    return {
        "angle": np.degrees(np.unwrap(angle) if in_order else angle),
        f"{mean}shear_angle": shear,
    }


def across_a_flat_wall(arrays: Arrays, axis: str) -> dict[str, Array]:
    """The means of each row of points, if a flat wall in 3D has rows across the axis."""
    place = arrays[axis][:, 0]
    rows = np.unique(np.round(place / (1e-8 * np.ptp(place) or 1)), return_inverse=True)[1]
    counts = np.bincount(rows)
    if max(np.ptp(arrays[f"normal_{each}"]) for each in "xyz") > 1e-6 or counts.min() < 4:
        return {}
    # Each point stands for its share of its cell.
    grids = cell_grids(arrays)
    corners = arrays["Points"][grids[:, [0, 0, -1, -1], [0, -1, 0, -1]]]
    areas = np.linalg.norm(
        np.cross(corners[:, 3] - corners[:, 0], corners[:, 2] - corners[:, 1]), axis=1
    )
    along = np.r_[0.5, np.ones(grids.shape[1] - 2), 0.5]
    weights = np.empty(len(place))
    weights[grids] = areas[:, None, None] * np.outer(along, along)
    return {
        name: np.bincount(rows, weights * values[:, 0]) / np.bincount(rows, weights)
        for name, values in arrays.items()
        if name not in GEOMETRY
    }


def surface_curves(run: Run) -> Iterator[Curve]:
    """Time means where there are any, and coefficients where there is a reference."""
    for boundary, path in named_files(run.folder, "surface", ".vtu").items():
        line = path.with_suffix(".csv")
        columns: dict[str, Array]
        if line.exists():
            columns = read_columns(line)
        else:
            arrays = read_arrays(path)
            stride = 1 + len(arrays["x"]) // MOST_DOTS
            columns = {name: values[::stride, 0] for name, values in arrays.items()}
        if "y" not in columns:
            continue
        axis = "x" if np.ptp(columns["x"]) > 0.01 * np.ptp(columns["y"]) else "y"
        mean = "mean_" if "mean_pressure" in columns else ""
        shown, dots = boundary, not line.exists()
        if dots and (averaged := across_a_flat_wall(arrays, axis)):
            shown, dots, columns = f"{boundary}, averaged across", False, averaged
        elif around := about_an_axis(columns, mean, in_order=line.exists()):
            axis, columns = "angle", columns | around
        names = surface_columns(columns, axis, run.condition_on(boundary))
        for name in (*names, *run.scalars):
            column = mean + name if mean + name in columns else name
            values = columns[column]
            if name != names[0] and not values.any():
                continue
            label = "mean " * (column != name) + SURFACE_LABELS.get(name, name.replace("_", " "))
            frame = Frame(
                f"surface_{name}",
                axis,
                "angle, in degrees" if axis == "angle" else axis,
                label,
                upside_down=name == "cp",
                peaks_before=1 if name.startswith(("cf", "shear", "heat_flux")) else 0,
            )
            yield Curve(frame, name, shown, columns[axis], values, dots=dots)


def spectrum_curves(run: Run) -> Iterator[Curve]:
    """The last spectrum, and some before it."""
    columns = run.columns("spectrum.csv")
    times = np.unique(columns.get("time", []))
    frame = Frame("spectrum", "k", "wavenumber k", "energy spectrum E(k)", True, True)
    for time in reversed(evenly_chosen(times.tolist(), MOST_SPECTRA)):
        at = (columns["time"] == time) & (columns["k"] > 0)
        if at.any():
            k = columns["k"][at]
            yield Curve(frame, "energy", f"t = {time:.4g}", k, columns["energy"][at] / k[0])


def omissions(heading: str, run: Run, has_curves: bool) -> Figures:
    """What the section with this heading leaves out."""
    probes = len(re.findall(r"^  probe {", run.case_text, re.M))
    if heading == "Probes" and has_curves and probes > MOST_PROBES:
        yield "probes", f"The last {probes - MOST_PROBES} probes: the figures have room for {MOST_PROBES}."
    if heading == "Surfaces" and run.setting("surface") and not has_curves:
        yield "surfaces", "The surfaces: they are points in 1D, or the run has no checkpoint yet."
    elif (
        heading == "Surfaces"
        and "report_force: true" in run.case_text
        and not run.setting("surface")
    ):
        yield "surfaces", "The pressure and the friction along the walls: list them in output.surface."
    if heading == "Lines" and "  line {" in run.case_text:
        for name, path in named_files(run.folder, "line", ".csv").items():
            with open(path, "rb") as file:
                if not (file.readline() and file.readline()):
                    yield "lines", f"The line {name}: it has no sample yet."


def probe_table(run: Run) -> str:
    """The last values, for probes that have no course in time."""
    columns = run.columns("probes.csv")
    if not columns:
        return ""
    pattern = "|".join(["density", "velocity_[xyz]", "pressure", "u", *run.scalars])
    probes: dict[str, dict[str, str]] = {}
    for match in filter(None, (re.fullmatch(f"(.+?)_({pattern})", name) for name in columns)):
        probes.setdefault(match[1], {})[match[2]] = f"{columns[match[0]][-1]:.7g}"
    header = ["probe", *next(iter(probes.values()))]
    return report.table(header, ([name, *values.values()] for name, values in probes.items()))
