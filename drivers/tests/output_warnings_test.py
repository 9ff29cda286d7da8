"""Each output says so when its numbers may mislead, and is otherwise quiet."""
import unittest

from drivers.tests import harness

CHANNEL = """
    let: "v = 0"
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [1, 2] } }
    initial { density: "1.2" velocity: ["0.3", "v"] pressure: "1" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} report_force: true }
    time { end: 0 }"""

WAVE = """
    let: "n = 1"
    physics { advection_diffusion { velocity: [1, 0] } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [12, 1] } }
    initial { u: "sin(2*pi*(n*x + y))" }
    scheme { degree: 7 }
    time { end: 0 }
    output { spectrum_interval: 1 }"""


class OutputWarningsTest(harness.ProgramTest):
    def times_warned(self, part, case, *words):
        run = self.run_case(case, *words)
        count = sum(part in text for text in run.summary.get("warnings", []))
        self.assertEqual(run.stderr.count(part), count)
        return count

    def test_a_reference_that_is_assumed(self):
        for part, field in (("the flow's is 1.2 to 1.2", "density: 1.2"), ("cp is", "pressure: 1")):
            for given, count in (("", 1), (field, 0)):
                output = f"output={{surface: 'y_lower' reference {{velocity: [1, 0] {given}}}}}"
                self.assertEqual(self.times_warned(part, CHANNEL, output), count)

    def test_a_wall_that_the_gas_leaves_faster_than_sound(self):
        for speed, count in ((4, 1), (0.1, 0)):
            words = [f"let.v={speed}", "output.surface=y_lower", "scheme.dissipation=ROE"]
            self.assertEqual(self.times_warned('pressure on "y_lower"', CHANNEL, *words), count)

    def test_a_spectrum_whose_shells_are_not_whole(self):
        for n, count in ((6, 1), (1, 0)):
            self.assertEqual(self.times_warned("beyond k = 25.13", WAVE, f"let.n={n}"), count)


if __name__ == "__main__":
    unittest.main()
