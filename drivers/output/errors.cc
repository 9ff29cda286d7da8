#include "drivers/output/errors.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "mesh/geometry.h"
#include "operators/space/reductions.h"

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
  ReferenceDerivatives tangents = Differentiate(
      basis.derivative, dimension, dimension,
      SchemeCoordinates(space.mesh(), id, basis, basis.rule.points));
  for (std::vector<double>& tangent : tangents) {
    tangent = ApplyAlongAll(to_points, dimension, dimension, tangent);
  }
  return Jacobians(tangents, dimension);
}

pb::Norms& NormsOf(const std::string& name, pb::Errors& errors) {
  const auto* field = pb::Errors::GetDescriptor()->FindFieldByName(name);
  if (field == nullptr) return (*errors.mutable_scalars())[name];
  return static_cast<pb::Norms&>(
      *pb::Errors::GetReflection()->MutableMessage(&errors, field));
}

}  // namespace

pb::Errors MeasureErrors(const Space& space, const Field& state,
                         const PointFunction& exact, double time,
                         const IsTroubled& troubled) {
  const Scheme& scheme = space.scheme();
  const LineBasis& basis = space.element().basis;
  const int dimension = scheme.dimension;
  const size_t variables = scheme.variables();
  const Quadrature rule = GaussRule(basis.size + kExtraPoints);
  const Matrix to_points = InterpolationMatrix(basis.rule.points, rule.points);
  const SampleGrid grid(basis.rule.points, dimension, rule.points);
  const std::vector<double> weights = TensorWeights(rule.weights, dimension);
  const std::vector<PointFunction> per_thread(space.threads(), exact);

  std::vector<Variable> scalars = scheme.layout().variables();
  std::erase_if(scalars, [](const Variable& one) { return one.is_vector; });
  const int count = static_cast<int>(scalars.size());

  Field sums = space.NewDoubles(1, 2 * count);  // L1 and squared L2 of each.
  Field maxima = space.NewDoubles(1, count);
  space.ForEachElement([&](Slot slot, int thread) {
    const int64_t id = space.batches().element(slot);
    const std::vector<double> x =
        SchemeCoordinates(space.mesh(), id, basis, rule.points);
    std::vector<double> jacobians = JacobiansAt(space, id, to_points);
    for (size_t i = 0; scheme.axisymmetric && i < jacobians.size(); ++i)
      jacobians[i] *= 2 * std::numbers::pi * x[2 * i + 1];
    std::vector<double> u = grid.State(scheme, state.Get(slot), troubled(slot));
    std::vector<double> sum(2 * count);
    std::vector<double> most(count);
    std::vector<double> wanted(variables);
    for (int i = 0; i < std::ssize(weights); ++i) {
      per_thread[thread].evaluate(PointAt(x, dimension, i), time,
                                  wanted.data());
      double* found = &u[i * variables];
      scheme.model().FromConservative(dimension, found);
      for (int q = 0; q < count; ++q) {
        const double error = found[scalars[q].first] - wanted[scalars[q].first];
        sum[2 * q] += weights[i] * jacobians[i] * std::abs(error);
        sum[2 * q + 1] += weights[i] * jacobians[i] * error * error;
        most[q] = std::max(most[q], std::abs(error));
      }
    }
    sums.Set(slot, sum);
    maxima.Set(slot, most);
  });
  std::vector<double> sum(2 * count);
  std::vector<double> most(count);
  SumOverMesh(space, sums, absl::MakeSpan(sum));
  MaxOverMesh(space, maxima, absl::MakeSpan(most));

  pb::Errors errors;
  for (int q = 0; q < count; ++q) {
    pb::Norms& norms = NormsOf(scalars[q].name, errors);
    if (std::isnan(sum[2 * q + 1])) continue;  // JSON has no NaN.
    norms.set_l1(sum[2 * q]);
    norms.set_l2(std::sqrt(sum[2 * q + 1]));
    norms.set_linf(most[q]);
  }
  return errors;
}

}  // namespace nsfr
