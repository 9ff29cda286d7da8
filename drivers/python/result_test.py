"""nsfr.run and nsfr.open."""
import json
import pickle
import shutil
import unittest
import warnings

import h5py
import numpy as np

from drivers.python.installed_test_case import InstalledTestCase
from drivers.tests import harness

COUETTE = """
    physics { navier_stokes { reynolds: 10 mach: 0.01 } }
    mesh { box { lower: [0, 0, 0] upper: [1, 1, 1] elements: [2, 2, 2] } }
    initial { density: "1" velocity: ["y", "0", "0"] pressure: "gas_constant" }
    boundary { name: "y_lower" no_slip_wall {} }
    boundary { name: "y_upper" no_slip_wall { velocity: ["1", "0", "0"] } }
    time { end: 0.002 }
    output {
      surface: "y_lower"
      probe { name: "a" at: [0.1, 0.25, 0.3] }
      line { name: "up" from: [0.3, 0, 0.3] to: [0.3, 1, 0.3] points: 5 }
      slice { name: "side" origin: [0, 0, 0.4] normal: [0, 0, 1] }
      sample_interval: 0.001
      statistics {}
    }"""


class ResultTest(InstalledTestCase):
    def test_every_output_is_read(self):
        nsfr, out = self.nsfr_module, self.new_path()
        result = pickle.loads(pickle.dumps(nsfr.run(text=COUETTE, out=out)))
        self.assert_same_run(harness.Run(out), self.run_case(COUETTE))
        self.assertEqual(result.history["time"][-1], 0.002)

        def assert_near(found, wanted):
            np.testing.assert_allclose(found, wanted, atol=1e-5)

        assert_near(result.probes["a_velocity_x"], 0.25)
        assert_near(result.surface("y_lower")["shear_x"], 0.1)
        assert_near(result.line("up")["velocity_x"], [result.line("up")["y"]] * 3)
        assert_near(result.line("up", mean=True)["mean_velocity_x"], np.linspace(0, 1, 5))
        side = result.slice("side", 1)
        self.assertEqual((side["time"], side["cells"].shape[1]), (0.001, 3))
        assert_near(side["velocity"][:, 0], side["points"][:, 1])
        assert_near(result.slice("side", mean=True)["mean_velocity"], side["velocity"])
        assert_near(result.sample([0.2, 0.7, 0.9])["vorticity"], [0, 0, -1])

        self.assertRaisesRegex(nsfr.InputError, 'It has "up"$', result.line, "down")
        self.assertRaisesRegex(nsfr.InputError, "already holds", nsfr.run, text=COUETTE, out=out)
        nsfr.run(text=COUETTE, overrides="time.end=0.001", out=out, overwrite=True)
        self.assertRaisesRegex(nsfr.InputError, "no longer holds", result.surface, "y_lower")
        self.assertRaisesRegex(nsfr.InputError, "no history.csv", nsfr.open, self.scratch)

    def test_a_shock_is_sampled_as_a_probe_reads_it(self):
        places = np.linspace(0.83, 0.87, 9)
        table = self.write("\n".join(map(str, places)), ".txt")
        result = self.nsfr_module.open(
            self.run_case("shock_sod", f"output.probe_file={table}").folder
        )
        wanted = [result.probes[f"p{i + 1}_pressure"][-1] for i in range(9)]
        np.testing.assert_allclose(result.sample(places)["pressure"], wanted, rtol=1e-12)

    def test_a_run_is_sampled_without_its_mesh_file(self):
        mesh = self.ring(2, 3)
        run = self.run_case(harness.swirl_case(mesh, 2), "output.probe={name: 'a' at: [1.2, 0.5]}")
        mesh.unlink()
        found = self.nsfr_module.open(run.folder).sample([1.2, 0.5])["density"]
        self.assertAlmostEqual(found, run.table("probes.csv")["a_density"][-1], 12)

    def test_the_checkpoint_of_each_release_is_sampled(self):
        for path in (harness.ROOT / "testdata/checkpoints").glob("*.h5"):
            folder = self.new_path()
            folder.mkdir()
            shutil.copy(path, folder / "checkpoint.h5")
            with h5py.File(path) as file:
                state, text = file["state"][:], file.attrs["case_text"]
                # An adapted mesh is no longer the one that its case starts on.
                points = file["coordinates"][:] if "leaves" in file else None
            (folder / "history.csv").write_text("step,time\n0,0\n")
            (folder / "summary.json").write_text(
                json.dumps({"status": "completed", "state_hash": ""})
            )
            if points is None:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    text = text if isinstance(text, str) else text.decode()
                    points = self.nsfr_module.Solver(text=text).coordinates
            # The node nearest to the middle is inside its element.
            node = np.linalg.norm(points[0] - points[0].mean(axis=0), axis=1).argmin()
            found = self.nsfr_module.open(folder).sample(points[:, node])
            np.testing.assert_allclose(found["density"], state[:, node, 0], rtol=1e-10)

    def test_a_run_raises_its_failure_and_passes_on_its_warnings(self):
        nsfr, out = self.nsfr_module, self.new_path()
        with self.assertWarnsRegex(nsfr.ResultWarning, "no statistics yet"):
            nsfr.run(text=COUETTE, overrides={"output.statistics.start": 1}, out=self.new_path())
        words = ["time={end: 1 step: 0.1 relaxation: NO_RELAXATION max_retries: 0}", "output={}"]
        with self.assertRaisesRegex(nsfr.SolverError, "last good state"):
            nsfr.run(text=COUETTE, overrides=words, out=out)
        self.assertWarnsRegex(nsfr.ResultWarning, "did not complete", nsfr.open, out)


if __name__ == "__main__":
    unittest.main()
