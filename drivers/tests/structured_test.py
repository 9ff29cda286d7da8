"""Structured grids in Plot3D and CGNS, their agglomeration, and SU2's curved elements."""
import math
import re
import subprocess
import unittest

import numpy as np

from drivers.tests import grid_writers, harness
from drivers.tests.grid_writers import c_grid, extruded, plot3d_binary, plot3d_text, sector
from drivers.tests.harness import swirl_case, uniform_case

ALL_WALLS = 'boundary { name: "untagged" slip_wall {} }'
STREAM = 'density: "1" velocity: ["0.4", "0"] pressure: "1"'
AIRFOIL = f"""physics {{ euler {{}} }} initial {{ {STREAM} }} time {{ end: 1 max_steps: 6 }}
    boundary {{ name: "j_lower" slip_wall {{}} report_force: true }}
    boundary {{ name: ["i_lower", "i_upper", "j_upper"] far_field {{ {STREAM} }} }}"""


def by(order):
    return f"mesh.file.agglomerate={order}"


def airfoil_case(mesh):
    return f'{AIRFOIL} mesh {{ file {{ path: "{mesh}" }} }}'


class StructuredTest(harness.ProgramTest):
    def assert_same_flow(self, first, second, places=10):
        for column in ("mass", "kinetic_energy"):
            self.assertAlmostEqual(first.last(column) / second.last(column), 1, places)

    def test_blocks_in_any_variant_make_the_same_ring(self):
        ring = sector(np.linspace(1, 2, 5), np.linspace(0, 2 * np.pi, 33))
        halves = [ring[:17], ring[16:][::-1].transpose(1, 0, 2)]
        first, *others, single = [
            self.run_case(
                swirl_case(self.write(grid, ".x"), 2, ALL_WALLS), by(4), "scheme.degree=4"
            )
            for grid in (
                plot3d_text([ring]),
                plot3d_text([extruded(half, [3.0]) for half in halves]).replace(b"e", b"D"),
                plot3d_binary(halves, ">", iblank=True),
                plot3d_binary(halves, records=False),
                plot3d_binary(halves, real="f4"),
            )
        ]
        for other in others:
            self.assert_same_flow(first, other)
        self.assert_same_flow(first, single, places=5)
        # The integral of 0.1 sin(x + 2 y) over the ring is zero. Straight cells lack 0.6%.
        self.assertAlmostEqual(first.last("mass") / (3 * math.pi), 1, delta=1e-5)

    def test_a_stretched_c_grid_has_no_lift_on_any_ranks(self):
        case = airfoil_case(self.write(plot3d_text([c_grid(33, 9, 4)]), ".p2dfmt"))
        run = self.assert_same_on_ranks_and_resumed(case, by(2))
        self.assertLess(abs(run.last("force_j_lower_y")), 1e-10)
        self.assertGreater(abs(run.last("force_j_lower_x")), 1e-3)

    def test_check_suggests_a_value_that_works(self):
        case = self.case_path(airfoil_case(self.write(plot3d_text([c_grid(41, 13)]), ".x")))
        report = self.nsfr("check", case, "scheme.degree=4").stdout
        self.assertIn('1 of 40 x 12 cells, meeting at "j_lower_cut"', report)
        # The trailing edge is after 10 cells.
        self.assertEqual(re.findall(r"mesh.file.agglomerate=\d", report), [by(2)])
        report = self.nsfr("check", case, by(2)).stdout
        self.assertIn("120 elements", report)
        self.assertNotIn("agglomerate", report)
        self.assert_refused(["check", case, by(4)], "j_lower_cut", "suit this grid are 1, 2\n")
        self.assert_refused(["check", case, by(0)], "mesh.file.agglomerate", "8")

    def test_a_converted_grid_serves_any_agglomeration(self):
        case = self.case_path(airfoil_case(self.write(plot3d_text([c_grid(17, 5)]), ".x")))
        converted = self.new_path(".h5")
        self.assertIn(
            "of order 2", self.nsfr("mesh", case, converted, by(2), "mesh.scale=2").stdout
        )
        for order, ranks in ((2, 2), (1, 1)):
            words = (by(order), "mesh.scale=2")
            run = self.run_case(case, *words, f"mesh.file.path={converted}", ranks=ranks)
            self.assert_same_run(run, self.run_case(case, *words))
            self.assertNotIn("every rank", run.stderr)

    def test_a_neutral_map_names_the_boundaries(self):
        grid = self.write(plot3d_text([c_grid(17, 5)]), ".x")
        names = self.write(grid_writers.C_GRID_MAP, ".nmf")
        case = airfoil_case(grid)
        mapped = case.replace('"j_lower"', '"wall"').replace('"i_lower", "i_upper"', '"outlet"')
        mapped = mapped.replace("j_upper", "far").replace(
            "path:", f'neutral_map: "{names.name}" path:'
        )
        self.assertEqual(
            self.run_case(mapped).summary["state_hash"], self.run_case(case).summary["state_hash"]
        )
        words = ["check", self.case_path(mapped)]
        self.assert_refused([*words, "mesh.file.neutral_map=none.nmf"], "neutral_map", "none.nmf")

    def test_part_of_a_cut_becomes_a_thin_plate(self):
        x, y = np.meshgrid(np.linspace(0, 4, 9), np.linspace(0, 1, 3))
        grid = self.write(plot3d_text([np.stack([x, y - 1], -1), np.stack([x, y], -1)]), ".x")
        rename = 'rename { from: "SIDE" to: "wall" where: "x > 1 && x < 2 && abs(y) < 0.1" }'
        case = uniform_case(grid, 2).replace('name: "wall"', 'name: "untagged"')
        case += 'boundary { name: "wall" slip_wall {} report_force: true }'
        blocks = case.replace("mesh {", "mesh { " + rename.replace("SIDE", "block1_j_upper_cut"))
        # The same plate, on the seam of a box that is periodic in y, sees the same gas at first.
        box = case.replace(
            f'file {{ path: "{grid}" }}',
            "box { lower: [0, 0] upper: [4, 2] elements: [4, 2] } "
            + rename.replace("SIDE", "y_lower")
            + rename.replace("SIDE", "y_upper").replace("abs(y)", "abs(y - 2)"),
        ).replace('"untagged"', '["x_lower", "x_upper"]')
        forces = [self.run_case(blocks, by(2)), self.run_case(box)]
        first, second = (run["force_wall_y"][0] for run in forces)
        self.assertLess(first, -0.1)
        self.assertAlmostEqual(first, second, 12)

    def test_periodic_cgns_sectors_match_plot3d(self):
        angles = np.linspace(0, np.pi / 3, 9)
        blocks = [extruded(sector([1, 1.1, 2], part), [0, 1]) for part in (angles[:5], angles[4:])]
        hdf5, adf = self.new_path(".cgns"), self.new_path(".cgns")
        grid_writers.write_cgns_sectors(hdf5, blocks, np.pi / 3)
        paired = self.run_case(
            swirl_case(self.write(plot3d_binary(blocks), ".x"), 3, ALL_WALLS).replace(
                "mesh {", 'mesh { periodic { from: "block1_j_lower" to: "block2_j_upper" }'
            ),
            by(2),
        )
        self.assert_same_flow(paired, self.run_case(swirl_case(hdf5, 3), by(2)))
        harness.need_program("cgnsconvert", "CGNS files in the ADF format")
        subprocess.run(["cgnsconvert", "-a", hdf5, adf], check=True, capture_output=True)
        self.assert_same_flow(paired, self.run_case(swirl_case(adf, 3), by(2)))

    def test_curved_su2_matches_the_agglomerated_grid(self):
        block = extruded(sector(np.linspace(1, 2, 4), np.linspace(0, 1.5, 7)), np.linspace(0, 1, 4))
        su2 = self.case_path(swirl_case(self.write(grid_writers.su2_text(block, 3), ".su2"), 3))
        grid = swirl_case(self.write(plot3d_text([block]), ".x"), 3, ALL_WALLS)
        self.assert_same_flow(self.run_case(su2), self.run_case(grid, by(3)))
        self.assert_refused(["check", su2, by(2)], "needs a structured grid")
        self.assert_refused(["check", su2, "mesh.file.neutral_map=a.nmf"], "for a Plot3D grid")


if __name__ == "__main__":
    unittest.main()
