"""Writes one curved mesh in the formats that Gmsh does not.

It is a quarter of a ring between radii 1 and 2, and in 3D of height 1, which repeats in z.
"""
import itertools

import h5py
import numpy as np

COUNTS = (2, 3, 2)
# The sides in the order -x, +x, -y, +y, -z, +z of each element's own axes.
NAMES = ("inner", "outer", "start", "end", "back", "front")
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
# The place of each node of HEXA_27, from the figure in the standard of CGNS.
HEXA_27 = (
    "000 200 220 020 002 202 222 022 100 210 120 010 001 201 221 021 102 212 122 012 "
    "110 101 211 121 011 112 111"
).split()


def point(index):
    """From coordinates that count elements."""
    r, angle, z = np.pad(np.array(index, float), (0, 3 - len(index))) / COUNTS
    return np.array([(1 + r) * np.cos(angle * np.pi / 2), (1 + r) * np.sin(angle * np.pi / 2), z])


def grid(*counts):
    """The first axis runs fastest."""
    return [np.array(index[::-1]) for index in itertools.product(*map(range, counts[::-1]))]


def number(index, counts):
    return 1 + int(np.ravel_multi_index(index, counts, order="F"))


def is_outside(element, face):
    return element[face // 2] == face % 2 * (COUNTS[face // 2] - 1)


def write_hopr(path, order):
    faces_of_sides = [4, 2, 1, 3, 0, 5]
    sides, places = [], []
    for element in grid(*COUNTS):
        places += [order * element + node for node in grid(*[order + 1] * 3)]
        for face in faces_of_sides:
            beyond = (element + (2 * (face % 2) - 1) * (np.arange(3) == face // 2)) % COUNTS
            link = [number(beyond, COUNTS), 10 * faces_of_sides.index(face ^ 1) + 11]
            outside = is_outside(element, face)
            sides.append([24, 0, *([0, 0] if outside and face < 4 else link), outside * (face + 1)])
    size = (order + 1) ** 3
    with h5py.File(path, "w") as file:
        file.attrs["Ngeo"] = np.array([order], "i4")
        file["ElemInfo"] = np.array(
            [[208, 1, 6 * i, 6 * i + 6, size * i, size * (i + 1)] for i in range(np.prod(COUNTS))],
            "i4",
        )
        file["SideInfo"] = np.array(sides, "i4")
        file["NodeCoords"] = [point(place / order) for place in places]
        file["GlobalNodeIDs"] = [number(place, order * np.array(COUNTS) + 1) for place in places]
        file["BCNames"] = np.array([name.ljust(255) for name in NAMES], "S255")
        file["BCType"] = np.array([[4, 0, 0, 0]] * 4 + [[1, 0, 0, 1], [1, 0, 0, -1]], "i4")


def cgns_node(parent, name, label, data=None):
    ordered = parent["."].id.get_create_plist().get_link_creation_order() != 0
    node = parent.create_group(name, track_order=ordered)
    if isinstance(data, str):
        data = np.frombuffer(data.encode(), "i1")
    kind = "MT"
    if data is not None:
        data = node[" data"] = np.asarray(data)
        kind = {"int8": "C1", "int32": "I4", "int64": "I8", "float32": "R4", "float64": "R8"}[
            data.dtype.name
        ]
    for key, text, length in (("name", name, 33), ("label", label, 33), ("type", kind, 3)):
        node.attrs[key] = np.array(text, f"S{length}")
    return node


def cgns_base(file, dimension):
    """Makes an empty HDF5 file one of CGNS, and returns its base."""
    for key, text in (("name", "HDF5 MotherNode"), ("label", "Root Node of HDF5 File")):
        file.attrs[key] = np.array(text, "S33")
    file.attrs["type"] = np.array("MT", "S3")
    file[" format"] = np.frombuffer(b"IEEE_LITTLE_32\0", "i1")
    cgns_node(file, "CGNSLibraryVersion", "CGNSLibraryVersion_t", np.float32([4.3]))
    return cgns_node(file, "Base", "CGNSBase_t", np.int32([dimension] * 2))


def write_cgns(path, ordered=True):
    """Of order 2, in HDF5. Version 4 of the library records the order of the nodes; not all do."""
    counts = 2 * np.array(COUNTS) + 1
    places = grid(*counts)
    with h5py.File(path, "w", track_order=ordered) as file:
        base = cgns_base(file, 3)
        zone = cgns_node(base, "Zone", "Zone_t", [[len(places)], [np.prod(COUNTS)], [0]])
        cgns_node(zone, "ZoneType", "ZoneType_t", "Unstructured")
        coordinates = cgns_node(zone, "GridCoordinates", "GridCoordinates_t")
        for axis, values in zip("XYZ", np.transpose([point(place / 2) for place in places])):
            cgns_node(coordinates, f"Coordinate{axis}", "DataArray_t", values)
        section = cgns_node(zone, "Cells", "Elements_t", np.int32([19, 0]))
        cgns_node(section, "ElementRange", "IndexRange_t", [1, np.prod(COUNTS)])
        nodes = [
            number(2 * element + [int(digit) for digit in place], counts)
            for element in grid(*COUNTS)
            for place in HEXA_27
        ]
        cgns_node(section, "ElementConnectivity", "DataArray_t", nodes)
        sides = [
            [
                [number(at, counts)]
                for at in places
                if at[face // 2] == face % 2 * 2 * COUNTS[face // 2]
            ]
            for face in range(6)
        ]
        conditions = cgns_node(zone, "ZoneBC", "ZoneBC_t")
        for name, side in zip(NAMES[:4], sides):
            cgns_node(
                cgns_node(conditions, name, "BC_t", "BCWall"), "PointList", "IndexArray_t", side
            )
        connections = cgns_node(zone, "ZoneGridConnectivity", "ZoneGridConnectivity_t")
        connection = cgns_node(connections, "Round", "GridConnectivity_t", "Zone")
        cgns_node(connection, "PointList", "IndexArray_t", sides[4])
        cgns_node(connection, "PointListDonor", "IndexArray_t", sides[5])
        properties = cgns_node(connection, "GridConnectivityProperty", "GridConnectivityProperty_t")
        periodic = cgns_node(properties, "Periodic", "Periodic_t")
        cgns_node(periodic, "Translation", "DataArray_t", np.float32([0, 0, 1]))


def write_hohqmesh(path, dimension, degree):
    """Only the faces on the outside of the ring, and those across z, are given as curves."""
    elements = grid(*COUNTS[:dimension])
    counts = np.array(COUNTS[:dimension]) + 1
    knots = (1 - np.cos(np.pi * np.arange(degree + 1) / degree)) / 2
    faces = [2, 1, 3, 0] if dimension == 2 else [2, 3, 4, 1, 5, 0]
    lines = ["*Heading", " File created by HOHQMesh", "*NODE"]
    lines += [", ".join(map(str, [number(at, counts), *point(at)])) for at in grid(*counts)]
    lines.append(f"*ELEMENT, type={'CPS4' if dimension == 2 else 'C3D8'}, ELSET=Surface1")
    comments = [
        "***** HOHQMesh boundary information ***** **",
        f"mesh polynomial degree = {degree}",
    ]
    for tag, element in enumerate(elements, 1):
        corners = [
            number(element + corner[:dimension], counts) for corner in CORNERS[: 2**dimension]
        ]
        lines.append(", ".join(map(str, [tag, *corners])))
        curved = [face >= 4 or (face < 2 and is_outside(element, face)) for face in faces]
        comments += [" ".join(map(str, corners)), " ".join(str(int(flag)) for flag in curved)]
        for face in itertools.compress(faces, curved):
            for index in grid(*[degree + 1] * (dimension - 1)):
                at = element + np.insert(knots[index], face // 2, face % 2)
                comments.append(" ".join(map(str, point(at))))
    for element in elements:
        names = [
            NAMES[face] if is_outside(element, face) else "---" for face in range(2 * dimension)
        ]
        comments.append(" ".join(names))
    path.write_text("\n".join(lines + ["** " + comment for comment in comments]) + "\n")
