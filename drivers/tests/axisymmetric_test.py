"""Flows about an axis."""
import math
import unittest

import meshio
import numpy as np

from drivers.tests import harness

# A spherical wave of small amplitude, which starts at rest, on a warped mesh. Sound has speed 1.
WAVE = """
    let: ["r = sqrt(x^2 + y^2 + 1e-20)",
          "p = 1e-7*((r - t)*exp(-9*(r - t)^2) + (r + t)*exp(-9*(r + t)^2))/(2*r)"]
    physics { euler {} }
    mesh { box { lower: [-2, 0] upper: [2, 2] elements: [16, 8] warp: 0.03 } axisymmetric: true }
    exact { density: "1 + p" velocity: ["0", "0"] pressure: "1/1.4 + p" }
    boundary { name: "y_lower" axis {} }
    boundary { name: "y_upper" slip_wall {} }
    time { end: 0.5 }"""

BOW = """
    let: "r = 0.5 + y*(0.3 + 0.7*x^2)"
    physics { euler {} }
    mesh {
      box { lower: [0, 0] upper: [1, 1] elements: [8, 8] map: ["-r*cos(pi*x/2)", "r*sin(pi*x/2)"] }
      axisymmetric: true
    }
    initial { density: "12.6" velocity: ["1", "0"] pressure: "1" }
    boundary { name: "x_lower" axis {} }
    boundary { name: "x_upper" outflow {} }
    boundary { name: "y_lower" slip_wall {} }
    boundary { name: "y_upper" far_field { density: "12.6" velocity: ["1", "0"] pressure: "1" } }
    scheme { shock_capturing: true }
    steady {}
    output { line { name: "a" from: [-0.79, 0] to: [-0.5, 0] points: 59 } }"""


class AxisymmetricTest(harness.ProgramTest):
    def test_a_choked_nozzle_passes_the_mass_of_theory(self):
        """Kliegel and Levine's discharge coefficient, AIAA J. 7 (1969) 1375, for a ratio of 5."""
        discharge = 1 - 2.4 / 6**2 * (1 / 96 - (8 * 1.4 - 27) / (2304 * 6))
        sonic = 5e5 * math.sqrt(1.4 / (287.05 * 300)) / 1.2**3 * math.pi * 1e-4
        run = self.run_case("round_nozzle")
        leaving = run.last("mass_flow_x_upper")
        self.assertAlmostEqual(leaving / (discharge * sonic), 1, delta=0.003)
        self.assertAlmostEqual(run.last("mass_flow_x_lower") / leaving, -1, delta=1e-10)
        self.assertAlmostEqual(run.last("total_pressure_x_upper") / 5e5, 1, delta=0.003)
        self.assertEqual(run.warnings, [])

    @harness.long_run
    def test_a_cone_has_the_flow_of_taylor_and_maccoll(self):
        run = self.run_case("cone", 'output.surface=["cone", "x_upper"]')
        cone = run.table("surface_cone.csv")
        behind = cone["x"] > 0.2
        np.testing.assert_allclose(cone["pressure"][behind], 1.56629, rtol=0.005)
        # Half way up the shock's own jump.
        ratio = 1 + 7 / 6 * (4 * math.sin(math.radians(33.9147)) ** 2 - 1)
        outlet = run.table("surface_x_upper.csv")
        order = np.argsort(outlet["y"])
        y, pressure = outlet["y"][order], outlet["pressure"][order]
        i = np.flatnonzero(pressure > (1 + ratio) / 2)[-1]
        height = np.interp((1 + ratio) / 2, pressure[[i + 1, i]], y[[i + 1, i]])
        self.assertAlmostEqual(math.degrees(math.atan(height)), 33.9147, delta=0.3)
        base = math.pi * math.tan(math.radians(15)) ** 2
        self.assertAlmostEqual(run.last("force_cone_x") / base, 1.56629, delta=0.005)
        self.assertEqual(run.warnings, [])

    def test_a_pipe_has_the_profile_of_hagen_and_poiseuille(self):
        """Friction warms the gas, and its density is no polynomial."""
        for degree, error in ((3, 1e-5), (7, 1e-11)):
            run = self.run_case("pipe", f"scheme.degree={degree}")
            profile = run.table("profile.csv")
            np.testing.assert_allclose(
                profile["mean_velocity_x"], 1 - profile["y"] ** 2, rtol=0, atol=error
            )
        self.assertAlmostEqual(run.last("force_y_upper_x"), 0.04 * math.pi, 9)
        self.assertAlmostEqual(run.last("heat_y_upper"), 0.02 * math.pi, 7)
        words = ("steady=", "time.end=0.01", "initial.velocity[0]=1 - y^2")
        driven = self.run_case("pipe", "source={bulk_velocity: [0.5, 0]}", *words)
        self.assertAlmostEqual(driven.last("bulk_force_x"), 0.04, 4)

    @harness.long_run
    def test_a_sphere_has_its_drag(self):
        run = self.run_case("sphere")
        self.assertAlmostEqual(run.last("drag_sphere") / 1.087, 1, delta=0.015)
        self.assertEqual((run.last("lift_sphere"), run.warnings), (0, []))

    @harness.long_run
    def test_a_flow_that_turns_back_ahead_of_a_nose_is_reported(self):
        for degree, turns_back in ((3, True), (2, False)):
            run = self.run_case(BOW, f"scheme.degree={degree}")
            self.assertEqual(run.table("line_a.csv")["velocity_x"].min() < -0.02, turns_back)
            self.assertEqual(["backwards" in line for line in run.warnings], [True] * turns_back)

    @harness.long_run
    def test_sedovs_blast_stays_round(self):
        run = self.run_case("shock_sedov_axisymmetric")
        snapshot = meshio.read(sorted(run.folder.glob("solution_*.vtu"))[-1])
        x, y = snapshot.points[:, :2].T
        sector = np.minimum(np.degrees(np.arctan2(y, x)) // 5, 17)
        shocked = snapshot.point_data["density"].ravel() > 2
        radii = [np.hypot(x, y)[shocked & (sector == k)].max() for k in range(18)]
        np.testing.assert_allclose(radii, 1, atol=1.2 / 32)
        self.assertLess(np.ptp(radii), 0.6 / 32)
        self.assertLess(run.drift("mass"), 1e-13)
        self.assertLess(np.diff(run["entropy"]).max(), 1e-13)

    def test_a_spherical_wave_converges_on_a_curved_mesh(self):
        for words in ((), (harness.PLUS, harness.SOBOLEV), ("time.multirate=true",)):
            coarse, fine = (
                self.run_case(WAVE, f"mesh.box.elements=[{2 * n}, {n}]", *words).error("pressure")
                for n in (12, 24)
            )
            self.assertGreater(harness.order(coarse, fine), 3.5, words)

    def test_the_default_step_is_stable_in_a_viscous_gas(self):
        noise = 'initial={density: "1" velocity: ["0.01*random()", "0.01*random()"] pressure: "1"}'
        for degree in (1, 2, 4, 7):
            run = self.run_case(
                WAVE,
                "physics={navier_stokes {viscosity: 1 gas_constant: 1}}",
                noise,
                "mesh.box.elements=3",
                f"scheme.degree={degree}",
                "time={end: 100 max_steps: 150}",
            )
            self.assertEqual(run.summary["rejected_steps"], 0, degree)
            self.assertLess(np.diff(run["kinetic_energy"]).max(), 1e-6, degree)

    def test_it_works_with_scalars_ranks_and_single_precision(self):
        words = (
            "mesh.box.elements=8",
            "physics={navier_stokes {viscosity: 1e-4 viscosity_law: CONSTANT scalar {name: 'dye'}}}",
            "initial.scalar=y < 0.5",
        )
        whole = self.assert_same_on_ranks_and_resumed("shock_sedov_axisymmetric", *words)
        self.assertLess(whole.drift("total_dye"), 1e-13)
        single = self.run_case("round_nozzle", "scheme.precision=SINGLE", "steady.tolerance=1e-4")
        self.assertAlmostEqual(single.last("mass_flow_x_upper"), 0.3663, delta=0.001)

    def test_bad_input_is_refused_with_its_place(self):
        for word, *parts in (
            ("mesh.box={lower: [0, -0.5] upper: [1, 1] elements: [2, 3]}", "is -0.5 at (0, -0.5)"),
            ("mesh.box={lower: [0, 0.25] upper: [1, 1] elements: [2, 3]}", "radius y = 0.25"),
            ("mesh.axisymmetric=false", "needs mesh.axisymmetric"),
            ("scheme.nodes=LOBATTO", "would have no mass"),
            ("boundary=[]", "is periodic with"),
            ("boundary[0]={name: 'y_lower' no_slip_wall {}}", "lies on the axis"),
            ("source.rotation=1", "swirl"),
        ):
            self.assert_refused(["check", self.case_path("pipe"), word], *parts)
        tilted = 'boundary[2].far_field.velocity=["1", "0.1"]'
        words = ("check", self.case_path("sphere"), tilted, "output=")
        self.assertIn("meets the axis at 5.71", self.nsfr(*words).stderr)


if __name__ == "__main__":
    unittest.main()
