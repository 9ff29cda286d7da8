"""The wall model of large-eddy simulation: its law, its entropy, and its warnings."""
import itertools
import math
import unittest

import meshio
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV

# The first layer is 0.25 thick, and the velocity at its top is (0.6, 0, 0.8).
SHEAR = """
    physics { navier_stokes { viscosity: 1e-4 gas_constant: 20 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, 0, 0] upper: [1, 1, 1] elements: [2, 4, 2] } }
    initial { density: "2" velocity: ["0.3 + 1.2*y", "0", "0.4 + 1.6*y"] pressure: "40" }
    boundary { name: "y_lower" no_slip_wall { wall_model: true } report_force: true report_flow: true }
    boundary { name: "y_upper" slip_wall {} }
    time { end: 1 max_steps: 1 }"""

# The gas at the walls moves against that above it in many places, and is often colder than they are.
NOISY = """
    physics { navier_stokes { reynolds: 300 mach: 0.5 %s } }
    mesh { box { lower: [0, 0, 0] upper: [1, 1, 1] elements: [3, 3, 2] warp: 0.03 } }
    initial {
      density: "1" pressure: "(1 + 0.1*cos(3*pi*y)*sin(2*pi*x))/(gas_gamma*mach^2)" %s
      velocity: ["0.3*cos(3*pi*y)*cos(2*pi*z) + 0.1", "0", "0.2*sin(2*pi*x + 9*y)"]
    }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { wall_model: true } report_force: true }
    scheme { gradient_variables: ENTROPY dissipation: NO_DISSIPATION }
    time { end: 0.3 }"""


def friction_velocity(speed, height, nu):
    """Reichardt's law, by bisection."""
    low, high = 0, 1e3
    for _ in range(100):
        middle = (low + high) / 2
        y = height * middle / nu
        u = math.log1p(0.38 * y) / 0.38 + 6.646 * (
            1 - math.exp(-y / 11) - y / 11 * math.exp(-y / 3)
        )
        low, high = (middle, high) if u * middle < speed else (low, middle)
    return low


class Law(harness.ProgramTest):
    def assert_friction(self, run, stress, direction=(0.6, 0.8), places=9):
        force = [run["force_y_lower_x"][0], run["force_y_lower_z"][0]]
        np.testing.assert_allclose(np.array(force) / stress, direction, atol=10.0**-places)

    def test_the_friction_is_reichardts_at_any_reynolds_number(self):
        for nodes, viscosity in itertools.product(NODE_SETS, (10, 1e-2, 1e-4, 1e-9)):
            with self.subTest(nodes=nodes, viscosity=viscosity):
                run = self.run_case(SHEAR, nodes, f"physics.navier_stokes.viscosity={viscosity}")
                self.assert_friction(run, 2 * friction_velocity(1, 0.25, viscosity / 2) ** 2)

    def test_it_is_the_same_in_any_scheme_and_on_sheared_elements(self):
        stress = 2 * friction_velocity(1, 0.25, 5e-5) ** 2
        dye = ['physics.navier_stokes.scalar=[{name: "dye"}]', 'initial.scalar=["x"]']
        for words, places in (
            (['mesh.box.map=["x + 0.7*y", "y", "z"]'], 9),
            (
                [
                    "scheme.gradient_variables=ENTROPY",
                    "physics.navier_stokes.les.model=VREMAN",
                    *dye,
                ],
                9,
            ),
            (["scheme.precision=SINGLE"], 5),
        ):
            self.assert_friction(self.run_case(SHEAR, *words), stress, places=places)

    def test_a_sliding_wall_takes_the_relative_velocity(self):
        run = self.run_case(SHEAR, 'boundary[0].no_slip_wall.velocity=["0.6", "0", "2.8"]')
        self.assert_friction(run, 2 * friction_velocity(2, 0.25, 5e-5) ** 2, direction=(0, -1))

    def test_the_heat_is_that_of_reynolds_analogy(self):
        run = self.run_case(SHEAR, "boundary[0].no_slip_wall.temperature=0.9")
        stress = 2 * friction_velocity(1, 0.25, 5e-5) ** 2
        heat = stress * 0.71 ** (-2 / 3) * (3.5 * 20 * 0.1 + 0.71 ** (1 / 3) / 2)
        self.assertAlmostEqual(run["heat_y_lower"][0] / heat, 1, 7)
        run = self.run_case(SHEAR, "boundary[0].no_slip_wall.heat_flux=0.25")
        self.assertAlmostEqual(run["heat_y_lower"][0], 0.25, 12)

    def test_the_surface_has_the_walls_own_temperature_and_velocity(self):
        stress = 2 * friction_velocity(1, 0.25, 5e-5) ** 2
        adiabatic = 1 + 0.71 ** (1 / 3) / 2 / 70
        dye = ['physics.navier_stokes.scalar=[{name: "dye"}]', 'initial.scalar=["x"]']
        for words, temperature in (
            (["boundary[0].no_slip_wall.temperature=0.9"], 0.9),
            ([], adiabatic),
            (
                ["boundary[0].no_slip_wall.heat_flux=-0.25", "scheme.nodes=GAUSS", *dye],
                adiabatic + 0.25 * 0.71 ** (2 / 3) / (70 * stress),
            ),
        ):
            run = self.run_case(SHEAR, "time.end=0", 'output.surface=["y_lower"]', *words)
            values = meshio.read(run.folder / "surface_y_lower.vtu").point_data
            np.testing.assert_allclose(values["temperature"], temperature, rtol=1e-6)
            np.testing.assert_array_equal(values["mach"], 0)


class Entropy(harness.ProgramTest):
    def test_friction_never_pushes_the_gas_at_the_wall_along(self):
        run = self.run_case(SHEAR, 'initial.velocity=["8*y - 1", "0", "0"]')
        self.assertEqual(run["force_y_lower_x"][0], 0)

    def test_friction_fades_as_the_gas_at_the_wall_comes_to_rest(self):
        run = self.run_case(SHEAR, 'initial.velocity=["0.025 + 3.9*y", "0", "0"]')
        stress = 2 * friction_velocity(1, 0.25, 5e-5) ** 2
        self.assertAlmostEqual(run["force_y_lower_x"][0] / stress, 0.25, 7)

    # The gas at the wall is 0.1 colder than the wall, and that above it 0.1 warmer.
    def test_heat_flows_from_cold_to_hot_only_as_far_as_friction_makes_up_for_it(self):
        words = ["initial.pressure=40*(0.9 + 0.8*y)", 'initial.velocity=["0.1", "0", "0"]']
        run = self.run_case(SHEAR, *words, "boundary[0].no_slip_wall.temperature=1")
        self.assertAlmostEqual(
            run["heat_y_lower"][0] * 0.1 / (run["force_y_lower_x"][0] * 0.1), 1, 9
        )

    def test_the_entropy_never_rises_between_adiabatic_walls(self):
        for nodes, words in itertools.product(NODE_SETS, ([], [PLUS, SOBOLEV])):
            run = self.run_case(NOISY % ("", ""), nodes, *words)
            self.assertLess(np.diff(run["entropy"]).max(), 0)

    def test_ranks_threads_and_a_resume_keep_the_bits(self):
        self.assert_same_on_ranks_and_resumed(NOISY % ("les { model: WALE }", ""))


class Doubts(harness.ProgramTest):
    def test_it_warns_where_its_law_does_not_hold(self):
        short = ["time.end=1e-3", "time.max_steps=9"]
        self.assertEqual(self.run_case(SHEAR, *short).warnings, [])
        flat = [
            "mesh.box={lower: [0, 0] upper: [1, 1] elements: [2, 4]}",
            'initial.velocity=["1", "0"]',
        ]
        for words, reason in (
            (["physics.navier_stokes.viscosity=0.01"], "below the logarithmic layer"),
            (['initial.velocity=["9", "0", "0"]'], "at Mach 1.7"),
            (flat, "this flow is in 2D"),
        ):
            (warning,) = self.run_case(SHEAR, *short, *words).warnings
            self.assertIn(reason, warning)

    # The gas at the wall stops, and a friction that were cut off at once would chatter there.
    def test_a_flow_with_no_eddies_keeps_its_step_and_gets_a_warning(self):
        words = ["mesh.box.elements=[1, 4, 1]", 'initial.velocity=["1", "0", "0"]']
        words += ["physics.navier_stokes.viscosity=1e-5", "source.bulk_velocity=[1, 0, 0]"]
        run = self.run_case(SHEAR, *words, "time={end: 100 max_steps: 30000}")
        self.assertEqual(run["time"][-1], 100)
        (warning,) = run.warnings
        self.assertIn("has almost come to rest", warning)

    def test_a_scalar_with_a_value_on_the_wall_is_refused(self):
        case = self.write(NOISY % ('scalar { name: "dye" }', 'scalar: "0"'))
        self.assert_refused(
            ["check", case, 'boundary[0].no_slip_wall.scalar=["1"]'], "has no law for a scalar"
        )


if __name__ == "__main__":
    unittest.main()
