"""Launchers and batch systems, with stand-ins for Slurm."""
import os
import re
import subprocess
import time
import unittest
from pathlib import Path

from drivers.tests import harness


class ClusterTest(harness.ProgramTest):
    def study(self, *settings):
        return self.write(
            f"""case: "{harness.CASES}/burgers_inviscid.textproto" set: {harness.listed(settings, 9)}
            sweep {{ field: "scheme.degree" values: ["2", "3"] }}"""
        )

    def test_a_study_runs_under_a_launcher(self):
        words = harness.command("study", self.study("time.end=0.02"), "--out=study", ranks=2)
        words[words.index("-n") + 1] = "1"
        subprocess.run(words, cwd=self.scratch, env=harness.environment(2), check=True, timeout=100)
        rows = harness.read_rows(self.scratch / "study/results.csv")
        self.assertEqual([row["status"] for row in rows], ["completed"] * 2)

    def test_the_runs_of_a_study_may_use_every_core_despite_binding(self):
        study = subprocess.Popen(
            harness.command("study", self.study("initial.u=1", "time.end=1e6"), "--threads=2"),
            cwd=self.scratch,
            env=dict(harness.environment(), OMP_PROC_BIND="true", OMP_PLACES="cores"),
        )
        self.addCleanup(study.wait)
        self.addCleanup(study.terminate)
        while len(list(self.scratch.glob("out/*/runs/*/history.csv"))) < 2:
            self.assertIsNone(study.poll())
            time.sleep(0.01)
        children = []
        for path in Path("/proc").glob("[0-9]*"):
            try:
                if f"\nPPid:\t{study.pid}\n" in (path / "status").read_text():
                    children.append(int(path.name))
            except OSError:
                continue  # Another process has ended.
        self.assertEqual(
            [os.sched_getaffinity(child) for child in children], [os.sched_getaffinity(0)] * 2
        )

    def test_tasks_that_mpi_has_not_joined_are_refused(self):
        case = self.case_path("burgers_inviscid")
        script = dict(harness.environment(), SLURM_NTASKS="4", SLURM_PROCID="0")
        step = dict(script, SLURM_STEP_ID="0", SLURM_STEP_NUM_TASKS="4")
        self.assert_refused(["run", case], "4 tasks", "--mpi=pmix", env=step)
        self.assertFalse((self.scratch / "out").exists())
        self.nsfr("check", case, env=script)

    def test_the_manuals_slurm_script_resubmits_only_an_unfinished_run(self):
        manual = (harness.ROOT / "docs/cluster.md").read_text()
        script = self.write(re.search(r"```bash\n(.*?)```", manual, re.DOTALL)[1], ".sh")
        for name, text in (("srun", "exit $STATUS"), ("sbatch", "echo submitted")):
            (self.scratch / name).write_text(f"#!/bin/sh\n{text}\n")
            (self.scratch / name).chmod(0o755)
        path = f"{self.scratch}:{os.environ['PATH']}"
        for status, wanted in ((0, (0, "")), (1, (1, "")), (3, (0, "submitted\n"))):
            variables = {"PATH": path, "SCRATCH": self.scratch, "STATUS": str(status)}
            result = subprocess.run(["bash", script], env=variables, capture_output=True, text=True)
            self.assertEqual((result.returncode, result.stdout), wanted)

    @harness.long_run
    def test_files_of_many_blocks_have_the_same_bytes_on_any_ranks(self):
        setting = ("taylor_green_inviscid", "mesh.box.elements=15,13,11", "time.end=0")
        alone, shared = (self.run_case(*setting, ranks=ranks).folder for ranks in (1, 3))
        for name in ("solution_00000.vtu", "checkpoint.h5"):
            self.assertGreater((alone / name).stat().st_size, 5 << 20)
            self.assertTrue((alone / name).read_bytes() == (shared / name).read_bytes(), name)


if __name__ == "__main__":
    unittest.main()
