"""Sectors of a ring, and rotating frames."""
import math
import unittest

import numpy as np

from drivers.tests import harness

TORQUE = 4 * math.pi * 0.02 / (1 - 1 / 4) / 12

# A flow that repeats after 60 degrees, on `parts` such sectors. The box's last axis goes round.
RING = """
    let: ["parts = 1", "r = sqrt(x^2 + y^2)", "wave = cos(6*atan2(y, x) + r)",
          "out = 0.1*wave*(r - 1)*(2 - r)", "round = 0.3 + 0.1*wave"]
    physics { navier_stokes { viscosity: 0.01 gas_constant: 1 } }
    mesh { box { lower: [1, 0] upper: [2, 1] elements: [3, 3]
                 map: ["x*cos(parts*y*pi/3 + x/4)", "x*sin(parts*y*pi/3 + x/4)"] } }
    initial { density: "1 + 0.1*wave" velocity: ["out*x - round*y", "out*y + round*x"]
              pressure: "2 + 0.1*wave" }
    boundary { name: "x_lower" no_slip_wall {} }
    boundary { name: "x_upper" slip_wall {} }
    time { end: 1 step: 0.002 max_steps: 10 }"""

SOLID = (
    "mesh.box={lower: [1, 0, 0] upper: [2, 1, 1] elements: [2, 2, 2] map: "
    '["x*cos(parts*z*pi/3 + y*(1 - y))", "x*sin(parts*z*pi/3 + y*(1 - y))", "-y"]}',
    'initial.velocity=["out*x - round*y", "out*y + round*x", "0.1*wave*sin(2*pi*z)"]',
)

BLADES = (
    "boundary=[{name: ['x_lower', 'x_upper', 'y_lower', 'y_upper'] slip_wall {} fixed_frame: true"
    " report_force: true}]"
)


def couette_case(mesh, ends=""):
    zero = ', "0"' if ends else ""
    return f"""
        let: "swirl = (4/(x^2 + y^2) - 1)/3"
        physics {{ navier_stokes {{ reynolds: 50 mach: 0.1 viscosity_law: CONSTANT }} }}
        mesh {{ file {{ path: "{mesh}" }} }}
        initial {{ density: "1" velocity: ["-swirl*y", "swirl*x"{zero}] pressure: "gas_constant" }}
        boundary {{ name: "inner" no_slip_wall {{ velocity: ["-y", "x"{zero}] temperature: "1" }} }}
        boundary {{ name: "outer" no_slip_wall {{ temperature: "1" }} report_force: true }}
        {ends}
        output {{ moment_about: [0, 0, 0] }}"""


class RotationTest(harness.ProgramTest):
    def assert_part_of_ring(self, *words, elements):
        sector = self.run_case(RING, *words, ranks=3)
        counts = f"mesh.box.elements={[*elements[:-1], 6 * elements[-1]]}"
        ring = self.run_case(RING, *words, counts, "let.parts=6")
        part = sector.state()
        np.testing.assert_allclose(part, ring.state()[: len(part)], rtol=0, atol=1e-12)
        self.assert_same_run(sector, self.run_case(RING, *words))

    def test_a_sector_has_the_flow_of_its_ring(self):
        for words in (
            (),
            ("scheme.nodes=GAUSS", harness.PLUS, "source.rotation=0.7"),
            ("scheme.gradient_variables=ENTROPY", "scheme.shock_capturing=true"),
            ("boundary[1]={name: 'x_upper' pressure_outlet {pressure: '2' non_reflecting: true}}",),
        ):
            with self.subTest(words):
                self.assert_part_of_ring(*words, elements=[3, 3])

    def test_a_sector_in_3d_has_the_flow_of_its_ring(self):
        for nodes in harness.NODE_SETS:
            self.assert_part_of_ring(*SOLID, nodes, "source.rotation=[0, 0, 1]", elements=[2, 2, 2])

    def test_taylor_couette_flow_has_its_torque_in_any_frame(self):
        for frame in (0, 1):
            for nodes in harness.NODE_SETS:
                run = self.run_case("taylor_couette", f"let.frame={frame}", nodes)
                self.assertAlmostEqual(run.last("moment_x_upper_z") / TORQUE, 1, delta=1e-5)
                self.assertAlmostEqual(run.last("moment_x_lower_z") / TORQUE, -1, delta=1e-5)
                self.assertEqual(run.warnings, [])

    def test_a_mesh_file_or_its_case_may_give_the_rotation(self):
        mesh = self.gmsh("sector", "-order", "3")
        converted = self.new_path(".h5")
        self.nsfr("mesh", mesh, converted)
        declared = self.run_case(couette_case(mesh), "steady={}")
        self.assertAlmostEqual(declared.last("moment_outer_z") / TORQUE, 1, delta=1e-4)
        self.assert_same_run(declared, self.run_case(couette_case(converted), "steady={}", ranks=2))
        for path in (mesh, self.gmsh("sector", "-order", "3", "-format", "msh22")):
            pair = "mesh.periodic=[{from: 'second' to: 'first'}]"
            paired = self.run_case(couette_case(path), "steady={}", pair)
            self.assertAlmostEqual(
                paired.last("moment_outer_z"), declared.last("moment_outer_z"), 8
            )

    def test_a_sector_of_tetrahedra_keeps_its_flow(self):
        mesh = self.gmsh("sector", "-order", "3", dimension=3, solid=1, size=0.6)
        case = couette_case(mesh, 'boundary { name: "ends" slip_wall {} }')
        run = self.assert_same_on_ranks_and_resumed(case, "time.end=1")
        self.assertLess(run.drift("mass"), 1e-14)
        self.assertAlmostEqual(run.last("moment_outer_z") / TORQUE, 0.5, delta=0.005)

    def test_a_free_vortex_is_the_same_from_either_frame(self):
        """Gas enters an annulus at 30 degrees, and keeps its total state in the fixed frame."""
        case = """
            physics { euler {} }
            mesh { box { lower: [1, 0] upper: [2, 1] elements: [6, 2]
                         map: ["x*cos(y*pi/6)", "x*sin(y*pi/6)"] } }
            initial { density: "1" velocity: ["0.1*x", "0.1*y"] pressure: "0.97" }
            boundary { name: "x_upper" pressure_outlet { pressure: "0.98" } report_flow: true }
            boundary { name: "x_lower" fixed_frame: true report_flow: true
                       total_inlet { pressure: "1" temperature: "1"
                                     direction: ["sqrt(3)*x - y", "sqrt(3)*y + x"] } }
            steady {}"""
        fixed, turning = (self.run_case(case, f"source.rotation={rate}") for rate in (0, 0.3))
        for column in ("mass_flow", "absolute_flow_angle", "absolute_mach"):
            name = f"{column}_x_upper"
            self.assertAlmostEqual(turning.last(name) / fixed.last(name), 1, delta=1e-4)
        self.assertAlmostEqual(turning.last("absolute_flow_angle_x_lower"), 30, 4)
        self.assertAlmostEqual(turning.last("absolute_total_pressure_x_upper"), 1, 5)
        self.assertLess(turning.last("flow_angle_x_upper"), -60)

    def test_bad_input_is_refused_with_its_figure(self):
        for word, *parts in (
            ('mesh.box.map=["x*cos(y)*(1 + y/10)", "x*sin(y)"]', "rotations of one", "apart at"),
            ('mesh.box.map=["1 + x*cos(y)", "x*sin(y)"]', "axis of a sector through the origin"),
            ("source.rotation=[1, 0, 0]", "only about z"),
            ("source.rotation=t", "finite constant"),
            ("source=", "needs source.rotation"),
            (BLADES, "surface of revolution"),
        ):
            self.assert_refused(
                ["check", self.case_path("taylor_couette"), "let.frame=1", word], *parts
            )


if __name__ == "__main__":
    unittest.main()
