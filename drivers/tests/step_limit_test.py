"""Steps near their limits give the right answer, or a warning."""
import math
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, long_run

UNIFORM = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [3, 3] elements: [2, 2] } }
    initial { density: "2" velocity: ["0.3", "-0.1"] pressure: "5" }
    time { end: 0.2 relaxation: NO_RELAXATION }
    output { probe { name: "a" at: [1, 1] } }"""

# Plane Poiseuille flow has 3/2 of its bulk speed at the centre, under the force 12 mu U / H^2.
CHANNEL = """
    physics { navier_stokes { viscosity: 0.02 mach: 0.05 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 3] } }
    initial { density: "1" velocity: ["0", "0"] pressure: "gas_constant" }
    source { bulk_velocity: [0.4, 0] }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { temperature: "1" } }
    scheme { degree: 2 }
    time { end: 400 step: 40 method: ESDIRK4 }
    output { probe { name: "a" at: [0.3, 0.5] } }"""

WAVE = """
    let: "A = 0.1"
    physics { euler {} }
    mesh { box { lower: [0] upper: [1] elements: [8] } }
    exact { density: "1 + A*sin(2*pi*(x - t))" velocity: ["1"] pressure: "1" }
    time { end: 2 }"""

STREAM = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 4] map: ["x", "(50^y - 1)/49"] } }
    exact { density: "1" velocity: ["1.7", "0"] pressure: "0.8" }
    initial { density: "1" velocity: ["1.7", "0"] pressure: "0.8 + 1e-5*random()" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} }
    boundary {
      name: ["x_lower", "x_upper"]
      far_field { density: "1" velocity: ["1.7", "0"] pressure: "0.8" }
    }
    scheme { degree: 4 dissipation: ROE precision: SINGLE }
    time { end: 5 }
    output { history_every: 100 }"""


def probe(run, quantity):
    return run.table("probes.csv")[f"a_{quantity}"]


class SourceTest(harness.ProgramTest):
    def test_a_source_that_couples_two_variables_is_stable(self):
        """Either velocity relaxes to the mean of the two, or to half their difference."""
        for sign, wanted in (("-", 0.1), ("+", 0.2)):
            pull = f"900*density*(velocity_x {sign} velocity_y)"
            source = f"source={{momentum: ['-{pull}', '-({sign}{pull})'] energy: '0'}}"
            for rule in ((), ("time.cfl=0.5",), ("scheme.precision=SINGLE",)):
                run = self.run_case(UNIFORM, source, *rule)
                np.testing.assert_allclose(probe(run, "velocity_x")[-5:], wanted, atol=1e-6)
                self.assertEqual(run.summary["rejected_steps"], 0)

    def test_a_coriolis_force_keeps_its_phase(self):
        source = "source.momentum=['100*density*velocity_y', '-100*density*velocity_x']"
        wanted = 0.3 * math.cos(20) - 0.1 * math.sin(20)
        self.assertAlmostEqual(probe(self.run_case(UNIFORM, source), "velocity_x")[-1], wanted, 3)

    def test_heating_that_feeds_itself_grows_at_its_rate(self):
        run = self.run_case(UNIFORM, "source.energy=50*pressure")
        self.assertAlmostEqual(probe(run, "pressure")[-1] / (5 * math.exp(4)), 1, 4)


class BulkVelocityTest(harness.ProgramTest):
    @long_run
    def test_long_implicit_steps_reach_poiseuille_flow(self):
        for words in ((), (NODE_SETS[1], PLUS, "time.method=ESDIRK3"), ("time.tolerance=1e-5",)):
            run = self.run_case(CHANNEL, *words)
            self.assertAlmostEqual(probe(run, "velocity_x")[-1], 0.6, 3)
            self.assertLess(probe(run, "velocity_x").max(), 0.7)
            self.assertAlmostEqual(run["bulk_force_x"][-1], 12 * 0.02 * 0.4, 4)
            self.assertNotIn("warning", run.stderr)

    @long_run
    def test_one_long_step_keeps_the_flow_rate(self):
        run = self.run_case(CHANNEL, "time.max_steps=1")
        with h5py.File(run.folder / "checkpoint.h5") as file:
            totals = np.einsum("n,env->v", np.kron([1, 4, 1], [1, 4, 1]), file["state"])
        self.assertAlmostEqual(totals[1] / totals[0], 0.4, 10)

    @long_run
    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        words = (self.case_path(CHANNEL), "time.step=2", "time.max_steps=6")
        part = self.run_case(*words, "time.max_steps=3", ranks=2)
        rest = self.run_case(*words, "--resume", out=part.folder, threads=2)
        self.assert_same_run(self.run_case(*words), rest)


class WarningTest(harness.ProgramTest):
    @long_run
    def test_steps_that_lose_a_wave_name_a_tolerance_that_keeps_it(self):
        for amplitude, method, rule in (
            (0.1, "ESDIRK3", "time.step=0.5"),
            (1e-6, "ESDIRK3", "time.tolerance=1e-6"),
            (1e-6, "SSPRK3", "time.tolerance=1e-5"),
        ):
            words = (WAVE, f"let.A={amplitude}", f"time.method={method}")
            lost = self.run_case(*words, rule)
            self.assertGreater(lost.error(), 0.05 * amplitude)
            [warning] = lost.summary["warnings"]
            kept = self.run_case(*words, warning.split("Set ")[1])
            self.assertLess(kept.error(), 0.005 * amplitude)
            self.assertNotIn("warning", kept.stderr)

    def test_a_step_past_the_stability_limit(self):
        """Upwind DG of degree 2 with SSPRK3 is stable to 0.209 h (Cockburn and Shu, 2001)."""
        words = ["physics={advection_diffusion {velocity: 1}}", "exact={u: 'sin(2*pi*(x - t))'}"]
        words += ["scheme={degree: 2 nodes: GAUSS}", "time.end=4"]
        for courant, warnings in ((0.2, 0), (0.26, 1)):
            for rule in (f"time.step={courant / 8}", f"time.cfl={3 * courant}"):
                run = self.run_case(WAVE, *words, rule)
                self.assertEqual(run.stderr.count("above the stability limit 0.02"), warnings)

    def test_a_step_that_a_shock_keeps_refusing(self):
        self.assertIn("repeated shorter", self.run_case("shock_sod", "time.step=0.002").stderr)
        self.assertEqual(self.run_case("shock_sod", "time.step=0.0002").warnings, [])

    def test_heun_warns_only_if_its_slow_growth_spoils_the_answer(self):
        """Without dissipation it amplifies every wave at any step. Other errors grow like t."""
        words = ["physics={advection_diffusion {velocity: 1}}"]
        words += ["exact={u: 'exp(sin(2*pi*(x - t)))'}"]
        words += ["scheme={degree: 3 nodes: GAUSS dissipation: NO_DISSIPATION}"]
        words += ["time={method: HEUN step: 0.004 relaxation: NO_RELAXATION}"]
        short, long = (self.run_case(WAVE, *words, f"time.end={end}") for end in (1, 6))
        self.assertLess(short.error("u"), 0.005)
        self.assertEqual(short.warnings, [])
        self.assertGreater(long.error("u"), 2 * 6 * short.error("u"))
        self.assertIn("above the stability limit", long.stderr)

    def test_a_stable_step_is_not_doubted_for_the_margins_of_a_source(self):
        source = "source.momentum=['100*density*velocity_y', '-100*density*velocity_x']"
        self.assertNotIn("warning", self.run_case(UNIFORM, source, "time.step=0.0025").stderr)


class RoundOffTest(harness.ProgramTest):
    @long_run
    def test_the_default_step_leaves_no_more_noise_in_floats_than_a_short_one(self):
        for method in ("LSRK45", "SSPRK104", "SSPRK3"):
            default, short = (
                self.run_case(STREAM, f"time.method={method}", *rule).error("pressure", "linf")
                for rule in ((), ("time.tolerance=1e-6",))
            )
            self.assertLess(default, 3 * short, method)


if __name__ == "__main__":
    unittest.main()
