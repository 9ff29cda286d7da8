"""The manual against the schemas."""
import re
import unittest
from pathlib import Path

import h5py

from tools.docs import case_reference


def field_names(proto):
    return re.findall(r" ([a-z_0-9]+) = \d+[ ;]", re.sub("//.*", "", Path(proto).read_text()))


class ManualTest(unittest.TestCase):
    def test_the_reference_is_up_to_date_and_has_every_field(self):
        for page, proto in case_reference.PAGES.items():
            text = Path(page).read_text()
            self.assertEqual(text, case_reference.updated(Path(), page))
            self.assertEqual(
                re.findall(r"^\| `(\w+)` \|", text.split(case_reference.MARKER)[1], re.M),
                field_names(proto),
            )

    def test_every_output_is_described(self):
        text = Path("docs/outputs.md").read_text()
        with h5py.File("testdata/checkpoints/version_3.h5") as checkpoint:
            saved = re.split("[ /]", checkpoint.attrs["value_keys"].decode())
        for name in field_names("drivers/output/summary.proto") + saved:
            self.assertTrue(f"`{name}`" in text, name)


if __name__ == "__main__":
    unittest.main()
