#include "drivers/output/errors.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "drivers/output/flow_sample.h"
#include "mesh/geometry.h"

namespace nsfr {

namespace {

constexpr int kExtraPoints = 10;

std::vector<double> JacobiansAt(const Space& space, int64_t id,
                                const Matrix& to_points) {
  const LineBasis& basis = space.element().basis;
  const int dimension = space.element().dimension;
  if (const std::optional<Point> widths = space.mesh().CartesianWidths(id)) {
    double jacobian = 1;
    for (int axis = 0; axis < dimension; ++axis)
      jacobian *= (*widths)[axis] / 2;
    return std::vector(Power(to_points.rows, dimension), jacobian);
  }
  ReferenceSlopes tangents = Differentiate(
      basis.derivative, dimension, dimension,
      SchemeCoordinates(space.mesh(), id, basis, basis.rule.points));
  for (std::vector<double>& tangent : tangents) {
    tangent = ApplyAlongAll(to_points, dimension, dimension, tangent);
  }
  return Jacobians(tangents, dimension);
}

}  // namespace

pb::Errors MeasureErrors(const Space& space, const Field& state,
                         const PointFunction& exact, double time) {
  const Scheme& scheme = space.scheme();
  const LineBasis& basis = space.element().basis;
  const int dimension = scheme.dimension;
  const size_t variables = scheme.variables();
  const Quadrature rule = GaussRule(basis.size + kExtraPoints);
  const Matrix to_points = InterpolationMatrix(basis.rule.points, rule.points);
  const std::vector<double> weights = TensorWeights(rule.weights, dimension);
  const std::vector<PointFunction> per_thread(space.threads(), exact);

  // For the first variable and then the pressure: L1 and squared L2, and Linf.
  Field sums = space.NewField(1, 4);
  Field maxima = space.NewField(1, 2);
  space.ForEachElement([&](Slot slot, int thread) {
    const int64_t id = space.batches().element(slot);
    const std::vector<double> x =
        SchemeCoordinates(space.mesh(), id, basis, rule.points);
    const std::vector<double> jacobians = JacobiansAt(space, id, to_points);
    const std::vector<double> u = ApplyAlongAll(
        to_points, dimension, scheme.variables(), state.Get(slot));
    std::array<double, 4> sum = {};
    std::array<double, 2> most = {};
    for (int i = 0; i < std::ssize(weights); ++i) {
      std::array<double, 5> wanted = {};
      per_thread[thread].evaluate(PointAt(x, dimension, i), time,
                                  wanted.data());
      const double* found = &u[i * variables];
      const std::array errors = {
          found[0] - wanted[0],
          scheme.is_gas() ? Pressure(scheme, found) - wanted[variables - 1]
                          : 0};
      for (size_t q = 0; q < 2; ++q) {
        sum[2 * q] += weights[i] * jacobians[i] * std::abs(errors[q]);
        sum[2 * q + 1] += weights[i] * jacobians[i] * errors[q] * errors[q];
        most[q] = std::max(most[q], std::abs(errors[q]));
      }
    }
    sums.Set(slot, sum);
    maxima.Set(slot, most);
  });
  std::array<double, 4> sum = {};
  std::array<double, 2> most = {};
  space.Sum(sums, absl::MakeSpan(sum));
  space.Max(maxima, absl::MakeSpan(most));

  pb::Errors errors;
  const auto fill = [&](size_t q, pb::Norms& norms) {
    if (std::isnan(sum[2 * q + 1])) return;  // JSON has no NaN.
    norms.set_l1(sum[2 * q]);
    norms.set_l2(std::sqrt(sum[2 * q + 1]));
    norms.set_linf(most[q]);
  };
  fill(0, scheme.is_gas() ? *errors.mutable_density() : *errors.mutable_u());
  if (scheme.is_gas()) fill(1, *errors.mutable_pressure());
  return errors;
}

}  // namespace nsfr
