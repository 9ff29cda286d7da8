// Reads SU2's text format, of one zone, with the straight elements of its
// finite-volume solver or the curved ones of its DG solver.
#ifndef NSFR_MESH_FORMATS_SU2_H_
#define NSFR_MESH_FORMATS_SU2_H_

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Each boundary takes the name of its marker (MARKER_TAG).
absl::StatusOr<MixedCells> ReadSu2(absl::string_view text);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_SU2_H_
