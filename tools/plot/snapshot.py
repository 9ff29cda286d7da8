"""A run's last snapshot, as a line or as a plane of triangles."""
import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from tools.plot.results import Array

Grids = NDArray[np.int64]

TYPES = {"Float64": "<f8", "Int64": "<i8", "UInt8": "u1"}
DIMENSIONS = {68: 1, 70: 2, 72: 3}
# The parts of a VTK Lagrange cell, in order. Along each axis a part lies at the
# lower end, at the upper end, or between.
PARTS = {
    1: "l u -",
    2: "ll ul uu lu -l u- -u l- --",
    3: "lll ull uul lul llu ulu uuu luu -ll u-l -ul l-l -lu u-u -uu l-u "
    "ll- ul- uu- lu- l-- u-- -l- -u- --l --u ---",
}


@dataclass
class View:
    time: float
    axes: str  # "x" or "xy", or "xz" for the side of a 3D mesh.
    points: Array
    triangles: NDArray[np.int64]
    values: dict[str, Array]


def tensor_order(dimension: int, size: int) -> NDArray[np.int64]:
    """The place in a cell's list of each point of its grid, indexed [z][y][x]."""
    grid = np.arange(size**dimension).reshape((size,) * dimension)
    ends = {"l": slice(0, 1), "u": slice(size - 1, size), "-": slice(1, size - 1)}
    listed = [
        grid[tuple(ends[end] for end in reversed(part))].ravel()
        for part in PARTS[dimension].split()
    ]
    return np.argsort(np.concatenate(listed)).reshape(grid.shape)


def read_arrays(path: Path) -> dict[str, Array]:
    with open(path, "rb") as file:
        head = file.read(1 << 13)
    start = head.index(b'encoding="raw">\n_') + len(b'encoding="raw">\n_')
    arrays: dict[str, Array] = {}
    for kind, name, width, offset in re.findall(
        r'type="(\w+)" Name="(\w+)" NumberOfComponents="(\d)" format="appended" offset="(\d+)"',
        head[:start].decode(),
    ):
        size = int(np.fromfile(path, "<u8", 1, offset=start + int(offset))[0])
        rows = size // np.dtype(TYPES[kind]).itemsize // int(width)
        arrays[name] = np.memmap(
            path, TYPES[kind], "r", start + int(offset) + 8, (rows, int(width))
        )
    return arrays


def side_faces(arrays: dict[str, Array], cells: Grids) -> tuple[str, Grids]:
    """The faces in the plane of least y or, if that is a wall or is bent, of least z."""
    faces = np.concatenate([cells.take(end, axis) for axis in (1, 2, 3) for end in (0, -1)])

    def lowest(axis: int) -> Grids:
        x = arrays["Points"][:, axis]
        found: Grids = faces[(x[faces] <= x.min() + 1e-9 * np.ptp(x)).all(axis=(1, 2))]
        return found

    along_y, along_z = lowest(1), lowest(2)
    speed = np.abs(arrays.get("velocity", arrays["Points"])).max(axis=1)
    moves = len(along_y) and speed[along_y].max() >= 0.1 * speed.max()
    return ("xz", along_y) if moves or not len(along_z) else ("xy", along_z)


def read_view(folder: Path) -> View | None:
    """In 3D, a flat side; None if there is none."""
    if not (folder / "solution.pvd").exists():
        return None
    last = list(ElementTree.parse(folder / "solution.pvd").iter("DataSet"))[-1]
    arrays = read_arrays(folder / last.attrib["file"])
    dimension = DIMENSIONS[int(arrays["types"][0, 0])]
    nodes = int(arrays["offsets"][0, 0])
    order = tensor_order(dimension, round(nodes ** (1 / dimension)))
    grids = np.add.outer(nodes * np.arange(len(arrays["types"])), order)
    axes = "xy"[:dimension]
    if dimension == 3:
        axes, grids = side_faces(arrays, grids)
        if not len(grids):
            return None
    triangles = np.zeros((0, 3), np.int64)
    if dimension > 1:
        index = np.arange(grids.size).reshape(grids.shape)
        a, b, c, d = index[:, :-1, :-1], index[:, :-1, 1:], index[:, 1:, 1:], index[:, 1:, :-1]
        triangles = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    shown = grids.ravel()
    values = {
        name: array[shown, 0]
        for name, array in arrays.items()
        if array.shape == (len(arrays["Points"]), 1) and name != "connectivity"
    }
    if "velocity" in arrays:
        values["speed"] = np.linalg.norm(arrays["velocity"][shown], axis=1)
        values["vorticity"] = arrays["vorticity"][shown, 1 if axes == "xz" else 2]
    return View(
        float(last.attrib["timestep"]),
        axes,
        arrays["Points"][shown][:, ["xyz".index(axis) for axis in axes]],
        triangles,
        values,
    )
