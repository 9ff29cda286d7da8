import unittest

import numpy as np

from tools.plot import quantities
from tools.plot.raster import Raster

SQUARE = np.array([[0.0, 0], [1, 0], [1, 1], [0, 1]])
HALVES = np.array([[0, 1, 2], [0, 3, 2]])


class RasterTest(unittest.TestCase):
    def test_a_linear_function_is_exact_and_a_shared_edge_leaves_no_gap(self):
        image = Raster(SQUARE, HALVES, [0, 2, 0, 1], (4, 8)).image(SQUARE @ [1, 10])
        centres = (np.arange(4) + 0.5) / 4
        np.testing.assert_allclose(image[:, :4], centres + 10 * centres[:, None])
        self.assertTrue(np.isnan(image[:, 4:]).all())

    def test_a_crack_is_filled_and_a_hole_is_not(self):
        triangles = np.concatenate([HALVES, HALVES + 4])
        for gap, empty in ((0.2, 0), (0.3, 30)):
            points = np.concatenate([SQUARE, SQUARE + [1 + gap, 0]])
            raster = Raster(points, triangles, [0, 2, 0, 1], (10, 20), fills_cracks=True)
            self.assertEqual(np.isnan(raster.image(np.ones(8))).sum(), empty)

    def test_the_nearer_triangle_shows(self):
        points, triangles = np.concatenate([SQUARE, SQUARE]), np.concatenate([HALVES, HALVES + 4])
        sheet = np.repeat([1.0, 2.0], 4)
        for sign, wanted in ((1, 2), (-1, 1)):
            raster = Raster(points, triangles, [0, 1, 0, 1], (3, 3), sign * sheet)
            np.testing.assert_allclose(raster.image(sheet), wanted)

    def test_schlieren_shows_a_jump_and_nothing_else(self):
        shade = quantities.schlieren(np.tile(np.repeat([1.0, 2.0], 10), (5, 1)), np.ones(2))
        self.assertLess(shade[:, 9:11].max(), 0.1)
        self.assertGreater(np.delete(shade, [9, 10], axis=1).min(), 0.999)


if __name__ == "__main__":
    unittest.main()
