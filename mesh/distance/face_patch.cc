#include "mesh/distance/face_patch.h"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <utility>

namespace nsfr {

namespace {

using Eigen::Matrix2d;
using Eigen::Vector2d;
using Eigen::Vector3d;

constexpr int kMostNewtonSteps = 40;
// These two are in reference coordinates.
constexpr double kLongestStep = 0.5;
constexpr double kShortestStep = 1e-14;

Matrix BezierOfNodes(const std::vector<double>& nodes) {
  const int n = static_cast<int>(nodes.size());
  Eigen::MatrixXd bernstein(n, n);
  for (int i = 0; i < n; ++i) {
    double binomial = 1;
    for (int k = 0; k < n; ++k) {
      bernstein(i, k) = binomial * std::pow((1 + nodes[i]) / 2, k) *
                        std::pow((1 - nodes[i]) / 2, n - 1 - k);
      binomial = binomial * (n - 1 - k) / (k + 1);
    }
  }
  Matrix inverse(n, n);
  Eigen::Map<Eigen::MatrixXd>(inverse.entries.data(), n, n) =
      bernstein.inverse().transpose();
  return inverse;
}

}  // namespace

// Half the squared distance as a function of the place on the face, with its
// derivatives.
struct FacePatches::Expansion {
  // Newton's step along the axes that are `free`. Where the distance is not
  // convex, it is the step of Gauss and Newton.
  Vector2d Step(const std::array<bool, 2>& free) const {
    for (Matrix2d matrix : {Matrix2d(metric + bending), metric}) {
      Vector2d slope = gradient;
      for (int axis = 0; axis < 2; ++axis) {
        if (free[axis]) continue;
        matrix.row(axis) = matrix.col(axis) = Vector2d::Unit(axis);
        slope[axis] = 0;
      }
      if (matrix(0, 0) > 0 && matrix.determinant() > 0)
        return -matrix.inverse() * slope;
    }
    return Vector2d::Zero();
  }

  double value;
  Vector2d gradient;
  // The Hessian is the sum of these two.
  Matrix2d metric;
  Matrix2d bending;
};

FacePatches::FacePatches(int dimension, std::vector<double> nodes)
    : along_{static_cast<int>(nodes.size()),
             dimension == 3 ? static_cast<int>(nodes.size()) : 1},
      nodes_(std::move(nodes)),
      derivative_(DerivativeMatrix(nodes_)),
      to_bezier_(BezierOfNodes(nodes_)) {
  for (const double own : nodes_) {
    double product = 1;
    for (const double other : nodes_) product *= other == own ? 1 : own - other;
    barycentric_weights_.push_back(1 / product);
  }
}

FacePatches::Basis FacePatches::BasisAt(int axis, double place) const {
  const int n = along_[axis];
  Basis basis;
  for (int i = 0; i < n; ++i) {
    basis[0][i] = n > 1 ? barycentric_weights_[i] : 1;
    for (int j = 0; j < n; ++j) basis[0][i] *= j == i ? 1 : place - nodes_[j];
  }
  for (int order = 1; order < 3; ++order) {
    for (int i = 0; i < n; ++i) {
      basis[order][i] = 0;
      for (int j = 0; n > 1 && j < n; ++j)
        basis[order][i] += basis[order - 1][j] * derivative_(j, i);
    }
  }
  return basis;
}

FacePatches::Expansion FacePatches::Expand(
    absl::Span<const Point> face, const Point& point,
    const std::array<double, 2>& place) const {
  const Basis first = BasisAt(0, place[0]);
  const Basis second = BasisAt(1, place[1]);
  // x[b].col(a) is the offset from the face's first node, differentiated a
  // times along the first axis and b times along the second.
  std::array<Eigen::Matrix3d, 3> x;
  x.fill(Eigen::Matrix3d::Zero());
  for (int j = 0; j < along_[1]; ++j) {
    Eigen::Matrix3d line = Eigen::Matrix3d::Zero();
    for (int i = 0; i < along_[0]; ++i) {
      line += Vector3d(Offset(face[0], face[j * along_[0] + i]).data()) *
              Eigen::RowVector3d(first[0][i], first[1][i], first[2][i]);
    }
    for (int b = 0; b < 3; ++b) x[b] += second[b][j] * line;
  }
  const Vector3d miss = x[0].col(0) - Vector3d(Offset(face[0], point).data());
  Eigen::Matrix<double, 3, 2> tangents;
  tangents << x[0].col(1), x[1].col(0);
  Matrix2d bending;
  bending << miss.dot(x[0].col(2)), miss.dot(x[1].col(1)),
      miss.dot(x[1].col(1)), miss.dot(x[2].col(0));
  return {miss.squaredNorm() / 2, tangents.transpose() * miss,
          tangents.transpose() * tangents, bending};
}

double FacePatches::DistanceTo(absl::Span<const Point> face,
                               const Point& point) const {
  const auto nearest = std::ranges::min_element(
                           face, {},
                           [&](const Point& x) {
                             return Inner(Offset(x, point), Offset(x, point));
                           }) -
                       face.begin();
  std::array<double, 2> place = {nodes_[nearest % along_[0]],
                                 nodes_[nearest / along_[0]]};
  Expansion here = Expand(face, point, place);
  for (int i = 0; i < kMostNewtonSteps; ++i) {
    // An axis is held at the face's edge if the slope, or else the step, would
    // take it beyond.
    std::array<bool, 2> free = {true, along_[1] > 1};
    const auto hold = [&](const Vector2d& way) {
      for (int axis = 0; axis < 2; ++axis)
        free[axis] &= std::abs(place[axis]) < 1 || way[axis] * place[axis] < 0;
    };
    hold(-here.gradient);
    if (free[0] && free[1]) hold(here.Step(free));
    Vector2d step = here.Step(free);
    // What is still to gain is then round-off.
    if (-step.dot(here.gradient) <= 1e-15 * here.value) break;
    step *= std::min(1.0, kLongestStep / step.norm());
    for (; step.norm() > kShortestStep; step /= 4) {
      const std::array next = {std::clamp(place[0] + step[0], -1.0, 1.0),
                               std::clamp(place[1] + step[1], -1.0, 1.0)};
      const Expansion there = Expand(face, point, next);
      if (!(there.value < here.value)) continue;
      place = next;
      here = there;
      break;
    }
    if (!(step.norm() > kShortestStep)) break;
  }
  return std::sqrt(2 * here.value);
}

std::vector<Point> FacePatches::ControlPoints(
    absl::Span<const Point> face) const {
  std::vector<double> offsets;
  for (const Point& x : face) {
    for (const double part : Offset(face[0], x)) offsets.push_back(part);
  }
  offsets = ApplyAlongAll(to_bezier_, along_[1] > 1 ? 2 : 1, 3, offsets);
  std::vector<Point> points(size());
  for (int i = 0; i < size(); ++i)
    points[i] = Moved(face[0], PointAt(offsets, 3, i));
  return points;
}

}  // namespace nsfr
