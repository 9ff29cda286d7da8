"""What must not change the answer, over seeded random mixes of features.

NSFR_SEEDS, such as 100:200, chooses other seeds than the first few.
"""
import json
import os
import random
import unittest

import h5py
import numpy as np

from drivers.tests import harness

SEEDS = range(
    *map(int, os.environ.get("NSFR_SEEDS", "2" if harness.SANITIZED else "16").split(":"))
)


class Mix:
    """A smooth flow of a gas with a random choice of features, in any units and place."""

    def __init__(self, seed, steady=False):
        draw = random.Random(seed)
        self.steady = steady
        self.dimension = draw.choice((1, 2, 2) if steady else (1, 2, 2, 2, 3))
        self.elements = [4, 3, 2][: self.dimension]
        self.degree = draw.choice((2, 3) if self.dimension < 3 else (2,))
        self.viscosity = draw.choice((0.05,) if steady else (0, 0.01))
        self.curved = draw.random() < 0.5
        self.speed = draw.choice((0.05, 0.4))
        self.ends = draw.choice(("far", "duct") if steady else ("periodic", "walls", "far", "duct"))
        if not steady and self.ends == "far" and draw.random() < 0.5:
            self.ends, self.speed = "outflow", 2
        self.sides = draw.choice(("periodic", "walls"))
        self.source = draw.choice(("", "gravity", "sponge", "" if steady else "pulse"))
        self.scheme = [
            f"degree: {self.degree}",
            f"nodes: {draw.choice(('LOBATTO', 'GAUSS'))}",
            f"dissipation: {draw.choice(('ALL_SPEED', 'ALL_SPEED', 'ROE', 'LAX_FRIEDRICHS'))}",
            f"volume_flux: {draw.choice(('RANOCHA', 'CHANDRASHEKAR', 'ISMAIL_ROE'))}",
            draw.choice(("", "correction { name: HU }", "correction { name: PLUS }")),
            draw.choice(("", "projection: SOBOLEV")),
            draw.choice(("", "gradient_variables: ENTROPY")),
            draw.choice(("", "positivity_limiter: true", "shock_capturing: true")),
        ]

    def __repr__(self):
        return str(vars(self))

    def text(self, length=1.0, speed=1.0, density=1.0, mirror=1, shift=0.0, start=1.0):
        """In the given units. `mirror` is -1 to reverse x, and `shift` moves every axis."""
        axes = "xyz"[: self.dimension]

        def vector(*parts, unit="U"):
            signs = (mirror, 1, 1)
            return json.dumps([f"{s}*{unit}*({part})" for s, part, _ in zip(signs, parts, axes)])

        def state(rho, velocity, pressure):
            return (
                f'density: "D*({rho})" velocity: {vector(*velocity)} pressure: "D*U^2*({pressure})"'
            )

        # X, Y and Z run from 0 to 1, and the speed of sound is near 1.
        lets = [f"L = {length}", f"U = {speed}", f"D = {density}"]
        for axis in "xyz":
            sign = mirror if axis == "x" else 1
            place = f"{sign}*({axis}/L - {shift})" if axis in axes else "0.3"
            lets.append(f"{axis.upper()} = {place}")
        lets += ["wave = sin(2*pi*X + 1)*cos(2*pi*Y + 2)", "bend = sin(2*pi*X)*sin(2*pi*Y)"]
        lower = [length * (shift - (mirror < 0 and axis == "x")) for axis in axes]
        bent = [f"{axis} + {s}*0.03*L*bend" for s, axis in zip((mirror, 1, 1), axes)]
        free = state(1.4, (self.speed, 0, 0), 1)
        first, last = ["x_lower", "x_upper"][::mirror]
        total = 1 + 0.2 * self.speed**2
        ends = {
            "periodic": (),
            "walls": ("slip_wall {}",) * 2,
            "far": (f"far_field {{ {free} }}",) * 2,
            "outflow": (f"far_field {{ {free} }}", "outflow {}"),
            "duct": (
                f'total_inlet {{ pressure: "D*U^2*{total**3.5}" temperature: "U^2*{total}" }}',
                'pressure_outlet { pressure: "D*U^2" }',
            ),
        }[self.ends]
        boundaries = [f'boundary {{ name: "{n}" {c} }}' for n, c in zip((first, last), ends)]
        if self.dimension > 1 and self.sides == "walls":
            wall = 'no_slip_wall { temperature: "U^2" }' if self.viscosity else "slip_wall {}"
            boundaries.append(f'boundary {{ name: ["y_lower", "y_upper"] {wall} }}')
        gas = f"gas_constant: {1 / 1.4}"
        physics = (
            f"navier_stokes {{ {gas} viscosity: {self.viscosity * density * speed * length} "
            f"reference_temperature: {speed**2} }}"
            if self.viscosity
            else f"euler {{ {gas} }}"
        )
        source = {
            "": "",
            "gravity": f"momentum: {vector('-0.002*density', 0, 0, unit='U^2/L')}",
            "sponge": f'sponge {{ strength: "U/L*(1 + wave)" state {{ {free} }} }}',
            "pulse": 'energy: "D*U^3/L*wave*exp(-(20*t*U/L - 2)^2)"',
        }[self.source]
        ripple = f"{0.05 * start}*wave"
        initial = state(f"1.4 + {ripple}", (f"{self.speed} + {ripple}", ripple, 0), f"1 - {ripple}")
        return f"""
            let: {json.dumps(lets)}
            physics {{ {physics} }}
            mesh {{ box {{ lower: {lower} upper: {[end + length for end in lower]}
                elements: {self.elements} {f"map: {json.dumps(bent)}" if self.curved else ""} }} }}
            initial {{ {initial} }}
            {f"source {{ {source} }}" if source else ""}
            {" ".join(boundaries)}
            scheme {{ {" ".join(self.scheme)} }}
            {"steady {}" if self.steady else f"time {{ end: {0.2 * length / speed} }}"}"""


class PropertyTest(harness.ProgramTest):
    def solve(self, mix, *words, **frame):
        """The last state, in the units and the direction of the plain case."""
        run = self.run_case(mix.text(**frame), *words)
        with h5py.File(run.folder / "checkpoint.h5") as file:
            state = file["state"][:]
        speed, mirror = frame.get("speed", 1), frame.get("mirror", 1)
        units = np.array([1, mirror * speed, *[speed] * (mix.dimension - 1), speed**2])
        # Along x, both the elements and their nodes vary fastest.
        line = mix.degree + 1
        state = state.reshape(-1, mix.elements[0], line ** (mix.dimension - 1), line, len(units))
        return state[:, ::mirror, :, ::mirror] / (units * frame.get("density", 1))

    def for_each_mix(self, check, **options):
        for seed in SEEDS:
            mix = Mix(seed, **options)
            with self.subTest(seed=seed, mix=mix):
                check(mix, self.solve(mix))

    def assert_close(self, first, second, tolerance, what):
        self.assertLess(np.abs(first - second).max(), tolerance, what)

    def test_units_a_mirror_and_a_shift_change_nothing(self):
        def check(mix, plain):
            for frame in (
                {"length": 3.7e-3, "speed": 340.3, "density": 0.013},
                {"mirror": -1},
                {"shift": 41.3},
            ):
                self.assert_close(self.solve(mix, **frame), plain, 1e-9, frame)

        self.for_each_mix(check)

    def test_the_precisions_and_the_step_rules_agree(self):
        def check(mix, plain):
            single = self.solve(mix, "scheme.precision=SINGLE")
            self.assert_close(single, plain, 1e-4, "SINGLE")
            # The flow's own changes are 0.05 or more.
            for rule in (
                ("time.cfl=0.05",),
                ("time.tolerance=1e-6", "time.relaxation=NO_RELAXATION"),
                ("time.method=ESDIRK4",),
                ("time.multirate=true", "time.cfl=0.1"),
            ):
                self.assert_close(self.solve(mix, *rule), plain, 2e-3, rule)

        self.for_each_mix(check)

    def test_a_steady_state_does_not_depend_on_the_start_or_the_frame(self):
        def check(mix, plain):
            for frame in ({"start": 0}, {"start": -4}, {"speed": 0.03, "length": 7, "mirror": -1}):
                self.assert_close(self.solve(mix, **frame), plain, 1e-7, frame)

        self.for_each_mix(check, steady=True)


if __name__ == "__main__":
    unittest.main()
