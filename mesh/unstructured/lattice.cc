#include "mesh/unstructured/lattice.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace nsfr {

namespace {

// Silvester's polynomial in a barycentric coordinate times the order: it is 0
// at the whole numbers below `index`, and 1 at `index`.
double Silvester(int index, double scaled) {
  double product = 1;
  for (int i = 0; i < index; ++i) {
    if (std::abs(scaled - i) < 1e-12) return 0;
    product *= (scaled - i) / (i + 1);
  }
  return product;
}

// The Lagrange polynomial of one place.
double Lagrange(const ShapeTopology& facts, int order,
                const LatticePoint& place, const Point& reference) {
  LatticePoint last_index = {order, order, order};
  Point last = {1, 1, 1};
  double product = 1;
  for (int axis = 0; axis < facts.dimension; ++axis) {
    product *= Silvester(place[axis], order * reference[axis]);
    last_index[facts.factor_of_axis[axis]] -= place[axis];
    last[facts.factor_of_axis[axis]] -= reference[axis];
  }
  for (int factor = 0; factor <= std::ranges::max(facts.factor_of_axis);
       ++factor)
    product *= Silvester(last_index[factor], order * last[factor]);
  return product;
}

}  // namespace

Lattice::Lattice(CellShape shape, int order)
    : facts_(&TopologyOf(shape)), order_(order) {
  const auto top = [&](int axis) {
    return axis < facts_->dimension ? order : 0;
  };
  for (int k = 0; k <= top(2); ++k) {
    for (int j = 0; j <= top(1); ++j) {
      for (int i = 0; i <= top(0); ++i) {
        const LatticePoint place = {i, j, k};
        LatticePoint sums = {};
        for (int axis = 0; axis < 3; ++axis)
          sums[facts_->factor_of_axis[axis]] += place[axis];
        if (std::ranges::max(sums) <= order) places_.push_back(place);
      }
    }
  }
}

int Lattice::Index(const LatticePoint& place) const {
  const auto key = [](const LatticePoint& of) {
    return std::tuple(of[2], of[1], of[0]);
  };
  return static_cast<int>(
      std::ranges::lower_bound(places_, key(place), {}, key) - places_.begin());
}

int Lattice::Corner(int corner) const {
  const auto [i, j, k] = facts_->corners[corner];
  return Index({order_ * i, order_ * j, order_ * k});
}

Point Lattice::Reference(int node) const {
  const auto [i, j, k] = places_[node];
  const double order = order_;
  return {i / order, j / order, k / order};
}

Weights Lattice::Polynomial(const Point& reference) const {
  Weights weights;
  for (int node = 0; node < size(); ++node) {
    const double weight = Lagrange(*facts_, order_, places_[node], reference);
    if (weight != 0) weights.emplace_back(node, weight);
  }
  return weights;
}

Weights Lattice::Straight(const Point& reference) const {
  Weights weights;
  for (int corner = 0; corner < facts_->corner_count(); ++corner) {
    const double weight =
        Lagrange(*facts_, 1, facts_->corners[corner], reference);
    if (weight != 0) weights.emplace_back(Corner(corner), weight);
  }
  return weights;
}

Point Combine(const Weights& weights, absl::Span<const int64_t> cell,
              absl::Span<const Point> nodes) {
  const Point& origin = nodes[cell[weights[0].first]];
  Point sum = {};
  for (const auto& [node, weight] : weights)
    sum = Moved(sum, Offset(origin, nodes[cell[node]]), weight);
  return Moved(origin, sum);
}

}  // namespace nsfr
