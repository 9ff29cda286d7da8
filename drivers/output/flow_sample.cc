#include "drivers/output/flow_sample.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>

#include "mesh/geometry.h"

namespace nsfr {

namespace {

constexpr std::array<Quantity, 2> kBurgers = {{{"Points", 3}, {"u", 1}}};
constexpr std::array<Quantity, 7> kGas = {{{"Points", 3},
                                           {"density", 1},
                                           {"velocity", 3},
                                           {"pressure", 1},
                                           {"mach", 1},
                                           {"vorticity", 3},
                                           {"q_criterion", 1}}};

// Takes values at `from` to the broken line through them at `to`. Beyond the
// first and the last of `from` the line is level.
Matrix BrokenLineMatrix(absl::Span<const double> from,
                        absl::Span<const double> to) {
  Matrix matrix(static_cast<int>(to.size()), static_cast<int>(from.size()));
  for (int i = 0; i < matrix.rows; ++i) {
    int j = 0;
    while (j + 2 < matrix.columns && from[j + 1] <= to[i]) ++j;
    const double part =
        std::clamp((to[i] - from[j]) / (from[j + 1] - from[j]), 0.0, 1.0);
    matrix(i, j) = 1 - part;
    matrix(i, j + 1) = part;
  }
  return matrix;
}

// The state on the grid of `points`. The limiter keeps a gas physical at the
// nodes only. Where the polynomial is not so at these points, they take
// weighted means of the nodes around them, which are.
std::vector<double> SampleState(const Space& space,
                                const std::vector<double>& nodal,
                                absl::Span<const double> points) {
  const Scheme& scheme = space.scheme();
  const std::vector<double>& nodes = space.element().basis.rule.points;
  const auto sample = [&](const Matrix& matrix) {
    return ApplyAlongAll(matrix, scheme.dimension, scheme.variables(), nodal);
  };
  std::vector<double> u = sample(InterpolationMatrix(nodes, points));
  for (size_t at = 0; scheme.limiter && at < u.size();
       at += scheme.variables()) {
    if (!(u[at] > 0 && Pressure(scheme, &u[at]) > 0))
      return sample(BrokenLineMatrix(nodes, points));
  }
  return u;
}

}  // namespace

absl::Span<const Quantity> SampledQuantities(const Scheme& scheme) {
  if (scheme.is_gas()) return kGas;
  return kBurgers;
}

double Pressure(const Scheme& scheme, const double* state) {
  double squared = 0;
  for (int i = 1; i <= scheme.dimension; ++i) squared += state[i] * state[i];
  return (scheme.fluid.gas_gamma - 1) *
         (state[scheme.dimension + 1] - squared / (2 * state[0]));
}

std::vector<double> SampleFlow(const Space& space, const Field& state,
                               Slot slot) {
  const Scheme& scheme = space.scheme();
  const LineBasis& basis = space.element().basis;
  const int dimension = scheme.dimension;
  const int variables = scheme.variables();
  const std::vector<double> even = EvenPoints(basis.size);
  const std::vector<double> x = SchemeCoordinates(
      space.mesh(), space.batches().element(slot), basis, even);
  const std::vector<double> u = SampleState(space, state.Get(slot), even);
  const Matrix derivative = DerivativeMatrix(even);
  const ReferenceSlopes tangents =
      Differentiate(derivative, dimension, dimension, x);
  const ReferenceSlopes slopes =
      Differentiate(derivative, dimension, variables, u);

  std::vector<double> values;
  for (int node = 0; node < space.element().nodes; ++node) {
    const Point point = PointAt(x, dimension, node);
    values.insert(values.end(), point.begin(), point.end());
    const int at = node * variables;
    const double density = u[at];
    values.push_back(density);
    if (!scheme.is_gas()) continue;

    Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
    Eigen::Matrix3d map = Eigen::Matrix3d::Identity();
    Eigen::Matrix3d along = Eigen::Matrix3d::Zero();
    for (int i = 0; i < dimension; ++i) {
      velocity(i) = u[at + 1 + i] / density;
      for (int r = 0; r < dimension; ++r) {
        map(i, r) = tangents[r][node * dimension + i];
        along(i, r) =
            (slopes[r][at + 1 + i] - velocity(i) * slopes[r][at]) / density;
      }
    }
    const Eigen::Matrix3d g = along * map.inverse();  // g(i, j) = d q_i / d x_j
    const double pressure = Pressure(scheme, &u[at]);
    // With no limiter, the polynomial may dip below zero between the nodes.
    const double sound =
        std::sqrt(std::abs(scheme.fluid.gas_gamma * pressure / density));
    values.insert(
        values.end(),
        {velocity(0), velocity(1), velocity(2), pressure,
         velocity.norm() / sound, g(2, 1) - g(1, 2), g(0, 2) - g(2, 0),
         g(1, 0) - g(0, 1), -g.cwiseProduct(g.transpose()).sum() / 2});
  }
  return values;
}

}  // namespace nsfr
