import unittest
from pathlib import Path

from tools.paper import comparison
from tools.plot.results import read_rows

STUDY = """
# refine { field: "unused" }
sweep {
  field: "scheme"
  variant { label: "p2" set: "scheme.degree=2" }
  variant { label: "p3" set: "scheme.degree=3" }
  quick_values: "p2"
}
refine { field: "n" values: [8, 16] quick_values: [4, 8] }
"""
ROWS = [{"scheme": "p2", "n": "8", "status": "completed", "steps": "105"}]


def verdict(row, value="105", column="steps", quick=False, known=None):
    entry = {"study": "s", "row": row, "column": column, "tolerance": "1%", "quick": "yes"}
    notes = [dict(entry, value=known, reason="explained")] if known else []
    choices = comparison.full_size_choices(STUDY)
    return comparison.compare(dict(entry, value=value), ROWS, choices, notes, quick)[5]


class ComparisonTest(unittest.TestCase):
    def test_a_known_difference_holds_only_near_the_explained_value(self):
        self.assertEqual(verdict("scheme=p2;n=8", "104"), "agrees")
        self.assertEqual(verdict("scheme=p2;n=8", "100"), "differs")
        self.assertEqual(verdict("scheme=p2;n=8", "100", known="105.5"), "known difference")
        self.assertEqual(verdict("scheme=p2;n=8", "100", known="103"), "differs")

    def test_a_name_that_matches_nothing_fails_at_either_size(self):
        for quick in (False, True):
            for row in ("scheme=p4;n=8", "schem=p2", "scheme=p3;n=32", "status=done", "p2"):
                self.assertEqual(verdict(row, quick=quick), "no such row", row)
            self.assertEqual(verdict("scheme=p3", column="step", quick=quick), "no such column")
        self.assertEqual(verdict("scheme=p3;n=16", quick=True), "not run")
        self.assertEqual(verdict("scheme=p3;n=16"), "no such row")

    def test_the_documented_step_count_is_a_known_difference(self):
        """docs/validation.md gives 199129 steps for the full size."""
        folder = Path("testdata/published")
        (entry,) = [row for row in read_rows(folder / "paper.csv") if row["value"] == "192043"]
        known = read_rows(folder / "known_differences.csv")
        line = comparison.compare(
            entry, [{"correction": "DG", "steps": "199129"}], {}, known, False
        )
        self.assertNotIn(line[5], comparison.FAILURES)
        self.assertIn("chaotic", line[6])


if __name__ == "__main__":
    unittest.main()
