"""Interruptions, and what survives them."""
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import Run, long_run

# Error control and the K term give the stepper a memory. Most of the time goes on writing.
CASE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [6, 5] } }
    exact { density: "1 + 0.3*sin(2*pi*(x + y - t))" velocity: ["0.3", "0.7"] pressure: "1" }
    scheme { correction { name: PLUS } }
    time { end: 0.3 tolerance: 1e-6 }
    output { history_every: 3 snapshot_interval: 0.05 checkpoint_interval: 0.01 }"""


class CheckpointTest(harness.ProgramTest):
    def setUp(self):
        super().setUp()
        self.case = self.case_path(CASE)

    def start(self, out, *words):
        process = subprocess.Popen(
            harness.command("run", self.case, f"--out={out}", "--quiet", *words),
            env=harness.environment(),
            stderr=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        )
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition, process):
        while process.poll() is None and not condition():
            time.sleep(1e-4)

    def assert_same_files(self, first, second):
        self.assert_same_run(first, second)
        names = sorted(path.name for path in first.folder.glob("solution*"))
        self.assertEqual(names, sorted(path.name for path in second.folder.glob("solution*")))
        for name in names:
            self.assertTrue(
                (first.folder / name).read_bytes() == (second.folder / name).read_bytes(), name
            )

    @long_run
    def test_sigkill_at_twenty_moments(self):
        whole = self.run_case(self.case)
        chance = random.Random(5)
        killed = during_write = 0
        for attempt in range(200):
            out = self.new_path()
            history = out / "history.csv"
            size = chance.uniform(0, 0.9) * len(whole.history_text)
            process = self.start(out)
            self.wait_for(lambda: history.exists() and history.stat().st_size >= size, process)
            if attempt % 2:
                self.wait_for(lambda: any(out.glob("*.partial")), process)
            process.kill()
            if process.wait() != -signal.SIGKILL:
                continue  # It had finished.
            killed += 1
            during_write += any(out.glob("*.partial"))
            self.assert_same_files(whole, self.run_case(self.case, "--resume", out=out))
            if killed >= 20 and during_write >= 3:
                return
        self.fail(f"only {killed} kills, {during_write} of them during a write")

    def test_signals_save_and_exit_3(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            out = self.new_path()
            process = self.start(out, "time.end=1000")
            self.wait_for((out / "checkpoint.h5").exists, process)
            self.assert_refused(["run", self.case, f"--out={out}", "--overwrite"], "another run")
            process.send_signal(number)
            self.assertEqual(process.wait(), 3)
            summary = Run(out).summary
            self.assertEqual(summary["status"], "interrupted")
            with h5py.File(out / "checkpoint.h5") as file:
                self.assertEqual(file.attrs["state_hash"].decode(), summary["state_hash"])

    def test_resuming_on_other_ranks_and_past_the_old_end(self):
        whole = self.run_case(self.case, "output.history_every=1")
        out = self.new_path()
        words = (self.case, "output.history_every=1")
        self.assertEqual(
            self.run_case(*words, "--wall_time=1ms", out=out, ranks=2, status=3).summary["steps"], 1
        )
        self.run_case(*words, "--resume", "time.end=0.1", out=out, ranks=3)
        self.assert_same_files(whole, self.run_case(*words, "--resume", out=out))
        self.assert_same_files(whole, self.run_case(*words, "--resume", out=out))

    def test_a_checkpoint_starts_a_case_of_another_degree(self):
        first = self.run_case(self.case, "time.end=0")
        second = self.run_case(
            self.case,
            f"initial.checkpoint={first.folder}/checkpoint.h5",
            "scheme.degree=5",
            "scheme.nodes=GAUSS",
            "time.end=0",
        )
        self.assertAlmostEqual(second.error() / first.error(), 1, delta=1e-9)

    def test_format_version_1_opens_whole(self):
        saved = harness.ROOT / "testdata/checkpoints/version_1.h5"
        out = self.new_path()
        out.mkdir()
        shutil.copyfile(saved, out / "checkpoint.h5")
        with h5py.File(saved) as file:
            attributes, state = dict(file.attrs), file["state"][...]
        self.assertEqual(attributes["format_version"], 1)
        case = self.write(attributes["case_text"])
        self.run_case(case, "--resume", out=out)
        with h5py.File(out / "checkpoint.h5") as file:
            np.testing.assert_array_equal(file["state"][...], state)
            for name in (
                "time",
                "steps",
                "gamma",
                "next_dt",
                "previous_error",
                "entropy_correction",
                "initial_entropy",
                "snapshot_times",
                "state_hash",
            ):
                np.testing.assert_array_equal(file.attrs[name], attributes[name])
        self.assertLess(self.run_case(case, "--resume", "time.end=0.2", out=out).error(), 5e-3)

    def test_bad_checkpoints_are_refused_and_nothing_is_lost(self):
        run = self.run_case(self.case, "time.end=0.02")
        path = run.folder / "checkpoint.h5"
        good = path.read_bytes()
        resume = ["run", self.case, f"--out={run.folder}", "--resume"]
        self.assert_refused([*resume, "scheme.degree=4"], "does not match", "scheme.degree: 3 -> 4")
        self.assert_refused([*resume, "time.end=0.01"], "already at t = 0.02")
        self.assert_refused(["check", self.case_path("sod"), f"initial.checkpoint={path}"], "2D")
        for name, value, reason in (("format_version", 4, "newer"), ("gamma", 1.5, "checksum")):
            with h5py.File(path, "r+") as file:
                file.attrs[name] = value
            self.assert_refused(resume, reason)
            path.write_bytes(good)
        for damaged in (
            good[: len(good) // 2],
            good[:-99] + b"x" * 9 + good[-90:],
            good[:99] + b"x" + good[100:],
            b"",
        ):
            path.write_bytes(damaged)
            self.assert_refused(resume, "damaged")
        self.assert_same_run(run, Run(run.folder))

    def test_a_full_disk_leaves_earlier_files_whole(self):
        whole = self.run_case(self.case, "output.history_every=1")
        for limit in (500, 3000, 12000, 30000):
            words = (self.case, "output.history_every=1")
            out = self.run_case(*words, "time.end=0.05").folder
            self.assert_refused(
                ["run", *words, f"--out={out}", "--resume", "--quiet"],
                "cannot write",
                status=1,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
            )
            self.assert_same_files(whole, self.run_case(*words, "--resume", out=out))

    def test_folders(self):
        self.assert_refused(
            ["run", self.case, f"--out={self.case}/out"], "cannot make the folder", status=1
        )
        self.assert_refused(["run", self.case, "--resume"], "no run")
        run = self.run_case(self.case, "time.end=0.1")
        (run.folder / "notes.txt").touch()
        self.assert_refused(["run", self.case, f"--out={run.folder}"], "--overwrite")
        self.assert_refused(
            ["run", self.case, f"--out={run.folder}", "--overwrite", "initial={}"], "missing"
        )
        self.assert_same_run(run, Run(run.folder))
        self.run_case(self.case, "time.end=0", "--overwrite", out=run.folder)
        self.assertEqual(len(list(run.folder.glob("*.vtu"))), 1)
        self.assertTrue((run.folder / "notes.txt").exists())


if __name__ == "__main__":
    unittest.main()
