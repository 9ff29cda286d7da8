#include "mesh/unstructured/to_cells.h"

#include <cmath>

#include "absl/strings/str_format.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/blending.h"
#include "mesh/unstructured/splitting.h"

namespace nsfr {

namespace {

// A node's place and key, and its share of the tables that join the faces.
constexpr double kBytesPerNode = 80;

absl::Status Flatten(Cells& cells) {
  const double plane = cells.nodes[cells.grids[0]][2];
  for (int64_t cell = 0; cell < cells.size(); ++cell) {
    const double tolerance =
        1e-6 * cells.FaceRadius(4 * cell) + 1e-12 * std::abs(plane);
    for (const int64_t node : cells.Grid(cell)) {
      if (std::abs(cells.nodes[node][2] - plane) <= tolerance) continue;
      return BadInput(cells.DescribeCell(cell), " leaves the plane z = ", plane,
                      ". A 2D mesh must lie in one such plane; for a 3D mesh "
                      "from Gmsh, run "
                      "gmsh -3 and put the volumes in a Physical Volume");
    }
  }
  for (Point& node : cells.nodes) node[2] = 0;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Cells> ToCells(absl::StatusOr<MixedCells> mixed,
                              int64_t max_bytes) {
  NSFR_RETURN_IF_ERROR(mixed.status());
  if (mixed->size() == 0)
    return BadInput("the file has no elements of two or three dimensions");
  NSFR_RETURN_IF_ERROR(mixed->CheckNodes());
  bool split = false;
  double parts = 0;
  for (int64_t cell = 0; cell < mixed->size(); ++cell) {
    const CellShape shape = mixed->shape(cell);
    split |=
        shape != CellShape::kQuadrilateral && shape != CellShape::kHexahedron;
    parts += TopologyOf(shape).corner_count();
  }
  if (split && !mixed->mortars.empty())
    return BadInput(
        "it has mortars, and elements other than hexahedra, whose parts would "
        "not match at them. Make it of hexahedra alone, or conforming");
  const double bytes = kBytesPerNode *
                       (split ? parts : static_cast<double>(mixed->size())) *
                       Power(mixed->order + 1, mixed->dimension);
  if (bytes > static_cast<double>(max_bytes)) {
    return BadInput(
        absl::StrFormat("its elements%s need about %.3g GB of memory, and "
                        "there is %.3g GB. Convert it with nsfr mesh "
                        "on a larger machine",
                        split ? ", once split," : "", bytes / 1e9,
                        static_cast<double>(max_bytes) / 1e9));
  }
  BlendMissingNodes(*mixed);
  Cells cells;
  if (split) {
    cells = Split(*mixed);
  } else {
    cells.grids = mixed->all_nodes();
    static_cast<CellsBase&>(cells) = std::move(static_cast<CellsBase&>(*mixed));
  }
  if (cells.dimension == 2) NSFR_RETURN_IF_ERROR(Flatten(cells));
  return cells;
}

}  // namespace nsfr
