// From what a reader gives to complete quadrilaterals or hexahedra.
#ifndef NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_
#define NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// If any element has another shape, all are split, so that their faces match.
// A mesh that would then take over `max_bytes` is refused.
absl::StatusOr<Cells> ToCells(absl::StatusOr<MixedCells> mixed,
                              int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_TO_CELLS_H_
