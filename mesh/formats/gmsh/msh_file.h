// The sections of a Gmsh file, formats 2.2 and 4.1, read but not interpreted.
#ifndef NSFR_MESH_FORMATS_GMSH_MSH_FILE_H_
#define NSFR_MESH_FORMATS_GMSH_MSH_FILE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/formats/gmsh/element_types.h"
#include "mesh/mesh.h"

namespace nsfr {

// The content of a Gmsh file. Its members refer to a node by its index in
// `nodes`, not by its tag.
struct MshFile {
  using Key = std::pair<int, int>;  // A dimension and a tag.

  // Consecutive elements with the same type, entity and physical groups.
  struct Block {
    ElementType type;
    int entity;
    std::vector<int> groups;
    std::vector<int64_t> tags;
    std::vector<int64_t> nodes;
  };

  // One entry of $Periodic: `entity` is a copy of the entity `master`.
  struct PeriodicLink {
    int dimension;
    int entity;
    int master;
    std::vector<double> affine;                      // 4 by 4, or empty.
    std::vector<std::pair<int64_t, int64_t>> nodes;  // (node, master node).
  };

  // A point, curve, surface or volume of the geometry, in format 4.1.
  struct Entity {
    std::vector<int> groups;
    std::vector<int> bounds;     // The entities one dimension lower.
    std::vector<int64_t> nodes;  // Of points, curves and surfaces only.
  };

  bool modern = false;  // True for format 4.1, and false for 2.2.
  std::map<Key, std::string> group_names;
  std::map<Key, Entity> entities;
  std::vector<Point> nodes;
  std::vector<Block> blocks;
  std::vector<PeriodicLink> periodic;
};

absl::StatusOr<MshFile> ParseMsh(absl::string_view bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_MSH_FILE_H_
