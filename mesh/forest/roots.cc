#include "mesh/forest/roots.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "mesh/geometry.h"

namespace nsfr {

namespace {

// The degree with which a plane root follows the mesh. It is the highest order
// that Gmsh writes.
constexpr int kShapeDegree = 10;

const std::vector<double>& LobattoPointsOf(int degree) {
  static const auto by_degree = [] {
    std::array<std::vector<double>, kMaxDegree + 1> points;
    for (int p = 1; p <= kMaxDegree; ++p) points[p] = LobattoRule(p + 1).points;
    return points;
  }();
  return by_degree[degree];
}

bool DifferByRoundOff(const std::vector<double>& a,
                      const std::vector<double>& b) {
  double size = 0;
  double difference = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    size = std::max(size, std::abs(a[i]));
    difference = std::max(difference, std::abs(a[i] - b[i]));
  }
  return difference <= 8 * std::numeric_limits<double>::epsilon() * size;
}

}  // namespace

Root::Root(const Mesh& mesh, int64_t element, int degree)
    : dimension_(mesh.dimension()),
      is_axisymmetric_(mesh.is_axisymmetric()),
      file_index_(mesh.FileIndex(element)),
      widths_(mesh.CartesianWidths(element)),
      nodes_(&LobattoPointsOf(widths_ ? 1 : degree)),
      grid_(mesh.Coordinates(element, *nodes_)) {
  for (int face = 0; face < 2 * dimension_; ++face)
    links_[face] = mesh.Link(element, face);
  if (widths_) return;
  has_exact_quadrature_ = dimension_ < 3 && !is_axisymmetric_;
  if (dimension_ != 2 || is_axisymmetric_ || degree >= kShapeDegree) return;
  const std::vector<double>& finer = LobattoPointsOf(kShapeDegree);
  std::vector<double> shape = mesh.Coordinates(element, finer);
  if (DifferByRoundOff(shape, OnGrid({}, finer, grid_))) return;
  nodes_ = &finer;
  grid_ = std::move(shape);
  has_exact_quadrature_ = false;
}

std::optional<Point> Root::CartesianWidths(const Octant& octant) const {
  if (!widths_) return std::nullopt;
  return Moved({}, *widths_, 1.0 / (1 << octant.level));
}

std::vector<double> Root::OnGrid(const Octant& octant,
                                 absl::Span<const double> points,
                                 std::vector<double> values) const {
  const std::array<int, 3> indices = octant.Indices();
  for (int axis = 0; axis < dimension_; ++axis) {
    std::vector<double> in_root(points.begin(), points.end());
    for (double& x : in_root)
      x = (x + (2 * indices[axis] + 1 - (1 << octant.level))) /
          (1 << octant.level);
    values = ApplyAlong(
        InterpolationMatrix(*nodes_, in_root),
        dimension_ * Power(static_cast<int>(points.size()), axis), values);
  }
  return values;
}

std::vector<double> Root::Coordinates(const Octant& octant,
                                      absl::Span<const double> points) const {
  if (!widths_) return OnGrid(octant, points, grid_);
  const std::array<int, 3> indices = octant.Indices();
  const int n = static_cast<int>(points.size());
  std::vector<double> coordinates(Power(n, dimension_) * dimension_);
  for (int axis = 0; axis < dimension_; ++axis) {
    const size_t run = Power(n, axis) * dimension_;
    for (int i = 0; i < n; ++i) {
      const double x = std::lerp(
          grid_[axis], grid_[grid_.size() - dimension_ + axis],
          (indices[axis] + (points[i] + 1) / 2) / (1 << octant.level));
      for (size_t first = i * run; first < coordinates.size();
           first += n * run) {
        for (size_t at = axis; at < run; at += dimension_)
          coordinates[first + at] = x;
      }
    }
  }
  return coordinates;
}

// All descendants integrate one polynomial, the root's Jacobian, so that their
// volumes add up to round-off.
std::optional<double> Root::ExactVolume(const Octant& octant) const {
  if (has_exact_quadrature_) return std::nullopt;
  const int degree = static_cast<int>(nodes_->size()) - 1;
  const Quadrature rule =
      GaussRule(((dimension_ + (is_axisymmetric_ ? 1 : 0)) * degree + 1) / 2);
  std::vector<double> centred = grid_;
  for (size_t i = 0; i < centred.size(); ++i)
    centred[i] -= grid_[i % dimension_];
  ReferenceDerivatives tangents =
      Differentiate(DerivativeMatrix(*nodes_), dimension_, dimension_, centred);
  for (int axis = 0; axis < dimension_; ++axis)
    tangents[axis] = OnGrid(octant, rule.points, std::move(tangents[axis]));
  std::vector<double> terms = Jacobians(tangents, dimension_);
  if (is_axisymmetric_) {
    const std::vector<double> x = Coordinates(octant, rule.points);
    for (size_t i = 0; i < terms.size(); ++i)
      terms[i] *= 2 * std::numbers::pi * x[2 * i + 1];
  }
  const std::vector<double> weights = TensorWeights(rule.weights, dimension_);
  return std::ldexp(
      std::inner_product(terms.begin(), terms.end(), weights.begin(), 0.0),
      -dimension_ * octant.level);
}

const std::shared_ptr<const Root>& Roots::operator[](int64_t element) {
  std::shared_ptr<const Root>& root = known_[element];
  if (root == nullptr) root = std::make_shared<Root>(mesh_, element, degree_);
  return root;
}

void Roots::DropUnused() {
  absl::erase_if(
      known_, [](const auto& entry) { return entry.second.use_count() == 1; });
}

}  // namespace nsfr
