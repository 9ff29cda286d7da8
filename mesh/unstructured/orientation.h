// Puts each cell's reference axes in the order that the solver wants.
#ifndef NSFR_MESH_UNSTRUCTURED_ORIENTATION_H_
#define NSFR_MESH_UNSTRUCTURED_ORIENTATION_H_

#include <optional>

#include "absl/status/status.h"
#include "mesh/unstructured/cells.h"

namespace nsfr {

// Reverses an axis of each cell whose Jacobian is negative, and fails on a
// tangled or collapsed cell. A cell that is a Cartesian box but for a mesher's
// round-off is snapped to an exact one, with its reference axes along the
// Cartesian axes.
absl::Status OrientCells(Cells& cells);

// The widths of a cell that is a Cartesian box to machine precision, with its
// reference axes along the Cartesian axes. Empty for any other cell.
std::optional<Point> ExactWidths(const Cells& cells, int64_t cell);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_ORIENTATION_H_
