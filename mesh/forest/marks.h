// From the levels that a forest's leaves want to the leaves of the next forest.
// Every rank must call each function here. No result depends on the partition.
#ifndef NSFR_MESH_FOREST_MARKS_H_
#define NSFR_MESH_FOREST_MARKS_H_

#include <vector>

#include "mesh/forest/refined_mesh.h"

namespace nsfr {

// The level that each of RefinedMesh::own() wants: its own, one more or one
// fewer.
using WantedLevels = std::vector<int8_t>;

// The levels that the leaves have.
WantedLevels PresentLevels(const RefinedMesh& mesh);

// Makes each leaf want at least the greatest of `demands` within `layers` faces
// of it, as far as one split gives that.
void AddBuffer(const RefinedMesh& mesh, std::vector<int8_t> demands, int layers,
               WantedLevels& wanted);

// Raises `wanted` just so far that the levels of neighbours will differ by at
// most one, and that a leaf wants to merge only if all its family does.
void Balance(const RefinedMesh& mesh, WantedLevels& wanted);

// The leaves that balanced levels give.
Leaves NextLeaves(const RefinedMesh& mesh, const WantedLevels& wanted);

// The numbers of leaves, on all ranks, that want to split and to merge.
struct MarkCounts {
  int64_t splitting;
  int64_t merging;
};
MarkCounts CountMarks(const RefinedMesh& mesh, const WantedLevels& wanted);

}  // namespace nsfr

#endif  // NSFR_MESH_FOREST_MARKS_H_
