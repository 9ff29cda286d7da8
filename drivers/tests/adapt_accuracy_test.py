"""Runs that adapt, and their outputs, against exact answers and the uniform mesh of the finest level."""
import math
import unittest

import meshio
import numpy as np

from drivers.tests import harness, shock_reference
from drivers.tests.harness import long_run

# A spot of density drifts along a wall at a speed of 1.
SPOT = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [2, 0.5] elements: [12, 3] } }
    exact { density: "1 + exp(-200*((x - 0.5 - t)^2 + y^2))" velocity: ["1", "0"] pressure: "1" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} report_force: true }
    adapt { max_level: 3 }
    time { end: 1 }
    output {
      statistics {} surface: "y_lower" sample_interval: 0.25
      probe { name: "a" at: [1.03, 0.02] }
      line { name: "a" from: [0, 0.03] to: [2, 0.03] points: 201 }
      slice { name: "a" origin: [0, 0.03] normal: [0, 1] }
    }"""
CLOSE = 5e-3  # The greatest error of a run is a few times its adapt.tolerance.


def spot(x, y, t):
    return 1 + np.exp(-200 * ((x - 0.5 - t) ** 2 + y**2))


def mean_spot(x, y):
    erf = np.vectorize(math.erf)
    passed = erf(200**0.5 * (x - 0.5)) - erf(200**0.5 * (x - 1.5))
    return 1 + np.exp(-200 * y**2) * (math.pi / 200) ** 0.5 / 2 * passed


def work(run):
    """The steps of all the elements."""
    if "elements" not in run.rows[0]:
        return run.summary["steps"] * int(run.summary["elements"])
    return np.diff(run["step"]) @ run["elements"][1:]


class AdaptAccuracyTest(harness.ProgramTest):
    def assert_as_good_for_a_quarter(self, case, roots, levels, error, *words):
        finest = [count << levels for count in roots]
        uniform = self.run_case(case, *words, f"mesh.box.elements={finest}")
        adapted = self.run_case(
            case, *words, f"mesh.box.elements={roots}", f"adapt.max_level={levels}"
        )
        self.assertLess(error(adapted), 1.1 * error(uniform))
        self.assertLess(work(adapted), work(uniform) / 4)

    @long_run
    def test_sods_tube(self):
        self.assert_as_good_for_a_quarter("shock_sod", [20], 4, lambda run: run.error(norm="l1"))

    @long_run
    def test_shu_and_oshers_wave_and_the_blast_waves(self):
        for name in ("shu_osher", "blast"):
            x, density = getattr(shock_reference, name)(4800)
            line = f"output.line={{name: 'a' from: {x[0]} to: {x[-1]} points: {len(x)}}}"

            def error(run):
                return np.abs(run.table("line_a.csv")["density"][-len(x) :] - density).mean()

            self.assert_as_good_for_a_quarter(f"shock_{name}", [20], 4, error, line)

    @long_run
    def test_a_vortex_on_a_curved_mesh(self):
        case = self.case_path("adapt_vortex").read_text().replace("adapt {", "# adapt {")
        self.assert_as_good_for_a_quarter(case, [8, 8], 2, harness.Run.error)

    @long_run
    def test_the_outputs_carry_on_across_changes_of_the_mesh(self):
        run = self.run_case(SPOT)
        self.assertGreater(run.summary["adaptations"], 20)
        self.assertEqual(run.warnings, [])
        probe = run.table("probes.csv")
        np.testing.assert_allclose(probe["a_density"], spot(1.03, 0.02, probe["time"]), atol=CLOSE)
        np.testing.assert_allclose(run["force_y_lower_y"], -2, atol=1e-4)
        line = run.table("line_a.csv")
        self.assertEqual(len(set(line["time"])), 5)
        np.testing.assert_allclose(line["density"], spot(line["x"], 0.03, line["time"]), atol=CLOSE)
        for index in range(5):
            cut = meshio.read(run.folder / f"slice_a_{index:05}.vtu")
            wanted = spot(cut.points[:, 0], 0.03, index / 4)
            np.testing.assert_allclose(cut.point_data["density"].ravel(), wanted, atol=CLOSE)
        # The track keeps the elements that its mean needs.
        means = meshio.read(run.folder / "statistics.vtu")
        wanted = mean_spot(*means.points.T[:2])
        np.testing.assert_allclose(means.point_data["mean_density"].ravel(), wanted, atol=CLOSE)
        wall = run.table("surface_y_lower.csv")
        np.testing.assert_allclose(wall["pressure"], 1, atol=1e-3)
        self.assertAlmostEqual(wall["area"].sum(), 2, 12)


if __name__ == "__main__":
    unittest.main()
