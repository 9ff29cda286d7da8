"""What pictures can show of a flow, and which of it is worth a picture."""
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from tools.plot.results import Array, Run

# A quantity whose range is less than this share of its size is uniform.
UNIFORM = 1e-7
# With less of the velocity's gradient than this in rotation, the vorticity is mostly the scheme's
# error. A steady inviscid flow has none of its own unless it enters sheared, or has a curved shock.
LEAST_ROTATION = {"viscous": 0.01, "inviscid": 0.25, "steady inviscid": 0.7}
# Schlieren of a density that varies by less than this shows little but the elements' edges.
LEAST_COMPRESSION = 0.3


@dataclass(frozen=True)
class Style:
    label: str
    colours: str = "viridis"
    is_signed: bool = False  # Whether zero belongs at the middle of the scale.


STYLES = {
    "u": Style("u"),
    "mach": Style("Mach number", "turbo"),
    "pressure": Style("pressure", "RdYlBu_r"),
    "speed": Style("speed", "Spectral_r"),
    "vorticity": Style("vorticity", "RdBu_r", is_signed=True),
    "density": Style("density"),
    "temperature": Style("temperature", "inferno"),
    "potential_temperature_ratio": Style("potential temperature ratio", "inferno"),
    "blending_factor": Style("blending factor of shock capturing", "Reds"),
    "eddy_viscosity": Style("eddy viscosity", "magma"),
    "turbulent_energy": Style("kinetic energy of the fluctuations", "magma"),
}


def temperature_unit(run: Run) -> float | None:
    """The temperature over p / rho, if the case defines it."""
    if constant := run.setting("gas_constant"):
        return 1 / float(constant)
    mach = run.setting("mach")
    return run.gas_gamma * float(mach) ** 2 if mach else None


def style_of(name: str, run: Run) -> Style:
    if name == "temperature" and temperature_unit(run) is None:
        return Style("temperature, as pressure / density", "inferno")
    return STYLES.get(name, Style(name.replace("_", " "), "plasma"))


def derive(arrays: Mapping[str, Array], run: Run) -> dict[str, Array]:
    """A gas's quantities that follow from its density, its velocity and its pressure."""
    density, pressure = np.abs(arrays["density"]), np.abs(arrays["pressure"])
    speed = np.linalg.norm(arrays["velocity"], axis=-1)
    found = {
        "speed": speed,
        "mach": speed / np.sqrt(run.gas_gamma * pressure / density),
        "temperature": pressure / density * (temperature_unit(run) or 1),
    }
    if run.setting("potential"):
        # Over that at the greatest pressure. Under gravity it shows what the density hides.
        theta = pressure ** (1 / run.gas_gamma) / density
        found["potential_temperature_ratio"] = theta / theta.flat[pressure.argmax()]
    return found


def names_in_order(found: Mapping[str, object], run: Run) -> list[str]:
    return [name for name in (*run.scalars, *STYLES) if name in found]


def why_uniform(values: Array) -> str:
    """Says so if they are. Otherwise it is empty."""
    low, high = np.nanmin(values), np.nanmax(values)
    return f"it is {high:.6g} everywhere" if high - low <= UNIFORM * max(-low, high) else ""


def why_dull(name: str, values: Callable[[str], Array], run: Run) -> str:
    """The reason to leave a quantity out, or "". `values` gives any quantity where it is seen."""
    own = values(name)
    if not np.isfinite(own).any():
        return "it has no finite value"
    if name in ("mach", "speed", "vorticity") and np.nanmax(values("mach")) < UNIFORM:
        return "the gas is at rest"
    return why_uniform(own)


def rotation_share(velocity: Array, pixel: Array) -> float:
    """The curl's part of the gradient of an image of the velocity, as [axis, row, column]."""
    (u_y, u_x), (v_y, v_x) = (np.gradient(each, pixel[1], pixel[0]) for each in velocity)
    gradient = np.nansum(np.sqrt(u_x**2 + u_y**2 + v_x**2 + v_y**2))
    noise = UNIFORM * np.nansum(np.abs(velocity)) / (pixel * velocity.shape[:0:-1]).max()
    return float(np.nansum(np.abs(v_x - u_y)) / gradient) if gradient > noise else 0.0


def schlieren(density: Array, pixel: Array) -> Array:
    """A shade for each pixel, from 1 where the density is level to 0 where it is steepest."""
    slope = np.hypot(*np.gradient(density, pixel[1], pixel[0])) / np.abs(density)
    slope = np.where(np.isnan(density), np.nan, np.nan_to_num(slope))
    level = 1e-6 / (pixel * density.shape[::-1]).max()
    shade: Array = np.exp(-6 * slope / max(float(np.nanpercentile(slope, 99.7)), level))
    return shade
