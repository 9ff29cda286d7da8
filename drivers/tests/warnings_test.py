"""Each check warns of a doubtful run, and is quiet once its remedy is taken."""
import itertools
import math
import unittest

import h5py

from drivers.tests import harness
from drivers.tests.harness import PLUS, long_run

SINGLE = "scheme.precision=SINGLE"
CAPTURING = "scheme.shock_capturing=true"

CHANNEL = """
    let: ["speed = 0", "wall = 1"]
    physics { navier_stokes { reynolds: 50 mach: 0.4 } }
    mesh { box { lower: [0, -1] upper: [1, 1] elements: [1, 4] } }
    initial { density: "1" velocity: ["speed*(1 - y^2)", "0"] pressure: "1/(1.4*0.4^2)" }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { temperature: "wall" } }
    time { end: 0.1 }"""
ADIABATIC = "boundary[0].no_slip_wall={}"

DUCT = """
    let: ["m = 0.5", "back = 1"]
    physics { euler {} }
    mesh { box { lower: [0] upper: [1] elements: [6] } }
    initial { density: "1.4" velocity: ["m"] pressure: "1" }
    boundary { name: "x_lower" far_field { density: "1.4" velocity: ["m"] pressure: "1" } }
    boundary { name: "x_upper" pressure_outlet { pressure: "back" } }
    time { end: 0.2 }"""

VORTICES = """
    let: "m = 0.2"
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [2, 2] elements: [6, 6] } }
    initial { density: "1" velocity: ["sin(pi*x)*cos(pi*y)", "-cos(pi*x)*sin(pi*y)"]
              pressure: "1/(1.4*m^2) + (cos(2*pi*x) + cos(2*pi*y))/4" }
    time { end: 0.05 }"""

COLUMN = """
    physics { euler {} }
    mesh { box { lower: [0] upper: [4] elements: [8] } }
    initial { density: "exp(-x)" velocity: ["0"] pressure: "exp(-x)" }
    source { momentum: ["-density"] }
    boundary { name: ["x_lower", "x_upper"] slip_wall {} }
    time { end: 100 }
    output { history_every: 1000 }"""

ROTOR = """
    physics { navier_stokes { viscosity: 1 mach: 0.1 viscosity_law: CONSTANT } }
    mesh { box { lower: [1, 0] upper: [2, 1] elements: [2, 16]
                 map: ["x*cos(2*pi*y)", "x*sin(2*pi*y)"] } }
    initial { density: "1" velocity: ["0", "0"] pressure: "1/(1.4*0.1^2)" }
    boundary { name: "x_lower" no_slip_wall { velocity: ["-y", "x"] temperature: "1" } }
    boundary { name: "x_upper" no_slip_wall { temperature: "1" } }
    time { end: 0.01 }"""

# A tone of amplitude 1e-4 and wavelength 1/f runs along a duct.
TONE = """
    let: ["f = 7", "s = 1e-4*sin(2*pi*f*t)"]
    physics { euler {} }
    mesh { box { lower: [0] upper: [1] elements: [10] } }
    initial { density: "1.4" velocity: ["0"] pressure: "1" }
    boundary { name: "x_lower" far_field { density: "1.4 + s" velocity: ["s/1.4"] pressure: "1 + s" } }
    boundary { name: "x_upper" far_field { density: "1.4" velocity: ["0"] pressure: "1" } }
    time { end: 2 }
    output { probe { name: "a" at: [0.93] } }"""


class WarningsTest(harness.ProgramTest):
    def assert_warns(self, case, words, parts, remedy=None):
        """There is one warning, printed once. With the remedy's overrides there is none."""
        case = self.case_path(case)
        run = self.run_case(case, *words)
        self.assertEqual(len(run.warnings), 1, run.warnings)
        self.assertEqual(run.stderr.count(f"warning: {run.warnings[0]}\n"), 1, run.stderr)
        for part in parts:
            self.assertIn(part, run.warnings[0])
        if remedy is not None:
            self.assertEqual(self.run_case(case, *words, *remedy).warnings, [])
        return run

    def test_a_flow_far_from_the_reference_temperature(self):
        words = ("physics.navier_stokes.mach=0.8", ADIABATIC)
        remedy = ["initial.pressure=1/(gas_gamma*mach^2)"]
        self.assert_warns(CHANNEL, words, ["is 4", "Mach 0.4 there, not 0.8"], remedy)
        constant = (*words, "physics.navier_stokes.viscosity_law=CONSTANT")
        self.assert_warns(CHANNEL, constant, ["Mach 0.4 there, not 0.8"])
        self.assertIn("warning:", self.nsfr("check", self.case_path(CHANNEL), *words).stderr)

    def test_a_wall_in_other_units_but_not_a_hypersonic_one(self):
        words = ("let.wall=300", "time.end=0")
        self.assert_warns(CHANNEL, words, ['300 of the boundary "y_lower"'], ["let.wall=2"])
        # Gas at Mach 10 has a total temperature of 21.
        hot = ("let.wall=20", "initial.velocity[0]=25", CAPTURING, "time.end=1e-3")
        self.assertNotIn("Sutherland", self.run_case(CHANNEL, *hot).stderr)

    def test_eddy_models_that_do_not_suit(self):
        model = "physics.navier_stokes.les.model="
        self.assert_warns(CHANNEL, [model + "SIGMA"], ["zero in every 2D flow"], [model + "WALE"])
        self.assert_warns(CHANNEL, [model + "SMAGORINSKY"], ['"y_lower"'], [model + "WALE"])
        solid = (
            "mesh.box={lower: [0, -1, 0] upper: [1, 1, 1] elements: [1, 2, 1]}",
            "initial.velocity=['0', '0', '0']",
            model + "WALE",
        )
        self.assert_warns(CHANNEL, solid, ["both act as a model"], [harness.CONSERVING])

    def test_a_force_that_does_no_work(self):
        force = "source.momentum=['0.04', '0']"
        remedy = ["source.energy=(0.04)*velocity_x"]
        self.assert_warns(CHANNEL, (force, "steady={}"), ['"(0.04)*velocity_x"'], remedy)
        words = (force, "let.speed=1", "time.end=1")
        self.assert_warns(CHANNEL, words, ["does no work"], ["source.energy=0"])
        with_state = self.run_case(CHANNEL, *words, "source.momentum[0]=0.04*density")
        self.assertEqual(with_state.warnings, [])

    @long_run
    def test_gravity_on_tall_elements(self):
        self.assert_warns(COLUMN, ["time.end=1"], ["not well balanced", "factor of 1.65"])
        for moving in ("initial.velocity[0]=0.5", "source.momentum[0]=-exp(t - x)"):
            self.assertEqual(self.run_case(COLUMN, moving, "time.end=0").warnings, [])
        run = self.run_case(COLUMN, "mesh.box.elements=[41]")
        self.assertEqual(run.warnings, [])
        self.assertLess(run["kinetic_energy"].max(), 1e-9)

    @long_run
    def test_a_fixed_flow_rate_between_adiabatic_walls(self):
        words = ("source.bulk_velocity=[1, 0]", "time.end=40", "output.history_every=1000")
        remedy = ["boundary[0].no_slip_wall.temperature=1"]
        self.assert_warns(CHANNEL, (*words, ADIABATIC), ["has heated all the gas"], remedy)

    def test_a_wall_that_is_not_resolved(self):
        # At the wall du/dy is 2, so the first node, at 0.138, has y+ = 0.138 (2 Re)^0.5.
        words = ("let.speed=1", "physics.navier_stokes.reynolds=2e4", "time.end=0")
        graded = ["mesh.box.elements=[1, 8]", "mesh.box.map=['x', 'tanh(3*y)/tanh(3)']"]
        self.assert_warns(CHANNEL, words, ['"y_lower"', "100% of its area", "y+ = 27.6"], graded)

    def test_a_source_with_edges_gives_its_total_or_warns(self):
        closed = ("boundary=", "let.m=0", "time={end: 0.03 relaxation: NO_RELAXATION}")
        for edges in ("x > 1/3 && x < 2/3", "x >= 1/3 && x <= 2/3"):
            run = self.run_case(DUCT, *closed, f"source.energy={edges}")
            with h5py.File(run.folder / "checkpoint.h5") as file:
                energy = file["state"][:, :, 2].mean(axis=0) @ [1 / 12, 5 / 12, 5 / 12, 1 / 12]
            self.assertAlmostEqual(energy, 2.5 + 0.03 / 3, delta=1e-9)
            self.assertEqual(run.warnings, [])
        words = (*closed, "source.energy=x > 0.4 && x < 0.45")
        self.assert_warns(DUCT, words, ["resolve the source"], ["mesh.box.elements=[20]"])

    def test_an_initial_feature_that_the_nodes_miss_or_enlarge(self):
        wide = ["mesh.box.elements=[100]"]
        for centre, nodes in itertools.product((0.5, 0.585), harness.NODE_SETS):
            words = (f"initial.pressure=1 + 1e-3*exp(-((x - {centre})/0.01)^2)", nodes)
            self.assert_warns(DUCT, words, ["the initial pressure"], wide)
            self.assertEqual(self.run_case(DUCT, *words, "steady={}").warnings, [])
        unseen = ["initial.density=x > 0.56 && x < 0.61 ? 2 : 1.4", "time.end=0"]
        self.assert_warns(DUCT, unseen, ["the initial density", "in element 3"], wide)
        # A jump that a node sees takes the means over the subcells, and noise is no feature.
        for density in ("x > 0.54 && x < 0.56 ? 2 : 1.4", "x < 0.5 ? 2 : 1.4", "1 + x*random()"):
            run = self.run_case(DUCT, f"initial.density={density}", "time.end=0")
            self.assertEqual(run.warnings, [], density)

    def test_a_jet_whose_edges_miss_the_faces(self):
        state = "density: '1' velocity: ['0', 'x > 0.9 && x < 1.1 ? 0.2 : 0'] pressure: '20'"
        words = (f"boundary={{name: ['y_lower', 'y_upper'] far_field {{{state}}}}}", "time.end=0")
        parts = ["boundary[0].far_field.velocity", '"y_lower"']
        self.assert_warns(VORTICES, words, parts, ["mesh.box.elements=[20, 6]"])

    @long_run
    def test_flat_faces_that_stand_for_a_curved_wall(self):
        words = ("time={end: 12}", "scheme.degree=2", "initial.pressure=2")
        words += ("initial.velocity[0]=0.6*(0.8 - y)", "initial.velocity[1]=0.6*(x - 0.8)")
        for dimension, split in ((2, 0), (2, 1), (3, 0)):
            flat, curved = (self.ring(dimension, order, split=split) for order in (1, 3))
            case = harness.swirl_case(flat, dimension)
            self.assertEqual(self.run_case(case, *words).stderr.count("a row of flat faces"), 1)
            for remedy in (f"mesh.file.path={curved}", "time.end=0.1"):
                self.assertNotIn("flat faces", self.run_case(case, *words, remedy).stderr)

    def test_a_turning_wall_whose_faces_are_flat(self):
        self.assert_warns(ROTOR, ["scheme.degree=1"], ['"x_lower"', "11 deg"], ["scheme.degree=3"])
        sector = "a = pi/8*min(floor(16*y), 15)"
        words = [f"let=['{sector}', 'b = (16*y - a*8/pi)*2*tan(pi/16) - tan(pi/16)']"]
        words += ["mesh.box.map=['x*(cos(a) - b*sin(a))', 'x*(sin(a) + b*cos(a))']"]
        self.assert_warns(ROTOR, words, ["11 degrees", "curved elements"])

    def test_a_tone_with_too_few_nodes_to_a_wavelength(self):
        def amplitude(run):
            probes = run.table("probes.csv")
            return max(abs(probes["a_pressure"][probes["time"] > 1.5] - 1)) / 1e-4

        fine = "mesh.box.elements=[27]"
        coarse = self.assert_warns(TONE, [], ['"x_lower"', "at least 16"], [fine])
        self.assertLess(amplitude(coarse), 0.5)
        self.assertAlmostEqual(amplitude(self.run_case(TONE, fine)), 1, delta=0.02)
        still = ["let.s=0", "source.energy=1e-4*exp(-(5*x - 2)^2)*sin(2*pi*f*t)"]
        self.assert_warns(TONE, still, ["the source"], [fine])
        for word in ("let.f=2", "let.s=1e-4*tanh(60*t)", "scheme.degree=7"):
            self.assertEqual(self.run_case(TONE, word).warnings, [], word)

    def test_a_far_field_that_does_not_give_its_flow(self):
        words = ("let.m=0.1", "let.back=1.05", "steady={}")
        remedy = ["boundary[0].far_field.pressure=1.05"]
        self.assert_warns(DUCT, words, ['"x_lower"', "own by 0.05"], remedy)

    def test_a_slow_stream_that_a_jet_entrains_is_no_fault(self):
        jet = """
            let: "speed = 0.3"
            physics { navier_stokes { viscosity: 0.002 gas_constant: 0.7142857 viscosity_law: CONSTANT } }
            mesh {
              box { lower: [0, 0] upper: [3, 1] elements: [6, 4] }
              rename { from: "x_lower" to: "slot" where: "y < 0.25" }
            }
            initial { density: "1.4" velocity: ["0.02", "0"] pressure: "1" }
            boundary { name: "slot" velocity_inlet { velocity: ["speed*(1 - 15*y^2)", "0"] temperature: "1" } }
            boundary { name: "x_lower" far_field { density: "1.4" velocity: ["0.02", "0"] pressure: "1" } }
            boundary { name: ["y_lower", "y_upper"] slip_wall {} }
            boundary { name: "x_upper" pressure_outlet { pressure: "1" } }
            steady {}"""
        run = self.run_case(jet, "boundary[1].report_flow=true")
        self.assertGreater(-run["mass_flow_x_lower"][-1], 1.05 * 1.4 * 0.02 * 0.75)
        self.assertEqual(run.warnings, [])

    def test_a_subsonic_outflow(self):
        words = ("boundary[1].outflow={}",)
        self.assert_warns(DUCT, words, ["100% of the flow", '"x_upper"'], ["let.m=1.5"])

    def test_lasting_backflow_but_not_a_brief_one(self):
        words = ("let.m=-0.5", "time.end=2")
        remedy = ["boundary[1].pressure_outlet.temperature=1/1.4"]
        self.assert_warns(DUCT, words, ["at a rate of 0.7"], remedy)
        self.assertEqual(self.run_case(DUCT, "let.m=-0.5").warnings, [])

    def test_a_choked_total_inlet(self):
        words = ("boundary[0].total_inlet={pressure: '1.2' temperature: '0.75'}", "let.back=0.1")
        remedy = ["boundary[0].far_field={density: '1.4' velocity: ['m'] pressure: '1'}"]
        self.assert_warns(DUCT, (*words, "let.m=1.5", CAPTURING), ["choked"], remedy)

    def test_single_precision_at_the_ends_of_its_range(self):
        double = ["scheme.precision=DOUBLE"]
        self.assert_warns(VORTICES, (SINGLE, "let.m=0.005"), ["at most 0.00", "too low"], double)
        self.assert_warns(DUCT, (SINGLE, "let.m=300", "time.end=1e-3"), ["too high"], double)
        faint = "initial.pressure=1 + 1e-8*exp(-50*(x - 0.5)^2)"
        self.assert_warns(DUCT, (SINGLE, faint), ["varies by only 1e-08"], double)
        tone = "boundary[1].pressure_outlet.pressure=1 + 1e-6*sin(60*t)"
        self.assert_warns(DUCT, (SINGLE, tone), ["on a boundary varies by only 2e-06"], double)
        weak = (SINGLE, faint.replace("1e-8", "1e-3"), "time.multirate=true")
        self.assert_warns(DUCT, weak, ["multirate"], ["time.multirate=false"])
        sound = ("let.m=0", "initial.pressure=1 + 1e-2*exp(-50*(x - 0.5)^2)")
        for case, words in ((VORTICES, ()), (DUCT, ["let.m=20"]), (DUCT, sound), (DUCT, ())):
            self.assertEqual(self.run_case(case, SINGLE, *words).warnings, [], words)

    def test_a_slow_shear_flow_is_sound_in_single_precision(self):
        words = ("initial.velocity=['sin(pi*y)', '0']", "initial.pressure=3e4", harness.VISCOUS)
        words += ("physics.navier_stokes.mach=0.00488",)
        run = self.run_case(VORTICES, SINGLE, *words)
        self.assertEqual(run.warnings, [])
        energy = run["kinetic_energy"]
        self.assertAlmostEqual(energy[-1] / energy[0], math.exp(-0.001 * math.pi**2), 4)

    def test_capturing_that_marks_a_vortex_but_not_a_shock_or_a_contact(self):
        words = (CAPTURING, "let.m=0.7", "mesh.box.elements=[4, 4]")
        self.assert_warns(VORTICES, words, ["no shock"], ["mesh.box.elements=[20, 20]"])
        for jump in ("initial.pressure=x < 0.4 ? 2 : 1", "initial.density=x < 0.4 ? 1.4 : 4"):
            run = self.run_case(DUCT, CAPTURING, jump, "mesh.box.elements=[20]")
            self.assertGreater(run["captured_fraction"][-1], 0)
            self.assertEqual(run.warnings, [])

    def test_a_slow_shock_at_a_high_degree(self):
        words = ("let.m=5", "boundary[1].slip_wall={}", CAPTURING, "scheme.degree=7")
        self.assert_warns(DUCT, words, ["slow shock", "degree 7"], ["scheme.degree=3"])

    def test_the_correction_at_a_captured_shock_of_a_scalar(self):
        words = (CAPTURING, PLUS, "time={end: 0.6 relaxation: NEWTON}")
        words += ("scheme.dissipation=LAX_FRIEDRICHS",)
        self.assert_warns("burgers_inviscid", words, ["overshoots"], [harness.SOBOLEV])

    def test_ranks_and_a_resume_keep_the_warnings(self):
        words = (self.case_path(COLUMN), "time.max_steps=4")
        whole = self.run_case(*words)
        part = self.run_case(*words, "time.max_steps=2", ranks=3)
        rest = self.run_case(*words, "--resume", out=part.folder, threads=2)
        self.assertEqual(len(whole.warnings), 1)
        self.assertEqual([part.warnings, rest.warnings], [whole.warnings] * 2)


if __name__ == "__main__":
    unittest.main()
