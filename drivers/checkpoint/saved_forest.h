// The leaves of a refined mesh in a checkpoint.
#ifndef NSFR_DRIVERS_CHECKPOINT_SAVED_FOREST_H_
#define NSFR_DRIVERS_CHECKPOINT_SAVED_FOREST_H_

#include <optional>

#include "absl/status/statusor.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "mesh/forest/refined_mesh.h"
#include "operators/space/space.h"

namespace nsfr {

inline constexpr char kLeavesName[] = "leaves";

// The dataset kLeavesName, for a `space` on `mesh`. An element has six numbers:
// its root's index in the mesh file, its level, its three Octant::Indices(),
// and its Octant::least_level.
Field LeavesField(const Space& space, const RefinedMesh& mesh);

// This rank's part of the saved leaves, on these roots. It is empty if the file
// has none, or if they do not fill the roots. Every rank must call it, and all
// get the same status.
absl::StatusOr<std::optional<Leaves>> ReadLeaves(const CheckpointFile& file,
                                                 const Mesh& roots,
                                                 const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_SAVED_FOREST_H_
