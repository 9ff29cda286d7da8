"""Probes, statistics, surfaces and spectra, against exact solutions and through a resume."""
import shutil
import subprocess
import time
import unittest

import h5py
import meshio
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, long_run

# A density wave and a shear wave, carried along x for one period from t = 0.25.
WAVE = """
    let: "wave = sin(2*pi*(x - t))"
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [6, 4] warp: 0.03 } }
    exact { density: "2 + wave" velocity: ["1", "0.2*wave"] pressure: "3" }
    scheme { degree: 6 }
    time { end: 1.25 }
    output {
      history_every: 7
      probe { name: "a" at: [0.31, 0.77] }
      probe { name: "b, 2" at: [1, 0] }
      statistics { start: 0.25 }
    }"""

# Circular Couette flow: the inner wall, at radius 1, turns at speed 1.
RINGS = """
    let: ["r = sqrt(x^2 + y^2)", "speed = (4/r - r)/3"]
    physics { navier_stokes { viscosity: 0.1 gas_constant: 1 viscosity_law: CONSTANT } }
    mesh {
      box { lower: [1, 0] upper: [2, 1] elements: [3, 3] map: ["x*cos(y)", "x*sin(y)"] }
    }
    initial { density: "2" velocity: ["-speed*y/r", "speed*x/r"] pressure: "2*(5 + log(r))" }
    boundary {
      name: "x_lower"
      no_slip_wall { velocity: ["-y", "x"] temperature: "5" }
      report_force: true
    }
    boundary { name: ["x_upper", "y_lower", "y_upper"] pressure_outlet { pressure: "10" } }
    scheme { degree: 8 }
    time { end: 0 }
    output { surface: "x_lower" reference { density: 2 velocity: [0, 2] pressure: 4 } }"""

EVERYTHING = """
    physics { navier_stokes { reynolds: 200 mach: 0.5 les { model: WALE } } }
    mesh {
      box {
        lower: [0, 0, 0] upper: [2, 1, 1] elements: [3, 2, 2]
        map: ["x", "(y + y^2)/2 + 0.05*(1 - y)*sin(pi*x)", "z"]
      }
    }
    initial { density: "1" velocity: ["4*y*(1 - y)", "0.1*random()", "0.1*random()"] pressure: "3" }
    source {
      bulk_velocity: [0.6, 0, 0]
      energy: "1 - temperature"
      sponge { strength: "x*t" state { density: "1" velocity: ["0.6", "0", "0"] pressure: "3" } }
    }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall {} report_force: true }
    scheme { degree: 2 }
    time { end: 1 max_steps: 8 }
    output {
      history_every: 2
      probe { name: "a" at: [0.6666666666666666, 0.5, 0.5] }
      statistics { start: 0.01 homogeneous: Z }
      surface: ["y_lower", "y_upper"]
    }"""

FILES = ("probes.csv", "statistics.vtu", "profile.csv", "spectrum.csv", "surface_*")


class ObserversTest(harness.ProgramTest):
    def assert_same_outputs(self, first, second):
        self.assert_same_run(first, second)
        paths = [path for pattern in FILES for path in first.folder.glob(pattern)]
        self.assertGreater(len(paths), 2)
        for path in paths:
            self.assertTrue(
                path.read_bytes() == (second.folder / path.name).read_bytes(), path.name
            )

    @long_run
    def test_probes_and_statistics_of_a_wave_on_a_curved_mesh(self):
        for nodes in NODE_SETS:
            # Even steps make the trapezoidal rule exact over a period.
            run = self.run_case(WAVE, nodes, "time={end: 1.25 method: SSPRK104 step: 0.005}")
            probes = run.table("probes.csv")
            np.testing.assert_array_equal(probes["time"], run["time"])
            for name, x in (("a", 0.31), ("b, 2", 1)):
                wave = np.sin(2 * np.pi * (x - run["time"]))
                np.testing.assert_allclose(probes[f"{name}_density"], 2 + wave, atol=1e-4)
                np.testing.assert_allclose(probes[f"{name}_velocity_y"], 0.2 * wave, atol=1e-4)
            # Favre's mean of v is <(2 + s) 0.2 s> / 2, and its stress <(2 + s) (0.2 s)^2> / 2 less
            # the square of that.
            means = meshio.read(run.folder / "statistics.vtu").point_data
            for name, wanted in (
                ("mean_density", 2),
                ("mean_velocity", [1, 0.05, 0]),
                ("mean_pressure", 3),
                ("reynolds_stress", [0, 0.0175, 0, 0, 0, 0]),
                ("pressure_variance", 0),
            ):
                np.testing.assert_allclose(means[name] - wanted, 0, atol=2e-5, err_msg=name)
            self.assertAlmostEqual(run.summary["averaging_time"], 1, 13)

    def test_statistics_are_weighted_by_uneven_steps_and_leave_the_run_alone(self):
        # The pressure is 3 + 0.4 t, and the steps grow and then shrink.
        words = ["exact={density: '1' velocity: ['0', '0'] pressure: '3'}", "source={energy: '1'}"]
        words += ["scheme.degree=1", "mesh.box.warp=0", "time.relaxation=NO_RELAXATION"]
        words += ["output.history_every=1"]
        run = self.run_case(WAVE, *words, "output.statistics.homogeneous=X")
        profile = run.table("profile.csv")
        np.testing.assert_allclose(profile["y"], np.arange(5) / 4)
        np.testing.assert_allclose(profile["mean_pressure"], 3.3, rtol=1e-13)
        times = np.append(0.25, run["time"][run["time"] > 0.25])
        squares = np.interp(times, run["time"], (0.4 * run["time"] - 0.3) ** 2)
        np.testing.assert_allclose(profile["pressure_variance"], np.trapz(squares, times), 1e-12)
        self.assert_same_run(run, self.run_case(WAVE, *words, "output={}"))

    def test_the_loads_on_a_curved_moving_wall(self):
        for nodes in NODE_SETS:
            run = self.run_case(RINGS, nodes)
            wall = run.table("surface_x_lower.csv")
            x, y, stress = wall["x"], wall["y"], 0.1 * 8 / 3
            self.assertTrue((np.diff(y) > -1e-12).all())
            first = np.polynomial.legendre.leggauss(9)[0][0] if "GAUSS" in nodes else -0.899757995
            for name, wanted in (
                ("pressure", 10),
                ("shear_x", stress * y),
                ("shear_y", -stress * x),
                ("heat_flux", 0.35 / 0.71),
                ("y_plus", (1 + first) / 6 * np.sqrt(2 * stress) / 0.1),
                ("cp", 1.5),
                ("cf", -stress / 4),
            ):
                np.testing.assert_allclose(wall[name], wanted, atol=1e-6, err_msg=name)
            shown = meshio.read(run.folder / "surface_x_lower.vtu")
            shear = shown.point_data["shear_x"].ravel()  # Arrays of one size try its reader.
            np.testing.assert_allclose(shear, stress * shown.points[:, 1], atol=1e-6)

    def test_the_loads_and_their_means_add_up_to_the_force(self):
        words = ["scheme.degree=3", "time.end=0.05", "output.statistics={}"]
        for nodes in NODE_SETS:
            run = self.run_case(RINGS, nodes, *words)
            wall = run.table("surface_x_lower.csv")
            for axis in "xy":
                force = run[f"force_x_lower_{axis}"]
                for mean, wanted in (
                    ("", force[-1]),
                    ("mean_", np.trapz(force, run["time"]) / 0.05),
                ):
                    load = wall[f"{mean}pressure"] * wall[f"normal_{axis}"]
                    load += wall[f"{mean}shear_{axis}"]
                    self.assertAlmostEqual(load @ wall["area"], wanted, 12)

    def test_the_spectrum_of_the_taylor_green_vortex(self):
        words = ["mesh.box.elements=3", "scheme.degree=5", "output.spectrum_interval=0.004"]
        run = self.run_case("benchmark", *words, "time={end: 0.006 cfl: 0.3}")
        spectrum = run.table("spectrum.csv")
        self.assertEqual(list(spectrum), ["time", "k", "energy"])
        np.testing.assert_array_equal(np.unique(spectrum["time"]), [0, 0.004, 0.006])
        first = spectrum["time"] == 0
        wanted = 0.125 * np.isclose(spectrum["k"][first], 2)  # The wavenumber is the root of 3.
        np.testing.assert_allclose(spectrum["energy"][first], wanted, atol=2e-5)
        last = spectrum["energy"][spectrum["time"] == 0.006].sum()
        self.assertAlmostEqual(last, run["kinetic_energy"][-1], delta=2e-5)

    def test_the_same_bits_on_any_ranks_and_through_a_resume(self):
        whole = self.run_case(EVERYTHING)
        out = self.new_path()
        self.run_case(EVERYTHING, "time.max_steps=4", out=out, ranks=3)
        self.assert_same_outputs(whole, self.run_case(EVERYTHING, "--resume", out=out, threads=2))

    @long_run
    def test_the_same_bits_with_the_other_features(self):
        for words in (
            ["scheme.nodes=GAUSS", harness.PLUS, harness.SOBOLEV, "scheme.shock_capturing=true"],
            ["scheme.gradient_variables=ENTROPY", "time.tolerance=1e-5"],
            ["time.method=ESDIRK3", "time.step=0.01"],
        ):
            whole = self.run_case(EVERYTHING, *words, threads=2)
            out = self.new_path()
            self.run_case(EVERYTHING, *words, "time.max_steps=4", out=out)
            resumed = self.run_case(EVERYTHING, *words, "--resume", out=out, ranks=2)
            self.assert_same_outputs(whole, resumed)

    @long_run
    def test_a_kill_loses_nothing(self):
        words = [self.case_path(WAVE), "mesh.box.warp=0", "output.statistics.homogeneous=Y"]
        words += ["output.spectrum_interval=0.1", "output.checkpoint_interval=0.07"]
        whole = self.run_case(*words)
        out = self.new_path()
        with subprocess.Popen(
            harness.command("run", *words, f"--out={out}", "--quiet"), env=harness.environment()
        ) as process:
            while process.poll() is None and not (out / "profile.csv").exists():
                time.sleep(1e-3)
            time.sleep(0.02)
            process.kill()
        self.assertFalse((out / "summary.json").exists())
        self.assert_same_outputs(whole, self.run_case(*words, "--resume", out=out, ranks=2))

    def test_a_resumed_run_may_start_new_averages_but_not_change_the_past(self):
        out = self.run_case(EVERYTHING, "time.max_steps=3", "output.surface=y_lower").folder
        saved = (out / "checkpoint.h5").read_bytes()
        resume = ["run", self.case_path(EVERYTHING), "--resume", f"--out={out}"]
        self.assert_refused(resume, "surface that is added")
        self.assert_refused([*resume, "output.statistics.start=0"], "holds no averages")
        self.assert_refused([*resume, "output.probe[0].at=[1, 0.5, 0.5]"], "other probes")
        self.assertTrue(saved == (out / "checkpoint.h5").read_bytes())
        run = self.run_case(EVERYTHING, "--resume", "output.statistics.start=0.9", out=out)
        self.assertIn("no statistics yet", run.stderr)

    def test_format_version_2_opens_with_its_averages(self):
        saved = harness.ROOT / "testdata/checkpoints/version_2_statistics.h5"
        out = self.new_path()
        out.mkdir()
        shutil.copyfile(saved, out / "checkpoint.h5")
        with h5py.File(saved) as before:
            case = self.write(before.attrs["case_text"])
            self.run_case(case, "--resume", out=out)
            with h5py.File(out / "checkpoint.h5") as after:
                self.assertEqual(len(before), 5)
                for name in before:
                    np.testing.assert_array_equal(after[name], before[name])
                for name in ("bulk_drag", "statistics_weight", "statistics_pending"):
                    np.testing.assert_array_equal(after.attrs[name], before.attrs[name])
        run = self.run_case(case, "--resume", "time.max_steps=5", out=out)
        self.assertAlmostEqual(run.summary["averaging_time"], run.summary["time"], 14)
        # That format has no means of the state on a surface, so they would cover too short a time.
        (surface,) = out.glob("surface_*.csv")
        self.assertIn("mean_pressure", run.table(surface.name))
        self.assertNotIn("mean_mach", run.table(surface.name))

    def test_bad_input_is_refused_before_results_are_replaced(self):
        out = self.run_case(RINGS).folder
        for case, word, part in (
            (RINGS, "output={probe {name: 'in' at: [0.6, 0.45]}}", "at a distance of 0.25"),
            (RINGS, "output={probe {name: 'a' at: [1]}}", "needs one for each"),
            (RINGS, "output={probe {at: [1.5, 0.1]}}", "name is missing"),
            (WAVE, "output.probe[1].name=a", "another probe"),
            (RINGS, "output.surface=wall", '"x_lower"'),
            (RINGS, "output.spectrum_interval=1", "periodic box"),
            (WAVE, "output.statistics.homogeneous=X", "stand in rows"),
            (WAVE, "output.statistics.homogeneous=Z", "no such axis"),
        ):
            words = ["run", self.case_path(case), word, f"--out={out}", "--overwrite"]
            self.assert_refused(words, part)
        self.assertTrue((out / "surface_x_lower.csv").exists())


if __name__ == "__main__":
    unittest.main()
