// The nodes of a CGNS file, ADF or HDF5, that describe its mesh.
#ifndef NSFR_MESH_FORMATS_CGNS_TREE_H_
#define NSFR_MESH_FORMATS_CGNS_TREE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace nsfr {

// The label of a link that leads nowhere. Its text is its target.
inline constexpr char kMissingLink[] = "missing link";

struct CgnsNode {
  // The children of one label, in the file's order.
  std::vector<const CgnsNode*> All(absl::string_view child_label) const;
  // The first child of this name or label, or else a node with nothing in it.
  const CgnsNode& operator[](absl::string_view key) const;

  std::string name;
  std::string label;
  // One of these holds its data.
  std::string text = {};
  std::vector<int64_t> wholes = {};
  std::vector<double> reals = {};
  std::vector<CgnsNode> children = {};
};

// It uses the node-level calls of libcgns, since the higher ones refuse any
// file of a later major version.
absl::StatusOr<CgnsNode> LoadCgns(const std::string& path, int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_TREE_H_
