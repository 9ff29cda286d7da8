"""A mesh that adapts: what it keeps, and that it works with the other features."""
import random
import resource
import signal
import subprocess
import time
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, NODE_SETS, PLUS, SOBOLEV, long_run

# A pulse of pressure in a closed, curved box.
PULSE = """
    let: "g = exp(-150*((x - 0.4)^2 + (y - 0.45)^2))"
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [5, 4] warp: 0.04 } }
    initial { density: "1 + 0.3*g" velocity: ["0", "0"] pressure: "1 + g" }
    boundary { name: ["x_lower", "x_upper", "y_lower", "y_upper"] slip_wall {} }
    adapt { max_level: 2 }
    time { end: 0.3 }"""
IN_3D = (
    "mesh.box={lower: [0, 0, 0] upper: [2, 1, 0.5] elements: [8, 3, 2] warp: 0.02}",
    "initial.velocity=['0', '0', '0.5*g']",
    "adapt={max_level: 1 tolerance: 0.004}",
    "let='g = exp(-80*((x - 0.2)^2 + (y - 0.45)^2))'",
    "time.end=0.8",
)

# A hot spot leaves through an outlet.
STREAM = """
    let: "g = exp(-150*((x - 0.7)^2 + (y - 0.4)^2))"
    physics { navier_stokes { reynolds: 2000 mach: 0.4 } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [5, 4] } }
    initial { density: "1 - 0.4*g" velocity: ["1", "0"] pressure: "4" }
    boundary { name: "x_lower" far_field { density: "1" velocity: ["1", "0"] pressure: "4" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "4" non_reflecting: true } report_flow: true }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} }
    adapt { max_level: 2 }
    time { end: 0.8 }"""

# A layer whose thickness is a fiftieth of the domain.
LAYER = """
    physics { advection_diffusion { velocity: [1, 0] viscosity: 0.02 } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [4, 2] } }
    initial { u: "0" }
    exact { u: "exp((x - 1)/0.02)" }
    boundary { name: ["x_lower", "x_upper"] far_field { u: "exp((x - 1)/0.02)" } }
    adapt { max_level: 8 }
    steady {}"""

PLATE = """
    physics { navier_stokes { viscosity: 1e-4 gas_constant: 1 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, 0] upper: [0.25, 1] elements: [1, 4] } }
    initial { density: "1" velocity: ["0", "0"] pressure: "1" }
    boundary { name: "y_lower" no_slip_wall { velocity: ["t > 1 ? 0.1 : 0", "0"] temperature: "1" } report_force: true }
    boundary { name: "y_upper" slip_wall {} }
    adapt { max_level: 5 }
    time { end: 4 method: ESDIRK3 }"""

SPARK = """
    let: "s = 0.01"
    physics { advection_diffusion { velocity: 1 viscosity: 0 } }
    mesh { box { lower: 0 upper: 1 elements: 10 } }
    initial { u: "0" }
    source { u: "1e-3*exp(-((x - 0.34)/s)^2 - ((t - 0.25)/0.02)^2)" }
    adapt { max_level: 8 }
    time { end: 1 }"""

SOUND = """
    let: "s = 1e-3*exp(-((x - 0.3)/0.02)^2)"
    physics { euler {} }
    mesh { box { lower: 0 upper: 1 elements: 10 } }
    initial { density: "1.4 + s - 0.2*exp(-((x - 0.1)/0.02)^2)" velocity: "s/1.4" pressure: "1 + s" }
    adapt { max_level: 6 }
    time { end: 0.4 }
    output { line { name: "a" from: 0 to: 1 points: 501 } }"""


class AdaptTest(harness.ProgramTest):
    def assert_splits_and_merges(self, run):
        changes = np.diff(run["elements"])
        self.assertTrue(changes.min() < 0 < changes.max(), run["elements"])

    @long_run
    def test_the_entropy_never_rises_in_a_closed_box(self):
        """With no dissipation a step keeps the entropy, so any rise would be that of a change."""
        for nodes in NODE_SETS:
            for words in ([], [CONSERVING], [CONSERVING, *IN_3D], ["scheme.shock_capturing=true"]):
                with self.subTest(nodes=nodes, words=words):
                    run = self.run_case(PULSE, PLUS, SOBOLEV, nodes, *words)
                    self.assert_splits_and_merges(run)
                    self.assertLess(np.diff(run["entropy"]).max(), 1e-14)
                    self.assertLess(run.drift("mass"), 1e-13)

    def test_every_feature_has_the_same_bits_on_ranks_and_resumed(self):
        dye = ("physics.euler.scalar={name: 'dye'}", "initial.scalar=['x < 0.4']")
        rans = (
            "physics={navier_stokes {reynolds: 2000 mach: 0.4 rans {}}}",
            "boundary[0].no_slip_wall={}",
        )
        for case, *words in (
            (PULSE, PLUS, "scheme.nodes=GAUSS", "time.tolerance=1e-5"),
            (PULSE, *IN_3D, harness.VISCOUS),
            (PULSE, "scheme.precision=SINGLE", "scheme.shock_capturing=true", *dye),
            (PULSE, "time.multirate=true"),
            (PULSE, "time.method=ESDIRK3", "time.step=0.01", "scheme.degree=2"),
            (PULSE, "mesh.axisymmetric=true", "mesh.box.lower=[0,0.1]"),
            (PULSE, "source.potential='y'"),
            (PULSE, *rans, "adapt.max_level=1"),
            (STREAM, "output.statistics={}"),
            ("shock_sod", "mesh.box.elements=[7]", "adapt.max_level=3"),
            ("burgers_inviscid", "adapt={max_level: 2 tolerance: 1e-6}", "time={end: 1}"),
        ):
            with self.subTest(words=words):
                steps = 4 if harness.SANITIZED else 30
                run = self.assert_same_on_ranks_and_resumed(case, *words, "time.end=9", steps=steps)
                self.assertTrue(harness.SANITIZED or len(set(run["elements"])) > 1)

    @long_run
    def test_kills_at_any_moment_keep_the_bits(self):
        case = self.case_path(PULSE)
        words = ("output={checkpoint_interval: 0.004 statistics {}}",)
        whole = self.run_case(case, *words)
        chance = random.Random(3)
        kills = 0
        for attempt in range(50):
            out = self.new_path()
            history = out / "history.csv"
            size = chance.uniform(0.1, 0.9) * len(whole.history_text)
            command = harness.command("run", case, *words, f"--out={out}", "--quiet")
            with subprocess.Popen(command, env=harness.environment()) as process:
                while process.poll() is None and not (
                    history.exists() and history.stat().st_size >= size
                ):
                    time.sleep(1e-4)
                process.kill()
            if process.returncode != -signal.SIGKILL:
                continue  # It had finished.
            resumed = self.run_case(case, *words, "--resume", out=out, ranks=1 + attempt % 3)
            self.assert_same_run(whole, resumed)
            self.assertEqual(
                *((run.folder / "statistics.vtu").read_bytes() for run in (whole, resumed))
            )
            if (kills := kills + 1) == 6:
                return
        self.fail(f"only {kills} kills")

    @long_run
    def test_a_spot_leaves_through_an_outlet_and_the_mesh_returns_to_its_roots(self):
        """The sound that it leaves behind is followed too, until that has gone."""
        self.assertLess(np.abs(self.run_case(STREAM).state()[..., 0] - 1).max(), 2e-3)
        run = self.run_case(STREAM, "time.end=4")
        self.assertGreater(run["elements"][0], 60)
        self.assertEqual(run["elements"][-1], 20)
        self.assertLess(np.abs(run.state()[..., 0] - 1).max(), 2e-3)

    @long_run
    def test_a_plate_that_starts_later_has_stokess_friction(self):
        """The step in which it starts is repeated on finer meshes."""
        run = self.run_case(PLATE)
        self.assertEqual(set(run["elements"][run["time"] < 0.9]), {4})
        exact = -0.25 * 1e-4 * 0.1 / np.sqrt(np.pi * 1e-4 * 3)
        self.assertAlmostEqual(run.last("force_y_lower_x") / exact, 1, delta=0.005)

    def test_a_narrow_source_that_acts_later_is_resolved_unless_no_node_sees_it(self):
        run = self.run_case(SPARK)
        self.assertEqual(run.warnings, [])
        heat = 1e-3 * np.pi * 0.01 * 0.02
        self.assertAlmostEqual(run.last("mass") / heat, 1, delta=0.002)
        (warning,) = self.run_case(SPARK, "let='s = 0.001'").warnings
        self.assertIn("mesh.refine", warning)

    @long_run
    def test_a_faint_sound_is_followed_beside_a_strong_hot_spot(self):
        line = self.run_case(SOUND).table("line_a.csv")
        wanted = 1e-3 * np.exp(-(((line["x"] - 0.7) / 0.02) ** 2))
        np.testing.assert_allclose(line["pressure"] - 1, wanted, atol=0.05 * 1e-3)

    def test_the_initial_mesh_finds_what_lies_between_the_nodes(self):
        """The dye is in a square that holds no node of the first mesh."""
        words = (
            "physics.euler.scalar={name: 'dye'}",
            "initial={density: '1' velocity: ['0', '0'] pressure: '1' "
            "scalar: 'abs(x - 0.3) < 0.025 && abs(y - 0.375) < 0.03'}",
            "mesh.box.warp=0",
            "scheme.shock_capturing=true",
            "time.max_steps=2",
        )
        self.assertEqual(self.run_case(PULSE, *words, "adapt.max_level=0").last("total_dye"), 0)
        run = self.run_case(PULSE, *words, "adapt.max_level=5")
        self.assertAlmostEqual(run.last("total_dye") / (0.05 * 0.06), 1, delta=0.05)
        self.assertAlmostEqual((run.state()[..., 4] / run.state()[..., 0]).max(), 1, 9)

    def test_a_steady_case_adapts_between_solves(self):
        run = self.run_case(LAYER)
        self.assertEqual(run.warnings, [])
        self.assertLess(run.error("u", "linf"), 3e-3)
        self.assertGreater(self.run_case(LAYER, "adapt.max_level=0").error("u", "linf"), 0.03)
        self.assertLess(run.summary["finest_level"], 6)
        part = self.run_case(LAYER, "--wall_time=1ms", ranks=3, status=3)
        self.assert_same_run(run, self.run_case(LAYER, "--resume", out=part.folder, threads=2))

    def test_the_indicator_left_high_gets_a_warning_unless_a_shock_explains_it(self):
        (warning,) = self.run_case(LAYER, "adapt.max_level=3").warnings
        self.assertIn("still over adapt.tolerance in 32 elements with adapt.max_level = 3", warning)
        words = ("run", self.case_path("shock_sod"), "adapt.max_level=1", "--quiet")
        result = self.nsfr(*words)
        self.assertEqual(result.stderr, "")
        self.assertIn("still over the tolerance", self.nsfr(*words[:-1], "--overwrite").stdout)

    @unittest.skipIf(harness.SANITIZED, "a sanitizer reserves much address space")
    def test_a_mesh_that_would_outgrow_the_memory_stops_refining(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (700_000_000, 700_000_000))

        words = ("adapt={max_level: 12 tolerance: 1e-12}", "time.max_steps=14")
        run = self.run_case(PULSE, *words, preexec_fn=limit)
        self.assertEqual(sum("would not fit the memory" in text for text in run.warnings), 1)
        self.assertEqual(run.summary["steps"], 14)
        self.assertGreater(run["elements"].min(), 5000)
        self.assertLess(run.drift("mass"), 1e-13)
        region = "mesh.refine=[{where: '1' levels: 12}]"
        check = ["check", self.case_path(PULSE), region]
        self.assert_refused(check, "GB of memory", preexec_fn=limit)

    def test_a_checkpoint_starts_another_case_on_its_forest_or_on_a_plain_mesh(self):
        first = self.run_case(PULSE, "time.end=0.05")
        start = (f"initial={{checkpoint: '{first.folder}/checkpoint.h5'}}", "time.end=0")
        # With this tolerance no element is split.
        same = self.run_case(PULSE, *start, "adapt.tolerance=1")
        np.testing.assert_array_equal(same.state(), first.state())
        with h5py.File(first.folder / "checkpoint.h5") as before:
            with h5py.File(same.folder / "checkpoint.h5") as after:
                self.assertEqual(*(file["adapt"].attrs["variation"] for file in (before, after)))
        words = ("adapt.max_level=0", "mesh.box.elements=[20,16]")
        plain = self.run_case(PULSE, *start, *words)
        self.assertAlmostEqual(plain.last("kinetic_energy") / first.last("kinetic_energy"), 1, 3)

    def test_a_saved_forest_opens_whole(self):
        saved = harness.ROOT / "testdata/checkpoints/version_3_forest.h5"
        out = self.new_path()
        out.mkdir()
        (out / "checkpoint.h5").write_bytes(saved.read_bytes())
        with h5py.File(saved) as before:
            case = self.write(before.attrs["case_text"])
            self.run_case(case, "--resume", out=out)
            with h5py.File(out / "checkpoint.h5") as after:
                for name in ("state", "leaves", "moments"):
                    np.testing.assert_array_equal(after[name], before[name])
                self.assertEqual(dict(after["adapt"].attrs), dict(before["adapt"].attrs))

    def test_bad_input_is_refused(self):
        check = ["check", self.case_path(PULSE)]
        for word, part in (
            ("adapt={tolerance: 0.1}", "adapt.max_level"),
            ("adapt.max_level=-1", "adapt.max_level"),
            ("adapt.tolerance=0", "adapt.tolerance"),
            ("output.statistics.homogeneous=X", "stay in rows"),
        ):
            self.assert_refused([*check, word], part)
        out = self.run_case(PULSE, "time.end=0").folder
        resume = ["run", self.case_path(PULSE), f"--out={out}", "--resume"]
        self.assert_refused([*resume, "mesh.refine=[{where: 'x < 0.5' levels: 1}]"], "mesh.refine")


if __name__ == "__main__":
    unittest.main()
