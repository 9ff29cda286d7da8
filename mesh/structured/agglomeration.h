// Makes curved elements from groups of the cells of a structured grid.
#ifndef NSFR_MESH_STRUCTURED_AGGLOMERATION_H_
#define NSFR_MESH_STRUCTURED_AGGLOMERATION_H_

#include "absl/status/statusor.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// The greatest MeshPlan::agglomerate. Beyond it, a polynomial through evenly
// spaced points oscillates too much.
inline constexpr int kMostAgglomerated = 8;

// Makes one element of order N from each N x N or N x N x N of the cells that
// JoinBlocks() made, where N is `plan.agglomerate`. An axis along which a block
// has one cell keeps one straight element. The grid's points are the nodes,
// except where Respace() and Untangle() must move them. If N is 1, any cells
// are returned as they are.
//
// Fails if the cells are unstructured, if the end of a block, a boundary or a
// cut lies inside an element, or if an element stays tangled. The message lists
// the values that work. Warns if a kink of a boundary other than a far field,
// or the end of a renamed part, lies inside an element.
absl::StatusOr<Cells> Agglomerate(absl::StatusOr<Cells> cells,
                                  const MeshPlan& plan);

// The values of MeshPlan::agglomerate for which Agglomerate() does not fail.
struct Agglomerations {
  std::vector<int> sound;
  std::vector<int> doubtful;  // Those that give a warning.
};

// Tries each value from 2 to `most`.
Agglomerations TryAgglomerations(const Cells& cells, MeshPlan plan,
                                 int most = kMostAgglomerated);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_AGGLOMERATION_H_
