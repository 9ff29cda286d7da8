"""Shock capturing together with the other features."""
import shutil
import unittest

import meshio
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV, VISCOUS

CAPTURING = "scheme.shock_capturing=true"
PLAIN = "scheme.shock_capturing=false"

BLAST = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [7, 6] warp: 0.05 } }
    initial {
      density: "1 + x/2"
      velocity: ["0", "0"]
      pressure: "(x - 0.4)^2 + (y - 0.45)^2 < 0.05 ? 100 : 0.01"
    }
    boundary { name: ["x_lower", "x_upper", "y_lower", "y_upper"] slip_wall {} report_force: true }
    scheme { shock_capturing: true }
    time { end: 0.1 }"""

PULSE = """
    let: "shock = 0.5 + t/2"
    physics { burgers {} }
    mesh { box { lower: [0] upper: [1] elements: [40] } }
    exact { u: "x > shock ? 0 : min(max((x - 0.2)/max(t, 1e-300), 0), 1)" }
    time { end: 0.4 }"""


def last_values(run):
    return meshio.read(sorted(run.folder.glob("*.vtu"))[-1]).point_data


class ShockTest(harness.ProgramTest):
    def test_a_resolved_flow_keeps_its_bits(self):
        smooth = "initial.pressure=9 + 2*cos(pi*x)*cos(pi*y)"
        for case, *setting in (
            (BLAST, smooth),
            (BLAST, smooth, PLUS, SOBOLEV, NODE_SETS[1], VISCOUS),
            ("taylor_green_inviscid", "mesh.box.elements=3", "mesh.box.warp=0.03", "time={end: 1}"),
            ("burgers_inviscid", "mesh.box.elements=16", PLUS),
        ):
            with self.subTest(case=case, setting=setting):
                off = self.run_case(case, *setting, "time.max_steps=3", PLAIN)
                on = self.run_case(case, *setting, "time.max_steps=3", CAPTURING)
                self.assertEqual(on.summary["state_hash"], off.summary["state_hash"])
                self.assertEqual(on["captured_fraction"].max(), 0)
                self.assertNotIn("captured_fraction", off.rows[0])

    def test_a_resolved_flow_measures_the_same_stable_step(self):
        wave = (PULSE, "physics={advection_diffusion {velocity: 1}}", "exact.u=sin(2*pi*(x - t))")
        off, on = (self.run_case(*wave, "time.end=1.5", word) for word in (PLAIN, CAPTURING))
        self.assertGreater(off.summary["evaluations"], 10 * off.summary["steps"])
        self.assertEqual(on.summary["state_hash"], off.summary["state_hash"])

    @harness.long_run
    def test_entropy_never_rises_in_a_closed_box(self):
        for case in ("shock_blast", BLAST):
            for nodes in NODE_SETS:
                with self.subTest(case=case, nodes=nodes):
                    run = self.run_case(case, nodes, PLUS, SOBOLEV)
                    self.assertLess(np.diff(run["entropy"]).max(), 0)
                    self.assertLess(run.drift("mass"), 1e-13)
                    self.assertLessEqual(run["gamma"].max(), 1)
                    self.assertLess(run.summary["rejected_steps"], 0.05 * run.summary["steps"])

    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        ring = harness.swirl_case(self.ring(3, 2), 3)
        for case, *setting in (
            (BLAST, "mesh.box.warp=0"),
            (BLAST, NODE_SETS[1], PLUS, SOBOLEV, VISCOUS, "scheme.gradient_variables=ENTROPY"),
            (ring, "initial.pressure=x < 1.2 ? 9 : 1", "scheme.degree=2", NODE_SETS[1], VISCOUS),
            (PULSE, PLUS),
        ):
            with self.subTest(setting=setting):
                words = (self.case_path(case), *setting, CAPTURING)
                alone = self.run_case(*words, "time.max_steps=6")
                self.assertGreater(alone["captured_fraction"][-1], 0)
                part = self.run_case(*words, "time.max_steps=3", ranks=3)
                rest = self.run_case(
                    *words, "time.max_steps=6", "--resume", out=part.folder, threads=2
                )
                self.assert_same_run(alone, rest)
                np.testing.assert_array_equal(
                    *(last_values(run)["blending_factor"] for run in (alone, rest))
                )

    def test_a_scalar_shock_does_not_ring(self):
        for setting in ((), (NODE_SETS[1], PLUS), (PLUS, SOBOLEV, "time.relaxation=NEWTON")):
            with self.subTest(setting=setting):
                run = self.run_case(PULSE, CAPTURING, *setting)
                np.testing.assert_allclose(last_values(run)["u"], 0.5, atol=0.52)
                self.assertLess(run.error("u", "l1"), 0.01)
                self.assertLess(run.drift("mass"), 1e-14)

    def test_the_outputs_show_where_it_acts(self):
        run = self.run_case("shock_sod", "mesh.box.elements=40")
        mesh = meshio.read(run.folder / "solution_00000.vtu")
        factors = mesh.point_data["blending_factor"][:, 0]
        self.assertEqual(run["captured_fraction"][-1], (factors > 0).mean())
        self.assertAlmostEqual(mesh.points[factors == factors.max(), 0].mean(), 0.85, delta=0.025)
        self.assertEqual(run["captured_fraction"][0], 0)
        self.assertAlmostEqual(run["mass"][0], 0.5625, delta=1e-15)

    def test_a_long_step_is_cut_while_a_shock_is_captured(self):
        # Lambda is near 2.19 behind Sod's shock.
        run = self.run_case("shock_sod", "mesh.box.elements=40", "time.cfl=0.5")
        self.assertAlmostEqual(np.median(run["dt"]) * 40 * 12 * 2.19, 1, delta=0.03)

    def test_a_run_that_rings_or_fails_suggests_it(self):
        for case in ("sod", PULSE):
            self.assertIn(CAPTURING, self.run_case(case).summary["warnings"][0])
            self.assertNotIn("warnings", self.run_case(case, CAPTURING).summary)
        self.assertNotIn("warnings", self.run_case("isentropic_vortex", "time.end=0.1").summary)
        failed = self.run_case("shock_leblanc", PLAIN, status=1)
        self.assertIn(CAPTURING, failed.summary["message"])

    @harness.long_run
    def test_every_example_starts(self):
        shutil.copytree(harness.CASES, self.scratch / "cases")
        (self.scratch / "meshes").mkdir()
        for name in ("bow", "forward_step"):
            self.gmsh(name, cells=4).rename(self.scratch / f"meshes/{name}.msh")
        cases = sorted(self.scratch.glob("cases/shock_*"))
        self.assertGreater(len(cases), 12)
        for case in cases:
            with self.subTest(case=case.name):
                run = self.run_case(case, "time.max_steps=3")
                self.assertGreater(run["captured_fraction"][-1], 0)

    def test_conduction_beside_a_strong_jump_keeps_the_cold_gas_positive(self):
        tube = """
            physics { navier_stokes { viscosity: 2e-3 gas_constant: 1 viscosity_law: CONSTANT } }
            mesh { box { lower: [0] upper: [1] elements: [40] } }
            initial { density: "1" velocity: ["0"] pressure: "x < 0.512 ? 1 : 1e-4" }
            boundary { name: ["x_lower", "x_upper"] slip_wall {} }
            scheme { shock_capturing: true }
            time { end: 0.1 }"""
        # The gradient of the entropy variables needs no limit on its fluxes.
        other = self.run_case(tube, "scheme.gradient_variables=ENTROPY")
        for nodes in harness.NODE_SETS:
            run = self.run_case(tube, nodes)
            self.assertAlmostEqual(
                run["kinetic_energy"][-1] / other["kinetic_energy"][-1], 1, delta=0.03
            )
            self.assertLess(run.drift("mass"), 1e-13)


if __name__ == "__main__":
    unittest.main()
