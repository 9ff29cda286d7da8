"""Installs the wheel as a user would, and runs each test's Python with it."""
import importlib
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from drivers.tests import harness

(WHEEL,) = (harness.ROOT / "drivers/python").glob("*.whl")


class InstalledTestCase(harness.ProgramTest):
    """`self.nsfr_module` is the installed module, and `self.bin` holds its programs."""

    @classmethod
    def setUpClass(cls):
        harness.need(not harness.SANITIZED, "the Python module", "Python has no sanitizer")
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.bin = Path(folder.name) / "bin"
        subprocess.run(
            [sys.executable, "-m", "venv", "--system-site-packages", folder.name], check=True
        )
        subprocess.run([cls.bin / "pip", "install", "--quiet", "--no-index", WHEEL], check=True)
        sys.path.insert(0, sysconfig.get_path("platlib", "venv", {"platbase": folder.name}))
        cls.nsfr_module = importlib.import_module("nsfr")

    def installed(self, program, *words, ranks=1, status=0):
        """Runs an installed program, which cannot see the checkout. Returns what it prints."""
        variables = harness.environment(ranks) | {"MPLBACKEND": "agg"}
        variables.pop("PYTHONPATH", None)
        result = subprocess.run(
            harness.command(*words, ranks=ranks, program=self.bin / program),
            cwd=self.scratch,
            env=variables,
            capture_output=True,
            text=True,
            timeout=600,
        )
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def python(self, script, **options):
        return self.installed("python", self.write(script, ".py"), **options)
