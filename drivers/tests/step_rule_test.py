"""The default step rule, and what a failed step says."""
import itertools
import shutil
import unittest

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, long_run

SOUND = """let: ["A = 1", "f = A*cos(4*pi*(x + t))"]
    physics { euler {} } mesh { box { lower: [0] upper: [1] elements: [24] } }
    exact { density: "1 + f" velocity: "-f" pressure: "1/1.4 + f" } time { end: 1.3 }"""

# A supersonic stream that strikes dense gas at rest, between walls.
SHOCKS = """let: "rest = x > 0.5 && y > 0.5"
    physics { euler {} } mesh { box { lower: [0, 0] upper: [1, 1] elements: [12, 12] } }
    initial { density: "rest ? 1.5 : 0.138" velocity: ["rest ? 0 : 1.206", "rest ? 0 : 1.206"]
              pressure: "rest ? 1.5 : 0.029" }
    boundary { name: ["x_lower", "x_upper", "y_lower", "y_upper"] slip_wall {} }
    scheme { positivity_limiter: true } time { end: 0.5 }"""


class DefaultRuleTest(harness.ProgramTest):
    def assert_seldom_rejects(self, run):
        self.assertLess(run.summary["rejected_steps"], 0.05 * run.summary["steps"])

    @long_run
    def test_shocks_cost_no_more_than_a_cfl_step(self):
        for case, *setting in (
            ("sod",),
            (SHOCKS,),
            ("kelvin_helmholtz", "mesh.box.elements=4", "time.end=5"),
        ):
            default = self.run_case(case, *setting)
            by_cfl = self.run_case(case, *setting, "time.cfl=0.3")
            self.assertLess(default.summary["evaluations"], 1.5 * by_cfl.summary["evaluations"])
            self.assert_seldom_rejects(default)

    @long_run
    def test_a_faint_wave_is_as_accurate_as_a_loud_one(self):
        for amplitude in (1e-10, 1e-8, 1e-6, 1e-3):
            default = self.run_case(SOUND, f"let.A={amplitude}")
            by_cfl = self.run_case(SOUND, f"let.A={amplitude}", "time.cfl=0.3")
            self.assertLess(default.error(), 2 * by_cfl.error())
            self.assert_seldom_rejects(default)

    @long_run
    def test_noise_never_grows(self):
        """Past the stability limit it would. No relaxation is there to hold it back."""
        case = """let: "noise = 1e-9*sin(1e5*x*x + 3e4*y*y)"
            physics { euler {} } mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 3] } }
            initial { density: "1 + noise" velocity: ["noise", "0"] pressure: "1 - noise" }
            exact { density: "1" velocity: ["0", "0"] pressure: "1" }
            time { end: 1e9 max_steps: 300 relaxation: NO_RELAXATION } output { history_every: 300 }"""
        methods = ("HEUN", "SSPRK3", "SSPRK43", "RK4", "LSRK45", "SSPRK104")
        schemes = (
            ("scheme.degree=5",),
            (PLUS, "scheme.dissipation=ROE"),
            (harness.VISCOUS, "mesh.box.warp=0.05"),
        )
        for method, nodes, scheme in itertools.product(methods, NODE_SETS, schemes):
            run = self.run_case(case, f"time.method={method}", nodes, *scheme)
            self.assertLess(run.error("pressure", "linf"), 1e-8, (method, nodes, scheme))
            self.assertEqual(run.summary["rejected_steps"], 0)

    def test_a_source_faster_than_the_waves_is_followed_at_any_size(self):
        for amplitude in (1, 1e-8):
            run = self.run_case(
                f"""physics {{ burgers {{}} }} mesh {{ box {{ lower: [0] upper: [1] elements: [2] }} }}
                exact {{ u: "{amplitude}*sin(64*pi*t)/200" }}
                source {{ u: "{amplitude}*64*pi*cos(64*pi*t)/200" }}
                time {{ end: 0.26 relaxation: NO_RELAXATION }}"""
            )
            self.assertLess(run.error("u"), 1e-4 * amplitude / 200)

    def test_a_flow_from_rest_is_not_crossed_in_one_step(self):
        """The shock from a boundary value of 1 has speed 1/2, so the mass is t / 2."""
        run = self.run_case(
            """physics { burgers {} } mesh { box { lower: [0] upper: [1] elements: [20] } }
            initial { u: "0" } boundary { name: "x_lower" far_field { u: "1" } }
            boundary { name: "x_upper" far_field { u: "0" } } time { end: 1 }"""
        )
        self.assertAlmostEqual(run.summary["mass"], 0.5, delta=0.01)

    def test_a_stated_rule_or_method_keeps_its_meaning(self):
        for word, stages in (
            ("time.cfl=0.3", 3),
            ("time.step=1e-3", 3),
            ("time.tolerance=1e-6", 3),
            ("time.method=RK4", 4),
        ):
            run = self.run_case(SOUND, "let.A=1e-6", "time.max_steps=3", word)
            attempts = run.summary["steps"] + run.summary["rejected_steps"]
            self.assertEqual(run.summary["evaluations"], stages * attempts)
            self.assertGreater(run.summary["wall_seconds"], 0)

    @long_run
    def test_measured_limits_keep_the_bits_on_any_ranks_and_after_a_resume(self):
        ends = """boundary { name: "x_lower" total_inlet { pressure: "2.1" temperature: "0.7" } }
            boundary { name: ["x_upper", "y_lower", "y_upper"] pressure_outlet { pressure: "2 + y/9" } }"""
        case = self.case_path(harness.swirl_case("", 2, ends))
        setting = (
            harness.VISCOUS,
            "mesh={box {lower: [0, 0] upper: [1, 1] elements: [6, 5] warp: 0.05}}",
            "time={end: 100 max_steps: 110}",
        )
        whole = self.run_case(case, *setting)
        self.assertGreater(whole["dt"][60], 1.1 * whole["dt"][50])  # The measurement has paid.
        self.assert_same_run(whole, self.run_case(case, *setting, ranks=3, threads=2))
        out = self.run_case(case, *setting, "time.max_steps=70", ranks=2).folder
        self.assert_same_run(whole, self.run_case(case, *setting, "--resume", out=out))

    def test_a_run_saved_under_the_first_default_resumes_from_its_own_case(self):
        case = self.case_path(
            """physics { euler {} } mesh { box { lower: [0, 0] upper: [1, 1] elements: [4, 3] } }
            exact { density: "1 + 0.1*sin(2*pi*(x + y - t))" velocity: ["0.3", "0.7"] pressure: "1" }
            scheme { correction { name: PLUS } } time { end: 0.15 }"""
        )
        runs = []
        for stated in ((), ("time.tolerance=1e-6", "time.method=SSPRK3")):
            out = self.new_path()
            out.mkdir()
            shutil.copyfile(
                harness.ROOT / "testdata/checkpoints/version_1.h5", out / "checkpoint.h5"
            )
            self.run_case(case, *stated, "--resume", "time.end=0.12", out=out)
            runs.append(self.run_case(case, *stated, "--resume", out=out))
        self.assert_same_run(*runs)
        self.assert_refused(
            ["run", case, "--resume", f"--out={out}", "time.method=RK4"], "does not match"
        )


class FailureTest(harness.ProgramTest):
    def test_a_stall_names_its_element_and_boundary(self):
        """No step can follow the inflow's jump at t = 0.01."""
        case = """physics { burgers {} } mesh { box { lower: [0] upper: [1] elements: [4] } }
            initial { u: "-1" } boundary { name: "x_lower" far_field { u: "-1" } }
            boundary { name: "x_upper" far_field { u: "-1 - (t > 0.01)*1e30" } }
            time { end: 1 tolerance: 1e-6 max_retries: 100 }"""
        alone, shared = (
            self.run_case(case, status=1, ranks=ranks).summary["message"] for ranks in (1, 3)
        )
        self.assertEqual(alone, shared)
        self.assertRegex(
            alone,
            r'stopped advancing.*largest near \(0.875\), in element 3, on the boundary "x_upper"',
        )
        self.assertIn('checking the condition on "x_upper"', alone)
        self.assertNotIn("limiter", alone)

    def test_a_missing_root_names_the_fastest_waves(self):
        run = self.run_case(
            "burgers_inviscid",
            f"initial.u=1 + exp(-99*(x - {1 + 1 / 32})^2)",
            "physics.burgers.viscosity=0.01",
            "time={end: 1 step: 1e-5 force_conservation: true max_retries: 1}",
            status=1,
        )
        self.assertRegex(
            run.stderr,
            r"no root.*near \(1.03125\), in element 16\. Try time.force_conservation=false\.",
        )

    def test_check_gives_the_stability_limit(self):
        """Upwind DG of degree 2 with SSPRK3 is stable to 0.209 h (Cockburn and Shu, 2001)."""
        case = self.case_path("burgers_inviscid")
        for elements, least in ((8, 0.99), (100, 0.9), (1000, 0.9)):
            setting = ("scheme={degree: 2 nodes: GAUSS}", f"mesh.box.elements={elements}")
            report = self.nsfr("check", case, "initial.u=2", *setting).stdout
            courant = float(report.split("stable step")[1].split()[0]) * elements
            self.assertTrue(least * 0.209 < courant < 0.2105, report)


if __name__ == "__main__":
    unittest.main()
