// Reads the zones of the first base of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_H_
#define NSFR_MESH_FORMATS_CGNS_H_

#include <limits>

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// Converts the tree from LoadCgns() to cells. A face takes its names, in this
// order, from its boundary condition's families, the condition itself, and its
// section. Zones are joined at coincident faces, unless a boundary condition
// covers those faces. `wanted` lists the boundary names that the case uses, and
// affects only the warnings. `max_bytes` limits the memory of structured zones.
absl::StatusOr<MixedCells> ReadCgns(
    const absl::StatusOr<CgnsNode>& root,
    absl::Span<const std::string> wanted = {},
    int64_t max_bytes = std::numeric_limits<int64_t>::max());

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_H_
