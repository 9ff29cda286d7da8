"""The solver's polynomials are stable as far as those that the tool derives."""
import re
import unittest
from pathlib import Path

import numpy as np
from numpy.polynomial import polynomial

from tools.multirate import derive


def longest_step(coefficients, points):
    steps = np.linspace(0.01, 20, 2000)
    growth = np.abs(polynomial.polyval(np.outer(steps, points), coefficients)).max(axis=1)
    return steps[np.argmax(growth > 1 + 1e-6)]


class DeriveTest(unittest.TestCase):
    def test_degree_0_would_be_upwind_differences(self):
        spectrum = derive.line_spectrum(0, gauss=True, speed=1)
        np.testing.assert_allclose(np.abs(2 * spectrum + 1), 1)

    def test_the_solver_holds_the_best_polynomials(self):
        source = Path("integrators/paired.cc").read_text()
        points = derive.region()
        for stages in derive.STAGES:
            listed = re.search(rf"stages == {stages}\)\s*return {{(.*?)}}", source, re.S)[1]
            held = np.r_[derive.TAYLOR, [float(word) for word in listed.split(",")[2:]]]
            best = longest_step(derive.best_polynomial(stages), points)
            self.assertGreater(best, stages)
            self.assertAlmostEqual(longest_step(held, points) / best, 1, delta=0.01)


if __name__ == "__main__":
    unittest.main()
