"""Finds the body in a snapshot, and the part of the domain that a picture should show."""
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tools.plot import planes, vtu
from tools.plot.raster import Indices
from tools.plot.results import Array

# A velocity that differs from the far field's by this share of it is worth showing.
DISTURBED = 0.12


def corners_of(points: Array, grids: vtu.Grids) -> Array:
    """As [cell, corner, axis]."""
    corners = grids[(slice(None), *[slice(None, None, grids.shape[1] - 1)] * (grids.ndim - 1))]
    found: Array = points[corners.reshape(len(grids), -1)]
    return found


def coinciding(places: Array, size: float) -> Iterator[tuple[Indices, Indices]]:
    """The pairs of places that differ by round-off, in a domain of that size. Some come twice."""
    # Round-off may part two places on one grid of bins, but hardly on both.
    for shift in (0.21, 0.71):
        bins = np.floor(places / (1e-10 * size) + shift)
        order = np.lexsort(bins.T)
        for gap in itertools.count(1):
            same = (bins[order[gap:]] == bins[order[:-gap]]).all(axis=1)
            if not same.any():
                break
            yield order[:-gap][same], order[gap:][same]


def are_hanging(points: Array, faces: vtu.Grids, inside: Array) -> NDArray[np.bool_]:
    """A small face shares a corner with its large one, and has the centre of a part of it."""
    corners = corners_of(points, faces)
    centres = corners.mean(axis=1)
    thirds = planes.refined(points[faces], 3)
    spans = itertools.product(([0, 1], [1, 2], [0, 2]), repeat=faces.ndim - 1)
    parts = np.stack(
        [
            thirds[np.ix_(range(len(faces)), *span)].reshape(corners.shape).mean(axis=1)
            for span in list(spans)[:-1]
        ],
        axis=1,
    )
    reach = np.linalg.norm(corners - centres[:, None], axis=2).min(axis=1)
    slack = 0.1 * np.minimum(reach, np.linalg.norm(centres - inside, axis=1))
    hanging = np.zeros(len(faces), bool)
    for pair in coinciding(corners.reshape(-1, 3), np.abs(points).max()):
        for large, small in itertools.permutations(np.array(pair) // corners.shape[1]):
            misfit = np.linalg.norm(parts[large] - centres[small, None], axis=2).min(axis=1)
            fits = misfit < slack[small]
            hanging[large[fits]] = hanging[small[fits]] = True
    return hanging


def boundary_faces(points: Array, grids: vtu.Grids) -> tuple[vtu.Grids, Array]:
    """The faces that meet no other cell, and the centre of each one's cell."""
    axes = range(1, grids.ndim)
    faces = np.concatenate([grids.take(end, axis) for axis in axes for end in (0, -1)])
    inside = np.tile(corners_of(points, grids).mean(axis=1), (2 * len(axes), 1))
    alone = np.ones(len(faces), bool)
    for first, second in coinciding(corners_of(points, faces).mean(axis=1), np.abs(points).max()):
        alone[first] = alone[second] = False
    alone[alone] = ~are_hanging(points, faces[alone], inside[alone])
    return faces[alone], inside[alone]


def body_faces(arrays: vtu.Arrays, grids: vtu.Grids) -> vtu.Grids:
    """The boundary's faces that let nothing through, and have more of the mesh behind them.

    So far fields, planes of symmetry and the flat walls of a box are left out.
    """
    points = arrays["Points"]
    faces, inside = boundary_faces(points, grids)
    if "velocity" not in arrays:
        return faces[:0]
    x = points[faces]
    if x.ndim == 3:
        normals = np.cross(x[:, -1] - x[:, 0], [0, 0, 1])
    else:
        normals = np.cross(x[:, -1, -1] - x[:, 0, 0], x[:, -1, 0] - x[:, 0, -1])
    centres = x.reshape(len(x), -1, 3).mean(axis=1)
    normals *= np.sign(((centres - inside) * normals).sum(axis=1, keepdims=True))
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    others = centres[:: 1 + len(centres) // 500]
    behind = (normals @ others.T).max(axis=1) - (normals * centres).sum(axis=1)
    velocity = arrays["velocity"][faces.reshape(len(faces), -1)]
    through = np.abs((velocity.mean(axis=1) * normals).sum(axis=1))
    is_wall = through <= 0.05 * np.abs(arrays["velocity"]).max()
    body: vtu.Grids = faces[is_wall & (behind > 0.01 * np.ptp(points, axis=0).max())]
    return body


@dataclass
class Focus:
    """Boxes in space, each as [lower or upper, axis]."""

    domain: Array
    body: Array | None
    region: Array  # What matters. It is the domain unless that is mostly a far field.
    stream: Array  # The velocity in most of the domain.
    is_in_far_field: bool = False  # Whether the body is small in the domain.

    def window(self, basis: Array) -> list[float] | None:
        """Left, right, bottom and top in a plane with that basis, or None to show all of it."""
        (low, high), (least, most) = (
            box_around(np.array(list(itertools.product(*box.T))) @ basis.T)
            for box in (self.region, self.domain)
        )
        if self.body is not None:
            width, height = high - low
            sizes = np.array([max(width, 1.5 * height), max(height, width / 2.2)])
            low, high = (low + high - sizes) / 2, (low + high + sizes) / 2
        low, high = np.maximum(low, least), np.minimum(high, most)
        if np.prod(high - low) > 0.1 * np.prod(most - least):
            return None
        return [low[0], high[0], low[1], high[1]]


def box_around(points: Array) -> Array:
    return np.array([points.min(axis=0), points.max(axis=0)])


def share_region(foci: Sequence[Focus]) -> None:
    """Gives several runs one window, if they have one domain."""
    if all(
        np.allclose(each.domain, foci[0].domain, atol=1e-2 * float(np.ptp(each.domain)))
        for each in foci
    ):
        region = box_around(np.concatenate([each.region for each in foci]))
        for each in foci:
            each.region = region


def jet_or_bubble(arrays: vtu.Arrays, stream: Array) -> Array:
    """The points of a jet's fast part, or else those where the flow runs against the stream."""
    speeds = np.linalg.norm(arrays["velocity"], axis=1)
    is_jet = speeds.max() > 10 * np.linalg.norm(stream)
    backwards = arrays["velocity"] @ stream < -0.02 * (stream @ stream)
    points: Array = arrays["Points"][speeds > 0.5 * speeds.max() if is_jet else backwards]
    return points


def find_focus(arrays: vtu.Arrays, grids: vtu.Grids, body: vtu.Grids, is_steady: bool) -> Focus:
    """Around a body and its near wake. With no body, around what a steady flow disturbs."""
    points = arrays["Points"]
    domain = box_around(points)
    if "velocity" not in arrays:
        return Focus(domain, None, domain, np.zeros(3))
    rows = grids.reshape(len(grids), -1)
    volumes = np.prod(np.ptp(points[rows], axis=1)[:, : grids.ndim - 1], axis=1)
    stream = np.average(arrays["velocity"][rows].mean(axis=1), axis=0, weights=volumes)
    speed = np.linalg.norm(stream)
    disturbed = points[np.linalg.norm(arrays["velocity"] - stream, axis=1) > DISTURBED * speed]
    if not len(body):
        if not is_steady or not len(disturbed):
            return Focus(domain, None, domain, stream)
        # Most of a turbulent layer moves almost as fast as the stream.
        if "eddy_viscosity" in arrays:
            eddies = arrays["eddy_viscosity"][:, 0]
            disturbed = np.concatenate([disturbed, points[eddies > 0.8 * eddies.max()]])
        box = box_around(disturbed)
        return Focus(
            domain,
            None,
            box + np.outer([-1, 1], np.ptp(box, axis=0) + 0.005 * np.ptp(domain, axis=0)),
            stream,
        )
    box = box_around(points[body.ravel()])
    # An extruded body spans the domain along an axis, which then says nothing of its size.
    sizes = np.sort(np.ptp(box, axis=0)[np.ptp(box, axis=0) < 0.5 * np.ptp(domain, axis=0)])
    if len(sizes) < 2:
        return Focus(domain, box, domain, stream)
    # A wake that sheds needs room for a few vortices.
    reach = max(0.6 * sizes[-1], (3.5 if is_steady else 12) * sizes[0])
    near = disturbed[((disturbed > box[0] - reach) & (disturbed < box[1] + reach)).all(axis=1)]
    margin = np.array([[-0.3], [0.3]]) * sizes[-1]
    mach = arrays["mach"][:, 0]
    if np.average(mach[rows].mean(axis=1), weights=volumes) < 0.9 and mach.max() > 1:
        near = np.concatenate([near, box_around(points[mach > 1]) + margin / 5])
    if is_steady and len(telling := jet_or_bubble(arrays, stream)):
        around = box_around(telling)
        near = np.concatenate([near, around + np.outer([-0.1, 0.3], np.ptp(around, axis=0))])
    return Focus(
        domain, box, box_around(np.concatenate([box + margin, near])), stream, is_in_far_field=True
    )
