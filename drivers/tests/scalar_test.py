"""Passive scalars: their order, conservation and bounds, and their work with every other feature."""
import itertools
import math
import shutil
import unittest

import h5py
import meshio
import numpy as np

from drivers.tests import harness
from drivers.tests.harness import NODE_SETS, PLUS, SOBOLEV

SINGLE = "scheme.precision=SINGLE"
CAPTURING = "scheme.shock_capturing=true"

# A wave of density carries the dye. With a viscosity, the density is uniform and the dye decays.
WAVE = """
    let: ["swell = 0.2", "decay = 0"]
    physics { euler { scalar { name: "dye" } } }
    mesh { box { lower: [-1, -1] upper: [1, 1] elements: [8, 8] warp: 0.05 } }
    exact {
      density: "2 + swell*sin(pi*(x - t))" velocity: ["1", "0.5"] pressure: "1"
      scalar: "exp(-decay*t)*sin(pi*(x - t))*cos(pi*(y - t/2))"
    }
    time { end: 0.4 }"""

# A closed, curved box with a vortex in it.
STIRRED = """
    physics { euler { %s } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [5, 4] warp: 0.04 } }
    initial {
      density: "1 + 0.3*x" pressure: "3" %s
      velocity: ["sin(pi*x)*cos(pi*y)", "-cos(pi*x)*sin(pi*y)"]
    }
    boundary { name: ["x_lower", "x_upper", "y_lower", "y_upper"] slip_wall {} }
    time { end: 0.3 cfl: 0.1 }
    output { history_every: 1 }"""
PLAIN = STIRRED % ("", "")
TWO = 'scalar { name: "dye" } scalar { name: "level" }'
DYED = STIRRED % (TWO, 'scalar: ["tanh(20*(x + y - 0.8))", "-3"]')
VISCOUS = f"physics={{navier_stokes {{reynolds: 200 mach: 0.5 {TWO}}}}}"

# The dye diffuses from one wall to the other.
GAP = """
    physics { navier_stokes { reynolds: 10 mach: 0.3 scalar { name: "dye" schmidt: 2 } } }
    mesh { box { lower: [0, 0] upper: [1, 1] elements: [2, 3] } }
    initial { density: "1" velocity: ["0", "0"] pressure: "1/(gas_gamma*mach^2)" scalar: "0" }
    exact { density: "1" velocity: ["0", "0"] pressure: "1/(gas_gamma*mach^2)" scalar: "1 + y + 3*y*(1 - y)" }
    source { scalar: "6/20" }
    boundary { name: "y_lower" no_slip_wall { temperature: "1" scalar: "1" } }
    boundary { name: "y_upper" no_slip_wall { temperature: "1" scalar: "2" } }
    steady {}"""

DUCT = """
    physics { euler { scalar { name: "dye" } } }
    mesh { box { lower: [0] upper: [1] elements: [16] } }
    initial { density: "1.4" velocity: "0.5" pressure: "1" scalar: "0" }
    exact { density: "1.4" velocity: "0.5" pressure: "1" scalar: "exp(-25*(t - 2*x - 1)^2)" }
    boundary { name: "x_lower" %s }
    boundary { name: "x_upper" %s }
    scheme { degree: 5 }
    time { end: 2.8 }"""


def final_state(run):
    with h5py.File(run.folder / "checkpoint.h5") as file:
        return file["state"][:]


class Accuracy(harness.ProgramTest):
    @harness.long_run
    def test_the_order_is_p_plus_1_on_a_curved_mesh(self):
        viscous = [
            'physics={navier_stokes {reynolds: 50 viscosity_law: CONSTANT scalar {name: "dye" schmidt: 0.5}}}',
            "let.swell=0",
            "let.decay=2*pi^2/50",
        ]
        for nodes, degree, words in itertools.product(NODE_SETS, (2, 3), ([], viscous)):
            with self.subTest(nodes=nodes, degree=degree, viscous=bool(words)):
                words = [nodes, f"scheme.degree={degree}", *words]
                runs = [self.run_case(WAVE, *words, f"mesh.box.elements={n}") for n in (16, 32)]
                self.assertGreater(harness.order(*(run.error("dye") for run in runs)), degree + 0.8)
                self.assertEqual(runs[1].warnings, [])

    def test_walls_and_a_source_give_the_exact_steady_profile(self):
        for words in ([], ["scheme.nodes=GAUSS", "scheme.gradient_variables=ENTROPY"]):
            self.assertLess(self.run_case(GAP, *words).error("dye", "linf"), 1e-7)

    def test_a_pulse_passes_through_every_open_boundary(self):
        pulse = 'scalar: "exp(-25*(t - 1)^2)"'
        state = 'density: "1.4" velocity: "0.5" pressure: "1"'
        inlet = f'total_inlet {{ pressure: "1.05^3.5" temperature: "0.75" {pulse} }}'
        for ends in (
            (f"far_field {{ {state} {pulse} }}", f'far_field {{ {state} scalar: "5" }}'),
            (inlet, 'pressure_outlet { pressure: "1" }'),
        ):
            run = self.run_case(DUCT % ends)
            self.assertLess(run.error("dye", "linf"), 1e-3)
            self.assertEqual(run.warnings, [])

    def test_a_trace_that_comes_from_its_source_alone_is_solved_as_well(self):
        walls = [f"boundary[{i}].no_slip_wall.scalar=['0']" for i in (0, 1)]
        trace = ["source.scalar=['6e-14/20']", "exact.scalar=['3e-14*y*(1 - y)']"]
        self.assertLess(self.run_case(GAP, *walls, *trace).error("dye", "linf"), 1e-21)
        reaction = ["source.scalar=['density*50*(1e-12 - 1e12*dye^2)']", "time.end=0.05"]
        for method in ("RK4", "ESDIRK4"):
            run = self.run_case(
                WAVE, "exact.scalar=['1e-12*tanh(50*t)']", *reaction, f"time.method={method}"
            )
            self.assertLess(run.error("dye", "linf"), 1e-15)
            self.assertLess(run.summary["steps"], 100)

    def test_a_fractional_power_of_a_scalar_works_until_that_is_negative(self):
        start = "exact.scalar=['0']"
        run = self.run_case(WAVE, start, "source.scalar=['density*(1 - dye^1.5)']", "time.end=0.01")
        self.assertAlmostEqual(run["max_dye"][-1], 0.01 - 0.01**2.5 / 2.5, 7)
        words = ["run", self.write(WAVE), start, "source.scalar=['-1 - sqrt(dye)']"]
        self.assert_refused(words, "write max(dye, 0)", status=1)

    def test_a_source_may_name_the_scalars(self):
        words = ["source.scalar=['0', 'density*(dye - level)']", "initial.scalar=['2', '0']"]
        run = self.run_case(DYED, *words)
        self.assertAlmostEqual(run["max_level"][-1], 2 - 2 * math.exp(-0.3), 6)


class Invariants(harness.ProgramTest):
    def test_totals_are_kept_and_the_gas_is_unchanged(self):
        for nodes, words in itertools.product(
            NODE_SETS,
            (
                [],
                [PLUS],
                ["initial.density=1 + 0.01*random()"],
                [PLUS, SOBOLEV, CAPTURING],
                ["scheme.volume_flux=KENNEDY_GRUBER", "scheme.dissipation=ROE"],
                ["time.relaxation=NEWTON", "time.method=SSPRK3"],
            ),
        ):
            with self.subTest(nodes=nodes, words=words):
                words = [nodes, "time.max_steps=20", *words]
                dyed, plain = (self.run_case(case, *words) for case in (DYED, PLAIN))
                self.assertLess(dyed.drift("total_dye"), 1e-13)
                np.testing.assert_allclose([dyed["min_level"], dyed["max_level"]], -3, rtol=1e-12)
                np.testing.assert_allclose(
                    final_state(dyed)[..., :4], final_state(plain), atol=1e-12, rtol=0
                )

    def test_the_variance_never_grows_in_a_closed_box(self):
        entropic = [VISCOUS, "scheme.gradient_variables=ENTROPY"]
        for nodes, words in itertools.product(NODE_SETS, ([], [harness.CONSERVING], entropic)):
            with self.subTest(nodes=nodes, words=words):
                self.assertLess(
                    np.diff(self.run_case(DYED, nodes, *words)["variance_dye"]).max(), 0
                )

    def test_shock_capturing_keeps_a_dye_within_its_bounds(self):
        for nodes, words in itertools.product(NODE_SETS, ([], [PLUS, SOBOLEV], [SINGLE])):
            with self.subTest(nodes=nodes, words=words):
                slack = 1e-5 if SINGLE in words else 1e-12
                blast = [
                    "initial.pressure=1 + 20*(x + y < 0.5)",
                    "initial.scalar=['x < 0.43', '2']",
                ]
                run = self.run_case(DYED, nodes, CAPTURING, *blast, *words, "time={end: 0.1}")
                self.assertGreater(run["min_dye"].min(), -slack)
                self.assertLess(run["max_dye"].max(), 1 + slack)
                self.assertLess(run.drift("total_dye"), slack)
                self.assertFalse([text for text in run.warnings if "dye" in text])

    def test_an_unresolved_front_is_warned_of(self):
        [warning] = self.run_case(DYED).warnings
        self.assertIn('"dye"', warning)
        self.assertIn("scheme.shock_capturing", warning)

    def test_a_decaying_scalar_may_not_turn_negative_unseen(self):
        front = "initial.scalar=['(1 + tanh(40*(x + y - 0.8)))/2', '1']"
        [warning] = self.run_case(DYED, front, "source.scalar=['-0.01*dye', '-9']").warnings
        self.assertIn('"dye" falls to', warning)
        self.assertEqual(self.run_case(DYED, front, "source.scalar=['-level', '-9']").warnings, [])

    def test_a_faint_scalar_of_unknown_size_is_warned_of(self):
        pulse = [
            "exact.scalar=['0']",
            "source.scalar=['1e-9*(t > 0.02)*(t < 0.03)']",
            "time.end=0.04",
        ]
        self.assertIn("judged against 1", self.run_case(WAVE, *pulse, "time.method=ESDIRK3").stderr)
        self.assertEqual(self.run_case(WAVE, *pulse).warnings, [])


class OtherFeatures(harness.ProgramTest):
    def test_every_integrator_and_precision_gives_the_same_dye(self):
        expected = self.run_case(WAVE).error("dye")
        for words in (
            [SINGLE],
            ["time.tolerance=1e-6"],
            ["time.method=ESDIRK4", "time.step=0.04"],
            ["time.method=ESDIRK3", "time.tolerance=1e-5", "solver.preconditioner=LEAN"],
            ["time.multirate=true"],
        ):
            with self.subTest(words=words):
                self.assertAlmostEqual(
                    self.run_case(WAVE, *words).error("dye") / expected, 1, delta=0.05
                )

    def test_threads_ranks_and_a_resume_keep_the_bits(self):
        for words in (
            [VISCOUS, CAPTURING],
            [SINGLE, "scheme.nodes=GAUSS"],
            ["time.method=ESDIRK3"],
        ):
            whole = self.run_case(DYED, *words, "time.max_steps=6")
            out = self.run_case(DYED, *words, "time.max_steps=3", ranks=3).folder
            self.assert_same_run(
                whole,
                self.run_case(DYED, *words, "time.max_steps=6", "--resume", out=out, threads=2),
            )

    def test_every_output_names_the_scalars(self):
        output = (
            "output={probe {name: 'a' at: [0.3, 0.6]} statistics {start: 0} surface: 'y_lower'}"
        )
        run = self.run_case(DYED, VISCOUS, output, "time.max_steps=4")
        snapshot = meshio.read(sorted(run.folder.glob("solution_*.vtu"))[-1]).point_data
        means = meshio.read(run.folder / "statistics.vtu").point_data
        surface = run.table("surface_y_lower.csv")
        probes = run.table("probes.csv")
        for level in (snapshot["level"], means["mean_level"], surface["level"], probes["a_level"]):
            np.testing.assert_allclose(level, -3, rtol=1e-10)
        for pressure in (
            snapshot["pressure"],
            means["mean_pressure"],
            surface["pressure"],
            probes["a_pressure"],
        ):
            np.testing.assert_allclose(pressure, 3, rtol=0.1)
        np.testing.assert_allclose(means["level_variance"], 0, atol=1e-20)
        self.assertGreater(means["dye_variance"].max(), 1e-6)

    def test_the_reference_state_is_that_of_the_gas(self):
        state = 'density: "1.4" velocity: "0.5" pressure: "1" scalar: "7"'
        ends = (f"far_field {{ {state} }}", "slip_wall {} report_force: true")
        run = self.run_case(DUCT % ends, "output={reference {}}", "time.max_steps=1")
        excess = run["force_x_upper_x"][0] - 1
        self.assertAlmostEqual(run["drag_x_upper"][0], excess / (0.7 * 0.25), 12)

    def test_a_checkpoint_gives_only_scalars_of_the_same_names(self):
        saved = self.run_case(DYED, "time.max_steps=1")
        start = f"initial.checkpoint={saved.folder}/checkpoint.h5"
        run = self.run_case(DYED, start, "time.max_steps=1")
        self.assertEqual(run["variance_dye"][0], saved["variance_dye"][-1])
        swapped = "physics={euler {scalar {name: 'level'} scalar {name: 'dye'}}}"
        self.assert_refused(["run", self.write(DYED), start, swapped], "has [dye, level]")

    def test_a_dye_may_be_released_into_a_saved_flow(self):
        saved = self.run_case(PLAIN, "time.max_steps=3")
        start = f"checkpoint: '{saved.folder}/checkpoint.h5'"
        self.assert_refused(["run", self.write(DYED), f"initial={{{start}}}"], "initial.scalar")
        run = self.run_case(DYED, f"initial={{{start} scalar: ['x', '2']}}", "time.max_steps=1")
        self.assertAlmostEqual(run["kinetic_energy"][0], saved["kinetic_energy"][-1], 13)
        self.assertAlmostEqual(run["total_level"][0], 2 * 1.15, 6)

    def test_format_version_3_opens_whole(self):
        saved = harness.ROOT / "testdata/checkpoints/version_3.h5"
        out = self.new_path()
        out.mkdir()
        shutil.copyfile(saved, out / "checkpoint.h5")
        with h5py.File(saved) as before:
            self.assertEqual(before.attrs["format_version"], 3)
            case = self.write(before.attrs["case_text"])
            self.run_case(case, "--resume", out=out)
            with h5py.File(out / "checkpoint.h5") as after:
                for name in ("state", "moments", "linearized_state"):
                    np.testing.assert_array_equal(after[name], before[name])
                for group in ("stepper", "implicit", "statistics", "scalars"):
                    for name, value in before[group].attrs.items():
                        np.testing.assert_array_equal(after[group].attrs[name], value)
        run = self.run_case(case, "--resume", "time.max_steps=5", out=out)
        self.assertAlmostEqual(run.summary["averaging_time"], run.summary["time"], 14)

    def test_bad_input_is_refused(self):
        check = ["check", self.write(DYED)]
        for word, part in (
            ("initial.scalar=['1']", "initial.scalar"),
            ("initial.scalar=['1', 'ln(x - 2)']", "initial.scalar[1]"),
            ("physics.euler.scalar[1].name=dye", "another scalar"),
            ("physics.euler.scalar[1].name=pressure", "scalar[1].name"),
            ("physics.euler.scalar[1].name=x", "scalar[1].name"),
            ("let.dye=2", "a let has that name"),
            ("physics.euler.scalar[0].schmidt=0", "schmidt"),
            (
                "physics={euler {" + " ".join(f"scalar {{name: 's{k}'}}" for k in range(5)) + "}}",
                "at most 4",
            ),
            ("physics={euler {}}", "initial cannot have scalar"),
        ):
            with self.subTest(word=word):
                self.assert_refused([*check, word], part)


if __name__ == "__main__":
    unittest.main()
