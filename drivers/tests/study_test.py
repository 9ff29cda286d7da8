"""`nsfr study`."""
import unittest

from drivers.tests import harness


class StudyTest(harness.ProgramTest):
    def study(self, case, text):
        return self.write(f'case: "{harness.CASES / case}.textproto"\n{text}')

    def results(self, study, *words):
        self.nsfr("study", study, "--out=study", *words)
        return harness.read_rows(self.scratch / "study/results.csv")

    def test_orders_against_an_exact_solution(self):
        rows = self.results(
            self.study(
                "burgers_inviscid",
                """
            set: ["initial=", "exact.u=2 + sin(pi*(x - t))", "time.step=0.002", "scheme.dissipation=ROE",
                  "source.u=pi*cos(pi*(x - t))*(1 + sin(pi*(x - t)))", "scheme.nodes=GAUSS"]
            sweep { field: "scheme.degree" values: ["1", "2"] }
            refine { field: "mesh.box.elements" values: [12, 36] }""",
            )
        )
        self.assertEqual([row["errors.u.l2.order"] for row in rows[::2]], ["", ""])
        for row, order in zip(rows[1::2], (2, 3)):
            self.assertAlmostEqual(float(row["errors.u.l2.order"]), order, delta=0.2)

    def test_a_crash_is_a_result_and_finished_runs_are_not_redone(self):
        study = self.study(
            "double_rarefaction",
            """
            set: ["scheme.positivity_limiter=false", "time.max_retries=0", "time.cfl=0.1"]
            sweep { field: "let.stream" values: ["0.1", "4"] quick_values: "0.1" }
            sweep { field: "note" variant { label: "=1+1, \\"quoted\\"" } }""",
        )
        (first,) = self.results(study, "--quick")
        written = (self.scratch / "study" / first["folder"] / "summary.json").stat().st_mtime_ns
        gentle, violent = self.results(study)
        self.assertEqual(gentle, first)
        self.assertEqual(
            (self.scratch / "study" / first["folder"] / "summary.json").stat().st_mtime_ns, written
        )
        self.assertEqual((gentle["status"], violent["status"]), ("completed", "failed"))
        self.assertLess(float(violent["time"]), 0.15)
        self.assertEqual(gentle["note"], '\'=1+1, "quoted"')
        self.assertIn("failed", (self.scratch / "study/table.txt").read_text())

    def test_a_failed_run_gives_its_reason(self):
        study = self.study("pipe", 'sweep { field: "steady.max_iterations" values: "1" }')
        self.assertIn("used up steady.max_iterations", self.nsfr("study", study).stderr)

    @harness.long_run
    def test_the_largest_cfl_of_linear_advection(self):
        """Upwind DG of degree 2 with SSPRK3 is stable to 0.209 h (Cockburn and Shu, 2001)."""
        rows = self.results(
            self.study(
                "burgers_inviscid",
                """
            set: ["initial.u=1 + 1e-6*sin(pi*x)", "scheme={degree: 2 nodes: GAUSS dissipation: ROE}",
                  "time={end: 150 wave_speed: 1 relaxation: NO_RELAXATION}", "output.history_every=1000"]
            largest_cfl { lowest: 0.3 highest: 0.9 resolution: 0.02 }""",
            )
        )
        self.assertEqual([row["time.cfl"] for row in rows if row["largest_stable"]], ["0.62"])

    def test_a_study_keeps_the_runs_that_it_made_under_the_first_default(self):
        study = self.study("sod", 'set: "time.end=0.001"')
        self.assertEqual(self.results(study, "time.tolerance=1e-6"), self.results(study))

    def test_a_bad_study_is_refused_before_any_run(self):
        for text, *parts in (
            ('sweep { field: "scheme.degree" values: ["2", "99"] }', "99", "1 to 15"),
            ('sweeep { field: "x" }', ":2: ", '"sweep"?'),
            ('refine { field: "time.step" values: [0.1, 0.1] }', "differ"),
        ):
            self.assert_refused(["study", self.study("sod", text)], *parts)
        self.assertFalse((self.scratch / "out").exists())


if __name__ == "__main__":
    unittest.main()
