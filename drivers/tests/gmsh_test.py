"""Curved, unstructured meshes as Gmsh writes them."""
import itertools
import math
import random
import subprocess
import unittest

import numpy as np

from drivers.tests import harness
from drivers.tests.harness import (
    CONSERVING,
    NODE_SETS,
    PLUS,
    SOBOLEV,
    VISCOUS,
    long_run,
    swirl_case,
    uniform_case,
)

# The reference places of the nodes of Gmsh's quadratic elements, by type.
PLACES = {
    "10": "00 20 22 02 10 21 12 01 11".split(),
    "12": (
        "000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122 "
        "110 101 011 211 121 112 111"
    ).split(),
}


def scrambled(text, seed):
    """A format 2.2 mesh with its elements shuffled, each rotated or mirrored."""
    chance = random.Random(seed)
    head, rest = text.split("$Elements\n")
    body, tail = rest.split("$EndElements")
    count, *lines = body.splitlines()
    chance.shuffle(lines)
    for number, line in enumerate(lines):
        words = line.split()
        if places := PLACES.get(words[1]):
            axes = chance.sample(range(len(places[0])), len(places[0]))
            flips = [chance.choice(("012", "210")) for _ in axes]
            turned = [
                "".join(flip[int(place[axis])] for axis, flip in zip(axes, flips))
                for place in places
            ]
            words[5:] = [words[5 + places.index(place)] for place in turned]
        lines[number] = " ".join([str(3 * number + 1), *words[1:]])
    return "\n".join([head + "$Elements", count, *lines, "$EndElements" + tail])


class GmshTest(harness.ProgramTest):
    def volume_error(self, mesh, dimension):
        """Against the exact area of a quarter ring of radii 1 and 2."""
        run = self.run_case(
            swirl_case(mesh, dimension),
            "initial.density=1",
            "time.end=0",
            "scheme.degree=5",
            "scheme.nodes=GAUSS",
        )
        return abs(run.summary["mass"] / (0.75 * math.pi) - 1)

    @long_run
    def test_each_order_follows_the_geometry_more_closely(self):
        for dimension, incomplete in itertools.product((2, 3), (0, 1)):
            option = f"Mesh.SecondOrderIncomplete={incomplete};"
            errors = [
                self.volume_error(self.ring(dimension, order, "-string", option), dimension)
                for order in range(1, 6)
            ]
            with self.subTest(dimension=dimension, incomplete=incomplete, errors=errors):
                self.assertLess(max(errors[1:]), 1e-4)
                # A serendipity face on a cylinder is only blended from its edges. Elsewhere,
                # by symmetry, each even order gains two powers of an element's angle.
                if dimension == 2 or not incomplete:
                    self.assertLess(max(errors[3:]), errors[1] / 50)

    def test_every_format_gives_the_same_flow(self):
        runs = [
            self.run_case(swirl_case(self.ring(2, 3, "-format", version, *options), 2))
            for version, options in (
                ("msh22", ()),
                ("msh22", ("-bin",)),
                ("msh41", ()),
                ("msh41", ("-bin", "-save_parametric")),
            )
        ]
        for run in runs[1:]:
            np.testing.assert_allclose(run["enstrophy"], runs[0]["enstrophy"], rtol=1e-12)

    @long_run
    def test_a_uniform_flow_stays_uniform(self):
        for dimension in (2, 3):
            case = self.case_path(uniform_case(self.ring(dimension, 4), dimension))
            for nodes, extra in itertools.product(NODE_SETS, ((), (VISCOUS, SOBOLEV))):
                run = self.run_case(case, nodes, PLUS, "scheme.degree=3", *extra)
                self.assertLess(run.error("pressure", "linf"), 1e-12)
                self.assertLess(run.error("density", "linf"), 1e-12)

    def test_slip_walls_conserve_mass_and_entropy(self):
        for dimension in (2, 3):
            case = self.case_path(swirl_case(self.ring(dimension, 3), dimension))
            for nodes in NODE_SETS:
                run = self.run_case(case, nodes, PLUS, SOBOLEV, CONSERVING, "scheme.degree=2")
                self.assertLess(run.drift("mass"), 1e-14)
                self.assertLess(run.drift("entropy"), 1e-14)

    def test_renumbering_and_rotating_change_nothing(self):
        wall = 'boundary { name: "wall" no_slip_wall { temperature: "1" } report_force: true }'
        for dimension in (2, 3):
            mesh = self.ring(dimension, 2, "-format", "msh22")
            other = self.write(scrambled(mesh.read_text(), dimension), ".msh")
            for nodes in NODE_SETS:
                first, second = (
                    self.run_case(
                        swirl_case(path, dimension, wall),
                        nodes,
                        PLUS,
                        VISCOUS,
                        "scheme.degree=2",
                        "time.max_steps=2",
                    )
                    for path in (mesh, other)
                )
                for column in ("time", "entropy", "enstrophy", "min_pressure", "force_wall_x"):
                    np.testing.assert_allclose(first[column], second[column], rtol=1e-11)

    def test_periodicity_from_the_file_or_from_names(self):
        pairs = 'mesh.periodic=[{from: "left" to: "right"}, {from: "top" to: "bottom"}]'
        wave = (
            'exact={density: "1 + 0.2*sin(pi*(x + y - 3*t)/5)" velocity: ["1", "2"] pressure: "1"}',
            "initial=",
            "time.max_steps=",
            "time.end=0.1",
        )
        for options in (("-format", "msh22"), ("-format", "msh41", "-bin")):
            case = swirl_case(self.gmsh("periodic_square", *options, size=3), 2, "")
            declared, named = self.run_case(case, *wave), self.run_case(case, *wave, pairs)
            self.assertLess(declared.error(), 2e-3)
            self.assertAlmostEqual(declared.error() / named.error(), 1, delta=1e-8)
            self.assertLess(declared.drift("mass"), 1e-14)

    def check_geo(self, geo, *words, status=0):
        """What `nsfr check` says of a scalar on the mesh of this geometry."""
        harness.need_program("gmsh", "runs on Gmsh's meshes")
        path = self.write(geo + "\n", ".geo")
        subprocess.run(
            ["gmsh", "-3", path], check=True, capture_output=True, env=harness.environment()
        )
        case = f"""physics {{ burgers {{}} }} mesh {{ gmsh {{ path: "{path.with_suffix(".msh")}" }} }}
            initial {{ u: "1" }} time {{ end: 1 }}"""
        result = self.nsfr("check", self.case_path(case), *words, status=status)
        return result.stdout + result.stderr

    def test_links_with_no_node_pairs_at_any_scale(self):
        geo = """SetFactory("OpenCASCADE"); Box(1) = {1, 2, 3, 4, 2, 1};
            Transfinite Curve{:} = 4; Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{1};
            Periodic Surface{2} = {1} Translate{4, 0, 0}; Periodic Surface{3} = {4} Translate{0, -2, 0};
            Periodic Surface{6} = {5} Translate{0, 0, 1}; Physical Volume(1) = {1};"""
        tagged = 'Physical Surface("sides") = {1:6};'
        for more, width in (
            ("", "1"),
            ("Mesh.ScalingFactor = 0.5; Mesh.Binary = 1;", "0.5"),
            (tagged + "Mesh.ScalingFactor = 20; Mesh.MshFileVersion = 2.2;", "20"),
        ):
            report = self.check_geo(geo + more, "mesh.scale=3")
            self.assertIn("boundaries  none", report)
            self.assertIn(f"least width {width},", report)

    def test_groups_that_gmsh_has_dropped_or_repeated(self):
        geo = """SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 3, 1}; Mesh.MshFileVersion = 2.2;
            Transfinite Curve{:} = 3; Transfinite Surface{1}; Recombine Surface{1}; Mesh.ElementOrder = 2;
            Physical Curve("rim") = {1:4}; Physical Surface(8) = {-1}; Physical Surface(9) = {1};"""
        rim = 'boundary={name: "rim" far_field {u: "1"}}'
        self.assertIn("4 elements", self.check_geo(geo, rim))
        self.assertIn("Mesh.SaveAll", self.check_geo(geo + "Mesh.SaveAll = 1;", rim, status=2))

    def test_a_named_condition_beats_the_files_periodicity(self):
        walls = 'boundary { name: ["left", "right"] slip_wall {} }'
        case = self.case_path(swirl_case(self.gmsh("periodic_square", size=3), 2, walls))
        self.assertIn('boundaries  "right", "left"\n', self.nsfr("check", case).stdout)
        self.assert_refused(["check", case, "boundary[0].name=left"], 'no condition for "right"')

    def test_cartesian_and_curved_elements_work_together(self):
        case = self.case_path(
            swirl_case(
                self.gmsh("mixed_slab", dimension=3),
                3,
                'boundary { name: "untagged" slip_wall {} }',
            )
        )
        pair = 'mesh.periodic={from: "back" to: "front"}'
        self.assertIn("36 elements in 3D (18 Cartesian)", self.nsfr("check", case, pair).stdout)
        run = self.run_case(case, pair, PLUS, SOBOLEV, CONSERVING)
        self.assertLess(max(run.drift("mass"), run.drift("entropy")), 1e-14)

    def test_refusals_name_the_remedy(self):
        case = self.case_path(swirl_case(self.ring(2, 1), 2))
        self.assert_refused(["check", case, "boundary="], 'no condition for "wall"')
        self.assert_refused(["check", case, "boundary[0].name=inlet"], '"inlet"', 'it has "wall"')


if __name__ == "__main__":
    unittest.main()
