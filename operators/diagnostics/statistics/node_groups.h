// Groups the nodes that differ only along homogeneous axes, to average over
// them.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_NODE_GROUPS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_NODE_GROUPS_H_

#include <array>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "operators/space/space.h"

namespace nsfr {

// The groups of nodes for a spatial average. A node's index is element * (nodes
// per element) + node, with this rank's elements in the order of the
// space-filling curve. Every rank must make the same calls.
class NodeGroups {
 public:
  // Fails if the mesh is not an extrusion along the `homogeneous` axes.
  static absl::StatusOr<NodeGroups> Make(const Space& space,
                                         std::array<bool, 3> homogeneous);

  // The number of groups on all ranks. They are sorted by x, then y, then z.
  int size() const { return static_cast<int>(places_.size()); }
  int GroupOf(size_t node) const { return groups_[node]; }
  // A group's coordinates, which are zero along the homogeneous axes.
  const Point& PlaceOf(int group) const { return places_[group]; }

  // The mean of value(node) in each group, weighted by the quadrature weight
  // times the Jacobian, W J.
  std::vector<double> Means(absl::FunctionRef<double(size_t)> value) const;

 private:
  explicit NodeGroups(const Space& space) : space_(&space) {}

  std::vector<double> Sums(absl::FunctionRef<double(size_t)> value) const;

  const Space* space_;
  std::vector<int> groups_;
  std::vector<double> masses_;
  std::vector<Point> places_;
  std::vector<double> volumes_;  // The sum of W J in each group.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_NODE_GROUPS_H_
