"""The command `nsfr mesh`, and runs on the files that it writes."""
import resource
import unittest

import h5py

from drivers.tests import harness
from drivers.tests.harness import swirl_case

PAIRED = 'mesh.periodic=[{from: "back" to: "front"}]'
UNTAGGED = 'boundary { name: "untagged" slip_wall {} }'


class ConvertedMeshTest(harness.ProgramTest):
    def convert(self, source, *words):
        path = self.new_path(".h5")
        self.nsfr("mesh", source, path, *words)
        return path

    def test_a_run_has_the_bits_of_the_original_on_any_ranks(self):
        mesh = self.ring(3, 2, split=0, layers=1)
        pulsing = """boundary { name: "wall"
            far_field { density: "1" velocity: ["0.1*sin(40*t)", "0", "0"] pressure: "2" } }"""
        words = ("scheme.degree=2", "time={end: 1 max_steps: 2 multirate: true}")
        original = self.run_case(swirl_case(mesh, 3, pulsing), *words)
        case = swirl_case(self.convert(mesh), 3, pulsing)
        for options in ({"threads": 2}, {"ranks": 3}):
            run = self.run_case(case, *words, **options)
            self.assert_same_run(original, run)
            self.assertNotIn("whole", run.stderr)

    def test_each_resumes_the_checkpoint_of_the_other(self):
        mesh = self.ring(2, 3)
        cases = [swirl_case(mesh, 2).replace("file {", "gmsh {"), swirl_case(self.convert(mesh), 2)]
        whole = self.run_case(cases[0])
        for first, second in (cases, cases[::-1]):
            start = self.run_case(first, "time.max_steps=2")
            self.assert_same_run(whole, self.run_case(second, "--resume", out=start.folder))

    def test_a_case_may_scale_and_pair_it_or_be_converted_with_it(self):
        mesh = self.gmsh("mixed_slab", dimension=3)
        words = (PAIRED, "mesh.scale=0.3")
        case = self.case_path(swirl_case(mesh, 3, UNTAGGED))
        original = self.run_case(case, *words)
        for converted, warns in ((self.convert(mesh), True), (self.convert(case, *words), False)):
            run = self.run_case(case, *words, f"mesh.file.path={converted}", ranks=2)
            self.assert_same_run(original, run)
            self.assertEqual("nsfr mesh CASE" in run.stderr, warns)

    def test_format_version_1_opens(self):
        """It was converted from periodic_square.geo with size 20 and split 0."""
        case = swirl_case(harness.ROOT / "testdata/meshes/converted_v1.h5", 2, "")
        for scale in (1, 2):
            run = self.run_case(case, "initial.density=1", f"mesh.scale={scale}")
            self.assertAlmostEqual(run.summary["mass"], 100 * scale**2, 10)

    def test_format_version_2_opens(self):
        """It was converted from sector.geo with size 2, and has straight sides."""
        walls = 'boundary { name: ["inner", "outer"] slip_wall {} }'
        case = swirl_case(harness.ROOT / "testdata/meshes/converted_v2.h5", 2, walls)
        for scale in (1, 2):
            run = self.run_case(case, "initial.density=1", f"mesh.scale={scale}")
            self.assertAlmostEqual(run.summary["mass"], 0.75 * scale**2, 12)

    def test_damage_and_later_versions_are_refused(self):
        mesh = self.ring(2, 1, size=0.2)
        damaged, later, cut = (self.convert(mesh) for _ in range(3))
        with h5py.File(damaged, "r+") as file:
            file["geometry"][-1, -1] += 1e-9
        with h5py.File(later, "r+") as file:
            file.attrs["nsfr_mesh_version"] = 3
        cut.write_bytes(cut.read_bytes()[:-8])
        for path, part in ((damaged, "damaged"), (later, "version 3"), (cut, "cut short")):
            self.assert_refused(["check", self.case_path(swirl_case(path, 2))], path, part, ranks=2)

    def test_nothing_is_lost(self):
        mesh = self.ring(2, 1)
        other = self.write("notes")
        self.assert_refused(["mesh", mesh], "file to write")
        self.assert_refused(["mesh", mesh, mesh, "--overwrite"], "the mesh itself")
        self.assert_refused(["mesh", mesh, other], "--overwrite")
        self.assertEqual(other.read_text(), "notes")
        self.nsfr("mesh", mesh, other, "--overwrite")
        before = other.read_bytes()
        for limit in range(100, len(before), len(before) // 20):
            self.assert_refused(
                ["mesh", mesh, other],
                "cannot write",
                status=1,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
            )
        self.assertEqual(other.read_bytes(), before)


if __name__ == "__main__":
    unittest.main()
