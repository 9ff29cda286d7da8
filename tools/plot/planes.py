"""Planes of triangles through a flow: a 2D snapshot, a cut through a 3D one, or a slice."""
import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tools.plot import vtu
from tools.plot.raster import Indices
from tools.plot.results import Array

# Cells are divided more finely until the points of a plane are about this many.
WANTED_POINTS = 100_000
MOST_PARTS = 24
# A cut lies this share of the domain above its level, so that a plane of faces is cut once.
NUDGE = 1e-8
# A cube is six tetrahedra, each a path along its edges. Corner i is at the bits of i.
TETRAHEDRA = np.array([np.cumsum([0, *steps]) for steps in itertools.permutations([1, 2, 4])])
# With so many corners below the plane, and those first: the edges that give each triangle.
CROSSED_EDGES = [
    (1, [(0, 1), (0, 2), (0, 3)]),
    (2, [(0, 2), (0, 3), (1, 3)]),
    (2, [(0, 2), (1, 3), (1, 2)]),
    (3, [(0, 3), (1, 3), (2, 3)]),
]


@dataclass
class Plane:
    basis: Array  # The directions of a picture's two axes, as [2, 3].
    points: Array  # In that basis.
    triangles: Indices
    # Takes an array of the file to the points. With True it keeps within each cell's range.
    evaluate: Callable[[NDArray[Any], bool], Array]
    edges: Array  # Those of the elements, as [segment, end, axis].
    is_a_cut: bool = False  # Whether the flow is in 3D.

    @property
    def labels(self) -> list[str]:
        return [direction_name(direction) for direction in self.basis]

    @property
    def bounds(self) -> list[float]:
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        return [low[0], high[0], low[1], high[1]]


def direction_name(direction: Array) -> str:
    if np.abs(direction).max() > 1 - 1e-9:
        return "xyz"[int(np.abs(direction).argmax())]
    return f"along ({', '.join(f'{each + 0:.2g}' for each in direction.round(6))})"


def basis_across(normal: Array) -> Array:
    """The first axis is as near to x as can be, or else to z."""
    normal = normal / np.linalg.norm(normal)
    first = np.eye(3)[2 if abs(normal[0]) > 0.9 else 0]
    first -= normal * (first @ normal)
    second = np.cross(normal, first)
    basis = np.array([first, second * np.sign(second[np.abs(second).argmax()])])
    unit: Array = basis / np.linalg.norm(basis, axis=1, keepdims=True)
    return unit


def lagrange(size: int, places: Array) -> Array:
    """The weights of `size` evenly spaced points from 0 to 1, as [..., point]."""
    even = np.linspace(0, 1, size)
    weights = [
        np.prod([(places - other) / (own - other) for other in even if other != own], axis=0)
        for own in even
    ]
    return np.stack(weights, axis=-1)


def square_triangles(cells: int, size: int) -> Indices:
    """Of cells that each have a grid of `size` by `size` points."""
    index = np.arange(cells * size * size).reshape(cells, size, size)
    a, b, c, d = index[:, :-1, :-1], index[:, :-1, 1:], index[:, 1:, 1:], index[:, 1:, :-1]
    triangles: Indices = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    return triangles


def refined(values: Array, size: int) -> Array:
    """Takes [cell, ...grid, component] to `size` points along each axis of the grid."""
    matrix = lagrange(values.shape[1], np.linspace(0, 1, size))
    for axis in range(1, values.ndim - 1):
        values = np.moveaxis(np.tensordot(matrix, values, (1, axis)), 0, axis)
    return values


def refined_size(grids: vtu.Grids) -> int:
    """A multiple of the cells' own parts, and one."""
    degree = grids.shape[1] - 1
    parts = min((WANTED_POINTS / max(len(grids), 1)) ** 0.5, MOST_PARTS)
    return degree * max(1, int(parts / degree)) + 1


def in_window(points: Array, grids: vtu.Grids, window: Sequence[float] | None) -> vtu.Grids:
    if window is None:
        return grids
    own = points[grids.reshape(len(grids), -1)]
    low, high = own.min(axis=1), own.max(axis=1)
    room = 0.1 * (high - low)
    seen: vtu.Grids = grids[((low - room < window[1::2]) & (high + room > window[::2])).all(axis=1)]
    return seen


def clipped(values: Array, own: Array, cells: Indices) -> Array:
    """`own` has the values at each cell's points."""
    flat = own.reshape(len(own), -1, own.shape[-1])
    within: Array = np.clip(values, flat.min(axis=1)[cells], flat.max(axis=1)[cells])
    return within


def flat_plane(
    points: Array, grids: vtu.Grids, basis: Array, window: Sequence[float] | None = None
) -> Plane:
    """Of quadrilateral cells, from their polynomials."""
    grids = in_window(points @ basis.T, grids, window)
    size = refined_size(grids)

    def evaluate(array: NDArray[Any], bounded: bool = False) -> Array:
        own = array[grids]
        values = refined(own, size).reshape(-1, array.shape[1])
        if not bounded or not len(own):
            return values
        return clipped(values, own, np.repeat(np.arange(len(own)), size**2))

    places = evaluate(points) @ basis.T
    grid = places.reshape(-1, size, size, 2)
    sides = np.concatenate([grid.take(end, axis) for axis in (1, 2) for end in (0, -1)])
    return Plane(basis, places, square_triangles(len(grids), size), evaluate, sides)


def crossings(heights: Array) -> tuple[Indices, Array, Indices]:
    """Where [cell, z, y, x] passes through 0: each point's cell and place, and the triangles."""
    size = heights.shape[1]
    index = np.arange(heights.size).reshape(heights.shape)
    steps = np.array([z * size**2 + y * size + x for z, y, x in np.ndindex(2, 2, 2)])
    flat = heights.ravel()
    firsts = index[:, :-1, :-1, :-1].ravel()
    below = sum((flat[firsts + step] < 0).astype(np.int8) for step in steps)
    corners = (firsts[below % 8 != 0, None, None] + steps[TETRAHEDRA]).reshape(-1, 4)
    corners = np.take_along_axis(corners, np.argsort(flat[corners], axis=1), axis=1)
    counts = (flat[corners] < 0).sum(axis=1)
    ends = np.concatenate([corners[counts == n][:, edges] for n, edges in CROSSED_EDGES])
    edges, triangles = np.unique(ends[..., 0] * flat.size + ends[..., 1], return_inverse=True)
    low, high = np.divmod(edges, flat.size)
    start, end = (np.stack(np.unravel_index(each, heights.shape), axis=1) for each in (low, high))
    share = flat[low] / (flat[low] - flat[high])
    places = (start + share[:, None] * (end - start))[:, 1:] / (size - 1)
    return start[:, 0], places, triangles.reshape(-1, 3)


def cut_plane(
    points: Array, grids: vtu.Grids, axis: int, level: float, window: Sequence[float] | None = None
) -> Plane:
    """Through hexahedral cells, where the coordinate along `axis` is `level`."""
    basis = basis_across(np.eye(3)[axis])
    heights = points[:, axis] - (level + NUDGE * np.ptp(points[:, axis]))
    own = heights[grids.reshape(len(grids), -1)]
    room = 0.05 * np.ptp(own, axis=1)
    grids = in_window(
        points @ basis.T, grids[(own.min(axis=1) < room) & (own.max(axis=1) > -room)], window
    )
    size = max(refined_size(grids) // 2, grids.shape[1])
    cells, places, triangles = crossings(refined(heights[grids][..., None], size)[..., 0])
    weights = lagrange(grids.shape[1], places)
    ends = np.searchsorted(cells, np.arange(len(grids) + 1))

    def evaluate(array: NDArray[Any], bounded: bool = False) -> Array:
        own = array[grids]
        values = np.empty((len(cells), array.shape[1]))
        for cell in np.flatnonzero(np.diff(ends)):
            z, y, x = weights[ends[cell] : ends[cell + 1]].transpose(1, 0, 2)
            across = np.tensordot(z, own[cell], 1)
            values[ends[cell] : ends[cell + 1]] = np.einsum("pj,pi,pjic->pc", y, x, across)
        return clipped(values, own, cells) if bounded and len(own) else values

    in_plane = evaluate(points) @ basis.T
    sides = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2)
    on_face = np.concatenate([places == 0, places == 1], axis=1)[sides].all(axis=1).any(axis=1)
    return Plane(basis, in_plane, triangles, evaluate, in_plane[sides[on_face]], is_a_cut=True)


def slice_plane(arrays: vtu.Arrays) -> Plane:
    """Of a slice that the solver has written, whose triangles all face one way."""
    points, triangles = arrays["Points"], arrays["connectivity"].reshape(-1, 3)
    a, b, c = points[triangles].transpose(1, 0, 2)
    basis = basis_across(np.cross(b - a, c - a).sum(axis=0))
    return Plane(
        basis,
        points @ basis.T,
        triangles,
        lambda array, _: array,
        np.zeros((0, 2, 2)),
        is_a_cut=True,
    )
