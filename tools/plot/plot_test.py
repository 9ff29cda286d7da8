import subprocess
import unittest

import numpy as np

from drivers.tests import harness
from tools.plot import answers, curves, fields, figures, overview, plot, profiles
from tools.plot import reference, results, sections, signals, studies


class PlotTest(harness.ProgramTest):
    def test_a_report_holds_its_figures_and_keeps_users_text_as_text(self):
        study = self.write(
            f"""
            title: "<script>alert(1)</script>" case: "{harness.CASES}/burgers_inviscid.textproto"
            sweep {{ field: "note" variant {{ label: "<b>$x^$" }} variant {{ label: "_two" }} }}
            refine {{ field: "time.step" values: [0.005, 0.0025] reference: 0.001 }}"""
        )
        self.nsfr("study", study, "--out=study")
        html = plot.plot(self.scratch / "study").read_text()
        self.assertNotIn("<script", html)
        self.assertNotIn("<b>$", html)
        self.assertIn("&lt;b&gt;$x^$", html)
        self.assertEqual(
            html.count('src="data:image/png'), len(list(self.scratch.glob("study/figures/*")))
        )
        self.assertTrue((self.scratch / "study/figures/study_errors.nodal.png").exists())

    def test_a_smooth_curve_is_drawn_over_a_rough_one(self):
        calm, rough = (
            results.read_run(self.run_case("burgers_inviscid", f"time.step={step}").folder)
            for step in (0.001, 0.005)
        )
        for runs in ([calm, rough], [rough, calm]):
            lines = dict(figures.history_figures(runs, []))["gamma"].axes[0].lines
            top = max(lines, key=lambda line: line.get_zorder())
            self.assertEqual(len(top.get_xdata()), max(len(line.get_xdata()) for line in lines))

    def test_dissipation_is_the_loss_of_energy_and_references_are_drawn(self):
        run = self.run_case(
            "burgers_inviscid", "physics.burgers.viscosity=0.1", "time.end=1e-4", "time.step=2e-5"
        )
        data = self.write(
            "Title 1\r\n# t; E\r\n0; 0,25\r\n1,0D-5; 0,24\r\n".encode("utf-16"), ".dat"
        )
        drawn = dict(
            figures.history_figures(
                [results.read_run(run.folder)],
                [reference.read_reference(f"{data}:time=1,kinetic_energy=2")],
            )
        )
        np.testing.assert_allclose(
            drawn["dissipation"].axes[0].lines[0].get_ydata(), 0.05 * np.pi**2, rtol=1e-3
        )
        np.testing.assert_array_equal(
            drawn["kinetic_energy"].axes[0].lines[1].get_xydata(), [[0, 0.25], [1e-5, 0.24]]
        )

    def test_a_dye_is_drawn_from_every_output(self):
        run = self.run_case(
            "kelvin_helmholtz_dye",
            "mesh.box.elements=6",
            "time.max_steps=3",
            "output={history_every: 1 probe {name: 'a' at: [0, 0.5]} statistics {homogeneous: X}}",
        )
        plot.plot(run.folder)
        drawn = {path.stem for path in run.folder.glob("figures/*")}
        self.assertLessEqual(
            {"field_dye_0", "probe_dye", "profile_mean_dye", "variance_dye"}, drawn
        )

    def test_flows_and_moments_are_tabulated_and_drawn(self):
        words = ("steady=", "time={end: 1e-4}", "output.surface=y_upper")
        run = self.run_case("round_nozzle", *words)
        self.assertIn("<td>total_pressure</td>", plot.plot(run.folder).read_text())
        drawn = {path.stem for path in run.folder.glob("figures/*")}
        self.assertLessEqual({"flow_mass_flow", "surface_mach"}, drawn)
        study = self.write(
            f"""case: "{harness.CASES}/taylor_couette.textproto"
            set: "boundary[1].report_flow=true"
            sweep {{ field: "let.omega" values: ["0.5", "1"] }}
            derived {{ name: "twice" formula: "2*moment_x_upper_z + frame" }}"""
        )
        self.nsfr("study", study, "--out=study")
        drawn = dict(studies.study_figures(results.read_study(self.scratch / "study")))
        torques = drawn["study_moment_x_upper_z"].axes[0].lines[0].get_ydata()
        np.testing.assert_allclose(torques, [0.0139626, 0.0279253], rtol=1e-4)
        np.testing.assert_allclose(drawn["study_twice"].axes[0].lines[0].get_ydata(), 2 * torques)
        self.assertIn("study_heat_x_upper", drawn)

    def test_a_studys_means_are_drawn_against_numbers_or_names(self):
        case = f"""case: "{harness.CASES}/burgers_inviscid.textproto" set: "time.end=0.01"
            mean {{ column: "kinetic_energy" from: 0.005 }}"""
        names = 'sweep { field: "scheme.nodes" values: ["GAUSS", "LOBATTO"] }'
        numbers = 'sweep { field: "initial.u" values: ["2", "1"] }'
        for sweeps, x, y in (
            (numbers + names, [1, 2], [0.5, 2]),
            (names, ["GAUSS", "LOBATTO"], 0.25),
        ):
            out = self.new_path()
            self.nsfr("study", self.write(case + sweeps), f"--out={out}")
            drawn = dict(studies.study_figures(results.read_study(out)))
            line = drawn["study_mean_kinetic_energy_from_0.005"].axes[0].lines[0]
            self.assertEqual(list(line.get_xdata()), x)
            np.testing.assert_allclose(line.get_ydata(), y, rtol=1e-3)

    def test_a_sectors_wall_is_drawn_against_the_angle(self):
        run = results.read_run(self.run_case("taylor_couette", "output.surface=x_upper").folder)
        drawn = dict(curves.draw(answers.surface_curves(run), []))
        angle, shear = drawn["surface_shear_angle"].axes[0].lines[0].get_data()
        self.assertAlmostEqual(np.ptp(angle), 30, 3)
        # The exact torque, on a twelfth of a wall of radius 2.
        np.testing.assert_allclose(shear, 0.0279253 / (4 * np.pi / 6), rtol=1e-3)

    def test_a_leading_edge_does_not_flatten_a_bubble(self):
        x = np.linspace(0.003, 1, 200) ** 2
        friction = 0.002 / np.sqrt(x) - 0.006 * np.exp(-(((x - 0.6) / 0.1) ** 2))
        frame = curves.Frame("cf", "x", "x", "Cf", peaks_before=1)
        axes = dict(curves.draw([curves.Curve(frame, "cf", "", x, friction)], []))["cf"].axes[0]
        bottom, top = axes.get_ylim()
        self.assertTrue(-0.005 < bottom < friction.min() < 0 and top < 0.02)
        self.assertIn("0.667", axes.texts[0].get_text())
        bend = curves.Curve(frame, "cf", "", x, friction + 0.03 * np.exp(-((40 * x - 32) ** 2)))
        self.assertTrue(0.0322 < dict(curves.draw([bend], []))["cf"].axes[0].get_ylim()[1] < 0.06)

    def test_a_turbulent_plate_shows_its_eddy_viscosity_and_how_its_drag_settles(self):
        line = 'output.line=[{name: "cut" from: [1, 0] to: [1, 0.03]}]'
        folder = self.run_case("rans_flat_plate", "mesh.box.elements=[6, 8]", line).folder
        run = results.read_run(folder)
        self.assertIn("eddy_viscosity", [curve.quantity for curve in sections.line_curves(run)])
        bottom, top = dict(figures.history_figures([run], []))["drag_plate"].axes[0].get_ylim()
        self.assertGreater(run.history["drag_plate"][0], 0.1)
        self.assertTrue(bottom < run.history["drag_plate"][-1] < top < 0.01)

    def test_a_bubble_shows_in_its_potential_temperature(self):
        run = self.run_case("rising_bubble", "mesh.box.elements=[10, 5]", "time.end=0")
        drawn = dict(fields.field_figures([results.read_run(run.folder)], None))
        limits = drawn["field_potential_temperature_ratio_0"].axes[0].images[0].get_clim()
        np.testing.assert_allclose(limits, [1, 302 / 300], atol=1e-4)

    def test_a_1d_solution_is_drawn_over_the_exact_one(self):
        run = results.read_run(self.run_case("shock_sod", "mesh.box.elements=10").folder)
        x, density = (
            dict(fields.field_figures([run], None))["field_density_0"].axes[0].lines[1].get_data()
        )
        # The known densities on either side of the contact.
        np.testing.assert_allclose(np.interp([0.6, 0.8], x, density), [0.42632, 0.26557], atol=1e-5)

    @harness.long_run
    def test_a_steady_study_shows_its_residuals_and_its_polar(self):
        study = self.write(
            f"""
            case: "{harness.CASES}/steady_airfoil.textproto"
            set: ["mesh.file.path={self.gmsh("naca0012", around=16, layers=10)}", "scheme.degree=2"]
            sweep {{ field: "let.degrees" values: ["-2", "2"] }}"""
        )
        self.nsfr("study", study, "--out=study")
        polar = results.read_study(self.scratch / "study")
        _, lift = (
            dict(studies.study_figures(polar))["study_lift_airfoil"].axes[0].lines[0].get_data()
        )
        np.testing.assert_allclose(lift, [-0.29, 0.29], atol=0.05)
        axes = dict(figures.history_figures(polar.runs, []))["residual"].axes[0]
        self.assertEqual(axes.get_yscale(), "log")
        self.assertLess(axes.lines[0].get_ydata()[-1], 1e-10)
        drawn = dict(fields.field_figures(polar.runs, None))
        first, second = (drawn[f"field_mach_{index}"].axes[0] for index in (0, 1))
        left, right = first.get_xlim()
        self.assertTrue(-1 < left < 0 and 1 < right < 2)
        self.assertEqual(first.axis(), second.axis())
        self.assertEqual(first.images[0].get_clim(), second.images[0].get_clim())
        self.assertIn("degrees = 2", second.get_title())
        alone = dict(fields.field_figures(polar.runs[:1], None))
        self.assertIn("rotates so little", alone["field_vorticity_0"])
        self.assertIn("<td>lift_airfoil</td>", plot.plot(polar.runs[0].folder).read_text())

    def test_the_mean_amplitude_and_strouhal_number_of_a_force(self):
        time = np.cumsum(0.02 + 0.01 * np.sin(np.arange(4000)))
        history = {"time": time, "lift_wing": 1.3 + 0.4 * np.sin(2 * np.pi * 0.171 * time)}
        found = signals.oscillation(time, history["lift_wing"], 40)
        np.testing.assert_allclose(
            [found.mean, found.amplitude, found.deviation, found.frequency],
            [1.3, 0.4, 0.4 / 2**0.5, 0.171],
            rtol=3e-4,
        )
        frequencies, density = signals.power_spectrum(time, history["lift_wing"], 40)
        self.assertAlmostEqual(density.sum() * frequencies[0], 0.08, 3)
        self.assertIsNone(signals.oscillation(time, np.exp(-time / 30), 40).frequency)
        run = results.Run("", self.scratch, history, {"reference_time": 2})
        self.assertIn("<td>0.171</td><td>0.342</td>", overview.forces(run))
        history["drag_wing"] = 1e-9 * np.sin(3 * time)
        self.assertIsNone(overview.oscillations(run)["drag_wing"].frequency)

    # The stress falls linearly from 2 at the wall, as in any channel, though the gas slips.
    def test_a_modelled_wall_has_a_profile_in_wall_units(self):
        y = np.linspace(0, 1, 13)
        columns = {"y": y, "mean_velocity_x": 15 + y, "stress_xy": y - 1}
        columns |= {"mean_density": 2 + 0 * y, "viscosity": 0.002 + 0 * y}
        run = results.Run("", self.scratch, {}, {})
        (self.scratch / "case.textproto").write_text("  degree: 3\n  wall_model: true\n")
        plus = profiles.wall_units(run, profiles.Profile(columns, "y"))
        np.testing.assert_allclose([plus["y_plus"], plus["u_plus"]], [1000 * y, 15 + y])

    def test_poiseuille_flow_in_wall_units_and_over_a_reference(self):
        # The wall's stress is 2 and its density 2, so the friction velocity is 1, and y+ = 20 y.
        case = """
            physics { navier_stokes { viscosity: 0.1 viscosity_law: CONSTANT } }
            mesh { box { lower: [0, 1] upper: [1, 3] elements: [1, 4] } }
            initial { density: "2" velocity: ["10*(y - 1)*(3 - y)", "0"] pressure: "900" }
            boundary { name: ["y_lower", "y_upper"] no_slip_wall {} }
            scheme { degree: 4 }
            time { end: 0 }
            output {
              statistics { homogeneous: X }
              surface: "y_lower"
              reference { density: 2 velocity: [1, 0] }
            }"""
        data = self.write("1 1\n5 4\n", ".dat")
        law = reference.read_reference(f"{data}:y_plus=1,u_plus=2")
        for nodes in harness.NODE_SETS:
            run = results.read_run(self.run_case(case, nodes).folder)
            drawn = dict(curves.draw(profiles.profile_curves(run), [law]))
            ours, theirs = drawn["wall_velocity"].axes[0].lines
            y, u = ours.get_data()
            np.testing.assert_allclose(u, y - y**2 / 40, rtol=1e-9)
            self.assertTrue(19 < y.max() < 20.001)
            np.testing.assert_array_equal(theirs.get_xydata(), [[1, 1], [5, 4]])
        slipping = results.read_run(self.run_case(case, "initial.velocity=['9', '9']").folder)
        self.assertIn("y_plus", {curve.quantity for curve in answers.surface_curves(slipping)})
        friction = dict(curves.draw(answers.surface_curves(run), []))["surface_cf"]
        np.testing.assert_allclose(friction.axes[0].lines[0].get_ydata(), 2)
        html = plot.plot(run.folder, [law]).read_text()
        self.assertLess(html.index("completed"), html.index("<img"))

    def test_probes_and_spectra_are_drawn(self):
        output = "output={spectrum_interval: 0.1 probe {name: 'my_u' at: [0.5]}}"
        run = results.read_run(self.run_case("burgers_inviscid", output).folder)
        drawn = dict(curves.draw([*answers.probe_curves(run), *answers.spectrum_curves(run)], []))
        self.assertEqual(list(drawn), ["probe_u", "probe_spectrum_u", "spectrum"])
        k, density = drawn["spectrum"].axes[0].lines[0].get_data()
        self.assertAlmostEqual(density.sum() * k[0], run.history["kinetic_energy"][-1], 2)

    def test_bad_input_exits_2(self):
        folder = self.run_case("burgers_inviscid").folder
        data = self.write("0 1\n1 2\n", ".dat")
        for words, part in (
            ([self.scratch], "history.csv"),
            ([folder, "--reference", f"{data}:time=1,mass=3"], "2 columns"),
            ([folder, "--reference", f"{data}:time=1,energy=2"], "kinetic_energy"),
        ):
            result = subprocess.run(
                [harness.ROOT / "tools/plot/plot", *words], capture_output=True, text=True
            )
            self.assertEqual(result.returncode, 2)
            self.assertIn(part, result.stderr)


if __name__ == "__main__":
    unittest.main()
