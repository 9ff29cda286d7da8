// The connections between the zones of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_
#define NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_

#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "mesh/formats/cgns_zone.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The mesh nodes on both sides of each connection that is neither periodic nor
// overset. A point list that cannot be read is skipped.
absl::flat_hash_set<int64_t> ConnectedNodes(
    const std::vector<PlacedZone>& zones);

// Adds each periodic connection to `cells` as a PeriodicImage.
absl::Status AddPeriods(const std::vector<PlacedZone>& zones,
                        MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_
