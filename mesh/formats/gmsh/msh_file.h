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

// Nodes are named by their index in `nodes`, not by their tag.
struct MshFile {
  using Key = std::pair<int, int>;  // A dimension and a tag.

  // A run of elements of one type, entity and set of groups.
  struct Block {
    ElementType type;
    int entity;
    std::vector<int> groups;
    std::vector<int64_t> tags;
    std::vector<int64_t> nodes;
  };

  struct PeriodicLink {
    int dimension;
    int entity;
    int master;
    std::vector<double> affine;                      // 4 by 4, or empty.
    std::vector<std::pair<int64_t, int64_t>> nodes;  // Each with its master.
  };

  // A point, curve, surface or volume of the geometry, in format 4.1.
  struct Entity {
    std::vector<int> groups;
    std::vector<int> bounds;     // The entities one dimension lower.
    std::vector<int64_t> nodes;  // Of points, curves and surfaces only.
  };

  bool modern = false;  // Format 4.1.
  std::map<Key, std::string> group_names;
  std::map<Key, Entity> entities;
  std::vector<Point> nodes;
  std::vector<Block> blocks;
  std::vector<PeriodicLink> periodic;
};

absl::StatusOr<MshFile> ParseMsh(absl::string_view bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_MSH_FILE_H_
