// Reads the unstructured zones of the first base of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_H_
#define NSFR_MESH_FORMATS_CGNS_H_

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// A face takes its names from its boundary condition's family, then from the
// condition itself, and then from its section. Zones are joined at the nodes
// that have the same coordinates.
absl::StatusOr<MixedCells> ReadCgns(const absl::StatusOr<CgnsNode>& root);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_H_
