"""Orders of accuracy against exact and manufactured solutions."""
import itertools
import unittest

import sympy
from numpy.polynomial.legendre import leggauss

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, listed, long_run, order

X, Y, Z, T = sympy.symbols("x y z t")
CORRECTIONS = ("scheme.correction.name=DG", PLUS)
ENTROPY_GRADIENT = "scheme.gradient_variables=ENTROPY"


def box(dimension):
    return (
        f"mesh {{ box {{ lower: {[0] * dimension} upper: {[1] * dimension} "
        f"elements: {[2] * dimension} }} }}"
    )


def manufactured_gas(dimension, reynolds, speed=0):
    """A wave at Mach 0.5 with Sutherland's law; SymPy finds the source."""
    axes = (X, Y, Z)[:dimension]
    phase = 2 * sympy.pi * (sum(axes) - speed * T)
    density = 1 + sympy.sin(phase) / 10
    velocity = [sympy.Rational(3 - i, 10) + sympy.cos(phase + i) / 10 for i in range(dimension)]
    temperature = 1 + sympy.cos(phase) / 10
    pressure = density * temperature / (1.4 * 0.25)
    energy = pressure / 0.4 + density * sum(q * q for q in velocity) / 2
    mu = temperature**1.5 * (1 + 110.4 / 273.15) / (temperature + 110.4 / 273.15) / reynolds
    divergence = sum(q.diff(x) for q, x in zip(velocity, axes))
    sources = [u.diff(T) for u in (density, *(density * q for q in velocity), energy)]
    for j, x in enumerate(axes):
        stress = [
            mu * (q.diff(x) + velocity[j].diff(axes[i]) - int(i == j) * 2 * divergence / 3)
            for i, q in enumerate(velocity)
        ]
        fluxes = [
            density * velocity[j],
            *(
                density * q * velocity[j] + int(i == j) * pressure - stress[i]
                for i, q in enumerate(velocity)
            ),
            (energy + pressure) * velocity[j]
            - sum(s * q for s, q in zip(stress, velocity))
            - mu * temperature.diff(x) / (0.71 * 0.4 * 0.25),
        ]
        sources = [source + flux.diff(x) for source, flux in zip(sources, fluxes)]
    names, values = sympy.cse(
        [density, pressure, *velocity, *sources], sympy.numbered_symbols("part")
    )
    lets = [f"{name} = {value}" for name, value in names]
    values = [str(value) for value in values]
    return f"""
        let: {listed(lets, len(lets))}
        physics {{ navier_stokes {{ reynolds: {reynolds} mach: 0.5 }} }}
        {box(dimension)}
        exact {{ density: "{values[0]}" pressure: "{values[1]}"
                 velocity: {listed(values[2:], dimension)} }}
        source {{ density: "{values[dimension + 2]}" energy: "{values[-1]}"
                  momentum: {listed(values[dimension + 3:], dimension)} }}
        time {{ end: 0.5 }}""".replace(
        "**", "^"
    )


MANUFACTURED_BURGERS = f"""
    let: "phase = 2*pi*(x - t)"
    physics {{ burgers {{ viscosity: 0.01 }} }}
    {box(1)}
    exact {{ u: "2 + sin(phase)" }}
    source {{ u: "2*pi*cos(phase)*(1 + sin(phase)) + 0.04*pi^2*sin(phase)" }}
    time {{ end: 0.3 }}"""


@long_run
class ConvergenceTest(harness.ProgramTest):
    def observed(self, case, count, *setting, quantity="density"):
        path = self.case_path(case)
        return order(
            *(
                self.run_case(
                    path, *setting, f"mesh.box.elements={n}", "output.history_every=9999"
                ).error(quantity)
                for n in (count, 2 * count)
            )
        )

    def check(self, case, count, *setting, quantity="density", least=3.6):
        """Degree 3 should give order 4."""
        with self.subTest(setting=setting):
            self.assertGreater(self.observed(case, count, *setting, quantity=quantity), least)

    # The error's constant differs where viscosity and where advection rules an element, so the
    # order dips on meshes between the two. These tests take each side.
    def test_navier_stokes_where_viscosity_rules(self):
        case = manufactured_gas(1, reynolds=5)
        for setting in itertools.product(NODE_SETS, CORRECTIONS):
            self.check(case, 12, *setting, "time.end=0.3")
        self.check(case, 12, NODE_SETS[1], PLUS, ENTROPY_GRADIENT, "time.end=0.3")
        # The Sobolev projection with c+ keeps only the order of the degree here.
        self.check(case, 12, NODE_SETS[1], PLUS, harness.SOBOLEV, "time.end=0.3", least=2.9)

    def test_navier_stokes_where_advection_rules(self):
        case = manufactured_gas(2, reynolds=2000)
        for setting in itertools.product(NODE_SETS, CORRECTIONS):
            self.check(case, 8, *setting)
        for nodes in NODE_SETS:
            self.check(case, 8, nodes, PLUS, ENTROPY_GRADIENT)
            self.check(case, 8, nodes, PLUS, "mesh.box.warp=0.03")
        self.check(manufactured_gas(3, reynolds=2000), 4, NODE_SETS[1])
        self.check(manufactured_gas(1, reynolds=2000, speed=1), 16, NODE_SETS[1])

    def test_viscous_burgers(self):
        dirichlet = 'boundary={name: ["x_lower", "x_upper"] far_field {u: "2 + sin(phase)"}}'
        for setting in itertools.product(NODE_SETS, CORRECTIONS):
            self.check(MANUFACTURED_BURGERS, 32, *setting, quantity="u")
            self.check(MANUFACTURED_BURGERS, 32, *setting, dirichlet, quantity="u")

    def test_vortex_on_a_warped_box(self):
        """Lax-Friedrichs fluxes guarantee order 3.5. On meshes that a test can afford c+ is
        still nearing that, so it must do as well as on the straight box."""
        vortex = ("isentropic_vortex", 36, "time={end: 1}", "mesh.box.lower=-6", "mesh.box.upper=6")
        for nodes in NODE_SETS:
            self.check(*vortex, nodes, CORRECTIONS[0], "mesh.box.warp=0.05", least=3.4)
            straight = self.observed(*vortex, nodes, PLUS)
            self.assertGreater(straight, 3.2)
            self.check(*vortex, nodes, PLUS, "mesh.box.warp=0.05", least=straight - 0.1)

    def test_far_field_lets_a_wave_in_and_an_outlet_lets_it_out(self):
        wave = 'density: "1 + 0.2*sin(2*pi*(x - 0.5*t))" velocity: "0.5" pressure: "1"'
        case = f"""physics {{ euler {{}} }} {box(1)} exact {{ {wave} }}
            boundary {{ name: "x_lower" far_field {{ {wave} }} }}
            boundary {{ name: "x_upper" pressure_outlet {{ pressure: "1" }} }}
            time {{ end: 3 method: RK4 cfl: 0.3 }}"""
        for nodes in NODE_SETS:
            self.check(case, 16, nodes, "scheme.dissipation=ROE")

    def test_couette_flow(self):
        for nodes in NODE_SETS:
            for variables in ((), (ENTROPY_GRADIENT,)):
                self.check("couette", 4, nodes, *variables, "time={end: 0.3}")
        warped = (PLUS, "mesh.box.warp=0.03", "time={end: 0.3}")
        self.check("couette", 4, NODE_SETS[1], *warped)
        # No flow carries the density's error away along the wall, so what remains is the
        # truncation error, whose order on Lobatto nodes is the degree.
        self.check("couette", 4, NODE_SETS[0], *warped, least=2.8)


class ViscousStepTest(harness.ProgramTest):
    def test_the_wall_feels_the_shear_and_the_pressure(self):
        """Couette's exact solution has the stress 1 / Re and the pressure 1 / (g Mach^2)."""
        run = self.run_case("couette", "time.end=0.01")
        self.assertAlmostEqual(run["force_y_lower_x"][-1], 0.1, delta=1e-4)
        self.assertAlmostEqual(run["force_y_lower_y"][-1], -1 / (1.4 * 0.64), delta=1e-4)

    def test_the_cfl_step_is_stable_where_viscosity_rules(self):
        for nodes, degree in itertools.product(NODE_SETS, (1, 4, 11)):
            run = self.run_case(
                "burgers_inviscid",
                nodes,
                f"scheme.degree={degree}",
                "physics.burgers.viscosity=10",
                "time.cfl=0.5",
                "time.max_steps=200",
                "initial.u=sign(x - 1.01)",
                "time.relaxation=NO_RELAXATION",
            )
            self.assertTrue(all(run["entropy"][1:] < run["entropy"][:-1]))

    def test_it_does_not_bind_in_the_papers_case(self):
        """The step is the paper's CFL h / ((p + 1) lambda), with lambda = 1 + 1 / Mach."""
        run = self.run_case(
            "taylor_green_viscous",
            "mesh.box.elements=2",
            "time.max_steps=1",
            "physics.navier_stokes.reynolds=200",
        )  # The same Re h.
        self.assertAlmostEqual(run["dt"][1] / (0.3 * 3.14159 / 6 / 11), 1, delta=0.01)


class WaveSpeedTest(harness.ProgramTest):
    def first_step(self, dimension, velocity, *setting):
        case = f"""physics {{ euler {{}} }} {box(dimension)}
            initial {{ density: "1" velocity: {listed([velocity, "0", "0"], dimension)}
                       pressure: "1/1.4" }}
            scheme {{ degree: 2 nodes: GAUSS }}
            time {{ end: 1 cfl: 0.001 max_steps: 1 relaxation: NO_RELAXATION }}"""
        return self.run_case(case, *setting, threads=2)["dt"][1]

    def test_extra_points_find_the_faster_wave_near_a_corner(self):
        """Degree 2 holds a linear velocity and its energy exactly."""
        for dimension, extra in itertools.product((1, 2, 3), (0, 1, 10)):
            last_point = 0.75 + 0.25 * leggauss(3 + extra)[0][-1]
            velocity = "+".join(["0.1*x", "0.2*(1 - y)", "0.4*z"][:dimension])
            speed = 1 + sum([0.1, 0.2, 0.4][:dimension]) * last_point
            step = self.first_step(dimension, velocity, f"time.wave_speed_extra_points={extra}")
            self.assertAlmostEqual(step / (0.001 * 0.5 / 3 / speed), 1, delta=1e-12)

    def test_the_nodes_count_too(self):
        """The flow is fastest at the faces, where Lobatto nodes lie and Gauss points do not."""
        step = self.first_step(1, "x", NODE_SETS[0], "time.wave_speed_extra_points=3")
        self.assertAlmostEqual(step / (0.001 * 0.5 / 3 / 2), 1, delta=1e-12)


if __name__ == "__main__":
    unittest.main()
