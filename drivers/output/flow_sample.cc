#include "drivers/output/flow_sample.h"

#include <algorithm>

#include "mesh/geometry.h"

namespace nsfr {

namespace {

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

// Whether each quantity that must be positive is so at every point.
bool IsPositive(const Scheme& scheme, std::vector<double> states) {
  for (size_t at = 0; at < states.size();) {
    scheme.model().FromConservative(scheme.dimension, &states[at]);
    for (const Input& input : scheme.traits().state) {
      if (input.positive && !(states[at] > 0)) return false;
      at += input.Size(scheme.dimension);
    }
  }
  return true;
}

// The state on the grid of `points`. The limiter keeps it physical at the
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
  if (scheme.limiter && !IsPositive(scheme, u))
    return sample(BrokenLineMatrix(nodes, points));
  return u;
}

}  // namespace

std::vector<Quantity> SampledQuantities(const Scheme& scheme) {
  std::vector<Quantity> quantities = {{"Points", 3}};
  for (const Quantity& shown : scheme.traits().shown)
    quantities.push_back(shown);
  return quantities;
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
    PointSample sample = {&u[node * variables], {}, {}};
    for (int r = 0; r < dimension; ++r) {
      sample.slopes[r] = &slopes[r][node * variables];
      sample.tangents[r] = &tangents[r][node * dimension];
    }
    scheme.model().Show(dimension, sample, values);
  }
  return values;
}

}  // namespace nsfr
