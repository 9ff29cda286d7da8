"""Every output reads the state between the nodes in one way, which keeps it physical."""
import unittest

import meshio
import numpy as np

from drivers.tests import harness

# On Lobatto nodes of degree 3 the pressure is 1 + 900 y^12, whose cubic dips below 0 at y = 1/3.
DIP = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [1, 1] } }
    exact { density: "1" velocity: ["0", "0"] pressure: "1 + 900*y^12" }
    boundary { name: ["x_lower", "x_upper", "y_lower", "y_upper"] slip_wall {} }
    scheme { degree: 3 nodes: LOBATTO }
    time { end: 0 }
    output { probe { name: "a" at: [0, 0.3333333333333333] } statistics {} surface: "x_lower" }"""

# A normal shock at Mach 8 stands within an element. Its pressure rises from 1 to 74.5.
SHOCK = """
    let: ["behind = x > 0.43", "rho = 1.4*2.4*64/(0.4*64 + 2)"]
    physics { euler {} }
    mesh { box { lower: [0] upper: [1.2] elements: [12] } }
    initial {
      density: "behind ? rho : 1.4"
      velocity: ["behind ? 8*1.4/rho : 8"]
      pressure: "behind ? 74.5 : 1"
    }
    boundary { name: "x_lower" far_field { density: "1.4" velocity: ["8"] pressure: "1" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "74.5" } }
    scheme { degree: 3 shock_capturing: true }
    time { end: 0.1 }
    output { statistics { start: 0.05 } }"""


def values_at(path, array, place):
    shown = meshio.read(path)
    there = np.linalg.norm(shown.points[:, : len(place)] - place, axis=1) < 1e-12
    return shown.point_data[array].ravel()[there]


class SamplingTest(harness.ProgramTest):
    def test_where_the_polynomial_is_negative_every_output_is_linear(self):
        nodes = (1 + np.array([-1, -(5**-0.5), 5**-0.5, 1])) / 2
        pressures = 1 + 900 * nodes**12
        self.assertLess(np.polyval(np.polyfit(nodes, pressures, 3), 1 / 3), 0)
        wanted = np.interp(1 / 3, nodes, pressures)
        run = self.run_case(DIP)
        self.assertAlmostEqual(run.table("probes.csv")["a_pressure"][0], wanted, 9)
        for name, array in (
            ("solution_00000.vtu", "pressure"),
            ("statistics.vtu", "mean_pressure"),
            ("surface_x_lower.vtu", "pressure"),
            ("surface_x_lower.vtu", "mean_pressure"),
        ):
            (found,) = values_at(run.folder / name, array, [0, 1 / 3])
            self.assertAlmostEqual(found, wanted, 9, name)
        finer = self.run_case(
            DIP, f"initial.checkpoint={run.folder}/checkpoint.h5", "mesh.box.elements=1,3"
        )
        self.assertAlmostEqual(finer.table("probes.csv")["a_pressure"][0], wanted, 9)

    def test_probes_in_a_captured_shock_read_what_the_snapshot_shows(self):
        places = 0.4 + np.arange(1, 12) / 120
        probes = " ".join(f'probe {{ name: "p{i}" at: [{x!r}] }}' for i, x in enumerate(places))
        case = SHOCK.replace("output {", "output { " + probes)
        for words in (*([nodes] for nodes in harness.NODE_SETS), ["scheme.precision=SINGLE"]):
            run = self.run_case(case, *words)
            table = run.table("probes.csv")
            for i in range(len(places)):
                self.assertGreater(table[f"p{i}_density"].min(), 0)
                self.assertGreater(table[f"p{i}_pressure"].min(), 0)
            for i in (3, 7):
                (shown,) = values_at(run.folder / "solution_00000.vtu", "pressure", [places[i]])
                self.assertAlmostEqual(table[f"p{i}_pressure"][-1], shown, 8)
            means = meshio.read(run.folder / "statistics.vtu").point_data
            self.assertGreater(means["mean_pressure"].min(), 0.5)
        shared = self.run_case(case, *words, ranks=2)
        for name in ("probes.csv", "statistics.vtu"):
            self.assertTrue((shared.folder / name).read_bytes() == (run.folder / name).read_bytes())


if __name__ == "__main__":
    unittest.main()
