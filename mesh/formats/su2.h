// Reads SU2's text format, of one zone and straight-sided elements.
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
