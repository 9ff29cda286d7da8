"""The scripts around Bazel, with stand-ins for Bazel and for the installer of conda packages."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

LOCK = Path("third_party/conda/linux-64.lock")
SCRIPTS = ("bazelw", "tools/bazel", "tools/conda_environment", "tools/install_packages")
UTILITIES = """bash chmod cut dirname find getconf grep id mkdir readlink rm sed sha256sum sort tail
    touch uname wc"""
# It keeps the list that it is given, and installs a Bazel that repeats its arguments.
INSTALLER = """#!/bin/bash
case $1 in
  --version) echo "$INSTALLER_VERSION" ;;
  info) echo '{"channels": ["file:///mirror/conda-forge/linux-64", "file:///mirror/conda-forge/noarch"]}' ;;
  create | install)
    echo "$(<"$6")" >>"$HOME/installed"
    mkdir -p "${CONDA_PKGS_DIRS:-$HOME/installer_cache}"
    if [[ -n ${BROKEN:-} ]]; then echo "the disk is full" && exit 1; fi
    mkdir -p "$4/bin" "$4/share/bazel/install/0"
    echo "$(<"$HOME/bazel")" >"$4/bin/bazel-real" && chmod +x "$4/bin/bazel-real"
    ;;
esac
"""
BAZEL = """#!/bin/bash
if [[ $1 == --version ]]; then echo "bazel $BAZEL_VERSION"; else printf '%s\\n' "$@"; fi
echo -n "${LD_LIBRARY_PATH:-}" >"$HOME/library_path"
"""


class WrappersTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.checkout = self.home / "checkout"
        for name in (*SCRIPTS, LOCK):
            (self.checkout / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(name, self.checkout / name)
        (self.home / "bin").mkdir()
        for name in UTILITIES.split():
            (self.home / "bin" / name).symlink_to(shutil.which(name))
        for name, text in (("bin/micromamba", INSTALLER), ("bazel", BAZEL)):
            (self.home / name).write_text(text)
            (self.home / name).chmod(0o755)

    def call(self, script, *words, status=0, **variables):
        defaults = {
            "BAZEL_VERSION": "7.7.1",
            "HOME": str(self.home),
            "INSTALLER_VERSION": "2.9.0",
            "NSFR_TOOLS": "conda",
            "PATH": str(self.home / "bin"),
        }
        result = subprocess.run(
            [self.checkout / script, *words],
            cwd=self.checkout,
            env=defaults | variables,
            capture_output=True,
            text=True,
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def installed(self):
        path = self.home / "installed"
        text = path.read_text() if path.exists() else ""
        path.unlink(missing_ok=True)
        return text

    def test_the_environment_is_made_once_from_the_users_mirror(self):
        before = sorted(self.checkout.rglob("*"))
        words = self.call("bazelw", "run", "//drivers:nsfr", "--", "a b").stdout.splitlines()
        self.assertEqual(words[-4:], ["run", "//drivers:nsfr", "--", "a b"])
        first, *files = self.installed().splitlines()
        self.assertEqual(first, "@EXPLICIT")
        for file in files:
            self.assertRegex(file, r"^file:///mirror/conda-forge/\w[\w-]*/[^/]+#[0-9a-f]{64}$")
        self.assertEqual(self.call("bazelw", "build", "//drivers:nsfr").stderr, "")
        self.assertEqual(self.installed(), "")
        self.assertEqual(sorted(self.checkout.rglob("*")), before)

    def test_the_python_modules_packages_join_the_same_environment_when_it_is_built(self):
        self.call("bazelw", "run", "//drivers:nsfr")
        self.assertNotIn("scipy", self.installed())
        self.call("bazelw", "test", "//...")
        names = set(re.findall(r"/([a-z]+)[^/]*#", self.installed()))
        self.assertEqual(names, {"pybind", "scipy"})
        self.assertEqual(self.call("bazelw", "build", "//drivers/python:wheel").stderr, "")

    def test_mpi_and_clang_are_there_only_if_they_are_wanted(self):
        for words, variables, wanted in (
            ([], {}, {"openmpi"}),
            ([], {"MPICC": "mpicc"}, set()),
            (["--config=clang"], {}, {"openmpi", "clang"}),
        ):
            self.call("bazelw", "build", *words, **variables)
            self.assertEqual(set(re.findall(r"/(openmpi|clang)-\d", self.installed())), wanted)

    def test_another_folder_takes_the_installers_cache_too(self):
        self.call("bazelw", "build", NSFR_ENVIRONMENTS=str(self.home / "scratch"))
        self.assertTrue((self.home / "scratch/packages").exists())
        self.assertFalse((self.home / "installer_cache").exists())

    def test_a_modules_libraries_do_not_hide_those_of_bazel(self):
        seen = self.home / "library_path"
        self.call("bazelw", "build", LD_LIBRARY_PATH="/site/lib")
        self.assertEqual(seen.read_text(), "")
        self.call("bazelw", "build", LD_LIBRARY_PATH="/site/lib", MPICC="mpicc")
        self.assertRegex(seen.read_text(), r"^[^:]*/environments/\w+/lib:/site/lib$")

    def test_old_installers_get_the_hash_that_they_can_check(self):
        for version, digits in (("1.5.8", 32), ("conda 23.7.4", 32), ("conda 24.11.3", 64)):
            folder = str(self.home / version.replace(" ", ""))
            self.call("bazelw", "build", INSTALLER_VERSION=version, NSFR_ENVIRONMENTS=folder)
            self.assertEqual(len(self.installed().split("#")[-1].strip()), digits)

    def test_a_failed_installation_gives_its_cause_and_is_tried_again(self):
        self.assertIn("disk is full", self.call("bazelw", "build", status=1, BROKEN="1").stderr)
        self.installed()
        self.call("bazelw", "build")
        self.assertIn("/bazel-7.7", self.installed())

    def test_what_needs_debian_is_refused_before_anything_is_fetched(self):
        for word in ("--config=hermetic", "--config=aarch64", "//tools/package"):
            self.assertIn("needs Debian 12", self.call("bazelw", "build", word, status=1).stderr)
        self.assertEqual(self.installed(), "")

    def test_a_machine_with_no_way_to_build_is_told_in_two_lines(self):
        (self.home / "bin/micromamba").unlink()
        bazelw = self.checkout / "bazelw"
        bazelw.write_text(bazelw.read_text().replace("/etc/os-release", os.devnull))
        lines = self.call("bazelw", "build", status=1, NSFR_TOOLS="").stderr.splitlines()
        self.assertEqual(len(lines), 2)
        self.assertIn("micromamba", lines[0])

    def test_each_bazel_gets_its_options_or_a_refusal(self):
        def call(version, status=0):
            real = str(self.home / "bazel")
            return self.call(
                "tools/bazel", "info", status=status, BAZEL_REAL=real, BAZEL_VERSION=version
            )

        self.assertEqual(call("4.2.3- (@non-git)").stdout, "info\n")
        self.assertRegex(call("7.7.1").stdout, r"^--bazelrc=.*/tools/bazel7.bazelrc\ninfo\n$")
        for version in ("8.0.0", "10.1.0"):
            self.assertIn("Run ./bazelw", call(version, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
