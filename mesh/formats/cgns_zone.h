// The nodes and elements of one unstructured zone of a CGNS file.
#ifndef NSFR_MESH_FORMATS_CGNS_ZONE_H_
#define NSFR_MESH_FORMATS_CGNS_ZONE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/formats/cgns_tree.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

// Nodes count from 0 here, and from 1 in the file.
struct CgnsZone {
  struct Element {
    int64_t number;
    const CgnsNode* section;
    ElementType type;
    absl::Span<const int64_t> nodes;  // As the file has them.
  };
  // What a boundary condition or a connection covers: one of the two.
  struct Patch {
    std::vector<int64_t> nodes;
    std::vector<const Element*> elements;
  };

  // `node` must outlive the zone.
  static absl::StatusOr<CgnsZone> Read(const CgnsNode& node);

  // From the owner's PointList or PointRange, with this suffix.
  absl::StatusOr<Patch> PatchOf(const CgnsNode& owner,
                                const std::string& suffix = "") const;

  const CgnsNode* tree;
  std::vector<Point> points;
  std::vector<Element> elements;  // In the order of their numbers.
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_ZONE_H_
