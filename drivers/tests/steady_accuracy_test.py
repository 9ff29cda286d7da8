"""The steady examples against published values, each with its default settings."""
import unittest

import meshio
import numpy as np

from drivers.tests import harness


def extremum(x, values, sign):
    """Of the parabola through the three points around the greatest of sign * values."""
    x, first = np.unique(np.round(x, 9), return_index=True)
    at = np.argmax(sign * values[first])
    a, b, c = np.polyfit(x[at - 1 : at + 2], values[first][at - 1 : at + 2], 2)
    return c - b * b / (4 * a)


@harness.long_run
class SteadyAccuracyTest(harness.ProgramTest):
    def solve(self, case, mesh, *words, fall=1e-10):
        run = self.run_case(f"steady_{case}", f"mesh.file.path={mesh}", *words)
        self.assertLessEqual(run.summary["residual"], fall)
        return run

    def snapshot(self, run):
        data = meshio.read(run.folder / "solution_00000.vtu")
        return data.points[:, 0], data.points[:, 1], data.point_data

    def test_inviscid_airfoil(self):
        run = self.solve("airfoil", self.gmsh("naca0012"))
        self.assertAlmostEqual(run["lift_airfoil"][-1] / 0.2865, 1, delta=0.005)
        self.assertLess(abs(run["drag_airfoil"][-1]), 2e-4)

    def test_a_high_incidence_has_the_lift_of_potential_flow_in_as_few_iterations(self):
        mesh = self.gmsh("naca0012", around=36, layers=16)
        low, high = (
            self.solve("airfoil", mesh, "let.mach=0.15", f"let.degrees={a}") for a in (2, 10)
        )
        ratio = high["lift_airfoil"][-1] / low["lift_airfoil"][-1]
        self.assertAlmostEqual(ratio / (np.sin(np.pi / 18) / np.sin(np.pi / 90)), 1, delta=0.01)
        self.assertLess(high.summary["iterations"], 2 * low.summary["iterations"])

    def test_laminar_airfoil(self):
        run = self.solve("airfoil_laminar", self.gmsh("naca0012"))
        self.assertAlmostEqual(run["drag_airfoil"][-1] / 0.0553, 1, delta=0.01)

    def test_transonic_airfoil(self):
        run = self.solve("airfoil_transonic", self.gmsh("naca0012"), fall=1e-6)
        self.assertAlmostEqual(run["lift_airfoil"][-1] / 0.352, 1, delta=0.02)
        self.assertAlmostEqual(run["drag_airfoil"][-1] / 0.0226, 1, delta=0.04)

    def test_flat_plate_has_the_friction_of_blasius(self):
        run = self.solve("flat_plate", self.gmsh("flat_plate"))
        x, y, data = self.snapshot(run)
        wall = (y == 0) & (x > 0.05) & (x < 0.95)
        self.assertGreater(wall.sum(), 20)
        friction = -2e-6 * data["vorticity"][wall, 2]
        np.testing.assert_allclose(friction, 0.664 / np.sqrt(1e6 * x[wall]), rtol=0.02)
        self.assertAlmostEqual(run["drag_plate"][-1] / 0.001328, 1, delta=0.02)

    def test_cavity_has_the_extrema_of_botella_and_peyret_and_keeps_its_mass(self):
        run = self.solve("cavity", self.gmsh("cavity"))
        x, y, data = self.snapshot(run)
        u, v = data["velocity"][:, :2].T
        upright, level = np.abs(x - 0.5) < 1e-6, np.abs(y - 0.5) < 1e-6
        found = [extremum(y[upright], u[upright], -1)]
        found += [extremum(x[level], v[level], sign) for sign in (1, -1)]
        np.testing.assert_allclose(found, [-0.38857, 0.37694, -0.52708], rtol=0.01)
        self.assertAlmostEqual(run["mass"][-1], 1, delta=1e-9)

    def test_the_entropy_error_over_a_bump_converges(self):
        for degree in (2, 3):
            errors = []
            for cells in (8, 16):
                run = self.solve("bump", self.gmsh("bump", cells=cells), f"scheme.degree={degree}")
                data = self.snapshot(run)[2]
                errors.append(
                    np.sqrt(np.mean((data["pressure"] / data["density"] ** 1.4 - 1) ** 2))
                )
            self.assertGreater(harness.order(*errors), degree + 0.5)

    def test_a_bump_in_3d_has_the_forces_of_the_one_in_2d(self):
        plane = self.solve("bump", self.gmsh("bump", cells=3), "scheme.degree=2")
        solid = self.solve(
            "bump",
            self.gmsh("bump", dimension=3, cells=3, layers=2),
            "scheme.degree=2",
            'initial.velocity=["0.5*sqrt(1.4)", "0", "0"]',
            "output.reference={velocity: [0.5916079783099616, 0, 0] pressure: 1 area: 0.4}",
        )
        # Gmsh moves the inner nodes of the middle plane by up to 1.4e-3. So the flow is not quite
        # plane, but it is its own mirror image.
        self.assertAlmostEqual(solid["lift_floor"][-1] / plane["lift_floor"][-1], 1, delta=0.01)
        across = np.sort(self.snapshot(solid)[2]["velocity"][:, 2])
        np.testing.assert_allclose(across, -across[::-1], rtol=0, atol=1e-8)

    def test_a_bow_shock_has_the_pitot_pressure(self):
        mesh = self.gmsh("bow", cells=12)
        run = self.run_case("shock_cylinder", f"mesh.file.path={mesh}", "steady={}", "let.mach=10")
        x, y, data = self.snapshot(run)
        nose = np.argmin(np.hypot(x + 1, y))
        self.assertAlmostEqual(data["pressure"][nose].item() / 129.22, 1, delta=0.025)


if __name__ == "__main__":
    unittest.main()
