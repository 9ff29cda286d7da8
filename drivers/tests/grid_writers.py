"""Writes structured grids, and SU2's curved elements.

A block is an array of points, as [k, j, i, axis] or in 2D as [j, i, axis].
"""
import itertools

import h5py
import numpy as np

from drivers.tests.mesh_writers import cgns_base, cgns_node

# For c_grid(17, 5), in the form that NASA gives for a 2D grid: i has two points.
C_GRID_MAP = """# Block#   IDIM   JDIM   KDIM
1
1 2 17 5
'symmetry' 1 3 1 17 1 5
'outlet' 1 5 1 5 1 2
'outlet' 1 6 1 5 1 2
'wall' 1 1 1 2 5 13
'far' 1 2 1 2 1 17
'one-to-one' 1 1 1 2 1 5 1 1 1 2 17 13 false
"""


def c_grid(columns, rows, growth=1.0):
    """Round a symmetric airfoil that ends at x = 1. Half of the side j_lower is the wake cut."""
    heights = np.append(0, np.cumsum(growth ** np.arange(rows - 1)))
    along, out = np.meshgrid(np.linspace(-2, 2, columns), 2 * heights / heights[-1])
    points = (along + 1j * (out + 0.1 * np.maximum(1 - along**2, 0))) ** 2
    return np.stack([points.real, points.imag], axis=-1)


def sector(radii, angles):
    """With i outwards and j anticlockwise."""
    radius, angle = np.meshgrid(radii, angles)
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)


def extruded(block, heights):
    return np.stack([np.insert(block, 2, z, axis=-1) for z in heights])


def sizes_of(block):
    return block.shape[-2::-1]


def coordinates_of(block):
    return np.moveaxis(block, -1, 0)


def plot3d_text(blocks):
    lines = [[len(blocks)], *map(sizes_of, blocks)]
    lines += [values.ravel().tolist() for block in blocks for values in coordinates_of(block)]
    return "".join(" ".join(map(repr, line)) + "\n" for line in lines).encode()


def plot3d_binary(blocks, order="<", real="f8", records=True, iblank=False):
    def whole(numbers):
        return np.array(numbers, order + "i4").tobytes()

    parts = [whole(len(blocks)), whole([sizes_of(block) for block in blocks])]
    for block in blocks:
        flags = whole(np.ones(sizes_of(block))) if iblank else b""
        parts.append(coordinates_of(block).astype(order + real).tobytes() + flags)
    return b"".join(
        whole(len(part)) + part + whole(len(part)) if records else part for part in parts
    )


def write_cgns_sectors(path, blocks, angle):
    """3D blocks that follow each other along j, with a rind plane below k.

    Their other sides are of the family "wall". The last is periodic with the first, by `angle`.
    """

    def side(block, face):
        ends = np.array([[1, 1, 1], sizes_of(block)], "i4")
        ends[:, face // 2] = ends[face % 2, face // 2]
        return ends

    with h5py.File(path, "w", track_order=True) as file:
        base = cgns_base(file, 3)
        for index, block in enumerate(blocks):
            sizes = np.array(sizes_of(block), "i4")
            zone = cgns_node(base, f"Zone{index}", "Zone_t", [sizes, sizes - 1, 0 * sizes])
            cgns_node(zone, "ZoneType", "ZoneType_t", "Structured")
            coordinates = cgns_node(zone, "GridCoordinates", "GridCoordinates_t")
            cgns_node(coordinates, "Rind", "Rind_t", np.int32([0, 0, 0, 0, 1, 0]))
            for axis, values in zip("XYZ", coordinates_of(np.concatenate([block[:1] - 1, block]))):
                cgns_node(coordinates, f"Coordinate{axis}", "DataArray_t", values)
            conditions = cgns_node(zone, "ZoneBC", "ZoneBC_t")
            for face in (0, 1, 4, 5):
                condition = cgns_node(conditions, f"Side{face}", "BC_t", "BCWall")
                cgns_node(condition, "PointRange", "IndexRange_t", side(block, face))
                cgns_node(condition, "FamilyName", "FamilyName_t", "wall")
            donor = (index + 1) % len(blocks)
            links = cgns_node(zone, "ZoneGridConnectivity", "ZoneGridConnectivity_t")
            link = cgns_node(links, "Next", "GridConnectivity1to1_t", f"Zone{donor}")
            cgns_node(link, "PointRange", "IndexRange_t", side(block, 3))
            cgns_node(link, "PointRangeDonor", "IndexRange_t", side(blocks[donor], 2))
        properties = cgns_node(link, "GridConnectivityProperty", "GridConnectivityProperty_t")
        periodic = cgns_node(properties, "Periodic", "Periodic_t")
        cgns_node(periodic, "RotationAngle", "DataArray_t", np.float32([0, 0, -angle]))


def su2_text(block, order):
    """The elements of a 3D block, each with its nodes row by row. All its sides are "wall"."""

    def elements(numbers, kind):
        for first in itertools.product(*(range(0, n - 1, order) for n in numbers.shape)):
            nodes = numbers[tuple(slice(i, i + order + 1) for i in first)]
            yield " ".join(map(str, [kind + 100 * (order - 1), *nodes.ravel()]))

    points = block.reshape(-1, 3)
    numbers = np.arange(len(points)).reshape(block.shape[:-1])
    cells = list(elements(numbers, 12))
    sides = [numbers.take(end, axis) for axis in range(3) for end in (0, -1)]
    faces = [face for side in sides for face in elements(side, 9)]
    lines = ["NDIME= 3", f"NELEM= {len(cells)}", *cells, f"NPOIN= {len(points)}"]
    lines += [" ".join(map(repr, point)) for point in points.tolist()]
    lines += ["NMARK= 1", "MARKER_TAG= wall", f"MARKER_ELEMS= {len(faces)}", *faces]
    return "\n".join([*lines, ""]).encode()


def write_seeds(reader, folder):
    """The first inputs of one of the fuzzers of tools/fuzz."""
    halves = [sector([1, 1.1, 2], np.linspace(a, a + np.pi, 5)) for a in (0, np.pi)]
    solids = [extruded(half, [0, 1]) for half in halves]
    grids = [[c_grid(17, 5, 3)], halves, solids, [extruded(halves[0], [0])]]
    variants = list(itertools.product("<>", ("f4", "f8"), (False, True), (False, True)))
    seeds = {
        "plot3d": [*map(plot3d_text, grids), b"2*2\n0,1D0,0,.1+001\n2*0 2*1 4*1\n"],
        "binary_plot3d": [plot3d_binary(grid, *each) for grid in grids for each in variants],
        "neutral_map": [C_GRID_MAP.encode()],
        "su2": [su2_text(extruded(halves[0][:3] + 1, [0, 1, 2]), 2)],
    }
    for index, seed in enumerate(seeds[reader]):
        (folder / f"structured_{index}").write_bytes(seed)
