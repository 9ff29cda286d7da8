"""The Solver of the Python module."""
import unittest
import warnings

import numpy as np

from drivers.python.installed_test_case import InstalledTestCase
from drivers.tests import harness

WAVE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [4, 3] warp: 0.05 } }
    initial { density: "2 + 0.2*sin(2*pi*x)" velocity: ["1", "0.1*sin(2*pi*x)"] pressure: "1" }
    scheme { degree: 6 }
    time { end: 0.1 }"""

DUCT = """
    physics { navier_stokes { reynolds: 50 mach: 0.3 } }
    mesh { box { lower: [0, 0] upper: [2, 1] elements: [4, 7] warp: 0.03 } }
    initial {
      density: "1 + 0.1*sin(x + 2*y)"
      velocity: ["1 + 0.2*cos(3*y + x)", "0.1*sin(2*x)"]
      pressure: "8 + 0.2*cos(x*y)"
    }
    boundary { name: "x_lower" velocity_inlet { velocity: ["1", "0"] temperature: "1" } }
    boundary { name: "x_upper" mass_flow_outlet { rate: "1" } }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall {} }
    scheme { degree: 2 }
    time { end: 1 }"""


class SolverTest(InstalledTestCase):
    def solver(self, text=WAVE, *overrides):
        return self.nsfr_module.Solver(text=text, overrides=overrides, threads=1)

    def test_it_has_the_programs_bits_and_history_whatever_is_asked_between_steps(self):
        def ask(solver):
            solver.state = solver.state
            solver.rhs(solver.state * 1.1)
            solver.sample([0.3, 0.4])
            rows.append(solver.measure())

        outputs = (
            "output={snapshot_interval: 0.03 spectrum_interval: 0.04 sample_interval: 0.07 "
            "line {name: 'a' from: [0, 0] to: [1, 1]}}"
        )
        for words in ([outputs], ["scheme.precision=SINGLE"], ["time.method=ESDIRK3"]):
            run, solver = self.run_case(WAVE, *words), self.solver(WAVE, *words)
            rows = [solver.measure()]
            solver.advance(callback=ask)
            np.testing.assert_array_equal(solver.state, run.state())
            self.assertEqual(rows, [{k: float(v) for k, v in row.items()} for row in run.rows])

    def test_arrays_have_their_shapes_and_the_exact_values(self):
        solver = self.solver()
        x = solver.coordinates[..., 0]
        self.assertEqual((solver.state.shape, x.shape), ((12, 49, 4), (12, 49)))
        self.assertAlmostEqual((solver.weights * solver.state[..., 0]).sum(), 2)
        wanted = -0.4 * np.pi * np.cos(2 * np.pi * x)
        np.testing.assert_allclose(solver.rhs()[..., 0], wanted, atol=5e-3)
        for time in np.cumsum([0.01] * 10):
            solver.advance(time)
        self.assertTrue(solver.finished)
        points = np.random.default_rng(0).uniform(size=(5, 3, 2))
        found, phase = solver.sample(points), 2 * np.pi * (points[..., 0] - 0.1)
        np.testing.assert_allclose(found["density"], 2 + 0.2 * np.sin(phase), atol=1e-4)
        np.testing.assert_allclose(found["velocity"][..., 1], 0.1 * np.sin(phase), atol=1e-4)
        np.testing.assert_allclose(found["vorticity"], 0.2 * np.pi * np.cos(phase), atol=5e-3)
        self.assertEqual(solver.sample(points[0, 0])["mach"], found["mach"][0, 0])
        self.assertEqual(solver.sample(np.zeros((0, 2)))["velocity"].shape, (0, 2))
        self.assertTrue(np.isnan(solver.sample([2, 0], outside=np.nan)["pressure"]))

    def test_the_arrays_follow_a_mesh_that_adapts(self):
        def ask(solver):
            sizes.add(len(solver.coordinates))
            self.assertAlmostEqual((solver.weights * solver.state[..., 0]).sum(), 2, 4)

        spot = "initial.pressure=1 + exp(-100*((x - 0.5)^2 + (y - 0.5)^2))"
        words = ("scheme.degree=3", "adapt.max_level=2", "time.end=0.3", spot)
        sizes = set()
        solver = self.solver(WAVE, *words)
        solver.advance(callback=ask)
        self.assertGreater(len(sizes), 1)
        run = self.run_case(WAVE, *words)
        np.testing.assert_array_equal(solver.state, run.state())
        np.testing.assert_allclose(
            self.nsfr_module.Result(run.folder).sample([0.3, 0.4])["density"],
            solver.sample([0.3, 0.4])["density"],
        )

    def test_the_jacobian_of_advection_has_the_spectrum_of_the_modal_scheme(self):
        case = """physics { advection_diffusion { velocity: [1] } } initial { u: "0" }
            mesh { box { lower: [0] upper: [10] elements: [5] } } time { end: 1 }"""
        # (M + K) du/dt = -M D u + l (r.u_upwind - l.u), in Legendre modes of degree 3.
        c, right, left = 3.67e-3, np.ones(4), (-1.0) ** np.arange(4)
        mass = np.diag(2 / np.arange(1, 8, 2) + [0, 0, 0, 15**2 * c])
        stiffness = 2 * np.eye(4, k=1) + 2 * np.eye(4, k=3)
        wanted = [
            np.linalg.eigvals(np.linalg.solve(mass, np.outer(left, right * z - left) - stiffness))
            for z in np.exp(2j * np.pi * np.arange(5) / 5)
        ]
        matrix = self.solver(case, "scheme.nodes=GAUSS", harness.PLUS).jacobian()
        misses = np.subtract.outer(np.ravel(wanted), np.linalg.eigvals(matrix.toarray()))
        self.assertLess(np.abs(misses).min(axis=1).max(), 1e-8)

    def test_the_jacobian_holds_viscous_terms_and_the_sums_of_an_outlet(self):
        for nodes in harness.NODE_SETS:
            solver = self.solver(DUCT, nodes)
            state, v = solver.state, np.random.default_rng(0).normal(size=solver.state.shape)
            wanted = (solver.rhs(state + 1e-6 * v) - solver.rhs(state - 1e-6 * v)).ravel() / 2e-6
            miss = np.linalg.norm(solver.jacobian() @ v.ravel() - wanted)
            self.assertLess(miss, 1e-6 * np.linalg.norm(wanted))

    def test_what_is_refused_changes_nothing(self):
        nsfr, solver = self.nsfr_module, self.solver()
        state = solver.state
        for bad, part in (
            (state.transpose(1, 0, 2), r"needs \(12, 49, 4\)"),
            (state.ravel(), "shape"),
            (state * 1j, "real numbers"),
            (None, "real numbers"),
            (-state, "density"),
            (np.where(state > 3.5, np.nan, state), "element"),
        ):
            self.assertRaisesRegex(nsfr.InputError, part, setattr, solver, "state", bad)
        self.assertRaisesRegex(ValueError, "read-only", solver.state.fill, 1)
        self.assertRaisesRegex(nsfr.InputError, "time.end is 0.1", solver.advance, 1)
        self.assertRaisesRegex(nsfr.InputError, "distance of 1", solver.sample, [2, 0.5])
        self.assertRaisesRegex(nsfr.InputError, "finite", solver.sample, [np.nan, 0])
        self.assertRaisesRegex(nsfr.InputError, "2 coordinates", solver.sample, [0, 0, 0])
        self.assertRaises(OSError, solver.save, self.scratch / "absent/state.h5")
        solver.advance()
        np.testing.assert_array_equal(solver.state, self.run_case(WAVE).state())
        self.assertRaisesRegex(nsfr.SolverError, "has finished", solver.step)

    def test_bad_input_has_the_programs_message(self):
        nsfr, path = self.nsfr_module, self.write(WAVE)
        with self.assertRaises(nsfr.InputError) as caught:
            nsfr.Solver(path, {"scheme.degre": 3})
        self.assert_refused(["check", path, "scheme.degre=3"], caught.exception)
        self.assertRaisesRegex(nsfr.InputError, "threads", nsfr.Solver, path, threads=10**6)
        self.assertRaisesRegex(nsfr.InputError, "cannot read", nsfr.Solver, "\udcff.textproto")
        self.assertRaisesRegex(nsfr.InputError, "text=", nsfr.Solver, WAVE)

    def test_a_failed_step_raises_and_keeps_the_last_good_state(self):
        solver = self.solver(
            WAVE, "time={end: 100 step: 0.5 relaxation: NO_RELAXATION max_retries: 0}"
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertRaises(self.nsfr_module.SolverError, solver.advance)
        self.assertGreater(solver.state[..., 0].min(), 0)

    def test_an_outlet_takes_a_state_that_is_set_for_its_baseline(self):
        case = """physics { euler {} } mesh { box { lower: [0] upper: [1] elements: [4] } }
            initial { density: "1" velocity: "0.2" pressure: "1" }
            boundary { name: "x_lower" far_field { density: "1" velocity: "0.4" pressure: "1" } }
            boundary { name: "x_upper" pressure_outlet { pressure: "1" non_reflecting: true } }
            time { end: 2 }"""
        for time in (0, 0.01):
            solver = self.solver(case)
            solver.advance(time)
            solver.state = stream = np.broadcast_to([1, 0.4, 2.58], solver.state.shape)
            solver.advance()
            np.testing.assert_allclose(solver.state, stream, atol=1e-9)
        self.assertWarnsRegex(self.nsfr_module.ResultWarning, "baseline", solver.rhs, stream)

    def test_the_first_state_is_judged_as_it_was_set(self):
        solver = self.solver(DUCT, "boundary[0]={name: 'x_lower' slip_wall {}}")
        with self.assertWarnsRegex(self.nsfr_module.ResultWarning, "temperature"):
            solver.state = solver.state * [1, 0, 0, 0.01]

    def test_a_steady_solve_that_a_callback_keeps_restarting_is_refused(self):
        def nudge(solver):
            solver.state = solver.state * 1.001

        solver = self.nsfr_module.Solver(harness.CASES / "pipe.textproto", {"scheme.degree": 2.0})
        self.assertRaisesRegex(self.nsfr_module.SolverError, "anew", solver.advance, None, nudge)

    def test_a_doubtful_answer_warns_once(self):
        case = harness.CASES / "shock_sod.textproto"
        words = ("scheme.shock_capturing=false", "scheme.positivity_limiter=true")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.nsfr_module.Solver(case, words).advance()
        self.assertEqual(
            [str(each.message) for each in caught], self.run_case(case, *words).warnings
        )
        self.assertEqual(caught[0].filename, __file__)


if __name__ == "__main__":
    unittest.main()
