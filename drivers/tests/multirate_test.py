"""Multirate steps on graded meshes."""
import re
import unittest

import numpy as np

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, NODE_SETS, PLUS, SOBOLEV, VISCOUS, long_run, order

MULTIRATE = "time.multirate=true"

# The elements at x = 0 are twenty times thinner than those at the ends.
GRADED = """
    let: ["rho = 1 + 0.2*sin(pi*(x - t))"]
    physics { euler {} }
    mesh { box { lower: [-1, 0] upper: [1, 1] elements: [24, 3] map: ["0.05*x + 0.95*x^3", "y"] } }
    exact { density: "rho" velocity: ["1", "0"] pressure: "1" }
    time { end: 0.2 }"""
SWIRL = 'initial={density: "rho" velocity: ["1", "0.3*sin(pi*x)"] pressure: "1 + 0.2*cos(2*pi*y)"}'
CURVED = 'mesh.box.map=["0.05*x + 0.95*x^3", "y + 0.03*sin(pi*x)*sin(2*pi*y)"]'
OPEN = (
    'boundary=[{name: "x_lower" far_field {density: "rho" velocity: ["1", "0"] pressure: "1"}},'
    ' {name: "x_upper" pressure_outlet {pressure: "1"} report_force: true}]'
)


class MultirateTest(harness.ProgramTest):
    def test_the_mesh_has_three_levels(self):
        text = self.nsfr("check", self.case_path(GRADED), MULTIRATE).stdout
        counts = [int(count) for count in re.findall(r"(\d+) take \d+ stages", text)]
        self.assertEqual((len(counts), sum(counts)), (3, 72))
        self.assertGreater(min(counts), 0)

    # The waves are resolved, so all the error is that of the steps.
    @long_run
    def test_the_order_is_three(self):
        case = """
            physics { advection_diffusion { velocity: [1] } }
            mesh { box { lower: [-1] upper: [1] elements: [24] map: ["0.05*x + 0.95*x^3"] } }
            exact { u: "sin(pi*(x - t))" }
            scheme { degree: 8 }
            time { end: 1 multirate: true }"""
        errors = [self.run_case(case, f"time.step={step}").error("u") for step in (1e-3, 5e-4)]
        self.assertGreater(order(*errors), 2.8)

    @long_run
    def test_it_has_the_error_of_a_single_rate_for_less_work(self):
        # The default faces allow a step so long that at degree 5 its own error shows.
        fine = ("scheme.degree=5", "scheme.dissipation=LAX_FRIEDRICHS")
        for setting in ((), (NODE_SETS[1], PLUS), fine, ("time.tolerance=1e-6",)):
            with self.subTest(setting=setting):
                single = self.run_case(GRADED, *setting, "time.end=1")
                multi = self.run_case(GRADED, *setting, "time.end=1", MULTIRATE)
                self.assertLess(multi.error(), 1.1 * single.error())
                self.assertLess(multi.summary["evaluations"], 0.75 * single.summary["evaluations"])

    def test_it_conserves_mass_and_entropy(self):
        for setting in ((), (NODE_SETS[1], PLUS, SOBOLEV)):
            with self.subTest(setting=setting):
                words = (SWIRL, CURVED, CONSERVING, MULTIRATE, "time.max_steps=10", *setting)
                run = self.run_case(GRADED, *words)
                self.assertLess(run.drift("mass"), 1e-14)
                self.assertLess(np.abs(run["entropy"] - run["entropy"][0]).max(), 1e-14)

    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        for setting in (
            (OPEN, VISCOUS, NODE_SETS[1], CURVED),
            ("initial.pressure=abs(x) < 0.3 ? 50 : 0.1", "scheme.shock_capturing=true"),
            ("scheme.precision=SINGLE", PLUS, SOBOLEV, "time.relaxation=NO_RELAXATION"),
        ):
            with self.subTest(setting=setting):
                words = (
                    self.case_path(GRADED),
                    SWIRL,
                    MULTIRATE,
                    "mesh.box.elements=[48, 3]",
                    *setting,
                )
                alone = self.run_case(*words, "time.max_steps=6")
                part = self.run_case(*words, "time.max_steps=3", ranks=3)
                rest = self.run_case(
                    *words, "time.max_steps=6", "--resume", out=part.folder, threads=2
                )
                self.assert_same_run(alone, rest)

    @long_run
    def test_an_airfoil_has_the_same_forces_for_under_half_the_work(self):
        mesh = f"mesh.gmsh.path={self.gmsh('naca0012')}"
        for case, end in (("steady_airfoil", 0.03), ("steady_airfoil_laminar", 5e-4)):
            with self.subTest(case=case):
                single = self.run_case(case, mesh, f"time={{end: {end}}}")
                multi = self.run_case(case, mesh, f"time={{end: {end}}}", MULTIRATE)
                for column in ("lift_airfoil", "drag_airfoil"):
                    self.assertAlmostEqual(multi[column][-1] / single[column][-1], 1, delta=1e-4)
                self.assertLess(multi.summary["evaluations"], 0.5 * single.summary["evaluations"])

    def test_a_method_of_its_own_is_refused(self):
        words = ("check", self.case_path(GRADED), MULTIRATE, "time.method=RK4")
        self.assert_refused(words, "time.method", "time.multirate")


if __name__ == "__main__":
    unittest.main()
