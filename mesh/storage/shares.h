// Divides the work on a mesh among the ranks, before it has been batched.
#ifndef NSFR_MESH_STORAGE_SHARES_H_
#define NSFR_MESH_STORAGE_SHARES_H_

#include "mesh/mesh.h"
#include "mesh/parallel/communicator.h"
#include "mesh/parallel/partition.h"

namespace nsfr {

// The mesh's own partition if it has one, and otherwise equal shares.
inline Partition SharesOf(const Mesh& mesh, const Communicator& ranks) {
  return mesh.partition() != nullptr ? *mesh.partition()
                                     : Partition(mesh.size(), ranks.size());
}

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_SHARES_H_
