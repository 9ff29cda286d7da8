// The connections between the zones of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_
#define NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "mesh/formats/cgns_zone.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The name of the zone that a connection leads to, without that of its base.
std::string DonorName(const CgnsNode& connection);
// The error for a connection to a zone that the base lacks.
absl::Status MissingDonor(const CgnsNode& connection);

bool IsPeriodicConnection(const CgnsNode& connection);
// Adds a periodic connection to `cells` as a PeriodicImage, given the mesh
// nodes on its two sides.
absl::Status AddPeriodicConnection(const CgnsNode& connection,
                                   absl::Span<const int64_t> nodes,
                                   absl::Span<const int64_t> donor_nodes,
                                   MixedCells& cells);

// The mesh nodes on both sides of each connection that is neither periodic nor
// overset. A point list that cannot be read is skipped.
absl::flat_hash_set<int64_t> ConnectedNodes(
    const std::vector<PlacedZone>& zones);

// Adds each periodic connection of unstructured zones to `cells` as a
// PeriodicImage.
absl::Status AddPeriods(const std::vector<PlacedZone>& zones,
                        MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_CONNECTIONS_H_
