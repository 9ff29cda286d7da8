"""Outlets, inlets and moving walls, against gas dynamics and exact solutions."""
import itertools
import json
import math
import unittest

import h5py
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV, listed, long_run


def primitives(run):
    """Density, velocity and pressure, each [element][node]..."""
    with h5py.File(run.folder / "checkpoint.h5") as file:
        u = file["state"][...]
    velocity = u[..., 1:-1] / u[..., :1]
    return u[..., 0], velocity, 0.4 * (u[..., -1] - (velocity * u[..., 1:-1]).sum(-1) / 2)


def tube(dimension, side, condition, state='density: "1" pressure: "1"'):
    """Gas at rest between `condition` on one side and a wall on the other."""
    axis = "xyz".index(side[0])
    other = side[:2] + ("lower" if side.endswith("upper") else "upper")
    return f"""physics {{ euler {{}} }}
        mesh {{ box {{ lower: {[0] * dimension} upper: {[1] * dimension}
                      elements: {[20 if i == axis else 1 for i in range(dimension)]} }} }}
        initial {{ {state} velocity: {listed("000", dimension)} }}
        boundary {{ name: "{side}" {condition} }} boundary {{ name: "{other}" slip_wall {{}} }}
        time {{ end: 0.5 }}"""


def behind_shock(pressure):
    """Rankine and Hugoniot's density and speed, in a gas at rest with density and pressure 1."""
    return (6 * pressure + 1) / (pressure + 6), (pressure - 1) / math.sqrt(1.2 * pressure + 0.2)


class OutletTest(harness.ProgramTest):
    @long_run
    def test_a_higher_pressure_drives_a_shock_in_from_any_side(self):
        density, speed = behind_shock(1.5)
        sides = ((1, "x_lower"), (1, "x_upper"), (2, "y_lower"), (3, "z_upper"))
        for (dimension, side), nodes, degree in itertools.product(sides, NODE_SETS, (2, 5)):
            with self.subTest(side=side, nodes=nodes, degree=degree):
                case = tube(dimension, side, 'pressure_outlet { pressure: "1.5" }')
                run = self.run_case(case, nodes, f"scheme.degree={degree}")
                at_outlet = primitives(run)[0][0 if side.endswith("lower") else -1]
                np.testing.assert_allclose(at_outlet, density, rtol=0.01)
                self.assertAlmostEqual(
                    (run.summary["mass"] - 1) / (0.5 * density * speed), 1, delta=0.01
                )

    def test_backflow_takes_the_given_temperature(self):
        run = self.run_case(
            tube(1, "x_upper", 'pressure_outlet { pressure: "1.5" temperature: "2" }')
        )
        gain = 0.5 * (1.5 / 2) * behind_shock(1.5)[1]
        self.assertAlmostEqual((run.summary["mass"] - 1) / gain, 1, delta=0.01)

    def test_a_low_pressure_chokes_the_outflow(self):
        """At the sonic point of a centred fan, the speed of sound is 2 / (g + 1) of the gas's."""
        run = self.run_case(tube(1, "x_lower", 'pressure_outlet { pressure: "1e-3" }'))
        loss = 0.5 * math.sqrt(1.4) / 1.2**6
        self.assertAlmostEqual((1 - run.summary["mass"]) / loss, 1, delta=0.005)

    @long_run
    def test_a_vortex_with_backflow_leaves(self):
        case = """let: ["g = 0.3*exp((1 - x^2 - y^2)/2)", "T = 1 - 0.2*g^2"]
            physics { euler {} }
            mesh { box { lower: [-5, -5] upper: [5, 5] elements: [8, 8] } }
            initial { density: "T^2.5" velocity: ["-y*g", "x*g - 0.12"] pressure: "T^3.5/1.4" }
            boundary { name: "y_upper" far_field { density: "1" velocity: ["0", "-0.12"] pressure: "1/1.4" } }
            boundary { name: "y_lower" pressure_outlet { pressure: "1/1.4" } }
            time { end: 250 } output { history_every: 100 }"""
        for setting in (
            (),
            (NODE_SETS[1], "scheme.degree=2"),
            (PLUS, SOBOLEV, "mesh.box.warp=0.03"),
        ):
            run = self.run_case(case, *setting)
            self.assertLess(run["enstrophy"][-1], 1e-3 * run["enstrophy"][0], setting)

    @long_run
    def test_noise_in_a_lasting_backflow_dies_away(self):
        stream = 'density: "1" velocity: ["0.1", "0.4"] pressure: "1"'
        case = f"""let: "n = 1e-3*sin(1e4*x*y + 99*x + 71*y*y)"
            physics {{ euler {{}} }} mesh {{ box {{ lower: [0, 0] upper: [1, 1] elements: [3, 3] }} }}
            initial {{ density: "1 + n" velocity: ["0.1 + n", "0.4 - n"] pressure: "1" }} exact {{ {stream} }}
            boundary {{ name: "y_lower" pressure_outlet {{ pressure: "1" }} }}
            boundary {{ name: "y_upper" far_field {{ {stream} }} }}
            time {{ end: 160 }} output {{ history_every: 1000 }}"""
        for nodes, degree in itertools.product(NODE_SETS, (1, 3, 7)):
            run = self.run_case(case, nodes, f"scheme.degree={degree}")
            self.assertLess(run.error("pressure", "linf"), 1e-5, (nodes, degree))
            self.assertLess(run.error("density", "linf"), 1e-3, (nodes, degree))

    def test_a_uniform_flow_passes_a_curved_outlet_in_both_directions(self):
        for dimension, nodes in itertools.product((2, 3), NODE_SETS):
            state = f'density: "1.2" velocity: {listed(["0.3", "-0.2", "0.1"], dimension)} pressure: "0.9"'
            case = f"""mesh {{ gmsh {{ path: "{self.ring(dimension, 2)}" }} }} exact {{ {state} }}
                boundary {{ name: "wall" pressure_outlet {{ pressure: "0.9" }} }}
                scheme {{ degree: 2 }} time {{ end: 1 max_steps: 2 }}"""
            run = self.run_case(case, nodes, harness.VISCOUS)
            self.assertLess(run.error("pressure", "linf"), 1e-12)

    @long_run
    def test_poiseuille_flow_keeps_its_wall_stress(self):
        """The stress is 4 mu U / h. The pressure's fall of 0.04% is all that is compressible."""
        for (along, across), setting in (
            ("xy", (NODE_SETS[0],)),
            ("yx", (NODE_SETS[1], "mesh.box.warp=0.02")),
            ("xy", (NODE_SETS[0], "scheme.gradient_variables=ENTROPY", "mesh.box.warp=0.02")),
        ):
            velocity = json.dumps(
                [f"4*{across}*(1 - {across})" if a == along else "0" for a in "xy"]
            )
            state = f'density: "p/1000" velocity: {velocity} pressure: "p"'
            run = self.run_case(
                f"""let: "p = 1000 + 8*0.05*(1 - {along})"
                physics {{ navier_stokes {{ viscosity: 0.05 viscosity_law: CONSTANT }} }}
                mesh {{ box {{ lower: [0, 0] upper: [1, 1] elements: [3, 3] }} }}
                initial {{ {state} }} scheme {{ degree: 4 dissipation: ROE }}
                boundary {{ name: ["{across}_lower", "{across}_upper"] no_slip_wall {{}} report_force: true }}
                boundary {{ name: "{along}_lower" far_field {{ {state} }} }}
                boundary {{ name: "{along}_upper" pressure_outlet {{ pressure: "1000" }} }}
                time {{ end: 2 }} output {{ history_every: 1000 }}""",
                *setting,
            )
            self.assertAlmostEqual(run[f"force_{across}_lower_{along}"][-1] / 0.2, 1, delta=0.005)
            self.assertLess(np.abs(primitives(run)[1][..., "xy".index(across)]).max(), 0.003)


class InletTest(harness.ProgramTest):
    @long_run
    def test_a_nozzle_passes_the_isentropic_mass_flow(self):
        """One-dimensional theory, per unit of the duct's area. The throat has 0.6 of it."""

        def mass_flux(ratio):
            speed = math.sqrt(7 * 287.05 * 300 * (1 - ratio ** (2 / 7)))
            return 2e5 / (287.05 * 300) * ratio ** (5 / 7) * speed

        mesh = f"mesh.gmsh.path={self.gmsh('nozzle')}"
        for nodes in NODE_SETS:
            for back, wanted in ((1.9e5, mass_flux(0.95)), (2e4, 0.6 * mass_flux(1.2**-3.5))):
                run = self.run_case(
                    "nozzle", mesh, nodes, f"let.back={back}", "scheme.positivity_limiter=true"
                )
                density, velocity, _ = primitives(run)
                # Gmsh lists the two elements at the inlet first.
                found = (density * velocity[..., 0])[:2].mean()
                self.assertAlmostEqual(found / wanted, 1, delta=0.003, msg=(nodes, back))

    def test_it_holds_an_oblique_stream_with_its_total_state(self):
        """At Mach 0.5 the total temperature is 1.05 times the static."""
        state = 'density: "1.4" velocity: ["0.4", "0.3"] pressure: "1"'
        case = f"""mesh {{ box {{ lower: [0, 0] upper: [1, 1] elements: [3, 2] warp: 0.03 }} }}
            physics {{ navier_stokes {{ reynolds: 50 mach: 1 }} }} exact {{ {state} }}
            boundary {{ name: "x_lower"
                        total_inlet {{ pressure: "1.05^3.5" temperature: "1.05" direction: ["8", "6"] }} }}
            boundary {{ name: "x_upper" pressure_outlet {{ pressure: "1" }} }}
            time {{ end: 1 max_steps: 5 }}"""
        for nodes in NODE_SETS:
            self.assertLess(self.run_case(case, nodes).error("pressure", "linf"), 1e-13)
        for word, *parts in (
            (
                "boundary[0].total_inlet.direction=y - 0.5,1",
                "must point into the domain",
                '"x_lower"',
            ),
            ("boundary[0].total_inlet.temperature=", "temperature is missing"),
            ("physics.navier_stokes={reynolds: 1 viscosity_law: CONSTANT}", "gas_constant"),
        ):
            self.assert_refused(["check", self.case_path(case), word], *parts)

    def test_it_lets_gas_out_if_the_pressure_inside_is_higher(self):
        inlet, outlet = (
            self.run_case(tube(1, "x_lower", condition), "time.end=0.1")
            for condition in (
                'total_inlet { pressure: "0.8" temperature: "5" }',
                'pressure_outlet { pressure: "0.8" }',
            )
        )
        self.assertLess(inlet.summary["mass"], 0.99)
        self.assertAlmostEqual(inlet.summary["mass"], outlet.summary["mass"], delta=1e-12)


class WallTest(harness.ProgramTest):
    def ring_case(self, dimension, order, velocity):
        """The velocity acts on the two arcs alone."""
        on_arcs = [
            f"x*y > 1e-9 && (z > 1e-9 && z < 1 - 1e-9 || {dimension} == 2) ? {q} : 0"
            for q in velocity
        ]
        wall = (
            f'boundary {{ name: "wall" no_slip_wall {{ velocity: {listed(on_arcs, dimension)} }} }}'
        )
        return self.case_path(harness.swirl_case(self.ring(dimension, order), dimension, wall))

    @long_run
    def test_a_coarse_curved_wall_may_turn_but_not_blow(self):
        for dimension, order, nodes in itertools.product((2, 3), (1, 2), NODE_SETS):
            self.nsfr(
                "check",
                self.ring_case(dimension, order, ["-y", "x", "0.3"]),
                harness.VISCOUS,
                nodes,
            )
        for order, blowing in ((1, 0.4), (3, 0.02)):
            case = self.ring_case(2, order, [f"{blowing}*x - y", f"{blowing}*y + x"])
            self.assert_refused(["check", case, harness.VISCOUS], "must be tangent", '"wall"')

    def test_flow_through_a_flat_wall_is_refused_whenever_it_starts(self):
        case = self.case_path("couette")
        lid = "boundary[1].no_slip_wall.velocity="
        for velocity in ("1,0.01", "1,0.01*sin(8*pi*x)", "0,0.1*t"):
            self.assert_refused(["run", case, lid + velocity], "must be tangent", ", 1) and t = ")
        self.nsfr("check", case, lid + "0,sin(pi*y)")  # Round-off alone.
        brief = self.run_case(case, lid + "1,t > 0.01 && t < 0.02", status=1)
        self.assertIn("must be tangent", brief.summary["message"])
        self.assertLess(brief.summary["time"], 0.02)


if __name__ == "__main__":
    unittest.main()
