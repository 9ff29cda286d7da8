"""The non-reflecting outlet."""
import unittest

import numpy as np

from drivers.tests import harness

# A plane pulse or a vortex in a stream at Mach 0.3. Sound has speed 1.
STREAM = """
    let: ["pulse = 0", "swirl = 0", "p0 = 1/1.4", "f = pulse*exp(-x^2/0.09)",
          "g = exp(-(x^2 + y^2)/0.18)", "dip = swirl^2*g^2/2"]
    physics { euler {} }
    mesh { box { lower: [-6, -2] upper: [2, 2] elements: [24, 12] } }
    initial { density: "1 + f - dip" velocity: ["0.3 + f - swirl*y/0.3*g", "swirl*x/0.3*g"]
              pressure: "p0 + f - dip" }
    boundary { name: "x_lower" far_field { density: "1" velocity: ["0.3", "0"] pressure: "p0" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "p0" non_reflecting: true }
               report_flow: true }
    time { end: 14 }
    output { probe { name: "up" at: [-1.5, 1] } }"""
PLAIN = "boundary[1].pressure_outlet.non_reflecting=false"
LINE = "mesh.box.elements=[24, 1]"


def echo(run):
    probes = run.table("probes.csv")
    return np.abs(probes["up_pressure"] - 1 / 1.4)[probes["time"] > 4].max()


class OutletTest(harness.ProgramTest):
    def test_a_plane_pulse_leaves(self):
        for words in ((), ("scheme.nodes=GAUSS", harness.PLUS), ("scheme.precision=SINGLE",)):
            self.assertLess(echo(self.run_case(STREAM, LINE, "let.pulse=1e-2", *words)), 2e-4)
        self.assertGreater(echo(self.run_case(STREAM, LINE, "let.pulse=1e-2", PLAIN)), 5e-3)

    @harness.long_run
    def test_a_vortex_leaves(self):
        self.assertLess(echo(self.run_case(STREAM, "let.swirl=0.1")), 0.1 * 0.1**2 / 2)

    def test_the_mean_pressure_returns_to_the_given_one(self):
        words = (LINE, "boundary[1].pressure_outlet.pressure=0.72", "scheme.degree=2")
        run = self.run_case(STREAM, *words, "time.end=600", "output.history_every=1000")
        self.assertAlmostEqual(run.last("pressure_x_upper"), 0.72, 5)
        quick = self.run_case(STREAM, *words, "boundary[1].pressure_outlet.relaxation_time=1")
        self.assertAlmostEqual(quick.last("pressure_x_upper"), 0.72, 5)

    def test_its_memory_is_saved(self):
        words = ("let.swirl=0.1", "mesh.box={lower: [-2, -1] upper: [0.3, 1] elements: [6, 6]}")
        for method in ("SSPRK104", "ESDIRK3"):
            self.assert_same_on_ranks_and_resumed(STREAM, *words, f"time.method={method}")


if __name__ == "__main__":
    unittest.main()
