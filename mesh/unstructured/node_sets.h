// Finds the faces of boundaries that a file gives only by their nodes. A set
// may have all the corners of a face that is not its own, such as a triangle in
// the corner between two walls.
#ifndef NSFR_MESH_UNSTRUCTURED_NODE_SETS_H_
#define NSFR_MESH_UNSTRUCTURED_NODE_SETS_H_

#include <string>
#include <vector>

#include "mesh/unstructured/mixed_cells.h"
#include "mesh/unstructured/outer_faces.h"

namespace nsfr {

// A node set, with the names that it gives to its faces.
struct NamedNodes {
  std::vector<std::string> names;
  std::vector<int64_t> nodes;
};

// The node sets that one outer face belongs to, by their indices.
struct Membership {
  std::vector<int> sets;  // Several only if they have the same nodes.
  // Whether the face is essential to the set: the set has a node that only this
  // face, or the smooth patch round it, accounts for.
  bool essential = false;
  int rival = -1;  // Another set that the face may equally belong to.
};

// Returns one Membership for each face. Among the sets that have all its
// corners, a face prefers one that it is essential to, then the one whose
// neighbouring face has the nearest normal, and then the smallest.
std::vector<Membership> AssignToNodeSets(absl::Span<const OuterFace> faces,
                                         absl::Span<const NamedNodes> sets);

// Gives each face the names of its sets, and warns if any has a rival.
void NameMembers(absl::Span<const OuterFace> faces,
                 absl::Span<const NamedNodes> sets,
                 absl::Span<const Membership> memberships, MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_NODE_SETS_H_
