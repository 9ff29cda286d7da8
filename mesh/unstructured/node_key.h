// Identifies a point on an edge or a face, in the same way from every element
// that shares it.
#ifndef NSFR_MESH_UNSTRUCTURED_NODE_KEY_H_
#define NSFR_MESH_UNSTRUCTURED_NODE_KEY_H_

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "mesh/unstructured/lattice.h"

namespace nsfr {

// A hash key that holds the corner nodes of the edge or face, each with its
// rounded weight at the point. `straight` is Lattice::Straight() of the point,
// and `cell` gives the mesh node of each node of the lattice.
class NodeKey {
 public:
  // Whether the point with these weights is on the element's boundary.
  static bool IsShared(const Weights& straight, const Lattice& lattice) {
    return std::ssize(straight) < lattice.facts().corner_count();
  }

  NodeKey(const Weights& straight, absl::Span<const int64_t> cell) {
    for (size_t i = 0; i < straight.size(); ++i) {
      // A weight is a fraction with a denominator below 1e5, so it is far from
      // any tie in this rounding.
      parts_[i] = cell[straight[i].first] << kBits |
                  std::llround(std::ldexp(straight[i].second, kBits - 1));
    }
    std::ranges::sort(parts_);
  }

  bool operator==(const NodeKey&) const = default;
  template <class State>
  friend State AbslHashValue(State state, const NodeKey& key) {
    return State::combine(std::move(state), key.parts_);
  }

  template <class Test>
  bool AllCorners(Test test) const {
    return std::ranges::all_of(
        parts_, [&](int64_t part) { return part < 0 || test(part >> kBits); });
  }

 private:
  static constexpr int kBits = 23;

  std::array<int64_t, 4> parts_ = {-1, -1, -1, -1};
};

// The mesh node at each point that elements share.
using SharedNodes = absl::flat_hash_map<NodeKey, int64_t>;

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_NODE_KEY_H_
