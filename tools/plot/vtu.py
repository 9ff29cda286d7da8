"""Reads the VTU files that nsfr writes, and their indices."""
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from tools.plot.results import InputError

Arrays = dict[str, NDArray[Any]]
Grids = NDArray[np.int64]

GEOMETRY = ("Points", "connectivity", "offsets", "types")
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


def read_series(path: Path) -> list[tuple[float, Path]]:
    """The times and the files that a .pvd file lists, or none if there is no such file."""
    try:
        listed = list(ElementTree.parse(path).iter("DataSet")) if path.exists() else []
    except ElementTree.ParseError as error:
        raise InputError(f"{path} is damaged: {error}") from error
    return [(float(each.attrib["timestep"]), path.parent / each.attrib["file"]) for each in listed]


def read_arrays(path: Path) -> Arrays:
    """Each as [row, component]. They are read from the file as they are used."""
    mark = b'encoding="raw">\n_'
    arrays: Arrays = {}
    try:
        data = np.asarray(np.memmap(path, np.uint8, "r"))
        head = data[: 1 << 15].tobytes()
        start = head.index(mark) + len(mark)
        for kind, name, width, offset in re.findall(
            r'type="(\w+)" Name="(\w+)" NumberOfComponents="(\d)" format="appended" offset="(\d+)"',
            head[:start].decode(),
        ):
            size = int(np.frombuffer(data, "<u8", 1, start + int(offset))[0])
            count = size // np.dtype(TYPES[kind]).itemsize
            values = np.frombuffer(data, TYPES[kind], count, start + int(offset) + 8)
            arrays[name] = values.reshape(-1, int(width))
    except FileNotFoundError as error:
        raise InputError(f"{path} is missing") from error
    except ValueError as error:
        raise InputError(f"{path} is damaged: {error}") from error
    return arrays


def tensor_order(dimension: int, size: int) -> Grids:
    """The place in a cell's list of each point of its grid, indexed [z][y][x]."""
    grid = np.arange(size**dimension).reshape((size,) * dimension)
    ends = {"l": slice(0, 1), "u": slice(size - 1, size), "-": slice(1, size - 1)}
    listed = [
        grid[tuple(ends[end] for end in reversed(part))].ravel()
        for part in PARTS[dimension].split()
    ]
    return np.argsort(np.concatenate(listed)).reshape(grid.shape)


def cell_grids(arrays: Arrays) -> Grids:
    """The rows of the points of each Lagrange cell, as [cell][z][y][x]."""
    dimension = DIMENSIONS[int(arrays["types"][0, 0])]
    nodes = int(arrays["offsets"][0, 0])
    order = tensor_order(dimension, round(nodes ** (1 / dimension)))
    grids: Grids = np.add.outer(nodes * np.arange(len(arrays["types"])), order)
    return grids
