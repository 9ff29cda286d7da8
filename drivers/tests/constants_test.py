"""Formulas may use the constants of the physics."""
import unittest

from drivers.tests import harness

CASE = """
    physics { navier_stokes { reynolds: 7 mach: 0.5 gas_gamma: 1.25 } }
    mesh { box { lower: [0] upper: [1] elements: [2] } }
    initial { density: "reynolds" velocity: ["mach*gas_gamma"] pressure: "7*gas_constant" }
    time { end: 0 }
    output { probe { name: "a" at: [0.3] } }"""


class ConstantsTest(harness.ProgramTest):
    def assert_state(self, words, *wanted):
        table = self.run_case(CASE, *words).table("probes.csv")
        for name, value in zip(("density", "velocity_x", "pressure"), wanted):
            self.assertAlmostEqual(table[f"a_{name}"][0], value, 12)

    def test_they_follow_the_physics_unless_a_definition_hides_them(self):
        self.assert_state([], 7, 0.625, 22.4)
        self.assert_state(["physics.navier_stokes.mach=1"], 7, 1.25, 5.6)
        self.assert_state(["let.mach=2", "let.reynolds=3"], 3, 2.5, 22.4)

    def test_one_that_the_physics_lacks_is_refused(self):
        check = ["check", self.case_path(CASE)]
        self.assert_refused(
            [*check, "physics.navier_stokes.viscosity=1"], "give physics.navier_stokes.reynolds"
        )
        self.assert_refused([*check, "let=['a = mach', 'mach = 3']"], "not defined before here")

    def test_an_override_changes_the_mach_number_of_an_example(self):
        for name in ("couette", "taylor_green_viscous"):
            words = ("check", self.case_path(name), "physics.navier_stokes.mach=0.3")
            words += ("mesh.box.elements=4", "scheme={degree: 2}")
            line = self.nsfr(*words).stdout.split("Mach number")[1].split()
            self.assertAlmostEqual(float(line[2]), 0.3, 5)


if __name__ == "__main__":
    unittest.main()
