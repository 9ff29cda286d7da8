"""Turns values on triangles into an image."""
import itertools
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tools.plot.results import Array

Indices = NDArray[np.int64]


def spread(first: Array, last: Array, size: int) -> tuple[Indices, Indices]:
    """Each whole number below `size` in each interval: the interval's index, and the number."""
    low = np.clip(np.ceil(first - 1e-6), 0, size).astype(np.int64)
    counts = np.maximum(np.clip(np.floor(last + 1e-6), -1, size - 1).astype(np.int64) - low + 1, 0)
    owners = np.repeat(np.arange(len(low)), counts)
    return owners, low[owners] + np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


class Raster:
    """Finds each pixel's triangle once, so that each further array or time costs little.

    `window` is left, right, bottom and top, and `shape` the rows and the columns. Where triangles
    overlap, the one whose `nearness` is greatest shows. With `fills_cracks`, a gap of a pixel or two
    takes its neighbour's value: the triangles of two curved elements need not meet exactly.
    """

    def __init__(
        self,
        points: Array,
        triangles: Indices,
        window: Sequence[float],
        shape: tuple[int, int],
        nearness: Array | None = None,
        fills_cracks: bool = False,
    ) -> None:
        self.window, self.shape = tuple(window), shape
        self.pixel = np.array([window[1] - window[0], window[3] - window[2]]) / shape[::-1]
        corners = ((points - [window[0], window[2]]) / self.pixel - 0.5)[triangles]
        sides = corners[:, 1:] - corners[:, :1]
        areas = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
        kept = np.flatnonzero(np.abs(areas) > 1e-12)
        heights = corners[kept, :, 1]
        owners, rows = spread(heights.min(axis=1), heights.max(axis=1), shape[0])
        owners = kept[owners]

        # A row of pixels enters and leaves its triangle on two of the three sides.
        start = corners[owners]
        along = np.roll(start, 1, axis=1) - start
        with np.errstate(divide="ignore", invalid="ignore"):
            share = (rows[:, None] - start[..., 1]) / along[..., 1]
            crossings = start[..., 0] + share * along[..., 0]
        crossed = np.abs(share - 0.5) <= 0.5 + 1e-6
        left = np.where(crossed, crossings, np.inf).min(axis=1)
        spans, columns = spread(left, np.where(crossed, crossings, -np.inf).max(axis=1), shape[1])
        owners, rows = owners[spans], rows[spans]

        x, y = columns - corners[owners, 0, 0], rows - corners[owners, 0, 1]
        second = (x * sides[owners, 1, 1] - y * sides[owners, 1, 0]) / areas[owners]
        third = (y * sides[owners, 0, 0] - x * sides[owners, 0, 1]) / areas[owners]
        self._weights = np.clip([1 - second - third, second, third], 0, 1)
        self._weights /= self._weights.sum(axis=0)
        self._corners = triangles[owners].T
        self._pixels = rows * shape[1] + columns
        if nearness is not None:
            order = np.argsort(-self._at_pixels(nearness))
            seen = order[np.unique(self._pixels[order], return_index=True)[1]]
            self._weights, self._corners = self._weights[:, seen], self._corners[:, seen]
            self._pixels = self._pixels[seen]
        if fills_cracks:
            self._fill_cracks()

    def _fill_cracks(self) -> None:
        sources = np.full(self.shape, -1)
        sources.flat[self._pixels] = np.arange(len(self._pixels))
        for image, reach in itertools.product((sources, sources.T), (2, 1)):
            before, own, after = image[: -1 - reach], image[1:-reach], image[1 + reach :]
            np.copyto(own, before.copy(), where=(own < 0) & (before >= 0) & (after >= 0))
        self._pixels = np.flatnonzero(sources >= 0)
        taken = sources.ravel()[self._pixels]
        self._weights, self._corners = self._weights[:, taken], self._corners[:, taken]

    @property
    def is_empty(self) -> bool:
        return not len(self._pixels)

    def _at_pixels(self, values: Array) -> Array:
        found: Array = (values[self._corners] * self._weights).sum(axis=0)
        return found

    def image(self, values: Array) -> Array:
        """Of one value at each point, as [row, column] from the bottom left. A gap is NaN."""
        image = np.full(self.shape, np.nan)
        image.flat[self._pixels] = self._at_pixels(values)
        return image
