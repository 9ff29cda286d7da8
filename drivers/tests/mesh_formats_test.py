"""Meshes in the formats of other solvers, and those that must be split."""
import fcntl
import gzip
import itertools
import json
import math
import subprocess
import unittest

import h5py
import meshio
import numpy as np

from drivers.tests import harness, mesh_writers
from drivers.tests.harness import CONSERVING, NODE_SETS, long_run, swirl_case, uniform_case

RING = 0.75 * math.pi
WALLS = f"boundary {{ name: {json.dumps(mesh_writers.NAMES[:4])} slip_wall {{}} }}"


class MeshFormatsTest(harness.ProgramTest):
    def volume(self, mesh, dimension, *more, **walls):
        case = swirl_case(mesh, dimension, **walls)
        return self.run_case(
            case, "initial.density=1", "time.end=0", "scheme.nodes=GAUSS", *more
        ).summary["mass"]

    def scripted(self, writer, *arguments):
        path = self.new_path(".mesh")
        writer(path, *arguments)
        return path

    def as_adf(self, path):
        adf = self.new_path(".cgns")
        harness.need_program("cgnsconvert", "CGNS files in the ADF format")
        subprocess.run(["cgnsconvert", "-a", path, adf], check=True, capture_output=True)
        return adf

    def assert_same_flow(self, runs):
        for run in runs[1:]:
            self.assertAlmostEqual(run["kinetic_energy"][-1] / runs[0]["kinetic_energy"][-1], 1, 10)

    @long_run
    def test_split_elements_follow_the_geometry(self):
        for (dimension, layers), incomplete in itertools.product(((2, 0), (3, 0), (3, 1)), (0, 1)):
            option = f"Mesh.SecondOrderIncomplete={incomplete};"
            meshes = [
                self.ring(dimension, order, "-string", option, split=0, layers=layers)
                for order in range(2, 6)
            ]
            errors = [
                abs(self.volume(mesh, dimension, "scheme.degree=5") / RING - 1) for mesh in meshes
            ]
            with self.subTest(
                dimension=dimension, layers=layers, incomplete=incomplete, errors=errors
            ):
                self.assertLess(max(errors), 1e-3)
                if dimension == 2 or layers or not incomplete:
                    # Orders 4 and 5 have the same rate, so either may have the smaller error.
                    self.assertEqual(errors[:3], sorted(errors[:3], reverse=True))
                    self.assertLess(errors[2], errors[0] / 10)
                    self.assertLess(errors[3], errors[1] / 10)
                    self.assertLess(errors[-1], errors[0] / 20)

    @long_run
    def test_straight_elements_of_any_order_give_one_flow(self):
        """A node in a wrong place would bend its element."""
        for (dimension, layers), incomplete in itertools.product(((2, 0), (3, 0), (3, 1)), (0, 1)):
            option = f"Mesh.SecondOrderLinear=1; Mesh.SecondOrderIncomplete={incomplete};"
            meshes = [
                self.ring(dimension, order, "-string", option, split=0, layers=layers, size=3)
                for order in (1, 3, 5)
            ]
            with self.subTest(dimension=dimension, layers=layers, incomplete=incomplete):
                self.assert_same_flow(
                    [
                        self.run_case(swirl_case(mesh, dimension), "time.max_steps=1")
                        for mesh in meshes
                    ]
                )

    @long_run
    def test_split_meshes_keep_a_uniform_flow_and_the_entropy(self):
        for (dimension, layers), nodes in itertools.product(((2, 0), (3, 0), (3, 1)), NODE_SETS):
            mesh = self.ring(dimension, 3, split=0, layers=layers)
            self.assertLess(
                self.run_case(uniform_case(mesh, dimension), nodes).error(norm="linf"), 1e-12
            )
            run = self.run_case(swirl_case(mesh, dimension), nodes, CONSERVING)
            self.assertLess(max(run.drift("mass"), run.drift("entropy")), 1e-13)

    def test_check_says_what_was_split(self):
        case = self.case_path(swirl_case(self.ring(3, 1, split=0, layers=1), 3))
        self.assertRegex(
            self.nsfr("check", case).stdout,
            r"split +\d+ prisms and \d+ hexahedra into \d+ hexahedra.* 0\.\d+ as thick.* step",
        )

    @long_run
    def test_a_vortex_converges_on_split_curved_triangles(self):
        """The supersonic vortex between two circles, on a coarse and a fine mesh.

        The solve starts from the exact flow, so its first residual is already the truncation error.
        """
        case = """let: ["r2 = x^2 + y^2", "rho = (1 + 0.2*2.25^2*(1 - 1/r2))^2.5"]
            physics { euler {} } steady { tolerance: 1e-4 }
            exact { STATE } boundary { name: "wall" far_field { STATE } }""".replace(
            "STATE", 'density: "rho" velocity: ["2.25*y/r2", "-2.25*x/r2"] pressure: "rho^1.4/1.4"'
        )
        errors = [
            self.run_case(
                case,
                f"mesh.file.path={self.ring(2, 3, split=0, size=size)}",
                "scheme={nodes: GAUSS dissipation: ROE}",
            )
            for size in (0.4, 0.1)
        ]
        refinement = math.sqrt(errors[1].summary["elements"] / errors[0].summary["elements"])
        self.assertGreater(math.log(errors[0].error() / errors[1].error(), refinement), 3.5)

    def test_periodicity_outlives_splitting(self):
        mesh = self.gmsh("periodic_square", "-order", "2", size=4, split=0)
        pairs = 'mesh.periodic=[{from: "left" to: "right"}, {from: "bottom" to: "top"}]'
        self.assert_same_flow(
            [self.run_case(swirl_case(mesh, 2, ""), *more) for more in ((), (pairs,))]
        )

    @long_run
    def test_su2_and_abaqus_give_the_flow_of_gmshs_own_format(self):
        kinds = [(2, 0, 0), (2, 0, 1), (3, 0, 0), (3, 1, 0), (3, 0, 1)]
        for (dimension, layers, split), (order, incomplete) in itertools.product(
            kinds, ((1, 0), (2, 0), (2, 1))
        ):
            if layers and (order, incomplete) == (2, 0):
                continue  # Abaqus has no prism of 18 nodes.
            options = ("-string", f"Mesh.SecondOrderIncomplete={incomplete};")
            meshes = [
                self.ring(
                    dimension, order, *options, "-format", name, split=split, layers=layers, size=3
                )
                for name in ("msh41", "inp", "su2")[: 4 - order]
            ]
            with self.subTest(
                dimension=dimension, layers=layers, split=split, order=order, incomplete=incomplete
            ):
                self.assert_same_flow(
                    [
                        self.run_case(swirl_case(mesh, dimension), "time.max_steps=1")
                        for mesh in meshes
                    ]
                )

    def test_it_reads_what_meshio_converts(self):
        for order in (1, 2):
            original, converted = self.ring(2, order, split=0), self.new_path(".inp")
            cells = meshio.read(original)
            meshio.write(converted, meshio.Mesh(cells.points, cells.cells))
            untagged = 'boundary { name: "untagged" slip_wall {} }'
            self.assertAlmostEqual(
                self.volume(converted, 2, boundary=untagged), self.volume(original, 2), 12
            )

    def test_hopr_and_both_kinds_of_cgns_give_one_flow(self):
        cgns = self.scripted(mesh_writers.write_cgns)
        unordered = self.scripted(mesh_writers.write_cgns, False)
        meshes = [self.scripted(mesh_writers.write_hopr, 2), cgns, unordered, self.as_adf(cgns)]
        self.assert_same_flow([self.run_case(swirl_case(mesh, 3, WALLS)) for mesh in meshes])

    def test_hopr_and_hohqmesh_keep_their_curves(self):
        paired = 'mesh.periodic=[{from: "back" to: "front"}]'
        for mesh, dimension, more in (
            (self.scripted(mesh_writers.write_hopr, 6), 3, ()),
            (self.scripted(mesh_writers.write_hohqmesh, 2, 6), 2, ()),
            (self.scripted(mesh_writers.write_hohqmesh, 3, 6), 3, (paired,)),
        ):
            self.assertAlmostEqual(
                self.volume(mesh, dimension, "scheme.degree=6", *more, boundary=WALLS), RING, 7
            )

    def test_a_file_that_is_cut_short_is_refused(self):
        cgns = self.scripted(mesh_writers.write_cgns)
        for mesh in (cgns, self.as_adf(cgns), self.scripted(mesh_writers.write_hopr, 1)):
            whole = mesh.read_bytes()
            for share in (0.002, 0.1, 0.4, 0.7):
                cut = self.write(whole[: int(share * len(whole))], ".mesh")
                self.assert_refused(
                    ["check", self.case_path(swirl_case(cut, 3, WALLS))], cut, "cut short"
                )

    def test_a_cgns_node_of_the_wrong_size_is_refused(self):
        for key, text in (("type", "R8" * 99), ("label", "t" * 99), ("type", "R4")):
            mesh = self.scripted(mesh_writers.write_cgns)
            with h5py.File(mesh, "r+") as file:
                node = file["Base/Zone/GridCoordinates/CoordinateY"]
                node.attrs[key] = np.array(text, f"S{len(text) + 1}")
            self.assert_refused(
                ["check", self.case_path(swirl_case(mesh, 3, WALLS))], "CoordinateY", "wrong size"
            )

    def test_a_missing_zone_names_its_file(self):
        mesh = self.scripted(mesh_writers.write_cgns)
        with h5py.File(mesh, "r+") as file:
            link = mesh_writers.cgns_node(file["Base"], "Wake", "")
            link.attrs["type"] = np.array("LK", "S3")
            link[" file"] = np.frombuffer(b"wake.cgns\0", "i1")
            link[" path"] = np.frombuffer(b"/Base/Wake\0", "i1")
            link[" link"] = h5py.ExternalLink("wake.cgns", "/Base/Wake")
        self.assert_refused(["check", self.case_path(swirl_case(mesh, 3, WALLS))], "wake.cgns")

    def test_a_lock_is_named_with_a_remedy_that_works(self):
        mesh = self.scripted(mesh_writers.write_cgns)
        words = ["check", self.case_path(swirl_case(mesh, 3, WALLS))]
        with open(mesh, "rb") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            self.assert_refused(words, "has locked", "HDF5_USE_FILE_LOCKING=FALSE")
            self.nsfr(*words, env=dict(harness.environment(), HDF5_USE_FILE_LOCKING="FALSE"))

    def test_a_run_and_a_conversion_warn_of_a_wall_between_elements(self):
        mesh = self.write(
            "*NODE\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n"
            "*ELEMENT, TYPE=CPS4\n1,1,2,5,4\n2,2,3,6,5\n"
            "*SURFACE, NAME=wall\n1,\n2,\n1, S2\n",
            ".inp",
        )
        case = self.case_path(swirl_case(mesh, 2))
        for run in (self.run_case(case), self.nsfr("mesh", case, self.new_path(".h5"))):
            self.assertRegex(run.stderr, r'warning: .*"wall" has 1 face between .* \(1, 0.5\)')

    def test_an_o_grid_gives_one_flow_whichever_way_it_turns(self):
        runs = [
            self.run_case(
                swirl_case("", 2, 'boundary { name: ["x_lower", "x_upper"] slip_wall {} }'),
                "mesh={box {lower: [1, 0] upper: [2, 1] elements: [2, 8]"
                f' map: ["x*cos(2*pi*y)", "{sign}*x*sin(2*pi*y)"]}}}}',
            )
            for sign in (1, -1)
        ]
        self.assert_same_flow(runs)

    def test_other_files_are_named_for_what_they_are(self):
        exodus = self.new_path(".e")
        with h5py.File(exodus, "w") as file:
            file["connect1"] = [[1, 2, 3, 4]]
        text = self.ring(2, 1).read_bytes()
        for mesh, *parts in (
            (exodus, "Exodus", "meshio convert"),
            (self.write(gzip.compress(text)), "compressed", "gunzip"),
            (self.ring(2, 1, "-format", "msh40"), "format 4.0", "-format msh41"),
            (self.ring(3, 2, "-format", "inp", split=0, layers=1), "prism of 18", "own format"),
            (self.write(b"\7\0\xd8\xd8\xd8"), "not a Gmsh mesh, nor one of CGNS"),
        ):
            self.assert_refused(["check", self.case_path(swirl_case(mesh, 2))], mesh, *parts)


if __name__ == "__main__":
    unittest.main()
