// Converts a reader's elements to quadrilaterals or hexahedra with all their
// nodes.
#ifndef NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_
#define NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// If any element is not a quadrilateral or a hexahedron, all are split, so that
// their faces match. Fails if the result would take more than `max_bytes`, or
// if a 2D mesh does not lie in a plane of constant z.
absl::StatusOr<Cells> ToCells(absl::StatusOr<MixedCells> mixed,
                              int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_
