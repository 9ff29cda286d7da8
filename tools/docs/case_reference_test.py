"""The manual against the schemas."""
import re
import unittest
from pathlib import Path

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
        for proto in ("output/summary", "checkpoint/format_2"):
            for name in field_names(f"drivers/{proto}.proto"):
                self.assertIn(f"`{name}`", text)


if __name__ == "__main__":
    unittest.main()
