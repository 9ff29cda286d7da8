"""The curves of a mean profile, in the case's units and in wall units."""
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tools.plot.curves import Curve, Frame
from tools.plot.results import Array, Run

# An end of the profile is a wall at rest if the flow there is below this share of the greatest.
WALL_SPEED = 0.02
# With a wall model, an end is a wall if its stress is above this share of the greatest.
WALL_STRESS = 0.3
WALL_STRESSES = ("uu_plus", "vv_plus", "ww_plus", "uv_plus")


@dataclass
class Profile:
    columns: dict[str, Array]
    axis: str

    @property
    def stream(self) -> str:
        """The other axis along which the flow is fastest."""
        speeds = {
            axis: float(np.abs(self.columns[f"mean_velocity_{axis}"]).max())
            for axis in "xyz"
            if axis != self.axis and f"mean_velocity_{axis}" in self.columns
        }
        return max(speeds, key=lambda axis: speeds[axis], default="")

    def stress(self, first: str, second: str, kind: str = "") -> Array:
        name = f"{kind}stress_{min(first, second)}{max(first, second)}"
        return self.columns.get(name, np.zeros_like(self.columns[self.axis]))

    def shear_parts(self) -> dict[str, Array]:
        pair = self.stream, self.axis
        parts = {
            "viscous": self.stress(*pair, "viscous_"),
            "Reynolds": -self.columns["mean_density"] * self.stress(*pair),
            "modelled": self.stress(*pair, "model_"),
        }
        return {"total": np.sum(list(parts.values()), axis=0)} | parts


def read_profile(run: Run) -> Profile | None:
    columns = run.columns("profile.csv")
    return Profile(columns, next(iter(columns))) if columns else None


def at_end(run: Run, values: Array) -> float:
    """The value on the first element's first face. Gauss nodes stop short of it."""
    if run.setting("nodes") != "GAUSS":
        return float(values[0])
    # The nodes are the eigenvalues of the recurrence of Legendre's polynomials.
    k = np.arange(1, int(run.setting("degree")) + 1)
    nodes = np.linalg.eigvalsh(np.diag(k / np.sqrt(4 * k**2 - 1), -1))
    return float(np.polyfit(nodes + 1, values[: len(nodes)], len(k))[-1])


def modelled_stress(run: Run, distance: Array, total: Array) -> float:
    """The stress at a modelled wall, or 0 if this end has too little to be a wall.

    The stress at single nodes is rough there, so it is fitted over two elements.
    """
    count = 2 * int(run.setting("degree")) + 1
    gaps = np.diff(distance[:count])
    weights = np.sqrt(np.append(gaps, 0) + np.append(0, gaps))
    stress = float(np.polyfit(distance[:count], total[:count], 1, w=weights)[-1])
    return stress if abs(stress) > WALL_STRESS * np.abs(total).max() else 0


def from_wall(run: Run, profile: Profile, side: int) -> dict[str, Array] | None:
    """In the units of the lower wall if `side` is 1, and of the upper if it is -1."""
    columns, stream, axis = profile.columns, profile.stream, profile.axis
    velocity = columns[f"mean_velocity_{stream}"][::side]
    total = side * profile.shear_parts()["total"][::side]
    distance = np.abs(columns[axis][::side] - at_end(run, columns[axis][::side]))
    if abs(at_end(run, velocity)) <= WALL_SPEED * np.abs(velocity).max():
        shear = at_end(run, total)
    else:
        shear = modelled_stress(run, distance, total) if run.setting("wall_model") == "true" else 0
    if shear == 0:
        return None
    density = at_end(run, columns["mean_density"][::side])
    friction = np.sign(shear) * np.sqrt(abs(shear) / density)
    (span,) = set("xyz") - {stream, axis}
    pairs = (stream, stream), (axis, axis), (span, span), (stream, axis)
    scaled = {
        name: profile.stress(*pair)[::side] / friction**2
        for name, pair in zip(WALL_STRESSES, pairs)
    }
    scaled["uv_plus"] *= side * np.sign(shear)
    scaled["u_plus"] = velocity / friction
    scaled["y_plus"] = (
        distance * abs(friction) * density / at_end(run, columns["viscosity"][::side])
    )
    return scaled


def wall_units(run: Run, profile: Profile) -> dict[str, Array] | None:
    """A channel's two halves are averaged, if their nodes are mirror images."""
    if not profile.stream or "viscosity" not in profile.columns:
        return None
    speed = np.abs(profile.columns[f"mean_velocity_{profile.stream}"]).max()
    if speed**2 < profile.stress(profile.stream, profile.stream).max():
        return None  # There is no mean flow to speak of, as in convection.
    walls = [wall for side in (1, -1) if (wall := from_wall(run, profile, side))]
    if len(walls) < 2:
        return walls[0] if walls else None
    place = profile.columns[profile.axis]
    middle, slack = (place[0] + place[-1]) / 2, 1e-6 * float(np.ptp(place))
    if not np.allclose(place - middle, middle - place[::-1], atol=slack):
        del walls[1]
    half = place <= middle + slack
    return {name: np.mean([wall[name][half] for wall in walls], axis=0) for name in walls[0]}


def profile_curves(run: Run) -> Iterator[Curve]:
    if not (profile := read_profile(run)):
        return
    columns, axis = profile.columns, profile.axis
    if plus := wall_units(run, profile):
        off = plus["y_plus"] > 0
        frame = Frame("wall_velocity", "y_plus", "y⁺", "mean velocity u⁺", log_x=True)
        yield Curve(frame, "u_plus", "u⁺", plus["y_plus"][off], plus["u_plus"][off])
        frame = Frame("wall_stresses", "y_plus", "y⁺", "Reynolds stresses in wall units")
        for name in WALL_STRESSES:
            yield Curve(frame, name, f"{name[:2]}⁺", plus["y_plus"], plus[name])
    if profile.stream:
        frame = Frame("profile_shear", axis, axis, "shear stress")
        for name, values in profile.shear_parts().items():
            if values.any():
                yield Curve(frame, f"{name.lower()}_shear", name, columns[axis], values)
    for start, label in (
        ("mean_u", "mean u"),
        ("mean_velocity", "mean velocity"),
        ("stress", "Reynolds stress"),
        ("mean_density", "mean density"),
        ("mean_pressure", "mean pressure"),
        ("mean_eddy", "mean eddy viscosity"),
        *((f"mean_{name}", f"mean {name}") for name in run.scalars),
    ):
        frame = Frame(f"profile_{start}", axis, axis, label)
        for name in (name for name in columns if name.startswith(start)):
            yield Curve(frame, name, name, columns[axis], columns[name])
