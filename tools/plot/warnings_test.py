"""Warnings in reports and studies, and reports of logs with gaps."""
import html
import unittest

import numpy as np

from drivers.tests import harness
from tools.plot import overview, plot, reference, results, studies

CASE = """
    physics { advection_diffusion { velocity: [1] } }
    mesh { box { lower: [0] upper: [1] elements: [6] } }
    exact { u: "sin(2*pi*(x - t))" }
    time { end: 0.1 }"""
LATE = "there are no statistics yet, since they start at t = 5"


def top(page):
    """What stands between the title and the links."""
    return html.unescape(page[page.index("</h1>") : page.index("<nav>")])


class WarningsTest(harness.ProgramTest):
    def test_a_report_opens_with_the_warnings_of_the_run_and_of_its_references(self):
        run = self.run_case(CASE, "output.statistics.start=5")
        data = self.write("0,1\n0.05,\n0.1,1\n", ".csv")
        given = reference.read_reference(f"{data}:time=1,kinetic_energy=2")
        opening = top(plot.plot(run.folder, [given]).read_text())
        self.assertIn(LATE, opening)
        self.assertIn("skipped line 2", opening)

    def test_a_study_marks_the_runs_that_warned(self):
        study = self.write(
            f"""case: "{self.write(CASE)}"
            sweep {{ field: "output.statistics.start" values: ["0", "5"] }}"""
        )
        for _ in range(2):  # The second time, the runs are not repeated.
            printed = self.nsfr("study", study, "--out=study", "--threads=1").stdout
            self.assertEqual(printed.count("warning: "), 1)
            self.assertIn(f"warning: 5: {LATE}", printed)
        found = results.read_study(self.scratch / "study")
        self.assertEqual(
            [(row["warnings"], row["warning_text"]) for row in found.rows], [("0", ""), ("1", LATE)]
        )
        self.assertEqual([run.label for run in found.runs], ["start = 0", "start = 5 (warned)"])
        rings = dict(studies.study_figures(found))["study_time"].axes[0].lines[-1]
        np.testing.assert_allclose(rings.get_xydata(), [[5, 0.1]])
        self.assertIn(f"5: {LATE}", top(plot.plot(self.scratch / "study").read_text()))

    def test_a_study_warns_of_comparisons_that_mean_nothing(self):
        for text, part in (
            (
                'set: "time.max_steps=10" '
                'refine { field: "time.step" values: 0.01 reference: 0.001 }',
                "at t = 0.1 with the reference's at t = 0.01",
            ),
            ('mean { column: "mass" to: 1 over_time: true }', "reaches only to t = 0.1"),
        ):
            study = self.write(
                f'case: "{self.write(CASE)}" set: "time.relaxation=NO_RELAXATION" {text}'
            )
            self.assertIn(part, self.nsfr("study", study, "--out=study", "--threads=1").stdout)

    def test_a_history_that_is_too_sparse_for_its_forces(self):
        (self.scratch / "case.textproto").write_text("output {\n  history_every: 50\n}\n")
        for rows, count in ((3, 1), (20, 0)):
            time = np.arange(40 * rows) / rows
            run = results.Run("", self.scratch, {"time": time, "force_a_y": np.sin(6 * time)}, {})
            self.assertEqual(len(overview.force_warnings(run)), count)

    def test_a_force_is_averaged_over_the_rows_that_it_has(self):
        time = np.arange(101.0)
        history = {"time": time, "lift_a": np.where(time < 80, np.nan, time)}
        history["lift_b"] = np.where(time < 10, 1, np.nan)
        table = overview.forces(results.Run("", self.scratch, history, {}))
        self.assertIn("<td>lift_a</td><td>90</td><td>10</td>", table)
        self.assertNotIn("lift_b", table)


if __name__ == "__main__":
    unittest.main()
