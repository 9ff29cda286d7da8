"""Runs the nsfr program as a user would, each test in a folder of its own."""
import csv
import itertools
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np

ROOT = Path.cwd()
NSFR = ROOT / "drivers/nsfr"
CASES = ROOT / "testdata/cases"
NODE_SETS = ("scheme.nodes=LOBATTO", "scheme.nodes=GAUSS")
PLUS = "scheme.correction.name=PLUS"
SOBOLEV = "scheme.projection=SOBOLEV"
CONSERVING = "scheme.dissipation=NO_DISSIPATION"
VISCOUS = "physics={navier_stokes {reynolds: 100 mach: 0.5}}"
SANITIZED = "NSFR_SANITIZED" in os.environ

# Sanitized kernels are some fifty times slower. Short runs cover the same code.
long_run = unittest.skipIf(SANITIZED, "too long under sanitizers")


def environment(ranks=1):
    variables = dict(os.environ, HOME=tempfile.gettempdir(), OMP_WAIT_POLICY="passive")
    variables["LSAN_OPTIONS"] = f"suppressions={ROOT}/drivers/tests/leaks.txt:print_suppressions=0"
    if ranks > 1:
        variables["ASAN_OPTIONS"] = "detect_leaks=0"  # Open MPI leaks.
    return variables


def need(present, what, why):
    """Skips the rest of a test. ./bazelw repeats the line after the tests."""
    if not present:
        print(f"\nSKIPPED: {what}, since {why}", file=sys.stderr)
        raise unittest.SkipTest(why)


def need_program(name, what):
    need(shutil.which(name), what, f"{name} is not installed")


def command(*words, ranks=1, program=NSFR):
    launcher = []
    if ranks > 1:
        path = ROOT / "../mpi/launcher"
        need(path.exists() and path.read_text(), "runs on ranks", "the build has no MPI launcher")
        launcher = [ROOT / "tools/test_mpirun", "-n", ranks]
    return [str(word) for word in (*launcher, program, *words)]


def read_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def order(coarse, fine):
    return math.log2(coarse / fine)


class Run:
    def __init__(self, folder, stderr=""):
        self.folder = folder
        self.stderr = stderr
        self.summary = json.loads((folder / "summary.json").read_text())
        self.warnings = self.summary.get("warnings", [])
        self.history_text = (folder / "history.csv").read_text()
        self.rows = read_rows(folder / "history.csv")

    def __getitem__(self, column):
        return np.array([float(row[column]) for row in self.rows])

    def table(self, name):
        """Another CSV file, by its columns."""
        rows = read_rows(self.folder / name)
        return {column: np.array([float(row[column]) for row in rows]) for column in rows[0]}

    def last(self, column):
        return float(self.rows[-1][column])

    def state(self):
        """The last checkpoint's, as [element, node, variable]."""
        with h5py.File(self.folder / "checkpoint.h5") as file:
            return file["state"][:]

    def error(self, quantity="density", norm="l2"):
        return self.summary["errors"][quantity][norm]

    def drift(self, column):
        """The greatest change of a column, relative to its first value."""
        return np.abs(self[column] / self[column][0] - 1).max()


class ProgramTest(unittest.TestCase):
    turns = itertools.count()

    def run(self, result=None):
        """If Bazel runs several copies of a file, they take its tests in turns."""
        shards = int(os.environ.get("TEST_TOTAL_SHARDS", 0))
        if shards:
            Path(os.environ["TEST_SHARD_STATUS_FILE"]).touch()
            if next(self.turns) % shards != int(os.environ["TEST_SHARD_INDEX"]):
                return result
        return super().run(result)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.count = 0

    def new_path(self, suffix=""):
        self.count += 1
        return self.scratch / f"{self.count}{suffix}"

    def write(self, content, suffix=".textproto"):
        path = self.new_path(suffix)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def case_path(self, case):
        """A path, the name of a shipped case, or the text of a case."""
        if isinstance(case, Path):
            return case
        return self.write(case) if "{" in case else CASES / f"{case}.textproto"

    def nsfr(self, *words, status=0, ranks=1, **options):
        options.setdefault("env", environment(ranks))
        result = subprocess.run(
            command(*words, ranks=ranks),
            cwd=self.scratch,
            text=True,
            errors="replace",
            capture_output=True,
            timeout=600,
            **options,
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def run_case(self, case, *words, out=None, threads=1, **options):
        out = out or self.new_path()
        result = self.nsfr(
            "run",
            self.case_path(case),
            *words,
            f"--out={out}",
            f"--threads={threads}",
            "--quiet",
            **options,
        )
        return Run(out, result.stderr)

    def assert_refused(self, words, *parts, status=2, **options):
        message = self.nsfr(*words, status=status, **options).stderr
        self.assertEqual(message.count("nsfr: "), 1, message)
        for part in parts:
            self.assertIn(str(part), message)

    def assert_same_run(self, first, second):
        self.assertEqual(first.summary["state_hash"], second.summary["state_hash"])
        self.assertEqual(first.history_text, second.history_text)

    def assert_same_on_ranks_and_resumed(self, case, *words, steps=6):
        """Runs a case whole, and in two parts on other ranks and threads. Returns the first."""
        whole = self.run_case(case, *words, f"time.max_steps={steps}")
        part = self.run_case(case, *words, f"time.max_steps={steps // 2}", ranks=3)
        words += (f"time.max_steps={steps}", "--resume")
        self.assert_same_run(whole, self.run_case(case, *words, out=part.folder, threads=2))
        return whole

    def gmsh(self, name, *options, dimension=2, **numbers):
        need_program("gmsh", "runs on Gmsh's meshes")
        path = self.new_path(".msh")
        settings = [
            word for key, value in numbers.items() for word in ("-setnumber", key, str(value))
        ]
        result = subprocess.run(
            [
                "gmsh",
                ROOT / f"testdata/meshes/{name}.geo",
                f"-{dimension}",
                *settings,
                *options,
                "-o",
                path,
            ],
            capture_output=True,
            env=environment(),
            text=True,
        )
        if result.returncode != 0:
            # Gmsh 4.15 counts this as an error, but writes the right mesh.
            harmless = result.stderr.count("FaceClosureFull not implemented for prisms")
            self.assertEqual(result.returncode, 1, result.stderr)
            self.assertRegex(result.stderr, rf" {harmless} errors?\n.*full log.*\n.*-\n$")
        return path

    def ring(self, dimension, geometry_order, *options, **numbers):
        numbers.setdefault("size", 0.6 if dimension == 2 else 0.9)
        return self.gmsh(
            "ring",
            "-order",
            str(geometry_order),
            *options,
            dimension=dimension,
            solid=dimension - 2,
            **numbers,
        )


def listed(formulas, dimension):
    return json.dumps(list(formulas)[:dimension])


def uniform_case(mesh, dimension):
    state = f'density: "1.2" velocity: {listed(["0.3", "-0.2", "0.1"], dimension)} pressure: "0.9"'
    return f"""physics {{ euler {{}} }} mesh {{ file {{ path: "{mesh}" }} }} exact {{ {state} }}
        boundary {{ name: "wall" far_field {{ {state} }} }} time {{ end: 1 max_steps: 10 }}"""


def swirl_case(mesh, dimension, boundary='boundary { name: "wall" slip_wall {} }'):
    """A few steps of a smooth flow with no symmetry, on a mesh file."""
    velocity = listed(["0.2*sin(2*y)", "0.2*cos(x + z)", "0.1*sin(x)"], dimension)
    return f"""
        physics {{ euler {{}} }}
        mesh {{ file {{ path: "{mesh}" }} }}
        initial {{ density: "1 + 0.1*sin(x + 2*y)" velocity: {velocity} pressure: "2 + 0.1*x" }}
        {boundary}
        time {{ end: 1 cfl: 0.2 max_steps: 5 }}"""
