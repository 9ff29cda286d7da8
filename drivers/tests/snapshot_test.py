"""Snapshots, as VTK's own reader sees them."""
import importlib.util
import unittest
from xml.etree import ElementTree

import h5py
import meshio
import numpy as np

from drivers.tests import harness

HAS_VTK = importlib.util.find_spec("vtkmodules") is not None
if HAS_VTK:
    from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
    from vtkmodules.vtkCommonCore import mutable, vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkStaticCellLocator
    from vtkmodules.vtkFiltersCore import vtkProbeFilter
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def read(path):
    harness.need(HAS_VTK, "reading snapshots with VTK", "Python has no module vtkmodules")
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def exact(points, dimension):
    """A linear flow, which even curved elements hold exactly, and what follows from it."""
    gradient = np.zeros((3, 3))
    gradient[:dimension, :dimension] = (
        np.array([[1, 2, 3], [5, -1, 1], [2, 4, 0]])[:dimension, :dimension] / 10
    )
    velocity = points @ gradient.T
    spin = gradient - gradient.T
    strain = gradient + gradient.T
    return {
        "density": 2,
        "velocity": velocity,
        "pressure": 3 + points[:, 0],
        "mach": np.linalg.norm(velocity, axis=1) / np.sqrt(0.7 * (3 + points[:, 0])),
        "vorticity": [spin[2, 1], spin[0, 2], spin[1, 0]],
        "q_criterion": ((spin**2).sum() - (strain**2).sum()) / 8,
    }


class SnapshotTest(harness.ProgramTest):
    def check_ring(self, dimension, nodes):
        velocity = ["(x + 2*y + 3*z)/10", "(5*x - y + z)/10", "(2*x + 4*y)/10"]
        run = self.run_case(
            harness.swirl_case(self.ring(dimension, 2), dimension),
            nodes,
            "scheme.degree=4",
            "time.end=0",
            "initial.density=2",
            "initial.pressure=3 + x",
            "initial.velocity=" + harness.listed(velocity, dimension),
        )
        other = meshio.read(run.folder / "solution_00000.vtu")
        np.testing.assert_allclose(other.point_data["pressure"].ravel(), 3 + other.points[:, 0])

        grid = read(run.folder / "solution_00000.vtu")
        self.assertEqual(grid.GetCellType(0), {2: 70, 3: 72}[dimension])

        # A wrong order of points would make a cell's map wiggle, not stay quadratic.
        cell = grid.GetCell(3)
        along = np.zeros((7, 3))
        for i, place in enumerate(along):
            cell.EvaluateLocation(
                mutable(0),
                [i / 6, 0.9, 0.8 * (dimension - 2)],
                place,
                [0.0] * cell.GetNumberOfPoints(),
            )
        self.assertLess(np.abs(np.diff(along, 3, axis=0)).max(), 1e-10)

        # Some of these lie between the curved wall and its chords.
        chance = np.random.default_rng(1)
        radius, angle = np.linspace(1.01, 1.995, 40), chance.uniform(0.05, 1.5, 40)
        points = np.stack(
            [
                radius * np.cos(angle),
                radius * np.sin(angle),
                (dimension - 2) * chance.uniform(0.05, 0.95, 40),
            ],
            axis=1,
        )
        places = vtkPolyData()
        places.SetPoints(vtkPoints())
        places.GetPoints().SetData(numpy_to_vtk(points, deep=True))
        probe = vtkProbeFilter()
        probe.SetCellLocatorPrototype(vtkStaticCellLocator())  # The cells share no points.
        probe.SetSourceData(grid)
        probe.SetInputData(places)
        probe.Update()
        stored = vtk_to_numpy(grid.GetPoints().GetData())
        # VTK locates a point in a linear approximation of the cell.
        for data, where, tolerance in ((grid, stored, 1e-10), (probe.GetOutput(), points, 2e-3)):
            for name, wanted in exact(where, dimension).items():
                found = vtk_to_numpy(data.GetPointData().GetArray(name))
                self.assertLess(np.abs(found - wanted).max(), tolerance, name)

    def test_curved_quadrilaterals(self):
        self.check_ring(2, "scheme.nodes=LOBATTO")

    def test_curved_hexahedra(self):
        self.check_ring(3, "scheme.nodes=GAUSS")

    def test_the_limiter_keeps_a_snapshot_positive(self):
        case = """physics { euler {} }
            mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 3] } }
            initial { density: "y < 0.4 ? 1 : 1e-3" velocity: ["0", "0"] pressure: "x + y < 0.9 ? 500 : 0.02" }
            scheme { degree: 4 positivity_limiter: true } time { end: 1 max_steps: 3 }
            output { snapshot_interval: 1 }"""
        for nodes in harness.NODE_SETS:
            run = self.run_case(case, nodes)
            for name in ("solution_00000.vtu", "solution_00001.vtu"):
                values = meshio.read(run.folder / name).point_data
                self.assertGreater(min(values["density"].min(), values["pressure"].min()), 0)
            if nodes.endswith("LOBATTO"):  # A cell's first point is its first node.
                with h5py.File(run.folder / "checkpoint.h5") as file:
                    corners = file["state"][:, 0, 0]
                np.testing.assert_allclose(sorted(values["density"].ravel()[::25]), sorted(corners))

    def test_snapshots_fall_on_the_requested_times(self):
        run = self.run_case("burgers_inviscid", "time.step=0.007", "output.snapshot_interval=0.1")
        entries = list(ElementTree.parse(run.folder / "solution.pvd").iter("DataSet"))
        self.assertEqual([float(entry.get("timestep")) for entry in entries], [0, 0.1, 0.2, 0.3])
        grid = read(run.folder / entries[1].get("file"))
        x = vtk_to_numpy(grid.GetPoints().GetData())[:, 0]
        u = vtk_to_numpy(grid.GetPointData().GetArray("u"))
        self.assertLess(np.abs(u - np.sin(np.pi * (x - 0.1 * u))).max(), 1e-5)


if __name__ == "__main__":
    unittest.main()
