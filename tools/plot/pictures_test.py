"""The pictures of the flow, against flows that are known at every pixel."""
import html
import unittest

import numpy as np
from PIL import Image

from drivers.tests import harness
from tools.plot import curves, fields, framing, plot, results, sections

SHEAR = """
    physics { navier_stokes { reynolds: 100 gas_constant: 4 } }
    mesh { box { lower: [0, 0, 0] upper: [2, 1, 1] elements: [3, 2, 2] warp: 0.04 } }
    initial { density: "2" velocity: ["x + y + 2*z", "0", "0"] pressure: "80" }
    scheme { degree: 6 }
    time { end: 0 }
    output { slice { name: "top" origin: [0, 0.3, 0] normal: [0, -1, 0] } }"""

# A cylinder of radius 1 that spans a domain of radius 40, in a potential flow.
CYLINDER = """
    let: ["r2 = x^2 + y^2", "u = 1 - (x^2 - y^2)/r2^2", "v = -2*x*y/r2^2"]
    physics { euler {} }
    mesh {
      box {
        lower: [0, 0, 0] upper: [1, 1, 2] elements: [6, 12, 1]
        map: ["40^x*cos(2*pi*y)", "40^x*sin(2*pi*y)", "z"]
      }
    }
    initial { density: "1" velocity: ["u", "v", "0"] pressure: "100 + (1 - u^2 - v^2)/2" }
    boundary { name: "x_lower" slip_wall {} }
    boundary { name: "x_upper" far_field { density: "1" velocity: ["1", "0", "0"] pressure: "100" } }
    time { end: 0 }"""

BLOB = """
    physics { advection_diffusion { velocity: [1, 0] viscosity: 0 } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [10, 10] } }
    initial { u: "exp(-200*((x - 0.3)^2 + (y - 0.5)^2))" }
    adapt { max_level: 2 tolerance: 1e-4 }
    time { end: 0.4 }
    output { snapshot_interval: 0.2 sample_interval: 0.2
             slice { name: "a" origin: [0.3, 0] normal: [1, 0] } }"""


def pixels(figure):
    """The coordinates and the values of a picture's pixels."""
    image = figure.axes[0].images[0]
    left, right, bottom, top = image.get_extent()
    rows, columns = np.indices(image.get_array().shape) + 0.5
    x = left + (right - left) * columns / columns.shape[1]
    return x, bottom + (top - bottom) * rows / len(rows), image.get_array().filled(np.nan)


class PicturesTest(harness.ProgramTest):
    def results_of(self, case, *words):
        return results.read_run(self.run_case(case, *words).folder)

    def test_cuts_and_slices_of_a_curved_3d_mesh_show_the_flow_at_each_pixel(self):
        run = self.results_of(SHEAR)
        drawn = dict(fields.field_figures([run], None)) | dict(sections.slice_figures(run, None))
        for name, level in (("field_speed_0", 0.5), ("slice_top_speed", 0.3)):
            x, other, speed = pixels(drawn[name])
            y, z = (other, level) if drawn[name].axes[0].get_ylabel() == "y" else (level, other)
            np.testing.assert_allclose(speed, x + y + 2 * z, atol=1e-3)
        x, y, mach = pixels(drawn["field_mach_0"])
        np.testing.assert_allclose(mach, (x + y + 1) / np.sqrt(1.4 * 40), atol=1e-3)
        self.assertIn("it is 10 everywhere", drawn["field_temperature_0"])
        self.assertIn("it is -1 everywhere", drawn["field_vorticity_0"])

    def test_a_body_in_3d_is_framed_cut_and_drawn_with_its_pressure(self):
        drawn = dict(fields.field_figures([self.results_of(CYLINDER)], None))
        x, y, pressure = pixels(drawn["field_pressure_0"])
        self.assertTrue(2 < x.max() < 8)
        radius = np.hypot(x, y)
        self.assertTrue(np.isnan(pressure[radius < 0.99]).all())
        self.assertTrue(np.isfinite(pressure[radius > 1.01]).all())
        self.assertIn("rotates so little", drawn["field_vorticity_0"])
        on_body = pixels(drawn["wall_pressure"])[2]
        np.testing.assert_allclose(
            [np.nanmin(on_body), np.nanmax(on_body)], [98.5, 100.5], atol=0.02
        )

    def test_streamlines_are_left_out_of_a_plane_that_the_flow_only_crosses(self):
        drawn = dict(fields.field_figures([self.results_of(SHEAR)], None))
        self.assertIn("streamlines", drawn["field_speed_0"].axes[0].get_title())
        self.assertIn(
            "too little for streamlines", drawn["field_speed_plane_3"].texts[0].get_text()
        )

    def test_the_frame_takes_in_a_separation_bubble_or_a_jet(self):
        points = np.array([[x, 0, 0] for x in range(6)])
        for speeds, expected in (
            ([1, -0.2, -0.1, 0, 1, 1], [1, 2]),
            ([1, 50, 40, 30, 9, -1], [1, 2, 3]),
        ):
            arrays = {"Points": points, "velocity": np.outer(speeds, [1, 0, 0])}
            found = framing.jet_or_bubble(arrays, np.array([1, 0, 0]))
            np.testing.assert_array_equal(found[:, 0], expected)

    def test_snapshots_are_animated_on_one_scale(self):
        words = ("time.end=0.2", "output.snapshot_interval=0.05")
        run = self.results_of("advection_diffusion", *words)
        animation = dict(fields.field_figures([run], None))["animation"]
        animation.show(2)
        x, y, u = pixels(animation.figure)
        wanted = np.exp(-0.001 * (2 * np.pi) ** 2) * np.sin(2 * np.pi * (x + 2 * y))
        np.testing.assert_allclose(u, wanted, atol=0.02)
        self.assertIn("t = 0.1", animation.figure.axes[0].get_title())
        self.assertIn("data:image/gif", plot.plot(run.folder).read_text())
        self.assertEqual(Image.open(run.folder / "figures/animation.gif").n_frames, 5)

    def test_hanging_faces_are_no_part_of_a_body(self):
        region = "mesh.refine=[{where: 'x > 0 && y > 0 && z < 1 && x^2 + y^2 < 30' levels: 2}]"
        last = fields.LastSnapshot(self.results_of(CYLINDER, region), None)
        points = last.arrays["Points"]
        x, y, z = points[framing.boundary_faces(points, last.grids)[0].ravel()].T
        on_ends = np.abs(np.abs(z - 1) - 1) < 1e-9
        self.assertTrue((on_ends | (np.abs(np.abs(np.hypot(x, y) - 20.5) - 19.5) < 0.01)).all())
        x, y, _ = points[last.body.ravel()].T
        np.testing.assert_allclose(np.hypot(x, y), 1, atol=1e-3)

    def test_each_frame_has_its_own_mesh_and_the_levels_are_drawn(self):
        run = self.results_of(BLOB)
        drawn = dict(fields.field_figures([run], None))
        drawn["animation"].show(1)
        x, y, u = pixels(drawn["animation"].figure)
        np.testing.assert_allclose(u, np.exp(-200 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)), atol=0.01)
        x, y, level = pixels(drawn["field_mesh_0"])
        self.assertEqual(set(level[np.hypot(x - 0.7, y - 0.5) < 0.1]), {2})
        self.assertEqual(set(level[(x < 0.25) & (y < 0.1)]), {0})
        # The blob has left the slice, and the mesh there is coarser.
        lines = dict(curves.draw(sections.line_curves(run), []))["slice_a_u"].axes[0].lines
        y, u = lines[0].get_data()
        np.testing.assert_allclose(u, np.exp(-200 * (y - 0.5) ** 2), atol=0.01)
        self.assertLess(len(lines[-1].get_xdata()), len(y))
        self.assertIn("down to level 2", plot.plot(run.folder).read_text())

    def test_lines_and_the_slices_of_a_2d_mesh_are_curves(self):
        output = """output={line {name: 'a' from: [0.5, 0] to: [0.5, 1]} statistics {}
            slice {name: 'b' origin: [0.5, 0] normal: [1, 0]}}"""
        run = self.results_of("advection_diffusion", "time.end=0", output)
        drawn = dict(curves.draw(sections.line_curves(run), []))
        for name in ("line_a_u", "slice_b_u"):
            self.assertEqual(len(drawn[name].axes[0].lines), 2)
            for y, u in (line.get_data() for line in drawn[name].axes[0].lines):
                np.testing.assert_allclose(u, -np.sin(4 * np.pi * y), atol=5e-3)

    def test_what_cannot_be_drawn_is_named_with_the_reason(self):
        folder = self.run_case(SHEAR).folder

        def page(window=None):
            return html.unescape(plot.plot(folder, window=window).read_text())

        self.assertIn("no part of the mesh is in the window", page([5, 6, 0, 1]))
        (folder / "slice_top_00000.vtu").unlink()
        snapshot = folder / "solution_00000.vtu"
        snapshot.write_bytes(snapshot.read_bytes()[:9000])
        for part in ("00000.vtu is damaged", "top_00000.vtu is missing", "fewer than two rows"):
            self.assertIn(part, page())
        (folder / "solution.pvd").unlink()
        self.assertIn("no snapshot yet", page())


if __name__ == "__main__":
    unittest.main()
