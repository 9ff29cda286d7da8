// Reads a formatted Plot3D grid, in 2D or 3D, with one block or several, and
// with or without IBLANK.
#ifndef NSFR_MESH_FORMATS_PLOT3D_TEXT_H_
#define NSFR_MESH_FORMATS_PLOT3D_TEXT_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/structured/block.h"

namespace nsfr {

// The numbers may be written as Fortran does: 1.0D-3, 1.0-100, or 3*0.0 for
// three zeros. The layout follows from how many there are, and from the lines
// of the header. Fails if the grid would take more than `max_bytes` of memory.
absl::StatusOr<BlockGrid> ReadPlot3dText(absl::string_view text,
                                         int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_PLOT3D_TEXT_H_
