"""The scheme again, in NumPy with dense matrices, written from the paper and docs/method.md.

It shares no code with nsfr, and is the source of the expected values in paper_test.py that the
paper does not print. To print them, which takes a few minutes:

    /usr/bin/python3 drivers/tests/reference.py
"""
import math

import numpy as np
from numpy.polynomial import legendre

GAS = 1.4
TABLEAUS = {
    "HEUN": ([[], [1]], [1 / 2, 1 / 2]),
    "SSPRK3": ([[], [1], [1 / 4, 1 / 4]], [1 / 6, 1 / 6, 2 / 3]),
    "RK4": ([[], [1 / 2], [0, 1 / 2], [0, 0, 1]], [1 / 6, 1 / 3, 1 / 3, 1 / 6]),
}


def lobatto(degree):
    top = [0] * degree + [1]
    points = np.r_[-1, legendre.legroots(legendre.legder(top)), 1]
    return points, 2 / (degree * (degree + 1) * legendre.legval(points, top) ** 2)


def interpolation(points, targets):
    degree = len(points) - 1
    return legendre.legvander(targets, degree) @ np.linalg.inv(legendre.legvander(points, degree))


class Line:
    """The operators on [-1, 1]. The hybridized ones list the nodes, then the two ends."""

    def __init__(self, degree, gauss, c):
        self.points, self.weights = legendre.leggauss(degree + 1) if gauss else lobatto(degree)
        modes = legendre.legvander(self.points, degree)
        slopes = legendre.legval(self.points, legendre.legder(np.eye(degree + 1))).T
        derivative = slopes @ np.linalg.inv(modes)
        mass = np.diag(self.weights)
        top = np.linalg.matrix_power(derivative, degree)
        self.modified_mass = mass + c / 2 * top.T @ mass @ top
        ratios = np.diag(modes.T @ self.modified_mass @ modes) / np.diag(modes.T @ mass @ modes)
        self.root = modes @ np.diag(np.sqrt(ratios)) @ np.linalg.inv(modes)  # G
        ends = interpolation(self.points, [-1, 1])
        signed = np.diag([-1, 1]) @ ends
        stiffness = mass @ derivative
        self.skew = np.block([[stiffness - stiffness.T, signed.T], [-signed, np.zeros((2, 2))]])
        self.spread = np.vstack([np.eye(degree + 1), ends])

    def residual(self, states, two_point, face_flux):
        """Along a periodic row. `states` is [variable, element, ..., hybridized node]."""
        sums = (self.skew * two_point(states[..., :, None], states[..., None, :])).sum(-1)
        upper = face_flux(states[..., -1], np.roll(states[..., -2], -1, axis=1))
        sums[..., -1] += upper
        sums[..., -2] -= np.roll(upper, 1, axis=1)
        return -sums @ self.spread


def direction(method, slope, u, dt):
    """The step d, and each stage with its weight and slope."""
    rows, weights = TABLEAUS[method]
    stages, slopes = [], []
    for row in rows:
        stages.append(u + dt * sum(a * k for a, k in zip(row, slopes)))
        slopes.append(slope(stages[-1]))
    return dt * sum(b * k for b, k in zip(weights, slopes)), zip(weights, stages, slopes)


def burgers(c, method, relaxed):
    """The relative change of energy, and the time, after 60 steps of burgers_inviscid."""
    line, width, dt = Line(4, False, c), 2 / 32, 0.005
    u = np.sin(np.pi * width * (np.arange(32)[:, None] + (line.points + 1) / 2))[None]

    def flux(a, b):
        return (a * a + a * b + b * b) / 6

    def slope(state):
        residual = line.residual(state @ line.spread.T, flux, flux)
        return residual @ np.linalg.inv(line.modified_mass) * 2 / width

    def inner(a, b):
        return (a @ line.modified_mass * b).sum()

    start, time = inner(u, u), 0
    for _ in range(60):
        d, stages = direction(method, slope, u, dt)
        estimate = dt * sum(b * inner(stage, k) for b, stage, k in stages)
        gamma = 2 * (estimate - inner(u, d)) / inner(d, d) if relaxed else 1
        u, time = u + gamma * d, time + gamma * dt
    return inner(u, u) / start - 1, time


def primitives(u):
    return np.array(
        [u[0], u[1] / u[0], u[2] / u[0], (GAS - 1) * (u[3] - (u[1] ** 2 + u[2] ** 2) / 2 / u[0])]
    )


def conserved(y):
    return np.array(
        [y[0], y[0] * y[1], y[0] * y[2], y[3] / (GAS - 1) + y[0] * (y[1] ** 2 + y[2] ** 2) / 2]
    )


def entropy(u):
    return -u[0] * np.log(primitives(u)[3] / u[0] ** GAS)


def entropy_variables(u):
    density, x, y, pressure = primitives(u)
    b = (GAS - 1) * density / pressure
    return np.array([GAS + entropy(u) / density - b * (x * x + y * y) / 2, b * x, b * y, -b])


def primitives_of_variables(v):
    b = -v[3]
    specific = GAS - v[0] - (v[1] ** 2 + v[2] ** 2) / 2 / b
    density = ((GAS - 1) / b * np.exp(-specific)) ** (1 / (GAS - 1))
    return np.array([density, v[1] / b, v[2] / b, (GAS - 1) * density / b])


def log_mean(a, b):
    z = np.maximum(np.abs(a - b) / (a + b), 1e-30)
    return (a + b) / 2 * z / np.arctanh(z)


def ranocha(a, b):
    """Along x, from primitive states."""
    mass = log_mean(a[0], b[0]) * (a[1] + b[1]) / 2
    heat = 1 / ((GAS - 1) * log_mean(a[0] / a[3], b[0] / b[3]))
    energy = mass * ((a[1] * b[1] + a[2] * b[2]) / 2 + heat) + (a[3] * b[1] + b[3] * a[1]) / 2
    return np.array(
        [mass, (mass * (a[1] + b[1]) + a[3] + b[3]) / 2, mass * (a[2] + b[2]) / 2, energy]
    )


def lax_friedrichs(a, b):
    speed = np.maximum(*(np.abs(y[1]) + np.sqrt(GAS * y[3] / y[0]) for y in (a, b)))
    return ranocha(a, b) - speed / 2 * (conserved(b) - conserved(a))


def exact_vortex(points, time):
    """Primitives, as [variable, element along x, element along y, node along y, node along x]."""
    mach = math.sqrt(2 / GAS)
    drift = mach / math.sqrt(2)
    along = (1.25 * (np.arange(16)[:, None] + (points + 1) / 2) - drift * time) % 20 - 10
    x, y = along[:, None, None, :], along[None, :, :, None]
    swirl = mach * 5 * math.sqrt(2) / (4 * math.pi) * np.exp((1 - x * x - y * y) / 2)
    heat = 1 - 0.2 * swirl**2
    return np.array([heat**2.5, drift - y * swirl, drift + x * swirl, heat**3.5 / GAS])


def vortex(gauss, sobolev, face_flux):
    """The L2 pressure error and the change of entropy of isentropic_vortex with c+."""
    line, half_width = Line(3, gauss, 3.67e-3), 0.625
    root = line.root if sobolev else np.eye(4)
    weights = np.outer(line.weights, line.weights) * half_width**2

    def both(matrix, values):
        return matrix @ values @ matrix.T

    def turned(values):
        return values[[0, 2, 1, 3]].transpose(0, 2, 1, 4, 3)

    def along_x(v):
        states = primitives_of_variables(v @ line.spread.T)
        return line.residual(states, ranocha, face_flux) * line.weights[:, None]

    def slope(u):
        v = both(np.linalg.inv(root), entropy_variables(both(root, u)))
        residual = along_x(v) + turned(along_x(turned(v)))
        return both(np.linalg.inv(line.modified_mass), residual) / half_width

    def change(u, d):
        return (weights * (entropy(both(root, u + d)) - entropy(both(root, u)))).sum()

    def rate(u, d):
        return (weights * entropy_variables(both(root, u)) * both(root, d)).sum()

    corners = lobatto(3)[0]
    start = u = both(interpolation(corners, line.points), conserved(exact_vortex(corners, 0)))
    time, dt = 0, 0.1 * 1.25 / 4 / math.sqrt(2 / GAS)
    while time < 20 * math.sqrt(GAS):
        d, stages = direction("RK4", slope, u, dt)
        estimate = dt * sum(b * rate(stage, k) for b, stage, k in stages)
        gamma = 1
        for _ in range(3):
            gamma -= (change(u, gamma * d) - gamma * estimate) / (rate(u + gamma * d, d) - estimate)
        u, time = u + gamma * d, time + gamma * dt
    points, fine = legendre.leggauss(14)
    error = primitives(both(interpolation(line.points, points), u)) - exact_vortex(points, time)
    return math.sqrt((np.outer(fine, fine) * error[3] ** 2).sum()) * half_width, change(
        start, u - start
    )


if __name__ == "__main__":
    for c, method in ((0, "HEUN"), (0, "SSPRK3"), (4.79e-5, "RK4")):
        print("Burgers", c, method, burgers(c, method, False)[0], burgers(c, method, True)[1])
    for gauss, flux in ((False, ranocha), (False, lax_friedrichs), (True, lax_friedrichs)):
        for sobolev in (True, False):
            names = ("GAUSS" if gauss else "LOBATTO", flux.__name__, "SOBOLEV" if sobolev else "L2")
            print("vortex", *names, *vortex(gauss, sobolev, flux))
