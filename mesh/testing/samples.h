// Small meshes in each format, and what the readers' tests and fuzzer share.
#ifndef NSFR_MESH_TESTING_SAMPLES_H_
#define NSFR_MESH_TESTING_SAMPLES_H_

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "mesh/formats/cgns_tree.h"
#include "mesh/formats/hopr.h"
#include "mesh/unstructured/mixed_cells.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// The SU2 and Abaqus samples are both a unit square and, to its right, a
// triangle with its tip at (2, 0).
extern const char kSu2Sample[];
extern const char kAbaqusSample[];

// The unit square, whose lower side is the parabola y = -x (1 - x).
extern const char kHohqmeshSample[];

// Two unit cubes along x, periodic along it, with "wall" on the other sides.
HoprFile HoprSample();
// The same, with the second cube cut in two along y (`split` 1), along z (2) or
// along both (3). It has a mortar inside, and a periodic one at its ends.
HoprFile HoprMortarSample(int split);

// Two zones, each a unit square, periodic along x. The lower side is given by
// its faces, and the upper by its nodes.
CgnsNode CgnsSample();

// Adds a grid of straight quadrilaterals with nodes of its own, and returns the
// index of its first node. `map` takes a node's column and row to its position,
// and the column runs fastest. `cells` must use LatticeOrder.
int64_t AddGrid(int columns, int rows,
                const std::function<Point(double, double)>& map,
                MixedCells& cells);

absl::StatusOr<std::unique_ptr<UnstructuredMesh>> MeshOf(
    absl::StatusOr<MixedCells> cells, const MeshPlan& plan = {});

// The message with which MeshOf() fails, or an empty string if it succeeds.
std::string RefusalOf(absl::StatusOr<MixedCells> cells,
                      const MeshPlan& plan = {});

// The warnings of MeshOf(), which must not fail, each on a line.
std::string WarningsOf(absl::StatusOr<MixedCells> cells,
                       const MeshPlan& plan = {});

// The area or the volume of the mesh.
double Measure(const Mesh& mesh);

// How many faces each boundary has.
std::map<std::string, int> FaceCounts(const Mesh& mesh);

}  // namespace nsfr

#endif  // NSFR_MESH_TESTING_SAMPLES_H_
