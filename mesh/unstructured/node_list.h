// Spells out the order in which a format lists an element's nodes.
#ifndef NSFR_MESH_UNSTRUCTURED_NODE_LIST_H_
#define NSFR_MESH_UNSTRUCTURED_NODE_LIST_H_

#include <initializer_list>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

using LatticePoints = std::vector<LatticePoint>;

// Builds a format's node order by chained calls. The list starts with the
// corners, and each call appends the nodes inside some edges, faces or volume.
class NodeList {
 public:
  // The list of a negative order is empty, and that of order 0 has one node.
  NodeList(CellShape shape, int order);

  // Appends the inner nodes of each edge, from its first corner to its second.
  NodeList& Edges(std::initializer_list<std::pair<int, int>> edges);
  // Appends the inner nodes of each edge of a triangle or a quadrilateral.
  NodeList& Rim();
  // Appends the inner nodes of each face, which is given by a corner and the
  // corners along its two axes. `inner` is the list of the smaller face that
  // those nodes form.
  NodeList& Faces(std::initializer_list<std::array<int, 3>> faces,
                  const LatticePoints& inner);
  // Appends the interior nodes. `inner` lists the smaller element that they
  // form.
  NodeList& Inside(const LatticePoints& inner);

  // NOLINTNEXTLINE(google-explicit-constructor)
  operator LatticePoints() const { return places_; }

 private:
  LatticePoint Step(LatticePoint start, int from, int to, int steps) const;

  const ShapeTopology& facts_;
  int order_;
  LatticePoints places_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_NODE_LIST_H_
