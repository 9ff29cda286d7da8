"""The errors of shock capturing, against exact solutions and fine finite volumes."""
import functools
import unittest

import h5py
import meshio
import numpy as np
from numpy.polynomial import legendre

from drivers.tests import harness, reference, shock_reference
from drivers.tests.harness import PLUS, SOBOLEV

GAUSS = "scheme.nodes=GAUSS"
PROBLEMS = ("sod", "lax", "shu_osher", "blast", "leblanc", "123")

# 1000 times the mean error of the density on 480 nodes, from a separate NumPy program.
ERRORS = {
    (3,): (1.711, 7.323, 30.62, 134.9, 2.618, 2.875),
    (3, PLUS, SOBOLEV): (1.689, 7.236, 31.28, 134.6, 2.897, 2.863),
    (3, PLUS): (1.705, 7.881, 35.08, 136.3, 2.941, 3.079),
    (3, GAUSS): (1.939, 8.107, 29.56, 137.1, 3.208, 4.329),
    (3, GAUSS, PLUS, SOBOLEV): (1.862, 7.869, 29.59, 136, 3.464, 4.198),
    (3, GAUSS, PLUS): (1.922, 8.068, 31.42, 138.6, 3.537, 3.388),
    (5,): (1.119, 4.928, 25.57, 106, 1.823, 2.067),
    (5, PLUS, SOBOLEV): (1.144, 4.983, 25.5, 111.7, 2.292, 2.059),
    (5, GAUSS): (1.264, 5.152, 24.96, 109.1, 2.363, 2.716),
    (5, GAUSS, PLUS, SOBOLEV): (1.237, 5.105, 25.03, 109, 2.484, 2.692),
    (7,): (0.9533, 4.724, 28.36, 94.36, 1.407, 1.854),
    (7, GAUSS): (1.09, 4.937, 28.02, 100.5, 1.881, 2.324),
}

# Those figures are against 9600 cells, and the density on 4800 differs by so much.
FINE_ERRORS = {"shu_osher": 0.8, "blast": 6.5}


@functools.cache
def fine_density(problem):
    return getattr(shock_reference, problem)(4800)


def density_error(problem, run, degree, gauss):
    """The mean error, and how far a node strays outside the true values near it."""
    with h5py.File(run.folder / "checkpoint.h5") as file:
        density = file["state"][:, :, 0]
    if "errors" in run.summary:
        x, true = np.loadtxt(run.folder / "solution_exact.csv", delimiter=",", skiprows=1).T[:2]
        edges = np.linspace(x[0], x[-1], len(density) + 1)
    else:
        x, true = fine_density(problem)
        edges = np.linspace(1.5 * x[0] - x[1] / 2, 1.5 * x[-1] - x[-2] / 2, len(density) + 1)

    def places(points):
        return edges[:-1, None] + np.diff(edges)[:, None] * (points + 1) / 2

    nodes = legendre.leggauss(degree + 1)[0] if gauss else reference.lobatto(degree)[0]
    near = np.abs(places(nodes)[..., None] - x) <= np.ptp(edges) / 20
    above = density - np.where(near, true, -np.inf).max(axis=-1)
    below = np.where(near, true, np.inf).min(axis=-1) - density
    overshoot = max(above.max(), below.max()) / np.ptp(true)
    if "errors" in run.summary:
        return run.error("density", "l1") / np.ptp(edges), overshoot
    points, weights = legendre.leggauss(degree + 11)
    gaps = density @ reference.interpolation(nodes, points).T - np.interp(places(points), x, true)
    return (np.abs(gaps) @ weights).mean() / 2, overshoot


def snapshot(run):
    mesh = meshio.read(run.folder / "solution_00000.vtu")
    return mesh.points, {name: values[:, 0] for name, values in mesh.point_data.items()}


@harness.long_run
class ShockAccuracyTest(harness.ProgramTest):
    def check_row(self, row, *steps):
        degree, *scheme = row
        for problem, wanted in zip(PROBLEMS, ERRORS[row]):
            with self.subTest(problem=problem, row=row):
                run = self.run_case(
                    f"shock_{problem}",
                    f"scheme.degree={degree}",
                    f"mesh.box.elements={480 // (degree + 1)}",
                    *scheme,
                    *steps,
                )
                error, overshoot = density_error(problem, run, degree, GAUSS in scheme)
                self.assertLess(1000 * error + FINE_ERRORS.get(problem, 0), 1.15 * wanted)
                self.assertLess(overshoot, 0.02)

    def test_the_six_problems_with_the_steps_of_the_separate_program(self):
        for row in ERRORS:
            cfl = min(0.25, 1 / row[0])
            self.check_row(row, f"time.cfl={cfl}", "time.relaxation=NO_RELAXATION")

    def test_the_six_problems_with_the_default_steps(self):
        for row in ERRORS:
            self.check_row(row)

    def test_an_oblique_shock_has_its_angle(self):
        points, values = snapshot(self.run_case("shock_oblique", "mesh.box.elements=[24, 12]"))
        # At Mach 3 and a turn of 20 degrees, theory has 37.76 degrees and a ratio of 3.771.
        heights = {}
        for x in (0.5, 1.5):
            on = np.abs(points[:, 0] - x) < 1e-9
            order = np.argsort(points[on, 1], kind="stable")
            behind = (values["pressure"][on][order] - 1) / 2.771
            heights[x] = np.trapz(behind, points[on, 1][order])
        self.assertAlmostEqual(
            20 + np.degrees(np.arctan(heights[1.5] - heights[0.5])), 37.76, delta=0.5
        )

    def test_a_mach_10_bow_shock_settles_near_the_pitot_pressure(self):
        mesh = self.gmsh("bow", cells=8)
        for nodes in harness.NODE_SETS:
            run = self.run_case("shock_cylinder", f"mesh.gmsh.path={mesh}", "let.mach=10", nodes)
            points, values = snapshot(run)
            nose = np.linalg.norm(points - [-1, 0, 0], axis=1) < 1e-6
            self.assertEqual(nose.sum(), 2)
            # The error has first order, and the example has four times as many cells each way.
            np.testing.assert_allclose(values["pressure"][nose], 129.22, rtol=0.04)
            self.assertLess(abs(run["force_cylinder_y"][-1]), 1e-4 * run["force_cylinder_x"][-1])
            self.assertLess(run.summary["rejected_steps"], 0.02 * run.summary["steps"])
            self.assertLess(run.summary["limited_steps"], 0.05 * run.summary["steps"])


if __name__ == "__main__":
    unittest.main()
