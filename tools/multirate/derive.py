"""Derives the stability polynomials of the multirate levels in integrators/paired.cc.

Each has third order, and the longest stable step for the scheme's spectra that its degree allows.
For a given step that is a least greatest |R| on the edge of a region, which is convex in the free
coefficients (Ketcheson and Ahmadia, Commun. Appl. Math. Comput. Sci. 7, 2012).
"""
import math

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

ORDER = 3
STAGES = (6, 12)
TAYLOR = np.array([1 / math.factorial(k) for k in range(ORDER + 1)])


def line_spectrum(degree: int, gauss: bool, speed: float) -> Complexes:
    """Of advection on a periodic line, with the face dissipation of a wave of speed 1."""
    powers = np.arange(degree + 1)
    # By Rodrigues' formula, the nodes are the roots of a derivative of (x^2 - 1)^k.
    k = degree + 1 if gauss else degree
    points = np.sort(np.roots(np.polyder(np.poly([-1, 1] * k), k if gauss else k - 1)).real)
    to_powers = np.linalg.inv(points[:, None] ** powers)
    weights = (powers % 2 == 0) * 2 / (powers + 1) @ to_powers
    derivative = powers * points[:, None] ** np.maximum(powers - 1, 0) @ to_powers
    lower, upper = np.array([[-1.0], [1.0]]) ** powers @ to_powers
    found = []
    for shift in np.exp(1j * np.linspace(0, np.pi, 25)):
        flux = ((speed + 1) * upper + (speed - 1) * shift * lower) / 2
        weak = speed * derivative.T * weights - np.outer(upper - lower / shift, flux)
        found.append(np.linalg.eigvals(weak / weights[:, None]))
    return np.concatenate(found)


def scheme_spectrum(degree: int, gauss: bool) -> Complexes:
    """The upper half, scaled to a radius of 1. See operators/solvers/stepping/stiffness.cc."""
    line = np.concatenate([line_spectrum(degree, gauss, speed) for speed in (0, 0.4, 0.7, 1)])
    line = np.minimum(line.real, 0) + 1j * np.abs(line.imag)
    if not gauss:
        line = np.r_[line, 0.75 * line.real.min() + 1.3j * line.imag.max() / math.sqrt(2)]
    return np.asarray(line / np.abs(line).max())


def edge(points: Complexes) -> Complexes:
    """Points along the upper edge of their convex hull."""
    corners: list[complex] = []
    for z in sorted([points.real.min() + 0j, *points], key=lambda z: (z.real, z.imag)):
        while len(corners) > 1 and ((z - corners[-1]) / (corners[-1] - corners[-2])).imag >= 0:
            corners.pop()
        if not corners or z != corners[-1]:
            corners.append(z)
    sides = zip(corners, corners[1:])
    return np.concatenate([np.linspace(a, b, 2 + int(100 * abs(b - a))) for a, b in sides])


def region() -> Complexes:
    schemes = ((3, False), (3, True), (5, False))
    return edge(np.concatenate([scheme_spectrum(*scheme) for scheme in schemes]))


def stable_polynomial(stages: int, step: float, points: Complexes) -> Reals | None:
    """By Lawson's iteration: least squares, with more weight wherever the error is large."""
    powers = np.arange(ORDER + 1, stages + 1)
    free = points[:, None] ** powers
    basis, triangle = np.linalg.qr(np.r_[free.real, free.imag])
    fixed = np.polyval(TAYLOR[::-1], step * points)
    target = -np.r_[fixed.real, fixed.imag]
    weights = np.ones(len(points))
    for _ in range(400):
        roots = np.sqrt(np.r_[weights, weights])
        fit = np.linalg.lstsq(basis * roots[:, None], target * roots, rcond=None)[0]
        growth = np.hypot(*(basis @ fit - target).reshape(2, -1))
        if growth.max() < 1:
            return np.append(TAYLOR, np.linalg.solve(triangle, fit) / step**powers)
        weights *= growth**2
        weights = weights / weights.max() + 1e-12
    return None


def best_polynomial(stages: int) -> Reals:
    # Near 0 every such polynomial is all but 1 in size, and would hide the rest.
    points = region()
    points = points[np.abs(points) > 0.15]
    best, low, high = TAYLOR, 1.0, 2.0 * stages
    while high - low > 1e-3 * high:
        middle = (low + high) / 2
        found = stable_polynomial(stages, middle, points)
        if found is None:
            high = middle
        else:
            best, low = found, middle
    return best


if __name__ == "__main__":
    for count in STAGES:
        print(
            f"{count} stages:", ", ".join(f"{c:.12e}" for c in best_polynomial(count)[ORDER + 1 :])
        )
