"""Reads the folders that `nsfr run` and `nsfr study` write."""
import csv
import json
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Row = dict[str, str]


class InputError(Exception):
    """Something that the user can mend."""


def read_rows(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8-sig") as file:
        # A run that is still going may be in the middle of its last row.
        return [row for row in csv.DictReader(file) if None not in row.values()]


@dataclass
class Run:
    label: str
    folder: Path
    history: dict[str, Array]
    summary: dict[str, Any]

    @property
    def is_steady(self) -> bool:
        return "residual" in self.history

    @property
    def is_viscous(self) -> bool:
        return "  navier_stokes {" in self.case_text

    @property
    def has_walls(self) -> bool:
        return "_wall {" in self.case_text

    @property
    def gas_gamma(self) -> float:
        return float(self.setting("gas_gamma") or 1.4)

    def moment(self, time: float) -> str:
        """What a title calls the time of a file, which in a steady case is an iteration."""
        if not self.is_steady:
            return f"t = {time:.4g}"
        return "steady" if self.summary.get("status") == "completed" else f"iteration {time:.0f}"

    @property
    def scalars(self) -> list[str]:
        """The names of the passive scalars."""
        start = "variance_"
        return [name.removeprefix(start) for name in self.history if name.startswith(start)]

    @property
    def flow_columns(self) -> dict[str, tuple[str, str]]:
        """The history's columns of report_flow, each with its quantity and its boundary."""
        start = "mass_flow_"
        boundaries = [name.removeprefix(start) for name in self.history if name.startswith(start)]
        means = ["total_pressure", "total_temperature", "flow_angle", "mach"]
        quantities = ["mass_flow", *means, "pressure", "heat", "energy_flow"]
        quantities += [f"absolute_{name}" for name in means]
        quantities += [f"flow_of_{name}" for name in self.scalars]
        return {
            f"{quantity}_{boundary}": (quantity, boundary)
            for boundary in boundaries
            for quantity in quantities
            if f"{quantity}_{boundary}" in self.history
        }

    @property
    def warnings(self) -> list[str]:
        return list(self.summary.get("warnings", []))

    @cached_property
    def case_text(self) -> str:
        path = self.folder / "case.textproto"
        return path.read_text("utf-8") if path.exists() else ""

    def setting(self, field: str) -> str:
        """The value of the first field of that name in the case, or ""."""
        found = re.search(rf"^ +{field}: (\S+)", self.case_text, re.M)
        return found[1] if found else ""

    def condition_on(self, boundary: str) -> str:
        """Such as "no_slip_wall", or "" if the case does not name the boundary so."""
        for block in re.findall(r"^boundary {\n(.*?)^}", self.case_text, re.M | re.S):
            if boundary in map(file_stem, re.findall(r'^  name: "(.*)"', block, re.M)):
                return "".join(re.findall(r"^  (\w+) {", block, re.M))
        return ""

    def columns(self, file_name: str) -> dict[str, Array]:
        """Empty if the run has no such file."""
        path = self.folder / file_name
        return read_columns(path) if path.exists() else {}


@dataclass
class Study:
    spec: dict[str, Any]
    rows: list[Row]
    runs: list[Run]
    table: str  # The text to read, without its warnings.
    warnings: list[str]  # Each starts with its run's label.

    @property
    def sweeps(self) -> list[str]:
        return [sweep["field"] for sweep in self.spec.get("sweep", [])]


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d.]+([eE][-+]?\d+)?", text))


def has_warned(row: Row) -> bool:
    return row["warnings"] != "0"


def read_columns(path: Path) -> dict[str, Array]:
    """Empty if the file has no rows."""
    with open(path, newline="", encoding="utf-8-sig") as file:
        names: list[str] = next(csv.reader(file), [])
        lines = [line for line in file if line.strip()]
    # A run that is still going may be in the middle of its last row.
    if lines and (lines[-1].count(",") < len(names) - 1 or lines[-1].endswith(",")):
        lines.pop()
    if not lines:
        return {}
    try:
        values = np.loadtxt(lines, delimiter=",", quotechar='"', ndmin=2)
        return dict(zip(names, np.ascontiguousarray(values.T), strict=True))
    except ValueError as error:
        raise InputError(f"{path} is damaged: {error}") from error


def read_line(path: Path) -> dict[str, Array]:
    """The step and the time as [sample], the places as [point], and the rest as [sample, point]."""
    columns = read_columns(path)
    if not columns:
        return {}
    points = int((columns["step"] == columns["step"][0]).sum())
    whole = len(columns["step"]) // points * points
    line = {name: values[:whole].reshape(-1, points) for name, values in columns.items()}
    line |= {name: line[name][:, 0] for name in ("step", "time")}
    return line | {name: line[name][0] for name in ("distance", *"xyz") if name in line}


def file_stem(boundary: str) -> str:
    """A boundary's name as its files have it."""
    return re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|]', "_", boundary)


def named_files(folder: Path, kind: str, ending: str) -> dict[str, Path]:
    """The files KIND_NAME and that ending, by name. Time means have an ending of their own."""
    found = {
        path.name[len(kind) + 1 : -len(ending)]: path
        for path in sorted(folder.glob(f"{kind}_*{ending}"))
    }
    return {
        name: path
        for name, path in found.items()
        if kind == "surface" or not name.endswith("_mean")
    }


def recorded(time: Array, values: Array) -> tuple[Array, Array]:
    """The rows that have a value. A column that a resume added or removed lacks some."""
    known = ~np.isnan(values)
    return time[known], values[known]


def read_summary(folder: Path) -> dict[str, Any]:
    """Empty if the run has not ended."""
    path = folder / "summary.json"
    try:
        return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}
    except ValueError as error:
        raise InputError(f"{path} is damaged: {error}") from error


def read_run(folder: Path, label: str = "") -> Run:
    if not (folder / "history.csv").is_file():
        raise InputError(f"{folder} has neither a run's history.csv nor a study's results.csv")
    history = read_columns(folder / "history.csv")
    return Run(label or folder.resolve().name, folder, history, read_summary(folder))


def read_study(folder: Path) -> Study:
    rows = read_rows(folder / "results.csv")
    names = list(rows[0])
    keys = names[: names.index("status")]

    def label(row: Row) -> str:
        """A number needs the name of what it is."""
        parts = (f"{key.rpartition('.')[2]} = " * is_number(row[key]) + row[key] for key in keys)
        return ", ".join(parts) or "nsfr"

    runs = [read_run(folder / row["folder"], label(row)) for row in rows]
    table, *listed = (folder / "table.txt").read_text("utf-8").strip("\n").split("\nwarning: ")
    # An older study has its warnings in the runs' summaries alone.
    warnings = listed or [f"{run.label}: {text}" for run in runs for text in run.warnings]
    for row, run in zip(rows, runs):
        row.setdefault("warnings", str(len(run.warnings)))
        if row["status"] != "completed" and run.is_steady:
            run.label += " (not converged)"
        elif has_warned(row):
            run.label += " (warned)"
    spec = json.loads((folder / "study.json").read_text(encoding="utf-8"))
    return Study(spec, rows, runs, table, warnings)
