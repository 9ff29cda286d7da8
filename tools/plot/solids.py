"""Pictures of the surfaces of a 3D flow."""
from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from tools.plot import planes, vtu
from tools.plot.figures import Figures
from tools.plot.pictures import Canvas, scale_of
from tools.plot.quantities import Style, why_uniform
from tools.plot.results import Array, Run, named_files

STYLES = {
    "cp": Style("Pressure coefficient", "RdYlBu_r"),
    "pressure": Style("Pressure", "RdYlBu_r"),
    "cf": Style("Friction coefficient"),
    "shear": Style("Shear stress"),
    "heat_flux": Style("Heat flux", "inferno"),
}
# Towards the viewer: from upstream, above and to one side.
VIEW = np.array([-0.55, 0.4, 0.73]) / np.linalg.norm([-0.55, 0.4, 0.73])


class Solid:
    """Quadrilateral faces in space. A flat surface is seen from its normal, with its axes."""

    def __init__(self, points: Array, grids: vtu.Grids) -> None:
        own = points[grids.ravel()]
        variances, directions = np.linalg.eigh(np.cov(own.T))
        self.is_flat = variances[0] < 1e-12 * variances[2]
        towards = directions[:, 0] if self.is_flat else VIEW
        if self.is_flat:
            basis = planes.basis_across(towards)
        else:
            right = np.cross([0, 1, 0], towards) / np.hypot(towards[0], towards[2])
            basis = np.array([right, np.cross(towards, right)])
        plane = planes.flat_plane(points, grids, basis)
        window = np.array(plane.bounds)
        if self.is_flat:
            self.canvas = Canvas(plane, window.tolist())
            return
        centre, sizes = (window[::2] + window[1::2]) / 2, window[1::2] - window[::2]
        half = 0.55 * np.array([1.5, 1]) * (sizes / [1.5, 1]).max()
        x = plane.evaluate(points, False)
        self.canvas = Canvas(
            plane, np.stack([centre - half, centre + half], 1).ravel().tolist(), x @ towards
        )
        grid = x.reshape(len(grids), *[round((len(x) / len(grids)) ** 0.5)] * 2, 3)
        normals = np.cross(
            *np.gradient(grid, axis=(1, 2), edge_order=2 if grid.shape[1] > 2 else 1)
        )
        facing = np.abs(normals @ towards) / np.maximum(np.linalg.norm(normals, axis=-1), 1e-300)
        self.shadow = self.canvas.raster.image(0.4 * (1 - facing.ravel()) ** 1.5)

    def draw(self, values: Array, style: Style, where: str) -> Figure:
        canvas = self.canvas
        image = canvas.raster.image(canvas.plane.evaluate(values, False)[:, 0])
        figure, axes = canvas.new_axes(f"{style.label}: {where}", canvas.plane.labels)
        canvas.show_with_scale(axes, image, style, scale_of([image], style))
        if self.is_flat:
            return figure
        dark = np.zeros((*image.shape, 4))
        dark[..., 3] = np.nan_to_num(self.shadow)
        canvas.show(axes, dark)
        axes.set_axis_off()
        for name, direction in zip("xyz", canvas.plane.basis.T):
            axes.annotate(
                name,
                (0.07, 0.07),
                34 * direction,
                "axes fraction",
                "offset points",
                {"arrowstyle": "<-", "shrinkB": 0},
                ha="center",
                va="center",
            )
        return figure


def loads_of(arrays: vtu.Arrays) -> Iterator[tuple[str, Array]]:
    shear = np.hstack([arrays[f"shear_{axis}"] for axis in "xyz"])
    found = arrays | {"shear": np.linalg.norm(shear, axis=1, keepdims=True)}
    for name in (*(("cp", "cf") if "cp" in arrays else ("pressure", "shear")), "heat_flux"):
        if name in ("cp", "pressure") or found[name].any():
            yield name, found[name]


def solid_figures(run: Run, snapshot: vtu.Arrays, body: vtu.Grids, when: str) -> Figures:
    """The boundaries of output.surface, and the body of the snapshot if none of them holds it."""
    has_body = False
    for boundary, path in named_files(run.folder, "surface", ".vtu").items():
        arrays = vtu.read_arrays(path)
        solid = Solid(arrays["Points"], vtu.cell_grids(arrays))
        has_body |= not solid.is_flat
        for name, values in loads_of(arrays):
            key, style = f"wall_{name}_{boundary}", STYLES[name]
            if reason := why_uniform(values):
                yield key, f"The {style.label.lower()} on {boundary}: {reason}."
            else:
                yield key, solid.draw(values, style, f"{boundary}, {when}")
    if len(body) and not has_body:
        solid = Solid(snapshot["Points"], body)
        yield "wall_pressure", solid.draw(
            snapshot["pressure"], STYLES["pressure"], f"the walls, {when}"
        )
    elif not has_body and run.has_walls and not run.setting("surface"):
        yield "wall_pressure", "The pressure on the walls: list them in output.surface."
