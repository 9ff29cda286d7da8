"""The steps follow formulas in t, under every step rule."""
import itertools
import math
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, long_run

# Each `pulse` has the integral 1 in time, wherever it is.
BOX = """
    let: ["width = 2e-4", "s = (t - 0.137)/width", "pulse = (s > 0 && s < 1)/width"]
    physics { euler {} }
    mesh { box { lower: [0] upper: [1] elements: [5] } }
    initial { density: "1" velocity: ["0"] pressure: "2" }
    source { energy: "3*pulse" }
    time { end: 0.4 }
    output { probe { name: "a" at: [0.3] } }"""

# Nothing moves, so each node ends with the integral of its own source.
STILL = """
    let: ["width = 1e-3", "s = (t - 0.2 - 0.3*x - 0.07*y)/width", "pulse = (s > 0 && s < 1)/width"]
    physics { advection_diffusion { velocity: [0, 0] } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 2] warp: 0.05 } }
    initial { u: "1" }
    source { u: "pulse" }
    scheme { degree: 2 }
    time { end: 1 }"""

# The pulse that enters is still inside at the end.
INFLOW = """
    let: ["width = 1e-3", "s = (t - 0.137)/width", "pulse = (s > 0 && s < 1)/width"]
    physics { advection_diffusion { velocity: [1] } }
    mesh { box { lower: [0] upper: [4] elements: [20] } }
    initial { u: "0" }
    boundary { name: "x_lower" far_field { u: "0.01*pulse" } }
    boundary { name: "x_upper" far_field { u: "0" } }
    time { end: 0.3 }"""

SQUARE = "let.pulse=(s > 0 && s < 1)/width"
GAUSSIAN = "let.pulse=exp(-s^2)/(sqrt(pi)*width)"
RULES = (
    (),
    ("time.cfl=0.5",),
    ("time.tolerance=1e-4",),
    ("time.method=ESDIRK4",),
    ("time.method=ESDIRK3", "time.cfl=20"),
    ("time.multirate=true",),
)
RELAXATIONS = ((), ("time.relaxation=NO_RELAXATION",))


class PulseTest(harness.ProgramTest):
    def each_run(self, case, *words):
        for shape, rule, relaxation in itertools.product((SQUARE, GAUSSIAN), RULES, RELAXATIONS):
            setting = (shape, *rule, *relaxation)
            yield setting, self.run_case(case, *words, *setting)

    def last(self, run, quantity):
        return run.table("probes.csv")[f"a_{quantity}"][-1]

    @long_run
    def test_a_source_gives_all_its_heat(self):
        for setting, run in self.each_run(BOX):
            delta = 1e-8 if SQUARE in setting else 1e-3
            self.assertAlmostEqual(self.last(run, "pressure"), 3.2, delta=delta, msg=setting)
            self.assertLess(run.summary["steps"], 300, setting)
            self.assertEqual(run.summary.get("warnings", []), [], setting)

    @long_run
    def test_a_sponge_and_a_drag_damp_by_their_integral(self):
        rest = "state {density: '1' velocity: ['0'] pressure: '2'}"
        for source in (
            f"source={{sponge {{strength: '2*pulse' {rest}}}}}",
            "source={momentum: ['-2*pulse*density*velocity_x']}",
        ):
            for setting, run in self.each_run(BOX, source, "initial.velocity[0]=1"):
                speed = self.last(run, "velocity_x")
                self.assertAlmostEqual(speed, math.exp(-2), delta=1e-3, msg=setting)

    @long_run
    def test_a_boundary_lets_in_its_mass(self):
        for setting, run in self.each_run(INFLOW):
            self.assertAlmostEqual(run.summary["mass"], 0.01, delta=1e-5, msg=setting)

    @long_run
    def test_a_moving_pulse_reaches_every_node(self):
        for nodes, shape, rule in itertools.product(
            NODE_SETS, (SQUARE, GAUSSIAN), ((), ("time.tolerance=1e-3",), ("time.multirate=true",))
        ):
            run = self.run_case(STILL, nodes, shape, *rule)
            with h5py.File(run.folder / "checkpoint.h5") as file:
                # A node's edges may each be off by a part of 1/24 of a square pulse.
                tolerance = 0.04 if shape == SQUARE else 1e-3
                np.testing.assert_allclose(file["state"], 2, atol=tolerance, rtol=0)

    def test_relaxed_steps_land_on_each_node_of_a_moving_pulse(self):
        words = ("let.s=(t - 0.1 - 0.2*x)/width", "source.energy=0.1*pulse")
        for rule in ((), ("time.cfl=0.5",), ("time.step=0.005",)):
            run = self.run_case(BOX, *words, *rule)
            with h5py.File(run.folder / "checkpoint.h5") as file:
                energy = np.average(file["state"][..., 2], axis=1, weights=[1, 5, 5, 1]).mean()
            self.assertAlmostEqual(energy, 5.1, 8)
            self.assertEqual(run.summary["rejected_steps"], 0)

    def test_a_stiff_sponge_that_switches_on_shortens_the_very_next_step(self):
        rest = "state {density: '1' velocity: ['0'] pressure: '2'}"
        source = f"source={{sponge {{strength: 't > 0.2 ? 4000 : 0' {rest}}}}}"
        run = self.run_case(BOX, source, "initial.velocity[0]=1", "time.cfl=0.5", *RELAXATIONS[1])
        self.assertEqual(run.summary["rejected_steps"], 0)
        self.assertLess(np.abs(run.table("probes.csv")["a_velocity_x"]).max(), 1 + 1e-12)

    def test_a_switch_at_a_snapshot_or_at_the_start_takes_no_sliver_of_a_step(self):
        words = ("let.pulse=(t > 0 && t <= 0.3)/0.3", "output.snapshot_interval=0.1")
        run = self.run_case(BOX, *words, "time.step=0.005", *RELAXATIONS[1])
        self.assertEqual(run.summary["steps"], 80)
        self.assertAlmostEqual(self.last(run, "pressure"), 3.2, 11)

    def test_a_snapshot_within_a_pulse_takes_none_of_its_heat(self):
        run = self.run_case(BOX, "output.snapshot_interval=0.1371", "source.energy=9*pulse")
        self.assertAlmostEqual(self.last(run, "pressure"), 5.6, 7)

    def test_a_fixed_step_lands_on_switches_and_warns_of_a_smooth_pulse(self):
        square = self.run_case(BOX, "time.step=0.005")
        self.assertAlmostEqual(self.last(square, "pressure"), 3.2, 8)
        wide = self.run_case(BOX, "time.step=0.005", GAUSSIAN, "let.width=0.02")
        self.assertAlmostEqual(self.last(wide, "pressure"), 3.2, 3)
        self.assertNotIn("warning", square.stderr + wide.stderr)
        narrow = self.run_case(BOX, "time.step=0.005", GAUSSIAN)
        self.assertEqual(narrow.stderr.count("the step 0.005 is too long for the source"), 1)

    def test_only_a_pulse_that_the_state_times_warns(self):
        for pulse in ("exp(-(s*density)^2)/(sqrt(pi)*width)", "(s > 0 && s < density)/width"):
            source = f"source.energy=3*{pulse}"
            (warning,) = self.run_case(BOX, source).warnings
            self.assertIn("a pulse near t = 0.1", warning)
            short = self.run_case(BOX, source, "time.step=2e-5", "time.end=0.15")
            self.assertEqual(short.warnings, [])
            self.assertAlmostEqual(self.last(short, "pressure"), 3.2, delta=0.05)
        for source in ("min(9*t*density, 1)", "pulse/temperature"):
            self.assertEqual(self.run_case(BOX, f"source.energy={source}").warnings, [], source)

    def test_a_thermostat_that_stalls_the_relaxation_is_told_what_works(self):
        thermostat = "source.energy=pressure < 2.1 + t ? 10 : 0"
        remedy = "time.relaxation=NO_RELAXATION"
        self.assertIn(remedy, self.run_case(BOX, thermostat, status=1).stderr)
        run = self.run_case(BOX, thermostat, remedy)
        self.assertEqual(run.warnings, [])
        self.assertAlmostEqual(self.last(run, "pressure"), 2.5, delta=0.02)

    def test_a_slow_formula_keeps_the_steps_of_the_waves(self):
        slow = "let.pulse=1e-9*cos(2*pi*(x - t))*exp(-t)/(2 + sin(t))"
        for rule in RULES[:2]:
            steps = [
                self.run_case(BOX, "mesh.box.elements=16", pulse, *rule).summary["steps"]
                for pulse in (slow, "let.pulse=0")
            ]
            self.assertEqual(*steps)

    @long_run
    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        case = self.case_path(STILL)
        for shape in (SQUARE, GAUSSIAN):
            words = (shape, "mesh.box.elements=11,7", "physics.advection_diffusion.velocity=1,1")
            words += ("let.width=0.01", "time.end=0.3")
            whole = self.run_case(case, *words)
            part = self.run_case(case, *words, "time.max_steps=40", ranks=3)
            self.assertGreater(whole.summary["steps"], 60)
            self.assert_same_run(
                whole, self.run_case(case, *words, "--resume", out=part.folder, threads=2)
            )


if __name__ == "__main__":
    unittest.main()
