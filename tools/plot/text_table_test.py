import math
import tempfile
import unittest
from pathlib import Path

import numpy as np

from tools.plot.results import InputError
from tools.plot.text_table import read_table

NAN = math.nan


def read(text, places=(1, 2, 3), encoding="utf-8"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table"
        path.write_bytes(text.encode(encoding))
        return read_table(path, places)


class TextTableTest(unittest.TestCase):
    def test_one_table_in_many_spellings(self):
        for text in (
            "-1 2.5 3e-2\n4 5 6\n",
            "2 runs at Re 180\n% a b c\n  -1   2.5  3.0D-02  # first\n\n   4   5.   .6E+1\n",
            "a,b,c,remark\r-1,2.5,0.03,fine\r4,5,6,checked twice\r",
            '"a","b","c"\n"-1","2.5","0.03"\n"4","5","6"\n',
            '"-1","2,5","0,03"\n4,5,6\n',
            "-1, 2.5, 0.03,\n4, 5, 6,\n",
            "a;b;c\n\u22121;2,5;3e\u22122\n;;\n4;5;6\n",
            "\u20131 2,5 0,03\n4\u00a05 6\n",
            "\t-1\t\t2.5\t0.03\n\t4\t5\t\t\t6\n",
            "-1\t\t2.5\t\t0.03\n4\t\t5\t\t6\n",
            "-1 2.5\t0.03\n4 5\t6\n",
            "| a | b | c |\n|---|---|---|\n| -1 | 2.5 | 0.03 |\n| 4 | 5 | 6 |\n",
            "-1 & 2.5 & 0.3-001 \\\\\n4 & 5 & 6 \\\\\n",
        ):
            for encoding in ("utf-8", "utf-8-sig", "utf-16"):
                with self.subTest(text=text, encoding=encoding):
                    table = read(text, encoding=encoding)
                    self.assertEqual(table.columns, [[-1, 4], [2.5, 5], [0.03, 6]])
                    self.assertEqual(len(table.warnings), text.startswith("2 runs"))

    def test_a_column_of_text_counts_as_a_column(self):
        for separator in "\t;,":
            text = "run a|1|2\nrun b|3|4\n".replace("|", separator)
            self.assertEqual(read(text, (2, 3)).columns, [[1, 3], [2, 4]])

    def test_a_cell_without_a_number_shifts_nothing_and_is_named(self):
        for separator, gap in (("\t", ""), (";", ""), (",", "#N/A"), (" ", "-"), (" ", "NaN")):
            table = read(f"t|a|b\n0|1|2\n3|{gap}|5\n6|7|8\n".replace("|", separator))
            np.testing.assert_array_equal(table.columns, [[0, 3, 6], [1, NAN, 7], [2, 5, 8]])
            (warning,) = table.warnings
            self.assertIn("line 3 of column 2", warning)

    def test_a_row_that_cannot_be_placed_is_named(self):
        table = read("0 1 2\n3 5\nsee above\n6 7 8\n", (1, 2))
        self.assertEqual(table.columns, [[0, 6], [1, 7]])
        self.assertIn("skipped lines 2, 3,", table.warnings[0])
        self.assertIn("skipped line 2,", read("t,a\n(1),2\n3,4\n", (1, 2)).warnings[0])
        self.assertIn("more in line 2", read("0,1\n1,1,200.5\n2,3\n", (1, 2)).warnings[0])

    def test_what_is_ambiguous_or_absent_is_refused(self):
        for text, part in (
            ('0.5,"1,200",1\n', ":1: the comma in 1,200"),
            ("t\ta\tb\n0\t\t1\n2\t\t3\n", "no numbers in column 2"),
            ("no numbers\n", "no rows"),
            ("0,5;2.000;1\n", "the point in 2.000"),
        ):
            with self.assertRaisesRegex(InputError, part):
                read(text)


if __name__ == "__main__":
    unittest.main()
