"""The same bits for any number of threads and ranks."""
import unittest

from drivers.tests import harness
from drivers.tests.harness import PLUS, SOBOLEV, VISCOUS

# A blast that the limiter must act on, under error control.
ROUGH = (
    "initial.pressure=x < 1.3 ? 100 : 0.05",
    "scheme.positivity_limiter=true",
    "time.tolerance=1e-4",
    "time.max_steps=4",
    "scheme.degree=2",
)

BOX = """
    physics { euler {} }
    mesh { box { lower: [0, 0, 0] upper: [3, 2, 1] elements: [5, 3, 3] } }
    initial { density: "1 + 0.1*sin(x + 2*y)" velocity: ["0.2", "sin(x)/5", "y/9"] pressure: "2" }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} report_force: true }
    time { end: 1 }"""


class ParallelTest(harness.ProgramTest):
    def check(self, case, *setting):
        case = self.case_path(case)
        alone = self.run_case(case, *setting)
        for ranks, threads in ((1, 2), (2, 1), (3, 2), (5, 1)):
            with self.subTest(ranks=ranks, threads=threads):
                run = self.run_case(case, *setting, ranks=ranks, threads=threads)
                self.assertEqual((run.summary["ranks"], run.summary["threads"]), (ranks, threads))
                self.assert_same_run(alone, run)
                for name in ("solution_00000.vtu", "checkpoint.h5"):
                    self.assertTrue(
                        (alone.folder / name).read_bytes() == (run.folder / name).read_bytes(), name
                    )
        return alone

    def test_euler_on_a_box(self):
        self.assertGreater(self.check(BOX, *ROUGH).summary["limited_steps"], 0)

    def test_navier_stokes_on_a_box(self):
        self.check(
            BOX,
            VISCOUS,
            PLUS,
            "scheme.nodes=GAUSS",
            "time.cfl=0.2",
            "time.max_steps=3",
            "time.relaxation=SECANT",
            "scheme.degree=2",
        )

    def test_euler_on_a_curved_mesh(self):
        run = self.check(
            harness.swirl_case(self.ring(3, 2), 3), *ROUGH, PLUS, SOBOLEV, "scheme.nodes=GAUSS"
        )
        self.assertGreater(run.summary["limited_steps"], 0)

    def test_navier_stokes_on_a_curved_mesh(self):
        wall = 'boundary { name: "wall" no_slip_wall {} report_force: true }'
        self.check(
            harness.swirl_case(self.ring(3, 2), 3, wall),
            VISCOUS,
            PLUS,
            "scheme.degree=2",
            "time.tolerance=1e-5",
            "time.max_steps=3",
        )

    def test_cartesian_and_curved_elements_in_one_mesh(self):
        walls = 'boundary { name: ["untagged", "back", "front"] slip_wall {} }'
        self.check(
            harness.swirl_case(self.gmsh("mixed_slab", dimension=3), 3, walls),
            VISCOUS,
            "scheme.gradient_variables=ENTROPY",
            "time.max_steps=2",
        )

    def test_more_ranks_than_elements(self):
        setting = ("mesh.box.elements=2", "time.end=0.02")
        self.assert_same_run(
            self.run_case("burgers_viscous", *setting),
            self.run_case("burgers_viscous", *setting, ranks=5),
        )

    def test_an_error_on_one_rank_ends_all_with_one_message(self):
        case = self.case_path(BOX)
        self.assert_refused(["run", case, "initial.density=x > 2.9 ? -1 : 1"], "gives -1", ranks=3)
        failing = (*ROUGH, "scheme.positivity_limiter=false", "time.cfl=5", "time.max_retries=0")
        alone, shared = (self.run_case(case, *failing, status=1, ranks=ranks) for ranks in (1, 3))
        self.assertEqual(shared.stderr.count("nsfr: "), 1)
        self.assertEqual(alone.summary["message"], shared.summary["message"])

    def test_a_tiny_case_takes_one_thread(self):
        self.assertEqual(self.run_case("burgers_inviscid", threads=0).summary["threads"], 1)


if __name__ == "__main__":
    unittest.main()
