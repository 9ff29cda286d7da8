"""The Sobolev projection, and flows that test positivity.

Expected values are conservation laws, or the exact Riemann solutions in the case files.
"""
import math
import unittest

import h5py
import numpy as np
from numpy.polynomial import legendre

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, NODE_SETS, PLUS, SOBOLEV, long_run

LIMITER = "scheme.positivity_limiter=true"


def sobolev_entropy(folder):
    """Of the vortex's saved state, for degree 3, Gauss nodes, c+ and 8 by 8 elements."""
    points, weights = legendre.leggauss(4)
    modes = legendre.legvander(points, 3)
    root = (
        modes @ np.diag([1, 1, 1, math.sqrt(1 + 3.67e-3 * 15**2 * 7 / 2)]) @ np.linalg.inv(modes)
    )
    with h5py.File(folder / "checkpoint.h5") as file:
        u = np.einsum("ai,bj,eijv->eabv", root, root, file["state"][...].reshape(-1, 4, 4, 4))
    density = u[..., 0]
    pressure = 0.4 * (u[..., 3] - (u[..., 1] ** 2 + u[..., 2] ** 2) / (2 * density))
    entropy = -density * np.log(pressure / density**1.4)
    return 1.25**2 * math.fsum((entropy * np.outer(weights, weights)).ravel())


class SobolevTest(harness.ProgramTest):
    def test_the_entropy_of_the_final_state_alone_is_the_initial_one(self):
        setting = (PLUS, SOBOLEV, CONSERVING, "scheme.nodes=GAUSS", "mesh.box.elements=8")
        start = self.run_case("isentropic_vortex", *setting, "time.end=0")
        end = self.run_case("isentropic_vortex", *setting, "time.end=3")
        self.assertAlmostEqual(
            sobolev_entropy(end.folder) / sobolev_entropy(start.folder), 1, delta=1e-13
        )

    def test_it_is_the_papers_scheme_for_dg_and_for_burgers(self):
        for case, setting in (
            (
                "isentropic_vortex",
                (
                    "scheme.correction.name=DG",
                    "scheme.nodes=GAUSS",
                    "time.end=0.3",
                    "mesh.box.elements=8",
                ),
            ),
            ("burgers_inviscid", (PLUS,)),
        ):
            self.assert_same_run(
                self.run_case(case, *setting), self.run_case(case, *setting, SOBOLEV)
            )


class PositivityTest(harness.ProgramTest):
    SCHEMES = ((), (PLUS,), (PLUS, SOBOLEV))

    def check_convergence(self, case, rate):
        for nodes in NODE_SETS:
            for scheme in self.SCHEMES:
                with self.subTest(nodes=nodes, scheme=scheme):
                    runs = [
                        self.run_case(case, nodes, *scheme, f"mesh.box.elements={count}")
                        for count in (25, 101)
                    ]
                    errors = [run.error("density", "l1") for run in runs]
                    self.assertGreater(math.log(errors[0] / errors[1], 4), rate)
                    self.assertGreater(runs[1]["min_pressure"].min(), 0)

    @long_run
    def test_sod_nears_its_exact_solution(self):
        self.check_convergence("sod", 0.5)

    @long_run
    def test_the_double_rarefaction_nears_its_exact_solution(self):
        self.check_convergence("double_rarefaction", 0.8)

    def test_the_limiter_is_needed_counted_and_conservative_on_curved_elements(self):
        blast = """
            physics { euler {} }
            mesh { box { lower: [-1, -1] upper: [1, 1] elements: [5, 5] warp: 0.05 } }
            initial { density: "1" velocity: ["0", "0"] pressure: "x^2 + y^2 < 0.1 ? 1000 : 0.01" }
            time { end: 1 max_steps: 30 }"""
        for nodes in NODE_SETS:
            for scheme in self.SCHEMES:
                run = self.run_case(blast, nodes, *scheme, LIMITER)
                self.assertGreater(run.summary["limited_steps"], 0)
                self.assertLess(run.drift("mass"), 1e-14)
        steep = "initial.pressure=0.01 + 1000*exp(-(10*(x^2 + y^2))^4)"
        self.assert_refused(
            ["check", self.case_path(blast), NODE_SETS[1], steep], "positivity_limiter"
        )

    def test_smooth_flow_is_untouched(self):
        for nodes in NODE_SETS:
            setting = (nodes, PLUS, SOBOLEV, "time.end=0.1")
            limited = self.run_case("isentropic_vortex", *setting, LIMITER)
            self.assertEqual(limited.summary["limited_steps"], 0)
            self.assert_same_run(limited, self.run_case("isentropic_vortex", *setting))

    def test_a_failure_says_when_where_and_what_to_try(self):
        run = self.run_case(
            "double_rarefaction",
            "scheme.positivity_limiter=false",
            "time.cfl=0.3",
            "time.max_retries=0",
            "time.relaxation=NO_RELAXATION",
            status=1,
        )
        self.assertRegex(
            run.stderr,
            r"from t = \S+ .* the pressure is -\S+ at \(\S+\), in element \d+"
            r".*Try .*positivity_limiter",
        )
        self.assertEqual(run.summary["status"], "failed")
        self.assertEqual(list(run["step"]), list(range(run.summary["steps"] + 1)))
        with h5py.File(run.folder / "checkpoint.h5") as file:
            self.assertEqual(file.attrs["time"], run["time"][-1])
            self.assertGreater(file["state"][..., 0].min(), 0)

    def test_too_long_a_step_is_retried_and_counted(self):
        setting = ("mesh.box.elements=8", "time.cfl=3", "time.end=2", "time.overshoot=false")
        self.assertGreater(
            self.run_case("isentropic_vortex", *setting).summary["rejected_steps"], 0
        )
        self.run_case("isentropic_vortex", *setting, "time.max_retries=0", status=1)

    @long_run
    def test_kelvin_helmholtz_survives_and_keeps_its_mass(self):
        for nodes in NODE_SETS:
            run = self.run_case(
                "kelvin_helmholtz",
                nodes,
                "let.A=0.9",
                "mesh.box.elements=4",
                "time.end=4",
                "output.history_every=20",
            )
            self.assertLess(run.drift("mass"), 1e-12)


if __name__ == "__main__":
    unittest.main()
