// Reads the structured zones of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_STRUCTURED_H_
#define NSFR_MESH_FORMATS_CGNS_STRUCTURED_H_

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

bool HasStructuredZone(const CgnsNode& base);

// Makes each zone a block of JoinBlocks(), without its rind planes and with its
// boundary conditions and connections, and adds the periodic connections. Fails
// if a zone is unstructured, or if the grid would take more than `max_bytes`.
absl::StatusOr<MixedCells> ReadStructuredZones(const CgnsNode& base,
                                               int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_STRUCTURED_H_
