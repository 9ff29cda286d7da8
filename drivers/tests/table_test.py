"""Formulas that take their values from tables."""
import unittest

import numpy as np

from drivers.tests import harness

PROFILE = "Hot-wire traverse\r\ny [m];U [m/s];T\r\n0;0,1;1\r\n0,5;0,3;1\r\n1;0,2;1\r\n"


def channel(table):
    return f"""
        table {{ name: "u" path: "{table.name}" column: "U" }}
        physics {{ euler {{}} }}
        mesh {{ box {{ lower: [0, 0] upper: [1, 1] elements: [2, 4] }} }}
        initial {{ density: "1" velocity: ["u(y)", "0"] pressure: "1" }}
        boundary {{ name: "x_lower" velocity_inlet {{ velocity: ["u(y)", "0"] temperature: "1" }} }}
        boundary {{ name: "x_upper" pressure_outlet {{ pressure: "1" }} report_flow: true }}
        boundary {{ name: ["y_lower", "y_upper"] slip_wall {{}} }}
        time {{ end: 2 }}"""


class TableTest(harness.ProgramTest):
    def test_a_measured_profile_passes_through_a_channel(self):
        for encoding in ("utf-8", "utf-16"):
            run = self.run_case(channel(self.write(PROFILE.encode(encoding), ".csv")))
            np.testing.assert_allclose(run["mass_flow_x_upper"], 0.225, atol=1e-13)
            self.assertEqual(run.warnings, [])

    def test_a_point_outside_the_table_is_an_error(self):
        case = self.case_path(channel(self.write(PROFILE, ".csv")))
        for word, *parts in (
            ("mesh.box.upper=[1, 1.2]", "runs from 0 to 1", "It is wanted at (0, 1."),
            ("boundary[1].pressure_outlet.pressure=1 + u(t)", "so lacks 2", "t = 2"),
            ("initial.density=max(u(-1), 1)", "so lacks -1"),
            ("source.energy=u(3*density)", "so lacks 3"),
            ("table[0].column=V", '"y [m]", "U [m/s]", "T"'),
            ("table[0].path=absent.csv", "absent.csv"),
        ):
            self.assert_refused(["run", case, word, "--overwrite"], *parts)

    def test_a_resumed_run_needs_the_same_numbers(self):
        table = self.write(PROFILE, ".csv")
        case = self.case_path(channel(table))
        out = self.assert_same_on_ranks_and_resumed(case, "initial.density=1 + u(x)").folder
        table.write_text(PROFILE.replace("0,3", "0,31"))
        words = ["run", case, "initial.density=1 + u(x)", f"--out={out}", "--resume"]
        self.assert_refused(words, "other numbers")


if __name__ == "__main__":
    unittest.main()
