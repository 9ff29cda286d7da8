// Joins the hanging faces that a mesh file declares.
#ifndef NSFR_MESH_UNSTRUCTURED_MORTARS_H_
#define NSFR_MESH_UNSTRUCTURED_MORTARS_H_

#include <map>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// For each large face, by its index in Links, the links to its small faces in
// the order of their parts.
using PartLinks = std::map<int64_t, std::vector<FaceLink>>;

// Joins each of Cells::mortars, whose faces must be open and named. A periodic
// one stays open if a face of it has a name in `with_conditions`. Fails unless
// the small faces are halves or quarters of the large one.
absl::StatusOr<PartLinks> JoinMortars(
    absl::Span<const std::string> with_conditions, Cells& cells, Links& links);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_MORTARS_H_
