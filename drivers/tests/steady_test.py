"""Steady solves: the schemes that they serve, their ends, their bits and their studies."""
import shutil
import unittest

import h5py
import meshio

from drivers.tests import harness

# From rest. The uniform density that it starts with has the mass of the exact solution.
COUETTE = """
    let: ["k = 0.71*0.4*0.8^2/2", "temperature = 1 + k*(1 - y^2)"]
    physics { navier_stokes { reynolds: 10 mach: 0.8 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 4] warp: 0.03 } }
    initial { density: "atanh(sqrt(k/(1 + k)))/sqrt(k*(1 + k))" velocity: ["0", "0"] pressure: "1" }
    exact { density: "1/temperature" velocity: ["y", "0"] pressure: "1/(1.4*0.8^2)" }
    boundary { name: "y_lower" no_slip_wall {} report_force: true }
    boundary { name: "y_upper" no_slip_wall { velocity: ["1", "0"] temperature: "1" } }
    steady {}
    output { reference { velocity: [1, 0] pressure: 1 } }"""

LAYER = """
    let: "size = 1"
    physics { advection_diffusion { velocity: [1] viscosity: 0.2 } }
    mesh { box { lower: [0] upper: [1] elements: [8] } }
    initial { u: "0" }
    exact { u: "size*(exp(5*x) - 1)/(exp(5) - 1)" }
    boundary { name: ["x_lower", "x_upper"] far_field { u: "size*x" } }
    scheme { degree: 5 }
    steady {}"""


class SteadyTest(harness.ProgramTest):
    def test_a_closed_flow_keeps_its_mass_and_reports_each_iteration(self):
        run = self.run_case(COUETTE)
        self.assertLess(run.error("pressure"), 1e-3)
        self.assertAlmostEqual(run["mass"][-1] / run["mass"][0], 1, delta=1e-9)
        self.assertEqual(list(run["step"]), list(range(run.summary["iterations"] + 1)))
        self.assertEqual(run["residual"][0], 1)
        self.assertEqual(run["residual"][-1], run.summary["residual"])
        self.assertLessEqual(run.summary["residual"], 1e-10)
        # The shear is 1 / Re, and the gas presses down with 1 / (1.4 M^2) less the reference.
        self.assertAlmostEqual(run["drag_y_lower"][-1], 0.2, delta=1e-3)
        self.assertAlmostEqual(run["lift_y_lower"][-1], -2 * (1 / (1.4 * 0.64) - 1), delta=1e-3)

    @harness.long_run
    def test_every_scheme_and_preconditioner_converges(self):
        for nodes in harness.NODE_SETS:
            for words in (
                [harness.PLUS],
                [harness.PLUS, harness.SOBOLEV, "scheme.gradient_variables=ENTROPY"],
                ["scheme.shock_capturing=true"],
                ["solver.preconditioner=BLOCKS"],
                ["solver.preconditioner=LEAN"],
            ):
                with self.subTest(nodes=nodes, words=words):
                    self.assertLess(self.run_case(COUETTE, nodes, *words).error("pressure"), 1e-3)

    def test_a_scalar_converges_at_any_size(self):
        for size in (1e-8, 1, 1e8):
            self.assertLess(self.run_case(LAYER, f"let.size={size}").error("u") / size, 1e-5)

    def test_burgers_from_rest_finds_a_shock_where_it_must_stand(self):
        words = ["physics={burgers {viscosity: 0.05}}", "exact.u=-tanh(10*(x - 0.5))"]
        words += ["boundary[0].far_field.u=-tanh(10*(x - 0.5))", "mesh.box.elements=12"]
        self.assertLess(self.run_case(LAYER, *words).error("u"), 1e-3)

    @harness.long_run
    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        bow = ["steady={}", f"mesh.gmsh.path={self.gmsh('bow', cells=4)}", "scheme.nodes=GAUSS"]
        for case, words in (
            (COUETTE, []),
            (COUETTE, ["solver.preconditioner=BLOCKS"]),
            (COUETTE, ["solver.preconditioner=LEAN"]),
            ("shock_cylinder", bow),
        ):
            with self.subTest(words=words):
                whole = self.run_case(case, *words)
                out = self.new_path()
                self.run_case(case, *words, "steady.max_iterations=1", out=out, status=1)
                resume = [*words, "--resume"]
                self.run_case(case, *resume, "steady.max_iterations=5", out=out, status=1, ranks=2)
                self.assert_same_run(whole, self.run_case(case, *resume, out=out, threads=2))

    def test_a_rank_with_no_elements_changes_nothing(self):
        words = ["mesh.box.elements=1", "solver.preconditioner=BLOCKS"]
        self.assert_same_run(self.run_case(LAYER, *words), self.run_case(LAYER, *words, ranks=2))

    def test_running_out_of_iterations_saves_and_says_where(self):
        run = self.run_case(LAYER, "steady.max_iterations=1", status=1)
        self.assertEqual(run.summary["status"], "failed")
        self.assertRegex(run.stderr, r"max_iterations.*largest near \(0\.\d+\), in element")
        resumed = self.run_case(LAYER, "--resume", out=run.folder)
        last = meshio.read(sorted(resumed.folder.glob("*.vtu"))[-1])
        self.assertAlmostEqual(last.point_data["u"].max(), 1, delta=1e-4)

    @harness.long_run
    def test_a_flow_with_no_steady_state_fails(self):
        words = ["boundary=", "exact=", "source.u=1 + sin(2*pi*x)", "scheme.degree=2"]
        self.assertIn("has stalled", self.run_case(LAYER, *words, status=1).stderr)
        # The moving wall heats the gas for ever.
        run = self.run_case(COUETTE, "boundary[1].no_slip_wall.temperature=", status=1)
        self.assertIn("heats up without end", run.stderr)

    def test_round_off_ends_a_solve(self):
        run = self.run_case(LAYER, "steady.tolerance=1e-30", status=1)
        self.assertIn("stalled at round-off", run.stderr)
        again = self.run_case(LAYER, f"initial.checkpoint={run.folder / 'checkpoint.h5'}")
        self.assertIn("round-off", again.summary["message"])
        self.assertEqual(self.run_case(LAYER, "let.size=0").summary["iterations"], 0)

    def test_a_solve_goes_on_until_its_slowest_mode_has_settled(self):
        # Conduction on a steeply graded line, where the residual says little of the large elements.
        words = ("physics.advection_diffusion.velocity=[0]", "exact.u=x", "scheme.degree=2")
        words += (
            "mesh.box.elements=[24]",
            "mesh.box.map=['1 - (exp(18*(1 - x)) - 1)/(exp(18) - 1)']",
        )
        for tolerance in (1e-4, 1e-10):
            run = self.run_case(LAYER, *words, f"steady.tolerance={tolerance}")
            self.assertLess(run.error("u"), max(tolerance, 1e-7))

    def test_a_force_has_settled_when_the_solve_ends(self):
        force = self.run_case(COUETTE, "steady.tolerance=1e-3")["force_y_lower_x"]
        self.assertAlmostEqual(force[-1], 0.1, delta=1e-4)
        self.assertAlmostEqual(force[-2], force[-1], delta=1e-3)

    def test_hot_walls_are_no_runaway(self):
        hot = ("boundary[1].no_slip_wall={temperature: '200'}", "exact=", "initial.density=1")
        run = self.run_case(COUETTE, *hot, "output.probe={name: 'p' at: [0.5, 0.5]}")
        pressure = run.table("probes.csv")["p_pressure"][-1]
        self.assertAlmostEqual(pressure * 1.4 * 0.8**2 / 200, 1, delta=1e-6)

    @harness.long_run
    def test_a_lid_draws_no_vacuum_in_a_fine_corner(self):
        words = (
            "mesh.box={lower: [-1, -1] upper: [1, 1] elements: [12, 12] "
            "map: ['tanh(3*x)/tanh(3)/2', 'tanh(3*y)/tanh(3)/2']}",
            "physics={navier_stokes {reynolds: 80 mach: 0.1}}",
            "initial={density: '1' velocity: ['0', '0'] pressure: '1/(gas_gamma*mach^2)'}",
            "boundary[0].name=['x_lower', 'x_upper', 'y_lower']",
            "exact=",
            "scheme.degree=2",
            "steady.max_iterations=18",
        )
        self.run_case(COUETTE, *words)
        # At a lower Reynolds number it must, and the advice works.
        words += ("physics.navier_stokes.reynolds=20",)
        self.assertIn("falls smoothly to zero", self.run_case(COUETTE, *words, status=1).stderr)
        self.run_case(COUETTE, *words, "boundary[1].no_slip_wall.velocity[0]=tanh(10 - 40*x^2)")

    def test_what_cannot_work_is_refused(self):
        check = ["check", self.write(LAYER)]
        self.assert_refused([*check, "source.u=t"], "source", "has no time")
        self.assert_refused([*check, "let.size=1 + t"], "boundary[0]", "has no time")
        self.assert_refused([*check, "output.reference.velocity=1"], "has no forces")
        self.assert_refused(["check", self.write(LAYER + "time { end: 1 }")], "time", "steady")

    def test_format_version_2_resumes_a_steady_solve(self):
        out = self.new_path()
        out.mkdir()
        saved = harness.ROOT / "testdata/checkpoints/version_2_steady.h5"
        shutil.copyfile(saved, out / "checkpoint.h5")
        with h5py.File(saved) as file:
            case = self.write(file.attrs["case_text"])
        run = self.run_case(case, "--resume", "steady.max_iterations=50", out=out)
        self.assertEqual(run["step"][0], 2)
        self.assertLess(run.error("pressure"), 1e-3)

    @harness.long_run
    def test_a_polar_is_one_study(self):
        mesh = self.gmsh("naca0012", around=24, layers=10, first=0.15)
        study = harness.ROOT / "testdata/polars/airfoil_polar.textproto"
        self.nsfr("study", study, f"mesh.gmsh.path={mesh}", "--quick", "--out=polar")
        level, raised = harness.read_rows(self.scratch / "polar/results.csv")
        self.assertAlmostEqual(float(level["lift_airfoil"]), 0, delta=1e-6)
        self.assertAlmostEqual(float(raised["lift_airfoil"]), 0.2865, delta=0.02)


if __name__ == "__main__":
    unittest.main()
