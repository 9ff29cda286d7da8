#include "operators/diagnostics/statistics/node_groups.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "mesh/parallel/exact_sum.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// Coordinates that differ by less than this share of the least gap between two
// nodes are the same, which allows for the round-off in a mesh file.
constexpr double kSameCoordinate = 1e-2;

template <class Value>
std::vector<Value> Distinct(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

template <class Value>
std::vector<Value> DistinctOnAllRanks(const Communicator& ranks,
                                      const std::vector<Value>& values) {
  return Distinct(ranks.Gather(Distinct(values), /*to_all=*/true));
}

// Moves each point to the least coordinate of its cluster along an axis.
void Snap(const Space& space, int axis, std::vector<Point>& points) {
  std::vector<double> own(points.size());
  for (size_t i = 0; i < points.size(); ++i) own[i] = points[i][axis];
  const std::vector<double>& nodes = space.element().basis.lobatto_points;
  const double tolerance = kSameCoordinate * (nodes[1] - nodes[0]) / 2 *
                           space.metrics().quality().least_width;
  std::vector<double> starts;
  double last = 0;
  for (const double x : DistinctOnAllRanks(space.ranks(), own)) {
    if (starts.empty() || x - last > tolerance) starts.push_back(x);
    last = x;
  }
  for (Point& point : points)
    point[axis] =
        *--std::upper_bound(starts.begin(), starts.end(), point[axis]);
}

// Whether the element has a hanging face across a homogeneous axis. `places`
// are its nodes, with no coordinate along those axes.
bool EndsARow(const Space& space, Slot slot, const Point* places) {
  const ReferenceElement& element = space.element();
  for (int face = 0; face < element.faces; ++face) {
    if (places[Power(element.n, face / 2)] == places[0] &&
        space.mesh().Link(space.batches().element(slot), face).is_hanging())
      return true;
  }
  return false;
}

}  // namespace

absl::StatusOr<NodeGroups> NodeGroups::Make(const Space& space,
                                            std::array<bool, 3> homogeneous) {
  const ReferenceElement& element = space.element();
  NodeGroups self(space);
  std::vector<Point> points;
  for (const Slot slot : space.batches().slots()) {
    std::ranges::copy(space.NodePoints(slot), std::back_inserter(points));
    for (int node = 0; node < element.nodes; ++node)
      self.masses_.push_back(space.Mass(slot, node));
  }
  int section_nodes = 1;
  for (int axis = 0; axis < element.dimension; ++axis) {
    if (homogeneous[axis]) {
      for (Point& point : points) point[axis] = 0;
    } else {
      Snap(space, axis, points);
      section_nodes *= element.n;
    }
  }

  // An element's nodes must stand in rows along those axes.
  int64_t askew = space.mesh().size();
  auto first = points.begin();
  for (const Slot slot : space.batches().slots()) {
    if (std::ssize(Distinct(std::vector(first, first + element.nodes))) !=
            section_nodes ||
        EndsARow(space, slot, &*first))
      askew = std::min(askew, space.batches().element(slot));
    first += element.nodes;
  }
  absl::Status status;
  if (askew < space.mesh().size()) {
    status = absl::InvalidArgumentError(absl::StrCat(
        "needs a mesh whose nodes stand in rows along those axes, as in a box "
        "or an extrusion, with no change of level in a row. Those of element ",
        space.mesh().Tag(askew), " near ",
        Describe(PointAt(space.mesh().Coordinates(askew, {0.0}),
                         element.dimension, 0),
                 element.dimension),
        " do not"));
  }
  NSFR_RETURN_IF_ERROR(space.ranks().Agree(status, askew));

  self.places_ = DistinctOnAllRanks(space.ranks(), points);
  for (const Point& point : points) {
    self.groups_.push_back(static_cast<int>(
        std::ranges::lower_bound(self.places_, point) - self.places_.begin()));
  }
  self.volumes_ = self.Sums([](size_t /*node*/) { return 1.0; });
  return self;
}

std::vector<double> NodeGroups::Sums(
    absl::FunctionRef<double(size_t)> value) const {
  std::vector<ExactSum> exact(places_.size());
  for (size_t node = 0; node < groups_.size(); ++node)
    exact[groups_[node]].Add(masses_[node] * value(node));
  space_->ranks().Sum(absl::MakeSpan(exact));
  std::vector<double> sums(exact.size());
  for (size_t i = 0; i < sums.size(); ++i) sums[i] = exact[i].Value();
  return sums;
}

std::vector<double> NodeGroups::Means(
    absl::FunctionRef<double(size_t)> value) const {
  std::vector<double> means = Sums(value);
  for (size_t i = 0; i < means.size(); ++i) means[i] /= volumes_[i];
  return means;
}

}  // namespace nsfr
