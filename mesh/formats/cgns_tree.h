// The nodes of a CGNS file, ADF or HDF5, that describe its mesh.
#ifndef NSFR_MESH_FORMATS_CGNS_TREE_H_
#define NSFR_MESH_FORMATS_CGNS_TREE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace nsfr {

// The label given to a broken link. The node's `text` is the link's target.
inline constexpr char kMissingLink[] = "missing link";

// One node of a CGNS file's tree, held in memory with its descendants.
struct CgnsNode {
  // The children of one label, in the file's order.
  std::vector<const CgnsNode*> All(absl::string_view child_label) const;
  // The first child with this name or label, or an empty node if there is none.
  const CgnsNode& operator[](absl::string_view key) const;

  std::string name;
  std::string label;
  // The node's data is in one of `text`, `integers` (integers) and `reals`.
  std::string text = {};
  std::vector<int64_t> integers = {};
  std::vector<double> reals = {};
  std::vector<CgnsNode> children = {};
};

// Loads the nodes that describe the mesh, and returns the root. Fails if they
// take more than `max_bytes`. Uses the low-level (cgio) calls of libcgns, since
// the mid-level ones reject any file of a later major version.
absl::StatusOr<CgnsNode> LoadCgns(const std::string& path, int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_TREE_H_
