"""A force with a potential."""
import unittest

import meshio
import numpy as np

from drivers.tests import harness

# Sound crosses it in 2.54, and the density falls by a factor of 20.
ATMOSPHERE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [3, 3] elements: [4, 4] warp: 0.05 } }
    exact { density: "exp(-y)" velocity: ["0", "0"] pressure: "exp(-y)" }
    source { potential: "y" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} }
    time { end: 2540 }
    output { history_every: 1000 }"""


def greatest_speed(run):
    state = run.state()
    return np.abs(state[:, :, 1:-1] / state[:, :, :1]).max()


class GravityTest(harness.ProgramTest):
    @harness.long_run
    def test_an_isothermal_atmosphere_rests_for_a_thousand_crossing_times(self):
        for nodes in harness.NODE_SETS:
            run = self.run_case(ATMOSPHERE, nodes)
            self.assertLess(greatest_speed(run), 1e-11)
            self.assertEqual(run.warnings, [])

    def test_it_rests_with_any_scheme(self):
        for words in (
            (harness.PLUS, harness.SOBOLEV),
            ("scheme.volume_flux=ISMAIL_ROE", "scheme.dissipation=ROE"),
            (
                "physics={navier_stokes {viscosity: 0.01 gas_constant: 1}}",
                "scheme.gradient_variables=ENTROPY",
            ),
            ("time.multirate=true",),
            ("mesh.axisymmetric=true", "scheme.nodes=GAUSS"),
        ):
            run = self.run_case(ATMOSPHERE, "time.end=10", *words)
            self.assertLess(greatest_speed(run), 1e-12, words)

    def test_a_steep_atmosphere_is_no_shock(self):
        words = ("scheme.shock_capturing=true", "mesh.box.upper=[12, 12]", "time.end=10")
        for nodes in harness.NODE_SETS:
            run = self.run_case(ATMOSPHERE, nodes, *words)
            self.assertEqual((run["captured_fraction"].max(), run.warnings), (0, []))
            self.assertLess(greatest_speed(run), 1e-11)

    def test_a_tube_in_free_fall_is_that_without_gravity(self):
        """The mean velocity is -g t, whatever the waves do."""
        case = """
            physics { euler {} }
            mesh { box { lower: [0] upper: [1] elements: [40] } }
            initial { density: "x < 0.5 ? 1 : 0.125" velocity: "0" pressure: "x < 0.5 ? 1 : 0.1" }
            scheme { shock_capturing: true }
            time { end: 0.2 }"""
        for nodes in harness.NODE_SETS:
            plain = self.run_case(case, nodes)
            falling = self.run_case(case, nodes, "source.potential=2*x")
            gained = falling.last("kinetic_energy") - plain.last("kinetic_energy")
            self.assertAlmostEqual(gained / (0.5625 * 0.4**2 / 2), 1, delta=0.01)
            self.assertLess(np.diff(falling["entropy"]).max(), 1e-14)

    def test_a_stirred_atmosphere_keeps_its_entropy_on_any_ranks(self):
        stirred = 'exact.velocity=["0.1*sin(y)", "0.1*sin(2*pi*x/3)*sin(pi*y/3)"]'
        words = (stirred, harness.CONSERVING, "output.history_every=1")
        run = self.assert_same_on_ranks_and_resumed(ATMOSPHERE, *words, steps=20)
        self.assertLess(np.abs(run["entropy_change"]).max(), 1e-14)

    @harness.long_run
    def test_the_bubble_rises_to_its_known_height(self):
        """Wicker and Skamarock's reaches about 8 km."""
        run = self.run_case("rising_bubble", "mesh.box.elements=[32, 16]")
        snapshot = meshio.read(sorted(run.folder.glob("solution_*.vtu"))[-1])
        density, pressure = (snapshot.point_data[name].ravel() for name in ("density", "pressure"))
        theta = pressure / (287 * density) * (1e5 / pressure) ** (2 / 7)
        self.assertAlmostEqual(snapshot.points[theta > 300.5, 1].max(), 8000, delta=300)

    def test_a_doubtful_potential_is_named(self):
        case = self.case_path(ATMOSPHERE)
        self.assert_refused(["check", case, "source.potential=t*y"], "cannot depend on t")
        self.assert_refused(["check", case, "source.potential=x^2"], "does not repeat", "(-6, 0)")
        for words, part in (
            (["source.potential=y > 1"], "do not resolve source.potential"),
            (["source.potential=9.81"], "exerts no force"),
            (["mesh.axisymmetric=true"], "radial acceleration of 1 on the axis"),
        ):
            self.assertIn(part, self.nsfr("check", case, *words).stderr)
        sound = self.nsfr("check", case, "mesh.axisymmetric=true", "source.potential=x - y^2")
        self.assertEqual(sound.stderr, "")


if __name__ == "__main__":
    unittest.main()
