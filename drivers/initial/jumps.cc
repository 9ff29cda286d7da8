#include "drivers/initial/jumps.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// A jump this near to a face, in reference coordinates, lies on it. That allows
// for the round-off in a mesh file.
constexpr double kInset = 1e-6;

// A smaller change, relative to the values, may be round-off.
constexpr double kLeastJump = 1e-9;

// A jump on a face is at least this part of the range over the element, and so
// many times the change over the next such distance.
constexpr double kLeastShare = 1e-3;
constexpr double kLeastContrast = 100;

// A jump inside keeps a quarter of its size through so many halvings.
constexpr int kHalvings = 24;

// About how many points along an axis give the means, in 1D, 2D and 3D.
constexpr std::array kFinePoints = {4096, 96, 24};

bool Exceeds(double change, const Range& range) {
  return std::abs(change) >
         kLeastJump * std::max(std::abs(range.least), std::abs(range.most));
}

}  // namespace

JumpFinder::JumpFinder(const Mesh& mesh, const ReferenceElement& element,
                       PointFunction function)
    : mesh_(mesh),
      element_(element),
      function_(std::move(function)),
      inset_points_(element.basis.lobatto_points),
      result_(element.variables) {
  inset_points_.front() += kInset;
  inset_points_.back() -= kInset;
  // An even count splits a middle subcell in halves.
  const int n = element.n;
  const int count = 2 * std::max(1, kFinePoints[element.dimension - 1] / n / 2);
  const std::vector<double>& edges = element.subcells.edges;
  to_means_ = Matrix(n, n * count);
  for (int i = 0; i < n; ++i) {
    for (int k = 0; k < count; ++k) {
      fine_points_.push_back(
          std::lerp(edges[i], edges[i + 1], (k + 0.5) / count));
      to_means_(i, i * count + k) = 1.0 / count;
    }
  }
}

double JumpFinder::At(const Point& x, int input) const {
  function_.evaluate(x, 0, result_.data());
  return result_[input];
}

// Follows the half with the greater change. That of a continuous formula soon
// fades.
bool JumpFinder::JumpsBetween(Point from, Point to, int input) const {
  double first = At(from, input);
  double last = At(to, input);
  const double change = std::abs(last - first);
  for (int i = 0; i < kHalvings; ++i) {
    const Point middle = Moved(from, Offset(from, to), 0.5);
    const double value = At(middle, input);
    const bool lower = std::abs(value - first) > std::abs(last - value);
    (lower ? to : from) = middle;
    (lower ? last : first) = value;
    if (!(std::abs(last - first) > change / 4)) return false;
  }
  return true;
}

std::vector<int> JumpFinder::FindJumps(int64_t id,
                                       std::vector<double>& values) const {
  const int dimension = element_.dimension;
  const int size = element_.variables;
  const std::vector<double> on =
      mesh_.Coordinates(id, element_.basis.lobatto_points);
  const std::vector<double> in = mesh_.Coordinates(id, inset_points_);
  std::vector<Range> ranges = RangesOf(element_.scheme, values);
  std::vector<double> inside(size);
  for (int node = 0; node < element_.nodes; ++node) {
    const Point outer = PointAt(on, dimension, node);
    const Point inner = PointAt(in, dimension, node);
    if (inner == outer) continue;
    function_.evaluate(inner, 0, inside.data());
    for (int v = 0; v < size; ++v) {
      double& value = values[node * size + v];
      const double change = std::abs(inside[v] - value);
      if (!Exceeds(change, ranges[v]) ||
          change < kLeastShare * (ranges[v].most - ranges[v].least))
        continue;
      const double next = At(Moved(inner, Offset(outer, inner)), v) - inside[v];
      if (change > kLeastContrast * std::abs(next)) value = inside[v] - next;
    }
  }

  // Each input is searched between the two neighbours that differ most.
  ranges = RangesOf(element_.scheme, values);
  std::vector<int> jumping;
  for (int v = 0; v < size; ++v) {
    double most = 0;
    std::array<int, 2> pair = {};
    for (int axis = 0; axis < dimension; ++axis) {
      const int stride = element_.stride(axis);
      for (int line = 0; line < element_.face_nodes; ++line) {
        int node = element_.in_volume.Nodes(2 * axis)[line];
        for (int k = 1; k < element_.n; ++k, node += stride) {
          const double change = std::abs(values[(node + stride) * size + v] -
                                         values[node * size + v]);
          if (change > most) pair = {node, node + stride};
          most = std::max(most, change);
        }
      }
    }
    if (Exceeds(most, ranges[v]) &&
        JumpsBetween(PointAt(in, dimension, pair[0]),
                     PointAt(in, dimension, pair[1]), v))
      jumping.push_back(v);
  }
  return jumping;
}

std::vector<double> JumpFinder::SubcellMeans(int64_t id) const {
  const int dimension = element_.dimension;
  const size_t size = element_.variables;
  const std::vector<double> x = mesh_.Coordinates(id, fine_points_);
  const int count = static_cast<int>(x.size()) / dimension;
  std::vector<double> values(count * size);
  for (int i = 0; i < count; ++i)
    function_.evaluate(PointAt(x, dimension, i), 0, &values[i * size]);
  return ApplyAlongAll(to_means_, dimension, element_.variables, values);
}

}  // namespace nsfr
