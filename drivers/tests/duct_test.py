"""Inlets, outlets and walls of internal flows, and the numbers that they report."""
import itertools
import math
import unittest

import numpy as np

from drivers.tests import harness

# A channel that narrows from a height of 1 to 0.8.
DUCT = """
    physics { navier_stokes { viscosity: 0.01 gas_constant: 1 } }
    mesh { box { lower: [0, 0] upper: [3, 1] elements: [6, 3]
                 map: ["x", "y*(0.9 + 0.1*cos(pi*x/3))"] } }
    initial { density: "1" velocity: ["0.2", "0"] pressure: "1" }
    boundary { name: "x_lower" total_inlet { pressure: "1.1" temperature: "1" } report_flow: true }
    boundary { name: "x_upper" pressure_outlet { pressure: "1" } report_flow: true }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { heat_flux: "-0.002" } report_flow: true }
    steady {}"""
INVISCID = ("physics={euler {}}", "boundary[2].slip_wall={}")
BY_VELOCITY = "boundary[0].velocity_inlet={velocity: ['1.2*y*(1 - y)', '0'] temperature: '1'}"
BY_RATE = "boundary[0].mass_flow_inlet={rate: 0.2 temperature: '1'}"
TO_RATE = "boundary[1].mass_flow_outlet={rate: 0.2}"
IN_TIME = ("steady=", "time.end=100")


def total(run, quantity):
    sides = ("x_lower", "x_upper", "y_lower", "y_upper")
    return sum(run.last(f"{quantity}_{side}") for side in sides)


class DuctTest(harness.ProgramTest):
    def test_each_inlet_and_outlet_converges_and_balances(self):
        for words, nodes in itertools.product(
            ((), (BY_VELOCITY,), (BY_RATE,), (TO_RATE,)), harness.NODE_SETS
        ):
            with self.subTest((words, nodes)):
                run = self.run_case(DUCT, *words, nodes)
                mass = run.last("mass_flow_x_upper")
                self.assertAlmostEqual(total(run, "mass_flow") / mass, 0, delta=1e-10)
                self.assertAlmostEqual(total(run, "energy_flow") / mass, 0, delta=4e-10)
                self.assertAlmostEqual(run.last("heat_y_lower"), -0.006, 14)
                rise = run.last("total_temperature_x_upper") - run.last("total_temperature_x_lower")
                self.assertAlmostEqual(3.5 * mass * rise, -total(run, "heat"), 9)
                if words and words[0] != BY_VELOCITY:
                    self.assertAlmostEqual(mass, 0.2, 10)
                self.assertEqual(run.warnings, [])

    def test_an_inviscid_duct_has_the_isentropic_flow(self):
        """The theory is of one dimension, and leaves out the curvature of the wall."""
        mach = math.sqrt(5 * (1.1 ** (2 / 7) - 1))
        rate = 0.8 * mach * math.sqrt(1.4 * (1 + mach**2 / 5))
        for words in (
            (),
            (f"boundary[0].mass_flow_inlet={{rate: {rate} temperature: '1'}}",),
            (f"boundary[1].mass_flow_outlet={{rate: {rate}}}",),
        ):
            run = self.run_case(DUCT, *INVISCID, *words)
            self.assertAlmostEqual(run.last("mass_flow_x_upper") / rate, 1, 3)
            self.assertAlmostEqual(run.last("total_pressure_x_lower"), 1.1, 3)
            self.assertAlmostEqual(run.last("pressure_x_upper"), 1, 3)
            self.assertAlmostEqual(run.last("mach_x_upper"), mach, 3)

    def test_a_vessel_gains_what_its_rates_say(self):
        words = (
            *IN_TIME,
            "boundary[0].mass_flow_inlet={rate: '0.2 + t' temperature: '1' scalar: '1'}",
            TO_RATE,
            "physics.navier_stokes.scalar=[{name: 'dye'}]",
            "initial.scalar=0",
            "time.relaxation=NO_RELAXATION",
        )
        run = self.assert_same_on_ranks_and_resumed(DUCT, *words)
        np.testing.assert_allclose(run["mass"] - run["mass"][0], run["time"] ** 2 / 2, atol=1e-14)
        np.testing.assert_allclose(run["flow_of_dye_x_lower"], -0.2 - run["time"], atol=1e-14)
        single = self.run_case(DUCT, *words, "time.max_steps=6", "scheme.precision=SINGLE")
        np.testing.assert_allclose(single["mass_flow_x_upper"], 0.2, atol=1e-6)

    def test_a_steady_solve_has_the_same_bits_on_ranks(self):
        self.assert_same_run(self.run_case(DUCT, TO_RATE), self.run_case(DUCT, TO_RATE, ranks=3))

    def test_a_rate_that_cannot_pass_is_refused_with_the_choked_one(self):
        """A unit of area passes 1.1 sqrt(1.4) / 1.2^3 = 0.7532."""
        case = self.case_path(DUCT)
        for words, *parts in (
            (["boundary[1].mass_flow_outlet.rate=0.9"], "choked at 0.7532"),
            (["boundary[1].mass_flow_outlet.rate=0.7"], '"x_upper" has the area 0.8', "0.6025"),
            ([BY_RATE, "boundary[1].mass_flow_outlet.rate=0.3"], "0.2 enters and 0.3 leaves"),
            ([BY_RATE, "boundary[0].mass_flow_inlet.rate=y"], "cannot depend on the position"),
            ([BY_RATE, "boundary[0].mass_flow_inlet.rate=-1"], "not negative"),
            ([BY_VELOCITY.replace("1.2*y*(1 - y)", "2")], "Mach 1.69 at (0, "),
        ):
            self.assert_refused(["run", case, *INVISCID, *words], *parts)
        words = ["run", self.case_path("round_nozzle"), "boundary[1].mass_flow_outlet.rate=0.4"]
        self.assert_refused(
            words, "asks for a rate of 0.4", "choked at 0.36", "is sonic near", status=1
        )
        words[-1] = "boundary[0].velocity_inlet={velocity: ['80', '0'] temperature: '300'}"
        self.assert_refused(
            [*words, "steady.max_iterations=9", "--overwrite"], "cannot feed it", status=1
        )

    @harness.long_run
    def test_a_rate_just_below_the_choked_one_gives_no_shock(self):
        for share in (0.5, 0.95, 0.98):
            run = self.run_case(
                "round_nozzle", f"boundary[1].mass_flow_outlet.rate={share * 0.3662}"
            )
            self.assertAlmostEqual(run.last("total_pressure_x_upper") / 5e5, 1, delta=1e-3)

    @harness.long_run
    def test_a_slow_tube_may_be_strongly_heated(self):
        """Air at Mach 0.002 takes up 1 kJ for each 2 g. Downstream, the Nusselt number is 48/11."""
        case = """
            physics { navier_stokes { gas_constant: 287 viscosity: 2e-5 viscosity_law: CONSTANT } }
            mesh { box { lower: [0, 0] upper: [0.2, 0.002] elements: [30, 3] } axisymmetric: true }
            initial { density: "1.16" velocity: ["0", "0"] pressure: "1e5" }
            boundary { name: "x_lower" mass_flow_inlet { rate: 1e-5 temperature: "300" } }
            boundary { name: "x_upper" pressure_outlet { pressure: "1e5" } report_flow: true }
            boundary { name: "y_lower" axis {} }
            boundary { name: "y_upper" no_slip_wall { heat_flux: "-2000" } }
            steady {}
            output { surface: "y_upper" }"""
        run = self.run_case(case)
        rise = 2000 * 0.004 * math.pi * 0.2 / (1e-5 * 3.5 * 287)
        self.assertAlmostEqual(run.last("total_temperature_x_upper"), 300 + rise, 5)
        wall = run.table("surface_y_upper.csv")
        excess = (wall["temperature"] - 300 - rise * wall["x"] / 0.2)[abs(wall["x"] - 0.15) < 0.01]
        np.testing.assert_allclose(
            2000 * 0.004 / excess / (2e-5 * 3.5 * 287 / 0.71), 48 / 11, rtol=0.03
        )

    def test_a_flow_that_cannot_be_meant_is_named(self):
        reversed_flow = "boundary[1].pressure_outlet={pressure: '1.11' temperature: '1'}"
        self.assertIn("leaves through the total_inlet", self.run_case(DUCT, reversed_flow).stderr)
        closed = ("boundary[0].no_slip_wall={heat_flux: '0.01'}", "boundary[1].slip_wall={}")
        words = ["run", self.case_path(DUCT), *closed, "mesh.box.map=", "initial.velocity[0]=0"]
        self.assert_refused(words, "heat the gas at the rate 0.002", status=1)

    def test_a_choked_boundary_warns_in_time(self):
        for word, part in (
            ("boundary[1].mass_flow_outlet.rate=0.9", "asks for a rate of 0.9"),
            (BY_RATE.replace("0.2", "20"), 'mass_flow_inlet "x_lower" is choked'),
        ):
            words = (*INVISCID, *IN_TIME, "time.end=8", "scheme.shock_capturing=true", word)
            self.assertIn(part, " ".join(self.run_case(DUCT, *words).warnings))

    def test_a_part_of_a_side_takes_its_own_condition(self):
        rename = "mesh.rename=[{from: 'y_lower' to: 'jet' where: 'x > 1 && x < %g'}]"
        jet = 'boundary { name: "jet" velocity_inlet { velocity: ["0", "0.05"] temperature: "1" }'
        case = DUCT + jet + " report_flow: true }"
        run = self.run_case(case, rename % 2)
        self.assertAlmostEqual(run.last("heat_y_lower"), -0.004, 14)
        self.assertAlmostEqual(run.last("mass_flow_jet"), -0.05 * run.last("pressure_jet"), 10)
        self.assertAlmostEqual(total(run, "mass_flow"), -run.last("mass_flow_jet"), 10)
        case = self.case_path(case)
        self.assertIn("crosses faces", self.nsfr("check", case, rename % 1.8).stderr)
        self.assert_refused(["check", case, rename % 1.1], "centre of no face")
        self.assert_refused(["check", case, rename % 2, "mesh.rename[0].from=y_lowr"], "y_lower")

    @harness.long_run
    def test_an_airfoils_lift_acts_at_a_quarter_of_its_chord(self):
        mesh = f"mesh.file.path={self.gmsh('naca0012', '-order', '3')}"
        run = self.run_case("steady_airfoil", mesh, "output.moment_about=[0, 0]")
        (name,) = (column[6:] for column in run.rows[0] if column.startswith("pitch_"))
        self.assertAlmostEqual(
            run.last(f"pitch_{name}") / run.last(f"lift_{name}"), -0.26, delta=0.015
        )

    def test_the_moment_on_an_open_wall_leaves_out_the_reference_pressure(self):
        """The floor has a uniform pressure of 3, and its centre is 1.5 behind the point."""
        words = (
            *IN_TIME,
            "time.end=0",
            'initial={density: "1" velocity: ["0", "0"] pressure: "3"}',
            "boundary[2].report_force=true",
            "output={moment_about: [0, 1] reference {velocity: [1, 0] density: 2 pressure: 1}}",
        )
        run = self.run_case(DUCT, *words)
        self.assertAlmostEqual(run.last("moment_y_lower_z"), -3 * 3 * 1.5, 12)
        self.assertAlmostEqual(run.last("pitch_y_lower"), 2 * 3 * 1.5, 12)

    @harness.long_run
    def test_the_cascades_study_gives_its_loss_and_its_exit_angle(self):
        self.nsfr(
            "study", harness.ROOT / "testdata/polars/cascade_loss.textproto", "--quick", "--out=a"
        )
        slow, fast = harness.read_rows(self.scratch / "a/results.csv")
        for row in (slow, fast):
            self.assertAlmostEqual(float(row["exit_angle"]), -60, delta=2)
            # The blade takes up the momentum that the flow gains along the row.
            mach, back = float(row["exit_mach"]), float(row["let.back"])
            speed = mach * math.sqrt(1.4 / (1 + mach**2 / 5))
            swirl = speed * math.sin(math.radians(float(row["exit_angle"])))
            force = float(row["force_blade_y"])
            self.assertAlmostEqual(-float(row["mass_flow"]) * swirl / force, 1, delta=0.01)
            leaving = float(row["total_pressure_outlet"])
            self.assertAlmostEqual(float(row["loss"]), (1 - leaving) / (leaving - back), 8)
        # A laminar loss falls as the Reynolds number rises.
        self.assertLess(float(fast["loss"]), float(slow["loss"]))


if __name__ == "__main__":
    unittest.main()
