"""Exits of supersonic flows: a back pressure that pushes a shock in, and `outflow`."""
import unittest

import numpy as np

from drivers.tests import harness

# Gas at Mach 2 meets a pressure of 7.125, which a shock at Mach 2.5 makes.
TUBE = """
    physics { euler {} }
    mesh { box { lower: [0] upper: [1] elements: [40] } }
    initial { density: "1.4" velocity: ["2"] pressure: "1" }
    boundary { name: "x_lower" far_field { density: "1.4" velocity: ["2"] pressure: "1" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "7.125" } }
    scheme { shock_capturing: true }
    time { end: 1 }
    output { probe { name: "ahead" at: [0.45] } probe { name: "behind" at: [0.55] } }"""

NOZZLE = """
    physics { euler {} }
    mesh { box { lower: [-4, 0] upper: [4, 1] elements: [20, 1]
                 map: ["x", "y*(1 - 0.3*exp(-x^2/2))"] } }
    initial { density: "1" velocity: ["0", "0"] pressure: "1" }
    boundary { name: "x_lower" total_inlet { pressure: "1" temperature: "1" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "0.8" } }
    boundary { name: "y_lower" slip_wall {} }
    boundary { name: "y_upper" slip_wall {} report_force: true }
    scheme { shock_capturing: true }
    steady {}"""

# A plate at Mach 2, which starts at the inflow.
PLATE = """
    let: "p = 1/(gas_gamma*mach^2)"
    physics { navier_stokes { reynolds: 2000 mach: 2 } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [8, 8]
                 map: ["x", "(exp(4*y) - 1)/(exp(4) - 1)"] } }
    initial { density: "1" velocity: ["1", "0"] pressure: "p" }
    boundary { name: ["x_lower", "y_upper"]
               far_field { density: "1" velocity: ["1", "0"] pressure: "p" } }
    boundary { name: "x_upper" outflow {} }
    boundary { name: "y_lower" no_slip_wall {} }
    scheme { degree: 2 shock_capturing: true }
    steady { tolerance: 1e-6 }
    output { surface: "y_lower" }"""


class ExitTest(harness.ProgramTest):
    def test_a_high_back_pressure_sends_a_shock_upstream_at_its_speed(self):
        probes = self.run_case(TUBE).table("probes.csv")
        self.assertAlmostEqual(probes["ahead_pressure"][-1], 1, delta=0.01)
        self.assertAlmostEqual(probes["behind_pressure"][-1] / 7.125, 1, delta=0.03)
        swept = self.run_case(TUBE, "boundary[1].pressure_outlet.pressure=4.4", "time.end=0.1")
        self.assertLess(swept.drift("mass"), 1e-13)

    @harness.long_run
    def test_a_nozzle_has_one_steady_state_from_any_start(self):
        rest, fast = (self.run_case(NOZZLE, f"initial.velocity[0]={u}") for u in (0, 2.5))
        for column in ("force_y_upper_x", "mass"):
            self.assertAlmostEqual(fast[column][-1] / rest[column][-1], 1, delta=1e-6)

    @harness.long_run
    def test_an_outflow_leaves_a_boundary_layer_as_a_longer_plate_has_it(self):
        def friction_at_the_exit(run):
            wall = run.table("surface_y_lower.csv")
            return wall["shear_x"][np.abs(wall["x"] - 1) < 1e-9].mean()

        longer = self.run_case(PLATE, "mesh.box.upper=[1.5, 1]", "mesh.box.elements=[12, 8]")
        run = self.run_case(PLATE)
        self.assertAlmostEqual(
            friction_at_the_exit(run) / friction_at_the_exit(longer), 1, delta=0.05
        )
        self.assertEqual(run.warnings, [])
        outlet = self.run_case(PLATE, "boundary[1].pressure_outlet.pressure=0.7*p")
        self.assertIn("make it an outflow {}", outlet.warnings[0])


if __name__ == "__main__":
    unittest.main()
