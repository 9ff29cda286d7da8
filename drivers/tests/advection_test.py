"""Linear advection-diffusion against exact solutions, with every other choice."""
import itertools
import math
import re
import unittest

import h5py

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, NODE_SETS, PLUS, SOBOLEV, long_run, order

VELOCITY = (0.9, -0.5, 0.3)


def wave(dimension, viscosity=0.01, mesh=None, sides=()):
    """A decaying plane wave, whose speed would show any axis taken for another."""
    velocity = list(VELOCITY[:dimension])
    phase = " + ".join(f"({x} - ({a})*t)" for x, a in zip("xyz", velocity))
    u = f'u: "exp(-{dimension * viscosity}*pi^2*t)*sin(pi*({phase}))"'
    box = f"box {{ lower: {[0] * dimension} upper: {[2] * dimension} elements: {[3] * dimension} }}"
    return f"""
        physics {{ advection_diffusion {{ velocity: {velocity} viscosity: {viscosity} }} }}
        mesh {{ {mesh or box} }}
        exact {{ {u} }}
        {"".join(f'boundary {{ name: "{side}" far_field {{ {u} }} }}' for side in sides)}
        time {{ end: 0.3 }}"""


class AdvectionTest(harness.ProgramTest):
    def observed_order(self, case, coarse, *words):
        return order(
            *(
                self.run_case(case, f"mesh.box.elements={n}", *words).error("u")
                for n in (coarse, 2 * coarse)
            )
        )

    @long_run
    def test_converges_in_every_dimension_with_each_node_set_and_correction(self):
        corrections = ("scheme.correction.name=DG", PLUS)
        for dimension, *words in itertools.product((1, 2, 3), NODE_SETS, corrections):
            with self.subTest(dimension=dimension, words=words):
                self.assertGreater(self.observed_order(wave(dimension, 0), 8, *words), 3.5)

    @long_run
    def test_converges_with_diffusion_between_boundaries_on_a_warped_box(self):
        case = wave(2, sides=("x_lower", "x_upper"))
        for nodes in NODE_SETS:
            with self.subTest(nodes):
                self.assertGreater(self.observed_order(case, 12, nodes, "mesh.box.warp=0.05"), 3.5)

    def test_follows_the_wave_on_a_gmsh_mesh(self):
        mesh = f'gmsh {{ path: "{self.ring(2, 4)}" }}'
        run = self.run_case(wave(2, mesh=mesh, sides=["wall"]), "scheme.degree=5", "time.end=0.05")
        self.assertLess(run.error("u", "linf"), 1e-2)  # The wave has moved by 0.06.

    def test_every_method_conserves_the_energy_when_relaxed(self):
        schema = (harness.ROOT / "drivers/case/case.proto").read_text()
        methods = re.findall(r"(\w+) = ", re.search(r"enum Method {(.*?)}", schema, re.S)[1])
        self.assertIn("RK4", methods)
        for method, relaxation in zip(methods, itertools.cycle(("ALGEBRAIC", "NEWTON", "SECANT"))):
            with self.subTest(method):
                run = self.run_case(
                    wave(2, 0),
                    CONSERVING,
                    PLUS,
                    SOBOLEV,
                    "mesh.box.warp=0.04",
                    "time.cfl=0.1",
                    f"time.method={method}",
                    f"time.relaxation={relaxation}",
                )
                self.assertLess(abs(run["entropy_change"]).max(), 1e-13)
                self.assertLess(abs(run["mass"] - run["mass"][0]).max(), 1e-13)

    def test_pure_diffusion_decays_at_its_rate(self):
        run = self.run_case(
            wave(1, 0.1), "physics.advection_diffusion.velocity=0", "mesh.box.elements=8"
        )
        energy = math.exp(-2 * 0.1 * math.pi**2 * 0.3) / 4
        self.assertAlmostEqual(run.summary["kinetic_energy"] / energy, 1, delta=1e-4)
        self.assertEqual(run.summary["rejected_steps"], 0)

    def test_the_stable_step_is_that_of_upwind_dg(self):
        # Cockburn and Shu (2001) give 0.209 h / a at degree 2 with SSPRK3.
        report = self.nsfr(
            "check",
            self.write(wave(1, 0)),
            "scheme={degree: 2 nodes: GAUSS}",
            "time.method=SSPRK3",
            "mesh.box.elements=10",
        ).stdout
        step = float(re.search(r"stable step (\S+)", report)[1])
        self.assertAlmostEqual(step / (0.209 * 0.2 / 0.9), 1, delta=0.02)

    def test_has_the_same_bits_on_threads_and_ranks_and_after_a_resume(self):
        case = self.write(wave(2, sides=("y_lower", "y_upper")))
        words = ("mesh.box.elements=6", "mesh.box.warp=0.03", "scheme.nodes=GAUSS", PLUS)
        whole = self.run_case(case, *words, "time.max_steps=6")
        part = self.run_case(case, *words, "time.max_steps=3", threads=2)
        rest = self.run_case(case, *words, "time.max_steps=6", "--resume", out=part.folder, ranks=2)
        self.assert_same_run(whole, rest)
        with h5py.File(rest.folder / "checkpoint.h5") as file:
            self.assertEqual(file["state"].shape, (36, 16, 1))
        self.assertIn(b'Name="u"', (rest.folder / "solution_00001.vtu").read_bytes())

    def test_refuses_what_it_lacks(self):
        case = self.write(wave(2))
        at = "physics.advection_diffusion."
        for override, *parts in (
            (at + "velocity=1,2,3", at + "velocity", "mesh's 2 dimensions"),
            (at + "velocity=", at + "velocity is missing"),
            (at + "velocity=1,nan", at + "velocity[1]", "finite"),
            (at + "viscosity=-1", at + "viscosity", "at least 0"),
            ("scheme.positivity_limiter=true", "advection-diffusion has no density"),
            ("exact.density=1", "cannot have density", "only u"),
        ):
            with self.subTest(override):
                self.assert_refused(["check", case, override], *parts)


if __name__ == "__main__":
    unittest.main()
