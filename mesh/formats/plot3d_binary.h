// Reads a binary Plot3D grid: a plain stream or Fortran's unformatted records,
// in either byte order, and in single or double precision.
#ifndef NSFR_MESH_FORMATS_PLOT3D_BINARY_H_
#define NSFR_MESH_FORMATS_PLOT3D_BINARY_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/structured/block.h"

namespace nsfr {

// The layout is the one that accounts for the file's length. Fails if the grid
// would take more than `max_bytes` of memory.
absl::StatusOr<BlockGrid> ReadPlot3dBinary(absl::string_view bytes,
                                           int64_t max_bytes);

// Whether a file of `file_bytes` that starts with `head` has the first records
// of a Plot3D grid, or exactly the length that its header would give it.
bool FitsPlot3dBinary(absl::string_view head, double file_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_PLOT3D_BINARY_H_
