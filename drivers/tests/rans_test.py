"""The Spalart-Allmaras model: its order, NASA's results, and its work with every other feature."""
import itertools
import math
import subprocess
import sys
import unittest

import meshio
import numpy as np

from drivers.tests import grid_writers, harness, manufactured
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV
from drivers.tests.manufactured import along

ENTROPY = "scheme.gradient_variables=ENTROPY"
CB1, CB2, SIGMA, KAPPA = 0.1355, 0.622, 2 / 3, 0.41
CW1 = CB1 / KAPPA**2 + (1 + CB2) / SIGMA

# Half of a channel at a friction Reynolds number of 1000, whose force is the square of the friction velocity.
CHANNEL = """
    physics { navier_stokes { reynolds: 20000 mach: 0.1 rans { model: SPALART_ALLMARAS } } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 9] map: ["x", "(exp(5*y) - 1)/(exp(5) - 1)"] } }
    initial { density: "1" velocity: ["1", "0"] pressure: "1/(gas_gamma*mach^2)" }
    boundary { name: "y_lower" no_slip_wall { temperature: "1" } report_force: true }
    boundary { name: "y_upper" slip_wall {} }
    source { momentum: ["0.0025", "0"] energy: "0.0025*velocity_x" }
    steady {}
    output { line { name: "across" from: [0.3, 0] to: [0.3, 1] points: 1001 } }"""

# A closed, curved box with a vortex in it.
STIRRED = """
    physics { navier_stokes { reynolds: 2000 mach: 0.4 rans {} %s } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [5, 4] warp: 0.04 } }
    initial {
      density: "1 + 0.3*x" pressure: "4" nu_tilde: "0.02*sin(5*x)*sin(pi*y)" %s
      velocity: ["sin(pi*x)*cos(pi*y)", "-cos(pi*x)*sin(pi*y)"]
    }
    boundary { name: ["x_lower", "y_lower"] no_slip_wall {} }
    boundary { name: ["x_upper", "y_upper"] slip_wall {} }
    time { end: 0.2 }"""
PLAIN = STIRRED % ("", "")
DYED = STIRRED % ('scalar { name: "dye" } scalar { name: "level" }', 'scalar: ["x", "-3"]')

# A uniform stream in SI units, at twice the reference temperature.
STREAM = """
    physics { navier_stokes { viscosity: 2e-5 gas_constant: 250 reference_temperature: 200
                              sutherland_temperature: 100 rans {} } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 1] } }
    initial { density: "0.5" velocity: ["80", "0"] pressure: "5e4" %s }
    boundary { name: "x_lower" %s }
    boundary { name: "x_upper" pressure_outlet { pressure: "5e4" } }
    steady {}
    output { probe { name: "p" at: [0.9, 0.5] } }"""
STREAM_NU = 2e-5 * 2**1.5 * 300 / 500 / 0.5


def terms_of_model(n, slope, distance, nu, vorticity, negative):
    """Production and destruction, as Allmaras, Johnson and Spalart give them. `slope` is n over the distance."""
    if negative:
        return {"production": CB1 * (1 - 1.2) * vorticity * n, "destruction": CW1 * slope**2}
    chi = n / nu
    fv2 = 1 - chi / (1 + chi * chi**3 / (chi**3 + 7.1**3))
    ft2 = 1.2 * (-0.5 * chi * chi).call("exp({})")
    added = slope * fv2 / (KAPPA**2 * distance)
    r = slope / (KAPPA**2 * distance * (vorticity + added))
    g = r + 0.3 * (r**6 - r)
    return {
        "production": CB1 * vorticity * n,
        "f_v2": CB1 * added * n,
        "f_t2": CB1 * ft2 * (slope**2 / KAPPA**2 - (vorticity + added) * n),
        "destruction": -CW1 * g * (65 / (g**6 + 64)) ** (1 / 6) * slope**2,
    }


def manufactured_case(negative=False, axisymmetric=False, without=None):
    """A compressible shear layer over a wall at y = 1. Returns the case, and the names of the model's terms."""
    x, y = manufactured.coordinates()
    height = y - 1
    wave = math.pi * x
    rho = 1 + 0.3 * (wave + 2 * height).sin() * height
    q = [height * (14 + 2 * height + wave.sin()), height * height * (wave.cos() - 0.3)]
    theta = 300 * (1 + 0.2 * height * (wave + 1).cos())
    slope = (-0.04 if negative else 0.11) * (1 + 0.3 * (wave + 3 * height).sin())
    n = slope * height
    mu = 0.01 * (theta / 300) ** 1.5 * 1.4 / (theta / 300 + 0.4)
    chi = rho * n / mu
    eddy = 0 if negative else rho * n * chi**3 / (chi**3 + 7.1**3)
    k = (mu / rho + n * ((16 + chi**3) / (16 - chi**3) if negative else 1)) / SIGMA

    def divergence(flux):
        return along(flux[0], 0) + along(flux[1], 1) + (flux[1] / y if axisymmetric else 0)

    def stress(viscosity):
        return [
            [
                viscosity * (along(q[i], j) + along(q[j], i) - (i == j) * 2 / 3 * divergence(q))
                for j in (0, 1)
            ]
            for i in (0, 1)
        ]

    def used(name, value):
        names.append(name)
        return 0 if name == without else value

    names = []
    stressing = 0 if negative else used("eddy stress", eddy)
    tau = stress(mu + stressing)
    momentum = [
        divergence([rho * q[i] * q[j] - tau[i][j] for j in (0, 1)]) + along(rho * theta, i)
        for i in (0, 1)
    ]
    if axisymmetric:
        momentum[1] += (
            (mu + used("eddy hoop stress", eddy)) * (2 * q[1] / y - 2 / 3 * divergence(q)) / y
        )
    conduction = 3.5 * (mu / 0.71 + (0 if negative else used("eddy conduction", eddy / 0.9)))
    enthalpy = rho * (3.5 * theta + 0.5 * (q[0] * q[0] + q[1] * q[1]))
    energy = divergence(
        [
            enthalpy * q[j] - tau[0][j] * q[0] - tau[1][j] * q[1] - conduction * along(theta, j)
            for j in (0, 1)
        ]
    )
    vorticity = (along(q[0], 1) - along(q[1], 0)).call("abs({})")
    terms = terms_of_model(n, slope, height.call("max({}, 1e-12)"), mu / rho, vorticity, negative)
    terms["convection"] = -divergence([rho * n * part for part in q]) / rho
    terms["diffusion"] = divergence([rho * k * along(n, j) for j in (0, 1)]) / rho
    terms["c_b2"] = CB2 / SIGMA * (along(n, 0) ** 2 + along(n, 1) ** 2)
    terms["density gradient"] = (
        -k * (along(rho, 0) * along(n, 0) + along(rho, 1) * along(n, 1)) / rho
    )
    source = -rho * sum(used(name, term) for name, term in terms.items())
    state = (
        f'density: "{rho}" velocity: ["{q[0]}", "{q[1]}"] pressure: "{rho * theta}" nu_tilde: "{n}"'
    )
    blocks = f"""
        physics {{ navier_stokes {{ viscosity: 0.01 gas_constant: 300 sutherland_temperature: 0.4 rans {{}} }} }}
        mesh {{ box {{ lower: [0, 1] upper: [2, 2] elements: [8, 8] warp: 0.03 }}
                axisymmetric: {str(axisymmetric).lower()} }}
        exact {{ {state} }}
        source {{ density: "{divergence([rho * part for part in q])}" momentum: ["{momentum[0]}", "{momentum[1]}"]
                  energy: "{energy}" nu_tilde: "{source}" }}
        boundary {{ name: "y_lower" no_slip_wall {{ temperature: "1" }} }}
        boundary {{ name: "y_upper" far_field {{ {state} }} }}
        steady {{ tolerance: 1e-8 }}"""
    return manufactured.definitions(x) + blocks, names


def channel_by_differences(points=600):
    """The channel's velocity in wall units, by finite differences in pseudo-time. Returns y+ and u+."""
    y = 1000 * np.expm1(np.linspace(0, 7, points)) / math.expm1(7)
    gaps = np.diff(y)
    widths = np.append((gaps[1:] + gaps[:-1]) / 2, gaps[-1] / 2)

    def shear(n):
        return (1 - y / 1000) / (1 + n**4 / (n**3 + 7.1**3))

    def residual(inner):
        n, d = inner, y[1:]
        whole = np.append(0, inner)
        slopes = np.diff(whole) / gaps
        fluxes = np.append((1 + (whole[1:] + whole[:-1]) / 2) * slopes, 0)
        squares = np.append(slopes**2 * gaps, 0)
        vorticity = shear(whole)[1:]
        ft2 = 1.2 * np.exp(-n * n / 2)
        added = n * (1 - n / (1 + n**4 / (n**3 + 7.1**3))) / (KAPPA * d) ** 2
        low = vorticity * (0.49 * vorticity + 0.9 * added) / (-0.5 * vorticity - added)
        modified = vorticity + np.where(added.real < -0.7 * vorticity.real, low, added)
        r = n / (modified * (KAPPA * d) ** 2 + 1e-30)
        r = np.where(r.real < 10, r, 10)
        g = r + 0.3 * (r**6 - r)
        fw = g * (65 / (g**6 + 64)) ** (1 / 6)
        diffusion = (np.diff(fluxes) + CB2 * (squares[1:] + squares[:-1]) / 2) / (SIGMA * widths)
        return (
            CB1 * (1 - ft2) * modified * n
            - (CW1 * fw - CB1 / KAPPA**2 * ft2) * (n / d) ** 2
            + diffusion
        )

    n = KAPPA * y[1:] * (1 - 0.72 * y[1:] / 1000)
    rows = np.arange(n.size)
    for step in 100 * 2.0 ** np.arange(20):
        matrix = np.eye(n.size) / step
        for colour in range(3):
            column = residual(n + 1e-20j * (rows % 3 == colour)).imag / 1e-20
            columns = rows + (colour - rows + 1) % 3 - 1
            inside = (columns >= 0) & (columns < n.size)
            matrix[rows[inside], columns[inside]] -= column[inside]
        n += np.linalg.solve(matrix, residual(n))
    assert abs(residual(n)).max() < 1e-9
    rate = shear(np.append(0, n))
    return y, np.append(0, np.cumsum((rate[1:] + rate[:-1]) / 2 * gaps))


@harness.long_run
class Accuracy(harness.ProgramTest):
    def test_a_manufactured_solution_has_the_order_p_plus_1(self):
        gauss = "scheme.nodes=GAUSS"
        for kind, words in (
            ({}, []),
            ({}, [gauss, ENTROPY]),
            ({"negative": True}, [gauss]),
            ({"axisymmetric": True}, []),
        ):
            with self.subTest(kind=kind, words=words):
                case, _ = manufactured_case(**kind)
                runs = [self.run_case(case, *words, f"mesh.box.elements={n}") for n in (8, 16)]
                # A negative nu_tilde does not act on the gas.
                for quantity in ["nu_tilde"] + (
                    [] if kind.get("negative") else ["density", "pressure"]
                ):
                    self.assertGreater(
                        harness.order(*(run.error(quantity) for run in runs)), 3.5, quantity
                    )

    def test_each_term_counts_for_more_than_the_manufactured_error(self):
        for kind in ({"axisymmetric": True}, {"negative": True}):
            case, names = manufactured_case(**kind)
            whole = self.run_case(case, "scheme.nodes=GAUSS")
            for name in names:
                with self.subTest(kind=kind, name=name):
                    run = self.run_case(
                        manufactured_case(without=name, **kind)[0], "scheme.nodes=GAUSS"
                    )
                    ratios = [
                        run.error(one) / whole.error(one)
                        for one in ("nu_tilde", "density", "pressure")
                    ]
                    self.assertGreater(max(ratios), 3)

    def test_a_channel_has_the_profile_of_finite_differences(self):
        y_plus, u_plus = channel_by_differences()
        thin = """mesh.box={lower: [0, 0, 0] upper: [1, 1, 1] elements: [1, 9, 1]
                            map: ["x", "(exp(5*y) - 1)/(exp(5) - 1)", "z"]}"""
        solid = [
            thin,
            'initial.velocity=["0.6", "0", "0.8"]',
            'source.momentum=["0.0015", "0", "0.002"]',
        ]
        solid += ["source.energy=0.0015*velocity_x + 0.002*velocity_z"]
        solid += ["output.line[0].from=[0.3, 0, 0.3]", "output.line[0].to=[0.3, 1, 0.3]"]
        for words in ([], ["scheme.nodes=GAUSS", PLUS, SOBOLEV, ENTROPY], solid):
            with self.subTest(words=words):
                run = self.run_case(CHANNEL, *words)
                line = run.table("line_across.csv")
                speed = np.hypot(line["velocity_x"], line.get("velocity_z", 0))
                np.testing.assert_allclose(
                    speed[30:] / 0.05, np.interp(line["y"] * 1000, y_plus, u_plus)[30:], rtol=4e-3
                )
                self.assertEqual(run.warnings, [])

    # The figures are those of CFL3D on its finest grid, from NASA's Turbulence Modeling Resource.
    def test_the_plate_has_the_drag_and_the_friction_of_nasa(self):
        run = self.run_case("rans_flat_plate")
        wall = run.table("surface_plate.csv")
        self.assertAlmostEqual(run.last("drag_plate") / 0.0028599, 1, delta=0.005)
        along_plate = np.argsort(wall["x"])
        self.assertAlmostEqual(
            np.interp(0.97008, wall["x"][along_plate], wall["cf"][along_plate]) / 0.0027056,
            1,
            delta=0.005,
        )
        self.assertLess(run.summary["residual"], 1e-10)
        self.assertEqual(run.warnings, [])

    # So coarse a mesh can only show that the flow is attached. NASA's lift is 1.546.
    def test_an_airfoil_near_its_stall_converges_from_a_uniform_flow(self):
        grid = self.new_path(".p2d")
        sizes = [
            "--side=10",
            "--wake=4",
            "--layers=11",
            "--tail=0.02",
            "--reach=30",
            "--first=8e-5",
        ]
        subprocess.run(
            [
                sys.executable,
                harness.ROOT / "testdata/meshes/naca0012_c_grid.py",
                f"--out={grid}",
                *sizes,
            ],
            check=True,
        )
        run = self.run_case(
            "rans_airfoil", f"mesh.file.path={grid}", "let.degrees=15", "steady.max_iterations=80"
        )
        self.assertAlmostEqual(run.last("lift_airfoil"), 1.546, delta=0.08)


class Invariants(harness.ProgramTest):
    def test_the_gas_makes_no_entropy_in_a_closed_box(self):
        for nodes, words in itertools.product(
            NODE_SETS, ([], [PLUS, SOBOLEV], ["scheme.shock_capturing=true"])
        ):
            with self.subTest(nodes=nodes, words=words):
                run = self.run_case(PLAIN, nodes, ENTROPY, harness.CONSERVING, *words)
                self.assertLess(np.diff(run["entropy"]).max(), 0)
                self.assertLess(run.drift("mass"), 1e-13)

    def test_ranks_threads_and_a_resume_keep_the_bits(self):
        self.assert_same_on_ranks_and_resumed(
            DYED, "scheme.shock_capturing=true", "scheme.precision=SINGLE"
        )
        whole = self.run_case(CHANNEL)
        part = self.new_path()
        self.nsfr(
            "run",
            self.write(CHANNEL),
            "steady.max_iterations=4",
            f"--out={part}",
            status=1,
            ranks=3,
        )
        self.assert_same_run(whole, self.run_case(CHANNEL, "--resume", out=part, threads=2))

    def test_scalars_change_nothing_and_feel_the_eddies(self):
        words = ["time.step=0.001", "time.end=0.02"]
        plain, dyed = (self.run_case(case, *words) for case in (PLAIN, DYED))
        np.testing.assert_allclose(dyed.state()[..., :5], plain.state(), atol=1e-13, rtol=0)
        self.assertLess(dyed.drift("total_dye"), 1e-13)
        quiet = self.run_case(DYED, *words, "physics.navier_stokes.scalar[0].turbulent_schmidt=1e9")
        self.assertGreater(dyed.drift("variance_dye"), 2 * quiet.drift("variance_dye"))

    def test_each_way_of_stepping_gives_the_same_flow(self):
        fine = self.run_case(PLAIN, "time.step=2e-4", "time.method=RK4").state()
        for words in (
            [],
            ["time.method=ESDIRK4"],
            ["time.multirate=true"],
            ["scheme.precision=SINGLE"],
        ):
            run = self.run_case(PLAIN, *words)
            np.testing.assert_allclose(
                run.state()[..., 4], fine[..., 4], atol=2e-6, err_msg=str(words)
            )


class Defaults(harness.ProgramTest):
    def test_gas_that_enters_has_three_times_its_viscosity_unless_it_is_given(self):
        for inlet in (
            'far_field { density: "0.5" velocity: ["80", "0"] pressure: "5e4" %s }',
            'velocity_inlet { velocity: ["80", "0"] temperature: "400" %s }',
            'mass_flow_inlet { rate: "40" temperature: "400 + 3200/875" %s }',
        ):
            for start, given, expected in (
                ('nu_tilde: "0"', "", 3 * STREAM_NU),
                ("", 'nu_tilde: "0.01"', 0.01),
            ):
                probes = self.run_case(STREAM % (start, inlet % given)).table("probes.csv")
                self.assertAlmostEqual(probes["p_nu_tilde"][0] / STREAM_NU, 0 if start else 3, 12)
                self.assertAlmostEqual(probes["p_nu_tilde"][-1] / expected, 1, 7)
                chi = expected / STREAM_NU
                self.assertAlmostEqual(
                    probes["p_eddy_viscosity"][-1] / expected, chi**3 / (chi**3 + 7.1**3), 7
                )

    def test_a_start_from_a_checkpoint_keeps_nu_tilde_or_gives_it_the_default(self):
        turbulent = self.run_case(PLAIN, "time.max_steps=1")
        laminar = self.run_case(
            PLAIN.replace("rans {}", "").replace('nu_tilde: "0.02*sin(5*x)*sin(pi*y)"', ""),
            "time.max_steps=1",
        )
        words = ["time.end=1e-12", "physics.navier_stokes.viscosity_law=CONSTANT"]
        for saved, expected in ((turbulent, turbulent.state()[..., 4]), (laminar, 3 / 2000)):
            start = f'checkpoint: "{saved.folder}/checkpoint.h5"'
            for case, scalars in ((PLAIN, ""), (DYED, 'scalar: ["1", "2"]')):
                run = self.run_case(case, f"initial={{{start} {scalars}}}", *words)
                np.testing.assert_allclose(run.state()[..., 4], expected, atol=1e-9)
            self.assert_refused(
                ["run", self.write(DYED), f"initial={{{start}}}"], "initial.scalar is missing"
            )

    def test_a_snapshot_has_the_distance_to_the_no_slip_walls(self):
        run = self.run_case(
            PLAIN, "time.max_steps=1", "mesh.box.warp=0", "output.snapshot_interval=1"
        )
        snapshot = meshio.read(sorted(run.folder.glob("*.vtu"))[0])
        # The distance has a kink on the diagonal.
        x, y = snapshot.points[:, :2].T
        away = abs(x - y) > 0.5
        np.testing.assert_allclose(
            snapshot.point_data["wall_distance"].ravel()[away], np.minimum(x, y)[away], atol=1e-6
        )
        self.assertLessEqual({"nu_tilde", "eddy_viscosity"}, set(snapshot.point_data))


class Lines(harness.ProgramTest):
    SMALL = ["mesh.box.elements=[6, 12]", "solver.preconditioner=BLOCKS"]

    # With each element's own block, GMRES runs to its limit of 240 iterations.
    def test_lines_of_elements_precondition_thin_layers(self):
        direct = self.run_case("rans_flat_plate", self.SMALL[0])
        run = self.run_case("rans_flat_plate", *self.SMALL)
        self.assertAlmostEqual(run["drag_plate"][-1] / direct["drag_plate"][-1], 1, 6)
        self.assertLess(run["krylov_iterations"].max(), 40)

    def test_they_keep_the_bits_on_any_ranks(self):
        words = [*self.SMALL, "steady.max_iterations=2", "scheme.degree=2"]
        self.assert_same_run(
            self.run_case("rans_flat_plate", *words, status=1),
            self.run_case("rans_flat_plate", *words, status=1, ranks=2, threads=2),
        )


class Doubts(harness.ProgramTest):
    def test_flat_faces_on_a_curved_wall_get_a_warning(self):
        ring = grid_writers.sector(np.linspace(1, 1.1, 3), np.linspace(0, 2 * np.pi, 33))
        case = f"""
            physics {{ navier_stokes {{ reynolds: 100 mach: 0.5 rans {{}} }} }}
            mesh {{ file {{ path: "{self.write(grid_writers.plot3d_text([ring]), ".p2d")}" }} }}
            initial {{ density: "1" velocity: ["-0.1*y", "0.1*x"] pressure: "1/(gas_gamma*mach^2)" }}
            boundary {{ name: "untagged" no_slip_wall {{}} }}
            time {{ end: 0.001 }}"""
        self.assertRegex(self.run_case(case).stderr, "flat faces.* 11 degrees.*agglomerate")
        self.assertNotIn("flat faces", self.run_case(case, "mesh.file.agglomerate=2").stderr)

    # The first element is 0.005 thick. The friction is 0.25 on a tenth of the wall and 0.001 on the rest,
    # which makes it 50 and 3 wall units.
    def test_a_short_coarse_part_counts_if_it_bears_most_of_the_friction(self):
        case = """
            physics { navier_stokes { viscosity: 5e-5 viscosity_law: CONSTANT rans {} } }
            mesh { box { lower: [0, 0] upper: [1, 0.005] elements: [10, 1] } }
            initial { density: "1" velocity: ["(x < 0.1 ? 5000 : 20)*y", "0"] pressure: "1e4" }
            boundary { name: "y_lower" no_slip_wall {} }
            boundary { name: ["y_upper", "x_lower", "x_upper"] outflow {} }
            scheme { nodes: GAUSS }
            time { end: 1e-12 }"""
        (warning,) = [each for each in self.run_case(case).warnings if "wall units" in each]
        self.assertRegex(warning, r"On 10% of its area, with 9\d% of its friction")

    def test_a_coarse_wall_gets_a_warning_whose_spacing_is_enough(self):
        def graded(first):
            return (
                f'mesh.box.map=["x", "{first}*9*y + {1 - 9 * first}*max(y - 1/9, 0)^2.5/(8/9)^2.5"]'
            )

        fine = self.run_case(CHANNEL).table("line_across.csv")["velocity_x"][-1]
        for nodes in NODE_SETS:
            (warning,) = self.run_case(CHANNEL, nodes, graded(0.05)).warnings
            self.assertIn("about 50 wall units", warning)
            run = self.run_case(
                CHANNEL, nodes, graded(float(warning.split("at most ")[1].split()[0]))
            )
            self.assertEqual(run.warnings, [])
            self.assertAlmostEqual(
                run.table("line_across.csv")["velocity_x"][-1] / fine, 1, delta=0.005
            )

    @harness.long_run
    def test_a_far_field_across_the_boundary_layer_gets_a_warning(self):
        state = 'density: "1" velocity: ["1", "0"] pressure: "p0"'
        outlet = f'boundary[3]={{name: "x_upper" far_field {{ {state} }}}}'
        (warning,) = self.run_case("rans_flat_plate", "mesh.box.elements=[6, 14]", outlet).warnings
        self.assertIn("Make that part a pressure_outlet", warning)

    def test_what_cannot_work_is_refused(self):
        four = (
            "physics.navier_stokes.scalar=["
            + ", ".join(f'{{name: "s{k}"}}' for k in range(4))
            + "]"
        )
        for word, reason in (
            ("physics.navier_stokes.les.model=WALE", "cannot be used with rans"),
            ("boundary[0].no_slip_wall.wall_model=true", "needs a mesh that resolves the wall"),
            ("physics={navier_stokes {reynolds: 1 mach: 1}}", "cannot have nu_tilde"),
            (four, "at most 3 scalars beside rans"),
            ("physics.navier_stokes.rans.prandtl=0", "greater than 0"),
        ):
            self.assert_refused(["check", self.write(PLAIN), word], reason)
        line = """physics { navier_stokes { reynolds: 1 mach: 1 rans {} } }
            mesh { box { lower: 0 upper: 1 elements: 2 } }
            initial { density: "1" velocity: "0" pressure: "1" } time { end: 1 }"""
        self.assert_refused(["check", self.write(line)], "only in 2D and 3D")


if __name__ == "__main__":
    unittest.main()
