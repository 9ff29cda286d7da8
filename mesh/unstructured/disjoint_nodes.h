// Groups of nodes that can be united: a disjoint-set forest.
#ifndef NSFR_MESH_UNSTRUCTURED_DISJOINT_NODES_H_
#define NSFR_MESH_UNSTRUCTURED_DISJOINT_NODES_H_

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace nsfr {

// Each node starts in a group of its own. A group's lowest node stands for it.
class DisjointNodes {
 public:
  explicit DisjointNodes(size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  void Unite(int64_t a, int64_t b) {
    a = Root(a);
    b = Root(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

  // For each node, the one that stands for its group.
  std::vector<int64_t> Roots() && {
    for (int64_t& parent : parents_) parent = parents_[parent];
    return std::move(parents_);
  }

 private:
  int64_t Root(int64_t node) const {
    while (parents_[node] != node) node = parents_[node];
    return node;
  }

  std::vector<int64_t> parents_;  // None is above its own index.
};

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_DISJOINT_NODES_H_
