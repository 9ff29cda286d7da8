"""Logs whose columns change on a resume, and runs that die before their first checkpoint."""
import resource
import shutil
import unittest

import numpy as np

from drivers.tests import harness

CASE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 3] } }
    initial { density: "1 + 0.1*sin(2*pi*x)*y" velocity: ["0.3", "0"] pressure: "1 + 0.1*y" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} report_force: true }
    scheme { shock_capturing: true }
    time { end: 1 max_steps: 9 }"""
REFERENCE = "reference { velocity: [1, 0] }"
A, B, C = (f'probe {{ name: "{name}" at: [0.{x}, 0.4] }}' for name, x in zip("abc", "159"))


class ResumedOutputsTest(harness.ProgramTest):
    def test_each_number_stays_under_its_name(self):
        whole = self.run_case(CASE, f"output={{{REFERENCE} {A} {B} {C}}}")
        out = self.run_case(CASE, f"output={{{A} {B}}}", "time.max_steps=3").folder
        shutil.copy(out / "checkpoint.h5", self.scratch)
        for _ in range(2):  # The first attempt is as if killed before its checkpoint.
            shutil.copy(self.scratch / "checkpoint.h5", out)
            self.run_case(
                CASE, f"output={{{REFERENCE} {C} {B}}}", "time.max_steps=6", "--resume", out=out
            )
        run = self.run_case(CASE, f"output={{{B} {C} {A}}}", "--resume", out=out, ranks=2)
        steps = np.arange(10)
        middle = (steps > 3) & (steps <= 6)
        absent = {"lift": ~middle, "drag": ~middle, "a": middle, "c": steps <= 3}
        for name in ("history.csv", "probes.csv"):
            found, wanted = run.table(name), whole.table(name)
            self.assertEqual(set(found), set(wanted))
            for column, values in wanted.items():
                values = np.where(absent.get(column.split("_")[0], False), np.nan, values)
                np.testing.assert_array_equal(found[column], values, column)

    def test_a_resume_says_what_it_drops_or_redefines(self):
        words = [f"output={{{REFERENCE} statistics {{}}}}"]
        out = self.run_case(CASE, *words, "time.max_steps=3").folder
        same = self.run_case(CASE, *words, "time.max_steps=6", "--resume", out=out)
        self.assertNotIn("output.", same.stderr)
        run = self.run_case(CASE, "output={reference {velocity: [2, 0]}}", "--resume", out=out)
        for part in ("drops the averages from t = 0", "lift and drag up to step 6"):
            self.assertEqual(sum(part in text for text in run.summary["warnings"]), 1, part)

    def test_a_full_disk_before_the_first_checkpoint(self):
        whole = self.run_case(CASE)
        for limit in (100, 1500, 9000):  # For the case, the history, and the snapshot.
            out = self.new_path()
            self.assert_refused(
                ["run", self.case_path(CASE), f"--out={out}", "--quiet", "--threads=1"],
                "cannot write",
                status=1,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
            )
            self.assertFalse((out / "checkpoint.h5").exists())
            # As the manual's job script decides.
            resume = ["--resume"] * (out / "case.textproto").exists()
            self.assert_same_run(whole, self.run_case(CASE, *resume, out=out))
        (out / "checkpoint.h5").unlink()
        self.assert_refused(["run", self.case_path(CASE), f"--out={out}", "--resume"], "no check")

    def test_a_kill_before_the_case_is_written(self):
        out = self.new_path()
        out.mkdir()
        (out / "case.textproto.partial").write_text("physi")
        (out / "history.csv").write_text("step,time\n")
        self.assertEqual(self.run_case(CASE, out=out).summary["steps"], 9)

    def test_a_run_can_read_the_case_that_it_wrote(self):
        probes = "".join(f'probe{{name:"p{i}" at:[{i / 21e3},.5]}}' for i in range(21000))
        words = ["time.max_steps=1", "scheme.degree=1"]
        out = self.run_case(f"{CASE} output {{{probes}}}", *words).folder
        self.assertGreater((out / "case.textproto").stat().st_size, 1 << 20)
        self.run_case(out / "case.textproto", "time.max_steps=2", "--resume", out=out)
        self.assertEqual((out / "probes.csv").read_text().count("\n"), 4)


if __name__ == "__main__":
    unittest.main()
