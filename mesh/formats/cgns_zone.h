// The nodes and elements of one unstructured zone of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_ZONE_H_
#define NSFR_MESH_FORMATS_CGNS_ZONE_H_

#include <algorithm>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

// The error for a node whose data make no sense. `what` follows its name.
absl::Status DamagedCgnsNode(const CgnsNode& node, absl::string_view what);

// The coordinates in a Zone_t node of either type, with any rind points.
absl::StatusOr<std::vector<Point>> ReadCgnsPoints(const CgnsNode& node);

// One zone's points and elements. Indices into `points` count from 0, whereas
// the file's node numbers count from 1.
struct CgnsZone {
  struct Element {
    int64_t number;
    const CgnsNode* section;
    ElementType type;
    absl::Span<const int64_t> nodes;  // The file's node numbers, from 1.
  };
  // The part of a zone that a boundary condition or a connection covers, given
  // either by nodes (indices into `points`) or by elements.
  struct Patch {
    std::vector<int64_t> nodes;
    std::vector<const Element*> elements;
  };

  // Reads a Zone_t node, which must outlive the zone. `version` is that of the
  // CGNS library that wrote the file.
  static absl::StatusOr<CgnsZone> Read(const CgnsNode& node, double version);

  // The patch in the PointList or PointRange of `owner`, a boundary condition
  // or a connection. `suffix` is appended to those names, as in PointListDonor.
  absl::StatusOr<Patch> PatchOf(const CgnsNode& owner,
                                const std::string& suffix = "") const;

  const CgnsNode* tree;
  std::vector<Point> points;
  std::vector<Element> elements;  // In the order of their numbers.
};

// A zone whose points have been added to the nodes of a mesh. Its methods
// return indices of the mesh's nodes.
struct PlacedZone : CgnsZone {
  using Nodes = std::vector<int64_t>;

  Nodes NodesOf(const Element& element, int count) const {
    Nodes nodes(count);
    for (int i = 0; i < count; ++i)
      nodes[i] = node_of_point[element.nodes[i] - 1];
    return nodes;
  }
  Nodes CornersOf(const Element& element) const {
    return NodesOf(element, TopologyOf(element.type.shape).corner_count());
  }
  Nodes NodesOf(const Patch& patch) const {
    Nodes nodes;
    nodes.reserve(patch.nodes.size());
    for (const int64_t point : patch.nodes)
      nodes.push_back(node_of_point[point]);
    for (const Element* element : patch.elements)
      std::ranges::copy(CornersOf(*element), std::back_inserter(nodes));
    return nodes;
  }

  Nodes node_of_point = {};  // The mesh node of each of `points`.
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_ZONE_H_
