// The leaves of a forest, spread over the ranks in the order of the
// space-filling curve. Every rank must call each function here.
#ifndef NSFR_MESH_FOREST_LEAVES_H_
#define NSFR_MESH_FOREST_LEAVES_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "mesh/forest/roots.h"
#include "mesh/parallel/communicator.h"
#include "mesh/parallel/partition.h"

namespace nsfr {

// One rank's leaves, by rising Octant::position().
using Leaves = std::vector<Octant>;

// An equal share of the roots, none of them split.
Leaves UnrefinedLeaves(const Mesh& roots, const Communicator& ranks);

// Moves `leaves` between the ranks until these have nearly equal sums of
// `cost`, which takes an index in `leaves`. A family, which is all the children
// of one octant, stays on one rank if they are all leaves. Returns the new
// partition.
Partition Repartition(int dimension, const Communicator& ranks,
                      absl::FunctionRef<int(int64_t index)> cost,
                      Leaves& leaves);

// Each leaf's place in the order of the mesh's file, in which a root stands for
// its leaves along the curve.
std::vector<int64_t> FileIndices(Roots& roots, const Communicator& ranks,
                                 const Leaves& leaves);

// The leaves of which the ranks hold any parts in `saved`, where Octant::root
// is the root's index in the mesh's file. Empty unless they fill each root
// exactly once.
std::optional<Leaves> LeavesFromFileOrder(const Mesh& roots,
                                          const Communicator& ranks,
                                          const std::vector<Octant>& saved);

}  // namespace nsfr

#endif  // NSFR_MESH_FOREST_LEAVES_H_
