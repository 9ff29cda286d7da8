"""Cases in SI units, and the warning for cases in mixed ones."""
import re
import unittest

from drivers.tests import harness

# Nitrogen at 500 K, sheared at 2e5 /s in a gap of 20 micrometres.
CASE = """
    physics { navier_stokes { gas_constant: 296.8 viscosity: 1.663e-5 reference_temperature: 273
                              sutherland_temperature: 107 } }
    mesh { box { lower: [0, 0] upper: [10, 20] elements: [1, 2] } scale: 1e-6 }
    initial { density: "2e5/(296.8*500)" velocity: ["2e5*y", "0"] pressure: "2e5" }
    boundary { name: "y_lower" no_slip_wall { temperature: "500" } report_force: true }
    boundary { name: "y_upper" no_slip_wall { velocity: ["4", "0"] } }
    time { end: 1e-8 }"""
VISCOSITY = 1.663e-5 * (500 / 273) ** 1.5 * (273 + 107) / (500 + 107)  # Sutherland's law.


class UnitsTest(harness.ProgramTest):
    def test_the_wall_stress_is_in_pascals(self):
        run = self.run_case(CASE)
        self.assertAlmostEqual(run["force_y_lower_x"][-1] / 1e-5 / (2e5 * VISCOSITY), 1, delta=1e-4)
        self.assertEqual(run.stderr, "")

    def test_check_gives_the_initial_ranges(self):
        report = self.nsfr("check", self.case_path(CASE), ranks=2).stdout
        for name, least, most in (
            ("Mach number", 0, 4 / (1.4 * 296.8 * 500) ** 0.5),
            ("temperature", 500, 500),
            ("viscosity", VISCOSITY, VISCOSITY),
        ):
            found = re.search(rf"{name} +(\S+) to (\S+)", report)
            self.assertAlmostEqual(float(found[1]) / most, least / most, delta=1e-5)
            self.assertAlmostEqual(float(found[2]) / most, 1, delta=1e-5)

    def test_both_commands_warn_far_from_the_reference_temperature(self):
        case = self.case_path(CASE)
        for reference, warns in (("", True), (49, True), (51, False), (4999, False), (5001, True)):
            setting = (f"physics.navier_stokes.reference_temperature={reference}", "time.end=0")
            run = self.run_case(case, *setting)
            for text in (run.stderr, self.nsfr("check", case, *setting).stderr):
                self.assertEqual(text.count("warning: Sutherland's law"), warns, reference)
            self.assertEqual("warnings" in run.summary, warns)

    def test_two_ways_to_say_one_thing_are_refused(self):
        for twin, name in (("mach: 0.1", "gas_constant"), ("reynolds: 9", "viscosity")):
            case = self.case_path(CASE.replace("navier_stokes {", f"navier_stokes {{ {twin}"))
            self.assert_refused(["check", case], twin.split(":")[0], name)


if __name__ == "__main__":
    unittest.main()
