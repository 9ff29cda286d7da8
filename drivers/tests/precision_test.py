"""Single precision gives the answers of double precision, to its round-off."""
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, NODE_SETS, PLUS, SOBOLEV, VISCOUS, long_run

SINGLE = "scheme.precision=SINGLE"

BOX = """
    physics { euler {} }
    mesh { box { lower: [0, 0, 0] upper: [3, 2, 1] elements: [5, 3, 3] warp: 0.03 } }
    initial { density: "1 + 0.1*sin(x + 2*y)" velocity: ["0.2", "sin(x)/5", "y/9"] pressure: "2" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} report_force: true }
    scheme { degree: 2 }
    time { end: 1 max_steps: 4 }
    output { statistics {} surface: "y_lower" probe { name: "p" at: [1, 1, 0.5] } }"""
BLAST = ("initial.pressure=x < 1.3 ? 20 : 1", "scheme.shock_capturing=true")
DRAG = 'source={momentum: ["-density*velocity_x*t", "sin(x - t)", "0"]}'


def state(run):
    with h5py.File(run.folder / "checkpoint.h5") as file:
        assert file["state"].dtype == np.float64
        return file["state"][:]


class PrecisionTest(harness.ProgramTest):
    def test_every_feature_follows_double_precision(self):
        for setting in (
            (),
            (NODE_SETS[1], VISCOUS, PLUS, "physics.navier_stokes.les.model=WALE"),
            (PLUS, SOBOLEV, VISCOUS, "scheme.gradient_variables=ENTROPY", "time.relaxation=SECANT"),
            (*BLAST, NODE_SETS[1]),
            (DRAG, "source.bulk_velocity=[0.2, 0, 0]"),
        ):
            with self.subTest(setting=setting):
                double = self.run_case(BOX, *setting)
                single = self.run_case(BOX, *setting, SINGLE)
                difference = np.abs(state(single) - state(double)).max() / state(double).max()
                self.assertTrue(1e-9 < difference < 1e-5, difference)
                for name in ("history.csv", "probes.csv"):
                    for column, values in double.table(name).items():
                        np.testing.assert_allclose(
                            single.table(name)[column], values, 1e-4, 1e-4, err_msg=column
                        )

    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        words = (self.case_path(BOX), SINGLE, VISCOUS, DRAG, *BLAST)
        alone = self.run_case(*words)
        part = self.run_case(*words, "time.max_steps=2", ranks=3)
        rest = self.run_case(*words, "--resume", out=part.folder, threads=2)
        self.assert_same_run(alone, rest)
        self.assertEqual(*((run.folder / "statistics.vtu").read_bytes() for run in (alone, rest)))

    def test_either_precision_resumes_the_other(self):
        case = self.case_path(BOX)
        whole = state(self.run_case(case))
        for first, second in (((SINGLE,), ()), ((), (SINGLE,))):
            part = self.run_case(case, *first, "time.max_steps=2")
            rest = self.run_case(case, *second, "--resume", out=part.folder)
            np.testing.assert_allclose(state(rest), whole, atol=2e-5)

    # A bias of one unit of round-off in each stage would give 1e-3.
    @long_run
    def test_mass_and_entropy_do_not_drift(self):
        case = """
            physics { euler {} }
            mesh { box { lower: [0] upper: [2] elements: [16] } }
            initial { density: "2 + 0.5*sin(pi*x)" velocity: ["0.3"] pressure: "1" }
            time { end: 1e3 max_steps: 3000 }"""
        for method in ("SSPRK104", "SSPRK3"):
            run = self.run_case(case, CONSERVING, SINGLE, f"time.method={method}")
            self.assertLess(run.drift("mass"), 1e-6)
            self.assertLess(run.drift("entropy"), 5e-6)

    # Each late step adds less to the mean than a float could hold.
    @long_run
    def test_changes_below_the_round_off_add_up(self):
        # Each step adds a fifth of the least change of a float.
        words = ("initial={density: '1' velocity: ['0', '0', '0'] pressure: '1'}", "output=")
        words += ("source.energy=5e-5", "mesh.box.elements=[1, 1, 1]", "mesh.box.warp=0", SINGLE)
        for relaxation in ("NEWTON", "NO_RELAXATION"):
            run = self.run_case(BOX, *words, f"time={{end: 1 step: 1e-3 relaxation: {relaxation}}}")
            self.assertAlmostEqual(state(run)[..., -1].mean(), 2.5 + 5e-5, delta=5e-7)

    def test_a_long_mean_keeps_its_late_steps(self):
        run = self.run_case(
            """physics { advection_diffusion { velocity: [0] } }
            mesh { box { lower: [0] upper: [1] elements: [1] } }
            initial { u: "1" }
            source { u: "t > 500 && t < 501 ? 0.004 : 0" }
            time { end: 1000 step: 0.01 method: HEUN relaxation: NO_RELAXATION }
            output { statistics {} history_every: 100000 }""",
            SINGLE,
        )
        np.testing.assert_allclose(run.table("profile.csv")["mean_u"], 1.002, atol=1e-4)

    # Its sixth power is far beyond a float's range.
    def test_a_model_takes_a_gradient_of_1e7(self):
        words = (
            "physics={navier_stokes {viscosity: 1e-5 gas_constant: 1 les {model: SIGMA}}}",
            "mesh.scale=1e-5",
            "initial.pressure=2e5",
            "output={}",
            'initial.velocity=["99*sin(2e5*y)", "99*sin(2e5*x + 6e5*z)", "99*sin(1e5*y + 2e5*x)"]',
        )
        double, single = (state(self.run_case(BOX, *words, *more)) for more in ((), (SINGLE,)))
        np.testing.assert_allclose(single, double, rtol=1e-5, atol=5e-3)

    @long_run
    def test_a_steady_solve_meets_a_modest_tolerance(self):
        words = ("steady_bump", f"mesh.gmsh.path={self.gmsh('bump')}", "steady.tolerance=1e-4")
        np.testing.assert_allclose(
            state(self.run_case(*words, SINGLE)), state(self.run_case(*words)), atol=1e-3
        )

    def test_doubles_finish_a_steady_solve_whose_walls_conduct_faintly(self):
        # The gas ends at the temperature of the walls, with the mass that it had.
        case = self.case_path(
            """
            physics { navier_stokes { viscosity: 1e-8 gas_constant: 1 viscosity_law: CONSTANT } }
            mesh { box { lower: [0] upper: [1] elements: [8] } }
            initial { density: "1" velocity: ["0"] pressure: "1" }
            boundary { name: ["x_lower", "x_upper"] no_slip_wall { temperature: "1.1" } }
            steady {}"""
        )
        words = ("steady.tolerance=1e-4", "steady.max_iterations=2")
        failed = self.run_case(case, SINGLE, *words, status=1)
        self.assertIn("--resume with scheme.precision=DOUBLE", failed.stderr)
        resumed = self.run_case(case, "--resume", out=failed.folder)
        self.assertAlmostEqual(resumed["min_pressure"][-1], 1.1, 5)

    def test_what_floats_cannot_do_is_refused(self):
        for word, *parts in (
            ("steady={}", "steady.tolerance", "SINGLE", "0.0001"),
            ("time.tolerance=1e-8", "time.tolerance", "SINGLE", "1e-06"),
            ("time.method=ESDIRK3", "time.method", "DOUBLE"),
            ("mesh.scale=1e-12", "scheme.precision", "range"),
            ("initial.pressure=1e25", "scheme.precision", "range"),
        ):
            with self.subTest(word=word):
                self.assert_refused(
                    ("check", self.case_path(BOX), SINGLE, "output={}", word), *parts
                )


if __name__ == "__main__":
    unittest.main()
