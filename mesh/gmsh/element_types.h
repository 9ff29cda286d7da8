// Gmsh's element type numbers, and the order in which it lists their nodes.
#ifndef NSFR_MESH_GMSH_ELEMENT_TYPES_H_
#define NSFR_MESH_GMSH_ELEMENT_TYPES_H_

#include <optional>
#include <vector>

namespace nsfr {

struct GmshType {
  bool operator==(const GmshType&) const = default;

  int dimension;
  int order;
  int nodes;
  // "triangle" and the like; null for points, lines, quadrilaterals and
  // hexahedra.
  const char* unsupported_shape = nullptr;
};

std::optional<GmshType> FindGmshType(int number);

// The place in the tensor-product grid of each node of a complete quadrilateral
// or hexahedron. Corners come first, then edges, so a serendipity element's
// nodes are a leading part of the list.
std::vector<int> GmshNodeOrder(int dimension, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_GMSH_ELEMENT_TYPES_H_
