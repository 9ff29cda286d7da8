"""The default faces of a gas serve slow flows, sound and shocks alike."""
import unittest

import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV, long_run

LAX_FRIEDRICHS = "scheme.dissipation=LAX_FRIEDRICHS"
ROE = "scheme.dissipation=ROE"

# A warm spot in a shear flow, which carries it slowly along.
SPOT = """
    let: ["m = 0.01", "u = 1 + 0.5*sin(2*pi*y)"]
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [6, 6] } }
    exact { density: "1 + 0.1*sin(2*pi*(x - u*t))" velocity: ["u", "0"] pressure: "1/(1.4*m^2)" }
    scheme { degree: 2 }
    time { end: 0.3 }
    output { history_every: 1000 }"""

SOUND = """
    let: "w = 1e-6*sin(2*pi*(x + y - sqrt(2)*t))"
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [6, 6] warp: 0.03 } }
    exact { density: "1.4*(1 + w)" velocity: ["w/sqrt(2)", "w/sqrt(2)"] pressure: "1 + 1.4*w" }
    time { end: 1 }"""

AIRFOIL = """
    let: ["m = 0.1", "p = 1/(1.4*m^2)", "a = 2*pi/180"]
    physics { euler {} }
    mesh { file { path: "" } }
    initial { density: "1" velocity: ["cos(a)", "sin(a)"] pressure: "p" }
    boundary { name: "airfoil" slip_wall {} report_force: true }
    boundary { name: "far" far_field { density: "1" velocity: ["cos(a)", "sin(a)"] pressure: "p" } }
    steady {}
    output { reference {} }"""

# A cylinder at Mach 8, with a little noise to set off any carbuncle.
BOW = """
    let: ["R = 1 + x*(0.8 + 1.6*y^2)"]
    physics { euler {} }
    mesh { box { lower: [0, -1] upper: [1, 1] elements: [6, 16]
                 map: ["-R*cos(y*pi/2)", "-R*sin(y*pi/2)"] } }
    initial { density: "1.4 + 1e-3*random()" velocity: ["8", "0"] pressure: "1" }
    boundary { name: "x_lower" slip_wall {} report_force: true }
    boundary { name: "x_upper" far_field { density: "1.4" velocity: ["8", "0"] pressure: "1" } }
    boundary { name: ["y_lower", "y_upper"] outflow {} }
    scheme { shock_capturing: true }
    time { end: 3 }
    output { history_every: 100 probe { name: "nose" at: [-1, 0] } }"""


class AllSpeedTest(harness.ProgramTest):
    def test_it_is_the_default_for_a_gas_alone(self):
        for case, name in ((SOUND, "ALL_SPEED"), ("advection_diffusion", "LAX_FRIEDRICHS")):
            run = self.run_case(case, "time.end=0")
            self.assertIn(f"dissipation: {name}", (run.folder / "case.textproto").read_text())

    def test_a_run_with_the_earlier_default_resumes_with_it(self):
        case = self.case_path(SOUND)
        whole = self.run_case(case, LAX_FRIEDRICHS, "time.max_steps=6")
        part = self.run_case(case, LAX_FRIEDRICHS, "time.max_steps=3")
        rest = self.run_case(case, "time.max_steps=6", "--resume", out=part.folder)
        self.assert_same_run(whole, rest)
        other = self.run_case(case, ROE, "time.max_steps=3")
        self.assert_refused(["run", case, "--resume", f"--out={other.folder}"], "dissipation")

    @long_run
    def test_a_slow_flow_is_as_sharp_as_with_roes_flux(self):
        runs = [self.run_case(SPOT, *words) for words in ((), (ROE,), (LAX_FRIEDRICHS,))]
        own, roe, plain = (run.error() for run in runs)
        self.assertLess(own, 1.05 * roe)
        self.assertLess(own, plain)
        self.assertEqual([len(run.warnings) for run in runs], [0, 0, 1])
        self.assertIn("scheme.dissipation=ALL_SPEED", runs[2].warnings[0])

    def test_sound_has_the_full_order(self):
        coarse = self.run_case(SOUND).error()
        fine = self.run_case(SOUND, "mesh.box.elements=[12, 12]").error()
        self.assertGreater(harness.order(coarse, fine), 3.8)

    def airfoil(self):
        mesh = self.gmsh("naca0012", around=24, layers=10, first=0.13)
        return self.case_path(AIRFOIL), f"mesh.file.path={mesh}"

    @long_run
    def test_the_drag_of_an_inviscid_flow_does_not_grow_as_it_slows(self):
        case = self.airfoil()
        for mach in (0.1, 0.001):
            run = self.run_case(*case, f"let.m={mach}")
            # Potential flow has no drag, and a lift of 2 pi (1 + 0.77 thickness) a = 0.24.
            self.assertLess(abs(run["drag_airfoil"][-1]), 1e-3)
            self.assertAlmostEqual(run["lift_airfoil"][-1], 0.24, delta=0.01)
            self.assertEqual(run.warnings, [])
        roe = self.run_case(*case, "let.m=0.02", ROE)
        self.assertIn("scheme.dissipation=ALL_SPEED", roe.warnings[0])

    def test_the_default_step_is_stable_in_a_slow_flow(self):
        words = (
            self.case_path(SOUND),
            "boundary=[{name: ['x_lower', 'x_upper'] far_field "
            "{density: '1.4' velocity: ['1e-3', '0'] pressure: '1'}}]",
            "initial={density: '1.4' velocity: ['0.01*random() - 0.004', '0'] pressure: '1'}",
            "time={end: 9 max_steps: 45 relaxation: NO_RELAXATION}",
        )
        for nodes in NODE_SETS:
            run = self.run_case(*words, nodes)
            self.assertLess(run["kinetic_energy"][1:].max(), run["kinetic_energy"][0])
        self.assert_same_run(run, self.run_case(*words, nodes, ranks=3))

    def test_entropy_never_rises_in_a_closed_box(self):
        rough = ("initial={density: '1 + 0.3*random()' pressure: '1 + 0.2*random()'}",)
        rough += ("initial.velocity=['0.5*random()', 'sin(2*pi*x)']", "time={end: 1 max_steps: 20}")
        for nodes in NODE_SETS:
            run = self.run_case(SOUND, *rough, nodes, PLUS, SOBOLEV)
            self.assertLess(np.diff(run["entropy"]).max(), 0)

    @long_run
    def test_a_bow_shock_stays_symmetric(self):
        run = self.run_case(BOW)
        self.assertLess(abs(run["force_x_lower_y"][-1]), 1e-4 * run["force_x_lower_x"][-1])
        # Rayleigh's pitot formula at Mach 8.
        self.assertAlmostEqual(run.table("probes.csv")["nose_pressure"][-1] / 82.87, 1, delta=0.03)
        self.assertEqual(run.warnings, [])
        roe = self.run_case(BOW, ROE, "time.end=0.5")
        self.assertIn("carbuncle", roe.warnings[0])

    @long_run
    def test_a_bow_shock_that_crosses_the_elements_unevenly_warns(self):
        wavy = "let.R=1 + x*(0.8 + 1.6*y^2) + 0.12*sin(pi*x)*sin(8*pi*y + 1)"
        self.assertIn("below the 82.87", self.run_case(BOW, wavy).warnings[0])


if __name__ == "__main__":
    unittest.main()
