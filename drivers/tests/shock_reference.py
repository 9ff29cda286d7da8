"""Densities of the 1D shock problems, by fine finite volumes. It shares no code with nsfr.

The scheme is MUSCL-Hancock, with van Leer's monotonized central slopes and Roe's flux.
"""
import numpy as np


def conserved(rho, q, p):
    return np.array([rho, rho * q, 2.5 * p + rho * q * q / 2])


def physical_flux(rho, q, p):
    return np.array([rho * q, rho * q * q + p, q * (3.5 * p + rho * q * q / 2)])


def roe_flux(left, right):
    weight = 1 / (1 + np.sqrt(right[0] / left[0]))
    q, enthalpy = (
        weight * f(left) + (1 - weight) * f(right)
        for f in (lambda y: y[1], lambda y: 3.5 * y[2] / y[0] + y[1] ** 2 / 2)
    )
    sound = np.sqrt(0.4 * (enthalpy - q * q / 2))
    d_rho, d_q, d_p = right - left
    impact = np.sqrt(left[0] * right[0]) * sound * d_q
    slow, fast = (np.abs(q + s * sound) * (d_p + s * impact) / (2 * sound**2) for s in (-1, 1))
    contact = np.abs(q) * (d_rho - d_p / sound**2)
    mass, thrust = slow + contact + fast, sound * (fast - slow)
    energy = (slow + fast) * enthalpy + thrust * q + contact * q * q / 2
    return (physical_flux(*left) + physical_flux(*right) - [mass, mass * q + thrust, energy]) / 2


def density(initial, lower, upper, end, walls, cells):
    """The cells' centres, and the density there. `initial` gives density, velocity and pressure."""
    width = (upper - lower) / cells
    x = lower + width * (np.arange(cells) + 0.5)
    y = np.array(np.broadcast_arrays(*initial(x)), float)
    u = conserved(*y)
    while end > 0:
        step = min(end, 0.9 * width / (np.abs(y[1]) + np.sqrt(1.4 * y[2] / y[0])).max())
        y = np.pad(y, ((0, 0), (2, 2)), "symmetric")
        if walls:
            y[1, [0, 1, -2, -1]] *= -1
        jumps, y = np.diff(y), y[:, 1:-1]
        below, above = jumps[:, :-1], jumps[:, 1:]
        size = np.minimum(np.minimum(np.abs(below), np.abs(above)), np.abs(below + above) / 4)
        half = np.copysign(size, below) * (below * above > 0)
        rates = y[1] * half + [y[0] * half[1], half[2] / y[0], 1.4 * y[2] * half[1]]
        y = y - step / width * rates
        u -= step / width * np.diff(roe_flux((y + half)[:, :-1], (y - half)[:, 1:]))
        y = np.array([u[0], u[1] / u[0], 0.4 * (u[2] - u[1] ** 2 / u[0] / 2)])
        end -= step
    return x, u[0]


def shu_osher(cells):
    def initial(x):
        behind = x < -4
        wave = 1 + 0.2 * np.sin(5 * x)
        return np.where(behind, 3.857143, wave), behind * 2.629369, np.where(behind, 10.33333, 1)

    return density(initial, -5, 5, 1.8, False, cells)


def blast(cells):
    def initial(x):
        return 1, 0, np.select([x < 0.1, x < 0.9], [1000, 0.01], 100)

    return density(initial, 0, 1, 0.038, True, cells)
