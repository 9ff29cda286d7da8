"""The examples of the manual, and the programs, from the installed wheel."""
import re
import unittest

from drivers.python.installed_test_case import WHEEL, InstalledTestCase
from drivers.tests import harness

MANUAL = (harness.ROOT / "docs/python.md").read_text(encoding="utf-8")


class ExamplesTest(InstalledTestCase):
    def test_each_example_of_the_manual_passes_its_own_check(self):
        examples = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
        self.assertEqual(len(examples), 5)
        for example in examples:
            with self.subTest(example=example):
                self.assertIn("assert ", example)
                if "gmsh" in example:
                    harness.need_program("gmsh", "runs on Gmsh's meshes")
                self.assertNotIn("Warning", self.python(example))

    def test_the_wheel_has_the_programs_and_the_stubs(self):
        nsfr = self.nsfr_module
        self.assertEqual(WHEEL.name.split("-")[1], nsfr.__version__)
        self.installed("nsfr", "run", nsfr.EXAMPLES / "cases/sod.textproto", "--out=tube")
        self.assertEqual(self.installed("nsfr-plot", "tube"), "tube/report.html\n")
        stubs = (nsfr.EXAMPLES.parent / "_core.pyi").read_text()
        offered = {*dir(nsfr._core), *dir(nsfr._core.Solver), *dir(nsfr._core.SavedFlow)}
        self.assertEqual(
            set(re.findall(r"(?:def|class) ([a-zA-Z]\w*)", stubs)),
            {name for name in offered if not name.startswith("_")},
        )


if __name__ == "__main__":
    unittest.main()
