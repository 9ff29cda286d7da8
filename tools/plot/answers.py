"""The curves of a run's probes, surfaces and energy spectra."""
import re
from collections.abc import Iterator

import numpy as np

from tools.plot import signals
from tools.plot.curves import Curve, Frame
from tools.plot.results import Array, Run, read_columns, recorded
from tools.plot.snapshot import read_arrays

MOST_PROBES = 8
MOST_SPECTRA = 6
MOST_DOTS = 20000
LEAST_MACH = 1e-3


def probe_curves(run: Run) -> Iterator[Curve]:
    columns = run.columns("probes.csv")
    if len(columns.get("time", ())) < 2 or run.is_steady:
        return
    settled = signals.settled_start(run)
    quantities = "|".join(["velocity_[xyz]", "pressure", "u", *run.scalars])
    matches = [re.fullmatch(f"(.+?)_({quantities})", name) for name in columns]
    shown = list(dict.fromkeys(match[1] for match in matches if match))[:MOST_PROBES]
    for match in matches:
        if not match or match[1] not in shown:
            continue
        name, probe, quantity = match[0], match[1], match[2]
        frame = Frame(f"probe_{quantity}", "time", "time", quantity)
        yield Curve(frame, name, probe, columns["time"], columns[name])
        time, values = recorded(columns["time"], columns[name])
        if (time >= settled).sum() >= signals.LEAST_SAMPLES:
            start = max(settled, time[0]) if len(time) < len(columns["time"]) else settled
            what = f"power density of {quantity}, from t = {start:.3g}"
            frame = Frame(f"probe_spectrum_{quantity}", "frequency", "frequency", what, True, True)
            yield Curve(frame, name, probe, *signals.power_spectrum(time, values, start))


def surface_columns(columns: dict[str, Array], axis: str) -> list[str]:
    """What is worth drawing of a wall, or of an inlet or an outlet."""
    loads = ["cp", "cf"] if "cp" in columns else ["pressure", f"shear_{axis}"]
    if "mach" not in columns:
        return [*loads, "heat_flux", "y_plus"]
    moving = ["mach", "total_pressure"] if np.median(columns["mach"]) > LEAST_MACH else []
    if "velocity_x" in columns:
        axes = [each for each in "xyz" if f"normal_{each}" in columns]
        velocity = np.array([columns[f"velocity_{each}"] for each in axes])
        through = (velocity * [columns[f"normal_{each}"] for each in axes]).sum(axis=0)
        if moving and np.abs(through).mean() > 0.1 * np.linalg.norm(velocity, axis=0).mean():
            return [loads[0], *moving]
    heated = "temperature" in columns and columns["heat_flux"].any()
    return [*loads, "heat_flux", "y_plus", *moving, *(["temperature"] if heated else [])]


def surface_curves(run: Run) -> Iterator[Curve]:
    """Time means where there are any, and coefficients where there is a reference."""
    for path in sorted(run.folder.glob("surface_*.vtu")):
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
        names = surface_columns(columns, axis)
        for name in (*names, *run.scalars):
            column = mean + name if mean + name in columns else name
            values = columns[column]
            if name != names[0] and not values.any():
                continue
            label = column.replace("_", " ")
            frame = Frame(f"surface_{name}", axis, axis, label, upside_down=name == "cp")
            boundary = path.stem.removeprefix("surface_")
            yield Curve(frame, name, boundary, columns[axis], values, dots=not line.exists())


def spectrum_curves(run: Run) -> Iterator[Curve]:
    """The last spectrum, and some before it."""
    columns = run.columns("spectrum.csv")
    times = np.unique(columns.get("time", []))
    frame = Frame("spectrum", "k", "wavenumber k", "energy spectrum E(k)", True, True)
    for time in times[:: -max(1, -(-len(times) // MOST_SPECTRA))]:
        at = (columns["time"] == time) & (columns["k"] > 0)
        if at.any():
            k = columns["k"][at]
            yield Curve(frame, "energy", f"t = {time:.4g}", k, columns["energy"][at] / k[0])
