"""Sources of the state, the bulk velocity, sponges, noise, maps and eddy viscosities."""
import unittest

import h5py
import meshio
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, long_run

UNIFORM = """
    physics { euler { gas_constant: 2 } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 2] } }
    initial { density: "2" velocity: ["0.5", "0"] pressure: "8" }
    time { end: 1 }
    output { probe { name: "a" at: [0.3, 0.4] } }"""

COLUMN = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [4, 4] warp: 0.04 } }
    exact { density: "exp(-2*y)" velocity: ["0", "0"] pressure: "exp(-2*y)" }
    source { momentum: ["0", "-2*density"] }
    boundary { name: ["y_lower", "y_upper"] slip_wall {} }
    time { end: 1 }"""

# Without its sponge the pulse would come back from the wall at x = 3.
PULSE = """
    let: "p = 1e-4*exp(-100*(x - 1)^2)"
    physics { euler {} }
    mesh { box { lower: [0] upper: [3] elements: [30] } }
    initial { density: "1.4 + p" velocity: ["p/1.4"] pressure: "1 + p" }
    source {
      sponge {
        strength: "20*max(x - 2, 0)^2"
        state { density: "1.4" velocity: ["0"] pressure: "1" }
      }
    }
    boundary { name: ["x_lower", "x_upper"] slip_wall {} }
    time { end: 4.2 }
    output { probe { name: "a" at: [1.5] } }"""

POISEUILLE = """
    physics { navier_stokes { viscosity: 0.2 gas_constant: 400 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, -1] upper: [4, 1] elements: [1, 3] map: ["x", "sin(y)/sin(1)"] } }
    initial { density: "2" velocity: ["0", "0"] pressure: "800" }
    source { bulk_velocity: [0.1, 0] }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { temperature: "1" } }
    time { end: 8 }
    output { statistics { start: 7.5 homogeneous: X } }"""

# Smagorinsky's viscosity is uniform in Couette flow. The filter width is 1/8.
COUETTE = """
    physics {
      navier_stokes {
        viscosity: 0.01 gas_constant: 1 viscosity_law: CONSTANT
        les { model: SMAGORINSKY constant: 0.8 prandtl: 0.5 }
      }
    }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 2] } }
    initial { density: "2" velocity: ["3*y", "0"] pressure: "2*(10 + y)" }
    boundary { name: "y_lower" no_slip_wall { temperature: "10" } }
    boundary { name: "y_upper" no_slip_wall { velocity: ["3", "0"] temperature: "11" } }
    time { end: 0 }
    output { surface: "y_lower" statistics { homogeneous: X } }"""


def saved_state(run):
    with h5py.File(run.folder / "checkpoint.h5") as file:
        return file["state"][...]


class ForcingTest(harness.ProgramTest):
    def last(self, run, quantity):
        return run.table("probes.csv")[f"a_{quantity}"][-1]

    def test_drag_decays_the_flow_and_its_work_leaves_the_pressure(self):
        drag = 'source.momentum=["-density*velocity_x", "0"]'
        run = self.run_case(UNIFORM, drag)
        self.assertAlmostEqual(self.last(run, "velocity_x"), 0.5 / np.e, 6)
        self.assertAlmostEqual(self.last(run, "pressure"), 8, 6)
        # With no loss of energy the drag heats the gas, and the relaxation must allow that.
        run = self.run_case(UNIFORM, drag, "source.energy=0")
        self.assertAlmostEqual(self.last(run, "pressure"), 8 + 0.1 * (1 - np.exp(-2)), 6)
        self.assertLess(np.abs(run["gamma"] - 1).max(), 1e-3)

    def test_cooling_and_a_definition_that_hides_the_state(self):
        run = self.run_case(UNIFORM, "source.energy=-10*(temperature - 1)")
        self.assertAlmostEqual(self.last(run, "pressure"), 4 + 4 / np.e, 5)
        run = self.run_case(UNIFORM, "source.energy=temperature", "let.temperature=5")
        self.assertAlmostEqual(self.last(run, "pressure"), 10, 6)

    def test_a_scalar_source(self):
        words = ["initial.u=0.5", "source={u: 'u*(1 - u)'}", "time={end: 1}"]
        run = self.run_case("burgers_inviscid", *words, "output={probe {name: 'a' at: [0.5]}}")
        self.assertAlmostEqual(self.last(run, "u"), 1 / (1 + 1 / np.e), 6)

    def test_stiff_terms_limit_the_step(self):
        rest = "state {density: '2' velocity: ['0', '0'] pressure: '8'}"
        for source in (
            "source={momentum: ['-2000*density*velocity_x', '0']}",
            f"source={{sponge {{strength: '2000' {rest}}}}}",
        ):
            for rule in ("time={end: 0.03}", "time={end: 0.03 cfl: 0.5}"):
                run = self.run_case(UNIFORM, source, rule, "time.relaxation=NO_RELAXATION")
                self.assertEqual(run.summary["rejected_steps"], 0)
                self.assertLess((np.diff(run["kinetic_energy"]) > 1e-12).sum(), 1)

    @long_run
    def test_a_column_under_gravity_rests_to_the_schemes_order(self):
        # On curved Lobatto elements the speed has order p, as docs/method.md says.
        for nodes, warp, order in zip(2 * NODE_SETS, (0, 0, 0.04, 0.04), (4, 4, 3, 4)):
            words = (COLUMN, nodes, f"mesh.box.warp={warp}")
            coarse, fine = (self.run_case(*words, f"mesh.box.elements={n}") for n in (8, 16))
            speeds = [np.sqrt(run["kinetic_energy"].max()) for run in (coarse, fine)]
            self.assertGreater(harness.order(*speeds), order - 0.5)
            self.assertGreater(harness.order(coarse.error("pressure"), fine.error("pressure")), 3.5)

    def test_a_sponge_returns_under_one_percent(self):
        for strength, low, high in (("20*max(x - 2, 0)^2", 0, 0.01), ("0", 0.5, 1.1)):
            probes = self.run_case(PULSE, f"source.sponge.strength={strength}").table("probes.csv")
            returned = np.abs(probes["a_pressure"] - 1)[probes["time"] > 1.2].max() / 1e-4
            self.assertTrue(low <= returned < high, returned)

    @long_run
    def test_the_bulk_velocity_drives_poiseuille_flow(self):
        for words in ([], ["scheme.nodes=GAUSS", PLUS], ["time.method=ESDIRK4", "time.step=0.1"]):
            run = self.run_case(POISEUILLE, *words)
            profile = run.table("profile.csv")
            y = profile["y"]
            np.testing.assert_allclose(profile["mean_velocity_x"], 0.15 * (1 - y**2), atol=1e-6)
            np.testing.assert_allclose(profile["viscous_stress_xy"], -0.06 * y, atol=1e-6)
            self.assertAlmostEqual(run["bulk_force_x"][-1], 0.06, 5)

    # The gas moves from the hot wall to the cold one, and nothing may hold it back.
    def test_the_bulk_velocity_leaves_the_pressure_level_across_a_heated_channel(self):
        for c, s in ((1, 0), (0.8, 0.6)):
            run = self.run_case(
                POISEUILLE,
                "physics.navier_stokes.viscosity=2",
                f'mesh.box.map=["{c}*x - {s}*y", "{s}*x + {c}*y"]',
                f"boundary[0].no_slip_wall.temperature=1 + 0.2*({c}*y - {s}*x)",
                f"source.bulk_velocity=[{c / 10}, {s / 10}]",
                "time.end=3",
                "output={}",
            )
            density, *_, energy = np.moveaxis(saved_state(run), -1, 0)
            self.assertGreater(density.max() / density.min(), 1.45)
            self.assertLess(energy.max() / energy.min(), 1.001)

    def test_the_bulk_velocity_holds_from_the_start(self):
        words = ["initial.density=2 + sin(pi*x/2)/100", "mesh.box.map=", "scheme.degree=2"]
        for end in (0, 0.5):
            state = saved_state(self.run_case(POISEUILLE, *words, f"time.end={end}"))
            mass, momentum = np.einsum("n,env->v", np.kron([1, 4, 1], [1, 4, 1]), state)[:2]
            self.assertAlmostEqual(momentum / mass, 0.1, delta=1e-5 if end else 1e-15)

    def test_noise_is_not_taken_for_jumps_and_does_not_depend_on_the_partition(self):
        words = ['initial.velocity=["random()", "random()"]', "initial.density=x < 0.5 ? 1 : 2"]
        words += ["mesh.box.elements=6", "time.end=0"]
        run = self.run_case(UNIFORM, *words)
        self.assert_same_run(run, self.run_case(UNIFORM, *words, ranks=3, threads=2))
        state = saved_state(run)
        self.assertEqual(np.ptp(state[..., 0], axis=1).max(), 0)
        u, v = (state[..., i].ravel() / state[..., 0].ravel() for i in (1, 2))
        self.assertTrue(-1e-15 < u.min() < 0.02 and 0.98 < u.max() < 1)
        self.assertAlmostEqual(u.std(), 12**-0.5, delta=0.03)
        self.assertLess(abs(np.corrcoef(u, v)[0, 1]), 0.2)

    def test_a_map_keeps_the_fast_path_and_a_uniform_flow(self):
        words = ["mesh.box.elements=4", "time.max_steps=3"]
        bump = "(x > 0.25 && x < 0.5)*(x - 0.25)*(0.5 - x)"
        for formulas, cartesian in (
            ('["x", "(y + y^2)/2"]', 16),
            (f'["x", "(y + y^2)/2 + {bump}*y*(1 - y)"]', 12),
            ('["x + 0.1*sin(2*pi*y)", "y"]', 0),
        ):
            words.append(f"mesh.box.map={formulas}")
            printed = self.nsfr("check", self.case_path(UNIFORM), *words).stdout
            self.assertIn(f"({cartesian} Cartesian)", printed)
            state = saved_state(self.run_case(UNIFORM, *words))
            np.testing.assert_allclose(state - [2, 1, 0, 20.25], 0, atol=1e-12)

    def test_an_eddy_viscosity_adds_shear_and_conduction(self):
        eddy = 3 * (0.8 / 8) ** 2
        for nodes in NODE_SETS:
            run = self.run_case(COUETTE, nodes)
            shown = meshio.read(run.folder / "solution_00000.vtu").point_data["eddy_viscosity"]
            np.testing.assert_allclose(shown, eddy, rtol=1e-10)
            wall, profile = run.table("surface_y_lower.csv"), run.table("profile.csv")
            np.testing.assert_allclose(wall["shear_x"], 3 * (0.01 + 2 * eddy), rtol=1e-10)
            heat = 3.5 * (0.01 / 0.71 + 2 * eddy / 0.5)
            np.testing.assert_allclose(wall["heat_flux"], heat, rtol=1e-10)
            np.testing.assert_allclose(profile["model_stress_xy"], 6 * eddy, rtol=1e-10)
            np.testing.assert_allclose(profile["viscous_stress_xy"], 0.03, rtol=1e-10)

    @long_run
    def test_an_eddy_viscosity_limits_the_step(self):
        words = ["physics.navier_stokes.les.constant=12", "time={end: 1 max_steps: 200}"]
        for extra in ([], ["time.cfl=0.5"], ["scheme.gradient_variables=ENTROPY", *NODE_SETS[1:]]):
            run = self.run_case(COUETTE, *words, "initial.velocity[1]=1e-3*random()", *extra)
            self.assertEqual(run.summary["rejected_steps"], 0)
            self.assertLess(run["enstrophy"][-1], 1.001 * 9)

    @long_run
    def test_a_steady_solve_takes_a_sponge_and_a_source_of_the_state(self):
        source = "source={momentum: ['-density*velocity_x', '0'] sponge {strength: '300' state {"
        source += "density: '2' velocity: ['1', '0'] pressure: '8'}}}"
        run = self.run_case(UNIFORM, source, "steady={}")
        self.assertAlmostEqual(self.last(run, "velocity_x"), 300 / 301, 9)

    def test_bad_input(self):
        across = ["check", self.case_path(POISEUILLE), "source.bulk_velocity=[0, 1]"]
        self.assert_refused(across, "along y, but walls close")
        les = "physics={navier_stokes {reynolds: 9 viscosity_law: CONSTANT"
        sponge = "state {density: '1' velocity: ['0', '0'] pressure: '1'}"
        for words, part in (
            (["initial.pressure=density"], "only a source's own formulas"),
            (["let.a=2*pressure", "initial.density=a"], '"pressure" is not defined here'),
            (["source.energy=sqrt(-pressure)"], "gives NaN"),
            ([les + "}}", "source.energy=temperature"], "mach or gas_constant"),
            ([les + " les {}}}"], "les.model is missing"),
            ([les + " les {model: WALE constant: -1}}}"], "at least 0"),
            (["source.bulk_velocity=[1, 2, 3]"], "needs one for each"),
            (["source.bulk_velocity=[1, 0]", "steady={}"], "source.momentum"),
            ([f"source={{sponge {{strength: 'x - 0.5' {sponge}}}}}"], "not negative"),
            (["source={sponge {strength: '1'}}"], "sponge.state is missing"),
            ([f"source={{sponge {{strength: 't' {sponge}}}}}", "steady={}"], "depends on t"),
            (['mesh.box.map=["x"]'], "needs one for each"),
            (['mesh.box.map=["x", "y + sin(2*pi*y)"]'], "folds the box"),
            (['mesh.box.map=["x", "y + t"]'], "cannot depend on t"),
            (['mesh.box.map=["x", "y*(1 + x)"]'], "translations"),
            (['mesh.box.map=["x", "y"]', "mesh.box.warp=0.1"], "with a map"),
        ):
            self.assert_refused(["check", self.case_path(UNIFORM), *words], part)


if __name__ == "__main__":
    unittest.main()
