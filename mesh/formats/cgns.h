// Reads the unstructured zones of the first base of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_H_
#define NSFR_MESH_FORMATS_CGNS_H_

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// A face takes its names from its boundary condition's families, then from the
// condition itself, and then from its section. Zones are joined at the faces
// that lie on each other, unless a condition covers those. `wanted` has the
// names that the case uses, and affects only the warnings.
absl::StatusOr<MixedCells> ReadCgns(const absl::StatusOr<CgnsNode>& root,
                                    absl::Span<const std::string> wanted = {});

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_H_
