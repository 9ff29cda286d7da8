#include "mesh/locator.h"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>
#include <unsupported/Eigen/BVH>
#include <utility>

namespace nsfr {

namespace {

using Eigen::AlignedBox3d;
using Eigen::Matrix3d;
using Eigen::Vector3d;

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr int kMostIterations = 50;

Vector3d ToVector(const Point& point) { return Vector3d(point.data()); }

// The nodes' box, and room for a curved side to bulge between the nodes.
AlignedBox3d BoxAround(int dimension, absl::Span<const double> nodes,
                       absl::Span<const double> coordinates) {
  const int n = static_cast<int>(nodes.size());
  Matrix straighten(n, n);
  for (int i = 0; i < n; ++i) {
    straighten(i, 0) = (1 - nodes[i]) / 2;
    straighten(i, n - 1) = (1 + nodes[i]) / 2;
  }
  const std::vector<double> straight =
      ApplyAlongAll(straighten, dimension, dimension, coordinates);
  AlignedBox3d box;
  Vector3d bend = Vector3d::Zero();
  for (int node = 0; node < Power(n, dimension); ++node) {
    const Vector3d x = ToVector(PointAt(coordinates, dimension, node));
    box.extend(x);
    bend = bend.cwiseMax(
        (x - ToVector(PointAt(straight, dimension, node))).cwiseAbs());
  }
  const Vector3d room = bend + Vector3d::Constant(1e-9 * box.sizes().norm());
  return {box.min() - room, box.max() + room};
}

// The step within `low` and `high` that brings jacobian * step nearest to
// `wanted`. Each axis is free or at one of its bounds, and all ways are tried.
Vector3d BoundedStep(const Matrix3d& jacobian, const Vector3d& wanted,
                     const Vector3d& low, const Vector3d& high, int dimension) {
  Vector3d best = jacobian.inverse() * wanted;
  if (AlignedBox3d(low, high).contains(best)) return best;
  best.setZero();
  for (int way = 1; way < Power(3, dimension); ++way) {
    Matrix3d free = jacobian;
    Vector3d step = Vector3d::Zero();
    Matrix3d held = Matrix3d::Zero();
    for (int axis = 0; axis < dimension; ++axis) {
      const int choice = way / Power(3, axis) % 3;
      if (choice == 0) continue;
      step[axis] = choice == 1 ? low[axis] : high[axis];
      free.col(axis).setZero();
      held(axis, axis) = 1;
    }
    step += (free.transpose() * free + held).inverse() *
            (free.transpose() * (wanted - jacobian * step));
    step = step.cwiseMax(low).cwiseMin(high);
    if ((jacobian * step - wanted).norm() < (jacobian * best - wanted).norm())
      best = step;
  }
  return best;
}

}  // namespace

std::vector<double> EvaluateAt(absl::Span<const double> nodes, int dimension,
                               absl::Span<const double> values,
                               const Point& reference) {
  std::vector<double> rest;
  for (int axis = dimension - 1; axis >= 0; --axis) {
    rest = ApplyAlong(InterpolationMatrix(nodes, {reference[axis]}),
                      static_cast<int>(values.size() / nodes.size()), values);
    values = rest;
  }
  return rest;
}

struct Locator::Tree {
  std::vector<AlignedBox3d> boxes;
  Eigen::KdBVH<double, 3, int> hierarchy;
};

Locator::Locator(int dimension, std::vector<double> nodes,
                 std::vector<double> coordinates)
    : dimension_(dimension),
      nodes_(std::move(nodes)),
      derivative_(DerivativeMatrix(nodes_)),
      coordinates_(std::move(coordinates)),
      tree_(std::make_unique<Tree>()) {
  std::vector<int> elements(coordinates_.size() / dimension /
                            Power(derivative_.rows, dimension));
  std::iota(elements.begin(), elements.end(), 0);
  for (const int element : elements)
    tree_->boxes.push_back(
        BoxAround(dimension, nodes_, CoordinatesOf(element)));
  tree_->hierarchy.init(elements.begin(), elements.end(), tree_->boxes.begin(),
                        tree_->boxes.end());
}

Locator::~Locator() = default;

absl::Span<const double> Locator::CoordinatesOf(int64_t element) const {
  const size_t size = dimension_ * Power(derivative_.rows, dimension_);
  return absl::MakeSpan(coordinates_).subspan(element * size, size);
}

std::array<Point, 2> Locator::Bounds(int64_t element) const {
  const AlignedBox3d& box = tree_->boxes[element];
  return {Point{box.min()[0], box.min()[1], box.min()[2]},
          Point{box.max()[0], box.max()[1], box.max()[2]}};
}

// Gauss-Newton steps from the nearest node, kept within the element.
Location Locator::FindIn(int64_t element, const Point& point,
                         double reach) const {
  const absl::Span<const double> x = CoordinatesOf(element);
  const int n = derivative_.rows;
  const Vector3d target = ToVector(point);
  Vector3d at = Vector3d::Zero();
  double distance = kInfinity;
  for (int node = 0; node < Power(n, dimension_); ++node) {
    const double from_node = Distance(PointAt(x, dimension_, node), point);
    if (!(from_node < distance)) continue;
    distance = from_node;
    for (int axis = 0; axis < dimension_; ++axis)
      at[axis] = nodes_[node / Power(n, axis) % n];
  }
  const auto evaluate = [&](absl::Span<const double> values,
                            const Vector3d& where) {
    return ToVector(PointAt(
        EvaluateAt(nodes_, dimension_, values, {where[0], where[1], where[2]}),
        dimension_, 0));
  };
  const double round_off =
      1e-13 * (tree_->boxes[element].sizes().norm() + target.norm());
  std::array<std::vector<double>, 3> tangents;
  for (int r = 0; r < dimension_; ++r)
    tangents[r] = ApplyAlong(derivative_, dimension_ * Power(n, r), x);
  Vector3d miss = target - evaluate(x, at);
  for (int i = 0; i < kMostIterations && distance > 0.01 * round_off; ++i) {
    Matrix3d jacobian = Matrix3d::Identity();
    for (int r = 0; r < dimension_; ++r)
      jacobian.col(r) = evaluate(tangents[r], at);
    Vector3d step = BoundedStep(jacobian, miss, Vector3d::Constant(-reach) - at,
                                Vector3d::Constant(reach) - at, dimension_);
    while (step.norm() > 1e-14 &&
           !((miss = target - evaluate(x, at + step)).norm() < distance))
      step /= 4;
    if (!(step.norm() > 1e-14)) break;
    at += step;
    distance = miss.norm();
  }
  return {element, {at[0], at[1], at[2]}, distance > round_off ? distance : 0};
}

Location Locator::Find(const Point& point) const {
  // With the members that Eigen asks for. A box counts as a little nearer than
  // it is, so that equally near elements are all seen.
  struct Search {
    using Scalar = double;
    double minimumOnVolume(const AlignedBox3d& box) const {
      return std::nextafter(box.exteriorDistance(ToVector(point)), -1);
    }
    double minimumOnObject(int element) {
      if (minimumOnVolume(locator.tree_->boxes[element]) < best.distance) {
        const Location found = locator.FindIn(element, point);
        if (std::tie(found.distance, found.element) <
            std::tie(best.distance, best.element))
          best = found;
      }
      return best.distance;
    }
    const Locator& locator;
    const Point& point;
    Location best = {.distance = kInfinity};
  };
  Search search = {*this, point};
  if (!tree_->boxes.empty()) Eigen::BVMinimize(tree_->hierarchy, search);
  return search.best;
}

}  // namespace nsfr
