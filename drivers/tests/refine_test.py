"""Meshes with a fixed refinement, and so with hanging faces."""
import math
import unittest

import meshio
import numpy as np

from drivers.tests import harness, manufactured
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV, long_run, order
from drivers.tests.manufactured import along

MIDDLE = "mesh.refine=[{where: 'abs(x - 0.5) < 0.25 && abs(y - 0.5) < 0.25' levels: 1}]"

WAVE = """
    physics { euler {} }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [8, 8] } }
    exact { density: "1 + 0.3*sin(2*pi*(x + y - 1.3*t))" velocity: ["0.8", "0.5"] pressure: "0.3" }
    time { end: 0.04 }"""

CHANNEL = """
    physics { navier_stokes { reynolds: 10 mach: 0.1 viscosity_law: CONSTANT } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 4] } }
    initial { density: "1" velocity: ["y*(1 - y)", "0"] pressure: "1/(1.4*0.1^2)" }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall { temperature: "1" } }
    source { momentum: ["0.2", "0"] }
    time { end: 0.01 }
    output { statistics { homogeneous: X } }"""

CAVITY = """
    let: "p = 101325*exp(-9.81*y/(287*300))"
    physics {
      navier_stokes { gas_constant: 287 viscosity: 1.85e-5 viscosity_law: CONSTANT reference_temperature: 300 }
    }
    mesh {
      box { lower: [0, 0] upper: [0.1, 0.1] elements: [12, 12] }
      refine { where: "abs(x - 0.05) > 0.042" levels: 1 }
    }
    initial { density: "p/(287*300)" velocity: ["0", "0"] pressure: "p" }
    source { potential: "9.81*y" }
    boundary { name: "x_lower" no_slip_wall { temperature: "300 + 10.645/2" } report_flow: true }
    boundary { name: "x_upper" no_slip_wall { temperature: "300 - 10.645/2" } }
    boundary { name: ["y_lower", "y_upper"] no_slip_wall {} }
    steady { max_iterations: 30 }"""


def viscous_case():
    """A steady flow that depends on x and y, with its source, between two far fields."""
    x, y = manufactured.coordinates()
    wave = 2 * math.pi * x
    rho = 1 + 0.2 * (wave + 2 * y).sin()
    q = [0.6 + 0.3 * (wave - 3 * y).cos(), 0.2 * (wave + y).sin()]
    theta = 1 + 0.2 * (wave + 4 * y).cos()
    mu = 0.05

    def divergence(flux):
        return along(flux[0], 0) + along(flux[1], 1)

    tau = [
        [mu * (along(q[i], j) + along(q[j], i) - (i == j) * 2 / 3 * divergence(q)) for j in (0, 1)]
        for i in (0, 1)
    ]
    momentum = [
        divergence([rho * q[i] * q[j] - tau[i][j] for j in (0, 1)]) + along(rho * theta, i)
        for i in (0, 1)
    ]
    enthalpy = rho * (3.5 * theta + 0.5 * (q[0] * q[0] + q[1] * q[1]))
    heat = [3.5 * mu / 0.71 * along(theta, j) for j in (0, 1)]
    energy = divergence(
        [enthalpy * q[j] - tau[0][j] * q[0] - tau[1][j] * q[1] - heat[j] for j in (0, 1)]
    )
    state = f'density: "{rho}" velocity: ["{q[0]}", "{q[1]}"] pressure: "{rho * theta}"'
    blocks = f"""
        physics {{ navier_stokes {{ viscosity: {mu} gas_constant: 1 viscosity_law: CONSTANT }} }}
        mesh {{ box {{ lower: [0, 0] upper: [1, 1] elements: [8, 8] }} }}
        exact {{ {state} }}
        source {{ density: "{divergence([rho * part for part in q])}"
                  momentum: ["{momentum[0]}", "{momentum[1]}"] energy: "{energy}" }}
        boundary {{ name: ["y_lower", "y_upper"] far_field {{ {state} }} }}
        steady {{ tolerance: 1e-8 }}"""
    return manufactured.definitions(x) + blocks


class RefineTest(harness.ProgramTest):
    def errors(self, case, sizes, *words):
        return [self.run_case(case, f"mesh.box.elements=[{n},{n}]", *words).error() for n in sizes]

    def assert_patch_keeps_order(self, case, sizes, *words):
        """Returns the order with the patch."""
        plain = self.errors(case, sizes, *words)
        patched = self.errors(case, sizes, *words, MIDDLE)
        self.assertGreater(order(*patched), order(*plain) - 0.05)
        self.assertLess(patched[1], plain[1])
        return order(*patched)

    @long_run
    def test_a_wave_keeps_its_order_across_a_patch(self):
        for nodes in NODE_SETS:
            self.assertGreater(order(*self.errors(WAVE, (16, 32), MIDDLE, nodes)), 3.9)
            # On these meshes c+ has a lower order, with no patch too.
            for words in ([PLUS], [PLUS, SOBOLEV]):
                self.assert_patch_keeps_order(WAVE, (16, 32), nodes, *words)

    @long_run
    def test_a_viscous_manufactured_solution_keeps_its_order(self):
        case = self.case_path(viscous_case())
        for nodes in NODE_SETS:
            self.assertGreater(self.assert_patch_keeps_order(case, (8, 16), nodes), 3.9)

    @long_run
    def test_a_heated_cavity_converges_at_a_mach_number_of_a_ten_thousandth(self):
        """De Vahl Davis's, at a Rayleigh number of 1e6, whose Nusselt number is 8.825."""
        run = self.run_case(CAVITY)
        conducted = 1.85e-5 * 1004.5 / 0.71 * 10.645
        self.assertAlmostEqual(-run.last("heat_x_lower") / conducted, 8.825, delta=0.09)

    def test_a_uniform_flow_stays_uniform_on_refined_curved_files(self):
        region = "mesh.refine=[{where: 'x > 0.2 && y > 0' levels: %d}]"
        for dimension, levels in ((2, 3), (3, 1)):
            case = harness.uniform_case(self.ring(dimension, 4), dimension)
            for nodes in NODE_SETS:
                run = self.run_case(case, region % levels, nodes, "scheme.degree=2")
                self.assertLess(run.error(norm="linf"), 1e-11)

    def test_children_follow_the_files_own_shape_in_2d(self):
        case = harness.uniform_case(self.ring(2, 5), 2)
        words = ("scheme.degree=2", "time.end=0")
        exact = self.run_case(case, "scheme.degree=5", "time.end=0").last("mass")
        misses = [
            abs(self.run_case(case, *words, *more).last("mass") / exact - 1)
            for more in ([], ["mesh.refine=[{where: '1' levels: 2}]"])
        ]
        self.assertLess(misses[1], misses[0] / 100)

    def test_a_mesh_that_is_refined_everywhere_gives_the_finer_meshs_answer(self):
        refined = self.run_case(WAVE, "mesh.refine=[{where: '1' levels: 1}]", "time.step=0.002")
        fine = self.run_case(WAVE, "mesh.box.elements=[16,16]", "time.step=0.002")
        self.assertAlmostEqual(refined.error() / fine.error(), 1, 8)

    def test_a_thin_region_is_found_and_the_levels_are_shown(self):
        region = "mesh.refine=[{where: 'y < 0.01' levels: 4}]"
        snapshot = meshio.read(
            self.run_case(WAVE, region, "time.end=0").folder / "solution_00000.vtu"
        )
        y, level = snapshot.points[:, 1], snapshot.point_data["level"].ravel()
        self.assertEqual(set(level[y < 0.01]), {4})
        self.assertEqual(set(level[np.abs(y - 0.5) < 0.2]), {0})
        lines = self.nsfr("check", self.case_path(WAVE), MIDDLE).stdout
        self.assertIn("of 64 elements into 48 at level 0, 64 at level 1", lines)

    def test_a_profile_needs_rows_of_one_level(self):
        profile = self.run_case(CHANNEL, "mesh.refine=[{where: 'y < 0.2' levels: 2}]").table(
            "profile.csv"
        )
        y = profile["y"]
        np.testing.assert_allclose(profile["mean_velocity_x"], y * (1 - y), atol=1e-4)
        patch = "mesh.refine=[{where: 'x < 0.5' levels: 1}]"
        self.assert_refused(["check", self.case_path(CHANNEL), patch], "no change of level")

    def test_ranks_and_a_resume_keep_the_bits(self):
        words = (harness.VISCOUS, "mesh.box.warp=0.04", "time.end=1")
        self.assert_same_on_ranks_and_resumed(WAVE, MIDDLE, *words)

    def test_bad_input_is_refused(self):
        check = ["check", self.case_path(WAVE)]
        for region, part in (
            ("where: 'x > 2' levels: 1", "true in no element"),
            ("where: 'x > t' levels: 1", "mesh.refine[0].where"),
            ("levels: 1", "mesh.refine[0].where"),
            ("where: '1'", "mesh.refine[0].levels"),
            ("where: '1' levels: 21", "mesh.refine[0].levels"),
        ):
            self.assert_refused([*check, f"mesh.refine=[{{{region}}}]"], part)
        dyed = ("physics.euler.scalar={name: 'level'}", "exact.scalar=['1']")
        self.assert_refused([*check, MIDDLE, *dyed], "use that name already")


if __name__ == "__main__":
    unittest.main()
