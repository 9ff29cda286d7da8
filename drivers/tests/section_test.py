"""Lines, slices, their time means, and probes from a file."""
import unittest
from xml.etree import ElementTree

import meshio
import numpy as np

from drivers.tests import harness

# A wave of density and a shear layer, which both move with the flow. It is an exact solution.
WAVE = """
    physics { euler {} }
    mesh { box { lower: [0, 0, 0] upper: [1, 1, 1] elements: [4, 4, 4] warp: 0.05 } }
    exact {
      density: "2 + 0.5*sin(2*pi*(x + y - 1.5*t))"
      velocity: ["1", "0.5", "0.3*sin(2*pi*(x - t))"]
      pressure: "3"
    }
    scheme { degree: 6 }
    time { end: 0.1 }
    output {
      line { name: "diagonal" from: [0, 0.1, 0.2] to: [1, 0.9, 0.6] points: 41 }
      slice { name: "tilted" origin: [0.5, 0.5, 0.5] normal: [1, 2, 3] }
      sample_interval: 0.05
      statistics { start: 0 }
    }"""
COARSE = ("scheme.degree=2", "output.sample_interval=0.02")

SCALAR = """
    physics { advection_diffusion { velocity: [1, 0] } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 3] } }
    initial { u: "y^2" }
    time { end: 0.6 }"""


def density(points, time):
    return 2 + 0.5 * np.sin(2 * np.pi * (points[:, 0] + points[:, 1] - 1.5 * time))


def mean_density(points, end):
    phase = 2 * np.pi * (points[:, 0] + points[:, 1])
    return 2 + 0.5 * (np.cos(phase - 3 * np.pi * end) - np.cos(phase)) / (3 * np.pi * end)


def series(path):
    listed = ElementTree.parse(path).iter("DataSet")
    return {float(each.attrib["timestep"]): path.parent / each.attrib["file"] for each in listed}


def samples_of(run):
    return {
        path.name: path.read_bytes()
        for pattern in ("line_*", "slice_*")
        for path in run.folder.glob(pattern)
    }


class SectionTest(harness.ProgramTest):
    def assert_is_the_wave(self, points, time, found_density, vorticity_y):
        np.testing.assert_allclose(found_density, density(points, time), atol=1e-3)
        wanted = -0.6 * np.pi * np.cos(2 * np.pi * (points[:, 0] - time))
        np.testing.assert_allclose(vorticity_y, wanted, atol=0.05)

    @harness.long_run
    def test_lines_and_slices_match_an_exact_solution_on_a_curved_mesh(self):
        for words in (*([nodes] for nodes in harness.NODE_SETS), ["scheme.precision=SINGLE"]):
            run = self.run_case(WAVE, *words)
            line = run.table("line_diagonal.csv")
            np.testing.assert_array_equal(line["time"], np.repeat([0, 0.05, 0.1], 41))
            np.testing.assert_allclose(line["distance"][:41], np.linspace(0, 1.8**0.5, 41))
            points = np.stack([line[axis] for axis in "xyz"], axis=1)
            self.assert_is_the_wave(points, line["time"], line["density"], line["vorticity_y"])
            mean = run.table("line_diagonal_mean.csv")["mean_density"]
            np.testing.assert_allclose(mean, mean_density(points[:41], 0.1), atol=1e-3)

            files = series(run.folder / "slice_tilted.pvd")
            self.assertEqual(list(files), [0, 0.05, 0.1])
            for time, path in files.items():
                cut = meshio.read(path)
                np.testing.assert_allclose((cut.points - 0.5) @ [1, 2, 3], 0, atol=1e-12)
                found = cut.point_data["density"].ravel(), cut.point_data["vorticity"][:, 1]
                self.assert_is_the_wave(cut.points, time, *found)
            a, b, c = cut.points[cut.cells_dict["triangle"]].transpose(1, 0, 2)
            self.assertAlmostEqual(np.cross(b - a, c - a)[:, 2].sum() / 2, 1, 10)
            mean = meshio.read(run.folder / "slice_tilted_mean.vtu").point_data["mean_density"]
            np.testing.assert_allclose(mean.ravel(), mean_density(cut.points, 0.1), atol=1e-3)

    def test_the_files_do_not_depend_on_the_ranks_or_on_a_stop(self):
        whole = self.run_case(WAVE, *COARSE)
        self.assertEqual(len(samples_of(whole)), 10)
        for stop in ("time.max_steps=1", "time.end=0.04"):
            part = self.run_case(WAVE, *COARSE, "time.step=0.007", stop, ranks=3)
            words = (*COARSE, "time.step=0.007")
            resumed = self.run_case(WAVE, *words, "--resume", out=part.folder, threads=2)
            self.assertTrue(samples_of(resumed) == samples_of(self.run_case(WAVE, *words)), stop)

    def test_a_resumed_run_may_add_a_line_but_not_move_one(self):
        run = self.run_case(WAVE, *COARSE, "time.end=0.04")
        before = samples_of(run)
        words = ["run", self.write(WAVE), *COARSE, "--resume", f"--out={run.folder}"]
        self.assert_refused([*words, "output.line[0].points=9"], "line_diagonal.csv", "new name")
        self.assert_refused([*words, "output.slice[0].normal=1,0,0"], "slice_tilted_00000.vtu")
        self.assertTrue(samples_of(run) == before)
        run = self.run_case(WAVE, *COARSE, "--resume", "output.line[0].name=late", out=run.folder)
        np.testing.assert_allclose(np.unique(run.table("line_late.csv")["time"]), [0.06, 0.08, 0.1])

    def test_without_an_interval_they_have_the_last_state_and_leave_the_steps_alone(self):
        output = """output={line {name: 'a' from: [0.4, 0] to: [0.4, 1.5] points: 7}
            slice {name: 'b' origin: [0, 0.5] normal: [0, 1]}}"""
        run = self.run_case(SCALAR, output, "time.end=0.3")
        self.assert_same_run(run, self.run_case(SCALAR, "time.end=0.3"))
        run = self.run_case(SCALAR, output, "--resume", out=run.folder)
        line = run.table("line_a.csv")
        np.testing.assert_array_equal(line["time"], np.full(7, 0.6))
        wanted = np.where(line["y"] <= 1, line["y"] ** 2, np.nan)
        np.testing.assert_allclose(line["u"], wanted, atol=1e-12)
        ((time, path),) = series(run.folder / "slice_b.pvd").items()
        self.assertEqual(time, 0.6)
        np.testing.assert_allclose(meshio.read(path).point_data["u"], 0.25)
        self.assertEqual(samples_of(self.run_case(SCALAR, "--overwrite", out=run.folder)), {})

    def test_a_steady_case_has_its_line(self):
        output = "output.line={name: 'across' from: [0.1, 0] to: [0.1, 1] points: 11}"
        run = self.run_case("pipe", output)
        line = run.table("line_across.csv")
        np.testing.assert_allclose(
            line["velocity_x"] / line["velocity_x"][0], 1 - line["y"] ** 2, atol=1e-3
        )
        slope = -np.gradient(line["velocity_x"], line["y"], edge_order=2)
        np.testing.assert_allclose(line["vorticity_z"], slope, atol=1e-3 * slope.max())

    def test_outputs_whose_times_differ_by_round_off_share_a_step(self):
        output = """output={line {name: 'a' from: [0, 0] to: [1, 1] points: 2}
            sample_interval: 0.3 snapshot_interval: 0.1 spectrum_interval: 0.1}"""
        run = self.run_case(SCALAR, output)
        times = np.arange(7) / 10
        np.testing.assert_allclose(list(series(run.folder / "solution.pvd")), times)
        np.testing.assert_allclose(np.unique(run.table("spectrum.csv")["time"]), times)
        self.assertGreater(run["dt"][1:].min(), 1e-6)

    def test_probes_come_from_a_file_that_a_saved_case_does_not_need(self):
        table = self.write("name;y;x\r\nlow;0,5;0,1\r\nhigh;0,75;0,2\r\n".encode("utf-16"), ".csv")
        run = self.run_case(SCALAR + f'output {{ probe_file: "{table.name}" }}')
        self.assertAlmostEqual(run.table("probes.csv")["high_u"][-1], 0.5625)
        table.unlink()
        again = self.run_case(run.folder / "case.textproto")
        self.assertAlmostEqual(again.table("probes.csv")["low_u"][-1], 0.25)

    def test_bad_input_is_refused(self):
        outside = self.write("0.5 0.5\n0.5 2\n", ".txt")
        for output, part in (
            ("line {name: 'a/b' from: [0, 0] to: [1, 1]}", "names a file"),
            ("line {name: 'a_mean' from: [0, 0] to: [1, 1]}", "time means"),
            ("line {name: 'a' to: [1, 1]}", "from is missing"),
            ("line {name: 'a' from: [0, 0] to: [0, 0]}", "starts there too"),
            ("line {name: 'a' from: [0, 2] to: [1, 3]}", "distance of 1"),
            ("line {name: 'a' from: [0, 0] to: [1, 1] points: 1}", "from 2 to"),
            ("slice {name: 'a' normal: [0, 0]}", "must not be zero"),
            ("slice {name: 'a' normal: [0, 0, 1]}", "snapshot_interval"),
            ("slice {name: 'a' origin: [0, 2] normal: [0, 1]}", "misses the mesh"),
            ("slice {name: 'a' normal: [0, 1]} slice {name: 'a' normal: [1, 0]}", "earlier one"),
            ("sample_interval: 0.1", "needs a line or a slice"),
            ("probe_file: 'absent.csv'", "cannot read"),
            (f"probe_file: '{outside}'", '"p2" is outside the mesh'),
        ):
            self.assert_refused(["check", self.write(SCALAR), f"output={{{output}}}"], part)


if __name__ == "__main__":
    unittest.main()
