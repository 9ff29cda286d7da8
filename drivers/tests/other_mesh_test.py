"""A start from the checkpoint of another mesh."""
import unittest

import h5py
import meshio
import numpy as np

from drivers.tests import harness

# A linear state, which every element holds exactly.
CASE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [2, 2] elements: [3, 4] warp: 0.05 } }
    exact { density: "1 + x + 2*y" velocity: ["0.3", "0.1"] pressure: "9 - x" }
    time { end: 0 }"""


def start_from(run):
    return f"initial.checkpoint={run.folder}/checkpoint.h5"


class OtherMeshTest(harness.ProgramTest):
    def on_ring(self, mesh):
        text = CASE.replace(CASE.splitlines()[2], f'mesh {{ gmsh {{ path: "{mesh}" }} }}')
        return text + 'boundary { name: "wall" slip_wall {} }'

    def test_from_a_curved_box_to_a_gmsh_mesh_on_any_ranks(self):
        box = self.run_case(CASE, "scheme.nodes=GAUSS")
        words = [self.on_ring(self.ring(2, 2)), start_from(box), "scheme.degree=4"]
        run = self.run_case(*words)
        self.assertLess(run.error(norm="linf"), 1e-11)
        self.assertEqual(run.summary["points_outside"], 0)
        self.assert_same_run(run, self.run_case(*words, ranks=3, threads=2))

    def test_a_checkpoint_outlives_its_mesh_file(self):
        mesh = self.ring(2, 3)
        ring = self.run_case(self.on_ring(mesh))
        mesh.unlink()
        inside = "mesh={box {lower: [0.8, 0.8] upper: [1.3, 1.3] elements: [2, 2]}}"
        self.assertLess(self.run_case(CASE, start_from(ring), inside).error(norm="linf"), 1e-11)

    def test_points_outside_take_the_nearest_value_and_are_counted(self):
        wider = "mesh={box {lower: [0, 0] upper: [3, 2] elements: [3, 2]}}"
        run = self.run_case(CASE, start_from(self.run_case(CASE)), wider)
        self.assertEqual(run.summary["points_outside"], 24)
        self.assertIn("24 points lie outside", run.stderr)
        shown = meshio.read(run.folder / "solution_00000.vtu")
        x, y, _ = shown.points.T
        wanted = 1 + np.minimum(x, 2) + 2 * y
        np.testing.assert_allclose(shown.point_data["density"].ravel(), wanted, atol=1e-6)

    def test_a_finer_mesh_keeps_a_jump_on_a_face(self):
        words = ["mesh.box.warp=0", "exact.density=y < 1 ? 1 : 3"]
        coarse = self.run_case(CASE, *words)
        fine = self.run_case(CASE, *words, start_from(coarse), "mesh.box.elements=8")
        self.assertLess(fine.error(norm="linf"), 1e-12)

    def test_format_version_1_starts_another_mesh(self):
        saved = harness.ROOT / "testdata/checkpoints/version_1.h5"
        with h5py.File(saved) as file:
            case = self.write(file.attrs["case_text"])
        same, finer = (
            self.run_case(case, f"initial.checkpoint={saved}", "time.end=0", *words)
            for words in ([], ["mesh.box.elements=12"])
        )
        self.assertEqual(finer.summary["points_outside"], 0)
        self.assertAlmostEqual(finer.summary["mass"] / same.summary["mass"], 1, 12)


if __name__ == "__main__":
    unittest.main()
