"""The turbulent inlet: its stresses in the flow, its repeatability, and its refusals."""
import unittest

import numpy as np

from drivers.tests import harness

STRESSES = {"xx": 4e-3, "yy": 1e-3, "zz": 2e-3, "xy": -1e-3, "yz": 0, "xz": 5e-4}
STREAM = f"""
    physics {{ navier_stokes {{ reynolds: 1e5 mach: 0.3 }} }}
    let: "p0 = 1/(gas_gamma*mach^2)"
    mesh {{ box {{ lower: [0, 0, 0] upper: [0.75, 1, 1] elements: [3, 4, 4] }} }}
    initial {{ density: "1" velocity: ["1", "0", "0"] pressure: "p0" }}
    boundary {{
      name: "x_lower"
      turbulent_inlet {{
        state {{ density: "1" velocity: ["1", "0", "0"] pressure: "p0" }}
        stresses: {harness.listed(map(str, STRESSES.values()), 6)} length: "0.3" seed: 7
      }}
    }}
    boundary {{ name: "x_upper" far_field {{ density: "1" velocity: ["1", "0", "0"] pressure: "p0" }} }}
    time {{ end: 300 }}"""


class TurbulentInlet(harness.ProgramTest):
    @harness.long_run
    def test_the_flow_at_the_inlet_has_the_given_stresses(self):
        words = ["scheme.precision=SINGLE", "output.history_every=1000"]
        run = self.run_case(STREAM, *words, "output.statistics={start: 1 homogeneous: [Y, Z]}")
        profile = run.table("profile.csv")
        for name, given in STRESSES.items():
            scale = np.sqrt(STRESSES[2 * name[0]] * STRESSES[2 * name[1]])
            self.assertAlmostEqual(
                profile[f"stress_{name}"][0] / scale, given / scale, delta=0.05, msg=name
            )
        self.assertAlmostEqual(profile["mean_velocity_x"][0], 1, delta=0.005)
        self.assertEqual(run.warnings, [])

    def test_it_depends_on_the_seed_and_not_on_ranks_threads_or_a_resume(self):
        walls = 'boundary { name: ["y_lower", "y_upper"] no_slip_wall { wall_model: true } }'
        first = self.assert_same_on_ranks_and_resumed(STREAM + walls, "mesh.box.warp=0.03")
        other = self.run_case(
            STREAM + walls,
            "mesh.box.warp=0.03",
            "time.max_steps=6",
            "boundary[0].turbulent_inlet.seed=8",
        )
        self.assertGreater(abs(first.state() - other.state()).max(), 0.05)

    def test_with_no_stresses_it_is_a_far_field(self):
        quiet = self.run_case(
            STREAM, "time.max_steps=5", 'boundary[0].turbulent_inlet.stresses=["0", "0", "0"]'
        )
        np.testing.assert_allclose(
            quiet.state()[..., 1:4], np.broadcast_to([1, 0, 0], (48, 64, 3)), atol=1e-13
        )

    def test_what_cannot_work_is_refused(self):
        inlet = "boundary[0].turbulent_inlet"
        for word, reason in (
            (f'{inlet}.stresses=["1", "1"]', "needs the 3 normal stresses, or all 6"),
            (f'{inlet}.stresses=["1", "-1", "1"]', "not negative"),
            (f'{inlet}.stresses=["1", "0", "0", "1", "0", "1"]', "xx, yy, zz, xy, yz, xz"),
            (f'{inlet}.stresses=["1", "1", "1", "0.9", "0.9", "-0.9"]', "which no flow has"),
            (f"{inlet}.length=0.1 + t", "depend on t"),
            (f'{inlet}.state.velocity=["-1", "0", "0"]', "does not enter the domain"),
            (f"{inlet}.state.pressure=0", "turbulent_inlet.state.pressure"),
            ("steady={}", "a steady case has none"),
            ("physics.navier_stokes.rans={}", "rans models already"),
        ):
            with self.subTest(word=word):
                self.assert_refused(["check", self.write(STREAM), word], reason)


if __name__ == "__main__":
    unittest.main()
